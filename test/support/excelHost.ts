import fs from "node:fs";
import vm from "node:vm";
import { excelWorkbook } from "../../src/workbook/excel/excelWorkbook";
import { FakeExcel } from "./excelHost/fakeExcel";
import { joinOffice } from "./excelHost/office";

/** The requirement sets of the manifest. The client library itself refuses any call beyond those it is given. */
const DECLARED_SETS = { ExcelApi: "1.12" };

const LIBRARY = fs.readFileSync(require.resolve("@microsoft/office-js/dist/excel-web-16.00.js"), "utf8");
let compiled;

/**
 * A fake Excel behind Microsoft's own client library, with `workbook`, our implementation, talking to it.
 * It sets the globals `Excel` and `Office`, so only the latest one started can be talked to.
 */
export function startExcel({ calculate, sets = DECLARED_SETS, theme } = {}) {
  const excel = new FakeExcel(calculate);
  // From Node 20.18 a context can have plain globals, which the library looks up far sooner.
  const scope = vm.createContext(vm.constants?.DONT_CONTEXTIFY);
  Object.assign(scope, { Office: {}, console, setTimeout, clearTimeout, navigator: { userAgent: "" } });
  scope.window = scope.self = scope;
  (compiled ??= new vm.Script(LIBRARY)).runInContext(scope);
  joinOffice(scope, { send: (...args) => excel.receive(...args), sets, theme });
  excel.raise = scope.raiseExcelEvent;
  Object.assign(globalThis, { Excel: scope.Excel, Office: scope.Office });
  return Object.assign(excel, { workbook: excelWorkbook() });
}
