import { Work } from "../../src/model/work";
import { Enumerator } from "../../src/solver/mip/ellipsoid/enumerator";
import { Incumbent } from "../../src/solver/mip/incumbent";
import { prepare } from "../../src/solver/mip/relax";
import { fixByReducedCost } from "../../src/solver/mip/reducedCostFixing";
import { Tree } from "../../src/solver/mip/tree";
import { Relaxation } from "../../src/solver/qp/relaxation";
import { objectiveFor } from "../../src/solver/request";
import { bestByEnumeration } from "../support/enumerate";
import { problemOf } from "../support/problems";
import { randomSource } from "../support/random";
import { factorMarket } from "./markets";

function singleShares(seed, size, budget) {
  const random = randomSource(seed);
  const market = factorMarket(seed, size, [1]);
  const weights = market.prices.map(() => random.between(0.6, 1.3) / size);
  const maybe = (fields) => (random.chance(0.3) ? fields : {});
  const model = [
    { goal: { kind: "risk" }, minInvested: 0.9 },
    { goal: { kind: "tracking", weights } },
    { benchmark: weights, maxTracking: 0.015 },
    { maxRisk: 0.1 },
  ][seed % 4];
  return problemOf({
    ...market,
    budget,
    maxLots: Infinity,
    ...model,
    ...maybe({ feeRate: 0.01 }),
    ...maybe({ maxWeight: 1.6 / size }),
    ...maybe({ betaLimit: 0.6 }),
    ...maybe({ held: weights.map(() => 0), oddLots: weights.map(() => random.pick([0, 0.4])) }),
  });
}

function searchOf(problem) {
  const work = new Work();
  const { program, scoring } = prepare(problem, { work, aim: objectiveFor(problem, { work }) });
  return { relaxation: new Relaxation(program, work), incumbent: new Incumbent(problem, { work }, scoring), scoring };
}

/** The best score up to a threshold that one enumeration at the root finds; undefined if it declines or gives up. */
function enumerated(problem, threshold) {
  const { relaxation, incumbent } = searchOf(problem);
  const imposeThreshold = () => relaxation.imposeThreshold(Math.min(threshold, incumbent.cutoff));
  const cutoff = imposeThreshold();
  expect(relaxation.solveCold(cutoff)).toBe(true);
  fixByReducedCost(relaxation.node, cutoff - relaxation.bound);
  return new Enumerator(relaxation, incumbent, imposeThreshold).tryNode(cutoff) === "closed"
    ? incumbent.score
    : undefined;
}

/** Tries a threshold that only just admits the optimum, and one that admits other portfolios too. */
function countFinds(problem, score) {
  const found = [1e-10, 3e-3].map((share) => enumerated(problem, score + share * Math.abs(score)));
  const closed = found.filter((each) => each !== undefined);
  for (const each of closed) expect(Math.abs(each - score)).toBeLessThanOrEqual(1e-9 * Math.abs(score));
  return closed.length;
}

test("one enumeration finds the best of all portfolios", () => {
  let closed = 0;
  for (let seed = 0; seed < 40; seed++) {
    const problem = singleShares(seed, 3, 1200);
    const best = bestByEnumeration(problem);
    if (best?.value) closed += countFinds(problem, searchOf(problem).scoring.scoreOf(best.value));
  }
  expect(closed).toBeGreaterThan(15);
});

test("one enumeration finds what a plain tree does", () => {
  let closed = 0;
  for (let seed = 100; seed < 160; seed++) {
    const problem = singleShares(seed, 10, 20000);
    const { relaxation, incumbent } = searchOf(problem);
    const tree = new Tree(relaxation, incumbent, "cutoff");
    tree.begin(incumbent.cutoff, true);
    if (tree.advance(5e6) && incumbent.lots) closed += countFinds(problem, incumbent.score);
  }
  expect(closed).toBeGreaterThan(50);
});
