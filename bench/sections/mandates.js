const { marketsOf, SECTORS, taskOn } = require("../lib/markets");
const { dot, each, sum } = require("../lib/numbers");
const { randomFor } = require("../lib/random");
const { runTargets, under } = require("../lib/targets");
const { costsOf, measureSolve, statusOf } = require("../lib/tasks");

const CAPITAL = 250000;
const MAX_LOTS = 10;

async function run(task) {
  const answer = await measureSolve(task);
  return { ...answer, status: statusOf(answer) };
}

/** From holdings in every fourth security, with both fees, at most 20 names and at most a fifth in any sector. */
function rebalance(market, fn) {
  const costs = costsOf(market);
  const held = costs.map((cost, i) => (i % 4 === 0 ? Math.min(MAX_LOTS, Math.floor(CAPITAL / 28 / cost)) : 0));
  const options = {
    held,
    fee_rate: 0.002,
    fee_fixed: 10,
    max_names: 20,
    groups: costs.map((_, i) => `Sector ${i % SECTORS}`),
    group_limits: each(SECTORS, (sector) => [`Sector ${sector}`, 0, 0.2]),
  };
  const task = taskOn(market, fn, { budget: CAPITAL, maxLots: MAX_LOTS });
  // The sector caps and fees take their own share of the greedy profit.
  const minProfit = Math.round(0.8 * task.minProfit);
  return run({ ...task, minProfit, budget: Math.round(CAPITAL - dot(costs, held)), options });
}

function tenNames(market, fn) {
  return run({ ...taskOn(market, fn, { maxLots: MAX_LOTS }), options: { max_names: 10 } });
}

/** Uneven target weights, and a budget of about three lots a security. */
function allocate(market) {
  const random = randomFor(`weights ${market.id}`);
  const sizes = market.prices.map(() => random.between(0.2, 1.8));
  const weights = sizes.map((size) => size / sum(sizes));
  return run({ ...market, fn: "ALLOCATE", weights, budget: Math.round(3 * sum(costsOf(market))) });
}

const provenUnder = (seconds) => ({
  goal: `proven ${under(seconds).goal}`,
  met: (result) => result.proven && under(seconds).met(result),
});

module.exports = (chosen) => {
  const [small, large] = [100, 500].map((size) => marketsOf(size));
  const forModels = (name, markets, solve, target) =>
    ["KNAPSACK", "MAXRETURN", "MINRISK"].map((fn) => ({
      id: `${name}-${fn.toLowerCase()}`,
      markets,
      run: (market) => solve(market, fn),
      ...target,
    }));
  return runTargets(
    [
      ...forModels("rebalance", small, rebalance, provenUnder(5)),
      ...forModels("ten-names", large, tenNames, { goal: "within 1%", met: ({ gap }) => gap <= 0.01 }),
      { id: "allocate", markets: large, run: allocate, ...provenUnder(1) },
    ],
    chosen,
  );
};
