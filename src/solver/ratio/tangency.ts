// The best ratio with fractional lots: the tangency portfolio, and the bound that it gives.
import { figuresOf } from "../../model/figures";
import { asSum, type LinearForm, formValue } from "../../model/forms";
import { capitalOf, dot, lotCosts, products, withOddLots } from "../../model/money";
import type { Problem } from "../../model/problem";
import type { Work } from "../../model/work";
import type { Searcher } from "../searcher";

/** An excess profit below this share of the capital is rounding, and counts as none. */
export const LEAST_EXCESS = 1e-12;
/** The iterations stop at this relative change. The bound is true wherever they stop. */
const CONVERGED = 1e-11;
const MOST_ROUNDS = 12;

export interface RatioProblem {
  readonly problem: Problem;
  /** The ratio's numerator, in money. */
  readonly form: LinearForm;
  readonly searcher: Searcher;
}

export interface RatioPoint {
  readonly lots: Float64Array;
  /** In money. */
  readonly excess: number;
  readonly deviation: number;
}

export function pointAt({ problem, form }: RatioProblem, lots: Float64Array): RatioPoint {
  const { fees, capital, risk = 0 } = figuresOf({ ...problem, scenarios: undefined }, lots);
  return { lots, excess: formValue(form, lots, fees), deviation: risk * capital };
}

/**
 * Each c > 0 gives an efficient portfolio, that of the least σ² − 2c × excess. The tangency portfolio has
 * c = σ² / excess, and the secant method finds that fixed point. `start` has an excess above 0.
 */
export function tangencyPoint(given: RatioProblem, start: RatioPoint, work: Work): RatioPoint {
  const { problem, form, searcher } = given;
  const slopeAt = ({ deviation, excess }: RatioPoint) => (deviation * deviation) / excess;
  let best = start;
  let last: { slope: number; error: number } | undefined;
  for (let round = 0, slope = slopeAt(start); round < MOST_ROUNDS && slope > 0 && !work.exhausted; round++) {
    const aim = {
      kind: "slice",
      form,
      from: best.excess,
      to: best.excess,
      ratio: Math.sqrt(best.excess / slope),
    } as const;
    const relaxed = searcher.relax({ ...problem, maxRisk: undefined }, { work, aim });
    const point = relaxed && pointAt(given, relaxed.lots);
    if (!point || !(point.excess > 0)) break;
    const gain = (point.excess * best.deviation) / (best.excess * point.deviation) - 1;
    if (gain > -CONVERGED) best = point;
    const error = slopeAt(point) - slope;
    if (Math.abs(error) <= CONVERGED * slope) break;
    const secant = last && slope - (error * (slope - last.slope)) / (error - last.error);
    last = { slope, error };
    slope = secant && secant > 0 && Number.isFinite(secant) ? secant : slope + error;
  }
  return best;
}

/** The linear form that touches the standard deviation at a point, and by Cauchy–Schwarz is nowhere above it. */
function deviationTangent(problem: Problem, matrix: Float64Array, { lots, deviation }: RatioPoint) {
  const costs = lotCosts(problem);
  const money = products(withOddLots(problem, lots), costs);
  const size = costs.length;
  const perLot = costs.map((cost, i) => (cost * dot(matrix.subarray(i * size, (i + 1) * size), money)) / deviation);
  return { perLot, constant: problem.oddLots ? dot(perLot, problem.oddLots) : 0 };
}

/** No portfolio has a lower standard deviation, in money. */
function leastDeviation({ problem, searcher }: RatioProblem, work: Work): number {
  const aim = { kind: "quadratic", covariance: problem.covariance } as const;
  return Math.max(0, searcher.relax(problem, { work, aim })?.bound ?? 0) * capitalOf(problem);
}

/**
 * No portfolio's ratio is above λ if excess − λ × tangent is nowhere above 0, which is a linear programme.
 * Dinkelbach's method raises λ until that holds. The nearer the point is to the tangency portfolio, the lower the bound.
 */
export function ratioBound(given: RatioProblem, point: RatioPoint, work: Work): number {
  const { problem, form, searcher } = given;
  const { covariance } = problem;
  if (!covariance || covariance.ridge || !(point.deviation > 0)) return Infinity;
  const tangent = deviationTangent(problem, covariance.matrix, point);
  work.spend(4 * covariance.matrix.length);
  let ratio = point.excess / point.deviation;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    ratio *= 1 + CONVERGED;
    const perLot = form.perLot.map((gain, i) => gain - ratio * tangent.perLot[i]);
    const surplus = { perLot, feeWeight: form.feeWeight, constant: (form.constant ?? 0) - ratio * tangent.constant };
    const relaxed = searcher.relax(problem, { work, aim: { kind: "linear", forms: [asSum(problem, surplus)] } });
    if (!relaxed || relaxed.bound <= LEAST_EXCESS * capitalOf(problem)) return ratio;
    const below = dot(tangent.perLot, relaxed.lots) + tangent.constant;
    if (!Number.isFinite(relaxed.bound)) break;
    // A higher λ only adds to the surplus of a hedge. But no surplus lifts a ratio by more than itself over the least risk.
    if (!(below > 0)) return ratio + relaxed.bound / leastDeviation(given, work);
    ratio += relaxed.bound / below;
  }
  return Infinity;
}
