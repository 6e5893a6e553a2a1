// Turns a file's book into the data that Univer opens.
import { ALL_IMPLEMENTED_FUNCTIONS_SET } from "@univerjs/preset-sheets-core";
import { CellValueType, type ICellData, type IRowData, type IStyleData, type IWorksheetData } from "@univerjs/presets";
import { functionNamed } from "../../../src/contract/declarations";
import {
  type Book,
  forEachSpilled,
  freeSheetName,
  type Line,
  type Look,
  type OpenedBook,
  type Sheet,
  usedCells,
  type Value,
} from "../../../src/files/book";
import { keepCalculable } from "../../../src/files/calculable";
import { cornersOf } from "../../../src/files/corners";
import { SparseGrid } from "../../../src/files/sparseGrid";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../../src/input/cells/address";
import { cellDataOf } from "../sheet/cellData";
import { NEW_SHEET } from "../sheet/empty";
import { LAYOUT, ORIGIN, type Origin, referenceOrFormula, SETTING } from "../sheet/metadata";
import type { Snapshot, Spreadsheet } from "../sheet/spreadsheet";
import { PIXELS_PER_POINT } from "../sheet/styling";
import { styleOf } from "./looks";

/** Rows and columns left beyond those in use. */
const SPARE = 50;

const sheetId = (index: number) => `sheet${index + 1}`;

function isKnownFunction(name: string): boolean {
  if (name.startsWith("PORT.")) return functionNamed(name.slice("PORT.".length)) !== undefined;
  return (ALL_IMPLEMENTED_FUNCTIONS_SET as ReadonlySet<string>).has(name);
}

/** Univer's cells name their styles, which the workbook lists once. */
class StyleList {
  readonly byId: Record<string, IStyleData> = {};
  private readonly ids = new Map<Look, string>();

  idOf(look: Look): string {
    const id = this.ids.get(look) ?? `style${this.ids.size}`;
    this.byId[id] ??= styleOf(look);
    this.ids.set(look, id);
    return id;
  }
}

function constantData(value: Value): ICellData {
  if (typeof value === "object") return { v: value.code, t: CellValueType.STRING };
  const { v, t } = cellDataOf(value);
  return { v, t };
}

type Styler = (look: Look) => ICellData["s"];

function cellsOf(sheet: Sheet, styler: Styler): IWorksheetData["cellData"] {
  const cells: Record<number, Record<number, ICellData>> = {};
  const put = (row: number, column: number, data: ICellData) => ((cells[row] ??= {})[column] = data);
  sheet.values.forEach((value, row, column) => put(row, column, constantData(value)));
  sheet.formulas.forEach(({ text }, row, column) => put(row, column, { f: text }));
  // Left in place, the saved result of a formula would block its own spill.
  forEachSpilled(sheet, (row, column) => delete cells[row]?.[column]);
  sheet.looks.forEach((look, row, column) => ((cells[row]?.[column] ?? put(row, column, {})).s = styler(look)));
  return cells;
}

function linesOf(lines: ReadonlyMap<number, Line>, sizeKey: "w" | "h") {
  const entries = [...lines].map(([index, { size, hidden }]) => [
    index,
    { ...(size && { [sizeKey]: Math.round(size * PIXELS_PER_POINT) }), ...(hidden && { hd: 1 }) },
  ]);
  return Object.fromEntries(entries);
}

/** Univer's own, in points. */
const USUAL = { fontSize: 11, rowHeight: 18, columnWidth: 66 };
/** As multiples of the font's size. */
const [LINE_HEIGHT, LETTER_WIDTH] = [1.4, 0.55];

/** Excel fits a row to large or wrapped text as it shows it. Univer does so only on an edit, so this estimates it. */
function fittedRows({ looks, values, columns }: Sheet): Record<number, IRowData> {
  const rows: Record<number, IRowData> = {};
  looks.forEach(({ fontSize = USUAL.fontSize, wrap }, row, column) => {
    const value = values.get(row, column);
    if (typeof value !== "string") return;
    const width = columns.get(column)?.size || USUAL.columnWidth;
    const lines = wrap ? Math.ceil((value.length * LETTER_WIDTH * fontSize) / width) : 1;
    const height = lines * LINE_HEIGHT * fontSize;
    if (height <= USUAL.rowHeight) return;
    rows[row] = { ia: 1, ah: Math.max(rows[row]?.ah ?? 0, Math.round(height * PIXELS_PER_POINT)) };
  });
  return rows;
}

function worksheetOf(sheet: Sheet, styler: Styler): Partial<IWorksheetData> {
  const { endRow, endColumn } = cornersOf(usedCells(sheet) ?? { row: 0, column: 0, rows: 1, columns: 1 });
  const { rows = 0, columns = 0 } = sheet.frozen ?? {};
  return {
    name: sheet.name,
    rowCount: Math.min(SHEET_ROWS, Math.max(NEW_SHEET.rowCount, endRow + SPARE)),
    columnCount: Math.min(SHEET_COLUMNS, Math.max(NEW_SHEET.columnCount, endColumn + SPARE)),
    cellData: cellsOf(sheet, styler),
    rowData: { ...fittedRows(sheet), ...linesOf(sheet.rows, "h") },
    columnData: linesOf(sheet.columns, "w"),
    mergeData: sheet.merges.map(cornersOf),
    freeze: { xSplit: columns, ySplit: rows, startRow: rows || -1, startColumn: columns || -1 },
    hidden: sheet.hidden ? 1 : 0,
    showGridlines: sheet.hidesGridlines ? 0 : 1,
    custom: { [LAYOUT]: sheet.layout },
  };
}

function namesResource({ names, sheets }: Book) {
  const entries = names.map(({ name, formula, sheet, hidden }) => {
    const localSheetId = sheet && sheetId(sheets.findIndex((each) => each.name === sheet));
    // The preview finds a tracked range by an id that is its name.
    const id = localSheetId ? `${localSheetId}!${name}` : name;
    return [id, { id, name, formulaOrRefString: referenceOrFormula(formula), localSheetId, hidden }];
  });
  return { name: "SHEET_DEFINED_NAME_PLUGIN", data: JSON.stringify(Object.fromEntries(entries)) };
}

/** Takes the book over: formulas that the preview cannot calculate are removed from it. */
export function snapshotOf({ book, losses }: OpenedBook, fileName: string): Snapshot {
  const origin: Origin = {
    fileName,
    losses: [...losses, ...keepCalculable(book, isKnownFunction)],
    addin: book.addin,
    activeSheet: book.activeSheet,
  };
  const styles = new StyleList();
  const sheets = book.sheets.map((sheet, index) => ({
    id: sheetId(index),
    ...worksheetOf(sheet, (look) => styles.idOf(look)),
  }));
  const settings = [...book.settings].map(([key, value]) => [SETTING + key, value]);
  return {
    name: fileName,
    sheetOrder: sheets.map((_, index) => sheetId(index)),
    sheets: Object.fromEntries(sheets.map((sheet) => [sheet.id, sheet])),
    styles: styles.byId,
    resources: [namesResource(book)],
    custom: { ...Object.fromEntries(settings), [ORIGIN]: origin },
  };
}

/** Adds a sheet of another workbook as values, since its formulas and names would point at cells that are not here. */
export function addSheet({ book }: Spreadsheet, sheet: Sheet): string {
  const taken = book.getSheets().map((each) => ({ name: each.getSheetName() }));
  const name = freeSheetName(sheet.name, taken);
  const data = worksheetOf({ ...sheet, name, formulas: new SparseGrid(), layout: undefined }, styleOf);
  book.create(name, data.rowCount ?? 0, data.columnCount ?? 0, { sheet: data });
  return name;
}
