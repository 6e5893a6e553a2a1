import { priceRanges } from "../../src/analysis/parametric/priceRanges";
import { stableRange } from "../../src/analysis/parametric/range";
import { NEAR_OPTIMAL } from "../../src/analysis/settings";
import { figuresOf } from "../../src/model/figures";
import { capitalOf } from "../../src/model/money";
import { Work } from "../../src/model/work";
import { example, problemOf } from "../support/problems";
import { allPortfolios, casesOf, isNear, PROFIT_KINDS, randomDirection, spanByEnumeration, withSeed } from "./envelope";
import { marketOf, optimumAt } from "./markets";

/** Checks that each end lies between the exact ends for 90% and 100% of the tolerance. Returns how many it moved. */
function expectBetween(range, origin, spanFor) {
  const [exact, inner, outer] = [0, 0.9, 1].map(spanFor);
  const isInOrder = (a, b) => a <= b || isNear(a, b, Math.abs(origin) || 1);
  const inOrder = (...ends) => ends.slice(1).every((end, k) => isInOrder(ends[k], end));
  expect(range.undecided).toBeUndefined();
  expect(inOrder(origin + outer.from, range.from, origin + inner.from)).toBe(true);
  expect(inOrder(origin + inner.to, range.to, origin + outer.to)).toBe(true);
  return ["from", "to"].filter((end) => inner[end] !== exact[end]).length;
}

test.each(PROFIT_KINDS)("%s: ends lie between those that enumeration gives for 90% and 100% of it", (kind) => {
  let widened = 0;
  for (const { seed, random, problem } of casesOf(kind, 24, 6)) {
    withSeed(seed, () => {
      const tolerance = random.pick([0.001, 0.01, 0.05]);
      const direction = randomDirection(random, problem);
      const together = stableRange(problem, direction, { work: new Work(), tolerance });
      const singly = priceRanges(problem, { work: new Work(), tolerance });
      const optimum = optimumAt(problem, problem.futurePrices);
      expect([together.lots, singly.lots]).toEqual([optimum.lots, optimum.lots]);
      if (!optimum.lots) return;
      const portfolios = allPortfolios(problem);
      const spanFor = (moves) => (share) =>
        spanByEnumeration(problem, portfolios, moves, optimum.lots, share * tolerance * capitalOf(problem));
      widened += expectBetween(together.range, 0, spanFor(direction));
      singly.ranges.forEach((range, i) => {
        widened += expectBetween(range, problem.futurePrices[i], spanFor(direction.map((_, j) => Number(i === j))));
      });
    });
  }
  expect(widened).toBeGreaterThan(25);
});

test("in single shares under a risk limit and a cap on names, the loss at each end is 90% to 100% of it", () => {
  const market = marketOf(1, 60, "maxreturn");
  const singles = { volumes: 1, maxLots: Infinity, maxWeight: 0.2, maxNames: 6, budget: 30_000 };
  const problem = problemOf({ ...market, ...singles });
  const { lots, ranges } = priceRanges(problem, { work: new Work(), tolerance: 0.001 });
  const ends = ranges.flatMap(({ from, to }, i) => [from, to].filter(Number.isFinite).map((price) => ({ i, price })));
  expect(ends.length).toBeGreaterThan(55);
  for (const { i, price } of ends.filter((_, k) => k % 8 === 0)) {
    const futurePrices = problem.futurePrices.with(i, price);
    const own = lots.reduce((total, count, j) => total + count * (futurePrices[j] - problem.prices[j]), 0);
    const loss = optimumAt(problem, futurePrices).value - own;
    expect(loss).toBeGreaterThanOrEqual(27 - 1e-6);
    expect(loss).toBeLessThanOrEqual(30 + 1e-6);
  }
});

describe("in a rebalance under trading rules", () => {
  const market = marketOf(2, 40, "maxreturn");
  const held = market.prices.map((price, i) => (i % 4 === 0 ? 0 : Math.floor(3000 / price)));
  const rules = { held, maxTurnover: 0.2, maxTrades: 8, feeRate: 0.001, feeMin: 1, budget: 4000 };
  const problem = problemOf({ ...market, volumes: 1, maxLots: Infinity, maxRisk: undefined, ...rules });
  problem.maxRisk = 0.97 * figuresOf(problem, problem.held).risk;
  const rangeWithin = (work) => stableRange(problem, problem.futurePrices, { work, tolerance: 0.001 });
  const lossAt = (lots, epsilon) => {
    const futurePrices = problem.futurePrices.map((price) => price * (1 + epsilon));
    const loss = optimumAt(problem, futurePrices).value - figuresOf({ ...problem, futurePrices }, lots).profit;
    return loss / (0.001 * capitalOf(problem));
  };
  afterEach(() => jest.restoreAllMocks());

  test.each([NEAR_OPTIMAL.proofSteps, 1e3])("both ends are found when a proof first gets %d steps", (steps) => {
    jest.replaceProperty(NEAR_OPTIMAL, "proofSteps", steps);
    const { lots, range } = rangeWithin(Work.forEffort(0.1));
    expect(range.undecided).toBeUndefined();
    for (const end of [range.from, range.to]) expect(Math.abs(lossAt(lots, end) - 0.95)).toBeLessThan(0.050001);
  });

  test("an end that effort leaves open is still proven for part of the way", () => {
    // With no leeway at the end its proof is as hard as an exact one, and so outlasts those on the way to it.
    jest.replaceProperty(NEAR_OPTIMAL, "leadAtEnd", 0.999999);
    jest.replaceProperty(NEAR_OPTIMAL, "proofSteps", 1e5);
    const ample = new Work();
    const { from } = rangeWithin(ample).range;
    const partWay = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6]
      .map((share) => rangeWithin(new Work(share * ample.steps)))
      .filter(({ range }) => range?.undecided?.from !== undefined && range.from < 0);
    expect(partWay.length).toBeGreaterThan(0);
    for (const { lots, range } of partWay) {
      expect([range.undecided.from <= from + 1e-9, from < range.from]).toEqual([true, true]);
      expect(lossAt(lots, range.from)).toBeLessThan(1);
    }
  });
});

test("given lots are analysed only if they are within the tolerance", () => {
  const problem = problemOf({ ...example, covariance: undefined });
  const lots = Float64Array.of(1, 1, 0, 1, 0);
  const lotsAt = (tolerance) => [...priceRanges(problem, { work: new Work(), tolerance, lots }).lots];
  // They earn 1,150 and the best 1,190.
  expect([lotsAt(0.005), lotsAt(0.003)]).toEqual([[...lots], [1, 1, 0, 0, 1]]);
});
