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
import { blockOf, type CellReader, cellReader, holdsLabels } from "../ranges/block";
import { factorBetween, known, median, mostly, roughNumbers } from "../ranges/contents";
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
const TERMS = ["volumes", "fx_rate", "fee_rate", "fee_fixed", "fee_min", "min_trade"] as const;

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

/**
 * Where no header says when lots were acquired: the column in which the lots under a total have dates, even that of the
 * symbols, or else a "Date" that is not the same for all rows.
 */
function datesAmong({ detection, rows, of }: ColumnFinder): Column | undefined {
  const columns = detection.columns.map(of);
  const lots = detection.leftRows.filter(({ kind }) => kind === "tax lot").map(({ row }) => row);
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

/** Looks columns up by their role, by their figure, or by the option that gives them. */
class ColumnFinder {
  readonly columns: readonly TableColumn[];
  readonly rows: readonly number[];
  private readonly places: ReadonlyMap<string, number[]>;

  constructor(
    private readonly inputs: CallInputs,
    readonly input: Input,
    readonly detection: TableDetection,
  ) {
    const { columns, firstRow, endRow } = detection;
    this.columns = columns;
    this.rows = Array.from({ length: Math.max(0, endRow - firstRow) }, (_, k) => firstRow + k);
    this.places = namedPlaces(inputs.typed, detection);
  }

  readonly of = (own: TableColumn): Column => ({ ...columnIn(this.input, own.index), own });

  readonly isText = ({ index }: TableColumn): boolean => {
    const { grid } = this.input;
    return holdsLabels(openingRows(grid, this.detection.firstRow).map((row) => grid[row][index]));
  };

  first([own]: readonly (TableColumn | undefined)[]): Column | undefined {
    return own && this.of(own);
  }

  given(name: ParameterName): Column | undefined {
    const [place, range] = [this.places.get(name)?.[0], this.inputs.typed.get(name)];
    return place === undefined
      ? range && columnBeside(range, this.input, this.detection)
      : this.of(this.columns[place]);
  }

  withRole(role: Role): TableColumn[] {
    return this.columns.filter((column) => column.role === role);
  }

  /** Those that are not blank, the surest first. */
  withFigure(figure: Figure): TableColumn[] {
    const isFilled = ({ index }: TableColumn) => this.rows.some((row) => !isBlank(this.input.grid[row][index]));
    const found = this.columns.filter((column) => figureOf(column.header) === figure && isFilled(column));
    const headers = found.map(({ header }) => header);
    return [...found.splice(placeOfFigure(headers, figure), 1), ...found];
  }

  numbers(column?: Column): number[] {
    return roughNumbers(this.rows.map((row) => column?.cell(row)));
  }

  lacking(what: string, header: string, option: string): PortError {
    const { headerRow } = this.detection;
    const problem = phrase`no column gives ${what}. Head one ${header}, or name its header as ${typed(option)}.`;
    return fault(
      this.input,
      phrase`${problem} ${headersFound(this.detection)}`,
      headerRow < 0 ? {} : { row: headerRow },
    );
  }
}

function labelColumns(
  finder: ColumnFinder,
  classHeader?: string,
): Pick<PositionsTable, "names" | "accounts" | "classes"> {
  const { columns, of } = finder;
  const accounts = finder.withFigure("account");
  const others = columns.filter((column) => !accounts.includes(column));
  const symbol =
    finder.given("names") ?? finder.first([others.find(({ role }) => role === "names") ?? others.find(finder.isText)]);
  if (!symbol) throw finder.lacking("the symbols", '"Symbol"', "names");
  const otherNames = columns.filter((column) => column !== symbol.own && roleOfHeader(column.header) === "names");
  const holdsGroups = ({ header }: TableColumn) =>
    roleOfHeader(header) === "groups" || labelKey(header) === classHeader;
  const classes = new Set([...finder.withFigure("class"), ...columns.filter(holdsGroups)]);
  const chosen = finder.given("groups");
  return {
    names: [symbol, ...otherNames.map(of)],
    accounts: accounts.map(of),
    classes: chosen ? [chosen] : [...classes].map(of),
  };
}

type Amounts = Pick<PositionsTable, "quantity" | "price" | "value">;

function amountColumns(finder: ColumnFinder): Amounts {
  const values = finder.columns.filter(({ figure }) => figure === "value");
  const counts = [
    ...finder.withRole("held_shares"),
    ...finder.columns.filter((column) => column.figure === "quantity" && !finder.isText(column)),
  ];
  const price =
    finder.given("prices") ?? finder.first(finder.withRole("prices").filter((column) => !values.includes(column)));
  // An "Amount" with no price beside it is money.
  const isMoney = !price && values.length === 0 && /amount|holding/i.test(counts[0]?.header ?? "");
  const quantity = finder.given("held_shares") ?? finder.first(isMoney ? [] : counts);
  // Of several columns of values, the last is in the account's own currency.
  const value = finder.first(isMoney ? counts : [lastOf(values)]);
  if (!quantity && !value) throw finder.lacking("what is held", '"Quantity" or "Value"', "held_shares");
  return { quantity, price, value };
}

/** A bare "Lot" may number the tax lots, and a "Volume" is the day's turnover, unless they are in tens or hundreds. */
function termColumns(finder: ColumnFinder): Pick<PositionsTable, "terms"> & { note?: Message } {
  const sizesIn = (column: TableColumn) => known(finder.numbers(finder.of(column)));
  const isLotSize = (column: TableColumn) => {
    const rank = column.figure === "multiplier" ? 0 : matchHeader(column.header)?.rank;
    return (
      rank === 0 || (rank === 1 && sizesIn(column).every((size) => size === 1 || (size % 10 === 0 && size <= 10_000)))
    );
  };
  const found = (term: Term) => finder.withRole(term).filter((column) => term !== "volumes" || isLotSize(column));
  const terms = Object.fromEntries(TERMS.map((term) => [term, finder.given(term) ?? finder.first(found(term))]));
  const unread = terms.volumes ? undefined : finder.withRole("volumes").find((column) => sizesIn(column).length > 0);
  const advice = unread && phrase`If it is the lot size, add ${typed("volumes", unread.header)}.`;
  return { terms, note: advice && phrase`${quoted(unread)} was not read, so a lot is 1 share. ${advice}` };
}

/** A header that does not say whether it is for a share or for the row is told by which of the two it lies nearer. */
function costColumn(finder: ColumnFinder, { quantity, price, value }: Amounts) {
  const all = (["unit cost", "total cost", "cost"] as const)
    .flatMap((figure) => finder.withFigure(figure))
    .filter((column) => !finder.isText(column));
  // An average beside the cost of each row would hide the difference between lots.
  const own = all.find(({ header }) => !/av(erage|g)/i.test(header)) ?? all[0];
  if (!own) return { isCostPerShare: false };
  const [cost, figure] = [finder.of(own), figureOf(own.header)];
  if (figure === "unit cost" || /total|money|value/i.test(own.header))
    return { cost, isCostPerShare: figure === "unit cost" };
  const [costs, counts, prices, values] = [cost, quantity, price, value].map((column) => finder.numbers(column));
  const distance = (to: (k: number) => number) => median(costs.map((each, k) => factorBetween(each, to(k))));
  const fromPrices = distance((k) => prices[k] || values[k] / counts[k]);
  const isCostPerShare =
    (figure === "cost" ? 1 : DOUBT_OF_TOTAL) * fromPrices < distance((k) => values[k] || prices[k] * counts[k]);
  const reading = isCostPerShare
    ? 'a share. If it is for the row, head it "Total cost"'
    : 'the row. If it is for a share, head it "Cost per share"';
  const isWorthSaying = isCostPerShare || (figure === "cost" && fromPrices > 0);
  return {
    cost,
    isCostPerShare,
    note: isWorthSaying ? `${quoted(own)} is read as the cost of ${reading}.` : undefined,
  };
}

/** `weights` is the argument `targets`, if that is a header or a column. `classHeader` heads classes, if any column has it. */
export function readColumns(inputs: CallInputs, weights?: Input, classHeader?: string): PositionsTable {
  const input = inputs.need("positions");
  const header = weights && isSingle(weights) ? cellText(weights.grid[0][0]) : undefined;
  const named = { ...namedHeaders(inputs.typed), ...(header && { weights: header }) };
  const elsewhere = ["fx_rate", ...(named.prices ? [] : ["prices"])].filter((name) => inputs.typed.has(name));
  const detection = detectTable(input.grid, { named, given: new Set(elsewhere) });
  const finder = new ColumnFinder(inputs, input, detection);
  const clear = keeping(detection, (role) => READ_ROLES.includes(role) && !inputs.typed.has(role));
  // It refuses a header that two columns could answer to.
  if (clear.conflicts.length > 0) columnInputs(input, clear);
  const labels = labelColumns(finder, classHeader);
  const amounts = amountColumns(finder);
  const { terms, note: onLots } = termColumns(finder);
  const { note: onCost, ...costs } = costColumn(finder, amounts);
  return {
    input,
    detection,
    ...labels,
    ...amounts,
    ...costs,
    acquired: finder.first(finder.withFigure("acquired")) ?? datesAmong(finder),
    currency: finder.first(finder.withFigure("currency")),
    weight:
      weights &&
      (header === undefined
        ? columnBeside(weights, input, detection)
        : finder.of(finder.columns[targetsPlace(weights, detection)])),
    terms,
    countsContracts: terms.volumes?.own?.figure === "multiplier" && !countsShares(amounts.quantity?.own?.header ?? ""),
    notes: [...detection.mismatches, onLots, onCost].filter((note) => note !== undefined),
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
