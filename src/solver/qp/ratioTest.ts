// The dual ratio tests: the first point to tie as the multipliers move, and a long step past many of them.
import { inOnePiece } from "../formulation/pieces";
import { cheapestOfPiece, cheapestPoint, costOfMove, TermCosts } from "../formulation/terms";
import { QP_TOLERANCES } from "../tolerances";
import type { Basis } from "./basis";
import { type Node, STEPS_PER_PIECE } from "./node";

const { PRIMAL_FEASIBILITY, RATIO_TIE } = QP_TOLERANCES;

/** Newton steps converge in a few rounds; this only guards against cycling. */
const TANGENT_ROUNDS = 40;

const INNER_POINT_HANDICAP = 4;
/**
 * While no limit on trades has a price, all of a basic security's points tie. Once one has, only the edges from the lots
 * held to each bound are on the hull. Other columns overstate the trade, and are so nearly parallel as to ruin the inverse.
 */
const OFF_HULL_HANDICAP = 1000;

/** The dual ratio test: finds the first point whose reduced cost falls to 0 as the multipliers move along a direction. */
export class RatioTest {
  readonly reducedCostChange: Float64Array;
  readonly termCostChange: TermCosts;
  /** −1 when no point comes up before the limit. */
  variable = -1;
  point = 0;
  step = 0;
  /** How much of the leaving column's violation goes if the variable flips to that point. */
  violationRemoved = 0;

  private padded = 0;
  private leastRate = 0;
  private readonly trial: TermCosts;
  /** The costs of the nonlinear terms at the step `screenedAt`. */
  private readonly atLimit: TermCosts;
  private screenedAt = NaN;

  constructor(
    private readonly node: Node,
    private readonly basis: Basis,
  ) {
    this.termCostChange = new TermCosts(node.program);
    this.atLimit = new TermCosts(node.program);
    this.trial = new TermCosts(node.program);
    this.reducedCostChange = new Float64Array(node.program.size);
  }

  /** `dualInfeasible` marks the variables that take no part. */
  run(limit: number, leastRate: number, dualInfeasible: Uint8Array, anyDualInfeasible: boolean): void {
    const { node, reducedCostChange } = this;
    const { unfixed, unfixedCount, lower, upper, nonbasicPoint, reducedCost, columnsOf } = node;
    const { nonlinear, unit } = node.program;
    this.variable = -1;
    this.step = this.padded = limit;
    this.leastRate = leastRate;
    this.screenedAt = NaN;
    for (let i = 0; i < unfixedCount; i++) {
      const j = unfixed[i];
      if (nonlinear[j] === 1) {
        if ((!anyDualInfeasible || dualInfeasible[j] === 0) && !this.staysNonbasic(j)) this.offerNonlinear(j);
        continue;
      }
      const rises = nonbasicPoint[j] === lower[j];
      const scale = rises ? unit[j] : -unit[j];
      const rate = -reducedCostChange[j] * scale;
      if (rate <= leastRate) continue;
      const cost = Math.max(0, reducedCost[j] * scale);
      if (cost + RATIO_TIE >= this.padded * rate) continue;
      if (columnsOf[j] > 0 || lower[j] === upper[j] || (anyDualInfeasible && dualInfeasible[j] === 1)) continue;
      this.variable = j;
      this.point = rises ? upper[j] : lower[j];
      this.step = cost / rate;
      this.padded = (cost + RATIO_TIE) / rate;
      this.violationRemoved = (rate * (upper[j] - lower[j])) / unit[j];
    }
    node.steps += 4 * unfixedCount + 20;
  }

  /** Costs are linear in the step, so a point that is still the cheapest at the shortest step so far has no tie before it. */
  private staysNonbasic(j: number): boolean {
    const { node, padded: step, atLimit, termCostChange } = this;
    if (node.lower[j] === node.upper[j] && node.nonbasicPoint[j] === node.lower[j]) return true;
    if (step === Infinity || node.columnsOf[j] > 0) return false;
    if (step !== this.screenedAt) atLimit.setAlong(node.termCosts, termCostChange, (this.screenedAt = step));
    const reducedCost = node.reducedCost[j] + step * this.reducedCostChange[j];
    const { program, nonbasicPoint } = node;
    if (node.isLifted) atLimit.ownName[j] = node.termCosts.ownName[j] + step * termCostChange.ownName[j];
    node.steps += STEPS_PER_PIECE * (program.pieces.start[j + 1] - program.pieces.start[j]);
    return (
      cheapestPoint(program, j, node.lower[j], node.upper[j], reducedCost, atLimit, nonbasicPoint[j]) ===
      nonbasicPoint[j]
    );
  }

  private offerNonlinear(j: number): void {
    const { node } = this;
    const { pieces, square } = node.program;
    let offered = NaN;
    for (let piece = pieces.start[j]; piece < pieces.start[j + 1]; piece++) {
      const first = Math.max(node.lower[j], pieces.first[piece]);
      const last = Math.min(node.upper[j], pieces.last[piece]);
      if (first > last) continue;
      node.steps += 20;
      if (first !== offered) this.offer(j, first);
      offered = last;
      if (first === last) continue;
      this.offer(j, last);
      if (square[j] > 0) this.offerInterior(j, piece, first, last);
    }
  }

  /** On a convex piece the first point to tie lies on a tangent from the nonbasic point, which Newton steps find. */
  private offerInterior(j: number, piece: number, first: number, last: number): void {
    const { node, trial } = this;
    const nonbasicPoint = node.nonbasicPoint[j];
    if (first < nonbasicPoint - 1 && nonbasicPoint - 1 < last) this.offer(j, nonbasicPoint - 1);
    if (first < nonbasicPoint + 1 && nonbasicPoint + 1 < last) this.offer(j, nonbasicPoint + 1);
    node.steps += 16;
    if (first <= nonbasicPoint && nonbasicPoint <= last) return;
    for (let round = 0; round < TANGENT_ROUNDS && this.step < Infinity; round++) {
      trial.setAlong(node.termCosts, this.termCostChange, this.step);
      const reducedCost = node.reducedCost[j] + this.step * this.reducedCostChange[j];
      node.steps += 20;
      if (!this.offer(j, cheapestOfPiece(node.program, j, piece, first, last, reducedCost, trial))) return;
    }
  }

  private offer(j: number, point: number): boolean {
    const { node } = this;
    const { program } = node;
    const nonbasicPoint = node.nonbasicPoint[j];
    if (point === nonbasicPoint) return false;
    const fall = -costOfMove(program, j, nonbasicPoint, point, this.reducedCostChange[j], this.termCostChange);
    if (fall <= 0) return false;
    const cost = Math.max(0, costOfMove(program, j, nonbasicPoint, point, node.reducedCost[j], node.termCosts));
    if (cost >= this.padded * fall) return false;
    const scale = this.basis.rateOf(j, nonbasicPoint, point);
    const rate = fall * scale;
    const padded = (cost * scale + this.handicapOf(j, point) * RATIO_TIE) / rate;
    if (rate <= this.leastRate || padded >= this.padded || this.isFarPoint(j, point)) return false;
    this.variable = j;
    this.point = point;
    this.step = cost / fall;
    this.padded = padded;
    this.violationRemoved = fall;
    return true;
  }

  /** Of points that tie, the farthest spreads a fee or a name over the most lots and so will stay the longest. */
  private handicapOf(j: number, point: number): number {
    const { lower, upper, nonbasicPoint, program } = this.node;
    const isEnd = point === lower[j] || point === upper[j];
    const held = program.rest[j];
    if (held === 0) return isEnd ? 1 : INNER_POINT_HANDICAP;
    const isOnHull = point === held || (isEnd && (point - held) * (nonbasicPoint[j] - held) >= 0);
    return isOnHull ? 1 : OFF_HULL_HANDICAP;
  }

  private isFarPoint(j: number, point: number): boolean {
    const { columns, columnsOf, columnVariable, columnPoint } = this.node;
    if (columnsOf[j] === 0) return false;
    for (let c = 0; c < columns; c++) if (columnVariable[c] === j && columnPoint[c] === point) return true;
    return false;
  }
}

/** Enough quadruplings to span every size of step. */
const MOST_TRIALS = 60;
/** The last few breakpoints are cheaper to take one by one. */
const HALVINGS = 8;

/**
 * The long-step ratio test of a linear program: passes many breakpoints of the dual function at once, by bracketing
 * and bisecting the step. Taken one by one they would cost a pass over all variables each, and a variable with a square
 * has as many as it has lots.
 */
export class LongStep {
  /** Each variable's nonbasic point after `step`, and how much of the violation those flips remove. */
  readonly points: Float64Array;
  step = 0;
  violationRemoved = 0;
  private readonly trial: TermCosts;

  constructor(
    private readonly node: Node,
    private readonly ratio: RatioTest,
  ) {
    this.trial = new TermCosts(node.program);
    this.points = new Float64Array(node.program.size);
  }

  /** Looks for a step beyond `firstStep` that leaves some of the violation. False if there is none. */
  find(column: number, violation: number, firstStep: number): boolean {
    let good = 0;
    let bad = Infinity;
    let step = Math.max(2 * firstStep, RATIO_TIE);
    for (let trials = 0, halvings = 0; trials < MOST_TRIALS && halvings < HALVINGS; trials++) {
      if (this.flipsAt(column, step) < violation) good = step;
      else bad = step;
      if (bad < Infinity && good === 0) return false;
      if (bad < Infinity) halvings++;
      step = bad === Infinity ? 4 * good : (good + bad) / 2;
    }
    if (bad === Infinity) return false;
    this.step = good;
    this.violationRemoved = this.flipsAt(column, good);
    return true;
  }

  private flipsAt(column: number, step: number): number {
    const { node, ratio, trial, points } = this;
    const { program, unfixed, unfixedCount, lower, upper, nonbasicPoint, columnsOf } = node;
    const leavingVariable = node.columnVariable[column];
    trial.setAlong(node.termCosts, ratio.termCostChange, step);
    node.steps += 12 * unfixedCount;
    let removed = 0;
    for (let i = 0; i < unfixedCount; i++) {
      const j = unfixed[i];
      points[j] = nonbasicPoint[j];
      if (columnsOf[j] > 0 && program.nonlinear[j] === 0) continue;
      const reducedCost = node.reducedCost[j] + step * ratio.reducedCostChange[j];
      const point = cheapestPoint(program, j, lower[j], upper[j], reducedCost, trial, nonbasicPoint[j]);
      if (point === nonbasicPoint[j]) continue;
      const fall = -costOfMove(program, j, nonbasicPoint[j], point, ratio.reducedCostChange[j], ratio.termCostChange);
      if (fall <= PRIMAL_FEASIBILITY * (Math.abs(point - nonbasicPoint[j]) / program.unit[j])) continue;
      if (columnsOf[j] > 0 && !(j === leavingVariable && this.canSlide(column, point))) return Infinity;
      points[j] = point;
      removed += fall;
    }
    return removed;
  }

  /** Within one piece a variable's only column is the same wherever it starts, so it may move along with the nonbasic point. */
  private canSlide(column: number, point: number): boolean {
    const { node } = this;
    const j = node.columnVariable[column];
    const farPoint = node.columnPoint[column];
    const movesAway = (point - node.nonbasicPoint[j]) * (farPoint - node.nonbasicPoint[j]) < 0;
    return (
      node.columnsOf[j] === 1 && node.program.square[j] > 0 && movesAway && inOnePiece(node.program, j, point, farPoint)
    );
  }
}
