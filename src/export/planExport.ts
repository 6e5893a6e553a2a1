// Works out what to write for a result, and where: beside its table, or on sheets of its own. It never goes over an
// input.
import { compareLots } from "../document/comparison";
import { argumentsFor, type SheetInputs } from "../document/sheetInputs";
import { areaOf, type SheetModel } from "../document/sheetModel";
import type { Solution } from "../document/solution";
import { PortError } from "../model/errors";
import { option, phrase } from "../model/message";
import type { Ask } from "../results/byFunction";
import { comparisonSections } from "../results/comparison";
import type { Outline, Section } from "../results/outline";
import { ordersOutline } from "../results/portfolioOutline";
import { cellWithin, enclosing, overlaps, sheetNamed } from "../workbook/geometry";
import { type Area, type Workbook, WorkbookError } from "../workbook/workbook";
import { besidePage, firstFreeLine } from "./besideTable";
import { type ExportedPortfolio, exportedPortfolio } from "./exported";
import { canWriteFormulas } from "./formula";
import { liveNotes, liveResult } from "./liveResult";
import { outlineSheet } from "./outlineSheet";
import { liveReport } from "./report/liveReport";
import { valuesReport } from "./report/valuesReport";
import { type Part, planParts, type WritePlan } from "./safeWrite";
import { NO_STABILITY, type Stability, stabilityOf } from "./stability";
import { usedFingerprint } from "./usedInputs";
import { headline } from "./wording";
import { type Entry, type Listed, listedSheets, listing, type WrittenSheet } from "./writtenSheets";

/** A portfolio that is to be written. */
interface Placing {
  readonly portfolio: ExportedPortfolio;
  readonly stability: Stability;
  readonly compared: readonly Section[];
  readonly isLive: boolean;
  readonly fresh: boolean;
  readonly date: Date;
}

/** Tracks the last result written beside a table, so that the next one replaces all of it. */
const BESIDE_KEY = "result_beside";

function inputAreas({ model }: SheetInputs): Area[] {
  return [model.table, ...Object.values(model.inputs).map(areaOf)].filter((area) => area !== undefined);
}

function checkInputSheets(inputs: SheetInputs, sheets: readonly string[]): void {
  const gone = inputAreas(inputs).find(({ sheet }) => !sheetNamed(sheets, sheet));
  if (gone) throw new WorkbookError("missing", `The sheet "${gone.sheet}" was deleted or renamed. Solve again.`);
}

async function planBeside(workbook: Workbook, placing: Placing): Promise<WritePlan> {
  const { portfolio, stability, isLive, fresh } = placing;
  const sheets = await workbook.sheets();
  checkInputSheets(portfolio.inputs, sheets);
  const prices = areaOf(portfolio.inputs.model.inputs.prices);
  if (!prices) throw new PortError("#VALUE!", "There is no column of prices to write beside. Write a report instead.");
  const live = isLive ? liveResult(portfolio, stability, prices.sheet) : undefined;
  const { across } = portfolio.securities;
  const partAt = (line: number, replaced?: Area) => besidePage(portfolio, prices, line, stability, live).part(replaced);
  const sparesInputs = ({ area }: Part) => !inputAreas(portfolio.inputs).some((input) => overlaps(input, area));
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

/** What is to be written on sheets of its own. */
interface SheetsRequest {
  /** Absent where no model stands behind it. */
  readonly inputs?: SheetInputs;
  readonly fresh: boolean;
  /** One for each sheet, after the name of the model. */
  readonly words: readonly string[];
  readonly entry: Omit<Entry, "key" | "model">;
  write(names: readonly string[], isManual: boolean): WrittenSheet;
}

/** With a word and a number after it, this fits the 31 characters of a sheet's name. */
const LONGEST_PREFIX = 18;

/** The first model's sheets keep the names that they have had since before a workbook could hold several. */
function prefixOf(model?: SheetModel): string {
  const name = model?.id && model.name?.replace(/[:\\/?*[\]'\s\p{Cc}]+/gu, " ").trim();
  return name ? name.slice(0, LONGEST_PREFIX).trim() : "Lotwise";
}

/**
 * The names with the first ending, of "", " 2", " 3" and so on, under which they are all free or may be replaced.
 * Workings without their report belong to one that was renamed, and stay, as do the sheets of another model.
 */
function sheetNames({ inputs, fresh, words }: SheetsRequest, sheets: readonly string[], listed: readonly Listed[]) {
  const others = listed.flatMap(({ entry, area }) => (area && entry.model !== inputs?.model.id ? area : []));
  const spared = [...(inputs ? inputAreas(inputs) : []), ...others].map(({ sheet }) => sheet);
  for (let count = 1; ; count++) {
    const wanted = words.map((word) => `${prefixOf(inputs?.model)} ${word}${count === 1 ? "" : ` ${count}`}`);
    const present = wanted.map((name) => sheetNamed(sheets, name));
    const isReplaceable = !fresh && present[0] && !wanted.some((name) => sheetNamed(spared, name));
    if (isReplaceable || !present.some(Boolean)) return wanted.map((name, i) => present[i] ?? name);
  }
}

async function planSheets(workbook: Workbook, request: SheetsRequest): Promise<WritePlan> {
  const [sheets, listed, isManual] = await Promise.all([
    workbook.sheets(),
    listedSheets(workbook),
    workbook.calculatesManually(),
  ]);
  if (request.inputs) checkInputSheets(request.inputs, sheets);
  const written = request.write(sheetNames(request, sheets, listed), isManual);
  const present = written.pages.map(({ sheet }) => sheet).filter((sheet) => sheets.includes(sheet));
  const filled = await Promise.all(present.map((sheet) => workbook.usedArea(sheet)));
  // The formats of an earlier result may reach past its values.
  const taken = [...filled, ...listed.map(({ area }) => area)].filter((area) => area !== null);
  const earlierOn = (sheet: string) =>
    taken.filter((each) => each.sheet === sheet).reduce(enclosing, cellWithin({ sheet, row: 0, column: 0 }));
  const parts = written.pages.map((page) => page.part(present.includes(page.sheet) ? earlierOn(page.sheet) : null));
  const record = listing(listed, written, { ...request.entry, model: request.inputs?.model.id });
  return { ...(await planParts(workbook, sheets, parts)), record };
}

async function planReport(workbook: Workbook, { portfolio, stability, compared, isLive, fresh, date }: Placing) {
  const {
    inputs,
    solution: { origin },
  } = portfolio;
  return planSheets(workbook, {
    inputs,
    fresh,
    words: ["report", "workings"],
    entry: { origin, fingerprint: isLive ? undefined : await usedFingerprint(inputs, origin) },
    write([report, workings], isManual) {
      const to = { report, workings, date, isManual };
      return isLive ? liveReport(portfolio, stability, to) : valuesReport(portfolio, stability, to, compared);
    },
  });
}

async function planOrders(workbook: Workbook, { portfolio, fresh, date }: Placing) {
  const {
    inputs,
    solution: { origin },
  } = portfolio;
  const outline = ordersOutline(portfolio, headline(portfolio));
  const entry = { origin, fingerprint: await usedFingerprint(inputs, origin) };
  const write = ([sheet]: readonly string[]) => outlineSheet(outline, sheet, date);
  return planSheets(workbook, { inputs, fresh, words: [outline.name], entry, write });
}

export interface OutlineRequest extends Pick<ExportRequest, "fresh" | "date"> {
  readonly outline: Outline;
  /** Given these, the sheet is flagged once the pane's model is another. */
  readonly inputs?: SheetInputs;
}

/** Works out the write of any result that has an outline, and what it would replace. */
export function planOutline(workbook: Workbook, request: OutlineRequest): Promise<WritePlan> {
  const { outline, inputs, fresh = false, date = new Date() } = request;
  const entry = { origin: "optimal", fingerprint: inputs?.fingerprint ?? "", isOfAllInputs: true } as const;
  const write = ([sheet]: readonly string[]) => outlineSheet(outline, sheet, date);
  return planSheets(workbook, { inputs, fresh, words: [outline.name], entry, write });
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

/** The report is worth writing without a comparison that has no answer, or was stopped. */
async function comparedWith({ inputs, solution }: ExportedPortfolio, ask: Ask): Promise<Section[]> {
  try {
    return comparisonSections(await compareLots(inputs, solution.lots, ask));
  } catch (error) {
    if (!(error instanceof PortError)) throw error;
    return [{ title: "Compared", notes: ["The comparison with equal weights could not be worked out."] }];
  }
}

/** Works out a write and what it would replace. Nothing in the workbook changes. */
export async function planExport(workbook: Workbook, request: ExportRequest): Promise<WritePlan> {
  const { inputs, solution, place, ask, analyse = ask, fresh = false, date = new Date() } = request;
  const isLive = request.as === "formulas" && place !== "orders";
  if (isLive) await checkFormulas(request);
  const portfolio = await exportedPortfolio(inputs, solution, ask);
  const oneRange = isLive && place === "report";
  const compared = place === "report" && !isLive ? await comparedWith(portfolio, analyse) : [];
  const stability = place === "orders" ? NO_STABILITY : await stabilityOf(portfolio, analyse, { oneRange });
  const plan = await PLANNERS[place](workbook, { portfolio, stability, compared, isLive, fresh, date });
  return { ...plan, notes: [...stability.notes, ...(isLive ? liveNotes(portfolio) : [])] };
}
