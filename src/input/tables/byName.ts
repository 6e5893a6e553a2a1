// Joins a table of names and values, such as lot sizes on another sheet, to a list of securities.
import { type Message, phrase } from "../../model/message";
import { sumOf } from "../../model/money";
import { cellText, isBlank, labelKey } from "../cells/cell";
import { fault, listed, mentionOf, rounded } from "../cells/fault";
import { type Cell, type Grid, type Input, turn, widthOf } from "../cells/grid";
import { lazyEvidence, parseNumber } from "../cells/values";
import { figureOf } from "../headers/figures";
import { matchHeader, optionFor, type Role, roleOfHeader, USUAL_SHARE } from "../headers/roles";
import { mentionsTotal, saysCash } from "../headers/rowLabels";
import { keyOf } from "../headers/vocabulary";
import { holdsNumber } from "../ranges/block";
import { mostly } from "../ranges/contents";
import { isHeading } from "../ranges/line";
import { weightsAsShares } from "../ranges/weights";
import { countsShares, findHeaderRow } from "./columns";
import { detectTable } from "./detectTable";
import { asShares } from "./tableInputs";

const HOLDINGS = ["held", "held_shares"];
/** These are amounts of a whole, so rows of one name add up, and a name that is not on the list is worth a note. */
const ADDED_UP = [...HOLDINGS, "weights", "benchmark"];
const LABELS = ["groups", "requires", "excludes"];

/** What a security gets that the table does not list, and how a note says it. Any other option needs every name. */
const UNLISTED: Partial<Record<string, { readonly value: Cell; readonly effect?: string }>> = {
  ...Object.fromEntries([...HOLDINGS, "requires", "excludes"].map((name) => [name, { value: null }])),
  ...Object.fromEntries(
    ["weights", "benchmark", "min_lots", "min_weight", "min_trade", "fee_rate", "fee_fixed", "fee_min"].map((name) => [
      name,
      { value: null, effect: "0 is taken" },
    ]),
  ),
  groups: { value: null, effect: "no group is taken" },
  max_lots: { value: "any", effect: "no cap is set" },
  max_weight: { value: 1, effect: "no cap is set" },
};

/** ALD for "ALD US Equity" and "NYSE:ALD", BRKB for BRK.B and BRK-B, and 700 for 0700. */
const looseKey = (name: string) => keyOf(name.replace(/ (\w\w )?(Equity|Index)$|^\w+:/i, "")).replace(/^0+(?=\d)/, "");

/** The share of `names` that `others` has too. */
export function shareListed(names: readonly string[], others: readonly string[]): number {
  const keys = new Set(others.map(looseKey));
  return names.filter((name) => keys.has(looseKey(name))).length / Math.max(1, names.length);
}

export const isTwoWay = ({ grid }: Input): boolean => grid.length > 1 && widthOf(grid) > 1;

/** The column that has most of the names, and how many. */
function keyColumn(grid: Grid, names: readonly string[]): { column: number; found: number } {
  const wanted = new Set(names.filter(Boolean).map(looseKey));
  const found = Array.from({ length: widthOf(grid) }, () => new Set<string>());
  for (const cells of grid) {
    cells.forEach((cell, column) => {
      const isName = typeof cell !== "number" || Number.isInteger(cell);
      const key = isName && looseKey(cellText(cell));
      if (key && wanted.has(key)) found[column].add(key);
    });
  }
  const most = found.reduce((best, { size }) => Math.max(best, size), 0);
  return { column: found.findIndex(({ size }) => size === most), found: most };
}

/** Whether a range has a column with most of these names, or is headed as a table of names and groups. */
export function listsNames({ grid }: Input, names: Input): boolean {
  const wanted = names.grid.flat().map(cellText).filter(Boolean);
  const isHeadedSo =
    grid[0].length === 2 && roleOfHeader(grid[0][0]) === "names" && roleOfHeader(grid[0][1]) === "groups";
  return isHeadedSo || 2 * keyColumn(grid, wanted).found > new Set(wanted).size;
}

/** How surely a header names this option: 0 is the surest, and Infinity is not at all. */
export function rankFor(name: string, header: string): number {
  const match = matchHeader(header);
  const role = match?.role === "held" && countsShares(header) ? "held_shares" : match?.role;
  if (match && role && optionFor(role) === name) return match.rank;
  const figure = figureOf(header);
  const isImplied = name === "held_shares" ? figure === "quantity" : name === "weights" && figure === "target";
  return isImplied || keyOf(header) === keyOf(name) ? 0 : Infinity;
}

/** A table upright, with its names and headers found. */
interface Keyed {
  readonly input: Input;
  readonly key: number;
  readonly firstRow: number;
  readonly headers: readonly string[];
}

function keyed(range: Input, names: readonly string[]): Keyed | undefined {
  const down = keyColumn(range.grid, names);
  const turned = down.found < 2 && turn(range);
  const across = turned && keyColumn(turned.grid, names);
  const [input, { column, found }] = turned && across && across.found > down.found ? [turned, across] : [range, down];
  const header = findHeaderRow(input.grid, []);
  // A first row that lists a security is no header, though "Alder | Utilities" is all words.
  const firstRow =
    shareListed([cellText(input.grid[header]?.[column])], names.filter(Boolean)) > 0 ? header : header + 1;
  const above = firstRow > header ? input.grid[header] : undefined;
  const headers = Array.from({ length: widthOf(input.grid) }, (_, index) => cellText(above?.[index]));
  const key = found > 0 ? column : headers.findIndex((text) => roleOfHeader(text) === "names");
  return key < 0 ? undefined : { input, key, firstRow, headers };
}

/** The column under the option's own header, or else the only one that could be it. `wanted` are labels with a limit. */
function valueColumns({ input, key, firstRow, headers }: Keyed, wanted: readonly string[]): number[] {
  const cellsOf = (index: number) => input.grid.slice(firstRow).map((cells) => cells[index]);
  const holds = LABELS.includes(input.name) ? isHeading : holdsNumber;
  const others = [...headers.keys()].filter((index) => index !== key && roleOfHeader(headers[index]) !== "names");
  const limited = new Set(wanted.map(labelKey));
  const withLimits = others.filter((index) => cellsOf(index).some((cell) => limited.has(labelKey(cellText(cell)))));
  if (limited.size > 0 && withLimits.length > 0) return withLimits;
  const ranks = others.map((index) => rankFor(input.name, headers[index]));
  const best = ranks.reduce((least, rank) => Math.min(least, rank), Infinity);
  if (best < Infinity) return [others[ranks.indexOf(best)]];
  const filled = others.filter((index) =>
    mostly(
      cellsOf(index).filter((cell) => !isBlank(cell)),
      holds,
    ),
  );
  return filled.length === 1 ? filled : [];
}

/** The whole column with what its header says of its unit applied, since the rows that are not joined show it too. */
function valuesIn({ input, firstRow, headers }: Keyed, column: number): Cell[] {
  const header = headers[column];
  const grid = input.grid.map((cells, row) => [row < firstRow ? null : cells[column]]);
  const own = { ...input, grid, origin: { row: 0, column }, turned: false };
  const role = (roleOfHeader(header) === "expected_returns" ? "expected_returns" : input.name) as Role;
  const usual = header.includes("%") ? USUAL_SHARE[role] : undefined;
  const read =
    role === "weights" || role === "benchmark" ? weightsAsShares(own, header) : usual ? asShares(own, usual) : own;
  const cells = read.grid.map(([cell]) => cell);
  const evidence = lazyEvidence(() => cells);
  const isOpen = (cell: Cell) => !LABELS.includes(input.name) && parseNumber(cell) === undefined;
  return cells.map((cell) => (isOpen(cell) ? (parseNumber(cell, evidence) ?? cell) : cell));
}

/** For each name, the rows that have it: to the letter or, where no other security could mean them, loosely. */
function rowsByName({ input: { grid, name }, key, firstRow }: Keyed, names: readonly string[]) {
  const { leftRows = [] } = HOLDINGS.includes(name) ? detectTable(grid) : {};
  const taxLots = new Set(leftRows.filter(({ kind }) => kind === "tax lot").map(({ row }) => row));
  const labelAt = (row: number) => cellText(grid[row][key]);
  const rows = [...grid.keys()].filter((row) => row >= firstRow && labelAt(row) && !taxLots.has(row));
  const indexBy = (keyFor: (label: string) => string, some: readonly number[]) => {
    const index = new Map<string, number[]>();
    for (const row of some) if (!index.get(keyFor(labelAt(row)))?.push(row)) index.set(keyFor(labelAt(row)), [row]);
    return index;
  };
  const own = new Set(names.map(labelKey));
  const exact = indexBy(labelKey, rows);
  const loose = indexBy(
    looseKey,
    rows.filter((row) => !own.has(labelKey(labelAt(row)))),
  );
  const found = names.map((each) => (each && (exact.get(labelKey(each)) ?? loose.get(looseKey(each)))) || []);
  const taken = new Set(found.flat());
  return { found, spare: rows.filter((row) => !taken.has(row)), labelAt };
}

export interface Joined {
  /** With a row for each name. */
  readonly input: Input;
  /** Whether a forecast's header says that it holds expected returns. */
  readonly holdsReturns: boolean;
  readonly notes: readonly Message[];
}

/**
 * The values of `range` in the order of `names`, in which "" is no security. Undefined if it is no table of names.
 * For groups, `limited` are the labels that have a limit.
 */
export function joinByName(
  range: Input,
  names: readonly string[],
  limited: readonly string[] = [],
): Joined | undefined {
  const table = isTwoWay(range) && keyed(range, names);
  const columns = table ? valueColumns(table, limited) : [];
  if (!table || columns.length === 0) return undefined;
  const { input, headers } = table;
  const { found, spare, labelAt } = rowsByName(table, names);
  const missing = [...new Set(names.filter((name, i) => name && found[i].length === 0))];
  const unlisted = UNLISTED[range.name];
  if (missing.length > 0 && (!unlisted || found.every(({ length }) => length === 0))) {
    throw fault(range, `it is matched to the securities by name, but does not list ${listed(missing)}.`);
  }
  const lines = columns.map((column) => valuesIn(table, column));
  const isAddedUp = ADDED_UP.includes(range.name);
  const counted = new Set<number>();
  const valueOf = (values: readonly Cell[], column: number, i: number): Cell => {
    const [first, ...others] = found[i];
    if (first === undefined) return names[i] ? unlisted?.value : null;
    // Two offers of one security must not both count what is held of it.
    if (isAddedUp && counted.has(first)) return null;
    counted.add(first);
    const numbers = found[i].map((row) => parseNumber(values[row]) ?? NaN);
    if (isAddedUp && others.length > 0 && !numbers.some(Number.isNaN)) return rounded(sumOf(numbers), 15);
    const other = others.find((row) => labelKey(cellText(values[row])) !== labelKey(cellText(values[first])));
    if (other === undefined) return values[first];
    throw fault(input, "it is listed twice, with different values. Keep one.", {
      row: other,
      column,
      security: names[i],
    });
  };
  const grid = names.map((_, i) => columns.map((column, k) => valueOf(lines[k], column, i)));
  const spotOf = (row: number) => (input.turned ? { row: columns[0], column: row } : { row, column: columns[0] });
  const spots = found.map(([row]) => (row === undefined ? undefined : spotOf(row)));
  const lost = spare.filter((row) => holdsNumber(lines[0][row])).map(labelAt);
  const strangers = isAddedUp ? lost.filter((label) => !saysCash(label) && !mentionsTotal(label)) : [];
  const notes = [
    missing.length > 0 &&
      unlisted?.effect &&
      phrase`${mentionOf(range)} does not list ${listed(missing)}, so ${unlisted.effect}.`,
    strangers.length > 0 && phrase`${mentionOf(range)} also lists ${listed(strangers)}, left out for want of a price.`,
  ];
  return {
    input: { ...range, grid, spots },
    holdsReturns: roleOfHeader(headers[columns[0]]) === "expected_returns",
    notes: notes.filter((note) => typeof note === "object"),
  };
}
