// What all functions have in common: how they are run, and the model and allowance of work that they start from.
import type { CallInputs } from "../input/call/inputs";
import type { ResultGrid } from "../input/cells/grid";
import { type Model, readModel } from "../input/problem/model";
import { PortError } from "../model/errors";
import { type ProgressListener, Work } from "../model/work";
import type { PartsPlan } from "../results/parts";
import type { SecurityList } from "../results/securities";
import { shownLots } from "../results/shownLots";

export interface CallHooks<Result = never> {
  readonly onProgress?: ProgressListener;
  /** A result of the same call that effort cut short. A function that can will carry on from it. */
  readonly earlier?: Result;
  /** With a plan, an analysis may throw PartsWaiting, to have other threads share its work. */
  readonly plan?: PartsPlan;
}

/** A function, as runners.ts lists it. */
export interface Runner<Result> {
  result(inputs: CallInputs, hooks: CallHooks<Result>): Result;
  grid(inputs: CallInputs, hooks: CallHooks): ResultGrid;
}

/** A model, and the work allowed for it. */
export interface SolveTask extends Model {
  readonly effort: number;
  /** A full allowance: one for the search, and another to explain why nothing fits. */
  readonly newWork: () => Work;
  readonly plan?: PartsPlan;
  readonly onProgress?: ProgressListener;
}

export function readTask(inputs: CallInputs, onProgress?: ProgressListener): SolveTask {
  const effort = inputs.number("effort", { above: 0 });
  const model = readModel(inputs);
  const listener: ProgressListener | undefined =
    onProgress &&
    ((progress) =>
      onProgress(progress.lots ? { ...progress, lots: shownLots(model.problem, progress.lots) } : progress));
  return { ...model, effort, onProgress, newWork: () => Work.forEffort(effort, listener) };
}

export const readGap = ({ inputs }: SolveTask) => inputs.number("gap", { least: 0, most: 1 });

export const readRowLimit = ({ inputs }: SolveTask) => inputs.number("limit", { least: 1, whole: true });

/** The securities without the cells that they were read from. */
export function securityList({ securities: { names, named, used, start, across, length } }: Model): SecurityList {
  return { names, named, used, start, across, length };
}

/** Excel would show an overflow inside a spill as 0. */
export function requireFinite(values: readonly unknown[]): void {
  if (values.every((value) => typeof value !== "number" || Number.isFinite(value))) return;
  throw new PortError("#VALUE!", "The numbers are too large or too small to work with; state them in another unit.");
}
