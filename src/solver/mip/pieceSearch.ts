// Under fixed fees or least orders: a search over which positions trade, whose moves are small problems of their own.
import { piecesAround, standsAlone } from "../formulation/pieces";
import type { Program } from "../formulation/program";
import type { Incumbent } from "./incumbent";
import type { Root } from "./root";

/** A move may take so many steps, and as many as so many roots. */
const MOVE = { steps: 1e6, roots: 2 };
/** The idle positions that join in a move, on average. */
const JOINING = 3;

/**
 * It starts from the pieces of the root's solution, which trades few positions. A move then takes one order away, and leaves
 * the others on their sides. Once each has been tried, a move also lets a few idle positions join.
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

  /** Whether being idle is a piece of its own for some position, and no cap makes the choice of them a problem of exchanges. */
  static suits(program: Program): boolean {
    return !program.names && program.rest.some((rest, j) => rest > 0 && standsAlone(program, j, rest));
  }

  takeTurn(): void {
    const { program, root, incumbent, random } = this;
    const { rest, unit, lower, upper } = program;
    const { lots, score } = incumbent;
    const steps = MOVE.steps + MOVE.roots * root.steps;
    if (this.moves++ === 0 || !lots) {
      const pieces = piecesAround(program, root.lots);
      return incumbent.searchWithin((j) => pieces[j], this.moves * 4 * steps);
    }
    const size = (j: number) => Math.abs(lots[j] - rest[j]) / unit[j];
    const orders = [...lots.keys()]
      .filter((j) => size(j) > 0 && standsAlone(program, j, rest[j]))
      .sort((a, b) => size(a) - size(b));
    const dropped = orders[this.tried % orders.length];
    const chance = this.tried < orders.length ? 0 : JOINING / (lots.length - orders.length + 1);
    const bounds = [...lots.keys()].map((j): [number, number] => {
      if (j === dropped || (size(j) === 0 && random() >= chance)) return [rest[j], rest[j]];
      if (size(j) === 0) return [lower[j], upper[j]];
      return lots[j] < rest[j] ? [lower[j], rest[j] - 1] : [rest[j] + 1, upper[j]];
    });
    incumbent.searchWithin((j) => bounds[j], steps);
    if (incumbent.score === score) this.tried++;
  }
}
