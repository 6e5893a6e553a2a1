// Black and Litterman's expected returns: those at which the market's weights are best, moved towards some views.
// All returns here are above that of cash.
import { dot } from "../model/money";
import type { Covariance } from "../model/problem";
import { cholesky, times } from "../model/matrix";

export interface Market {
  /** They add up to 1. */
  readonly weights: Float64Array;
  readonly riskAversion: number;
}

/** That a mix of securities, with those that it is set against below 0, will earn `expected`. */
export interface View {
  readonly mix: Float64Array;
  readonly expected: number;
  /** Above 0, and 1 for certainty. */
  readonly confidence: number;
}

/** A view whose variance the others explain to within this share adds nothing but rounding to them. */
const DEPENDENT = 1e-12;

const impliedReturns = (matrix: Float64Array, { weights, riskAversion }: Market) =>
  times(matrix, weights).map((value) => riskAversion * value);

/** Fails at the first view that has no risk, or that is certain and is settled by the certain ones before it. */
export function blackLitterman(
  { matrix }: Covariance,
  market: Market,
  views: readonly View[],
): { returns: Float64Array } | { failsAt: number } {
  const implied = impliedReturns(matrix, market);
  const exposures = views.map(({ mix }) => times(matrix, mix));
  const among = Float64Array.from(views.flatMap(({ mix }) => exposures.map((other) => dot(mix, other))));
  const variances = Float64Array.from(views, (_, k) => among[k * (views.length + 1)]);
  const doubts = variances.map((variance, k) => (variance * (1 - views[k].confidence)) / views[k].confidence);
  const { failingRow, solve } = cholesky(among, views.length);
  const failsAt = failingRow(doubts.map((doubt, k) => doubt - DEPENDENT * variances[k]));
  if (failsAt >= 0) return { failsAt };
  failingRow(doubts);
  const pulls = solve(Float64Array.from(views, ({ mix, expected }) => expected - dot(mix, implied)));
  return { returns: implied.map((value, i) => exposures.reduce((sum, own, k) => sum + own[i] * pulls[k], value)) };
}

/** The same with each forecast as a view on its own security. Then (C + Ω)x = Q − π, and the result is Q − Ωx. */
export function temperedReturns(
  { matrix, ridge }: Covariance,
  market: Market,
  forecasts: Float64Array,
  trust: number,
): Float64Array {
  const implied = impliedReturns(matrix, market);
  if (trust === 0) return implied;
  const size = forecasts.length;
  // A riskless security has a row of zeros, and any variance of its own gives it the limit: `trust` × its forecast.
  const standIn = forecasts.map((_, i) => (matrix[i * (size + 1)] > 0 ? 0 : 1));
  const doubts = standIn.map((extra, i) => ((matrix[i * (size + 1)] + extra) * (1 - trust)) / trust);
  const { failingRow, solve } = cholesky(matrix, size);
  const factors = (extra?: Float64Array) =>
    failingRow(doubts.map((doubt, i) => doubt + standIn[i] + (extra?.[i] ?? 0))) < 0;
  // Only a trust that is 1 but for rounding fails both.
  if (!factors() && !factors(ridge)) return forecasts;
  const pulls = solve(forecasts.map((forecast, i) => forecast - implied[i]));
  return forecasts.map((forecast, i) => forecast - doubts[i] * pulls[i]);
}
