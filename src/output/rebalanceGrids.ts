// A rebalance in each shape that the option `output` can ask for.
import type { ResultGrid } from "../input/cells/grid";
import { joined, type Message, phrase, textOf, typed } from "../model/message";
import { dayText, type Table, tabulate } from "../results/figures";
import type { HouseholdRead, OrdersResult, RebalanceResult } from "../results/rebalance";
import {
  ACCOUNT_ORDER_COLUMNS,
  accountsTable,
  allNotes,
  lotsSoldTable,
  planFigures,
  positionsTable,
  targetsTable,
  tradeoffTable,
} from "../results/rebalanceFigures";
import { columnsTable, skippedTable } from "./inputsGrid";
import { figuresGrid, rectangular, stacked, tableGrid } from "./layout";
import { limitTable } from "./limits";

const noteRows = (notes: readonly Message[]): ResultGrid => (notes.length > 0 ? [["Note", textOf(joined(notes))]] : []);

/** A formula cannot format its cells, so a date is text. */
function withDatesAsText({ columns, rows }: Table): Table {
  const shown = (value: number | string, k: number) =>
    columns[k].unit === "date" && typeof value === "number" ? dayText(value) : value;
  return { columns, rows: rows.map((row) => row.map(shown)) };
}

const summaryGrid = (result: OrdersResult): ResultGrid => [
  ...figuresGrid(planFigures(result.plan, "grid")),
  ...noteRows(allNotes(result)),
];

const UNPROVEN = phrase`These orders keep every limit, but are not proven the cheapest. A higher ${typed("effort")} searches longer.`;

function ordersGrid(result: OrdersResult, output?: string): ResultGrid {
  const { household, plan } = result;
  const orders = tableGrid(tabulate(ACCOUNT_ORDER_COLUMNS, plan.orders));
  const withStatus = (grid: ResultGrid) =>
    rectangular([...grid, ...noteRows(plan.status === "optimal" ? [] : [UNPROVEN])]);
  switch (output) {
    case "orders":
      return withStatus(orders);
    case "tax lots":
      return withStatus(tableGrid(withDatesAsText(lotsSoldTable(plan))));
    case "summary":
      return summaryGrid(result);
    default:
      return stacked([orders, summaryGrid(result), tableGrid(targetsTable(household, plan)), limitTable(plan.limits)]);
  }
}

const householdGrid = (household: HouseholdRead): ResultGrid =>
  stacked([
    ...[accountsTable(household), targetsTable(household), positionsTable(household)].map(tableGrid),
    columnsTable("Column", household.columns),
    skippedTable("Row skipped", household.skippedRows),
    noteRows(household.notes),
  ]);

export function rebalanceGrid(result: RebalanceResult, output?: string): ResultGrid {
  if (result.kind === "inputs") return householdGrid(result.household);
  return result.kind === "tradeoff" ? tableGrid(tradeoffTable(result.plans)) : ordersGrid(result, output);
}
