// Reliability branching. Where many positions can stand in for each other, the estimates from the basis say little of what a
// split gains. So gains are measured: by trial solves at first, and later as the means of those seen, the pseudocosts.
import { pieceAt } from "../formulation/pieces";
import type { Relaxation } from "../qp/relaxation";

/** A pseudocost is trusted after this many observations. */
const RELIABLE = 4;
/** Trials at one node end after so many in a row have found nothing better. */
const LOOKAHEAD = 6;
/** In the product score, a side counts as gaining at least this share of the gap. */
const LEAST_GAIN = 1e-4;

export interface Split {
  readonly variable: number;
  /** One side has the values up to this, and the other those above it. */
  readonly split: number;
  readonly isRounding: boolean;
  readonly downFirst: boolean;
  /** The share of the relaxed solution that each side cuts off. */
  readonly down: number;
  readonly up: number;
}

export class Pseudocosts {
  /** For each fraction and each piece's end, down and then up: the gains for a whole share, and how many they are. */
  private readonly sums: Float64Array;
  private readonly counts: Float64Array;
  private store = new Float64Array(0);

  constructor(private readonly relaxation: Relaxation) {
    const { positions, pieces } = relaxation.program;
    this.sums = new Float64Array(2 * (positions + pieces.first.length));
    this.counts = new Float64Array(this.sums.length);
  }

  record(split: Split, goesDown: boolean, gain: number): void {
    const at = this.placeOf(split) + Number(!goesDown);
    this.sums[at] += Math.max(0, gain) / Math.max(1e-3, goesDown ? split.down : split.up);
    this.counts[at]++;
  }

  /** The best split of a solved node, with its gains. The node is left as it was. */
  best(splits: readonly Split[], cutoff: number): { split: Split; down: number; up: number } {
    const { relaxation, sums, counts } = this;
    const { node, bound } = relaxation;
    const gap = cutoff - bound;
    const scoreOf = (down: number, up: number) => Math.max(LEAST_GAIN * gap, down) * Math.max(LEAST_GAIN * gap, up);
    const ranked = splits.map((split) => {
      const at = this.placeOf(split);
      const down = counts[at] ? (split.down * sums[at]) / counts[at] : gap;
      const up = counts[at + 1] ? (split.up * sums[at + 1]) / counts[at + 1] : gap;
      return {
        split,
        down,
        up,
        score: scoreOf(down, up),
        isReliable: Math.min(counts[at], counts[at + 1]) >= RELIABLE,
      };
    });
    ranked.sort((a, b) => b.score - a.score);
    node.steps += 60 * splits.length;
    let best: (typeof ranked)[number] | undefined;
    let isSaved = false;
    let fruitless = 0;
    for (const each of ranked) {
      if (!each.isReliable) {
        if (fruitless++ >= LOOKAHEAD) continue;
        if (!isSaved && this.store.length < node.savedLength) this.store = new Float64Array(2 * node.savedLength);
        if (!isSaved) node.save(this.store);
        isSaved = true;
        each.down = this.trial(each.split, true, bound, cutoff);
        each.up = this.trial(each.split, false, bound, cutoff);
        if (each.down === Infinity || each.up === Infinity) return each;
        each.score = scoreOf(each.down, each.up);
      }
      if (best && each.score <= best.score) continue;
      best = each;
      fruitless = 0;
    }
    return best ?? ranked[0];
  }

  /** Infinity if that side is past the cut-off. */
  private trial(split: Split, goesDown: boolean, bound: number, cutoff: number): number {
    const { relaxation } = this;
    const { node } = relaxation;
    const [from, to] = goesDown ? [-Infinity, split.split] : [Math.floor(split.split) + 1, Infinity];
    const gain =
      node.narrow(split.variable, from, to) && relaxation.solve(cutoff) ? relaxation.bound - bound : Infinity;
    this.record(split, goesDown, Math.min(gain, cutoff - bound));
    node.restore(this.store);
    relaxation.bound = bound;
    return gain;
  }

  private placeOf({ variable, split, isRounding }: Split): number {
    const { positions, pieces } = this.relaxation.program;
    return 2 * (isRounding ? variable : positions + pieceAt(pieces, variable, split));
  }
}
