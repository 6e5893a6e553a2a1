// Runs the checks on a scratch sheet, and words their report.
import { newKey } from "../../document/stored";
import { parseReference } from "../../input/cells/address";
import { freeEnding } from "../../workbook/geometry";
import type { Area, Workbook } from "../../workbook/workbook";
import { messageOf } from "../state/pane";
import { CHECKS, type Scratch } from "./checks";

export interface Verdict {
  readonly title: string;
  /** What went wrong. Absent when the check passed. */
  readonly failure?: string;
}

const SHEET = "Lotwise check";

/** A host that never answers must not leave the check running for ever. */
const TIME_LIMIT_MS = 60_000;

async function verdictOn(title: string, task: () => Promise<unknown>): Promise<Verdict> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const overdue = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Error("There was no answer within a minute.")), TIME_LIMIT_MS);
  });
  try {
    await Promise.race([task(), overdue]);
    return { title };
  } catch (error) {
    return { title, failure: messageOf(error) };
  } finally {
    clearTimeout(timer);
  }
}

function scratchOn(workbook: Workbook, sheet: string): Scratch {
  const at = (address: string) => ({ ...parseReference(address), sheet }) as Area;
  return { workbook, sheet, key: newKey("check"), at };
}

async function cleanUp({ workbook, sheet, key }: Scratch, selection?: Area): Promise<void> {
  await Promise.all([workbook.track(key, null), workbook.saveSetting(key, null), workbook.deleteSheet(sheet)]);
  if (selection) await workbook.select(selection);
}

/** Tries the host on a sheet that it adds and then removes. `onVerdict` hears of each check as it ends. */
export async function runSelfCheck(workbook: Workbook, onVerdict: (verdict: Verdict) => void): Promise<void> {
  let scratch: Scratch | undefined;
  let selection: Area | undefined;
  const addSheet = async () => {
    selection = await workbook.selection().catch(() => undefined);
    const sheet = SHEET + freeEnding(await workbook.sheets(), [SHEET]);
    await workbook.addSheet(sheet);
    scratch = scratchOn(workbook, sheet);
  };
  onVerdict(await verdictOn("A scratch sheet is added", addSheet));
  const added = scratch;
  if (!added) return;
  for (const { title, run } of CHECKS) onVerdict(await verdictOn(title, () => run(added)));
  onVerdict(await verdictOn(`The sheet "${added.sheet}" is removed`, () => cleanUp(added, selection)));
}

/** Plain text for a bug report. It holds nothing of the user's own cells. */
export function reportOf(verdicts: readonly Verdict[], surroundings: readonly string[]): string {
  const passed = verdicts.filter(({ failure }) => !failure).length;
  const lines = verdicts.map(({ title, failure }) => (failure ? `FAILED ${title}. ${failure}` : `passed ${title}`));
  return [`Lotwise self-check: ${passed} of ${verdicts.length} passed`, ...surroundings, "", ...lines].join("\n");
}
