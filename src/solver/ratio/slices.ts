// Spatial branch and bound on the excess: slices are searched in the order of their bounds, and split until they close.
import { capitalOf } from "../../model/money";
import { type Outcome, relativeGap } from "../../model/outcome";
import type { Lots } from "../../model/problem";
import type { Sum } from "../../model/sums";
import type { Standing, Work } from "../../model/work";
import { valueIfFeasible } from "../feasibility";
import { apparentRatio } from "../formulation/slice";
import type { SearchRequest, Slice, SolveRequest } from "../request";
import { LEAST_EXCESS, pointAt, type RatioProblem } from "./tangency";

/** In single shares, a slice that overrates this many portfolios will overrate more than any search could list. */
const MOST_OVERRATED = 100;

export interface SliceOutcome {
  /** No lots in the slice beat both this ratio and the target. */
  readonly bound: number;
  /** Set if the search stopped because the slice overrates too many lots: the excess of the last of them. */
  readonly overratedAt?: number;
}

export class BestRatio {
  best?: { readonly lots: Lots; readonly value: number; readonly excess: number };
  /** Limits for the slices alone, which leave out what is searched in another way. */
  readonly leftOut: Sum[] = [];

  constructor(
    private readonly given: RatioProblem,
    private readonly work: Work,
    private readonly request: Pick<SolveRequest, "gap" | "mustBeat" | "nonNegative">,
  ) {}

  /** The ratio that a portfolio must pass to be worth finding. */
  get target(): number {
    const { gap = 0, mustBeat = 0 } = this.request;
    const value = this.best?.value ?? 0;
    return value > mustBeat ? value * (1 + gap) : mustBeat;
  }

  offer(lots: Lots): void {
    const { problem } = this.given;
    const value = valueIfFeasible(problem, { work: this.work, nonNegative: this.request.nonNegative }, lots);
    if (value === undefined || !(value > (this.best?.value ?? 0))) return;
    const { excess } = pointAt(this.given, lots);
    if (excess <= LEAST_EXCESS * capitalOf(problem)) return;
    this.best = { lots, value, excess };
    this.work.note({ lots, best: value });
  }

  /** Any search, whose portfolios are taken in as they are found. Its own bound says nothing of the whole. */
  search(request: SearchRequest): Outcome {
    const takeIn = ({ lots }: Standing) => (lots && this.offer(lots), {});
    const { problem, searcher } = this.given;
    const { gap, nonNegative: always = [] } = this.request;
    const nonNegative = always.length > 0 ? [...always, ...(request.nonNegative ?? [])] : request.nonNegative;
    const outcome = searcher.search(problem, { gap, ...request, nonNegative, work: request.work.relayed(takeIn) });
    if ("lots" in outcome) this.offer(outcome.lots);
    return outcome;
  }

  /** Looks for better lots with a slice's objective. `work` is stopped if that overrates too many. */
  searchSlice(aim: Slice, request: Omit<SearchRequest, "aim">, mostOverrated = MOST_OVERRATED): SliceOutcome {
    let [overrated, overratedAt]: [number, number?] = [0];
    const onJudged = (lots: Lots) => {
      const { excess, deviation } = pointAt(this.given, lots);
      const isOverrated = excess <= this.target * deviation && apparentRatio(aim, excess, deviation) > this.target;
      if (!isOverrated || ++overrated !== mostOverrated) return;
      overratedAt = excess;
      request.work.stop();
    };
    const outcome = this.search({ ...request, aim, onJudged, mustBeat: this.target });
    return { bound: "bound" in outcome ? outcome.bound : 0, overratedAt };
  }
}

/** A slice ends at most this share above its start, or its scores would be too coarse for the 1e-9 of "optimal". */
const WIDEST_SLICE = 0.4;
/** The first slice is this many times √gap wide. Its secant then errs by a sixtieth of the gap between ratio and bound. */
const WIDTH_PER_ROOT_GAP = 0.25;
/** Its secant errs by less than that 1e-9. */
const NARROWEST_SLICE = 1e-5;
/** The ratio falls off with the square of the distance from its best, so each slice can be this much wider than the last. */
const GROWTH = 2;
/** A slice is cut on either side of the lots that it overrates, at this share of its width from them. */
const CUT_DISTANCE = 1 / 8;
/** A slice that holds the best lots has their ratio as its bound, up to rounding, and must not end the cover. */
const CLEARLY_BELOW = 1e-8;

/** A slow slice is halved only if its secant errs by this share of its gap. */
const SECANT_SHARE = 0.25;

interface OpenSlice {
  readonly from: number;
  readonly to: number;
  /** No lots in it have a higher ratio. */
  readonly bound: number;
  /** The steps after which its search gives way to that of its halves. */
  readonly allowance: number;
}

export class SliceSearch {
  private open: OpenSlice[] = [];

  constructor(
    private readonly given: RatioProblem,
    private readonly found: BestRatio,
    private readonly work: Work,
  ) {}

  /** No lots in the slices have a higher ratio. */
  get bound(): number {
    return this.open.reduce((highest, { bound }) => Math.max(highest, bound), this.found.target);
  }

  /** Opens ever wider slices from the excess `start` out to `end`. `estimate` is the best ratio with fractional lots. */
  cover(start: number, end: number, estimate: number, allowance: number): void {
    const { problem, searcher } = this.given;
    const value = this.found.best?.value ?? 0;
    const gap = 2 * relativeGap(value, Math.max(estimate, value));
    let width = Math.max(NARROWEST_SLICE, WIDTH_PER_ROOT_GAP * Math.sqrt(gap));
    for (let edge = start; edge !== end; width *= GROWTH) {
      const factor = 1 + Math.min(WIDEST_SLICE, width);
      const far = end > start ? Math.min(end, edge * factor) : Math.max(end, edge / factor);
      const [from, to] = [Math.min(edge, far), Math.max(edge, far)];
      // Without the slice's rows, which are drawn in to what whole lots can reach.
      const root = searcher.relax(problem, { aim: this.aimOf(from, to), work: this.work.inner() });
      const bound = this.work.exhausted ? Infinity : (root?.bound ?? 0);
      if (this.endsTheCover(bound)) return;
      this.open.push({ from, to, bound, allowance });
      if (this.work.exhausted) return;
      edge = far;
    }
  }

  /** Searches the slice with the highest bound. False if none is left that could hold better lots. */
  searchNext(): boolean {
    this.open = this.open.filter(({ bound }) => bound > this.found.target);
    if (this.open.length === 0) return false;
    const slice = this.open.reduce((best, other) => (other.bound > best.bound ? other : best));
    this.open.splice(this.open.indexOf(slice), 1, ...this.search(slice));
    return true;
  }

  /**
   * With fractional lots, the excesses at which a ratio can be reached form an interval, since the standard deviation is
   * convex. So past a slice in which not even fractional lots equal the best ones, nothing beats them either.
   */
  private endsTheCover(rootBound: number): boolean {
    return !this.given.problem.covariance?.ridge && rootBound < (this.found.best?.value ?? 0) * (1 - CLEARLY_BELOW);
  }

  /** Gives the parts of the slice that stay open. */
  private search({ from, to, bound: before, allowance }: OpenSlice): OpenSlice[] {
    const { perLot, feeWeight, constant = 0 } = this.given.form;
    const nonNegative = [
      ...this.found.leftOut,
      { perLot, feeWeight, constant: constant - from },
      { perLot: perLot.map((gain) => -gain), feeWeight: -feeWeight, constant: to - constant },
    ];
    const isNarrowest = to - from <= NARROWEST_SLICE * from;
    const request = { work: this.work.inner(allowance), nonNegative };
    const outcome = this.found.searchSlice(this.aimOf(from, to), request, isNarrowest ? Infinity : undefined);
    const { overratedAt } = outcome;
    const distance = CUT_DISTANCE * (to - from);
    const cuts = overratedAt === undefined ? [(from + to) / 2] : [overratedAt - distance, overratedAt + distance];
    const inside = cuts.filter((cut) => cut > from && cut < to);
    // Halves would each repeat the search, which pays only if the secant is much of what keeps the slice open.
    const secantError = ((to - from) / from) ** 2 / 8;
    const isFaithful =
      overratedAt === undefined && secantError < SECANT_SHARE * (outcome.bound / this.found.target - 1);
    const ends = [from, ...(isNarrowest || isFaithful ? [] : inside.length > 0 ? inside : [(from + to) / 2]), to];
    const part = {
      bound: Math.min(before, outcome.bound),
      allowance: overratedAt === undefined ? (isFaithful ? 4 : 2) * allowance : allowance,
    };
    return ends.slice(1).map((end, k) => ({ ...part, from: ends[k], to: end }));
  }

  private aimOf(from: number, to: number): Slice {
    return { kind: "slice", form: this.given.form, from, to, ratio: this.found.target };
  }
}
