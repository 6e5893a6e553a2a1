import type { Task } from "../task";

export const NEEDS: Task | undefined = undefined;
