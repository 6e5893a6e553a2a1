/** A cell's value as a host passes it: a number, text, a boolean, a blank, or an error or entity object. */
export type Cell = unknown;
export type Grid = readonly (readonly Cell[])[];

/** What a function returns: rectangular, not empty, with finite numbers and "" for a blank. */
export type ResultGrid = (number | string)[][];

/** One argument of a call, with what a message needs to point at it. */
export interface Input {
  readonly name: string;
  /** Position in the call, from 0. */
  readonly argument: number;
  readonly grid: Grid;
  /** Where `grid` starts within the argument's range, when it is only a part of it. */
  readonly origin?: { readonly row: number; readonly column: number };
  /** What messages call it, when `name` would not say enough. */
  readonly title?: string;
  /** Whether the rows of `grid` are the columns of the range. */
  readonly turned?: boolean;
  /** For a table that was joined by name: the cell of the range behind each row of `grid`, if it lists that security. */
  readonly spots?: readonly ({ readonly row: number; readonly column: number } | undefined)[];
}

function asList(value: unknown): readonly unknown[] | undefined {
  if (Array.isArray(value)) return value;
  return ArrayBuffer.isView(value) && "length" in value ? Array.from(value as Float64Array) : undefined;
}

/** A bare value becomes one cell and a flat list one column. Rows may differ in length; what they lack is blank. */
export function toGrid(value: unknown): Grid {
  const rows = asList(value);
  if (!rows?.length) return [[rows ? null : value]];
  for (const row of rows) {
    if (!Array.isArray(row)) return Array.from(rows, (each) => asList(each) ?? [each]);
  }
  return rows as Grid;
}

export function widthOf(grid: Grid): number {
  let widest = 0;
  for (let i = 0; i < grid.length; i++) widest = Math.max(widest, grid[i].length);
  return widest;
}

export function holdsOnlyNumbers(grid: Grid): boolean {
  for (const row of grid) for (let i = 0; i < row.length; i++) if (typeof row[i] !== "number") return false;
  return true;
}

/** The input with its columns as rows. Errors still point at the cells of the range. */
export function turn(input: Input): Input {
  const grid = Array.from({ length: widthOf(input.grid) }, (_, column) => input.grid.map((cells) => cells[column]));
  return { ...input, grid, turned: !input.turned };
}

export const lastOf = <Item>(items: readonly Item[]): Item | undefined => items[items.length - 1];
