// Finds the decimal unit of some numbers, so that sums of them can be rounded exactly.

/** A price times a volume, each read from a decimal, and one more product here. */
const ROUNDING = 3 * Number.EPSILON;
/** With more digits than this every number would pass for a decimal. */
const MOST_DIGITS = 1e14;
/** The greatest power of ten that a double holds exactly. */
const GREATEST_SCALE = 1e22;

/** Of two whole numbers, neither negative. */
export function greatestCommonDivisor(left: number, right: number): number {
  while (right > 0) {
    const rest = left % right;
    left = right;
    right = rest;
  }
  return left;
}

const isNearlyWhole = (value: number) => Math.abs(value - Math.round(value)) <= ROUNDING * value;

/**
 * The greatest unit of which every value is a whole multiple, up to binary rounding: 0.05 for 0.1, −0.25 and 0.
 * Undefined if all are zero, or if there is no decimal unit in which their sum is exact.
 */
export function decimalUnit(values: ArrayLike<number>): number | undefined {
  let scale = 1;
  let largest = 0;
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i]);
    largest = Math.max(largest, size);
    while (!isNearlyWhole(size * scale) && scale <= GREATEST_SCALE) scale *= 10;
    if (scale > GREATEST_SCALE || (scale > 1 && largest * scale > MOST_DIGITS)) return undefined;
  }
  let divisor = 0;
  let total = 0;
  for (let i = 0; i < values.length; i++) {
    const whole = Math.round(Math.abs(values[i]) * scale);
    if (divisor !== 1) divisor = greatestCommonDivisor(whole, divisor);
    total += whole;
  }
  return divisor > 0 && total / divisor <= Number.MAX_SAFE_INTEGER ? divisor / scale : undefined;
}
