// An effort is a number of steps, so it means the same time only if every kind of work is charged alike.
const { jooken } = require("../lib/knapsacks");
const { factorMarket, taskOn } = require("../lib/markets");
const { each, sum } = require("../lib/numbers");
const { built } = require("../lib/product");
const { randomFor } = require("../lib/random");
const { remark, table, times } = require("../lib/table");

const { callFunction, Work } = built("bench/lib/internals.mjs");

/** Each kind runs for this many steps, after a fifth as many to warm up. */
const STEPS = Number(process.env.LOTWISE_BENCH_STEPS ?? 2e9);

const SINGLE_SHARES = { max_lots: "any", max_weight: 0.1 };

function call(name, market, { after = [], budget = 150000, volumes = 1, spread, ...options }) {
  const { prices, future, covariance } = market;
  const forecasts = spread ? [1 - spread, 1 + spread].map((factor) => future.map((price) => price * factor)) : [future];
  const middle = { MINVAR: [], MINCVAR: [], ALLOCATE: [prices.map(() => 1 / prices.length)] }[name] ?? forecasts;
  const last = ["MINVAR", "MAXSHARPE", "FRONTIER"].includes(name) ? [covariance] : after;
  return [name, [volumes, prices, ...middle, budget, ...last, ...Object.entries(options).flat()]];
}

function historyOf({ prices, betas }, dates) {
  const random = randomFor("history");
  const rows = [prices];
  while (rows.length < dates) {
    const market = random.between(-0.02, 0.02);
    rows.unshift(rows[0].map((price, i) => price / (1 + betas[i] * market + random.between(-0.03, 0.03))));
  }
  return rows;
}

function knapsacks() {
  const random = randomFor("effort");
  const hard = jooken(random, { size: 800, budget: 1e10, groups: 14, smallShare: 0.1, offset: 1e-4, noise: 300 });
  const uses = each(200, () => each(10, () => random.whole(1, 1000)));
  const gains = uses.map((row) => Math.round(sum(row) / 10) + random.whole(0, 500));
  return {
    knapsack: ["KNAPSACK", [1, hard.costs, hard.costs.map((cost, i) => cost + hard.gains[i]), 1e10]],
    "many-limits": [
      "KNAPSACK",
      [1, gains.map(() => 1), gains, 200, "uses", uses, "capacities", [each(10, () => 25000)]],
    ],
  };
}

function kinds() {
  const [small, medium, large] = [40, 100, 400].map((size) => factorMarket(size));
  const risky = ({ covariance }) => ({ ...SINGLE_SHARES, covariance, max_risk: 0.13 });
  const inLots = (market) => ({ volumes: market.volumes, budget: taskOn(market, "KNAPSACK").budget });
  const trading = {
    held: medium.prices.map((price) => Math.floor(1500 / price)),
    budget: 5000,
    fee_min: 3,
    max_trades: 12,
  };
  return {
    ...knapsacks(),
    "few-names": call("MINVAR", large, { max_names: 12 }),
    orders: call("KNAPSACK", medium, { ...risky(medium), max_risk: 0.16, ...trading }),
    tracking: call("ALLOCATE", medium, { covariance: medium.covariance }),
    sharpe: call("MAXSHARPE", medium, { max_names: 12 }),
    cvar: call("MINCVAR", medium, { after: [historyOf(medium, 500)] }),
    frontier: call("FRONTIER", medium, { ...SINGLE_SHARES, max_names: 15 }),
    "ranges-budget": call("RANGES", large, inLots(large)),
    "ranges-tolerance": call("RANGES", large, { ...risky(large), tolerance: 0.001 }),
    path: call("PATH", medium, risky(medium)),
    "candidates-budget": call("INTERVAL", medium, { ...inLots(medium), spread: 0.03, limit: 1e5 }),
    "verdicts-budget": call("INTERVAL", large, { ...inLots(large), spread: 0.03, output: "securities" }),
    "verdicts-risk": call("INTERVAL", medium, { ...risky(medium), spread: 0.03, output: "securities" }),
    region: call("REGION", small, {
      ...inLots(small),
      spread: 0.02,
      after: [callFunction(...call("KNAPSACK", small, inLots(small)))],
    }),
    robust: call("ROBUST", medium, { ...risky(medium), spread: 0.03 }),
  };
}

/** Repeats a call until it has taken so many steps, and gives the processor's nanoseconds for each. */
function timePerStep([name, args], steps) {
  const { forEffort } = Work;
  const meters = [];
  let [used, start] = [0, undefined];
  Work.forEffort = (...given) => {
    start ??= process.cpuUsage();
    return meters[meters.push(forEffort(...given)) - 1];
  };
  const spent = () => sum(meters.map((meter) => meter.steps));
  while (spent() < steps / 2) {
    start = undefined;
    try {
      callFunction(name, [...args, "effort", steps / 1e10]);
    } catch (error) {
      if (error.code !== "#N/A") throw error;
    }
    used += sum(Object.values(process.cpuUsage(start)));
  }
  Work.forEffort = forEffort;
  return (1000 * used) / spent();
}

module.exports = async (chosen) => {
  const row = table("Kind", "Function", "Processor seconds for an effort of 1");
  const rates = chosen(Object.entries(kinds()).map(([id, task]) => ({ id, task }))).map(({ id, task }) => {
    timePerStep(task, STEPS / 5);
    const rate = timePerStep(task, STEPS);
    row(id, task[0], (10 * rate).toFixed(1));
    return rate;
  });
  remark(`The slowest is ${times(Math.max(...rates) / Math.min(...rates))} the quickest. The target is at most 2×.`);
};
