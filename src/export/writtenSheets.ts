// A sheet's formulas can watch input cells, but not the goal or a value typed into the pane. So the workbook keeps a
// list of the sheets that were written, and the pane raises a flag on each whose model it has left behind.
import type { SheetInputs } from "../document/sheetInputs";
import { ORIGINS } from "../document/solution";
import { isUnreadable, newKey, readStored, type Shelf, TrackingKey } from "../document/stored";
import { PortError } from "../model/errors";
import { canonicalFormula } from "../workbook/formulaText";
import { cellWithin } from "../workbook/geometry";
import { type Area, type Workbook, WorkbookError } from "../workbook/workbook";
import { reportFormula } from "./formula";
import type { Page } from "./page";
import { usedFingerprint } from "./usedInputs";
import * as v from "valibot";

const Entry = v.object({
  key: TrackingKey,
  origin: v.picklist(ORIGINS),
  /** Of the inputs that it was written for. A live report has none, since it follows its cells. */
  fingerprint: v.optional(v.string()),
  /** Whether that is the fingerprint of the whole model, and not of the inputs that its goal uses. */
  isOfAllInputs: v.optional(v.boolean()),
  /** The id of the model that it was written for. The first model has none. */
  model: v.optional(v.string()),
});
export type Entry = v.InferOutput<typeof Entry>;

const SHELF: Shelf<{ sheets: Entry[] }> = {
  setting: "lotwise.sheets",
  subject: "The list of reports in this workbook",
  format: 1,
  schema: v.object({ format: v.literal(1), sheets: v.array(Entry) }),
};

const OUTDATED = "⚠ The model in the pane has changed since this was written.";

/** The pages of one report or list of orders. The first is the one to read. */
export interface WrittenSheet {
  readonly pages: readonly Page[];
  /** The cell that is empty while the pane's model is the one that was written. */
  readonly flag: Area;
  /** The cell of a live report's formula. */
  readonly formula?: Area;
}

const PLACES = ["page", "flag", "formula"] as const;
const keyOf = ({ key }: Entry, place: (typeof PLACES)[number]) => `${key}_${place}`;

export interface Listed {
  readonly entry: Entry;
  /** All that was written or formatted. Null once the sheet is deleted. */
  readonly area: Area | null;
}

/** A damaged list is begun again, as it holds nothing of the user's. One from a newer version must stay as it is. */
async function readEntries(workbook: Workbook): Promise<Entry[]> {
  const stored = await readStored(workbook, SHELF);
  if (isUnreadable(stored) && stored.status === "newer") throw new WorkbookError("failed", stored.message);
  return stored.status === "read" ? stored.data.sheets : [];
}

export async function listedSheets(workbook: Workbook): Promise<Listed[]> {
  const entries = await readEntries(workbook);
  return Promise.all(entries.map(async (entry) => ({ entry, area: await workbook.tracked(keyOf(entry, "page")) })));
}

/** Gives the step that lists a sheet once it is written, in place of what stood on it and of any that was deleted. */
export function listing(listed: readonly Listed[], written: WrittenSheet, about: Omit<Entry, "key">) {
  const [{ used, sheet }] = written.pages;
  const entry = { key: newKey("sheet"), ...about };
  const areas = { page: used, flag: written.flag, formula: written.formula };
  const kept = listed.filter(({ area }) => area && area.sheet !== sheet);
  const gone = listed.filter((other) => !kept.includes(other));
  const text = JSON.stringify({ format: SHELF.format, sheets: [...kept.map((other) => other.entry), entry] });
  return (workbook: Workbook) =>
    Promise.all([
      ...PLACES.map((place) => areas[place] && workbook.track(keyOf(entry, place), areas[place])),
      ...gone.flatMap((other) => PLACES.map((place) => workbook.track(keyOf(other.entry, place), null))),
      workbook.saveSetting(SHELF.setting, text),
    ]);
}

/** Excel keeps a formula's references on their cells, so it can be compared with the one that would be written now. */
async function holdsPresentFormula(workbook: Workbook, entry: Entry, inputs: SheetInputs): Promise<boolean> {
  const cell = await workbook.tracked(keyOf(entry, "formula"));
  const formula = cell && (await workbook.readFormulas(cell))[0][0];
  // Without its formula, the sheet itself says that it holds only values.
  if (!cell || !formula) return true;
  return canonicalFormula(formula, cell.sheet) === canonicalFormula(reportFormula(inputs, cell.sheet), cell.sheet);
}

async function isCurrent(workbook: Workbook, entry: Entry, inputs: SheetInputs): Promise<boolean> {
  // What the command wrote for no model cannot be outdated by one.
  if (entry.isOfAllInputs) return ["", inputs.fingerprint].includes(entry.fingerprint ?? "");
  try {
    if (entry.fingerprint === undefined) return await holdsPresentFormula(workbook, entry, inputs);
    return entry.fingerprint === (await usedFingerprint(inputs, entry.origin));
  } catch (error) {
    // A model that lacks an input is not the one that was written.
    if (error instanceof PortError) return false;
    throw error;
  }
}

async function setFlag(workbook: Workbook, entry: Entry, inputs: SheetInputs): Promise<void> {
  const flag = await workbook.tracked(keyOf(entry, "flag"));
  if (!flag) return;
  const [[[shown]], current] = await Promise.all([workbook.read(cellWithin(flag)), isCurrent(workbook, entry, inputs)]);
  if (current === (shown === OUTDATED)) await workbook.write(flag, [[current ? "" : OUTDATED]]);
}

/**
 * Flags each written sheet that these inputs have outdated, and clears the flag of each that they fit again. Call it
 * after the user changes the model or solves, and never for a mere edit of cells, whose undo it would get in the way of.
 */
export async function flagOutdatedSheets(workbook: Workbook, inputs: SheetInputs): Promise<void> {
  const own = (await readEntries(workbook)).filter(({ model }) => model === inputs.model.id);
  await Promise.all(own.map((entry) => setFlag(workbook, entry, inputs)));
}
