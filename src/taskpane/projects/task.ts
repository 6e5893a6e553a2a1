import type { Task } from "../task";

export const PROJECTS: Task | undefined = undefined;
