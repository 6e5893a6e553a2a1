// What the portfolio holds, as a table, as a chart and by group, and the orders that lead to it. All follow the cells.
import { type FigureName, ORDER_COLUMNS, shareOf, SIDES } from "../../results/portfolioFigures";
import { NO_ORDERS } from "../../results/portfolioOutline";
import { literal } from "../../workbook/formulaText";
import { referenceTo } from "../../workbook/geometry";
import type { Area, BarChart, Content } from "../../workbook/workbook";
import type { ExportedPortfolio } from "../exported";
import { columnWidth, fitting, type Flow, PAPER } from "../flow";
import { COLOURS, countFormat, FORMATS, LOOK, moneyFormat, moneyWidth, PRICE_FORMAT } from "../formats";
import { groupHeader } from "./inputCells";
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
const chartHeight = ({ series, names }: ChartSize): number => (series > 1 ? 6 + Math.ceil(1.4 * names) : 5 + names);

const CHART_COLUMN = 3;

/** Beside the summary, whose header is in the row `top`. */
export function roomForChart(flow: Flow, top: number, size: ChartSize): Area {
  flow.skipTo(top + chartHeight(size));
  return flow.page.area(top, CHART_COLUMN, flow.row - top, flow.widths.length - CHART_COLUMN);
}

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
const TOTALLED = ["weight", "weight before", "cost", "fee", "gain"];

/** Where nothing was held before, the orders would only repeat the holdings. */
export const hasOrders = ({ problem }: ExportedPortfolio): boolean =>
  [problem.held, problem.oddLots].some((lots) => lots?.some(Boolean));

function groupKeys({ securities }: Draft): string[] {
  const keys: string[] = [];
  while (securities.has(`group ${keys.length}`)) keys.push(`group ${keys.length}`);
  return keys;
}

/** The columns of the workings that the table shows after the names: as many as fit on an upright page. */
export function holdingsColumns(draft: Draft): { key: string; width: number }[] {
  const { portfolio, securities } = draft;
  const [firstGroup, ...otherGroups] = groupKeys(draft);
  const isToBuy = !hasOrders(portfolio);
  const inLots = portfolio.active.some(({ lots, shares }) => lots !== shares);
  const ofOrders = (key: string) => (isToBuy && (key !== "shares" || inLots) ? [key] : []);
  const weights = WEIGHTS.filter((key) => key !== "weight before" || !isToBuy);
  const keys = [...weights, "lots", ...ofOrders("shares"), "price", "cost", ...ofOrders("fee"), "return", "gain"];
  const spared = ["gain", firstGroup, "return", ...otherGroups];
  const usual = moneyWidth(portfolio.figures.capital);
  const labelsOf = (key: string) => portfolio.active.map(({ index }) => String(securities.value(key, index)));
  const columns = [...keys, firstGroup, ...otherGroups]
    .filter((key) => securities.has(key))
    .map((key) => ({
      key,
      // A label of several words may wrap.
      width:
        securities.format(key) === null
          ? columnWidth(
              labelsOf(key).flatMap((label) => label.split(" ")),
              usual + 20,
            )
          : usual,
      rank: spared.indexOf(key) + 1,
    }));
  return fitting(columns, PAPER.upright, labelsOf("name"));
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

/** Gives the table with its header. */
export function putHoldings(flow: Flow, draft: Draft): Area {
  const { portfolio, securities, lotCells } = draft;
  const { active, positions } = portfolio;
  const keys = ["name", ...holdingsColumns(draft).map(({ key }) => key)];
  const formats = keys.map((key) => securities.format(key));
  const rows = [
    ...active.map(({ index, lots }) => keys.map((key) => (key === "lots" ? lots : securities.shown(key, index)))),
    ...restRows(draft).map((row) => keys.map((key) => row[key] ?? "")),
  ];
  flow.heading("Holdings");
  if (!hasOrders(portfolio) && active.length > 0) flow.lead("Nothing was held before, so these are the orders to buy.");
  const headers = keys.map((key) => securities.header(key));
  const laid = flow.table({ headers, rows, formats, charted: holdingsChartSize(draft).names, trailing: 2 });
  active.forEach(({ index }, i) => lotCells.set(index, flow.page.area(laid.rows[i], keys.indexOf("lots"))));
  flow.page.style(laid.column(1), { bold: true });
  const total = (k: number) =>
    computed(
      `SUM(${referenceTo(laid.column(k), flow.page.sheet)})`,
      rows.reduce((sum, row) => sum + numberIn(row[k]), 0),
    );
  flow.totals(
    keys.map((key, k) => (TOTALLED.includes(key) ? total(k) : k === 0 ? "Total" : "")),
    formats,
  );
  const unheld = positions.length - active.length;
  const others = unheld === 1 ? "1 other security was" : `${unheld.toLocaleString("en-GB")} other securities were`;
  if (unheld > 0) flow.paragraph(`${others} considered, and not chosen. The workings list them.`, LOOK.remark);
  return laid.area;
}

const NO_GROUP = "No group";

export const groupsHeading = (grouping: number): string => `By ${groupHeader(grouping).toLowerCase()}`;

/** A table for each way of grouping, with the groups that hold anything now, before or in the target. */
export function putGroups(flow: Flow, draft: Draft): void {
  const { securities, portfolio } = draft;
  const summed = [...WEIGHTS, "cost", "gain"].filter(
    (key) => securities.has(key) && (key !== "weight before" || hasOrders(portfolio)),
  );
  groupKeys(draft).forEach((group, k) => {
    const members = new Map<string, number[]>();
    for (const i of securities.order) {
      const label = String(securities.value(group, i));
      if (!members.get(label)?.push(i)) members.set(label, [i]);
    }
    const totalOf = (key: string, own: readonly number[]) => own.reduce((sum, i) => sum + securities.number(key, i), 0);
    const rows = [...members]
      .filter(([, own]) => summed.some((key) => totalOf(key, own) !== 0))
      .sort(([, left], [, right]) => totalOf("weight", right) - totalOf("weight", left))
      .map(([label, own]) => {
        const ofMembers = (range: string) => `SUMPRODUCT(--(${securities.all(group)}=${literal(label)}),${range})`;
        const held = own.filter((i) => securities.number("lots", i) > 0).length;
        return [
          label || NO_GROUP,
          ...summed.map((key) => computed(ofMembers(securities.all(key)), totalOf(key, own))),
          computed(ofMembers(`--(${securities.all("lots")}>0)`), held),
        ];
      });
    if (rows.length === 0) return;
    flow.heading(groupsHeading(k));
    const headers = [securities.header(group), ...summed.map((key) => securities.header(key)), "Holdings"];
    flow.table({ headers, rows, formats: [null, ...summed.map((key) => securities.format(key)), FORMATS.count] });
  });
}

export const holdingsChartSize = (draft: Draft): ChartSize =>
  chartSize(draft.portfolio.active.length, holdingsColumns(draft).filter(({ key }) => WEIGHTS.includes(key)).length);

/** `table` is from `putHoldings`. */
export function holdingsChart(draft: Draft, table: Area, at: Area): BarChart {
  const size = holdingsChartSize(draft);
  const title =
    size.names < draft.portfolio.active.length ? `The ${size.names} largest holdings` : "Holdings by weight";
  // Whole percents would repeat along a short axis.
  const numberFormat = draft.portfolio.active[0].weight < 0.05 ? "0.0%" : "0%";
  return { ...weightsChart(title, table, at, size), numberFormat };
}

const HEADERS = Object.values(ORDER_COLUMNS).map(({ label }) => label);
const [SIDE, VALUE, FEE] = ["side", "value", "fee"].map((name) => Object.keys(ORDER_COLUMNS).indexOf(name));

export function putOrders(flow: Flow, { portfolio, securities }: Draft): void {
  const { orders } = portfolio;
  flow.heading("Orders");
  if (orders.length === 0) return void flow.line(NO_ORDERS);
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
  const money = moneyFormat(portfolio.figures.capital);
  const formats = [null, null, FORMATS.count, shareFormat, PRICE_FORMAT, money, FORMATS.money].slice(0, rows[0].length);
  const laid = flow.table({ headers: HEADERS.slice(0, formats.length), rows, formats, trailing: 2 });
  const column = (k: number) => referenceTo(laid.column(k), flow.page.sheet);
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
