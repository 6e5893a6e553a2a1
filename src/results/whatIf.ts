// The typed results of the functions that solve many times.
import type { FrontierPoint } from "../model/outcome";
import type { Goal, Lots } from "../model/problem";
import type { Candidate, Cut, Inequality, Path, ProvenSpan, Span } from "./analysis";
import type { SecurityList } from "./securities";

interface OnSecurities {
  readonly securities: SecurityList;
}

/** A point of the frontier that effort did not prove. */
export interface MissingPoint {
  /** The most risk that it may have. Infinity stands for any. */
  readonly level: number;
  /** The best lots found for it, and the share by which they may earn less than the most. */
  readonly best?: FrontierPoint & { readonly gap: number };
}

export interface FrontierResult extends OnSecurities {
  /** In order of rising risk. */
  readonly points: readonly FrontierPoint[];
  /** How many were asked for. A whole frontier may have fewer. */
  readonly requested: number;
  /** Set if effort ran out before the points in `missing` were proven. */
  readonly cut?: "effort";
  readonly missing: readonly MissingPoint[];
  /** The holdings as they are, if there are any. */
  readonly present?: FrontierPoint;
}

/** What it means for lots to stay good. */
export interface Standard {
  readonly goal: Goal["kind"];
  /** The share of capital by which they may earn less than the best: for the Sharpe ratio, at their own risk. */
  readonly tolerance: number;
  /** The same in money. */
  readonly slack: number;
}

interface OnLots extends OnSecurities, Standard {
  /** The lots whose range it is. */
  readonly lots: Lots;
}

export interface StabilityResult extends OnLots {
  readonly range: ProvenSpan;
}

export interface RangesResult extends OnLots {
  readonly futurePrices: Float64Array;
  /** One for each security. */
  readonly ranges: readonly ProvenSpan[];
  /** The standard error of each future price, where it was given or the forecasts are past means. */
  readonly errors?: Float64Array;
  /** Whether a formula asked to see them. */
  readonly showsErrors?: boolean;
}

/** value + ε × slope. */
export interface PathLine {
  readonly value: number;
  readonly slope: number;
}

export interface PathPiece extends Span {
  /** Absent where no portfolio reaches the least profit, or a ratio above 0. The profit is that at ε = 0. */
  readonly holding?: {
    readonly lots: Lots;
    readonly profit: number;
    readonly slope: number;
    readonly cost: number;
    /** Where the goal is the Sharpe ratio, unless the lots have no risk. */
    readonly ratio?: PathLine;
  };
}

export interface PathResult extends OnSecurities, Standard, Omit<Path, "pieces"> {
  readonly pieces: readonly PathPiece[];
}

export interface CandidateRow extends Candidate {
  readonly cost: number;
}

export interface CandidatesResult extends OnSecurities {
  readonly kind: "candidates";
  /** Least regret first. */
  readonly candidates: readonly CandidateRow[];
  /** Why the list may lack some. */
  readonly cut?: Cut;
}

/** A count of lots that is known to lie from `least` to `most`. It is undecided unless the two are equal. */
export interface Bracket {
  readonly least: number;
  readonly most: number;
}

export interface VerdictsResult extends OnSecurities {
  readonly kind: "securities";
  /** For each security, its fewest and its most lots over all candidates. */
  readonly verdicts: readonly { readonly fewest: Bracket; readonly most: Bracket }[];
}

export interface RegionResult extends OnSecurities {
  /** None means the whole box. */
  readonly rows: readonly Inequality[];
}
