// Means, betas and covariances of returns.
import { dot } from "../model/money";
import { BLOCK_ROWS, dotBlock, paddedRows } from "./matrix";

export function mean(values: Float64Array): number {
  return values.reduce((total, value) => total + value, 0) / values.length;
}

function centred(values: Float64Array): Float64Array {
  const middle = mean(values);
  return values.map((value) => value - middle);
}

/** Undefined when the market's return never varies, beyond the noise of division. */
export function beta(returns: Float64Array, market: Float64Array): number | undefined {
  const moves = centred(market);
  const spread = dot(moves, moves);
  return spread > 1e-28 * market.length ? dot(centred(returns), moves) / spread : undefined;
}

/** Unbiased, from two or more returns a security; a row after a row. */
export function sampleCovariance(returns: readonly Float64Array[]): Float64Array {
  const [size, dates] = [returns.length, returns[0].length];
  const data = new Float64Array(paddedRows(size) * dates);
  returns.forEach((series, i) => data.set(centred(series), i * dates));
  const matrix = new Float64Array(size * size);
  const sums = new Float64Array(2 * BLOCK_ROWS);
  for (let row = 0; row < size; row += BLOCK_ROWS) {
    for (let column = 0; column < row + BLOCK_ROWS; column += 2) {
      dotBlock(data, dates, row, column, dates, sums);
      for (let k = 0; k < sums.length; k++) {
        const i = row + (k % BLOCK_ROWS);
        const j = k < BLOCK_ROWS ? column : column + 1;
        if (i < size && j <= i) matrix[i * size + j] = matrix[j * size + i] = sums[k] / (dates - 1);
      }
    }
  }
  return matrix;
}

/**
 * The sample covariance drawn towards its mean variance times the identity, with the intensity of Ledoit and Wolf
 * (2004): the sampling error of the matrix over its distance from that target.
 */
export function shrunkCovariance(returns: readonly Float64Array[]): { matrix: Float64Array; intensity: number } {
  const [size, dates] = [returns.length, returns[0].length];
  const sample = sampleCovariance(returns);
  const onDiagonal = (at: number) => at % (size + 1) === 0;
  const variance = mean(Float64Array.from(returns, (_, i) => sample[i * size + i]));
  const squaredLengths = new Float64Array(dates);
  for (const series of returns) centred(series).forEach((move, date) => (squaredLengths[date] += move * move));
  // Their formulas divide by the number of dates, not by one less.
  const scale = ((dates - 1) / dates) * ((dates - 1) / dates);
  const distance =
    scale *
    sample.reduce((total, value, at) => {
      const miss = onDiagonal(at) ? value - variance : value;
      return total + miss * miss;
    }, 0);
  const error = (dot(squaredLengths, squaredLengths) / dates - scale * dot(sample, sample)) / dates;
  const intensity = distance > 0 ? Math.min(1, Math.max(0, error / distance)) : 0;
  const matrix = sample.map((value, at) => (1 - intensity) * value + (onDiagonal(at) ? intensity * variance : 0));
  return { matrix, intensity };
}
