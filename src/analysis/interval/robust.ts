// ROBUST: one choice of lots for a whole box, by the least maximum regret or the best worst case.
import { relativeGap } from "../../model/outcome";
import type { Lots, Problem } from "../../model/problem";
import type { Work } from "../../model/work";
import type { Analysis, Box, RobustChoice, RobustRule } from "../../results/analysis";
import { giveUp, withinEffort } from "../effort";
import { REGRET } from "../settings";
import { solveExactly, solveWithin } from "../subsolve";
import { GainBox } from "./gainBox";
import { leastRegret } from "./leastRegret";

interface RobustRequest {
  readonly work: Work;
  readonly rule: RobustRule;
  /** A choice that effort left unproven, to go on from. */
  readonly earlier?: RobustChoice;
}

/** Undefined if it is proven that nothing fits. */
function bestWorstCase(box: GainBox, atLow: Problem, earlier?: RobustChoice): RobustChoice | undefined {
  const outcome = solveWithin(atLow, { work: box.work, starts: earlier && [earlier.lots] }, Infinity);
  if (outcome.status === "infeasible") return undefined;
  if (outcome.status === "unknown") return giveUp();
  const choice = { lots: outcome.lots, ...box.profitRange(box.profits.lineOf(outcome.lots)) };
  return outcome.status === "optimal"
    ? choice
    : { ...choice, bound: Math.min(outcome.bound, earlier?.bound ?? Infinity) };
}

/** Good lots for the middle of the box. Undefined if it is proven that nothing fits. */
function firstLots(box: GainBox, atLow: Problem): Lots | undefined {
  const { work, profits, middle } = box;
  const request = { work, maximise: [profits.objective(middle)] };
  const exact = solveWithin(atLow, request, REGRET.exactShare * work.limit);
  const isGood = !("bound" in exact) || ("lots" in exact && relativeGap(exact.value, exact.bound) <= REGRET.firstGap);
  const starts = "lots" in exact ? [exact.lots] : [];
  // These may be the lots that are shown when effort runs out, and a short search can end on the empty portfolio.
  const outcome = isGood ? exact : solveWithin(atLow, { ...request, gap: REGRET.firstGap, starts }, work.remaining / 3);
  if (outcome.status === "infeasible") return undefined;
  return "lots" in outcome ? outcome.lots : solveExactly(atLow, { ...request, firstFound: true });
}

/**
 * The lots with the least maximum regret, or the best worst case. They meet a profit floor at all prices in the box.
 */
export function robustChoice(problem: Problem, prices: Box, request: RobustRequest): Analysis<RobustChoice> {
  const { work, rule, earlier } = request;
  const box = new GainBox(problem, prices, work);
  const atLow = { ...problem, futurePrices: prices.low };
  const choose = () => {
    if (rule === "worst") return bestWorstCase(box, atLow, earlier);
    const lots = earlier?.lots ?? firstLots(box, atLow);
    return lots && leastRegret(box, atLow, { ...earlier, lots });
  };
  return withinEffort(() => {
    work.note({ done: 0 });
    const choice = choose();
    return choice ? { status: "complete", ...choice } : { status: "infeasible", problem: atLow };
  });
}
