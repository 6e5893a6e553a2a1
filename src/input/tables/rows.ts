// Tells the securities of a table from totals, cash, remarks and whatever stands below it.
import { cellText, isBlank, saysNoData } from "../cells/cell";
import { parseDate } from "../cells/dates";
import { listed } from "../cells/fault";
import type { Cell, Grid } from "../cells/grid";
import { isUnit } from "../cells/numerals";
import { MAX_SECURITIES } from "../cells/sizeLimits";
import { isNothing } from "../cells/values";
import { figureOf } from "../headers/figures";
import { isTickerLike } from "../headers/historyFields";
import { roleOfHeader } from "../headers/roles";
import { mentionsTotal, saysCash, saysExtreme, saysPast, saysSetting, saysTotal } from "../headers/rowLabels";
import { holdsNumber } from "../ranges/block";
import { isGap } from "../ranges/contents";
import { filledLength, isHeading } from "../ranges/line";
import { taxLotsAmong } from "./taxLots";
import { isPlainTotal, readings, RunningSums, sumsUp } from "./totals";

export type SkipKind =
  | "total"
  | "cash"
  | "unpriced"
  | "untradable"
  | "tax lot"
  | "header"
  | "remark"
  | "footer"
  | "second table"
  | "below total";

/** A filled row below the header that holds no security. */
export interface LeftRow {
  readonly row: number;
  readonly label: string;
  readonly kind: SkipKind;
  /** For a tax lot: the row of its position's total. */
  readonly of?: number;
  /** For a second table: one past its last row, if the securities go on below it. */
  readonly end?: number;
  /** Whether it has what a security would have, so that the user must be told. */
  readonly couldBeSecurity: boolean;
}

export interface TableRows {
  /** One past the last security. */
  readonly endRow: number;
  /** The rows before `endRow` that hold none. */
  readonly skippedRows: readonly number[];
  /** Those, and the rows after it. A second table is listed by its header alone. */
  readonly leftRows: readonly LeftRow[];
}

/** The columns that show what a row is; -1 for one that the table lacks. */
export interface KeyColumns {
  readonly name: number;
  readonly price: number;
  readonly forecast: number;
  /** False for an expected return. */
  readonly forecastIsPrice: boolean;
  readonly weight: number;
  readonly quantity: number;
  /** Whether the quantities are read as holdings. */
  readonly isHeld: boolean;
  /** Whether a price comes from elsewhere for this name, which is then a security's. */
  readonly isPriced: (name: string) => boolean;
  /** Every column that names or describes a security. */
  readonly labels: readonly number[];
}

type Row = readonly Cell[];

const filledIn = (cells: Row) => cells.filter((cell) => !isBlank(cell));

const labelOf = (cells: Row, { name }: KeyColumns): string =>
  cellText(name >= 0 && !isBlank(cells[name]) ? cells[name] : cells.find(isHeading));

/** Whether the row has all that the table gives for a security. */
function isComplete(cells: Row, { name, price, forecast }: KeyColumns): boolean {
  const isListed =
    price < 0
      ? !isBlank(cells[name]) && filledIn(cells).length >= Math.min(2, cells.length)
      : readings(cells[price]).length > 0;
  return isListed && (forecast < 0 || !isBlank(cells[forecast]));
}

/** Cash has no price, or neither a forecast nor a weight. With both, it is a security like any other. */
function isCash(cells: Row, keys: KeyColumns): boolean {
  const { price, forecast, weight, labels } = keys;
  const label = labelOf(cells, keys);
  if (isGap(cells[price >= 0 ? price : forecast]))
    return (saysCash(label) || labels.some((column) => saysCash(cells[column]))) && !keys.isPriced(label);
  if (price < 0 || !isGap(cells[forecast >= 0 ? forecast : weight])) return false;
  // A money fund has a price of 1. Any other figure is the amount, unless CASH is a ticker.
  if (readings(cells[price])[0] === 1) return cells.some(saysCash);
  return forecast >= 0 && saysCash(label) && label !== "CASH" && !label.includes(" ");
}

/** A dash or "n/a" for the price, and nothing that would need one. */
const isUnpriced = (cells: Row, { price, forecast, weight }: KeyColumns): boolean =>
  saysNoData(cells[price]) && isGap(cells[forecast]) && (forecast >= 0 || isGap(cells[weight]));

/** A holding that is worthless or short, of which nothing is asked. */
function isUntradable(cells: Row, { price, forecast, weight, quantity, isHeld }: KeyColumns): boolean {
  const [held] = readings(cells[quantity]);
  if (!held || price < 0 || !isGap(cells[forecast]) || !isGap(cells[weight])) return false;
  return isNothing(cells[price]) || (held < 0 && isHeld);
}

/** A section title, a footnote, or a row of units. */
function isRemark(cells: Row, { name, price }: KeyColumns, belowAll: boolean): boolean {
  if (roleOfHeader(cells[price]) === "prices") return false;
  if (isUnit(cellText(cells[price])) && !cells.some((cell) => readings(cell).length > 0)) return true;
  // Without names, a word among the prices could as well be a bad price.
  if (name < 0 && !belowAll && !isBlank(cells[price])) return false;
  const filled = filledIn(cells);
  if (belowAll && filled.length < 3 && cellText(cells[price]).split(" ").length > 3) return true;
  // Where the prices come from elsewhere, a ticker may stand alone beside a weight or a return of 0.
  if (price < 0 && isTickerLike(cellText(cells[name]))) return false;
  if (name >= 0 && !isBlank(cells[name])) return filled.length === 1;
  return filled.every((cell) => isHeading(cell) || isUnit(cellText(cell))) && (name >= 0 || filled.length === 1);
}

/** "Exported: 31/01/2024" or "Number of positions, 12". */
function isFooter(cells: Row): boolean {
  const [label, ...values] = filledIn(cells);
  return (
    values.length < 3 && isHeading(label) && (saysSetting(label) || (values.length > 0 && values.every(parseDate)))
  );
}

/** The header again, with the same roles in the same places. A section may put its title over the names. */
function repeatsHeader(cells: Row, header: Row, { name, price }: KeyColumns): boolean {
  if (!isHeading(cells[price < 0 ? name : price])) return false;
  if (header.every((cell, column) => cellText(cell) === cellText(cells[column]))) return true;
  return (
    roleOfHeader(cells[price]) === "prices" &&
    header.every((cell, column) => column === name || roleOfHeader(cell) === roleOfHeader(cells[column]))
  );
}

/** A row of different words over a row with numbers. Unless it is set apart, it must have words that head columns. */
function headsAnotherTable(cells: Row, next: Row, isSetApart: boolean): boolean {
  const words = filledIn(cells).map(cellText);
  if (words.length < 2 || new Set(words).size < words.length || !filledIn(cells).every(isHeading)) return false;
  if (words.some(isUnit)) return false;
  const headsNumbers = cells.some((cell, column) => isHeading(cell) && holdsNumber(next[column]));
  const knownWords = words.filter((word) => roleOfHeader(word) ?? figureOf(word)).length;
  const leavesCorner = isBlank(cells[0]) && !isBlank(next[0]) && words.includes(cellText(next[0]));
  return headsNumbers && (isSetApart || leavesCorner || knownWords > 1);
}

/** Found without reading any number, so that the refusal is quick. The margin is for totals and headings. */
export function isOversized(grid: Grid, firstRow: number, price: number): boolean {
  let room = MAX_SECURITIES + 1_000;
  for (let row = firstRow; row + room < grid.length && room >= 0; row++) {
    if (price < 0 ? filledLength(grid[row]) > 0 : !isNothing(grid[row][price])) room--;
  }
  return room < 0;
}

/** The same header again only starts a section, unless its title says that what follows is past. */
function startsAnotherTable(grid: Grid, row: number, header: Grid[number], keys: KeyColumns): boolean {
  const above = grid[row - 1].filter((cell) => !isBlank(cell));
  if (repeatsHeader(grid[row], header, keys)) return above.length === 1 && saysPast(above[0]);
  const isSetApart = above.length < 2 || saysTotal(labelOf(grid[row - 1], keys));
  return headsAnotherTable(grid[row], grid[row + 1] ?? [], isSetApart);
}

/** Whether the user must be told of a row that is left out. */
function couldBeSecurity(cells: Grid[number], keys: KeyColumns, kind: SkipKind): boolean {
  const [price, forecast] = [keys.price, keys.forecast].map((column) => readings(cells[column])[0]);
  if (kind === "cash") return forecast !== undefined || (price !== undefined && price !== 1);
  if (["unpriced", "untradable", "tax lot"].includes(kind) || isComplete(cells, keys)) return true;
  return (price ?? forecast) !== undefined && kind !== "below total" && !saysTotal(labelOf(cells, keys));
}

/** Another table among or below the securities. */
interface OtherTable {
  readonly header: number;
  /** One past its last row, if the securities go on below it. */
  end?: number;
}

/** The filled rows of the table, and the other tables in it. Each of those runs until the table's header comes again. */
function extentOf(grid: Grid, firstRow: number, keys: KeyColumns): { rows: number[]; others: OtherTable[] } {
  const [rows, others]: [number[], OtherTable[]] = [[], []];
  const header = grid[firstRow - 1] ?? [];
  let hasSecurity = false;
  let other: OtherTable | undefined;
  for (let row = firstRow; row < grid.length; row++) {
    const cells = grid[row];
    if (filledLength(cells) === 0) continue;
    if (other) {
      if (!repeatsHeader(cells, header, keys) || startsAnotherTable(grid, row, header, keys)) continue;
      const hasTitle = filledIn(grid[row - 1]).length === 1 && grid[row - 1].some(isHeading);
      if (hasTitle) rows.push(row - 1);
      other.end = row - Number(hasTitle);
      other = undefined;
    } else if (isComplete(cells, keys) && !repeatsHeader(cells, header, keys)) hasSecurity = true;
    else if (hasSecurity && startsAnotherTable(grid, row, header, keys)) others.push((other = { header: row }));
    if (!other) rows.push(row);
  }
  return { rows, others };
}

/** Sorts the rows one after another, since what a row is depends on the sums of those above it. */
class RowSorter {
  private readonly prices = new RunningSums();
  private readonly forecasts = new RunningSums();
  /** The last complete row, and the last whose label is not that of a statistic. */
  private readonly lastComplete: number;
  private readonly lastNamed: number;
  private securities = 0;
  /** What stands below the last total is not part of the table. */
  isPastTotal = false;

  constructor(
    private readonly grid: Grid,
    private readonly header: Grid[number],
    private readonly keys: KeyColumns,
    rows: readonly number[],
  ) {
    const lastWith = (test: (label: string) => boolean) => {
      let i = rows.length - 1;
      while (i >= 0 && !(isComplete(grid[rows[i]], keys) && test(labelOf(grid[rows[i]], keys)))) i--;
      return rows[i] ?? -1;
    };
    this.lastComplete = lastWith(() => true);
    this.lastNamed = lastWith((label) => !saysTotal(label) && !saysExtreme(label));
  }

  /** Undefined for a security. */
  kindOf(row: number, label: string, complete: boolean): SkipKind | undefined {
    const cells = this.grid[row];
    if (isCash(cells, this.keys)) return "cash";
    if (this.isPastTotal) return "below total";
    if (this.isTotal(row, label, complete)) {
      for (const sums of [this.prices, this.forecasts]) sums.endSection();
      this.isPastTotal = saysTotal(label) && row >= this.lastComplete && this.securities > 0;
      return "total";
    }
    if (isUntradable(cells, this.keys) && !isBlank(cells[this.keys.name])) return "untradable";
    const kind = complete ? undefined : this.incompleteKind(row);
    if (!kind) this.securities++;
    if (complete) {
      this.prices.add(cells[this.keys.price]);
      this.forecasts.add(cells[this.keys.forecast]);
    }
    return kind;
  }

  private isTotal(row: number, label: string, complete: boolean): boolean {
    const { name, price, forecast, forecastIsPrice } = this.keys;
    const cells = this.grid[row];
    const isAtEnd = row > this.lastNamed && this.securities > 0;
    const isExtreme =
      saysExtreme(label) &&
      (!/^m/i.test(label) || this.prices.isExtreme(cells[price], /^min/i.test(label) ? "least" : "most"));
    if (isAtEnd && (isPlainTotal(label) || isExtreme)) return true;
    if (!mentionsTotal(label)) {
      return name >= 0 && isBlank(cells[name]) && this.prices.summaries(cells[price]).includes("sum");
    }
    if (!complete || (isAtEnd && row === this.lastComplete)) return true;
    const ofForecasts = forecastIsPrice ? this.forecasts.summaries(cells[forecast]) : undefined;
    return sumsUp(label, this.prices.summaries(cells[price]), ofForecasts);
  }

  private incompleteKind(row: number): SkipKind | undefined {
    const { keys } = this;
    const { name, price, forecast } = keys;
    const cells = this.grid[row];
    const belowAll = row > this.lastComplete;
    if (repeatsHeader(cells, this.header, keys)) return "header";
    if (isRemark(cells, keys, belowAll)) return "remark";
    if (isUnpriced(cells, keys)) return "unpriced";
    const isBesideTable = price >= 0 && name >= 0 && [name, price, forecast].every((column) => isBlank(cells[column]));
    if (isBesideTable) return "remark";
    const hasFigure = !isBlank(cells[price]) || !isBlank(cells[forecast]);
    return belowAll && hasFigure && this.securities > 0 && isFooter(cells) ? "footer" : undefined;
  }
}

/** Tells the securities below a header from totals, cash, remarks and whatever stands below the table. */
export function findRows(grid: Grid, firstRow: number, keys: KeyColumns): TableRows {
  if (isOversized(grid, firstRow, keys.price)) return { endRow: grid.length, skippedRows: [], leftRows: [] };
  const { rows, others } = extentOf(grid, firstRow, keys);
  const header = grid[firstRow - 1] ?? [];
  const lots = taxLotsAmong(grid, rows, header.map(cellText), keys);
  const sorter = new RowSorter(
    grid,
    header,
    keys,
    rows.filter((row) => !lots.has(row)),
  );
  const leftRows: LeftRow[] = [];
  let endRow = firstRow;
  for (const row of rows) {
    const cells = grid[row];
    const label = labelOf(cells, keys);
    const complete = isComplete(cells, keys) && !(keys.price < 0 && repeatsHeader(cells, header, keys));
    const of = lots.get(row);
    const kind = of === undefined ? sorter.kindOf(row, label, complete) : "tax lot";
    // Like any named row without a price, cash keeps its place in a result.
    const isPadding =
      kind === "cash" && !sorter.isPastTotal && isBlank(cells[keys.price]) && !isRemark(cells, keys, true);
    if (!kind || isPadding || kind === "tax lot" || kind === "untradable") endRow = row + 1;
    if (kind)
      leftRows.push({
        row,
        label,
        kind,
        ...(of !== undefined && { of }),
        couldBeSecurity: couldBeSecurity(cells, keys, kind),
      });
  }
  const skippedRows = leftRows.map(({ row }) => row);
  for (const { header: row, end } of others) {
    // A block of totals between two accounts is short, and names no securities.
    const isSummary =
      end !== undefined &&
      grid.slice(row + 1, end).filter(filledLength).length < 3 &&
      !grid[row].some((cell) => roleOfHeader(cell) === "names");
    leftRows.push({
      row,
      label: labelOf(grid[row], keys),
      kind: "second table",
      ...(end && { end }),
      couldBeSecurity: !isSummary,
    });
    for (let within = row; within < (end ?? row); within++) skippedRows.push(within);
  }
  return {
    endRow,
    leftRows: leftRows.sort((a, b) => a.row - b.row),
    skippedRows: skippedRows.filter((row) => row < endRow).sort((a, b) => a - b),
  };
}

/** Why a row was left out, as what it was taken for. */
export const TAKEN_FOR: Record<SkipKind, string> = {
  total: "a total",
  cash: "cash",
  unpriced: "an entry without a price",
  untradable: "a holding that cannot be traded, being worthless or short",
  "tax lot": "a tax lot that its position's total takes in",
  header: "a repeated header",
  remark: "a heading or a remark",
  footer: "a footer",
  "second table": "the header of a second table",
  "below total": "a line below the total",
};

function noteOn(kind: SkipKind, rows: readonly LeftRow[], topRow: number): string {
  const which = listed(
    rows.map(({ row, label }) => `${topRow + row + 1}${label && ` ("${label.slice(0, 28)}")`}`),
    6,
  );
  const subject = rows.length > 1 ? `Rows ${which} were each` : `Row ${which} was`;
  const rest = kind === "second table" ? ", with all below it" : "";
  return `${subject} taken for ${TAKEN_FOR[kind]}${kind === "untradable" ? "," : ""} and left out${rest}.`;
}

/** A note for each kind of row that was left out although it could have been a security. */
export function rowNotes(leftRows: readonly LeftRow[], topRow: number): string[] {
  const doubtful = leftRows.filter(({ couldBeSecurity }) => couldBeSecurity);
  const kinds = new Set(doubtful.map(({ kind }) => kind));
  return [...kinds].map((kind) =>
    noteOn(
      kind,
      doubtful.filter((row) => row.kind === kind),
      topRow,
    ),
  );
}
