// Judges the lots that a search meets by the model itself, and never by the program that was made from it.
import { PortError } from "../model/errors";
import { figuresOf, goalValue } from "../model/figures";
import { asSum } from "../model/forms";
import { targetsOf } from "../model/goals";
import { isFeasible, limitUses } from "../model/limits/check";
import { allowance } from "../model/money";
import type { Outcome } from "../model/outcome";
import type { Lots, Problem } from "../model/problem";
import { evaluate } from "../model/sums";
import type { SolveRequest } from "./request";

const STEPS_PER_SECURITY = 150;
/** Mostly for sorting the losses. */
const STEPS_PER_SCENARIO = 150;

/** Judges lots against the raw inputs: their value for the request's goal, or undefined if they break a limit. */
export function valueIfFeasible(problem: Problem, request: SolveRequest, lots: Lots): number | undefined {
  request.onJudged?.(lots);
  const figures = figuresOf(problem, lots);
  const held =
    targetsOf(problem) || problem.benchmark ? lots.length : lots.reduce((count, n) => count + Math.sign(n), 0);
  request.work.spend(2000 + STEPS_PER_SECURITY * lots.length + (problem.covariance ? 3 * held * held : 0));
  if (problem.scenarios) request.work.spend(problem.scenarios.returns.length * (STEPS_PER_SCENARIO + 2 * held));
  const keepsFurther = (request.nonNegative ?? []).every((form) => {
    const { value, size } = evaluate(problem, asSum(problem, form), lots);
    return value >= -allowance(size);
  });
  if (!keepsFurther || !isFeasible(problem, lots, figures)) return undefined;
  if (!request.maximise) return goalValue(problem, figures);
  return request.maximise.reduce(
    (least, form) => Math.min(least, evaluate(problem, asSum(problem, form), lots).value),
    Infinity,
  );
}

/** The exit of every solve. Lots that break a limit are a defect of ours, and must never pass for an answer. */
export function rechecked(problem: Problem, outcome: Outcome): Outcome {
  if (!("lots" in outcome)) return outcome;
  const isCount = (lots: number, i: number) =>
    Number.isInteger(lots) || (problem.sellsOddLots && -lots === problem.oddLots?.[i]);
  const isWhole = outcome.lots.length === problem.prices.length && outcome.lots.every(isCount);
  if (isWhole && isFeasible(problem, outcome.lots)) return outcome;
  const broken = isWhole ? limitUses(problem, outcome.lots).find(({ holds }) => !holds)?.name : "whole lots";
  throw new PortError("#N/A", `The answer failed its last check (${broken}), so none is given. Please report this.`);
}
