// The cheapest orders that bring a household close to its targets, and the trade-off of their cost against the drift.
import { figuresOf } from "../../model/figures";
import { isFeasible } from "../../model/limits/check";
import { capitalOf } from "../../model/money";
import type { Outcome } from "../../model/outcome";
import type { Lots, Problem } from "../../model/problem";
import type { Work } from "../../model/work";
import { rechecked } from "../feasibility";
import { solve } from "../solve";
import { withCashAtWork } from "./idleCash";

export interface RebalanceRequest {
  readonly work: Work;
  /** Without a band or a limit on drift, how much further than the least drift the orders may leave the household. */
  readonly slack: number;
}

const costTolerance = (problem: Problem) => Math.max(0.01, 1e-7 * capitalOf(problem));
const driftAt = (problem: Problem, lots: Lots) => figuresOf(problem, lots).drift ?? 0;
const costAt = (problem: Problem, lots: Lots) => figuresOf(problem, lots).tradingCost ?? 0;
const boundOf = (outcome: Outcome) =>
  "bound" in outcome ? outcome.bound : "value" in outcome ? outcome.value : Infinity;

function cheapest(problem: Problem, work: Work, starts: readonly Lots[] = []): Outcome {
  return solve(problem, {
    work,
    absoluteGap: costTolerance(problem),
    starts: [...(problem.held ? [problem.held] : []), ...starts],
  });
}

function closest(problem: Problem, work: Work, absoluteGap: number): Outcome {
  return solve({ ...problem, goal: { kind: "drift" } }, { work: work.inner(work.remaining / 2), absoluteGap });
}

export function rebalance(problem: Problem, { work, slack }: RebalanceRequest): Outcome {
  let outcome: Outcome;
  let isClose = true;
  if (problem.band !== undefined || problem.maxDrift !== undefined) outcome = cheapest(problem, work);
  else {
    const nearest = closest(problem, work, slack / 2);
    if (!("lots" in nearest)) return nearest.status === "unknown" ? { status: "unknown", bound: -Infinity } : nearest;
    isClose = nearest.value - boundOf(nearest) <= slack / 2;
    outcome = cheapest({ ...problem, maxDrift: nearest.value + slack / 2 }, work, [nearest.lots]);
  }
  if (!("lots" in outcome) || !problem.allocation) return outcome;
  const lots = withCashAtWork(problem, problem.allocation, outcome.lots, work);
  const [value, bound] = [costAt(problem, lots), boundOf(outcome)];
  const isProven = isClose && value - bound <= costTolerance(problem);
  return rechecked(problem, isProven ? { status: "optimal", lots, value } : { status: "feasible", lots, value, bound });
}

const POINTS = 8;

/** From the cheapest orders to the closest. Each point is the cheapest for its drift, and no point is worse than another in both. */
export function tradeoff(problem: Problem, { work, slack }: RebalanceRequest): { lots: Lots; isProven: boolean }[] {
  const free = { ...problem, band: undefined, maxDrift: undefined };
  const near = rebalance(free, { work: work.inner(work.remaining / 3), slack });
  if (!("lots" in near)) return [];
  const points = [{ lots: near.lots, isProven: near.status === "optimal" }];
  const least = driftAt(free, near.lots);
  let most = Infinity;
  for (let k = POINTS - 1; k > 0; k--) {
    const maxDrift = most === Infinity ? 4 : least + ((most - least) * k) / (POINTS - 1);
    const outcome = rebalance({ ...free, maxDrift }, { work: work.inner(work.remaining / k), slack });
    if (!("lots" in outcome) || !isFeasible(free, outcome.lots)) continue;
    if (most === Infinity) most = driftAt(free, outcome.lots);
    points.push({ lots: outcome.lots, isProven: outcome.status === "optimal" });
  }
  const measured = points.map((point) => ({ point, drift: driftAt(free, point.lots), cost: costAt(free, point.lots) }));
  measured.sort((a, b) => a.cost - b.cost || a.drift - b.drift);
  return measured
    .filter(({ drift }, k) => measured.slice(0, k).every((other) => drift < other.drift))
    .map(({ point }) => point);
}
