// What the portfolio holds, as a table, as a chart and by group, and the orders that lead to it. All follow the cells.
import { type FigureName, shareOf, SIDES } from "../../results/portfolioFigures";
import { cellWithin, referenceTo } from "../../workbook/geometry";
import type { Area, BarChart, Content } from "../../workbook/workbook";
import type { Flow } from "../flow";
import { COLOURS, countFormat, FORMATS, LOOK, PRICE_FORMAT } from "../formats";
import { computed, type Draft } from "./workings";

const MOST_CHARTED = 15;
/** With several bars for each. */
const MOST_COMPARED = 10;

interface ChartSize {
  readonly names: number;
  readonly series: number;
}

export const chartSize = (holdings: number, series: number): ChartSize => ({
  series,
  names: Math.min(holdings, series > 1 ? MOST_COMPARED : MOST_CHARTED),
});

/** In rows of the report: a chart that is too low drops every other name. */
export const chartHeight = ({ series, names }: ChartSize): number =>
  series > 1 ? 6 + Math.ceil(1.4 * names) : 5 + names;

/** `table` has a header, the names in its first column, and the weights next to them. */
export function weightsChart(title: string, table: Area, at: Area, { series, names }: ChartSize): BarChart {
  return {
    title,
    data: { ...table, rows: 1 + names, columns: 1 + series },
    at,
    colors: [COLOURS.ink, COLOURS.rule, COLOURS.accent].slice(0, series),
    numberFormat: "0%",
  };
}

/** The chart draws these, so they stand next to the names. */
const WEIGHTS = ["weight", "weight before", "target"];
const FIGURES = ["lots", "price", "cost", "return", "gain"];
const TOTALLED = ["weight", "weight before", "cost", "gain"];

/** The keys of the columns of the workings that the table shows. */
export function holdingsKeys({ securities }: Draft): string[] {
  const groups: string[] = [];
  while (securities.has(`group ${groups.length}`)) groups.push(`group ${groups.length}`);
  return ["name", ...WEIGHTS, ...FIGURES, ...groups].filter((key) => securities.has(key));
}

/** The rest of the capital, by the keys of the columns, so that the weights add up. */
function restRows({ portfolio, securities, figure }: Draft): Partial<Record<string, Content>>[] {
  const { problem, figures } = portfolio;
  const share = (name: FigureName, amount: number) =>
    computed(shareOf(figure(name), figure("capital")), figures.capital > 0 ? amount / figures.capital : 0);
  const row = (label: string, name: "cashLeft" | "fees") => ({
    name: label,
    weight: share(name, figures[name]),
    cost: computed(figure(name), figures[name]),
  });
  const cash = { ...row("Cash", "cashLeft"), "weight before": problem.held && share("budget", problem.budget) };
  return securities.has("fee") ? [cash, row("Paid in fees", "fees")] : [cash];
}

const numberIn = (content: Content) => Number(typeof content === "object" ? content?.value : content) || 0;

/** Gives the table with its header, but without its rows for cash, fees and totals. */
export function putHoldings(flow: Flow, draft: Draft): Area {
  const { portfolio, securities, lotCells } = draft;
  const { active, positions } = portfolio;
  const keys = holdingsKeys(draft);
  const formats = keys.map((key) => (key === "name" ? null : (securities.format(key) ?? FORMATS.plain)));
  const rows = [
    ...active.map(({ index, lots }) => keys.map((key) => (key === "lots" ? lots : securities.shown(key, index)))),
    ...restRows(draft).map((row) => keys.map((key) => row[key] ?? "")),
  ];
  flow.heading("Holdings");
  const table = flow.table({ headers: keys.map((key) => securities.header(key)), rows, formats });
  active.forEach(({ index }, i) => lotCells.set(index, cellWithin(table, 1 + i, keys.indexOf("lots"))));
  flow.page.style({ ...cellWithin(table, 1, 1), rows: rows.length }, { bold: true });
  keys.forEach((key, k) => {
    if (key.startsWith("group")) flow.page.style({ ...cellWithin(table, 0, k), rows: table.rows }, { align: "center" });
  });
  const total = (k: number) =>
    computed(
      `SUM(${referenceTo({ ...cellWithin(table, 1, k), rows: rows.length }, table.sheet)})`,
      rows.reduce((sum, row) => sum + numberIn(row[k]), 0),
    );
  flow.totals(
    keys.map((key, k) => (TOTALLED.includes(key) ? total(k) : k === 0 ? "Total" : "")),
    formats,
  );
  const unheld = positions.length - active.length;
  const others = unheld === 1 ? "1 other security was" : `${unheld.toLocaleString("en-GB")} other securities were`;
  if (unheld > 0) flow.paragraph(`${others} considered, and not chosen. The workings list them.`, LOOK.remark);
  return { ...table, rows: 1 + active.length };
}

export const holdingsChartSize = ({ portfolio, securities }: Draft): ChartSize =>
  chartSize(portfolio.active.length, WEIGHTS.filter((key) => securities.has(key)).length);

/** `table` is from `putHoldings`. */
export function holdingsChart(draft: Draft, table: Area, at: Area): BarChart {
  const size = holdingsChartSize(draft);
  const title = size.names < table.rows - 1 ? `The ${size.names} largest holdings` : "Holdings by weight";
  return weightsChart(title, table, at, size);
}

const HEADERS = ["Name", "Side", "Lots", "Shares", "Price", "Value", "Fee"];
const [SIDE, VALUE, FEE] = ["Side", "Value", "Fee"].map((header) => HEADERS.indexOf(header));

export function putOrders(flow: Flow, { portfolio, securities }: Draft): void {
  const { orders } = portfolio;
  flow.heading("Orders");
  if (orders.length === 0) return void flow.line("Nothing needs to be bought or sold.");
  const hasFees = securities.has("fee");
  const rows = orders.map(({ index, name, side, lots, shares }) => {
    const trade = securities.remote("trade", index);
    return [
      name,
      computed(`IF(${trade}>0,"${SIDES.buy}",IF(${trade}<0,"${SIDES.sell}",""))`, SIDES[side]),
      computed(`ABS(${trade})`, lots),
      computed(`ABS(${trade})*${securities.remote("size", index)}`, shares),
      ...["price", "order value", ...(hasFees ? ["fee"] : [])].map((key) => securities.shown(key, index)),
    ];
  });
  const shareFormat = countFormat(orders.map(({ shares }) => shares));
  const all = [null, FORMATS.plain, FORMATS.count, shareFormat, PRICE_FORMAT, FORMATS.money, FORMATS.money];
  const formats = all.slice(0, rows[0].length);
  const table = flow.table({ headers: HEADERS.slice(0, formats.length), rows, formats });
  flow.page.style({ ...cellWithin(table, 0, SIDE), rows: table.rows }, { align: "center" });
  const column = (k: number) => referenceTo({ ...cellWithin(table, 1, k), rows: rows.length }, table.sheet);
  for (const [side, label] of [
    ["sell", "Sales"],
    ["buy", "Purchases"],
  ] as const) {
    const own = orders.filter((order) => order.side === side);
    const total = (k: number, field: "value" | "fee") =>
      computed(
        `SUMIF(${column(SIDE)},"${SIDES[side]}",${column(k)})`,
        own.reduce((sum, order) => sum + order[field], 0),
      );
    if (own.length > 0) flow.totals([label, "", "", "", "", total(VALUE, "value"), total(FEE, "fee")], formats);
  }
}
