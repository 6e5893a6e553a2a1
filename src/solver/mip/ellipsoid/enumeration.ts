// Lists the whole points of a local model within a gap, one coordinate after another.
import type { Levels } from "./levels";

/**
 * The rows' part of a level's bound: the most of yᵀm − ½ yᵀVy for y ≤ the margins' costs. Any such y gives a true bound,
 * so it is only improved from that of the level above.
 */
class RowBound {
  readonly count: number;
  /** These have `count` entries for each level, and as many more for the state before any level is fixed. */
  readonly margins: Float64Array;
  readonly multipliers: Float64Array;
  private readonly costs: Float64Array;
  private readonly variances: Float64Array;
  private readonly change: Float64Array;

  constructor({ margins, coordinates, variances }: Levels) {
    const count = (this.count = margins.length);
    this.margins = new Float64Array((coordinates.length + 1) * count);
    this.multipliers = new Float64Array((coordinates.length + 1) * count);
    this.costs = Float64Array.from(margins, ({ cost }) => cost);
    this.variances = variances;
    this.change = new Float64Array(count);
    margins.forEach(({ atCentre }, r) => (this.margins[coordinates.length * count + r] = atCentre));
  }

  /** The level's margins must be in place. It stops improving y once the bound is above `enough`. */
  atLevel(level: number, enough: number): number {
    const { count, multipliers } = this;
    const first = level * count;
    for (let at = first; at < first + count; at++) multipliers[at] = multipliers[at + count];
    this.sweep(first);
    const bound = this.valueAt(first);
    if (count < 2 || bound > enough) return bound;
    this.sweep(first);
    this.extrapolate(first);
    return this.valueAt(first);
  }

  /** One round of coordinate ascent. */
  private sweep(first: number): void {
    const { count, multipliers, variances } = this;
    for (let r = 0; r < count; r++) {
      const row = (first + r) * count;
      let rest = this.margins[first + r];
      for (let s = 0; s < count; s++) if (s !== r) rest -= variances[row + s] * multipliers[first + s];
      const best = Math.min(this.costs[r], rest / variances[row + r]);
      this.change[r] = best - multipliers[first + r];
      multipliers[first + r] = best;
    }
  }

  /** Where V is nearly singular the sweeps only creep. A line search along the last one is exact for two rows. */
  private extrapolate(first: number): void {
    const { count, multipliers, variances, change, costs } = this;
    let slope = 0;
    let curvature = 0;
    let longest = Infinity;
    for (let r = 0; r < count; r++) {
      let product = 0;
      for (let s = 0; s < count; s++) product += variances[(first + r) * count + s] * change[s];
      slope += change[r] * this.margins[first + r] - product * multipliers[first + r];
      curvature += product * change[r];
      if (change[r] > 0) longest = Math.min(longest, (costs[r] - multipliers[first + r]) / change[r]);
    }
    if (!(slope > 0 && curvature > 0)) return;
    const step = Math.min(longest, slope / curvature);
    for (let r = 0; r < count; r++)
      multipliers[first + r] = Math.min(costs[r], multipliers[first + r] + step * change[r]);
  }

  private valueAt(first: number): number {
    const { count, multipliers, variances } = this;
    let value = 0;
    for (let r = 0; r < count; r++) {
      let product = 0;
      for (let s = 0; s < count; s++) product += variances[(first + r) * count + s] * multipliers[first + s];
      value += multipliers[first + r] * (this.margins[first + r] - product / 2);
    }
    return value;
  }
}

/** What one trial of a value costs, besides the sums over levels and margins. */
const STEPS_PER_TRIAL = 14;

/**
 * Schnorr–Euchner enumeration of the whole points of a local model that stay within a gap. With the levels from i on
 * fixed, q their part of the quadratic and m the margins where the rest is least, any y ≤ the margins' costs gives
 *
 *   objective − bound  ≥  q + yᵀm − ½ yᵀVy.
 *
 * A trial takes tens of operations, where a node of the tree takes thousands.
 */
export class Enumeration {
  steps = 0;
  private readonly rows: RowBound;
  /** Each level's value, its distance from the model's centre, and where its quadratic is least given the levels above. */
  private readonly values: Float64Array;
  private readonly moves: Float64Array;
  private readonly centres: Float64Array;
  /** q at each level, and 0 above them all. */
  private readonly quadratics: Float64Array;

  constructor(
    private readonly levels: Levels,
    public gap: number,
    public mostSteps: number,
    /** Is shown each point. True to stop. */
    private readonly visit: () => boolean,
  ) {
    const n = levels.coordinates.length;
    this.rows = new RowBound(levels);
    this.values = new Float64Array(n);
    this.moves = new Float64Array(n);
    this.centres = new Float64Array(n);
    this.quadratics = new Float64Array(n + 1);
  }

  /** The point being shown, in the order of the model's coordinates. */
  point(): Float64Array {
    const point = new Float64Array(this.values.length);
    this.levels.order.forEach((at, level) => (point[at] = this.values[level]));
    return point;
  }

  /** Follows a better portfolio: the gap shrinks, and under a risk limit the goal rises. */
  tighten(gapLost: number, goalRise: number): void {
    const { margins, count } = this.rows;
    this.gap -= gapLost;
    margins.forEach((_, at) => (margins[at] += goalRise * this.levels.margins[at % count].perGoal));
  }

  /** True if every point within the gap was shown. */
  run(): boolean {
    return this.search(this.values.length - 1);
  }

  /** Tries a level's values outward from the best, on alternate sides, until both sides are proven too dear. */
  private search(level: number): boolean {
    if (level < 0) return !this.visit();
    const { lower, upper, centre, slope, curvature } = this.levels.coordinates[level];
    const best = this.bestValue(level);
    if (Number.isNaN(best)) return false;
    let below = Math.max(lower - 1, Math.min(upper, Math.floor(best)));
    let above = below + 1;
    while (below >= lower || above <= upper) {
      if (this.steps > this.mostSteps) return false;
      const goesUp = below < lower || (above <= upper && above - best < best - below);
      const value = goesUp ? above++ : below--;
      const excess = this.boundWith(level, value) - this.gap;
      if (excess > 0) {
        // For fixed y the bound is convex in the value, so its tangent rules out the values that follow: all, if it rises.
        const fall = goesUp ? -this.slopeAt(level, value) : this.slopeAt(level, value);
        const skipped = fall > 0 ? Math.ceil(excess / fall) - 1 : Infinity;
        if (goesUp) above += skipped;
        else below -= skipped;
        continue;
      }
      const move = value - centre;
      const uncounted = slope * Math.abs(move) - (curvature * move * move) / 2;
      if (excess + uncounted > 0) continue;
      this.quadratics[level] += uncounted;
      this.values[level] = value;
      this.moves[level] = move;
      if (!this.search(level - 1)) return false;
    }
    return true;
  }

  /** Sets a level's centre, and returns its best value under the multipliers of the level above. */
  private bestValue(level: number): number {
    const { moves } = this;
    const { count, multipliers } = this.rows;
    const { factor, pivots, marginSlopes, coordinates } = this.levels;
    const n = moves.length;
    let centre = coordinates[level].centre;
    for (let k = level + 1, at = level * n + k; k < n; k++, at++) centre -= factor[at] * moves[k];
    this.centres[level] = centre;
    let slope = 0;
    for (let at = level * count; at < (level + 1) * count; at++) slope += multipliers[at + count] * marginSlopes[at];
    this.steps += n - level + STEPS_PER_TRIAL + 6 * count * count;
    return centre - slope / pivots[level];
  }

  private boundWith(level: number, value: number): number {
    const { count, margins } = this.rows;
    const { pivots, marginSlopes } = this.levels;
    const offset = value - this.centres[level];
    const quadratic = (this.quadratics[level] = this.quadratics[level + 1] + (pivots[level] * offset * offset) / 2);
    for (let at = level * count; at < (level + 1) * count; at++)
      margins[at] = margins[at + count] + marginSlopes[at] * offset;
    this.steps += STEPS_PER_TRIAL + 4 * count * (count + 2);
    return quadratic + this.rows.atLevel(level, this.gap - quadratic);
  }

  /** The derivative of the last trial's bound in the level's value. */
  private slopeAt(level: number, value: number): number {
    const { count, multipliers } = this.rows;
    let slope = this.levels.pivots[level] * (value - this.centres[level]);
    for (let at = level * count; at < (level + 1) * count; at++)
      slope += multipliers[at] * this.levels.marginSlopes[at];
    return slope;
  }
}
