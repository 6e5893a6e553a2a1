// Tells a table with a row for each date and security, and splits it by security.
import { cellText, describeCell, errorCode, labelKey } from "../cells/cell";
import { monthNamed } from "../cells/dates";
import { fault } from "../cells/fault";
import { fieldOf, isTickerLike } from "../headers/historyFields";
import { matchHeader } from "../headers/roles";
import { holdsNumber } from "../ranges/block";
import { known, mostly, oncePerText, roughNumbers } from "../ranges/contents";
import { timeOf } from "./dateColumns";
import { type Frame, headerOf, LOOK_AHEAD } from "./frame";
import type { Section } from "./sections";

/** A table with a row for each date and security, split by the column that names them. */
export interface LongTable {
  readonly nameColumn: number;
  /** In the order in which they first appear. */
  readonly securities: readonly { readonly name: string; readonly rows: readonly number[] }[];
}

/** Merged cells give a name only in the first of its rows. */
function namesDown({ input }: Frame, column: number, rows: readonly number[]): string[] {
  const names = rows.map((row) => cellText(input.grid[row][column]));
  const given = names.filter(Boolean);
  const isMerged = new Set(given).size === given.length;
  let latest = "";
  return isMerged ? names.map((name) => (latest = name || latest)) : names;
}

/** Several tickers, each in one run of rows. Their dates need not overlap. */
function runsInBlocks(names: readonly string[]): boolean {
  const blocks = names.filter((name, i) => name !== names[i - 1]);
  const areTickers =
    blocks.every((name) => isTickerLike(name) && !/^(Q|H|FY)\d/.test(name)) && !mostly(blocks, monthNamed);
  return blocks.length > 1 && new Set(blocks).size === blocks.length && areTickers;
}

/** The column that names each row's security: by its header, or by telling apart the rows of one date. */
function nameColumnOf(
  frame: Frame,
  { dates, columns }: Required<Section>,
  rows: readonly number[],
): number | undefined {
  const opening = rows.slice(0, LOOK_AHEAD);
  const cellsOf = (column: number) => opening.map((row) => frame.input.grid[row][column]);
  const numeric = columns.filter((column) => cellsOf(column).some(holdsNumber));
  const rankOf = (column: number) => {
    const match = matchHeader(headerOf(frame, column));
    return match?.role === "names" ? match.rank : Infinity;
  };
  const days = rows.map(dates.cellAt).map(oncePerText(timeOf));
  const dayCount = new Set(days).size;
  const datesRepeat = dayCount < 0.75 * rows.length;
  const isDownload = numeric.length === 1 || numeric.some((column) => fieldOf(headerOf(frame, column)));
  const candidates = columns
    .filter((column) => datesRepeat || (isDownload && (rankOf(column) < Infinity || !numeric.includes(column))))
    .filter((column) => numeric.some((other) => other !== column) && !fieldOf(headerOf(frame, column)))
    .filter((column) => known(roughNumbers(cellsOf(column))).every(Number.isInteger))
    .sort((a, b) => Math.min(rankOf(a), 9) - Math.min(rankOf(b), 9) || +numeric.includes(a) - +numeric.includes(b));
  return candidates.slice(0, 8).find((column) => {
    const names = namesDown(frame, column, rows);
    if (!names[0] || 2 * new Set(names).size > rows.length + 1) return false;
    if (rankOf(column) < Infinity) return datesRepeat || !numeric.includes(column) || new Set(names).size === 1;
    if (!datesRepeat) return runsInBlocks(names);
    const pairs = new Set(names.map((name, i) => `${days[i]} ${name}`)).size;
    return pairs > dayCount && pairs > 0.9 * rows.length;
  });
}

/** Undefined for a section with a column for each security. */
export function asLongTable(frame: Frame, { dates, columns }: Section, rows: readonly number[]): LongTable | undefined {
  const nameColumn = dates && nameColumnOf(frame, { dates, columns }, rows);
  if (nameColumn === undefined) return undefined;
  const securities = new Map<string, { name: string; rows: number[] }>();
  namesDown(frame, nameColumn, rows).forEach((name, i) => {
    const [row, key] = [rows[i], labelKey(name)];
    const cell = frame.input.grid[row][nameColumn];
    if (!name || errorCode(cell)) {
      throw fault(frame.input, `found ${describeCell(cell)}; the security's name is needed.`, {
        row,
        column: nameColumn,
      });
    }
    if (!securities.get(key)?.rows.push(row)) securities.set(key, { name, rows: [row] });
  });
  const all = [...securities.values()];
  // A melted download has the fields where the names would be.
  const closes = ["adjusted", "close"].map((field) => all.filter(({ name }) => fieldOf(name) === field));
  const close = all.every(({ name }) => fieldOf(name)) && closes.find((found) => found.length > 0);
  return { nameColumn, securities: close || all };
}
