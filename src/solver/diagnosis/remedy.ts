// The nearest value of a limit at which some portfolio keeps them all.
import { figuresOf } from "../../model/figures";
import { limitUses } from "../../model/limits/check";
import { constraintsOf, type Limit, withLimitAt } from "../../model/limits/table";
import { lotCosts, tradeFee } from "../../model/money";
import type { Goal, Lots, Problem } from "../../model/problem";
import { scaledSum } from "../../model/sums";
import type { Work } from "../../model/work";
import { solve } from "../solve";
import { isSameLimit, without } from "./optionalLimits";
import { anyPortfolio, leastByBisection, leastRisk } from "./threshold";

/** What some lots use of a limit; for a limit on each security, what the one furthest out does. */
function usedOf(problem: Problem, limit: Limit, lots: Lots): number {
  const used = limitUses(problem, lots).flatMap((use) =>
    isSameLimit(use, limit) ? [use.side === limit.side ? use.used : -use.used] : [],
  );
  const furthest = limit.side === "most" ? Math.max : Math.min;
  return used.reduce((found, each) => furthest(found, each), used[0] ?? limit.value);
}

/** A household's figures are of use to three digits, and proving more can take all of the effort. */
const gapFor = ({ allocation }: Problem) => (allocation ? 1e-3 : 0);

/** A sum can be the goal of one solve, and so can the furthest out of several. */
function nearestBySolving(problem: Problem, limit: Limit, work: Work): number | undefined {
  const maximise = constraintsOf(problem).flatMap((each) =>
    each.kind === "linear" && isSameLimit(each, limit) ? [scaledSum(each.sum, each.side === "least" ? 1 : -1)] : [],
  );
  const best = solve(without(problem, [limit]), { work, maximise, gap: gapFor(problem) });
  return "lots" in best ? usedOf(problem, limit, best.lots) : undefined;
}

/** So can a measure of risk. */
function leastOf(problem: Problem, limit: Limit, goal: Goal, work: Work): number | undefined {
  const best = solve({ ...without(problem, [limit]), goal }, { work, gap: gapFor(problem) });
  return "lots" in best ? best.value : undefined;
}

/** Any other measure is tried as a limit. A floor is a cap on the measure's negative. */
function nearestByBisection(problem: Problem, limit: Limit, work: Work): number | undefined {
  const lots = anyPortfolio(without(problem, [limit]), work);
  if (typeof lots === "string") return undefined;
  const sign = limit.side === "most" ? 1 : -1;
  const capped = (cap: number) => withLimitAt(without(problem, []), limit.name, sign * cap);
  const measure = (found: Lots) => sign * usedOf(problem, limit, found);
  return sign * leastByBisection(capped, measure, { lots, floor: sign * limit.value }, work).value;
}

/** The value of one limit, nearest to its present one, at which a portfolio keeps them all. */
export function nearestValue(problem: Problem, limit: Limit, work: Work): number | undefined {
  const constraint = constraintsOf(problem).find((each) => isSameLimit(each, limit));
  if (!constraint) return undefined;
  switch (constraint.kind) {
    case "linear":
      return nearestBySolving(problem, limit, work);
    case "tracking":
      return problem.benchmark && leastOf(problem, limit, { kind: "tracking", weights: problem.benchmark }, work);
    case "cvar":
      return leastOf(problem, limit, { kind: "cvar" }, work);
    case "drift":
      return leastOf(problem, limit, { kind: "drift" }, work);
    case "risk": {
      const least = leastRisk(without(problem, [limit]), work);
      return typeof least === "string" ? undefined : least.value;
    }
    case "security": {
      // One number can stand in for a range only if the range holds one number.
      const isUniform = constraint.values.every((value, i) => value === limit.value || problem.maxLots[i] === 0);
      const isAmount = constraint.of === "weight" || constraint.of === "order value";
      return isUniform && isAmount ? nearestByBisection(problem, limit, work) : undefined;
    }
  }
}

/** The cash that pays for the fewest lots allowed and their fees, if with that much a portfolio keeps every limit. */
export function budgetRemedy(problem: Problem, work: Work): number | undefined {
  const costs = lotCosts(problem);
  // Selling can cost more in fees than it brings in, so each holding either shrinks to its least or stays.
  const cheapest = problem.minLots.map((least, i) => {
    const kept = Math.floor(Math.min(problem.held?.[i] ?? 0, problem.maxLots[i] - (problem.oddLots?.[i] ?? 0) + 1e-9));
    const outlay = (count: number) => count * costs[i] + tradeFee(problem, i, count);
    return kept > least && (problem.trades === "buy" || outlay(kept) < outlay(least)) ? kept : least;
  });
  const budget = problem.budget - figuresOf(problem, cheapest).cashLeft;
  return budget > problem.budget && typeof anyPortfolio(without({ ...problem, budget }, []), work) !== "string"
    ? budget
    : undefined;
}
