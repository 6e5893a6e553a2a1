import type { Lots, Problem } from "../model/problem";

/** `problem` is the one that nothing fits, at the prices that were tried. */
export interface Infeasible {
  readonly status: "infeasible";
  readonly problem: Problem;
}

/** Effort ran out before the answer was proven. */
export interface Unproven {
  readonly status: "unproven";
}

export type Analysis<Answer> = ({ readonly status: "complete" } & Answer) | Infeasible | Unproven;

/** An end without a limit is ±Infinity. An open end is left out: there a less risky portfolio meets the floor. */
export interface Span {
  readonly from: number;
  readonly to: number;
  readonly fromOpen: boolean;
  readonly toOpen: boolean;
}

/** A range whose every point is proven. Where effort ran out, the true end lies between its own and that of `undecided`. */
export interface ProvenSpan extends Span {
  readonly undecided?: { readonly from?: number; readonly to?: number };
}

export interface Holding {
  readonly lots: Lots;
  /** At ε = 0, after fees. */
  readonly profit: number;
  readonly slope: number;
}

export interface Piece extends Span {
  /** Absent where no portfolio reaches the profit floor. */
  readonly holding?: Holding;
}

/** The option that kept a list from being whole. */
export type Cut = "limit" | "effort";

export interface Path {
  readonly pieces: readonly Piece[];
  /** The place of the piece from which the search set out. */
  readonly origin: number;
  /** Whether pieces are missing before the first, and after the last, and why. */
  readonly cutBelow: boolean;
  readonly cutAbove: boolean;
  readonly cut?: Cut;
}

/** Each future price lies anywhere from `low` to `high`. */
export interface Box {
  readonly low: Float64Array;
  readonly high: Float64Array;
}

export interface Candidate {
  readonly lots: Lots;
  readonly worstProfit: number;
  readonly bestProfit: number;
  readonly maxRegret: number;
  /** Set if effort ran out before any regret was proven. `maxRegret` is then only a lower bound. */
  readonly isRegretOpen?: boolean;
}

export interface CandidateList {
  /** Least regret first. */
  readonly candidates: readonly Candidate[];
  /** Why the list may lack some. Those left out may have less regret than those in it. */
  readonly cut?: Cut;
}

/** The fewest and most lots of each security over a set of portfolios. */
export interface Bounds {
  readonly fewest: Lots;
  readonly most: Lots;
}

/** Effort ran out: candidates reach `found`, and none passes `possible`. Where the two agree the verdict is exact. */
export interface PartialVerdicts {
  readonly status: "partial";
  readonly found: Bounds;
  readonly possible: Bounds;
}

/** coefficients · future prices ≥ atLeast. */
export interface Inequality {
  readonly coefficients: Float64Array;
  readonly atLeast: number;
}

export type Region =
  /** No rows means the whole box. */
  | { readonly status: "complete"; readonly rows: readonly Inequality[] }
  /** The lots keep every limit, but are optimal at no prices in the box. */
  | { readonly status: "nowhere" }
  /** The lots break a limit of `problem`, which has the prices that suit them best. */
  | { readonly status: "inadmissible"; readonly problem: Problem }
  | Unproven;

export type RobustRule = "regret" | "worst";

/** What some lots come to between low and high prices. */
export interface Extremes {
  readonly worstProfit: number;
  readonly bestProfit: number;
  /** Under the regret rule, one of these two is given: the second if effort ran out before the first was proven. */
  readonly maxRegret?: number;
  readonly regretBetween?: { readonly least: number; readonly most: number };
}

export interface RobustChoice extends Extremes {
  readonly lots: Lots;
  /** Given unless the lots are proven the best: no lots have less regret, or a higher worst profit. */
  readonly bound?: number;
  /** The whole lots of the portfolios that set that bound on the regret, from which a longer search goes on. */
  readonly rivals?: readonly Lots[];
}
