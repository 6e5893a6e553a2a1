// Turns Univer's workbook into a book that can be written to a file.
import type { FWorksheet } from "@univerjs/preset-sheets-core";
import type { ICellData, IStyleData, IWorksheetData } from "@univerjs/presets";
import {
  type Book,
  forEachSpilled,
  type Look,
  newBook,
  newSheet,
  type Sheet,
  usedCells,
  type Value,
} from "../../../src/files/book";
import { referenceBetween } from "../../../src/files/corners";
import type { PageLayout } from "../../../src/workbook/workbook";
import { definedNamesOf, LAYOUT, ORIGIN, type Origin, SETTING } from "../sheet/metadata";
import { SheetCells } from "../sheet/sheetCells";
import type { Spreadsheet } from "../sheet/spreadsheet";
import { PIXELS_PER_POINT } from "../sheet/styling";
import { lookOf } from "./looks";

type LookFinder = (style: ICellData["s"]) => Look | undefined;

/** Cells with one style get one look, which keeps a large sheet small. */
function lookFinder({ book }: Spreadsheet): LookFinder {
  const styles = book.getWorkbook().getStyles();
  const looks = new Map<ICellData["s"], Look | undefined>();
  return (style) => {
    if (style && !looks.has(style)) looks.set(style, lookOf(styles.get(style) ?? ({} as IStyleData)));
    return looks.get(style);
  };
}

function copyCells(cells: SheetCells, sheet: Sheet, findLook: LookFinder): void {
  const valueAt = (row: number, column: number) => cells.value(row, column) as Value | null;
  const worksheet = cells.sheet.getSheet();
  worksheet.getCellMatrix().forValue((row, column, data) => {
    const text = data?.f || data?.si ? cells.formula(row, column) : null;
    const spill = text ? cells.spill(row, column) : null;
    if (text)
      sheet.formulas.set(row, column, {
        text,
        spill: spill ? { rows: spill.rows, columns: spill.columns } : undefined,
      });
    // A formula that shows nothing has the empty text for its value.
    sheet.values.set(row, column, valueAt(row, column) ?? (text ? "" : undefined));
    sheet.looks.set(
      row,
      column,
      findLook(data?.s ?? worksheet.getRowStyle(row, true) ?? worksheet.getColumnStyle(column, true)),
    );
  });
  forEachSpilled(sheet, (row, column) => sheet.values.set(row, column, valueAt(row, column) ?? ""));
}

function copyLines({ rowData, columnData, defaultColumnWidth }: IWorksheetData, sheet: Sheet): void {
  const points = (pixels?: number) => pixels && pixels / PIXELS_PER_POINT;
  // Excel's columns are narrower than Univer's unless they are told otherwise.
  const { column: first = 0, columns = 0 } = usedCells(sheet) ?? {};
  for (let column = 0; column < first + columns; column++)
    sheet.columns.set(column, { size: points(defaultColumnWidth) });
  for (const [index, { w = defaultColumnWidth, hd }] of Object.entries(columnData)) {
    sheet.columns.set(Number(index), { size: points(w), hidden: Boolean(hd) });
  }
  for (const [index, { h, hd }] of Object.entries(rowData)) {
    if (h || hd) sheet.rows.set(Number(index), { size: points(h), hidden: Boolean(hd) });
  }
}

/** The sheet may have been renamed since it was laid out. */
function layoutOn(sheet: string, layout: PageLayout | undefined): PageLayout | undefined {
  const charts = layout?.charts.map((chart) => ({ ...chart, data: { ...chart.data, sheet } })) ?? [];
  return layout && { ...layout, charts };
}

function sheetOf(spreadsheet: Spreadsheet, worksheet: FWorksheet, findLook: LookFinder): Sheet {
  const data = worksheet.getSheet().getSnapshot();
  const sheet: Sheet = {
    ...newSheet(data.name),
    merges: data.mergeData.map(referenceBetween),
    frozen: { rows: data.freeze.ySplit, columns: data.freeze.xSplit },
    hidden: Boolean(data.hidden),
    hidesGridlines: !data.showGridlines,
    layout: layoutOn(data.name, data.custom?.[LAYOUT] as PageLayout | undefined),
  };
  copyCells(new SheetCells(spreadsheet, worksheet), sheet, findLook);
  copyLines(data, sheet);
  return sheet;
}

export function originOf({ book }: Spreadsheet): Origin | undefined {
  return book.getWorkbook().getCustomMetadata()?.[ORIGIN] as Origin | undefined;
}

/** The workbook as it stands, with the values that its formulas show. */
export function bookOf(spreadsheet: Spreadsheet): Book {
  const findLook = lookFinder(spreadsheet);
  const sheets = spreadsheet.book.getSheets().map((worksheet) => sheetOf(spreadsheet, worksheet, findLook));
  const book: Book = {
    ...newBook(sheets),
    names: definedNamesOf(spreadsheet),
    addin: originOf(spreadsheet)?.addin,
    activeSheet: spreadsheet.book.getActiveSheet().getSheetName(),
  };
  for (const [key, value] of Object.entries(spreadsheet.book.getWorkbook().getCustomMetadata() ?? {})) {
    if (key.startsWith(SETTING) && value !== undefined) book.settings.set(key.slice(SETTING.length), value);
  }
  return book;
}
