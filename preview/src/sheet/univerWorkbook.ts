// The `Workbook` of the preview.
import { RemoveDefinedNameMutation, ScrollToCellCommand, SetDefinedNameMutation } from "@univerjs/preset-sheets-core";
import { type ICellData, ObjectMatrix } from "@univerjs/presets";
import { formatReference, parseReference } from "../../../src/input/cells/address";
import type { Grid } from "../../../src/input/cells/grid";
import {
  areaOfContents,
  blockAround,
  cellArea,
  checkOnSheet,
  checkReadable,
  checkWritable,
  clipToUsed,
  isUnbounded,
} from "../../../src/workbook/areas";
import { faults } from "../../../src/workbook/faults";
import { checkNewSheetName, isTrackingName, sameName, trackingName } from "../../../src/workbook/names";
import { serialQueue } from "../../../src/workbook/queue";
import type {
  Area,
  CellAddress,
  Content,
  DefinedName,
  PageLayout,
  Styling,
  Workbook,
} from "../../../src/workbook/workbook";
import { cellDataOf } from "./cellData";
import { NEW_SHEET } from "./empty";
import { definedNamesOf, LAYOUT, SETTING } from "./metadata";
import { SheetCells } from "./sheetCells";
import type { Spreadsheet } from "./spreadsheet";
import { applySizes, applyStyling } from "./styling";

/** The pane shares the sheet's thread here, so long work makes way for it this often. */
const LONGEST_STRETCH_MS = 100;

const CHANGE =
  /^sheet\.mutation\.(set-range-values|set-worksheet-name|set-row-(hidden|visible)|(insert|remove|move|reorder)-)/;

function mapCells<T>(area: Area, pick: (row: number, column: number) => T): T[][] {
  checkReadable(area);
  return Array.from({ length: area.rows }, (_, row) =>
    Array.from({ length: area.columns }, (_, column) => pick(area.row + row, area.column + column)),
  );
}

function clipped(cells: SheetCells, area: Area): Area {
  return isUnbounded(area) ? clipToUsed(area, cells.usedArea()) : area;
}

/** The preview's workbook. It refuses what Excel refuses, so that the pane behaves alike in both. */
export class UniverWorkbook implements Workbook {
  constructor(
    private readonly spreadsheet: Spreadsheet,
    /** Univer announces every change but those to its metadata. */
    private readonly onMetadataSaved: () => void,
  ) {}

  /** As in Excel, nothing can be asked of the workbook while a cell is being edited. */
  private get book() {
    if (this.spreadsheet.book.isCellEditing()) throw faults.editing();
    return this.spreadsheet.book;
  }

  private findCells(name: string): SheetCells | undefined {
    const sheet = this.book.getSheets().find((candidate) => sameName(candidate.getSheetName(), name));
    return sheet && new SheetCells(this.spreadsheet, sheet);
  }

  private cells(name: string): SheetCells {
    const cells = this.findCells(name);
    if (!cells) throw faults.missingSheet(name);
    return cells;
  }

  private async calculatedCells(name: string): Promise<SheetCells> {
    await this.spreadsheet.calculated();
    return this.cells(name);
  }

  private writableCells(name: string): SheetCells {
    const cells = this.cells(name);
    if (cells.sheet.getWorksheetPermission().isProtected()) throw faults.protectedSheet(cells.name);
    return cells;
  }

  private definedName(name: string) {
    return this.book.getDefinedNames().find((candidate) => sameName(candidate.getName(), name));
  }

  private namedArea(name: string): Area | null {
    const reference = parseReference(this.definedName(name)?.getFormulaOrRefString() ?? "");
    const cells = reference?.sheet === undefined ? undefined : this.findCells(reference.sheet);
    return reference && cells ? { ...reference, sheet: cells.name } : null;
  }

  async sheets(): Promise<string[]> {
    return this.book.getSheets().map((sheet) => sheet.getSheetName());
  }

  async hiddenSheets(): Promise<string[]> {
    return this.book.getSheets().flatMap((sheet) => (sheet.isSheetHidden() ? sheet.getSheetName() : []));
  }

  async addSheet(name: string): Promise<void> {
    checkNewSheetName(name, await this.sheets());
    const active = this.book.getActiveSheet();
    this.book.create(name, NEW_SHEET.rowCount, NEW_SHEET.columnCount);
    // Excel stays on the sheet it was on.
    active.activate();
  }

  async deleteSheet(name: string): Promise<void> {
    const { sheet } = this.cells(name);
    if (!this.book.deleteSheet(sheet)) throw faults.failed(`delete the sheet "${name}"`, "A workbook needs a sheet.");
  }

  async usedArea(sheet: string): Promise<Area | null> {
    return (await this.calculatedCells(sheet)).usedArea();
  }

  async selection(): Promise<Area> {
    const cells = new SheetCells(this.spreadsheet, this.book.getActiveSheet());
    const ranges = cells.sheet.getSelection()?.getActiveRangeList() ?? [];
    if (ranges.length === 0) throw faults.noCellsSelected();
    if (ranges.length > 1) throw faults.severalAreas();
    return clipped(cells, cells.area(ranges[0].getRange()));
  }

  async select(area: Area): Promise<void> {
    checkOnSheet(area);
    const cells = this.cells(area.sheet);
    cells.sheet.activate();
    cells.range(area).activate();
    const range = cells.range(cellArea(area)).getRange();
    await this.spreadsheet.api.executeCommand(ScrollToCellCommand.id, { range });
  }

  async regionAround(cell: CellAddress): Promise<Area> {
    const cells = await this.calculatedCells(cell.sheet);
    return blockAround({ ...cell, sheet: cells.name }, (row, column) => cells.isFilled(row, column));
  }

  async resolve(reference: string): Promise<Area> {
    const target = parseReference(reference) ?? this.namedArea(reference.trim().replace(/^=/, ""));
    if (!target) throw faults.unknownReference(reference);
    const cells = await this.calculatedCells(target.sheet ?? this.book.getActiveSheet().getSheetName());
    return clipped(cells, { ...target, sheet: cells.name });
  }

  async read(area: Area): Promise<Grid> {
    const cells = await this.calculatedCells(area.sheet);
    return mapCells(area, (row, column) => cells.value(row, column));
  }

  async readFormulas(area: Area): Promise<(string | null)[][]> {
    const cells = this.cells(area.sheet);
    return mapCells(area, (row, column) => cells.formula(row, column));
  }

  async spillOf(cell: CellAddress): Promise<Area | null> {
    return (await this.calculatedCells(cell.sheet)).spill(cell.row, cell.column);
  }

  async hiddenRows({ sheet, row, rows }: Area): Promise<number[]> {
    const worksheet = this.cells(sheet).sheet.getSheet();
    return Array.from({ length: rows }, (_, down) => row + down).filter((at) => !worksheet.getRowVisible(at));
  }

  async write(corner: CellAddress, contents: readonly (readonly Content[])[]): Promise<void> {
    const area = areaOfContents(corner, contents);
    if (area.columns === 0) return;
    checkWritable(area, contents);
    // A calculation under way would put a replaced formula's result back over the new value.
    await this.spreadsheet.calculated();
    const cells = this.writableCells(area.sheet);
    const data = new ObjectMatrix<ICellData>();
    contents.forEach((line, row) =>
      line.forEach((content, column) => {
        const [down, across] = [area.row + row, area.column + column];
        // Univer would store, and measure, every empty cell that it is told to clear.
        if (content === null || (content === "" && !cells.stored(down, across))) return;
        data.setValue(down, across, cellDataOf(content));
      }),
    );
    if (data.getSizeOf() > 0) cells.range(area).setValues(data.getMatrix());
  }

  async style(changes: readonly (Styling & { readonly area: Area })[]): Promise<void> {
    changes.forEach(({ area }) => checkOnSheet(area));
    const targets = changes.map((change) => ({ change, cells: this.writableCells(change.area.sheet) }));
    // Sizes first, since Univer measures every styled row whose height is not fixed.
    for (const name of new Set(targets.map(({ cells }) => cells.name))) {
      const cells = this.cells(name);
      const own = targets.filter((target) => target.cells.name === name);
      applySizes(
        cells.sheet,
        own.map(({ change }) => ({ range: cells.range(change.area), styling: change })),
      );
    }
    let rested = performance.now();
    for (const { change, cells } of targets) {
      applyStyling(cells.sheet, cells.range(change.area), change);
      if (performance.now() - rested < LONGEST_STRETCH_MS) continue;
      await new Promise((resolve) => setTimeout(resolve));
      rested = performance.now();
    }
  }

  async layOutPage(name: string, layout: PageLayout): Promise<void> {
    const { sheet } = this.writableCells(name);
    // The layout is an object of the pane's window, which must not outlive the pane.
    sheet
      .setHiddenGridlines(true)
      .setCustomMetadata({ ...sheet.getCustomMetadata(), [LAYOUT]: structuredClone(layout) });
    this.onMetadataSaved();
  }

  asOneStep<T>(task: () => Promise<T>): Promise<T> {
    return task();
  }

  async calculatesManually(): Promise<boolean> {
    return false;
  }

  async calculate(): Promise<void> {}

  /** Every read waits for the calculation. */
  async isCalculating(): Promise<boolean> {
    return false;
  }

  async definedNames(): Promise<DefinedName[]> {
    const names = definedNamesOf({ ...this.spreadsheet, book: this.book }).filter(({ name }) => !isTrackingName(name));
    return names.map(({ name, sheet, formula }) => ({ name, ...(sheet && { sheet }), formula }));
  }

  /** Mutations, unlike commands, stay out of the undo history. */
  async track(key: string, area: Area | null): Promise<void> {
    const name = trackingName(key);
    const identity = { unitId: this.book.getId(), id: name, name };
    if (!area) {
      this.spreadsheet.api.syncExecuteCommand(RemoveDefinedNameMutation.id, identity);
      return;
    }
    checkOnSheet(area);
    const formulaOrRefString = formatReference({ ...area, sheet: this.cells(area.sheet).name }, { absolute: true });
    this.spreadsheet.api.syncExecuteCommand(SetDefinedNameMutation.id, {
      ...identity,
      formulaOrRefString,
      hidden: true,
    });
  }

  async tracked(key: string): Promise<Area | null> {
    return this.namedArea(trackingName(key));
  }

  async isTracked(key: string): Promise<boolean> {
    return this.definedName(trackingName(key)) !== undefined;
  }

  async loadSetting(key: string): Promise<string | null> {
    const text: unknown = this.book.getWorkbook().getCustomMetadata()?.[SETTING + key];
    return typeof text === "string" ? text : null;
  }

  async saveSetting(key: string, text: string | null): Promise<void> {
    const model = this.book.getWorkbook();
    model.setCustomMetadata({ ...model.getCustomMetadata(), [SETTING + key]: text ?? undefined });
    this.onMetadataSaved();
  }

  onChange(listener: () => void): () => void {
    const { api } = this.spreadsheet;
    const subscription = api.addEvent(api.Event.CommandExecuted, ({ id }) => {
      // Later, so that the listener never runs in the middle of a command.
      if (CHANGE.test(id)) queueMicrotask(listener);
    });
    return () => subscription.dispose();
  }
}

/** The calls inside `asOneStep` would wait for it for ever, and `onChange` must return at once. */
const UNQUEUED: readonly PropertyKey[] = ["asOneStep", "onChange"] satisfies (keyof Workbook)[];

/** Starts each call when the one before it has ended. Without this, a call overtakes one that waits for a calculation. */
export function inCallOrder(workbook: Workbook): Workbook {
  const inTurn = serialQueue();
  return new Proxy(workbook, {
    get(target, key) {
      const member: unknown = Reflect.get(target, key);
      if (typeof member !== "function") return member;
      if (UNQUEUED.includes(key)) return member.bind(target);
      return (...args: unknown[]) => inTurn(() => member.apply(target, args));
    },
  });
}
