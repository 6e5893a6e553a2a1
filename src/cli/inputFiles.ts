// The files that a command reads, gathered into one workbook so that a report can refer to all of them.
import { parse } from "node:path";
import { writeHistory } from "../document/blocks";
import { findSheet, freeSheetName, type Sheet } from "../files/book";
import { FileWorkbook } from "../files/fileWorkbook";
import { SparseGrid } from "../files/sparseGrid";
import type { TextOptions } from "../files/text/read";
import { formatReference } from "../input/cells/address";
import { listed } from "../input/cells/fault";
import type { Grid } from "../input/cells/grid";
import { PortError } from "../model/errors";
import { overlap } from "../workbook/areas";
import { cellWithin } from "../workbook/geometry";
import { type Area, WorkbookError } from "../workbook/workbook";
import { exists, openFile } from "./disk";
import { UsageError } from "./usageError";
import { inFlags } from "./wording";

/** Cells of the workbook, with their values. */
export interface Cells {
  readonly area: Area;
  readonly grid: Grid;
}

const isFilled = (sheet: Sheet) => !sheet.values.isEmpty || !sheet.formulas.isEmpty;

export class InputFiles {
  /** What the user should know about how the files were read. */
  readonly notes: string[] = [];
  /** The file that each sheet came from. */
  private readonly origins = new Map<string, string>();

  private constructor(
    readonly path: string,
    readonly workbook: FileWorkbook,
    /** What the main file holds that a copy of it would lack. */
    readonly losses: readonly string[],
    private readonly textOptions: TextOptions,
  ) {}

  /** The first file is the workbook, and the sheets of the others are added to it. */
  static async open([path, ...others]: readonly string[], textOptions: TextOptions): Promise<InputFiles> {
    const { book, losses, guessedEncoding } = await openFile(path, textOptions);
    const files = new InputFiles(path, new FileWorkbook(book), losses, textOptions);
    files.note(path, book.sheets, guessedEncoding);
    for (const other of others) await files.addFile(other);
    return files;
  }

  private note(path: string, sheets: readonly Sheet[], guessedEncoding?: string): void {
    for (const { name } of sheets) this.origins.set(name, path);
    if (guessedEncoding)
      this.notes.push(`${path} was read as ${guessedEncoding}. If names look wrong, give --encoding.`);
  }

  get paths(): string[] {
    return [...new Set(this.origins.values())];
  }

  /** The sheets that show and are not empty. */
  get filledSheets(): string[] {
    const isOffered = (sheet: Sheet) => !sheet.hidden && isFilled(sheet);
    return this.workbook.book.sheets.filter(isOffered).map(({ name }) => name);
  }

  /** "closes.csv, C5" or "plan.xlsx, Prices!C5". */
  describe(area: Area): string {
    const path = this.origins.get(area.sheet);
    const cells = formatReference({ ...area, sheet: this.pathAlone(area) ? undefined : area.sheet });
    return path === undefined ? cells : `${path}, ${cells}`;
  }

  /** The file of a sheet that has one to itself. */
  pathAlone({ sheet }: Pick<Area, "sheet">): string | undefined {
    const path = this.origins.get(sheet);
    return [...this.origins.values()].filter((each) => each === path).length === 1 ? path : undefined;
  }

  /** What such a sheet is best called: by its file, since a download's own sheet may be "Sheet1". */
  labelOf(sheet: string): string | undefined {
    const path = this.pathAlone({ sheet });
    return path && parse(path).name;
  }

  /** A history that was put together from other cells, on a sheet of its own. */
  async addHistory(rows: readonly (readonly (number | string)[])[]): Promise<Cells> {
    return { area: await writeHistory(this.workbook, rows), grid: rows };
  }

  /** An error's words, after the file and the place among `cells` that they are about. */
  explain({ words, details: { place } }: PortError, cells?: Cells): string {
    if (!place || !cells) return inFlags(words);
    const { rows, columns } = cells.area;
    const size = { rows: place.row === undefined ? rows : 1, columns: place.column === undefined ? columns : 1 };
    return `${this.describe({ ...cellWithin(cells.area, place.row, place.column), ...size })}: ${inFlags(words)}`;
  }

  /** All that is on a sheet, from its first row, so that a message counts rows as the sheet does. */
  async wholeSheet(name: string): Promise<Area> {
    const sheet = findSheet(this.workbook.book, name);
    if (!sheet) throw new UsageError(`${this.path} has no sheet named "${name}". It has ${listed(this.filledSheets)}.`);
    const used = await this.workbook.usedArea(sheet.name);
    if (!used) throw new UsageError(`The sheet "${sheet.name}" of ${this.origins.get(sheet.name)} is empty.`);
    return { ...used, row: 0, rows: used.row + used.rows };
  }

  /** An address or a defined name in the main file. */
  async range(text: string): Promise<Area | undefined> {
    return this.workbook.resolve(text).catch((error: unknown) => {
      if (error instanceof WorkbookError && error.fault === "missing") return undefined;
      throw error;
    });
  }

  /** Another file comes in as one sheet of values, since its formulas would refer to sheets that are not there. */
  private async addFile(path: string): Promise<string> {
    const known = [...this.origins].find(([, origin]) => origin === path);
    if (known) return known[0];
    const { book, guessedEncoding } = await openFile(path, this.textOptions);
    const [first, ...others] = book.sheets.filter((sheet) => !sheet.hidden && isFilled(sheet));
    if (!first) throw new UsageError(`${path} is empty.`);
    if (others.length > 0) this.notes.push(`Of ${path}, the sheet "${first.name}" was read.`);
    checkCalculated(first, (row, column) => `${path}, ${formatReference({ row, column, rows: 1, columns: 1 })}`);
    const { sheets } = this.workbook.book;
    const sheet: Sheet = {
      ...first,
      name: freeSheetName(first.name, sheets),
      formulas: new SparseGrid(),
      layout: undefined,
    };
    sheets.push(sheet);
    this.note(path, [sheet], guessedEncoding);
    return sheet.name;
  }

  /** The cells that an option's value names: a sheet, another file, a defined name or an address. */
  async find(text: string): Promise<Area | undefined> {
    const sheet = findSheet(this.workbook.book, text)?.name ?? ((await exists(text)) && (await this.addFile(text)));
    if (!sheet) return this.range(text);
    const whole = await this.wholeSheet(sheet);
    return (await this.workbook.usedArea(sheet)) ?? whole;
  }

  async read(area: Area): Promise<Cells> {
    const sheet = findSheet(this.workbook.book, area.sheet);
    const placeOf = (row: number, column: number) => {
      const cell = cellWithin({ sheet: area.sheet, row, column });
      return overlap(cell, area) ? this.describe(cell) : undefined;
    };
    if (sheet) checkCalculated(sheet, placeOf);
    return { area, grid: await this.workbook.read(area) };
  }
}

/** A program that writes formulas may leave their values out, and they would then be read as blanks. */
function checkCalculated(
  { formulas, values }: Sheet,
  placeOf: (row: number, column: number) => string | undefined,
): void {
  formulas.forEach((_, row, column) => {
    const place = values.get(row, column) === undefined && placeOf(row, column);
    if (place) {
      throw new UsageError(
        `${place}: the formula has no saved value. Open the file in a spreadsheet and save it again.`,
      );
    }
  });
}
