import { connect } from "../../src/workbook/connect";
import { WorkbookError } from "../../src/workbook/workbook";
import { startExcel } from "../support/excelHost";
import { listenTo } from "./listen";
import { at } from "./address";
import { describeWorkbook, fault, PAGE } from "./contract";

const RESULTS = {
  "=1+1": 2,
  "=NA()": { code: "#N/A" },
  "=SEQUENCE(2,2)": [
    [1, 2],
    [3, 4],
  ],
};
const calculate = (formula) => RESULTS[formula];

describe("Excel as a workbook", () => {
  describeWorkbook(() => {
    const excel = startExcel({ calculate });
    return Object.assign(excel, {
      selectSeveral: (addresses) => excel.select(...addresses),
      countChanges: () => listenTo(excel.workbook),
    });
  });
});

describe("what only Excel has", () => {
  let excel, workbook;

  beforeEach(() => {
    excel = startExcel({ calculate });
    excel.renameSheet("Sheet1", "Data");
    workbook = excel.workbook;
  });

  test("the host converts what is written without care, and refuses calls beyond ExcelApi 1.12", async () => {
    const inCells = (change) => Excel.run(async ({ workbook }) => change(workbook.worksheets.getItem("Data")));
    await inCells((sheet) => (sheet.getRangeByIndexes(0, 0, 1, 3).formulas = [["=1+1", "007", "TRUE"]]));
    expect(excel.values("A1:C1")).toEqual([[2, 7, true]]);
    await expect(inCells((sheet) => sheet.getRangeByIndexes(0, 0, 1, 1).getRangeEdge("Down"))).rejects.toMatchObject({
      code: "ApiNotFound",
    });
  });

  test("a table is the region around its cells, and is found by name, whole or by column", async () => {
    excel.set("B2", [["Title"], ["Name", "Last price"], ["A", 1], [], ["B", 2]]);
    excel.addTable("Quotes", "B3:C6");
    expect(await workbook.regionAround(at("C4"))).toEqual(at("B3:C6"));
    expect(await workbook.resolve("quotes")).toEqual(at("B3:C6"));
    expect(await workbook.resolve("Quotes[Last price]")).toEqual(at("C4:C6"));
    await expect(workbook.resolve("Quotes[Beta]")).rejects.toMatchObject(fault("missing"));
  });

  test("a sheet's own name comes before the workbook's, and a name for a constant is no range", async () => {
    excel.defineName("Prices", "Data!$A$1");
    excel.defineName("Prices", "Data!$B$2", "Data");
    excel.defineName("Rate", "0.05");
    expect(await workbook.resolve("Prices")).toEqual(at("B2"));
    await expect(workbook.resolve("Rate")).rejects.toMatchObject(fault("missing", '"Rate"'));
  });

  test("tracking names are hidden from the user", async () => {
    await workbook.track("prices", at("B2:B5"));
    expect(excel.book.names).toEqual([{ name: "_lotwise_prices", formula: "=Data!$B$2:$B$5", visible: false }]);
  });

  test("a selected chart is no selection", async () => {
    excel.select();
    await expect(workbook.selection()).rejects.toMatchObject(fault("selection", "No cells"));
  });

  test("values land in their own rows beside a filtered table", async () => {
    excel.filterOut("Data", 1, 2);
    await workbook.write(at("F1"), [[1], [2], [3], [4]]);
    expect(excel.values("F1:F4").flat()).toEqual([1, 2, 3, 4]);
  });

  test("a failed write says where, and changes nothing", async () => {
    excel.set("A1", "kept");
    excel.failWrite();
    const error = await workbook.write(at("A1"), [[1, 2]]).catch((error) => error);
    expect(error).toBeInstanceOf(WorkbookError);
    expect(error).toMatchObject(fault("failed", "Could not write Data!A1:B1"));
    expect(excel.values("A1:B1")).toEqual([["kept", null]]);
  });

  test("a read-only workbook is reported as protected", async () => {
    excel.readOnly = true;
    await expect(workbook.addSheet("Report")).rejects.toMatchObject(fault("protected", "read-only"));
    await expect(workbook.saveSetting("model", "x")).rejects.toMatchObject(fault("protected"));
  });

  test("every kind of styling reaches the cells, in as many batches as it takes", async () => {
    const looks = {
      numberFormat: "0.0%",
      bold: true,
      italic: true,
      fontSize: 9,
      color: "#111111",
      fill: "#EEEEEE",
      wrap: true,
      rowHeight: 30,
    };
    const many = Array.from({ length: 1050 }, (_, row) => ({ area: { ...at("D1"), row }, bold: true }));
    await workbook.style([{ area: at("A1:B2"), ...looks, align: "right", ruleBelow: "#222222", columnWidth: 60 }]);
    await workbook.style([{ area: at("A1"), reset: true, bold: false }, ...many]);
    const rule = { EdgeBottomStyle: "Continuous", EdgeBottomColor: "#222222" };
    expect(excel.format("B2")).toEqual({ ...looks, ...rule, align: "Right", columnWidth: 60 });
    expect([excel.format("A1"), excel.format("D1050")]).toEqual([{ bold: false }, { bold: true }]);
  });

  test("a page prints one sheet of paper wide, and its charts replace the old ones", async () => {
    await workbook.layOutPage("Data", { ...PAGE, charts: [...PAGE.charts, ...PAGE.charts] });
    await workbook.layOutPage("Data", PAGE);
    const { gridlines, page, charts } = excel.book.active;
    const zoom = { horizontalFitToPages: 1, verticalFitToPages: 0 };
    expect([gridlines, page]).toMatchObject([
      false,
      { printArea: "Data!A1:H40", Orientation: "Landscape", Zoom: zoom },
    ]);
    expect(charts).toMatchObject([
      {
        kind: "BarClustered",
        data: expect.stringMatching(/1:C4$/),
        corners: ["Data!E2", "Data!H12"],
        colors: ["#112233", "#445566"],
        title: { Text: "Weights" },
        legend: { Visible: true },
        categoryAxis: { ReversePlotOrder: true },
        valueAxis: { NumberFormat: "0%" },
      },
    ]);
  });

  test("a stock is read by its text, and an error stays an error", async () => {
    excel.set("A1", [["#VALUE!", "#N/A", "'#VALUE!"]]);
    excel.link("D1", "Alder Grid (XNYS:ALD)");
    const stock = { type: "LinkedEntity", text: "Alder Grid (XNYS:ALD)" };
    expect(await workbook.read(at("A1:D1"))).toEqual([[{ code: "#VALUE!" }, { code: "#N/A" }, "#VALUE!", stock]]);
  });

  test("a sheet's own names are listed with their sheet", async () => {
    excel.defineName("Rate", "0.05");
    excel.defineName("Rate", "0.06", "Data");
    expect(await workbook.definedNames()).toEqual([
      { name: "Rate", formula: "=0.05" },
      { name: "Rate", sheet: "Data", formula: "=0.06" },
    ]);
  });

  test("a setting that is not text is shown rather than taken for absent", async () => {
    excel.book.settings.set("model", { version: 1 });
    expect(await workbook.loadSetting("model")).toBe('{"version":1}');
  });
});

describe("connecting to Excel", () => {
  beforeEach(() => (globalThis.window = new EventTarget()));
  afterEach(() => delete globalThis.window);

  test.each([
    [undefined, false],
    [{ isDarkTheme: true }, true],
    [{ isDarkTheme: "#000000", bodyBackgroundColor: "#FFFFFF" }, false],
    [{ bodyBackgroundColor: "#E6E6E6" }, false],
    [{ bodyBackgroundColor: "#666666" }, true],
  ])("the theme %j is dark: %s", async (theme, dark) => {
    startExcel({ theme });
    expect((await connect()).theme.isDark()).toBe(dark);
  });

  test("a new theme is noticed when the pane gets the focus", async () => {
    startExcel();
    const heard = [];
    const stop = (await connect()).theme.onChange((dark) => heard.push(dark));
    const focusWith = (isDarkTheme) => {
      Office.context.officeTheme = { isDarkTheme };
      window.dispatchEvent(new Event("focus"));
    };
    [false, true, true, false].forEach(focusWith);
    stop();
    focusWith(true);
    expect(heard).toEqual([true, false]);
  });

  test("an old Excel and a plain browser are told what to do", async () => {
    startExcel({ sets: { ExcelApi: "1.9" } });
    await expect(connect()).rejects.toMatchObject(fault("failed", "too old"));
    delete globalThis.Office;
    await expect(connect()).rejects.toMatchObject(fault("failed", "Open this page from Excel"));
  });
});
