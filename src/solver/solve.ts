// The solver's entry: picks the method that suits a problem's goal and limits.
import { targetsOf } from "../model/goals";
import type { Outcome } from "../model/outcome";
import type { Lots, Problem } from "../model/problem";
import type { Work } from "../model/work";
import { branchAndBound } from "./mip";
import { hasOnlyABudget, solveBudgetOnly } from "./budgetOnly";
import { localSearch } from "./heuristics/localSearch";
import { type Domains, domainsOf } from "./formulation/domains";
import { rechecked, valueIfFeasible } from "./feasibility";
import { maximiseRatio } from "./ratio/ratioSearch";
import { objectiveFor, type SolveRequest } from "./request";
import { PLAIN_SEARCH } from "./searcher";
import { TailSearch } from "./tail/tailSearch";

/** A share of capital is never riskier than its riskiest security. */
function riskCanBind({ covariance, maxRisk, riskBasis, prices }: Problem): boolean {
  if (!covariance || maxRisk === undefined) return false;
  const varianceOf = (i: number) => covariance.matrix[i * prices.length + i] + (covariance.ridge?.[i] ?? 0);
  return riskBasis === "norm" || prices.some((_, i) => varianceOf(i) * (1 + 1e-9) > maxRisk * maxRisk);
}

/**
 * With hundreds of securities even the root of a tracking problem takes seconds. The lots nearest to the target weights
 * are quick to find, and a local search from them gives the search a good portfolio before it begins.
 */
function trackingStart(problem: Problem, targets: Float64Array, domains: Domains, work: Work): Lots[] {
  const share = work.inner(work.remaining / 10);
  const nearest = branchAndBound(
    { ...problem, covariance: undefined, maxRisk: undefined },
    { work: share, gap: 0.01, aim: { kind: "quadratic", targets } },
  );
  if (!("lots" in nearest)) return [];
  const value = valueIfFeasible(problem, { work: share }, nearest.lots);
  return value === undefined ? [] : [localSearch(problem, domains, { lots: nearest.lots, value }, share, 0).lots];
}

function search(given: Problem, request: SolveRequest): Outcome {
  const problem = given.maxRisk === undefined || riskCanBind(given) ? given : { ...given, maxRisk: undefined };
  const domains = domainsOf(problem);
  if (!domains) return { status: "infeasible" };
  const objective = objectiveFor(problem, request);
  const { scenarios, maxCvar } = problem;
  const heedsTail = scenarios && (objective.kind === "tail" || maxCvar !== undefined);
  const tail = heedsTail ? new TailSearch(problem, scenarios, request.work) : undefined;
  const searcher = tail ?? PLAIN_SEARCH;
  switch (objective.kind) {
    case "linear":
      return !objective.isNegated &&
        objective.forms.length === 1 &&
        objective.forms[0].terms.length === 0 &&
        hasOnlyABudget(problem, request, domains)
        ? solveBudgetOnly(problem, request, domains, objective.forms[0])
        : searcher.search(problem, { ...request, aim: objective });
    case "quadratic": {
      const targets = objective.covariance && targetsOf(problem);
      const nearest = targets ? trackingStart(problem, targets, domains, request.work) : [];
      return searcher.search(problem, { ...request, aim: objective, starts: [...(request.starts ?? []), ...nearest] });
    }
    case "ratio":
      return maximiseRatio({ problem, form: objective.form, searcher }, request);
    case "tail":
      if (!tail) throw new Error("The least CVaR needs scenarios.");
      return tail.search(problem, { ...request, aim: tail.leastCvar });
  }
}

/** The best whole lots for a problem. The same problem and request always give the same lots. */
export function solve(problem: Problem, request: SolveRequest): Outcome {
  return rechecked(problem, search(problem, request));
}
