import { Work } from "../../src/model/work";
import { listCandidates } from "../../src/analysis/interval/candidates";
import { optimalRegion } from "../../src/analysis/interval/region";
import { robustChoice } from "../../src/analysis/interval/robust";
import { securityVerdicts } from "../../src/analysis/interval/verdicts";
import { BoxByEnumeration, randomBox } from "./boxByEnumeration";
import { casesOf, isNear, keyOf, PROFIT_KINDS, scalesOf, sum, withSeed } from "./envelope";
import { maximumByHighs, startHighs } from "./linearProgram";

beforeAll(startHighs);

function boxCasesOf(model) {
  return Array.from(casesOf(model, 32, 6), (item) => {
    const box = randomBox(item.random, item.problem);
    return { ...item, box, truth: new BoxByEnumeration(item.problem, box) };
  });
}

const keysOf = (portfolios) => portfolios.map(({ lots }) => keyOf(lots)).sort();
const expectNear = (actual, expected) => expect(actual).toBe(isNear(actual, expected) ? actual : expected);

/** The least that a row comes to where the others hold. */
function leastOf({ coefficients, constant }, others) {
  const outwards = coefficients.map((value) => -value);
  return constant - (others.length > 0 ? maximumByHighs(outwards, others) : sum(outwards.map((v) => Math.max(0, v))));
}

describe.each(PROFIT_KINDS)("%s against enumeration", (model) => {
  const cases = boxCasesOf(model);
  const forEachBox = (check) => cases.forEach((item) => withSeed(item.seed, () => check(item)));

  test("the candidates, their figures and the verdicts are exact", () => {
    let listed = 0;
    forEachBox(({ problem, box, truth }) => {
      const expected = truth.candidates();
      const result = listCandidates(problem, box, { work: new Work(), limit: 10_000 });
      const verdicts = securityVerdicts(problem, box, { work: new Work() });
      const status = expected.length > 0 ? "complete" : "infeasible";
      expect([result.status, verdicts.status, result.cut]).toEqual([status, status, undefined]);
      if (expected.length === 0) return;
      expect(keysOf(result.candidates)).toEqual(keysOf(expected));
      result.candidates.forEach((candidate, k) => {
        const own = expected.find(({ lots }) => keyOf(lots) === keyOf(candidate.lots));
        expectNear(candidate.worstProfit, truth.profit(own, truth.low));
        expectNear(candidate.bestProfit, truth.profit(own, truth.high));
        expectNear(candidate.maxRegret, truth.regret(own));
        expect(candidate.maxRegret).toBeGreaterThanOrEqual(result.candidates[k - 1]?.maxRegret ?? 0);
      });
      const extreme = (pick) => problem.prices.map((_, i) => pick(...expected.map(({ lots }) => lots[i])));
      expect([verdicts.fewest, verdicts.most]).toEqual([extreme(Math.min), extreme(Math.max)]);
      listed += expected.length;
    });
    expect(listed).toBeGreaterThan(40);
  });

  test("with too little effort, what is sampled and what is proven bracket the verdicts", () => {
    let bracketed = 0;
    forEachBox(({ problem, box, truth }) => {
      const { status, fewest, most, ...partial } = securityVerdicts(problem, box, { work: new Work(3e6) });
      if (status === "unproven" || status === "infeasible") return;
      const { found = { fewest, most }, possible = found } = partial;
      problem.prices.forEach((_, i) => {
        const all = truth.candidates().map(({ lots }) => lots[i]);
        const ends = [
          possible.fewest[i],
          Math.min(...all),
          found.fewest[i],
          found.most[i],
          Math.max(...all),
          possible.most[i],
        ];
        expect(ends).toEqual([...ends].sort((a, b) => a - b));
      });
      bracketed++;
    });
    expect(bracketed).toBeGreaterThan(10);
  });

  test("a cut list holds true candidates with their true regrets, and says that it is cut", () => {
    let cuts = 0;
    forEachBox(({ problem, box, truth }) => {
      const expected = truth.candidates();
      if (expected.length < 2) return;
      const limit = Math.floor(expected.length / 2);
      const { candidates, cut } = listCandidates(problem, box, { work: new Work(), limit });
      expect([cut, new Set(keysOf(candidates)).size]).toEqual(["limit", limit]);
      for (const { lots, maxRegret } of candidates) {
        expectNear(maxRegret, truth.regret(expected.find((own) => keyOf(own.lots) === keyOf(lots))));
      }
      cuts++;
    });
    expect(cuts).toBeGreaterThan(4);
  });

  test("a region is where the lots are optimal, and needs every one of its rows", () => {
    const counts = { rows: 0, nowhere: 0 };
    forEachBox(({ random, problem, box, truth }) => {
      const expected = truth.candidates();
      if (expected.length === 0) return;
      const regionOf = ({ lots }) => optimalRegion(problem, box, Float64Array.from(lots), new Work());
      const loser = [...truth.unbeaten, ...truth.portfolios].find((other) => !expected.includes(other));
      if (loser) {
        const missesFloor = truth.profit(loser, truth.high) < problem.minProfit;
        expect(regionOf(loser).status).toBe(missesFloor ? "inadmissible" : "nowhere");
        counts.nowhere++;
      }
      const own = random.pick(expected);
      const rows = regionOf(own).rows.map(({ coefficients, atLeast }) => {
        const more = Array.from(coefficients, (value, i) => value / scalesOf(problem)[i]);
        const cost = sum(Array.from(coefficients, (value, i) => value * problem.prices[i]));
        return truth.row(more, cost * (1 + (problem.riskFree ?? 0)) - atLeast);
      });
      const trueRows = truth.rowsOf(own);
      for (const row of trueRows) expect(leastOf(row, rows)).toBeGreaterThan(-1e-7);
      for (const row of rows) {
        const others = rows.filter((other) => other !== row);
        expect(leastOf(row, trueRows)).toBeGreaterThan(-1e-7);
        expect(leastOf(row, others)).toBeLessThan(-1e-10);
      }
      counts.rows += rows.length;
    });
    expect(counts.rows).toBeGreaterThan(4);
    expect(counts.nowhere).toBeGreaterThan(10);
  });

  test("the robust lots have the least maximum regret, or the best worst case", () => {
    let regrets = 0;
    forEachBox(({ problem, box, truth }) => {
      const allowed = truth.portfolios.filter((own) => !(truth.profit(own, truth.low) < problem.minProfit));
      const [byRegret, byWorst] = ["regret", "worst"].map((rule) =>
        robustChoice(problem, box, { work: new Work(), rule }),
      );
      const status = allowed.length > 0 ? "complete" : "infeasible";
      expect([byRegret.status, byWorst.status]).toEqual([status, status]);
      if (allowed.length === 0) return;
      const find = ({ lots }) => allowed.find((own) => keyOf(own.lots) === keyOf(lots));
      expectNear(byRegret.maxRegret, truth.leastRegret(allowed));
      expectNear(byRegret.maxRegret, truth.regret(find(byRegret)));
      expectNear(byWorst.worstProfit, Math.max(...allowed.map((own) => truth.profit(own, truth.low))));
      expectNear(byWorst.worstProfit, truth.profit(find(byWorst), truth.low));
      if (byRegret.maxRegret > 0) regrets++;
    });
    expect(regrets).toBeGreaterThan(4);
  });
});
