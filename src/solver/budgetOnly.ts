// Hands a problem whose only limit is the budget to the knapsack solver.
import { constraintsOf, type NamedConstraint } from "../model/limits/table";
import { allowance, capitalOf, dot, hasFees, lotCosts, withOddLots } from "../model/money";
import type { Outcome } from "../model/outcome";
import type { Lots, Problem } from "../model/problem";
import type { Domains } from "./formulation/domains";
import { solveKnapsack } from "./knapsack";
import { valueIfFeasible } from "./feasibility";
import type { Sum } from "../model/sums";
import type { SolveRequest } from "./request";

/** Whether the budget or the domains already see to it. */
function isCovered(constraint: NamedConstraint): boolean {
  switch (constraint.kind) {
    case "linear":
      return constraint.name === "budget" || constraint.isRedundant === true;
    case "risk":
    case "tracking":
    case "cvar":
    case "drift":
      return false;
    case "security":
      return constraint.of !== "order value";
  }
}

/** Whether the budget is the only limit that ties the securities together, which makes the problem a knapsack. */
export function hasOnlyABudget(problem: Problem, request: SolveRequest, domains: Domains): boolean {
  return (
    constraintsOf(problem).every(isCovered) &&
    !request.nonNegative?.length &&
    !problem.accounts &&
    !problem.sellsOddLots &&
    !hasFees(problem) &&
    domains.leastHeld.every((least, i) => least === 1 || domains.lower[i] > 0)
  );
}

function bestStart(problem: Problem, request: SolveRequest): { lots: Lots; value: number } | undefined {
  let best: { lots: Lots; value: number } | undefined;
  for (const lots of request.starts ?? []) {
    const value = valueIfFeasible(problem, request, lots);
    const toBeat = best?.value ?? request.mustBeat;
    if (value === undefined || (toBeat !== undefined && value <= toBeat + 1e-12 * Math.abs(toBeat))) continue;
    best = { lots, value };
  }
  return best;
}

/** Solves for the lots above each security's least. */
export function solveBudgetOnly(problem: Problem, request: SolveRequest, domains: Domains, goal: Sum): Outcome {
  const costs = lotCosts(problem);
  const gains = goal.perLot ?? new Float64Array(costs.length);
  const [lower, maxCounts] = [domains.lower.slice(), new Float64Array(costs.length)];
  for (let i = 0; i < costs.length; i++) {
    // The knapsack method ranks items by gain over cost, so those that cost nothing are settled here.
    if (costs[i] !== 0) maxCounts[i] = domains.upper[i] - lower[i];
    else if (gains[i] > 0) lower[i] = domains.upper[i];
  }
  const capital = capitalOf(problem);
  const kept = dot(costs, withOddLots(problem, lower));
  const base = dot(gains, lower) + goal.constant;
  const hasLeast = lower.some(Boolean);
  const withLeast = (counts: Lots) => (hasLeast ? counts.map((count, i) => count + lower[i]) : counts.slice());
  const start = bestStart(problem, request);
  const toBeat = start?.value ?? request.mustBeat;
  // A forced loss shrinks the total that a gap is a share of.
  const gap = base < 0 ? 0 : request.gap;
  const work = request.work.relayed(({ lots, best, bound }) => ({
    ...(lots && { lots: withLeast(lots) }),
    ...(best !== undefined && { best: best + base }),
    ...(bound !== undefined && { bound: bound + base }),
  }));
  const outcome = solveKnapsack(
    { costs, gains, maxCounts, capacity: capital + allowance(capital) - kept },
    { work, gap, mustBeat: toBeat === undefined ? undefined : toBeat - base },
  );
  const best = "lots" in outcome ? { lots: withLeast(outcome.lots), value: outcome.value + base } : start;
  if (!("bound" in outcome)) return best ? { status: "optimal", ...best } : { status: "infeasible" };
  const bound = outcome.bound + base;
  return best ? { status: "feasible", ...best, bound } : { status: "unknown", bound };
}
