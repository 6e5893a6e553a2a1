// The `Workbook` of a file that has been read, for the command.
import { formatReference, parseReference } from "../input/cells/address";
import type { Grid } from "../input/cells/grid";
import {
  areaOfContents,
  blockAround,
  checkOnSheet,
  checkReadable,
  checkWritable,
  clipToUsed,
  isUnbounded,
  overlap,
} from "../workbook/areas";
import { faults } from "../workbook/faults";
import { checkNewSheetName, isTrackingName, sameName, trackingName } from "../workbook/names";
import type { Area, CellAddress, Content, DefinedName, PageLayout, Styling, Workbook } from "../workbook/workbook";
import { type Book, findSheet, type Look, newSheet, type Sheet, usedCells } from "./book";

/** A spilled result goes with its formula. */
function clear({ values, formulas }: Sheet, row: number, column: number): void {
  const { rows, columns } = formulas.get(row, column)?.spill ?? { rows: 1, columns: 1 };
  formulas.set(row, column, undefined);
  for (let down = 0; down < rows; down++) {
    for (let across = 0; across < columns; across++) values.set(row + down, column + across, undefined);
  }
}

function setContent(sheet: Sheet, row: number, column: number, content: Content): void {
  if (content === null) return;
  clear(sheet, row, column);
  if (typeof content === "object") {
    sheet.formulas.set(row, column, { text: content.formula });
    sheet.values.set(row, column, content.value);
  } else if (content !== "") sheet.values.set(row, column, content);
}

function applyStyling(sheet: Sheet, area: Area, styling: Styling): void {
  const { reset, columnWidth, rowHeight, ruleBelow, ...look } = styling;
  const [lastRow, lastColumn] = [area.row + area.rows - 1, area.column + area.columns - 1];
  for (let column = area.column; columnWidth !== undefined && column <= lastColumn; column++) {
    sheet.columns.set(column, { size: columnWidth });
  }
  for (let row = area.row; rowHeight !== undefined && row <= lastRow; row++) sheet.rows.set(row, { size: rowHeight });
  if (reset) sheet.merges = sheet.merges.filter((merge) => !overlap({ ...merge, sheet: area.sheet }, area));
  const given = Object.entries(look).filter(([, value]) => value !== undefined);
  if (!reset && ruleBelow === undefined && given.length === 0) return;

  // Cells that looked alike go on sharing one object, which keeps a large sheet small.
  const changed = new Map<Look | undefined, Look | undefined>();
  const restyle = (row: number, column: number) => {
    const before = reset ? undefined : sheet.looks.get(row, column);
    if (!changed.has(before))
      changed.set(before, given.length > 0 ? { ...before, ...Object.fromEntries(given) } : before);
    const after = changed.get(before);
    sheet.looks.set(row, column, ruleBelow !== undefined && row === lastRow ? { ...after, ruleBelow } : after);
  };
  if (isUnbounded(area)) {
    // Of whole rows and columns, only the cells in use take the formats.
    const restyleIfInside = (_: unknown, row: number, column: number) => {
      if (row >= area.row && row <= lastRow && column >= area.column && column <= lastColumn) restyle(row, column);
    };
    for (const grid of [sheet.values, sheet.formulas, sheet.looks]) grid.forEach(restyleIfInside);
    return;
  }
  for (let row = area.row; row <= lastRow; row++) {
    for (let column = area.column; column <= lastColumn; column++) restyle(row, column);
  }
}

/**
 * A file's book as a workbook. Nobody else edits it, and nothing calculates it: a formula has the value that the file
 * held for it, or the one that it was written with.
 */
export class FileWorkbook implements Workbook {
  private selected?: Area;

  constructor(readonly book: Book) {}

  private sheet(name: string): Sheet {
    const sheet = findSheet(this.book, name);
    if (!sheet) throw faults.missingSheet(name);
    return sheet;
  }

  private get sheetNames(): string[] {
    return this.book.sheets.map(({ name }) => name);
  }

  private get activeSheet(): string {
    return this.book.activeSheet ?? this.book.sheets[0].name;
  }

  private used(sheet: Sheet): Area | null {
    const used = usedCells(sheet);
    return used ? { sheet: sheet.name, ...used } : null;
  }

  private clipped(area: Area): Area {
    const sheet = this.sheet(area.sheet);
    return { ...(isUnbounded(area) ? clipToUsed(area, this.used(sheet)) : area), sheet: sheet.name };
  }

  /** A name of the active sheet hides the workbook's name that is spelt alike. */
  private namedArea(name: string): Area | null {
    const spelt = this.book.names.filter((defined) => sameName(defined.name, name));
    const defined = spelt.find(({ sheet }) => sheet === this.activeSheet) ?? spelt.find(({ sheet }) => !sheet);
    const reference = parseReference(defined?.formula ?? "");
    const sheet = reference?.sheet === undefined ? undefined : findSheet(this.book, reference.sheet);
    return reference && sheet ? { ...reference, sheet: sheet.name } : null;
  }

  private mapCells<T>(area: Area, pick: (sheet: Sheet, row: number, column: number) => T): T[][] {
    const sheet = this.sheet(area.sheet);
    checkReadable(area);
    // Plain loops, which are several times quicker than `gridOf` on a million cells.
    const grid: T[][] = [];
    for (let row = area.row; row < area.row + area.rows; row++) {
      const line: T[] = [];
      for (let column = area.column; column < area.column + area.columns; column++) line.push(pick(sheet, row, column));
      grid.push(line);
    }
    return grid;
  }

  async sheets(): Promise<string[]> {
    return this.sheetNames;
  }

  async hiddenSheets(): Promise<string[]> {
    return this.book.sheets.filter(({ hidden }) => hidden).map(({ name }) => name);
  }

  async addSheet(name: string): Promise<void> {
    checkNewSheetName(name, this.sheetNames);
    this.book.sheets.push(newSheet(name));
  }

  async deleteSheet(name: string): Promise<void> {
    const { book } = this;
    const sheet = this.sheet(name);
    if (book.sheets.length === 1) throw faults.failed(`delete the sheet "${name}"`, "A workbook needs a sheet.");
    const isOnIt = ({ formula }: DefinedName) => sameName(parseReference(formula)?.sheet ?? "", name);
    book.sheets = book.sheets.filter((other) => other !== sheet);
    book.names = book.names
      .filter((defined) => defined.sheet !== sheet.name)
      .map((defined) => (isOnIt(defined) ? { ...defined, formula: "=#REF!" } : defined));
    if (book.activeSheet === sheet.name) book.activeSheet = this.selected = undefined;
  }

  async usedArea(sheet: string): Promise<Area | null> {
    return this.used(this.sheet(sheet));
  }

  async selection(): Promise<Area> {
    return this.clipped(this.selected ?? { sheet: this.activeSheet, row: 0, column: 0, rows: 1, columns: 1 });
  }

  async select(area: Area): Promise<void> {
    checkOnSheet(area);
    this.book.activeSheet = this.sheet(area.sheet).name;
    this.selected = area;
  }

  async regionAround(cell: CellAddress): Promise<Area> {
    const { name, values, formulas } = this.sheet(cell.sheet);
    const isFilled = (row: number, column: number) =>
      (values.get(row, column) ?? formulas.get(row, column)) !== undefined;
    return blockAround({ ...cell, sheet: name }, isFilled);
  }

  async resolve(reference: string): Promise<Area> {
    const target = parseReference(reference) ?? this.namedArea(reference.trim().replace(/^=/, ""));
    if (!target) throw faults.unknownReference(reference);
    return this.clipped({ sheet: this.activeSheet, ...target });
  }

  async definedNames(): Promise<DefinedName[]> {
    const names = this.book.names.filter(({ name }) => !isTrackingName(name));
    return names.map(({ name, sheet, formula }) => ({ name, sheet, formula }));
  }

  async read(area: Area): Promise<Grid> {
    return this.mapCells(area, ({ values }, row, column) => {
      const value = values.get(row, column);
      return value === undefined || value === "" ? null : value;
    });
  }

  async readFormulas(area: Area): Promise<(string | null)[][]> {
    return this.mapCells(area, ({ formulas }, row, column) => formulas.get(row, column)?.text ?? null);
  }

  async spillOf({ sheet: sheetName, row, column }: CellAddress): Promise<Area | null> {
    const sheet = this.sheet(sheetName);
    const spill = sheet.formulas.get(row, column)?.spill;
    return spill ? { sheet: sheet.name, row, column, ...spill } : null;
  }

  async hiddenRows({ sheet, row: top, rows }: Area): Promise<number[]> {
    const lines = [...this.sheet(sheet).rows].filter(([row, { hidden }]) => hidden && row >= top && row < top + rows);
    return lines.map(([row]) => row).sort((left, right) => left - right);
  }

  async write(corner: CellAddress, contents: readonly (readonly Content[])[]): Promise<void> {
    const area = areaOfContents(corner, contents);
    if (area.columns === 0) return;
    checkWritable(area, contents);
    const sheet = this.sheet(area.sheet);
    contents.forEach((line, row) =>
      line.forEach((content, column) => setContent(sheet, area.row + row, area.column + column, content)),
    );
  }

  async style(changes: readonly (Styling & { readonly area: Area })[]): Promise<void> {
    changes.forEach(({ area }) => checkOnSheet(area));
    const sheets = changes.map(({ area }) => this.sheet(area.sheet));
    changes.forEach(({ area, ...styling }, at) => applyStyling(sheets[at], area, styling));
  }

  async layOutPage(sheet: string, layout: PageLayout): Promise<void> {
    Object.assign(this.sheet(sheet), { layout, hidesGridlines: true });
  }

  asOneStep<T>(task: () => Promise<T>): Promise<T> {
    return task();
  }

  async calculatesManually(): Promise<boolean> {
    return this.book.savedUncalculated ?? false;
  }

  async calculate(): Promise<void> {}

  async isCalculating(): Promise<boolean> {
    return false;
  }

  async track(key: string, area: Area | null): Promise<void> {
    const name = trackingName(key);
    if (area) checkOnSheet(area);
    const address = area && formatReference({ ...area, sheet: this.sheet(area.sheet).name }, { absolute: true });
    this.book.names = this.book.names.filter((defined) => !sameName(defined.name, name));
    if (address) this.book.names.push({ name, formula: `=${address}`, hidden: true });
  }

  async tracked(key: string): Promise<Area | null> {
    return this.namedArea(trackingName(key));
  }

  async isTracked(key: string): Promise<boolean> {
    return this.book.names.some(({ name }) => sameName(name, trackingName(key)));
  }

  async loadSetting(key: string): Promise<string | null> {
    const setting = this.book.settings.get(key) ?? null;
    // Anything but text is damage, which the caller should get to see.
    return setting === null || typeof setting === "string" ? setting : JSON.stringify(setting);
  }

  async saveSetting(key: string, text: string | null): Promise<void> {
    if (text === null) this.book.settings.delete(key);
    else this.book.settings.set(key, text);
  }

  onChange(): () => void {
    return () => {};
  }
}
