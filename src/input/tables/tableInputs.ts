// The one way from a detected table to the inputs of a call, for formulas, the pane and the command.
import { type Message, option, phrase } from "../../model/message";
import { cellText, shorten } from "../cells/cell";
import { counted, fault, listed, rounded } from "../cells/fault";
import type { Cell, Grid, Input } from "../cells/grid";
import { hasPercentSign } from "../cells/numerals";
import { MAX_SECURITIES } from "../cells/sizeLimits";
import { lazyEvidence, parseNumber } from "../cells/values";
import { figureOf } from "../headers/figures";
import { optionFor, type Role, ROLE_LABELS, roleOfHeader, USUAL_SHARE } from "../headers/roles";
import { isGap } from "../ranges/contents";
import { readReturnsAsPrices } from "../ranges/perSecurity";
import { readSecurities } from "../ranges/securities";
import { weightsAsShares } from "../ranges/weights";
import { cellsIn, countsShares, quantityIn, type TableColumn, valuesIn } from "./columns";
import type { TableDetection } from "./detectTable";
import { isOversized } from "./rows";
import { readings } from "./totals";

const isDash = (cell: Cell) => /^[-–—]+$/.test(cellText(cell));

/** Under "Return, %", 12 is 12%; but a cell formatted as 12% holds 0.12 under the same header. */
export function asShares(input: Input, usual: number): Input {
  const cells = input.grid.map(([cell]) => cell);
  const evidence = lazyEvidence(() => cells);
  const bare = cells.map((cell) => (hasPercentSign(cell) ? 0 : parseNumber(cell, evidence)));
  const isLarge = (value = 0) => Math.abs(value) > usual;
  const large = bare.filter(isLarge).length / Math.max(1, bare.filter(Boolean).length);
  if (large <= 0.25) return input;
  if (large > 0.5) return { ...input, grid: bare.map((value, i) => [value ? rounded(value / 100, 15) : cells[i]]) };
  const row = bare.findIndex(isLarge);
  const value = bare[row] ?? 0;
  const problem = `found ${value}, which could mean ${value}% or ${rounded(100 * value)}%.`;
  throw fault(input, `${problem} Format the column as percentages and take the % out of its header.`, {
    row,
    column: 0,
  });
}

/** Some columns side by side, with their headers if asked. Rows that hold no security are blank, and so padding. */
export function blockInput(
  table: Input,
  detection: TableDetection,
  places: readonly number[],
  withHeader = false,
): Input {
  const { headerRow, firstRow, endRow, columns } = detection;
  const skipped = new Set(detection.skippedRows);
  const top = withHeader ? headerRow : firstRow;
  const [{ header, index }] = places.map((place) => columns[place]);
  return {
    name: table.name,
    argument: table.argument,
    title: places.length > 1 ? table.name : `${table.name} column ${header ? `"${shorten(header)}"` : index + 1}`,
    origin: { row: (table.origin?.row ?? 0) + top, column: (table.origin?.column ?? 0) + index },
    grid: table.grid
      .slice(top, endRow)
      .map((cells, i) => places.map((place) => (skipped.has(top + i) ? null : cells[place]))),
  };
}

const QUOTED_AS_PRICES: readonly Role[] = ["prices", "future_prices", "low_prices", "high_prices"];

/**
 * The numbers of a column that leaves "$99.875" open. Its row's value over its quantity settles a price, and failing
 * that the decimal mark of the table's other amounts does.
 */
function settledInTable(
  rows: Grid,
  { columns }: TableDetection,
  own: readonly Cell[],
  isPrice: boolean,
): (number | undefined)[] {
  const evidence = lazyEvidence(() => own);
  const amounts = columns.filter(({ role, figure }) => (role ? QUOTED_AS_PRICES.includes(role) : figure === "value"));
  const inTable = lazyEvidence(() => rows.flatMap((cells) => amounts.map(({ index }) => cells[index])));
  const [quantity, values] = [quantityIn(columns), valuesIn(columns)];
  return own.map((cell, i) => {
    const plain = parseNumber(cell, evidence);
    if (plain !== undefined || evidence()) return plain;
    const [count] = readings(quantity && rows[i][quantity.index]);
    const worths = values.map(({ index }) => parseNumber(rows[i][index], inTable) ?? NaN);
    const fits = (price: number) => worths.some((worth) => Math.abs((count * price) / worth - 1) < 0.1);
    return (isPrice ? readings(cell).find(fits) : undefined) ?? parseNumber(cell, inTable);
  });
}

/** A column of prices as money for a quantity of 1. A cell that means what it says stays as it is. */
function asMoney(table: Input, detection: TableDetection, column: TableColumn): Input {
  const { firstRow, endRow, scales, columns } = detection;
  const input = blockInput(table, detection, [column.index]);
  const skipped = new Set(detection.skippedRows);
  const rows = table.grid.slice(firstRow, endRow).map((cells, i) => (skipped.has(firstRow + i) ? [] : cells));
  const own = cellsIn(rows, columns, column);
  const evidence = lazyEvidence(() => own);
  const numbers = settledInTable(rows, detection, own, column.role === "prices");
  const grid = own.map((cell, i) => {
    const [number, scale] = [numbers[i], scales.get(firstRow + i)];
    if (number && scale) return [rounded(number * scale, 15)];
    return [number && parseNumber(cell, evidence) === undefined ? number : (cell ?? null)];
  });
  return { ...input, grid };
}

/** One column, with what its header and the rest of the table say of its unit applied. */
export function columnInput(table: Input, detection: TableDetection, column: TableColumn): Input {
  const { index, header, role } = column;
  if (role && QUOTED_AS_PRICES.includes(role)) return asMoney(table, detection, column);
  const input = blockInput(table, detection, [index]);
  if (role === "weights" || role === "benchmark") {
    const cash = detection.leftRows.filter(({ kind }) => kind === "cash").map(({ row }) => table.grid[row][index]);
    return weightsAsShares(input, header, cash);
  }
  // Only a contract has a multiplier.
  if (role === "volumes" && figureOf(header) === "multiplier") {
    return { ...input, grid: input.grid.map(([cell]) => [isGap(cell) ? 1 : cell]) };
  }
  // A broker shows a dash for a security that is not held.
  if (role === "held_shares") return { ...input, grid: input.grid.map(([cell]) => [isDash(cell) ? null : cell]) };
  const usual = role && header.includes("%") ? USUAL_SHARE[role] : undefined;
  return usual ? asShares(input, usual) : input;
}

export type ColumnInputs = Partial<Record<Role, Input>>;

/** The columns that give one argument or option. */
export interface Feed {
  readonly name: string;
  readonly places: readonly number[];
  /** Whether they hold expected returns in place of future prices. */
  readonly holdsReturns?: boolean;
  /** Whether they are a block, which is read with its headers. */
  readonly withHeader?: boolean;
}

/** A feed for each column whose role no other column claims. */
export function feedsOf({ columns, conflicts }: TableDetection): Feed[] {
  return columns.flatMap(({ index, role }) =>
    role && !conflicts.some((conflict) => conflict.role === role)
      ? { name: optionFor(role), places: [index], holdsReturns: role === "expected_returns" }
      : [],
  );
}

/** Columns that most models do without: two of a kind are left out, and missed only by a model that needs one. */
const INCIDENTAL: readonly Role[] = ["low_prices", "high_prices", "weights", "direction", "lots", "benchmark"];

const LOT_COUNTS: readonly Role[] = ["min_lots", "max_lots"];
const COUNTS: readonly Role[] = ["volumes", "lots", "held", "held_shares", ...LOT_COUNTS];

/** A column of counts has no decimals to settle its "1,000" by, so the prices may do it. */
function settledBy(prices: Input, counts: Input): Input {
  const cellsOf =
    ({ grid }: Input) =>
    () =>
      grid.map(([cell]) => cell);
  const evidence = lazyEvidence(cellsOf(counts), lazyEvidence(cellsOf(prices)));
  return { ...counts, grid: counts.grid.map(([cell]) => [parseNumber(cell, evidence) ?? cell]) };
}

/** "The headers are A, B and C." */
export function headersFound({ columns }: TableDetection): string {
  const headers = columns.filter(({ header }) => header).map(({ header }) => `"${header}"`);
  return headers.length > 0 ? `The headers are ${listed(headers, 12)}.` : "There is no header row.";
}

export function missingColumn(table: Input, detection: TableDetection, role: Role, hint: Message = ""): Error {
  const { headerRow } = detection;
  const label = ROLE_LABELS[role];
  const wanted =
    role === "future_prices" ? '"Future price", "Target price", "Expected return" or "Target weight"' : `"${label}"`;
  const sideways = table.grid.some((cells, row) => row !== headerRow && roleOfHeader(cells[0]) === role);
  const advice = sideways
    ? "The headers must run along a row: wrap the range in TRANSPOSE."
    : phrase`Head one ${wanted}, or name its header as ${option(role)}.${hint} ${headersFound(detection)}`;
  return fault(
    table,
    phrase`no column gives the ${label.toLowerCase()}. ${advice}`,
    headerRow < 0 ? {} : { row: headerRow },
  );
}

function checkDetection(table: Input, detection: TableDetection): void {
  const { headerRow, columns, conflicts, doubts, firstRow, endRow } = detection;
  if (conflicts.length > 0) {
    const [{ role, columns: places }] = conflicts;
    const rivals = listed(places.map((index) => `"${shorten(columns[index].header)}" (column ${index + 1})`));
    const remedy = phrase`Rename all but one, or name the right one as ${option(optionFor(role))}.`;
    throw fault(table, phrase`${rivals} could each be the ${ROLE_LABELS[role].toLowerCase()}. ${remedy}`, {
      row: headerRow,
      column: places[1],
    });
  }
  if (doubts.length > 0) throw fault(table, doubts[0].problem, { row: headerRow, column: doubts[0].column });
  if (endRow <= firstRow) throw fault(table, "found no securities below the header; at least one is needed.");
  if (
    isOversized(
      table.grid,
      firstRow,
      columns.findIndex(({ role }) => role === "prices"),
    )
  ) {
    const most = counted(MAX_SECURITIES, "security", "securities");
    throw fault(table, `found ${counted(endRow - firstRow, "row")}; at most ${most} can be solved at once.`);
  }
  const hasLots = columns.some(({ role }) => role === "volumes");
  const inShares =
    hasLots && columns.find(({ role, header }) => role && LOT_COUNTS.includes(role) && countsShares(header));
  if (inShares && !inShares.isChosen) {
    const problem = `"${shorten(inShares.header)}" counts shares, but lots are needed. Divide it by the lot size and rename it.`;
    throw fault(table, problem, { row: headerRow, column: inShares.index });
  }
}

/** Holdings that are not read still show what the values are for. */
const figureLeft = ({ role, figure }: TableColumn) => (role === "held_shares" || role === "held" ? "quantity" : figure);

/** The detection of a table that has only some of its roles. */
export function keeping(detection: TableDetection, isKept: (role: Role) => boolean): TableDetection {
  return {
    ...detection,
    columns: detection.columns.map((column) =>
      !column.role || isKept(column.role) ? column : { ...column, role: undefined, figure: figureLeft(column) },
    ),
    conflicts: detection.conflicts.filter(({ role }) => isKept(role)),
    doubts: detection.doubts.filter(({ role }) => isKept(role)),
  };
}

/** Beside a multiplier, a broker's quantity counts contracts. */
function inShares({ columns }: TableDetection, { held_shares: held, volumes }: ColumnInputs): Input | undefined {
  const headerOf = (wanted: Role) => columns.find(({ role }) => role === wanted)?.header ?? "";
  if (!held || !volumes || figureOf(headerOf("volumes")) !== "multiplier" || countsShares(headerOf("held_shares")))
    return held;
  const times = (count: Cell, size: Cell) =>
    typeof count === "number" && typeof size === "number" ? count * size : count;
  return { ...held, grid: held.grid.map(([count], i) => [times(count, volumes.grid[i][0])]) };
}

/** Every column that has a role, as the input that it stands for. What leaves a role unclear is refused. */
export function columnInputs(table: Input, detection: TableDetection): ColumnInputs {
  checkDetection(table, detection);
  const inputs: ColumnInputs = {};
  for (const column of detection.columns) if (column.role) inputs[column.role] = columnInput(table, detection, column);
  for (const role of COUNTS) inputs[role] &&= settledBy(inputs.prices ?? inputs[role], inputs[role]);
  const volumes = inputs.volumes ?? { name: table.name, argument: table.argument, grid: [[1]] };
  return { ...inputs, held_shares: inShares(detection, inputs), volumes };
}

/** With future prices worked out from the expected returns, where the table has those. */
export function withFuturePrices(inputs: ColumnInputs): ColumnInputs {
  const { prices, names, expected_returns: returns, future_prices: given } = inputs;
  if (!prices || !returns || given) return inputs;
  const future = readReturnsAsPrices(returns, readSecurities(prices, names));
  return { ...inputs, future_prices: { ...returns, grid: returns.grid.map((_, i) => [future[i] ?? 0]) } };
}

/** A table's columns when its model is not yet known. */
export function tableInputs(table: Input, detection: TableDetection): ColumnInputs {
  if (detection.missing.includes("prices")) throw missingColumn(table, detection, "prices");
  const isDropped = (role: Role) =>
    INCIDENTAL.includes(role) && detection.conflicts.some((conflict) => conflict.role === role);
  return withFuturePrices(
    columnInputs(
      table,
      keeping(detection, (role) => !isDropped(role)),
    ),
  );
}
