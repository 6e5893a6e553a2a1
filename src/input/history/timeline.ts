// Puts rows in the order of their dates, and joins securities that have dates of their own.
import { type Frequency, frequencyOfSteps, stepsOf } from "../cells/calendar";
import { cellText } from "../cells/cell";
import { counted, fault } from "../cells/fault";
import type { Input } from "../cells/grid";
import { MAX_CELLS } from "../cells/sizeLimits";
import type { Dates } from "./dateColumns";
import { lineName } from "./frame";

/** Rows of the range with their dates, oldest first: all that a section has, or one security of a long table. */
export interface Track extends Dates {
  readonly rows: readonly number[];
  readonly dateColumn: number;
  /** What a message calls it. */
  readonly name: string;
}

/** The dates of several tracks together. */
export interface Timeline extends Dates {
  /** For each track, its row on each date; -1 where it has none. */
  readonly rowsByTrack: readonly ArrayLike<number>[];
}

export function frequencyOf({ serials, scale }: Pick<Dates, "serials" | "scale">): Frequency | undefined {
  return scale === "days" || scale === "months" ? frequencyOfSteps(stepsOf(serials)) : undefined;
}

/** Sorts rows by date. Two downloads pasted together may share some rows, so a date may come twice with the same prices. */
export function inDateOrder(input: Input, track: Track, columns: readonly number[]): Track {
  const { rows, serials, labelAt, dateColumn, name } = track;
  const sorted = rows.map((_, i) => i).sort((a, b) => serials[a] - serials[b] || a - b);
  const order = sorted.filter((i, rank) => {
    const before = sorted[rank - 1];
    if (rank === 0 || serials[before] !== serials[i]) return true;
    const [cells, earlier] = [input.grid[rows[i]], input.grid[rows[before]]];
    if (columns.every((column) => cellText(cells[column]) === cellText(earlier[column]))) return false;
    const problem = `found ${labelAt(i)} a second time, after ${lineName(input, rows[before])}, with other prices.`;
    const advice = "Each security needs one price a date; for several in one column, add a column of their names.";
    throw fault(input, `${problem} ${advice}`, { row: rows[i], column: dateColumn, security: name });
  });
  const at = (values: readonly number[]) => order.map((i) => values[i]);
  return { ...track, rows: at(rows), serials: at(serials), labelAt: (date) => labelAt(order[date]) };
}

export const isIntraday = ({ serials }: Pick<Dates, "serials">): boolean =>
  new Set(serials.map(Math.floor)).size < 0.8 * serials.length;

/** Markets end a week or a month on different days around a holiday, but by no more days than these. */
const SLACK: Partial<Record<Frequency, number>> = { weekly: 2, monthly: 4, quarterly: 4, "half-yearly": 4, yearly: 4 };

function commonFrequency(input: Input, tracks: readonly Track[]): Frequency | undefined {
  const judged = tracks
    .filter(({ serials }) => serials.length > 4)
    .map((track) => ({ track, own: frequencyOf(track) }));
  const [first, ...others] = judged.filter(({ own }) => own);
  const odd = others.find(({ own }) => own !== first.own);
  if (!odd) return first?.own ?? frequencyOf(tracks[0]);
  const problem = `its dates are ${odd.own}, but those of ${first.track.name} are ${first.own}. Give all at one frequency.`;
  throw fault(input, problem, { row: odd.track.rows[0], column: odd.track.dateColumn, security: odd.track.name });
}

/** Dates that interleave and seldom meet, such as Mondays and Fridays, would leave no return without a gap. */
function checkTheyMeet(input: Input, tracks: readonly Track[], rowsByTrack: readonly Int32Array[]): void {
  const [first] = rowsByTrack;
  const spanOf = (rows: Int32Array) => [rows.findIndex((row) => row >= 0), rows.map(Math.sign).lastIndexOf(1)];
  const [start, end] = spanOf(first);
  rowsByTrack.forEach((rows, k) => {
    const within = rows.filter((row, date) => row >= 0 && date > start && date < end).length;
    if (within < 3 || rows.some((row, date) => row >= 0 && first[date] >= 0)) return;
    const problem = `none of its dates is a date of ${tracks[0].name}. Prices on the same days are needed.`;
    throw fault(input, problem, { row: tracks[k].rows[0], column: tracks[k].dateColumn, security: tracks[k].name });
  });
}

/** Joins tracks by day, whatever the time of closing. A date that one of them lacks is a gap in its prices. */
export function joinTracks(input: Input, tracks: readonly Track[]): Timeline {
  if (tracks.length === 1) return { ...tracks[0], rowsByTrack: [tracks[0].rows] };
  const slack = SLACK[commonFrequency(input, tracks) ?? "daily"] ?? 0;
  const keyOf = tracks.some(isIntraday) ? (serial: number) => serial : Math.floor;
  const labels = new Map<number, [Track, number]>();
  for (const track of tracks)
    track.serials.forEach((serial, i) => labels.has(keyOf(serial)) || labels.set(keyOf(serial), [track, i]));
  const serials: number[] = [];
  const dateOf = new Map<number, number>();
  for (const key of Float64Array.from(labels.keys()).sort()) {
    if (serials.length === 0 || key - serials[serials.length - 1] > slack) serials.push(key);
    dateOf.set(key, serials.length - 1);
  }
  if (serials.length * tracks.length > MAX_CELLS) {
    const size = `${counted(serials.length, "date")} for ${counted(tracks.length, "security", "securities")}`;
    throw fault(input, `found ${size}; at most ${counted(MAX_CELLS, "price")} can be read.`);
  }
  const rowsByTrack = tracks.map((track) => {
    const rows = new Int32Array(serials.length).fill(-1);
    track.serials.forEach((serial, i) => (rows[dateOf.get(keyOf(serial)) as number] = track.rows[i]));
    return rows;
  });
  checkTheyMeet(input, tracks, rowsByTrack);
  const labelAt = (date: number) => {
    const [track, i] = labels.get(serials[date]) as [Track, number];
    return track.labelAt(i);
  };
  return { serials, scale: tracks[0].scale, labelAt, rowsByTrack };
}
