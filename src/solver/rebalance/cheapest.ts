// The cheapest orders within a drift. The proof may be for a tighter limit than the orders keep, which leaves room to round.
import { objectiveOf } from "../../model/goals";
import { capitalOf } from "../../model/money";
import type { Outcome } from "../../model/outcome";
import type { Lots, Problem } from "../../model/problem";
import type { Work } from "../../model/work";
import { relax } from "../mip/relax";
import { solve } from "../solve";

/** The first search stops within this share of what the looser limit saves, so that the proof has the rest to spare. */
const SHARE_OF_SAVING = 0.7;

export interface DriftLimits {
  /** No orders within this drift cost less than the outcome's bound. */
  readonly proven: number;
  /** The orders keep this one. */
  readonly kept: number;
}

/** "Optimal" is proven to this much. */
export const costTolerance = (problem: Problem) => Math.max(0.01, 1e-7 * capitalOf(problem));

/** No outcome is better than this, for a goal of which less is better. */
export const boundOf = (outcome: Outcome) =>
  "bound" in outcome ? outcome.bound : "value" in outcome ? outcome.value : Infinity;

/** Orders that are good for the looser limit are often cheaper than even fractions can be within the tighter. */
export function cheapestWithin(
  problem: Problem,
  { proven, kept }: DriftLimits,
  starts: readonly Lots[],
  work: Work,
): Outcome {
  const absoluteGap = costTolerance(problem);
  const [tight, loose] = [proven, kept].map((maxDrift) => ({ ...problem, maxDrift }));
  const aim = objectiveOf(problem);
  if (kept <= proven || aim.kind !== "linear") return solve(tight, { work, starts, absoluteGap });
  const [least, looseLeast] = [tight, loose].map((each) => relax(each, { work, aim })?.bound ?? Infinity);
  const first = solve(loose, {
    work: work.inner(work.remaining / 4),
    starts,
    goodEnough: least + absoluteGap,
    absoluteGap: absoluteGap + SHARE_OF_SAVING * (least - looseLeast || 0),
  });
  if (!("lots" in first)) return first;
  const found = { status: "feasible", lots: first.lots, value: first.value } as const;
  if (first.value <= least + absoluteGap) return { ...found, bound: least };
  const mustBeat = first.value - 0.99 * absoluteGap;
  const second = solve(tight, { work, absoluteGap, mustBeat });
  return "lots" in second ? second : { ...found, bound: Math.max(least, Math.min(mustBeat, boundOf(second))) };
}
