// Lines the market of a beta up with the dates of a history.
import { returnsOf, type Series } from "../../estimate/returns";
import { phrase } from "../../model/message";
import { FREQUENCIES, monthOf } from "../cells/calendar";
import { counted, fault, listed, mentionOf } from "../cells/fault";
import { type Input, turn } from "../cells/grid";
import { type History, readHistory } from "./history";
import { looksLikePrices, seriesOf } from "./series";
import { frequencyOf, isIntraday } from "./timeline";

type Dates = NonNullable<History["dates"]>;

/** Beside a history of returns, the market may be returns too, or the levels of an index. */
function readMarket(range: Input, { type, isTypeGiven }: History): History {
  const input = range.grid.length === 1 ? turn(range) : range;
  const levels = readHistory(input, { type: isTypeGiven ? "prices" : undefined });
  const areLevels = type === "prices" || looksLikePrices(levels, levels.columns[0]);
  const market = areLevels ? levels : readHistory(input, { type });
  if (market.doubt) throw market.doubt;
  if (market.columns.length === 1) return market;
  const headers = listed(market.columns.map(({ header }) => header).filter(Boolean), 4);
  const found = `${counted(market.columns.length, "column")} of ${market.type}${headers && ` (${headers})`}`;
  throw fault(input, `found ${found}; one is needed, with or without dates.`);
}

/** The row of each date, which the securities must share if a market without dates is to stand beside them. */
function rowsOf({ columns, input }: History, market: History): number[] {
  const rows = Array.from(columns[0].rows);
  if (columns.every((own) => rows.every((row, date) => row === own.rows[date]))) return rows;
  const why = phrase`the securities of ${mentionOf(input)} do not share their rows`;
  throw fault(market.input, phrase`found no dates, and ${why}. Give the market with its dates.`);
}

/** How many rows lower the market's prices stand in their range than the history's do in theirs. */
function rowShift(market: History, marketRows: readonly number[], history: History, rows: readonly number[]): number {
  const extent = (own: readonly number[], top: number) => own.reduce((last, row) => Math.max(last, row), 0) + 1 - top;
  const [found, needed] = [extent(marketRows, market.top), extent(rows, history.top)];
  const [height, marketHeight] = [history.input.grid.length, market.input.grid.length];
  if (marketHeight - market.top === height - history.top || found === needed) return market.top - history.top;
  if (marketHeight === height && marketRows.every((row) => row >= history.top)) return 0;
  const lengths = phrase`found ${counted(found, "row")} of prices, but ${mentionOf(history.input)} has ${needed}`;
  throw fault(market.input, phrase`${lengths}. Give the same rows, or a date column in both.`);
}

/** Finer levels serve, since those on the history's dates are picked. Coarser ones, or any other returns, do not. */
function checkFrequency(market: History, marketDates: Dates, history: History, dates: Dates): void {
  const [own, wanted] = [marketDates, dates].map((each) => (each.serials.length > 3 ? frequencyOf(each) : undefined));
  if (!own || !wanted || own === wanted) return;
  if (market.type === "prices" && FREQUENCIES[own].perYear > FREQUENCIES[wanted].perYear) return;
  throw fault(
    market.input,
    phrase`its dates are ${own}, but those of ${mentionOf(history.input)} are ${wanted}. Give both at one frequency.`,
  );
}

/** What two dates must share to match: the month where one side names no day, and otherwise the day. */
function matchKey(marketDates: Dates, dates: Dates): (serial: number) => number {
  if ([marketDates, dates].some(({ scale }) => scale === "months")) return monthOf;
  return isIntraday(dates) ? (serial) => serial : Math.floor;
}

/**
 * The market's price or return on each of the history's dates: matched by date when both have dates, otherwise row by
 * row. A history without dates takes the market's, and so their order.
 */
export function withMarketIndex(history: History, input: Input): { history: History; index: Series } {
  const market = readMarket(input, history);
  const [values] = seriesOf(market, market.columns).series;
  const matched = (own: readonly number[], wanted: readonly number[], dated = history) => {
    const byKey = new Map(own.map((key, date) => [key, values[date]]));
    const index = Float64Array.from(wanted, (key) => byKey.get(key) ?? NaN);
    return { history: dated, index: market.type === history.type ? index : returnsOf(index) };
  };
  if (market.dates && history.dates) {
    checkFrequency(market, market.dates, history, history.dates);
    const keyOf = matchKey(market.dates, history.dates);
    return matched(market.dates.serials.map(keyOf), history.dates.serials.map(keyOf));
  }
  const [marketRows, rows] = [Array.from(market.columns[0].rows), rowsOf(history, market)];
  const shift = rowShift(market, marketRows, history, rows);
  if (!market.dates)
    return matched(
      marketRows,
      rows.map((row) => row + shift),
    );
  const { serials, scale } = market.dates;
  const filled = new Set(rows);
  const shared = marketRows.flatMap((row, date) => (filled.has(row - shift) ? [date] : []));
  const sharedRows = shared.map((date) => marketRows[date] - shift);
  const onSharedRows = (columns: History["columns"]) => columns.map((own) => ({ ...own, rows: sharedRows }));
  return matched([...marketRows.keys()], shared, {
    ...history,
    columns: onSharedRows(history.columns),
    spare: onSharedRows(history.spare),
    dates: { serials: shared.map((date) => serials[date]), scale },
    labelAt: (date) => market.labelAt(shared[date]),
  });
}
