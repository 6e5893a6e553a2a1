// Finds a table's header row, and gives each column the role that its header names.
import { cellText, isBlank, labelKey, shorten } from "../cells/cell";
import { isCurrency } from "../cells/currencies";
import { rounded } from "../cells/fault";
import type { Cell, Grid } from "../cells/grid";
import { lazyEvidence, parseNumber } from "../cells/values";
import { type Figure, figureOf } from "../headers/figures";
import { type HeaderMatch, matchHeader, type Role } from "../headers/roles";
import { saysLimit } from "../headers/rowLabels";
import { keyOf } from "../headers/vocabulary";
import { holdsNumber } from "../ranges/block";
import { mostly, runsOf } from "../ranges/contents";
import { filledLength, isHeading } from "../ranges/line";

/** How many filled rows may come before the header, and how many below it are looked at to find the names. */
const LOOK_AHEAD = 50;

/** The first filled rows from `first` on. */
export function openingRows(grid: Grid, first: number): number[] {
  const rows: number[] = [];
  for (let row = first; row < grid.length && rows.length < LOOK_AHEAD; row++) {
    if (filledLength(grid[row]) > 0) rows.push(row);
  }
  return rows;
}

/** The columns whose header is this text: exactly, or else but for spacing, punctuation and accents. */
export function columnsHeaded(headers: readonly Cell[], text: string): number[] {
  const matching = (keyFor: (text: string) => string) =>
    headers.flatMap((cell, index) => (!isBlank(cell) && keyFor(cellText(cell)) === keyFor(text) ? [index] : []));
  const exact = matching(labelKey);
  return exact.length > 0 || !keyOf(text) ? exact : matching(keyOf);
}

const HELD_AMOUNTS: readonly Figure[] = ["quantity", "value"];

/**
 * The first row that heads all we need, or the one with most headers that we know or that the call names, or the last
 * row of words before the numbers begin. -1 when there is none.
 */
export function findHeaderRow(grid: Grid, named: readonly string[]): number {
  const rows = openingRows(grid, 0);
  const hasNumbers = (row: number) => grid[row].some(holdsNumber);
  const scores = rows.map((row) => {
    const roles = new Set(grid[row].map((cell) => matchHeader(cell)?.role).filter(Boolean));
    const namesFound = hasNumbers(row) ? 0 : named.filter((text) => columnsHeaded(grid[row], text).length > 0).length;
    const headsAll = roles.has("prices") && (roles.has("future_prices") || roles.has("expected_returns"));
    if (headsAll && !hasNumbers(row)) return 1000 * (1 + namesFound);
    // One known word among numbers is a security that happens to be called so.
    if (roles.size < 2 && hasNumbers(row)) return 0;
    const figures = grid[row].map((cell) => (typeof cell === "string" ? figureOf(cellText(cell)) : undefined));
    const amounts = roles.size > 0 ? HELD_AMOUNTS.filter((figure) => figures.includes(figure)).length : 0;
    return 1001 * namesFound + roles.size + amounts + Number(roles.has("prices") && grid[row].length > 1);
  });
  const best = scores.reduce((most, score) => Math.max(most, score), 0);
  return best > 0 ? rows[scores.indexOf(best)] : (rows[rows.findIndex(hasNumbers) - 1] ?? -1);
}

export interface TableColumn {
  readonly index: number;
  readonly header: string;
  /** Absent for a column that is ignored. Columns in conflict all carry the role. */
  readonly role?: Role;
  /** What a column without a role is known to hold. A "value" that gives the prices is read for each share. */
  readonly figure?: Figure;
  /** Whether the user gave it its role, which then stands whatever it holds. */
  readonly isChosen?: boolean;
}

/** "Held (shares)". */
export const countsShares = (header: string): boolean =>
  /^(?!.*(?:lots|лот)).*(?:shares|акци|шт|stück|pcs)/i.test(header);

function matchOf(header: string): HeaderMatch | undefined {
  const match = matchHeader(header);
  return match?.role === "held" && countsShares(header) ? { ...match, role: "held_shares" } : match;
}

/** Roles of which a table gives only one, the first of each pair when their headers are as sure. */
const ALTERNATIVES: readonly (readonly [Role, Role])[] = [
  ["future_prices", "expected_returns"],
  ["held", "held_shares"],
];

/** Of the columns that match a role, keeps those with the surest headers. */
function surest(matches: readonly (HeaderMatch | undefined)[]): (Role | undefined)[] {
  const best = new Map<Role, number>();
  for (const match of matches) if (match) best.set(match.role, Math.min(match.rank, best.get(match.role) ?? Infinity));
  for (const [first, second] of ALTERNATIVES) {
    best.delete((best.get(first) ?? Infinity) <= (best.get(second) ?? Infinity) ? second : first);
  }
  const roles = matches.map((match) => (match && match.rank === best.get(match.role) ? match.role : undefined));
  // Any of several name columns will do.
  const name = roles.indexOf("names");
  return roles.map((role, index) => (role === "names" && index !== name ? undefined : role));
}

function figuresOf(headers: readonly string[]): (Figure | undefined)[] {
  const figures = headers.map(figureOf);
  const amount = figures.includes("quantity") ? "value" : "quantity";
  return figures.map((figure) => (figure === "amount" ? amount : figure));
}

const holdsNames = (cells: readonly Cell[]) =>
  2 * new Set(cells.filter(isHeading)).size > cells.length && !mostly(cells, (cell) => isCurrency(String(cell)));

/**
 * The columns of other tables that stand beside this one, past a blank column. Each has a first column of its own: the
 * same names in another order, or groups with their limits. `opening` are the first rows below the header.
 */
export function sideTables(headers: readonly string[], opening: Grid): number[][] {
  const isSpacer = (index: number) => !headers[index] && opening.every((cells) => isBlank(cells[index]));
  const bands = runsOf(headers.length, (index) => !isSpacer(index)).map(([from, to]) =>
    Array.from({ length: to - from }, (_, i) => from + i),
  );
  const roleAt = (index: number) => matchHeader(headers[index])?.role;
  const main = bands.find((band) => band.some((index) => roleAt(index) === "prices"));
  const name = main?.find((index) => roleAt(index) === "names");
  if (name === undefined) return [];
  const keysOf = (index: number) => opening.map((cells) => labelKey(cellText(cells[index])));
  const names = keysOf(name);
  return bands.filter((band) => {
    const [first, second] = band;
    if (band === main || second === undefined) return false;
    if (roleAt(first) === "groups") return saysLimit(headers[second]) && !roleAt(second)?.endsWith("lots");
    return keysOf(first).some((key, i) => key && key !== names[i] && names.includes(key));
  });
}

/**
 * Each column's role by its header. `chosen` are the user's own, and go before any other; with `onlyChosen` there are
 * no others. `opening` are the first rows below the header, by which a column of names is found under any header.
 */
export function rolesByHeader(
  headers: readonly string[],
  opening: readonly (readonly Cell[])[],
  chosen: ReadonlyMap<number, Role>,
  onlyChosen: boolean,
): TableColumn[] {
  const cellsOf = (index: number) => opening.map((cells) => cells[index]);
  const matches = headers.map((header, index) => {
    const role = chosen.get(index);
    const match = role ? { role, rank: -1 } : onlyChosen ? undefined : matchOf(header);
    return match?.role === "names" && !role && opening.length > 0 && cellsOf(index).every(isBlank) ? undefined : match;
  });
  const roles = surest(matches);
  if (!roles.includes("names")) {
    const name = roles.findIndex((role, index) => !role && holdsNames(cellsOf(index)));
    if (name >= 0) roles[name] = "names";
  }
  const figures = figuresOf(headers);
  return headers.map((header, index) => {
    const [role, figure] = [roles[index], figures[index]];
    // Where all the roles are settled, one that the header gives anyway was no choice.
    const isChosen = chosen.has(index) && !(onlyChosen && matchOf(header)?.role === role);
    return { index, header, ...(role ? { role } : figure && { figure }), ...(isChosen && { isChosen }) };
  });
}

/** A table's columns, with a way to get the cells of its securities, and of its cash. */
export interface ColumnContents {
  readonly columns: readonly TableColumn[];
  /** The rows of the securities that have a price. */
  readonly rows: readonly number[];
  readonly cellsOf: (column: TableColumn) => Cell[];
  readonly cashOf: (column: TableColumn) => Cell[];
}

/** The column that says how much is held, whether or not it is read as holdings. */
export const quantityIn = (columns: readonly TableColumn[]): TableColumn | undefined =>
  columns.find(({ role }) => role === "held_shares" || role === "held") ??
  columns.find(({ role, figure }) => !role && figure === "quantity");

/** Of several columns of values, the last is in the account's own currency. */
export const valuesIn = (columns: readonly TableColumn[]): TableColumn[] =>
  columns.filter(({ figure }) => figure === "value");

/** A column's cells in these rows. Values that give the prices are divided by their quantities. */
export function cellsIn(rows: Grid, columns: readonly TableColumn[], { index, role, figure }: TableColumn): Cell[] {
  const own = rows.map((cells) => cells[index]);
  const quantity = role === "prices" && figure === "value" && quantityIn(columns);
  if (!quantity) return own;
  const counts = rows.map((cells) => cells[quantity.index]);
  const evidence = lazyEvidence(() => [...own, ...counts]);
  return own.map((cell, i) => {
    const [value, count] = [cell, counts[i]].map((each) => parseNumber(each, evidence));
    // What cannot be read stays, for the refusal to name.
    return value === undefined ? cell : count ? rounded(value / count, 12) : null;
  });
}

export const quoted = ({ header, index }: TableColumn): string =>
  header ? `"${shorten(header)}"` : `Column ${index + 1}`;
