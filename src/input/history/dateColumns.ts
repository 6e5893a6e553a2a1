// Columns of dates: telling one by its contents, and reading it with days and months the right way round.
import { FIRST_SERIAL, frequencyOfSteps, isoDay, isSerial, stepsOf, withDayAndMonthSwapped } from "../cells/calendar";
import { cellText, describeCell, isBlank, plainValue } from "../cells/cell";
import { certainDate, type DateReading, decodeDates, parseDate, parseKnownDate } from "../cells/dates";
import { fault } from "../cells/fault";
import type { Cell, Input } from "../cells/grid";
import { holdsNumber } from "../ranges/block";
import { countsRows, mostly } from "../ranges/contents";
import { isHeading } from "../ranges/line";

const MINUTES_A_DAY = 1440;

/** A date that could not be a number. */
export const isWrittenDate = (cell: Cell): boolean => parseDate(cell) !== undefined && !holdsNumber(cell);

/** Text that is neither a number nor a date. */
export const isWord = (cell: Cell): boolean => isHeading(cell) && !parseDate(cell);

/** The cell's place in time, on the scale of its own column; NaN if it has none. */
export function timeOf(cell: Cell): number {
  const reading = parseKnownDate(cell);
  return reading?.dayFirst ?? reading?.monthFirst ?? NaN;
}

/** A word that is not a period, as "Week 7" is. */
export const isLabel = (cell: Cell): boolean => isWord(cell) && Number.isNaN(timeOf(cell));

/** Whether a cell could be a day or a month, as opposed to a year or a period's number. */
export const isCalendarDate = (cell: Cell): boolean => timeOf(cell) >= FIRST_SERIAL || isWrittenDate(cell);

export const looksLikeYears = (values: readonly number[]): boolean =>
  values.length > 3 && countsRows(values) && values.every((year) => year > 1900 && year < 2100);

/** The steps forward, with those left out at which a long table starts again for its next security. */
function stepsForward(serials: readonly number[]): number[] {
  const steps = stepsOf(serials);
  const direction = Math.sign(steps[0]);
  return steps.flatMap((step, i) => {
    const startsAgain = step * direction < 0 && i > 0 && Math.abs(serials[i + 1] - serials[0]) <= 5;
    return startsAgain ? [] : [step * direction];
  });
}

/** Whether numbers step through the calendar as dates do. Times of day may differ a little, as on a half day. */
function keepsToCalendar(serials: readonly number[]): boolean {
  const steps = stepsForward(serials);
  const isWhole = (value: number) => Math.abs(value - Math.round(value)) < 1e-4;
  const onTheMinute = serials.every((serial) => isWhole(serial * MINUTES_A_DAY));
  if (steps.some((step) => step < 0)) return false;
  if (steps.every(isWhole) || (onTheMinute && mostly(steps, isWhole))) return frequencyOfSteps(steps) !== undefined;
  return onTheMinute && steps.length > 3 && mostly(steps, (step) => step < 0.2 && Math.abs(step - steps[0]) < 1e-6);
}

/** The serials that bare numbers stand for, if they run as dates do: 45293, 20240102, 202401 or Unix time. */
export function serialsAmong(cells: readonly Cell[]): number[] | undefined {
  const all = cells.map(timeOf).filter((value, i, times) => value !== times[i - 1]);
  // What follows a run of dates and is far from them is a statistic.
  const end = all.findIndex((value) => !(value > all[0] / 3 && value < 3 * all[0]));
  const values = end > 3 && 2 * end > all.length ? all.slice(0, end) : all;
  const decoded = decodeDates(values)?.serials;
  const serials = decoded ?? values;
  return serials.length > 1 && (decoded || serials.every(isSerial)) && keepsToCalendar(serials) ? serials : undefined;
}

/** Whether a row or column holds dates by its contents alone. Bare numbers need `least` cells to show it. */
export function looksLikeDates(cells: readonly Cell[], least: number): boolean {
  return mostly(cells, isWrittenDate) || (cells.length >= least && serialsAmong(cells) !== undefined);
}

/** Where the dates of some prices stand: in one column, or in parts such as year and month. */
export interface DateColumn {
  readonly column: number;
  readonly parts: readonly number[];
  readonly cellAt: (row: number) => Cell;
}

/**
 * What the serials of a history are. For `months` they are each month's first day, for `periods` mere numbers, and for
 * `either way` days that would be in the same order with day and month swapped.
 */
export type DateScale = "days" | "months" | "periods" | "either way";

export interface Dates {
  readonly serials: readonly number[];
  readonly scale: DateScale;
  readonly labelAt: (index: number) => string;
}

/** An error about the date at one position of the column. */
type Refuse = (index: number, problem: string) => Error;

/** 1 for rising, -1 for falling, 0 for neither. */
function directionOf(serials: readonly number[]): number {
  const steps = stepsOf(serials);
  return steps.every((step) => step >= 0) ? 1 : steps.every((step) => step <= 0) ? -1 : 0;
}

const longestStep = (serials: readonly number[]) =>
  stepsOf(serials).reduce((longest, step) => Math.max(longest, Math.abs(step)), 0);

/** Opening 01/02 to 31/02 with the other order in mind, Excel swaps the dates up to the 12th and leaves the rest. */
function wasPartlyConverted(cells: readonly Cell[], candidates: readonly number[][]): boolean {
  const isConverted = cells.map((cell) => typeof plainValue(cell) === "number");
  if (!isConverted.includes(true)) return false;
  return candidates.every((serials) => {
    const swapped = serials.map((serial, i) => (isConverted[i] ? (withDayAndMonthSwapped(serial) ?? NaN) : serial));
    return !directionOf(serials) || (directionOf(swapped) !== 0 && longestStep(swapped) < longestStep(serials));
  });
}

/** Day and month are told apart by a day above 12, or else by which reading is in order. */
function possibleReadings(cells: readonly Cell[], readings: readonly DateReading[], refuse: Refuse): number[][] {
  const whole = [readings.map(({ dayFirst }) => dayFirst), readings.map(({ monthFirst }) => monthFirst)].filter(
    (serials): serials is number[] => !serials.includes(undefined),
  );
  const unclear = readings.findIndex(({ dayFirst, monthFirst }) => dayFirst !== monthFirst);
  if (unclear < 0) return whole.slice(0, 1);
  if (whole.length > 0 && wasPartlyConverted(cells, whole)) {
    const cause = "Excel converted only some of the dates, and swapped the day and month of those";
    const remedy = "Import the file again with Data > From Text/CSV, and choose the locale that it was written in.";
    throw refuse(unclear, ` as text among real dates: ${cause}. ${remedy}`);
  }
  const candidates = whole.length === 1 ? whole : whole.filter(directionOf);
  if (candidates.length > 0 && directionOf(candidates[0]) === directionOf(candidates[candidates.length - 1])) {
    return candidates.sort((a, b) => longestStep(a) - longestStep(b));
  }
  throw refuse(unclear, ", and the column does not show whether days or months come first. Write dates as 2024-01-31.");
}

function datesOf(cells: readonly Cell[], refuse: Refuse): Dates {
  const readings = cells.map((cell, i) => {
    const countsFromZero = isBlank(cell) && [cells[i - 1], cells[i + 1]].some((next) => cellText(next) === "1");
    const reading = countsFromZero ? certainDate(0) : parseKnownDate(cell);
    if (reading) return reading;
    throw refuse(i, "; a date such as 2024-01-31 is needed.");
  });
  const [values, otherReading] = possibleReadings(cells, readings, refuse);
  const decoded = decodeDates(values);
  const counter = decoded ? -1 : values.findIndex((value) => value < FIRST_SERIAL);
  if (counter >= 0 && !directionOf(values)) {
    throw refuse(
      counter,
      "; dates, or period numbers in order, are needed. If this is a security, put dates before it.",
    );
  }
  const serials = decoded?.serials ?? values;
  const areMonths = decoded?.isMonth || readings.every(({ isMonth }) => isMonth);
  const scale = areMonths ? "months" : !serials.some(isSerial) ? "periods" : otherReading ? "either way" : "days";
  const isDay = (i: number) => isSerial(serials[i]) && !otherReading && !decoded?.isMonth;
  return { serials, scale, labelAt: (i) => (isDay(i) ? isoDay(serials[i]) : cellText(cells[i]) || String(serials[i])) };
}

/** The dates of `rows`. Each is read once, in the order of first appearance, since a long table repeats them all. */
export function readDates(input: Input, { column, cellAt }: DateColumn, rows: readonly number[]): Dates {
  const firstRows: number[] = [];
  const seen = new Map<Cell, number>();
  const positions = rows.map((row) => {
    const cell = plainValue(cellAt(row));
    const key = cell instanceof Date ? `${cell.getTime()} ms` : cell;
    if (!seen.has(key)) seen.set(key, firstRows.push(row) - 1);
    return seen.get(key) as number;
  });
  const cells = firstRows.map(cellAt);
  const { serials, scale, labelAt } = datesOf(cells, (i, problem) =>
    fault(input, `found ${describeCell(cells[i])}${problem}`, { row: firstRows[i], column }),
  );
  return { serials: positions.map((i) => serials[i]), scale, labelAt: (index) => labelAt(positions[index]) };
}
