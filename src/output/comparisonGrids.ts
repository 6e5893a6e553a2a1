// A backtest and a comparison as a formula shows them.
import type { ResultGrid } from "../input/cells/grid";
import { joined, type Message, textOf } from "../model/message";
import type { BacktestResult, BacktestSummary } from "../results/backtest";
import { type Comparison, outlookTable, recordTable, valuesTable } from "../results/comparison";
import { rectangular, securityHeaders, stacked, tableGrid } from "./layout";

const STATUS_LABELS = { optimal: "Optimal", bestFound: "Best found", kept: "Kept" };

export const noteRows = (notes: readonly Message[]): ResultGrid =>
  notes.length > 0 ? [["Note", textOf(joined(notes))]] : [];

const recordGrid = (summary: BacktestSummary): ResultGrid => [
  ...tableGrid(recordTable(summary)),
  ["From", summary.from],
  ["To", summary.to],
  ["Window", summary.window],
  ["Every", summary.every],
];

export function backtestGrid(result: BacktestResult, output?: string): ResultGrid {
  switch (output) {
    case "values":
      return tableGrid(valuesTable(result));
    case "lots":
      return [
        ["Date", "Status", "Cash", ...securityHeaders(result.securities)],
        ...result.trades.map(({ date, status, cash, lots }) => [date, STATUS_LABELS[status], cash, ...lots]),
      ];
    default:
      return rectangular([...recordGrid(result), ...noteRows(result.notes)]);
  }
}

export function comparisonGrid(comparison: Comparison, notes: readonly Message[]): ResultGrid {
  const { outOfSample } = comparison;
  const onBacktest = outOfSample?.notes.length ? ["In the backtest:", ...outOfSample.notes] : [];
  return stacked([
    tableGrid(outlookTable(comparison)),
    outOfSample ? recordGrid(outOfSample) : [],
    noteRows([...notes, ...comparison.notes, ...onBacktest]),
  ]);
}
