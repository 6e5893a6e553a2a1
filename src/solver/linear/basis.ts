// A linear program in scaled form, with a basis and its primal and dual values. Row i reads aᵢx + sᵢ = 0 with a slack
// sᵢ, which is variable `columns + i`. Every variable has finite bounds, so any basis is dual feasible once each
// nonbasic variable stands at the bound that its reduced cost favours.
import { Factor } from "./factor";
import { activityOf, type Bounds, grown, Matrix, type Program, ROUNDING, type Row } from "./program";

/** A reduced cost this far on the wrong side moves no variable. The bound is certified afresh, so it can only weaken that. */
export const DUAL_TOLERANCE = 1e-12;

const bits = new DataView(new ArrayBuffer(8));

/** The greatest power of two up to a size, so that scaling by it is exact. It is 1 for a size of 0. */
function powerOfTwo(size: number): number {
  bits.setFloat64(0, size);
  bits.setUint32(0, bits.getUint32(0) & 0x7ff00000);
  bits.setUint32(4, 0);
  return bits.getFloat64(0) || 1;
}

export class Basis {
  readonly columns: number;
  /** A column's unit is about its range, and the unit of the score is about the most that one column can change it. */
  readonly columnScale: Float64Array;
  readonly costScale: number;
  readonly cost: Float64Array;
  readonly byRow = new Matrix();
  readonly byColumn = new Matrix();
  readonly factor = new Factor();

  // For each variable. Reduced costs are kept up to date for the slacks and for the columns that are not fixed.
  lower: Float64Array;
  upper: Float64Array;
  value: Float64Array;
  reduced: Float64Array;
  /** The squared norm of its row of B⁻¹, while it is basic. */
  weight: Float64Array;
  /** 1 at its lower bound, −1 at its upper, and 0 if it is basic. */
  side: Int8Array;

  // For each row.
  head = new Int32Array(0);
  rowScale = new Float64Array(0);
  /** The most that the magnitudes of its terms add up to. */
  private rowSize = new Float64Array(0);
  private scratch = new Float64Array(0);

  /** The columns that are not fixed, and how many entries they have. */
  readonly movable: Int32Array;
  movableCount = 0;
  movableEntries = 0;
  /** The reduced costs that the last certificate was summed from. */
  readonly certified: Float64Array;
  steps = 0;
  private isFactorised = false;
  private readonly costSize: number;

  constructor(private readonly program: Program) {
    const { lower, upper, cost } = program;
    const columns = (this.columns = cost.length);
    this.columnScale = new Float64Array(columns);
    let [largest, size] = [0, 0];
    for (let j = 0; j < columns; j++) {
      this.columnScale[j] = powerOfTwo(upper[j] - lower[j]);
      largest = Math.max(largest, Math.abs(cost[j]) * this.columnScale[j]);
      size += Math.abs(cost[j]) * Math.max(-lower[j], upper[j]);
    }
    this.costScale = powerOfTwo(largest);
    this.costSize = size + Math.abs(program.offset);
    this.cost = new Float64Array(columns);
    this.resetCosts();
    this.lower = new Float64Array(columns);
    this.upper = new Float64Array(columns);
    this.value = new Float64Array(columns);
    this.reduced = new Float64Array(columns);
    this.weight = new Float64Array(columns).fill(1);
    this.side = new Int8Array(columns).fill(1);
    this.movable = new Int32Array(columns);
    this.certified = new Float64Array(columns);
  }

  get rows(): number {
    return this.byRow.lines;
  }

  resetCosts(): void {
    const { cost, columnScale, costScale } = this;
    for (let j = 0; j < cost.length; j++) cost[j] = (this.program.cost[j] * columnScale[j]) / costScale;
  }

  /** Adds a row with its slack basic. An open side is closed by what the columns' bounds allow. */
  addRow(row: Row): void {
    const { byRow, columnScale, rows: i } = this;
    if (i === this.head.length) this.growRows(2 * i + 16);
    byRow.append(row);
    const { start, index, value } = byRow;
    let largest = 0;
    for (let at = start[i]; at < start[i + 1]; at++)
      largest = Math.max(largest, Math.abs((value[at] *= columnScale[index[at]])));
    const scale = (this.rowScale[i] = powerOfTwo(largest));
    for (let at = start[i]; at < start[i + 1]; at++) value[at] /= scale;
    const { least, most, size } = activityOf(row, this.program);
    const slack = this.columns + i;
    this.rowSize[i] = size / scale;
    this.lower[slack] = -(row.upper < Infinity ? row.upper : Math.max(row.lower, most + size)) / scale;
    this.upper[slack] = -(row.lower > -Infinity ? row.lower : Math.min(row.upper, least - size)) / scale;
    this.side[slack] = this.reduced[slack] = 0;
    this.weight[slack] = 1;
    this.isFactorised = false;
    this.steps += 60 + 10 * row.columns.length;
  }

  /** Keeps just these rows, given in rising order. The slacks of the others must be basic. */
  keepRows(kept: readonly number[]): void {
    const { columns, byRow, lower, upper, value, reduced, weight, side, rowScale, rowSize } = this;
    let end = 0;
    kept.forEach((from, to) => {
      const last = byRow.start[from + 1];
      for (let at = byRow.start[from]; at < last; at++) {
        byRow.index[end] = byRow.index[at];
        byRow.value[end++] = byRow.value[at];
      }
      byRow.start[to + 1] = end;
      rowScale[to] = rowScale[from];
      rowSize[to] = rowSize[from];
      const [old, slack] = [columns + from, columns + to];
      lower[slack] = lower[old];
      upper[slack] = upper[old];
      value[slack] = value[old];
      reduced[slack] = reduced[old];
      weight[slack] = weight[old];
      side[slack] = side[old];
    });
    byRow.lines = kept.length;
    this.isFactorised = false;
    this.steps += 2 * end + 20 * kept.length;
  }

  /** Takes new bounds for the columns, and moves the nonbasic ones onto them. */
  setBounds(bounds: Bounds): void {
    const { columns, columnScale, lower, upper, value, reduced, side, movable, byColumn, scratch, isFactorised } = this;
    if (!isFactorised) byColumn.transpose(this.byRow, columns);
    let count = 0;
    let entries = 0;
    let hasMoved = false;
    scratch.fill(0, 0, this.rows);
    for (let j = 0; j < columns; j++) {
      const wasFixed = lower[j] === upper[j];
      lower[j] = bounds.lower[j] / columnScale[j];
      upper[j] = bounds.upper[j] / columnScale[j];
      if (lower[j] < upper[j]) {
        movable[count++] = j;
        entries += byColumn.start[j + 1] - byColumn.start[j];
        if (wasFixed && side[j] !== 0) reduced[j] = this.reducedCost(j);
        if (side[j] * reduced[j] < -DUAL_TOLERANCE) side[j] = -side[j];
      }
      if (side[j] === 0) continue;
      const move = (side[j] > 0 ? lower[j] : upper[j]) - value[j];
      if (move === 0) continue;
      value[j] = side[j] > 0 ? lower[j] : upper[j];
      byColumn.addTo(scratch, j, move);
      hasMoved = true;
    }
    this.movableCount = count;
    this.movableEntries = entries;
    this.steps += 8 * columns + (isFactorised ? 0 : 6 * byColumn.entries);
    if (!isFactorised || this.factor.isBloated) this.refresh();
    else if (hasMoved) this.offsetBy(scratch);
  }

  /** Moves the basic variables so as to make up for a change in the rows' sums, which is overwritten. */
  offsetBy(change: Float64Array): void {
    const { value, head, rows } = this;
    this.factor.solve(change);
    for (let i = 0; i < rows; i++) value[head[i]] -= change[i];
    this.steps += 2 * rows;
  }

  /** Factorises the basis anew, and works out all values from it. */
  refresh(): void {
    const { columns, rows, head, side, cost, reduced, value, lower, upper, scratch, movable } = this;
    this.factorise();
    for (let i = 0; i < rows; i++) scratch[i] = head[i] < columns ? cost[head[i]] : 0;
    this.factor.solveTransposed(scratch);
    for (let i = 0; i < rows; i++) reduced[columns + i] = side[columns + i] === 0 ? 0 : -scratch[i];
    for (let k = 0; k < this.movableCount; k++)
      reduced[movable[k]] = side[movable[k]] === 0 ? 0 : this.reducedCost(movable[k]);
    scratch.fill(0, 0, rows);
    for (let j = 0; j < columns + rows; j++) {
      if (side[j] * reduced[j] < -DUAL_TOLERANCE) side[j] = -side[j];
      value[j] = side[j] === 0 ? 0 : side[j] > 0 ? lower[j] : upper[j];
      if (value[j] !== 0) this.addColumn(scratch, j, value[j]);
    }
    this.offsetBy(scratch);
    this.steps += 8 * (columns + rows) + this.byRow.entries;
  }

  addColumn(vector: Float64Array, variable: number, factor: number): void {
    if (variable < this.columns) this.byColumn.addTo(vector, variable, factor);
    else vector[variable - this.columns] += factor;
  }

  /** The score of the present values, which is the dual's too, but for rounding. */
  score(): number {
    const { cost, value } = this;
    let total = 0;
    for (let j = 0; j < cost.length; j++) total += cost[j] * value[j];
    return this.program.offset + total * this.costScale;
  }

  /** A true bound on the score, whatever the errors of the duals: their Lagrangian, summed from the data. */
  certifiedBound(): number {
    const { certified, columns, columnScale, costScale, program, scratch, reduced, rows } = this;
    for (let j = 0; j < columns; j++) certified[j] = (program.cost[j] * columnScale[j]) / costScale;
    for (let i = 0; i < rows; i++) scratch[i] = reduced[columns + i];
    return program.offset + this.leastOfLagrangian(scratch, 1) * costScale - ROUNDING * this.costSize;
  }

  /** Whether this combination of the rows, times `sign`, is above 0 all over the bounds: a Farkas certificate. */
  provesInfeasible(multipliers: Float64Array, sign: number): boolean {
    this.certified.fill(0);
    return this.leastOfLagrangian(multipliers, sign) > 0;
  }

  /** Adds the rows to `certified`, and gives the least of that function less the rounding. */
  private leastOfLagrangian(multipliers: Float64Array, sign: number): number {
    const { certified, columns, rows, lower, upper, byRow, rowSize } = this;
    let total = 0;
    let size = 0;
    for (let i = 0; i < rows; i++) {
      const multiplier = sign * multipliers[i];
      if (multiplier === 0) continue;
      byRow.addTo(certified, i, multiplier);
      const term = multiplier * (multiplier > 0 ? lower[columns + i] : upper[columns + i]);
      total += term;
      size += Math.abs(term) + Math.abs(multiplier) * rowSize[i];
    }
    for (let j = 0; j < columns; j++) total += certified[j] * (certified[j] > 0 ? lower[j] : upper[j]);
    this.steps += byRow.entries + 6 * (columns + rows);
    return total - ROUNDING * size;
  }

  private reducedCost(j: number): number {
    const { start, index, value } = this.byColumn;
    const { reduced, columns } = this;
    let total = this.cost[j];
    for (let at = start[j], end = start[j + 1]; at < end; at++) total += value[at] * reduced[columns + index[at]];
    return total;
  }

  /** Slacks take the places of any columns that depend on the others. */
  private factorise(): void {
    const { columns, rows, head, side, weight } = this;
    const basic: number[] = [];
    for (let j = 0; j < columns; j++) {
      if (side[j] !== 0) continue;
      basic.push(j);
      side[j] = 1;
    }
    for (let i = 0; i < rows; i++) head[i] = side[columns + i] === 0 ? columns + i : -1;
    this.factor.factorise(basic, head, this.byRow, this.byColumn);
    for (let i = 0; i < rows; i++) {
      if (head[i] < 0) weight[(head[i] = columns + i)] = 1;
      side[head[i]] = 0;
    }
    this.isFactorised = true;
  }

  private growRows(room: number): void {
    const variables = this.columns + room;
    this.lower = grown(this.lower, variables);
    this.upper = grown(this.upper, variables);
    this.value = grown(this.value, variables);
    this.reduced = grown(this.reduced, variables);
    this.weight = grown(this.weight, variables);
    this.side = grown(this.side, variables);
    this.head = grown(this.head, room);
    this.rowScale = grown(this.rowScale, room);
    this.rowSize = grown(this.rowSize, room);
    this.scratch = new Float64Array(room);
  }
}
