// The tax lots of each position in their order of sale, with what selling them would realise.
import { type Message, option, phrase, typed } from "../../model/message";
import { decimalDifference, sumOf } from "../../model/money";
import { COUNT, SHARE } from "../../model/parameter";
import type { Limits } from "../../model/problem";
import type { CallInputs } from "../call/inputs";
import { isoDay, isSerial, serialOf } from "../cells/calendar";
import { cellText, describeCell, isBlank, isEmpty, labelKey, saysNoData } from "../cells/cell";
import { type DateReading, parseKnownDate } from "../cells/dates";
import { fault, listed } from "../cells/fault";
import type { Cell } from "../cells/grid";
import { isOmitted, isSingle, type NumberRule } from "../cells/values";
import { groupedBy } from "../ranges/contents";
import type { PositionsTable } from "./columns";
import type { Position, PositionReader } from "./positions";

export interface TaxRules {
  readonly long: number;
  readonly short: number;
  readonly asOf?: number;
  readonly order: keyof typeof ORDERS;
  readonly harvest: boolean;
  readonly washDays: number;
  /** Whether the orders depend on gains, so that every lot that may be sold needs its cost. */
  readonly isAsked: boolean;
}

export interface Lot {
  readonly row: number;
  readonly shares: number;
  readonly acquired?: number;
  /** Of a share, in the unit of the price. */
  readonly cost?: number;
  readonly term?: "long" | "short";
  /** On a share, in money, as counted for tax. */
  readonly gain: number;
  readonly tax: number;
  /** Even if the loss is not counted. */
  readonly isLoss: boolean;
}

/** A lot without a date counts as the newest, as it counts as short. */
const dayOf = ({ acquired = Number.MAX_SAFE_INTEGER }: Lot) => acquired;
const oldest = (a: Lot, b: Lot) => dayOf(a) - dayOf(b) || a.row - b.row;

const ORDERS = {
  "least tax": (a: Lot, b: Lot) => a.tax - b.tax || a.gain - b.gain || oldest(a, b),
  oldest,
  newest: (a: Lot, b: Lot) => oldest(b, a),
  dearest: (a: Lot, b: Lot) => (b.cost ?? 0) - (a.cost ?? 0) || oldest(a, b),
  average: oldest,
};

const WASH_DAYS = 30;
const DATE_NEEDED = "a date such as 2024-01-31 is needed.";

function dayIn(cell: Cell): DateReading | undefined {
  // Interactive Brokers puts a time after a semicolon.
  const reading = parseKnownDate(typeof cell === "string" ? cell.replace(/;.*/, "") : cell);
  return reading && !reading.isMonth && isSerial(reading.monthFirst ?? reading.dayFirst ?? 0) ? reading : undefined;
}

/** A lot from before this day is long. Going back from 29 February, it is 1 March. */
function yearBefore(serial: number): number {
  const [year, month, day] = isoDay(serial).split("-").map(Number);
  return serialOf(year - 1, month, day) ?? serial - 365;
}

function readAsOf(inputs: CallInputs): number | undefined {
  const input = inputs.get("as_of");
  if (!input || isOmitted(input)) return undefined;
  const cell = input.grid[0][0];
  const { dayFirst, monthFirst = dayFirst } = (isSingle(input) && dayIn(cell)) || {};
  if (monthFirst !== undefined && (dayFirst ?? monthFirst) === monthFirst) return Math.floor(monthFirst);
  throw fault(input, `found ${isSingle(input) ? describeCell(cell) : "a range"}; ${DATE_NEEDED}`, {
    row: 0,
    column: 0,
  });
}

export function readTaxRules(inputs: CallInputs): TaxRules {
  // Read as 0, an empty cell among the settings would leave short lots untaxed, or turn the wash-sale rule off.
  const unlessEmpty = (name: "tax_short" | "wash_days", rule: NumberRule) =>
    isEmpty(inputs.get(name)?.grid[0][0]) ? undefined : inputs.optionalNumber(name, rule);
  const long = inputs.number("tax_long", SHARE);
  const short = unlessEmpty("tax_short", SHARE) ?? long;
  const harvest = inputs.choice("harvest") === "TRUE";
  return {
    long,
    short,
    asOf: readAsOf(inputs),
    order: inputs.choice("lot_order") as TaxRules["order"],
    harvest,
    washDays: unlessEmpty("wash_days", COUNT) ?? (harvest ? WASH_DAYS : 0),
    isAsked: long > 0 || short > 0 || harvest || inputs.isTyped("max_gains") || inputs.isTyped("max_tax"),
  };
}

export interface TaxedPosition extends Position {
  readonly isTaxable: boolean;
  readonly isKept: boolean;
}

/** The day on which each lot was acquired. The column as a whole decides whether days or months come first. */
function readDates({ acquired: column }: PositionsTable, positions: readonly Position[], asOf = Infinity) {
  const days = new Map<number, number>();
  if (!column) return { days };
  const dated = positions.flatMap(({ name, lots }) =>
    lots.flatMap(({ row }) => {
      const cell = column.cell(row);
      if (isBlank(cell) || saysNoData(cell) || /^(various|multiple|mixed)/i.test(cellText(cell))) return [];
      const reading = dayIn(cell);
      if (!reading) throw column.fault(row, `found ${describeCell(cell)}; ${DATE_NEEDED}`, name);
      return { row, name, ...reading };
    }),
  );
  const ways = (["monthFirst", "dayFirst"] as const).filter((way) => dated.every((each) => each[way] !== undefined));
  const [way = "monthFirst"] = ways;
  for (const { row, name, [way]: serial } of dated) {
    if (serial === undefined) {
      throw column.fault(
        row,
        `found ${describeCell(column.cell(row))}, but other dates have the month first; ${DATE_NEEDED}`,
        name,
      );
    }
    days.set(row, Math.floor(serial));
    if (Math.floor(serial) <= asOf) continue;
    const problem = phrase`${isoDay(serial)} is after ${option("as_of")}, which is ${isoDay(asOf)}.`;
    throw column.fault(row, phrase`${problem} Correct the date, or set ${option("as_of")} to that day or later.`, name);
  }
  const unclear = ways.length > 1 && dated.find(({ dayFirst, monthFirst }) => dayFirst !== monthFirst);
  const note = unclear && `Dates such as ${describeCell(column.cell(unclear.row))} are read with the month first.`;
  return { days, note: note || undefined };
}

function costsOf(table: PositionsTable, reader: PositionReader, position: TaxedPosition, rules: TaxRules) {
  const costs = position.lots.map((lot) => reader.unitCost(position, lot));
  const lacking = costs.indexOf(undefined);
  if (lacking >= 0 && rules.isAsked && !position.isKept) {
    const { row } = position.lots[lacking];
    const others = phrase`name it in ${option("keep")}, or mark its account as not taxable in ${option("accounts")}.`;
    const problem = table.cost
      ? phrase`found ${describeCell(table.cost.cell(row))}, but the tax needs this lot's ${position.isBalance ? "total " : ""}cost. Enter it, ${others}`
      : phrase`the tax needs this lot's cost. Add a column "Cost per share" or "Total cost", ${others}`;
    throw (table.cost ?? table.names[0]).fault(row, problem, position.name);
  }
  if (rules.order !== "average") return costs;
  const sizes = position.lots.map(({ shares }) => shares);
  const average = sumOf(costs.map((cost = 0, k) => cost * sizes[k])) / sumOf(sizes);
  return costs.map(() => (lacking < 0 ? average : undefined));
}

/** A position with a lot at a loss may not be sold while another account buys the same security. */
function washPairs(positions: readonly Position[], lots: readonly (readonly Lot[])[]): Limits["washSales"] {
  return groupedBy([...positions.keys()], (i) => positions[i].name).flatMap((own) =>
    own
      .filter((seller) => lots[seller].some(({ isLoss }) => isLoss))
      .flatMap((seller) => own.filter((buyer) => buyer !== seller).map((buyer) => ({ seller, buyer }))),
  );
}

function lotNotes(positions: readonly TaxedPosition[], lots: readonly (readonly Lot[])[], rules: TaxRules): Message[] {
  const about = (test: (lot: Lot) => boolean, words: (names: string) => Message): Message[] => {
    const names = new Set(positions.filter(({ isKept }, i) => !isKept && lots[i].some(test)).map(({ name }) => name));
    return names.size > 0 ? [words(listed([...names], 4))] : [];
  };
  const isUndated = ({ acquired }: Lot) => acquired === undefined;
  return [
    ...(rules.long === rules.short
      ? []
      : about(isUndated, (names) => `Lots of ${names} have no date, so they are taxed as short.`)),
    ...(rules.washDays === 0
      ? []
      : about(
          (lot) => lot.isLoss && isUndated(lot),
          (names) => `Lots of ${names} have no date, so check that none was bought in the last ${rules.washDays} days.`,
        )),
    ...about(
      ({ isLoss, gain }) => isLoss && gain === 0,
      (names) => `A loss on ${names} is not counted, as some was bought in the last ${rules.washDays} days.`,
    ),
    ...about(
      ({ cost }) => cost === 0,
      (names) => `A lot of ${names} has a cost of 0, so all of its value counts as gain.`,
    ),
  ];
}

/** A position that is not taxed has no lots, but what it acquired lately still undoes a loss in another account. */
export function readTaxLots(
  table: PositionsTable,
  reader: PositionReader,
  positions: readonly TaxedPosition[],
  rules: TaxRules,
) {
  const { long, short, asOf, washDays } = rules;
  const { days, note } = readDates(table, positions, asOf);
  if (
    asOf === undefined &&
    days.size > 0 &&
    (long !== short || washDays > 0) &&
    positions.some(({ isTaxable }) => isTaxable)
  ) {
    const need = long === short ? "the wash-sale rule" : "telling long lots from short";
    throw fault(
      table.input,
      phrase`${need} takes the date of the orders. Give it as ${typed("as_of")}, such as TODAY().`,
    );
  }
  const isRecent = ({ row }: { row: number }) =>
    washDays > 0 && (asOf ?? Infinity) - (days.get(row) ?? -Infinity) <= washDays;
  const washed = new Set(positions.filter(({ lots }) => lots.some(isRecent)).map(({ name }) => labelKey(name)));
  const longBefore = asOf && yearBefore(asOf);
  const lots = positions.map((position) => {
    if (!position.isTaxable) return [];
    const costs = costsOf(table, reader, position, rules);
    const own = position.lots.map(({ row, shares }, k): Lot => {
      const [cost, acquired] = [costs[k], days.get(row)];
      const term =
        longBefore === undefined || acquired === undefined ? undefined : acquired < longBefore ? "long" : "short";
      const change = decimalDifference(position.price, cost ?? position.price) * position.fxRate;
      const gain = change < 0 && washed.has(labelKey(position.name)) ? 0 : change;
      return {
        row,
        shares,
        acquired,
        cost,
        term,
        gain,
        tax: gain * (term === "long" ? long : short),
        isLoss: change < 0,
      };
    });
    return own.sort(ORDERS[rules.order]);
  });
  return {
    lots,
    washSales: washDays > 0 ? washPairs(positions, lots) : undefined,
    notes: [...(note ? [note] : []), ...lotNotes(positions, lots, rules)],
  };
}
