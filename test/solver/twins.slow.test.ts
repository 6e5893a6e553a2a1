// Securities with the same returns, whose lots a search could share between them in countless ways.
import { randomCall } from "../../bench/lib/randomCalls";
import { PORT } from "../../src";
import { Work } from "../../src/model/work";
import { solve } from "../../src/solver/solve";
import { bestByEnumeration } from "../support/enumerate";
import { problemOf } from "../support/problems";
import { randomSource } from "../support/random";

/** Two twins, which may differ in their forecast, and a third security. */
function marketWithTwins(random) {
  const price = 2 * random.whole(5, 20);
  const prices = [price, price * random.pick([1, 1, 0.5, 1.5, 2.5]), random.whole(10, 60)];
  const gain = random.pick([0.125, 0.25]);
  const gains = [gain, random.chance(0.8) ? gain : 0.1875, random.decimal(0, 0.3, 2)];
  const [own, other] = [random.between(0.02, 0.09), random.between(0.02, 0.09)];
  const shared = random.between(-0.015, 0.015);
  const ofTwin = [own, own, shared];
  return {
    prices,
    futurePrices: prices.map((each, i) => each * (1 + gains[i])),
    covariance: [ofTwin, ofTwin, [shared, shared, other]],
    budget: random.whole(200, 600),
    maxLots: [random.pick([5, 8, 13, 60]), random.whole(5, 13), 6],
  };
}

const goalOf = (random) =>
  random.pick([
    { maxRisk: random.between(0.08, 0.2) },
    { maxRisk: random.between(0.12, 0.25), riskBasis: random.pick(["invested", "norm"]) },
    { goal: { kind: "risk" }, minInvested: 0.8 },
    { goal: { kind: "tracking", weights: Float64Array.of(0.2, 0.45, 0.3) } },
    { goal: { kind: "tracking", weights: Float64Array.of(0.2, 0.45, 0.3) }, covariance: undefined },
    { goal: { kind: "sharpe" }, minInvested: 0.7 },
  ]);

const limitsOf = (random) =>
  random.pick([
    {},
    { maxWeight: 0.4 },
    { minWeight: 0.15 },
    { maxNames: 2 },
    { minNames: 3 },
    { minLots: [0, 3, 0] },
    { feeRate: random.pick([0.01, [0.05, 0, 0]]) },
    { feeFixed: 3, held: [2, 4, 0] },
    { feeRate: [0.011, 0.01, 0], held: [1, 1, 0] },
    { held: [1, 5, 2], maxTurnover: 0.5, feeRate: 0.01 },
    { held: [0, 5, 2], maxTrades: 2 },
  ]);

test("the best lots of twins equal enumeration, under caps, fees and holdings", () => {
  let checked = 0;
  for (let seed = 0; seed < 220; seed++) {
    const random = randomSource(seed);
    const problem = problemOf({ ...marketWithTwins(random), ...goalOf(random), ...limitsOf(random) });
    const best = bestByEnumeration(problem);
    const { status, value } = solve(problem, { work: new Work() });
    if (!best) expect([seed, status]).toEqual([seed, "infeasible"]);
    if (!best || (problem.goal.kind === "sharpe" && !(best.value > 0))) continue;
    expect([seed, status, value]).toEqual([seed, "optimal", expect.closeTo(best.value, 7)]);
    checked++;
  }
  expect(checked).toBeGreaterThan(170);
});

test.each([423, 1272, 1570, 2586, 2927])("twins in many lots are proven with little effort (call %i)", async (seed) => {
  const { fn, args, options } = randomCall(seed);
  const summary = await PORT[fn](...args, { ...options, effort: 0.01, output: "summary" });
  expect(Object.fromEntries(summary)).toMatchObject({ Status: "Optimal" });
});
