import { captionFirstReports } from "../../export/firstReports";
import { formulaCalls } from "../../runtime/formulaCalls";
import { prepareForSharing } from "../../sharing/prepare";
import { forgetFormulas, restoreFormulas, type Skipped } from "../../sharing/restore";
import { WorkbookError } from "../../workbook/workbook";
import { address, counted } from "../format";
import { changeWorkbook } from "./activities";
import type { Pane } from "./pane";

function tell(pane: Pane, done: string, skipped: readonly Skipped[]): void {
  const details = skipped.map(
    ({ cell, name, formula, reason }) =>
      `${cell ? address({ ...cell, rows: 1, columns: 1 }) : (name ?? formula)}: ${reason}`,
  );
  const notice =
    skipped.length === 0
      ? ({ kind: "success", text: done } as const)
      : ({ kind: "warning", text: `${done} ${skipped.length} skipped:`, details } as const);
  pane.update({ notice });
}

export async function prepare(pane: Pane): Promise<void> {
  const answer = await pane.askUser({
    title: "Turn the formulas into values?",
    text: "Every PORT formula in this workbook is brought up to date and replaced by its result. The formulas are kept in the file, and Restore formulas brings them back.",
    answers: ["Convert"],
  });
  if (!answer) return;
  await changeWorkbook(pane, "Turning formulas into values", async () => {
    const { workbook } = pane;
    await workbook.asOneStep(async () => {
      const { converted, skipped } = await prepareForSharing(workbook, formulaCalls);
      tell(pane, `${counted(converted, "formula")} turned into values.`, skipped);
      // On a protected sheet the formula has stayed too, and has just been listed.
      await captionFirstReports(workbook).catch((error: unknown) => {
        if (!(error instanceof WorkbookError && error.fault === "protected")) throw error;
      });
    });
  });
}

/** Resolves to whether any formula was passed over. */
export async function restore(pane: Pane, overwrite: boolean): Promise<boolean> {
  let anySkipped = false;
  await changeWorkbook(pane, "Restoring formulas", async () => {
    const { restored, skipped } = await restoreFormulas(pane.workbook, { overwrite });
    anySkipped = skipped.length > 0;
    tell(pane, `${counted(restored, "formula")} restored.`, skipped);
  });
  return anySkipped;
}

export async function forget(pane: Pane): Promise<void> {
  const answer = await pane.askUser({
    title: "Forget the stored formulas?",
    text: "The values stay in their cells, but the formulas can no longer be restored.",
    answers: ["Forget"],
  });
  if (answer) await changeWorkbook(pane, "Forgetting formulas", () => forgetFormulas(pane.workbook));
}
