// An equation a·x = b in whole numbers implies (Ka)·x ≡ Kb modulo P, for any whole K and P. Where prices are all near multiples
// of one amount, as round prices are after a change of currency, some K leaves only tiny remainders. Their sum can then take
// just a few values, each far from the next, and branching on it rules out what no branching on lots would.
import type { ActivityBounds, Row } from "./rows";

/** The sides of an equation differ only by their rounding, which is far less than this share. */
const NARROW_SHARE = 1e-12;
/** Within these two every product is exact, and the rounding of the remainders' sum is far below `STEP_MARGIN`. */
const MOST_MULTIPLIER = 1e5;
const MOST_UNITS = 5e10;
/** A remainder counts as tiny up to this share of its coefficient. */
const TINY_SHARE = 0.02;
/** So many coefficients besides the modulus must be small enough that a remainder is tiny by chance at most half the time. */
const FEWEST_WITNESSES = 5;

/** For whole lots that meet the equation, `perLot` · lots is `remainder` plus a multiple of `modulus`. */
export interface Congruence {
  readonly perLot: Float64Array;
  readonly remainder: number;
  readonly modulus: number;
}

/** The one that is nearest to 0. */
function remainderOf(whole: number, multiplier: number, modulus: number): number {
  const remainder = ((whole % modulus) * multiplier) % modulus;
  return remainder - modulus * Math.round(remainder / modulus);
}

/** Undefined unless the row is an equation with such coefficients. */
export function congruenceOf(row: Row, bounds: ActivityBounds): Congruence | undefined {
  const { perLot, terms, lower, upper } = row;
  const isNarrow = upper - lower < NARROW_SHARE * Math.abs(lower);
  const unit = isNarrow && terms.length === 0 ? bounds.unitOf(row) : undefined;
  if (!perLot || unit === undefined) return undefined;
  const side = Math.round(lower / unit);
  if (side !== Math.round(upper / unit)) return undefined;
  const wholes = perLot.map((coefficient) => Math.round(coefficient / unit));
  const sizes = Float64Array.from(new Set(wholes.filter(Boolean).map(Math.abs))).sort();
  const [modulus] = sizes;
  if (Math.max(modulus, bounds.of(row).size / unit) > MOST_UNITS) return undefined;
  if (!(4 * TINY_SHARE * sizes[FEWEST_WITNESSES] < modulus)) return undefined;
  for (let multiplier = 2; multiplier < Math.min(MOST_MULTIPLIER, modulus / 2); multiplier++) {
    if (sizes.some((size) => Math.abs(remainderOf(size, multiplier, modulus)) > TINY_SHARE * size)) continue;
    const remainders = wholes.map((whole) => remainderOf(whole, multiplier, modulus));
    return { perLot: remainders, remainder: remainderOf(side, multiplier, modulus), modulus };
  }
  return undefined;
}
