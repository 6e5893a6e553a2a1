// Risk parity. The amounts x that minimise ½xᵀCx − Σ b log x have xᵢ(Cx)ᵢ = bᵢ, so each bears its share b of the risk.
// They are found by cyclical coordinate descent (Griveau-Billion, Richard and Roncalli, 2013), which needs only roots.
import { dot, sumOf } from "../model/money";
import { times } from "../model/matrix";

/** How far a share of the risk may miss, as a share of itself. */
const ACCURACY = 1e-11;
/** A few seconds of arithmetic. Real markets take under a hundred sweeps. */
const MOST_PRODUCTS = 2e9;
const MOST_SWEEPS = 1e5;

/**
 * Weights that add up to 1, for shares that do. A share of 0 gets a weight of 0. Undefined if some mix of the others
 * has no risk, since there are then no such weights.
 */
export function parityWeights(matrix: Float64Array, shares: Float64Array): Float64Array | undefined {
  const size = shares.length;
  const varianceOf = (i: number) => matrix[i * (size + 1)];
  const amounts = shares.map((share, i) => share && Math.sqrt(share / varianceOf(i)));
  for (let sweep = 0; sweep < Math.min(MOST_SWEEPS, MOST_PRODUCTS / (2 * size * size)); sweep++) {
    const exposures = times(matrix, amounts);
    const variance = dot(amounts, exposures);
    if (!(variance > 0 && variance < Infinity)) return undefined;
    const isMet = (share: number, i: number) =>
      Math.abs((amounts[i] * exposures[i]) / variance - share) <= ACCURACY * share;
    if (shares.every(isMet)) {
      const total = sumOf(amounts);
      return amounts.map((amount) => amount / total);
    }
    // The minimum has a variance of 1, and single coordinates are slow to find that scale.
    const scale = 1 / Math.sqrt(variance);
    for (let i = 0; i < size; i++) amounts[i] *= scale;
    for (let i = 0; i < size; i++) {
      if (shares[i] === 0) continue;
      let others = 0;
      for (let j = 0; j < size; j++) if (j !== i) others += matrix[i * size + j] * amounts[j];
      const root = Math.sqrt(others * others + 4 * varianceOf(i) * shares[i]);
      // Each form of the quadratic's root avoids a difference of near equals.
      amounts[i] = others > 0 ? (2 * shares[i]) / (root + others) : (root - others) / (2 * varianceOf(i));
    }
  }
  return undefined;
}
