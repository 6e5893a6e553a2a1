import { Work } from "../../src/model/work";
import { listCandidates } from "../../src/analysis/interval/candidates";
import { stabilityPath } from "../../src/analysis/parametric/path";
import { priceRanges } from "../../src/analysis/parametric/priceRanges";
import { stableRange } from "../../src/analysis/parametric/range";
import { optimalRegion } from "../../src/analysis/interval/region";
import { robustChoice } from "../../src/analysis/interval/robust";
import { securityVerdicts } from "../../src/analysis/interval/verdicts";
import { keyOf } from "./envelope";
import { boxAround, marketOf, optimumAt } from "./markets";

const problem = marketOf(3, 24, "knapsack");
const box = boxAround(problem, 0.02);
const direction = problem.prices.map(() => 1);
const { lots } = optimumAt(problem, problem.futurePrices);

const analyses = {
  range: (work) => stableRange(problem, direction, { work }),
  path: (work) => stabilityPath(problem, direction, { work, limit: 200 }),
  priceRanges: (work) => priceRanges(problem, { work }),
  candidates: (work) => listCandidates(problem, box, { work, limit: 1000 }),
  verdicts: (work) => securityVerdicts(problem, box, { work }),
  region: (work) => optimalRegion(problem, box, lots, work),
  robust: (work) => robustChoice(problem, box, { work, rule: "regret" }),
};

/** partial.test.ts and regret.slow.test.ts check what these claim. */
const isPartial = ({ cut, bound, range, ranges = [range] }) =>
  bound !== undefined || cut === "effort" || ranges.some((each) => each?.undecided);

/** Reports at every step, so that small problems show their progress too. */
class EagerWork extends Work {
  constructor(listener) {
    super();
    this.hear = listener;
  }
  note(standing) {
    this.noted = { ...this.noted, ...standing };
  }
  spend(steps) {
    super.spend(steps);
    this.hear(this.noted);
  }
}

describe.each(Object.keys(analyses))("%s", (name) => {
  const analyse = analyses[name];
  const ample = new Work();
  const whole = analyse(ample);

  test("gives the same answer for the same steps each time", () => {
    const again = new Work();
    expect([analyse(again), again.steps]).toEqual([whole, ample.steps]);
    expect(whole.status).toBe("complete");
  });

  test("with less effort it stops in time, and claims only what is true", () => {
    let shortfalls = 0;
    for (const share of [0, 0.05, 0.3, 0.6, 0.9]) {
      const work = new Work(share * ample.steps);
      const result = analyse(work);
      expect(work.steps).toBeLessThan(work.limit + 2e5);
      if (result.status === "partial") {
        const { found, possible } = result;
        expect(whole.fewest.every((count, i) => possible.fewest[i] <= count && count <= found.fewest[i])).toBe(true);
        expect(whole.most.every((count, i) => found.most[i] <= count && count <= possible.most[i])).toBe(true);
      } else if (result.candidates && result.cut === "effort") {
        const regrets = new Map(whole.candidates.map((each) => [keyOf(each.lots), each.maxRegret]));
        for (const each of result.candidates) expect(each.maxRegret).toBeCloseTo(regrets.get(keyOf(each.lots)), 6);
      } else if (result.status !== "unproven" && !isPartial(result)) {
        expect(result).toEqual(whole);
        continue;
      }
      shortfalls++;
    }
    expect(shortfalls).toBeGreaterThan(2);
  });

  test("reports the parts done, and none of the inner solves' portfolios", () => {
    const reports = [];
    analyse(new EagerWork((standing) => reports.push(standing)));
    expect(reports.at(-1).done).toBeGreaterThan(reports[0].done);
    expect(reports.every(({ done, total = Infinity, lots }) => done <= total && !lots)).toBe(true);
  });

  test("a listener that throws cancels it", () => {
    const work = new EagerWork(() => {
      if (work.steps > ample.steps / 2) throw new Error("Cancelled");
    });
    expect(() => analyse(work)).toThrow("Cancelled");
  });
});
