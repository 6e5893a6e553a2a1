// Works out what to write for a result, and where: beside its table, or on sheets of its own. It never goes over an
// input.
import { argumentsFor, type SheetInputs } from "../document/sheetInputs";
import { areaOf } from "../document/sheetModel";
import type { Solution } from "../document/solution";
import { PortError } from "../model/errors";
import { option, phrase } from "../model/message";
import type { Ask } from "../results/byFunction";
import { cellWithin, enclosing, overlaps, sheetNamed } from "../workbook/geometry";
import { type Area, type Workbook, WorkbookError } from "../workbook/workbook";
import { besidePage, firstFreeLine } from "./besideTable";
import { type ExportedPortfolio, exportedPortfolio } from "./exported";
import { canWriteFormulas } from "./formula";
import { liveNotes, liveResult } from "./liveResult";
import { ordersSheet } from "./ordersSheet";
import { liveReport } from "./report/liveReport";
import { valuesReport } from "./report/valuesReport";
import { type Part, planParts, type WritePlan } from "./safeWrite";
import { NO_STABILITY, type Stability, stabilityOf } from "./stability";
import { type Entry, listing, located, readEntries, type WrittenSheet } from "./writtenSheets";

/** What is to be written, and what the workbook holds. */
interface Placing {
  readonly portfolio: ExportedPortfolio;
  readonly stability: Stability;
  readonly sheets: readonly string[];
  readonly entries: readonly Entry[];
  readonly isLive: boolean;
  readonly fresh: boolean;
  readonly date: Date;
}

/** Tracks the last result written beside a table, so that the next one replaces all of it. */
const BESIDE_KEY = "result_beside";

function inputAreas({ inputs: { model } }: ExportedPortfolio): Area[] {
  return [model.table, ...Object.values(model.inputs).map(areaOf)].filter((area) => area !== undefined);
}

async function planBeside(workbook: Workbook, placing: Placing): Promise<WritePlan> {
  const { portfolio, stability, sheets, isLive, fresh } = placing;
  const prices = areaOf(portfolio.inputs.model.inputs.prices);
  if (!prices) throw new PortError("#VALUE!", "There is no column of prices to write beside. Write a report instead.");
  const live = isLive ? liveResult(portfolio, stability, prices.sheet) : undefined;
  const { across } = portfolio.securities;
  const partAt = (line: number, replaced?: Area) => besidePage(portfolio, prices, line, stability, live).part(replaced);
  const sparesInputs = ({ area }: Part) => !inputAreas(portfolio).some((input) => overlaps(input, area));
  const planOf = async (part: Part): Promise<WritePlan> => ({
    ...(await planParts(workbook, sheets, [part])),
    record: (book) => book.track(BESIDE_KEY, part.area),
  });

  const [first, earlier] = await Promise.all([
    firstFreeLine(workbook, portfolio, prices),
    fresh ? null : workbook.tracked(BESIDE_KEY),
  ]);
  if (earlier?.sheet === prices.sheet) {
    const [own, earlierLine] = across ? (["column", earlier.row] as const) : (["row", earlier.column] as const);
    const again = partAt(earlierLine, earlier);
    const linedUp = partAt(earlierLine).area[own] === earlier[own];
    if (linedUp && earlierLine >= first && sparesInputs(again)) return planOf(again);
  }
  for (let line = first; ; line++) {
    const part = partAt(line);
    if (!sparesInputs(part)) continue;
    const plan = await planOf(part);
    if (!fresh || plan.overwrites === 0) return plan;
    const used = (await workbook.usedArea(prices.sheet)) ?? part.area;
    line = Math.max(line, across ? used.row + used.rows : used.column + used.columns);
  }
}

/**
 * The names with the first ending, of "", " 2", " 3" and so on, under which they are all free or may be replaced.
 * Workings without their report belong to one that was renamed, and stay.
 */
function sheetNames({ portfolio, sheets, fresh }: Placing, names: readonly string[]): string[] {
  const inputSheets = inputAreas(portfolio).map(({ sheet }) => sheet);
  for (let count = 1; ; count++) {
    const wanted = names.map((name) => (count === 1 ? name : `${name} ${count}`));
    const present = wanted.map((name) => sheetNamed(sheets, name));
    const isReplaceable = !fresh && present[0] && !wanted.some((name) => sheetNamed(inputSheets, name));
    if (isReplaceable || !present.some(Boolean)) return wanted.map((name, i) => present[i] ?? name);
  }
}

async function planSheets(workbook: Workbook, placing: Placing, written: WrittenSheet) {
  const { sheets, entries, portfolio } = placing;
  const present = written.pages.map(({ sheet }) => sheet).filter((sheet) => sheets.includes(sheet));
  const [listed, filled] = await Promise.all([
    located(workbook, entries),
    Promise.all(present.map((sheet) => workbook.usedArea(sheet))),
  ]);
  // The formats of an earlier result may reach past its values.
  const taken = [...filled, ...listed.map(({ area }) => area)].filter((area) => area !== null);
  const earlierOn = (sheet: string) =>
    taken.filter((each) => each.sheet === sheet).reduce(enclosing, cellWithin({ sheet, row: 0, column: 0 }));
  const parts = written.pages.map((page) => page.part(present.includes(page.sheet) ? earlierOn(page.sheet) : null));
  return { ...(await planParts(workbook, sheets, parts)), record: await listing(listed, written, portfolio) };
}

function planReport(workbook: Workbook, placing: Placing): Promise<WritePlan> {
  const { portfolio, stability, isLive, date } = placing;
  const [report, workings] = sheetNames(placing, ["Lotwise report", "Lotwise workings"]);
  const written = (isLive ? liveReport : valuesReport)(portfolio, stability, { report, workings, date });
  return planSheets(workbook, placing, written);
}

function planOrders(workbook: Workbook, placing: Placing): Promise<WritePlan> {
  const [sheet] = sheetNames(placing, ["Lotwise orders"]);
  return planSheets(workbook, placing, ordersSheet(placing.portfolio, sheet, placing.date));
}

export interface ExportRequest {
  readonly inputs: SheetInputs;
  readonly solution: Solution;
  readonly place: "beside" | "report" | "orders";
  /** Orders are always values. */
  readonly as: "values" | "formulas";
  readonly ask: Ask;
  /** For the search for ranges, which may be slow. Left out, `ask` does that too. */
  readonly analyse?: Ask;
  /** Find a place where nothing is overwritten. */
  readonly fresh?: boolean;
  /** The day that a sheet says it was written on; today if left out. */
  readonly date?: Date;
}

const PLANNERS = { beside: planBeside, report: planReport, orders: planOrders };

export { canWriteFormulas };

async function checkFormulas({ inputs, solution, place, ask }: ExportRequest): Promise<void> {
  if (!canWriteFormulas(solution)) {
    throw new PortError("#VALUE!", "A formula would solve again and give other lots. Write these as values.");
  }
  const { goal } = inputs.model;
  if (place !== "beside" || solution.origin === "optimal" || (await ask(goal, argumentsFor(inputs, goal))).isTrusted)
    return;
  const remedy = phrase`Write them as values, or raise ${option("gap")} or ${option("effort")}.`;
  throw new PortError("#N/A", phrase`These lots are not proven best, so a formula for them would show #N/A. ${remedy}`);
}

/** Works out a write and what it would replace. Nothing in the workbook changes. */
export async function planExport(workbook: Workbook, request: ExportRequest): Promise<WritePlan> {
  const { inputs, solution, place, ask, analyse = ask, fresh = false, date = new Date() } = request;
  const isLive = request.as === "formulas" && place !== "orders";
  if (isLive) await checkFormulas(request);
  const portfolio = await exportedPortfolio(inputs, solution, ask);
  const oneRange = isLive && place === "report";
  const stability = place === "orders" ? NO_STABILITY : await stabilityOf(portfolio, analyse, { oneRange });
  const [sheets, entries] = await Promise.all([workbook.sheets(), place === "beside" ? [] : readEntries(workbook)]);
  const gone = inputAreas(portfolio).find(({ sheet }) => !sheetNamed(sheets, sheet));
  if (gone) throw new WorkbookError("missing", `The sheet "${gone.sheet}" was deleted or renamed. Solve again.`);
  const plan = await PLANNERS[place](workbook, { portfolio, stability, sheets, entries, isLive, fresh, date });
  return { ...plan, notes: [...stability.notes, ...(isLive ? liveNotes(portfolio) : [])] };
}
