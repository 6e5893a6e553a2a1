// Turns a history upright, and parts its title and headers from its figures.
import type { HistoryType } from "../../estimate/returns";
import { cellText, isBlank } from "../cells/cell";
import { parseDate } from "../cells/dates";
import { type Cell, type Grid, type Input, lastOf, turn } from "../cells/grid";
import { dateWordOf } from "../headers/historyFields";
import { saysStatistic } from "../headers/rowLabels";
import { type Block, blockOf, holdsNumber } from "../ranges/block";
import { isGap } from "../ranges/contents";
import { filledLength, isHeading } from "../ranges/line";
import { isCalendarDate, isLabel, isWord, looksLikeDates, looksLikeYears, timeOf } from "./dateColumns";
import { sideBlocksOf } from "./sideBlocks";

/** A history with a row for each date, parted into what stands above its figures and the rest. */
export interface Frame extends Block {
  /** The filled rows above `top`: any preamble, and the headers. */
  readonly headerRows: readonly number[];
  readonly top: number;
  readonly type: HistoryType;
  /** The columns of the blocks beside it, which are blank in `input`. */
  readonly sideBlocks: readonly (readonly [from: number, to: number])[];
}

/** How many filled rows or cells are looked at to find the headers and to judge a column. */
export const LOOK_AHEAD = 60;

function openingRows({ input, filledHeight }: Block): number[] {
  const rows: number[] = [];
  for (let row = 0; row < filledHeight && rows.length < LOOK_AHEAD; row++) {
    if (filledLength(input.grid[row]) > 0) rows.push(row);
  }
  return rows;
}

/** Whether a row starts what stands below the dates: it is labelled as a statistic, or has words after a blank row. */
function endsEntries(grid: Grid, row: number): boolean {
  const label = grid[row].slice(0, 3).find((cell) => !isBlank(cell));
  return typeof label === "string" && isWord(label) && (saysStatistic(label) || filledLength(grid[row - 1]) === 0);
}

/** The first cells of a column, from `top` down, that are neither gaps nor words. A run of one value counts once. */
export function figuresIn({ input: { grid }, filledHeight }: Block, column: number, top: number): Cell[] {
  const cells: Cell[] = [];
  for (let row = top, last: Cell; row < filledHeight && cells.length < LOOK_AHEAD; row++) {
    const cell = grid[row][column];
    if (cell === last || isGap(cell)) continue;
    if (cells.length > 2 && endsEntries(grid, row)) break;
    if (!isLabel(cell)) cells.push(cell);
    last = cell;
  }
  return cells;
}

/** "Day" and "Tag" are tickers too, so such a word must stand first in its row, or over dates. */
function headsDates(cells: readonly Cell[], below: readonly Cell[] = []): boolean {
  const first = cells.findIndex((cell) => !isBlank(cell));
  return cells.some((cell, column) => {
    const word = dateWordOf(cell);
    return word && (word === "date" || column === first || parseDate(below[column]));
  });
}

/** A lone text that a blank row parts from a header with dates titles the rows below, and heads no column. */
export function isSectionTitle(grid: Grid, row: number, headerRow: number): boolean {
  const filledIn = (at: number) => grid[at]?.filter((cell) => !isBlank(cell)).length ?? 0;
  return filledIn(row) === 1 && filledIn(row - 1) === 0 && filledIn(headerRow) > 2 && headsDates(grid[headerRow]);
}

/**
 * The first row below the title, any preamble and the headers. A preamble may hold figures of its own, such as a
 * start date, but two rows of figures with no label are the history itself.
 */
function topOf(block: Block, opening: readonly number[]): number {
  const { grid } = block.input;
  let [top, belowHeader, entries, widest] = [0, 0, 0, 0];
  for (const row of opening) {
    const filled = grid[row].filter((cell) => !isBlank(cell));
    const hasFigures = filled.some(holdsNumber) || (filled.some(parseDate) && !filled.some(isHeading));
    const isHeader =
      !hasFigures &&
      !isSectionTitle(grid, row, belowHeader - 1) &&
      filled.some(isHeading) &&
      (filled.length > widest || (filled.length > 1 && filledLength(grid[row - 1]) === 0));
    if (isHeader || (block.filledWidth > 1 && headsDates(grid[row], grid[row + 1]))) {
      [belowHeader, entries, widest] = [row + 1, 0, 0];
      continue;
    }
    // Words with no figures below them are a footnote.
    if (hasFigures) top = belowHeader;
    if (hasFigures && (!isLabel(filled[0]) || (filled.length > 2 && filled.some(isCalendarDate)))) {
      widest = filled.length;
      if (++entries > 1) break;
    }
  }
  return top;
}

/** One of the first rows that is a row of dates, with no column of dates below it. */
function dateRowOf(block: Block): number | undefined {
  const { grid } = block.input;
  const holdsDates = (cells: readonly Cell[]) => looksLikeDates(cells, 3) || looksLikeYears(cells.map(timeOf));
  const figuresAlong = (row: number) => grid[row].slice(0, LOOK_AHEAD).filter((cell) => !isGap(cell) && !isWord(cell));
  const isDateRow = (row: number) => figuresAlong(row).length > 2 && holdsDates(figuresAlong(row));
  const dateRow = openingRows(block).slice(0, -1).slice(0, 10).find(isDateRow);
  if (dateRow === undefined) return undefined;
  const datesBelow = (column: number) => {
    const cells = figuresIn(block, column, dateRow + 1);
    return cells.length > 1 && holdsDates(cells);
  };
  return Array.from({ length: Math.min(block.filledWidth, 8) }, (_, column) => column).some(datesBelow)
    ? undefined
    : dateRow;
}

/** With a row for each date. A title above dates that run across is cut off, or it would head a column. */
function upright(block: Block): Block {
  const { input, filledHeight, filledWidth } = block;
  const dateRow = dateRowOf(block);
  if (dateRow === undefined) return block;
  const isTitle = (cells: readonly Cell[]) => cells.filter(holdsNumber).length < 2;
  const first = input.grid.slice(0, dateRow).every(isTitle) ? dateRow : 0;
  const grid = input.grid.slice(first, filledHeight).map((cells) => cells.slice(0, filledWidth));
  const { row = 0, column = 0 } = input.origin ?? {};
  return blockOf(turn({ ...input, grid, origin: { row: row + first, column } }));
}

function withoutColumns({ input }: Block, spans: Frame["sideBlocks"]): Block {
  const blanked = (cells: readonly Cell[]) => spans.reduce((left, [from, to]) => left.fill(null, from, to), [...cells]);
  return blockOf({ ...input, grid: input.grid.map(blanked) });
}

/** Turns a history whose dates run across the top, and finds where its figures begin. */
export function frameOf(input: Input, type: HistoryType): Frame {
  const whole = upright(blockOf(input));
  const sideBlocks = whole.input.turned ? [] : sideBlocksOf(whole, topOf(whole, openingRows(whole)));
  const block = sideBlocks.length > 0 ? withoutColumns(whole, sideBlocks) : whole;
  const opening = openingRows(block);
  const top = topOf(block, opening);
  return { ...block, top, type, sideBlocks, headerRows: opening.filter((row) => row < top) };
}

/** "row 5", or "column 5" where the dates run across. */
export const lineName = ({ turned }: Input, row: number): string => `${turned ? "column" : "row"} ${row + 1}`;

/** The header that stands nearest above a column's figures; "" if it has none. */
export function headerOf({ input, headerRows }: Frame, column: number): string {
  // A blank row parts the header from the preamble.
  const rows = headerRows.slice(-3).filter((row, i, last) => last[last.length - 1] - row === last.length - 1 - i);
  return lastOf(rows.map((row) => cellText(input.grid[row][column])).filter(Boolean)) ?? "";
}

/** The texts that have a row above the figures to themselves. */
export function titlesOf({ input, headerRows }: Frame): string[] {
  const words = headerRows.map((row) => input.grid[row].filter(isWord));
  return words.filter(({ length }) => length === 1).map(([title]) => cellText(title));
}
