import { OLDEST_SAFARI } from "../../scripts/lib/oldestWebKit";
import { officeForFile } from "../support/officeHost";
import { eventually, EXAMPLE } from "../taskpane/pane";
import { PaneInOffice } from "./paneInOffice";

const newOffice = officeForFile();
const OLD_TAG = "Office.AutoShowTaskpaneWithDocument";

async function openPane(options) {
  const office = await (await newOffice()).load(options);
  return { office, excel: office.excel, pane: new PaneInOffice(office) };
}

test("a table of Stocks cells is solved and reported, each as one step of Undo, and reopens where it has moved", async () => {
  const { office, excel, pane } = await openPane({ sets: { ExcelApi: "1.20" } });
  excel.set("B3", EXAMPLE);
  excel.set("B5", "'=1+1");
  excel.link("B4", "Alder Grid (XNYS:ALD)");
  excel.addTable("Quotes", "B3:H8");
  excel.select("C5");
  await pane.click("Use selected table");
  await pane.frame.locator("main[data-saved=true]").waitFor();
  expect(excel.undoSteps.size).toBe(1);
  await pane.fill({ Budget: 10_000 });
  await pane.solve();
  expect(await pane.lots()).toEqual({ "Alder Grid (XNYS:ALD)": 1, "=1+1": 1, E: 1 });

  excel.startEditing();
  await pane.click("Write report");
  await pane.shows("notice", /A cell is being edited/);
  excel.stopEditing();
  await pane.settled();
  excel.undoSteps.clear();
  await pane.writeReport();
  expect(excel.undoSteps.size).toBe(1);
  expect(excel.values("'Lotwise report'!A1:Z90").flat()).toEqual(
    expect.arrayContaining(["=1+1", "Alder Grid (XNYS:ALD)"]),
  );

  excel.insertRows("Sheet1", 0, 2);
  excel.renameSheet("Sheet1", "My quotes");
  await office.load();
  await eventually(() => pane.total("Profit"), "1,190");
  expect(office.startState).toBe("Inactive");
  expect(excel.book.settings.has(OLD_TAG)).toBe(false);
});

test("a broken column that is not used does not stop a solve, and a failed write leaves nothing behind", async () => {
  const { excel, pane } = await openPane();
  await pane.solveTable(EXAMPLE.map((row, at) => (at === 2 ? row.with(4, "#N/A") : row)));
  await pane.settled();
  // The sheets are added, and their cells are refused.
  excel.failWrite(2);
  await pane.click("Write report");
  await pane.shows("notice", /your cells are as they were/);
  expect(excel.book.sheets.map(({ name }) => name)).toEqual(["Sheet1"]);
});

test("formulas are calculated by the add-in, turned into values and restored", async () => {
  const { excel, pane } = await openPane();
  excel.set("B3", EXAMPLE);
  excel.set("K20", "=PORT.KNAPSACK(C4:C8, D4:D8, E4:E8, 10000)");
  const lots = () => excel.values("K20:K24").flat();
  await eventually(lots, [1, 1, 0, 0, 1]);
  await pane.tab("Share");
  excel.defineName("Best", "PORT.KNAPSACK(1,50,60,100)");
  await pane.click("Prepare for sharing");
  await pane.click("Convert");
  await pane.shows("notice", /1 formula turned into values.*Best/);
  expect([lots(), excel.formulas("K20")]).toEqual([[1, 1, 0, 0, 1], [[null]]]);
  await pane.click("Restore formulas");
  await pane.shows("notice", /1 formula restored/);
  expect(excel.formulas("K20")[0][0]).toMatch(/^=PORT.KNAPSACK/);
});

test("Prepare for sharing waits for a solve, though the cell shows its old answer meanwhile", async () => {
  const { office, excel, pane } = await openPane();
  excel.set("B3", EXAMPLE);
  excel.set("K19", [[10_000], ["=PORT.KNAPSACK(C4:C8, D4:D8, E4:E8, K19)"]]);
  const lots = () => excel.values("K20:K24").flat();
  await eventually(lots, [1, 1, 0, 0, 1]);
  await pane.tab("Share");
  await pane.click("Prepare for sharing");
  office.formulas.keepsOldResults = true;
  excel.set("K19", 1);
  expect(lots()).toEqual([1, 1, 0, 0, 1]);
  await pane.control("button", "Convert").dispatchEvent("click");
  await pane.shows("notice", /1 formula turned into values/);
  expect(lots()).toEqual([0, 0, 0, 0, 0]);
});

test("filtered rows and manual calculation are pointed out beside the answer", async () => {
  const { excel, pane } = await openPane();
  excel.calculationMode = "Manual";
  await pane.solveTable(EXAMPLE);
  await pane.shows("caution", /calculates manually/);
  excel.filterOut("Sheet1", 3, 4);
  await pane.shows("caution", /Rows 4 and 5 of "Sheet1" are hidden or filtered out/);
});

test("a saved model survives a first read that hangs or fails, and the loss of its hidden names", async () => {
  const { office, excel, pane } = await openPane();
  await pane.solveTable(EXAMPLE);
  await pane.settled();
  const receive = excel.receive.bind(excel);
  const mishaps = [new Promise(() => {}), JSON.stringify({ ErrorCode: "GeneralException", ErrorMessage: "Not yet." })];
  excel.receive = (batch) => (batch.includes("lotwise.model") && mishaps.shift()) || receive(batch);
  excel.book.names.length = 0;
  await office.load();
  await eventually(() => pane.total("Profit"), "1,190");
  await pane.shows("notice", /last seen/);
  expect([mishaps, await pane.frame.getByTestId("unreadable").count()]).toEqual([[], 0]);
  expect(excel.book.names.length).toBeGreaterThan(4);
});

test("the pane opens with the workbook only by choice, and reads nothing until it is open", async () => {
  const { office, excel, pane } = await openPane();
  await pane.solveTable(EXAMPLE);
  await pane.settled();
  excel.book.settings.set(OLD_TAG, true);
  await pane.frame.mouse.move(-1, -1);
  // The one request asks for the date system, which formulas need too.
  expect(await pane.requestsFor(() => office.load({ hidden: true }))).toBe(1);
  expect(office.shown).toBe(false);
  await office.show(true);
  await pane.shows("status", "Optimal");

  const choose = async (state) => {
    await pane.tab("Share");
    await pane.frame.getByText("Open this pane with the workbook").click();
    await eventually(() => office.startState, state);
  };
  await choose("Background");
  await eventually(() => excel.book.settings.has(OLD_TAG), false);
  await office.load({ hidden: true });
  await pane.shows("status", "Optimal");
  expect(office.shown).toBe(true);
  await choose("Inactive");
});

test("a light theme stays light, though Office.js garbles its flag, and a dark one is followed", async () => {
  const lightness = async (theme) => {
    const { pane } = await openPane({ theme });
    await pane.control("button", "Insert sample").waitFor();
    return pane.frame.evaluate(() => parseInt(getComputedStyle(document.body).backgroundColor.slice(4)));
  };
  expect(await lightness({ bodyBackgroundColor: 0xffffff, isDarkTheme: false })).toBeGreaterThan(200);
  expect(await lightness({ bodyBackgroundColor: 0x262626, isDarkTheme: true })).toBeLessThan(80);
});

test.each([
  ["lacks what we build for", (page) => page.addInitScript(() => delete window.WeakRef)],
  ["runs none of our scripts", (page) => page.route("**/addin/*.js*", (route) => route.abort())],
])("an engine that %s shows a message, not a blank pane", async (_, age) => {
  const office = await newOffice();
  await age(office.page);
  await office.load();
  const message = office.page.getByText(`Safari ${OLDEST_SAFARI} or later`);
  await eventually(() => message.evaluate((element) => getComputedStyle(element).opacity), "1");
});

test("the self-check passes, names the host, and leaves the workbook as it was", async () => {
  const { excel, pane } = await openPane();
  excel.select("D7");
  await pane.tab("Share");
  await pane.click("Run self-check");
  await pane.frame.getByTestId("self-check").waitFor({ timeout: 100_000 });
  const report = await pane.control("textbox", "Self-check report").inputValue();
  expect(report).toMatch(/^Lotwise self-check: (\d\d) of \1 passed\nExcel 16.0.19000.20000 on PC, ExcelApi 1.12,/);
  const { sheets, names, settings, selected } = excel.book;
  expect([sheets.length, names, settings.size, selected]).toMatchObject([1, [], 0, [{ row: 6, column: 3 }]]);
});
