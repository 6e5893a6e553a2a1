// The table of tasks, and what follows from a model's task: the function that it calls, and the fields of its form.
import type { FunctionName } from "../contract/declarations";
import { decides } from "../document/relevance";
import { type SheetModel, type TaskName } from "../document/sheetModel";
import type { Parameter } from "../model/parameter";
import { onDemand } from "./controls/onDemand";
import { investForm } from "./fields/layout";
import { argumentsOf, labelOf, optionsOf, parametersOf } from "./fields/parameters";
import { NEEDS } from "./needs/task";
import { PROJECTS } from "./projects/task";
import { REBALANCE } from "./rebalance/task";
import type { Task } from "./task";

export const blockReaders = () => import(/* webpackChunkName: "blocks" */ "../document/blocks");

const INVEST: Task = {
  title: "Invest a sum",
  find: async (blocks) => (await blockReaders()).startsIn(blocks),
  add: async (model, block) => (await blockReaders()).withBlock(model, block),
  form: investForm,
  Setup: onDemand(async () => (await import(/* webpackChunkName: "invest" */ "./invest/Setup")).Setup),
  Read: onDemand(async () => (await import(/* webpackChunkName: "read" */ "./setup/WhatWasRead")).WhatWasRead),
  Result: onDemand(async () => (await import(/* webpackChunkName: "invest" */ "./result/ResultView")).ResultView),
  WhatIf: onDemand(async () => (await import(/* webpackChunkName: "whatif" */ "./whatif/WhatIfView")).WhatIfView),
};

const TASKS: Readonly<Record<TaskName, Task>> = {
  invest: INVEST,
  rebalance: REBALANCE,
  projects: PROJECTS,
  needs: NEEDS,
};

export const taskOf = ({ task = "invest" }: Pick<SheetModel, "task">): Task => TASKS[task];

export const isInvesting = (model: SheetModel): boolean => taskOf(model) === INVEST;

/** The function that Solve calls. */
export const callOf = (model: SheetModel): FunctionName => taskOf(model).call?.fn ?? model.goal;

/** Whether the result can depend on an input. */
export function bearsOnSolve(model: SheetModel, name: string): boolean {
  const { call } = taskOf(model);
  return call ? parametersOf(call.fn, [name]).length > 0 : decides(model, name);
}

export const labelIn = (model: SheetModel, name: string): string => taskOf(model).words?.[name]?.label ?? labelOf(name);

interface Fields {
  readonly data: readonly Parameter[];
  readonly main: readonly Parameter[];
  readonly more: readonly { readonly heading: string; readonly parameters: readonly Parameter[] }[];
}

/** Each argument and option of the call stands in one place, so a new option gets a field without being listed. */
export function fieldsOf(model: SheetModel): Fields {
  const fn = callOf(model);
  const form = taskOf(model).form(model);
  const placed = new Set(["output", ...(form.hidden ?? [])]);
  const place = (names: readonly string[]) =>
    names.flatMap((name) => {
      if (placed.has(name)) return [];
      placed.add(name);
      // The index is an argument of the estimate of betas, which is made before the call.
      return parametersOf(name === "market" ? "BETAS" : fn, [name]);
    });
  const [main, data] = [place(form.main), place(form.data)];
  const all = [...argumentsOf(fn), ...optionsOf(fn)].map(({ name }) => name);
  const more = Object.entries({ ...form.more, "Other options": all })
    .map(([heading, names]) => ({ heading, parameters: place(names) }))
    .filter(({ parameters }) => parameters.length > 0);
  return { data, main, more };
}

export function setupParameters(model: SheetModel): Parameter[] {
  const { data, main, more } = fieldsOf(model);
  return [...data, ...main, ...more.flatMap(({ parameters }) => parameters)];
}
