import type { Task } from "../task";

export const REBALANCE: Task | undefined = undefined;
