// Solving the model, and choosing which lots are shown.
import type { FunctionName } from "../../contract/declarations";
import { evaluateLots } from "../../document/evaluation";
import { shortcutsOf, supports } from "../../document/relevance";
import { argumentsFor, type SheetInputs } from "../../document/sheetInputs";
import type { Typed } from "../../document/sheetModel";
import { type Origin, type Solution, solutionOf } from "../../document/solution";
import { missingInputs } from "../../document/terms";
import { relativeGap } from "../../model/outcome";
import type { Lots } from "../../model/problem";
import type { Progress } from "../../model/work";
import type { Ask } from "../../results/byFunction";
import type { PortfolioResult } from "../../results/portfolio";
import { engine } from "../../runtime/engine";
import { sameLots } from "../securities";
import type { Solved } from "../task";
import { callOf, labelIn, setupParameters, taskOf } from "../tasks";
import { dropActivity, isAbort, runActivity, type Running } from "./activities";
import { ANALYSIS_NAMES } from "./analyses";
import { setInput } from "./editing";
import { analyseResult } from "./exploring";
import { currentBest, firstTypo, isCurrent, isCurrentSolve } from "./freshness";
import type { Pane } from "./pane";
import type { Notice, Portfolio } from "./paneState";
import { readNow, save, survey } from "./reading";
import { troubleOf } from "./trouble";

/** The figures of lots that did not come straight from a solve. */
export async function evaluate(inputs: SheetInputs, solution: Solution, via?: FunctionName): Promise<Portfolio> {
  const result = await evaluateLots(inputs, solution.lots, engine.ask, { withRisk: solution.origin === "frontier" });
  return { inputs, via, solution, result };
}

/** Calls the function of the model's task, with any further names and values. */
export async function askOwn(inputs: SheetInputs, ask: Ask, ...more: unknown[]): Promise<Solved> {
  const { model } = inputs;
  const fn = callOf(model);
  return { inputs, result: await ask(fn, [...argumentsFor(inputs, fn, taskOf(model).call?.extra?.(model)), ...more]) };
}

const gapOf = ({ best, bound }: Progress) =>
  best === undefined || bound === undefined ? undefined : relativeGap(best, bound);

/** The best lots of a search that has not ended, as a result. Nothing if it has none, or its task cannot judge them. */
async function bestSoFar(inputs: SheetInputs, progress: Progress): Promise<Portfolio | Solved | undefined> {
  const { call } = taskOf(inputs.model);
  const [lots, gap] = [progress.lots && Array.from(progress.lots), gapOf(progress)];
  if (!lots || (call && !call.judgesLots)) return undefined;
  if (!call) return evaluate(inputs, { lots, origin: "stopped", gap });
  const { result } = await askOwn(
    inputs,
    engine.ask,
    "lots",
    lots.map((count) => [count]),
  );
  const proof = gap === undefined ? undefined : { bound: progress.bound, gap };
  return { inputs, result: { ...(result as PortfolioResult), status: "bestFound", proof } };
}

/** Lots this close to the bound are shown without waiting for their proof. */
export const CLOSE_ENOUGH = 1e-4;

/** Shows the search's lots once they are close enough. Returns a way to stop. */
function showEarly(pane: Pane, inputs: SheetInputs, running: Running): () => void {
  let isWanted = true;
  const stopListening = running.progress.subscribe((progress) => {
    if (!progress.lots || (gapOf(progress) ?? 1) > CLOSE_ENOUGH) return;
    stopListening();
    const showFound = (found?: Solved) => {
      if (!found || !isWanted || !running.isLatest()) return;
      show(pane, found);
      running.goBehind("Proving");
    };
    // If they cannot be judged, the search's own result will still come.
    bestSoFar(inputs, progress).then(showFound, () => undefined);
  });
  return () => {
    isWanted = false;
    stopListening();
  };
}

/** Nothing when it was stopped with no lots to show. */
async function search(pane: Pane, inputs: SheetInputs, running: Running): Promise<Portfolio | Solved | undefined> {
  const stopShowing = showEarly(pane, inputs, running);
  try {
    const solved = await askOwn(inputs, running.ask).finally(stopShowing);
    return taskOf(inputs.model).call ? solved : { ...solved, solution: solutionOf(solved.result as PortfolioResult) };
  } catch (error) {
    if (!isAbort(error)) throw error;
    running.finishUp("Keeping the best found");
    return running.isLatest() ? bestSoFar(inputs, running.progress.value) : undefined;
  }
}

/** Points at the first field that stands in the way of a solve, if one does. */
function refuseUnready(pane: Pane): boolean {
  const { model, lost } = pane.value;
  const missing = missingInputs(model, callOf(model));
  const names = setupParameters(model).map(({ name }) => name);
  const faulty = firstTypo(pane.value) ?? lost[0];
  const input = faulty ?? names.find((name) => missing.includes(name));
  if (!input) return false;
  const trouble = faulty ? undefined : { input, message: `Fill in “${labelIn(model, input)}” to solve.` };
  pane.update({ view: "setup", trouble, spotlight: input });
  return true;
}

/** The range is that of the exact search's optimum. A gap or the local method may end on other, equally good lots. */
export function hasStableRange({ solution, inputs: { model } }: Portfolio): boolean {
  return solution.origin === "optimal" && supports(model, "STABILITY") && shortcutsOf(model).length === 0;
}

const IMPROVED: Notice = {
  kind: "warning",
  text: "The search has found a slightly better answer than it showed at first.",
};

const lotsOf = (solved?: Solved) => (solved?.result as Partial<PortfolioResult> | undefined)?.lots;

/** Makes this the model's result. */
export function show(pane: Pane, found: Portfolio | Solved): void {
  const { activities, best, solved } = pane.value;
  const portfolio = "solution" in found ? found : undefined;
  const result = { ...(portfolio ? { best: portfolio } : { solved: found }), saved: false };
  if (activities.solve?.isBehind) {
    // A proof that ends behind the user's back must not take them from what they are doing.
    const lots = lotsOf(found);
    const isImproved = lots && !sameLots(lots, lotsOf(portfolio ? best : solved));
    pane.update({ ...result, ...(isImproved && { notice: IMPROVED }) });
  } else pane.update({ ...result, picked: undefined, refusal: undefined, trouble: undefined, view: "result" });
  void save(pane);
  if (portfolio && hasStableRange(portfolio)) analyseResult(pane);
}

/** A budget that was typed a moment ago may change what the pane suggests. */
async function readWithSuggestions(pane: Pane): Promise<SheetInputs> {
  const inputs = await readNow(pane);
  if (pane.value.suggested.length > 0) await survey(pane, inputs);
  return inputs.model === pane.value.model ? inputs : readWithSuggestions(pane);
}

const STOPPED: Notice = { kind: "warning", text: "Stopped with no answer to show." };

export function solve(pane: Pane): Promise<void> {
  for (const name of ANALYSIS_NAMES) dropActivity(pane, name);
  pane.update({ notice: undefined });
  return runActivity(pane, { name: "solve", label: "Solving" }, async (running) => {
    let inputs: SheetInputs | undefined;
    try {
      await pane.entries;
      if (refuseUnready(pane)) return;
      inputs = await readWithSuggestions(pane);
      if (refuseUnready(pane)) return;
      const [found] = await Promise.all([search(pane, inputs, running), taskOf(inputs.model).Result.load()]);
      if (!running.isLatest()) return;
      if (found) show(pane, found);
      else pane.update({ notice: STOPPED });
    } catch (error) {
      if (!running.isLatest()) return;
      if (isAbort(error)) return pane.update({ notice: STOPPED });
      const trouble = troubleOf(pane.value.model, error);
      const outcome = inputs ? { refusal: { inputs, trouble }, trouble: undefined } : { trouble };
      pane.update({ ...outcome, view: "setup", spotlight: trouble.input });
    }
  });
}

/** Without a value, the option goes back to its default. */
export function solveWith(pane: Pane, { name, value }: { name: string; value?: Typed }): Promise<void> {
  setInput(pane, name, value === undefined ? null : { kind: "value", value });
  return solve(pane);
}

export function solveExactly(pane: Pane): Promise<void> {
  for (const name of shortcutsOf(pane.value.model)) setInput(pane, name, null);
  return solve(pane);
}

interface PickedLots {
  readonly lots: Lots;
  readonly origin: Origin;
  readonly via: FunctionName;
}

/** Makes a portfolio from an analysis the one that is shown and written. */
export function pick(pane: Pane, inputs: SheetInputs, { lots, origin, via }: PickedLots): Promise<void> {
  const solution = { lots: Array.from(lots), origin };
  return pane.attempt(async () => {
    pane.lastPick = solution;
    // The frontier outlasts a change of the goal or of its limit, and the pick is judged by the new one.
    const latest = isCurrentSolve(pane.value, inputs) ? inputs : await readNow(pane);
    if (!isCurrent(pane.value, inputs, via)) return;
    const picked = await evaluate(latest, solution, via);
    if (pane.lastPick !== solution) return;
    pane.update({ picked, notice: undefined, saved: false });
    await save(pane);
  });
}

export function unpick(pane: Pane): Promise<void> {
  pane.update({ picked: undefined, saved: false });
  return currentBest(pane.value) ? save(pane) : solve(pane);
}
