// Reads a CSV or similar file into a book.
import { SHEET_COLUMNS, SHEET_ROWS } from "../../input/cells/address";
import type { DecimalMark } from "../../input/cells/numerals";
import { freeSheetName, newBook, newSheet, type OpenedBook } from "../book";
import { checkCellCount, FileError, occurrences } from "../fileError";
import { decode } from "./decode";
import { type Separator, splitFields } from "./split";
import { valuesByColumn } from "./values";

/** What a text file may leave in doubt. Each is worked out from the file unless it is given. */
export interface TextOptions {
  readonly encoding?: string;
  readonly separator?: Separator;
  readonly decimal?: DecimalMark;
}

const POINTS_PER_LETTER = 6;
const [NARROWEST, WIDEST] = [60, 200];
const MEASURED_ROWS = 200;
/** Ctrl+Z, with which some old programs end a file. */
const END_MARK = "\x1a";

function checkIsTable(text: string): void {
  if (text.includes("\0")) {
    const line = occurrences(text.slice(0, text.indexOf("\0")), /\n/g) + 1;
    throw new FileError(`is neither text nor an .xlsx workbook: it has a zero byte in line ${line}.`);
  }
  if (/^\s*<(!doctype|html|table|\?xml|meta|head)/i.test(text)) {
    throw new FileError("is a web page or XML, not a table of text. Open it in a spreadsheet and save it as .xlsx.");
  }
  if (text.trim() === "") throw new FileError("is empty.");
  // Commas go uncounted where another separator is in use, since they are then decimal marks.
  const separators = Math.max(...[/\t/g, /;/g, /\|/g, /,/g].map((pattern) => occurrences(text, pattern)));
  checkCellCount(separators + occurrences(text, /\n/g));
}

function widthFor(values: readonly (number | string)[]): number {
  const longest = Math.max(...values.slice(0, MEASURED_ROWS).map((value) => String(value).length));
  return Math.min(WIDEST, Math.max(NARROWEST, POINTS_PER_LETTER * (longest + 1)));
}

/** A text file as a workbook of one sheet. It has no formulas: a field such as =1+1 is text. */
export function readText(bytes: Uint8Array, sheetName: string, options: TextOptions): OpenedBook {
  const { text, guessedEncoding } = decode(bytes, options.encoding);
  checkIsTable(text);
  const fields = splitFields(text.endsWith(END_MARK) ? text.slice(0, -1) : text, options.separator);
  const width = fields.rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  if (fields.rows.length > SHEET_ROWS || width > SHEET_COLUMNS) {
    throw new FileError(`has ${fields.rows.length} rows and ${width} columns, which is more than a sheet can hold.`);
  }
  checkCellCount(fields.rows.length * width);
  const sheet = newSheet(freeSheetName(sheetName));
  valuesByColumn(fields, options.decimal).forEach((values, column) => {
    values.forEach((value, row) => sheet.values.set(row, column, value === "" ? undefined : value));
    sheet.columns.set(column, { size: widthFor(values) });
  });
  return { book: newBook([sheet]), losses: [], guessedEncoding };
}
