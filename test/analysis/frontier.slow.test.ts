import { frontier } from "../../src/analysis/frontier";
import { Work } from "../../src/model/work";
import { feasiblePortfolios, judge } from "../support/enumerate";
import { randomProblem } from "../support/random";

const isAbove = (a, b) => a > b + 1e-8 * Math.max(Math.abs(a), Math.abs(b));
const dominates = (a, b) =>
  !isAbove(a.risk, b.risk) && !isAbove(b.profit, a.profit) && (isAbove(b.risk, a.risk) || isAbove(a.profit, b.profit));

function efficientOf(portfolios) {
  const efficient = [];
  for (const portfolio of portfolios.toSorted((a, b) => a.risk - b.risk)) {
    const last = efficient.at(-1);
    if (last && !isAbove(portfolio.profit, last.profit)) continue;
    if (last && dominates(portfolio, last)) efficient.pop();
    efficient.push(portfolio);
  }
  return efficient;
}

test.each(["budget", "invested", "norm", "trading"])("lists efficient portfolios from end to end: %s", (kind) => {
  let rows = 0;
  for (let seed = 0; seed < 36; seed++) {
    const options =
      kind === "trading"
        ? { model: "budget", trading: true, tail: seed % 4 === 0 }
        : { model: kind, mandate: seed % 2 === 1 };
    const problem = { ...randomProblem(seed, { ...options, size: 5 }), maxRisk: undefined };
    // Lots that differ a million times in cost make profits that agree to more digits than a proof goes.
    if (problem.prices.includes(1e5)) continue;
    const efficient = efficientOf(feasiblePortfolios(problem));
    const points = seed % 3 === 0 ? 200 : 6;
    const result = frontier(problem, { work: new Work(), points });
    expect(result.status).toBe(efficient.length > 0 ? "complete" : "infeasible");
    if (efficient.length === 0) continue;
    const found = result.portfolios.map((lots) => judge(problem, lots));
    expect(found).toHaveLength(Math.min(points, efficient.length));
    expect(found.filter((each) => !each.feasible || efficient.some((other) => dominates(other, each)))).toEqual([]);
    expect(found[0].risk).toBeCloseTo(efficient[0].risk, 9);
    expect(found.at(-1).profit).toBeCloseTo(efficient.at(-1).profit, 6);
    expect(found.map(({ risk }) => risk)).toEqual(found.map(({ risk }) => risk).sort((a, b) => a - b));
    rows += found.length;
  }
  expect(rows).toBeGreaterThan(100);
});

test("says so when effort runs out", () => {
  const problem = randomProblem(3, { model: "budget", size: 30 });
  expect(frontier(problem, { work: new Work(1e4), points: 20 }).status).toBe("unproven");
});
