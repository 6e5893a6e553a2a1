// Sets aside the columns whose values show that they are not a security's closing prices.
import { isSerial, stepsOf } from "../cells/calendar";
import { monthNamed } from "../cells/dates";
import {
  dateWordOf,
  fieldOf,
  headsRunningNumbers,
  isTickerLike,
  namesACount,
  namesARate,
} from "../headers/historyFields";
import { changesSign, countsRows, jumpsAbout, known, median, usualMove, VOLUME_MOVE } from "../ranges/contents";
import { areAlike, findBars, looksLikeVolume } from "./bars";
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

/** Gains under a header such as "Change", from the prices of a security that is called so. */
const LARGEST_USUAL_CHANGE = 0.03;
/** In days after the first date: the day of the download in every row, from a fixed price as large as a date. */
const LATEST_DOWNLOAD = 3660;
/** A table of years by months, from securities of which a few are called MAR or DEC. */
const FEWEST_MONTHS = 6;
/** The same table with its totals, from a market so wide that it has that many such tickers. */
const WIDEST_CALENDAR = 14;

/** A rate of interest in percent, from the price of a bill or of a fund of them. */
const LARGEST_RATE = 25;
/** The interest of one step, from the moves of a rate that is on its way up. */
const LARGEST_ACCRUAL = 0.006;

const isWhole = ({ values }: Column) => known(values).every(Number.isInteger);

function runsOneWay({ values }: Column): boolean {
  const steps = stepsOf(known(values));
  return steps.every((step) => step > 0) || steps.every((step) => step < 0);
}

/** Made-up prices may run 1, 2, 3 too, so a ticker keeps its column unless the others show real prices. */
function numbersRows({ section: { dates } }: Judging, own: Column, open: readonly Column[]): boolean {
  const { column, header } = own;
  const values = known(own.values);
  if (!isWhole(own) || !runsOneWay(own)) return false;
  const isHeadedSo = headsRunningNumbers(header);
  if (dates && column < dates.column) return isHeadedSo || !header || (countsRows(values) && !isTickerLike(header));
  if (!countsRows(values)) return false;
  const startsAtOne = values.length > 3 && Math.min(...values) <= 1;
  const standsOut = (own === open[0] && !isTickerLike(header)) || !open.every(isWhole);
  return isHeadedSo || (startsAtOne && standsOut);
}

/** The year or the time beside the dates, or one date in every row, such as that of the download. */
function isPartOfDate({ section: { dates }, firstTime }: Judging, own: Column): boolean {
  const values = known(own.values);
  if (!dates) return false;
  // DAY and DATA are tickers too.
  if (["DAY", "DATA", "TAG"].includes(own.header))
    return values.every((value) => Number.isInteger(value) && value <= 31);
  if (dateWordOf(own.header)) return values.every((value) => value < 1 || Number.isInteger(value));
  const isRecent = isSerial(values[0]) && values[0] >= firstTime && values[0] < firstTime + LATEST_DOWNLOAD;
  return isRecent && values.length > 2 && values.every((value) => value === values[0]) && !isTickerLike(own.header);
}

/** Without dates, a first column of whole numbers that only rise may be uneven dates or a count, but also prices. */
function doubtsOfFirst({ section }: Judging, [first, ...others]: readonly Column[]): Finding[] {
  const values = known(first.values);
  if (section.dates || isTickerLike(first.header) || others.every(isWhole)) return [];
  if (values.length < 5 || !isWhole(first) || !runsOneWay(first)) return [];
  const other = countsRows(values) ? "running numbers" : values.every(isSerial) ? "dates" : "";
  return other
    ? doubt(first, `${spoken(first)} could hold ${other} or prices. If it gives the order, head it "Date".`)
    : [];
}

/** Columns that count the rows or repeat a part of the date. */
export const findCounters: Pass = (judging) => {
  const open = stillOpen(judging);
  if (open.length < 2) return [];
  const found = open.flatMap((own) => {
    if (numbersRows(judging, own, open)) return leave([own], "It numbers the rows.");
    return isPartOfDate(judging, own) ? leave([own], "It is a part of the date.") : [];
  });
  return found[0]?.column === open[0].column ? found : [...found, ...doubtsOfFirst(judging, open)];
};

/** Whether a column rises above 0 just when the prices rise, as their returns do in any unit. */
function followsMoves({ values }: Column, prices: Column): boolean {
  const dates = [...values.keys()].filter((t) => values[t] * (prices.values[t] - prices.values[t - 1]));
  return dates.length > 2 && dates.every((t) => values[t] > 0 === prices.values[t] > prices.values[t - 1]);
}

/** Returns stand next to their prices, or in a block of their own in the same order. */
const findWorkedOutReturns: Pass = (judging) => {
  const open = judging.frame.type === "prices" ? stillOpen(judging) : [];
  const returns = open.filter(({ values }) => changesSign(values));
  const isReturn = new Set(returns);
  const prices = open.filter((own) => !isReturn.has(own));
  const before = new Map(open.map((own, k) => [own, open[k - 1]]));
  return returns.flatMap((own, k) => {
    const source = [before.get(own), prices[k]].find(
      (other) => other && !isReturn.has(other) && followsMoves(own, other),
    );
    return source ? leave([own], `It holds the changes of ${spoken(source)}.`) : [];
  });
};

/** Money that earns the rate only ever grows, and RF is a ticker too. */
function isRate(own: Column): boolean {
  const { header, values, inPercent } = own;
  const usual = median(values);
  const isTicker = /^[A-Z]+$/.test(header) && header.length < 4;
  const isAccrued =
    !/rate|yield/i.test(header) &&
    usual >= 1 &&
    usualMove(values) < LARGEST_ACCRUAL &&
    stepsOf(known(values)).every((step) => step > 0);
  // A bond's price is in percent too, but near 100.
  if (inPercent) return usual < LARGEST_RATE / 100;
  if (header.includes("%") && !/\d ?%/.test(header)) return usual < LARGEST_RATE;
  return namesARate(header) && !isAccrued && (usual < (isTicker ? 1 : LARGEST_RATE) || /rate/i.test(header));
}

function otherFigureIn(own: Column, wantsReturns: boolean): string | undefined {
  const { header, values } = own;
  const isCount = fieldOf(header) === "volume" && isWhole(own) && !isTickerLike(header);
  if (mentions(own, "volume") && (isCount || usualMove(values) > VOLUME_MOVE)) return "It holds the shares traded.";
  const isChange = mentions(own, "return") && (changesSign(values) || median(values) < LARGEST_USUAL_CHANGE);
  if (isChange && !wantsReturns) return "It holds the changes in price.";
  if (!wantsReturns && isRate(own)) return "It is a rate, not a price.";
  if (namesACount(header) && isWhole(own) && !isTickerLike(header)) return "It is a count, not a price.";
  return fieldOf(header) === "other" && !isTickerLike(header) ? "It is not a closing price." : undefined;
}

/** A column that its header and its values both show to be something else, beside others that are prices. */
const findOtherFigures: Pass = (judging) => {
  const wantsReturns = judging.frame.type === "returns";
  const open = stillOpen(judging);
  const reasons = open.map((own) => (own.field ? undefined : otherFigureIn(own, wantsReturns)));
  // With no prices beside them, returns stay, so that the refusal can say what they are.
  if (!open.some((own, i) => !reasons[i] && (wantsReturns || !changesSign(own.values)))) return [];
  return reasons.flatMap((reason, i) => (reason ? leave([open[i]], reason) : []));
};

/** No price jumps as the shares traded do from day to day. Over longer steps, or under a ticker, one may. */
const findUnheadedVolumes: Pass = (judging) => {
  const { stepsAreShort } = judging;
  const open = stillOpen(judging);
  const isDownload = open.some(({ field }) => field) && judging.frame.type === "prices";
  const calmest = open.reduce((least, { values }) => Math.min(least, usualMove(values) || Infinity), Infinity);
  return open.flatMap((own) => {
    const isTicker = isTickerLike(own.header);
    // Beside a download, a volume may be in money or in fractions of a coin.
    if (isDownload && !own.field && !isTicker && jumpsAbout(own.values, calmest))
      return leave([own], "Its values jump as the shares traded do.");
    if (own.field || !looksLikeVolume(own, calmest) || (isTicker && !stepsAreShort)) return [];
    if (stepsAreShort && !isTicker) return leave([own], "Its values jump as the shares traded do.");
    return doubt(own, `${spoken(own)} may be a security's prices, but its values jump as the shares traded do.`);
  });
};

const findRangeWithoutClose: Pass = (judging) => {
  const open = stillOpen(judging);
  const [high, low] = (["high", "low"] as const).map((field) => open.find(({ header }) => fieldOf(header) === field));
  const mayBeTickers = high && isTickerLike(high.header) && high.header !== "HIGH";
  if (!high || !low || mayBeTickers || !areAlike(high, low)) return [];
  return doubt(high, `found ${spoken(high)} and ${spoken(low)} of one security, but no close.`);
};

const findColumnsOfMonths: Pass = (judging) => {
  const open = stillOpen(judging);
  const months = new Set(open.map(({ header }) => header.length < 10 && monthNamed(header)).filter(Boolean));
  if (months.size < FEWEST_MONTHS || open.length > WIDEST_CALENDAR) return [];
  return doubt(open[0], "found a column for each month, which would be read as securities. One date a row is needed.");
};

export const BY_CONTENTS: readonly Pass[] = [
  findBars,
  findWorkedOutReturns,
  findOtherFigures,
  findUnheadedVolumes,
  findRangeWithoutClose,
  findColumnsOfMonths,
];
