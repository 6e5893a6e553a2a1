// The inverse of a basis as a product of sparse elementary matrices: an LU factorisation, and one more for each pivot since.
import { grown, Matrix } from "./program";

/** A pivot may be this much smaller than the largest entry of its column, if its row is sparser. */
const PIVOT_THRESHOLD = 0.1;
/** A column with no larger entry left depends on the others. */
const SINGULAR = 1e-11;
/** Smaller entries are what cancellation left of a 0. */
export const NEGLIGIBLE = 1e-14;

/** Each matrix differs from the identity in one column: its pivot, and the entries of one line. */
class Etas extends Matrix {
  row = new Int32Array(16);
  inversePivot = new Float64Array(16);

  /** Makes room for one more, whose entries begin at the place that is returned. */
  open(row: number, inversePivot: number, mostEntries: number): number {
    const { lines, entries } = this;
    this.reserve(lines + 1, entries + mostEntries);
    if (lines === this.row.length) {
      this.row = grown(this.row, 2 * lines);
      this.inversePivot = grown(this.inversePivot, 2 * lines);
    }
    this.row[lines] = row;
    this.inversePivot[lines] = inversePivot;
    return entries;
  }

  close(end: number): void {
    this.start[++this.lines] = end;
  }
}

export class Factor {
  steps = 0;
  /** L, then U from its last column to its first, then the updates. */
  readonly etas = new Etas();
  private readonly upper = new Etas();
  private factorLines = 0;
  private factorEntries = 0;

  // Scratch space of a factorisation. The column at hand is scattered into `dense`, with its rows in `pattern`.
  private dense = new Float64Array(0);
  private pattern = new Int32Array(0);
  private stamp = new Int32Array(0);
  private rowCount = new Int32Array(0);
  private columnCount = new Int32Array(0);

  get updates(): number {
    return this.etas.lines - this.factorLines;
  }

  /** Whether the updates have made a solve so slow that a new factorisation pays. */
  get isBloated(): boolean {
    const { updates } = this;
    return updates > 100 || (updates > 12 && this.etas.entries > 3 * this.factorEntries + 200);
  }

  /**
   * Factorises the basis of these columns and of the slacks that `head` already holds; its other places are −1. Each
   * column gets the place of its pivot's row. One that depends on the others gets none, and a place stays −1 for it.
   */
  factorise(basic: number[], head: Int32Array, byRow: Matrix, byColumn: Matrix): void {
    this.reset(byRow.lines, byColumn.lines);
    const { rowCount, columnCount } = this;
    const singletons: number[] = [];
    for (const j of basic) {
      for (let at = byColumn.start[j]; at < byColumn.start[j + 1]; at++) {
        if (head[byColumn.index[at]] >= 0) continue;
        rowCount[byColumn.index[at]]++;
        columnCount[j]++;
      }
      if (columnCount[j] === 1) singletons.push(j);
    }
    for (let left = basic.length; left > 0; left--) {
      const j = singletons.pop() ?? this.sparsest(basic);
      columnCount[j] = -1;
      const row = this.eliminate(j, head, byColumn);
      if (row < 0) continue;
      head[row] = j;
      for (let at = byRow.start[row], end = byRow.start[row + 1]; at < end; at++) {
        const other = byRow.index[at];
        if (columnCount[other] > 1 && --columnCount[other] === 1) singletons.push(other);
      }
    }
    this.appendUpper();
    this.steps += 3 * byRow.entries + 20 * this.factorEntries + 60 * basic.length;
  }

  /** Replaces a vector v by B⁻¹v. */
  solve(vector: Float64Array): void {
    const { lines, start, index, value, row, inversePivot } = this.etas;
    let steps = 2 * lines;
    for (let k = 0; k < lines; k++) {
      const entry = vector[row[k]];
      if (entry === 0) continue;
      const factor = Math.abs(entry) < NEGLIGIBLE * NEGLIGIBLE ? 0 : entry * inversePivot[k];
      vector[row[k]] = factor;
      const end = start[k + 1];
      steps += end - start[k] + 4;
      for (let at = start[k]; at < end; at++) vector[index[at]] -= factor * value[at];
    }
    this.steps += steps;
  }

  /** Replaces a vector v by B⁻ᵀv. */
  solveTransposed(vector: Float64Array): void {
    const { lines, start, index, value, row, inversePivot } = this.etas;
    for (let k = lines - 1; k >= 0; k--) {
      let total = vector[row[k]];
      for (let at = start[k], end = start[k + 1]; at < end; at++) total -= value[at] * vector[index[at]];
      vector[row[k]] = total * inversePivot[k];
    }
    this.steps += start[lines] + 5 * lines;
  }

  /** A new column takes the place `row`. `solved` is B⁻¹ times it, of length `size`. */
  update(row: number, solved: Float64Array, size: number): void {
    let end = this.etas.open(row, 1 / solved[row], size);
    const { index, value } = this.etas;
    for (let i = 0; i < size; i++) {
      if (i === row || Math.abs(solved[i]) < NEGLIGIBLE) continue;
      index[end] = i;
      value[end++] = solved[i];
    }
    this.etas.close(end);
  }

  private reset(rows: number, columns: number): void {
    if (this.dense.length < rows) {
      this.dense = new Float64Array(2 * rows);
      this.pattern = new Int32Array(2 * rows);
      this.stamp = new Int32Array(2 * rows);
      this.rowCount = new Int32Array(2 * rows);
    }
    if (this.columnCount.length < columns) this.columnCount = new Int32Array(columns);
    this.stamp.fill(-1, 0, rows);
    this.rowCount.fill(0, 0, rows);
    this.columnCount.fill(0);
    this.etas.lines = this.upper.lines = 0;
  }

  /** Of the columns that are left, the one with the fewest entries in rows without a pivot. It drops the others from the list. */
  private sparsest(basic: number[]): number {
    const { columnCount } = this;
    let best = -1;
    let kept = 0;
    for (let k = 0; k < basic.length; k++) {
      const j = basic[k];
      if (columnCount[j] < 0) continue;
      basic[kept++] = j;
      if (best < 0 || columnCount[j] < columnCount[best]) best = j;
    }
    basic.length = kept;
    this.steps += 2 * kept;
    return best;
  }

  /** Scatters a column with L so far applied to it, and returns the length of its pattern. */
  private scatter(j: number, head: Int32Array, byColumn: Matrix): number {
    const { dense, pattern, stamp, rowCount } = this;
    const { lines, start, index, value, row } = this.etas;
    let length = 0;
    for (let at = byColumn.start[j], end = byColumn.start[j + 1]; at < end; at++) {
      const i = (pattern[length++] = byColumn.index[at]);
      dense[i] = byColumn.value[at];
      stamp[i] = j;
      if (head[i] < 0) rowCount[i]--;
    }
    let steps = 2 * lines;
    for (let k = 0; k < lines; k++) {
      const factor = dense[row[k]];
      if (factor === 0) continue;
      const end = start[k + 1];
      steps += 2 * (end - start[k]);
      for (let at = start[k]; at < end; at++) {
        const i = index[at];
        dense[i] -= factor * value[at];
        if (stamp[i] !== j) stamp[(pattern[length++] = i)] = j;
      }
    }
    this.steps += steps;
    return length;
  }

  private pivotRow(length: number, head: Int32Array): number {
    const { dense, pattern, rowCount } = this;
    let largest = 0;
    for (let k = 0; k < length; k++) if (head[pattern[k]] < 0) largest = Math.max(largest, Math.abs(dense[pattern[k]]));
    const least = Math.max(SINGULAR, PIVOT_THRESHOLD * largest);
    let best = -1;
    for (let k = 0; k < length; k++) {
      const i = pattern[k];
      if (head[i] < 0 && Math.abs(dense[i]) >= least && (best < 0 || rowCount[i] < rowCount[best])) best = i;
    }
    return best;
  }

  /** One step of left-looking elimination. Returns the pivot's row, or −1 if there is none. */
  private eliminate(j: number, head: Int32Array, byColumn: Matrix): number {
    const { dense, pattern, etas, upper } = this;
    const length = this.scatter(j, head, byColumn);
    const row = this.pivotRow(length, head);
    if (row >= 0) {
      const inverse = 1 / dense[row];
      let lowerEnd = etas.open(row, 1, length);
      let upperEnd = upper.open(row, inverse, length);
      for (let k = 0; k < length; k++) {
        const i = pattern[k];
        if (i === row || Math.abs(dense[i]) < NEGLIGIBLE) continue;
        if (head[i] < 0) {
          etas.index[lowerEnd] = i;
          etas.value[lowerEnd++] = dense[i] * inverse;
        } else {
          upper.index[upperEnd] = i;
          upper.value[upperEnd++] = dense[i];
        }
      }
      if (lowerEnd > etas.entries) etas.close(lowerEnd);
      upper.close(upperEnd);
    }
    for (let k = 0; k < length; k++) dense[pattern[k]] = 0;
    return row;
  }

  private appendUpper(): void {
    const { etas, upper } = this;
    for (let k = upper.lines - 1; k >= 0; k--) {
      let end = etas.open(upper.row[k], upper.inversePivot[k], upper.start[k + 1] - upper.start[k]);
      for (let at = upper.start[k]; at < upper.start[k + 1]; at++) {
        etas.index[end] = upper.index[at];
        etas.value[end++] = upper.value[at];
      }
      etas.close(end);
    }
    this.factorLines = etas.lines;
    this.factorEntries = etas.entries + etas.lines;
  }
}
