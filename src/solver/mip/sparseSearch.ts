// Under a cap on names: finds which securities to hold by exchanges, and then their whole lots by a small tree.
import { dot } from "../../model/money";
import type { Work } from "../../model/work";
import type { Program } from "../formulation/program";
import { NameExchange } from "../heuristics/nameExchange";
import type { SparseProblem } from "../heuristics/refit";
import { Relaxation } from "../qp/relaxation";
import type { Incumbent } from "./incumbent";
import { allowedAbove } from "../formulation/pieces";
import { Tree } from "./tree";

/** With more names than this a move is slow, and the cap seldom costs much. */
const MOST_NAMES = 60;
/** A turn is long enough for a few dozen moves, and for the first good lots of a support. */
const STEPS_PER_SECURITY = 3e4;
const TREE_STEPS = 3e6;
const ROOT_STEPS_PER_CUBE = 8;

/**
 * The program in scaled variables that count from no lots, with the goal variable, if any, held at `goal`. Fees and
 * the rows that count names or orders are left to the tree.
 */
function sparseProblemOf(program: Program, most: number, goal: number): SparseProblem {
  const { positions, size, matrix, hessian, unit, square, goalVariable } = program;
  const origin = program.origin.subarray(0, positions);
  const timesOrigin = (entries: Float64Array, start: number) => dot(origin, entries.subarray(start));
  const isCentred = origin.some((lots) => lots !== 0);
  const pull = origin.map((lots, i) => (isCentred ? timesOrigin(hessian, i * positions) + 2 * square[i] * lots : 0));
  const inUnits = (lots: (i: number) => number) => origin.map((_, i) => lots(i) / unit[i]);
  const rowOf = (slack: number, r: number) => {
    const atGoal = goalVariable < 0 ? 0 : matrix[r * size + goalVariable] * goal;
    const constant = program.rowConstant[r] - timesOrigin(matrix, r * size) + atGoal;
    const entries = origin.map((_, j) => matrix[r * size + j] * unit[j]);
    return { entries, lower: program.lower[slack] - constant, upper: program.upper[slack] - constant };
  };
  const isCount = (r: number) =>
    r === program.names?.row ||
    r === program.orders?.row ||
    matrix.subarray(r * size, r * size + positions).every((entry) => entry === 0);
  return {
    size: positions,
    most,
    quadratic: (i, j) => (hessian[i * positions + j] + (i === j ? 2 * square[i] : 0)) * unit[i] * unit[j],
    linear: pull.map((slope, i) => (program.linear[i] - slope) * unit[i]),
    constant: origin.reduce((sum, lots, i) => sum + lots * (pull[i] / 2 - program.linear[i]), program.constant),
    rows: Array.from(program.slacks, rowOf).filter((_, r) => !isCount(r)),
    lower: inUnits((i) =>
      Math.max(program.lower[i], Math.min(allowedAbove(program, i, 1), Math.max(1, program.upper[i]))),
    ),
    upper: inUnits((i) => program.upper[i]),
    isRequired: (i) => program.lower[i] > 0,
  };
}

export class SparseSearch {
  private readonly tree: Tree;
  private readonly unsolved: Float64Array;
  private exchange?: NameExchange;
  /** The incumbent's score when the exchanges last heard of it. */
  private score = Infinity;

  private constructor(
    private readonly program: Program,
    private readonly most: number,
    private readonly incumbent: Incumbent,
    private readonly work: Work,
  ) {
    this.tree = new Tree(new Relaxation(program, work), incumbent, "exactCutoff");
    this.unsolved = this.tree.relaxation.node.save();
  }

  /** Undefined unless the program has a variance and a cap on names, and no variables that a refit would not heed. */
  static of(program: Program, incumbent: Incumbent, work: Work): SparseSearch | undefined {
    const { quadratic, names, nonlinear, positions, rows, size, goalVariable, upper, slacks } = program;
    if (
      !quadratic ||
      !names ||
      !nonlinear.subarray(0, positions).includes(1) ||
      size > positions + rows + Number(goalVariable >= 0)
    )
      return undefined;
    const most = Math.floor(upper[slacks[names.row]] / names.coefficient);
    return most <= MOST_NAMES ? new SparseSearch(program, most, incumbent, work) : undefined;
  }

  /** Until there is a portfolio, the exchanges start from the largest of the `relaxed` lots. */
  takeTurn(relaxed: Float64Array): void {
    const { program, incumbent, work } = this;
    const hasGoal = program.goalVariable >= 0;
    if (!this.exchange || incumbent.score < this.score) {
      // Under a risk limit the exchanges seek the least variance at the profit to beat, which has moved.
      if (!this.exchange || hasGoal)
        this.exchange = new NameExchange(sparseProblemOf(program, this.most, -incumbent.exactCutoff), work);
      const lots = incumbent.lots ?? relaxed;
      const held = [...lots.keys()].filter((i) => lots[i] > 0 && program.upper[i] > 0);
      if (held.length > this.most) held.sort((a, b) => lots[b] / program.unit[b] - lots[a] / program.unit[a]);
      this.exchange.offer(held.slice(0, this.most));
      this.score = incumbent.score;
    }
    const support = this.exchange.search(hasGoal ? 0 : incumbent.exactCutoff, STEPS_PER_SECURITY * program.positions);
    if (support) this.solveLots(support);
  }

  private solveLots(support: readonly number[]): void {
    const { program, tree, incumbent } = this;
    const { node } = tree.relaxation;
    // Under a risk limit a plain tree finds only lots that are barely better than the cut-off.
    if (program.goalVariable >= 0 && incumbent.mayNest)
      return incumbent.searchWithin((j) => [0, support.includes(j) ? Infinity : 0], TREE_STEPS);
    node.restore(this.unsolved);
    for (let j = 0; j < program.positions; j++) if (!support.includes(j)) node.narrow(j, 0, 0);
    tree.begin(this.incumbent.exactCutoff, true);
    tree.advance(TREE_STEPS);
  }
}

/**
 * With target weights nearly every security is basic at the root, which for hundreds of them takes seconds. The
 * exchanges need no root, so they first get about as many steps as it will take.
 */
export function exchangeBeforeRoot(program: Program, incumbent: Incumbent, work: Work): void {
  const steps = Math.min(
    ROOT_STEPS_PER_CUBE * program.positions * program.positions * program.positions,
    work.remaining / 4,
  );
  const search = steps > TREE_STEPS && incumbent.lots ? SparseSearch.of(program, incumbent, work) : undefined;
  for (const end = work.steps + steps; search && work.steps < end && !work.exhausted && !incumbent.settled;)
    search.takeTurn(incumbent.lots!);
}
