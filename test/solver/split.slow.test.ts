import { Work } from "../../src/model/work";
import { Incumbent } from "../../src/solver/mip/incumbent";
import { prepare } from "../../src/solver/mip/relax";
import { Root } from "../../src/solver/mip/root";
import { cholesky } from "../../src/model/matrix";
import { largestDiagonal } from "../../src/solver/mip/split/diagonal";
import { planSplit } from "../../src/solver/mip/split/strengthener";
import { Tree } from "../../src/solver/mip/tree";
import { Relaxation } from "../../src/solver/qp/relaxation";
import { objectiveFor } from "../../src/solver/request";
import { solve } from "../../src/solver/solve";
import { feasiblePortfolios } from "../support/enumerate";
import { problemOf } from "../support/problems";
import { randomProblem, randomSource } from "../support/random";
import { factorMarket } from "./markets";

const preparedOf = (problem, work = new Work()) => prepare(problem, { work, aim: objectiveFor(problem, { work }) });

/** Several lots of each security, and in most cases a cap on names or orders, or a least holding or order. */
function smallProblem(seed) {
  const model = ["minvar", "track", "minrisk", "budget", "active", "invested", "norm"][seed % 7];
  const problem = randomProblem(seed, { model, mandate: seed % 4 === 0, trading: seed % 5 === 0, size: 4 });
  const held = problem.maxLots.map((most, i) => (i > 0 ? most : 0));
  const trading = [{ maxTrades: 2 }, { minTrade: problem.budget / 3 }].map((rule) => ({ held, ...rule }));
  const sparse = [{}, {}, { maxNames: 2 }, { minWeight: 0.25 }, ...trading][seed % 6];
  return problemOf({
    ...problem,
    budget: 2 * problem.budget,
    maxLots: problem.maxLots.map((most) => 2 * most),
    ...sparse,
  });
}

/** A problem's split program, made for the cut-off of a middling portfolio, and the portfolios that it must hold. */
function splitOf(problem) {
  const prepared = preparedOf(problem);
  if (!prepared) return undefined;
  const portfolios = feasiblePortfolios(problem)
    // On the invested basis the empty portfolio is judged outside the search.
    .filter(({ cost }) => cost > 0)
    .map(({ lots, value }) => ({ lots, score: prepared.scoring.scoreOf(value) }))
    .sort((a, b) => a.score - b.score);
  if (portfolios.length === 0) return undefined;
  const kept = portfolios.slice(0, Math.ceil(portfolios.length / 2));
  const cutoff = kept[kept.length - 1].score + 1e-9;
  const root = new Root(prepared, new Work());
  const plan = planSplit(root, cutoff);
  const stronger = plan?.make(new Work());
  return stronger && { prepared, root, program: stronger.relaxation.program, kept, cutoff, isLifted: plan.isLifted };
}

test("no bound under a diagonal split cuts off a portfolio, at the root or below it", () => {
  const counts = { lifted: 0, wholeLots: 0, stronger: 0 };
  for (let seed = 0; seed < 420; seed++) {
    const split = splitOf(smallProblem(seed));
    if (!split) continue;
    const { root, program, kept, isLifted } = split;
    const { bound } = root.withProgram(program);
    expect(bound).toBeLessThanOrEqual(kept[0].score + 1e-12);
    counts[isLifted ? "lifted" : "wholeLots"]++;
    counts.stronger += Number(bound > root.bound + 1e-9);

    const random = randomSource(seed);
    const { lots, score } = random.pick(kept);
    const relaxation = new Relaxation(program, new Work());
    const level = relaxation.imposeThreshold(score + 1e-12);
    expect(relaxation.solveCold(level)).toBe(true);
    lots.forEach((count, j) => {
      relaxation.node.narrow(j, count - random.whole(0, 1), count + random.whole(0, 1));
      expect(relaxation.solve(level)).toBe(true);
    });
  }
  expect(counts.lifted).toBeGreaterThan(40);
  expect(counts.wholeLots).toBeGreaterThan(40);
  expect(counts.stronger).toBeGreaterThan(80);
});

test("a search under a diagonal split finds the optimum of enumeration", () => {
  let checked = 0;
  for (let seed = 500; seed < 850; seed++) {
    const problem = smallProblem(seed);
    const split = splitOf(problem);
    if (!split) continue;
    const work = new Work();
    const incumbent = new Incumbent(problem, { work }, split.prepared.scoring);
    const tree = new Tree(new Relaxation(split.program, work), incumbent, "cutoff");
    tree.begin(split.cutoff, true);
    expect(tree.advance(Infinity) || incumbent.settled).toBe(true);
    expect(incumbent.score).toBeLessThanOrEqual(split.kept[0].score + 1e-9);
    checked++;
  }
  expect(checked).toBeGreaterThan(80);
});

test("the diagonal leaves the rest semidefinite, and has most of a factor model's own variances", () => {
  const size = 30;
  const problem = problemOf({ ...factorMarket(2, size), maxLots: 5, goal: { kind: "risk" } });
  const { program } = preparedOf(problem);
  const all = Array.from({ length: size }, (_, j) => j);
  const diagonal = largestDiagonal(program, all, (entries) => entries.map(Math.sqrt), new Work());
  const entry = (i, j) => program.hessian[i * size + j];
  const rest = Float64Array.from(all.flatMap((i) => all.map((j) => entry(i, j) - (i === j ? diagonal[i] : 0))));
  expect(cholesky(rest, size).failingRow()).toBe(-1);
  expect(all.reduce((sum, j) => sum + diagonal[j] / entry(j, j), 0) / size).toBeGreaterThan(0.5);
});

/** The outcome within some steps, with the split or without. */
const solvedWithin = (problem, steps, splits) =>
  solve(problem, { work: new Work(steps), without: splits ? ["grace"] : ["grace", "split"] });

test.each([
  ["a cap on names", { maxNames: 8 }],
  ["a least holding", { minWeight: 0.11 }],
])("the perspective proves the least risk under %s, where the plain search does not", (_, limit) => {
  const market = factorMarket(4, 100, [1]);
  // Weak correlations spread the fractional optimum over most of the securities.
  const matrix = market.covariance.matrix.map((entry, at) => (at % 101 === 0 ? entry : entry / 10));
  const problem = problemOf({
    ...market,
    covariance: { matrix },
    maxLots: Infinity,
    goal: { kind: "risk" },
    minInvested: 0.99,
    ...limit,
  });
  const [plain, split] = [false, true].map((splits) => solvedWithin(problem, 2e8, splits));
  expect([plain.status, split.status]).toEqual(["feasible", "optimal"]);
  expect(split.value).toBeLessThanOrEqual(plain.value);
  expect(split.value).toBeGreaterThan(plain.bound);
});

test("the distance to whole lots raises the bound on a tracking error", () => {
  const market = factorMarket(3, 150, [1]);
  const goal = { kind: "tracking", weights: market.prices.map(() => 1 / 151) };
  const problem = problemOf({ ...market, maxLots: Infinity, goal });
  const [plain, split] = [false, true].map((splits) => solvedWithin(problem, 4.5e8, splits));
  const bound = split.bound ?? split.value;
  expect(bound).toBeLessThanOrEqual(Math.min(plain.value, split.value));
  expect(split.value - bound).toBeLessThan((plain.value - plain.bound) / 2);
});

test("two securities with the same returns leave the others their diagonal", () => {
  const market = factorMarket(2, 12);
  const twinOf = (i) => (i === 1 ? 0 : i);
  const matrix = market.covariance.matrix.map((_, at, all) => all[twinOf(Math.floor(at / 12)) * 12 + twinOf(at % 12)]);
  const fields = { covariance: { matrix }, maxLots: Infinity, goal: { kind: "risk" }, minInvested: 0.9, maxNames: 3 };
  const root = new Root(preparedOf(problemOf({ ...market, ...fields })), new Work());
  const stronger = planSplit(root, Infinity).make(new Work());
  expect([...stronger.relaxation.program.split.diagonal.subarray(0, 12)].map(Math.sign)).toEqual([
    0,
    0,
    ...Array(10).fill(1),
  ]);
  expect(stronger.bound).toBeGreaterThan(root.bound);
});
