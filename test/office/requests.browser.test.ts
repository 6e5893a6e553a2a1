import { labelOf } from "../../src/taskpane/fields/parameters";
import { officeForFile } from "../support/officeHost";
import { eventually } from "../taskpane/pane";
import { PaneInOffice } from "./paneInOffice";

const newOffice = officeForFile();

test("on the sample, requests to Excel are few, do not grow with the inputs, and wait for a reason", async () => {
  const office = await (await newOffice()).load();
  const [pane, { excel }] = [new PaneInOffice(office), office];
  await pane.click("Insert sample");
  await pane.frame.locator("main[data-saved=true]").waitFor();
  await pane.settled();
  const countBoth = async () => ({
    solve: await pane.requestsFor(() => pane.solve()),
    report: await pane.requestsFor(() => pane.writeReport()),
  });
  const counts = await countBoth();
  expect(counts.solve).toBeLessThanOrEqual(8);
  expect(counts.report).toBeLessThanOrEqual(15);

  const replacing = await pane.requestsFor(async () => {
    await pane.click("Write report");
    await pane.click("Replace");
    await pane.shows("notice", /The report is on the sheet/);
  });
  expect(replacing).toBeLessThanOrEqual(15);

  const editOutside = () => {
    excel.set("Sample!N40", 1);
    excel.set("Sheet1!D6", 2);
    excel.insertRows("Sheet1", 0);
  };
  const editPrice = (price) => () => excel.set("Sample!D6", price);
  expect(await pane.requestsFor(editOutside)).toBe(0);
  expect(await pane.requestsFor(editPrice(21.8))).toBe(2);

  await office.show(false);
  expect(await pane.requestsFor(editPrice(21.9))).toBe(0);
  excel.areasRead = [];
  expect(await pane.requestsFor(() => office.show(true))).toBe(2);
  expect(excel.areasRead).toContainEqual(expect.objectContaining({ sheet: "Sample" }));

  // This solve must also mark the report as out of date.
  expect(await pane.requestsFor(() => pane.solve())).toBeLessThanOrEqual(8);

  const more = { budget: 60_000, max_weight: 0.5, max_names: 8, min_names: 2, min_invested: 0.5 };
  await pane.tab("Set up");
  for (const [row, [name, value]] of Object.entries(more).entries()) {
    excel.set(`Sheet1!A${10 + 2 * row}`, value);
    if ((await pane.control("textbox", labelOf(name)).count()) === 0) await pane.addField(labelOf(name));
    await pane.fill({ [labelOf(name)]: `Sheet1!A${10 + 2 * row}` });
  }
  const deleteReport = () => {
    for (const { name } of excel.book.sheets.filter(({ name }) => name.startsWith("Lotwise"))) excel.deleteSheet(name);
    excel.book.settings.delete("lotwise.sheets");
    return pane.settled();
  };
  await deleteReport();
  const withMore = await countBoth();
  expect(withMore.solve).toBeLessThanOrEqual(counts.solve);
  expect(withMore.report).toBeLessThanOrEqual(counts.report);

  await deleteReport();
  const live = await pane.requestsFor(async () => {
    await pane.write("Report sheet, as live formulas");
    await pane.shows("notice", /The report is on the sheet/);
  });
  expect(live).toBeLessThanOrEqual(15);
});

test("thirty formulas are prepared for sharing, and restored, in at most 15 requests each", async () => {
  const office = await (await newOffice()).load();
  const [pane, { excel }] = [new PaneInOffice(office), office];
  excel.set("A1", [
    [1, 40, 46],
    [1, 25, 27],
  ]);
  excel.set("E1", [Array.from({ length: 30 }, (_, at) => `=PORT.KNAPSACK(A1:A2, B1:B2, C1:C2, ${65 + at})`)]);
  await eventually(() => excel.values("E1:AH2").flat(), Array(60).fill(1));
  await pane.tab("Share");
  const untilTold = async (button, words) => {
    await pane.settled();
    const before = excel.requests;
    await pane.click(button);
    // In the page, so as to stop counting before the tab looks for formulas again.
    await office.page.waitForFunction((words) => document.body.textContent.includes(words), words);
    return excel.requests - before;
  };
  await pane.click("Prepare for sharing");
  expect(await untilTold("Convert", "30 formulas turned into values")).toBeLessThanOrEqual(15);
  expect(await untilTold("Restore formulas", "30 formulas restored")).toBeLessThanOrEqual(15);
});
