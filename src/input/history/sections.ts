// Finds the columns of dates in a history, and the columns of figures that each of them dates.
import { serialOf } from "../cells/calendar";
import { cellText, isBlank } from "../cells/cell";
import { monthNamed } from "../cells/dates";
import { type Cell, lastOf } from "../cells/grid";
import { type DateWord, dateWordOf, isTickerLike } from "../headers/historyFields";
import { jumpsAbout, mostly, roughNumbers, usualMove } from "../ranges/contents";
import { type DateColumn, isWrittenDate, looksLikeYears, serialsAmong, timeOf } from "./dateColumns";
import { figuresIn, type Frame, headerOf, LOOK_AHEAD } from "./frame";

/** Columns that share their dates. Downloads that stand side by side are a section each. */
export interface Section {
  /** Absent in a history without dates. */
  readonly dates?: DateColumn;
  readonly columns: readonly number[];
}

interface Survey {
  readonly column: number;
  readonly header: string;
  readonly word?: DateWord;
  readonly figures: readonly Cell[];
}

function survey(frame: Frame, column: number): Survey {
  const words = frame.headerRows.slice(-4).map((row) => dateWordOf(frame.input.grid[row][column]));
  const figures = figuresIn(frame, column, frame.top);
  return { column, header: headerOf(frame, column), word: lastOf(words.filter(Boolean)), figures };
}

const inOneColumn = ({ input }: Frame, column: number): DateColumn => ({
  column,
  parts: [column],
  cellAt: (row) => input.grid[row][column],
});

/** A few prices may rise as evenly as dates do, so bare numbers need a header, a place or a length to speak for them. */
function holdsDates({ header, word, figures }: Survey, isFirst: boolean, earlier?: Survey): boolean {
  if (figures.length === 0) return false;
  if (word === "date" || mostly(figures, isWrittenDate)) return true;
  const serials = serialsAmong(figures);
  if (!serials) return false;
  if (word) return true;
  if (!earlier) return figures.length > 3 || (isFirst && !isTickerLike(header));
  const isRecent = timeOf(figures[0]) > timeOf(earlier.figures[0]) - 3660;
  return figures.length > 3 ? isRecent || !header : isRecent && !header;
}

const monthIn = (cell: Cell) => timeOf(cell) || monthNamed(cellText(cell));

/** A year beside a month or a quarter, and perhaps a day, packed as 202401 or 20240131. */
function inParts(frame: Frame, surveys: readonly Survey[]): DateColumn | undefined {
  const { grid } = frame.input;
  const opening = grid.slice(frame.top, frame.top + LOOK_AHEAD);
  const leading = surveys.slice(0, 5);
  const isYear = (cell: Cell) => Number.isInteger(timeOf(cell)) && timeOf(cell) > 1800 && timeOf(cell) < 2100;
  const year = leading.find(({ figures }) => figures.length > 0 && mostly(figures, isYear));
  if (!year) return undefined;
  const runsByMonth = ({ column }: Survey) => {
    const months = opening.map((cells) => 12 * timeOf(cells[year.column]) + monthIn(cells[column])).filter(Boolean);
    const steps = months.slice(1).map((month, i) => Math.abs(month - months[i]));
    const inRange = mostly(opening, (cells) => monthIn(cells[column]) <= 12);
    return inRange && steps.length > 2 && steps.includes(1) && steps.every((step) => step <= 1);
  };
  const part = leading.find(({ word }) => word === "month" || word === "quarter");
  const month = part ?? leading.find((each) => Math.abs(each.column - year.column) === 1 && runsByMonth(each));
  if (!month) return undefined;
  const day = leading.find(({ word, figures }) => word === "day" && mostly(figures, (cell) => timeOf(cell) <= 31));
  // A year may be written only beside its first month.
  let latest: Cell;
  const years = grid
    .slice(0, frame.filledHeight)
    .map((cells) => (latest = isBlank(cells[year.column]) ? latest : cells[year.column]));
  const cellAt = (row: number) => {
    const [cells, scale] = [grid[row], month.word === "quarter" ? 3 : 1];
    const [y, m] = [timeOf(years[row]), scale * monthIn(cells[month.column])];
    const d = day ? timeOf(cells[day.column]) : 1;
    if (isYear(years[row]) && serialOf(y, m, d)) return day ? 10_000 * y + 100 * m + d : 100 * y + m;
    return [year, month]
      .map(({ column }) => cellText(cells[column]))
      .join(", ")
      .replace(/^, |, $/, "");
  };
  return { column: year.column, parts: [year, month, day].flatMap((each) => each?.column ?? []), cellAt };
}

/** Without anything that looks like dates, a first column of years or period numbers serves. */
function holdsPeriods(frame: Frame, { column, header, word, figures }: Survey): boolean {
  const headsNext = frame.headerRows.some((row) => !isBlank(frame.input.grid[row][column + 1]));
  const inCorner = headsNext && !header;
  return Boolean(word) || inCorner || looksLikeYears(figures.map(timeOf));
}

/** The date of a dividend is filled on few of the rows that have figures on both sides of it. */
function isOccasional({ input, top }: Frame, { column }: Survey, others: readonly Survey[]): boolean {
  const opening = input.grid.slice(top, top + LOOK_AHEAD);
  const isUndated = ({ column: other }: Survey) =>
    mostly(
      opening.filter((cells) => !isBlank(cells[other])),
      (cells) => isBlank(cells[column]),
    );
  const before = lastOf(others.filter((each) => each.column < column));
  return (
    before !== undefined &&
    isUndated(before) &&
    others
      .slice(others.indexOf(before) + 1)
      .slice(0, 3)
      .some(isUndated)
  );
}

/** The time at which a bar closes may stand among its volumes, and so date no price. */
function datesOnlyCounts(
  frame: Frame,
  { column }: Survey,
  next: Survey | undefined,
  others: readonly Survey[],
): boolean {
  const filled = others.filter(({ figures }) => figures.length > 0);
  const own = filled.filter((each) => each.column > column && each.column < (next?.column ?? Infinity));
  const priceMove = usualMove(roughNumbers(filled[0]?.figures ?? []));
  const isCount = ({ header, figures }: Survey) =>
    !isTickerLike(header) && jumpsAbout(roughNumbers(figures), priceMove);
  return frame.type === "prices" && own.length > 1 && own.every(isCount);
}

/** Of the columns that hold dates, those that date prices. The fullest always does. */
function datingPrices(frame: Frame, found: readonly Survey[], surveys: readonly Survey[]): Survey[] {
  const fullest = found.reduce((best, next) => (next.figures.length > best.figures.length ? next : best), found[0]);
  const holdsDates = new Set(found);
  const others = surveys.filter((each) => !holdsDates.has(each));
  return found.filter(
    (each, i) =>
      each === fullest || !(isOccasional(frame, each, others) || datesOnlyCounts(frame, each, found[i + 1], others)),
  );
}

function dateColumnsOf(frame: Frame, surveys: readonly Survey[]): DateColumn[] {
  if (surveys.filter(({ figures, header }) => figures.length > 0 || header).length < 2) return [];
  const first = surveys.find(({ figures, word }) => figures.length > 0 || word);
  const found: Survey[] = [];
  for (const each of surveys) if (holdsDates(each, each === first, found[0])) found.push(each);
  // Of two that stand together, such as a bar's start and end, or the day of the download and the dates, one serves.
  const isNextTo = (a: Survey, b?: Survey) => b !== undefined && Math.abs(a.column - b.column) === 1;
  const dating = new Set(datingPrices(frame, found, surveys));
  const kept = found.filter(
    (each, i) =>
      dating.has(each) &&
      !(isNextTo(each, found[i - 1]) && found[i - 1].figures.length >= each.figures.length) &&
      !(isNextTo(each, found[i + 1]) && found[i + 1].figures.length > each.figures.length),
  );
  const spare = found.filter((each) => !kept.includes(each)).map(({ column }) => column);
  if (kept.length > 0) return kept.map(({ column }) => ({ ...inOneColumn(frame, column), parts: [column, ...spare] }));
  const parted = inParts(frame, surveys);
  if (parted) return [parted];
  const isLast = first?.column === frame.filledWidth - 1;
  return first && !isLast && holdsPeriods(frame, first) ? [inOneColumn(frame, first.column)] : [];
}

/** Finds the columns of dates, and gives each the columns that follow it, or those before it if dates come last. */
export function sectionsOf(frame: Frame): Section[] {
  const surveys = Array.from({ length: frame.filledWidth }, (_, column) => survey(frame, column));
  const dates = dateColumnsOf(frame, surveys);
  if (dates.length === 0) return [{ columns: surveys.map(({ column }) => column) }];
  const taken = new Set(dates.flatMap(({ parts }) => parts));
  const others = surveys.filter(({ column }) => !taken.has(column));
  const filled = others.filter(({ figures }) => figures.length > 0).map(({ column }) => column);
  const comeLast = filled[0] < dates[0].column && filled[filled.length - 1] < dates[dates.length - 1].column;
  const sections = dates.map((own) => ({ dates: own, columns: [] as number[] }));
  let current = 0;
  for (const { column } of others) {
    while (current + 1 < dates.length && column > dates[comeLast ? current : current + 1].column) current++;
    sections[current].columns.push(column);
  }
  return sections;
}
