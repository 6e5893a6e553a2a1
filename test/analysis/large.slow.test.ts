import { Work } from "../../src/model/work";
import { listCandidates } from "../../src/analysis/interval/candidates";
import { stabilityPath } from "../../src/analysis/parametric/path";
import { priceRanges } from "../../src/analysis/parametric/priceRanges";
import { stableRange } from "../../src/analysis/parametric/range";
import { optimalRegion } from "../../src/analysis/interval/region";
import { robustChoice } from "../../src/analysis/interval/robust";
import { securityVerdicts } from "../../src/analysis/interval/verdicts";
import { judge } from "../support/enumerate";
import { randomSource } from "../support/random";
import { keyOf, sum } from "./envelope";
import { boxAround, marketOf, optimumAt } from "./markets";

const NUDGE = 1e-4;

/** Whether a fresh solve at these prices finds nothing better than the lots. */
function isOptimalAt(problem, lots, futurePrices) {
  const own = judge({ ...problem, futurePrices }, lots);
  if (!own.feasible) return false;
  const shortfall = (problem.goal.kind === "profit" ? 1 : -1) * (optimumAt(problem, futurePrices).value - own.value);
  return shortfall <= 1e-10 * Math.abs(own.value);
}

const moved = ({ futurePrices }, direction, at) => futurePrices.map((price, i) => price + at * direction[i]);

/** Checks both sides of each end, and returns how many ends there were. */
function checkEnds(problem, lots, direction, { from, to }) {
  const inwards = Math.min(NUDGE, (to - from) / 2);
  const ends = [
    [from, -1],
    [to, 1],
  ];
  for (const [end, sign] of ends) {
    const isOptimal = (at) => isOptimalAt(problem, lots, moved(problem, direction, at));
    if (Number.isFinite(end))
      expect([isOptimal(end - sign * inwards), isOptimal(end + sign * NUDGE)]).toEqual([true, false]);
    else expect(isOptimal(sign * 1e4)).toBe(true);
  }
  return [from, to].filter(Number.isFinite).length;
}

describe.each([
  ["knapsack", 60, 1],
  ["knapsack", 30, 5],
  ["capm", 30, 1],
  ["minrisk", 22, 1],
  ["maxreturn", 24, 1],
  ["markowitz", 12, 6],
  ["mandate", 20, 3],
])("%s with %i securities and up to %i lots", (model, size, maxLots) => {
  const problem = marketOf(size, size, model, maxLots);
  const mixed = problem.prices.map((_, i) => (i % 3 === 0 ? -0.5 : 1));

  test("the lots are optimal just inside each end of the range, and not just outside", () => {
    for (const direction of [mixed, problem.prices.map(() => 1), problem.futurePrices]) {
      const { lots, range } = stableRange(problem, direction, { work: new Work() });
      expect(checkEnds(problem, lots, direction, range)).toBeGreaterThan(0);
    }
  });

  test("the same holds for the price ranges", () => {
    const { lots, ranges } = priceRanges(problem, { work: new Work() });
    const ends = ranges.slice(0, 10).map(({ from, to }, i) => {
      const price = problem.futurePrices[i];
      const unit = problem.prices.map((_, j) => Number(i === j));
      return checkEnds(problem, lots, unit, { from: from - price, to: to - price });
    });
    expect(sum(ends)).toBeGreaterThan(5);
  });

  test("and for the pieces of the path", () => {
    const { pieces } = stabilityPath(problem, mixed, { work: new Work(), limit: 6 });
    expect(pieces).toHaveLength(6);
    for (const piece of pieces) if (piece.holding) checkEnds(problem, piece.holding.lots, mixed, piece);
  });
});

function* pricesIn({ low, high }, count) {
  const random = randomSource(count);
  for (let k = 0; k < count; k++) {
    yield low.map((price, i) => price + (high[i] - price) * (k % 2 ? random.next() : random.whole(0, 1)));
  }
}

describe.each([
  ["knapsack", 40, 1, 0.012],
  ["knapsack", 25, 4, 0.008],
  ["capm", 30, 1, 0.015],
  ["maxreturn", 26, 1, 0.015],
  ["mandate", 20, 3, 0.006],
])("a box for %s with %i securities and up to %i lots", (model, size, maxLots, share) => {
  const problem = marketOf(size, size, model, maxLots);
  const box = boxAround(problem, share);

  test("at random prices the optimum is a candidate, and only its region holds there", () => {
    const { candidates, cut } = listCandidates(problem, box, { work: new Work(), limit: 1000 });
    expect(cut).toBeUndefined();
    const optima = [...pricesIn(box, 24)].map((prices) => ({ prices, lots: optimumAt(problem, prices).lots }));
    const distinct = new Map(optima.map(({ lots }) => [keyOf(lots), lots]));
    expect(distinct.size).toBeGreaterThan(1);
    expect(candidates.map(({ lots }) => keyOf(lots))).toEqual(expect.arrayContaining([...distinct.keys()]));
    for (const [key, own] of [...distinct].slice(0, 2)) {
      const { rows } = optimalRegion(problem, box, own, new Work());
      for (const { prices, lots } of optima) {
        const holds = rows.every(
          ({ coefficients, atLeast }) => sum(coefficients.map((c, i) => c * prices[i])) >= atLeast,
        );
        expect(holds).toBe(keyOf(lots) === key);
      }
    }

    const extreme = (pick) => problem.prices.map((_, i) => pick(...candidates.map(({ lots }) => lots[i])));
    const verdicts = securityVerdicts(problem, box, { work: new Work() });
    expect(verdicts).toEqual({ status: "complete", fewest: extreme(Math.min), most: extreme(Math.max) });

    const robust = robustChoice(problem, box, { work: new Work(), rule: "regret" });
    expect(robust.maxRegret).toBeLessThanOrEqual(candidates[0].maxRegret + 1e-6);
    for (const { prices: futurePrices, lots } of optima) {
      const profitOf = (portfolio) => judge({ ...problem, futurePrices }, portfolio).profit;
      expect(profitOf(lots) - profitOf(robust.lots)).toBeLessThanOrEqual(robust.maxRegret + 1e-6);
    }
  });
});

test("the two searches for candidates agree: a limit that never binds turns the exchange search off", () => {
  let listed = 0;
  for (let seed = 0; seed < 6 * Number(process.env.SEED_FACTOR ?? 1); seed++) {
    const problem = marketOf(seed, 26, "knapsack", seed % 2 ? 3 : 1);
    const [plain, limited] = [problem, { ...problem, betas: problem.prices.map(() => 1), betaLimit: 2 }].map((each) => {
      const { candidates, cut } = listCandidates(each, boxAround(problem, 0.01), { work: new Work(), limit: 5000 });
      expect(cut).toBeUndefined();
      return candidates.map(({ lots }) => keyOf(lots)).sort();
    });
    expect(plain).toEqual(limited);
    listed += plain.length;
  }
  expect(listed).toBeGreaterThan(30);
});

test("a box with too many candidates gives a cut list and every verdict", () => {
  const problem = marketOf(1, 50, "knapsack");
  const box = boxAround(problem, 0.03);
  const { candidates, cut } = listCandidates(problem, box, { work: new Work(), limit: 100 });
  expect([candidates.length, cut]).toEqual([100, "limit"]);
  const { status, fewest, most } = securityVerdicts(problem, box, { work: new Work() });
  expect(status).toBe("complete");
  expect(most.filter((count, i) => count === fewest[i]).length).toBeGreaterThan(5);
  const optima = [...pricesIn(box, 100)].map((prices) => optimumAt(problem, prices));
  for (const { lots } of [...candidates, ...optima]) {
    expect(lots.every((count, i) => count >= fewest[i] && count <= most[i])).toBe(true);
  }
});
