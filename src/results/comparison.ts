// A portfolio beside the plain alternatives to it, and the tables and sections in which every view shows such things.
import { percent } from "../model/decimals";
import type { Message } from "../model/message";
import { type BacktestResult, type BacktestSummary, RECORD_FIGURES, type TrackRecord } from "./backtest";
import { type Column, tabulate } from "./figures";
import type { Outline, OutlineTable, Section } from "./outline";
import type { PortfolioResult } from "./portfolio";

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
  /** These three are present where the model has them. */
  readonly cvar?: number;
  readonly distance?: number;
  readonly trackingError?: number;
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
  readonly notes: readonly Message[];
}

export interface ComparedPortfolio extends PortfolioResult {
  /** It may take many solves, so it is made only where `output` asks for it. */
  readonly comparison?: Comparison;
}

/** A row for each figure and a column for each rival. A figure that a rival lacks is "". */
function sideBySide<Of>(
  corner: string,
  figures: Record<string, Column<Of>>,
  rivals: Record<string, Of | undefined>,
): OutlineTable {
  const present = Object.entries(rivals).flatMap(([name, of]) => (of ? { name, of } : []));
  const known = Object.values(figures).filter(({ value }) => present.some(({ of }) => value(of) !== undefined));
  return {
    columns: [
      { name: "figure", label: corner, unit: "text" },
      ...present.map(({ name }) => ({ name, label: name, unit: "number" as const })),
    ],
    rows: known.map(({ label, value }) => [label, ...present.map(({ of }) => value(of) ?? "")]),
    rowUnits: known.map(({ unit }) => unit),
  };
}

export function outlookTable({ portfolio, equalWeights, doingNothing, badSpan }: Comparison): OutlineTable {
  return sideBySide<Outlook>(
    "Expected",
    {
      profit: { label: "Profit", unit: "money", value: ({ profit }) => profit },
      return: { label: "Return", unit: "share", value: (outlook) => outlook.return },
      risk: { label: "Risk", unit: "share", value: ({ risk }) => risk },
      sharpe: { label: "Sharpe ratio", unit: "ratio", value: ({ sharpe }) => sharpe },
      badLoss: { label: `Loss in a bad ${badSpan}`, unit: "money", value: ({ badLoss }) => badLoss },
      cvar: { label: "CVaR", unit: "share", value: ({ cvar }) => cvar },
      distance: { label: "Distance from target", unit: "share", value: ({ distance }) => distance },
      trackingError: { label: "Tracking error", unit: "share", value: ({ trackingError }) => trackingError },
      fees: { label: "Fees", unit: "money", value: ({ fees }) => fees },
    },
    { Portfolio: portfolio, "Equal weights": equalWeights, "Doing nothing": doingNothing },
  );
}

export function recordTable({ portfolio, equalWeights, expected }: BacktestSummary): OutlineTable {
  const rivals = { Portfolio: portfolio, "Equal weights": equalWeights, Expected: expected ?? {} };
  return sideBySide<Partial<TrackRecord>>("Backtest", RECORD_FIGURES, rivals);
}

export const valuesTable = ({ values }: BacktestResult): OutlineTable =>
  tabulate<BacktestResult["values"][number], string>(
    {
      date: { label: "Date", unit: "text", value: ({ date }) => date },
      portfolio: { label: "Portfolio", unit: "money", value: ({ portfolio }) => portfolio },
      equalWeights: { label: "Equal weights", unit: "money", value: ({ equalWeights }) => equalWeights },
    },
    values,
  );

const inTenths = (share: number) => percent(Math.round(1000 * share) / 1000);

/** The finding of a backtest, in a sentence or two. */
export function verdictOf({ from, to, portfolio, equalWeights, expected }: BacktestSummary): string {
  const promise = expected ? `, where it expected ${inTenths(expected.return)}` : "";
  const own = `From ${from} to ${to} this rule returned ${inTenths(portfolio.return)} a year${promise}.`;
  return `${own} Equal weights returned ${inTenths(equalWeights.return)}.`;
}

export function methodOf({ aim, window, every, step }: BacktestSummary): string {
  const pace = every === 1 ? step : `${every} ${step}s`;
  const omitted = "Taxes and spreads are left out, and securities that were picked with hindsight flatter both.";
  return `Every ${pace} it sought ${aim}, knowing only the ${window} ${step}s before. ${omitted}`;
}

export function outlookSection(comparison: Comparison): Section {
  const { portfolio, badSpan } = comparison;
  const onLoss = `One ${badSpan} in twenty is worse than a bad ${badSpan}, if returns are normal and no gain is counted on.`;
  return {
    title: "Compared",
    table: outlookTable(comparison),
    notes: [
      "Equal weights are whole lots with the same fees, and heed none of your limits.",
      ...comparison.notes,
      ...(portfolio.badLoss === undefined ? [] : [onLoss]),
    ],
  };
}

export const recordSection = (summary: BacktestSummary): Section => ({
  title: "Tested on the past",
  lead: verdictOf(summary),
  table: recordTable(summary),
  notes: [methodOf(summary), ...summary.notes],
});

export function comparisonSections(comparison: Comparison): Section[] {
  const { outOfSample } = comparison;
  return [outlookSection(comparison), ...(outOfSample ? [recordSection(outOfSample)] : [])];
}

export const backtestOutline = (result: BacktestResult): Outline => ({
  name: "backtest",
  title: "Backtest",
  headline: verdictOf(result),
  sections: [
    {
      ...recordSection(result),
      title: "Track record",
      lead: undefined,
      figures: [{ name: "start", label: "Value at the start", unit: "money", value: result.startValue }],
    },
    {
      title: "Value",
      chart: { title: "Value after fees", kind: "lines", series: 2, hidesTable: true },
      table: valuesTable(result),
    },
  ],
});
