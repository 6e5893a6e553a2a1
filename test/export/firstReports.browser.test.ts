// Reports in the words and the layout of the first release, which had no flag.
import { sharingState } from "../../src/sharing/prepare";
import { EXAMPLE, eventually, paneForFile } from "../taskpane/pane";

const pane = paneForFile();

const UNCHANGED = "✓ No input has changed since the solve.";
const VERDICT = `=IFERROR(IF(SUM('Lotwise workings'!$B$6:$B$12)=0,"${UNCHANGED}","⚠ Changed since the solve: Prices."),"⚠ The sheet of workings is missing, so changes to the inputs cannot be checked.")`;
const CAPTION = "Most profit. Solved again whenever an input changes; needs the Lotwise add-in.";
const SOLVE = '=PORT.KNAPSACK(List!$B$2:$B$6, List!$C$2:$C$6, List!$D$2:$D$6, 10000, "output", "report")';

const shows = (address, expected) => eventually(() => pane.preview.value(address), expected);

beforeAll(async () => {
  await pane.begin("List", EXAMPLE);
  await pane.solve();
  await pane.frame.locator("main[data-saved=true]").waitFor();
  for (const [sheet, rows] of Object.entries({
    "Lotwise workings": [["Workings"], ...Array(4).fill([""]), ["Prices", 0]],
    "Lotwise report": [
      ["Portfolio report"],
      ["Most profit · Optimal"],
      [""],
      [VERDICT],
      ...Array(70).fill(["", "", "Old"]),
    ],
    March: [["Portfolio report"], [CAPTION], [""], [SOLVE]],
  })) {
    await pane.preview.workbook.addSheet(sheet);
    await pane.preview.set(
      `'${sheet}'!A1`,
      rows.map((row) => [0, 1, 2].map((k) => row[k] ?? "")),
    );
  }
  await pane.preview.reopenPane();
  await pane.shows("status", "Optimal");
});

async function areMarkedOnlyOnceEdited() {
  await pane.solve();
  await pane.frame.locator("main[data-saved=true]").waitFor();
  expect([await pane.preview.value("'Lotwise report'!A4"), await pane.preview.value("March!A3")]).toEqual([
    UNCHANGED,
    null,
  ]);
  await pane.tab("Set up");
  await pane.fill({ Budget: 9000 });
  await shows("'Lotwise report'!A4", /^⚠ The model in the pane has been edited/);
  await shows("March!A3", /^⚠ The model in the pane has been edited/);
  await pane.preview.set("'Lotwise workings'!B6", 1);
  await shows("'Lotwise report'!A4", /^⚠ Changed since the solve/);
}

async function claimToSolveOnlyWithTheirFormula() {
  await pane.tab("Share");
  await pane.click("Prepare for sharing");
  await pane.click("Convert");
  await shows("March!A2", /^Values only/);
  await pane.click("Restore formulas");
  await shows("March!A2", CAPTION);
}

async function areReplacedWithoutLeftovers() {
  await pane.solve();
  await pane.write("Report sheet, as live formulas");
  await pane.click("Replace");
  await shows("'Lotwise report'!A2", "Most profit · Optimal");
  expect((await pane.preview.values("'Lotwise report'!A1:D80")).flat()).not.toContain("Old");
  expect((await pane.preview.values("'Lotwise workings'!A1:A20")).flat()).not.toContain("Prices");
}

async function leaveNoStoredFormulaOnceReplaced() {
  await pane.tab("Share");
  await pane.click("Prepare for sharing");
  await pane.click("Convert");
  await eventually(() => sharingState(pane.preview.workbook), { live: 0, stored: 4 });
  await pane.click("Write report");
  await pane.click("Replace");
  await shows("'Lotwise report'!A4", UNCHANGED);
  await eventually(() => sharingState(pane.preview.workbook), { live: 0, stored: 1 });
  await pane.frame.getByText("1 stored as values").waitFor();
}

// Each step needs the workbook as the one before left it.
test("reports of the first release are marked, shared and replaced", async () => {
  await areMarkedOnlyOnceEdited();
  await claimToSolveOnlyWithTheirFormula();
  await areReplacedWithoutLeftovers();
  await leaveNoStoredFormulaOnceReplaced();
});
