// The pane's model for a call of PORT.SOLVE. The report sheet is written from a model, so that it can point at cells.
import { SOLVE_GOALS } from "../contract/portfolios";
import { sourcesOf } from "../document/detect";
import { GOAL_LIMITS } from "../document/relevance";
import { historySource, type SheetModel, type Source, type Typed, withInput } from "../document/sheetModel";
import { defaultsToOneLot, SUGGESTIBLE, suggestionFor } from "../document/suggestions";
import { inputsOf } from "../functions/call";
import { declarationOf, readRanges } from "../input/call/readCall";
import { recogniseHistory } from "../input/history/recognise";
import { quantityIn } from "../input/tables/columns";
import { detectTable } from "../input/tables/detectTable";
import type { Goal, Problem } from "../model/problem";
import { type Given, isCells } from "./command";
import { flagOf } from "./flags";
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

function goalOf({ given }: SolveCall, kind: Goal["kind"]): SheetModel["goal"] {
  const word = (given.get("goal") ?? IMPLIED_GOALS[kind] ?? "profit") as keyof typeof SOLVE_GOALS;
  return word === "profit" && given.has("max_risk") ? "MAXRETURN" : SOLVE_GOALS[word];
}

/**
 * The pane fills in limits where a formula's defaults give a poor first answer, and takes a quantity beside target
 * weights as held. These are the flags that say the same; none if the defaults made no difference.
 */
export function paneFlags(call: SolveCall, problem: Problem): string[] {
  const { table, given } = call;
  const { columns = [] } = table ? detectTable(table.grid) : {};
  const headerOf = (wanted: string) => columns.find(({ role }) => role === wanted)?.header;
  const history = given.get("history");
  const isEstimated = isCells(history) && ["future_prices", "covariance"].some((name) => given.get(name) === "history");
  const periodsPerYear = isEstimated ? recogniseHistory(history.grid)?.periodsPerYear : undefined;
  const circumstances = { account: problem, namesHeader: headerOf("names"), periodsPerYear };
  let model: SheetModel = { goal: goalOf(call, problem.goal.kind), inputs: sourcesGiven(call) };
  const added = new Map<string, Typed>();
  for (const name of SUGGESTIBLE.filter((each) => !given.has(each) && !headerOf(each))) {
    const source = suggestionFor(name, model, circumstances);
    if (source?.kind !== "value") continue;
    model = withInput(model, name, source);
    const isUsual = name === "max_lots" ? source.value === 1 || !defaultsToOneLot(model) : source.value === 1;
    if (!isUsual) added.set(name, name === "max_weight" ? `${Math.round(100 * Number(source.value))}%` : source.value);
  }
  const quantity = model.goal === "ALLOCATE" && !problem.held && quantityIn(columns);
  if (quantity) added.set("held_shares", quantity.header);
  const differs = ["max_lots", "periods", "held_shares"].some((name) => added.has(name));
  return differs ? [...added].flatMap(([name, value]) => [flagOf(name), String(value)]) : [];
}

export function modelOf(call: SolveCall): SheetModel {
  const read = inputsOf("SOLVE", call.args);
  const taken = readRanges(declarationOf("SOLVE"), call.args).table;
  const { table, inputs: sources } =
    call.table && taken ? sourcesOf(call.table.area, taken.detection, taken.feeds) : {};
  // A header that was typed gives way to the column that it names.
  const inputs = { ...sourcesGiven(call), ...sources };
  // A goal that needs a covariance takes the history's unasked.
  if (read.values.some(({ name }) => name === "volatilities")) inputs.covariance ??= historySource("covariance");
  const goal = goalOf(call, read.goal);
  return { goal, table, inputs, also: [...GOAL_LIMITS, "covariance"].filter((name) => name in inputs) };
}
