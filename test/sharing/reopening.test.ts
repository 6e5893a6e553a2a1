// What a colleague's pane makes of a saved model that no longer fits the file, or this version.
import { EXAMPLE } from "../taskpane/market";
import { paneOn } from "../taskpane/paneInMemory";

test("a result that the cells have left behind is not shown on opening, and the pane says why", async () => {
  const first = await paneOn(EXAMPLE, { budget: 10_000 });
  await first.solve();
  first.stopWatching();
  first.excel.set("Data!C3", 250);
  const pane = await first.reopen();
  expect(pane.text("notice")).toContain("inputs have changed since the result saved");
  expect(pane.state.best).toBeUndefined();
});

test("a model from a newer version is reported, and outlasts a solve", async () => {
  const first = await paneOn(EXAMPLE);
  const newer = '{"format":99}';
  await first.excel.workbook.saveSetting("lotwise.model", newer);
  const pane = await first.reopen();
  expect(pane.text("unreadable")).toContain("newer version");
  await pane.use("Data!B2");
  await pane.fill({ budget: 20_000 });
  await pane.solve();
  expect([pane.text("status"), pane.state.saved]).toEqual([expect.stringContaining("Optimal"), false]);
  expect(await pane.excel.workbook.loadSetting("lotwise.model")).toBe(newer);
});
