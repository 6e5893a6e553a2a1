import { memoised } from "./memoise";
import type { Lots, Problem } from "./problem";

export function sumOf(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** Compensated, so that a long sum of costs is as exact as its terms. */
export function dot(left: ArrayLike<number>, right: ArrayLike<number>): number {
  let total = 0;
  let lost = 0;
  for (let i = 0; i < left.length; i++) {
    const term = left[i] * right[i];
    if (term === 0) continue;
    const next = total + term;
    lost += Math.abs(total) >= Math.abs(term) ? total - next + term : term - next + total;
    total = next;
  }
  return total + lost;
}

/** Entry by entry. A loop is several times quicker than a typed array's `map`, and every check of a portfolio needs this. */
export function products(left: Float64Array, right: Float64Array): Float64Array {
  const result = new Float64Array(left.length);
  for (let i = 0; i < result.length; i++) result[i] = left[i] * right[i];
  return result;
}

/** Σ |perLot × lots|, by which the rounding error of their product goes. */
export function magnitude(perLot: Float64Array, lots: Float64Array): number {
  let size = 0;
  for (let i = 0; i < lots.length; i++) size += Math.abs(perLot[i] * lots[i]);
  return size;
}

/** A difference cut to the 15 digits a cell holds, so that 10000.01 − 10000 is a cent and not nearly one. */
export function decimalDifference(minuend: number, subtrahend: number): number {
  const size = Math.max(Math.abs(minuend), Math.abs(subtrahend));
  if (size >= 1e14 || size < 1e-7) return minuend - subtrahend;
  let scale = 1e10;
  while (size * scale >= 1e15) scale /= 10;
  while (size * scale < 1e14) scale *= 10;
  return Math.round((minuend - subtrahend) * scale) / scale;
}

/** Money that one lot gains when its price rises by 1. */
export function lotScales({ volumes, fxRates }: Problem): Float64Array {
  return fxRates ? products(volumes, fxRates) : volumes;
}

export const lotCosts = memoised((problem: Problem) => products(problem.prices, lotScales(problem)));

/** What one lot of each security gains if it goes to these prices. */
export function lotGainsAt(problem: Problem, futurePrices: Float64Array): Float64Array {
  const scales = lotScales(problem);
  const { prices } = problem;
  const gains = new Float64Array(prices.length);
  for (let i = 0; i < gains.length; i++) gains[i] = decimalDifference(futurePrices[i], prices[i]) * scales[i];
  return gains;
}

export const lotGains = memoised((problem: Problem) => lotGainsAt(problem, problem.futurePrices));

/** All that is held along with these whole lots. */
export function withOddLots({ oddLots }: Pick<Problem, "oddLots">, lots: Lots): Float64Array {
  return oddLots ? lots.map((count, i) => count + oddLots[i]) : lots;
}

/** Cash on hand plus the value of what is held: the base of every weight. */
export function capitalOf(problem: Problem): number {
  return problem.held ? problem.budget + dot(withOddLots(problem, problem.held), lotCosts(problem)) : problem.budget;
}

export function hasFees(problem: Problem): boolean {
  return [problem.feeRate, problem.feeFixed, problem.feeMin].some((fees) => fees?.some((fee) => fee > 0));
}

/** The money that changes hands, fees aside, for ending with `count` lots of one security. */
export function orderValue({ held, prices, volumes, fxRates }: Problem, security: number, count: number): number {
  return Math.abs(count - (held?.[security] ?? 0)) * prices[security] * volumes[security] * (fxRates?.[security] ?? 1);
}

/** The fee for ending with `count` lots of one security. */
export function tradeFee(problem: Problem, security: number, count: number): number {
  const { held, feeRate, feeFixed, feeMin } = problem;
  if (count === (held?.[security] ?? 0)) return 0;
  const fee = orderValue(problem, security, count) * (feeRate?.[security] ?? 0) + (feeFixed?.[security] ?? 0);
  return Math.max(fee, feeMin?.[security] ?? 0);
}

export function totalFees(problem: Problem, lots: Lots): number {
  if (!problem.feeRate && !problem.feeFixed && !problem.feeMin) return 0;
  return lots.reduce((total, count, i) => total + tradeFee(problem, i, count), 0);
}

/** Purchases plus sales, in money. */
export function tradedValue(problem: Problem, lots: Lots): number {
  return lots.reduce((total, count, i) => total + orderValue(problem, i, count), 0);
}

/** How far a sum of this size may pass its limit: enough for binary rounding, never as much as a cent. */
export function allowance(size: number): number {
  const amount = Math.abs(size);
  return Math.max(Math.min(1e-12 * amount, 1e-3), 2 * Number.EPSILON * amount);
}

/** vᵀMv for a symmetric M, and never below 0. */
export function quadraticForm(matrix: Float64Array, vector: Float64Array): number {
  const used: number[] = [];
  for (let i = 0; i < vector.length; i++) if (vector[i] !== 0) used.push(i);
  let total = 0;
  for (let at = 0; at < used.length; at++) {
    const i = used[at];
    const start = i * vector.length;
    let below = 0;
    for (let k = 0; k < at; k++) below += matrix[start + used[k]] * vector[used[k]];
    total += (2 * below + matrix[start + i] * vector[i]) * vector[i];
  }
  return Math.max(0, total);
}
