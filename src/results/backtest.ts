// What a rule would have earned on past prices, beside equal weights and beside what it expected.
import type { Message } from "../model/message";
import type { Column } from "./figures";
import type { SecurityList } from "./securities";

/** Figures for a year. */
export interface Performance {
  /** Compounded where it was earned; the mean of the forecasts, before fees, where it was expected. */
  readonly return: number;
  readonly risk: number;
  /** Absent at a risk of 0. */
  readonly sharpe?: number;
}

export interface TrackRecord extends Performance {
  readonly finalValue: number;
  /** The greatest share of an earlier peak that was lost. */
  readonly deepestFall: number;
  /** Purchases plus sales in a year, as a share of the value. The first purchase from cash is left out. */
  readonly turnover: number;
  readonly fees: number;
}

export interface BacktestSummary {
  /** The dates of the first trade and of the last value. */
  readonly from: string;
  readonly to: string;
  readonly startValue: number;
  /** What each solve sought, such as "the least risk". */
  readonly aim: string;
  /** In steps of the history. */
  readonly window: number;
  readonly every: number;
  /** What one step is called, such as "week". */
  readonly step: string;
  readonly portfolio: TrackRecord;
  readonly equalWeights: TrackRecord;
  /** Absent if no solve found a portfolio. */
  readonly expected?: Performance;
  readonly notes: readonly Message[];
}

export interface BacktestTrade {
  readonly date: string;
  /** `kept` says that no portfolio was found, so nothing was traded. */
  readonly status: "optimal" | "bestFound" | "kept";
  /** What is held afterwards, with any odd lots. */
  readonly lots: Float64Array;
  readonly cash: number;
}

export interface BacktestResult extends BacktestSummary {
  readonly securities: SecurityList;
  /** At each close from the first trade on, after fees. */
  readonly values: readonly { readonly date: string; readonly portfolio: number; readonly equalWeights: number }[];
  readonly trades: readonly BacktestTrade[];
}

export const RECORD_FIGURES = {
  finalValue: { label: "Final value", unit: "money", value: ({ finalValue }) => finalValue },
  return: { label: "Yearly return", unit: "share", value: (record) => record.return },
  risk: { label: "Yearly risk", unit: "share", value: ({ risk }) => risk },
  sharpe: { label: "Sharpe ratio", unit: "ratio", value: ({ sharpe }) => sharpe },
  deepestFall: { label: "Deepest fall", unit: "share", value: ({ deepestFall }) => deepestFall },
  turnover: { label: "Yearly turnover", unit: "share", value: ({ turnover }) => turnover },
  fees: { label: "Fees", unit: "money", value: ({ fees }) => fees },
} satisfies Record<string, Column<Partial<TrackRecord>>>;
