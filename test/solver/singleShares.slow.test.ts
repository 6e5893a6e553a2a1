// Everyday questions in single shares, where countless portfolios are nearly as good as the best.
import { figuresOf } from "../../src/model/figures";
import { Work } from "../../src/model/work";
import { relax } from "../../src/solver/mip/relax";
import { BestRatio } from "../../src/solver/ratio/slices";
import { objectiveFor } from "../../src/solver/request";
import { solve } from "../../src/solver/solve";
import { judge } from "../support/enumerate";
import { problemOf } from "../support/problems";
import { randomSource } from "../support/random";
import { factorMarket } from "./markets";

afterEach(() => jest.restoreAllMocks());

const inShares = (seed, size, fields) =>
  problemOf({ ...factorMarket(seed, size, [1]), maxLots: Infinity, minInvested: 0.99, ...fields });

/** Tries every count of shares of every pair of securities. */
function bestRatioOfPairs({ prices, futurePrices, covariance: { matrix }, budget, minInvested }) {
  const size = prices.length;
  let best = 0;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) {
      for (let x = 0; x * prices[i] <= budget; x++) {
        const a = x * prices[i];
        for (let y = Math.floor((budget - a) / prices[j]); y >= 0 && a + y * prices[j] >= minInvested * budget; y--) {
          const b = y * prices[j];
          const variance =
            a * a * matrix[i * size + i] + 2 * a * b * matrix[i * size + j] + b * b * matrix[j * size + j];
          const profit = x * (futurePrices[i] - prices[i]) + y * (futurePrices[j] - prices[j]);
          best = Math.max(best, profit / Math.sqrt(variance));
        }
      }
    }
  }
  return best;
}

test("the best Sharpe ratio in two names matches enumeration, and a search cut short has a true bound", () => {
  const searches = jest.spyOn(BestRatio.prototype, "searchSlice");
  let cutShort = 0;
  for (let seed = 0; seed < 12; seed++) {
    const problem = inShares(seed, 7, { goal: { kind: "sharpe" }, maxNames: 2, minInvested: 0.9, budget: 50000.005 });
    const [best, work] = [bestRatioOfPairs(problem), new Work()];
    expect(solve(problem, { work })).toMatchObject({ status: "optimal", value: expect.closeTo(best, 8) });
    const { bound } = solve(problem, { work: new Work(0.6 * work.steps) });
    if (bound !== undefined) cutShort++;
    expect(bound ?? best).toBeGreaterThanOrEqual(best * (1 - 1e-9));
  }
  expect(cutShort).toBeGreaterThan(6);
  expect(searches.mock.results.filter(({ value }) => value.overratedAt !== undefined).length).toBeGreaterThan(12);
});

test.each([1, 2, 3])("the best Sharpe ratio in six of 40 names is proven (market %i)", (seed) => {
  const problem = inShares(seed, 40, { goal: { kind: "sharpe" }, maxNames: 6, budget: 300000 });
  expect(solve(problem, { work: Work.forEffort(0.1) }).status).toBe("optimal");
});

function rebalance(seed, kind) {
  const random = randomSource(seed);
  const { prices } = factorMarket(seed, 60, [1]);
  const held = prices.map((price, i) => (i % 3 === 0 ? Math.floor(random.between(2000, 25000) / price) : 0));
  const goal = { kind, ...(kind === "tracking" && { weights: held.map((lots) => Math.sign(lots) / 20) }) };
  return inShares(seed, 60, { goal, held, maxTurnover: 0.25, maxTrades: 10, feeRate: 0.001, feeMin: 2, budget: 12000 });
}

const SEEDS = [0, 1, 2, 3, 4, 5];

test.each(["risk", "sharpe"])("a rebalance under trading rules is proven for the goal %s", (kind) => {
  for (const seed of SEEDS) {
    const problem = rebalance(seed, kind);
    const { status, lots } = solve(problem, { work: Work.forEffort(0.1) });
    expect([seed, status, judge(problem, lots).feasible]).toEqual([seed, "optimal", true]);
  }
});

test.each(["risk", "tracking"])("the relaxation of such a rebalance does not stall for the goal %s", (kind) => {
  for (const seed of SEEDS) {
    const [problem, request] = [rebalance(seed, kind), { work: new Work() }];
    const { lots, bound } = relax(problem, { ...request, aim: objectiveFor(problem, request) });
    // A stalled solve leaves lots outside their bounds, and a bound far below their own figure.
    expect(Math.min(...lots)).toBeGreaterThan(-1e-6);
    expect(bound).toBeCloseTo(figuresOf(problem, lots)[kind], 8);
  }
});
