import { Work } from "../../src/model/work";
import { domainsOf } from "../../src/solver/formulation/domains";
import { localSearch } from "../../src/solver/heuristics/localSearch";
import { NameExchange } from "../../src/solver/heuristics/nameExchange";
import { KnapsackTabu } from "../../src/solver/heuristics/knapsackTabu";
import { Refit } from "../../src/solver/heuristics/refit";
import { asMultiKnapsack } from "../../src/solver/mip/primalHeuristics";
import { branchAndBound } from "../../src/solver/mip";
import { Incumbent } from "../../src/solver/mip/incumbent";
import { prepare } from "../../src/solver/mip/relax";
import { Root } from "../../src/solver/mip/root";
import { SparseSearch } from "../../src/solver/mip/sparseSearch";
import { objectiveFor } from "../../src/solver/request";
import { solve } from "../../src/solver/solve";
import { marketOf } from "../analysis/markets";
import { bestByEnumeration, feasiblePortfolios, judge } from "../support/enumerate";
import { problemOf } from "../support/problems";
import { randomCovariance, randomProblem, randomSource } from "../support/random";

const vector = (size, make) => Float64Array.from({ length: size }, (_, i) => make(i));
const sum = (values) => values.reduce((total, value) => total + value, 0);

function prepared(problem) {
  const request = { work: new Work(), aim: objectiveFor(problem, {}) };
  return { request, ...prepare(problem, request) };
}

/** Least variance with 90% to 100% invested, in `most` holdings of 5% to 45%. */
function sparseProblem(random, size, most) {
  const covariance = randomCovariance(random, size);
  return {
    size,
    most,
    quadratic: (i, j) => 20 * covariance[i][j],
    linear: vector(size, () => random.between(-0.3, 0)),
    constant: 1,
    rows: [{ entries: vector(size, () => 1), lower: 0.9, upper: 1 }],
    lower: vector(size, () => 0.05),
    upper: vector(size, () => 0.45),
    isRequired: () => false,
  };
}

test("a refit keeps the limits, and no transfer between two holdings or cash improves it", () => {
  for (let seed = 0; seed < 60; seed++) {
    const problem = sparseProblem(randomSource(seed), 5, 5);
    const support = [0, 1, 2, 3, 4];
    const { unknowns, value } = new Refit(problem, support, new Work());
    const x = support.map((i) => unknowns[i]);
    const valueAt = (y) =>
      1 + sum(y.map((a, i) => a * (problem.linear[i] + sum(y.map((b, j) => problem.quadratic(i, j) * b)) / 2)));
    const fits = (y) => y.every((a) => a > 0.04999 && a < 0.45001) && sum(y) > 0.89999 && sum(y) < 1.00001;
    expect([fits(x), value]).toEqual([true, expect.closeTo(valueAt(x), 9)]);
    const transfers = [-1, ...support].flatMap((from) =>
      [-1, ...support].map((to) => x.map((a, i) => a + 0.001 * (Number(i === to) - Number(i === from)))),
    );
    expect(Math.min(...transfers.filter(fits).map(valueAt))).toBeGreaterThan(value - 1e-8);
  }
  expect(new Refit(sparseProblem(randomSource(1), 5, 5), [0], new Work()).value).toBe(Infinity);
});

test("exchanges find the best three of twelve securities", () => {
  for (let seed = 0; seed < 10; seed++) {
    const problem = sparseProblem(randomSource(seed), 12, 3);
    const valueOf = (support) => new Refit(problem, support, new Work()).value;
    const all = [...problem.linear.keys()];
    const triples = all.flatMap((i) => all.slice(0, i).flatMap((j) => all.slice(0, j).map((k) => [i, j, k])));
    const exchange = new NameExchange(problem, new Work());
    exchange.offer([0, 1, 2]);
    expect(valueOf(exchange.search(Infinity, 5e5))).toBeLessThan(Math.min(...triples.map(valueOf)) + 1e-7);
  }
});

test.each([
  ["an index", { goal: { kind: "tracking", weights: vector(24, () => 1 / 24) }, maxRisk: undefined }],
  ["the most profit under a risk limit", { maxRisk: 0.1 }],
])("exchanges alone come within 0.1% of the proven optimum for %s", (_, fields) => {
  const singles = { volumes: 1, maxLots: Infinity, maxNames: 4, budget: 1e5 };
  const problem = problemOf({ ...marketOf(2, 24, "maxreturn"), ...singles, ...fields });
  const { request, program, scoring } = prepared(problem);
  const incumbent = new Incumbent(
    problem,
    { ...request, aim: objectiveFor(problem, request) },
    scoring,
    branchAndBound,
  );
  incumbent.offer(vector(24, (i) => (i < 4 ? 50 : 0)));
  const search = SparseSearch.of(program, incumbent, request.work);
  for (let turn = 0; turn < 6; turn++) search.takeTurn();
  const optimum = solve(problem, { work: new Work() });
  expect(optimum.status).toBe("optimal");
  expect(Math.abs(judge(problem, incumbent.lots).value / optimum.value - 1)).toBeLessThan(0.001);
});

test("tabu search finds the optimum of small knapsacks with several limits", () => {
  for (let seed = 0; seed < 8; seed++) {
    const random = randomSource(seed);
    const resource = () => ({ name: "Hours", perLot: vector(9, () => random.whole(-2, 30)), capacity: 110 });
    const prices = vector(9, () => random.whole(10, 40));
    const futurePrices = prices.map((price) => price + random.whole(5, 20));
    const limits = { budget: 200, minInvested: 0.6, resources: [resource(), resource(), resource()] };
    const problem = problemOf({ prices, futurePrices, maxLots: vector(9, (i) => (i < 3 ? 2 : 1)), ...limits });
    const { request, ...compiled } = prepared(problem);
    const knapsack = asMultiKnapsack(new Root(compiled, request.work).relaxation.node);
    const found = judge(problem, new KnapsackTabu(knapsack, request.work).search(Infinity, 1e6));
    expect(found).toMatchObject({ feasible: true, value: bestByEnumeration(problem).value });
  }
});

test.each(["knapsack", "budget", "invested", "norm", "active", "minrisk", "track"])(
  "%s under trading rules: no lot bought, sold or swapped improves on where the local search ends",
  (model) => {
    let moved = 0;
    for (let seed = 0; seed < 60; seed++) {
      const problem = randomProblem(seed, { model, trading: true, mandate: seed % 3 === 0, size: 4 });
      const portfolios = feasiblePortfolios(problem);
      if (portfolios.length === 0) continue;
      const start = randomSource(seed).pick(portfolios);
      const from = { lots: Float64Array.from(start.lots), value: start.value };
      const end = judge(problem, localSearch(problem, domainsOf(problem), from, new Work(), 0).lots);
      const sign = problem.goal.kind === "profit" ? 1 : -1;
      const isNeighbour = ({ lots }) =>
        [1, -1].every((way) => sum(lots.map((n, i) => Math.max(0, way * (n - end.lots[i])))) <= 1);
      const isBetter = ({ value }) => sign * (value - end.value) > 1e-7 * Math.abs(end.value) + 1e-9;
      expect([seed, end.feasible, portfolios.filter(isNeighbour).filter(isBetter)]).toEqual([seed, true, []]);
      moved += Number(end.value !== start.value);
    }
    expect(moved).toBeGreaterThan(5);
  },
);
