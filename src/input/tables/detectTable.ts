// Reading a table goes in steps: find the header, give each column a role by its header, sort the rows, and check the
// vague headers against what their columns hold.
import type { Message } from "../../model/message";
import { cellText } from "../cells/cell";
import { type Cell, type Grid, lastOf, widthOf } from "../cells/grid";
import { MAX_SECURITIES } from "../cells/sizeLimits";
import { type Role, roleOfHeader } from "../headers/roles";
import { isGap, known, roughNumbers } from "../ranges/contents";
import { filledLength } from "../ranges/line";
import { columnNotes } from "./columnNotes";
import {
  type ColumnContents,
  columnsHeaded,
  findHeaderRow,
  openingRows,
  rolesByHeader,
  type TableColumn,
} from "./columns";
import { findRows, isOversized, type KeyColumns, rowNotes, type TableRows } from "./rows";
import { type Verdict, vetLotSize, vetTargets, withVerdicts } from "./vetting";

export interface TableDetection extends TableRows {
  /** -1 when there is none. */
  readonly headerRow: number;
  readonly firstRow: number;
  readonly columns: readonly TableColumn[];
  /** Roles that more than one column could have. */
  readonly conflicts: readonly { readonly role: Role; readonly columns: readonly number[] }[];
  /** Columns whose contents leave two readings of their header. */
  readonly doubts: readonly { readonly role: Role; readonly column: number; readonly problem: Message }[];
  /** Which of the price and the future price no column gives. */
  readonly missing: readonly Role[];
  /** The rows of cash that show a value, with the column that holds it. */
  readonly cash: readonly { readonly row: number; readonly column: number; readonly value: number }[];
  /** What was set aside or assumed that the user might not expect. */
  readonly notes: readonly Message[];
}

/** What the caller knows of a table beyond its cells. */
export interface TableHints {
  /** The grid's first row on its sheet, from 0, for notes that give a row's number. */
  readonly topRow?: number;
  /** The headers of some columns. The others are found as usual. */
  readonly named?: Partial<Record<Role, string>>;
  /** The places of all the columns that count, under a header in the first row. */
  readonly settled?: Partial<Record<Role, number>>;
  /** The options that come from elsewhere than the table. */
  readonly given?: ReadonlySet<string>;
}

function chosenRoles(headers: readonly string[], { named = {}, settled = {} }: TableHints): Map<number, Role> {
  const byHeader = Object.entries(named).flatMap(([role, text]) =>
    columnsHeaded(headers, text).map((index) => [role, index] as const),
  );
  return new Map([...byHeader, ...Object.entries(settled)].map(([role, index]) => [index, role as Role]));
}

function keysOf(columns: readonly TableColumn[]): KeyColumns {
  const placeOf = (role: Role) => columns.findIndex((column) => column.role === role);
  return {
    name: placeOf("names"),
    price: placeOf("prices"),
    forecast: Math.max(placeOf("future_prices"), placeOf("expected_returns")),
    forecastIsPrice: placeOf("future_prices") >= 0,
    weight: placeOf("weights"),
    labels: columns.filter(({ header }) => roleOfHeader(header) === "names").map(({ index }) => index),
  };
}

function contentsOf(grid: Grid, firstRow: number, columns: readonly TableColumn[], rows: TableRows): ColumnContents {
  const { price } = keysOf(columns);
  const skipped = new Set(rows.skippedRows);
  const end = isOversized(grid, firstRow, price) ? firstRow : Math.min(rows.endRow, firstRow + MAX_SECURITIES);
  const isListed = (cells: readonly Cell[]) => (price < 0 ? filledLength(cells) > 0 : !isGap(cells[price]));
  const securities = grid.slice(firstRow, end).filter((cells, i) => !skipped.has(firstRow + i) && isListed(cells));
  const cash = rows.leftRows.filter(({ kind }) => kind === "cash").map(({ row }) => grid[row]);
  return {
    columns,
    cellsOf: ({ index }) => securities.map((cells) => cells[index]),
    cashOf: ({ index }) => cash.map((cells) => cells[index]),
  };
}

function verdictOn(columns: readonly TableColumn[], verdicts: readonly Verdict[]) {
  const holders = new Map<Role, number[]>();
  for (const { role, index } of columns) if (role && !holders.get(role)?.push(index)) holders.set(role, [index]);
  const conflicts = [...holders]
    .filter(([, found]) => found.length > 1)
    .map(([role, found]) => ({ role, columns: found }));
  const doubts = verdicts.flatMap(({ role, column, doubt }) =>
    role && doubt ? [{ role, column: column.index, problem: doubt }] : [],
  );
  const missing: Role[] = [];
  if (!holders.has("prices")) missing.push("prices");
  if (!holders.has("future_prices") && !holders.has("expected_returns")) missing.push("future_prices");
  return { columns, conflicts, doubts, missing };
}

/** Of several columns of values, the last is in the account's own currency. */
function cashIn(grid: Grid, columns: readonly TableColumn[], { leftRows }: TableRows): TableDetection["cash"] {
  const column = lastOf(columns.filter(({ figure }) => figure === "value"))?.index ?? -1;
  return leftRows
    .filter(({ kind }) => kind === "cash")
    .flatMap(({ row }) => known(roughNumbers([grid[row][column]])).map((value) => ({ row, column, value })));
}

function withRows(grid: Grid, firstRow: number, columns: readonly TableColumn[]) {
  const rows = findRows(grid, firstRow, keysOf(columns));
  return { rows, contents: contentsOf(grid, firstRow, columns, rows) };
}

/** Finds a table's header, its securities and what each column is. What is unclear is reported, never thrown. */
export function detectTable(grid: Grid, hints: TableHints = {}): TableDetection {
  const { topRow = 0, named = {}, settled, given = new Set<string>() } = hints;
  const headerRow = settled ? 0 : findHeaderRow(grid, Object.values(named));
  const firstRow = headerRow + 1;
  const headers = Array.from({ length: widthOf(grid) }, (_, index) => cellText(grid[headerRow]?.[index]));
  const opening = openingRows(grid, firstRow).map((row) => grid[row]);
  const byHeader = rolesByHeader(headers, opening, chosenRoles(headers, { named }), false);
  const first = withRows(grid, firstRow, byHeader);
  const found = [...vetLotSize(first.contents), ...vetTargets(first.contents)];
  const columns = settled
    ? rolesByHeader(headers, opening, chosenRoles(headers, { settled }), true)
    : withVerdicts(byHeader, found);
  // Whether a row is complete depends on which column is the forecast.
  const keysChanged = JSON.stringify(keysOf(columns)) !== JSON.stringify(keysOf(byHeader));
  const { rows, contents } = keysChanged ? withRows(grid, firstRow, columns) : first;
  const standing = found
    .filter(({ column, role, doubt }) => columns[column.index].role === (doubt ? undefined : role))
    .filter(({ column, role }) => !given.has(role ?? column.role ?? "volumes"));
  const notes = [
    ...standing.flatMap(({ note, doubt }) => [note ?? (settled && doubt)]).filter((note) => note !== undefined),
    ...rowNotes(rows.leftRows, topRow),
    ...columnNotes(
      { ...contents, columns },
      given,
      standing.some(({ role }) => !role),
    ),
  ];
  const verdict = verdictOn(columns, settled ? [] : standing);
  return { headerRow, firstRow, ...rows, ...verdict, cash: cashIn(grid, columns, rows), notes };
}
