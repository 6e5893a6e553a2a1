// The summary and the report of PORT.MINCOST.
import type { ResultGrid } from "../input/cells/grid";
import { joined, textOf } from "../model/message";
import { figuresIn, tabulate } from "../results/figures";
import { NEED_COLUMNS, NEEDS_FIGURES, type NeedsResult } from "../results/needs";
import { HOLDING_COLUMNS } from "../results/portfolioFigures";
import { figuresGrid, stacked, tableGrid } from "./layout";
import { limitTable } from "./limits";

export function needsSummaryGrid(result: NeedsResult): ResultGrid {
  const note = textOf(joined(result.notes));
  return [...figuresGrid(figuresIn(NEEDS_FIGURES, result, "grid")), ...(note ? [["Note", note]] : [])];
}

/** The holdings, the summary, each need with what is supplied, and the use of any other limits. */
export function needsReportGrid(result: NeedsResult): ResultGrid {
  const { positions, needs, limits, problem } = result;
  const { name, lots, shares, cost, trade } = HOLDING_COLUMNS;
  const needColumns = { ...NEED_COLUMNS, carried: problem.carry !== undefined && NEED_COLUMNS.carried };
  return stacked([
    tableGrid(tabulate({ name, lots, shares, cost, trade: problem.held && trade }, positions)),
    needsSummaryGrid(result),
    tableGrid(tabulate(needColumns, needs)),
    limits.length > 0 ? limitTable(limits) : [],
  ]);
}
