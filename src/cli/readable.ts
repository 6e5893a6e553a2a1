// A result as people read it on a terminal. Programs take the csv or json form, which is not rounded.
import stringWidth from "string-width";
import { type ParameterName, parameterNamed } from "../contract/declarations";
import type { ResultGrid } from "../input/cells/grid";
import { breaches, limitTable, mentionOf } from "../output/limits";
import { dayText, type ShownFigure, tabulate, type Unit, type Value } from "../results/figures";
import type { Outline, OutlineTable, Section } from "../results/outline";
import type { PortfolioResult } from "../results/portfolio";
import { HOLDING_COLUMNS, ORDER_COLUMNS, portfolioFigures } from "../results/portfolioFigures";
import { printable } from "./terminal";
import { inFlags } from "./wording";

const formatter = (options: Intl.NumberFormatOptions) => new Intl.NumberFormat("en-US", options).format;
const decimals = (least: number, most = least) => ({ minimumFractionDigits: least, maximumFractionDigits: most });

/** Rounded up, so that a gap never looks smaller than it is. */
export const gapText = (gap: number): string => `${Math.ceil(gap * 1e6) / 1e4}%`;

const FORMATS: Readonly<Record<Unit, (value: number) => string>> = {
  money: formatter(decimals(2)),
  price: formatter(decimals(2, 6)),
  share: formatter({ style: "percent", ...decimals(2) }),
  gap: gapText,
  ratio: formatter(decimals(3)),
  count: formatter(decimals(0, 4)),
  date: dayText,
  number: formatter({ maximumSignificantDigits: 10 }),
  text: String,
};

const COLUMN_GAP = "  ";

/** A column that has any number is lined up on the right, with its header. */
function inColumns(rows: readonly (readonly Value[])[], unitAt: (row: number, column: number) => Unit): string {
  const texts = rows.map((cells, row) =>
    cells.map((cell, column) => printable(typeof cell === "string" ? cell : FORMATS[unitAt(row, column)](cell))),
  );
  const widths: number[] = [];
  const onRight: boolean[] = [];
  texts.forEach((row, at) =>
    row.forEach((text, column) => {
      widths[column] = Math.max(widths[column] ?? 0, stringWidth(text));
      onRight[column] ||= typeof rows[at][column] !== "string";
    }),
  );
  const padded = (text: string, column: number) => {
    const padding = " ".repeat(widths[column] - stringWidth(text));
    return onRight[column] ? padding + text : text + padding;
  };
  return texts.map((row) => row.map(padded).join(COLUMN_GAP).trimEnd()).join("\n");
}

function readableTable({ columns, rows, totals = [], rowUnits }: OutlineTable): string {
  return inColumns([columns.map(({ label }) => label), ...rows, ...totals], (row, column) =>
    columns[column].unit === "number" ? (rowUnits?.[row - 1] ?? "number") : columns[column].unit,
  );
}

function readableFigures(figures: readonly ShownFigure[]): string {
  const rows = figures.map(({ label, value }) => [label, value]);
  return inColumns(rows, (row) => figures[row].unit);
}

/** The sections of any outline, each under its title. */
export function readableSections(sections: readonly Section[]): string {
  const parts = ({ title, lead, figures, chart, table, notes = [] }: Section) =>
    [
      ...(lead ? [printable(inFlags(lead))] : []),
      ...(figures?.length ? [readableFigures(figures)] : []),
      ...(table?.rows.length && !chart?.hidesTable ? [readableTable(table)] : []),
      ...notes.map((note) => printable(inFlags(note))),
    ].map((part, at) => (at === 0 ? `${printable(title)}\n${part}` : part));
  return sections
    .map((section) => parts(section).join("\n"))
    .filter(Boolean)
    .join("\n\n");
}

export const readableOutline = ({ headline, sections }: Outline): string =>
  `${headline}\n\n${readableSections(sections)}`;

/** A grid whose numbers have no units. */
export function readableGrid(grid: ResultGrid): string {
  const orderColumns = Object.values(ORDER_COLUMNS);
  const isOrders = String(grid[0]) === String(orderColumns.map(({ label }) => label));
  return inColumns(grid, (_, column) => (isOrders ? orderColumns[column].unit : "number"));
}

/** Without one, the profit is only the fees, and would mislead. */
const hasForecast = ({ problem }: PortfolioResult) =>
  problem.prices.some((price, i) => price !== problem.futurePrices[i]);

/** Notes are left to standard error, since they are whole sentences. */
function readableSummary(result: PortfolioResult): string {
  const figures = readableFigures(portfolioFigures(result, "grid", hasForecast(result)));
  return result.status === "infeasible"
    ? `${figures}\nBroken  ${printable(inFlags(breaches(result.limits)))}`
    : figures;
}

function holdings(result: PortfolioResult): string {
  const held = result.positions.filter(({ lots }) => lots > 0);
  if (held.length === 0) return "Nothing is held.";
  const columns = { ...HOLDING_COLUMNS, profit: hasForecast(result) && HOLDING_COLUMNS.profit, trade: undefined };
  const table = readableTable(tabulate(columns, held));
  const others = result.positions.length - held.length;
  return others === 0 ? table : `${table}\n(${others} more ${others === 1 ? "is" : "are"} not held)`;
}

function limits({ limits: uses }: PortfolioResult): string {
  const [header, ...figures] = limitTable(uses);
  const rows = uses.map((use, at) => [inFlags([mentionOf(use)]), ...figures[at].slice(1)]);
  const unitOf = (name: string) => (name === "group_limits" ? "share" : parameterNamed(name as ParameterName).unit);
  return inColumns([header, ...rows], (row) => unitOf(uses[row - 1].name) ?? "ratio");
}

const orders = (result: PortfolioResult) => readableTable(tabulate(ORDER_COLUMNS, result.orders));

/** The holdings, the orders where something was held before, the summary and the use of each limit. */
function readableReport(result: PortfolioResult): string {
  const trades = result.orders.length > 0 ? orders(result) : "No order is needed.";
  return [holdings(result), ...(result.problem.held ? [trades] : []), readableSummary(result), limits(result)].join(
    "\n\n",
  );
}

/** What the option `output` asked for. */
export function readableAnswer(grid: ResultGrid, portfolio: PortfolioResult | undefined, output: unknown): string {
  if (portfolio && output === "report") return readableReport(portfolio);
  if (portfolio && output === "summary") return readableSummary(portfolio);
  return portfolio && output === "orders" ? orders(portfolio) : readableGrid(grid);
}
