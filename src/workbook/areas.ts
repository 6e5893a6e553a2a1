// What every implementation of `Workbook` does with an area: clip it, grow it to its block, and check it.
import { SHEET_COLUMNS, SHEET_ROWS } from "../input/cells/address";
import { faults } from "./faults";
import type { Area, CellAddress, Content } from "./workbook";

/** Twice what Excel gives in one read, and more than any model needs. */
const MOST_CELLS_READ = 10_000_000;

export function cellArea({ sheet, row, column }: CellAddress): Area {
  return { sheet, row, column, rows: 1, columns: 1 };
}

/** The area that these contents cover. Short rows leave the cells beyond them alone. */
export function areaOfContents(corner: CellAddress, contents: readonly (readonly Content[])[]): Area {
  const columns = contents.reduce((widest, row) => Math.max(widest, row.length), 0);
  return { ...cellArea(corner), rows: contents.length, columns };
}

export function overlap(first: Area, second: Area): Area | null {
  const row = Math.max(first.row, second.row);
  const column = Math.max(first.column, second.column);
  const rows = Math.min(first.row + first.rows, second.row + second.rows) - row;
  const columns = Math.min(first.column + first.columns, second.column + second.columns) - column;
  return first.sheet === second.sheet && rows > 0 && columns > 0
    ? { sheet: first.sheet, row, column, rows, columns }
    : null;
}

export function isUnbounded(area: Area): boolean {
  return area.rows === SHEET_ROWS || area.columns === SHEET_COLUMNS;
}

/** Whole columns keep the rows in use, and whole rows the columns in use. */
export function clipToUsed(area: Area, used: Area | null): Area {
  const { row, column, rows, columns } = used ?? { row: 0, column: 0, rows: 1, columns: 1 };
  return {
    ...area,
    ...(area.rows === SHEET_ROWS && { row, rows }),
    ...(area.columns === SHEET_COLUMNS && { column, columns }),
  };
}

export function checkOnSheet(area: Area): void {
  const fits = (start: number, length: number, end: number) =>
    Number.isInteger(start) && Number.isInteger(length) && start >= 0 && length > 0 && start + length <= end;
  if (!fits(area.row, area.rows, SHEET_ROWS) || !fits(area.column, area.columns, SHEET_COLUMNS)) {
    throw faults.offSheet(area.sheet);
  }
}

export function checkReadable(area: Area): void {
  checkOnSheet(area);
  if (area.rows * area.columns > MOST_CELLS_READ) throw faults.tooLarge(area);
}

/** NaN and Infinity would reach Excel as null, which leaves the old value standing without a word. */
export function checkWritable(area: Area, contents: readonly (readonly Content[])[]): void {
  checkOnSheet(area);
  contents.forEach((line, row) => {
    const column = line.findIndex((content) => typeof content === "number" && !Number.isFinite(content));
    if (column >= 0) throw faults.notFinite(cellArea({ ...area, row: area.row + row, column: area.column + column }));
  });
}

/** Excel's current region: the area grows while a filled cell touches it, even at a corner. */
export function blockAround(cell: CellAddress, isFilled: (row: number, column: number) => boolean): Area {
  let [top, bottom, left, right] = [cell.row, cell.row, cell.column, cell.column];
  const anyFilled = (fromRow: number, toRow: number, fromColumn: number, toColumn: number) => {
    for (let row = Math.max(fromRow, 0); row <= toRow; row++) {
      for (let column = Math.max(fromColumn, 0); column <= toColumn; column++) {
        if (isFilled(row, column)) return true;
      }
    }
    return false;
  };
  for (;;) {
    if (anyFilled(bottom + 1, bottom + 1, left - 1, right + 1)) bottom++;
    else if (anyFilled(top - 1, top - 1, left - 1, right + 1)) top--;
    else if (anyFilled(top, bottom, right + 1, right + 1)) right++;
    else if (anyFilled(top, bottom, left - 1, left - 1)) left--;
    else return { sheet: cell.sheet, row: top, column: left, rows: bottom - top + 1, columns: right - left + 1 };
  }
}
