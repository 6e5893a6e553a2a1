// Clique cuts: of choices that exclude each other pair by pair, at most one is made. A literal is a column of 0 or 1,
// numbered 2j, or its opposite, numbered 2j + 1.
import type { Work } from "../../model/work";
import { INTEGRALITY, type Program, Row } from "./program";

const LEAST_VIOLATION = 0.02;

export class ConflictGraph {
  /** For each literal, those that cannot be 1 along with it. */
  private readonly rivals: number[][] = [];

  /** From the rows that tie two such columns. */
  constructor(
    { rows, lower, upper, isInteger }: Program,
    private readonly work: Work,
  ) {
    const isBinary = (j: number) => isInteger[j] === 1 && lower[j] === 0 && upper[j] === 1;
    for (const row of rows) {
      const { columns, values } = row;
      if (columns.length !== 2 || !isBinary(columns[0]) || !isBinary(columns[1])) continue;
      for (let both = 0; both < 4; both++) {
        const sum = (both & 1 ? 0 : values[0]) + (both & 2 ? 0 : values[1]);
        if (sum >= row.lower && sum <= row.upper) continue;
        const first = 2 * columns[0] + (both & 1);
        const second = 2 * columns[1] + (both >> 1);
        (this.rivals[first] ??= []).push(second);
        (this.rivals[second] ??= []).push(first);
      }
    }
    work.spend(60 * rows.length);
  }

  /** Grows a clique from each fractional literal, greedily, and returns those that the values break. */
  cuts(values: Float64Array): Row[] {
    const { rivals } = this;
    const valueOf = (literal: number) => (literal & 1 ? 1 - values[literal >> 1] : values[literal >> 1]);
    const covered = new Set<number>();
    const cuts: Row[] = [];
    for (let seed = 0; seed < rivals.length; seed++) {
      let total = valueOf(seed);
      if (!rivals[seed] || total < INTEGRALITY || total > 1 - INTEGRALITY || covered.has(seed)) continue;
      const clique = [seed];
      for (let open = rivals[seed]; open.length > 0;) {
        const next = open.reduce((best, literal) => (valueOf(literal) > valueOf(best) ? literal : best));
        const own = new Set(rivals[next]);
        this.work.spend(200 + 30 * (open.length + own.size));
        clique.push(next);
        total += valueOf(next);
        open = open.filter((literal) => own.has(literal) && !clique.includes(literal ^ 1));
      }
      if (total < 1 + LEAST_VIOLATION) continue;
      for (const literal of clique) covered.add(literal);
      const columns = clique.map((literal) => literal >> 1);
      const signs = clique.map((literal) => (literal & 1 ? -1 : 1));
      cuts.push(new Row(columns, signs, -Infinity, 1 - signs.filter((sign) => sign < 0).length, "cut"));
    }
    return cuts;
  }
}
