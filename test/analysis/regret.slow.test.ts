import { GainBox } from "../../src/analysis/interval/gainBox";
import { MaxRegret, regretBound } from "../../src/analysis/interval/maxRegret";
import { robustChoice } from "../../src/analysis/interval/robust";
import { Work } from "../../src/model/work";
import { problemOf } from "../support/problems";
import { randomSource } from "../support/random";
import { BoxByEnumeration } from "./boxByEnumeration";
import { isNear, keyOf, withSeed } from "./envelope";
import { boxAround, marketOf, optimumAt } from "./markets";

/** Five securities of up to five lots, so that most of a portfolio's counts lie strictly inside their bounds. */
function caseOf(seed) {
  const random = randomSource(seed);
  const market = marketOf(seed, 5, ["maxreturn", "markowitz", "capm"][seed % 3], 5);
  const more = [{}, { maxNames: 4 }, { minWeight: 0.08 }, { riskFree: 0.03 }, { feeFixed: 4 }][seed % 5];
  const problem = problemOf({ ...market, volumes: 10, budget: 16000, maxRisk: market.maxRisk && 0.18, ...more });
  const prices = boxAround(problem, random.pick([0.03, 0.08]));
  return { random, problem, prices, truth: new BoxByEnumeration(problem, prices) };
}

const cases = Array.from({ length: 10 }, (_, seed) => caseOf(seed));
const forEachCase = (check) => cases.forEach((item, seed) => withSeed(seed, () => check(item)));
const expectNear = (actual, expected) => expect(actual).toBe(isNear(actual, expected) ? actual : expected);

test("an estimate brackets the regret that enumeration gives, and the proof meets it", () => {
  let kinked = 0;
  forEachCase(({ random, problem, prices, truth }) => {
    const inner = truth.portfolios.filter(({ lots }) => lots.filter((count) => count > 0 && count < 5).length >= 4);
    for (let k = 0; k < 4 && inner.length > 0; k++, kinked++) {
      const own = random.pick(inner);
      const box = new GainBox(problem, prices, new Work());
      const holding = box.profits.lineOf(Float64Array.from(own.lots));
      const search = new MaxRegret(box, holding, { amount: 0, rival: holding });
      if (k % 2 === 0) search.estimate();
      expect(search.worst.amount).toBeLessThanOrEqual(truth.regret(own) + 1e-6);
      expect(search.atMost).toBeGreaterThanOrEqual(truth.regret(own) - 1e-6);
      expectNear(search.prove().amount, truth.regret(own));
      expect(regretBound(box, holding)).toBeGreaterThanOrEqual(truth.regret(own));
    }
  });
  expect(kinked).toBeGreaterThan(25);
});

test("with too little effort, the regret and the bound are true, and a longer search goes on to the optimum", () => {
  let partial = 0;
  forEachCase(({ problem, prices, truth }) => {
    const least = truth.leastRegret();
    for (const steps of [3e5, 1e6, 3e6]) {
      const earlier = robustChoice(problem, prices, { work: new Work(steps), rule: "regret" });
      if (earlier.status !== "complete") continue;
      const regret = truth.regret(truth.portfolios.find(({ lots }) => keyOf(lots) === keyOf(earlier.lots)));
      const between = earlier.regretBetween ?? { least: earlier.maxRegret, most: earlier.maxRegret };
      expect([between.least <= regret + 1e-6, regret <= between.most + 1e-6]).toEqual([true, true]);
      if (earlier.bound === undefined) {
        expectNear(regret, least);
        break;
      }
      expect(earlier.bound).toBeLessThanOrEqual(least + 1e-6);
      const continued = robustChoice(problem, prices, { work: new Work(), rule: "regret", earlier });
      expect(continued.bound).toBeUndefined();
      expectNear(continued.maxRegret, least);
      partial++;
    }
  });
  expect(partial).toBeGreaterThan(4);
});

test("in single shares it hedges: the lots have clearly less regret than the best ones for the middle of the box", () => {
  const singles = { volumes: 1, maxLots: Infinity, maxWeight: 0.2, budget: 1e5 };
  const problem = problemOf({ ...marketOf(1, 30, "maxreturn"), ...singles });
  const prices = boxAround(problem, 0.03);
  const choice = robustChoice(problem, prices, { work: new Work(1e9), rule: "regret" });
  const box = new GainBox(problem, prices, new Work());
  const plain = box.profits.lineOf(optimumAt(problem, problem.futurePrices).lots);
  expect(choice.maxRegret).toBeLessThan(0.95 * new MaxRegret(box, plain, { amount: 0, rival: plain }).prove().amount);
  expect(choice.bound ?? choice.maxRegret).toBeGreaterThan(0.9 * choice.maxRegret);
});

test("in single shares, branching on the kinks inside the solver agrees with a solve for each branch", () => {
  for (let seed = 0; seed < 4; seed++) {
    const singles = { volumes: 1, maxLots: Infinity, maxWeight: 0.3, budget: 2e4, maxNames: seed % 2 ? 4 : undefined };
    const problem = problemOf({ ...marketOf(seed, 7, "maxreturn"), ...singles, feeFixed: seed < 2 ? undefined : 5 });
    const lots = problem.prices.map((price) => Math.floor(2000 / price));
    const [inside, outside] = [true, false].map((solverBranches) => {
      const box = new GainBox(problem, boxAround(problem, 0.03), new Work());
      const holding = box.profits.lineOf(lots);
      return new MaxRegret(box, holding, { amount: 0, rival: holding }).prove(solverBranches).amount;
    });
    expect(inside).toBeGreaterThan(1000);
    expect(inside).toBeCloseTo(outside, 4);
  }
});
