import type { FunctionName } from "../../contract/declarations";
import { relativeGap } from "../../model/outcome";
import type { Lots } from "../../model/problem";
import type { Progress } from "../../model/work";
import { engine } from "../../runtime/engine";
import { evaluateLots } from "../../document/evaluation";
import { shortcutsOf, supports } from "../../document/relevance";
import { argumentsFor, type SheetInputs } from "../../document/sheetInputs";
import type { Typed } from "../../document/sheetModel";
import { type Origin, type Solution, solutionOf } from "../../document/solution";
import { missingInputs } from "../../document/terms";
import { ANALYSIS_NAMES } from "./analyses";
import { setupParameters } from "../fields/layout";
import { labelOf } from "../fields/parameters";
import { readNow, save, survey } from "./reading";
import { setInput } from "./editing";
import { analyse, analyseRoom } from "./exploring";
import { currentBest, firstTypo, isCurrent, isCurrentSolve } from "./freshness";
import { dropActivity, isAbort, runActivity, type Running } from "./activities";
import type { Portfolio } from "./paneState";
import type { Pane } from "./pane";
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

/** Nothing when it was stopped before the first portfolio. */
async function search(inputs: SheetInputs, running: Running): Promise<Portfolio | undefined> {
  const { goal } = inputs.model;
  try {
    const result = await running.ask(goal, argumentsFor(inputs, goal));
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
  const missing = missingInputs(model, model.goal);
  const names = setupParameters(model).map(({ name }) => name);
  const faulty = firstTypo(pane.value) ?? lost[0];
  const input = faulty ?? names.find((name) => missing.includes(name));
  if (!input) return false;
  const trouble = faulty ? undefined : { input, message: `Fill in “${labelOf(input)}” to solve.` };
  pane.update({ view: "setup", trouble, spotlight: input });
  return true;
}

/** The range is that of the exact search's optimum. A gap or the local method may end on other, equally good lots. */
export function hasStableRange({ solution, inputs: { model } }: Portfolio): boolean {
  return solution.origin === "optimal" && supports(model, "STABILITY") && shortcutsOf(model).length === 0;
}

export function showBest(pane: Pane, best: Portfolio): void {
  pane.update({ best, picked: undefined, refusal: undefined, trouble: undefined, saved: false, view: "result" });
  void save(pane);
  if (!hasStableRange(best)) return;
  void analyseRoom(pane);
  void analyse(pane, "range");
}

/** A budget that was typed a moment ago may change what the pane suggests. */
async function readWithSuggestions(pane: Pane): Promise<SheetInputs> {
  const inputs = await readNow(pane);
  if (pane.value.suggested.length > 0) await survey(pane, inputs);
  return inputs.model === pane.value.model ? inputs : readWithSuggestions(pane);
}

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
      const best = await search(inputs, running);
      if (!running.isLatest()) return;
      if (best) showBest(pane, best);
      else pane.update({ notice: { kind: "warning", text: "Stopped before any portfolio was found." } });
    } catch (error) {
      if (!running.isLatest()) return;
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
