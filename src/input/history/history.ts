// Reads a history in any layout as securities on one list of dates. layout.ts finds what each row and column is, this
// file names the securities, timeline.ts joins them by date, selection.ts picks some, and series.ts reads their values.
import type { HistoryType } from "../../estimate/returns";
import { PortError } from "../../model/errors";
import type { Message } from "../../model/message";
import type { ColumnReading, TableReading } from "../../results/inputs";
import { cellText } from "../cells/cell";
import { counted, fault, listed } from "../cells/fault";
import type { Input } from "../cells/grid";
import { MAX_COVARIANCE } from "../cells/sizeLimits";
import { fieldOf, isTickerLike, splitHeader } from "../headers/historyFields";
import { type CellReader, cellReader } from "../ranges/block";
import { namesOf } from "./columnNames";
import { type Dates, isWord, readDates } from "./dateColumns";
import { type Frame, headerOf, lineName, titlesOf } from "./frame";
import { type Column, spoken } from "./judging";
import { isRead, type JudgedSection, type Layout, layoutOf } from "./layout";
import { inDateOrder, joinTracks, type Track } from "./timeline";

/** The cells of one security. */
export interface HistoryColumn {
  /** Its place in the range. */
  readonly column: number;
  /** The security's name; "" if it has none. */
  readonly header: string;
  /** What else `names` may call it: the other texts above it, and the ticker within them. */
  readonly aliases: readonly string[];
  /** The row of the range for each date; -1 where it has none. */
  readonly rows: ArrayLike<number>;
}

/** A history in any layout, as securities on one list of dates, oldest first. */
export interface History {
  /** With a row for each date, even where the range has a column for each. */
  readonly input: Input;
  readonly type: HistoryType;
  /** Whether the call says what the figures are, so that their looks do not count. */
  readonly isTypeGiven: boolean;
  readonly top: number;
  /** The texts that have a row above the figures to themselves. */
  readonly titles: readonly string[];
  readonly columns: readonly HistoryColumn[];
  /** Columns of numbers that are read only if `names` asks for them, such as the open beside a close. */
  readonly spare: readonly HistoryColumn[];
  /** False where the headers, if any, say only "Close" or the like. */
  readonly named: boolean;
  /** Absent without a date column. */
  readonly dates?: Pick<Dates, "serials" | "scale">;
  readonly labelAt: (date: number) => string;
  readonly read: CellReader;
  /** Why the securities cannot be told for sure, unless `names` picks them. */
  readonly doubt?: PortError;
  readonly reading: TableReading;
  readonly notes: readonly Message[];
}

export interface HistoryOptions {
  /** Counts only where there are no dates to go by. */
  readonly newestFirst?: boolean;
  /** Left out, prices are expected, and figures that look like returns are refused. */
  readonly type?: HistoryType;
}

/** A column with the name of its security, and the track that holds its rows. */
interface Placed {
  readonly own: Column;
  readonly name: string;
  readonly track: number;
}

/** One track for a section, or one for each security of a long table. */
function tracksOf({ input }: Frame, { section, columns, rows, long }: JudgedSection, newestFirst = false): Track[] {
  if (!section.dates) {
    const ordered = newestFirst ? [...rows].reverse() : rows;
    const labelAt = (date: number) => lineName(input, ordered[date]);
    return [{ rows: ordered, serials: [...ordered.keys()], scale: "periods", labelAt, dateColumn: -1, name: "" }];
  }
  const { serials, scale, labelAt } = readDates(input, section.dates, rows);
  const positionOf = new Map(rows.map((row, position) => [row, position]));
  const read = columns.filter(isRead).map(({ column }) => column);
  const dateColumn = section.dates.column;
  return (long?.securities ?? [{ name: "", rows }]).map(({ name, rows: own }) => {
    const positions = own.flatMap((row) => positionOf.get(row) ?? []);
    const dates = { serials: positions.map((i) => serials[i]), scale, labelAt: (i: number) => labelAt(positions[i]) };
    return inDateOrder(input, { ...dates, rows: positions.map((i) => rows[i]), dateColumn, name }, read);
  });
}

/** The names that the header gives the columns that are read, in sections with a column for each security. */
function headerNames({ frame, sections }: Layout): Map<Column, string> {
  const wanted = sections.flatMap(({ section, columns, long }) => {
    const read = long ? [] : columns.filter(isRead);
    const isOnePair = read.length === 1 && section.dates !== undefined;
    return read.map((own) => ({ own, section, column: own.column, sharesName: isOnePair || own.field !== undefined }));
  });
  const names = namesOf(frame, wanted);
  return new Map(wanted.map(({ own }, i) => [own, own.owner ?? (names[i] || (own.field ? "" : own.header))]));
}

interface Placement {
  readonly tracks: readonly Track[];
  readonly securities: readonly Placed[];
  /** The columns of numbers that were left out. */
  readonly spare: readonly Placed[];
}

function placeSecurities(layout: Layout, newestFirst = false): Placement {
  const { frame, sections } = layout;
  const names = headerNames(layout);
  const [tracks, securities, spare]: [Track[], Placed[], Placed[]] = [[], [], []];
  for (const judged of sections) {
    const read = judged.columns.filter(isRead);
    if (read.length === 0) continue;
    const left = judged.long ? [] : judged.columns.filter((own) => !isRead(own) && own.holds === "numbers");
    const sectionName = sections.length > 1 ? names.get(read[0]) || `column ${read[0].column + 1}` : "";
    for (const track of tracksOf(frame, judged, newestFirst)) {
      const place = (own: Column) => ({ own, name: track.name || (names.get(own) ?? ""), track: tracks.length });
      for (const own of read) securities.push(place(own));
      for (const own of left) spare.push(place(own));
      tracks.push({ ...track, name: track.name || sectionName });
    }
  }
  return { tracks, securities, spare };
}

/** A file of one security may name it anywhere above its figures, or in a column of words. */
function tickersAround({ frame: { input, headerRows }, sections: [{ rows }] }: Layout): string[] {
  const words = [...headerRows, rows[0]].flatMap((row) => input.grid[row]?.filter(isWord).map(cellText) ?? []);
  return words.filter((word) => isTickerLike(word) && !fieldOf(word));
}

/** The other texts above a column, and the ticker within "ALD US Equity", "NYSE:ALD" or "ALD Close". */
function aliasesOf({ input, headerRows }: Frame, { own, name }: Placed): string[] {
  const above = headerRows.map((row) => cellText(input.grid[row][own.column]));
  const ticker = name.replace(/ (\w\w )?(Equity|Index)$|^\w+:/i, "");
  return [...above, ticker, splitHeader(name)?.owner ?? ""].filter(Boolean);
}

function columnReadings({ frame, sections }: Layout): ColumnReading[] {
  const readings = sections.flatMap(({ section, columns, long }) => [
    ...(section.dates?.parts ?? []).map((index) => ({ index, header: headerOf(frame, index), usedAs: "dates" })),
    ...columns.map(({ column: index, header: nearest, fieldHeader = nearest, leftBecause: why }) =>
      index === long?.nameColumn
        ? { index, header: nearest, usedAs: "names" }
        : {
            index,
            header: [...new Set([nearest, fieldHeader])].join(" "),
            ...(why ? { why } : { usedAs: frame.type }),
          },
    ),
  ]);
  return [...new Map(readings.map((each) => [each.index, each])).values()].sort((a, b) => a.index - b.index);
}

/** Only figures that were left out are worth a note. */
function notesOn({ frame, sections, skippedRows }: Layout): Message[] {
  const numeric = sections.flatMap(({ columns, long }) =>
    columns.filter(({ holds, column }) => holds === "numbers" && column !== long?.nameColumn),
  );
  const [read, left] = [numeric.filter(isRead), numeric.filter((own) => !isRead(own))].map((columns) => [
    ...new Set(columns.map(spoken)),
  ]);
  const lines = skippedRows.map(({ row, label }) => `${lineName(frame.input, row)}${label && ` (${label})`}`);
  const blocks = frame.sideBlocks.map(([from, to]) =>
    to > from + 1 ? `columns ${from + 1} to ${to}` : `column ${to}`,
  );
  return [
    left.length > 0 && `Read ${listed(read, 4)}, and left out ${listed(left, 6)}.`,
    blocks.length > 0 && `Left out what stands beside the prices, in ${listed(blocks, 4)}.`,
    lines.length > 0 && `Left out ${listed(lines, 4)} as statistics.`,
  ].filter((note) => note !== false);
}

/** What was taken from a history and what was left, in full and in brief. */
function accountOf(layout: Layout): { reading: TableReading; notes: Message[] } {
  return { reading: { columns: columnReadings(layout), skippedRows: layout.skippedRows }, notes: notesOn(layout) };
}

function checkSize({ input }: Frame, securities: number, hasRows: boolean): void {
  if (securities === 0 || !hasRows) {
    throw fault(input, "found no prices; a row for each date and a column for each security are needed.");
  }
  if (securities > MAX_COVARIANCE) {
    const most = counted(MAX_COVARIANCE, "security", "securities");
    throw fault(input, `found ${counted(securities, "security", "securities")}; at most ${most} can be read.`);
  }
}

export function readHistory(range: Input, { newestFirst, type }: HistoryOptions = {}): History {
  const layout = layoutOf(range, type ?? "prices");
  const { frame, sections } = layout;
  const { tracks, securities, spare } = placeSecurities(layout, newestFirst);
  checkSize(
    frame,
    securities.length,
    tracks.some(({ rows }) => rows.length > 0),
  );
  const { rowsByTrack, labelAt, serials, scale } = joinTracks(frame.input, tracks);
  const only = securities.length === 1 ? securities[0] : undefined;
  const columnOf = (placed: Placed): HistoryColumn => ({
    column: placed.own.column,
    header: placed.name || (only ? placed.own.header : ""),
    aliases: [...aliasesOf(frame, placed), ...(placed === only ? tickersAround(layout) : [])],
    rows: rowsByTrack[placed.track],
  });
  return {
    input: frame.input,
    type: frame.type,
    isTypeGiven: type !== undefined,
    top: frame.top,
    titles: titlesOf(frame),
    columns: securities.map(columnOf),
    spare: spare.map(columnOf),
    named: securities.some(({ name }) => name),
    dates: sections[0].section.dates && { serials, scale },
    labelAt,
    read: cellReader(frame),
    doubt: layout.doubts[0],
    ...accountOf(layout),
  };
}
