// The branch and cut, for problems whose goal and limits are all sums. docs/linear.md describes the method.
import { asSum } from "../../model/forms";
import type { Objective } from "../../model/goals";
import type { Outcome } from "../../model/outcome";
import type { Problem } from "../../model/problem";
import { feeTerms, type Sum } from "../../model/sums";
import type { Domains } from "../formulation/domains";
import type { Scoring } from "../formulation/program";
import { ActivityBounds, rowsOf } from "../formulation/rows";
import { Incumbent } from "../mip/incumbent";
import type { SolveRequest } from "../request";
import { FORMULATION_TOLERANCES } from "../tolerances";
import { formulate } from "./formulate";
import { NO_CUTOFF, type Quest } from "./program";
import { minimise } from "./search";

type LinearObjective = Extract<Objective, { kind: "linear" }>;

function scoringOf(bounds: ActivityBounds, { forms, isNegated }: LinearObjective): Scoring {
  const activities = forms.map((form) => bounds.of(form));
  const scale = Math.max(...activities.map(({ typical }) => typical));
  const reach = (side: number) =>
    Math.min(...forms.map(({ constant }, k) => constant + side * activities[k].size)) / scale +
    side * FORMULATION_TOLERANCES.GOAL_MARGIN;
  const step = forms.length === 1 && !isNegated ? bounds.unitOf(forms[0]) : undefined;
  const sign = isNegated ? 1 : -1;
  return {
    scoreOf: (value) => (sign * value) / scale,
    valueOf: (score) => sign * score * scale,
    least: -reach(1),
    most: -reach(-1),
    granularity: step === undefined ? undefined : { step, offset: forms[0].constant },
  };
}

/** However low the effort, a first portfolio may take this long. */
const GRACE_STEPS = 1e9;
/** For reading each position and each limit. */
const STEPS_PER_PART = 500;

/**
 * `separate` stands for a limit that is not a sum. Given fractional lots, it returns sums of lots and fees that every
 * portfolio keeps at 0 or more.
 */
export function branchAndCut(
  problem: Problem,
  request: SolveRequest,
  domains: Domains,
  objective: LinearObjective,
  separate?: (lots: Float64Array) => Sum[],
): Outcome {
  const { maximise, nonNegative, mustBeat, starts = [] } = request;
  // The re-solves of an analysis want a proof or nothing, so they get no grace.
  const isResolve = [maximise, nonNegative, mustBeat].some((part) => part !== undefined);
  const work = request.work.atLeast(
    isResolve || request.work.exhausted || request.without?.includes("grace") ? 0 : GRACE_STEPS,
  );
  const bounds = new ActivityBounds(problem, domains);
  const limits = rowsOf(problem, bounds, nonNegative?.map((form) => asSum(problem, form)) ?? []);
  if (limits.some(({ lower, upper }) => lower > upper)) return { status: "infeasible" };
  const scoring = scoringOf(bounds, objective);
  const incumbent = new Incumbent(problem, { ...request, work, aim: objective }, scoring, () => ({
    status: "infeasible",
  }));
  for (const lots of [...starts, problem.held ?? []].flat()) incumbent.offer(lots);
  if (incumbent.settled) return incumbent.outcome();

  const later = separate ? feeTerms(problem, 1) : [];
  const { program, lotsAt, wholeLotsAt, valuesOf, cutFor } = formulate(problem, domains, limits, {
    ...objective,
    scoring,
    later,
  });
  work.spend(STEPS_PER_PART * (domains.lower.length + limits.length));
  const quest: Quest = {
    work,
    cutoff: () => (incumbent.lots || mustBeat !== undefined ? incumbent.cutoff : NO_CUTOFF),
    isOver: () => incumbent.settled || (incumbent.lots ? request.work : work).exhausted,
    offer: (values) => incumbent.offer(wholeLotsAt(values)),
    separate:
      separate &&
      ((values) => {
        const cuts = separate(lotsAt(values)).map(cutFor);
        work.spend(100 * (1 + cuts.length) * program.cost.length);
        return cuts;
      }),
  };
  const onBound = (bound: number) => incumbent.raiseBound(Math.min(bound, incumbent.cutoff));
  minimise(program, quest, incumbent.lots && valuesOf(incumbent.lots), onBound);
  return incumbent.outcome();
}
