import { Work } from "../../src/model/work";
import { solve } from "../../src/solver/solve";
import { judge } from "../support/enumerate";
import { highsLoaded } from "../support/highs";
import { problemOf } from "../support/problems";
import { randomSource } from "../support/random";
import { factorMarket } from "./markets";

function linearProblem(seed, size, mandate) {
  const random = randomSource(seed);
  const market = { ...factorMarket(seed, size), covariance: undefined };
  const each = (make) => Array.from(market.prices, (_, i) => make(i));
  const maybe = (fields) => (mandate && random.chance(0.6) ? fields : {});
  const sector = (k) => ({
    label: `G${k}`,
    members: each((i) => i).filter((i) => i % 5 === k),
    least: 0.08,
    most: 0.3,
  });
  return problemOf({
    ...market,
    betaLimit: random.decimal(0.1, 0.7, 2),
    maxLots: random.pick([1, 4, 10]),
    ...maybe({ held: each(() => Number(random.chance(8 / size))) }),
    ...maybe({ feeRate: 0.003 }),
    ...maybe({ feeFixed: 15 }),
    ...maybe({ maxWeight: 0.15 }),
    ...maybe({ minWeight: 0.02 }),
    ...maybe({ maxNames: 14 }),
    ...maybe({ minInvested: 0.7 }),
    ...maybe({ groups: [0, 1, 2, 3, 4].map(sector) }),
    ...maybe({
      resources: [{ name: "Hours", perLot: Float64Array.from(each(() => random.whole(0, 9))), capacity: 90 }],
    }),
  });
}

/** A rebalance of some twenty holdings, under a random mix of trading rules. */
function withTradingRules(problem, seed) {
  const random = randomSource(seed + 1000);
  const each = (make) => problem.prices.map((_, i) => make(i));
  const maybe = (fields) => (random.chance(0.65) ? fields : {});
  const score = { label: "Score", column: 0, values: each(() => random.decimal(0, 1, 2)), least: 0.3, most: 0.5 };
  return problemOf({
    ...problem,
    budget: 20000,
    maxLots: 12,
    betaLimit: 0.75,
    held: each(() => (random.chance(20 / problem.prices.length) ? random.whole(1, 4) : 0)),
    feeRate: 0.002,
    ...maybe({ oddLots: each(() => (random.chance(0.03) ? 0.4 : 0)) }),
    ...maybe({ riskFree: 0.03 }),
    ...maybe({ feeMin: 9 }),
    ...maybe({ minTrade: 1500 }),
    ...maybe({ maxTrades: 9 }),
    ...maybe({ maxTurnover: 0.5 }),
    ...maybe({ minNames: 20 }),
    ...maybe({ exposures: [score] }),
    ...(seed % 4 === 0 ? { trades: "buy" } : {}),
  });
}

/** The textbook formulation: whole lots x, bought b, sold s, the fee f, and switches p to buy, q to sell and z to hold. */
function asMixedIntegerProgram(problem) {
  const { prices, volumes, futurePrices, maxLots, riskFree = 0 } = problem;
  const ids = Array.from(prices, (_, i) => i);
  const [held, odd, rate, fixed, leastFee, leastOrder] = [
    "held",
    "oddLots",
    "feeRate",
    "feeFixed",
    "feeMin",
    "minTrade",
  ].map((field) => problem[field] ?? ids.map(() => 0));
  const cost = ids.map((i) => prices[i] * volumes[i]);
  const total = (term, members = ids) => members.reduce((sum, i) => sum + term(i), 0);
  const capital = problem.budget + total((i) => cost[i] * (held[i] + odd[i]));
  const sum = (letters, weight, members = ids) =>
    members
      .flatMap((i) => [...letters].map((letter) => `${weight(i) < 0 ? "-" : "+"} ${Math.abs(weight(i))} ${letter}${i}`))
      .join(" ");
  const holdings = (perLot, sense, limit, members = ids, more = "") =>
    Number.isFinite(limit)
      ? [`${sum("x", perLot, members)} ${more} ${sense} ${limit - total((i) => perLot(i) * odd[i], members)}`]
      : [];
  const money = (i) => cost[i];
  const gain = (i) => (futurePrices[i] - prices[i]) * volumes[i] - riskFree * cost[i];
  const rows = [
    ...holdings(
      money,
      "<=",
      capital,
      ids,
      sum("f", () => 1),
    ),
    ...holdings((i) => cost[i] * problem.betas[i], "<=", problem.betaLimit * capital),
    ...holdings(money, ">=", problem.minInvested * capital),
    `${sum("z", () => 1)} <= ${problem.maxNames ?? ids.length}`,
    `${sum("z", () => 1)} >= ${problem.minNames ?? 0}`,
    `${sum("pq", () => 1)} <= ${problem.maxTrades ?? ids.length}`,
    `${sum("bs", money)} <= ${(problem.maxTurnover ?? 2) * capital}`,
    ...(problem.trades === "buy" ? [`${sum("q", () => 1)} <= 0`] : []),
    ...(problem.groups ?? []).flatMap(({ members, least, most }) => [
      ...holdings(money, ">=", least * capital, members),
      ...holdings(money, "<=", most * capital, members),
    ]),
    ...(problem.exposures ?? []).flatMap(({ values, least, most }) => [
      ...holdings((i) => cost[i] * values[i], ">=", least * capital),
      ...holdings((i) => cost[i] * values[i], "<=", most * capital),
    ]),
    ...(problem.resources ?? []).flatMap(({ perLot, capacity }) => holdings((i) => perLot[i], "<=", capacity)),
    ...ids.flatMap((i) => [
      `x${i} - b${i} + s${i} = ${held[i]}`,
      `p${i} + q${i} <= 1`,
      `b${i} - ${maxLots[i]} p${i} <= 0`,
      `s${i} - ${held[i]} q${i} <= 0`,
      `${sum("bs", money, [i])} ${sum("pq", () => -leastOrder[i], [i])} >= 0`,
      `f${i} ${sum("bs", () => -rate[i] * cost[i], [i])} ${sum("pq", () => -fixed[i], [i])} >= 0`,
      `f${i} ${sum("pq", () => -leastFee[i], [i])} >= 0`,
      `x${i} - ${Math.floor(maxLots[i] - odd[i])} z${i} <= 0`,
      `x${i} - ${Math.max(1, ((problem.minWeight?.[i] ?? 0) * capital) / cost[i] - odd[i])} z${i} >= 0`,
      ...holdings(money, "<=", problem.maxWeight?.[i] * capital, [i]),
    ]),
  ];
  const text = [
    `Maximize\n${sum("x", gain)} ${sum("f", () => -1 - riskFree)}`,
    `Subject To\n${rows.map((row, k) => `r${k}: ${row}`).join("\n")}`,
    `General\n${ids.map((i) => `x${i}`).join(" ")}`,
    `Binary\n${ids.map((i) => `p${i} q${i} z${i}`).join(" ")}`,
    "End",
  ].join("\n");
  return { text, constant: riskFree * capital + total((i) => gain(i) * odd[i]) };
}

async function expectSameAsHighs(problem) {
  const { text, constant } = asMixedIntegerProgram(problem);
  const theirs = (await highsLoaded).solve(text, { mip_rel_gap: 0 });
  const ours = solve(problem, { work: new Work() });
  expect([theirs.Status, ours.status]).toEqual(["Optimal", "optimal"]);
  expect(judge(problem, ours.lots).feasible).toBe(true);
  expect(judge(problem, ours.lots).profit).toBeCloseTo(theirs.ObjectiveValue + constant, 4);
}

const CASES = [
  ...[100, 200, 500].map((size, seed) => [size, false, seed]),
  ...[100, 100, 100, 100, 200, 200, 500].map((size, seed) => [size, true, seed + 10]),
];

test.each(CASES)("%d securities, with a mandate: %s, seed %d: the same profit as HiGHS", (size, mandate, seed) =>
  expectSameAsHighs(linearProblem(seed, size, mandate)),
);

test.each([100, 100, 100, 200, 200, 500].map((size, seed) => [size, seed]))(
  "%d securities under trading rules, seed %d: the same profit as HiGHS",
  (size, seed) => expectSameAsHighs(withTradingRules(linearProblem(seed, size, false), seed)),
);
