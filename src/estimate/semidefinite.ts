// Whether a matrix can be a covariance and, if it cannot, which securities are at fault.
import { cholesky } from "../model/matrix";
import { roundingOf } from "./rounding";

export type Verdict =
  | { readonly valid: true; readonly ridge?: Float64Array }
  /** Some portfolio of these securities would have a negative variance. */
  | { readonly valid: false; readonly culprits: readonly number[] };

/** Past this many, a list of culprits helps nobody. */
const MOST_CULPRITS = 64;
/** Lets a riskless security's row of zeros through. */
const LEAST_PIVOT = 1e-200;

type Entry = (row: number, column: number) => number;

/**
 * Grows a set from `failed`, each time adding the earlier security that hedges most of its remaining variance,
 * until less than none remains.
 */
function hedgesOf(entry: Entry, failed: number): number[] {
  const own = Float64Array.from({ length: failed + 1 }, (_, i) => entry(i, i));
  const shared = own.map((_, i) => entry(failed, i));
  const chosen: number[] = [];
  const columns: Float64Array[] = [];
  while (own[failed] > 0 && chosen.length < MOST_CULPRITS) {
    let [best, most] = [-1, 0];
    for (let i = 0; i < failed; i++) {
      const hedged = own[i] > 0 ? (shared[i] * shared[i]) / own[i] : 0;
      if (hedged > most) [best, most] = [i, hedged];
    }
    if (best < 0) break;
    const root = Math.sqrt(own[best]);
    const column = own.map(
      (_, i) => columns.reduce((rest, done) => rest - done[i] * done[best], entry(best, i)) / root,
    );
    column.forEach((value, i) => {
      own[i] -= value * value;
      shared[i] -= value * column[failed];
    });
    own[best] = 0;
    chosen.push(best);
    columns.push(column);
  }
  return [...chosen, failed].sort((a, b) => a - b);
}

function isIndefinite(entry: Entry, set: readonly number[]): boolean {
  const part = Float64Array.from(set.flatMap((row) => set.map((column) => entry(row, column))));
  return cholesky(part, set.length).failingRow() >= 0;
}

function culpritsOf(entry: Entry, failed: number): number[] {
  let set = hedgesOf(entry, failed);
  if (!isIndefinite(entry, set)) return Array.from({ length: failed + 1 }, (_, i) => failed - i);
  for (const member of [...set]) {
    const rest = set.filter((other) => other !== member);
    if (isIndefinite(entry, rest)) set = rest;
  }
  return set;
}

/** Two securities that move together by more than their own variances allow. */
function impossiblePair(matrix: Float64Array, size: number, slack: Float64Array): number[] | undefined {
  const deviations = slack.map((extra, i) => Math.sqrt(matrix[i * size + i] + extra));
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) if (Math.abs(matrix[i * size + j]) > deviations[i] * deviations[j]) return [j, i];
  }
  return undefined;
}

/** Whether a symmetric matrix without negative variances is positive semidefinite, up to the rounding of its digits. */
export function checkSemidefinite(matrix: Float64Array, size: number): Verdict {
  const variances = Float64Array.from({ length: size }, (_, i) => matrix[i * size + i]);
  const noise = variances.map((variance) => variance * (1e-12 + 1e-14 * size) + LEAST_PIVOT);
  const { failingRow } = cholesky(matrix, size);
  if (failingRow(noise) < 0) return { valid: true };

  const { absolute, relative } = roundingOf(matrix, size);
  const ridgeOf = (units: number) =>
    variances.map((variance, i) => units * (absolute + relative * variance) + noise[i]);
  const pair = impossiblePair(matrix, size, ridgeOf(2));
  if (pair) return { valid: false, culprits: pair };

  // Errors of one unit move an eigenvalue by `size` units at most, and independent ones by about 1.2 √size.
  let enough = Math.min(size, 2.5 * Math.sqrt(size));
  const widest = ridgeOf(enough);
  const failed = failingRow(widest);
  if (failed >= 0) {
    const entry: Entry = (row, column) => matrix[row * size + column] + (row === column ? widest[row] : 0);
    return { valid: false, culprits: culpritsOf(entry, failed) };
  }
  // Each trial is a whole factorisation, so large matrices get a coarse search.
  const [trials, range] = size <= 200 ? [10, 1e6] : size <= 1000 ? [4, 32] : [2, 8];
  let tooLittle = enough / range;
  for (let trial = 0; trial < trials; trial++) {
    const middle = Math.sqrt(tooLittle * enough);
    if (failingRow(ridgeOf(middle)) < 0) enough = middle;
    else tooLittle = middle;
  }
  return { valid: true, ridge: ridgeOf(enough) };
}

const MOST_MATRICES = 4;
/** 80 MB: room for one matrix of the largest size. */
const MOST_ENTRIES = 10_000_000;

let recent: { matrix: Float64Array; verdict: Verdict }[] = [];

function areEqual(left: Float64Array, right: Float64Array): boolean {
  if (left.length !== right.length) return false;
  for (let i = 0; i < left.length; i++) if (left[i] !== right[i]) return false;
  return true;
}

/** `checkSemidefinite`, remembered: a sheet's formulas mostly share one matrix. The matrix is kept, not copied. */
export function verdictOn(matrix: Float64Array, size: number): Verdict {
  const known = recent.find((entry) => areEqual(entry.matrix, matrix));
  const latest = known ?? { matrix, verdict: checkSemidefinite(matrix, size) };
  let entries = 0;
  recent = [latest, ...recent.filter((entry) => entry !== known)].filter(
    (entry, age) => age < MOST_MATRICES && (entries += entry.matrix.length) <= MOST_ENTRIES,
  );
  return latest.verdict;
}
