// Finds the row of a header that names the securities.
import { cellText } from "../cells/cell";
import { lastOf } from "../cells/grid";
import { dateWordOf, fieldOf, isTickerLike } from "../headers/historyFields";
import { roleOfHeader } from "../headers/roles";
import { saysSetting, saysStatistic } from "../headers/rowLabels";
import { holdsNumber } from "../ranges/block";
import { mostly } from "../ranges/contents";
import type { Frame } from "./frame";
import type { Section } from "./sections";

/** A column to find a name for. */
export interface Nameless {
  readonly column: number;
  readonly section: Section;
  /** Whether it is one of several columns of its security, so that the name may stand over another of them. */
  readonly sharesName: boolean;
}

const isName = (text: string) => text !== "" && !dateWordOf(text) && roleOfHeader(text) !== "names";

/** The name that one row gives a column: over it, or over the nearest column of its download, as merged cells do. */
function nameIn(frame: Frame, row: number, { column, section, sharesName }: Nameless, alone: boolean): string {
  const textAt = (at: number) => cellText(frame.input.grid[row][at]);
  if (textAt(column) || !sharesName) return textAt(column);
  const { columns, dates } = section;
  for (let at = column - 1; at >= columns[0]; at--) if (at !== dates?.column && textAt(at)) return textAt(at);
  const overDates = dates ? textAt(dates.column) : "";
  // Over the only column of dates, other words are the sheet's title.
  if (isName(overDates) && (!alone || isTickerLike(overDates))) return overDates;
  return columns.slice(0, 8).map(textAt).find(Boolean) ?? "";
}

/** Whether a row of the header says what each column holds, such as "Close", and not whose it is. */
export function isFieldRow({ input }: Frame, row: number, columns: readonly number[]): boolean {
  const headers = columns.flatMap((column) => cellText(input.grid[row][column]) || []);
  // NAV, LOW and OPEN are tickers too.
  const areTickers = headers.every(isTickerLike);
  const fields = headers.map((header) => (areTickers && header === "NAV" ? undefined : fieldOf(header)));
  const has = (...wanted: string[]) => fields.some((field) => field && wanted.includes(field));
  const isDownload = has("high") && has("low") && has("open", "volume");
  const prevail = 2 * fields.filter(Boolean).length >= fields.length;
  return has("adjusted", "close", "price") && (prevail || isDownload);
}

/** Compares two lists of merits, the weightier first. */
const byMerit = (a: readonly number[], b: readonly number[]) => a.map((merit, i) => merit - b[i]).find(Boolean) ?? 0;

/** How well a row of the header names the columns, the weightiest merit first; undefined if it holds no names. */
function meritsOf(frame: Frame, row: number, columns: readonly Nameless[], names: readonly string[], alone: boolean) {
  const [{ section, sharesName }] = columns;
  const label = section.dates && frame.input.grid[row][section.dates.column];
  const given = names.filter(Boolean);
  const [headsDates, headsNames] = [dateWordOf(label) !== undefined, roleOfHeader(label) === "names"];
  // "Currency" or "Weight" stands before facts about the securities, and "Period" before one of the download.
  const holdsFacts = !headsDates && !headsNames && (saysSetting(label) || saysStatistic(label));
  const isPreamble = headsDates && columns.length === 1 && row !== lastOf(frame.headerRows);
  const holdsFigures = given.some((name) => holdsNumber(name) && !/^\d+$/.test(name));
  if (given.length === 0 || holdsFigures || isPreamble || (holdsFacts && sharesName)) return undefined;
  if (
    isFieldRow(
      frame,
      row,
      columns.map(({ column }) => column),
    )
  )
    return undefined;
  const isUsualRow = headsDates && !(alone && columns.some((column) => column.sharesName));
  const areTickers = sharesName && mostly(given, isTickerLike);
  const signs = [!holdsFacts, isUsualRow, headsNames, !mostly(given, holdsNumber), areTickers];
  return [new Set(given).size, ...signs.map(Number), row];
}

/** Each column's name, from the row of the header that best tells them apart; "" for a column that has none. */
export function namesOf(frame: Frame, columns: readonly Nameless[]): string[] {
  if (columns.length === 0) return [];
  const alone = columns.every(({ section }) => section === columns[0].section);
  const candidates = frame.headerRows.flatMap((row) => {
    const names = columns.map((column) => nameIn(frame, row, column, alone));
    const merits = meritsOf(frame, row, columns, names, alone);
    return merits ? [{ names, merits }] : [];
  });
  return candidates.sort((a, b) => byMerit(b.merits, a.merits))[0]?.names ?? columns.map(() => "");
}
