import { PORT } from "../../src";
import { resultOf } from "../../src/functions/call";
import { errorOf } from "../functions/formula";
import { randomCovariance, randomSource } from "../support/random";
import { closeTo, sum, weeklyCloses } from "./closes";

// He and Litterman, "The intuition behind Black-Litterman model portfolios" (1999).
const names = ["Australia", "Canada", "France", "Germany", "Japan", "UK", "USA"];
const volatilities = [0.16, 0.203, 0.248, 0.271, 0.21, 0.2, 0.187];
const weights = [1.6, 2.2, 5.2, 5.5, 11.6, 12.4, 61.5];
const below = [
  [],
  [0.488],
  [0.478, 0.664],
  [0.515, 0.655, 0.861],
  [0.439, 0.31, 0.355, 0.354],
  [0.512, 0.608, 0.783, 0.777, 0.405],
  [0.491, 0.779, 0.668, 0.653, 0.306, 0.652],
];
const correlations = names.map((_, i) => names.map((_, j) => below[i][j] ?? below[j][i] ?? 1));
const HEADER = ["Buy", "Against", "Return", "Confidence"];

const returnsWith = async (views, options = {}) =>
  (await PORT.BLACKLITTERMAN(correlations, weights, [HEADER, ...views], { names, volatilities, ...options })).flat();

test.each([
  ["no view", [], [3.9, 6.9, 8.4, 9.0, 4.3, 6.8, 7.6]],
  ["Table 4", [["Germany", "France, UK", 0.05, null]], [4.3, 7.6, 9.3, 11.0, 4.5, 7.0, 8.1]],
  [
    "Table 7",
    [
      ["Germany", "France, UK", 0.05, 1 / 3],
      ["Canada", "USA", "4%", 0.5],
    ],
    [4.3, 8.9, 9.3, 10.6, 4.6, 6.9, 7.2],
  ],
])("He and Litterman's returns: %s", async (_, views, published) => {
  expect((await returnsWith(views)).map((value) => Math.round(1000 * value) / 10)).toEqual(published);
});

test("the weights and the names may have headers, and rows of zeros below", async () => {
  const views = [HEADER, ["UK", 0, 0.1, 0], [0, 0, 0, 0]];
  const options = { names: ["Country", ...names, 0], volatilities };
  const returns = await PORT.BLACKLITTERMAN(correlations, ["Size", ...weights, 0], views, options);
  expect(returns.flat().slice(0, 7)).toEqual(await returnsWith([["UK", null, 0.1, 0.5]]));
});

test("a certain view comes true, as a whole return or as a difference, whatever cash earns", async () => {
  const views = [
    ["Japan", null, 0.12, 1],
    ["UK", "USA", 0.02, 1],
  ];
  const returns = await returnsWith(views, { risk_free: 0.03 });
  expect([returns[4], returns[5] - returns[6]]).toEqual(closeTo([0.12, 0.02]));
});

test.each([
  [[["Spain", null, 0.1, 0.5]], /"Spain", but no security has that name/],
  [[["UK", null, 10, 0.5]], /as a return is 1000%/],
  [[["UK", null, 0.1, 1.5]], /1\.5/],
  [[["UK", "UK", 0.1, 0.5]], /has no risk/],
  [[0.1, 0.2].map((value) => ["UK", null, value, 1]), /repeats or contradicts/],
])("the views %j are refused", async (views, words) => {
  const { message, details } = await errorOf(returnsWith(views));
  expect(message).toMatch(words);
  expect(details.place).toMatchObject({ name: "views", row: views.length });
});

test("trust makes each forecast a view with that confidence", async () => {
  let compared = 0;
  for (let seed = 0; seed < 40; seed++) {
    const random = randomSource(seed);
    const own = names.slice(0, random.whole(2, 7));
    const covariance = randomCovariance(random, own.length);
    if (covariance[0][0] === 0) continue;
    const [prices, market] = [0, 1].map(() => own.map(() => random.decimal(5, 50, 2)));
    const returns = own.map(() => random.decimal(-0.2, 0.4, 3));
    const [trust, shared] = [random.decimal(0.05, 0.95, 2), ["risk_free", 0.02, "risk_aversion", 3]];
    const views = [HEADER, ...own.map((name, i) => [name, null, returns[i], trust])];
    const expected = resultOf("BLACKLITTERMAN", [covariance, market, views, "names", own, ...shared]).returns;
    const future = prices.map((price, i) => price * (1 + returns[i]));
    const options = ["covariance", covariance, "trust", trust, "market_weights", market, ...shared];
    const { problem } = resultOf("KNAPSACK", [1, prices, future, 100, ...options]);
    expect([...problem.futurePrices]).toEqual(
      closeTo(
        prices.map((price, i) => price * (1 + expected[i])),
        8,
      ),
    );
    compared++;
  }
  expect(compared).toBeGreaterThan(25);
});

test("full trust changes nothing, and none makes the market the best Sharpe ratio", async () => {
  const best = (options) =>
    PORT.MAXSHARPE(
      1,
      names.map(() => 1),
      [1.3, 0.9, 1, 1.2, 1.1, 1, 0.8],
      1000,
      correlations,
      { volatilities, ...options },
    );
  expect(await best({ trust: 1 })).toEqual(await best({}));
  expect((await best({ trust: 0, market_weights: weights })).flat()).toEqual(weights.map((weight) => 10 * weight));
});

test("trust takes a history's covariance unasked, and without either it is refused", async () => {
  const history = weeklyCloses(3, 4, 40);
  const most = (options) => PORT.KNAPSACK(1, "history", "history", 500, { history, output: "report", ...options });
  expect(await most({ trust: 0.2 })).toEqual(await most({ trust: 0.2, covariance: "history" }));
  expect((await errorOf(PORT.KNAPSACK(1, [5, 6], [7, 8], 20, { trust: 0.2 }))).message).toMatch(/covariance/);
});

describe("risk parity", () => {
  // Maillard, Roncalli and Teiletche, "The properties of equally weighted risk contribution portfolios" (2010).
  const matrix = [
    [1, 0.8, 0, 0],
    [0.8, 1, 0, 0],
    [0, 0, 1, -0.5],
    [0, 0, -0.5, 1],
  ];
  const options = { volatilities: [0.1, 0.2, 0.3, 0.4] };
  const parity = async (prices, budget, more = {}) =>
    (await PORT.RISKPARITY(1, prices, budget, matrix, { ...options, ...more })).flat();

  test("has the published weights", async () => {
    const lots = await parity([1, 1, 1, 1], 1e6);
    expect(lots.map((count) => Math.round(count / 1000) / 10)).toEqual([38.4, 19.2, 24.3, 18.2]);
  });

  test("gives each security the share of the risk that is asked for", () => {
    const args = [1, [1, 1, 1, 1], 1e8, matrix, "volatilities", options.volatilities, "risk_shares", [5, 3, 0, 2]];
    expect(resultOf("RISKPARITY", args).positions.map(({ riskShare }) => riskShare)).toEqual(
      closeTo([0.5, 0.3, 0, 0.2], 6),
    );
  });

  test("takes the lots closest to its weights by distance, under a limit on risk too", async () => {
    const [prices, exact] = [[130, 47, 212, 88], await parity([1, 1, 1, 1], 1e9)];
    const targets = exact.map((count) => count / 1e9);
    const limit = { max_names: 3 };
    expect(await parity(prices, 1500, limit)).toEqual((await PORT.ALLOCATE(1, prices, targets, 1500, limit)).flat());
    const { Risk } = Object.fromEntries(
      await PORT.RISKPARITY(1, prices, 1500, matrix, { ...options, max_risk: 0.05, output: "summary" }),
    );
    expect(Risk).toBeLessThanOrEqual(0.05);
    expect(Risk).toBeGreaterThan(0.03);
  });

  test("is a goal of SOLVE, and so are equal weights", async () => {
    const table = [["Name", "Price"], ...[10, 20, 25, 50].map((price, i) => [names[i], price])];
    const solved = async (more) => (await PORT.SOLVE(table, 1000, { ...more, output: "lots" })).flat();
    expect(await solved({ goal: "parity", covariance: matrix, ...options })).toEqual(
      await parity([10, 20, 25, 50], 1000),
    );
    expect(await solved({ weights: "equal" })).toEqual([25, 12, 10, 5]);
    expect(sum((await PORT.ALLOCATE(1, [10, null, 10], "Equal", 100)).flat())).toBe(10);
  });

  test.each([
    [
      [
        [0.04, 0],
        [0, 0],
      ],
      /has no risk, so it can bear no share/,
    ],
    [
      [
        [0.04, -0.04],
        [-0.04, 0.04],
      ],
      /some mix of the securities has no risk/,
    ],
  ])("does not exist for %j", async (covariance, words) => {
    expect((await errorOf(PORT.RISKPARITY(1, [1, 1], 100, covariance))).message).toMatch(words);
  });
});
