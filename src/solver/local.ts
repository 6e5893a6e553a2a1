// The paper's local method, which proves nothing.
import { isBetter } from "../model/goals";
import type { Outcome } from "../model/outcome";
import type { Lots, Problem } from "../model/problem";
import type { Work } from "../model/work";
import { rechecked, valueIfFeasible } from "./feasibility";
import { domainsOf } from "./formulation/domains";
import { localSearch } from "./heuristics/localSearch";
import { seededRandom } from "./heuristics/random";
import { relax } from "./mip/relax";
import { objectiveFor } from "./request";
import { solve } from "./solve";
import { SEARCH_TOLERANCES } from "./tolerances";

const ROUNDINGS = 200;

export interface LocalRequest {
  readonly work: Work;
  readonly seed: number;
  /** Stop when a round improves the goal by less than this share. */
  readonly accuracy: number;
}

function roundAtRandom(problem: Problem, fractions: Float64Array, { work, seed }: LocalRequest): Lots | undefined {
  const random = seededRandom(seed);
  for (let attempt = 0; attempt < ROUNDINGS && !work.exhausted; attempt++) {
    // Later attempts lean further down or up, as a cap or a floor may be what is in the way.
    const lean = ((attempt % 2 === 0 ? -1 : 1) * attempt) / ROUNDINGS;
    const lots = fractions.map((fraction) => {
      const below = Math.max(0, Math.floor(fraction + 1e-7));
      return fraction - below > 1e-7 && random() < fraction - below + lean ? below + 1 : below;
    });
    if (valueIfFeasible(problem, { work }, lots) !== undefined) return lots;
  }
  return undefined;
}

/** The paper's quasi-optimal method: round the continuous optimum at random, then improve it by local search. */
export function solveLocally(problem: Problem, request: LocalRequest): Outcome {
  const { work, accuracy } = request;
  const aim = objectiveFor(problem, {});
  // Rounding and exchanges of one lot are defined for the paper's goals and limits alone.
  if (aim.kind === "ratio" || aim.kind === "tail" || problem.maxCvar !== undefined) return solve(problem, { work });
  const domains = domainsOf(problem);
  const relaxed = relax(problem, { work, aim });
  if (!domains || !relaxed) return solve(problem, { work });

  let lots = roundAtRandom(problem, relaxed.lots, request);
  if (!lots) {
    // Rounding cannot meet a limit such as a cap on names, so the search supplies a first portfolio.
    const first = solve(problem, { work, firstFound: true });
    if (first.status !== "feasible") return first;
    lots = first.lots;
  }
  let value = valueIfFeasible(problem, { work }, lots) ?? 0;
  const emptyValue = valueIfFeasible(problem, { work }, domains.lower);
  if (emptyValue !== undefined && isBetter(problem, emptyValue, value)) [lots, value] = [domains.lower, emptyValue];

  work.note({ bound: relaxed.bound });
  ({ lots, value } = localSearch(problem, domains, { lots, value }, work, accuracy));
  const proven =
    !isBetter(problem, relaxed.bound, value) ||
    Math.abs(relaxed.bound - value) < Math.min(0.5, SEARCH_TOLERANCES.OPTIMALITY * Math.abs(value));
  const { bound } = relaxed;
  return rechecked(problem, proven ? { status: "optimal", lots, value } : { status: "feasible", lots, value, bound });
}
