import { FEE, NAME, ORDER, TRADED, distanceFrom } from "../../../src/model/sums";
import { GAIN, TAX } from "../../../src/model/taxes";
import { Work } from "../../../src/model/work";
import { valueIfFeasible } from "../../../src/solver/feasibility";
import { branchAndCut, relaxSparsely } from "../../../src/solver/linear";
import { objectiveFor } from "../../../src/solver/request";
import { solve } from "../../../src/solver/solve";
import { CVAR_VARIABLE, TailPartition } from "../../../src/solver/tail/partition";
import { bestByEnumeration, judge } from "../../support/enumerate";
import { problemOf } from "../../support/problems";
import { MODELS, randomProblem, randomSource } from "../../support/random";

const solved = (problem, request = {}) => solve(problem, { work: new Work(), ...request });

/** By the branch and cut, whichever method `solve` would pick. */
function cut(problem, fields = {}) {
  const request = { work: new Work(), ...fields };
  return branchAndCut(problem, request, objectiveFor(problem, request));
}

/** Returns whether there is an optimum. */
function expectOptimum(outcome, value, seed) {
  expect([seed, outcome.status]).toEqual([seed, value === undefined ? "infeasible" : "optimal"]);
  if (Number.isFinite(value)) expect(Math.abs(outcome.value - value)).toBeLessThanOrEqual(1e-9 * (1 + Math.abs(value)));
  return value !== undefined;
}

const countOf = (seeds, holds) => Array.from({ length: seeds }, (_, seed) => holds(seed)).filter(Boolean).length;

test.each([...MODELS, "spend", "allocate", "track", "active", "minvar", "sharpe", "cvar"])(
  "rules mixed with the other limits equal enumeration: %s",
  (model) => {
    const feasible = countOf(90, (seed) => {
      const problem = randomProblem(seed, { model, rules: true, mandate: seed % 3 === 1, trading: seed % 4 === 1 });
      const outcome = solved(problem);
      if (outcome.lots) expect(judge(problem, outcome.lots).feasible).toBe(true);
      return expectOptimum(outcome, bestByEnumeration(problem)?.value, seed);
    });
    expect(feasible).toBeGreaterThan(15);
  },
);

test("items that cost nothing equal enumeration, with and without rules", () => {
  const feasible = countOf(200, (seed) => {
    const priced = randomProblem(seed, { rules: seed % 2 === 0, mandate: seed % 3 === 0 });
    const prices = priced.prices.map((price, i) => (i % 3 === 1 ? 0 : price));
    const problem = {
      ...priced,
      prices,
      futurePrices: priced.futurePrices.map((price, i) => price - priced.prices[i] + prices[i]),
    };
    return expectOptimum(solved(problem), bestByEnumeration(problem)?.value, seed);
  });
  expect(feasible).toBeGreaterThan(100);
});

/** Holdings with tax lots in any order, fractions that may be sold, fees and least orders. */
function randomHousehold(random) {
  const prices = Array.from({ length: random.whole(2, 3) }, () => random.decimal(5, 60, 2));
  const held = prices.map(() => random.whole(0, 9));
  const oddLots = prices.map(() => random.pick([0, 0, 0.4]));
  const taxLots = prices.map((_, i) => {
    const shares = random.pick([[1], [0.5, 0.5], [0.2, 0.5, 0.3]]);
    return shares.map((share) => {
      const gain = random.decimal(-8, 12, 2);
      return { lots: share * (held[i] + oddLots[i]), gain, tax: gain * random.pick([0.15, 0.37]) };
    });
  });
  const maybe = (fields) => (random.chance(0.4) ? fields : {});
  return problemOf({
    ...{ prices, futurePrices: prices, held, oddLots, taxLots, maxLots: 13, budget: random.whole(-20, 150) },
    sellsOddLots: random.chance(0.6),
    goal: { kind: "cost", saleCost: 0.001, harvest: random.chance(0.5) },
    ...maybe({ feeFixed: 1.5 }),
    ...maybe({ feeRate: 0.02 }),
    ...maybe({ feeRate: 0.02, feeMin: 2 }),
    ...maybe({ minTrade: 70 }),
    ...maybe({ maxGains: random.whole(-5, 20) }),
    ...maybe({ washSales: [{ seller: 0, buyer: 1 }] }),
  });
}

function randomSum(random, { prices }) {
  const amounts = [FEE, NAME, ORDER, TRADED, GAIN, TAX, distanceFrom(prices.map(() => random.whole(0, 9)))];
  const weights = () => prices.map(() => random.decimal(-1, 1, 2));
  const terms = amounts.filter(() => random.chance(0.35)).map((amount) => ({ amount, weight: weights() }));
  return { perLot: weights(), terms, constant: random.whole(0, 10) };
}

/** The value of every portfolio that the model's own check accepts. */
function valuesByCheck(problem, request) {
  const countsOf = (odd) => [...(problem.sellsOddLots && odd > 0 ? [-odd] : []), ...Array(14).keys()];
  return Array.from(problem.oddLots, countsOf)
    .reduce((all, counts) => all.flatMap((lots) => counts.map((count) => [...lots, count])), [[]])
    .flatMap((lots) => valueIfFeasible(problem, { work: new Work(), ...request }, Float64Array.from(lots)) ?? []);
}

test("any mix of terms, convex or not, as goal and as limit, equals a check of every portfolio", () => {
  const feasible = countOf(160, (seed) => {
    const random = randomSource(seed);
    const problem = randomHousehold(random);
    const sums = (most) => Array.from({ length: random.whole(1, most) }, () => randomSum(random, problem));
    const request = { maximise: seed % 3 > 0 ? sums(2) : undefined, nonNegative: sums(2) };
    const values = valuesByCheck(problem, request);
    const best = values.length > 0 ? (request.maximise ? Math.max : Math.min)(...values) : undefined;
    return expectOptimum(cut(problem, request), best, seed);
  });
  expect(feasible).toBeGreaterThan(90);
});

test("the CVaR as a goal or a limit, with a row for every scenario, equals enumeration", () => {
  const feasible = countOf(120, (seed) => {
    const kind = seed % 2 === 0 ? { model: "cvar" } : { tail: true };
    const problem = randomProblem(seed, { ...kind, mandate: seed % 3 === 0, trading: seed % 5 === 0 });
    const request = { work: new Work() };
    const partition = new TailPartition(problem, problem.scenarios, request.work);
    partition.begin(problem.scenarios.returns.length);
    const aim = kind.tail
      ? objectiveFor(problem, request)
      : { kind: "variable", variable: CVAR_VARIABLE, scale: partition.scale };
    const outcome = branchAndCut(problem, request, aim, partition.extension());
    return expectOptimum(outcome, bestByEnumeration(problem)?.value, seed);
  });
  expect(feasible).toBeGreaterThan(60);
});

test("it honours starts, mustBeat, firstFound and a gap, and its relaxation gives a true bound", () => {
  const compared = countOf(80, (seed) => {
    const problem = randomProblem(seed, { rules: true, size: 8 });
    const best = bestByEnumeration(problem);
    if (!best) return false;
    const lots = Float64Array.from(best.lots);
    const margin = 1e-6 * (1 + Math.abs(best.value));
    expect(cut(problem, { starts: [lots] }).lots).toEqual(lots);
    expect(cut(problem, { mustBeat: best.value + margin }).status).toBe("infeasible");
    expectOptimum(cut(problem, { mustBeat: best.value - margin }), best.value, seed);
    expect(judge(problem, cut(problem, { firstFound: true }).lots).feasible).toBe(true);
    const relaxed = relaxSparsely(problem, { work: new Work() }, objectiveFor(problem, {}));
    expect(relaxed.bound).toBeGreaterThanOrEqual(best.value - margin);
    const { value, bound = value } = cut(problem, { gap: 0.2 });
    expect(bound).toBeGreaterThanOrEqual(best.value - margin);
    expect(bound - value).toBeLessThanOrEqual(0.2 * Math.abs(value) + margin);
    return true;
  });
  expect(compared).toBeGreaterThan(40);
});
