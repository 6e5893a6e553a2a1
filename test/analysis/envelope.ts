// The independent answer to STABILITY, PATH and RANGES: every portfolio as a line in ε, compared with every other.
import { feasiblePortfolios } from "../support/enumerate";
import { MODELS, randomProblem, randomSource } from "../support/random";

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const keyOf = (lots) => Array.from(lots).join(" ");

/** A total that is 0 if its terms cancel but for rounding. */
export function net(terms) {
  const total = sum(terms);
  return Math.abs(total) <= 1e-12 * sum(terms.map(Math.abs)) ? 0 : total;
}

/** Money for one lot and one unit of its price. */
export const scalesOf = ({ volumes, fxRates }) => Array.from(volumes, (volume, i) => volume * (fxRates?.[i] ?? 1));

/** What a lot gains beyond the interest on its cost. */
export function gainsAt(problem, futurePrices) {
  const { prices, riskFree = 0 } = problem;
  const rises = prices.map((price, i) => Number((futurePrices[i] - price * (1 + riskFree)).toPrecision(11)));
  return scalesOf(problem).map((scale, i) => scale * rises[i]);
}

/** Each with its fees and the interest that they forgo. */
export function allPortfolios(problem) {
  const portfolios = feasiblePortfolios({ ...problem, minProfit: undefined });
  return portfolios.map((each) => ({ ...each, fees: each.fees * (1 + (problem.riskFree ?? 0)) }));
}

/** A made-up portfolio that earns this profit at any prices: it is short of the odd lots that all others keep. */
export function lineAt(problem, profit) {
  const { budget, prices, held, oddLots, riskFree = 0 } = problem;
  const lots = Array.from(prices, (_, i) => -(oddLots?.[i] ?? 0));
  const capital = budget + sum(scalesOf(problem).map((scale, i) => scale * prices[i] * ((held?.[i] ?? 0) - lots[i])));
  return { lots, fees: riskFree * capital - profit };
}

/** The values of ε at which `lots` are within `slack` of the best; without lots, those at which nothing reaches the floor. */
export function spanByEnumeration(problem, portfolios, direction, lots, slack = 0) {
  const gains = gainsAt(problem, problem.futurePrices);
  const own = lots && portfolios.find((portfolio) => keyOf(portfolio.lots) === keyOf(lots));
  const floor = lineAt(problem, problem.minProfit);
  const scales = scalesOf(problem);
  const span = { from: -Infinity, to: Infinity, fromOpen: false, toOpen: false, holds: true };
  const keepAhead = (leader, other, open) => {
    const differences = leader.lots.map((count, i) => count - other.lots[i]);
    const lead = net([...differences.map((count, i) => count * gains[i]), other.fees, -leader.fees]);
    const slope = net(differences.map((count, i) => count * direction[i] * scales[i]));
    if (slope === 0) span.holds &&= open ? lead > 0 : lead >= 0;
    if (slope === 0) return;
    const [end, sign] = slope > 0 ? ["from", 1] : ["to", -1];
    const at = -lead / slope;
    if (Math.abs(at - span[end]) <= 1e-11 * Math.abs(at)) span[`${end}Open`] ||= open;
    else if (sign * at > sign * span[end]) Object.assign(span, { [end]: at, [`${end}Open`]: open });
  };
  if (own && problem.minProfit !== undefined) keepAhead(own, floor, false);
  for (const rival of portfolios) {
    if (own && problem.goal.kind === "profit") keepAhead({ ...own, fees: own.fees - slack }, rival, false);
    else if (!own || rival.risk < own.risk * (1 - 1e-9)) keepAhead(floor, rival, true);
  }
  return span;
}

export const isNear = (actual, expected, size = 1) =>
  actual === expected ||
  Math.abs(actual - expected) <= 1e-8 * Math.max(size, Math.min(Math.abs(actual), Math.abs(expected)));

export function randomDirection(random, problem) {
  const kind = random.pick(["absolute", "relative", "mixed", "decimal"]);
  return problem.futurePrices.map((price) => {
    if (kind === "absolute") return 1;
    if (kind === "relative") return price;
    return kind === "mixed" ? random.whole(-2, 2) : random.pick([-0.3, -0.1, 0, 0.1, 0.2, 0.3]);
  });
}

/** The paper's models, then a mix of them under trading rules, and most profit under a cap on tracking error or CVaR. */
export const PROFIT_KINDS = [...MODELS.filter((model) => model !== "minrisk"), "trading", "active", "tail"];
export const KINDS = [...PROFIT_KINDS, "minrisk", "trading minrisk"];

function optionsFor(kind, seed) {
  const mandate = seed % 2 === 1;
  if (MODELS.includes(kind)) return { model: kind, mandate };
  if (kind === "sharpe") return { model: kind, mandate, trading: seed % 4 === 2 };
  if (kind === "trading") return { model: PROFIT_KINDS[seed % 5], mandate: seed % 4 === 1, trading: true };
  if (kind === "trading minrisk") return { model: "minrisk", trading: true };
  return { model: kind === "active" ? kind : "knapsack", tail: kind === "tail", trading: mandate };
}

/** Seeded problems of one kind: half with a mandate, and some of the most-profit ones with a profit floor. */
export function* casesOf(kind, count, largest = 7) {
  const first = Number(process.env.FIRST_SEED ?? 0);
  for (let seed = first; seed < first + count * Number(process.env.SEED_FACTOR ?? 1); seed++) {
    const random = randomSource(7919 * seed + MODELS.indexOf(kind));
    const options = optionsFor(kind, seed);
    const problem = randomProblem(seed, { ...options, size: random.whole(3, largest) });
    // Most random risk limits leave too few portfolios to have rivals.
    if (problem.maxRisk !== undefined && seed % 3 > 0) problem.maxRisk += 0.12;
    if (problem.maxTracking !== undefined) problem.maxTracking += 0.06;
    if (problem.maxCvar !== undefined) problem.maxCvar += 0.02;
    if (options.model !== "minrisk" && random.chance(0.25)) {
      problem.minProfit = random.chance(0.2) ? 0 : Math.round(problem.budget * random.between(0, 0.12));
    }
    yield { seed, random, problem };
  }
}

/** Names the seed when a check fails. */
export function withSeed(seed, check) {
  try {
    check();
  } catch (error) {
    error.message = `Seed ${seed}: ${error.message}`;
    throw error;
  }
}
