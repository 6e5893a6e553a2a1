// Reading a table goes in steps: find the header, give each column a role by its header, sort the rows, check the
// vague headers against what their columns hold, and check the figures against each other.
import type { Message } from "../../model/message";
import { cellText } from "../cells/cell";
import { listed } from "../cells/fault";
import { type Cell, type Grid, lastOf, widthOf } from "../cells/grid";
import { MAX_SECURITIES } from "../cells/sizeLimits";
import { optionFor, type Role, roleOfHeader } from "../headers/roles";
import { isGap, known, oncePerText, roughNumbers } from "../ranges/contents";
import { filledLength } from "../ranges/line";
import { columnNotes, householdNotes } from "./columnNotes";
import {
  type ColumnContents,
  cellsIn,
  columnsHeaded,
  quantityIn,
  sideTables,
  valuesIn,
  findHeaderRow,
  openingRows,
  rolesByHeader,
  type TableColumn,
} from "./columns";
import { checkTotals, checkValues, withPriceByValue } from "./reconcile";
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
  /** By row: the factor that the value column shows a price to need, such as 100 for an option. */
  readonly scales: ReadonlyMap<number, number>;
  /** What the table's own values and totals say against its other figures. These are among the notes too. */
  readonly mismatches: readonly Message[];
  /** Those of the notes that nobody should place orders without. */
  readonly onOrders?: readonly Message[];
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
  /** The places of columns that the call reads as a block, such as scenarios, and that are so not left unread. */
  readonly inBlocks?: ReadonlySet<number>;
  /** The history that the prices come from. What it has a price for is a security, even if it is named Cash. */
  readonly pricedBy?: Grid;
}

function chosenRoles(headers: readonly string[], { named = {}, settled = {} }: TableHints): Map<number, Role> {
  const byHeader = Object.entries(named).flatMap(([role, text]) =>
    columnsHeaded(headers, text).map((index) => [role, index] as const),
  );
  return new Map([...byHeader, ...Object.entries(settled)].map(([role, index]) => [index, role as Role]));
}

function keysOf(columns: readonly TableColumn[], history: Grid = []): KeyColumns {
  const placeOf = (role: Role) => columns.findIndex((column) => column.role === role);
  const quantity = quantityIn(columns);
  const price = columns[placeOf("prices")];
  return {
    name: placeOf("names"),
    // Cash and totals have a value too, but no quantity.
    price: (price?.figure === "value" ? quantity : price)?.index ?? -1,
    quantity: quantity?.index ?? -1,
    isHeld: quantity?.role !== undefined,
    forecast: Math.max(placeOf("future_prices"), placeOf("expected_returns")),
    forecastIsPrice: placeOf("future_prices") >= 0,
    weight: placeOf("weights"),
    isPriced: oncePerText((name) => history.some((cells) => cells.includes(name))),
    labels: columns.filter(({ header }) => roleOfHeader(header) === "names").map(({ index }) => index),
  };
}

function contentsOf(grid: Grid, firstRow: number, columns: readonly TableColumn[], rows: TableRows): ColumnContents {
  const { price } = keysOf(columns);
  const skipped = new Set(rows.skippedRows);
  const end = isOversized(grid, firstRow, price) ? firstRow : Math.min(rows.endRow, firstRow + MAX_SECURITIES);
  const isListed = (cells: readonly Cell[]) => (price < 0 ? filledLength(cells) > 0 : !isGap(cells[price]));
  const priced: number[] = [];
  for (let row = firstRow; row < end; row++) if (!skipped.has(row) && isListed(grid[row])) priced.push(row);
  const securities = priced.map((row) => grid[row]);
  const cash = rows.leftRows.filter(({ kind }) => kind === "cash").map(({ row }) => grid[row]);
  return {
    columns,
    rows: priced,
    cellsOf: (column) => cellsIn(securities, columns, column),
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

function cashIn(grid: Grid, columns: readonly TableColumn[], { leftRows }: TableRows): TableDetection["cash"] {
  const column = lastOf(valuesIn(columns))?.index ?? -1;
  return leftRows
    .filter(({ kind }) => kind === "cash")
    .flatMap(({ row }) => known(roughNumbers([grid[row][column]])).map((value) => ({ row, column, value })));
}

function withRows(grid: Grid, firstRow: number, columns: readonly TableColumn[], { pricedBy }: TableHints) {
  const rows = findRows(grid, firstRow, keysOf(columns, pricedBy));
  return { rows, contents: contentsOf(grid, firstRow, columns, rows) };
}

/** The rows of a table beside this one have nothing to do with its own, so it is read with those columns blank. */
function withoutSideTables(
  grid: Grid,
  hints: TableHints,
  tables: readonly number[][],
  headers: readonly string[],
): TableDetection {
  const foreign = new Set(tables.flat());
  const detection = detectTable(
    grid.map((cells) => cells.map((cell, index) => (foreign.has(index) ? null : cell))),
    hints,
  );
  const isGiven = (index: number) => hints.given?.has(optionFor(roleOfHeader(headers[index]) ?? "names"));
  const notes = tables
    .filter(
      (band) =>
        !band.slice(1).some(isGiven) &&
        !(hints.given?.has("group_limits") && roleOfHeader(headers[band[0]]) === "groups"),
    )
    .map(
      (band) =>
        `The table beside this one, headed ${listed(
          band.map((index) => `"${headers[index]}"`),
          4,
        )}, was not read. Given to an option of its own, it is matched by name.`,
    );
  return { ...detection, notes: [...detection.notes, ...notes] };
}

/** Finds a table's header, its securities and what each column is. What is unclear is reported, never thrown. */
export function detectTable(grid: Grid, hints: TableHints = {}): TableDetection {
  const { topRow = 0, named = {}, settled, given = new Set<string>() } = hints;
  const headerRow = settled ? 0 : findHeaderRow(grid, Object.values(named));
  const firstRow = headerRow + 1;
  const headers = Array.from({ length: widthOf(grid) }, (_, index) => cellText(grid[headerRow]?.[index]));
  const opening = openingRows(grid, firstRow).map((row) => grid[row]);
  const chosen = chosenRoles(headers, hints);
  const beside = sideTables(headers, opening).filter((band) => !band.some((index) => chosen.has(index)));
  if (beside.length > 0) return withoutSideTables(grid, hints, beside, headers);
  const headed = rolesByHeader(headers, opening, chosenRoles(headers, { named }), false);
  const byHeader = given.has("prices") ? headed : withPriceByValue(headed, opening);
  const first = withRows(grid, firstRow, byHeader, hints);
  const found = [...vetLotSize(first.contents), ...vetTargets(first.contents)];
  const columns = settled
    ? rolesByHeader(headers, opening, chosen, true).map((column, index) =>
        column.role === "prices" && byHeader[index].role === "prices" ? byHeader[index] : column,
      )
    : withVerdicts(byHeader, found);
  // Whether a row is complete depends on which column is the forecast.
  const keysChanged = JSON.stringify(keysOf(columns)) !== JSON.stringify(keysOf(byHeader));
  const { rows, contents } = keysChanged ? withRows(grid, firstRow, columns, hints) : first;
  const standing = found
    .filter(({ column, role, doubt }) => columns[column.index].role === (doubt ? undefined : role))
    .filter(({ column, role }) => !given.has(role ?? column.role ?? "volumes"));
  const { scales, notes: onValues } = checkValues({ ...contents, columns }, given);
  const mismatches = [...onValues, ...checkTotals(grid, { ...contents, columns }, rows, topRow)];
  const onOrders = [...mismatches, ...householdNotes({ ...contents, columns }, given)];
  const notes = [
    ...standing.flatMap(({ note, doubt }) => [note ?? (settled && doubt)]).filter((note) => note !== undefined),
    ...rowNotes(rows.leftRows, topRow),
    ...columnNotes(
      { ...contents, columns: columns.filter(({ role, index }) => role || !hints.inBlocks?.has(index)) },
      given,
      {
        explainsLotSize: standing.some(({ role }) => !role),
        isScaled: scales.size > 0,
      },
    ),
    ...onOrders,
  ];
  const verdict = verdictOn(columns, settled ? [] : standing);
  return {
    headerRow,
    firstRow,
    ...rows,
    ...verdict,
    cash: cashIn(grid, columns, rows),
    scales,
    mismatches,
    onOrders,
    notes,
  };
}
