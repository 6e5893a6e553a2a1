import fs from "node:fs";
import { servePreview } from "../../bin/server";
import { startBrowser } from "../support/browser";
import { openPreview } from "../support/previewPage";
import { entriesOf, partsOf, read, rowsOf, workbookParts, zipOf } from "./support";

let browser, preview, page;

beforeAll(async () => {
  browser = await startBrowser();
  preview = await openPreview(browser);
  page = preview.page;
});
afterAll(() => browser.close());
afterEach(() => expect(browser.pageErrors.splice(0)).toEqual([]));

// Loading the page takes seconds, so a test works on whatever workbook is open unless it says otherwise.
const saved = async () => fs.readFileSync(await preview.saveFile(".xlsx"));
const question = () => page.locator("#question");

test("F6 moves from the grid to the pane and back", async () => {
  await preview.pane.getByRole("button").first().waitFor();
  await preview.click("A7");
  await page.keyboard.press("F6");
  expect(await (await preview.paneFrame()).evaluate(() => document.hasFocus() && document.activeElement.tagName)).toBe(
    "BUTTON",
  );
  await page.keyboard.press("F6");
  await page.keyboard.press("ArrowDown");
  expect(await preview.selected()).toMatch(/!A8$/);
  await page.keyboard.press("Shift+F6");
  expect(await page.evaluate(() => document.activeElement.id)).toBe("new");
});

test("pasted CSV is split into columns", async () => {
  await preview.paste("A21", 'Name;Price\r\n"Alder; Rail";1.042,5\r\n=1+1;7\r\n');
  expect(await preview.values("A21:B23")).toEqual([
    ["Name", "Price"],
    ["Alder; Rail", 1042.5],
    ["=1+1", 7],
  ]);
});

test("the sample is saved with its results, and opening and saving that file changes nothing", async () => {
  if (!(await preview.workbook.sheets()).includes("Portfolio")) await preview.resetToSample();
  await preview.workbook.track("prices", await preview.area("C7:C18"));
  await preview.workbook.saveSetting("lotwise.note", 'a "model"');
  await preview.defineName("Budget", "Portfolio!$B$4");
  await preview.set("D21", "=Budget*2");
  const lots = await preview.values("G7:G18");
  const bytes = await saved();
  const { book: first } = await read("first.xlsx", bytes);
  expect((await rowsOf(first)).slice(6, 18).map((row) => [row[6]])).toEqual(lots);
  expect(partsOf(bytes)["xl/worksheets/sheet1.xml"]).toContain('<f t="array" ref="G7:G18">_xldudf_PORT_KNAPSACK(');

  await preview.openFile({ name: "first.xlsx", mimeType: "", buffer: bytes });
  expect([await preview.values("G7:G18"), await preview.value("D21")]).toEqual([lots, 2 * (await preview.value("B4"))]);
  expect(await preview.workbook.tracked("prices")).toEqual(await preview.area("C7:C18"));
  expect(await preview.shown("I7")).toEqual([["no limit"]]);
  const { book: second } = await read("second.xlsx", await saved());
  const plain = ({ sheets, ...rest }) => ({
    ...rest,
    sheets: sheets.map((sheet) => ({
      ...sheet,
      values: entriesOf(sheet.values),
      formulas: entriesOf(sheet.formulas),
      looks: entriesOf(sheet.looks),
    })),
  });
  expect(plain(second)).toEqual(plain(first));
  expect(second.settings.get("lotwise.note")).toBe('a "model"');

  await preview.set("B4", 5000);
  expect(await preview.values("G7:G18")).not.toEqual(lots);
});

test("a dropped file lists what it would lose on opening and before saving, and a bad one changes nothing", async () => {
  const rows = '<row><c><f>_xll.QUOTE("A")</f><v>5</v></c><c><f>A1*2</f><v>10</v></c></row>';
  const bytes = zipOf({ ...workbookParts({ rows }), "xl/charts/chart1.xml": "<chartSpace/>" });
  await preview.workbook.addSheet("Mine");
  const sheets = await preview.workbook.sheets();
  await preview.drop("cut.xlsx", bytes.slice(0, 300));
  await page.getByText("cut.xlsx is cut short").waitFor();
  expect(await preview.workbook.sheets()).toEqual(sheets);

  const losses = ["1 chart", expect.stringContaining("cannot calculate (Data!A1")];
  await preview.drop("theirs.xlsx", bytes);
  await question().getByText("1 chart").waitFor();
  expect(await question().getByRole("listitem").allTextContents()).toEqual(losses);
  await preview.confirmReplacing();
  expect(await preview.values("A1:B1")).toEqual([[5, 10]]);

  await page.getByRole("button", { name: "Save as .xlsx" }).click();
  await question().getByText("Save a new file?").waitFor();
  expect(await question().getByRole("listitem").allTextContents()).toEqual(losses);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    question().getByRole("button", { name: "Save" }).click(),
  ]);
  expect(download.suggestedFilename()).toBe("theirs (Lotwise).xlsx");
});

test("a text file in a code page is read as the user chooses", async () => {
  await preview.drop("list.csv", Buffer.from("Name;Price\n\xd9;1,5\n", "latin1"));
  await question().getByRole("combobox").selectOption("windows-1253");
  await preview.confirmReplacing();
  expect(await preview.values("A2:B2")).toEqual([["Ω", 1.5]]);
});

test("files are added as sheets, under free names, and a bad one among them adds none", async () => {
  const file = (name, content) => ({ name, mimeType: "", buffer: Buffer.from(content) });
  const rows = '<row><c s="1"><f>Elsewhere!A1</f><v>0.25</v></c></row>';
  const files = [
    file("list.csv", "Ticker,Lot\n=1+1,10"),
    file("b.xlsx", zipOf(workbookParts({ rows, formats: ["0%"] }))),
  ];
  await preview.openFile(files[0]);
  await page.setInputFiles("#more-files", [...files, file("empty.csv", "")]);
  await page.getByText("empty.csv is empty").waitFor();
  await page.setInputFiles("#more-files", files);
  await page.getByText("Added 2 sheets. The formulas of b.xlsx became values.").waitFor();
  await preview.drop("caps.csv", Buffer.from("Sector,Cap\nRail,30%"));
  await question().getByRole("button", { name: "Add as a sheet" }).click();
  await page.getByText('Added the sheet "caps"').waitFor();
  await preview.reload();
  expect(await preview.workbook.sheets()).toEqual(["list", "list 2", "Data", "caps"]);
  expect([await preview.values("'list 2'!A2:B2"), await preview.shown("Data!A1")]).toEqual([[["=1+1", 10]], [["25%"]]]);
});

test("formulas that Excel could not read are saved as text, and named", async () => {
  await preview.newWorkbook();
  await preview.set("A1", [["=SUM(1;2)", "=ROUND(1,2,3)", "=1/0"]]);
  const { book } = await read("saved.xlsx", await saved());
  expect(entriesOf(book.sheets[0].formulas, ({ text }) => text)).toEqual([[0, 2, "=1/0"]]);
  await page.getByText("could not read the formula in Sheet1!A1 and 1 more").waitFor();
});

test("a file given to `lotwise open` shows at once, and a reload keeps the changes made to it", async () => {
  const server = await servePreview(0, "examples/targets.csv");
  try {
    const opened = await openPreview({ ...browser, url: server.url });
    expect(await opened.values("targets!A2:D2")).toEqual([["Alder Grid", "Utilities", 50, 38.4]]);
    await opened.set("D2", 50);
    await opened.reload();
    expect([await opened.value("D2"), await opened.page.locator("#question").isVisible()]).toEqual([50, false]);
    await opened.close();
  } finally {
    await server.close();
  }
});
