// The inverse of the KKT matrix, held explicitly.

/** A pass over the inverse has no branches and no indirection, so an entry costs this share of another operation. */
const OPERATIONS_PER_ENTRY = 0.55;

/** An update with entries this large leaves errors that matter, once the entries have shrunk by the other factor. */
const HUGE_ENTRY = 1e7;
const SHRINKAGE = 1e-3;
/** Above this order an inversion is dear, and more error is put up with in proportion. */
const CHEAP_ORDER = 40;

/** The explicit inverse of a symmetric matrix that gains and loses one row and column at a time, each in quadratic time. */
export class SymmetricInverse {
  order = 0;
  stride: number;
  entries: Float64Array;
  private row: Float64Array;
  /** The largest diagonal entry of any update since the inverse was exact. */
  private peak = 0.5;

  constructor(private readonly mostOrder: number) {
    this.stride = Math.min(mostOrder, 64);
    this.entries = new Float64Array(this.stride * this.stride);
    this.row = new Float64Array(mostOrder);
  }

  /** The inverse of [0 −I; −I 0], which is itself. */
  resetToSlacks(rows: number): void {
    this.order = 0;
    this.reserve(2 * rows);
    this.order = 2 * rows;
    this.peak = 0.5;
    const { entries, stride } = this;
    entries.fill(0, 0, this.order * stride);
    for (let r = 0; r < rows; r++) entries[r * stride + rows + r] = entries[(rows + r) * stride + r] = -1;
  }

  /** Whether updates have cancelled huge entries, and most digits with them. */
  get isWorn(): boolean {
    if (this.peak < HUGE_ENTRY) return false;
    const size = this.order / CHEAP_ORDER;
    if (this.peak < HUGE_ENTRY * size * size * size) return false;
    for (let i = 0; i < this.order; i++) if (Math.abs(this.diagonal(i)) > SHRINKAGE * this.peak) return false;
    return true;
  }

  /** Inverts a matrix of the present order by Gauss–Jordan elimination, in place. A singular one changes nothing. */
  reset(matrix: Float64Array[]): void {
    const { entries, stride, order } = this;
    const pivotRows: number[] = [];
    this.peak = 0.5;
    for (let k = 0; k < order; k++) {
      let best = k;
      for (let i = k + 1; i < order; i++) if (Math.abs(matrix[i][k]) > Math.abs(matrix[best][k])) best = i;
      const row = matrix[best];
      const pivot = row[k];
      if (pivot === 0) return;
      [matrix[best], matrix[k]] = [matrix[k], row];
      pivotRows.push(best);
      row[k] = 1;
      for (let l = 0; l < order; l++) row[l] /= pivot;
      for (const other of matrix) {
        const factor = other[k];
        if (other === row || factor === 0) continue;
        other[k] = 0;
        for (let l = 0; l < order; l++) other[l] -= factor * row[l];
      }
    }
    for (let k = order - 1; k >= 0; k--)
      for (const row of matrix) [row[k], row[pivotRows[k]]] = [row[pivotRows[k]], row[k]];
    for (let i = 0; i < order; i++)
      for (let k = 0; k < order; k++) entries[i * stride + k] = (matrix[i][k] + matrix[k][i]) / 2;
  }

  /** What one product with the inverse costs, or one update of rank one. */
  get operationsPerPass(): number {
    return this.order * (OPERATIONS_PER_ENTRY * this.order + 8);
  }

  diagonal(index: number): number {
    return this.entries[index * this.stride + index];
  }

  multiply(vector: Float64Array, result: Float64Array): void {
    const { entries, stride, order } = this;
    let i = 0;
    for (; i + 1 < order; i += 2) {
      const first = i * stride;
      const second = first + stride;
      let firstSum = 0;
      let secondSum = 0;
      for (let k = 0; k < order; k++) {
        const value = vector[k];
        firstSum += entries[first + k] * value;
        secondSum += entries[second + k] * value;
      }
      result[i] = firstSum;
      result[i + 1] = secondSum;
    }
    if (i === order) return;
    let sum = 0;
    for (let k = 0; k < order; k++) sum += entries[i * stride + k] * vector[k];
    result[i] = sum;
  }

  /** Adds a last row. `solved` is the inverse times that row, and `schur` its Schur complement. */
  append(solved: Float64Array, schur: number): void {
    this.reserve(this.order + 1);
    this.addOuterProduct(solved, 1 / schur);
    const { entries, stride } = this;
    const last = this.order++;
    for (let i = 0; i < last; i++) entries[i * stride + last] = entries[last * stride + i] = -solved[i] / schur;
    entries[last * stride + last] = 1 / schur;
    this.notePeak();
  }

  /** Removes a row, and moves the last one into its place. */
  remove(index: number): void {
    const { entries, stride, row } = this;
    const pivot = this.diagonal(index);
    const last = --this.order;
    for (let i = 0; i <= last; i++) row[i] = entries[index * stride + i];
    row[index] = row[last];
    for (let i = 0; i <= last; i++) entries[index * stride + i] = entries[last * stride + i];
    for (let i = 0; i < last; i++) entries[i * stride + index] = entries[i * stride + last];
    this.addOuterProduct(row, -1 / pivot);
    this.notePeak();
  }

  /** `append` and `remove` in one, which stays finite when the matrix in between is singular. */
  replace(index: number, solved: Float64Array, schur: number): void {
    const { entries, stride, order, row } = this;
    for (let i = 0; i < order; i++) row[i] = entries[index * stride + i];
    const cross = solved[index];
    const pivot = row[index];
    const determinant = schur * pivot + cross * cross;
    for (let i = 0; i < order; i++) {
      const bySolved = (pivot * solved[i] - cross * row[i]) / determinant;
      const byRow = -(schur * row[i] + cross * solved[i]) / determinant;
      const start = i * stride;
      if (bySolved !== 0 || byRow !== 0) {
        for (let k = 0; k < order; k++) entries[start + k] += bySolved * solved[k] + byRow * row[k];
      }
    }
    for (let i = 0; i < order; i++) {
      entries[i * stride + index] = entries[index * stride + i] = (cross * row[i] - pivot * solved[i]) / determinant;
    }
    entries[index * stride + index] = pivot / determinant;
    this.notePeak();
  }

  /** A change of coordinates in which unknown `index` becomes Σ factors[i] × unknown i. */
  substitute(index: number, factors: Float64Array): void {
    const { entries, stride, order, row } = this;
    row.fill(0, 0, order);
    for (let i = 0; i < order; i++) {
      if (factors[i] !== 0) for (let k = 0; k < order; k++) row[k] += factors[i] * entries[i * stride + k];
    }
    let corner = 0;
    for (let k = 0; k < order; k++) corner += factors[k] * row[k];
    row[index] = corner;
    for (let k = 0; k < order; k++) entries[index * stride + k] = entries[k * stride + index] = row[k];
  }

  /** Writes the lower triangle from `at` on, and returns where it ended. */
  save(store: Float64Array, at: number): number {
    const { entries, stride, order } = this;
    for (let i = 0; i < order; i++) for (let k = 0; k <= i; k++) store[at++] = entries[i * stride + k];
    return at;
  }

  restore(store: Float64Array, at: number, order: number): void {
    this.order = 0;
    this.reserve(order);
    this.order = order;
    const { entries, stride } = this;
    for (let i = 0; i < order; i++) {
      for (let k = 0; k <= i; k++) entries[i * stride + k] = entries[k * stride + i] = store[at++];
    }
  }

  private notePeak(): void {
    const { entries, stride, order } = this;
    let { peak } = this;
    for (let at = 0, end = order * stride; at < end; at += stride + 1)
      if (Math.abs(entries[at]) > peak) peak = Math.abs(entries[at]);
    this.peak = peak;
  }

  private addOuterProduct(vector: Float64Array, factor: number): void {
    const { entries, stride, order } = this;
    let i = 0;
    for (; i + 1 < order; i += 2) {
      const first = i * stride;
      const second = first + stride;
      const firstFactor = factor * vector[i];
      const secondFactor = factor * vector[i + 1];
      for (let k = 0; k < order; k++) {
        const value = vector[k];
        entries[first + k] += firstFactor * value;
        entries[second + k] += secondFactor * value;
      }
    }
    if (i < order) for (let k = 0; k < order; k++) entries[i * stride + k] += factor * vector[i] * vector[k];
  }

  private reserve(order: number): void {
    if (order <= this.stride) return;
    const stride = Math.min(this.mostOrder, Math.max(order, Math.ceil(1.5 * this.stride)));
    const entries = new Float64Array(stride * stride);
    for (let i = 0; i < this.order; i++) {
      entries.set(this.entries.subarray(i * this.stride, i * this.stride + this.order), i * stride);
    }
    this.entries = entries;
    this.stride = stride;
  }
}
