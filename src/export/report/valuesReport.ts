// The report that needs no add-in: each figure as a formula, beside its value at the solve.
import { NO_LIMIT } from "../../model/decimals";
import type { Section } from "../../results/outline";
import { type FigureCells, type FigureName, FIGURES, portfolioFigures, shareOf } from "../../results/portfolioFigures";
import { cellWithin, referenceTo } from "../../workbook/geometry";
import type { ExportedPortfolio } from "../exported";
import { Flow } from "../flow";
import { FORMATS, LOOK, moneyWidth, unitFormat } from "../formats";
import { columnWidths, putSection } from "../outlineSheet";
import type { Stability } from "../stability";
import { dateText, headline, horizonText, PRESS_F9, REPORT_TITLE } from "../wording";
import type { WrittenSheet } from "../writtenSheets";
import { alarm, putChanges, type Watched, watchedInputs } from "./changes";
import { putDataUsed, putNotes } from "./dataUsed";
import { putForecastRoom } from "./forecastRoom";
import {
  hasOrders,
  holdingsChart,
  holdingsChartSize,
  holdingsColumns,
  putGroups,
  putHoldings,
  putOrders,
  roomForChart,
} from "./holdings";
import { InputCells } from "./inputCells";
import { limitRows, putLimits, roomOf } from "./limits";
import { cvarCell, Variance } from "./risk";
import { addSecurityColumns } from "./securityColumns";
import { computed, type Draft, Workings } from "./workings";

interface Figure {
  readonly name: FigureName;
  readonly label: string;
  readonly format: string;
  /** Ask for it once every figure has its row. */
  readonly now: () => string;
  readonly solved: number;
}

function figuresFor(draft: Draft, variance?: Variance): Figure[] {
  const { portfolio, cells, securities, figure } = draft;
  const deviations = {
    value: variance?.deviation("Risk", "Value", (i) => [securities.one("cost", i), securities.number("cost", i)]),
    "off target":
      securities.has("target") &&
      variance?.deviation("Tracking error", "Off target", (i) => [
        `${securities.one("weight", i)}-${securities.one("target", i)}`,
        securities.number("weight", i) - securities.number("target", i),
      ]),
  };
  const { scenarios } = portfolio.problem;
  const own: FigureCells = {
    figure,
    column: (name) => securities.all(name),
    shareOfCapital: (amount) => shareOf(amount, figure("capital")),
    option: (name, value) => cells.single(name, value),
    deviation: (of) => deviations[of] || "0",
    cvar: () => (scenarios ? cvarCell(draft, scenarios) : "0"),
  };
  return portfolioFigures(portfolio, "report", portfolio.hasForecast).flatMap(({ name, label, unit, value }) => {
    // Without risk the Sharpe ratio is infinite, which no cell can hold.
    if (typeof value !== "number" || Math.abs(value) >= NO_LIMIT) return [];
    const now = () => FIGURES[name].formula?.(own, portfolio) ?? String(value);
    return { name, label, format: unitFormat(unit, portfolio.figures.capital), now, solved: value };
  });
}

const VERDICT_ROW = 3;
/** Of the summary's header. */
const SUMMARY_ROW = 6;
/** Those of the limits and of the orders, besides the names. */
const LEAST_COLUMNS = 6;

export interface Destination {
  readonly report: string;
  readonly workings: string;
  readonly date: Date;
  /** Whether the workbook calculates only when it is told to. */
  readonly isManual: boolean;
}

function startDraft(portfolio: ExportedPortfolio, destination: Destination, figures: readonly Figure[]): Draft {
  const workings = new Workings(destination.workings, portfolio);
  const sheet = destination.report;
  return {
    portfolio,
    workings,
    cells: new InputCells(portfolio),
    securities: workings.securities,
    lotCells: new Map(),
    figure(name, isRemote) {
      const position = figures.findIndex((figure) => figure.name === name);
      if (position < 0) throw new Error(`The report has no figure ${name}`);
      return referenceTo(
        cellWithin({ sheet, row: SUMMARY_ROW + 1 + position, column: 1 }),
        isRemote ? undefined : sheet,
      );
    },
  };
}

function putTitle(flow: Flow, portfolio: ExportedPortfolio, { date, isManual }: Destination): void {
  flow.title(REPORT_TITLE);
  flow.line(headline(portfolio), { bold: true });
  const parts = [`Written on ${dateText(date)}`, ...horizonText(portfolio), ...(isManual ? [PRESS_F9] : [])];
  flow.line(parts.join(" · "), LOOK.remark);
}

function putSummary(flow: Flow, figures: readonly Figure[]): void {
  const { page } = flow;
  flow.skipTo(SUMMARY_ROW - 2);
  flow.heading("Summary");
  const { column } = flow.table({
    headers: ["Figure", "Now", "At the solve"],
    rows: figures.map(({ label, now, solved }) => [label, computed(now(), solved), solved]),
    formats: [null, FORMATS.money, FORMATS.money],
    formatAt: (row, k) => (k > 0 ? figures[row].format : undefined),
  });
  page.style(column(1), { bold: true });
  page.style(column(2), LOOK.remark);
}

function watchedCells({ portfolio, lotCells, securities }: Draft, { exact }: Stability): Watched[] {
  const inputs = watchedInputs(portfolio, [...portfolio.used, ...(exact ? ["direction"] : [])]);
  const [first] = lotCells.values();
  if (!first) return inputs;
  const lotsIn = new Map(portfolio.active.map(({ index, lots }) => [lotCells.get(index)?.row, lots]));
  const rows = 1 + [...lotCells.values()][lotCells.size - 1].row - first.row;
  // Any row between the lots is the header, at the top of a page.
  const values = Array.from({ length: rows }, (_, i) => [lotsIn.get(first.row + i) ?? securities.header("lots")]);
  return [...inputs, { label: "Lots in the report", area: { ...first, rows }, values }];
}

/** `compared` sets the lots beside the plain alternatives to them. */
export function valuesReport(
  portfolio: ExportedPortfolio,
  stability: Stability,
  to: Destination,
  compared: readonly Section[],
): WrittenSheet {
  const { covariance, scenarios } = portfolio.problem;
  const figures: Figure[] = [];
  const draft = startDraft(portfolio, to, figures);
  addSecurityColumns(draft);
  const variance = covariance && new Variance(draft, covariance);
  figures.push(...figuresFor(draft, variance));
  const limits = limitRows(draft);

  const widths = holdingsColumns(draft).map(({ width }) => width);
  while (widths.length < LEAST_COLUMNS) widths.push(moneyWidth(portfolio.figures.capital));
  columnWidths([...compared, ...stability.againstNoise]).forEach(
    (width, k) => (widths[k] = Math.max(widths[k], width)),
  );
  const flow = new Flow(
    to.report,
    [...portfolio.active.map(({ name }) => name), ...limits.map(({ label }) => label)],
    widths,
    `${REPORT_TITLE}, ${dateText(to.date)}`,
  );
  putTitle(flow, portfolio, to);
  putSummary(flow, figures);
  const chartArea = portfolio.active.length > 0 && roomForChart(flow, SUMMARY_ROW, holdingsChartSize(draft));
  if (hasOrders(portfolio)) putOrders(flow, draft);
  const holdings = putHoldings(flow, draft);
  if (chartArea) flow.chart(holdingsChart(draft, holdings, chartArea));
  putGroups(flow, draft);
  const rooms = putLimits(flow, limits);
  for (const section of compared) putSection(flow, section);
  putForecastRoom(flow, draft, stability);
  for (const section of stability.againstNoise) putSection(flow, section);
  putDataUsed(flow, portfolio);
  putNotes(flow, portfolio, [
    ...(stability.exact || stability.priceRanges ? ["ranges"] : []),
    ...(compared.length > 0 ? ["comparisons"] : []),
    ...(limits.some(({ isFixed }) => isFixed) ? ["terms of the rules"] : []),
    ...(portfolio.used.includes("trust") ? ["tempered forecasts"] : []),
    ...(variance && !variance.isLive ? ["covariance"] : []),
    ...(scenarios ? ["scenarios"] : []),
  ]);

  const identity = [to.date, portfolio.solution, portfolio.inputs.fingerprint];
  const { verdict, flag } = putChanges(draft.workings, watchedCells(draft, stability), identity);
  const verdictCell = flow.page.put(VERDICT_ROW, 0, [[verdict]]);
  const broken = limits.filter((limit) => roomOf(limit) < 0).length;
  const warning = alarm(referenceTo(verdictCell, to.report), referenceTo(rooms, to.report), broken);
  flow.page.put(VERDICT_ROW + 1, 0, [[warning]], LOOK.alarm);
  return { pages: [flow.finish(), draft.workings.finish()], flag };
}
