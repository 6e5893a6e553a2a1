// The linear relaxation of a program. Short rows and cuts wait outside it: each enters when it is broken, and leaves again
// once it has long been slack.
import type { Work } from "../../model/work";
import { Basis } from "./basis";
import { type Bounds, INTEGRALITY, type Program, type Row, sumAt } from "./program";
import { Simplex } from "./simplex";

/** A row with more columns is seldom slack for long, and stays in. */
export const SHORT_ROW = 3;
/** A row leaves after it was slack in so many solves. */
const MOST_AGE = 12;
/** A waiting row is broken if it is passed by this share of its largest coefficient. */
const VIOLATION = 1e-7;
/** Lazy rows are long, so fractional values are held against them only at every few solves, and only the worst enter. */
const LAZY_PERIOD = 3;
const LAZY_AT_ONCE = 20;
/** They may bear on the score itself, so they get just this share of the usual tolerance. */
const LAZY_TOLERANCE = 1e-4;

interface Entry {
  readonly row: Row;
  readonly tolerance: number;
  /** The last solve at which it was tight. */
  lastTight: number;
}

const mayWait = ({ columns, kind, lower, upper }: Row) =>
  kind !== "plain" || (columns.length <= SHORT_ROW && lower < upper);

export class Relaxation {
  readonly basis: Basis;
  readonly simplex: Simplex;
  /** The columns' values at the last solve, and whether they are its optimum. */
  readonly values: Float64Array;
  isSolved = false;

  /** In the order of the basis's rows. */
  private active: Entry[] = [];
  private readonly waitingRows: Entry[] = [];
  private waitingLazy: Entry[] = [];
  private waitingCuts: Entry[] = [];
  private solves = 0;

  constructor(
    readonly program: Program,
    work: Work,
  ) {
    this.basis = new Basis(program);
    this.simplex = new Simplex(this.basis, work);
    this.values = new Float64Array(program.cost.length);
    for (const row of program.rows) this.add(row, !mayWait(row));
    work.spend(5000 + 40 * this.values.length + 60 * program.rows.length);
  }

  /** Those that are in, in the order of the basis. */
  get rows(): Row[] {
    return this.active.map(({ row }) => row);
  }

  add(row: Row, entersNow = true): void {
    let largest = 0;
    for (let k = 0; k < row.values.length; k++) largest = Math.max(largest, Math.abs(row.values[k]));
    const entry = { row, tolerance: VIOLATION * largest, lastTight: 0 };
    if (entersNow) this.enter(entry);
    else this.park(entry);
  }

  /** A certified bound on the score within these bounds, or Infinity if nothing is feasible. It may stop once above the cut-off. */
  solve(bounds: Bounds, cutoff: number): number {
    const { basis, simplex } = this;
    this.isSolved = false;
    if (++this.solves % MOST_AGE === 0) this.retire(MOST_AGE);
    for (let limit = cutoff; ;) {
      basis.setBounds(bounds);
      const status = simplex.solve(limit);
      if (status === "infeasible") return Infinity;
      if (status === "above") {
        const bound = basis.certifiedBound();
        if (bound > cutoff) return bound;
        limit = Infinity;
        continue;
      }
      this.readValues(bounds);
      if (status === "optimal" && this.admitBroken()) continue;
      this.isSolved = status === "optimal";
      const bound = basis.certifiedBound();
      return Number.isNaN(bound) ? -Infinity : bound;
    }
  }

  /** By how much the certified bound of the last solve rises for each unit that a column moves up from its bound. */
  reducedCost(j: number): number {
    const { certified, costScale, columnScale } = this.basis;
    return (certified[j] * costScale) / columnScale[j] || 0;
  }

  /** How far the column at a place of the basis is from a whole value, if it must have one. */
  fractionAt(place: number): number {
    const j = this.basis.head[place];
    if (j >= this.values.length || this.program.isInteger[j] === 0) return 0;
    return Math.abs(this.values[j] - Math.round(this.values[j]));
  }

  /** Takes out the rows that were slack in the last `age` solves. */
  retire(age: number): void {
    const { active, basis } = this;
    const kept: number[] = [];
    active.forEach((entry, i) => {
      const isIdle = basis.side[basis.columns + i] === 0 && this.solves - entry.lastTight >= age;
      if (isIdle && mayWait(entry.row)) this.park(entry);
      else kept.push(i);
    });
    if (kept.length === active.length) return;
    basis.keepRows(kept);
    this.active = kept.map((i) => active[i]);
  }

  forgetWaitingCuts(): void {
    this.waitingCuts = [];
  }

  private readValues({ lower, upper }: Bounds): void {
    const { values, active, solves } = this;
    const { value, columnScale, side } = this.basis;
    for (let j = 0; j < values.length; j++) {
      const own = value[j] * columnScale[j];
      values[j] = own > lower[j] ? Math.min(own, upper[j]) : lower[j];
    }
    for (let i = 0; i < active.length; i++) if (side[values.length + i] !== 0) active[i].lastTight = solves;
    this.basis.steps += 4 * values.length + 2 * active.length;
  }

  private park(entry: Entry): void {
    (entry.row.isCut ? this.waitingCuts : entry.row.kind === "lazy" ? this.waitingLazy : this.waitingRows).push(entry);
  }

  private enter(entry: Entry): void {
    this.basis.addRow(entry.row);
    this.active.push(entry);
    entry.lastTight = this.solves;
  }

  private admitBroken(): boolean {
    return this.admitFrom(this.waitingRows) || this.admitFrom(this.waitingCuts) || this.admitLazy();
  }

  private admitLazy(): boolean {
    const { waitingLazy, values, solves } = this;
    if (waitingLazy.length === 0) return false;
    const isDue = solves <= LAZY_PERIOD || solves % LAZY_PERIOD === 0;
    if (!isDue && this.active.some((_, place) => this.fractionAt(place) > INTEGRALITY)) return false;
    const broken = waitingLazy
      .map((entry) => ({ entry, shortfall: entry.row.lower - sumAt(entry.row, values) }))
      .filter(({ entry, shortfall }) => shortfall > LAZY_TOLERANCE * entry.tolerance)
      .sort((left, right) => right.shortfall - left.shortfall)
      .slice(0, LAZY_AT_ONCE)
      .map(({ entry }) => entry);
    this.basis.steps += waitingLazy.length * (20 + waitingLazy[0].row.columns.length);
    for (const entry of broken) this.enter(entry);
    this.waitingLazy = waitingLazy.filter((entry) => !broken.includes(entry));
    return broken.length > 0;
  }

  private admitFrom(waiting: Entry[]): boolean {
    let kept = 0;
    let steps = 0;
    for (let k = 0; k < waiting.length; k++) {
      const { row, tolerance } = waiting[k];
      const sum = sumAt(row, this.values);
      steps += 6 + 2 * row.columns.length;
      if (sum > row.upper + tolerance || sum < row.lower - tolerance) this.enter(waiting[k]);
      else waiting[kept++] = waiting[k];
    }
    this.basis.steps += steps;
    if (kept === waiting.length) return false;
    waiting.length = kept;
    return true;
  }
}
