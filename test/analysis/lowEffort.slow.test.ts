// What the analyses show of a large model in single shares, on the effort of the pane's first look or less.
import { frontier } from "../../src/analysis/frontier";
import { robustChoice } from "../../src/analysis/interval/robust";
import { figuresOf } from "../../src/model/figures";
import { Work } from "../../src/model/work";
import { solve } from "../../src/solver/solve";
import { factorMarket } from "../solver/markets";
import { problemOf } from "../support/problems";
import { boxAround } from "./markets";

const market = { ...factorMarket(3, 150, [1]), budget: 1e6, maxLots: Infinity, maxNames: 12, maxWeight: 0.1 };

test("the safest lots earn nearly as much as the best", () => {
  const problem = problemOf({ ...market, maxRisk: 0.14 });
  const { lots } = robustChoice(problem, boxAround(problem, 0.01), { work: new Work(5e7), rule: "regret" });
  const { value } = solve(problem, { work: new Work(), gap: 0.01 });
  expect(figuresOf(problem, lots).profit).toBeGreaterThan(0.95 * value);
});

test("the levels of a frontier share one grace, and each still has lots", () => {
  const work = new Work(1e8);
  const { missing } = frontier(problemOf(market), { work, points: 30, gap: 0.001 });
  expect(missing.length).toBeGreaterThan(3);
  expect(missing.filter(({ best }) => !(best?.gap < 1))).toEqual([]);
  expect(work.steps).toBeLessThan(work.limit + 1e9);
});
