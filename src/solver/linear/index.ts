// The branch and cut, for problems whose goal and limits are all sums. docs/linear.md describes the method.
import { asSum } from "../../model/forms";
import { constraintsOf, type LimitName } from "../../model/limits/table";
import type { Outcome } from "../../model/outcome";
import type { Problem } from "../../model/problem";
import { linearScoring } from "../formulation/compile";
import type { Domains } from "../formulation/domains";
import type { Scoring } from "../formulation/program";
import { ActivityBounds, rowsOf } from "../formulation/rows";
import { Incumbent } from "../mip/incumbent";
import { type Extension, type SolveRequest, withGrace } from "../request";
import { FORMULATION_TOLERANCES } from "../tolerances";
import { formulate, type LinearAim } from "./formulate";
import { NO_CUTOFF, type Quest } from "./program";
import { minimise } from "./search";

/** For reading each position and each limit. */
const STEPS_PER_PART = 500;

/** Under these limits it is the quicker method. With just a few dense rows, the tree in solver/mip is. */
const SUITED: readonly LimitName[] = ["requires", "excludes", "name_limits", "needs"];

/** Whether a problem with a linear goal is one for the branch and cut. */
export function suitsBranchAndCut(problem: Problem): boolean {
  const constraints = constraintsOf(problem);
  return (
    constraints.every(({ kind }) => kind === "linear" || kind === "security") &&
    constraints.some(({ name }) => SUITED.includes(name))
  );
}

function scoringOf(bounds: ActivityBounds, aim: LinearAim, extension?: Extension): Scoring {
  if (aim.kind === "linear") return linearScoring(bounds, aim).scoring;
  if (!extension) throw new Error("A variable to aim at needs an extension.");
  const { scale, variable } = aim;
  const [least, most] = [extension.lower[variable], extension.upper[variable] + FORMULATION_TOLERANCES.GOAL_MARGIN];
  return { scoreOf: (value) => value / scale, valueOf: (score) => score * scale, least, most };
}

export function branchAndCut(
  problem: Problem,
  request: SolveRequest,
  domains: Domains,
  aim: LinearAim,
  extension?: Extension,
): Outcome {
  const { nonNegative = [], mustBeat, starts = [] } = request;
  const work = withGrace(request);
  const bounds = new ActivityBounds(problem, domains);
  const limits = rowsOf(
    problem,
    bounds,
    nonNegative.map((form) => asSum(problem, form)),
  );
  if (limits.some(({ lower, upper }) => lower > upper)) return { status: "infeasible" };
  const scoring = scoringOf(bounds, aim, extension);
  const incumbent = new Incumbent(problem, { ...request, work, aim }, scoring);
  for (const lots of [...starts, problem.held ?? []].flat()) incumbent.offer(lots);
  if (incumbent.settled) return incumbent.outcome();

  const { program, lotsAt, valuesOf } = formulate(problem, domains, limits, { aim, scoring, extension });
  work.spend(STEPS_PER_PART * (domains.lower.length + limits.length));
  const quest: Quest = {
    work,
    cutoff: () => (incumbent.lots || mustBeat !== undefined ? incumbent.cutoff : NO_CUTOFF),
    isOver: () => incumbent.settled || (incumbent.lots ? request.work : work).exhausted,
    offer: (values) => incumbent.offer(lotsAt(values)),
  };
  const onBound = (bound: number) => incumbent.raiseBound(Math.min(bound, incumbent.cutoff));
  minimise(program, quest, incumbent.lots && valuesOf(incumbent.lots), onBound);
  return incumbent.outcome();
}
