// Symmetry breaking for securities that are copies of each other.
import { asSum } from "../../model/forms";
import { targetsOf, trackingCovariance } from "../../model/goals";
import type { Constraint } from "../../model/limits/rule";
import { constraintsOf } from "../../model/limits/table";
import { capitalOf, hasFees, lotCosts, lotGains } from "../../model/money";
import type { Lots, Problem } from "../../model/problem";
import type { SolveRequest } from "../request";

/** Whether it can matter to a constraint which of two otherwise equal securities a lot is in. */
function tellsDuplicatesApart(constraint: Constraint): boolean {
  switch (constraint.kind) {
    case "linear":
      return constraint.sum.terms.length > 0;
    case "risk":
    case "tracking":
      return false;
    case "cvar":
    case "drift":
      return true;
    case "security":
      return constraint.of !== "lots";
  }
}

function canMergeDuplicates(problem: Problem): boolean {
  if (
    hasFees(problem) ||
    problem.scenarios ||
    problem.oddLots ||
    problem.allocation ||
    problem.taxLots ||
    ((targetsOf(problem) || problem.benchmark) && !trackingCovariance(problem)) ||
    problem.riskBasis === "norm"
  )
    return false;
  return !constraintsOf(problem).some(tellsDuplicatesApart);
}

/** Any way to share lots among copies tracks alike, but their owner expects each to be near its own target. */
function sharedByTargets(problem: Problem, groups: readonly number[][], merged: Lots): Lots {
  const targets = targetsOf(problem);
  if (!targets) return merged;
  const lots = merged.slice();
  for (const [first, ...others] of groups) {
    const total = (values: Float64Array) => others.reduce((sum, i) => sum + values[i], values[first]);
    for (const i of others) {
      const wanted = Math.round((total(merged) * targets[i]) / (total(targets) || 1));
      const moved = Math.max(0, Math.min(wanted - lots[i], lots[first] - Math.ceil(problem.minLots[first])));
      lots[i] += moved;
      lots[first] -= moved;
    }
  }
  return lots;
}

/**
 * The same problem, with each copy of an uncapped security held at its least. The search would otherwise try every way
 * to share the lots between a security and its copy, which is what a row pasted twice makes.
 */
export function withoutDuplicates(problem: Problem, request: SolveRequest) {
  const unmerged = { problem, shareOut: (lots: Lots) => lots };
  const { covariance, betas, minLots } = problem;
  const costs = lotCosts(problem);
  const capital = capitalOf(problem);
  const uncapped = Array.from(costs.keys()).filter((i) => problem.maxLots[i] * costs[i] > capital);
  if (new Set(uncapped.map((i) => costs[i])).size === uncapped.length || !canMergeDuplicates(problem)) return unmerged;

  const sums = constraintsOf(problem).flatMap((constraint) => (constraint.kind === "linear" ? [constraint.sum] : []));
  const requested = [...(request.maximise ?? []), ...(request.nonNegative ?? [])].map((form) => asSum(problem, form));
  const forms = [...requested, ...sums];
  if (forms.some(({ terms }) => terms.length > 0)) return unmerged;
  const traits = [lotGains(problem), betas ?? costs, ...forms.flatMap(({ perLot }) => (perLot ? [perLot] : []))];
  const size = costs.length;
  const areDuplicates = (i: number, j: number) =>
    traits.every((trait) => trait[i] === trait[j]) &&
    (!covariance || costs.every((_, k) => covariance.matrix[i * size + k] === covariance.matrix[j * size + k]));

  const maxLots = problem.maxLots.slice();
  const copies = new Map<string, number[]>();
  for (const i of uncapped) {
    const key = `${costs[i]} ${traits[0][i]}`;
    const alike = copies.get(key);
    if (!alike) copies.set(key, [i]);
    else if (areDuplicates(alike[0], i)) maxLots[alike[alike.push(i) - 1]] = minLots[i];
  }
  return {
    problem: { ...problem, maxLots },
    shareOut: (lots: Lots) => sharedByTargets(problem, [...copies.values()], lots),
  };
}
