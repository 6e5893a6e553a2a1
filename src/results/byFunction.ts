// What each worksheet function returns before it is laid out as a grid. All of it is plain data, so it can cross threads.
import type { FrontierPoint } from "../model/outcome";
import type { BacktestResult } from "./backtest";
import type { ComparedPortfolio } from "./comparison";
import type { EstimateResult } from "./estimates";
import type { NeedsResult } from "./needs";
import type { RebalanceResult } from "./rebalance";
import type {
  CandidatesResult,
  FrontierResult,
  PathResult,
  RangesResult,
  RegionResult,
  StabilityResult,
  VerdictsResult,
} from "./whatIf";

export type { FrontierPoint };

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
  REBALANCE: RebalanceResult;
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
