// Reads the values of a history, and tells prices from returns and percentages from shares of 1.
import { isLeap, type Series } from "../../estimate/returns";
import { phrase, typed } from "../../model/message";
import type { Frequency } from "../cells/calendar";
import { describeCell, isEmpty, saysNoData } from "../cells/cell";
import { OneCurrency } from "../cells/currencies";
import { fault } from "../cells/fault";
import type { Cell } from "../cells/grid";
import { hasPercentSign } from "../cells/numerals";
import { LARGEST_NUMBER, SMALLEST_POSITIVE } from "../cells/sizeLimits";
import { changesSign, isGap, known, median, mostly, roughNumbers, usualMove } from "../ranges/contents";
import { lineName, LOOK_AHEAD } from "./frame";
import type { History, HistoryColumn } from "./history";
import { frequencyOf } from "./timeline";

const PRICE = { above: 0 };
/** How Kenneth French's files mark a missing return. */
const MISSING_RETURNS = [-99.99, -999];
/** Zeros at an end of a series: blanks before its listing that arrived as 0, from a few days without a trade. */
const IDLE_RUN = 5;

const SAYS_RETURN =
  /(?:^|\P{L})(returns?|rets?|change|chg|yield|rendite|rendement|rentabilidad|доходность)(?!\p{L})|%|收益率|騰落率/iu;

/** How far returns usually move from one date to the next, from how far prices do. */
const RETURN_MOVE = 0.2;
/** The same without a header or a small size to go by: returns in percent halve and double, and no price does. */
const WILD_MOVE = 0.8;
/** Returns as shares of 1, from prices of a dollar or so. */
const LARGEST_RETURN = 0.5;
/** Returns in percent, from a count that jumps as much. */
const LARGEST_PERCENT = 20;
/** The calm returns of bills under a title that says "returns", from the prices of a penny stock under it. */
const LARGEST_BILL_RETURN = 0.1;
/** Calm prices, from the calm returns of bills in percent. */
const SMALLEST_PRICE = 0.7;
/** Without dates: returns as shares of 1, from those that could be yearly shares as well as daily percentages. */
const LARGEST_UNDATED = 0.3;
/** Beside a loss of more than 1: returns in percent, from shares of 1 with one bad cell. */
const SMALLEST_USUAL_PERCENT = 0.08;

/** By the length of a step: the usual size of returns as shares of 1, from that of returns in percent. */
const LARGEST_USUAL: Partial<Record<Frequency, number>> = { daily: 0.08, weekly: 0.15, monthly: 0.25 };

function openingCells({ input }: History, { rows, column }: HistoryColumn): { cells: Cell[]; rows: number[] } {
  const filled: number[] = [];
  for (let date = 0; date < rows.length && filled.length < LOOK_AHEAD; date++) {
    if (rows[date] >= 0 && !isGap(input.grid[rows[date]][column])) filled.push(rows[date]);
  }
  return { cells: filled.map((row) => input.grid[row][column]), rows: filled };
}

/** Returns change sign. Those of bills do not, but they are small, and are headed or written as returns, or jump about. */
export function looksLikeReturns(history: History, own: HistoryColumn): boolean {
  const { cells } = openingCells(history, own);
  const values = known(roughNumbers(cells));
  const isBelow = (size: number) => values.length > 0 && values.every((value) => value < size);
  const move = values.length > 3 ? usualMove(values) : 0;
  const isHeadedSo = [own.header, ...own.aliases].some((header) => SAYS_RETURN.test(header));
  if (changesSign(values) || (isHeadedSo && (move > RETURN_MOVE || isBelow(LARGEST_RETURN)))) return true;
  if (history.dates && isBelow(LARGEST_PERCENT) && move > WILD_MOVE && !values.every(Number.isInteger)) return true;
  return (
    isBelow(LARGEST_RETURN) &&
    (move > RETURN_MOVE ||
      mostly(cells, hasPercentSign) ||
      (isBelow(LARGEST_BILL_RETURN) && history.titles.some((title) => SAYS_RETURN.test(title))))
  );
}

export function looksLikePrices(history: History, own: HistoryColumn): boolean {
  const values = known(roughNumbers(openingCells(history, own).cells));
  return values.every((value) => value > SMALLEST_PRICE) && usualMove(values) < RETURN_MOVE;
}

function refuseReturns(history: History, own: HistoryColumn): never {
  const { cells, rows } = openingCells(history, own);
  const shown = Math.max(
    0,
    roughNumbers(cells).findIndex((value) => value < 0),
  );
  const problem = phrase`found ${describeCell(cells[shown])}: these look like returns, but prices are expected. If they are returns, add ${typed("history_type", "returns")}.`;
  const mayBePrices =
    roughNumbers(cells)[shown] > 0 ? phrase` If they are prices, add ${typed("history_type", "prices")}.` : "";
  throw fault(history.input, phrase`${problem}${mayBePrices}`, {
    row: rows[shown],
    column: own.column,
    security: own.header,
  });
}

function pricesOf(history: History, own: HistoryColumn): Series {
  if (!history.isTypeGiven && looksLikeReturns(history, own)) refuseReturns(history, own);
  const { input, read } = history;
  const { column, header, rows } = own;
  const currency = new OneCurrency<number>();
  return new Float64Array(rows.length).map((_, date) => {
    const row = rows[date];
    const cell = row < 0 ? null : input.grid[row][column];
    if (typeof cell === "number" && cell >= SMALLEST_POSITIVE && cell <= LARGEST_NUMBER) return cell;
    if (isGap(cell)) return NaN;
    const earlier = currency.clash(cell, row);
    if (earlier === undefined) return read(row, column, PRICE, header);
    const problem = `found ${describeCell(cell)}, but ${lineName(input, earlier)} is in another currency. Convert the column to one.`;
    throw fault(input, problem, { row, column, security: header });
  });
}

/** Whether bare returns are in percent, as 1.45 for 1.45%. One unit holds for all, since a bill's alone could be either. */
function areInPercent(history: History, columns: readonly HistoryColumn[]): boolean {
  const bare = columns.map((own) => {
    const { cells } = openingCells(history, own);
    return known(roughNumbers(cells.filter((cell) => !hasPercentSign(cell)))).filter(
      (v) => !MISSING_RETURNS.includes(v),
    );
  });
  const usual = median(bare.map((values) => median(values.map(Math.abs))));
  const frequency = history.dates && frequencyOf(history.dates);
  const losesAll = bare.some((values) => values.some((value) => value < -1));
  if (usual > ((frequency && LARGEST_USUAL[frequency]) ?? 1) || (losesAll && usual > SMALLEST_USUAL_PERCENT))
    return true;
  if (frequency || !(usual > LARGEST_UNDATED)) return false;
  const [{ column, header }] = columns;
  const problem =
    "these returns could be in percent or shares of 1. Add dates, or enter the returns with their % sign.";
  throw fault(history.input, problem, { column, security: header });
}

function withoutIdleEnds(returns: Series): Series {
  const [first, last] = [returns.findIndex(Boolean), returns.map((value) => Number(Boolean(value))).lastIndexOf(1)];
  if (first >= IDLE_RUN) returns.fill(NaN, 0, first);
  if (first >= 0 && returns.length - last > IDLE_RUN) returns.fill(NaN, last + 1);
  return returns;
}

function returnsIn({ input, read }: History, { column, header, rows }: HistoryColumn, inPercent: boolean): Series {
  const returns = new Float64Array(rows.length).map((_, date) => {
    const row = rows[date];
    const cell = row < 0 ? null : input.grid[row][column];
    if (isEmpty(cell) || saysNoData(cell)) return NaN;
    const written = read(row, column, {}, header);
    if (MISSING_RETURNS.includes(written)) return NaN;
    const value = inPercent && !hasPercentSign(cell) ? written / 100 : written;
    if (value >= -1) return value;
    throw fault(input, `found ${describeCell(cell)}; a return of -100% or more is needed.`, {
      row,
      column,
      security: header,
    });
  });
  return withoutIdleEnds(returns);
}

/** Codes such as 7203 over columns without dates would be read as the first prices, and ruin every estimate. */
function checkNotCodes({ input, columns, dates, top }: History): void {
  const rows = Array.from(columns[0].rows)
    .sort((a, b) => a - b)
    .slice(0, 20);
  if (dates || top > 0 || rows.length < 5 || columns.length < 2) return;
  const series = columns.map(({ column }) => roughNumbers(rows.map((row) => input.grid[row][column])));
  const leapsOnce = (prices: number[]) => prices.slice(1).every((price, t) => isLeap(prices[t], price) === (t === 0));
  if (!series.every(([first]) => Number.isInteger(first)) || !mostly(series, leapsOnce)) return;
  const problem =
    "found whole numbers unlike the prices below them. If they are codes, leave the row out or add dates.";
  throw fault(input, problem, { row: rows[0] });
}

/** The values of some of a history's securities, and a note if their unit had to be judged. */
export function seriesOf(history: History, columns: readonly HistoryColumn[]): { series: Series[]; note?: string } {
  checkNotCodes(history);
  if (history.type === "prices") return { series: columns.map((own) => pricesOf(history, own)) };
  if (columns.every((own) => looksLikePrices(history, own))) {
    const problem = phrase`these look like prices, but ${typed("history_type", "returns")} is given. A rise of 2% is a return of 0.02.`;
    throw fault(history.input, problem, { column: columns[0].column, security: columns[0].header });
  }
  const inPercent = areInPercent(history, history.columns);
  const series = columns.map((own) => returnsIn(history, own, inPercent));
  // Returns worked out from prices have a first date with nothing in it.
  if (series.length > 1 && series.every(([first]) => !first)) for (const own of series) own[0] = NaN;
  return { series, note: inPercent ? "The returns are read as percentages." : undefined };
}
