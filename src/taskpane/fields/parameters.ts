import { FUNCTIONS, functionNamed, type FunctionName, type Parameter } from "../../contract/declarations";
import { goalFunctionRule } from "../../document/goalFunctions";
import { counts, GOAL_LIMITS, takesArgument } from "../../document/relevance";
import type { SheetModel, Source } from "../../document/sheetModel";

const ALL = new Map(FUNCTIONS.flatMap((fn) => [...fn.options, ...fn.arguments]).map((item) => [item.name, item]));

const CHOICE_LABELS: Partial<Record<string, string>> = {
  any: "Any number",
  equal: "Equal weights",
  own: "Each security’s own",
  common: "Those that all share",
  absolute: "By equal amounts",
  relative: "By equal percentages",
  budget: "The budget",
  invested: "The money invested",
  norm: "The norm of positions",
  exact: "Exact, with proof",
  local: "Local, no proof",
  both: "Buy and sell",
  buy: "Buy only",
  sell: "Sell only",
  prices: "Prices",
  returns: "Returns",
  history: "From price history",
  regret: "Least regret",
  worst: "Best worst case",
  TRUE: "Yes",
  FALSE: "No",
  "least tax": "Least tax first",
  oldest: "Oldest first",
  newest: "Newest first",
  dearest: "Dearest first",
  average: "At average cost",
  none: "None",
  "oldest first": "Oldest first",
  "newest first": "Newest first",
  "ledoit-wolf": "Ledoit–Wolf",
};

export const choiceLabel = (choice: string) => CHOICE_LABELS[choice] ?? choice;
export const isShare = (name: string) => ALL.get(name)?.unit === "share";
export const labelOf = (name: string) => ALL.get(name)?.label ?? name;
export const argumentsOf = (fn: FunctionName) => functionNamed(fn)?.arguments ?? [];
export const optionsOf = (fn: FunctionName) => functionNamed(fn)?.options ?? [];

/** Those of the named parameters that `fn` takes, with the defaults they have there. */
export function parametersOf(fn: FunctionName, names: readonly string[]): Parameter[] {
  const taken = [...argumentsOf(fn), ...optionsOf(fn)];
  return names.flatMap((name) => taken.filter((parameter) => parameter.name === name));
}

export function isExtraLimit(model: SheetModel, name: string): boolean {
  // Where a covariance would change what the goal aims for, it too must be asked for.
  if (name === "covariance") return goalFunctionRule(model.goal).spareCovariance === "weighs";
  return GOAL_LIMITS.includes(name) && !takesArgument(model.goal, name);
}

/** What a field shows: a limit left over from another goal is kept, but out of sight. */
export function sourceOf(model: SheetModel, name: string): Source | undefined {
  return isExtraLimit(model, name) && !counts(model, model.goal, name) ? undefined : model.inputs[name];
}

export function effortOf({ inputs: { effort } }: SheetModel): number {
  return effort?.kind === "value" ? Number(effort.value) : 1;
}

/** How much longer a search runs when the user asks for more. */
export const MORE_EFFORT = 10;
