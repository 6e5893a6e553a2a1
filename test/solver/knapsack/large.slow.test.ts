import { flatMarket, jooken, pisinger, PISINGER_CLASSES } from "../../../bench/lib/knapsacks";
import { dot } from "../../../src/model/money";
import { relativeGap } from "../../../src/model/outcome";
import { Work } from "../../../src/model/work";
import { highsLoaded } from "../../support/highs";
import { randomSource } from "../../support/random";
import { bestByTable, knapsackOf, solveChecked } from "./support";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const withShare = ({ costs, gains }, maxCounts, share) =>
  knapsackOf(costs, gains, maxCounts, Math.floor(sum(costs) * share));

function clustered(random, size, budget, groups) {
  const offset = random.pick([0, 0.001, 0.01]);
  const { costs, gains } = jooken(random, { size, budget, groups, offset, smallShare: 0.2, noise: budget / 1000 });
  return knapsackOf(costs, gains, 1, budget);
}

/** Hard for its size, with whole costs small enough for a table over the budget. */
function hardKnapsack(seed) {
  const random = randomSource(seed);
  const family = random.pick(["pisinger", "pisinger", "jooken", "multiples"]);
  if (family === "jooken") return clustered(random, random.whole(20, 60), 10000, random.whole(3, 8));
  const maxCounts = random.pick([1, 1, 4, 1e9]);
  if (family === "pisinger") {
    const kind = random.pick(PISINGER_CLASSES.filter((kind) => kind !== 9));
    return withShare(pisinger(random, { kind, size: random.whole(10, 50), range: 500 }), maxCounts, random.next());
  }
  const [step, noise] = [random.pick([10, 37, 100]), random.pick([0.1, 1])];
  const costs = Array.from(
    { length: 25 },
    () => step * random.whole(2, 20) + random.chance(noise) * random.whole(0, 2),
  );
  const gains = costs.map(random.pick([(cost) => cost, (cost) => cost / 7 + random.next() / 10]));
  return withShare({ costs, gains }, maxCounts, random.next());
}

const HARD = Array.from({ length: 400 }, (_, seed) => {
  const knapsack = hardKnapsack(seed);
  return { seed, knapsack, best: bestByTable(knapsack) };
});

/** Whatever the status, what it claims must be true. */
function expectHonest(outcome, { seed, best }) {
  const slack = 1e-9 * best;
  const holds = outcome.value <= best + slack && (outcome.bound ?? outcome.value) >= best - slack;
  expect({ seed, holds }).toEqual({ seed, holds: true });
}

test("hard knapsacks match a table over the budget", () => {
  for (const hard of HARD) {
    const outcome = solveChecked(hard.knapsack);
    expect([hard.seed, outcome.status]).toEqual([hard.seed, "optimal"]);
    expectHonest(outcome, hard);
  }
});

test.each([
  { firstItems: 8, firstWidth: 4, trialWidth: 4, laterWidths: [8, 32] },
  { firstItems: 3, firstWidth: 4, trialWidth: 8, laterWidths: [200] },
  { firstItems: 8, firstWidth: 4, trialWidth: 4, laterWidths: [700] },
])("passes too narrow for the states still claim only what is true: %j", (schedule) => {
  const seen = { optimal: 0, feasible: 0 };
  for (const hard of HARD) {
    const outcome = solveChecked(hard.knapsack, {}, schedule);
    expectHonest(outcome, hard);
    seen[outcome.status]++;
  }
  expect(seen.optimal).toBeGreaterThan(150);
  expect(seen.feasible).toBeGreaterThan(0);
});

test("a search that runs out of work has a portfolio and a true bound", () => {
  const outcomes = HARD.map((hard) => solveChecked(hard.knapsack, { work: new Work((hard.seed % 20) * 5000) }));
  outcomes.forEach((outcome, i) => expectHonest(outcome, HARD[i]));
  expect(outcomes.filter(({ status }) => status === "feasible").length).toBeGreaterThan(100);
});

test("a gap is met, and saves work", () => {
  const [exact, rough] = [new Work(), new Work()];
  for (const hard of HARD.slice(0, 200)) {
    solveChecked(hard.knapsack, { work: exact });
    const outcome = solveChecked(hard.knapsack, { work: rough, gap: 0.005 });
    expectHonest(outcome, hard);
    expect(relativeGap(outcome.value, outcome.bound ?? outcome.value)).toBeLessThanOrEqual(0.005);
  }
  expect(rough.steps).toBeLessThan(exact.steps);
});

test("mustBeat finds the optimum just above it and nothing above the optimum", () => {
  for (const hard of HARD.slice(0, 200)) {
    expect(solveChecked(hard.knapsack, { mustBeat: hard.best }).status).toBe("infeasible");
    expectHonest(solveChecked(hard.knapsack, { mustBeat: hard.best * (1 - 1e-8) - 1e-9 }), hard);
  }
  expect(solveChecked(HARD[0].knapsack, { mustBeat: Infinity }).status).toBe("infeasible");
});

test("costs that are no decimals give the optimum of the whole costs they were scaled from", () => {
  for (const hard of HARD.slice(0, 200)) {
    const { costs, gains, maxCounts, capacity } = hard.knapsack;
    const scaled = knapsackOf(
      costs.map((cost) => cost / Math.PI),
      gains,
      maxCounts,
      Math.floor(capacity) / Math.PI,
    );
    const outcome = solveChecked(scaled);
    expect([hard.seed, outcome.status]).toEqual([hard.seed, "optimal"]);
    expectHonest(outcome, hard);
  }
});

test("billions of lots: beyond a small rest, more budget only buys more of the best return", () => {
  for (let seed = 0; seed < 40; seed++) {
    const random = randomSource(seed);
    const costs = Array.from({ length: 8 }, () => random.whole(20, 90));
    const gains = costs.map((cost) => 10 * cost + random.whole(0, 3));
    const top = costs.reduce((best, cost, i) => (gains[i] / cost > gains[best] / costs[best] ? i : best), 0);
    const [rest, more] = [random.whole(9000, 10000), 7e9];
    const best = bestByTable(knapsackOf(costs, gains, 1e12, rest)) + more * gains[top];
    const outcome = solveChecked(knapsackOf(costs, gains, 1e12, rest + more * costs[top]));
    expect(outcome).toMatchObject({ status: "optimal", value: best });
  }
});

test.each([1, 10, 1e9])("a flat market of 20,000 securities with up to %d lots is filled to the cent", (most) => {
  const { costs, gains } = flatMarket(randomSource(most), { size: 20000, volumes: [1, 10, 100] });
  const { status, lots } = solveChecked(knapsackOf(costs, gains, most, 1234567.89));
  expect(status).toBe("optimal");
  expect(dot(costs, lots)).toBeCloseTo(1234567.89, 4);
});

test("markets of 300 securities match HiGHS", async () => {
  const highs = await highsLoaded;
  for (let seed = 0; seed < 3; seed++) {
    const random = randomSource(seed);
    const { costs } = flatMarket(random, { size: 300, volumes: [1, 10, 100] });
    const gains = costs.map((cost) => cost * random.between(-0.1, 0.3));
    const [most, budget] = [[1, 10, 1000][seed % 3], random.whole(1e4, 3e5)];
    const terms = (values) => values.map((value, i) => `${value < 0 ? "-" : "+"} ${Math.abs(value)} x${i}`).join(" ");
    const bounds = costs.map((_, i) => `x${i} <= ${most}`).join("\n");
    const names = costs.map((_, i) => `x${i}`).join(" ");
    const model = `Maximize\n${terms(gains)}\nSubject To\n${terms(costs)} <= ${budget}\nBounds\n${bounds}\nGeneral\n${names}\nEnd`;
    const { ObjectiveValue } = highs.solve(model, { mip_rel_gap: 0 });
    expect(solveChecked(knapsackOf(costs, gains, most, budget)).value).toBeCloseTo(ObjectiveValue, 4);
  }
});

test("progress shows a portfolio that fits and a bound, and can cancel", () => {
  const knapsack = clustered(randomSource(5), 1000, 1e6, 10);
  knapsack.costs.forEach((cost, i) => (knapsack.costs[i] = cost + 1 / (i + 3)));
  let seen;
  const work = new Work(1e10, (progress) => {
    seen = progress;
    throw new Error("Cancelled");
  });
  work.spend(5e7 - 1e6);
  expect(() => solveChecked(knapsack, { work })).toThrow("Cancelled");
  expect(dot(knapsack.costs, seen.lots)).toBeLessThanOrEqual(knapsack.capacity);
  expect(seen.best).toBeCloseTo(dot(knapsack.gains, seen.lots), 6);
  expect(seen.bound).toBeGreaterThanOrEqual(seen.best);
});
