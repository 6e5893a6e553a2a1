import type { ParameterName } from "../../contract/declarations";

/** A cell. Null, "" and 0 all mean a blank; `{ code: "#N/A" }` is an error cell. */
export type CellValue = number | string | boolean | null | undefined | { readonly code: string };

/** A grid (a list of rows), a flat list (one column) or a bare value (one cell). */
export type Argument = CellValue | ArrayLike<CellValue> | readonly ArrayLike<CellValue>[];

/** Options by name. One that is undefined is left out. */
export type Options = { readonly [Name in ParameterName]?: Argument };

/** Rectangular and never empty, with finite numbers and "" for a blank. */
export type Result = (number | string)[][];

type PortFunction<Fixed extends Argument[]> = (
  ...args: [...Fixed, ...options: (Argument | Options)[]]
) => Promise<Result>;

type Lots = [volumes: Argument, prices: Argument, futurePrices: Argument, budget: Argument];
type Box = [volumes: Argument, prices: Argument, lowPrices: Argument, highPrices: Argument, budget: Argument];

/** The worksheet functions. Options follow the fixed arguments, as names and values in turn or as an object. */
export interface Port {
  readonly KNAPSACK: PortFunction<Lots>;
  readonly CAPM: PortFunction<[...Lots, betas: Argument, betaLimit: Argument]>;
  readonly MINRISK: PortFunction<[...Lots, covariance: Argument, minProfit: Argument]>;
  readonly MAXRETURN: PortFunction<[...Lots, covariance: Argument, maxRisk: Argument]>;
  readonly MARKOWITZ: PortFunction<[...Lots, covariance: Argument, maxRisk: Argument]>;
  readonly MINVAR: PortFunction<[volumes: Argument, prices: Argument, budget: Argument, covariance: Argument]>;
  readonly MAXSHARPE: PortFunction<[...Lots, covariance: Argument]>;
  readonly MINCVAR: PortFunction<[volumes: Argument, prices: Argument, budget: Argument, history: Argument]>;
  readonly SOLVE: PortFunction<[table: Argument, budget: Argument]>;
  readonly ALLOCATE: PortFunction<[volumes: Argument, prices: Argument, weights: Argument, budget: Argument]>;
  readonly RISKPARITY: PortFunction<[volumes: Argument, prices: Argument, budget: Argument, covariance: Argument]>;
  readonly EVALUATE: PortFunction<[...Lots, lots: Argument]>;
  readonly MINCOST: PortFunction<[volumes: Argument, prices: Argument, supplies: Argument, needs: Argument]>;
  readonly REBALANCE: PortFunction<[positions: Argument, targets: Argument]>;
  readonly FRONTIER: PortFunction<[...Lots, covariance: Argument]>;
  readonly STABILITY: PortFunction<Lots>;
  readonly PATH: PortFunction<Lots>;
  readonly RANGES: PortFunction<Lots>;
  readonly INTERVAL: PortFunction<Box>;
  readonly REGION: PortFunction<[...Box, lots: Argument]>;
  readonly ROBUST: PortFunction<Box>;
  readonly BACKTEST: PortFunction<[history: Argument, budget: Argument]>;
  readonly EXPECTED: PortFunction<[scenarioPrices: Argument, probabilities: Argument]>;
  readonly FORECAST: PortFunction<[history: Argument]>;
  readonly COVARIANCE: PortFunction<[history: Argument]>;
  readonly BETAS: PortFunction<[history: Argument, market: Argument]>;
  readonly BLACKLITTERMAN: PortFunction<[covariance: Argument, marketWeights: Argument, views: Argument]>;
}
