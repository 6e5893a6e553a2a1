import { cautionsAbout, readSheets } from "../../src/workbook/survey";
import { startExcel } from "../support/excelHost";
import { at } from "./address";

async function withSheets(names, options?) {
  const excel = startExcel(options);
  await Promise.all(names.map((name) => excel.workbook.addSheet(name)));
  return excel;
}

test("thirty sheets are read in three requests, without the empty one", async () => {
  const names = Array.from({ length: 30 }, (_, index) => `Stock ${index}`);
  const excel = await withSheets(names);
  names.forEach((name, index) => excel.set(`'${name}'!B2`, [["Close"], [index]]));
  excel.book.sheet("Stock 7").hidden = true;
  const before = excel.requests;
  const sheets = await readSheets(excel.workbook);
  expect([excel.requests - before, sheets.length]).toEqual([3, 30]);
  expect(sheets.filter(({ isHidden }) => isHidden)).toEqual([
    { area: { ...at("B2:B3"), sheet: "Stock 7" }, grid: [["Close"], [7]], isWhole: true, isHidden: true },
  ]);
});

test("a stray cell far down leaves the top of its sheet readable", async () => {
  const excel = await withSheets(["Data"]);
  excel.set("Data!A1", "Price");
  excel.set("Data!Z900000", "x");
  expect(await readSheets(excel.workbook, 260)).toMatchObject([{ area: at("A1:Z10"), isWhole: false }]);
});

test.each([
  [[], undefined],
  [[20], undefined],
  [[2], 'Row 3 of "Data" is hidden'],
  [[4, 2], 'Rows 3 and 5 of "Data" are hidden'],
  [[1, 2, 3, 4, 5, 6, 7, 8], 'Rows 2, 3, 4, 5, 6 and 3 more of "Data" are hidden'],
])("filtered rows %j are named once, however many ranges cross them", async (rows, words) => {
  const excel = await withSheets(["Data"]);
  excel.filterOut("Data", ...rows);
  const cautions = await cautionsAbout(excel.workbook, [at("A2:A9"), at("B2:C9")]);
  expect(cautions).toEqual(words ? [expect.stringContaining(words)] : []);
});

describe("where calculation is manual", () => {
  async function manualExcel() {
    const excel = await withSheets(["Data", "Report"], { calculate: (formula, read) => read(formula.slice(1)) });
    excel.set("Sheet1!A1", [[1, "=A1"]]);
    excel.calculationMode = "Manual";
    excel.set("Sheet1!A1", 2);
    return excel;
  }

  test("the user is told, and `calculate` brings formulas up to date", async () => {
    const excel = await manualExcel();
    expect(await cautionsAbout(excel.workbook, [])).toEqual([expect.stringContaining("Press F9")]);
    expect(excel.value("Sheet1!B1")).toBe(1);
    await excel.workbook.calculate();
    expect(excel.value("Sheet1!B1")).toBe(2);
  });

  test("written sheets that read each other are calculated, and no others", async () => {
    const excel = await manualExcel();
    const { workbook } = excel;
    await workbook.asOneStep(async () => {
      await workbook.write({ ...at("A1"), sheet: "Report" }, [[{ formula: "=Data!A1" }, 7]]);
      await workbook.write(at("A1"), [[{ formula: "=Report!B1" }]]);
    });
    expect([excel.value("Report!A1"), excel.value("Sheet1!B1")]).toEqual([7, 1]);
  });
});
