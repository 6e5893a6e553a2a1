import { Work } from "../../src/model/work";
import { Incumbent } from "../../src/solver/mip/incumbent";
import { reduceLattice } from "../../src/solver/mip/lll";
import { objectiveFor } from "../../src/solver/request";
import { prepare } from "../../src/solver/mip/relax";
import { reformulateOnLattice } from "../../src/solver/mip/latticeReformulation";
import { Relaxation } from "../../src/solver/qp/relaxation";
import { Root } from "../../src/solver/mip/root";
import { Tree } from "../../src/solver/mip/tree";
import { solve } from "../../src/solver/solve";
import { judge } from "../support/enumerate";
import { problemOf } from "../support/problems";
import { randomSource } from "../support/random";
import { factorMarket } from "./markets";

const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

function singleShares(seed, size, budget) {
  const model = [
    { maxRisk: 0.15 },
    { goal: { kind: "risk" }, minProfit: 0.06 * budget },
    { maxRisk: 0.2, riskBasis: "invested" },
  ][seed % 3];
  const mandate = seed % 2 ? { feeRate: 0.001, feeFixed: 1, maxNames: size - 1 } : {};
  return problemOf({ ...factorMarket(seed, size, [1]), budget, maxLots: Infinity, ...model, ...mandate });
}

/** One plain search, which never changes its basis, below a threshold. */
function searchPlainly(problem, scoring, program, threshold) {
  const work = new Work();
  const incumbent = new Incumbent(problem, { work }, scoring);
  const tree = new Tree(new Relaxation(program, work), incumbent, "cutoff");
  tree.begin(threshold, true);
  expect(tree.advance(Infinity)).toBe(true);
  return incumbent.score;
}

test("a reduced basis is a basis of the whole vectors, and finds the short one", () => {
  const random = randomSource(1);
  const costs = Array.from({ length: 8 }, () => random.whole(1000, 9999));
  const gram = costs.map((a, i) => Float64Array.from(costs, (b, j) => a * b + Number(i === j)));
  const { vectors, duals } = reduceLattice(gram);
  expect(duals.map((dual) => vectors.map((vector) => dot(dual, vector)))).toEqual(
    costs.map((_, i) => costs.map((__, j) => Number(i === j))),
  );
  expect(Math.abs(dot(vectors[0], costs))).toBeLessThan(5);
});

test("a search on the reduced basis finds the same optimum as one in lots", () => {
  let reformulated = 0;
  for (let seed = 0; seed < 48; seed++) {
    const problem = singleShares(seed, 6, 50000);
    const optimum = solve(problem, { work: new Work() });
    if (optimum.status !== "optimal" || optimum.value === 0) continue;
    const prepared = prepare(problem, { work: new Work(), aim: objectiveFor(problem, {}) });
    const { scoring, program } = prepared;
    const score = scoring.scoreOf(optimum.value);
    const threshold = score + 1e-5 * Math.abs(score);
    const { relaxation } = new Root(prepared, new Work());
    const cutoff = relaxation.imposeThreshold(threshold);
    expect(relaxation.solve(cutoff)).toBe(true);
    const onLattice = reformulateOnLattice(relaxation, cutoff);
    if (!onLattice) continue;
    const expected = searchPlainly(problem, scoring, program, threshold);
    expect(searchPlainly(problem, scoring, onLattice, threshold)).toBeCloseTo(expected, 9);
    expect(score).toBeCloseTo(expected, 9);
    reformulated++;
  }
  expect(reformulated).toBeGreaterThan(15);
});

/** The steps that a proof takes with some of the tree's methods turned off. Infinity if it takes more than `limit`. */
function stepsToProve(problem, without, limit) {
  const work = new Work(limit);
  const outcome = solve(problem, { work, without: ["grace", ...without] });
  return outcome.status === "optimal" ? work.steps : Infinity;
}

test.each([0, 1, 2, 4])("a million in single shares is proven at a tenth of the default effort, seed %d", (seed) => {
  const problem = singleShares(seed, 40, 1e6);
  const outcome = solve(problem, { work: Work.forEffort(0.1) });
  expect(outcome.status).toBe("optimal");
  expect(judge(problem, outcome.lots).feasible).toBe(true);
});

test.each([
  ["the reformulation", "enumeration"],
  ["the enumeration", "lattice"],
])("with many cheap lots, %s alone saves nine steps in ten", (_, other) => {
  const leastRisk = { goal: { kind: "risk" }, minProfit: 6e6, minInvested: 0.99 };
  const problem = problemOf({ ...factorMarket(1, 20, [1]), budget: 1e8, maxLots: Infinity, ...leastRisk });
  const steps = stepsToProve(problem, [other], 1e8);
  expect(steps).toBeLessThan(1e8);
  expect(stepsToProve(problem, ["enumeration", "lattice"], 10 * steps)).toBe(Infinity);
});
