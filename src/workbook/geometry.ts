// Small sums on areas, and names for new sheets.
import { formatReference } from "../input/cells/address";
import type { Cell } from "../input/cells/grid";
import { overlap } from "./areas";
import type { Area, CellAddress } from "./workbook";

/** Unlike a blank input, an empty cell is not one that holds 0. */
export const isEmpty = (cell: Cell): boolean => cell === null || cell === undefined || cell === "";

export function cellWithin(corner: CellAddress, down = 0, across = 0): Area {
  return { sheet: corner.sheet, row: corner.row + down, column: corner.column + across, rows: 1, columns: 1 };
}

/** Absolute, and without the sheet's name when that is the sheet the formula stands on. */
export function referenceTo(area: Area, from?: string): string {
  return formatReference({ ...area, sheet: area.sheet === from ? undefined : area.sheet }, { absolute: true });
}

export const sameArea = (left: Area, right: Area): boolean => referenceTo(left) === referenceTo(right);

export const overlaps = (left: Area, right: Area): boolean => overlap(left, right) !== null;

/** The smallest area that holds both. They must be on one sheet. */
export function enclosing(left: Area, right: Area): Area {
  const [row, column] = [Math.min(left.row, right.row), Math.min(left.column, right.column)];
  const rows = Math.max(left.row + left.rows, right.row + right.rows) - row;
  const columns = Math.max(left.column + left.columns, right.column + right.columns) - column;
  return { sheet: left.sheet, row, column, rows, columns };
}

export function gridOf<T>({ rows, columns }: Pick<Area, "rows" | "columns">, at: (row: number, column: number) => T) {
  return Array.from({ length: rows }, (_, row) => Array.from({ length: columns }, (_, column) => at(row, column)));
}

/** The sheet's name as the workbook spells it: letter case does not tell sheets apart. */
export function sheetNamed(sheets: readonly string[], name: string): string | undefined {
  return sheets.find((sheet) => sheet.toLowerCase() === name.toLowerCase());
}

/** "", " 2", " 3" and so on: the first ending that gives every one of the names to a new sheet. */
export function freeEnding(sheets: readonly string[], names: readonly string[]): string {
  for (let count = 1; ; count++) {
    const ending = count === 1 ? "" : ` ${count}`;
    if (!names.some((name) => sheetNamed(sheets, name + ending))) return ending;
  }
}

export const contains = (outer: Area, inner: Area): boolean =>
  outer.sheet === inner.sheet && sameArea(enclosing(outer, inner), outer);
