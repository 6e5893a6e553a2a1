// Finds the open, high, low and close of one security by their values, under headers that we do not know.
import { sumOf } from "../../model/money";
import { cellText } from "../cells/cell";
import { listed } from "../cells/fault";
import { fieldOf, isTickerLike, splitHeader } from "../headers/historyFields";
import { factorBetween, groupedBy, known, median, TIMES_PRICE_MOVE, usualMove, VOLUME_MOVE } from "../ranges/contents";
import {
  type Column,
  doubt,
  type Finding,
  type Judging,
  leave,
  mentions,
  type Pass,
  spoken,
  stillOpen,
} from "./judging";

/** A download with a bad tick now and then, from securities whose prices cross. */
const MOST_SLIPS = 1 / 20;
/** The factor between a day's high and low, from that between two securities. */
const ALIKE = 1.5;
/** An open that follows the last close, from a market whose gaps overnight hide which is which. */
const CLEARLY_NEARER = 0.7;
/** In moves from date to date: the range of a day, from the distance between securities that keep their order. */
const WIDEST_RANGE = 6;
/** The same, where the only other evidence is that they move in step. */
const WIDEST_RANGE_IN_STEP = 4;
/** In the same moves: the gap overnight of one security, from the gap between two. */
const WIDEST_GAP = 0.5;
/** In the same moves: how much the range of one security varies, from the spread between two. */
const IN_STEP = 0.3;
/** The same, where nothing else speaks for a download: its range, from the spread between two funds on one index. */
const IN_LOCKSTEP = 0.03;
/** In moves of the close: the factor of an adjusted close, from the ratio of another security's price to it. */
const STEADY_FACTOR = 0.1;

/** How far the shares traded move beside a bar, where a calm volume is likelier than another security. */
const VOLUME_MOVE_BESIDE_BAR = 0.07;
/** Counts of shares, from prices of a few cents or yen, which jump with every tick and so must move by more. */
const SMALL_COUNT = 100;
const SMALL_COUNT_MOVE = 0.6;

type Sampled = Pick<Column, "values">;

interface Bar {
  readonly high: Column;
  readonly low: Column;
  /** The open and the close, in the order of the sheet. Without an open, both are the close. */
  readonly ends: readonly [Column, Column];
}

const distance = (a: readonly number[], b: readonly number[]) =>
  sumOf(known(a.map((value, t) => Math.abs(value - b[t]))));

/** How far each date's `open` lies from the `close` of the date before, in all. */
const overnight = (open: Sampled, close: Sampled) => distance(open.values.slice(1), close.values);

/** Three or four columns of which one is the highest and one the lowest on nearly every date, with little between them. */
function asBar(columns: readonly Column[]): Bar | undefined {
  const dates = [...columns[0].values.keys()].filter((t) => columns.every(({ values }) => values[t] > 0));
  const alwaysBeyond = (sign: number) => (own: Column) => {
    let slips = Math.floor(dates.length * MOST_SLIPS);
    return dates.every((t) => columns.every(({ values }) => sign * (own.values[t] - values[t]) >= 0) || slips-- > 0);
  };
  const high = columns.find(alwaysBeyond(1));
  const low = columns.filter((column) => column !== high).find(alwaysBeyond(-1));
  if (dates.length < 3 || !high || !low || !areAlike(high, low)) return undefined;
  const [first, second = first] = columns.filter((column) => column !== high && column !== low);
  return { high, low, ends: [first, second] };
}

/** The close, if it shows: each date opens near the last close, while a close is two steps from the last open. */
function closeByContinuity({ ends: [a, b] }: Bar): Column | undefined {
  if (overnight(a, b) < CLEARLY_NEARER * overnight(b, a)) return b;
  return overnight(b, a) < CLEARLY_NEARER * overnight(a, b) ? a : undefined;
}

/** How far the open and the close move from date to date, in all. */
const travel = ({ ends }: Bar) => sumOf(ends.map(({ values }) => distance(values.slice(1), values))) / 2;

/** Securities of a like price that merely keep their order lie further apart than they move in a step. */
function isTight(bar: Bar, widest: number): boolean {
  const { high, low } = bar;
  const startsLevel = high.values[0] === low.values[0];
  return known(high.values).length > 4 && !startsLevel && distance(high.values, low.values) < widest * travel(bar);
}

/** Whether each date opens about where the last one closed, which separate securities do not do. */
function isContinuous(bar: Bar): boolean {
  const [a, b] = bar.ends;
  return isTight(bar, WIDEST_RANGE) && Math.min(overnight(a, b), overnight(b, a)) < WIDEST_GAP * travel(bar);
}

/** Whether the high and the low move in step. It is weak evidence, since funds on one index do so too. */
function movesAsOne(bar: Bar, within = IN_STEP): boolean {
  const ranges = bar.high.values.map((value, t) => value - bar.low.values[t]);
  return isTight(bar, WIDEST_RANGE_IN_STEP) && distance(ranges.slice(1), ranges) < within * travel(bar);
}

/** An adjusted close is the close times a factor that changes only at a dividend or a split. */
function isAdjustedFrom(close: Sampled, other: Sampled): boolean {
  const factors = other.values.map((value, t) => value / close.values[t]);
  return usualMove(factors) <= STEADY_FACTOR * usualMove(close.values);
}

/** Whether two columns are prices of one security, to judge by their size. */
export const areAlike = (a: Sampled, b: Sampled): boolean =>
  !(median(a.values.map((value, t) => factorBetween(value, b.values[t]))) > ALIKE);

/** Shares traded are large whole numbers that jump about far more than the prices beside them. */
export function looksLikeVolume({ values }: Sampled, priceMove: number, leastMove = VOLUME_MOVE): boolean {
  const counts = known(values);
  const move = usualMove(counts);
  const areCounts = counts.length > 3 && counts.every((count) => Number.isInteger(count) && count > 0);
  return (
    areCounts &&
    move > Math.max(median(counts) >= SMALL_COUNT ? leastMove : SMALL_COUNT_MOVE, TIMES_PRICE_MOVE * priceMove)
  );
}

type Verdict = "bar" | "unclear" | "securities";

/** By its header, by how the dates follow each other, or by the usual order of open, high, low and close. */
function closeOf(bar: Bar): Column | undefined {
  const [first, second] = bar.ends;
  if (first === second) return first;
  const notOpen = bar.ends.filter((own) => !mentions(own, "open"));
  const headed = bar.ends.find((own) => mentions(own, "close") || mentions(own, "price"));
  const inUsualOrder = first.column < bar.high.column && bar.high.column < second.column ? second : undefined;
  return headed ?? (notOpen.length === 1 ? notOpen[0] : (closeByContinuity(bar) ?? inUsualOrder));
}

/** ALD, "Fund 2" or "ALD Close", each different: the fields of a download are not called so. */
function areNamedLikeSecurities(set: readonly Column[]): boolean {
  const headers = set.map(({ header }) => header);
  const isName = (header: string) =>
    isTickerLike(header) || /\d/.test(header) || splitHeader(header)?.field === "close";
  return new Set(headers).size === set.length && headers.every(isName);
}

/** Whether columns that could be a bar are one. Securities of a like price may keep their order by chance. */
function verdictOn(bar: Bar, set: readonly Column[], hasVolume: boolean, isAlone: boolean): Verdict {
  if (bar.ends.every((own) => mentions(own, "open"))) return "securities";
  const areNamed = areNamedLikeSecurities(set);
  if (!areNamed && fieldOf(bar.high.header) === "high" && fieldOf(bar.low.header) === "low") return "bar";
  if (hasVolume) return !areNamed || isContinuous(bar) || movesAsOne(bar) ? "bar" : "securities";
  // Every source puts the high next to the low, and most put both between the open and the close.
  const [high, low] = [set.indexOf(bar.high), set.indexOf(bar.low)];
  if (set.length < 4 || Math.abs(high - low) > 1) return "securities";
  const areHeadedAlike = set[0].header !== "" && set.every(({ header }) => header === set[0].header);
  const isUsualDownload = high === 1 && low === 2 && isAlone && !areHeadedAlike && movesAsOne(bar);
  if (!isContinuous(bar) && !isUsualDownload) return "securities";
  if (!areNamed) return isContinuous(bar) || movesAsOne(bar, IN_LOCKSTEP) ? "bar" : "unclear";
  // A header in capitals looks like a ticker, but the fields are longer words.
  return set.every(({ header }) => /^\D{3,}$/.test(header) && !header.includes(" ")) ? "unclear" : "securities";
}

/** Judges the `size` columns from `start` on. An adjusted close follows its bar, or comes just before it. */
function barAt(columns: readonly Column[], start: number, size: number, isFree: (own: Column) => boolean): Finding[] {
  const set = columns.slice(start, start + size);
  const bar = set.every(isFree) && asBar(set);
  if (!bar) return [];
  const beside = [start + size, start - 1, start + size + 1]
    .map((at) => columns[at])
    .filter((own) => own && isFree(own));
  const priceMove = usualMove(bar.high.values);
  const volume = beside.find(
    (own) => fieldOf(own.header) === "volume" || looksLikeVolume(own, priceMove, VOLUME_MOVE_BESIDE_BAR),
  );
  const verdict = verdictOn(bar, set, volume !== undefined, columns.length <= size + 1);
  if (verdict === "securities") return [];
  if (verdict === "unclear") {
    return doubt(
      set[0],
      `${listed(set.map(spoken))} could be four securities, or the open, high, low and close of one.`,
    );
  }
  const close = closeOf(bar);
  if (!close) {
    const [first, second] = bar.ends.map(spoken);
    const problem = `found the open, high, low and close of one security, but either ${first} or ${second} could be the close.`;
    return [...set.map(({ column }): Finding => ({ column, field: "price" })), ...doubt(bar.ends[0], problem)];
  }
  const kept = beside.slice(0, 2).find((own) => isAdjustedFrom(close, own)) ?? close;
  const rest = [...set, ...(volume ? [volume] : [])].filter((own) => own !== kept);
  const why = `Its values are those of a download of one security, whose close is ${spoken(kept)}.`;
  return [{ column: kept.column, field: "close" }, ...leave(rest, why)];
}

/** The sets of columns that may each hold a download: all of them in their order, and those under one name. */
function possibleDownloads(judging: Judging): Column[][] {
  const { input, headerRows } = judging.frame;
  const open = stillOpen(judging);
  const under = (row: number) => groupedBy(open, ({ column }) => cellText(input.grid[row][column]));
  return [...headerRows.slice(-3).flatMap(under), open];
}

/** Looks for bars among neighbouring columns: first those of four, then those that lack the open. */
export const findBars: Pass = (judging) => {
  const findings: Finding[] = [];
  const taken = new Set<number>();
  const isFree = ({ column, field }: Column) => !field && !taken.has(column);
  const downloads = judging.frame.type === "prices" ? possibleDownloads(judging) : [];
  for (const size of [4, 3]) {
    for (const columns of downloads) {
      for (let start = 0; start + size <= columns.length; start++) {
        for (const found of barAt(columns, start, size, isFree)) {
          findings.push(found);
          if (!found.doubt) taken.add(found.column);
        }
      }
    }
  }
  return findings;
};
