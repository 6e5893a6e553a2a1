import { problemOf } from "./problems";

/** A seeded source of numbers (a multiplicative congruential generator), so that every run sees the same cases. */
export function randomSource(seed) {
  let state = ((seed + 1) * 2654435761) % 2147483647 || 1;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const between = (low, high) => low + (high - low) * next();
  return {
    next,
    between,
    whole: (low, high) => Math.floor(between(low, high + 1)),
    decimal: (low, high, places) => Number(between(low, high).toFixed(places)),
    chance: (probability) => next() < probability,
    pick: (choices) => choices[Math.floor(next() * choices.length)],
  };
}

/** A factor-model covariance with hedges, and at times a riskless security, a duplicate or no noise of its own. */
export function randomCovariance(random, size) {
  const loadings = Array.from({ length: size }, () => [random.between(-0.1, 0.3), random.between(-0.2, 0.2)]);
  const singular = random.chance(0.25);
  const own = loadings.map(() => (singular ? 0 : random.between(0.001, 0.05)));
  if (random.chance(0.2)) [loadings[0], own[0]] = [[0, 0], 0];
  if (size > 2 && random.chance(0.2)) [loadings[2], own[1], own[2]] = [loadings[1], 0, 0];
  return loadings.map((a, i) => loadings.map((b, j) => a[0] * b[0] + a[1] * b[1] + (i === j ? own[i] : 0)));
}

function randomMarket(random, size) {
  const style = random.pick(["ties", "cents", "cents", "wide"]);
  const each = (make) => Array.from({ length: size }, (_, i) => make(i));
  const prices = each(() => {
    if (style === "ties") return random.whole(1, 6) * 10;
    return style === "cents" ? random.decimal(5, 120, 2) : random.pick([0.01965, 1, 37.5, 1200, 1e5]);
  });
  const volumes = each(() => (style === "ties" ? 1 : random.pick(style === "wide" ? [1, 50, 100] : [1, 5, 10])));
  const futurePrices = prices.map((price) =>
    style === "ties" ? price + random.whole(-2, 5) : Number((price * random.between(0.9, 1.3)).toFixed(5)),
  );
  const maxLots = random.chance(0.5) ? each(() => 1) : each(() => random.whole(1, size > 5 ? 2 : 4));
  const costOf = (lots) => lots.reduce((sum, count, i) => sum + count * prices[i] * volumes[i], 0);
  const exactFit = costOf(maxLots.map((most) => random.whole(0, most)));
  const budget = random.chance(0.4) && exactFit > 0 ? exactFit : costOf(maxLots) * random.between(0.15, 0.9);
  return { prices, volumes, futurePrices, maxLots, budget: Number(budget.toFixed(5)) };
}

function randomMandate(random, { prices, maxLots, budget }) {
  const each = (make) => prices.map((_, i) => make(i));
  const maybe = (make) => (random.chance(0.35) ? make() : {});
  const group = (label, parity) => ({
    label,
    members: each((i) => i).filter((i) => i % 2 === parity),
    least: random.chance(0.4) ? random.decimal(0, 0.3, 2) : 0,
    most: random.chance(0.7) ? random.decimal(0.3, 0.9, 2) : Infinity,
  });
  const resource = () => ({
    name: "Hours",
    perLot: Float64Array.from(each(() => random.whole(-1, 6))),
    capacity: random.whole(3, 20),
  });
  return {
    ...maybe(() => ({ held: each((i) => random.whole(0, maxLots[i] + 1) * random.whole(0, 1)) })),
    ...maybe(() => ({ feeRate: random.pick([0.001, 0.01, 0.05]) })),
    ...maybe(() => ({ feeFixed: Number((budget * random.between(0.001, 0.03)).toFixed(2)) })),
    ...maybe(() => ({ maxWeight: random.decimal(0.25, 0.8, 2) })),
    ...maybe(() => ({ minWeight: random.decimal(0.02, 0.25, 2) })),
    ...maybe(() => ({ maxNames: random.whole(1, prices.length - 1) })),
    ...maybe(() => ({ minInvested: random.decimal(0.2, 0.9, 2) })),
    ...maybe(() => ({ groups: [group("Even", 0), group("Odd", 1)] })),
    ...maybe(() => ({ resources: [resource()] })),
  };
}

/** Trading rules, odd lots, interest, exchange rates and exposures. */
function randomTradingRules(random, { prices, maxLots, budget }) {
  const each = (make) => prices.map((_, i) => make(i));
  const maybe = (make, chance = 0.25) => (random.chance(chance) ? make() : {});
  const money = (low, high) => Number((budget * random.between(low, high)).toFixed(2));
  const held = each((i) => random.whole(0, maxLots[i]) * random.whole(0, 1));
  const oddLots = each(() => random.pick([0, 0, 0.3, 0.512]));
  const exposure = () => ({
    label: "Score",
    column: 0,
    values: Float64Array.from(each(() => random.decimal(-0.5, 1.5, 2))),
    least: random.chance(0.5) ? random.decimal(-0.1, 0.3, 2) : -Infinity,
    most: random.chance(0.7) ? random.decimal(0.3, 0.8, 2) : Infinity,
  });
  return {
    ...maybe(() => ({ held }), 0.6),
    ...maybe(() => ({ held, oddLots, maxLots: maxLots.map((most, i) => most + Math.ceil(oddLots[i])) })),
    ...maybe(() => ({ fxRates: each(() => random.pick([1, 1, 0.8, 1.25])) })),
    ...maybe(() => ({ riskFree: random.pick([0.01, 0.05, -0.005]) })),
    ...maybe(() => ({ feeMin: money(0.001, 0.02) })),
    ...maybe(() => ({ trades: random.pick(["buy", "buy", "sell"]) })),
    ...maybe(() => ({ minTrade: money(0.02, 0.3) })),
    ...maybe(() => ({ maxTrades: random.whole(1, prices.length - 1) })),
    ...maybe(() => ({ maxTurnover: random.decimal(0.1, 1, 2) })),
    ...maybe(() => ({ minNames: random.whole(1, Math.min(3, prices.length)) })),
    ...maybe(() => ({ exposures: [exposure()] })),
  };
}

/** Rules between items, limits on the names in a group, and needs. */
function randomRules(random, { prices, maxLots }) {
  const ids = prices.map((_, i) => i);
  const maybe = (make) => (random.chance(0.55) ? make() : {});
  const some = (most, make) => Array.from({ length: random.whole(1, most) }, (_, k) => make(k));
  const pair = () => {
    const item = random.pick(ids);
    return { item, other: random.pick(ids.filter((i) => i !== item)) };
  };
  const group = (k) => ({
    label: `Unit ${k}`,
    members: ids.filter(() => random.chance(0.6)),
    least: random.pick([0, 0, 1, 2]),
    most: random.pick([2, 2, 3, Infinity]),
  });
  const need = (k) => {
    const perLot = Float64Array.from(ids, () => random.whole(-1, 9) * random.whole(0, 1));
    const most = ids.reduce((total, i) => total + Math.max(0, perLot[i]) * maxLots[i], 0);
    return { name: `Need ${k}`, perLot, amount: Math.round(most * random.between(0, 0.45)) };
  };
  return {
    ...maybe(() => ({ requires: some(ids.length, pair) })),
    ...maybe(() => ({ excludes: some(ids.length, pair) })),
    ...maybe(() => ({ nameLimits: some(2, group) })),
    ...maybe(() => ({ needs: some(3, need), carry: random.pick([undefined, 0, 0.05]) })),
  };
}

/** Returns with a common factor, equally likely or not. */
function randomScenarios(random, size, count = random.pick([3, 12, 60, 150])) {
  const spreads = Array.from({ length: size }, () => random.between(0.01, 0.1));
  const returns = Array.from({ length: count }, () => {
    const market = random.between(-0.04, 0.04);
    return Float64Array.from(spreads, (spread) => market + spread * random.between(-0.9, 1));
  });
  const isEven = random.chance(0.7);
  const chances = returns.map(() => (isEven ? 1 : random.whole(1, 5)));
  const total = chances.reduce((sum, chance) => sum + chance, 0);
  const probabilities = Float64Array.from(chances, (chance) => chance / total);
  return { returns, probabilities, confidence: random.pick([0.5, 0.8, 0.9, 0.95]) };
}

export const MODELS = ["knapsack", "capm", "minrisk", "budget", "invested", "norm"];

/**
 * A problem small enough to enumerate. `model` is one of MODELS (the last three are most profit under a risk limit
 * of that basis), "allocate", "track", "active" (most profit under a limit on tracking error), "minvar", "sharpe",
 * "cvar" or "spend". `mandate` adds a random mix of holdings, fees and caps, `trading` one of trading rules,
 * `rules` one of rules between items and needs, and `tail` a limit on CVaR.
 */
export function randomProblem(
  seed,
  { model = "knapsack", mandate = false, trading = false, tail = false, rules = false, size = 0 } = {},
) {
  const random = randomSource(seed);
  const count = size || random.whole(2, 7);
  const market = randomMarket(random, count);
  const each = (make) => market.prices.map((_, i) => make(i));
  const covariance = randomCovariance(random, count);
  const target = () => ({ kind: "tracking", weights: Float64Array.from(each(() => random.decimal(0, 2 / count, 2))) });
  const limited = (riskBasis) => ({ covariance, riskBasis, maxRisk: random.decimal(0.03, 0.25, 3) });
  const invested = () => ({ minInvested: random.pick([0, 0.3, 0.6, 0.8]) });
  const own = {
    knapsack: () => ({}),
    capm: () => ({ betas: each(() => random.decimal(-0.6, 1.8, 2)), betaLimit: random.decimal(-0.1, 1, 2) }),
    minrisk: () => ({
      covariance,
      goal: { kind: "risk" },
      minProfit: Number((market.budget * random.between(0, 0.15)).toFixed(2)),
    }),
    allocate: () => ({ goal: target() }),
    track: () => ({ goal: target(), covariance }),
    active: () => ({ covariance, benchmark: target().weights, maxTracking: random.decimal(0.02, 0.15, 3) }),
    minvar: () => ({ covariance, goal: { kind: "risk" }, ...invested() }),
    sharpe: () => ({ covariance, goal: { kind: "sharpe" }, ...invested() }),
    spend: () => ({ goal: { kind: "spend" } }),
    cvar: () => ({ scenarios: randomScenarios(random, count), goal: { kind: "cvar" }, ...invested() }),
  }[model];
  return problemOf({
    ...market,
    ...(random.chance(0.15) ? { minLots: each(() => Number(random.chance(0.25))) } : {}),
    ...(own ? own() : limited(model)),
    ...(mandate ? randomMandate(random, market) : {}),
    ...(trading ? randomTradingRules(random, market) : {}),
    ...(rules ? randomRules(random, market) : {}),
    ...(tail ? { scenarios: randomScenarios(random, count), maxCvar: random.decimal(0.005, 0.06, 3) } : {}),
  });
}
