// Shows why a formula failed, and that one is calculating.
import { CellAlertManagerService, type FWorksheet } from "@univerjs/preset-sheets-core";
import type { Invocation } from "../addin/runtime";
import { explanationOf, type Explanation } from "../addin/values";
import { SheetCells } from "../sheet/sheetCells";
import type { Spreadsheet } from "../sheet/spreadsheet";
import { element } from "./elements";

function explain(spreadsheet: Spreadsheet, sheet: FWorksheet, row: number, column: number): Explanation | undefined {
  const cells = new SheetCells(spreadsheet, sheet);
  return explanationOf(cells.stored(row, column), cells.formula(row, column));
}

/** The note that Univer opens beside an error says only "Error in value". */
export function explainBesideCells(spreadsheet: Spreadsheet): void {
  const alerts = spreadsheet.injector.get(CellAlertManagerService);
  alerts.currentAlert$.subscribe((shown) => {
    for (const [, { alert }] of shown) {
      const { subUnitId, row, col } = alert.location;
      const sheet = spreadsheet.book.getSheetBySheetId(subUnitId);
      const error = sheet && explain(spreadsheet, sheet, row, col);
      if (error && error.message !== alert.message) {
        alerts.showAlert({ ...alert, title: error.functionName, message: error.message });
      }
    }
  });
}

/** Under the sheet the message can be copied, and a screen reader announces it. */
export function explainUnderSheet(spreadsheet: Spreadsheet, hint: string): void {
  const bar = element("message");
  const refresh = () => {
    const sheet = spreadsheet.book.getActiveSheet();
    const active = sheet.getSelection()?.getCurrentCell();
    const error = active ? explain(spreadsheet, sheet, active.actualRow, active.actualColumn) : undefined;
    const text = error ? `${error.code} ${error.message}` : hint;
    if (bar.textContent !== text) bar.textContent = text;
    bar.classList.toggle("error", error !== undefined);
  };
  spreadsheet.api.addEvent(spreadsheet.api.Event.CommandExecuted, refresh);
  refresh();
}

export function showBusy(invocation: Invocation | undefined): void {
  element("busy").textContent = invocation ? `Calculating ${invocation.address}…` : "";
}
