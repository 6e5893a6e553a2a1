import { randomSource } from "../support/random";

/** The worked example, whose answers were checked by listing every portfolio. */
export const EXAMPLE = [
  ["Name", "Lot size", "Price", "Future price", "Beta", "Low price", "High price"],
  ["A", 100, 42, 48.3, 1.4, 46, 50],
  ["B", 10, 310, 344, 0.9, 339, 350],
  ["C", 50, 56, 62.5, 1.1, 60, 64],
  ["D", 200, 12.5, 13.4, 0.5, 13, 14],
  ["E", 20, 95, 106, 1.6, 101, 111],
];
const SWINGS = [0.3, 0.2, 0.25, 0.15, 0.35];
export const EXAMPLE_COVARIANCE = SWINGS.map((a, i) => SWINGS.map((b, j) => a * b * (i === j ? 1 : 0.3)));

const SECTORS = ["Energy", "Health", "Retail", "Software"];
const TICKERS = "ALDR BRCH CEDR DOGW ELMS FIRS GORS HAZL IVYS JUNP KAPK LRCH MAPL NUTM OAKS PINE QNCE ROWN SPRC TEAK";

const random = randomSource(14);

/** Twenty invented stocks. Software has the best prospects, so a sector cap binds. */
export const STOCKS = TICKERS.split(" ").map((name, i) => {
  const price = random.decimal(20, 400, 2);
  const gain = random.between(-0.02, 0.12) + (i % 4 === 3 ? 0.1 : 0);
  return { name, sector: SECTORS[i % 4], price, target: Number((price * (1 + gain)).toFixed(2)) };
});

export const WATCH_LIST = [
  ["Ticker", "Sector", "Price", "Target price"],
  ...STOCKS.map(({ name, sector, price, target }) => [name, sector, price, target]),
];

/** Two years of weekly closes of the first eight, oldest first. */
export const CLOSES = (() => {
  const stocks = STOCKS.slice(0, 8);
  let prices = stocks.map(({ price }) => price);
  const rows = Array.from({ length: 105 }, (_, week) => {
    const market = random.between(-0.025, 0.03);
    prices = prices.map((price, i) => price * (1 + market * (0.4 + i / 8) + random.between(-0.03, 0.032)));
    const date = new Date(Date.UTC(2023, 0, 6 + 7 * week)).toISOString().slice(0, 10);
    return [date, ...prices.map((price) => Number(price.toFixed(2)))];
  });
  return [["Date", ...stocks.map(({ name }) => name)], ...rows];
})();

/** Worth 61,281.44. Lots are of ten shares, so the first three quantities hold odd lots. */
export const BROKER_EXPORT = [
  ["Symbol", "Quantity", "Lot size", "Last Price", "Market Value", "Target weight"],
  ["ALDR", 135, 10, 120, 16200, 0.2],
  ["BRCH", 3.512, 10, 370, 1299.44, 0.2],
  ["CEDR", 412, 10, 61, 25132, 0.25],
  ["DOGW", 250, 10, 45, 11250, 0.2],
  ["ELMS", 400, 10, 18.5, 7400, 0.15],
];

/** Many resources, and gains that follow their use: the kind of problem that takes any solver hours to prove. */
export function hardProjects() {
  const draw = randomSource(5);
  const uses = Array.from({ length: 250 }, () => Array.from({ length: 30 }, () => draw.whole(1, 1000)));
  const sum = (values) => values.reduce((total, value) => total + value);
  const capacities = uses[0].map((_, j) => Math.round(sum(uses.map((row) => row[j])) / 2));
  const rows = uses.map((row, i) => [`P${i + 1}`, 1, 1 + Math.round(sum(row) / 30) + draw.whole(0, 500)]);
  return { table: [["Name", "Price", "Future price"], ...rows], uses: [...uses, capacities] };
}

/** A table of `size` securities, and their covariance from two factors. */
export function factorMarket(size) {
  const draw = randomSource(5);
  const rows = Array.from({ length: size }, (_, i) => {
    const price = draw.decimal(20, 200, 2);
    return [`S${i + 1}`, 10, price, Number((price * draw.between(1, 1.2)).toFixed(2))];
  });
  const loadings = rows.map(() => [draw.between(0.05, 0.25), draw.between(-0.1, 0.1)]);
  const covariance = loadings.map((a, i) => loadings.map((b, j) => a[0] * b[0] + a[1] * b[1] + (i === j ? 0.06 : 0)));
  return { table: [["Name", "Lot size", "Price", "Future price"], ...rows], covariance };
}

/** A column of a table, without its header. */
export const columnOf = (rows, index) => rows.slice(1).map((row) => row[index]);

/** A function's lots by name, without those that are 0. */
export const byName = (names, lots) =>
  Object.fromEntries(lots.flat().flatMap((count, i) => (count ? [[names[i], count]] : [])));
