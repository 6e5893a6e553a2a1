// One set of inputs, spread over a workbook as people spread them, among blocks that have nothing to do with it.
import { newBook, newSheet } from "../../src/files/book";
import { DATE_STYLES, randomMarket } from "./histories";
import { repeat } from "./sheets";

export function bookOf(sheets) {
  return newBook(
    Object.entries(sheets).map(([name, rows]) => {
      const sheet = newSheet(name);
      rows.forEach((cells, row) =>
        cells.forEach((cell, column) => (cell ?? "") === "" || sheet.values.set(row, column, cell)),
      );
      return sheet;
    }),
  );
}

const shuffled = (random, items) =>
  items
    .map((item) => [random.next(), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);

const widthOf = (rows) => Math.max(...rows.map(({ length }) => length));

/** Two blocks on one sheet, the second beside the first or below it. */
function together(random, first, second) {
  const gap = random.whole(1, 3);
  if (random.chance(0.5)) return [...first, ...repeat(gap, () => []), ...second];
  const [left, down] = [widthOf(first) + gap, random.whole(0, 2)];
  return repeat(Math.max(first.length, second.length + down), (row) => [
    ...repeat(left, (k) => first[row]?.[k]),
    ...(second[row - down] ?? []),
  ]);
}

const DECOYS = {
  dashboard: (names) => [["Stock", "Weight"], ...names.slice(0, 2).map((name, i) => [name, 0.6 - 0.2 * i])],
  solver: (names) => [
    ["Cell", "Name", "Original Value", "Final Value"],
    ...names.map((name, i) => [`$B$${i + 2}`, `${name} weight`, 0.2, 0.1 + i / 50]),
  ],
  statistics: (names) => [
    ["Summary", ...names],
    ["Mean", ...names.map((_, i) => 0.001 * (i + 1))],
    ["Standard deviation", ...names.map((_, i) => 0.02 + i / 100)],
  ],
  correlations: (names) => [
    ["", ...names],
    ...names.map((name, i) => [name, ...names.map((_, j) => (i === j ? 1 : 0.3))]),
  ],
  trades: (names) => [
    ["Date", "Action", "Symbol", "Quantity", "Price"],
    ...repeat(8, (t) => [DATE_STYLES.iso(45200 + 3 * t), t % 3 ? "Buy" : "Sell", names[t % 2], 10 + t, 40 + t]),
  ],
  otherLots: () => [
    ["Ticker", "Lot size"],
    ["XXA", 500],
    ["XXB", 200],
  ],
  settings: () => [
    ["Assumption", "Value"],
    ["Risk-free rate", 0.04],
    ["Horizon", 12],
  ],
};

/** `table` and `history` are the same inputs as a formula would get them. */
export function randomWorkbook(random) {
  const { names, dates, bars } = randomMarket(random, random.whole(3, 6), random.whole(15, 30));
  const style = DATE_STYLES[random.pick(["serial", "iso", "dotted"])];
  const history = [["Date", ...names], ...dates.map((date, t) => [style(date), ...bars.map((own) => own[t].close)])];
  const prices = bars.map((own) => own.at(-1).close);
  const columns = {
    "Lot size": names.map(() => random.pick([2, 5, 10])),
    "Target price": prices.map((price) => Number((price * random.between(1.02, 1.3)).toFixed(2))),
  };
  const source = random.pick(["table", "table", "history", "downloads"]);
  const apart = Object.keys(columns).filter((header) =>
    source === "table" ? random.chance(0.5) : header === "Lot size",
  );
  const tableOf = (headers) => [
    ["Ticker", "Price", ...headers],
    ...names.map((name, i) => [name, prices[i], ...headers.map((header) => columns[header][i])]),
  ];
  const lists = apart.map((header) => [
    ["Ticker", header],
    ...shuffled(random, [...names.map((name, i) => [name, columns[header][i]]), ["ZZZ", 50]]),
  ]);
  const decoys = Object.keys(DECOYS).filter(() => random.chance(0.4));
  const main = {
    table: [tableOf(Object.keys(columns).filter((header) => !apart.includes(header))), history],
    history: [history],
    downloads: [],
  }[source];
  const titled = (rows) =>
    random.chance(0.3) ? [["For the June meeting"], ...repeat(random.whole(0, 1), () => []), ...rows] : rows;
  const blocks = shuffled(random, [...main, ...lists, ...decoys.map((kind) => DECOYS[kind](names))]).map(titled);
  const sheets = [];
  for (const block of blocks)
    sheets.push(sheets.length > 0 && random.chance(0.5) ? together(random, sheets.pop(), block) : block);
  const downloads = names.map((name, i) => [
    name,
    [
      ["Date", "Open", "High", "Low", "Close", "Volume"],
      ...bars[i].map(({ date, open, high, low, close, volume }) => [style(date), open, high, low, close, volume]),
    ],
  ]);
  return {
    source,
    decoys,
    history,
    table: tableOf(source === "table" ? Object.keys(columns) : ["Lot size"]),
    isShared: sheets.length < blocks.length,
    sheets: Object.fromEntries([
      ...sheets.map((rows, k) => [`Sheet${k + 1}`, rows]),
      ...(source === "downloads" ? downloads : []),
    ]),
  };
}
