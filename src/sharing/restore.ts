// Puts back the formulas that were turned into values.
import type { Workbook } from "../workbook/workbook";
import { gridOf } from "../workbook/geometry";
import { putBack, type Snapshot, takeSnapshot } from "../workbook/contents";
import {
  dropEntries,
  type Entry,
  failuresOf,
  holdsOnlyWrittenRows,
  readJournal,
  refusal,
  type Skipped,
  type Standing,
  standingOf,
} from "./journal";

export type { Skipped } from "./journal";

/** A stored formula whose cells are still there, with what they hold now. */
interface Candidate extends Omit<Standing, "area"> {
  readonly entry: Entry;
  readonly before: Snapshot;
}

async function lookUp(workbook: Workbook, entry: Entry): Promise<Candidate | Skipped> {
  const { area, ...standing } = await standingOf(workbook, entry);
  if (!area) return { formula: standing.formula, reason: "The cells it stood in were deleted." };
  return { ...standing, entry, before: await takeSnapshot(workbook, area) };
}

function whyNotSafe({ entry, broken, before }: Candidate): string | undefined {
  if (broken) return "Cells that it reads were deleted.";
  const isEdited = before.formulas.flat().some(Boolean) || !holdsOnlyWrittenRows(entry, before.values);
  return isEdited ? "Its cells were edited after they became values." : undefined;
}

const cellOf = ({ before: { area } }: Candidate) => ({ sheet: area.sheet, row: area.row, column: area.column });

/** Gives the error of each formula that did not go in. Its cells then hold what they did before. */
async function writeFormulas(workbook: Workbook, candidates: readonly Candidate[]): Promise<Map<Candidate, unknown>> {
  // Cleared first: were a formula to go in ahead of an interruption, leftover values would block its spill.
  const uncleared = await failuresOf(candidates, ({ before: { area } }) =>
    workbook.write(
      area,
      gridOf(area, () => ""),
    ),
  );
  const cleared = candidates.filter((each) => !uncleared.has(each));
  const unwritten = await failuresOf(cleared, ({ before, formula }) => workbook.write(before.area, [[{ formula }]]));
  const failures = new Map([...uncleared, ...unwritten]);
  await Promise.all(Array.from(failures.keys(), ({ before }) => putBack(workbook, before)));
  return failures;
}

async function restoreAll(workbook: Workbook, overwrite: boolean): Promise<{ restored: number; skipped: Skipped[] }> {
  const skipped: Skipped[] = [];
  const skip = (each: Candidate, reason: string) => skipped.push({ cell: cellOf(each), formula: each.formula, reason });
  const chosen: Candidate[] = [];
  const taken = new Set<string>();
  // Newest first: where two were stored for one cell, the later is the one the user last had there.
  const entries = (await readJournal(workbook)).reverse();
  for (const found of await Promise.all(entries.map((entry) => lookUp(workbook, entry)))) {
    if ("reason" in found) {
      skipped.push(found);
      continue;
    }
    const cell = JSON.stringify(cellOf(found));
    const doubt = overwrite ? undefined : whyNotSafe(found);
    const reason = taken.has(cell) ? "A later formula has taken its cell." : doubt;
    if (reason && !found.live) skip(found, reason);
    else {
      chosen.push(found);
      taken.add(cell);
    }
  }
  const failures = await writeFormulas(
    workbook,
    chosen.filter(({ live }) => !live),
  );
  failures.forEach((error, each) => skip(each, refusal(error)));
  const done = chosen.filter((each) => !failures.has(each)).map(({ entry }) => entry);
  await dropEntries(workbook, done);
  return { restored: done.length, skipped };
}

/**
 * Puts stored formulas back. One leaves the journal only after it is in its cell, so this can be interrupted and
 * run again. `overwrite` also restores over edited cells, and where references have become #REF!.
 */
export const restoreFormulas = (workbook: Workbook, { overwrite = false } = {}) =>
  workbook.asOneStep(() => restoreAll(workbook, overwrite));

/** Gives up the stored formulas and keeps the values. */
export async function forgetFormulas(workbook: Workbook): Promise<void> {
  await dropEntries(workbook, await readJournal(workbook));
}
