// The solved root of the tree.
import type { Work } from "../../model/work";
import { allowedAbove, allowedBelow } from "../formulation/pieces";
import type { Program } from "../formulation/program";
import { cheapestPoint, costOfMove } from "../formulation/terms";
import { Relaxation } from "../qp/relaxation";
import { fixByReducedCost } from "./reducedCostFixing";
import { type Prepared, type RootHint, solveRoot } from "./relax";

/** The solved root, from which every search starts. */
export class Root {
  readonly relaxation: Relaxation;
  /** No portfolio scores less. */
  readonly bound: number;
  /** The root's fractional lots. */
  readonly lots: Float64Array;
  /** About how much the score worsens when a security moves one lot from there; Infinity if it cannot move. */
  readonly moveCosts: Float64Array;
  /** What it took to solve. */
  readonly steps: number;
  private second?: Relaxation = undefined;
  private readonly saved: Float64Array;
  private readonly savedWithoutRisk?: Float64Array;

  constructor(
    private readonly prepared: Prepared,
    private readonly work: Work,
    hint?: RootHint,
  ) {
    const before = work.steps;
    this.relaxation = new Relaxation(prepared.program, work);
    this.bound = solveRoot(this.relaxation, prepared.scoring, prepared.withoutRisk, hint);
    this.steps = work.steps - before;
    this.saved = this.relaxation.node.save();
    this.savedWithoutRisk = prepared.withoutRisk?.node.save();
    this.lots = this.relaxation.node.value.slice(0, prepared.program.positions);
    this.moveCosts = this.lots.map((_, j) => this.moveCost(j));
  }

  /** The root of another program for the same problem. */
  withProgram(program: Program): Root {
    const { withoutRisk } = this.prepared;
    if (this.savedWithoutRisk) withoutRisk?.node.restore(this.savedWithoutRisk);
    return new Root({ ...this.prepared, program }, this.work, { near: this.bound });
  }

  /** A second relaxation, for short searches while the search on the first is paused. */
  get auxiliary(): Relaxation {
    return (this.second ??= new Relaxation(this.prepared.program, this.work));
  }

  /** Puts a relaxation at the root. False if it shows that nothing scores as low as the threshold. */
  rewind({ node }: Relaxation, threshold: number): boolean {
    const { withoutRisk, program } = this.prepared;
    node.restore(this.saved);
    if (!withoutRisk || !this.savedWithoutRisk) return true;
    // Where risk is loosely limited, the linear root's reduced costs rule out more than those of the variance do.
    const linear = withoutRisk.node;
    linear.restore(this.savedWithoutRisk);
    fixByReducedCost(linear, Math.max(0, threshold - withoutRisk.bound));
    withoutRisk.charge();
    for (let j = 0; j < program.positions; j++) if (!node.narrow(j, linear.lower[j], linear.upper[j])) return false;
    return true;
  }

  private moveCost(j: number): number {
    const { node, program } = this.relaxation;
    if (node.lower[j] === node.upper[j]) return Infinity;
    if (node.columnsOf[j] > 0) return 0;
    const cost = Math.min(
      this.costOfBest(j, node.lower[j], allowedBelow(program, j, node.nonbasicPoint[j] - 1)),
      this.costOfBest(j, allowedAbove(program, j, node.nonbasicPoint[j] + 1), node.upper[j]),
    );
    const perScore = program.goalVariable < 0 ? 1 : node.reducedCost[program.goalVariable];
    return perScore > 0 ? Math.max(0, cost) / perScore : 0;
  }

  /** Of moving a nonbasic variable to its cheapest point in a range. */
  private costOfBest(j: number, from: number, to: number): number {
    if (from > to) return Infinity;
    const { program, reducedCost, termCosts, nonbasicPoint } = this.relaxation.node;
    const best = cheapestPoint(program, j, from, to, reducedCost[j], termCosts, from);
    return costOfMove(program, j, nonbasicPoint[j], best, reducedCost[j], termCosts);
  }
}
