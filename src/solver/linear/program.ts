// A mixed-integer linear program with sparse rows, in which every column has finite bounds.
import type { Work } from "../../model/work";

/** The rounding error of a sum, as a share of the magnitudes of its terms. Every deduction is weakened by this much. */
export const ROUNDING = 64 * Number.EPSILON;

/** A value this near a whole number counts as whole. The portfolio that it stands for is still put to the model's check. */
export const INTEGRALITY = 1e-6;

/** A cut follows from the other rows for whole values, so it may be dropped. A lazy row is one of many long floors of which few bind. */
type RowKind = "plain" | "cut" | "lazy";

/** lower ≤ Σ values × columns ≤ upper. An open side is infinite. */
export class Row {
  // All rows are stored as fractions from the first, or the engine would compile each loop over them several times.
  lower = NaN;
  upper = NaN;

  constructor(
    readonly columns: readonly number[],
    readonly values: readonly number[],
    lower: number,
    upper: number,
    readonly kind: RowKind = "plain",
  ) {
    this.lower = lower;
    this.upper = upper;
    (values as number[]).push(NaN);
    (values as number[]).pop();
  }

  get isCut(): boolean {
    return this.kind === "cut";
  }
}

export interface Bounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** Make offset + cost · x, which is called the score, as small as possible. */
export interface Program extends Bounds {
  readonly cost: Float64Array;
  readonly offset: number;
  readonly isInteger: Uint8Array;
  /** The position that each column is a part of, or −1. */
  readonly owner: Int32Array;
  readonly rows: readonly Row[];
}

/** The cut-off until a solution is known. Only the bound of an infeasible node is above it. */
export const NO_CUTOFF = Number.MAX_VALUE;

/** What a search looks for, and where it hands in what it finds. */
export interface Quest {
  readonly work: Work;
  /** Only a score at or below this is worth finding. */
  cutoff(): number;
  /** Whether to stop: the request is answered, or the work has run out. */
  isOver(): boolean;
  /** Returns whether these values pass the model's check and are the best so far. */
  offer(values: Float64Array): boolean;
}

/** A sparse matrix by lines, which are its rows or its columns. Line k has the entries from `start[k]` up to `start[k + 1]`. */
export class Matrix {
  lines = 0;
  start = new Int32Array(16);
  index = new Int32Array(16);
  value = new Float64Array(16);

  static of(rows: readonly Row[]): Matrix {
    const matrix = new Matrix();
    matrix.reserve(
      rows.length,
      rows.reduce((entries, { columns }) => entries + columns.length, 0),
    );
    for (const row of rows) matrix.append(row);
    return matrix;
  }

  get entries(): number {
    return this.start[this.lines];
  }

  /** Makes room for so many lines and entries in all. */
  reserve(lines: number, entries: number): void {
    if (lines + 2 > this.start.length) this.start = grown(this.start, 2 * lines + 2);
    if (entries <= this.index.length) return;
    this.index = grown(this.index, 2 * entries);
    this.value = grown(this.value, 2 * entries);
  }

  append({ columns, values }: Row): void {
    const first = this.entries;
    this.reserve(this.lines + 1, first + columns.length);
    const { index, value } = this;
    for (let k = 0; k < columns.length; k++) {
      index[first + k] = columns[k];
      value[first + k] = values[k];
    }
    this.start[++this.lines] = first + columns.length;
  }

  /** Becomes the transpose of a matrix whose lines have `width` places. */
  transpose(of: Matrix, width: number): this {
    const { entries } = of;
    this.reserve(width, entries);
    this.lines = width;
    const { start, index, value } = this;
    start.fill(0, 0, width + 2);
    for (let at = 0; at < entries; at++) start[of.index[at] + 2]++;
    for (let k = 2; k <= width; k++) start[k] += start[k - 1];
    for (let line = 0; line < of.lines; line++) {
      for (let at = of.start[line], end = of.start[line + 1]; at < end; at++) {
        const to = start[of.index[at] + 1]++;
        index[to] = line;
        value[to] = of.value[at];
      }
    }
    return this;
  }

  dot(line: number, vector: Float64Array): number {
    const { start, index, value } = this;
    let total = 0;
    for (let at = start[line], end = start[line + 1]; at < end; at++) total += value[at] * vector[index[at]];
    return total;
  }

  addTo(vector: Float64Array, line: number, factor: number): void {
    const { start, index, value } = this;
    for (let at = start[line], end = start[line + 1]; at < end; at++) vector[index[at]] += factor * value[at];
  }
}

/** A longer copy. */
export function grown<Values extends Float64Array | Int32Array | Int8Array | Uint8Array>(
  values: Values,
  length: number,
): Values {
  const copy = new (values.constructor as new (length: number) => Values)(length);
  copy.set(values);
  return copy;
}

export function sumAt({ columns, values }: Pick<Row, "columns" | "values">, at: Float64Array): number {
  let total = 0;
  for (let k = 0; k < columns.length; k++) total += values[k] * at[columns[k]];
  return total;
}

/** The least and the most that a row's sum can be within bounds, and the most that its terms' magnitudes add up to. */
export function activityOf({ columns, values }: Row, { lower, upper }: Bounds) {
  let least = 0;
  let most = 0;
  let size = 0;
  for (let k = 0; k < columns.length; k++) {
    const low = values[k] * lower[columns[k]];
    const high = values[k] * upper[columns[k]];
    least += Math.min(low, high);
    most += Math.max(low, high);
    size += Math.max(Math.abs(low), Math.abs(high));
  }
  return { least, most, size };
}

/** Whether a row's sum is whole at every solution. */
export const isIntegral = ({ columns, values }: Row, isInteger: Uint8Array): boolean =>
  columns.every((j, k) => isInteger[j] === 1 && Number.isInteger(values[k]));
