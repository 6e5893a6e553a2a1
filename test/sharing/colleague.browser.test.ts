// A workbook passed from one person to another, through the real pane in the preview.
import { sharingState } from "../../src/sharing/prepare";
import { eventually, EXAMPLE, paneForFile } from "../taskpane/pane";

const pane = paneForFile();
beforeEach(() => pane.reset());

const LOTS = "'Bob''s list'!J7:J18";
const formulaCount = async (address) => (await pane.preview.formulas(address)).flat().filter(Boolean).length;

test("a solved file is rearranged, prepared, read without the add-in, and restored with it", async () => {
  const { preview } = pane;
  await pane.click("Insert sample");
  await pane.holds("Budget", /50/);
  await pane.goal("Most profit within a risk limit");
  await pane.solve();
  const lots = await pane.lots();
  await pane.click("Write report");
  await pane.shows("notice", /report is on the sheet/);
  await pane.write("Beside the table, as live formulas");
  await pane.shows("notice", /Written to/);
  await pane.frame.locator("main[data-saved=true]").waitFor();

  await preview.insertRows("Sample", 0, 2);
  await preview.renameSheet("Sample", "Bob's list");
  await preview.reopenPane();
  await pane.shows("status", "Optimal");
  expect(await pane.lots()).toEqual(lots);

  const [values, formulas] = [await preview.values(LOTS), await preview.formulas(LOTS)];
  const report = await preview.values("'Lotwise report'!A1:J36");
  expect(values.flat().filter(Boolean)).toEqual(expect.arrayContaining(Object.values(lots)));
  await pane.tab("Share");
  await pane.click("Prepare for sharing");
  await pane.click("Convert");
  await pane.shows("notice", /4 formulas/);
  expect(await formulaCount("'Bob''s list'!A1:R30")).toBe(0);
  const file = await preview.saveFile();

  await preview.toggleAddin();
  expect([await preview.values(LOTS), await preview.values("'Lotwise report'!A1:J36")]).toEqual([values, report]);
  await preview.set("'Bob''s list'!D8", 25);
  expect(await preview.value("'Lotwise report'!A4")).toBe("⚠ Changed since the solve: Prices.");
  expect(await preview.value("'Lotwise report'!A5")).toMatch(/^Out of date.* limits? (is|are) broken\.$/);

  await preview.toggleAddin();
  await preview.openFile(file);
  await pane.shows("status", "Optimal");
  await preview.renameSheet("Sample history", "Closes");
  await pane.tab("Share");
  await pane.click("Restore formulas");
  await eventually(() => formulaCount("'Bob''s list'!A1:R30"), 4);
  expect((await preview.formulas(LOTS))[0][0]).toBe(formulas[0][0].replace("'Sample history'", "Closes"));
  expect(await preview.values(LOTS)).toEqual(values);
});

test("a report is out of date once a typed budget changes, and current again when it is written anew", async () => {
  const verdict = () => pane.preview.value("'Lotwise report'!A4");
  await pane.begin("List", EXAMPLE);
  await pane.solve();
  await pane.click("Write report");
  await eventually(verdict, "✓ No input has changed since the solve.");
  await pane.tab("Set up");
  await pane.fill({ Budget: 8000 });
  await pane.solve();
  await eventually(verdict, "⚠ The model in the pane has changed since this was written.");
  await pane.click("Write report");
  await pane.click("Replace");
  await eventually(verdict, "✓ No input has changed since the solve.");
});

describe("reports in the words and the layout of the first release, which had no flag", () => {
  const UNCHANGED = "✓ No input has changed since the solve.";
  const VERDICT = `=IFERROR(IF(SUM('Lotwise workings'!$B$6:$B$12)=0,"${UNCHANGED}","⚠ Changed since the solve: Prices."),"⚠ The sheet of workings is missing, so changes to the inputs cannot be checked.")`;
  const CAPTION = "Most profit. Solved again whenever an input changes; needs the Lotwise add-in.";
  const SOLVE = '=PORT.KNAPSACK(List!$B$2:$B$6, List!$C$2:$C$6, List!$D$2:$D$6, 10000, "output", "report")';

  const shows = (address, expected) => eventually(() => pane.preview.value(address), expected);

  beforeEach(async () => {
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
  test("are marked, shared and replaced", async () => {
    await areMarkedOnlyOnceEdited();
    await claimToSolveOnlyWithTheirFormula();
    await areReplacedWithoutLeftovers();
    await leaveNoStoredFormulaOnceReplaced();
  });
});
