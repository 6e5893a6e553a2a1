// Under fixed fees, least orders or losses to harvest: a search over which way each position trades, if at all. With that
// decided the problem is nearly convex, so each move is a small problem of its own.
import { standsAlone } from "../formulation/pieces";
import type { Program } from "../formulation/program";
import type { Node } from "../qp/node";
import type { Incumbent } from "./incumbent";
import type { Root } from "./root";

/** A move may take so many steps, and as many as so many roots. */
const MOVE = { steps: 1e6, roots: 3 };
/** The positions that are left free in a move, on average. */
const FREED = 3;

/**
 * It starts from the sides of the root's solution, which trades few positions. A move then takes one order away, and leaves
 * the others on their sides. Once each has been tried, a move also frees a few positions.
 */
export class PieceSearch {
  private readonly program: Program;
  private moves = 0;
  private tried = 0;

  constructor(
    private readonly root: Root,
    private readonly incumbent: Incumbent,
    private readonly random: () => number,
  ) {
    this.program = root.relaxation.program;
  }

  /** Whether not trading is a piece of its own, or the solved root mixes a sale with a purchase. A cap on names needs exchanges. */
  static suits({ program, columns, columnVariable, columnPoint, nonbasicPoint }: Node): boolean {
    const { names, rest } = program;
    const crosses = (j: number, c: number) =>
      rest[j] > 0 && (rest[j] - nonbasicPoint[j]) * (columnPoint[c] - rest[j]) > 0;
    return (
      !names &&
      (rest.some((lots, j) => lots > 0 && standsAlone(program, j, lots)) ||
        columnVariable.subarray(0, columns).some(crosses))
    );
  }

  takeTurn(): void {
    const { program, root, incumbent, random } = this;
    const { rest, unit, lower, upper } = program;
    const { lots, score } = incumbent;
    const steps = MOVE.steps + MOVE.roots * root.steps;
    if (this.moves++ === 0 || !lots)
      return incumbent.searchWithin((j) => this.sideOf(j, root.lots[j]), 2 * this.moves * steps);
    const size = (j: number) => Math.abs(lots[j] - rest[j]) / unit[j];
    const orders = [...lots.keys()]
      .filter((j) => size(j) > 0 && standsAlone(program, j, rest[j]))
      .sort((a, b) => size(a) - size(b));
    const dropped = orders[this.tried % orders.length];
    const chance = this.tried < orders.length ? 0 : FREED / (lots.length - orders.length + 1);
    const bounds = Array.from(lots, (count, j): [number, number] => {
      if (j === dropped) return [rest[j], rest[j]];
      return !orders.includes(j) && random() < chance ? [lower[j], upper[j]] : this.sideOf(j, count);
    });
    incumbent.searchWithin((j) => bounds[j], steps);
    if (incumbent.score === score) this.tried++;
  }

  /** The lots on the same side of those held. Where an order costs nothing in itself, not trading belongs to both sides. */
  private sideOf(j: number, lots: number): [number, number] {
    const { rest, lower, upper } = this.program;
    const step = Number(standsAlone(this.program, j, rest[j]));
    if (lots < rest[j] - step / 2) return [lower[j], rest[j] - step];
    return lots >= rest[j] + step / 2 ? [rest[j] + step, upper[j]] : [rest[j], rest[j]];
  }
}
