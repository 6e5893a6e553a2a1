// The best counts that the knapsack solver has found, and what others must gain to count.
import { dot } from "../../model/money";
import type { Lots } from "../../model/problem";
import type { Work } from "../../model/work";
import type { Items } from "./items";
import { TOLERANCES } from "./settings";

export interface KnapsackRequest {
  readonly work: Work;
  /** Stop once proven within this relative gap. */
  readonly gap?: number;
  /** Only portfolios strictly better than this count: "infeasible" then says that there is none. */
  readonly mustBeat?: number;
}

/** The best portfolio so far and the least upper bound, in the items' unit of gain, and the cutoff that follows. */
export class Incumbent {
  lots: Lots | undefined = undefined;
  /** The gain of `lots`, or until there are any the gain to beat. */
  gain: number;
  bound = Infinity;
  /** The least gain that counts as better. */
  toImprove = -Infinity;
  /** A part of the search whose bound is below this can be dropped. */
  cutoff = -Infinity;
  readonly unit: number;
  private tolerance: number;

  constructor(
    private readonly items: Items,
    private readonly size: number,
    private readonly request: KnapsackRequest,
  ) {
    this.unit = items.gainUnit ?? 1;
    this.gain = Math.min(Math.max(-1, (request.mustBeat ?? -Infinity) / this.unit), Number.MAX_VALUE / 2);
    this.tolerance = Number.isInteger(items.gainUnit) ? 0 : TOLERANCES.tie;
    this.updateCutoff();
  }

  /** Nothing better is left, within the gap asked for. */
  get isWithinGap(): boolean {
    return this.bound < this.cutoff;
  }

  get proven(): boolean {
    return this.bound < this.toImprove - this.rounding(this.toImprove);
  }

  /** Takes counts of the items that fit the capacity, and keeps them if they are better. */
  offer(counts: Float64Array): void {
    const gain = dot(this.items.gains, counts);
    if (this.lots ? gain <= this.gain : gain < this.toImprove) return;
    this.lots = new Float64Array(this.size);
    for (let i = 0; i < counts.length; i++) this.lots[this.items.positions[i]] = counts[i];
    this.gain = gain;
    this.updateCutoff();
    this.request.work.note({ lots: this.lots, best: gain * this.unit });
  }

  /** Takes a proof that no portfolio gains more than `bound`. */
  tightenBound(bound: number): void {
    this.bound = Math.min(this.bound, bound);
    this.request.work.note({ bound: this.boundInMoney });
  }

  /** Takes the same proof from a search that pruned whatever was below the cutoff. */
  tightenBoundAfterPruning(bound: number): void {
    const gapInUse = this.gain / (1 - this.gap) > this.toImprove;
    this.tightenBound(gapInUse ? Math.max(bound, this.cutoff * (1 - Number.EPSILON)) : bound);
  }

  get boundInMoney(): number {
    const bound = Math.max(0, this.bound) + this.rounding(Math.max(0, this.bound));
    return Math.max(this.gain, this.items.gainUnit === undefined ? bound : Math.floor(bound)) * this.unit;
  }

  /** Gives up the last digits, which can cost more than all the others. Whole-number data stay exact. */
  loosenTolerance(): void {
    if (this.tolerance === 0 || !this.lots) return;
    this.tolerance = TOLERANCES.looseTie;
    this.updateCutoff();
  }

  private get gap(): number {
    return this.lots ? Math.min(this.request.gap ?? 0, 1) * (1 - TOLERANCES.looseTie) : 0;
  }

  private rounding(gain: number): number {
    return Math.min(
      TOLERANCES.boundRounding * Math.abs(gain),
      this.items.gainUnit === undefined ? Infinity : TOLERANCES.wholeBoundRounding,
    );
  }

  private updateCutoff(): void {
    const size = Math.abs(this.gain);
    // Even on whole-number data the gain to beat may come with some rounding.
    const tied = this.gain + Math.max(this.tolerance * size, Math.min(TOLERANCES.tie * size, TOLERANCES.wholeTie));
    this.toImprove = this.items.gainUnit === undefined ? tied + Number.MIN_VALUE : Math.floor(tied) + 1;
    const wanted = Math.max(this.toImprove, this.gain / (1 - this.gap));
    this.cutoff = wanted - this.rounding(wanted);
  }
}
