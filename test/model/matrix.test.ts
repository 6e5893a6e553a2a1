import { cholesky, times } from "../../src/model/matrix";
import { randomSource } from "../support/random";

/** BBᵀ + I, for a random B. */
function positiveDefinite(random, size) {
  const rows = Array.from({ length: size }, () => Array.from({ length: size }, () => random.between(-1, 1)));
  const product = (left, right) => left.reduce((sum, entry, k) => sum + entry * right[k], 0);
  return Float64Array.from(rows.flatMap((left, i) => rows.map((right, j) => product(left, right) + Number(i === j))));
}

const rowOf = (matrix, size, i) => matrix.subarray(i * size, (i + 1) * size);

function inverseOf(matrix, size) {
  const factor = cholesky(matrix, size);
  expect(factor.failingRow()).toBe(-1);
  return factor.inverse();
}

const SIZES = [1, 2, 3, 4, 5, 6, 7, 8, 9, 14];

test.each(SIZES)("a matrix of order %i times its inverse is the identity", (size) => {
  const matrix = positiveDefinite(randomSource(size), size);
  const inverse = inverseOf(matrix, size);
  for (let i = 0; i < size; i++)
    times(matrix, rowOf(inverse, size, i)).forEach((entry, j) => expect(entry).toBeCloseTo(Number(i === j), 10));
});

test.each(SIZES)("the inverse of a Schur complement is the last block of the whole inverse, at order %i", (size) => {
  const matrix = positiveDefinite(randomSource(size), size);
  const whole = cholesky(matrix, size);
  whole.failingRow();
  const inverse = whole.inverse();
  for (let skipped = 0; skipped < size; skipped++) {
    const order = size - skipped;
    inverseOf(whole.schurComplement(skipped), order).forEach((entry, at) =>
      expect(entry).toBeCloseTo(rowOf(inverse, size, skipped + Math.floor(at / order))[skipped + (at % order)], 10),
    );
  }
});
