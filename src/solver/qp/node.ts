// The state of the node being worked on, and how it is saved and restored.
import { allowedAbove, allowedBelow } from "../formulation/pieces";
import type { Program } from "../formulation/program";
import { addMove, addTerms, cheapestPoint, type Lagrangian, TermCosts } from "../formulation/terms";
import { SymmetricInverse } from "./inverse";

const SAVED_PER_VARIABLE = 7;
const SAVED_PER_COLUMN = 6;
const SAVED_SCALARS = 4;
/** The operations that it takes to find the cheapest point of a piece. */
export const STEPS_PER_PIECE = 8;

/**
 * The node being worked on: its bounds and the state of its relaxation.
 *
 * A variable's value is its nonbasic point plus the steps taken along its basic columns. A linear variable has at most
 * one column. A nonlinear one is a convex combination of points, with a column from the nonbasic point to each of the
 * others, its far points. `inverse` is that of the KKT matrix of the rows' multipliers and the columns, in that order.
 */
export class Node {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly nonbasicPoint: Float64Array;
  readonly value: Float64Array;
  /** The Lagrangian's slope in each variable, from the quadratic, linear and row terms. */
  readonly reducedCost: Float64Array;
  readonly multipliers: Float64Array;
  readonly termCosts: TermCosts;
  /** The one that the last certified bound came from. It differs from the relaxation's own under a diagonal split. */
  readonly lagrangian: Lagrangian;
  /** Whether the objective has lifting terms; see lifting.ts. */
  readonly isLifted: boolean;

  /** Variables not yet fixed, in rising order. Fixed ones are folded into the three fields that follow. */
  readonly unfixed: Int32Array;
  unfixedCount = 0;
  readonly baseCost: Float64Array;
  readonly baseRows: Float64Array;
  baseObjective = 0;

  columns = 0;
  readonly columnsOf: Int32Array;
  readonly columnVariable: Int32Array;
  /** Change in the variable's value, name and weight for a unit step along the column. */
  readonly columnLots: Float64Array;

  readonly columnName: Float64Array;
  readonly columnRate: Float64Array;
  /** A nonlinear variable's far point, and its weight in the convex combination. */
  readonly columnPoint: Float64Array;
  readonly columnWeight: Float64Array;
  readonly inverse: SymmetricInverse;

  /** A running estimate of the bound; only `certify` gives one to prune by. */
  estimate = 0;
  /** Arithmetic done since the work meter was last charged. */
  steps = 0;

  constructor(readonly program: Program) {
    const { size, rows, split } = program;
    this.isLifted = split?.breakpoint.some((lots) => lots !== 0) ?? false;
    const rankOfHessian = program.curved * (this.isLifted ? 2 : 1);
    const mostColumns = rows + rankOfHessian + 2;
    const perVariable = () => new Float64Array(size);
    const perColumn = () => new Float64Array(mostColumns);
    this.lower = program.lower.slice();
    this.upper = program.upper.slice();
    this.nonbasicPoint = program.lower.slice();
    this.value = program.lower.slice();
    this.reducedCost = perVariable();
    this.multipliers = new Float64Array(rows);
    this.termCosts = new TermCosts(program);
    this.lagrangian = split
      ? { program: split.separable, reducedCost: perVariable(), termCosts: new TermCosts(program) }
      : { program, reducedCost: this.reducedCost, termCosts: this.termCosts };
    this.unfixed = new Int32Array(size);
    for (let j = 0; j < size; j++) this.unfixed[j] = j;
    this.unfixedCount = size;
    this.baseCost = program.linear.slice();
    this.baseRows = program.rowConstant.slice();
    this.baseObjective = program.constant;
    this.columnsOf = new Int32Array(size);
    this.columnVariable = new Int32Array(mostColumns);
    this.columnLots = perColumn();

    this.columnName = perColumn();
    this.columnRate = perColumn();
    this.columnPoint = perColumn();
    this.columnWeight = perColumn();
    this.inverse = new SymmetricInverse(rows + mostColumns);
  }

  /** They come first among the unfixed variables, and no continuous one is ever taken out. */
  get unfixedPositions(): number {
    return this.unfixedCount - (this.program.size - this.program.positions);
  }

  /** Each security's nonbasic point, or NaN where it is basic: the `start` of a related program. */
  nonbasicStart(): Float64Array {
    return this.nonbasicPoint.slice(0, this.program.positions).map((point, j) => (this.columnsOf[j] > 0 ? NaN : point));
  }

  /** The portfolio nearest to the relaxation's solution. */
  nearestLots(): Float64Array {
    const { value, lower, upper, program } = this;
    const lots = new Float64Array(program.positions);
    for (let j = 0; j < lots.length; j++) {
      const isSoldOut = lower[j] > -1 && value[j] < lower[j] / 2;
      lots[j] = isSoldOut ? lower[j] : Math.max(lower[j], Math.min(upper[j], Math.round(value[j]) || 0));
    }
    program.toLots?.(lots);
    return lots;
  }

  /** Narrows a variable, stepping over the gaps between its pieces. False if nothing is left. */
  narrow(j: number, lower: number, upper: number): boolean {
    if (lower > this.lower[j]) this.lower[j] = allowedAbove(this.program, j, lower);
    if (upper < this.upper[j]) this.upper[j] = allowedBelow(this.program, j, upper);
    return this.lower[j] <= this.upper[j];
  }

  /** A variable's cheapest point within its bounds. */
  cheapestAt(j: number, { program, reducedCost, termCosts }: Lagrangian): number {
    this.steps += STEPS_PER_PIECE * (program.pieces.start[j + 1] - program.pieces.start[j]);
    return cheapestPoint(program, j, this.lower[j], this.upper[j], reducedCost[j], termCosts, this.nonbasicPoint[j]);
  }

  /** Takes the securities that are fixed and nonbasic out of every later loop. */
  removeFixed(): void {
    const { unfixed, lower, upper, nonbasicPoint, columnsOf } = this;
    const positions = this.program.positions;
    const before = this.unfixedCount;
    let kept = 0;
    for (let at = 0; at < before; at++) {
      const j = unfixed[at];
      if (lower[j] !== upper[j] || nonbasicPoint[j] !== lower[j] || columnsOf[j] > 0 || j >= positions)
        unfixed[kept++] = j;
      else this.substituteFixed(j, kept, at + 1, before);
    }
    this.unfixedCount = kept;
    this.steps += 3 * before;
  }

  /** Moves a fixed security into the constants. The unfixed variables are those before `kept` and those from `next` to `end`. */
  private substituteFixed(j: number, kept: number, next: number, end: number): void {
    const { program, baseCost, unfixed } = this;
    const { matrix, size, rows } = program;
    const y = this.nonbasicPoint[j] - program.origin[j];
    this.value[j] = this.nonbasicPoint[j];
    if (y === 0 && program.nonlinear[j] === 0) return;
    for (let r = 0; r < rows; r++) this.baseRows[r] += matrix[r * size + j] * y;
    this.baseObjective += y * (baseCost[j] + program.square[j] * y);
    if (program.nonlinear[j] === 1)
      this.baseObjective += addTerms(this.lagrangian.program, j, this.nonbasicPoint[j], 1, this.baseRows);
    if (!program.quadratic || y === 0) return;
    const { hessian, curved } = program;
    const start = j * curved;
    this.baseObjective += 0.5 * y * y * hessian[start + j];
    for (let at = 0; at < kept; at++) baseCost[unfixed[at]] += y * hessian[start + unfixed[at]];
    for (let at = next; at < end - (size - curved); at++) baseCost[unfixed[at]] += y * hessian[start + unfixed[at]];
    this.steps += 2 * end;
  }

  /** Each row's sum at the present values, which should be 0. */
  rowActivities(result: Float64Array): void {
    const { program, unfixed, unfixedCount, value, nonbasicPoint } = this;
    const { matrix, size, rows, origin, nonlinear } = program;
    for (let r = 0; r < rows; r++) result[r] = this.baseRows[r];
    for (let i = 0; i < unfixedCount; i++) {
      const j = unfixed[i];
      const y = value[j] - origin[j];
      if (y !== 0) for (let r = 0; r < rows; r++) result[r] += matrix[r * size + j] * y;
      if (nonlinear[j] === 1) addTerms(program, j, nonbasicPoint[j], 1, result);
    }
    for (let c = 0; c < this.columns; c++) {
      const j = this.columnVariable[c];
      if (nonlinear[j] === 1) addMove(program, j, nonbasicPoint[j], this.columnPoint[c], this.columnWeight[c], result);
    }
    this.steps += (3 + rows) * unfixedCount;
  }

  get savedLength(): number {
    const order = this.inverse.order;
    const lists =
      (SAVED_PER_VARIABLE + Number(this.isLifted)) * this.unfixedCount +
      SAVED_PER_COLUMN * this.columns +
      2 * this.program.rows;
    return SAVED_SCALARS + lists + (order * (order + 1)) / 2;
  }

  /** Saves what any descendant can change. */
  save(store: Float64Array = new Float64Array(this.savedLength)): Float64Array {
    const { unfixed, lower, upper, nonbasicPoint, value, reducedCost, baseCost, unfixedCount } = this;
    store[0] = unfixedCount;
    store[1] = this.columns;
    store[2] = this.baseObjective;
    store[3] = this.estimate;
    let at = SAVED_SCALARS;
    for (let i = 0; i < unfixedCount; i++, at += SAVED_PER_VARIABLE) {
      const j = unfixed[i];
      store[at] = j;
      store[at + 1] = lower[j];
      store[at + 2] = upper[j];
      store[at + 3] = nonbasicPoint[j];
      store[at + 4] = value[j];
      store[at + 5] = reducedCost[j];
      store[at + 6] = baseCost[j];
    }
    for (let c = 0; c < this.columns; c++, at += SAVED_PER_COLUMN) {
      store[at] = this.columnVariable[c];
      store[at + 1] = this.columnLots[c];
      store[at + 2] = this.columnWeight[c];
      store[at + 3] = this.columnName[c];
      store[at + 4] = this.columnRate[c];
      store[at + 5] = this.columnPoint[c];
    }
    for (let r = 0; r < this.program.rows; r++) {
      store[at++] = this.multipliers[r];
      store[at++] = this.baseRows[r];
    }
    if (this.isLifted) for (let i = 0; i < unfixedCount; i++) store[at++] = this.termCosts.ownName[unfixed[i]];
    this.steps += 1.5 * this.inverse.save(store, at);
    return store;
  }

  /** A way to come back to this node from any other of the same program. */
  bookmark(): () => void {
    const store = this.save();
    const [lower, upper, nonbasicPoint, value] = [this.lower, this.upper, this.nonbasicPoint, this.value].map((each) =>
      each.slice(),
    );
    return () => this.adopt({ lower, upper, nonbasicPoint, value }, store);
  }

  /** Becomes a saved ancestor of another node of the same program. */
  adopt(other: Pick<Node, "lower" | "upper" | "nonbasicPoint" | "value">, store: Float64Array): void {
    for (const field of ["lower", "upper", "nonbasicPoint", "value"] as const) this[field].set(other[field]);
    this.restore(store);
  }

  /** Goes back to a saved ancestor of the present node. */
  restore(store: Float64Array): void {
    const { unfixed, lower, upper, nonbasicPoint, value, reducedCost, baseCost, columnsOf, program } = this;
    for (let c = 0; c < this.columns; c++) columnsOf[this.columnVariable[c]] = 0;
    const unfixedCount = (this.unfixedCount = store[0] | 0);
    this.columns = store[1] | 0;
    this.baseObjective = store[2];
    this.estimate = store[3];
    let at = SAVED_SCALARS;
    for (let i = 0; i < unfixedCount; i++, at += SAVED_PER_VARIABLE) {
      const j = (unfixed[i] = store[at] | 0);
      lower[j] = store[at + 1];
      upper[j] = store[at + 2];
      nonbasicPoint[j] = store[at + 3];
      value[j] = store[at + 4];
      reducedCost[j] = store[at + 5];
      baseCost[j] = store[at + 6];
    }
    for (let c = 0; c < this.columns; c++, at += SAVED_PER_COLUMN) {
      columnsOf[(this.columnVariable[c] = store[at] | 0)]++;
      this.columnLots[c] = store[at + 1];
      this.columnWeight[c] = store[at + 2];
      this.columnName[c] = store[at + 3];
      this.columnRate[c] = store[at + 4];
      this.columnPoint[c] = store[at + 5];
    }
    for (let r = 0; r < program.rows; r++) {
      this.multipliers[r] = store[at++];
      this.baseRows[r] = store[at++];
    }
    if (this.isLifted) for (let i = 0; i < unfixedCount; i++) this.termCosts.ownName[unfixed[i]] = store[at++];
    this.termCosts.setFrom(program, this.multipliers, 1);
    this.inverse.restore(store, at, program.rows + this.columns);
    this.steps += 2 * this.savedLength;
  }
}
