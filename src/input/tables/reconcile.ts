// Checks a table against its own arithmetic: a value is a quantity times a price, and a total is the sum of the values.
// The same evidence finds the price where no header does, and shows the unit that a price is quoted in.
import { type Message, phrase, typed } from "../../model/message";
import { cellText } from "../cells/cell";
import { mentionsPence } from "../cells/currencies";
import { listed, rounded } from "../cells/fault";
import { type Cell, type Grid, lastOf } from "../cells/grid";
import { lazyEvidence, parseNumber } from "../cells/values";
import { figureOf } from "../headers/figures";
import { mentionsAverage, mentionsTotal, saysExtreme } from "../headers/rowLabels";
import { anyWord } from "../headers/vocabulary";
import { factorBetween, groupedBy, known, mostly, roughNumbers } from "../ranges/contents";
import { type ColumnContents, quantityIn, quoted, type TableColumn, valuesIn } from "./columns";
import type { TableRows } from "./rows";

/** A price and a value that were taken at different times of one day, from figures that do not belong together. */
const DRIFT = 1.02;
/** The same where the unit is not 1: a bond's value may take in a year's interest. */
const ACCRUED = 1.06;
/** A total of rounded values, from one that has a row more or less. */
const TOTAL_SLACK = 1e-3;
/** How many subtotals a total may span. */
const MOST_SECTIONS = 50;
const MOST_NOTES = 3;

/** The units that prices are quoted in, by the money that a quantity of 1 at a price of 1 is worth. */
const UNITS = new Map([
  [100, "a contract is for 100 shares"],
  [0.01, "the price is in pence or in percent of par"],
  [10, "a contract is for 10 shares, or a bond of 1,000 is priced in percent"],
  [0.0001, "the price is for 10,000 units"],
]);

const unitNear = (ratio: number) =>
  factorBetween(ratio, 1) <= DRIFT
    ? 1
    : [...UNITS.keys()].find((unit) => ratio > 0 && factorBetween(ratio, unit) <= ACCRUED);

/**
 * The columns with a price among them, where the headers give none or several: the one that makes the value out of the
 * quantity or, failing that, the value itself, which is then read for each share. `opening` are the first rows.
 */
export function withPriceByValue(columns: readonly TableColumn[], opening: Grid): readonly TableColumn[] {
  const [quantity, value] = [quantityIn(columns), lastOf(valuesIn(columns))];
  const claimants = columns.filter(({ role }) => role === "prices");
  if (!quantity || !value || claimants.length === 1) return columns;
  const numbersOf = ({ index }: TableColumn) => roughNumbers(opening.map((cells) => cells[index]));
  const quantities = numbersOf(quantity);
  const implied = numbersOf(value).map((worth, i) => worth / quantities[i]);
  const fits = (column: TableColumn) =>
    mostly(
      numbersOf(column).flatMap((price, i) => (implied[i] ? factorBetween(price, implied[i]) : [])),
      (factor) => factor > 0 && factor < 1.001,
    );
  const unknown = columns.filter(({ role, figure }) => !role && (!figure || figure === "other"));
  const fitting = (claimants.length > 0 ? claimants : unknown).filter(fits);
  const price = claimants.length > 0 ? fitting[0] : (fitting[0] ?? (known(implied).length > 0 && value));
  if (!price) return columns;
  return columns.map((column) =>
    column === price || column.role === "prices"
      ? { ...column, role: column === price ? "prices" : undefined }
      : column,
  );
}

/** One security's value against its quantity and price. */
interface Check {
  readonly row: number;
  readonly name: string;
  readonly currency: string;
  /** For each column of values: the value over quantity × price, less any factor that the table states. */
  readonly ratios: readonly number[];
}

/** NaN for a gap, and for text that could mean two numbers: a guess at that would pass for a mismatch. */
function sureNumbers(cells: readonly Cell[]): number[] {
  const evidence = lazyEvidence(() => cells);
  return cells.map((cell) => parseNumber(cell, evidence) || NaN);
}

function checksOf(contents: ColumnContents, quantity: TableColumn, price: TableColumn): Check[] {
  const { columns, rows, cellsOf } = contents;
  const cellsWith = (test: (column: TableColumn) => unknown) => columns.filter(test).slice(0, 1).flatMap(cellsOf);
  const [quantities, prices] = [quantity, price].map((column) => sureNumbers(cellsOf(column)));
  const names = cellsWith(({ role }) => role === "names");
  const currencies = cellsWith(({ figure }) => figure === "currency");
  const sizes = roughNumbers(cellsWith(({ role }) => role === "volumes"));
  const rates = roughNumbers(cellsWith(({ role, figure }) => role === "fx_rate" || figure === "exchange rate"));
  const values = valuesIn(columns).map((column) => sureNumbers(cellsOf(column)));
  const countsLots =
    quantity.role === "held" || columns.some((own) => own.role && figureOf(own.header) === "multiplier");
  return rows.flatMap((row, i) => {
    const product = quantities[i] * prices[i] * ((countsLots && sizes[i]) || 1);
    // Values may be shown in whole money, and prices to the cent.
    const isRounding = (worth: number) => Math.abs(worth - product) <= 0.5 + 0.005 * Math.abs(quantities[i]);
    const ratios = values.map(({ [i]: worth }) => {
      const ratio = worth / product;
      const stated = [rates[i], 1 / rates[i]].find(
        (rate) => factorBetween(unitNear(ratio / rate) ?? 0, ratio / rate) <= ACCRUED,
      );
      return isRounding(worth) && factorBetween(ratio, 1) < 2 ? 1 : ratio / (stated ?? 1);
    });
    const name = cellText(names[i]) || `security ${i + 1}`;
    return known(ratios).length > 0 ? { row, name, currency: cellText(currencies[i]), ratios: known(ratios) } : [];
  });
}

/** A check, parted into the unit of the price, a rate of exchange, and what neither explains. */
interface Explained extends Check {
  readonly unit: number;
  readonly rate: number;
  readonly rest: number;
}

/** The rows of one currency share its rate, so most of them show it. */
function explain(checks: readonly Check[]): Explained[] {
  const inAccount = ({ ratios }: Check) => ratios[ratios.length - 1];
  const unitOf = ({ ratios }: Check) => ratios.map(unitNear).find(Boolean);
  const byCurrency = groupedBy(checks, ({ currency }) => currency);
  return byCurrency.flatMap((group) => {
    const sorted = group.map((check) => inAccount(check) / (unitOf(check) ?? 1)).sort((a, b) => a - b);
    const usual = sorted[(sorted.length - 1) >> 1];
    const isShared = usual > 0 && mostly(sorted, (ratio) => factorBetween(ratio, usual) <= DRIFT);
    const rate = isShared && factorBetween(usual, 1) > DRIFT && (group.length > 1 || byCurrency.length > 1) ? usual : 1;
    return group.map((check) => {
      const unit = unitOf(check) ?? unitNear(inAccount(check) / rate) ?? 1;
      return { ...check, unit, rate, rest: inAccount(check) / unit / rate };
    });
  });
}

export interface Reconciliation {
  /** By row: the factor that turns a price as quoted into the money for a quantity of 1, where that is not 1. */
  readonly scales: ReadonlyMap<number, number>;
  readonly notes: readonly Message[];
}

/** With any of these from elsewhere, the user may have allowed for the unit already. */
const IN_QUOTED_UNITS = ["volumes", "fx_rate", "future_prices", "low_prices", "high_prices"];

/** What the values say of the prices. `given` are the options that come from elsewhere than the table. */
export function checkValues(contents: ColumnContents, given: ReadonlySet<string>): Reconciliation {
  const { columns } = contents;
  const [quantity, value] = [quantityIn(columns), lastOf(valuesIn(columns))];
  const price = columns.find(({ role }) => role === "prices");
  if (!quantity || !value || !price || given.has("prices")) return { scales: new Map(), notes: [] };
  if (price.figure === "value") {
    return { scales: new Map(), notes: [`Each price is worked out as ${quoted(price)} over ${quoted(quantity)}.`] };
  }
  const checks = explain(checksOf(contents, quantity, price));
  const has = (name: string) => given.has(name) || columns.some(({ role }) => role === name);
  const found = (some: readonly Explained[], factor: number) =>
    `${quoted(value)} is ${rounded(factor, 3)} times ${quoted(quantity)} × ${quoted(price)} for ${listed(
      some.map(({ name }) => name),
      4,
    )}`;
  const by = (factorOf: (check: Explained) => number) =>
    groupedBy(
      checks.filter((check) => factorOf(check) !== 1),
      (check) => String(factorOf(check)),
    );

  // A table that says that all of it is in pence has its budget in pence too.
  const isInPence = checks.every(({ unit, currency }) => unit === 0.01 && [price.header, currency].some(mentionsPence));
  const lotSize = columns.find(({ role, header }) => role === "volumes" && figureOf(header) !== "multiplier");
  const sizes = new Map(lotSize && roughNumbers(contents.cellsOf(lotSize)).map((size, i) => [contents.rows[i], size]));
  const countsLots = ({ row, unit, rest }: Explained) =>
    (sizes.get(row) ?? 1) > 1 && unitNear((unit * rest) / Number(sizes.get(row))) === 1;
  const inLots = checks.filter(countsLots);
  const scales = !isInPence && !has("fx_rate") && !IN_QUOTED_UNITS.some((name) => given.has(name));
  const inUnits = by((check) =>
    countsLots(check) || isInPence || (has("fx_rate") && check.unit < 1) ? 1 : check.unit,
  );
  const odd = checks.filter(
    (check) =>
      !(check.rest > 0 && factorBetween(check.rest, 1) <= (check.unit === 1 ? DRIFT : ACCRUED)) && !countsLots(check),
  );
  const notes = [
    ...inUnits.map((some) => {
      const [{ unit }] = some;
      const cause = `${found(some, unit)}: ${UNITS.get(unit)}`;
      return scales
        ? `${cause}, so the price is read as ${unit} times the one shown.`
        : phrase`${cause}. Unless your other inputs allow for that, give the factor as ${typed("fx_rate")}.`;
    }),
    ...(has("fx_rate") ? [] : by(({ rate }) => rate).slice(0, MOST_NOTES)).map(
      (some) =>
        phrase`${found(some, some[0].rate)}: the price may be in another currency. If so, give ${typed("fx_rate")}.`,
    ),
    inLots.length > 0 &&
      quantity.role === "held_shares" &&
      phrase`${quoted(value)} shows that ${quoted(quantity)} counts lots, not shares. Give it as ${typed("held", quantity.header)}.`,
    odd.length > 0 &&
      `${found(odd.slice(0, 1), odd[0].rest * odd[0].unit * odd[0].rate)}${
        odd.length > 1
          ? `, and is off for ${listed(
              odd.slice(1).map(({ name }) => name),
              4,
            )} too`
          : ""
      }. The quantity and the price count, so check them and their currency.`,
  ];
  return {
    scales: new Map(scales ? inUnits.flat().map(({ row, unit }) => [row, unit]) : []),
    notes: notes.filter((note) => note !== false),
  };
}

const SAYS_OTHER_TOTAL = anyWord("gains?|loss|profit|returns?|costs?|change|income|dividends?|paid|invested");

/** A note on the first total that is not the sum of any run of whole sections, with their cash or without it. */
export function checkTotals(
  grid: Grid,
  { columns, rows }: ColumnContents,
  { leftRows }: TableRows,
  topRow: number,
): string[] {
  const value = lastOf(valuesIn(columns));
  if (!value || !leftRows.some(({ kind }) => kind === "total")) return [];
  const amounts = sureNumbers(grid.map((cells) => cells[value.index]));
  const entries = [...rows.map((row) => ({ row, kind: "security", label: "" })), ...leftRows].sort(
    (a, b) => a.row - b.row,
  );
  const sum = { held: 0, all: 0 };
  const marks = [{ ...sum, row: -1, label: "" }];
  for (const { row, kind, label } of entries) {
    if (kind === "total" || (kind === "below total" && mentionsTotal(label))) marks.push({ ...sum, row, label });
    if (["security", "unpriced", "untradable"].includes(kind)) sum.held += amounts[row] || 0;
    if (["security", "unpriced", "untradable", "cash"].includes(kind)) sum.all += amounts[row] || 0;
  }
  const wrong = marks.findIndex(({ row, label, held, all }, at) => {
    if (!amounts[row] || mentionsAverage(label) || saysExtreme(label) || SAYS_OTHER_TOTAL.test(label)) return false;
    // A total may also stand above what it adds up.
    const ends = [marks[0], ...marks.slice(Math.max(0, at - MOST_SECTIONS), at), marks[at + 1] ?? sum];
    const sums = ends.flatMap((end) => [held - end.held, all - end.all, all - end.all - held + end.held]);
    const slack = 1 + TOTAL_SLACK * Math.abs(amounts[row]);
    return ![...sums, sum.held, sum.all].some((each) => Math.abs(Math.abs(each) - Math.abs(amounts[row])) <= slack);
  });
  if (wrong < 0) return [];
  const { row, all } = marks[wrong];
  const found = Number((all - marks[wrong - 1].all || all || sum.all).toFixed(2));
  return [
    `The total of ${quoted(value)} in row ${topRow + row + 1} is ${amounts[row]}, but the rows that were read add up to ${found}. Check that none is missing or listed twice.`,
  ];
}
