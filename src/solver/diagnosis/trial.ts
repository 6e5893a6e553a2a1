// Tries a suggested value as its user would. The search that found the value had another goal, so its success says little.
import { constraintsOf, type Limit, withLimitAt, withoutLimits } from "../../model/limits/table";
import { capitalOf } from "../../model/money";
import type { Problem } from "../../model/problem";
import { scaledSum } from "../../model/sums";
import { Work } from "../../model/work";
import type { SolveRequest } from "../request";
import { solve } from "../solve";
import { isSameLimit } from "./optionalLimits";

/** A value works if the search has a portfolio within this share of its effort, or within these steps. */
const SHARE_OF_EFFORT = 0.05;
const LEAST_STEPS = 2e8;

class Verdict extends Error {
  constructor(readonly works: boolean) {
    super();
  }
}

/** One cell of a block, such as one group's cap, becomes a further limit of the request. */
function withValue(problem: Problem, limit: Limit): [Problem, SolveRequest["nonNegative"]] {
  const { name, side, index, value } = limit;
  const constraint = constraintsOf(problem).find((each) => isSameLimit(each, limit));
  if (index === undefined || constraint?.kind !== "linear") return [withLimitAt(problem, name, value), undefined];
  const { sum, isShare } = constraint;
  const excess = { ...sum, constant: sum.constant - value * (isShare ? capitalOf(problem) : 1) };
  return [withoutLimits(problem, [limit]), [scaledSum(excess, side === "least" ? 1 : -1)]];
}

/** Whether the search for the problem's own goal soon has a portfolio, with one limit at a new value. */
export function worksWith(problem: Problem, limit: Limit, effort: Work): boolean {
  const [changed, nonNegative] = withValue(problem, limit);
  // The meter has the full effort, since the search's path depends on it, and is left by a throw.
  const meter: Work = new Work(effort.limit, () => {
    if (meter.steps > Math.max(LEAST_STEPS, SHARE_OF_EFFORT * effort.limit)) throw new Verdict(false);
  });
  const work = meter.relayed((standing) => {
    if (standing.lots) throw new Verdict(true);
    return standing;
  });
  try {
    return "lots" in solve(changed, { work, nonNegative });
  } catch (error) {
    if (error instanceof Verdict) return error.works;
    throw error;
  } finally {
    effort.spend(meter.steps);
  }
}
