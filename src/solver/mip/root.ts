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
    const [lower, upper, nonbasicPoint, reducedCost] = [
      node.lower[j],
      node.upper[j],
      node.nonbasicPoint[j],
      node.reducedCost[j],
    ];
    if (lower === upper) return Infinity;
    if (node.columnsOf[j] > 0) return 0;
    const costOfBest = (from: number, to: number) =>
      from > to
        ? Infinity
        : costOfMove(
            program,
            j,
            nonbasicPoint,
            cheapestPoint(program, j, from, to, reducedCost, node.termCosts, from),
            reducedCost,
            node.termCosts,
          );
    const cost = Math.min(
      costOfBest(lower, allowedBelow(program, j, nonbasicPoint - 1)),
      costOfBest(allowedAbove(program, j, nonbasicPoint + 1), upper),
    );
    const perScore = program.goalVariable < 0 ? 1 : node.reducedCost[program.goalVariable];
    return perScore > 0 ? Math.max(0, cost) / perScore : 0;
  }
}
