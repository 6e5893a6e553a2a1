// What the grids of all functions share.
import { type ResultGrid, widthOf } from "../input/cells/grid";
import { joined, type Message, textOf } from "../model/message";
import type { ShownFigure, Table } from "../results/figures";
import type { Section } from "../results/outline";
import type { SecurityList } from "../results/securities";

export { undecidedCell } from "../results/figures";

/** Pads every row with blanks to the width of the widest. */
export function rectangular(rows: ResultGrid): ResultGrid {
  const width = widthOf(rows);
  return rows.map((row) => (row.length < width ? row.concat(Array<string>(width - row.length).fill("")) : row));
}

/** Tables one below another, with a blank row between them. Those without rows are left out. */
export function stacked(tables: readonly ResultGrid[]): ResultGrid {
  return rectangular(
    tables.filter((table) => table.length > 0).flatMap((table, i) => (i > 0 ? [[], ...table] : table)),
  );
}

/** A security's column is headed by its name, or else by its number. */
export function securityHeaders({ names, named }: SecurityList): (number | string)[] {
  return names.map((name, i) => (named ? name : i + 1));
}

/** Several values a security, running the way `prices` does. Trailing padding gets `padding`. */
export function besidePrices(securities: SecurityList, rows: ResultGrid, padding: ResultGrid[number]): ResultGrid {
  const all = rows.slice(0, securities.length);
  while (all.length < securities.length) all.push([...padding]);
  return securities.across ? all[0].map((_, column) => all.map((row) => row[column])) : all;
}

export const figuresGrid = (figures: readonly ShownFigure[]): ResultGrid =>
  figures.map(({ label, value }) => [label, value]);

export const tableGrid = ({ columns, rows }: Table): ResultGrid => [
  columns.map(({ label }) => label),
  ...rows.map((row) => [...row]),
];

/** The status and any notes, and then the figures and the table of each section under its title. */
export function outlineGrid(status: string, sections: readonly Section[], notes: readonly Message[]): ResultGrid {
  const head = [["Status", status], ...(notes.length > 0 ? [["Note", textOf(joined(notes))]] : [])];
  const parts = sections.map(({ title, figures = [], table }) => {
    const listed = table?.rows.length ? tableGrid({ ...table, rows: [...table.rows, ...(table.totals ?? [])] }) : [];
    const rows = [...figuresGrid(figures), ...listed];
    return rows.length > 0 ? [[title], ...rows] : [];
  });
  return stacked([head, ...parts]);
}
