// The solver's entry: picks the method that suits a problem's goal and limits.
import { isBetter, targetsOf } from "../model/goals";
import { capitalOf, lotCosts } from "../model/money";
import { type Outcome, relativeGap } from "../model/outcome";
import type { Lots, Problem } from "../model/problem";
import type { Work } from "../model/work";
import { hasOnlyABudget, solveBudgetOnly } from "./budgetOnly";
import { localSearch } from "./heuristics/localSearch";
import { type Domains, domainsOf } from "./formulation/domains";
import { rechecked, valueIfFeasible } from "./feasibility";
import { branchAndCut, suitsBranchAndCut } from "./linear";
import { maximiseRatio } from "./ratio/ratioSearch";
import { objectiveFor, type SolveRequest } from "./request";
import { PLAIN_SEARCH, type Searcher } from "./searcher";
import { SEARCH_TOLERANCES } from "./tolerances";
import { TailSearch } from "./tail/tailSearch";

const { OPTIMALITY } = SEARCH_TOLERANCES;

/** A share of capital is never riskier than its riskiest security. */
function riskCanBind({ covariance, maxRisk, riskBasis, prices }: Problem): boolean {
  if (!covariance || maxRisk === undefined) return false;
  const varianceOf = (i: number) => covariance.matrix[i * prices.length + i] + (covariance.ridge?.[i] ?? 0);
  return riskBasis === "norm" || prices.some((_, i) => varianceOf(i) * (1 + 1e-9) > maxRisk * maxRisk);
}

/** What two searches for the problem's goal know together. The second started from the first one's lots. */
function combined(problem: Problem, first: Outcome, second: Outcome): Outcome {
  if (!("bound" in first) || !("bound" in second) || isBetter(problem, first.bound, second.bound)) return second;
  return { ...second, bound: first.bound };
}

/** Lots are fine where the usual target takes this many. Above the other number a matrix makes the root too slow. */
const FINE_LOTS = 100;
const MOST_IN_MATRIX = 200;
const STEPS_AS_SQUARES = 1e7;

/**
 * As a square of each position's own, the distance has the exact hull of whole lots, which closes most searches at once.
 * But where several rows bind, that relaxation moves through fine lots one at a time. It is then written as a matrix.
 */
function nearestByDistance(
  problem: Problem,
  targets: Float64Array,
  searcher: Searcher,
  request: SolveRequest,
): Outcome {
  const { length } = targets;
  const [costs, capital] = [lotCosts(problem), capitalOf(problem)];
  const isFine =
    2 * targets.filter((weight, i) => weight * capital >= FINE_LOTS * costs[i]).length > targets.filter(Boolean).length;
  const aim = { kind: "quadratic", targets } as const;
  if (!isFine || length > MOST_IN_MATRIX) return searcher.search(problem, { ...request, aim });
  const work = request.work.inner(
    request.without?.includes("patience") ? 0 : STEPS_AS_SQUARES + length * length * length,
  );
  const first = searcher.search(problem, { ...request, aim, work, without: [...(request.without ?? []), "grace"] });
  if (!work.exhausted || !("bound" in first)) return first;
  const matrix = new Float64Array(length * length);
  for (let i = 0; i < length; i++) matrix[i * length + i] = 1;
  const starts = "lots" in first ? [first.lots] : request.starts;
  return combined(
    problem,
    first,
    searcher.search(problem, { ...request, starts, aim: { ...aim, covariance: { matrix } } }),
  );
}

/**
 * With hundreds of securities even the root of a tracking problem takes seconds. The lots nearest to the target weights
 * are quick to find, and a local search from them gives the search a good portfolio before it begins.
 */
function trackingStart(problem: Problem, targets: Float64Array, domains: Domains, work: Work): Lots[] {
  const share = work.inner(work.remaining / 10);
  const byDistance = { ...problem, covariance: undefined, maxRisk: undefined };
  const nearest = nearestByDistance(byDistance, targets, PLAIN_SEARCH, { work: share, gap: 0.01 });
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
      if (suitsBranchAndCut(problem)) return branchAndCut(problem, request, domains, objective);
      return !objective.isNegated &&
        objective.forms.length === 1 &&
        objective.forms[0].terms.length === 0 &&
        hasOnlyABudget(problem, request, domains)
        ? solveBudgetOnly(problem, request, domains, objective.forms[0])
        : searcher.search(problem, { ...request, aim: objective });
    case "quadratic": {
      if (!objective.covariance && objective.targets)
        return nearestByDistance(problem, objective.targets, searcher, request);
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

/** A lot below this share of the capital changes nothing but a count, which leaves that row's pivots no digits. */
const DUST = 1e-5;

/**
 * A floor on the names is met by single lots, so it costs next to nothing, and yet it gives every position two pieces.
 * Where lots are fine it is left out at first, and any names that are lacking are then made up with the cheapest lots.
 */
function searchAboveFloorOnNames(problem: Problem, floor: number, request: SolveRequest): Outcome {
  const { work } = request;
  const free = { ...problem, minNames: undefined };
  const first = search(free, { ...request, work: work.inner(work.remaining / 2) });
  if (!("lots" in first)) return first.status === "infeasible" ? first : search(problem, request);
  const lacking = floor - first.lots.filter((lots) => lots > 0).length;
  if (lacking <= 0 && (first.status === "optimal" || work.steps < work.remaining)) return first;
  const costs = lotCosts(problem);
  const unheld = [...costs.keys()]
    .filter((i) => first.lots[i] <= 0 && problem.maxLots[i] >= 1)
    .sort((a, b) => costs[a] - costs[b]);
  const added = new Set(unheld.slice(0, Math.max(0, lacking)));
  const minLots = problem.minLots.map((least, i) =>
    first.lots[i] > 0 || added.has(i) ? Math.max(least, 1 + (problem.oddLots?.[i] ?? 0)) : least,
  );
  const filled = search(
    { ...problem, minLots },
    { ...request, starts: [first.lots], work: work.inner(work.remaining / 8) },
  );
  const starts = [...(request.starts ?? []), ...("lots" in filled ? [filled.lots] : [])];
  const bound = "bound" in first ? first.bound : first.value;
  if ("lots" in filled && relativeGap(filled.value, bound) <= OPTIMALITY)
    return { status: "optimal", lots: filled.lots, value: filled.value };
  return combined(problem, { status: "unknown", bound }, search(problem, { ...request, starts }));
}

/** The best whole lots for a problem. The same problem and request always give the same lots. */
export function solve(problem: Problem, request: SolveRequest): Outcome {
  const { minNames, minWeight } = problem;
  const isDust = (cost: number) => cost > 0 && cost < DUST * capitalOf(problem);
  const floor =
    !request.maximise && !request.firstFound && !minWeight && minNames && lotCosts(problem).some(isDust) ? minNames : 0;
  return rechecked(problem, floor > 0 ? searchAboveFloorOnNames(problem, floor, request) : search(problem, request));
}
