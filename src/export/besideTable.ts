// A result written beside the user's table, each security's figures in its own row.
import { areaOf } from "../document/sheetModel";
import { summaryGrid } from "../output/portfolioGrids";
import type { Position } from "../results/portfolio";
import { portfolioFigures } from "../results/portfolioFigures";
import { enclosing } from "../workbook/geometry";
import type { Area, Content, Workbook } from "../workbook/workbook";
import type { ExportedPortfolio } from "./exported";
import { countFormat, endFormat, figureWidth, FORMATS, LOOK, unitFormat } from "./formats";
import { leadingShift, type Live } from "./liveResult";
import { Page } from "./page";
import { rangeHeaders, type Stability } from "./stability";
import { statusOf } from "./wording";

/** One result for each security. A formula that spills gives only its first cell. */
interface Series {
  readonly header: string;
  readonly format: string;
  readonly contents: readonly Content[];
}

/** In points, for the labels of the summary. */
const LABEL_WIDTH = 150;

const lotsFormat = ({ positions }: ExportedPortfolio) => countFormat(positions.map(({ lots }) => lots));

function valueSeries(portfolio: ExportedPortfolio, stability: Stability): Series[] {
  const { problem, positions, securities } = portfolio;
  const series = (header: string, format: string, at: (position: Position) => Content): Series => {
    const contents = securities.used.map((): Content => "");
    for (const position of positions) contents[position.index] = at(position);
    return { header, format, contents };
  };
  const { priceRanges = [] } = stability;
  const ranges = rangeHeaders(stability).map((header, side) =>
    series(header, FORMATS.rounded, ({ index }) => priceRanges[index]?.ends[side]),
  );
  const unsettled = series("Range", FORMATS.plain, ({ index }) => (priceRanges[index]?.isUnsettled ? "or wider" : ""));
  return [
    series("Lots", lotsFormat(portfolio), ({ lots }) => lots),
    ...(problem.held ? [series("Trade", FORMATS.trade, ({ trade = 0 }) => trade)] : []),
    series("Cost", FORMATS.money, ({ cost }) => cost),
    ...(stability.priceRanges ? ranges : []),
    ...(unsettled.contents.some(Boolean) ? [unsettled] : []),
  ];
}

function liveSeries(portfolio: ExportedPortfolio, stability: Stability, { lots, priceRanges }: Live): Series[] {
  const format = endFormat(
    portfolio.problem.prices.some((price) => price > 0 && price < 1) ? FORMATS.fine : FORMATS.money,
  );
  const [from, to] = rangeHeaders(stability);
  const ranges = [
    { header: from, format, contents: [priceRanges ?? null] },
    { header: to, format, contents: [] },
  ];
  return [{ header: "Lots", format: lotsFormat(portfolio), contents: [lots] }, ...(priceRanges ? ranges : [])];
}

/** Gives the number of rows that it took. */
function putShifts(page: Page, top: number, column: number, stability: Stability, live?: Live): number {
  const { tolerated, exact } = stability;
  const shifts = (live ? [leadingShift(stability)] : [tolerated, exact]).filter((shift) => shift !== undefined);
  shifts.forEach(({ label, ends, isUnsettled, format, liveFormat }, i) => {
    const row = live?.range ? [label, live.range] : [isUnsettled ? `${label}, or wider` : label, ...ends];
    page.put(top + i, column, [row]);
    page.style(page.area(top + i, column + 1, 1, 2), {
      numberFormat: live ? endFormat(liveFormat) : format,
      align: "right",
    });
  });
  return shifts.length;
}

/** The ranges come first, since a live summary grows and shrinks at its end. */
function putSummary(
  page: Page,
  top: number,
  column: number,
  portfolio: ExportedPortfolio,
  stability: Stability,
  live?: Live,
) {
  const figures = portfolioFigures(portfolio, "grid", Boolean(live) || portfolio.hasForecast);
  const remarks = summaryGrid(portfolio).slice(portfolioFigures(portfolio, "grid").length);
  // The status is the one that is true of these lots, however they were arrived at.
  const rows = [
    ...figures.map(({ name, label, value }) => [label, name === "status" ? statusOf(portfolio.solution) : value]),
    ...remarks,
  ];
  page.put(top, column, [["Result", "", ...(leadingShift(stability) ? [""] : [])]], LOOK.header);
  const row = top + 1 + putShifts(page, top + 1, column, stability, live);
  page.put(row, column, live ? [[live.summary]] : rows);
  // Room for the Bound, Gap and Note that a later solve may add.
  if (live) page.claim(page.area(row, column, rows.length + 3, 2));
  rows.forEach(([, value], i) => {
    const numberFormat = unitFormat(figures[i]?.unit ?? "text");
    const short = String(value).length < 12 ? ({ align: "right" } as const) : {};
    page.style(page.area(row + i, column + 1), typeof value === "number" ? { numberFormat } : { bold: true, ...short });
  });
}

/** Results lined up with the securities, starting at this column, or at this row when the securities run across. */
export function besidePage(
  portfolio: ExportedPortfolio,
  prices: Area,
  line: number,
  stability: Stability,
  live?: Live,
): Page {
  const { across, start, used, length } = portfolio.securities;
  const page = new Page(prices.sheet);
  const first = (across ? prices.column : prices.row) + start;
  const allSeries = live ? liveSeries(portfolio, stability, live) : valueSeries(portfolio, stability);
  allSeries.forEach(({ header, format, contents }, k) => {
    const size = live ? length : used.length;
    const body = across ? page.area(line + k, first, 1, size) : page.area(first, line + k, size);
    page.put(body.row, body.column, across ? [contents] : contents.map((content) => [content]));
    page.style(page.claim(body), { numberFormat: format, align: "right", bold: k === 0 });
    if (first === 0) return;
    const styling = { ...LOOK.header, align: across ? "left" : "right" } as const;
    page.put(across ? body.row : first - 1, across ? first - 1 : body.column, [[header]], styling);
  });
  const [before, after] = [Math.max(0, first - 1), line + allSeries.length + 1];
  putSummary(page, across ? after : before, across ? before : after, portfolio, stability, live);
  // Excel's usual width shows 49,731.00 as ####. Below securities that run across, the columns are the user's own.
  const columnWidth = figureWidth(portfolio.figures.capital);
  if (!across) {
    page.style(page.area(before, line, 1, allSeries.length), { columnWidth });
    page.widths(after, [LABEL_WIDTH, columnWidth, ...(leadingShift(stability) ? [columnWidth] : [])]);
  }
  return page;
}

/**
 * The first line past the inputs that lie beside the prices, and one more. Without the blank line an Excel table
 * would grow over the result, where nothing can spill, and the result would be read back as input.
 */
export async function firstFreeLine(workbook: Workbook, { inputs, securities }: ExportedPortfolio, prices: Area) {
  const { table, inputs: sources } = inputs.model;
  const [along, length] = securities.across ? (["column", "columns"] as const) : (["row", "rows"] as const);
  const linedUp = Object.values(sources)
    .map(areaOf)
    .filter((area) => area?.[along] === prices[along] && area[length] === prices[length]);
  const taken = [table, await workbook.regionAround(prices), ...linedUp].reduce<Area>(
    (all, area) => (area?.sheet === prices.sheet ? enclosing(all, area) : all),
    prices,
  );
  return (securities.across ? taken.row + taken.rows : taken.column + taken.columns) + 1;
}
