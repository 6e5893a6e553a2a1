// The checked problem, which every solver and report starts from.

/** Whole lots of each position, without its odd lot. With `sellsOddLots`, minus the odd lot stands for holding nothing. */
export type Lots = Float64Array;

export type RiskBasis = "budget" | "invested" | "norm";

/** Each kind has an entry in goals.ts. */
export type Goal =
  | { readonly kind: "profit" }
  | { readonly kind: "risk" }
  /** Least squared distance from target shares of capital, or least tracking variance given a covariance and no `byDistance`. */
  | { readonly kind: "tracking"; readonly weights: Float64Array; readonly byDistance?: boolean }
  | { readonly kind: "sharpe" }
  | { readonly kind: "cvar" }
  /** Least cost of the lots plus fees. */
  | { readonly kind: "spend" }
  /** Least drift from the allocation. */
  | { readonly kind: "drift" }
  /** Least trading cost: tax, fees, and `saleCost` times the value sold. With `harvest` the tax may be below 0. */
  | { readonly kind: "cost"; readonly saleCost: number; readonly harvest: boolean };

export interface Covariance {
  /** Symmetric, a row after a row. */
  readonly matrix: Float64Array;
  /**
   * What to add to each diagonal entry for the matrix to be positive semidefinite. Absent unless rounding left it
   * slightly indefinite. Risk is always that of `matrix` itself; only the solver's bounds use this.
   */
  readonly ridge?: Float64Array;
}

/** √((w − targets)ᵀC(w − targets)) for the positions' weights w. Without targets they are 0, and without a covariance C = I. */
export interface Deviation {
  readonly targets?: Float64Array;
  readonly covariance?: Covariance;
  /** If set, the square of the weight of cash less this is added under the root. */
  readonly cashTarget?: number;
}

/** Possible returns of the securities over one step, from which the CVaR is measured. */
export interface Scenarios {
  /** For each scenario, the return of each security. */
  readonly returns: readonly Float64Array[];
  /** They add up to 1. */
  readonly probabilities: Float64Array;
  /** The CVaR is the mean of the worst 1 − confidence of the losses. */
  readonly confidence: number;
}

export interface Group {
  readonly label: string;
  /** Which column of `groups` has the label, from 0. */
  readonly column?: number;
  readonly members: readonly number[];
  /** Least and greatest share of capital, or number of names; 0 and Infinity where there is no limit. */
  readonly least: number;
  readonly most: number;
}

export interface Resource {
  readonly name: string;
  readonly perLot: Float64Array;
  readonly capacity: number;
}

/** A floor on what the lots supply. */
export interface Need {
  readonly name: string;
  readonly perLot: Float64Array;
  readonly amount: number;
  /** Set if it need not be met. With `carry` it is still paid out of what later dates have. */
  readonly isWaived?: boolean;
}

/** An item, and another that it names in a rule. */
export interface Pair {
  readonly item: number;
  readonly other: number;
}

export interface Exposure {
  readonly label: string;
  /** Which column of `exposures` it is, from 0. */
  readonly column: number;
  readonly values: Float64Array;
  /** Least and greatest Σ weight × value; infinite where there is no limit. */
  readonly least: number;
  readonly most: number;
}

/** Cash never moves between accounts: each pays for its own purchases and fees. */
export interface Account {
  readonly name: string;
  /** On hand, with what is added or withdrawn. */
  readonly cash: number;
  readonly positions: readonly number[];
}

/** Target shares of capital. A security is a class of its own positions. What is left to 100% is the target for cash. */
export interface Allocation {
  /** Each has a position, and each position is in one of them. */
  readonly classes: readonly {
    readonly name: string;
    readonly weight: number;
    readonly positions: readonly number[];
  }[];
  /** Of the classes' returns. */
  readonly covariance?: Covariance;
}

/** Part of a holding that was acquired at one cost. */
export interface TaxLot {
  /** Its size, which may be a fraction. */
  readonly lots: number;
  /** What selling one lot of it realises, as counted for tax, and the tax on that. Both are below 0 for a loss. */
  readonly gain: number;
  readonly tax: number;
}

/** What a portfolio must keep to. Each field has an entry in limits/table.ts, and is undefined where it is not set. */
export interface Limits {
  /** Cash on hand, before the value of `held`. */
  readonly budget: number;
  readonly minLots: Float64Array;
  /** Infinity where any number of lots may be held. */
  readonly maxLots: Float64Array;
  readonly maxWeight?: Float64Array;
  /** Binds only on a security that is held at all. */
  readonly minWeight?: Float64Array;
  readonly maxNames?: number;
  readonly minNames?: number;
  readonly minInvested?: number;
  readonly betaLimit?: number;
  readonly maxRisk?: number;
  readonly minProfit?: number;
  readonly groups?: readonly Group[];
  readonly resources?: readonly Resource[];
  readonly exposures?: readonly Exposure[];
  readonly maxTracking?: number;
  readonly maxCvar?: number;
  /** The only kind of trade allowed. */
  readonly trades?: "buy" | "sell";
  /** The least value of an order, in money. */
  readonly minTrade?: Float64Array;
  readonly maxTrades?: number;
  readonly maxTurnover?: number;
  readonly requires?: readonly Pair[];
  readonly excludes?: readonly Pair[];
  readonly nameLimits?: readonly Group[];
  readonly needs?: readonly Need[];
  readonly band?: number;
  readonly maxDrift?: number;
  readonly maxGains?: number;
  readonly maxTax?: number;
  /** Pairs of positions of which the one may not be sold while the other is bought. */
  readonly washSales?: readonly { readonly seller: number; readonly buyer: number }[];
}

/**
 * A checked problem: every number is finite unless noted, and every array has one entry a position. A position is a
 * security in one account, so without `accounts` the two are the same.
 * A padding row has price 0 and `maxLots` 0; any other row has a positive volume. Only a project may cost nothing.
 * It is never changed, only copied.
 */
export interface Problem extends Limits {
  /** Labels for messages and reports. */
  readonly names: readonly string[];
  /** Each position is in one of them, and their cash adds up to the budget. */
  readonly accounts?: readonly Account[];
  readonly volumes: Float64Array;
  /** In each security's own unit. */
  readonly prices: Float64Array;
  readonly futurePrices: Float64Array;
  /** Money of the budget for one unit of each price. */
  readonly fxRates?: Float64Array;
  /** What cash earns over the holding period. */
  readonly riskFree?: number;
  /** Set if the needs are dates: what is over at one is carried to the next, and grows by this rate. */
  readonly carry?: number;
  readonly goal: Goal;
  readonly riskBasis: RiskBasis;
  readonly betas?: Float64Array;
  readonly covariance?: Covariance;
  readonly scenarios?: Scenarios;
  /** Weights from which the tracking error is measured. Never beside a goal with target weights. */
  readonly benchmark?: Float64Array;
  readonly held?: Lots;
  /** The fraction of a lot that is held beyond `held`. Trades are whole lots, so it is kept. */
  readonly oddLots?: Float64Array;
  /** Whether a position may be sold whole, odd lot included. */
  readonly sellsOddLots?: boolean;
  readonly allocation?: Allocation;
  /** For each position, in the order of sale. One that is not taxed has none. */
  readonly taxLots?: readonly (readonly TaxLot[])[];
  readonly feeRate?: Float64Array;
  readonly feeFixed?: Float64Array;
  readonly feeMin?: Float64Array;
}
