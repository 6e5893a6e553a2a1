// Portfolios from a solved node, where a tree would be slow to reach one: with tiny lots it creeps on one lot at a time, or
// cannot even see a single lot, and it meets an equation only by chance.
import { inOnePiece } from "../formulation/pieces";
import { addMove } from "../formulation/terms";
import type { Node } from "../qp/node";
import type { Relaxation } from "../qp/relaxation";
import { hasEquation } from "./ellipsoid/model";
import { lotsOnEquation } from "./exactSum";
import type { Incumbent } from "./incumbent";
import { scoreBound } from "./relax";

/** The margin of a row, in standard deviations of what rounding adds to it. */
const ROUNDING_SPREADS = 4;
/** A row is a little wider than its limit, and is solved only so far. So each of these is tried on top of the margin. */
const CUSHIONS = [1e-11, 1e-10, 1e-9];
/** Under a risk limit, rounding aims these shares short of the bound in turn, until that leaves it enough risk to spare. */
const RETREATS = [3e-10, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 3e-3, 1e-2, 3e-2, 1e-1, 3e-1];

/** For each row, how far rounding the basic positions may move it. The goal's own rows hold nothing back, and get 0. */
function marginsOf({ program, columnVariable, columns, value }: Node): Float64Array {
  const { matrix, size, goalVariable } = program;
  const [sums, squares] = [0, 1].map(() => new Float64Array(program.rows));
  for (const j of new Set(columnVariable.subarray(0, columns))) {
    if (j >= program.positions) continue;
    const perLot = sums.map((_, r) => matrix[r * size + j]);
    const below = Math.floor(value[j]);
    if (program.nonlinear[j] === 1 && inOnePiece(program, j, below, below + 1))
      addMove(program, j, below, below + 1, 1, perLot);
    perLot.forEach((entry, r) => {
      sums[r] += Math.abs(entry);
      squares[r] += entry * entry;
    });
  }
  // The errors of many roundings mostly cancel.
  return sums.map((sum, r) =>
    goalVariable >= 0 && matrix[r * size + goalVariable] !== 0
      ? 0
      : Math.min(sum, ROUNDING_SPREADS * Math.sqrt(squares[r] / 12)),
  );
}

function drawRowsIn(node: Node, margins: Float64Array, cushion: number): void {
  const { lower, upper } = node;
  node.program.slacks.forEach((slack, r) => {
    const margin = margins[r] + cushion;
    if (margins[r] > 0 && upper[slack] - lower[slack] > 2 * margin)
      node.narrow(slack, lower[slack] + margin, upper[slack] - margin);
  });
}

/**
 * Rounds after drawing each row in by what rounding can add to it. `bound` is the node's, on the score. The relaxation is left
 * somewhere below the node.
 */
export function roundWithMargin(relaxation: Relaxation, bound: number, incumbent: Incumbent): void {
  const { node, program } = relaxation;
  const margins = marginsOf(node);
  const cushions = CUSHIONS.filter((cushion, k) => k === 0 || margins.some((margin) => margin > 0 && margin < cushion));
  let saved = node.save();
  for (const cushion of cushions) {
    node.restore(saved);
    drawRowsIn(node, margins, cushion);
    saved = node.save();
    for (const retreat of program.goalVariable < 0 ? [0] : RETREATS) {
      const threshold = bound + retreat * Math.abs(bound);
      if (threshold > incumbent.exactCutoff) break;
      relaxation.imposeThreshold(threshold);
      if (!relaxation.solve(Infinity)) node.restore(saved);
      else if (incumbent.offer(node.nearestLots())) return;
    }
  }
}

/** Most trees are done within this many steps. */
const STEPS_BEFORE_FIRST_TRY = 1e7;
/** After a try the tree goes on for as long, and so many times longer for each failure since the last success, up to a most. */
const WAIT = { perFailure: 8, most: 100 };
const LEAST_STEPS_BETWEEN_TRIES = 1e6;
/** The changes that each half of a search for an exact sum lists: at first, the factor from try to try, and the most. */
const CHANGES = { first: 2000, growth: 2, most: 2e5 };

/** Rounds a node of a tree now and then, and ever more seldom while that fails. */
export class NodeRounding {
  private due = NaN;
  private failures = 0;
  private changes = CHANGES.first;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly incumbent: Incumbent,
  ) {
    const { steps, remaining } = relaxation.work;
    this.due = steps + Math.min(STEPS_BEFORE_FIRST_TRY, remaining / 4);
  }

  get isDue(): boolean {
    return this.relaxation.work.steps >= this.due;
  }

  /**
   * The node must be solved, and is to be solved again afterwards. An exact sum needs the large lots settled. A margin needs
   * room, which splits at single lots take away, so it starts from the saved `ancestor` above those.
   */
  tryNode(ancestor?: Float64Array): void {
    const { relaxation, incumbent } = this;
    const { node, program, work } = relaxation;
    const [stepsBefore, scoreBefore] = [work.steps, incumbent.score];
    if (hasEquation(program) && !program.toLots) {
      for (const lots of lotsOnEquation(node, this.changes, work)) incumbent.offer(lots);
      this.changes = Math.min(CHANGES.most, CHANGES.growth * this.changes);
    } else {
      const comeBack = node.bookmark();
      if (ancestor) node.restore(ancestor);
      if (relaxation.solve(Infinity)) roundWithMargin(relaxation, scoreBound(relaxation, RETREATS[0]), incumbent);
      comeBack();
    }
    this.failures = incumbent.score < scoreBefore ? 0 : this.failures + 1;
    const wait = Math.min(WAIT.most, 1 + WAIT.perFailure * this.failures) * (work.steps - stepsBefore);
    this.due = work.steps + Math.max(LEAST_STEPS_BETWEEN_TRIES, wait);
  }
}
