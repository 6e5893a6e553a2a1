// Tells whether some cells are a history, for callers that have not been told.
import type { HistoryType } from "../../estimate/returns";
import { PortError } from "../../model/errors";
import { FREQUENCIES, type Frequency } from "../cells/calendar";
import type { Grid } from "../cells/grid";
import { type Role, roleOfHeader } from "../headers/roles";
import { mostly } from "../ranges/contents";
import { lastPricesFrom } from "./estimates";
import { type History, readHistory } from "./history";
import { looksLikeReturns } from "./series";
import { frequencyOf } from "./timeline";

/** What a block of cells holds, if it is a history. */
export interface RecognisedHistory {
  readonly type: HistoryType;
  /** An entry for each column of prices. One without a name goes by its number. */
  readonly names: readonly string[];
  /** Empty for a history of returns. */
  readonly lastPrices: readonly number[];
  /** Absent where the dates are uneven, or could be days as well as months. */
  readonly frequency?: Frequency;
  readonly periodsPerYear?: number;
  readonly from: string;
  readonly to: string;
  readonly dates: number;
}

/** A list of securities may have a column of dates or of running numbers too, but its other headers give it away. */
function isListOfSecurities({ reading: { columns }, dates }: History): boolean {
  const has = (role: Role) => columns.some(({ header }) => roleOfHeader(header) === role);
  const isLong = columns.some(({ usedAs }) => usedAs === "names");
  const namesEachRow = has("names") && !isLong;
  return has("prices") && (has("future_prices") || has("weights") || namesEachRow || dates?.scale === "periods");
}

function describe(history: History): RecognisedHistory | undefined {
  const { columns, dates, labelAt } = history;
  const count = dates?.serials.length ?? 0;
  if (!dates || count < 3 || isListOfSecurities(history)) return undefined;
  const type = mostly(columns, (own) => looksLikeReturns(history, own)) ? "returns" : "prices";
  const frequency = frequencyOf(dates);
  return {
    type,
    names: columns.map(({ header }, i) => header || String(i + 1)),
    lastPrices: type === "prices" ? Array.from(lastPricesFrom(history).values) : [],
    frequency,
    periodsPerYear: frequency && FREQUENCIES[frequency].perYear,
    from: labelAt(0),
    to: labelAt(count - 1),
    dates: count,
  };
}

/** Undefined for cells that are not a history with dates, or that cannot be read as one. */
export function recogniseHistory(grid: Grid): RecognisedHistory | undefined {
  try {
    return describe(readHistory({ name: "history", argument: 0, grid }));
  } catch (error) {
    if (error instanceof PortError) return undefined;
    throw error;
  }
}
