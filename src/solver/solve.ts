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
import { TailSearch } from "./tail/tailSearch";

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
      if (suitsBranchAndCut(problem)) return branchAndCut(problem, request, objective);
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

/** Made-up names count as proven within this share of the optimum without them: what its own proof leaves of 1e-9. */
const COST_OF_DUST = 1e-10;

const namesOf = (lots: Lots) => lots.filter((count) => count > 0).length;

/** The same names and as many more as are lacking, those with the cheapest lots, each held to one lot or more. */
function withNamesMadeUp(problem: Problem, lots: Lots, floor: number): Problem {
  const { minLots, maxLots, oddLots } = problem;
  const costs = lotCosts(problem);
  const unheld = [...costs.keys()].filter((i) => lots[i] <= 0 && maxLots[i] >= 1).sort((a, b) => costs[a] - costs[b]);
  const added = new Set(unheld.slice(0, Math.max(0, floor - namesOf(lots))));
  const isNamed = (i: number) => lots[i] > 0 || added.has(i);
  return {
    ...problem,
    minLots: minLots.map((least, i) => (isNamed(i) ? Math.max(least, 1 + (oddLots?.[i] ?? 0)) : least)),
  };
}

/**
 * Single lots meet a floor on names at almost no cost. Yet it gives every position two pieces, and with fine lots its row leaves
 * the pivots no digits. So it is left out at first, and any names that are lacking are then made up.
 */
function searchAboveFloorOnNames(problem: Problem, floor: number, request: SolveRequest): Outcome {
  const { work, starts = [] } = request;
  const share = work.relayed(
    (standing) => (standing.lots && namesOf(standing.lots) < floor ? {} : standing),
    work.remaining / 2,
  );
  const free = search({ ...problem, minNames: undefined }, { ...request, work: share });
  if (!("lots" in free)) return free.status === "infeasible" ? free : search(problem, request);
  if (namesOf(free.lots) >= floor && (free.status === "optimal" || !share.exhausted)) return free;
  const bound = "bound" in free ? free.bound : free.value;
  const madeUp = search(withNamesMadeUp(problem, free.lots, floor), {
    ...request,
    starts: [free.lots],
    work: work.inner(work.remaining / 8),
  });
  if ("lots" in madeUp && free.status === "optimal" && relativeGap(madeUp.value, bound) <= COST_OF_DUST)
    return { status: "optimal", lots: madeUp.lots, value: madeUp.value };
  const last = search(problem, { ...request, starts: "lots" in madeUp ? [...starts, madeUp.lots] : starts });
  return combined(problem, { status: "unknown", bound }, last);
}

/** The best whole lots for a problem. The same problem and request always give the same lots. */
export function solve(problem: Problem, request: SolveRequest): Outcome {
  const { minNames, minWeight, maxLots } = problem;
  const isFloorCheap = !minWeight && maxLots.some((most) => most > 1) && !request.maximise && !request.firstFound;
  return rechecked(
    problem,
    minNames && isFloorCheap ? searchAboveFloorOnNames(problem, minNames, request) : search(problem, request),
  );
}
