import { callFunction } from "../../src/functions/call";
import { FUNCTIONS } from "../../src/contract/declarations";
import { PortError } from "../../src/model/errors";
import { example } from "../support/problems";
import { randomSource } from "../support/random";
import { repeat, startOn, TABLE_HEADER, tableRows } from "./sheets";

// prettier-ignore
const CELLS = [
  null, undefined, "", " ", 0, -0, 1, 2, -1, 0.5, 15, 45300, 1e-9, 1e-30, 1e-320, 1e15, 1e30, -1e30, 1e308, NaN, Infinity,
  true, false, "any", "A", "Price", "Total", "Date", "Return, %", "1,234", "12%", "(5)", "1e999", "01/02/2024", "2024-02-30",
  "-", "#N/A", "__proto__", "constructor", "9".repeat(500), { code: "#DIV/0!" }, { type: "Entity", text: "B" },
  { type: "FormattedNumber", basicValue: 3 }, {}, Object.create(null), [[1]], new Date(0), new Date(NaN), 7n, Symbol("cell"),
];

const column = (values) => values.map((value) => [value]);
const each = (value) => column(repeat(5, () => value));
const history = repeat(6, (t) => [45300 + t, ...example.prices.map((price, i) => price + ((t * (i + 2)) % 5))]);
const scenarios = example.lowPrices.map((low, i) => [low, example.highPrices[i]]);
const labelled = [["", ...example.names], ...example.covariance.map((row, i) => [example.names[i], ...row])];

/** A good value for each argument and option, for the test to spoil. */
const GOOD = {
  volumes: column(example.volumes),
  prices: column(example.prices),
  future_prices: column(example.futurePrices),
  low_prices: column(example.lowPrices),
  high_prices: column(example.highPrices),
  betas: column(example.betas),
  names: column(example.names),
  covariance: labelled,
  table: [TABLE_HEADER, ...tableRows(), ["Total", 380, 515.5, 574.2]],
  history: [["Date", ...example.names], ...history],
  market: column([100, 103, 101, 104, 102, 107]),
  scenario_prices: scenarios,
  probabilities: [[0.5, 0.5]],
  weights: each(0.2),
  lots: column([1, 1, 0, 0, 1]),
  held: column([0, 1, 0, 0, 0]),
  max_lots: each(2),
  min_lots: each(0),
  groups: column(["Oil", "Oil", "Gas", "Gas", ""]),
  group_limits: [["Oil", 0, 0.8]],
  uses: scenarios,
  capacities: [[500, 500]],
  budget: [[10000]],
  beta_limit: [[1]],
  max_risk: [[0.2]],
  min_profit: [[500]],
  max_weight: each(0.6),
  fee_rate: each(0.001),
  market_weights: each(0.2),
  views: [["Buy", "Against", "Return"], ["A", "B", 0.02]], // prettier-ignore
  positions: [
    ["Symbol", "Quantity", "Price", "Value"],
    ...example.names.map((name, i) => [name, 10, example.prices[i], 10 * example.prices[i]]),
  ],
  targets: example.names.map((name) => [name, 0.2]),
};

function spoil(random, grid) {
  const cell = () => random.pick(CELLS);
  const row = random.whole(0, grid.length - 1);
  const place = random.whole(0, (grid[row]?.length ?? 1) - 1);
  const oneCell = () => grid.map((cells, i) => cells.map((own, j) => (i === row && j === place ? cell() : own)));
  const fill = cell();
  return random.pick([
    oneCell,
    oneCell,
    oneCell,
    () => [[cell()]],
    () => repeat(random.whole(0, 6), () => repeat(random.whole(0, 6), cell)),
    () => repeat(grid[0]?.length ?? 0, (j) => grid.map((cells) => cells[j])),
    () => grid.filter((_, i) => i !== row),
    () => [...grid.slice(0, row), (grid[row] ?? []).map(() => fill), ...grid.slice(row)],
    () => [...grid, [], [null]],
    () => grid.map((cells) => cells.map((own, j) => (j === place ? fill : own))),
    () => grid.map((cells) => [fill, ...cells]),
    () => grid.map((cells) => cells.map((own) => (Number.isFinite(own) ? String(own) : own))),
  ])();
}

function randomCall(random, { arguments: fixed, options }) {
  const good = ({ name, choices, unit }) =>
    GOOD[name] ?? [[choices ? random.pick(choices) : unit === "share" ? 0.1 : 2]];
  const free = options.filter(({ name }) => name !== "effort");
  const picked = free.filter(() => random.chance(Math.min(0.3, 1.5 / free.length)));
  const chosen = free.filter((option) =>
    picked.some(({ name, needs }) => name === option.name || needs?.includes(option.name)),
  );
  const values = [...fixed, ...chosen].map(good);
  for (let times = random.whole(1, 2); times > 0; times--) {
    const index = random.whole(0, values.length - 1);
    values[index] = spoil(random, values[index]);
  }
  const effort = options.length > free.length ? ["effort", 0.002] : [];
  return [
    ...values.slice(0, fixed.length),
    ...chosen.flatMap(({ name }, k) => [name, values[fixed.length + k]]),
    ...effort,
  ];
}

/** What is wrong with a call's outcome, if anything. */
function judge(name, args) {
  try {
    const grid = callFunction(name, args);
    const isSound = (cell) =>
      Number.isFinite(cell) || (typeof cell === "string" && !/NaN|undefined|\[object/.test(cell));
    const sound =
      grid[0].length > 0 && grid.every((row) => row.length === grid[0].length && Array.from(row).every(isSound));
    return sound ? "answered" : `returned ${JSON.stringify(grid)}`;
  } catch (error) {
    const ours = error instanceof PortError && !error.cause && !/NaN|undefined|\[object|internal/i.test(error.message);
    return ours ? "refused" : error.stack;
  }
}

const CALLS = 100;

test.each(FUNCTIONS)("$name gives an answer or one of our errors for any grid", (declaration) => {
  const outcomes = repeat(CALLS, (seed) => ({
    seed,
    outcome: judge(declaration.name, randomCall(randomSource(seed), declaration)),
  }));
  const count = (kind) => outcomes.filter(({ outcome }) => outcome === kind).length;
  expect(outcomes.filter(({ outcome }) => outcome !== "answered" && outcome !== "refused").slice(0, 3)).toEqual([]);
  expect(Math.min(count("answered"), count("refused"))).toBeGreaterThan(CALLS / 25);
});

test("any sheet can be searched for its blocks", () => {
  const starts = repeat(CALLS, (seed) => {
    const random = randomSource(seed);
    const blocks = repeat(3, () => spoil(random, GOOD[random.pick(["table", "history", "positions", "covariance"])]));
    return startOn(blocks.flatMap((rows) => [...rows, []]));
  });
  expect(starts.filter(Boolean).length).toBeGreaterThan(CALLS / 2);
});
