// Choices of names and orders over many small lots, where a search can sink into one choice and a relaxation can stall.
import { relativeGap } from "../../src/model/outcome";
import { Work } from "../../src/model/work";
import { rebalance } from "../../src/solver/rebalance";
import { solve } from "../../src/solver/solve";
import { bestByEnumeration, judge } from "../support/enumerate";
import { problemOf } from "../support/problems";
import { randomProblem, randomSource } from "../support/random";
import { factorMarket } from "./markets";

const MODELS = ["budget", "invested", "minvar", "track", "allocate", "capm", "sharpe"];

test("postponed nodes, nested searches and the perspective equal enumeration", () => {
  let checked = 0;
  for (let seed = 0; seed < 210; seed++) {
    const small = randomProblem(seed, {
      model: MODELS[seed % 7],
      mandate: seed % 2 === 0,
      trading: seed % 3 === 0,
      size: 3,
    });
    const choice = [
      { maxNames: 2 },
      { feeFixed: small.budget / 20 },
      { minNames: 3 },
      { held: [5, 6, 0], maxTrades: 2 },
    ][seed % 4];
    const problem = problemOf({ ...small, budget: 5 * small.budget, maxLots: 11, ...choice });
    const best = bestByEnumeration(problem);
    const { status, value } = solve(problem, { work: new Work(), without: ["patience"] });
    if (!best || !Number.isFinite(best.value) || (problem.goal.kind === "sharpe" && best.value <= 0)) continue;
    expect([seed, status, value]).toEqual([
      seed,
      "optimal",
      expect.closeTo(best.value, 9 - Math.log10(4 + 4 * Math.abs(best.value))),
    ]);
    checked++;
  }
  expect(checked).toBeGreaterThan(110);
});

function inFineLots(seed, size, budget, fields) {
  const random = randomSource(seed);
  const market = factorMarket(seed, size, [1]);
  const weights = market.prices.map(() => random.between(0.5, 1.5) / size);
  const held = market.prices.map((price, i) => (i % 2) * Math.floor(budget / size / price));
  const { goal = "profit", isHeld, byDistance, ...limits } = fields;
  const aim = {
    goal: { kind: goal, ...(goal === "tracking" && { weights }) },
    ...(byDistance && { covariance: undefined }),
  };
  return problemOf({ ...market, ...aim, budget, maxLots: Infinity, ...(isHeld && { held }), ...limits });
}

const KINDS = {
  "a floor on names": { goal: "risk", minInvested: 0.99, minNames: 11 },
  "few names by distance": { goal: "tracking", byDistance: true, maxNames: 5, minInvested: 0.99 },
  "few orders by distance": { goal: "tracking", byDistance: true, isHeld: true, maxTrades: 4, maxTurnover: 0.36 },
  "few orders under a risk limit": { maxRisk: 0.16, isHeld: true, maxTrades: 4 },
  "a least fee and few names": { maxRisk: 0.14, isHeld: true, feeRate: 0.0025, feeMin: 300, maxNames: 6 },
  "risk of what is invested": { maxRisk: 0.17, riskBasis: "invested", feeRate: 0.002 },
};

test.each(Object.keys(KINDS))("with %s, every size of budget ends at its bound", (kind) => {
  for (const [seed, budget] of [1e5, 1e7, 1e10].entries()) {
    const problem = inFineLots(seed, 12, budget, KINDS[kind]);
    const { lots, value, bound = value } = solve(problem, { work: new Work(1.5e8), without: ["grace"] });
    expect([budget, judge(problem, lots).feasible, relativeGap(value, bound) < 1e-6]).toEqual([budget, true, true]);
  }
});

test("the distance has one optimum as squares and as a matrix", () => {
  for (let seed = 0; seed < 20; seed++) {
    const problem = inFineLots(seed, 6, 3e5, { goal: "tracking", byDistance: true, maxNames: 4, feeFixed: 9 });
    const [squares, matrix] = [[], ["patience"]].map((without) => solve(problem, { work: new Work(), without }));
    expect([squares.status, matrix.status]).toEqual(["optimal", "optimal"]);
    expect(relativeGap(squares.value, matrix.value)).toBeLessThan(1e-9);
  }
});

test("copies of one security share their lots by their targets", () => {
  const covariance = [0, 0, 1].map((i) => [0, 0, 1].map((j) => (i === j ? 0.04 : 0.01)));
  const goal = { kind: "tracking", weights: Float64Array.of(0.2, 0.4, 0.4) };
  const problem = problemOf({
    prices: [10, 10, 25],
    futurePrices: [10, 10, 25],
    budget: 1e5,
    maxLots: Infinity,
    covariance,
    goal,
  });
  expect([...solve(problem, { work: new Work() }).lots]).toEqual([2000, 4000, 1600]);
});

test("lots that invest every cent are found near the best of those that need not", () => {
  const market = factorMarket(5, 14, [1, 10]);
  const riskWith = (minInvested) => {
    const problem = problemOf({
      ...market,
      budget: 400000,
      maxLots: Infinity,
      goal: { kind: "risk" },
      minWeight: 0.01,
      minInvested,
    });
    return solve(problem, { work: new Work(1.5e8), without: ["grace"] }).value;
  };
  expect(riskWith(1) / riskWith(0.999)).toBeLessThan(1.005);
});

test("harvesting within a tracking error is quick in a large account with fractions of shares", () => {
  const random = randomSource(1);
  const { covariance, ...market } = factorMarket(1, 150, [1]);
  const held = Array.from(market.prices, (price) => Math.floor(random.between(3000, 9000) / price));
  const taxLotsOf = (lots, price) =>
    [0.3, 0.3, 0.4].map((part) => ({ lots: part * (lots + 0.41), gain: 0, tax: price * random.between(-0.03, 0.06) }));
  const problem = problemOf({
    ...market,
    ...{ held, oddLots: 0.41, sellsOddLots: true, budget: 500, maxLots: Infinity, maxDrift: 0.03 },
    taxLots: held.map((lots, i) => taxLotsOf(lots, market.prices[i]).sort((a, b) => a.tax - b.tax)),
    allocation: { covariance, classes: held.map((_, i) => ({ name: `S${i}`, weight: 1 / 150, positions: [i] })) },
    goal: { kind: "cost", saleCost: 0.001, harvest: true },
  });
  const { status, value } = rebalance(problem, { work: new Work(6e7), slack: 0 });
  expect(status).toBe("optimal");
  expect(value).toBeLessThan(0);
});
