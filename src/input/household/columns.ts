// The columns of a table of positions, each found by its header or given by an option.
import type { ParameterName } from "../../contract/declarations";
import type { PortError } from "../../model/errors";
import { type Message, phrase, typed } from "../../model/message";
import type { ColumnReading } from "../../results/inputs";
import type { CallInputs } from "../call/inputs";
import { namedHeaders, namedPlaces } from "../call/namedColumns";
import { cellText, describeCell, isBlank, labelKey, saysNoData } from "../cells/cell";
import { isSerial } from "../cells/calendar";
import { parseDate } from "../cells/dates";
import { counted, fault } from "../cells/fault";
import { type Cell, type Input, lastOf, widthOf } from "../cells/grid";
import { isSingle, type NumberRule } from "../cells/values";
import { type Figure, figureOf, placeOfFigure } from "../headers/figures";
import { matchHeader, type Role, roleOfHeader } from "../headers/roles";
import { blockOf, type CellReader, cellReader, holdsLabels, holdsNumber } from "../ranges/block";
import { factorBetween, median, mostly, roughNumbers } from "../ranges/contents";
import { columnsHeaded, countsShares, openingRows, quoted, type TableColumn } from "../tables/columns";
import { detectTable, type TableDetection } from "../tables/detectTable";
import { columnInputs, headersFound, keeping } from "../tables/tableInputs";

/** Cells by the row of the table that they belong to. */
export interface Column {
  /** Absent where an option gives the cells. */
  readonly own?: TableColumn;
  /** Whether one number stands for all rows. */
  readonly isUniform: boolean;
  cell(row: number): Cell;
  /** A blank or a dash is 0. */
  number(row: number, rule: NumberRule, security: string): number;
  fault(row: number, problem: Message, security?: string): PortError;
}

export function columnIn(input: Input, index: number, rowOf = (row: number) => row): Column {
  let read: CellReader | undefined;
  const cell = (row: number) => input.grid[rowOf(row)]?.[index];
  const isDash = (row: number) => saysNoData(cell(row)) && !cellText(cell(row)).startsWith("#");
  return {
    isUniform: isSingle(input),
    cell,
    number: (row, rule, security) =>
      isDash(row) ? 0 : (read ??= cellReader(blockOf(input)))(rowOf(row), index, rule, security),
    fault: (row, problem, security) => fault(input, problem, { row: rowOf(row), column: index, security }),
  };
}

/** What each order needs besides a price. A column of the table or an option may give them. */
export const TERMS = ["volumes", "fx_rate", "fee_rate", "fee_fixed", "fee_min", "min_trade"] as const;

type Term = (typeof TERMS)[number];

export interface PositionsTable {
  readonly input: Input;
  readonly detection: TableDetection;
  /** The symbol, and then any other column that names a security. */
  readonly names: readonly Column[];
  /** The surest first. */
  readonly accounts: readonly Column[];
  readonly classes: readonly Column[];
  readonly quantity?: Column;
  readonly price?: Column;
  readonly value?: Column;
  readonly cost?: Column;
  readonly isCostPerShare: boolean;
  readonly acquired?: Column;
  readonly currency?: Column;
  /** Where `targets` is one of its headers, or a column beside it. */
  readonly weight?: Column;
  readonly terms: Partial<Record<Term, Column>>;
  /** Whether the quantity counts contracts, each of a lot. */
  readonly countsContracts: boolean;
  readonly notes: readonly Message[];
}

/** An option's cells: one for all rows, or a range beside the table or beside its rows. */
function columnBeside(range: Input, table: Input, { firstRow, endRow }: TableDetection): Column {
  if (isSingle(range)) return columnIn(range, 0, () => 0);
  const [height, whole] = [range.grid.length, table.grid.length];
  const top = height === whole ? 0 : [whole - firstRow, endRow - firstRow].includes(height) ? firstRow : undefined;
  if (top !== undefined && widthOf(range.grid) === 1) return columnIn(range, 0, (row) => row - top);
  const found = `found ${counted(height, "row")} by ${counted(widthOf(range.grid), "column")}`;
  throw fault(range, `${found}; a column as long as the positions is needed, or one of their headers.`);
}

/** "Cost basis" is nearly always for the row, so its figures must point this many times more clearly to a share. */
const DOUBT_OF_TOTAL = 8;

/** Whether costs lie nearer to the prices than to the values. */
function liesNearPrices(
  cells: (column?: Column) => number[],
  [cost, quantity, price]: (Column | undefined)[],
  doubt: number,
) {
  const [costs, quantities, prices] = [cost, quantity, price].map(cells);
  const distance = (of: (k: number) => number) => median(costs.map((each, k) => factorBetween(each, of(k))));
  return doubt * distance((k) => prices[k]) < distance((k) => prices[k] * quantities[k]);
}

/**
 * Where no header says when lots were acquired: the column in which the lots under a total have dates, even that of the
 * symbols, or else a "Date" that is not the same for all rows.
 */
function datesAmong(
  columns: readonly Column[],
  { leftRows }: TableDetection,
  rows: readonly number[],
): Column | undefined {
  const lots = leftRows.filter(({ kind }) => kind === "tax lot").map(({ row }) => row);
  const isDate = (cell: Cell, header = "") =>
    typeof cell === "number" ? isSerial(cell) && /^(open|symbol|ticker)/i.test(header) : parseDate(cell);
  const ofLots = columns.find(({ cell, own }) => mostly(lots, (row) => isDate(cell(row), own?.header)));
  const isLot = new Set(lots);
  if (ofLots) return { ...ofLots, cell: (row) => (isLot.has(row) ? ofLots.cell(row) : null) };
  const varies = ({ cell }: Column) => new Set(rows.map((row) => cellText(cell(row))).filter(Boolean)).size > 1;
  return columns.find((column) => /^date$/i.test(column.own?.header ?? "") && varies(column));
}

function targetsPlace(targets: Input, detection: TableDetection): number {
  const cell = targets.grid[0][0];
  const headers = detection.columns.map(({ header }) => header);
  const [place, rival] = columnsHeaded(headers, cellText(cell));
  if (place !== undefined && rival === undefined) return place;
  const advice = 'give rows of a name and a weight, the header of one column of the positions, or "equal".';
  throw fault(targets, `found ${describeCell(cell)}; ${advice} ${headersFound(detection)}`, { row: 0, column: 0 });
}

const READ_ROLES: readonly Role[] = ["prices", "held_shares", ...TERMS.filter((term) => term !== "volumes")];

/** `weights` is the argument `targets`, if that is a header or a column. `classHeader` heads a column of classes, if any has it. */
export function readColumns(inputs: CallInputs, weights?: Input, classHeader?: string): PositionsTable {
  const input = inputs.need("positions");
  const named = {
    ...namedHeaders(inputs.typed),
    ...(weights && isSingle(weights) && { weights: cellText(weights.grid[0][0]) }),
  };
  const elsewhere = ["fx_rate", ...(named.prices ? [] : ["prices"])].filter((name) => inputs.typed.has(name));
  const detection = detectTable(input.grid, { named, given: new Set(elsewhere) });
  const { columns, headerRow, firstRow, endRow } = detection;
  const places = namedPlaces(inputs.typed, detection);
  const clear = keeping(detection, (role) => READ_ROLES.includes(role) && !inputs.isTyped(role as ParameterName));
  // It refuses a header that two columns could answer to.
  if (clear.conflicts.length > 0) columnInputs(input, clear);

  const of = (own: TableColumn): Column => ({ ...columnIn(input, own.index), own });
  const rows = Array.from({ length: Math.max(0, endRow - firstRow) }, (_, k) => firstRow + k);
  const cellsOf = ({ index }: TableColumn) => rows.map((row) => input.grid[row][index]);
  const opening = openingRows(input.grid, firstRow);
  const isText = (column: TableColumn) => holdsLabels(opening.map((row) => input.grid[row][column.index]));
  const given = (name: ParameterName): Column | undefined => {
    const [place, range] = [places.get(name)?.[0], inputs.typed.get(name)];
    return place === undefined ? range && columnBeside(range, input, detection) : of(columns[place]);
  };
  const first = (found: readonly (TableColumn | undefined)[]) => found[0] && of(found[0]);
  const withRole = (role: Role) => columns.filter((column) => column.role === role);
  const withField = (figure: Figure) => {
    const found = columns.filter((column) => figureOf(column.header) === figure && !cellsOf(column).every(isBlank));
    const surest = placeOfFigure(
      found.map(({ header }) => header),
      figure,
    );
    return [...found.splice(surest, 1), ...found];
  };

  const holdsGroups = ({ header }: TableColumn) =>
    roleOfHeader(header) === "groups" || labelKey(header) === classHeader;
  const classes = [...new Set([...withField("class"), ...columns.filter(holdsGroups)])];
  const accounts = withField("account");
  const known = columns.filter(({ header }) => roleOfHeader(header) === "names");
  const others = columns.filter((column) => !accounts.includes(column));
  const symbol = others.find(({ role }) => role === "names") ?? others.find(isText);
  const name = given("names") ?? first([symbol]);
  const values = columns.filter((column) => column.figure === "value");
  const counts = [
    ...withRole("held_shares"),
    ...columns.filter((column) => column.figure === "quantity" && !isText(column)),
  ];
  const price = given("prices") ?? first(withRole("prices").filter((column) => !values.includes(column)));
  // An "Amount" with no price beside it is money.
  const isMoney = !price && values.length === 0 && /amount|holding/i.test(counts[0]?.header ?? "");
  const quantity = given("held_shares") ?? first(isMoney ? [] : counts);
  // Of several columns of values, the last is in the account's own currency.
  const value = first(isMoney ? counts : [lastOf(values)]);
  if (!name || !(value ?? quantity)) {
    const [what, remedy] = name
      ? ["what is held", phrase`"Quantity" or "Value", or name its header as ${typed("held_shares")}`]
      : ["the symbols", phrase`"Symbol", or name its header as ${typed("names")}`];
    const problem = phrase`no column gives ${what}. Head one ${remedy}. ${headersFound(detection)}`;
    throw fault(input, problem, headerRow < 0 ? {} : { row: headerRow });
  }

  // Among tax lots a bare "Lot" is their number, and "Volume" is the day's turnover.
  const sizes = withRole("volumes").filter(
    ({ header, figure }) => figure === "multiplier" || matchHeader(header)?.rank === 0,
  );
  const terms = Object.fromEntries(
    TERMS.map((term) => [term, given(term) ?? first(term === "volumes" ? sizes : withRole(term))]),
  );
  const unread = withRole("volumes").find((column) => !terms.volumes && cellsOf(column).some(holdsNumber));

  // An average beside the cost of each row would hide the difference between lots.
  const costs = (["unit cost", "total cost", "cost"] as const).flatMap(withField).filter((column) => !isText(column));
  const cost = first([costs.find((column) => !/av(erage|g)/i.test(column.header)) ?? costs[0]]);
  const kind = cost?.own && figureOf(cost.own.header);
  const numbers = (column?: Column) => roughNumbers(rows.map((row) => column?.cell(row)));
  const isVague = kind === "cost" || (kind === "total cost" && !/total|money|value/i.test(cost?.own?.header ?? ""));
  const isCostPerShare = isVague
    ? liesNearPrices(numbers, [cost, quantity, price], kind === "cost" ? 1 : DOUBT_OF_TOTAL)
    : kind === "unit cost";
  const notes = [
    unread &&
      phrase`${quoted(unread)} was not read, so a lot is 1 share. If it is the lot size, add ${typed("volumes", unread.header)}.`,
    cost?.own &&
      isVague &&
      (kind === "cost" || isCostPerShare) &&
      `${quoted(cost.own)} is read as the cost of ${isCostPerShare ? 'a share. If it is for the row, head it "Total cost"' : 'the row. If it is for a share, head it "Cost per share"'}.`,
  ];
  const group = given("groups");
  return {
    input,
    detection,
    names: [name, ...known.filter((column) => column !== name.own).map(of)],
    accounts: accounts.map(of),
    classes: group ? [group] : classes.map(of),
    quantity,
    price,
    value,
    cost,
    isCostPerShare,
    acquired: first(withField("acquired")) ?? datesAmong(columns.map(of), detection, rows),
    currency: first(withField("currency")),
    weight:
      weights &&
      (isSingle(weights) ? of(columns[targetsPlace(weights, detection)]) : columnBeside(weights, input, detection)),
    terms,
    countsContracts: terms.volumes?.own?.figure === "multiplier" && !countsShares(quantity?.own?.header ?? ""),
    notes: [...detection.mismatches, ...notes.flatMap((note) => (note ? [note] : []))],
  };
}

/** What each column was taken for. */
export function columnsRead(table: PositionsTable): ColumnReading[] {
  const uses: [string, readonly (Column | undefined)[]][] = [
    ["symbol", table.names.slice(0, 1)],
    ["other name", table.names],
    ["account", table.accounts],
    ["class", table.classes],
    ["quantity", [table.quantity]],
    ["price", [table.price]],
    ["value", [table.value]],
    [table.isCostPerShare ? "cost of a share" : "cost of the row", [table.cost]],
    ["date acquired", [table.acquired]],
    ["currency", [table.currency]],
    ["target", [table.weight]],
    ...TERMS.map((term): [string, (Column | undefined)[]] => [term, [table.terms[term]]]),
  ];
  return table.detection.columns.map(({ index, header }) => {
    const [usedAs] = uses.find(([, found]) => found.some((column) => column?.own?.index === index)) ?? [];
    return usedAs ? { index, header, usedAs } : { index, header, why: "A rebalance does not use it." };
  });
}
