// The status, the figures and the range of a live report.
import { percent } from "../../../model/decimals";
import { labelOf } from "../../../results/figures";
import { FIGURES, portfolioFigures, STATUS_LABELS } from "../../../results/portfolioFigures";
import { cellWithin, referenceTo } from "../../../workbook/geometry";
import type { ExportedPortfolio } from "../../exported";
import type { Flow } from "../../flow";
import { FORMATS, LOOK, unitFormat } from "../../formats";
import { leadingShift, liveResult } from "../../liveResult";
import type { Stability } from "../../stability";
import { STATUS } from "../../wording";
import { computed } from "../columns";
import type { LiveWorkings } from "./liveWorkings";

/** The decimals that leave a number, which is not 0, with so many significant digits. */
const decimalsOf = (number: string, digits: number) => `${digits - 1}-INT(LOG10(ABS(${number})))`;

/** The gap is rounded up, so that it never looks smaller than it is. */
export function liveStatus(workings: LiveWorkings): string {
  const status = workings.figure("status");
  const gap = workings.step("Gap in percent", `100*N(${workings.figure("gap")})`);
  const shownGap = `IF(${gap}>0," (gap "&ROUNDUP(${gap},${decimalsOf(gap, 2)})&"%)","")`;
  return `IF(${workings.isReady},IF(${status}="${STATUS_LABELS.optimal}","${STATUS.optimal}","${STATUS.found}"&${shownGap}),"No result")`;
}

export const liveCapital = (workings: LiveWorkings): string =>
  workings.step(
    "Capital",
    (["cost", "fees", "cashLeft"] as const).map((name) => `N(${workings.figure(name)})`).join("+"),
  );

export function putFigures(flow: Flow, workings: LiveWorkings, portfolio: ExportedPortfolio, capital: string): void {
  const { used, problem, figures, hasForecast } = portfolio;
  // A fee that is 0 today has no row in the formula's summary yet.
  const feeRate = used.some((name) => name.startsWith("fee_")) ? new Float64Array() : undefined;
  const rows = portfolioFigures({ ...portfolio, problem: { ...problem, feeRate } }, "report", hasForecast)
    .filter(({ name }) => name === "capital" || labelOf(FIGURES[name], portfolio, "grid"))
    .map(({ name, label, unit }) => [
      // A confidence that stands in a cell may change.
      (name === "cvar" && labelOf(FIGURES.cvar, portfolio, "pane")) || label,
      name === "capital" ? `IF(${workings.isReady},${capital},"")` : workings.figure(name),
      unitFormat(unit, figures.capital),
    ]);
  const table = flow.table({
    headers: ["Figure", "Now"],
    rows: rows.map(([label, value]) => [label, computed(value)]),
    formats: [null, FORMATS.money],
  });
  rows.forEach(([, , numberFormat], i) => flow.page.style(cellWithin(table, 1 + i, 1), { numberFormat, bold: true }));
}

/** The range holds 0, so rounding towards 0 is inward. An end that the search did not settle is spilled as text. */
function roundedEnd(end: string): string {
  const rounded = `IF(${end}=0,0,ROUNDDOWN(${end},MIN(10,${decimalsOf(end, 3)})))`;
  return `IF(ISNUMBER(${end}),IF(ABS(${end})>1E+29,"no limit",${rounded}),"not known")`;
}

export function putRange(flow: Flow, workings: LiveWorkings, portfolio: ExportedPortfolio, stability: Stability): void {
  const [shift, { range }] = [leadingShift(stability), liveResult(portfolio, stability, workings.page.sheet)];
  if (!shift || !range) return;
  const spill = workings.put(shift.label, range, "");
  const ends = [0, 1].map((side) => computed(roundedEnd(referenceTo(cellWithin(spill, 0, side)))));
  const format = shift.liveFormat === FORMATS.share ? FORMATS.roundedShare : FORMATS.rounded;
  const margin = stability.tolerated ? ` by over ${percent(stability.tolerance)} of the capital` : "";
  flow.heading("How far forecasts can be off");
  flow.paragraph(`Within this range, no other lots earn more than these${margin}.`);
  const headers = ["All forecasts together", "From", "To"];
  const { row } = flow.table({ headers, rows: [[shift.label, ...ends]], formats: [null, format, format] });
  flow.page.put(row + 1, headers.length, [[`  ${shift.unit}`]], LOOK.remark);
}
