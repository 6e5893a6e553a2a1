// Checks vague headers, such as "Volume", "Lot" and "Target", against what their columns hold.
import { type Message, phrase, typed } from "../../model/message";
import { sumOf } from "../../model/money";
import { hasPercentSign } from "../cells/numerals";
import { type Figure, figureOf } from "../headers/figures";
import { matchHeader, type Role } from "../headers/roles";
import { factorBetween, isAbbreviated, isGap, known, mostly, roughNumbers } from "../ranges/contents";
import { saysPercent, wholeOf } from "../ranges/weights";
import { type ColumnContents, quoted, type TableColumn } from "./columns";

/** What a column's contents show. A `doubt` leaves two readings of `role`, and is refused if the role is needed. */
export interface Verdict {
  readonly column: TableColumn;
  readonly role?: Role;
  readonly note?: Message;
  readonly doubt?: Message;
}

/** The columns with the roles that the verdicts give. Target weights go before a column of present ones. */
export function withVerdicts(columns: readonly TableColumn[], verdicts: readonly Verdict[]): TableColumn[] {
  const findsWeights = verdicts.some(({ role }) => role === "weights");
  return columns.map((column) => {
    const verdict = verdicts.find((each) => each.column === column);
    const figure = figureOf(column.header);
    if (verdict) return { ...column, role: verdict.doubt ? undefined : verdict.role, figure };
    return findsWeights && column.role === "weights" ? { ...column, role: undefined, figure: "other" } : column;
  });
}

/** Lots are 12, 25, 500 or 20,000 shares, or a fraction such as 0.01; the shares traded in a day are any number. */
function isRound(size: number): boolean {
  if (size > 10_000) return size <= 1e6 && /^(1|2|25|5)0+$/.test(String(size));
  return (
    size <= 20 ||
    size % 25 === 0 ||
    (size < 1000 && size % 10 === 0) ||
    (size < 100 && (size % 5 === 0 || size % 12 === 0))
  );
}

/** The sizes that exchanges use most: 1, 2, 2.5 or 5 times a power of ten. */
const isStandard = (size: number) => /^(1|2|2\.5|5)e/.test(size.toExponential());

const takenAsLotSize = (column: TableColumn) =>
  phrase`${quoted(column)} is taken as the lot size. For lots of one share, add ${typed("volumes", 1)}.`;

const TO_USE = 'If it is the lot size, head it "Lot size".';

function inDoubt(column: TableColumn, other: string): Verdict {
  const doubt = phrase`${quoted(column)} could be the lot size or ${other}. ${TO_USE} If not, add ${typed("volumes", 1)}.`;
  return { column, role: "volumes", doubt };
}

/** "High" and "Low" may be forecasts, but not if they lie as close about the price as those of one day. */
function hasDayRange({ columns, cellsOf }: ColumnContents): boolean {
  const [low, price, high] = ["low_prices", "prices", "high_prices"].map((wanted) => {
    const column = columns.find(({ role }) => role === wanted);
    return column ? roughNumbers(cellsOf(column)) : [];
  });
  return mostly([...low.keys()], (i) => low[i] <= price[i] && price[i] <= high[i] && high[i] < 1.1 * low[i]);
}

/** A list kept by hand may have a P/E beside its lots, so ratios count only against sizes that are not standard. */
function standsAmongMarketData(contents: ColumnContents, areStandard: boolean): boolean {
  const { columns, cellsOf } = contents;
  const has = (wanted: Figure) => columns.some(({ figure }) => figure === wanted);
  const multiplies = columns.some(
    (column) => column.figure === "multiplier" && roughNumbers(cellsOf(column)).some((size) => size > 1),
  );
  return (
    has("market data") || multiplies || hasDayRange(contents) || (!areStandard && (has("ratio") || has("multiplier")))
  );
}

function vetVolume(contents: ColumnContents, column: TableColumn): Verdict {
  const cells = contents.cellsOf(column);
  const sizes = known(roughNumbers(cells));
  const uneven = sizes.filter((size) => !isRound(size));
  const areStandard = sizes.every(isStandard);
  const asTraded = (why: string) => ({ column, note: `${quoted(column)} ${why}, so a lot is 1 share. ${TO_USE}` });
  if (cells.some(isAbbreviated) || 2 * uneven.length >= sizes.length) return asTraded("looks like shares traded");
  if (standsAmongMarketData(contents, areStandard)) return asTraded("stands among market data, as shares traded do");
  if (cells.some(isGap) || uneven.some((size) => size > 1000)) return inDoubt(column, "the shares traded");
  return { column, role: "volumes", note: areStandard ? undefined : takenAsLotSize(column) };
}

/** A bare "Lot" may be the number or the date of a purchase. */
function vetLot({ cellsOf }: ColumnContents, column: TableColumn): Verdict {
  const sizes = known(roughNumbers(cellsOf(column)));
  if (mostly(sizes, (size) => size > 10_000 && size % 1000 !== 0)) return inDoubt(column, "a number or a date");
  return { column, role: "volumes", note: /lot|лот|los/i.test(column.header) ? undefined : takenAsLotSize(column) };
}

/** A contract costs its price times its multiplier, just as a lot costs the price times its size. */
function vetMultiplier({ cellsOf }: ColumnContents, column: TableColumn, lotSize?: TableColumn): Verdict[] {
  const sizes = known(roughNumbers(cellsOf(column)));
  if (sizes.every((size) => size === 1)) return [];
  if (!lotSize && sizes.every((size) => size > 0 && isRound(size) && (Number.isInteger(size) || size < 1))) {
    return [{ column, role: "volumes", note: takenAsLotSize(column) }];
  }
  const lot = lotSize ? `a lot is ${quoted(lotSize)} shares at the price given` : "a lot is 1 share";
  return [
    {
      column,
      note: `${quoted(column)} was not read, so ${lot}. If prices are to be multiplied by it, put it in the lot size.`,
    },
  ];
}

export function vetLotSize(contents: ColumnContents): Verdict[] {
  const { columns } = contents;
  const verdicts = columns.flatMap((column) => {
    const rank = column.role === "volumes" && !column.isChosen && matchHeader(column.header)?.rank;
    return rank ? [(rank === 1 ? vetLot : vetVolume)(contents, column)] : [];
  });
  const dropped = verdicts.filter(({ role }) => !role).map(({ column }) => column);
  const lotSize = columns.find((column) => column.role === "volumes" && !dropped.includes(column));
  const multiplier = columns.find(({ figure }) => figure === "multiplier");
  return [...verdicts, ...(multiplier ? vetMultiplier(contents, multiplier, lotSize) : [])];
}

/** A target price is seldom further than this factor from today's. */
const FAR = 1.8;

/** "Target" is a price on a watch list and a weight on a rebalancing sheet. */
function vetTarget({ columns, cellsOf, cashOf }: ColumnContents, column: TableColumn): Verdict[] {
  const cells = cellsOf(column);
  const price = columns.find(({ role }) => role === "prices");
  const prices = price ? roughNumbers(cellsOf(price)) : [];
  const factors = known(roughNumbers(cells).map((value, i) => factorBetween(value, prices[i])));
  const isFar = factors.some((factor) => factor > FAR);
  const isMarked =
    saysPercent(column.header) || (mostly(cells, hasPercentSign) && !(price && cellsOf(price).some(hasPercentSign)));
  const isForecast = column.role === "future_prices";
  const addsUp = cells.length > 1 && wholeOf([...cashOf(column), ...cells]) !== undefined;
  const hasWeights = columns.some(
    ({ role, header, isChosen }) => role === "weights" && (isChosen || matchHeader(header)?.rank === 0),
  );
  const name = quoted(column);
  if (addsUp && !hasWeights && (isMarked || !isForecast || !price || isFar)) {
    const note = `${name} adds up to 100%, so it is read as target weights. If it is a forecast, head it "Target price" or "Expected return".`;
    return [{ column, role: "weights", note: isForecast ? note : undefined }];
  }
  if (!isForecast) return [];
  const sum = sumOf(known(roughNumbers(cells)));
  if (mostly(factors, (factor) => factor > 5) || (sum >= 80 && sum < 100 && factors.some((factor) => factor > 3))) {
    const headings = 'Head it "Target price", "Target weight" or "Expected return".';
    const doubt = `${name} is far from the prices, so it could hold weights or returns as well. ${headings}`;
    return [{ column, role: "future_prices", doubt }];
  }
  const note = `${name} is read as target prices. If it holds weights, head it "Target weight".`;
  return addsUp || isFar ? [{ column, role: "future_prices", note }] : [];
}

export function vetTargets(contents: ColumnContents): Verdict[] {
  const targets = contents.columns.filter(({ header, isChosen }) => !isChosen && figureOf(header) === "target");
  return targets.flatMap((column) => vetTarget(contents, column));
}
