// Means, betas and covariances of returns. `weights` add up to 1; without them every return counts alike.
import { dot, products, sumOf } from "../model/money";
import { gramMatrix, paddedRows } from "../model/matrix";

/** For a base and an exponent of 0 or more, from roots and products alone: Math.pow differs between engines in its last digit. */
export function power(base: number, exponent: number): number {
  let result = 1;
  for (let whole = Math.floor(exponent), factor = base; whole > 0; whole = Math.floor(whole / 2), factor *= factor) {
    if (whole % 2 === 1) result *= factor;
  }
  for (let rest = exponent % 1, factor = Math.sqrt(base); rest > 0; factor = Math.sqrt(factor)) {
    rest *= 2;
    if (rest >= 1) [result, rest] = [result * factor, rest - 1];
  }
  return result;
}

/** For returns that end at these steps, weights that halve with every `halfLife` steps of age. */
export function decayingWeights(steps: readonly number[], halfLife: number | undefined): Float64Array | undefined {
  if (halfLife === undefined) return undefined;
  const decay = power(0.5, Math.min(1 / halfLife, Number.MAX_VALUE));
  const weights = new Float64Array(steps.length);
  for (let k = steps.length - 1, step = steps[k], weight = 1; k >= 0; k--) {
    for (; step > steps[k]; step--) weight *= decay;
    weights[k] = weight;
  }
  const total = sumOf(weights);
  return weights.map((weight) => weight / total);
}

/** The number of returns of equal weight that would tell as much. */
export const effectiveCount = (count: number, weights?: Float64Array): number =>
  weights ? 1 / dot(weights, weights) : count;

export function mean(values: Float64Array, weights?: Float64Array): number {
  return weights ? dot(values, weights) : sumOf(values) / values.length;
}

function centred(values: Float64Array, weights?: Float64Array): Float64Array {
  const middle = mean(values, weights);
  return values.map((value) => value - middle);
}

/** Undefined when the market's return never varies, beyond the noise of division. */
export function beta(returns: Float64Array, market: Float64Array, weights?: Float64Array): number | undefined {
  const moves = centred(market, weights);
  const weighted = weights ? products(moves, weights) : moves;
  const spread = dot(moves, weighted);
  return spread > 1e-28 * (weights ? 1 : market.length) ? dot(centred(returns, weights), weighted) / spread : undefined;
}

/** Unbiased, from two or more returns a security; a row after a row. */
export function sampleCovariance(returns: readonly Float64Array[], weights?: Float64Array): Float64Array {
  const [size, dates] = [returns.length, returns[0].length];
  const roots = weights?.map(Math.sqrt);
  const divisor = weights ? 1 - dot(weights, weights) : dates - 1;
  const data = new Float64Array(paddedRows(size) * dates);
  returns.forEach((series, i) => {
    const moves = centred(series, weights);
    data.set(roots ? products(moves, roots) : moves, i * dates);
  });
  const matrix = gramMatrix(data, dates, size, () => dates);
  for (let at = 0; at < matrix.length; at++) matrix[at] /= divisor;
  return matrix;
}

/** The standard error of the mean, from two or more returns. */
export function standardError(returns: Float64Array, weights?: Float64Array): number {
  return Math.sqrt(sampleCovariance([returns], weights)[0] / effectiveCount(returns.length, weights));
}

/**
 * The sample covariance drawn towards its mean variance times the identity, with the intensity of Ledoit and Wolf
 * (2004): the sampling error of the matrix over its distance from that target.
 */
export function shrunkCovariance(
  returns: readonly Float64Array[],
  weights?: Float64Array,
): { matrix: Float64Array; intensity: number } {
  const [size, dates] = [returns.length, returns[0].length];
  const sample = sampleCovariance(returns, weights);
  const onDiagonal = (at: number) => at % (size + 1) === 0;
  const variance = mean(Float64Array.from(returns, (_, i) => sample[i * size + i]));
  const squaredLengths = new Float64Array(dates);
  for (const series of returns) centred(series, weights).forEach((move, date) => (squaredLengths[date] += move * move));
  // Their formulas divide by the number of dates, not by one less.
  const count = effectiveCount(dates, weights);
  const scale = ((count - 1) / count) * ((count - 1) / count);
  const distance =
    scale *
    sample.reduce((total, value, at) => {
      const miss = onDiagonal(at) ? value - variance : value;
      return total + miss * miss;
    }, 0);
  const fourthMoment = weights
    ? dot(products(squaredLengths, weights), squaredLengths)
    : dot(squaredLengths, squaredLengths) / dates;
  const error = (fourthMoment - scale * dot(sample, sample)) / count;
  const intensity = distance > 0 ? Math.min(1, Math.max(0, error / distance)) : 0;
  const matrix = sample.map((value, at) => (1 - intensity) * value + (onDiagonal(at) ? intensity * variance : 0));
  return { matrix, intensity };
}
