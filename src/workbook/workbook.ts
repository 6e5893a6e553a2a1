// The interface to a spreadsheet, which Excel, the preview and a file each implement.
import type { Grid } from "../input/cells/grid";

/** Rows and columns count from 0. */
export interface CellAddress {
  readonly sheet: string;
  readonly row: number;
  readonly column: number;
}

export interface Area extends CellAddress {
  readonly rows: number;
  readonly columns: number;
}

export interface Formula {
  readonly formula: string;
  /** What the cell shows in a workbook that does not calculate. The others ignore it. */
  readonly value?: number | string | boolean;
}

/** A string is always written as text, whatever it looks like; "" clears a cell and null leaves it alone. */
export type Content = number | string | boolean | Formula | null;

/** Colours are `#RRGGBB`. */
export interface Styling {
  /** Clears the area's formats, merges and conditional formats before the rest is applied. */
  readonly reset?: boolean;
  readonly numberFormat?: string;
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly fontSize?: number;
  readonly color?: string;
  readonly fill?: string;
  readonly align?: "left" | "center" | "right";
  readonly wrap?: boolean;
  /** The colour of a line under the area's last row. */
  readonly ruleBelow?: string;
  /** In points. */
  readonly columnWidth?: number;
  /** In points. */
  readonly rowHeight?: number;
}

/** It has a legend when it has several series. */
export interface BarChart {
  /** Left out, clustered horizontal bars with the first category on top. */
  readonly kind?: "columns" | "lines";
  readonly title: string;
  /** On the chart's sheet: the names of the series in the first row, and the categories in the first column. */
  readonly data: Area;
  /** The cells that the chart covers. */
  readonly at: Area;
  /** One for each series. */
  readonly colors: readonly string[];
  readonly numberFormat: string;
}

/** A sheet without gridlines that prints one page wide. */
export interface PageLayout {
  readonly printArea: Area;
  readonly landscape: boolean;
  /** They replace every chart that the sheet has. */
  readonly charts: readonly BarChart[];
  /** The rows that begin a page. They replace the sheet's own breaks. */
  readonly pageBreaks?: readonly number[];
  /** Printed at the foot of each page, beside its number. */
  readonly footer?: string;
}

export interface DefinedName {
  readonly name: string;
  /** The sheet that it belongs to, unless it belongs to the whole workbook. */
  readonly sheet?: string;
  /** It starts with "=". Desktop Excel gives it with the function names and separators of the user's language. */
  readonly formula: string;
}

/** `areas` is given when no other cells have changed or moved. */
export type ChangeListener = (areas?: readonly Area[]) => void;

export type WorkbookFault = "protected" | "editing" | "missing" | "selection" | "failed";

/** Every method of a workbook rejects with one of these, its message fit to show. */
export class WorkbookError extends Error {
  constructor(
    readonly fault: WorkbookFault,
    message: string,
  ) {
    super(message);
    this.name = "WorkbookError";
  }
}

/**
 * All that the pane knows of a spreadsheet. A request to Excel can take a tenth of a second, so make independent calls
 * together, with `Promise.all`: they share their requests, and each succeeds or fails by itself. They also keep their
 * order, except that later calls may overtake one that takes Excel several requests: a call on more than 50,000 cells,
 * or a read that depends on a first answer, such as `resolve` or `regionAround`.
 */
export interface Workbook {
  sheets(): Promise<string[]>;
  /** Those of `sheets` that have no tab. */
  hiddenSheets(): Promise<string[]>;
  addSheet(name: string): Promise<void>;
  /** In Excel this empties the user's undo history. */
  deleteSheet(name: string): Promise<void>;
  /** The area that holds values, or null on an empty sheet. */
  usedArea(sheet: string): Promise<Area | null>;
  /** Whole rows and columns are clipped to the used area. */
  selection(): Promise<Area>;
  select(area: Area): Promise<void>;
  /** The Excel table that holds this cell, with its header, or else the block of filled cells around it. */
  regionAround(cell: CellAddress): Promise<Area>;
  /** An address, a defined name or a table's name. Whole rows and columns are clipped to the used area. */
  resolve(reference: string): Promise<Area>;

  /** Values, spilled ones included. A blank is null and an error is `{ code: "#N/A" }`. */
  read(area: Area): Promise<Grid>;
  /** Each cell's formula in English syntax, or null where it has none. */
  readFormulas(area: Area): Promise<(string | null)[][]>;
  /** The area a formula spills over, or null if it does not spill. */
  spillOf(cell: CellAddress): Promise<Area | null>;
  /** The rows of the area that a filter or the user has hidden, counted on the sheet. `read` includes them. */
  hiddenRows(area: Area): Promise<number[]>;
  /** Formulas that it writes are calculated even where calculation is manual, once `asOneStep` has ended. */
  write(corner: CellAddress, contents: readonly (readonly Content[])[]): Promise<void>;
  style(changes: readonly (Styling & { readonly area: Area })[]): Promise<void>;
  layOutPage(sheet: string, layout: PageLayout): Promise<void>;
  /** All that `task` changes becomes one step of Undo, where the application allows it. Calls may nest. */
  asOneStep<T>(task: () => Promise<T>): Promise<T>;

  /** Whether formulas keep their old results until the user asks for new ones. */
  calculatesManually(): Promise<boolean>;
  /** Does what F9 does, where calculation is manual. Results may come later. */
  calculate(): Promise<void>;
  /** Whether the application is busy with formulas, so that a read could give old results. */
  isCalculating(): Promise<boolean>;

  /** Those of the workbook and of every sheet, hidden ones too, but not the names behind `track`. */
  definedNames(): Promise<DefinedName[]>;

  /** Ties a key to an area, so that it follows inserted rows and renamed sheets. Null unties it. */
  track(key: string, area: Area | null): Promise<void>;
  /** Null if the key is unknown or its cells were deleted. */
  tracked(key: string): Promise<Area | null>;
  /** True even if the key's cells were deleted. False if it was never tied, or if Undo or the user removed the tie. */
  isTracked(key: string): Promise<boolean>;
  /** Text that is stored in the file and travels with it. Null is no text. */
  loadSetting(key: string): Promise<string | null>;
  saveSetting(key: string, text: string | null): Promise<void>;

  /** Hears of edits (our own too), recalculations and sheets that come or go. Returns a function that stops it. */
  onChange(listener: ChangeListener): () => void;
}
