// Dense arithmetic that stays quick with thousands of securities: dot products in blocks, and Cholesky's method on them.
import { dot } from "./money";

/** Rows are taken this many at a time, so a matrix for `gramMatrix` is padded to a multiple of it. */
const BLOCK_ROWS = 4;

export const paddedRows = (rows: number): number => Math.ceil(rows / BLOCK_ROWS) * BLOCK_ROWS;

/**
 * The dot products of four rows from `row` with two rows from `other`, over their first `length` entries, into
 * `sums` (four for each other row). Eight products for six loads is what makes this several times faster than a loop.
 */
function dotBlock(
  data: Float64Array,
  stride: number,
  row: number,
  other: number,
  length: number,
  sums: Float64Array,
): void {
  const first = row * stride;
  const shift = other * stride - first;
  const twice = 2 * stride;
  const thrice = 3 * stride;
  // prettier-ignore
  let s0 = 0, s1 = 0, s2 = 0, s3 = 0, t0 = 0, t1 = 0, t2 = 0, t3 = 0;
  for (let k = first, end = first + length; k < end; k++) {
    const s = data[(k + shift) | 0];
    const t = data[(k + shift + stride) | 0];
    let a = data[k];
    s0 += a * s;
    t0 += a * t;
    a = data[(k + stride) | 0];
    s1 += a * s;
    t1 += a * t;
    a = data[(k + twice) | 0];
    s2 += a * s;
    t2 += a * t;
    a = data[(k + thrice) | 0];
    s3 += a * s;
    t3 += a * t;
  }
  sums[0] = s0;
  sums[1] = s1;
  sums[2] = s2;
  sums[3] = s3;
  sums[4] = t0;
  sums[5] = t1;
  sums[6] = t2;
  sums[7] = t3;
}

/** Finishes columns `column` and `column + 1` of four rows, given their dot products over the earlier columns. */
function finishPair(factor: Float64Array, stride: number, row: number, column: number, sums: Float64Array): number {
  const pivot = column * stride + column;
  for (let r = 0; r < BLOCK_ROWS; r++) {
    const i = row + r;
    const at = i * stride + column;
    if (i < column) continue;
    const first = factor[at] - sums[r];
    if (i === column) {
      if (!(first > 0)) return i;
      factor[at] = Math.sqrt(first);
      continue;
    }
    factor[at] = first / factor[pivot];
    const second = factor[at + 1] - sums[BLOCK_ROWS + r] - factor[at] * factor[pivot + stride];
    if (i > column + 1) factor[at + 1] = second / factor[pivot + stride + 1];
    else if (second > 0) factor[at + 1] = Math.sqrt(second);
    else return i;
  }
  return -1;
}

/** The columns of a factor's inverse as rows, each written backwards, so that its zeros come last. */
function invertedColumns(factor: Float64Array, stride: number): Float64Array {
  const columns = new Float64Array(stride * stride);
  for (let j = 0; j < stride; j += 2) {
    const first = (j + 1) * stride - 1;
    const second = first + stride;
    for (let i = j; i < stride; i++) {
      let firstSum = Number(i === j);
      let secondSum = Number(i === j + 1);
      for (let k = j; k < i; k++) {
        const entry = factor[i * stride + k];
        firstSum -= entry * columns[first - k];
        secondSum -= entry * columns[second - k];
      }
      columns[first - i] = firstSum / factor[i * stride + i];
      columns[second - i] = secondSum / factor[i * stride + i];
    }
  }
  return columns;
}

/** The dot products of the first `size` rows with each other. `lengthAt` is where a block's entries end. */
export function gramMatrix(
  rows: Float64Array,
  stride: number,
  size: number,
  lengthAt: (row: number) => number,
): Float64Array {
  const gram = new Float64Array(size * size);
  const sums = new Float64Array(2 * BLOCK_ROWS);
  for (let row = 0; row < size; row += BLOCK_ROWS) {
    for (let other = 0; other < row + BLOCK_ROWS; other += 2) {
      dotBlock(rows, stride, row, other, lengthAt(row), sums);
      for (let i = row; i < Math.min(size, row + BLOCK_ROWS); i++) {
        for (let j = other; j < other + 2 && j <= i; j++)
          gram[i * size + j] = gram[j * size + i] = sums[(j - other) * BLOCK_ROWS + i - row];
      }
    }
  }
  return gram;
}

/** The factor of `matrix` plus a diagonal. Only the lower triangle is read, and all calls share one buffer. */
export interface Cholesky {
  /** Factors the sum. Gives the first row at which that fails, or -1 if the sum is positive definite. */
  failingRow(diagonal?: Float64Array): number;
  // These three are of the sum that was factored last.
  solve(right: Float64Array): Float64Array;
  inverse(): Float64Array;
  /** What the first `skipped` rows leave of the block of the others. */
  schurComplement(skipped: number): Float64Array;
}

export function cholesky(matrix: Float64Array, size: number): Cholesky {
  const stride = paddedRows(size);
  const factor = new Float64Array(stride * stride);
  const sums = new Float64Array(2 * BLOCK_ROWS);
  return {
    failingRow(diagonal) {
      for (let row = 0; row < stride; row += BLOCK_ROWS) {
        for (let i = row; i < row + BLOCK_ROWS; i++) {
          if (i < size) factor.set(matrix.subarray(i * size, i * size + i + 1), i * stride);
          factor[i * stride + i] = i < size ? matrix[i * size + i] + (diagonal?.[i] ?? 0) : 1;
        }
        for (let column = 0; column < row + BLOCK_ROWS; column += 2) {
          dotBlock(factor, stride, row, column, column, sums);
          const failed = finishPair(factor, stride, row, column, sums);
          if (failed >= 0) return failed;
        }
      }
      return -1;
    },
    solve(right) {
      const values = right.slice();
      for (let i = 0; i < size; i++) {
        for (let j = 0; j < i; j++) values[i] -= factor[i * stride + j] * values[j];
        values[i] /= factor[i * stride + i];
      }
      for (let i = size - 1; i >= 0; i--) {
        values[i] /= factor[i * stride + i];
        for (let j = 0; j < i; j++) values[j] -= factor[i * stride + j] * values[i];
      }
      return values;
    },
    inverse: () => gramMatrix(invertedColumns(factor, stride), stride, size, (row) => stride - row),
    schurComplement(skipped) {
      const order = size - skipped;
      const width = paddedRows(order);
      const block = new Float64Array(width * width);
      for (let i = 0; i < order; i++) {
        const start = (skipped + i) * stride + skipped;
        block.set(factor.subarray(start, start + i + 1), i * width);
      }
      return gramMatrix(block, width, order, (row) => row + BLOCK_ROWS);
    },
  };
}

/** A square matrix times a vector. */
export function times(matrix: Float64Array, vector: Float64Array): Float64Array {
  const size = vector.length;
  return vector.map((_, i) => dot(matrix.subarray(i * size, (i + 1) * size), vector));
}
