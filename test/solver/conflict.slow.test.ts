import { PORT } from "../../src";
import { Work } from "../../src/model/work";
import { findConflict } from "../../src/solver/diagnosis/conflict";
import { optionalLimits, without } from "../../src/solver/diagnosis/optionalLimits";
import { feasiblePortfolios } from "../support/enumerate";
import { example, problemOf } from "../support/problems";
import { MODELS, randomProblem } from "../support/random";

const isFeasible = (problem) => feasiblePortfolios(problem).length > 0;
const subsets = (items, size) =>
  size === 0 ? [[]] : items.flatMap((item, i) => subsets(items.slice(i + 1), size - 1).map((rest) => [item, ...rest]));

function withValue(problem, { name, side, index }, value) {
  const at = (list, change) => list.map((entry, i) => (i === index ? { ...entry, ...change } : entry));
  if (name === "group_limits") return { ...problem, groups: at(problem.groups, { [side]: value }) };
  if (name === "capacities") return { ...problem, resources: at(problem.resources, { capacity: value }) };
  if (name === "exposure_limits") return { ...problem, exposures: at(problem.exposures, { [side]: value }) };
  const field = name.replace(/_(.)/, (_, letter) => letter.toUpperCase());
  return { ...problem, [field]: problem[field].length ? problem.prices.map(() => value) : value };
}

test("names a smallest conflict, and remedies that work and cannot be bettered", () => {
  const seen = { conflicts: 0, several: 0, remedies: 0 };
  const mended = new Set();
  const models = [...MODELS, "active"];
  for (let seed = 0; seed < 525; seed++) {
    const mix = { mandate: seed % 3 !== 0, trading: seed % 3 !== 1, tail: seed % 5 === 0 };
    const problem = randomProblem(seed, { model: models[seed % models.length], ...mix, size: 4 });
    if (isFeasible(problem)) continue;
    const { limits, smallest, remedies } = findConflict(problem, new Work());
    const all = optionalLimits(problem);
    const keeping = (kept) =>
      without(
        problem,
        all.filter((limit) => !kept.some((each) => JSON.stringify(each) === JSON.stringify(limit))),
      );
    const named = limits.filter((limit) => limit.name !== "budget");
    expect(smallest).toBe(true);
    expect(isFeasible(keeping(named))).toBe(false);
    if (named.length > 0)
      expect(subsets(all, named.length - 1).every((fewer) => isFeasible(keeping(fewer)))).toBe(true);
    for (const { limit, value } of remedies) {
      const stricter = value + (limit.side === "most" ? -1 : 1) * 1e-6 * (Math.abs(value) + 1e-3);
      const works = [value, stricter].map((each) => isFeasible(withValue(problem, limit, each)));
      expect({ seed, name: limit.name, works }).toEqual({ seed, name: limit.name, works: [true, false] });
      mended.add(limit.name);
    }
    seen.conflicts++;
    seen.several += Number(named.length > 1);
    seen.remedies += remedies.length;
  }
  expect(seen.conflicts).toBeGreaterThan(150);
  expect(seen.several).toBeGreaterThan(30);
  expect(seen.remedies).toBeGreaterThan(100);
  const newer = ["min_names", "min_trade", "max_trades", "max_turnover", "max_tracking", "max_cvar", "exposure_limits"];
  expect([...mended]).toEqual(expect.arrayContaining(newer));
});

test("lots that must be bought but cost too much ask for a larger budget", () => {
  const { limits, remedies } = findConflict(problemOf({ ...example, minLots: 1, feeFixed: 2 }), new Work());
  expect(limits.map(({ name }) => name)).toEqual(["budget", "min_lots"]);
  expect(remedies.map(({ value }) => value)).toEqual([14510]);
});

test("a value that gives no answer for the goal is not suggested", async () => {
  const covariance = [0, 1, 2].map((i) => [0, 1, 2].map((j) => (i === j ? 0.04 : 0)));
  const limits = { max_weight: 0.2, min_invested: 0.9 };
  const remediesWith = (forecasts) =>
    PORT.MAXSHARPE(1, [10, 20, 25], forecasts, 1000, covariance, limits).catch(
      ({ details }) => details.reason.remedies,
    );
  expect(await remediesWith([11, 22, 27])).toHaveLength(2);
  expect(await remediesWith([9, 19, 24])).toEqual([]);
});

test("a band is one limit in a conflict, and the value suggested for it gives orders", async () => {
  const positions = [
    ["Symbol", "Quantity", "Price"],
    ["ASH", 80, 10],
    ["BOX", 10, 10],
    ["ELM", 10, 10],
  ];
  const rebalanced = (band) => PORT.REBALANCE(positions, "equal", { band, trades: "buy", cash: 200, output: "orders" });
  const { message, details } = await rebalanced(0.01).catch((error) => error);
  expect(message).toMatch(/^No orders fit: trades "buy" and band 0.01 cannot hold together/);
  expect(details.remedy).toEqual({ name: "band", value: expect.closeTo(800 / 1200 - 1 / 3, 5) });
  expect((await rebalanced(details.remedy.value)).filter((row) => row[2] === "Buy")).toHaveLength(2);
});
