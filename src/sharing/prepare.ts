// Turns the formulas that need the add-in into their values.
import { errorCode } from "../input/cells/cell";
import type { Grid } from "../input/cells/grid";
import { type Area, type DefinedName, type Workbook, WorkbookError } from "../workbook/workbook";
import { gridOf, sheetNamed } from "../workbook/geometry";
import { constantOf, putBack } from "../workbook/contents";
import { type FormulaPart, splitFormula } from "../workbook/formulaText";
import { type CellFormula, dependentsOfAddIn, placeOf } from "./dependence";
import {
  dropEntries,
  type Entry,
  failuresOf,
  JOURNAL_SHELF,
  marksOf,
  readJournal,
  refusal,
  type Skipped,
  standingOf,
  writeJournal,
} from "./journal";
import { isUnreadable, newKey, readStored } from "../document/stored";

export type { Skipped } from "./journal";

interface Captured extends CellFormula {
  readonly area: Area;
  readonly values: Grid;
}

function whyNotReady(values: Grid): string | undefined {
  const code = values
    .flat()
    .map(errorCode)
    .find((found) => found !== undefined);
  if (code === undefined) return undefined;
  return /BUSY|GETTING/.test(code)
    ? "It is still calculating. Try again when it has finished."
    : `It shows ${code}, so there is no value to keep.`;
}

/** One key serves every mention of an area, since many formulas read the same columns. */
async function entriesFor(
  workbook: Workbook,
  sheets: readonly string[],
  captured: readonly Captured[],
): Promise<Entry[]> {
  const ties = new Map<string, Area>();
  const tie = (area: Area) => {
    const key = newKey("formula");
    ties.set(key, area);
    return key;
  };
  const keys = new Map<string, string>();
  const partOf = (part: FormulaPart) => {
    if (typeof part === "string") return part;
    if (!sheetNamed(sheets, part.area.sheet)) return part.text;
    const key = keys.get(placeOf(part.area)) ?? tie(part.area);
    keys.set(placeOf(part.area), key);
    return { text: part.text, key };
  };
  const entries = captured.map(({ area, formula, values }) => ({
    key: tie(area),
    parts: splitFormula(formula, area.sheet).map(partOf),
    ...marksOf(values),
  }));
  await Promise.all(Array.from(ties, ([key, area]) => workbook.track(key, area)));
  return entries;
}

/** Strikes out those of the entries whose formulas are in their cells. */
async function dropLive(workbook: Workbook, entries: readonly Entry[]): Promise<void> {
  const standings = await Promise.all(entries.map((entry) => standingOf(workbook, entry)));
  await dropEntries(
    workbook,
    entries.filter((_, at) => standings[at].live),
  );
}

/** A name has no cell to hold values, so it stays as it is. Once no cell uses it, few things can notice. */
const keptName = ({ name, sheet, formula }: DefinedName): Skipped => ({
  name: sheet === undefined ? name : `${sheet}!${name}`,
  formula,
  reason:
    "This defined name still needs Lotwise. That matters only if a chart, a conditional format or a validation rule uses it.",
});

/** The calls that the application has made to the add-in for its formulas. */
export interface FormulaCalls {
  begun(): number;
  /** Whether the result of every call has reached its cell. */
  areSettled(): boolean;
}

const NO_CALLS: FormulaCalls = { begun: () => 0, areSettled: () => true };

/** Longer than a solve at the default effort. Formulas that are fed with live prices may never rest. */
const LONGEST_WAIT_MS = 45_000;
/** Also leaves Excel the time to hand on the calls that a calculation has set off. */
const PAUSE_MS = 500;

const pause = () => new Promise((resolve) => setTimeout(resolve, PAUSE_MS));

/** Reads once every formula is up to date, and again if one was calculated meanwhile. */
async function whenCalculated<T>(workbook: Workbook, calls: FormulaCalls, read: () => Promise<T>): Promise<T> {
  const [isManual, isCalculating] = await Promise.all([workbook.calculatesManually(), workbook.isCalculating()]);
  if (isManual) await workbook.calculate();
  let isBusy = isManual || isCalculating;
  for (let waited = 0; waited < LONGEST_WAIT_MS; waited += PAUSE_MS) {
    if (!isBusy && calls.areSettled()) {
      const begun = calls.begun();
      const found = await read();
      if (calls.begun() === begun) return found;
    }
    await pause();
    isBusy = !calls.areSettled() || (await workbook.isCalculating());
  }
  throw new WorkbookError(
    "failed",
    "Formulas are still calculating, so none was changed. Try again when they have finished.",
  );
}

async function captureAll(workbook: Workbook): Promise<{ sheets: string[]; captured: Captured[]; skipped: Skipped[] }> {
  const [sheets, { formulas, names }] = await Promise.all([workbook.sheets(), dependentsOfAddIn(workbook)]);
  const capture = async (found: CellFormula) => {
    const area = (await workbook.spillOf(found.cell)) ?? found.cell;
    return { ...found, area, values: await workbook.read(area) };
  };
  const captured: Captured[] = [];
  const skipped = names.map(keptName);
  for (const each of await Promise.all(formulas.map(capture))) {
    const reason = whyNotReady(each.values);
    if (reason) skipped.push({ cell: each.cell, formula: each.formula, reason });
    else captured.push(each);
  }
  return { sheets, captured, skipped };
}

/** A long write can fail partway, with the formula gone and only some of its values in. */
function putFormulaBack(workbook: Workbook, { area, values, formula }: Captured): Promise<boolean> {
  const formulas = gridOf(area, (row, column) => (row + column === 0 ? formula : null));
  return putBack(workbook, { area, values, formulas, spills: [area] });
}

async function convertAll(workbook: Workbook, calls: FormulaCalls): Promise<{ converted: number; skipped: Skipped[] }> {
  // Everything is read before anything is written: a write sets the formulas that depend on it calculating again.
  const [{ sheets, captured, skipped }] = await Promise.all([
    whenCalculated(workbook, calls, () => captureAll(workbook)),
    readJournal(workbook).then((earlier) => dropLive(workbook, earlier)),
  ]);
  if (captured.length === 0) return { converted: 0, skipped };

  const entries = await entriesFor(workbook, sheets, captured);
  await writeJournal(workbook, [...(await readJournal(workbook)), ...entries]);

  const failures = await failuresOf(captured, ({ area, values }) =>
    workbook.write(
      area,
      gridOf(area, (row, column) => constantOf(values[row][column])),
    ),
  );
  failures.forEach((error, { cell, formula }) => skipped.push({ cell, formula, reason: refusal(error) }));
  await Promise.all(Array.from(failures.keys(), (each) => putFormulaBack(workbook, each)));
  await dropLive(
    workbook,
    entries.filter((_, at) => failures.has(captured[at])),
  );
  return { converted: captured.length - failures.size, skipped };
}

/**
 * Turns every formula that needs the add-in into its values. The formulas are stored before the first cell changes,
 * so whenever this is interrupted each one is in its cell, in the journal, or in both.
 */
export const prepareForSharing = (workbook: Workbook, calls = NO_CALLS) =>
  workbook.asOneStep(() => convertAll(workbook, calls));

/** How many formulas in cells need the add-in, and how many are stored to be restored. */
export async function sharingState(workbook: Workbook): Promise<{ live: number; stored: number; problem?: string }> {
  const [{ formulas }, journal] = await Promise.all([dependentsOfAddIn(workbook), readStored(workbook, JOURNAL_SHELF)]);
  const live = formulas.length;
  if (isUnreadable(journal)) return { live, stored: 0, problem: journal.message };
  return { live, stored: journal.status === "read" ? journal.data.formulas.length : 0 };
}
