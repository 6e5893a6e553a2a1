// A portfolio in each shape that the option `output` can ask for.
import type { ResultGrid } from "../input/cells/grid";
import { joined, textOf } from "../model/message";
import { tabulate } from "../results/figures";
import type { PortfolioResult, PortfolioSummary } from "../results/portfolio";
import { HOLDING_COLUMNS, ORDER_COLUMNS, portfolioFigures } from "../results/portfolioFigures";
import type { SecurityList } from "../results/securities";
import { besidePrices, figuresGrid, stacked, tableGrid } from "./layout";
import { breaches, limitTable } from "./limits";

export function lotsGrid(securities: SecurityList, lots: Float64Array): ResultGrid {
  const rows: ResultGrid = [];
  for (let i = 0; i < lots.length; i++) rows.push([lots[i]]);
  return besidePrices(securities, rows, [0]);
}

/** Two columns, in which no label comes twice. */
export function summaryGrid(summary: PortfolioSummary): ResultGrid {
  const note = textOf(joined(summary.notes));
  return [
    ...figuresGrid(portfolioFigures(summary, "grid")),
    ...(summary.status === "infeasible" ? [["Broken", textOf(breaches(summary.limits))]] : []),
    ...(note ? [["Note", note]] : []),
  ];
}

/** The holdings, the summary and the use of each limit, with a blank row between them. */
export function reportGrid(result: PortfolioResult): ResultGrid {
  const columns = { ...HOLDING_COLUMNS, trade: result.problem.held && HOLDING_COLUMNS.trade };
  return stacked([tableGrid(tabulate(columns, result.positions)), summaryGrid(result), limitTable(result.limits)]);
}

/** The header alone means that there is nothing to trade. */
export const ordersGrid = ({ orders }: PortfolioResult): ResultGrid => tableGrid(tabulate(ORDER_COLUMNS, orders));
