// The `Workbook` of Excel. The short calls, on sheets, are here; the others have files of their own.
import { formatReference } from "../../input/cells/address";
import { checkOnSheet } from "../areas";
import { faults } from "../faults";
import { checkNewSheetName, trackingName } from "../names";
import type { Area, Workbook } from "../workbook";
import { Calculation } from "./calculation";
import { Changes } from "./changes";
import { definedNames, isTracked, namedArea, track, workbookNames } from "./definedNames";
import { regionAround, resolve, selection, spillOf } from "./locate";
import { layOutPage } from "./page";
import { rangeIn, sheetOf } from "./ranges";
import { hiddenRows, readFormulas, readValues, usedArea } from "./read";
import { Requests } from "./requests";
import { Settings } from "./settings";
import { styleAreas, writeContents } from "./write";

function hiddenSheets(excel: Requests): Promise<string[]> {
  return excel.read({ action: "list the sheets" }, ({ workbook }) => {
    const sheets = workbook.worksheets.load("items/name,items/visibility");
    return () => sheets.items.filter(({ visibility }) => visibility !== "Visible").map(({ name }) => name);
  });
}

async function addSheet(excel: Requests, name: string): Promise<void> {
  // Excel itself tells when the name is taken.
  checkNewSheetName(name, []);
  await excel.change({
    action: `add the sheet "${name}"`,
    meanings: { ItemAlreadyExists: () => faults.sheetExists(name) },
    alters: "sheets",
    apply: ({ workbook }) => void workbook.worksheets.add(name),
  });
}

function deleteSheet(excel: Requests, sheet: string): Promise<void> {
  const action = `delete the sheet "${sheet}"`;
  return excel.change({ action, sheet, alters: "sheets", apply: (context) => sheetOf(context, sheet).delete() });
}

async function select(excel: Requests, area: Area): Promise<void> {
  checkOnSheet(area);
  await excel.change({
    action: `select ${formatReference(area)}`,
    sheet: area.sheet,
    apply(context) {
      const sheet = sheetOf(context, area.sheet);
      sheet.activate();
      rangeIn(sheet, area).select();
    },
  });
}

/** The workbook that Excel has open. It needs ExcelApi 1.12. */
export function excelWorkbook(): Workbook {
  const excel = new Requests();
  const changes = new Changes(excel);
  const calculation = new Calculation(excel);
  const settings = new Settings(excel);
  return {
    sheets: () => changes.sheets(),
    hiddenSheets: () => hiddenSheets(excel),
    addSheet: (name) => addSheet(excel, name),
    deleteSheet: (name) => deleteSheet(excel, name),
    usedArea: (sheet) => usedArea(excel, sheet),
    selection: () => selection(excel),
    select: (area) => select(excel, area),
    regionAround: (cell) => regionAround(excel, cell),
    resolve: (reference) => resolve(excel, reference),

    read: (area) => readValues(excel, area),
    readFormulas: (area) => readFormulas(excel, area),
    spillOf: (cell) => spillOf(excel, cell),
    hiddenRows: (area) => hiddenRows(excel, area),
    write: (corner, contents) => calculation.after(() => writeContents(excel, calculation, corner, contents)),
    style: (styles) => styleAreas(excel, styles),
    layOutPage: (sheet, layout) => layOutPage(excel, sheet, layout),
    asOneStep: (task) => excel.asOneStep(() => calculation.after(task)),

    calculatesManually: () => calculation.isManual(),
    calculate: () => calculation.calculate(),
    isCalculating: () => calculation.isCalculating(),

    definedNames: async () => definedNames(excel, await changes.sheets()),
    track: (key, area) => track(excel, key, area),
    async tracked(key) {
      // The caller may learn a sheet's new name here, and changes must then be reported under that name.
      const [area] = await Promise.all([namedArea(excel, workbookNames, trackingName(key)), changes.review()]);
      return area;
    },
    isTracked: (key) => isTracked(excel, key),
    loadSetting: (key) => settings.load(key),
    saveSetting: (key, text) => settings.save(key, text),

    onChange: (listener) => changes.listen(listener),
  };
}
