// Portfolios that a tree alone is slow to reach: in lots too small for it to see, and on an equation.
import { randomCall } from "../../bench/lib/randomCalls";
import { PORT } from "../../src";
import { relaxWithin } from "../../src/analysis/subsolve";
import { profitForm } from "../../src/model/forms";
import { Work } from "../../src/model/work";
import { solve } from "../../src/solver/solve";
import { problemOf } from "../support/problems";
import { randomSource } from "../support/random";
import { factorMarket } from "./markets";

const toCents = (amount) => Math.round(100 * amount) / 100;

test.each([
  ["a limit on turnover", 291, "CVaR"],
  ["a cap on names", 1664, "Sharpe ratio"],
])("trillions of lots under %s give what a thousandth of the capital does", async (_, seed, figure) => {
  const [small, large] = await Promise.all(
    [1, 1000].map(async (scale) => {
      const { fn, args, options } = randomCall(seed, scale);
      return Object.fromEntries(await PORT[fn](...args, { ...options, effort: 0.05, output: "summary" }));
    }),
  );
  expect([small.Status, large.Status]).toEqual(["Optimal", "Optimal"]);
  expect(large[figure] / small[figure]).toBeCloseTo(1, 7);
});

test.each([67, 94, 253])("rules between securities in trillions of lots are proven (call %i)", async (seed) => {
  const { fn, args, options, size } = randomCall(seed, 1000);
  const names = Array.from({ length: size }, (_, i) => `S${i}`);
  const excludes = names.map((_, i) => (i % 3 === 0 && names[i + 1]) || "");
  const requires = names.map((_, i) => (i % 7 === 2 && names[i + 3]) || "");
  const summary = await PORT[fn](...args, { ...options, names, excludes, requires, effort: 0.01, output: "summary" });
  expect(Object.fromEntries(summary)).toMatchObject({ Status: "Optimal" });
});

test("an analysis gets a true and close bound on rules in trillions of lots", () => {
  const excludes = [0, 3, 6].map((item) => ({ item, other: item + 1 }));
  const requires = [2, 5].map((item) => ({ item, other: item + 3 }));
  for (let seed = 0; seed < 12; seed++) {
    const market = factorMarket(seed, 12, [1]);
    const limits = { budget: 1e15, maxLots: Infinity, maxWeight: 0.2, feeRate: 0.001, excludes, requires };
    const problem = problemOf({ ...market, ...limits, covariance: undefined });
    const { bound } = relaxWithin(problem, [profitForm(problem)], new Work());
    const { value } = solve(problem, { work: new Work() });
    expect([seed, bound >= value, bound < 1.2 * value]).toEqual([seed, true, true]);
  }
});

test("every cent is invested at little cost in steps", () => {
  for (let seed = 0; seed < 6; seed++) {
    const market = factorMarket(seed, 30, [1]);
    const problem = problemOf({ ...market, budget: 2e7, maxLots: Infinity, maxWeight: 0.15, minInvested: 1 });
    const { lots } = solve(problem, { work: new Work(3e7), without: ["grace"], gap: 1e-4 });
    expect(toCents(lots.reduce((cost, count, i) => cost + count * market.prices[i], 0))).toBe(2e7);
  }
});

describe("round prices in another currency", () => {
  /** The most profit at exactly this cost, by a table of every sum in cents. */
  function mostProfit({ prices, futurePrices, budget }) {
    const profits = new Float64Array(Math.round(100 * budget) + 1).fill(-Infinity, 1);
    prices.forEach((price, i) => {
      const [cents, gain] = [Math.round(100 * price), futurePrices[i] - price];
      for (let sum = cents; sum < profits.length; sum++)
        profits[sum] = Math.max(profits[sum], profits[sum - cents] + gain);
    });
    return profits[profits.length - 1];
  }

  test("the best lots that invest every cent equal those of a table of sums", () => {
    const seen = { optimal: 0, infeasible: 0, feasible: 0, unknown: 0 };
    for (let seed = 0; seed < 60; seed++) {
      const random = randomSource(seed);
      const rate = random.between(0.4, 0.9);
      const prices = Array.from({ length: 7 }, (_, i) => toCents(rate * (40 + 3 * i + random.whole(0, 2))));
      const futurePrices = prices.map((price) => toCents(price * random.between(1, 1.3)));
      const budget = random.decimal(1000, 8000, 2);
      const problem = problemOf({ prices, futurePrices, budget, maxLots: Infinity, minInvested: 1 });
      const best = mostProfit(problem);
      const { status, value = -Infinity, bound = value } = solve(problem, { work: new Work(2e7), without: ["grace"] });
      expect([seed, value <= best + 1e-6, best <= bound + 1e-6]).toEqual([seed, true, true]);
      seen[status]++;
    }
    expect(Math.min(seen.optimal, seen.infeasible)).toBeGreaterThan(2);
    expect(seen.optimal + seen.infeasible).toBeGreaterThan(52);
  });

  test("twenty of them in many lots are proven", () => {
    for (let seed = 0; seed < 4; seed++) {
      const market = factorMarket(seed, 20, [1]);
      const prices = market.prices.map((price, i) => toCents(1.20335 * Math.round(150 + (i % 5) * price)));
      const problem = problemOf({
        ...{ ...market, prices, budget: 600000, maxLots: Infinity },
        ...{ goal: { kind: "risk" }, maxWeight: 0.18, minInvested: 1 },
      });
      expect([seed, solve(problem, { work: new Work(3e8), without: ["grace"] }).status]).toEqual([seed, "optimal"]);
    }
  });
});
