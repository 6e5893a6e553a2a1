// A workbook passed from one person to another, through the real pane in the preview.
import { eventually, EXAMPLE, paneForFile } from "../taskpane/pane";

const pane = paneForFile();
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
  await preview.reload();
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
  await pane.preview.newWorkbook();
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
