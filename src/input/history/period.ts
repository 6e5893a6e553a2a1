// The part of a history that a call uses: from `since` to `until`, and of that the latest `window` of returns.
import { spanOf } from "../../estimate/returns";
import { option, phrase } from "../../model/message";
import { FREQUENCIES, monthOf } from "../cells/calendar";
import { describeCell } from "../cells/cell";
import { parseDate, parseKnownDate } from "../cells/dates";
import { counted, fault } from "../cells/fault";
import type { Input } from "../cells/grid";
import { isSingle } from "../cells/values";
import type { History } from "./history";
import { countOf, type Selection } from "./selection";
import { frequencyOf } from "./timeline";

export interface Period {
  readonly since?: Input;
  readonly until?: Input;
  readonly window?: number;
}

/** A number in this span is a year; as a date it would lie in 1905. */
const isYear = (value: number) => Number.isInteger(value) && value >= 1800 && value <= 2200;
/** Steps that miss their usual number in a year by more than this are counted: coins trade on all 365 days. */
const UNUSUAL_CALENDAR = 0.1;

/** Where each date of the history lies: below 0 before the day, month or year that `input` names, 0 in it, above 0 after. */
function sidesOf(input: Input, { dates }: History): number[] {
  const cell = input.grid[0]?.[0];
  const refuse = (problem: string) => fault(input, `found ${describeCell(cell)}${problem}`, { row: 0, column: 0 });
  if (!isSingle(input)) throw fault(input, "found a range; one date is needed.");
  if (!dates) throw fault(input, phrase`the history has no dates. Add them, or use ${option("window")}.`);
  const { serials, scale } = dates;
  const { dayFirst, monthFirst, isMonth } = parseKnownDate(cell) ?? {};
  const date = dayFirst ?? monthFirst;
  if (date === undefined) throw refuse("; a date such as 2024-01-31 is needed.");
  if (date !== (monthFirst ?? date))
    throw refuse(", which does not show whether the day or the month comes first. Write it as 2024-01-31.");
  if (scale === "periods") {
    if (parseDate(cell)) throw refuse(", but the history has period numbers for dates. Give one of those.");
    return serials.map((serial) => serial - date);
  }
  if (isYear(date)) return serials.map((serial) => Math.floor(monthOf(serial) / 12) - date);
  if (isMonth || scale === "months") return serials.map((serial) => monthOf(serial) - monthOf(date));
  return serials.map((serial) => (Number.isInteger(date) ? Math.floor(serial) : serial) - date);
}

export function checkDates(history: History, { since, until }: Period): void {
  for (const input of [since, until]) if (input) sidesOf(input, history);
}

/** The positions of the first date that is used, and of the one after the last. */
export function boundsOf({ history, securities }: Selection, { since, until, window }: Period): [number, number] {
  const { length } = history.columns[0].rows;
  const start = since ? sidesOf(since, history).filter((side) => side < 0).length : 0;
  let end = until ? sidesOf(until, history).filter((side) => side <= 0).length : length;
  const culprit = end === 0 ? until : since;
  if (start >= end && culprit) {
    const span = `The history runs from ${history.labelAt(0)} to ${history.labelAt(length - 1)}.`;
    throw fault(culprit, `found ${describeCell(culprit.grid[0][0])}, which leaves no date. ${span}`, {
      row: 0,
      column: 0,
    });
  }
  if (window === undefined) return [start, end];
  // Dates may be filled in ahead of their prices.
  end = Math.max(start + 1, ...securities.map(({ series }) => spanOf(series.subarray(0, end)).last + 1));
  return [Math.max(start, end - window - (history.type === "prices" ? 1 : 0)), end];
}

/** The same securities on fewer dates, on which each must still have enough values for `leastReturns`. */
export function cropped(selection: Selection, [start, end]: [number, number], leastReturns?: number): Selection {
  const { history } = selection;
  const { dates, labelAt, type, columns, input } = history;
  if (end - start === columns[0].rows.length) return selection;
  const securities = selection.securities.map((own) => ({ ...own, series: own.series.subarray(start, end) }));
  const least = leastReturns === undefined ? 0 : leastReturns + (type === "prices" ? 1 : 0);
  const short = securities.find(({ series }) => countOf(series) < least);
  if (short) {
    const found = `found ${counted(countOf(short.series), type.slice(0, -1))} from ${labelAt(start)} to ${labelAt(end - 1)}`;
    const problem = phrase`too little history: ${found}; at least ${least} ${least > 1 ? "are" : "is"} needed. Use other dates, or leave it out of ${option("names")}.`;
    throw fault(input, problem, { column: short.column, security: short.name });
  }
  return {
    ...selection,
    securities,
    history: {
      ...history,
      dates: dates && { ...dates, serials: dates.serials.slice(start, end) },
      labelAt: (date) => labelAt(start + date),
    },
  };
}

/** Undefined for a history without dates of the calendar. */
export function stepsPerYear({ dates }: History): number | undefined {
  if (!dates || dates.scale === "periods" || dates.serials.length < 2) return undefined;
  const { serials } = dates;
  const found = (365.25 * (serials.length - 1)) / (serials[serials.length - 1] - serials[0]);
  const frequency = frequencyOf(dates);
  const usual = frequency && FREQUENCIES[frequency].perYear;
  return usual && Math.abs(found / usual - 1) <= UNUSUAL_CALENDAR ? usual : found;
}
