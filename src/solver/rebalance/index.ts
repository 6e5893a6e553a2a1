// The cheapest orders that bring a household close to its targets, and the trade-off of their cost against the drift.
import { figuresOf } from "../../model/figures";
import { isFeasible } from "../../model/limits/check";
import { totalFees } from "../../model/money";
import type { Outcome } from "../../model/outcome";
import type { Lots, Problem } from "../../model/problem";
import { feeTerms } from "../../model/sums";
import type { Work } from "../../model/work";
import { rechecked } from "../feasibility";
import { solve } from "../solve";
import { boundOf, cheapestInBand, cheapestWithin, costTolerance } from "./cheapest";
import { withCashAtWork } from "./idleCash";

/** Half the slack would do for the least drift, but a closer bracket, if it is quick to get, leaves more room to round. */
const CLOSE_BRACKET = 0.3;
/** A search that the proof does not need may take so many steps, and so many more for each pair of positions. */
const QUICK_LOOK = { steps: 5e6, perPair: 1e3 };
/** Orders stay this far inside the slack, so that rebalancing their result gives none. */
const SHARE_OF_SLACK_USED = 0.9;
/** The points of a trade-off, with its two ends. */
const POINTS = 8;

export interface RebalanceRequest {
  readonly work: Work;
  /** Without a band or a limit on drift, how much further than the least drift the orders may leave the household. */
  readonly slack: number;
}

const driftAt = (problem: Problem, lots: Lots) => figuresOf(problem, lots).drift ?? 0;
const costAt = (problem: Problem, lots: Lots) => figuresOf(problem, lots).tradingCost ?? 0;
const forDrift = (problem: Problem): Problem => ({ ...problem, goal: { kind: "drift" } });

const quickLook = ({ prices: { length } }: Problem, work: Work) =>
  work.inner(QUICK_LOOK.steps + QUICK_LOOK.perPair * length * length);

/** Brackets the least drift to within half the slack. */
function closest(problem: Problem, { work, slack }: RebalanceRequest): Outcome {
  const first = solve(forDrift(problem), {
    work: quickLook(problem, work),
    absoluteGap: CLOSE_BRACKET * slack,
    without: ["grace"],
  });
  if (first.status === "infeasible" || ("lots" in first && first.value - boundOf(first) <= slack / 2)) return first;
  const starts = "lots" in first ? [first.lots] : [];
  return solve(forDrift(problem), { work: work.inner(work.remaining / 2), absoluteGap: slack / 2, starts });
}

/** The drift that the household has without orders, if that is proven to be within the slack of the least. */
function driftIfCloseEnough(problem: Problem, least: number, found: number, { work, slack }: RebalanceRequest) {
  const { held } = problem;
  if (!held || !isFeasible(problem, held)) return undefined;
  const drift = driftAt(problem, held);
  if (drift <= least + slack) return drift;
  if (drift > found + slack) return undefined;
  const closer = solve(forDrift(problem), {
    work: work.inner(work.remaining / 4),
    mustBeat: drift - slack,
    firstFound: true,
  });
  return closer.status === "infeasible" ? drift : undefined;
}

/** Purchases are nearly free, so the cheapest orders may share them out in any way. This keeps the sales, and buys for the least drift. */
function withBestPurchases(problem: Problem, outcome: Outcome, { work, slack }: RebalanceRequest): Outcome {
  const { held, oddLots } = problem;
  if (!held || !("lots" in outcome)) return outcome;
  const { lots } = outcome;
  const least = (i: number) => Math.min(lots[i], held[i]) + (oddLots?.[i] ?? 0);
  const sameSales = {
    ...forDrift(problem),
    maxDrift: undefined,
    minLots: problem.minLots.map((given, i) => Math.max(given, least(i))),
    maxLots: problem.maxLots.map((given, i) => (lots[i] < held[i] ? least(i) : given)),
  };
  const noMoreFees = { terms: feeTerms(problem, -1), constant: totalFees(problem, lots) };
  const request = { work: quickLook(problem, work), starts: [lots], absoluteGap: slack / 2, nonNegative: [noMoreFees] };
  const better = solve(sameSales, request);
  return "lots" in better ? { ...outcome, lots: better.lots } : outcome;
}

/** Puts idle cash to work, which costs nothing, and says whether the cost is proven. */
function finished(problem: Problem, outcome: Outcome, work: Work, isClose = true): Outcome {
  if (!("lots" in outcome) || !problem.allocation) return outcome;
  const lots = withCashAtWork(problem, problem.allocation, outcome.lots, work);
  const value = costAt(problem, lots);
  const bound = Math.min(value, boundOf(outcome));
  const isProven = isClose && value - bound <= costTolerance(problem);
  return rechecked(problem, isProven ? { status: "optimal", lots, value } : { status: "feasible", lots, value, bound });
}

/**
 * With the least drift D between L and U, orders within L + slack are close enough, and a bound for U + slack / 2 holds for
 * all orders within D + slack / 2. So D itself is never needed.
 */
function nearlyClosest(problem: Problem, request: RebalanceRequest): Outcome {
  const { work, slack } = request;
  const nearest = closest(problem, request);
  if (!("lots" in nearest)) return nearest.status === "unknown" ? { status: "unknown", bound: -Infinity } : nearest;
  const least = boundOf(nearest);
  const proven = nearest.value + slack / 2;
  const unmoved = driftIfCloseEnough(problem, least, nearest.value, request) ?? 0;
  const limits = { proven, kept: Math.max(proven, least + SHARE_OF_SLACK_USED * slack, unmoved) };
  const cheapest = cheapestWithin(problem, limits, [problem.held ?? nearest.lots, nearest.lots], work);
  return finished(problem, cheapest, work, nearest.value - least <= slack / 2);
}

/** The outcome's value and bound are trading costs. */
export function rebalance(problem: Problem, request: RebalanceRequest): Outcome {
  const { band, maxDrift, held } = problem;
  const { work } = request;
  const starts = held ? [held] : [];
  let outcome: Outcome;
  if (maxDrift !== undefined) outcome = cheapestWithin(problem, { proven: maxDrift, kept: maxDrift }, starts, work);
  else if (band !== undefined) outcome = cheapestInBand(problem, band, starts, work);
  else return nearlyClosest(problem, request);
  return finished(problem, withBestPurchases(problem, outcome, request), work);
}

/** From the cheapest orders to the closest, whatever the band or limit on drift. No point is worse than another in both. */
export function tradeoff(problem: Problem, { work, slack }: RebalanceRequest): { lots: Lots; isProven: boolean }[] {
  const free = { ...problem, band: undefined, maxDrift: undefined };
  const near = nearlyClosest(free, { work: work.inner(work.remaining / 3), slack });
  if (!("lots" in near)) return [];
  const starts = [free.held ?? near.lots, near.lots];
  const cheap = finished(
    free,
    solve(free, { work: work.inner(work.remaining / POINTS), starts, absoluteGap: costTolerance(free) }),
    work,
  );
  const [least, most] = [near, "lots" in cheap ? cheap : near].map(({ lots }) => driftAt(free, lots));
  const outcomes = [near, cheap];
  for (let k = 1; k < POINTS - 1 && most > least + slack; k++) {
    const proven = least + ((most - least) * k) / (POINTS - 1);
    const known = outcomes.flatMap((outcome) => ("lots" in outcome ? [outcome.lots] : []));
    const share = work.inner(work.remaining / (POINTS - 1 - k));
    outcomes.push(finished(free, cheapestWithin(free, { proven, kept: proven + slack / 2 }, known, share), work));
  }
  const points = outcomes
    .flatMap((outcome) => ("lots" in outcome ? [{ ...outcome, drift: driftAt(free, outcome.lots) }] : []))
    .sort((a, b) => a.value - b.value || a.drift - b.drift);
  return points
    .filter(({ drift }, k) => points.slice(0, k).every((cheaper) => drift < cheaper.drift))
    .map(({ lots, status }) => ({ lots, isProven: status === "optimal" }));
}
