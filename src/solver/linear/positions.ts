// Writes one position as columns, in the incremental form. Each way from the lots at which it rests, its range falls
// into runs on which every amount is convex in the direction that hurts. A run has a whole column for the lots within
// it, and a continuous one for the lots past each kink. Between runs stands a gate: a column of 0 or 1 that takes one
// step, or one jump over counts that are not allowed, and that the runs beyond it need.
import type { Problem } from "../../model/problem";
import type { Amount } from "../../model/sums";
import { FORMULATION_TOLERANCES } from "../tolerances";
import { Row } from "./program";

const { COLLINEARITY } = FORMULATION_TOLERANCES;

/** A function of a position's lots, as a constant plus multiples of columns. */
export interface Expression {
  constant: number;
  readonly columns: number[];
  readonly values: number[];
}

/** An amount of one position, and whether more of it could break a limit or raise the score, and whether less could. */
export interface Use {
  readonly amount: Amount;
  moreHurts: boolean;
  lessHurts: boolean;
  readonly expression: Expression;
}

/** A count of lots at which a piece ends. Those between it and the one before may not be allowed. */
export interface Breakpoint {
  readonly lots: number;
  readonly followsGap: boolean;
}

export const newExpression = (): Expression => ({ constant: 0, columns: [], values: [] });

function addTo({ columns, values }: Expression, column: number, value: number): void {
  if (value === 0) return;
  columns.push(column);
  values.push(value);
}

/** The columns so far, all from 0 up, and the rows that tie each position's own together. */
export class Columns {
  readonly upper: number[] = [];
  readonly isInteger: number[] = [];
  readonly owner: number[] = [];
  readonly rows: Row[] = [];

  add(owner: number, upper: number, isInteger: boolean): number {
    this.owner.push(owner);
    this.isInteger.push(Number(isInteger));
    return this.upper.push(upper) - 1;
  }

  atMost(columns: number[], values: number[], upper: number): void {
    this.rows.push(new Row(columns, values, -Infinity, upper));
  }
}

/** The breakpoints of one side, outward from the rest, and each amount at each of them. */
class Side {
  private readonly samples: number[][];

  constructor(
    problem: Problem,
    private readonly position: number,
    private readonly points: readonly Breakpoint[],
    private readonly uses: readonly Use[],
  ) {
    this.samples = uses.map(({ amount }) => points.map(({ lots }) => amount.at(problem, position, lots)));
  }

  get isEmpty(): boolean {
    return this.points.length === 1;
  }

  /** Whether the whole side is one run that needs no gate. */
  get isConvex(): boolean {
    return !this.points[1].followsGap && this.endOfRun(0) === this.points.length - 1;
  }

  /** Whether no amount would gain from a step to this side and one to the other at once. */
  opposes(other: Side): boolean {
    return this.uses.every(({ moreHurts, lessHurts }, u) => {
      const [own, opposite] = [this.slope(u, 0, 1), other.slope(u, 0, 1)];
      const bend = Math.abs(own + opposite) <= COLLINEARITY * Math.abs(own) ? 0 : own + opposite;
      return !(bend < 0 && moreHurts) && !(bend > 0 && lessHurts);
    });
  }

  /** Writes its columns, and returns the first gate. Unless `isGated`, the first run goes without one if it can. */
  write(columns: Columns, lots: Expression, isGated: boolean): number {
    const { points } = this;
    let [firstGate, gate, run, length] = [-1, -1, -1, 0];
    for (let from = 0; from < points.length - 1;) {
      const isJump = points[from + 1].followsGap || this.distance(from, from + 1) === 1;
      let taken = 0;
      if (from > 0 || isGated || isJump) {
        const next = columns.add(this.position, 1, true);
        if (run >= 0) columns.atMost([next, run], [length, -1], 0);
        else if (gate >= 0) columns.atMost([next, gate], [1, -1], 0);
        gate = next;
        if (firstGate < 0) firstGate = gate;
        // The gate takes the first lot of a long piece, so that each count has just one form.
        const step = isJump ? this.distance(from, from + 1) : (taken = 1);
        addTo(lots, gate, Math.sign(points[1].lots - points[0].lots) * step);
        this.uses.forEach(({ expression }, u) => {
          const own = this.samples[u];
          addTo(expression, gate, isJump ? own[from + 1] - own[from] : this.slope(u, from, from + 1));
        });
        if (isJump) from++;
      }
      const to = this.endOfRun(from);
      length = this.distance(from, to) - taken;
      run = length > 0 ? this.writeRun(columns, lots, gate, from, to, taken) : -1;
      from = to;
    }
    return firstGate;
  }

  /** The gate has already taken `taken` lots past the breakpoint `from`. Returns the whole column. */
  private writeRun(columns: Columns, lots: Expression, gate: number, from: number, to: number, taken: number): number {
    const length = this.distance(from, to) - taken;
    const run = columns.add(this.position, length, true);
    if (gate >= 0) columns.atMost([run, gate], [1, -length], 0);
    addTo(lots, run, Math.sign(this.points[1].lots - this.points[0].lots));
    const slopes = this.uses.map(() => 0);
    for (let k = from; k < to; k++) {
      const bending = this.uses.flatMap((_, u) => (k === from || this.bend(u, k) !== 0 ? u : []));
      if (bending.length === 0 && k > from) continue;
      const before = this.distance(from, k) - taken;
      const column = k === from ? run : columns.add(this.position, length - before, false);
      if (k > from && gate >= 0) columns.atMost([run, column, gate], [1, -1, -before], 0);
      else if (k > from) columns.atMost([run, column], [1, -1], before);
      for (const u of bending) {
        let end = k + 1;
        while (end < to && this.bend(u, end) === 0) end++;
        const slope = this.slope(u, k, end);
        addTo(this.uses[u].expression, column, slope - slopes[u]);
        slopes[u] = slope;
      }
    }
    return run;
  }

  private endOfRun(from: number): number {
    const { points, uses } = this;
    const isConvexAt = (k: number) =>
      uses.every(({ moreHurts, lessHurts }, u) => {
        const bend = this.bend(u, k);
        return !(bend < 0 && moreHurts) && !(bend > 0 && lessHurts);
      });
    let to = from;
    while (to + 1 < points.length && !points[to + 1].followsGap && (to === from || isConvexAt(to))) to++;
    return to;
  }

  private distance(from: number, to: number): number {
    return Math.abs(this.points[to].lots - this.points[from].lots);
  }

  private slope(u: number, from: number, to: number): number {
    return (this.samples[u][to] - this.samples[u][from]) / this.distance(from, to);
  }

  /** How far an amount lies below the chord of its neighbours at a breakpoint; 0 if that is only rounding. */
  private bend(u: number, k: number): number {
    const own = this.samples[u];
    const below = own[k - 1] + this.slope(u, k - 1, k + 1) * this.distance(k - 1, k) - own[k];
    return Math.abs(below) > COLLINEARITY * Math.max(Math.abs(own[k - 1]), Math.abs(own[k + 1])) ? below : 0;
  }
}

/** Adds a position's columns, fills in the expression of each use, and returns that of its lots. */
export function writePosition(
  problem: Problem,
  position: number,
  { points, rest }: { points: readonly Breakpoint[]; rest: number },
  uses: readonly Use[],
  columns: Columns,
): Expression {
  const lots = { ...newExpression(), constant: points[rest].lots };
  for (const { amount, expression } of uses) expression.constant = amount.at(problem, position, lots.constant);
  const below = points
    .slice(0, rest + 1)
    .map(({ lots }, k) => ({ lots, followsGap: k < rest && points[k + 1].followsGap }));
  const sides = [points.slice(rest), below.reverse()]
    .map((own) => new Side(problem, position, own, uses))
    .filter(({ isEmpty }) => !isEmpty);
  const isGated = sides.length === 2 && !(sides[0].isConvex && sides[1].isConvex && sides[0].opposes(sides[1]));
  const gates = sides.map((side) => side.write(columns, lots, isGated));
  if (gates.length === 2 && gates[0] >= 0 && gates[1] >= 0) columns.atMost(gates, [1, 1], 1);
  return lots;
}

/** The same for a position with just two neighbouring counts, as most in a long list of projects are. */
export function writeChoice(problem: Problem, position: number, least: number, uses: readonly Use[], columns: Columns) {
  const column = columns.add(position, 1, true);
  for (const { amount, expression } of uses) {
    expression.constant = amount.at(problem, position, least);
    addTo(expression, column, amount.at(problem, position, least + 1) - expression.constant);
  }
  return { constant: least, columns: [column], values: [1] };
}
