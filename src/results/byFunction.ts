// What each worksheet function returns before it is laid out as a grid. All of it is plain data, so it can cross threads.
import type { FrontierPoint } from "../model/outcome";
import type { Lots } from "../model/problem";
import type { Candidate, Cut, Inequality, Path, ProvenSpan, Span } from "./analysis";
import type { BacktestResult } from "./backtest";
import type { ComparedPortfolio } from "./comparison";
import type { EstimateResult } from "./estimates";
import type { NeedsResult } from "./needs";
import type { SecurityList } from "./securities";

export type { FrontierPoint };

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

interface OnLots extends OnSecurities {
  /** The lots whose range it is. */
  readonly lots: Lots;
  /** The share of capital by which they may earn less than the best within the range. */
  readonly tolerance: number;
}

export interface StabilityResult extends OnLots {
  readonly range: ProvenSpan;
}

export interface RangesResult extends OnLots {
  readonly futurePrices: Float64Array;
  /** One for each security. */
  readonly ranges: readonly ProvenSpan[];
}

export interface PathPiece extends Span {
  /** Absent where no portfolio reaches the least profit. The profit is that at ε = 0. */
  readonly holding?: { readonly lots: Lots; readonly profit: number; readonly slope: number; readonly cost: number };
}

export interface PathResult extends OnSecurities, Omit<Path, "pieces"> {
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

export interface Results {
  KNAPSACK: ComparedPortfolio;
  CAPM: ComparedPortfolio;
  MINRISK: ComparedPortfolio;
  MAXRETURN: ComparedPortfolio;
  MARKOWITZ: ComparedPortfolio;
  MINVAR: ComparedPortfolio;
  MAXSHARPE: ComparedPortfolio;
  MINCVAR: ComparedPortfolio;
  SOLVE: ComparedPortfolio;
  ALLOCATE: ComparedPortfolio;
  RISKPARITY: ComparedPortfolio;
  EVALUATE: ComparedPortfolio;
  ROBUST: ComparedPortfolio;
  MINCOST: NeedsResult;
  FRONTIER: FrontierResult;
  STABILITY: StabilityResult;
  PATH: PathResult;
  RANGES: RangesResult;
  INTERVAL: CandidatesResult | VerdictsResult;
  REGION: RegionResult;
  BACKTEST: BacktestResult;
  EXPECTED: { readonly prices: Float64Array };
  FORECAST: EstimateResult<Float64Array>;
  COVARIANCE: EstimateResult<number[][]>;
  BETAS: EstimateResult<Float64Array>;
  BLACKLITTERMAN: { readonly returns: Float64Array };
}

/** Runs a worksheet function for its typed result. Rejects with a PortError. */
export type Ask = <Name extends keyof Results>(name: Name, args: readonly unknown[]) => Promise<Results[Name]>;
