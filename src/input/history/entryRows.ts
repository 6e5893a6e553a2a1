// Tells the dated rows of a history from repeated headers, footnotes and statistics.
import type { SkippedRow } from "../../results/inputs";
import { cellText, describeCell, isBlank } from "../cells/cell";
import { fault } from "../cells/fault";
import type { Cell } from "../cells/grid";
import { numeralOf } from "../cells/numerals";
import { saysStatistic, saysToday, saysTotal } from "../headers/rowLabels";
import { holdsNumber } from "../ranges/block";
import { factorBetween, isGap, known, mostly, oncePerText, roughNumbers } from "../ranges/contents";
import { filledLength, isHeading } from "../ranges/line";
import { type DateColumn, isCalendarDate, isWord, timeOf } from "./dateColumns";
import { figuresIn, type Frame, isSectionTitle } from "./frame";
import type { Section } from "./sections";

/** The rows of a section, sorted by what they are. */
export interface EntryRows {
  /** Those that belong to the history, in the order of the sheet. A bad date among them is refused later. */
  readonly rows: readonly number[];
  /** Rows between the headers and the first date, which may name the columns: codes such as 7203. */
  readonly leading: readonly number[];
  readonly skipped: readonly SkippedRow[];
}

const labelOf = (cells: readonly Cell[]) => cellText(cells.find(isWord));

function repeatsHeader({ input: { grid }, headerRows }: Frame, columns: readonly number[], row: number): boolean {
  const isSame = (header: number) => columns.every((c) => cellText(grid[row][c]) === cellText(grid[header][c]));
  return grid[row].some(isHeading) && headerRows.some(isSame);
}

/**
 * Of the undated rows beyond one end of the dates, nearest first, those that may be prices whose date is at fault.
 * The rest are statistics: they say so, or are set apart, or their figures are unlike the prices next to them.
 */
function strayPrices({ input: { grid } }: Frame, section: Required<Section>, beyond: number[], end: number): number[] {
  const { dates, columns } = section;
  const valuesIn = (row: number) => roughNumbers(columns.map((column) => grid[row][column]));
  const last = valuesIn(end);
  const isLikePrices = (row: number) => {
    const factors = valuesIn(row).map((value, i) => (value < 0 ? Infinity : factorBetween(value, last[i])));
    return mostly(factors.filter(Boolean), (factor) => factor < 1.25);
  };
  const between = grid.slice(Math.min(end, beyond[0]) + 1, Math.max(end, beyond[0]));
  const isSetApart = between.some((cells) => !cells.some(holdsNumber) && !Number.isFinite(timeOf(cells[dates.column])));
  const isStatistic = (row: number) => {
    const label = labelOf(grid[row]);
    return saysStatistic(label) || (label !== "" && !/\d/.test(label) && !isLikePrices(row));
  };
  const isMistyped = (row: number) => /\d[-./]\d+[-./]\d/.test(cellText(dates.cellAt(row)));
  const areStatistics = isSetApart || beyond.some(isStatistic);
  return areStatistics ? beyond.filter((row) => saysToday(dates.cellAt(row)) || isMistyped(row)) : beyond;
}

/** A test of whether a row has a date on the scale of its column, so that a block of years below months has none. */
function datedTest(frame: Frame, { column, parts, cellAt }: DateColumn): (row: number) => boolean {
  const onCalendar = mostly(figuresIn(frame, column, frame.top).slice(0, 3), isCalendarDate);
  const isDate = oncePerText(onCalendar || parts.length > 1 ? isCalendarDate : (cell) => !Number.isNaN(timeOf(cell)));
  return (row) => isDate(cellAt(row));
}

function datedRows(frame: Frame, section: Required<Section>, filled: readonly number[]): EntryRows {
  const { input } = frame;
  const { dates, columns } = section;
  const hasDate = datedTest(frame, dates);
  const hasNumbers = (row: number) => columns.some((column) => holdsNumber(input.grid[row][column]));
  const dated = filled.filter(hasDate);
  if (dated.length === 0) return { rows: filled, leading: [], skipped: [] };
  const [first, last] = [dated[0], dated[dated.length - 1]];
  const datedSet = new Set(dated);
  const undated = filled.filter((row) => !datedSet.has(row) && !repeatsHeader(frame, columns, row));
  const within = undated.filter((row) => row > first && row < last);
  const otherHeader = within.find((row) => !hasNumbers(row) && isWord(dates.cellAt(row)));
  if (otherHeader !== undefined) {
    const problem = `found ${describeCell(dates.cellAt(otherHeader))}, which starts a second table. Select one table, or put the two side by side.`;
    throw fault(input, problem, { row: otherHeader, column: dates.column });
  }
  const above = undated.filter((row) => row < first && hasNumbers(row)).reverse();
  const below = undated.filter((row) => row > last && hasNumbers(row));
  const areCodes = frame.headerRows.length === 0 && above.length === 1 && isBlank(dates.cellAt(above[0]));
  const countsFromZero = timeOf(dates.cellAt(first)) === 1 && above.length === 1 && isBlank(dates.cellAt(above[0]));
  const kept = new Set([
    ...(countsFromZero ? above : above.length === 0 || areCodes ? [] : strayPrices(frame, section, above, first)),
    ...within.filter((row) => hasNumbers(row) && !saysTotal(dates.cellAt(row))),
    ...(below.length === 0 ? [] : strayPrices(frame, section, below, last)),
  ]);
  const left = undated.filter((row) => !kept.has(row));
  return {
    rows: filled.filter((row) => datedSet.has(row) || kept.has(row)),
    leading: left.filter((row) => row < first && !isSectionTitle(input.grid, row, frame.top - 1)),
    skipped: left
      .filter((row) => row > first && hasNumbers(row))
      .map((row) => ({ row, label: labelOf(input.grid[row]), why: "It has no date." })),
  };
}

/** How many rows at the end of prices without dates are looked at for statistics. */
const LAST_ROWS = 12;

/** Without a label, statistics show by being nothing like the prices above them: less so after a blank row. */
function startsStatistics({ input: { grid }, type }: Frame, row: number, before: number): boolean {
  if (grid[row].some(holdsNumber) && saysStatistic(labelOf(grid[row]))) return true;
  const isSetApart = row > before + 1;
  const [values, prices] = [grid[row], grid[before]].map(roughNumbers);
  const factors = known(values.map((value, i) => (prices[i] > 0 ? factorBetween(Math.abs(value), prices[i]) : NaN)));
  return (
    type === "prices" &&
    factors.length > Number(!isSetApart) &&
    factors.every((factor) => factor > (isSetApart ? 5 : 50))
  );
}

function undatedRows(frame: Frame, columns: readonly number[], filled: readonly number[]): EntryRows {
  const { grid } = frame.input;
  const isFootnote = (row: number) => columns.length > 1 && isHeading(grid[row][0]) && filledLength(grid[row]) === 1;
  const entries = filled.filter((row) => !isFootnote(row) && !repeatsHeader(frame, columns, row));
  const from = labelOf(grid[entries[0]] ?? []) ? Infinity : Math.max(2, entries.length - LAST_ROWS);
  const end = entries.findIndex((row, i) => i >= from && startsStatistics(frame, row, entries[i - 1]));
  const rows = end < 0 ? entries : entries.slice(0, end);
  const skipped = entries
    .slice(rows.length)
    .map((row) => ({ row, label: labelOf(grid[row]), why: "It is a statistic." }));
  return { rows, leading: [], skipped };
}

/** Whether a row has a value in one of `columns`. A return may be 0, unless the whole row is, as a blank one can be. */
export function hasValue({ input, type }: Frame, { dates, columns }: Section, row: number): boolean {
  const cells = input.grid[row];
  if (columns.some((column) => !isGap(cells[column]))) return true;
  const isEntry = type === "returns" && (dates ? !isBlank(dates.cellAt(row)) : columns.length === 1);
  return isEntry && columns.some((column) => numeralOf(cells[column]));
}

/** Tells the rows of a history from repeated headers, footnotes and the statistics above or below it. */
export function entryRowsOf(frame: Frame, section: Section): EntryRows {
  const { dates, columns } = section;
  const filled: number[] = [];
  for (let row = frame.top; row < frame.filledHeight; row++) if (hasValue(frame, section, row)) filled.push(row);
  return dates ? datedRows(frame, { dates, columns }, filled) : undatedRows(frame, columns, filled);
}
