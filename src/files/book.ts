// A workbook as plain data. Files are read into it and written from it, by the command and by the preview alike.
import type { Reference } from "../input/cells/address";
import { sameName } from "../workbook/names";
import type { DefinedName, PageLayout, Styling } from "../workbook/workbook";
import { referenceBetween } from "./corners";
import { SparseGrid } from "./sparseGrid";

export type Value = number | string | boolean | { readonly code: string };

export interface CellFormula {
  /** As typed in English Excel, with its equals sign. */
  readonly text: string;
  /** The size of its result, where that fills more than its own cell. */
  readonly spill?: Pick<Reference, "rows" | "columns">;
  /** Whether a range in it stands for all its cells rather than one. Known only for a formula that came from a file. */
  readonly isArray?: boolean;
}

/** The formats of one cell. Each rule is the colour of a thin border. */
export interface Look extends Omit<Styling, "reset" | "columnWidth" | "rowHeight"> {
  readonly fontName?: string;
  readonly underline?: boolean;
  readonly verticalAlign?: "top" | "center" | "bottom";
  readonly ruleAbove?: string;
  readonly ruleLeft?: string;
  readonly ruleRight?: string;
}

/** A row or a column. */
export interface Line {
  /** Its height or width in points. */
  readonly size?: number;
  readonly hidden?: boolean;
}

export interface Sheet {
  readonly name: string;
  /** Constants, and the values that formulas had when they were last calculated. */
  readonly values: SparseGrid<Value>;
  readonly formulas: SparseGrid<CellFormula>;
  readonly looks: SparseGrid<Look>;
  readonly rows: Map<number, Line>;
  readonly columns: Map<number, Line>;
  merges: Reference[];
  frozen?: Pick<Reference, "rows" | "columns">;
  hidden?: boolean;
  hidesGridlines?: boolean;
  layout?: PageLayout;
}

export interface BookName extends DefinedName {
  readonly hidden?: boolean;
}

/** Where Excel is to look for the add-in when it opens the file. That depends on how the add-in was installed. */
export type AddinReference = Readonly<Record<"id" | "version" | "store" | "storeType", string>>;

export interface Book {
  sheets: Sheet[];
  names: BookName[];
  /** What the add-in saved in the workbook, such as the pane's model. */
  readonly settings: Map<string, unknown>;
  addin?: AddinReference;
  /** The sheet that shows when the file is opened. */
  activeSheet?: string;
  /** Whether the file calculates manually and not even on saving, so that its formulas' values may be old. */
  savedUncalculated?: boolean;
  /** Whether Excel is asked to show the pane when it opens the file. */
  showsPane?: boolean;
}

/** A file that has been read. */
export interface OpenedBook {
  readonly book: Book;
  /** What the file holds and `book` does not, each in a few words such as "2 charts". */
  readonly losses: readonly string[];
  /** The encoding of a text file that did not state one and is not UTF-8. */
  readonly guessedEncoding?: string;
}

export function newSheet(name: string): Sheet {
  const grids = {
    values: new SparseGrid<Value>(),
    formulas: new SparseGrid<CellFormula>(),
    looks: new SparseGrid<Look>(),
  };
  return { name, ...grids, rows: new Map(), columns: new Map(), merges: [] };
}

export function newBook(sheets: Sheet[]): Book {
  return { sheets, names: [], settings: new Map() };
}

/** A space at the end of a name cannot be seen on its tab, so it need not be typed. */
export function findSheet({ sheets }: Book, name: string): Sheet | undefined {
  return (
    sheets.find((sheet) => sameName(sheet.name, name)) ??
    sheets.find((sheet) => sameName(sheet.name.trim(), name.trim()))
  );
}

/** A name that Excel accepts for a sheet, as close to `wanted` as the sheets already there allow. */
export function freeSheetName(wanted: string, taken: readonly Pick<Sheet, "name">[] = []): string {
  const legal = wanted.replace(/[:\\/?*[\]'\p{Cc}]/gu, " ").trim() || "Sheet";
  for (let count = 1; ; count++) {
    const ending = count === 1 ? "" : ` ${count}`;
    const name = legal.slice(0, 31 - ending.length).trimEnd() + ending;
    // Excel keeps the name History for itself.
    if (!sameName(name, "History") && !taken.some((sheet) => sameName(sheet.name, name))) return name;
  }
}

/** Calls `visit` for each cell that a formula spills into, but for the formula's own. */
export function forEachSpilled(sheet: Sheet, visit: (row: number, column: number) => void): void {
  sheet.formulas.forEach(({ spill }, row, column) => {
    if (!spill) return;
    for (let cell = 1; cell < spill.rows * spill.columns; cell++) {
      visit(row + Math.floor(cell / spill.columns), column + (cell % spill.columns));
    }
  });
}

/** The rectangle round every value and formula, or undefined on an empty sheet. */
export function usedCells({ values, formulas }: Sheet): Reference | undefined {
  const used = { startRow: Infinity, startColumn: Infinity, endRow: -1, endColumn: -1 };
  const include = (_: unknown, row: number, column: number) => {
    used.startRow = Math.min(used.startRow, row);
    used.startColumn = Math.min(used.startColumn, column);
    used.endRow = Math.max(used.endRow, row);
    used.endColumn = Math.max(used.endColumn, column);
  };
  values.forEach(include);
  formulas.forEach(include);
  return used.endRow < 0 ? undefined : referenceBetween(used);
}

/** Names the cells that something happened to, in a few words. */
export function firstAndRest(addresses: readonly string[]): string {
  return addresses.length === 1 ? addresses[0] : `${addresses[0]} and ${addresses.length - 1} more`;
}
