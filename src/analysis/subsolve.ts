// The solves that an analysis is made of.
import { asSum, type LinearForm } from "../model/forms";
import type { Outcome } from "../model/outcome";
import type { Lots, Problem } from "../model/problem";
import type { Sum } from "../model/sums";
import type { Work } from "../model/work";
import type { Bounds } from "../results/analysis";
import { domainsOf } from "../solver/formulation/domains";
import { relaxSparsely, suitsBranchAndCut } from "../solver/linear";
import { relax, type Relaxed } from "../solver/mip/relax";
import type { SolveRequest } from "../solver/request";
import { solve } from "../solver/solve";
import { charge, giveUp } from "./effort";
import { SUBSOLVE_STEPS } from "./settings";

function setUpSteps({ prices, maxRisk, maxTracking }: Problem): number {
  const { fixed, perSecurity, varianceLimit } = SUBSOLVE_STEPS;
  return fixed + perSecurity * prices.length + ((maxRisk ?? maxTracking) === undefined ? 0 : varianceLimit);
}

/** A solve that stops after about `steps`, proven or not. */
export function solveWithin(problem: Problem, request: SolveRequest, steps: number): Outcome {
  charge(request.work, setUpSteps(problem));
  return solve(problem, { ...request, work: request.work.inner(steps) });
}

/** The greatest that the least of the forms can be with fractional lots; undefined if even then nothing fits. */
export function relaxWithin(problem: Problem, forms: readonly (LinearForm | Sum)[], work: Work): Relaxed | undefined {
  charge(work, setUpSteps(problem));
  const request = { work: work.inner(), maximise: forms };
  const aim = { kind: "linear", forms: forms.map((form) => asSum(problem, form)) } as const;
  return suitsBranchAndCut(problem) ? relaxSparsely(problem, request, aim) : relax(problem, { ...request, aim });
}

/** The proven answer to a request, or undefined if it is proven that there is none. Otherwise it gives up. */
export function solveExactly(problem: Problem, request: SolveRequest): Lots | undefined {
  const outcome = solveWithin(problem, request, Infinity);
  if (outcome.status === "infeasible") return undefined;
  if (outcome.status === "optimal") return outcome.lots;
  if (outcome.status === "feasible" && request.firstFound) return outcome.lots;
  return giveUp();
}

/** Most profit under the limits that future prices do not move. */
export function withoutFloor(problem: Problem): Problem {
  return { ...problem, goal: { kind: "profit" }, minProfit: undefined };
}

/** Finite bounds on lots that hold every feasible portfolio. */
export function lotBounds(problem: Problem): Bounds {
  const domains = domainsOf(problem);
  return { fewest: domains?.lower ?? problem.minLots, most: domains?.upper ?? problem.minLots };
}

/** `max_lots` counts the odd lot too, so with one the cap on whole lots must be a lot higher. */
const capFor = ({ oddLots }: Problem, security: number, most: number) => most + Math.ceil(oddLots?.[security] ?? 0);

/** The problem with these bounds on whole lots, which must lie within those of `lotBounds`. */
export function withinBounds(problem: Problem, { fewest, most }: Bounds): Problem {
  const maxLots = problem.oddLots ? most.map((count, i) => capFor(problem, i, count)) : most;
  return { ...problem, minLots: fewest, maxLots };
}

export function withEntry(values: Float64Array, index: number, value: number): Float64Array {
  const copy = values.slice();
  copy[index] = value;
  return copy;
}
