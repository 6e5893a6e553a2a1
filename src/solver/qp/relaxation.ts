// Solves the relaxation of a node by a dual active-set method, and keeps it solved as the node's bounds change.
import type { Work } from "../../model/work";
import { allowedAbove } from "../formulation/pieces";
import type { Program } from "../formulation/program";
import { cheapestPoint, costOfMove } from "../formulation/terms";
import { QP_TOLERANCES } from "../tolerances";
import { Basis } from "./basis";
import { certify } from "./certificate";
import { DualStep, type PivotMonitor, type StepResult } from "./dualStep";
import { Node } from "./node";
import { RowCombination } from "./rowCombination";

const { ACCEPTABLE_RESIDUAL, DUAL_FEASIBILITY, PRIMAL_FEASIBILITY, SMALL_RESIDUAL } = QP_TOLERANCES;

// How far a node's state is from satisfying the KKT conditions.

/** Whether this can be a nonbasic point: a bound of a linear variable, or any value between those of a nonlinear one. */
function isInside({ program, lower, upper }: Node, j: number, point: number): boolean {
  if (program.nonlinear[j] === 0) return point === lower[j] || point === upper[j];
  return lower[j] <= point && point <= upper[j];
}

/** The column furthest outside its bounds, or −1 if none is. */
function mostViolated(node: Node, basis: Basis): number {
  const { program } = node;
  let worst = -1;
  let most = PRIMAL_FEASIBILITY;
  for (let c = 0; c < node.columns; c++) {
    const j = node.columnVariable[c];
    let violation: number;
    if (program.nonlinear[j] === 0) {
      violation = Math.max(node.lower[j] - node.value[j], node.value[j] - node.upper[j]) / node.columnLots[c];
    } else {
      const nonbasicWeight = node.columnsOf[j] === 1 ? 1 - node.columnWeight[c] : basis.nonbasicWeight(j);
      violation = -Math.min(node.columnWeight[c], nonbasicWeight) / node.columnRate[c];
      if (!isInside(node, j, node.nonbasicPoint[j]))
        violation = Math.max(violation, nonbasicWeight / node.columnRate[c]);
      if (!isInside(node, j, node.columnPoint[c]))
        violation = Math.max(violation, node.columnWeight[c] / node.columnRate[c]);
    }
    if (violation > most) {
      most = violation;
      worst = c;
    }
  }
  node.steps += 6 * node.columns;
  return worst;
}

/** Fills `residual` with what the KKT system lacks, and returns its largest entry relative to the multipliers. */
function kktResidual(node: Node, residual: Float64Array): number {
  const { program } = node;
  const { rows } = program;
  node.rowActivities(residual);
  let largest = 0;
  let multiplierScale = 1;
  for (let r = 0; r < rows; r++) {
    residual[r] = -residual[r];
    largest = Math.max(largest, Math.abs(residual[r]));
    multiplierScale = Math.max(multiplierScale, Math.abs(node.multipliers[r]));
  }
  for (let c = 0; c < node.columns; c++) {
    const j = node.columnVariable[c];
    residual[rows + c] =
      program.nonlinear[j] === 0
        ? -node.reducedCost[j] * node.columnLots[c]
        : -costOfMove(program, j, node.nonbasicPoint[j], node.columnPoint[c], node.reducedCost[j], node.termCosts) *
          node.columnRate[c];
    largest = Math.max(largest, Math.abs(residual[rows + c]) / multiplierScale);
  }
  return largest;
}

/** What one counted multiply-and-add costs, with the bookkeeping around it. */
const STEPS_PER_OPERATION = 1.75;
/** Far more pivots than a solve takes unless it cycles: so many, and so many more for each variable. */
const WARM_PIVOTS = { base: 200, perVariable: 6 };
const COLD_PIVOTS = { base: 2000, perVariable: 60 };
const PIVOTS_PER_CHARGE = 16;
/** Goal and variance are both scaled to about 1, so at this price the goal is near its highest. */
const GOAL_PRICE = 10;
const REFINEMENTS = 3;

/** The continuous relaxation of a node, kept solved as the node's bounds change. */
export class Relaxation implements PivotMonitor {
  readonly node: Node;
  /** Proven for the node as last solved; Infinity if the node is infeasible. */
  bound = -Infinity;

  private readonly basis: Basis;
  private readonly combination: RowCombination;
  private readonly dualStep: DualStep;
  private readonly residual: Float64Array;
  private cutoff = Infinity;
  private pivots = 0;

  private mostPivots = 0;

  constructor(
    readonly program: Program,
    readonly work: Work,
  ) {
    this.node = new Node(program);
    this.basis = new Basis(this.node);
    this.combination = new RowCombination(this.node);
    this.dualStep = new DualStep(this.node, this.basis, this.combination, this);
    this.residual = new Float64Array(this.basis.solved.length);
  }

  /** Asks for portfolios that score no more than this, and returns the cut-off that the bound then has to keep. */
  imposeThreshold(score: number): number {
    const goal = this.program.goalVariable;
    if (goal < 0) return score;
    this.node.lower[goal] = Math.max(this.program.lower[goal], Math.min(-score, this.node.upper[goal]));
    return 0;
  }

  /** Solves the node from nothing. False if its bound passes the cut-off. */
  solveCold(cutoff: number): boolean {
    return this.conclude(this.coldStart(cutoff));
  }

  /**
   * Under a limit on a tracking error, solves the node from nothing with a high price on its goal, and then brings the goal
   * down to the value that `trialFor` picks. Without that price every position would enter the basis with all its points tied,
   * and sorting those out can take thousands of pivots that gain nothing.
   */
  solveFromAbove(trialFor: (goal: number, excess: number) => number): boolean {
    const { node, program } = this;
    const goal = program.goalVariable;
    node.lower[goal] = program.lower[goal];
    node.baseCost[goal] = -GOAL_PRICE;
    const isSolved = this.solveCold(Infinity);
    const trial = trialFor(node.value[goal], isSolved ? this.bound + GOAL_PRICE * node.value[goal] : Infinity);
    node.lower[goal] = node.upper[goal] = trial;
    const isDown = isSolved && this.solve(Infinity) && node.columnsOf[goal] === 0;
    node.upper[goal] = program.upper[goal];
    node.baseCost[goal] = 0;
    node.reducedCost[goal] += GOAL_PRICE;
    return isDown ? this.solve(Infinity) : this.solveCold(Infinity);
  }

  /** Solves the node again after its bounds have changed. False if its bound passes the cut-off. */
  solve(cutoff: number): boolean {
    this.begin(cutoff, WARM_PIVOTS);
    let result = this.restoreDualFeasibility(false);
    if (result === "done") result = this.restorePrimalFeasibility();
    if (result === "done") result = this.certifyAndRefine();
    return this.conclude(result === "stalled" && !this.work.exhausted ? this.coldStart(cutoff) : result);
  }

  isPruned(): boolean {
    if (!(this.node.estimate > this.cutoff)) return false;
    this.bound = certify(this.node, this.combination);
    return this.bound > this.cutoff;
  }

  mayPivot(): boolean {
    if (++this.pivots % PIVOTS_PER_CHARGE === 0) {
      this.charge();
      if (this.work.exhausted) return false;
      // Dropping columns early can cycle at a degenerate start; the plain dual method is the safer one.
      if (4 * this.pivots > this.mostPivots) this.dualStep.dropsBlockers = false;
    }
    return this.pivots <= this.mostPivots;
  }

  charge(): void {
    this.work.spend(STEPS_PER_OPERATION * this.node.steps);
    this.node.steps = 0;
  }

  private begin(cutoff: number, { base, perVariable }: typeof WARM_PIVOTS): void {
    this.cutoff = cutoff;
    this.bound = Infinity;
    this.pivots = 0;
    this.mostPivots = base + perVariable * this.node.unfixedCount;
  }

  /** A stalled solve still yields a true bound, and the search branches on from it. */
  private conclude(result: StepResult): boolean {
    if (result === "stalled") this.bound = certify(this.node, this.combination);
    if (Number.isNaN(this.bound)) {
      this.resetBasis();
      this.bound = this.node.estimate;
    }
    if (result === "pruned" && this.bound <= this.cutoff) this.bound = Infinity;
    this.dualStep.dropsBlockers = this.dualStep.anyDualInfeasible = false;
    this.charge();
    return result !== "pruned" && this.bound <= this.cutoff;
  }

  private resetBasis(start?: Float64Array): void {
    const { node, program } = this;
    node.multipliers.fill(0);
    node.termCosts.setFrom(program, node.multipliers, 1);
    for (let i = 0; i < node.unfixedCount; i++) {
      const j = node.unfixed[i];
      node.nonbasicPoint[j] = node.value[j] =
        start && j < start.length && isInside(node, j, start[j]) ? start[j] : this.firstPoint(j);
    }
    this.basis.resetToSlacks();
    node.removeFixed();
    node.rowActivities(this.residual);
    program.slacks.forEach((j, r) => (node.value[j] += this.residual[r]));
    certify(node, this.combination);
  }

  /** With a covariance no point is the cheapest by itself, so a security starts untraded, or else at its fewest lots. */
  private firstPoint(j: number): number {
    const { node, program } = this;
    const lower = node.lower[j];
    const upper = node.upper[j];
    if (j >= program.curved) return cheapestPoint(program, j, lower, upper, node.baseCost[j], node.termCosts, lower);
    const held = program.nonlinear[j] === 1 ? program.rest[j] : lower;
    return held > lower && held <= upper ? allowedAbove(program, j, held) : lower;
  }

  /** The same path would stall again, so a second try takes a more careful one. */
  private coldStart(cutoff: number): StepResult {
    const result = this.fromNothing(cutoff);
    if (result !== "stalled" || this.work.exhausted) return result;
    this.dualStep.isCareful = true;
    const again = this.fromNothing(cutoff);
    this.dualStep.isCareful = false;
    return again;
  }

  private fromNothing(cutoff: number): StepResult {
    this.begin(cutoff, COLD_PIVOTS);
    const { start, quadratic } = this.program;
    this.dualStep.dropsBlockers = quadratic && !this.dualStep.isCareful;
    if (!start || !this.solveAround(start)) this.resetBasis();
    const result = this.optimise();
    return result === "done" ? this.certifyAndRefine() : result;
  }

  private optimise(): StepResult {
    const result = this.restoreDualFeasibility(true);
    return result === "done" ? this.restorePrimalFeasibility() : result;
  }

  /**
   * With all multipliers at 0, a benchmark or a lifted objective draws every security into the basis, only for most to
   * leave again. So the multipliers are found first, with the nonbasic securities of a start held still. False if the
   * node is infeasible so.
   */
  private solveAround(start: Float64Array): boolean {
    const { node, cutoff } = this;
    this.resetBasis(start);
    const [lower, upper] = [node.lower.slice(), node.upper.slice()];
    start.forEach((point, j) => {
      if (node.nonbasicPoint[j] === point) node.lower[j] = node.upper[j] = point;
    });
    this.cutoff = Infinity;
    const result = this.optimise();
    this.cutoff = cutoff;
    node.lower.set(lower);
    node.upper.set(upper);
    return result === "done";
  }

  /** What a nonbasic variable would gain by moving to its cheapest point; Infinity if it may not stay. */
  private dualInfeasibility(j: number, byCost: boolean): number {
    const { node, program } = this;
    if (node.columnsOf[j] > 0) return 0;
    const nonbasicPoint = node.nonbasicPoint[j];
    if (!isInside(node, j, nonbasicPoint)) return Infinity;
    if (!byCost) return 0;
    const point = cheapestPoint(
      program,
      j,
      node.lower[j],
      node.upper[j],
      node.reducedCost[j],
      node.termCosts,
      nonbasicPoint,
    );
    if (point === nonbasicPoint) return 0;
    const gain =
      -costOfMove(program, j, nonbasicPoint, point, node.reducedCost[j], node.termCosts) *
      this.basis.rateOf(j, nonbasicPoint, point);
    return gain > DUAL_FEASIBILITY ? gain : 0;
  }

  /** Brings each nonbasic variable to a point within its bounds and, `byCost`, to its cheapest one. */
  private restoreDualFeasibility(byCost: boolean): StepResult {
    const { node, dualStep } = this;
    const { unfixed, unfixedCount } = node;
    dualStep.anyDualInfeasible = true;
    for (let first = true; ; first = false) {
      let next = -1;
      let largest = 0;
      for (let i = 0; i < unfixedCount; i++) {
        const j = unfixed[i];
        if (!first && dualStep.dualInfeasible[j] === 0) continue;
        const infeasibility = this.dualInfeasibility(j, byCost);
        dualStep.dualInfeasible[j] = infeasibility > 0 ? 1 : 0;
        if (infeasibility > largest) {
          largest = infeasibility;
          next = j;
        }
      }
      node.steps += (byCost ? 15 : 3) * unfixedCount;
      if (next < 0) break;
      dualStep.dualInfeasible[next] = 0;
      const result = this.moveToCheapest(next);
      if (result !== "done") return result;
    }
    dualStep.anyDualInfeasible = false;
    return "done";
  }

  /** Cost shifting: the old point is made to tie with the new one, and leaves the basis as the shift is taken back. */
  private moveToCheapest(j: number): StepResult {
    const { node, basis, program } = this;
    const nonbasicPoint = node.nonbasicPoint[j];
    const lower = node.lower[j];
    const upper = node.upper[j];
    const stays = lower <= nonbasicPoint && nonbasicPoint <= upper;
    const point =
      stays || program.nonlinear[j] === 1
        ? cheapestPoint(program, j, lower, upper, node.reducedCost[j], node.termCosts, nonbasicPoint)
        : Math.max(lower, Math.min(upper, nonbasicPoint));
    const saving = -costOfMove(program, j, nonbasicPoint, point, node.reducedCost[j], node.termCosts);
    basis.stage(j, point);
    node.estimate += Math.max(0, -saving);
    if (basis.curvature === 0) {
      this.dualStep.flip(j, point);
      return "done";
    }
    const distance = (point - nonbasicPoint) / node.columnLots[node.columns];
    const costShift = stays ? Math.max(0, saving) / Math.abs(distance) : Infinity;
    const column = basis.append();
    if (program.nonlinear[j] === 1) basis.swapNonbasicPoint(column);
    else node.nonbasicPoint[j] = point;
    return this.dualStep.run(column, program.nonlinear[j] === 1 ? -distance : distance, costShift);
  }

  private restorePrimalFeasibility(): StepResult {
    const { node, basis } = this;
    for (let column = mostViolated(node, basis); column >= 0; column = mostViolated(node, basis)) {
      const j = node.columnVariable[column];
      let distance: number;
      if (this.program.nonlinear[j] === 1) {
        const nonbasicLeaves =
          !isInside(node, j, node.nonbasicPoint[j]) || this.basis.nonbasicWeight(j) < node.columnWeight[column];
        if (nonbasicLeaves && isInside(node, j, node.columnPoint[column])) this.basis.swapNonbasicPoint(column);
        distance = -node.columnWeight[column] / node.columnRate[column];
      } else {
        node.nonbasicPoint[j] = node.value[j] < node.lower[j] ? node.lower[j] : node.upper[j];
        distance = (node.nonbasicPoint[j] - node.value[j]) / node.columnLots[column];
      }
      let result = this.dualStep.run(column, distance);
      if (result === "done" && node.columnsOf[j] === 0 && !isInside(node, j, node.nonbasicPoint[j]))
        result = this.moveToCheapest(j);
      if (result !== "done") return result;
    }
    return "done";
  }

  /** Certifies the bound, and applies iterative refinement while the KKT residual is large. */
  private certifyAndRefine(): StepResult {
    for (let round = 0; ; round++) {
      this.bound = certify(this.node, this.combination);
      if (this.bound > this.cutoff) return "pruned";
      const error = kktResidual(this.node, this.residual);

      if (error <= SMALL_RESIDUAL || (round === REFINEMENTS && error <= ACCEPTABLE_RESIDUAL)) return "done";
      if (round === REFINEMENTS || Number.isNaN(error)) return "stalled";
      if (error > ACCEPTABLE_RESIDUAL || this.node.inverse.isWorn) this.basis.reinvert();
      this.node.inverse.multiply(this.residual, this.basis.solved);
      this.dualStep.shift(this.basis.solved);
      const result = error > ACCEPTABLE_RESIDUAL ? this.optimise() : this.restorePrimalFeasibility();
      if (result !== "done") return result;
    }
  }
}
