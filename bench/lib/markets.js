const { dot, each, sum, toCents } = require("./numbers");
const { randomFor } = require("./random");
const { costsOf, gainsOf } = require("./tasks");

const SECTORS = 10;
const MARKET_VARIANCE = 0.16 ** 2;
const SECTOR_VARIANCE = 0.1 ** 2;

/** Returns driven by the market, one of ten sectors and noise. Lots cost from about 500 to 10,000. */
function factorMarket(size, seed = 1) {
  const id = `factor${size}.${seed}`;
  const random = randomFor(id);
  const prices = each(size, () => toCents(5 * 100 ** random.next()));
  const betas = each(size, () => toCents(random.between(0.3, 1.8)));
  const loadings = each(size, () => random.between(0.5, 1.5));
  const noise = each(size, () => random.between(0.1, 0.4) ** 2);
  const covary = (i, j) =>
    betas[i] * betas[j] * MARKET_VARIANCE +
    (i % SECTORS === j % SECTORS ? loadings[i] * loadings[j] * SECTOR_VARIANCE : 0) +
    (i === j ? noise[i] : 0);
  return {
    id,
    prices,
    betas,
    volumes: prices.map((price) => (price < 100 ? 100 : 10)),
    future: prices.map((price, i) => toCents(price * (1.02 + 0.06 * betas[i] + random.between(-0.1, 0.1)))),
    covariance: each(size, (i) => each(size, (j) => covary(i, j))),
  };
}

const marketsOf = (size, count = 3) => each(count, (seed) => factorMarket(size, seed + 1));

/** The money in each security when the budget goes to the best returns first, with no thought of risk. */
function greedyMoney(market, budget, maxLots) {
  const [costs, gains] = [costsOf(market), gainsOf(market)];
  const money = costs.map(() => 0);
  let left = budget;
  for (const i of [...costs.keys()].sort((a, b) => gains[b] / costs[b] - gains[a] / costs[a])) {
    if (gains[i] > 0) money[i] = costs[i] * Math.min(maxLots, Math.floor(left / costs[i]));
    left -= money[i];
  }
  return money;
}

/** A task whose limit binds: it allows 80% of the greedy portfolio's beta or risk, or asks 80% of its profit. */
function taskOn(market, fn, { maxLots, budget } = {}) {
  const costs = costsOf(market);
  budget ??= Math.min(150000, Math.round(sum(costs) / 3));
  const money = greedyMoney(market, budget, maxLots ?? 1);
  const risk = Math.sqrt(sum(money.map((value, i) => value && value * dot(market.covariance[i], money)))) / budget;
  const profit = dot(
    gainsOf(market),
    money.map((value, i) => value / costs[i]),
  );
  const limit = (value) => Number((0.8 * value).toPrecision(3));
  return {
    ...market,
    id: `${fn.toLowerCase()}${maxLots > 1 ? "-multi" : ""}-${market.id}`,
    fn,
    budget,
    maxLots,
    betaLimit: limit(dot(money, market.betas) / budget),
    maxRisk: limit(risk),
    minProfit: limit(profit),
  };
}

const MODELS = ["KNAPSACK", "CAPM", "MINRISK", "MAXRETURN", "MARKOWITZ"];

module.exports = { MODELS, SECTORS, factorMarket, marketsOf, taskOn };
