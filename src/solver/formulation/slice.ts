// A slice of the search for the best ratio of a linear form e to the standard deviation σ; see docs/sharpe-and-cvar.md.
// Where a ≤ e ≤ b, e² is at most its secant (a + b)e − ab. So lots with the ratio S there have
//
//   σ² − secant / λ²  ≤  e²(1/S² − 1/λ²),
//
// and a bound on the convex left side bounds S. Both sides are raised by b²/λ², so that scores are of the size of σ².
import type { Slice } from "../request";

/** The secant, for an objective that holds half the variance of the weights over `scale`: constant − slope × the form. */
export function secantOf({ from, to, ratio }: Slice, capital: number, scale: number) {
  const [a, b] = [from / capital, to / capital];
  const weight = 1 / (2 * scale * ratio * ratio);
  return { slope: (weight * (a + b)) / capital, constant: weight * (a * b + b * b) };
}

/** `mostRisk` is more than any portfolio's. */
export function sliceScoring({ from, to, ratio }: Slice, capital: number, scale: number, mostRisk: number) {
  const [aSquared, bSquared] = [(from / capital) ** 2 / (2 * scale), (to / capital) ** 2 / (2 * scale)];
  const inverse = 1 / (ratio * ratio);
  const atRatio = bSquared * inverse;
  const scoreOf = (value: number) => {
    if (!(value > 0)) return Infinity;
    return value < ratio ? bSquared / (value * value) : atRatio + aSquared * (1 / (value * value) - inverse);
  };
  const valueOf = (score: number) =>
    score > atRatio ? Math.sqrt(bSquared / score) : 1 / Math.sqrt(Math.max(0, inverse + (score - atRatio) / aSquared));
  return { scoreOf, valueOf, least: 0, most: scoreOf(from / capital / mostRisk) };
}

/** The ratio that a slice's program credits to lots of this excess and deviation. Within the slice it is never too low. */
export function apparentRatio(slice: Slice, excess: number, deviation: number): number {
  const { from, to, ratio } = slice;
  const secant = (from + to) * excess - from * to;
  return sliceScoring(slice, 1, 1 / 2, 1).valueOf(deviation * deviation + (to * to - secant) / (ratio * ratio));
}
