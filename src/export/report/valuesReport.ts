// The report that needs no add-in: each figure as a formula, beside its value at the solve.
import { NO_LIMIT } from "../../model/decimals";
import { type FigureCells, type FigureName, FIGURES, portfolioFigures, shareOf } from "../../results/portfolioFigures";
import { cellWithin, referenceTo } from "../../workbook/geometry";
import type { Area } from "../../workbook/workbook";
import type { ExportedPortfolio } from "../exported";
import { Flow } from "../flow";
import { figureWidth, FORMATS, LOOK, textWidth, unitFormat } from "../formats";
import type { Stability } from "../stability";
import { dateText, headline, horizonText } from "../wording";
import type { WrittenSheet } from "../writtenSheets";
import { alarm, putChanges, type Watched, watchedInputs } from "./changes";
import { putDataUsed, putNotes } from "./dataUsed";
import { putForecastRoom } from "./forecastRoom";
import { chartHeight, holdingsChart, holdingsChartSize, holdingsKeys, putHoldings, putOrders } from "./holdings";
import { InputCells } from "./inputCells";
import { type LimitRow, limitRows, putLimits, roomOf } from "./limits";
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
const CHART_COLUMN = 4;
const LEAST_COLUMNS = 8;

export interface Destination {
  readonly report: string;
  readonly workings: string;
  readonly date: Date;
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

function columnWidths(draft: Draft, limits: readonly LimitRow[]): number[] {
  const { portfolio, securities } = draft;
  const keys = holdingsKeys(draft);
  const usual = figureWidth(portfolio.figures.capital);
  const labelsOf = (key: string) => portfolio.active.map(({ index }) => String(securities.value(key, index)));
  return Array.from({ length: Math.max(LEAST_COLUMNS, keys.length) }, (_, k) => {
    if (k === 0) return textWidth([...portfolio.problem.names, ...limits.map(({ label }) => label)]);
    if (!keys[k]) return usual;
    const labels = securities.format(keys[k]) === null ? labelsOf(keys[k]) : [];
    return textWidth([securities.header(keys[k]), ...labels], usual);
  });
}

function putTitle(flow: Flow, portfolio: ExportedPortfolio, date: Date): void {
  flow.line("Portfolio report", LOOK.title);
  flow.line(headline(portfolio), { bold: true });
  flow.line([`Written on ${dateText(date)}`, ...horizonText(portfolio)].join(" · "), LOOK.remark);
}

/** Gives the cells beside the summary, which are kept free for the chart. */
function putSummary(flow: Flow, figures: readonly Figure[], height: number): Area {
  const { page } = flow;
  flow.row = SUMMARY_ROW - 2;
  flow.heading("Summary");
  const rows = figures.map(({ label, now, solved }) => [label, computed(now(), solved), solved]);
  flow.table({ headers: ["Figure", "Now", "At the solve"], rows, formats: [null, FORMATS.money, FORMATS.money] });
  figures.forEach(({ format }, i) => page.style(page.area(SUMMARY_ROW + 1 + i, 1, 1, 2), { numberFormat: format }));
  page.style(page.area(SUMMARY_ROW + 1, 1, figures.length), { bold: true });
  page.style(page.area(SUMMARY_ROW + 1, 2, figures.length), LOOK.remark);
  flow.row = Math.max(flow.row, SUMMARY_ROW + height);
  return page.area(SUMMARY_ROW, CHART_COLUMN, flow.row - SUMMARY_ROW, flow.widths.length - CHART_COLUMN);
}

function watchedCells({ portfolio, lotCells }: Draft, { exact }: Stability): Watched[] {
  const inputs = watchedInputs(portfolio, [...portfolio.used, ...(exact ? ["direction"] : [])]);
  const [first] = lotCells.values();
  const values = portfolio.active.map(({ lots }) => [lots]);
  return first ? [...inputs, { label: "Lots in the report", area: { ...first, rows: values.length }, values }] : inputs;
}

export function valuesReport(portfolio: ExportedPortfolio, stability: Stability, to: Destination): WrittenSheet {
  const { covariance, scenarios } = portfolio.problem;
  const figures: Figure[] = [];
  const draft = startDraft(portfolio, to, figures);
  addSecurityColumns(draft);
  const variance = covariance && new Variance(draft, covariance);
  figures.push(...figuresFor(draft, variance));
  const limits = limitRows(draft);

  const flow = new Flow(to.report, columnWidths(draft, limits));
  putTitle(flow, portfolio, to.date);
  const besideSummary = putSummary(flow, figures, chartHeight(holdingsChartSize(draft)));
  putOrders(flow, draft);
  const holdings = putHoldings(flow, draft);
  if (portfolio.active.length > 0) flow.charts.push(holdingsChart(draft, holdings, besideSummary));
  const rooms = putLimits(flow, limits);
  putForecastRoom(flow, draft, stability);
  putDataUsed(flow, portfolio);
  putNotes(flow, portfolio, [
    ...(stability.exact || stability.priceRanges ? ["ranges"] : []),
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
