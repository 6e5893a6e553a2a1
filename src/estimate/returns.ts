// From prices with gaps to returns on the dates that securities share.
/** What the figures of a history are. */
export type HistoryType = "prices" | "returns";

/** One security's prices or returns, oldest first, with NaN on dates that have none. */
export type Series = Float64Array;

/** Simple returns of several securities over the same dates. */
export interface Sample {
  readonly returns: readonly Float64Array[];
  readonly count: number;
  /** The date, by position, at which each return ends. */
  readonly dates: readonly number[];
  /** The dates, by position, at which the first return starts and the last ends. */
  readonly from: number;
  readonly to: number;
  /** Returns between those dates that were left out because a value is missing. */
  readonly skipped: number;
  /** Whether gaps were bridged by taking the price as unchanged. */
  readonly bridged: boolean;
}

/** The first and last dates that have a value; `first` is past `last` when none has. */
export function spanOf(series: Series): { first: number; last: number } {
  let [first, last] = [0, series.length - 1];
  while (first < series.length && Number.isNaN(series[first])) first++;
  while (last >= 0 && Number.isNaN(series[last])) last--;
  return { first, last };
}

/** Whether a price about halves or doubles, or moves further still, between two dates that both have one. */
export const isLeap = (from = 0, to = 0): boolean => from > 0 && to > 0 && Math.max(to / from, from / to) > 1.8;

/** The return on each date that has a price and follows one that has. */
export const returnsOf = (prices: Series): Series => prices.map((price, date) => price / prices[date - 1] - 1);

function bridgedReturns(series: Series, type: HistoryType): Series {
  if (type === "returns") return series.map((value) => value || 0);
  let latest = NaN;
  return returnsOf(series.map((price) => (latest = price || latest)));
}

/**
 * The returns on the dates on which every security has one. One set of dates for all is what keeps a covariance
 * positive semidefinite. Where scattered gaps would cost most of the dates, they are bridged instead.
 */
export function commonReturns(series: readonly Series[], type: HistoryType): Sample {
  // A return from prices starts on the date before the one that it is listed at.
  const lead = type === "prices" ? 1 : 0;
  const spans = series.map(spanOf);
  const first = lead + spans.reduce((latest, span) => Math.max(latest, span.first), 0);
  const last = spans.reduce((earliest, span) => Math.min(earliest, span.last), Infinity);
  const all = Array.from({ length: Math.max(0, last + 1 - first) }, (_, step) => first + step);
  const complete = all.filter((date) => series.every((own) => !Number.isNaN(own[date] + own[date - lead])));
  const bridged = 2 * complete.length < all.length;
  const dates = bridged ? all : complete;
  const returns = series.map((own) => {
    const steps = bridged ? bridgedReturns(own, type) : type === "prices" ? returnsOf(own) : own;
    return dates.length === all.length
      ? steps.subarray(first, first + all.length)
      : Float64Array.from(dates, (date) => steps[date]);
  });
  const [from, to] = dates.length > 0 ? [dates[0] - lead, dates[dates.length - 1]] : [0, 0];
  return {
    returns,
    count: dates.length,
    dates,
    from,
    to,
    skipped: Math.max(0, to + 1 - lead - from - dates.length),
    bridged,
  };
}
