import { cholesky } from "../../src/model/matrix";
import { sampleCovariance } from "../../src/estimate/moments";
import { checkSemidefinite, verdictOn } from "../../src/estimate/semidefinite";
import { randomSource } from "../support/random";

/** Plain Gaussian elimination: the first row whose pivot is not positive, or -1. */
function firstBadPivot(matrix, size, ridge = new Float64Array(size)) {
  const rows = Array.from({ length: size }, (_, i) => matrix.slice(i * size, (i + 1) * size));
  return rows.findIndex((pivotRow, k) => {
    pivotRow[k] += ridge[k];
    for (const row of rows.slice(k + 1)) {
      const ratio = row[k] / pivotRow[k];
      for (let j = k; j < size; j++) row[j] -= ratio * pivotRow[j];
    }
    return !(pivotRow[k] > 0);
  });
}

function market(random, size, dates) {
  const index = Float64Array.from({ length: dates }, () => random.between(-0.2, 0.2));
  const series = () => {
    const scale = random.between(0.5, 2);
    return index.map((move) => scale * (move + random.between(-0.3, 0.3)));
  };
  return sampleCovariance(Array.from({ length: size }, series));
}

const correlationsOf = (matrix, size) =>
  matrix.map(
    (value, at) => value / Math.sqrt(matrix[(at % size) * (size + 1)] * matrix[Math.floor(at / size) * (size + 1)]),
  );

test("the blocked factorisation fails where plain elimination does", () => {
  let failures = 0;
  for (let seed = 0; seed < 300; seed++) {
    const random = randomSource(seed);
    const size = random.whole(1, 19);
    const matrix = market(random, size, 30);
    const factorise = cholesky(matrix, size).failingRow;
    for (const most of [0.02, 0.005]) {
      const shift = new Float64Array(size).fill(-random.between(0, most));
      const failed = factorise(shift);
      expect(failed).toBe(firstBadPivot(matrix, size, shift));
      failures += Number(failed >= 0);
    }
  }
  expect(Math.min(failures, 600 - failures)).toBeGreaterThan(100);
});

test("a singular matrix, even with a riskless row, needs no ridge", () => {
  const matrix = market(randomSource(1), 120, 10).map((value, at) => (at < 120 || at % 120 === 0 ? 0 : value));
  expect(checkSemidefinite(matrix, 120)).toEqual({ valid: true });
  expect(
    checkSemidefinite(
      matrix.map((value) => Number(value.toPrecision(15))),
      120,
    ),
  ).toEqual({ valid: true });
});

test.each([
  ["four decimals", (matrix) => matrix.map((value) => Number(value.toFixed(4)))],
  ["three decimals", (matrix) => matrix.map((value) => Number(value.toFixed(3)))],
  ["three digits", (matrix) => matrix.map((value) => Number(value.toPrecision(3)))],
  ["nine decimals", (matrix) => matrix.map((value) => Number(value.toFixed(9)))],
  ["single precision", (matrix) => matrix.map(Math.fround)],
  [
    "correlations of two decimals",
    (matrix, size) => correlationsOf(matrix, size).map((value) => Number(value.toFixed(2))),
  ],
])("rounding to %s is tolerated, with a ridge that suffices and is not wasteful", (_, round) => {
  let ridged = 0;
  for (let seed = 0; seed < 40; seed++) {
    const random = randomSource(seed);
    const size = random.whole(3, 50);
    const matrix = round(market(random, size, random.whole(4, 12)), size);
    const { valid, ridge } = checkSemidefinite(matrix, size);
    expect(valid).toBe(true);
    if (!ridge) continue;
    ridged++;
    expect(firstBadPivot(matrix, size, ridge)).toBe(-1);
    expect(
      firstBadPivot(
        matrix,
        size,
        ridge.map((extra) => extra / 2),
      ),
    ).not.toBe(-1);
  }
  expect(ridged).toBeGreaterThan(25);
});

test("one wrong entry among many is traced to a few securities that include it", () => {
  for (let seed = 0; seed < 20; seed++) {
    const random = randomSource(seed);
    const matrix = correlationsOf(market(random, 60, 200), 60).map((value) => Number(value.toFixed(4)));
    const [i, j] = [random.whole(0, 29), random.whole(30, 59)];
    matrix[i * 60 + j] = matrix[j * 60 + i] = -0.9;
    const { culprits } = checkSemidefinite(matrix, 60);
    expect(culprits).toEqual(expect.arrayContaining([i, j]));
    expect(culprits.length).toBeLessThanOrEqual(4);
  }
});

test("short typed numbers are not excused as rounding", () => {
  expect(checkSemidefinite(Float64Array.of(0.04, 0.05, 0.05, 0.04), 2).valid).toBe(false);
  expect(checkSemidefinite(Float64Array.of(1, -0.6, -0.6, -0.6, 1, -0.6, -0.6, -0.6, 1), 3).valid).toBe(false);
});

test("a verdict is remembered for an equal matrix, and only for the last few", () => {
  const verdict = verdictOn(Float64Array.of(1, 0, 0, 1), 2);
  expect(verdictOn(Float64Array.of(1, 2, 2, 1), 2).valid).toBe(false);
  expect(verdictOn(Float64Array.of(1, 0, 0, 1), 2)).toBe(verdict);
  for (let other = 1; other <= 4; other++) verdictOn(Float64Array.of(other), 1);
  expect(verdictOn(Float64Array.of(1, 0, 0, 1), 2)).not.toBe(verdict);
});
