// The report that solves again. Its PORT formulas stand on the workings, and Excel's own functions read their results.
import { type ParameterName, parameterNamed } from "../../contract/declarations";
import { dataNotes } from "../../document/estimates";
import { areaOf } from "../../document/sheetModel";
import { percent } from "../../model/decimals";
import { constraintsOf } from "../../model/limits/table";
import { joined, textOf } from "../../model/message";
import { labelOf } from "../../results/figures";
import { FIGURES, portfolioFigures, STATUS_LABELS } from "../../results/portfolioFigures";
import { literal } from "../../workbook/formulaText";
import { cellWithin, referenceTo } from "../../workbook/geometry";
import type { Content } from "../../workbook/workbook";
import type { ExportedPortfolio } from "../exported";
import { Flow } from "../flow";
import { FORMATS, LOOK, moneyFormat, unitFormat } from "../formats";
import { reportFormula } from "../formula";
import { leadingShift, liveResult } from "../liveResult";
import type { Stability } from "../stability";
import {
  dateText,
  goalLabel,
  horizonText,
  inPlainWords,
  liveCaption,
  PRESS_F9,
  REPORT_TITLE,
  STATUS,
} from "../wording";
import type { WrittenSheet } from "../writtenSheets";
import { definitions, putSources } from "./dataUsed";
import { chartSize, roomForChart, weightsChart } from "./holdings";
import { UNCAPPED } from "./inputCells";
import { LiveHoldings } from "./liveHoldings";
import { columnOf, LiveWorkings } from "./liveWorkings";
import type { Destination } from "./valuesReport";
import { computed, putStamp, withOwnWorkings } from "./workings";

/** The decimals that leave a number, which is not 0, with so many significant digits. */
const decimalsOf = (number: string, digits: number) => `${digits - 1}-INT(LOG10(ABS(${number})))`;

/** The gap is rounded up, so that it never looks smaller than it is. */
function liveStatus(workings: LiveWorkings): string {
  const status = workings.figure("status");
  const gap = workings.step("Gap in percent", `100*N(${workings.figure("gap")})`);
  const shownGap = `IF(${gap}>0," (gap "&ROUNDUP(${gap},${decimalsOf(gap, 2)})&"%)","")`;
  return `IF(${workings.isReady},IF(${status}="${STATUS_LABELS.optimal}","${STATUS.optimal}","${STATUS.found}"&${shownGap}),"No result")`;
}

const liveCapital = (workings: LiveWorkings): string =>
  workings.step(
    "Capital",
    (["cost", "fees", "cashLeft"] as const).map((name) => `N(${workings.figure(name)})`).join("+"),
  );

function putFigures(flow: Flow, workings: LiveWorkings, portfolio: ExportedPortfolio, capital: string): void {
  const { used, problem, figures, hasForecast } = portfolio;
  // A fee that is 0 today has no row in the formula's summary yet.
  const feeRate = used.some((name) => name.startsWith("fee_")) ? new Float64Array() : undefined;
  const rows = portfolioFigures({ ...portfolio, problem: { ...problem, feeRate } }, "report", hasForecast)
    .filter(({ name }) => name === "capital" || labelOf(FIGURES[name], portfolio, "grid"))
    .map(({ name, label, unit }) => [
      // A confidence that stands in a cell may change.
      (name === "cvar" && labelOf(FIGURES.cvar, portfolio, "grid")) || label,
      name === "capital" ? `IF(${workings.isReady},${capital},"")` : workings.figure(name),
      unitFormat(unit, figures.capital),
    ]);
  const table = flow.table({
    formatAt: (row, column) => (column > 0 ? rows[row][2] : undefined),
    headers: ["Figure", "Now"],
    rows: rows.map(([label, value]) => [label, computed(value)]),
    formats: [null, FORMATS.money],
  });
  flow.page.style(table.column(1), { bold: true });
}

/** The range holds 0, so rounding towards 0 is inward. An end that the search did not settle is spilled as text. */
function roundedEnd(end: string): string {
  const rounded = `IF(${end}=0,0,ROUNDDOWN(${end},MIN(10,${decimalsOf(end, 3)})))`;
  return `IF(ISNUMBER(${end}),IF(ABS(${end})>1E+29,"no limit",${rounded}),"not known")`;
}

function putRange(flow: Flow, workings: LiveWorkings, portfolio: ExportedPortfolio, stability: Stability): void {
  const [shift, { range }] = [leadingShift(stability), liveResult(portfolio, stability, workings.page.sheet)];
  if (!shift || !range) return;
  const spill = workings.put(shift.label, range, "");
  const ends = [0, 1].map((side) => computed(roundedEnd(referenceTo(cellWithin(spill, 0, side)))));
  const format = shift.liveFormat === FORMATS.share ? FORMATS.roundedShare : FORMATS.rounded;
  const margin = stability.tolerated ? ` by over ${percent(stability.tolerance)} of the capital` : "";
  flow.heading("How far forecasts can be off");
  const rival = portfolio.problem.goal.kind === "sharpe" ? " for the same risk" : "";
  flow.lead(`Within this range, no other lots earn more than these${rival}${margin}.`);
  const headers = ["All forecasts together", "From", "To"];
  const { rows } = flow.table({ headers, rows: [[shift.label, ...ends]], formats: [null, format, format] });
  flow.page.put(rows[0], headers.length, [[`  ${shift.unit}`]], LOOK.remark);
}

const SPARE_ROWS = 2;
const LEGEND = ["Option", "Label", "Decimals", "In percent up to"];

function legendRow(name: string, capital: number): Content[] {
  const { label, unit } = parameterNamed(name as ParameterName);
  const isWhole = unit === "count" || (unit === "money" && moneyFormat(capital) === FORMATS.count);
  // A limit in a block may be a share, such as a yield, or a score.
  const inPercentUpTo = unit === "share" ? UNCAPPED : name.endsWith("_limits") ? 1 : -1;
  return [name, label, isWhole ? 0 : 2, inPercentUpTo];
}

/**
 * A later solve may have other limits, so a row finds its label and its unit by formulas. Gives a test of whether the
 * solve has more limits than the table has rows.
 */
function putLimits(flow: Flow, workings: LiveWorkings, { limits, problem, used, figures }: ExportedPortfolio): string {
  const names = [...new Set([...constraintsOf(problem).map(({ name }) => name), ...used])];
  const legend = workings.table("Labels", LEGEND, names.length, (i) => legendRow(names[i], figures.capital));
  const header = workings.step("Row of the limits", `IFERROR(${workings.limitsHeader},0)`);
  const answerAt = (i: number, column: number) => workings.answerAt(`${header}+${i + 1}`, column);
  const count = limits.length + SPARE_ROWS;
  const found = workings.table("Limits", ["Limit", "Row of its label"], count + 1, (i, first) => {
    const text = referenceTo(first);
    return [
      computed(`IF(${workings.isReady},${answerAt(i, 0)}&"","")`),
      computed(`IF(${text}="",0,MATCH(LEFT(${text},FIND(" ",${text}&" ")-1),${columnOf(legend, 0)},0))`),
    ];
  });
  const rows = Array.from({ length: count }, (_, i) => {
    const [text, entry] = [0, 1].map((column) => referenceTo(cellWithin(found, i, column)));
    const [name, label, decimals, inPercentUpTo] = LEGEND.map((_, k) => `INDEX(${columnOf(legend, k)},${entry})`);
    // Unlike the formats of TEXT, FIXED means the same in every language.
    const amount = (value: string) =>
      `IF(ABS(${answerAt(i, 2)})<=${inPercentUpTo},FIXED(100*${value},2)&"%",FIXED(${value},${decimals}))`;
    const cells = [`SUBSTITUTE(${text},${name},${label},1)`, ...[1, 2, 3].map((k) => amount(answerAt(i, k)))];
    return cells.map((cell) => computed(`IF(${text}="","",${cell})`));
  });
  flow.heading("Limits");
  const headers = ["Limit", "Used", "Allowed", "Room left"];
  flow.table({ headers, rows, formats: [null, FORMATS.plain, FORMATS.plain, FORMATS.plain], isOpen: true });
  return `${referenceTo(cellWithin(found, count))}<>""`;
}

/** A horizon that stands in a cell may change, and is then given in steps. */
function dateLine(portfolio: ExportedPortfolio, date: Date): string {
  const { model, grids } = portfolio.inputs;
  const written = `Written on ${dateText(date)}`;
  const whole = literal([written, ...horizonText(portfolio)].join(" · "));
  const area = portfolio.used.includes("periods") && areaOf(model.inputs.periods);
  if (!area) return whole;
  const [cell, steps] = [referenceTo(area), Number(grids.periods?.[0][0]) || 0];
  return `IF(${cell}=${literal(steps)},${whole},"${written} · Horizon: "&${cell}&" steps of the price history")`;
}

/** Why there is no answer, by the number that ERROR.TYPE gives. */
const FAULTS = [
  [7, "No portfolio was found for these inputs. Press Solve in the pane to see why."],
  [3, "An input cannot be read. Press Solve in the pane to see which."],
  [4, "The cells of an input were deleted. Write the report again."],
  [5, "Without the Lotwise add-in this cannot be solved. Ask for a copy prepared for sharing."],
] as const;

function faultOf(formulaCell: string): string {
  return FAULTS.reduce(
    (otherwise, [type, text]) => `IF(IFERROR(ERROR.TYPE(${formulaCell}),0)=${type},"⚠ ${text}",${otherwise})`,
    '"There is no answer yet."',
  );
}

/** The formula words its remarks with the names of options, so each is shown in plain words while it still applies. */
function putNotes(flow: Flow, workings: LiveWorkings, portfolio: ExportedPortfolio): void {
  const { notes } = portfolio;
  const then = referenceTo(workings.put("Note when written", textOf(joined(notes))));
  const now = workings.step("Note now", workings.figure("note"));
  const applies = workings.step("It still applies", `EXACT(LEFT(${now},LEN(${then})),${then})`);
  const whileItApplies = (line: string) => computed(`IF(${applies},${literal(line)},"")`);
  for (const line of definitions(portfolio)) flow.paragraph(line, LOOK.remark);
  for (const note of notes) flow.paragraph(inPlainWords(note), LOOK.remark, whileItApplies);
  const pointer = "The solve has more to say: see “Note now” on the workings.";
  flow.line(computed(`IF(LEN(${now})>IF(${applies},LEN(${then}),0),"${pointer}","")`), LOOK.remark);
}

export function liveReport(portfolio: ExportedPortfolio, stability: Stability, to: Destination): WrittenSheet {
  const { inputs, active } = portfolio;
  const workings = new LiveWorkings(to.workings, portfolio);
  const formula = cellWithin(workings.answer);
  const capital = liveCapital(workings);
  const holdings = new LiveHoldings(workings, portfolio, capital);
  const flow = new Flow(to.report, portfolio.problem.names, holdings.widths, REPORT_TITLE);
  const { page } = flow;

  flow.title(REPORT_TITLE);
  flow.line(computed(`${literal(`${goalLabel(inputs.model)} · `)}&${liveStatus(workings)}`), { bold: true });
  flow.line(computed(dateLine(portfolio, to.date)), LOOK.remark);
  const isStamped = putStamp(workings.page, [to.date, reportFormula(inputs, to.workings)]);
  flow.line(computed(withOwnWorkings(isStamped, liveCaption(referenceTo(formula)))));
  if (to.isManual) flow.line(PRESS_F9, LOOK.remark);
  const alarm = flow.line("", LOOK.alarm);
  flow.heading("Summary");
  const top = flow.row;
  putFigures(flow, workings, portfolio, capital);
  // The cash has a bar too, and one more holding may come.
  const size = chartSize(active.length + 2, holdings.hasTargets ? 2 : 1);
  const chartArea = roomForChart(flow, top, size);
  const hasMoreLimits = putLimits(flow, workings, portfolio);
  putRange(flow, workings, portfolio, stability);
  putSources(flow, portfolio);
  for (const note of dataNotes(inputs, portfolio.samples)) {
    flow.paragraph(`On the day of writing – ${inPlainWords(note)}`, LOOK.remark);
  }
  putNotes(flow, workings, portfolio);
  flow.chart(weightsChart("The largest holdings", holdings.put(flow, size.names), chartArea, size));

  const flag = workings.put("The model in the pane", "");
  const isOutgrown = `OR(${workings.count}>${workings.capacity},${holdings.isFull},${hasMoreLimits})`;
  const outgrown = "⚠ The answer has more rows than this report can show. Write the report again.";
  const trouble = `IF(${isOutgrown},"${outgrown}",IF(${workings.isReady},"",${faultOf(referenceTo(formula))}))`;
  page.put(alarm.row, 0, [[computed(`IF(LEN(${referenceTo(flag)})>0,${referenceTo(flag)},${trouble})`)]]);
  return { pages: [flow.finish(), workings.finish()], flag, formula };
}
