// Reliability branching: pseudocosts, which are learnt by strong branching until a column has a few observations.
import { type Bounds, grown, INTEGRALITY, NO_CUTOFF } from "./program";
import type { Relaxation } from "./relaxation";

/** Observations on each side after which a column's pseudocosts are trusted. */
const RELIABLE = 2;
/** Strong branching ends after so many columns that did not beat the best. */
const LOOKAHEAD = 3;
/** Added to each side's rise, as a share of the mean, so that a side without one does not hide the other. */
const FLOOR = 1e-3;
const PROBE_PIVOTS = 6;

/** The mean rise of the bound for each unit that a column was moved: down at 2j, and up at 2j + 1. */
export class Pseudocosts {
  private totals: Float64Array;
  private counts: Float64Array;
  private total = 0;
  private count = 0;

  constructor(columns: number) {
    this.totals = new Float64Array(2 * columns);
    this.counts = new Float64Array(2 * columns);
  }

  /** For a program made of these columns. What is known counts as one observation. */
  among(origins: readonly number[]): Pseudocosts {
    const part = new Pseudocosts(origins.length);
    for (let k = 0; k < 2 * origins.length; k++) {
      const side = 2 * origins[k >> 1] + (k & 1);
      if (this.counts[side] > 0) part.observe(k, this.of(side));
    }
    return part;
  }

  /** With room for further columns. */
  widened(columns: number): this {
    this.totals = grown(this.totals, 2 * columns);
    this.counts = grown(this.counts, 2 * columns);
    return this;
  }

  observe(side: number, rate: number): void {
    this.totals[side] += rate;
    this.counts[side]++;
    this.total += rate;
    this.count++;
  }

  of(side: number): number {
    return this.counts[side] > 0 ? this.totals[side] / this.counts[side] : this.mean;
  }

  get mean(): number {
    return this.total > 0 ? this.total / this.count : 1e-9;
  }

  isReliable(j: number, least: number): boolean {
    return Math.min(this.counts[2 * j], this.counts[2 * j + 1]) >= least;
  }
}

/** Splits a column into the values up to `below` and those above it. */
export interface Split {
  readonly column: number;
  readonly below: number;
  /** The expected rises of the bound. Infinity is certain: that side has nothing within the cut-off. */
  down: number;
  up: number;
}

export class Brancher {
  constructor(
    private readonly relaxation: Relaxation,
    private readonly bounds: Bounds,
    readonly pseudocosts: Pseudocosts,
  ) {}

  /** Undefined if all whole columns have whole values. */
  choose(bound: number, cutoff: number): Split | undefined {
    const { pseudocosts, relaxation } = this;
    const { values, basis } = relaxation;
    const floor = FLOOR * pseudocosts.mean;
    const merit = ({ down, up }: Split) => (down + floor) * (up + floor);
    const doubtful: Split[] = [];
    let best: Split | undefined;
    for (let i = 0; i < basis.rows; i++) {
      const column = basis.head[i];
      if (relaxation.fractionAt(i) < INTEGRALITY) continue;
      const below = Math.floor(values[column]);
      const fraction = values[column] - below;
      const down = fraction * pseudocosts.of(2 * column);
      const split = { column, below, down, up: (1 - fraction) * pseudocosts.of(2 * column + 1) };
      if (!pseudocosts.isReliable(column, RELIABLE)) doubtful.push(split);
      else if (!best || merit(split) > merit(best)) best = split;
    }
    basis.steps += 12 * basis.rows;
    if (doubtful.length > 0) relaxation.simplex.remember();
    let misses = 0;
    for (const split of doubtful.sort((left, right) => merit(right) - merit(left))) {
      this.probe(split, bound, cutoff);
      if (merit(split) === Infinity) return split;
      if (!best || merit(split) > merit(best)) [best, misses] = [split, 0];
      else if (++misses === LOOKAHEAD) break;
    }
    return best;
  }

  /**
   * For a node that is whole within the tolerance and yet not settled, or that the simplex method gave up on: the column
   * that is furthest from whole, or else the narrowest. Undefined if all are fixed.
   */
  anySplit(): Split | undefined {
    const { lower, upper } = this.bounds;
    const { values, program } = this.relaxation;
    let column = -1;
    let most = 0;
    for (let j = 0; j < values.length; j++) {
      if (program.isInteger[j] === 0 || lower[j] === upper[j]) continue;
      const merit = Math.abs(values[j] - Math.round(values[j])) + 1e-12 / (upper[j] - lower[j]);
      if (merit > most) [column, most] = [j, merit];
    }
    if (column < 0) return undefined;
    return {
      column,
      below: Math.max(lower[column], Math.min(Math.floor(values[column]), upper[column] - 1)),
      down: 0,
      up: 0,
    };
  }

  private probe(split: Split, bound: number, cutoff: number): void {
    const { simplex, values } = this.relaxation;
    const { column, below } = split;
    const riseTo = (side: number, least: number, most: number) => {
      const rise = Math.max(0, simplex.probe(column, least, most, cutoff, PROBE_PIVOTS) - bound);
      const known = Math.min(rise, cutoff - bound);
      if (rise < Infinity || cutoff < NO_CUTOFF)
        this.pseudocosts.observe(2 * column + side, known / Math.abs(below + side - values[column]));
      return rise;
    };
    split.down = riseTo(0, this.bounds.lower[column], below);
    split.up = riseTo(1, below + 1, this.bounds.upper[column]);
  }
}
