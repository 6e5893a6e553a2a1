// The branch and cut, for problems whose goal and limits are all sums. docs/linear.md describes the method.
import { asSum } from "../../model/forms";
import { constraintsOf, type LimitName } from "../../model/limits/table";
import type { Outcome } from "../../model/outcome";
import type { Problem } from "../../model/problem";
import { linearScoring } from "../formulation/compile";
import { domainsOf } from "../formulation/domains";
import type { Scoring } from "../formulation/program";
import { ActivityBounds, rowsOf } from "../formulation/rows";
import { Incumbent } from "../mip/incumbent";
import { type Extension, type SolveRequest, withGrace } from "../request";
import { FORMULATION_TOLERANCES } from "../tolerances";
import { formulate, type LinearAim } from "./formulate";
import { NO_CUTOFF, type Quest } from "./program";
import { Relaxation } from "./relaxation";
import { minimise } from "./search";

/** For reading each position and each limit. */
const STEPS_PER_PART = 500;

/** Past this many lots a count has too few digits left to tell whether it is whole, or whether its gate is shut. */
const MOST_LOTS = 1e10;

/** Whether the branch and cut may be used at all. The tree in solver/mip needs no such test, as it rounds with a margin. */
export const tellsLotsApart = (problem: Problem): boolean =>
  domainsOf(problem)?.upper.every((lots) => lots <= MOST_LOTS) ?? true;

/** Under these limits it is the quicker method. With just a few dense rows, the tree in solver/mip is. */
const SUITED: readonly LimitName[] = ["requires", "excludes", "name_limits", "needs"];

/** Whether a problem with a linear goal is one for the branch and cut. */
export function suitsBranchAndCut(problem: Problem): boolean {
  const constraints = constraintsOf(problem);
  return (
    constraints.every(({ kind }) => kind === "linear" || kind === "security") &&
    constraints.some(({ name }) => SUITED.includes(name)) &&
    tellsLotsApart(problem)
  );
}

function scoringOf(bounds: ActivityBounds, aim: LinearAim, extension?: Extension): Scoring {
  if (aim.kind === "linear") return linearScoring(bounds, aim).scoring;
  if (!extension) throw new Error("A variable to aim at needs an extension.");
  const { scale, variable } = aim;
  const [least, most] = [extension.lower[variable], extension.upper[variable] + FORMULATION_TOLERANCES.GOAL_MARGIN];
  return { scoreOf: (value) => value / scale, valueOf: (score) => score * scale, least, most };
}

/** Undefined if some limit cannot be met by any whole lots. */
function compile(problem: Problem, request: SolveRequest, aim: LinearAim, extension?: Extension) {
  const { work, nonNegative = [] } = request;
  const domains = domainsOf(problem);
  if (!domains) return undefined;
  if (!tellsLotsApart(problem)) throw new Error("The branch and cut cannot count so many lots.");
  const bounds = new ActivityBounds(problem, domains);
  const limits = rowsOf(
    problem,
    bounds,
    nonNegative.map((form) => asSum(problem, form)),
  );
  work.spend(STEPS_PER_PART * (domains.lower.length + limits.length));
  if (limits.some(({ lower, upper }) => lower > upper)) return undefined;
  const scoring = scoringOf(bounds, aim, extension);
  return { scoring, domains, ...formulate(problem, domains, limits, { aim, scoring, extension }) };
}

/** The optimum in fractions of lots, and a true bound. Undefined if even fractions cannot keep the limits. */
export function relaxSparsely(problem: Problem, request: SolveRequest, aim: LinearAim) {
  const compiled = compile(problem, request, aim);
  if (!compiled) return undefined;
  const { program, scoring, fractionsAt } = compiled;
  const relaxation = new Relaxation(program, request.work);
  const score = relaxation.solve(program, Infinity);
  return score === Infinity ? undefined : { lots: fractionsAt(relaxation.values), bound: scoring.valueOf(score) };
}

export function branchAndCut(problem: Problem, request: SolveRequest, aim: LinearAim, extension?: Extension): Outcome {
  const { mustBeat, starts = [] } = request;
  const work = withGrace(request);
  const compiled = compile(problem, request, aim, extension);
  if (!compiled) return { status: "infeasible" };
  const { program, scoring, domains, lotsAt, valuesOf } = compiled;
  const incumbent = new Incumbent(problem, { ...request, work, aim }, scoring);
  for (const lots of [...starts, problem.held ?? []].flat()) incumbent.offer(lots);
  if (incumbent.settled) return incumbent.outcome();
  const quest: Quest = {
    work,
    cutoff: () => (incumbent.lots || mustBeat !== undefined ? incumbent.cutoff : NO_CUTOFF),
    isOver: () => incumbent.settled || (incumbent.lots ? request.work : work).exhausted,
    offer: (values) => incumbent.offer(lotsAt(values)),
  };
  const onBound = (bound: number) => incumbent.raiseBound(Math.min(bound, incumbent.cutoff));
  minimise(program, quest, incumbent.lots && valuesOf(incumbent.lots), onBound);
  // As a start it would be too poor to search around.
  if (!incumbent.lots) incumbent.offer(domains.lower);
  return incumbent.outcome();
}
