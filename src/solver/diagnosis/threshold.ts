// The least that a measure can be, for remedies and for the ends of a frontier.
import { figuresOf } from "../../model/figures";
import type { Lots, Problem } from "../../model/problem";
import type { Work } from "../../model/work";
import { solve } from "../solve";

/** Figures closer than this count as equal: the precision to which an optimum is proven. */
const DISTINCT = 1e-9;

export interface Least {
  readonly value: number;
  readonly lots: Lots;
  readonly proven: boolean;
}

/** Some portfolio that keeps every limit, "none" if it is proven that there is none, or else "unknown". */
export function anyPortfolio(problem: Problem, work: Work): Lots | "none" | "unknown" {
  const outcome = solve(problem, { work, firstFound: true });
  if (outcome.status === "infeasible") return "none";
  return outcome.status === "unknown" ? "unknown" : outcome.lots;
}

/**
 * The least that `measure` can be, by bisection on a cap, for measures that the solver takes as a limit but not as a
 * goal. It starts from feasible lots and a floor under the measure.
 */
export function leastByBisection(
  capped: (cap: number) => Problem,
  measure: (lots: Lots) => number,
  start: { readonly lots: Lots; readonly floor: number },
  work: Work,
): Least {
  let { lots, floor } = start;
  let halves = true;
  for (;;) {
    const value = measure(lots);
    const justUnder = value - DISTINCT * Math.abs(value || start.floor);
    if (justUnder <= floor) return { value, lots, proven: true };
    const cap = halves ? (floor + justUnder) / 2 : justUnder;
    const found = anyPortfolio(capped(cap), work);
    if (found === "unknown") return { value, lots, proven: false };
    if (found === "none") floor = cap;
    else lots = found;
    halves = found !== "none";
  }
}

/** The least risk that the problem's other limits allow, on any basis. */
export function leastRisk(problem: Problem, work: Work): Least | "none" | "unknown" {
  const unlimited = { ...problem, maxRisk: undefined };
  if (problem.riskBasis === "budget") {
    const outcome = solve({ ...unlimited, goal: { kind: "risk" } }, { work });
    if (outcome.status === "infeasible") return "none";
    return outcome.status === "unknown" ? "unknown" : { ...outcome, proven: outcome.status === "optimal" };
  }
  const capped = (maxRisk?: number): Problem => ({ ...problem, goal: { kind: "profit" }, maxRisk });
  const riskless = anyPortfolio(capped(0), work);
  const lots = riskless === "none" ? anyPortfolio(capped(), work) : riskless;
  if (typeof lots === "string") return lots;
  return leastByBisection(capped, (found) => figuresOf(problem, found).risk ?? 0, { lots, floor: 0 }, work);
}
