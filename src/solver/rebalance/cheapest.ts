// The cheapest orders within a band, or within a drift.
import { missesOf } from "../../model/allocation";
import { BUYS, SELLS, type Sum, totalOf } from "../../model/sums";
import { objectiveOf } from "../../model/goals";
import { capitalOf, lotCosts, products, withOddLots } from "../../model/money";
import type { Outcome } from "../../model/outcome";
import type { Lots, Problem } from "../../model/problem";
import type { Work } from "../../model/work";
import { branchAndCut, tellsLotsApart } from "../linear";
import { branchAndBound } from "../mip";
import { FORMULATION_TOLERANCES } from "../tolerances";
import { relax } from "../mip/relax";
import { solve } from "../solve";

const { SHARE_MARGIN } = FORMULATION_TOLERANCES;

/** The steps of the first turn, in which most households close, and the factor from one turn to the next. */
const FIRST_TURN = 2e7;
const TURN_GROWTH = 2.5;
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

/**
 * A class that is further than `reach` from its target takes some orders. The relaxation does not see that, as it spreads a
 * fixed fee over the most that a position could trade.
 */
function ordersNeeded(problem: Problem, reach: number): Sum[] | undefined {
  const { allocation, held, feeFixed, feeMin } = problem;
  if (!allocation || allocation.covariance || !held || ![feeFixed, feeMin].some((fees) => fees?.some(Boolean)))
    return undefined;
  const { misses } = missesOf(problem, allocation, held);
  const [values, capital] = [products(lotCosts(problem), withOddLots(problem, held)), capitalOf(problem)];
  return allocation.classes.flatMap(({ positions }, c) => {
    let needed = (Math.abs(misses[c]) - reach - SHARE_MARGIN) * capital;
    if (needed <= 0) return [];
    const largestFirst = positions.map((i) => values[i]).sort((a, b) => b - a);
    const count = misses[c] < 0 ? 1 : 1 + largestFirst.filter((value) => (needed -= value) > 0).length;
    return [{ ...totalOf(misses[c] < 0 ? BUYS : SELLS, positions), constant: -count }];
  });
}

/**
 * The tree is quick on most households, and the branch and cut on those where rounding within a class is what is hard. Either
 * can take very long where the other does not, so they take turns of growing length.
 */
export function cheapestInBand(problem: Problem, band: number, first: readonly Lots[], work: Work): Outcome {
  const [aim, absoluteGap] = [objectiveOf(problem), costTolerance(problem)];
  if (aim.kind !== "linear") return { status: "infeasible" };
  const nonNegative = ordersNeeded(problem, band);
  let [starts, bound] = [first, -Infinity];
  for (let turn = 0, steps = tellsLotsApart(problem) ? FIRST_TURN : Infinity; ; turn++, steps *= TURN_GROWTH) {
    const request = {
      work: work.relayed(({ lots, best }) => (lots ? { lots, best } : {}), steps),
      starts,
      absoluteGap,
      nonNegative,
    };
    const outcome = turn % 2 === 0 ? branchAndBound(problem, { ...request, aim }) : branchAndCut(problem, request, aim);
    if (!("bound" in outcome)) return outcome;
    bound = Math.max(bound, outcome.bound);
    if (work.exhausted || ("lots" in outcome && outcome.value - bound <= absoluteGap)) return { ...outcome, bound };
    if ("lots" in outcome) starts = [outcome.lots];
  }
}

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
  if (kept <= proven || aim.kind !== "linear")
    return solve(tight, { work, starts, absoluteGap, nonNegative: ordersNeeded(problem, proven) });
  const [least, looseLeast] = [tight, loose].map(
    (each) => relax(each, { work, aim, nonNegative: ordersNeeded(problem, each.maxDrift) })?.bound ?? Infinity,
  );
  const first = solve(loose, {
    work: work.inner(work.remaining / 4),
    starts,
    nonNegative: ordersNeeded(problem, kept),
    goodEnough: least + absoluteGap,
    absoluteGap: absoluteGap + SHARE_OF_SAVING * (least - looseLeast || 0),
  });
  if (!("lots" in first)) return first;
  const found = { status: "feasible", lots: first.lots, value: first.value } as const;
  if (first.value <= least + absoluteGap) return { ...found, bound: least };
  const mustBeat = first.value - 0.99 * absoluteGap;
  const second = solve(tight, { work, absoluteGap, mustBeat, nonNegative: ordersNeeded(problem, proven) });
  return "lots" in second ? second : { ...found, bound: Math.max(least, Math.min(mustBeat, boundOf(second))) };
}
