// The formulas that were turned into values, as the workbook stores them until they are restored.
import * as v from "valibot";
import type { Grid } from "../input/cells/grid";
import { type Area, type CellAddress, type Workbook, WorkbookError } from "../workbook/workbook";
import { cellWithin, contains, isEmpty } from "../workbook/geometry";
import { digest } from "../workbook/digest";
import { canonicalFormula, rewriteReference } from "../workbook/formulaText";
import { isUnreadable, readStored, type Shelf, TrackingKey, untie } from "../document/stored";

const Entry = v.object({
  /** Tracks the cells that the formula filled. */
  key: TrackingKey,
  /** The formula: plain text, and references with the key that tracks each. */
  parts: v.array(v.union([v.string(), v.object({ text: v.string(), key: TrackingKey })])),
  /** A mark for every `stride` rows of the values left in its place. */
  marks: v.array(v.string()),
  stride: v.pipe(v.number(), v.integer(), v.minValue(1)),
});
export type Entry = v.InferOutput<typeof Entry>;

export const JOURNAL_SHELF: Shelf<{ formulas: Entry[] }> = {
  setting: "lotwise.formulas",
  subject: "The list of formulas stored in this workbook",
  format: 1,
  schema: v.object({ format: v.literal(1), formulas: v.array(Entry) }),
};

export interface Skipped {
  /** Absent for a defined name, and when the formula's cells were deleted. */
  readonly cell?: CellAddress;
  /** The defined name that has the formula. */
  readonly name?: string;
  readonly formula: string;
  readonly reason: string;
}

export async function readJournal(workbook: Workbook): Promise<Entry[]> {
  const stored = await readStored(workbook, JOURNAL_SHELF);
  if (isUnreadable(stored)) throw new WorkbookError("failed", stored.message);
  return stored.status === "read" ? stored.data.formulas : [];
}

export async function writeJournal(workbook: Workbook, formulas: readonly Entry[]): Promise<void> {
  const text = formulas.length > 0 ? JSON.stringify({ format: JOURNAL_SHELF.format, formulas }) : null;
  await workbook.saveSetting(JOURNAL_SHELF.setting, text);
}

const keysOf = ({ key, parts }: Entry) => [key, ...parts.flatMap((part) => (typeof part === "string" ? [] : part.key))];

/** Strikes entries out. The journal is read again first, so that what a co-author has added stays. */
export async function dropEntries(workbook: Workbook, dropped: readonly Entry[]): Promise<void> {
  if (dropped.length === 0) return;
  const gone = new Set(dropped.map(({ key }) => key));
  const kept = (await readJournal(workbook)).filter(({ key }) => !gone.has(key));
  await writeJournal(workbook, kept);
  const needed = new Set(kept.flatMap(keysOf));
  await untie(workbook, new Set(dropped.flatMap(keysOf).filter((key) => !needed.has(key))));
}

/** Gives up the formulas of cells that a new result has replaced: restoring them would write over it. */
export async function forgetReplaced(workbook: Workbook, replaced: readonly Area[]): Promise<void> {
  const stored = await readStored(workbook, JOURNAL_SHELF);
  const entries = stored.status === "read" ? stored.data.formulas : [];
  const areas = await Promise.all(entries.map(({ key }) => workbook.tracked(key)));
  const isReplaced = (area: Area | null) => area && replaced.some((other) => contains(other, cellWithin(area)));
  await dropEntries(
    workbook,
    entries.filter((_, i) => isReplaced(areas[i])),
  );
}

/** Excel keeps about a megabyte of settings, so a very long result shares a mark between rows. */
const MOST_MARKS = 2000;

/** Empty cells and rows leave no mark, so inserting some is not an edit. Hosts agree on 12 digits of a number. */
export function marksOf(values: Grid, stride = Math.ceil(values.length / MOST_MARKS)): Pick<Entry, "marks" | "stride"> {
  const rows = values
    .map((row) => row.filter((cell) => !isEmpty(cell)))
    .filter((row) => row.length > 0)
    .map((row) => row.map((cell) => (typeof cell === "number" ? Number(cell.toPrecision(12)) : cell)));
  const markAt = (_: unknown, i: number) => digest(JSON.stringify(rows.slice(i * stride, (i + 1) * stride)));
  return { marks: Array.from({ length: Math.ceil(rows.length / stride) }, markAt), stride };
}

/** Whether every row that is left is one that was written, in the order it was written. */
export function holdsOnlyWrittenRows(entry: Entry, values: Grid): boolean {
  let next = 0;
  return marksOf(values, entry.stride).marks.every((mark) => (next = entry.marks.indexOf(mark, next) + 1) > 0);
}

export interface Standing {
  readonly area: Area | null;
  /** With its references where they are now, and #REF! for those that were deleted. */
  readonly formula: string;
  readonly broken: boolean;
  /** The cell holds this very formula: it was never replaced, or it is back. */
  readonly live: boolean;
}

export async function standingOf(workbook: Workbook, entry: Entry): Promise<Standing> {
  const [area, ...moved] = await Promise.all([
    workbook.tracked(entry.key),
    ...entry.parts.map((part) => (typeof part === "string" ? null : workbook.tracked(part.key))),
  ]);
  const pieces = entry.parts.map((part, at) => {
    const now = moved[at];
    return typeof part === "string" ? part : now && rewriteReference(part.text, now, area?.sheet ?? "");
  });
  const [formula, broken] = [pieces.map((piece) => piece ?? "#REF!").join(""), pieces.includes(null)];
  if (!area) return { area, formula, broken, live: false };
  const [[present]] = await workbook.readFormulas(cellWithin(area));
  const live = present !== null && canonicalFormula(present, area.sheet) === canonicalFormula(formula, area.sheet);
  return { area, formula, broken, live };
}

/** The reason to give when one formula's write is refused. A cell being edited would refuse them all, so that throws. */
export function refusal(error: unknown): string {
  if (error instanceof WorkbookError && error.fault !== "editing") return error.message;
  throw error;
}

/** Makes the changes together. Gives the error of each one that failed. */
export async function failuresOf<T>(items: readonly T[], change: (item: T) => Promise<void>): Promise<Map<T, unknown>> {
  const outcomes = await Promise.allSettled(items.map(change));
  return new Map(
    outcomes.flatMap((outcome, at) => (outcome.status === "rejected" ? [[items[at], outcome.reason]] : [])),
  );
}
