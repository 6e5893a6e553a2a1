// Seeded calls with random goals and limits, of the sizes that people have.
const { factorMarket } = require("./markets");
const { dot, each, sum, toCents } = require("./numbers");
const { randomFor } = require("./random");

const SCENARIOS = 120;
const GROUPS = ["Energy", "Banks", "Health", "Retail"];
const short = (value) => Number(value.toPrecision(3));

/** A factor market, in which one security may copy another and one may be as safe as cash. */
function marketFor(random, size, seed) {
  const market = factorMarket(size, seed);
  const { prices, future, betas, covariance } = market;
  if (random.next() < 0.15) {
    const factor = random.pick([1, 2.5]);
    [prices[1], future[1], betas[1]] = [toCents(factor * prices[0]), toCents(factor * future[0]), betas[0]];
    for (const row of covariance) row[1] = row[0];
    covariance[1] = [...covariance[0]];
  }
  if (random.next() < 0.15) {
    [prices[2], future[2], betas[2]] = [100.02, 102.5, 0];
    covariance.forEach((row, i) => (row[2] = covariance[2][i] = i === 2 ? 1e-6 : 0));
  }
  return market;
}

/** Weekly returns with the market's betas and fat tails. */
function returnsOf(random, { betas, covariance }) {
  const shock = () => (sum(each(4, random.next)) - 2) * (random.next() < 0.05 ? 4 : 1.5);
  return each(SCENARIOS, () => {
    const common = 0.02 * shock();
    return betas.map((beta, i) => 0.001 + beta * common + Math.sqrt(covariance[i][i] / 100) * shock());
  });
}

function sharesOf(random, size, heldShare = 1) {
  const parts = each(size, (i) => (i < 3 || random.next() < heldShare ? random.between(0.2, 1) : 0));
  return parts.map((part) => part / sum(parts));
}

/** A capital of `scale` times the call's own changes nothing else, so that the two calls can be compared. */
function randomCall(seed, scale = 1) {
  const random = randomFor(`call${seed}`);
  const chance = (share) => random.next() < share;
  const size = random.whole(10, 60);
  const market = marketFor(random, size, seed);
  const { prices, future, betas, covariance } = market;
  const base = short(10 ** random.between(3, 10));
  const capital = base * scale;
  const volume = base < 2e4 ? random.pick([1, 0.001]) : random.pick([1, 1, 1, 10, 100, 0.001]);
  const evenRisk = Math.sqrt(sum(covariance.map(sum))) / size;
  const options = {};
  let budget = capital;

  if (chance(0.3)) {
    const lots = sharesOf(random, size, 0.5).map((share, i) =>
      Math.floor((0.9 * share * capital) / (prices[i] * volume)),
    );
    options.held = lots;
    budget = toCents(capital - dot(lots, prices) * volume);
    if (chance(0.4)) options.max_trades = random.whole(3, 10);
    if (chance(0.3)) options.max_turnover = short(random.between(0.2, 0.8));
    if (chance(0.2)) options.min_trade = short(capital * random.between(0.001, 0.01));
  }
  if (chance(0.3)) options.fee_rate = random.pick([0.0005, 0.0025]);
  if (chance(0.2)) options[random.pick(["fee_fixed", "fee_min"])] = short(capital * random.between(1e-5, 3e-4));
  if (chance(0.4)) options.max_weight = short(random.between(0.15, 0.4));
  if (chance(0.15)) options.min_weight = short(random.between(0.005, 0.03));
  if (chance(0.25) && !options.max_trades) options.max_names = random.whole(7, 15);
  if (chance(0.15)) options.min_names = random.whole(3, options.max_names ?? 10);
  if (chance(0.2)) {
    options.groups = each(size, (i) => GROUPS[i % GROUPS.length]);
    options.group_limits = GROUPS.map((label) => [label, random.pick([0, 0.1]), short(random.between(0.3, 0.5))]);
  }
  const weights = sharesOf(random, size);
  const maxRisk = short(evenRisk * random.between(0.9, 1.3));
  const invested = { min_invested: random.pick([0.9, 0.95, 0.98]) };
  const any = { max_lots: "any" };
  const goals = {
    KNAPSACK: () => [[future, budget], any],
    CAPM: () => [[future, budget, betas, short(random.between(0.7, 1.1))], any],
    MARKOWITZ: () => [[future, budget, covariance, maxRisk], any],
    MAXRETURN: () => [[future, budget, covariance, maxRisk], any],
    MINRISK: () => [[future, budget, covariance, short(0.07 * capital)], any],
    MINVAR: () => [[budget, covariance], invested],
    MAXSHARPE: () => [[future, budget, covariance], invested],
    MINCVAR: () => [[budget, returnsOf(random, market)], { ...invested, history_type: "returns" }],
    ALLOCATE: () => [[weights, budget], { ...(chance(0.5) && { covariance }), ...(chance(0.5) && invested) }],
  };
  const fn = random.pick(Object.keys(goals));
  const [args, own] = goals[fn]();
  return {
    id: `${fn.toLowerCase()}-${seed}`,
    fn,
    size,
    capital,
    args: [volume, prices, ...args],
    options: { ...options, ...own },
  };
}

module.exports = { randomCall };
