// Whether a result still answers the model and the cells as they are now.
import type { FunctionName } from "../../contract/declarations";
import { argumentsFor, type SheetInputs } from "../../document/sheetInputs";
import type { Extra } from "../../document/terms";
import { formulaFor } from "../../export/formula";
import { PortError } from "../../model/errors";
import type { Solved } from "../task";
import { callOf, setupParameters, taskOf } from "../tasks";
import type { PaneState, Portfolio, Trouble } from "./paneState";

/** Every redraw asks the same question of the same grids, which may hold millions of cells. */
const verdicts = new WeakMap<unknown[], WeakMap<unknown[], boolean>>();

function sameValue(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  if (!Array.isArray(left) || !Array.isArray(right)) {
    return typeof left === "object" && JSON.stringify(left) === JSON.stringify(right);
  }
  const known = verdicts.get(left) ?? new WeakMap<unknown[], boolean>();
  const same = known.get(right) ?? (left.length === right.length && left.every((item, i) => sameValue(item, right[i])));
  if (Array.isArray(left[0])) verdicts.set(left, known.set(right, same));
  return same;
}

/** A call that lacks an input is the same as no other. */
function sameCall(left: () => unknown, right: () => unknown): boolean {
  try {
    return sameValue(left(), right());
  } catch (error) {
    if (error instanceof PortError) return false;
    throw error;
  }
}

/** Whether `fn` would be asked now exactly what it was asked with these inputs. */
export function isCurrent(
  { model, reading, lost }: PaneState,
  inputs: SheetInputs,
  fn: FunctionName,
  extra?: Extra,
): boolean {
  const latest = reading.inputs;
  if (!latest || lost.length > 0) return false;
  // Until the cells of an edited model have been read, its formula tells whether the edit matters.
  const editIsHarmless = () =>
    sameCall(
      () => formulaFor(model, fn, { extra }),
      () => formulaFor(reading.model, fn, { extra }),
    );
  if (reading.model !== model && !editIsHarmless()) return false;
  return sameCall(
    () => argumentsFor(latest, fn, extra),
    () => argumentsFor(inputs, fn, extra),
  );
}

/** The first field under Set up whose text has not made it into the model. */
export function firstTypo({ model, typos }: PaneState): string | undefined {
  return Object.values(typos).some(Boolean) ? setupParameters(model).find(({ name }) => typos[name])?.name : undefined;
}

export function isCurrentSolve(state: PaneState, inputs: SheetInputs): boolean {
  if (firstTypo(state)) return false;
  const fn = callOf(inputs.model);
  return callOf(state.model) === fn && isCurrent(state, inputs, fn);
}

export function isCurrentPortfolio(state: PaneState, { inputs, via }: Portfolio): boolean {
  return isCurrentSolve(state, inputs) && (!via || isCurrent(state, inputs, via));
}

export const shownPortfolio = (state: PaneState) => state.picked ?? state.best;

/** Whether the model's task has a result to show, current or not. */
export function hasResult(state: PaneState): boolean {
  const shown = taskOf(state.model).call ? state.solved : shownPortfolio(state);
  return !!shown && taskOf(shown.inputs.model) === taskOf(state.model);
}

const ifCurrent = (state: PaneState, portfolio?: Portfolio) =>
  portfolio && isCurrentPortfolio(state, portfolio) ? portfolio : undefined;

export const currentPortfolio = (state: PaneState) => ifCurrent(state, shownPortfolio(state));
export const currentBest = (state: PaneState) => ifCurrent(state, state.best);

/** The result that can be written or compared, whatever the task. */
export function currentResult(state: PaneState): Solved | undefined {
  const { model, solved } = state;
  if (!taskOf(model).call) return currentPortfolio(state);
  return solved && isCurrentSolve(state, solved.inputs) ? solved : undefined;
}

export function currentTrouble(state: PaneState): Trouble | undefined {
  const { trouble, refusal } = state;
  return trouble ?? (refusal && isCurrentSolve(state, refusal.inputs) ? refusal.trouble : undefined);
}
