// The cheapest way to meet needs, as the pane, the report and the terminal show it.
import { tidy } from "../model/decimals";
import { type Column, figuresIn, type ShownFigure, tabulate } from "./figures";
import { NEED_COLUMNS, type NeedMet, NEEDS_FIGURES, type NeedsResult } from "./needs";
import { type Outline, proofText, type Section } from "./outline";
import type { Order } from "./portfolio";
import { hasFees, ORDER_COLUMNS } from "./portfolioFigures";
import { limitsSection, NO_ORDERS } from "./portfolioOutline";

/** Needs that differ by more than this are likely in different units, and could not be read on one axis. */
const WIDEST_SPREAD = 10;

/** Whether supply is best shown as a share of each need. */
export function differInScale({ needs, problem }: NeedsResult): boolean {
  const amounts = needs.map(({ need }) => need).filter((need) => need > 0);
  return problem.carry === undefined && Math.max(...amounts) > WIDEST_SPREAD * Math.min(...amounts);
}

export const shareMet = ({ need, supplied }: NeedMet): number | undefined => (need > 0 ? supplied / need : undefined);

function ordersSection({ orders, problem, figures }: NeedsResult): Section {
  const { name, side, lots, shares, price, value, fee } = ORDER_COLUMNS;
  const isAllBought = !problem.held;
  const table = tabulate<Order, string>(
    {
      name: { ...name, label: "Item" },
      side: !isAllBought && side,
      lots,
      shares: orders.some((order) => order.shares !== order.lots) && { ...shares, label: "Units" },
      price,
      value: isAllBought ? { ...value, label: "Cost" } : value,
      fee: hasFees(problem) && fee,
    },
    orders,
  );
  const sums: Partial<Record<string, string | number>> = { name: "Total", value: figures.cost, fee: figures.fees };
  const totals = isAllBought ? [table.columns.map((column) => sums[column.name] ?? "")] : [];
  const lead = orders.length === 0 ? NO_ORDERS : undefined;
  return { title: isAllBought ? "What to buy" : "Orders", lead, table: { ...table, totals } };
}

function supplySection(result: NeedsResult): Section {
  const { name, carried, ...amounts } = NEED_COLUMNS;
  const [isDated, inShares] = [result.problem.carry !== undefined, differInScale(result)];
  const met: Column<NeedMet> = { label: "Met", unit: "share", value: shareMet };
  // Interest leaves long fractions.
  const shown = (column: Column<NeedMet>): Column<NeedMet> => (isDated ? { ...column, unit: "money" } : column);
  const table = tabulate<NeedMet, string>(
    {
      name: isDated ? { ...name, label: "Date" } : name,
      met: inShares && met,
      need: shown(amounts.need),
      supplied: shown(amounts.supplied),
      carried: isDated && shown(carried),
      surplus: shown(amounts.surplus),
    },
    result.needs,
  );
  const interest = result.problem.carry ? `, with ${tidy(100 * result.problem.carry)}% interest` : "";
  return {
    title: "Supply against need",
    chart: inShares
      ? { title: "Supply as a share of each need", kind: "bars", series: 1 }
      : { title: "Needed and supplied", kind: "columns", series: isDated ? 3 : 2 },
    table,
    notes: isDated ? [`What is left over at one date is carried to the next${interest}.`] : [],
  };
}

/** Limits whose declared labels speak of securities. */
const ITEM_LABELS = {
  max_names: "Most items",
  min_names: "Fewest items",
  name_limits: "Items in each group",
  max_lots: "Most lots of an item",
  min_lots: "Fewest lots of an item",
};

/** Without fees the cost would only repeat the total. */
export const needsFigures = (result: NeedsResult): ShownFigure[] =>
  figuresIn(NEEDS_FIGURES, result, "report").filter(({ name }) => name !== "cost" || result.figures.fees > 0);

export function needsOutline(result: NeedsResult): Outline {
  return {
    name: "needs",
    title: "Meeting the needs",
    headline: `Least cost · ${proofText(result)}`,
    sections: [
      ordersSection(result),
      { title: "Summary", figures: needsFigures(result) },
      supplySection(result),
      limitsSection(result.limits, ITEM_LABELS),
    ],
  };
}
