// The pane's model for a call of PORT.SOLVE. The report sheet is written from a model, so that it can point at cells.
import { SOLVE_GOALS } from "../contract/portfolios";
import { sourcesOf } from "../document/detect";
import { GOAL_LIMITS } from "../document/relevance";
import { historySource, type SheetModel, type Source } from "../document/sheetModel";
import { inputsOf } from "../functions/call";
import { declarationOf, readRanges } from "../input/call/readCall";
import type { Goal } from "../model/problem";
import { type Given, isCells } from "./command";
import type { SolveCall } from "./solveCall";

/** The goal's word in PORT.SOLVE where it was not typed, by the kind of goal that was then chosen. */
const IMPLIED_GOALS: Partial<Record<Goal["kind"], keyof typeof SOLVE_GOALS>> = { risk: "risk", tracking: "weights" };

function sourceOf(name: string, given: Given): Source {
  if (isCells(given)) return { kind: "area", area: given.area };
  if (Array.isArray(given)) return { kind: "rows", rows: [given] };
  return given === "history" ? historySource(name) : { kind: "value", value: given };
}

/** The flags that belong in a model. */
export function sourcesGiven({ given }: SolveCall): SheetModel["inputs"] {
  const typed = [...given].filter(([name]) => name !== "goal" && name !== "output");
  return Object.fromEntries(typed.map(([name, value]) => [name, sourceOf(name, value)]));
}

export function modelOf(call: SolveCall): SheetModel {
  const read = inputsOf("SOLVE", call.args);
  const taken = readRanges(declarationOf("SOLVE"), call.args).table;
  const { table, inputs: sources } =
    call.table && taken ? sourcesOf(call.table.area, taken.detection, taken.feeds) : {};
  // A header that was typed gives way to the column that it names.
  const inputs = { ...sourcesGiven(call), ...sources };
  const word = (call.given.get("goal") ?? IMPLIED_GOALS[read.goal] ?? "profit") as keyof typeof SOLVE_GOALS;
  // A goal that needs a covariance takes the history's unasked.
  if (read.values.some(({ name }) => name === "volatilities")) inputs.covariance ??= historySource("covariance");
  const goal = word === "profit" && inputs.max_risk ? "MAXRETURN" : SOLVE_GOALS[word];
  return { goal, table, inputs, also: [...GOAL_LIMITS, "covariance"].filter((name) => name in inputs) };
}
