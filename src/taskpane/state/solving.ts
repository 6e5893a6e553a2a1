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
import { engine } from "../../runtime/engine";
import { sameLots } from "../securities";
import type { Solved } from "../task";
import { callOf, isInvesting, labelIn, setupParameters, taskOf } from "../tasks";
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

function bestSoFar({ lots, best, bound }: Progress): Solution | undefined {
  const gap = best === undefined || bound === undefined ? undefined : relativeGap(best, bound);
  return lots && { lots: Array.from(lots), origin: "stopped", gap };
}

/** Lots this close to the bound are shown without waiting for their proof. */
export const CLOSE_ENOUGH = 1e-4;

/** Shows the search's lots once they are close enough. Returns a way to stop. */
function showEarly(pane: Pane, inputs: SheetInputs, running: Running): () => void {
  let isWanted = true;
  const stopListening = running.progress.subscribe((progress) => {
    const solution = bestSoFar(progress);
    if (!solution || (solution.gap ?? 1) > CLOSE_ENOUGH) return;
    stopListening();
    const show = (best: Portfolio) => isWanted && running.isLatest() && showBest(pane, { ...best, isEarly: true });
    // If they cannot be judged, the search's own result will still come.
    evaluate(inputs, solution).then(show, () => undefined);
  });
  return () => {
    isWanted = false;
    stopListening();
  };
}

/** Nothing when it was stopped before the first portfolio. */
async function search(pane: Pane, inputs: SheetInputs, running: Running): Promise<Portfolio | undefined> {
  const { goal } = inputs.model;
  const stopShowing = showEarly(pane, inputs, running);
  try {
    const result = await running.ask(goal, argumentsFor(inputs, goal)).finally(stopShowing);
    return { inputs, result, solution: solutionOf(result) };
  } catch (error) {
    if (!isAbort(error)) throw error;
    const solution = bestSoFar(running.progress.value);
    running.finishUp("Keeping the best found");
    return solution && running.isLatest() ? evaluate(inputs, solution) : undefined;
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

const NO_TROUBLE = { refusal: undefined, trouble: undefined };

const IMPROVED: Notice = {
  kind: "warning",
  text: "The search has found slightly better lots than it showed at first.",
};

export function showBest(pane: Pane, best: Portfolio): void {
  const before = pane.value.best;
  const early = before?.isEarly && before.inputs === best.inputs ? before : undefined;
  // A proof that ends behind the user's back must not take them from what they are doing.
  if (!early) pane.update({ best, picked: undefined, ...NO_TROUBLE, saved: false, view: "result" });
  else pane.update({ best, saved: false, ...(!sameLots(best.result.lots, early.result.lots) && { notice: IMPROVED }) });
  void save(pane);
  if (!hasStableRange(best) || !isInvesting(best.inputs.model)) return;
  analyseResult(pane);
}

/** Calls the function of the model's task. */
export async function askOwn(inputs: SheetInputs, ask: Ask): Promise<Solved> {
  const { model } = inputs;
  const fn = callOf(model);
  return { inputs, result: await ask(fn, argumentsFor(inputs, fn, taskOf(model).call?.extra?.(model))) };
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
      const { call, Result } = taskOf(inputs.model);
      if (call) {
        const [solved] = await Promise.all([askOwn(inputs, running.ask), Result.load()]);
        if (!running.isLatest()) return;
        pane.update({ solved, ...NO_TROUBLE, saved: false, view: "result" });
        return void save(pane);
      }
      const [best] = await Promise.all([search(pane, inputs, running), Result.load()]);
      if (!running.isLatest()) return;
      if (best) showBest(pane, best);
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
