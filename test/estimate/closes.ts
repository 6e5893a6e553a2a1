// Invented weekly closes, and their returns.
import { randomSource } from "../support/random";

export const fridayAt = (week) => new Date(Date.UTC(2020, 0, 3 + 7 * week)).toISOString().slice(0, 10);

/** A header row, then `weeks` + 1 rows of prices that move with a market. */
export function weeklyCloses(seed, size, weeks) {
  const random = randomSource(seed);
  let prices = Array.from({ length: size }, () => random.between(10, 90));
  const rows = Array.from({ length: weeks + 1 }, (_, week) => {
    const market = random.between(-0.02, 0.026);
    prices = prices.map((price, i) => price * (1 + market + random.between(-0.03, 0.03) * (1 + i / size)));
    return [fridayAt(week), ...prices.map((price) => Number(price.toFixed(2)))];
  });
  return [["Date", ...prices.map((_, i) => `S${i + 1}`)], ...rows];
}

/** The same closes with no price for one security on the rows, from 0, that `isMissing` picks. */
export const without = ([header, ...rows], security, isMissing) => [
  header,
  ...rows.map((cells, row) => cells.map((cell, k) => (k === security + 1 && isMissing(row) ? null : cell))),
];

export const returnsOf = ([, ...rows], security) =>
  rows.slice(1).map((cells, row) => cells[security + 1] / rows[row][security + 1] - 1);

export const sum = (values) => values.reduce((total, value) => total + value, 0);

export const closeTo = (values, digits = 10) =>
  values.map((value) => (Array.isArray(value) ? closeTo(value, digits) : expect.closeTo(value, digits)));

/** A table's rows by their label. */
export const byLabel = (rows) => Object.fromEntries(rows.map(([label, ...values]) => [label, values]));
