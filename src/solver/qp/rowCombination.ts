// Weighted sums of rows, which is where a pivot spends its time.
import type { Node } from "./node";

/** Weighted rows of one matrix. They are added four at a time, which makes a quarter as many passes over the result. */
class WeightedRows {
  private count = 0;
  private readonly starts: Int32Array;
  private readonly weights: Float64Array;

  constructor(
    private readonly matrix: Float64Array,
    most: number,
  ) {
    this.starts = new Int32Array(most + 4);
    this.weights = new Float64Array(most + 4);
  }

  push(start: number, weight: number): void {
    if (weight === 0) return;
    this.starts[this.count] = start;
    this.weights[this.count++] = weight;
  }

  /** Adds the sum to `result` at the first `length` of the indices, and returns the operations taken. */
  addTo(result: Float64Array, indices: Int32Array, length: number): number {
    const { matrix, starts, weights } = this;
    let count = this.count;
    for (; count % 4 !== 0; count++) starts[count] = weights[count] = 0;
    for (let at = 0; at < count; at += 4) {
      if (this.count - at <= 2) {
        this.addPair(at, result, indices, length);
        break;
      }
      const a = starts[at];
      const b = starts[at + 1];
      const c = starts[at + 2];
      const d = starts[at + 3];
      const weightA = weights[at];
      const weightB = weights[at + 1];
      const weightC = weights[at + 2];
      const weightD = weights[at + 3];
      for (let i = 0; i < length; i++) {
        const j = indices[i];
        result[j] +=
          weightA * matrix[a + j] + weightB * matrix[b + j] + (weightC * matrix[c + j] + weightD * matrix[d + j]);
      }
    }
    this.count = 0;
    return count * length;
  }

  /** Most problems have just one or two constraint rows. */
  private addPair(at: number, result: Float64Array, indices: Int32Array, length: number): void {
    const { matrix } = this;
    const a = this.starts[at];
    const b = this.starts[at + 1];
    const weightA = this.weights[at];
    const weightB = this.weights[at + 1];
    for (let i = 0; i < length; i++) {
      const j = indices[i];
      result[j] += weightA * matrix[a + j] + weightB * matrix[b + j];
    }
  }
}

/** A weighted sum of constraint rows and rows of Q, over the unfixed variables: the hottest loop of the search. */
export class RowCombination {
  private readonly rows: WeightedRows;
  private readonly quadratic: WeightedRows;

  constructor(private readonly node: Node) {
    this.rows = new WeightedRows(node.program.matrix, node.program.rows);
    this.quadratic = new WeightedRows(node.program.hessian, node.columnVariable.length);
  }

  addRow(row: number, weight: number): void {
    this.rows.push(row * this.node.program.size, weight);
  }

  addQuadratic(j: number, weight: number): void {
    const { curved } = this.node.program;
    if (j < curved) this.quadratic.push(j * curved, weight);
  }

  /** Writes the sum into `result`, or adds it, and starts a new one. */
  flush(result: Float64Array, adding = false): void {
    const { node } = this;
    const { unfixed, unfixedCount } = node;
    if (!adding) for (let i = 0; i < unfixedCount; i++) result[unfixed[i]] = 0;
    node.steps += unfixedCount + this.rows.addTo(result, unfixed, unfixedCount);
    node.steps += this.quadratic.addTo(result, unfixed, unfixedCount - (node.program.size - node.program.curved));
  }
}
