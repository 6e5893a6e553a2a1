// The report that solves again. Its PORT formulas stand on the workings, and Excel's own functions read their results.
import { dataNotes } from "../../../document/estimates";
import { areaOf } from "../../../document/sheetModel";
import { joined, textOf } from "../../../model/message";
import { literal } from "../../../workbook/formulaText";
import { cellWithin, referenceTo } from "../../../workbook/geometry";
import type { ExportedPortfolio } from "../../exported";
import { Flow } from "../../flow";
import { figureWidth, LOOK, textWidth } from "../../formats";
import { reportFormula } from "../../liveResult";
import type { Stability } from "../../stability";
import { dateText, goalLabel, horizonText, inputLabel, inPlainWords } from "../../wording";
import type { WrittenSheet } from "../../writtenSheets";
import { computed } from "../columns";
import { definitions, putSources, SMALL_PRINT } from "../dataUsed";
import { chartHeight, chartSize, weightsChart } from "../weightsChart";
import type { Destination } from "../valuesReport";
import { putStamp, withOwnWorkings } from "../workings";
import { LiveHoldings } from "./holdings";
import { putLimits } from "./limits";
import { LiveWorkings } from "./liveWorkings";
import { liveCapital, liveStatus, putFigures, putRange } from "./summary";

/** To the right of the figures and the limits. */
const CHART_COLUMN = 4;
const LEAST_COLUMNS = 8;
const LIVE = "Solved again whenever an input cell changes. This needs the Lotwise add-in.";

/** Prepare for sharing replaces the formula with its values, and so does a reader who pastes over it. */
export const liveCaption = (formulaCell: string, whileLive = literal(LIVE)): string =>
  `IF(ISFORMULA(${formulaCell}),${whileLive},"Values only: this sheet no longer follows its inputs.")`;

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
  [5, "Without the Lotwise add-in this report cannot be solved. Ask for a copy that was prepared for sharing."],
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
  for (const line of definitions(portfolio)) flow.paragraph(line, SMALL_PRINT);
  for (const note of notes) flow.paragraph(inPlainWords(note), SMALL_PRINT, whileItApplies);
  const pointer = "The solve has more to say: see “Note now” on the workings.";
  flow.line(computed(`IF(LEN(${now})>IF(${applies},LEN(${then}),0),"${pointer}","")`), SMALL_PRINT);
}

export function liveReport(portfolio: ExportedPortfolio, stability: Stability, to: Destination): WrittenSheet {
  const { inputs, problem, limits, active } = portfolio;
  const workings = new LiveWorkings(to.workings, portfolio);
  const formula = cellWithin(workings.answer);
  const capital = liveCapital(workings);
  const holdings = new LiveHoldings(workings, portfolio, capital);
  const limitLabels = limits.map(({ name, subject }) => `${inputLabel(inputs.model, name)} (${subject ?? ""}, most)`);
  const widths = [textWidth([...problem.names, ...limitLabels]), ...holdings.widths];
  while (widths.length < LEAST_COLUMNS) widths.push(figureWidth(0));
  const flow = new Flow(to.report, widths);
  const { page } = flow;

  flow.line("Portfolio report", LOOK.title);
  flow.line(computed(`${literal(`${goalLabel(inputs.model)} · `)}&${liveStatus(workings)}`), { bold: true });
  flow.line(computed(dateLine(portfolio, to.date)), LOOK.remark);
  const isStamped = putStamp(workings.page, [to.date, reportFormula(inputs, to.workings)]);
  flow.line(computed(withOwnWorkings(isStamped, liveCaption(referenceTo(formula)))));
  const alarm = flow.line("", LOOK.alarm);
  flow.line("Summary", LOOK.heading);
  const top = flow.row;
  putFigures(flow, workings, portfolio, capital);
  const hasMoreLimits = putLimits(flow, workings, portfolio);
  // The cash has a bar too, and one more holding may come.
  const size = chartSize(active.length + 2, holdings.hasTargets ? 2 : 1);
  const besideSummary = page.area(top, CHART_COLUMN, chartHeight(size), widths.length - CHART_COLUMN);
  flow.row = Math.max(flow.row, top + besideSummary.rows);
  putRange(flow, workings, portfolio, stability);
  putSources(flow, portfolio);
  for (const note of dataNotes(inputs, portfolio.samples)) {
    flow.paragraph(`On the day of writing – ${inPlainWords(note)}`, LOOK.remark);
  }
  putNotes(flow, workings, portfolio);
  // Last, since nothing can follow a table whose length changes with each solve.
  flow.charts.push(weightsChart("The largest holdings", holdings.put(flow), besideSummary, size));

  const flag = workings.put("The model in the pane", "");
  const isOutgrown = `OR(${workings.count}>${workings.capacity},${holdings.isFull},${hasMoreLimits})`;
  const outgrown = "⚠ The answer has more rows than this report can show. Write the report again.";
  const trouble = `IF(${isOutgrown},"${outgrown}",IF(${workings.isReady},"",${faultOf(referenceTo(formula))}))`;
  page.put(alarm.row, 0, [[computed(`IF(LEN(${referenceTo(flag)})>0,${referenceTo(flag)},${trouble})`)]]);
  return { pages: [flow.finish(), workings.finish()], flag, formula };
}
