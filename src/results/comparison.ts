// A portfolio beside the plain alternatives to it, and the tables in which every view shows such things side by side.
import { type BacktestSummary, RECORD_FIGURES, type TrackRecord } from "./backtest";
import type { Column, Unit, Value } from "./figures";

/** What some lots come to under the model's own forecasts, over its holding period. */
export interface Outlook {
  /** These two are absent without forecasts. */
  readonly profit?: number;
  readonly return?: number;
  /** As a share of capital. It and the next two are absent without a covariance or a history. */
  readonly risk?: number;
  readonly sharpe?: number;
  /** The loss, in money, that one year in twenty passes if returns are normal and the forecasts count for nothing. */
  readonly badLoss?: number;
  readonly fees?: number;
}

export interface Comparison {
  readonly portfolio: Outlook;
  /** The whole lots closest to them, with the same fees and none of the limits. */
  readonly equalWeights: Outlook;
  /** Where there are holdings. */
  readonly doingNothing?: Outlook;
  /** What `badLoss` is for. Only a history's dates tell how long a year is. */
  readonly badSpan: "year" | "period";
  /** The same rule on past prices, where the forecasts are past means and the history is long enough. */
  readonly outOfSample?: BacktestSummary;
}

/** A row for each figure and a column for each rival. A figure that a rival lacks is "". */
export interface SideBySide {
  readonly rivals: readonly string[];
  readonly rows: readonly { readonly label: string; readonly unit: Unit; readonly values: readonly Value[] }[];
}

function sideBySide<Of>(figures: Record<string, Column<Of>>, rivals: Record<string, Of | undefined>): SideBySide {
  const present = Object.entries(rivals).flatMap(([name, of]) => (of ? { name, of } : []));
  const rows = Object.values(figures).map(({ label, unit, value }) => ({
    label,
    unit,
    values: present.map(({ of }) => value(of) ?? ""),
  }));
  return {
    rivals: present.map(({ name }) => name),
    rows: rows.filter(({ values }) => values.some((value) => value !== "")),
  };
}

export function outlookTable({ portfolio, equalWeights, doingNothing, badSpan }: Comparison): SideBySide {
  return sideBySide<Outlook>(
    {
      profit: { label: "Profit", unit: "money", value: ({ profit }) => profit },
      return: { label: "Return", unit: "share", value: (outlook) => outlook.return },
      risk: { label: "Risk", unit: "share", value: ({ risk }) => risk },
      sharpe: { label: "Sharpe ratio", unit: "ratio", value: ({ sharpe }) => sharpe },
      badLoss: { label: `Loss in a bad ${badSpan}`, unit: "money", value: ({ badLoss }) => badLoss },
      fees: { label: "Fees", unit: "money", value: ({ fees }) => fees },
    },
    { Portfolio: portfolio, "Equal weights": equalWeights, "Doing nothing": doingNothing },
  );
}

export function recordTable({ portfolio, equalWeights, expected }: BacktestSummary): SideBySide {
  const rivals = { Portfolio: portfolio, "Equal weights": equalWeights, Expected: expected ?? {} };
  return sideBySide<Partial<TrackRecord>>(RECORD_FIGURES, rivals);
}
