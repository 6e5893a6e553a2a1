// One step of the dual active-set method.
import { costOfMove } from "../formulation/terms";
import { QP_TOLERANCES } from "../tolerances";
import type { Basis } from "./basis";
import { provesInfeasible } from "./certificate";
import { addLiftedChange } from "./lifting";
import type { Node } from "./node";
import { LongStep, RatioTest } from "./ratioTest";
import type { RowCombination } from "./rowCombination";

const { BLOCKING_TIE, CAREFUL_PIVOT, DEPENDENT_COLUMNS, LEAST_BLOCKING_PIVOT, LEAST_PIVOT, PRIMAL_FEASIBILITY } =
  QP_TOLERANCES;

/** An entering column that would multiply the inverse's entries by this much is exchanged in, and not appended. */
const STEEP_GAIN = 1e3;
/** A long step costs about as much as this many bound flips taken one by one. */
const FLIPS_BEFORE_LONG_STEP = 8;
/** A variable with a square that is this many lots outside its segment starts with a long step. */
const FAR_OUTSIDE = 4;

/** Two points are neighbours if they are this much nearer to each other than to the nonbasic point. */
const NEAR_POINT_SHARE = 0.02;

export type StepResult = "done" | "pruned" | "stalled";

/** What a dual step needs from the method that runs it. */
export interface PivotMonitor {
  /** Whether the node is proven to be past the cut-off. */
  isPruned(): boolean;
  /** Counts a pivot. False once the method has gone on too long. */
  mayPivot(): boolean;
}

/**
 * One step of the dual active-set method. It moves a violated column to its bound by raising a multiplier on that
 * bound, and each point whose reduced cost falls to 0 on the way enters the basis. Without a quadratic term this is a
 * dual simplex pivot with bound flipping.
 */
export class DualStep {
  /** 1 for a nonbasic variable that is not yet at its best point, and so takes no part in the ratio test. */
  readonly dualInfeasible: Uint8Array;
  anyDualInfeasible = false;
  /** Drops columns as they reach a bound, which keeps the inverse small on the long way from a cold start. */
  dropsBlockers = false;
  /** Passes over small pivots for as long as there are others, for a second try at a solve that stalled. */
  isCareful = false;

  private readonly direction: Float64Array;
  private readonly ratio: RatioTest;
  private readonly longStep: LongStep;
  private column = 0;
  /** How far the leaving column still has to move. */
  private violation = 0;
  private sign = 0;
  /** What is left of a temporary shift in the leaving column's cost. The step ends once it is used up. */
  private costShift = 0;
  /** The leaving column's diagonal entry of K⁻¹: its movement for a unit of its multiplier. 0 when the rows pin it. */
  private inverseDiagonal = 0;
  private scale = 0;
  private blockingStep = 0;

  constructor(
    private readonly node: Node,
    private readonly basis: Basis,
    private readonly combination: RowCombination,
    private readonly monitor: PivotMonitor,
  ) {
    this.dualInfeasible = new Uint8Array(node.program.size);
    this.direction = new Float64Array(basis.solved.length);
    this.ratio = new RatioTest(node, basis);
    this.longStep = new LongStep(node, this.ratio);
  }

  /** Moves `column` by `distance`, back to its variable's nonbasic point, or until its multiplier has risen by `costShift`. */
  run(column: number, distance: number, costShift = Infinity): StepResult {
    const { node, ratio, basis } = this;
    this.column = column;
    this.sign = distance < 0 ? -1 : 1;
    this.violation = Math.abs(distance);
    this.costShift = costShift;
    const leavingVariable = node.columnVariable[column];
    let flips =
      Math.abs(node.columnWeight[column]) > FAR_OUTSIDE && node.program.square[leavingVariable] > 0
        ? FLIPS_BEFORE_LONG_STEP
        : 0;
    let isFresh = false;
    this.findDirection();
    while (this.monitor.mayPivot()) {
      const fullStep = this.inverseDiagonal > 0 ? this.violation / this.inverseDiagonal : Infinity;
      const blocker = this.dropsBlockers && this.inverseDiagonal > 0 ? this.findBlocker() : -1;
      const limit = Math.min(fullStep, this.costShift, blocker < 0 ? Infinity : this.blockingStep);
      ratio.run(
        limit,
        (this.isCareful && !isFresh ? CAREFUL_PIVOT : LEAST_PIVOT) * this.scale,
        this.dualInfeasible,
        this.anyDualInfeasible,
      );
      if (ratio.step === Infinity) {
        if (provesInfeasible(node, this.combination, this.direction, ratio.reducedCostChange, ratio.termCostChange))
          return "pruned";
        if (isFresh) return "stalled";
        // Either the inverse has lost its digits, or only small pivots are left.
        isFresh = true;
        basis.reinvert();
        this.findDirection();
        continue;
      }
      if (flips >= FLIPS_BEFORE_LONG_STEP) {
        flips = 0;
        if (this.takeLongStep()) continue;
      }
      this.advance(ratio.step);
      if (this.monitor.isPruned()) return "pruned";
      if (ratio.variable < 0) {
        if (limit === fullStep) this.drop(this.column);
        if (limit === fullStep || this.costShift <= 0) return "done";
        this.dropBlocker(blocker);
        this.findDirection();
        continue;
      }
      const j = ratio.variable;
      if (node.columnsOf[j] > 0) this.startNear(j, ratio.point);
      basis.stage(j, ratio.point);
      if (basis.curvature > 0) {
        if (this.finishesByExchange()) return "done";
        basis.append();
        this.findDirection();
      } else if (node.columnsOf[j] === 0 && ratio.violationRemoved < this.violation - PRIMAL_FEASIBILITY) {
        this.flip(j, ratio.point);
        this.violation -= ratio.violationRemoved;
        flips++;
      } else {
        return this.exchange();
      }
    }
    return "stalled";
  }

  /** A bound flip: moves a nonbasic variable along the staged column, which is flat, all the way to another point. */
  flip(j: number, point: number): void {
    const { node } = this;
    this.basis.moveStaged((point - node.nonbasicPoint[j]) / node.columnLots[node.columns]);
    node.nonbasicPoint[j] = node.value[j] = point;
  }

  /** Moves multipliers, columns and reduced costs together by a solution of the KKT system. */
  shift(direction: Float64Array): void {
    this.direction.set(direction);
    this.findCostChange();
    this.inverseDiagonal = 1;
    this.move(1);
  }

  /** Columns to two neighbouring points are all but parallel, so the one that is basic already becomes the nonbasic point. */
  private startNear(j: number, point: number): void {
    const { node } = this;
    const near = NEAR_POINT_SHARE * Math.abs(point - node.nonbasicPoint[j]);
    for (let c = 0; c < node.columns; c++) {
      if (node.columnVariable[c] !== j || c === this.column || Math.abs(point - node.columnPoint[c]) > near) continue;
      this.basis.swapNonbasicPoint(c);
      return this.findDirection();
    }
  }

  private findDirection(): void {
    const { node, direction, sign } = this;
    if (node.inverse.isWorn) this.basis.reinvert();
    const { entries, stride, order } = node.inverse;
    const { rows } = node.program;
    const start = (rows + this.column) * stride;
    let scale = 0;
    for (let i = 0; i < order; i++) {
      direction[i] = sign * entries[start + i];
      scale = Math.max(scale, Math.abs(direction[i]));
    }
    const inverseDiagonal = entries[start + rows + this.column];
    this.scale = scale;
    this.inverseDiagonal = node.columns > rows && inverseDiagonal > LEAST_PIVOT * scale ? inverseDiagonal : 0;
    if (this.inverseDiagonal === 0) for (let i = rows; i < order; i++) direction[i] = 0;
    node.steps += 4 * order + 30;
    this.findCostChange();
    this.keepBasicColumnsTied();
  }

  /**
   * A basic column's reduced cost does not change, but for the error of the inverse. That error is taken out, or a third
   * point on the column's line would seem worth bringing in, and make the basis singular.
   */
  private keepBasicColumnsTied(): void {
    const { node } = this;
    const { program, columnVariable, columnPoint, nonbasicPoint } = node;
    const { reducedCostChange, termCostChange } = this.ratio;
    for (let c = 0; c < node.columns; c++) {
      const j = columnVariable[c];
      if (c === this.column || program.nonlinear[j] === 0) continue;
      const error = costOfMove(program, j, nonbasicPoint[j], columnPoint[c], reducedCostChange[j], termCostChange);
      reducedCostChange[j] -= error / (columnPoint[c] - nonbasicPoint[j]);
      node.steps += 12;
    }
  }

  private findCostChange(): void {
    const { node, direction, combination, ratio } = this;
    const { rows } = node.program;
    for (let r = 0; r < rows; r++) combination.addRow(r, direction[r]);
    for (let c = 0; c < node.columns; c++)
      combination.addQuadratic(node.columnVariable[c], direction[rows + c] * node.columnLots[c]);
    combination.flush(ratio.reducedCostChange);
    ratio.termCostChange.setFrom(node.program, direction, 0);
    const { split } = node.program;
    if (split && node.isLifted)
      addLiftedChange(split, node, direction, ratio.reducedCostChange, ratio.termCostChange.ownName);
  }

  private advance(step: number): void {
    const closed = step * this.inverseDiagonal;
    this.node.estimate += step * (this.violation - closed / 2);
    this.violation = Math.max(0, this.violation - closed);
    this.costShift -= step;
    if (step > 0) this.move(step);
  }

  private move(step: number): void {
    const { node, direction, ratio } = this;
    const { unfixed, unfixedCount, reducedCost, multipliers } = node;
    const { reducedCostChange } = ratio;
    for (let i = 0; i < unfixedCount; i++) reducedCost[unfixed[i]] += step * reducedCostChange[unfixed[i]];
    for (let r = 0; r < multipliers.length; r++) multipliers[r] += step * direction[r];
    node.termCosts.setAlong(node.termCosts, ratio.termCostChange, step);
    if (node.isLifted) {
      for (let i = 0; i < unfixedCount; i++)
        node.termCosts.ownName[unfixed[i]] += step * ratio.termCostChange.ownName[unfixed[i]];
    }
    if (this.inverseDiagonal > 0) this.basis.moveColumns(direction, step);
    node.steps += 2 * unfixedCount + 10;
  }

  private drop(column: number): void {
    const j = this.node.columnVariable[column];
    this.basis.remove(column);
    this.makeNonbasic(j);
  }

  private makeNonbasic(j: number): void {
    if (this.node.columnsOf[j] === 0) this.node.value[j] = this.node.nonbasicPoint[j];
  }

  /** A simplex pivot: the staged column, which is flat, takes the place of the leaving one. */
  private exchange(): StepResult {
    const { node, basis, column } = this;
    const pivot = basis.solved[node.program.rows + column];
    if (!(Math.abs(pivot) > 0.1 * LEAST_PIVOT * this.scale)) return "stalled";
    const leaving = node.columnVariable[column];
    basis.moveStaged((-this.sign * this.violation) / pivot);
    basis.replace(column);
    this.makeNonbasic(leaving);
    return "done";
  }

  /**
   * A staged column that is all but flat would fill the inverse with huge entries, and dropping the leaving column next
   * would cancel them and their digits. So that last step is tried without the inverse, which then takes one exchange.
   */
  private finishesByExchange(): boolean {
    const { node, basis, ratio, direction, column } = this;
    const { solved, curvature } = basis;
    const { order } = node.inverse;
    const pivot = solved[node.program.rows + column];
    const gain = (pivot * pivot) / curvature;
    const step = this.violation / (this.inverseDiagonal + gain);
    if (gain < STEEP_GAIN * (1 + this.inverseDiagonal) || step > this.costShift) return false;
    const factor = (this.sign * pivot) / curvature;
    for (let i = 0; i < order; i++) direction[i] += factor * solved[i];
    direction[order] = -factor;
    const entering = node.columnVariable[node.columns++];
    node.columnsOf[entering]++;
    this.findCostChange();
    ratio.run(step, LEAST_PIVOT * Math.max(this.scale, Math.abs(factor)), this.dualInfeasible, this.anyDualInfeasible);
    this.inverseDiagonal += gain;
    if (ratio.variable < 0) this.advance(step);
    node.columnsOf[entering]--;
    node.columns--;
    if (ratio.variable >= 0) return false;
    const leaving = node.columnVariable[column];
    basis.replace(column);
    this.makeNonbasic(leaving);
    return true;
  }

  /** The primal ratio test: the first other column to reach a bound along the direction, or −1. */
  private findBlocker(): number {
    const { node, direction } = this;
    const { rows, nonlinear } = node.program;
    let blocker = -1;
    this.blockingStep = Infinity;
    for (let c = 0; c < node.columns; c++) {
      const move = direction[rows + c];
      if (c === this.column || Math.abs(move) < LEAST_BLOCKING_PIVOT * this.scale) continue;
      const j = node.columnVariable[c];
      let room = ((move < 0 ? node.lower[j] : node.upper[j]) - node.value[j]) / node.columnLots[c] / move;
      if (nonlinear[j] === 1) room = move < 0 ? node.columnWeight[c] / node.columnRate[c] / -move : Infinity;
      if (room * Math.abs(move) < -PRIMAL_FEASIBILITY || room >= this.blockingStep) continue;
      // Dropping a column that pins the leaving one would only bring it straight back.
      if (move * move > (1 - DEPENDENT_COLUMNS) * this.inverseDiagonal * node.inverse.diagonal(rows + c)) continue;
      // Near ties go to the column that leaves fastest.
      this.blockingStep = Math.max(0, room) + BLOCKING_TIE / Math.abs(move);
      blocker = c;
    }
    node.steps += 8 * node.columns;
    return blocker;
  }

  private dropBlocker(blocker: number): void {
    const { node } = this;
    const j = node.columnVariable[blocker];
    if (node.program.nonlinear[j] === 0) {
      node.nonbasicPoint[j] = this.direction[node.program.rows + blocker] < 0 ? node.lower[j] : node.upper[j];
    }
    this.drop(blocker);
    if (this.column === node.columns) this.column = blocker;
  }

  private takeLongStep(): boolean {
    const { node, basis, longStep, column } = this;
    if (node.program.quadratic || this.anyDualInfeasible || this.costShift < Infinity) return false;
    if (!longStep.find(column, this.violation - PRIMAL_FEASIBILITY, this.ratio.step)) return false;
    this.violation -= longStep.violationRemoved;
    this.advance(longStep.step);
    for (let i = 0; i < node.unfixedCount; i++) {
      const j = node.unfixed[i];
      const slide = longStep.points[j] - node.nonbasicPoint[j];
      if (slide === 0) continue;
      if (node.columnsOf[j] === 0) {
        basis.stage(j, longStep.points[j]);
        this.flip(j, longStep.points[j]);
      } else {
        node.columnWeight[column] -= slide / (node.columnPoint[column] - node.nonbasicPoint[j]);
        node.columnPoint[column] += slide;
        node.nonbasicPoint[j] += slide;
      }
    }
    return true;
  }
}
