// The independent answer: lists every portfolio and judges it by the definitions, sharing no code with src.

// Plain loops, because these run for millions of portfolios.
function sum(values) {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

function dot(left, right) {
  let total = 0;
  for (let i = 0; i < left.length; i++) total += left[i] * right[i];
  return total;
}

function variance({ matrix }, values) {
  let total = 0;
  for (let i = 0; i < values.length; i++) {
    let row = 0;
    for (let j = 0; j < values.length; j++) row += values[i] * values[j] * matrix[i * values.length + j];
    total += row;
  }
  return Math.max(0, total);
}

const within = (used, limit, size = 0) => used <= limit + 1e-12 * Math.max(Math.abs(limit), size);

/** What each lot costs, and the capital. */
function meansOf({ prices, volumes, fxRates, budget, held, oddLots }) {
  const costs = Array.from(prices, (price, i) => price * volumes[i] * (fxRates?.[i] ?? 1));
  return { costs, capital: budget + sum(costs.map((cost, i) => cost * ((held?.[i] ?? 0) + (oddLots?.[i] ?? 0)))) };
}

/** Takes probability from the worst loss on, until the tail is full. */
function conditionalValueAtRisk({ returns, probabilities, confidence }, weights) {
  const outcomes = returns.map((own, s) => ({ loss: -dot(weights, own), chance: probabilities[s] }));
  let before = 0;
  const parts = outcomes
    .sort((a, b) => b.loss - a.loss)
    .map(({ loss, chance }) => {
      const inTail = Math.max(0, Math.min(chance, 1 - confidence - before));
      before += chance;
      return loss * inTail;
    });
  return sum(parts) / (1 - confidence);
}

function figuresOf(problem, lots, { costs, capital }) {
  const { prices, futurePrices, covariance, goal, scenarios, riskFree = 0 } = problem;
  const holdings = lots.map((count, i) => count + (problem.oddLots?.[i] ?? 0));
  const money = holdings.map((count, i) => count * costs[i]);
  const weights = money.map((value) => value / capital);
  const trades = lots.map((count, i) => count - (problem.held?.[i] ?? 0));
  const orders = trades.map((count, i) => Math.abs(count) * costs[i]);
  const feeOf = (value, i) =>
    trades[i] && Math.max(problem.feeMin?.[i] ?? 0, value * (problem.feeRate?.[i] ?? 0) + (problem.feeFixed?.[i] ?? 0));
  const [fees, cost] = [sum(orders.map(feeOf)), sum(money)];
  const gains = holdings.map(
    (count, i) => count * problem.volumes[i] * (problem.fxRates?.[i] ?? 1) * (futurePrices[i] - prices[i]),
  );
  const excess = sum(gains) - fees - riskFree * (cost + fees);
  const profit = excess + riskFree * capital;
  const base =
    problem.riskBasis === "norm" ? Math.hypot(...money) : { budget: capital, invested: cost }[problem.riskBasis];
  const risk = covariance && base > 0 ? Math.sqrt(variance(covariance, money)) / base : 0;
  const targets = goal.weights ?? problem.benchmark;
  const misses = targets ? weights.map((weight, i) => weight - targets[i]) : [];
  const tracking = covariance ? Math.sqrt(variance(covariance, misses)) : Math.hypot(...misses);
  const cvar = scenarios ? conditionalValueAtRisk(scenarios, weights) : 0;
  const sharpe = excess > 1e-12 * capital ? excess / capital / risk : 0;
  return {
    capital,
    holdings,
    weights,
    trades,
    orders,
    cost,
    fees,
    profit,
    risk,
    tracking,
    cvar,
    sharpe,
    spend: cost + fees,
  };
}

function keepsRules({ requires = [], excludes = [], nameLimits = [], needs = [], carry }, lots, holdings) {
  let over = 0;
  return (
    requires.every(({ item, other }) => lots[item] === 0 || lots[other] > 0) &&
    excludes.every(({ item, other }) => lots[item] === 0 || lots[other] === 0) &&
    nameLimits.every(({ members, least, most }) => {
      const names = members.filter((i) => lots[i] > 0).length;
      return least <= names && names <= most;
    }) &&
    needs.every(({ perLot, amount, isWaived }) => {
      over = (carry === undefined ? 0 : over * (1 + carry)) + dot(holdings, perLot) - amount;
      return isWaived || over >= -1e-11;
    })
  );
}

function keepsLimits(problem, lots, figures) {
  const { capital, holdings, weights, trades, orders, cost, fees } = figures;
  const names = lots.filter(Boolean).length;
  const weighted = (values) => dot(weights, values);
  return (
    lots.every(
      (count, i) => Number.isInteger(count) && count >= problem.minLots[i] && holdings[i] <= problem.maxLots[i],
    ) &&
    within(cost + fees, capital) &&
    keepsRules(problem, lots, holdings) &&
    within(problem.betas ? weighted(problem.betas) : 0, problem.betaLimit ?? Infinity, 0.1) &&
    within(figures.risk, problem.maxRisk ?? Infinity) &&
    within(figures.tracking, problem.maxTracking ?? Infinity) &&
    within(figures.cvar, problem.maxCvar ?? Infinity) &&
    within(problem.minProfit ?? -Infinity, figures.profit, cost / 100) &&
    weights.every((weight, i) => within(weight, problem.maxWeight?.[i] ?? Infinity)) &&
    weights.every((weight, i) => lots[i] === 0 || within(problem.minWeight?.[i] ?? 0, weight)) &&
    names <= (problem.maxNames ?? Infinity) &&
    names >= (problem.minNames ?? 0) &&
    within(problem.minInvested ?? 0, cost / capital) &&
    trades.every((count) => (problem.trades === "buy" ? count >= 0 : problem.trades === "sell" ? count <= 0 : true)) &&
    orders.every((value, i) => value === 0 || within(problem.minTrade?.[i] ?? 0, value)) &&
    trades.filter(Boolean).length <= (problem.maxTrades ?? Infinity) &&
    within(sum(orders) / capital, problem.maxTurnover ?? Infinity) &&
    (problem.groups ?? []).every(({ members, least, most }) => {
      const share = sum(members.map((i) => weights[i]));
      return within(least, share) && within(share, most);
    }) &&
    (problem.exposures ?? []).every(
      ({ values, least, most }) => within(least, weighted(values), 0.1) && within(weighted(values), most, 0.1),
    ) &&
    (problem.resources ?? []).every(({ perLot, capacity }) => within(dot(holdings, perLot), capacity))
  );
}

function judgeWith(means, problem, lots) {
  const figures = figuresOf(problem, lots, means);
  const { cost, fees, profit, risk, tracking, cvar, sharpe } = figures;
  const feasible = keepsLimits(problem, lots, figures);
  return { lots, cost, fees, profit, risk, tracking, cvar, sharpe, feasible, value: figures[problem.goal.kind] };
}

/** The figures of some whole lots, and whether they keep every limit. */
export const judge = (problem, lots) => judgeWith(meansOf(problem), problem, Array.from(lots));

/** Every feasible portfolio, judged. */
export function feasiblePortfolios(problem) {
  const found = [];
  const means = meansOf(problem);
  const extend = (lots, cash) => {
    const i = lots.length;
    if (i === problem.prices.length) {
      const judged = judgeWith(means, problem, lots);
      if (judged.feasible) found.push(judged);
      return;
    }
    const lotCost = means.costs[i];
    for (let count = problem.minLots[i]; count <= problem.maxLots[i] && count * lotCost <= cash; count++) {
      extend([...lots, count], cash - count * lotCost);
    }
  };
  extend([], means.capital * (1 + 1e-9));
  return found;
}

/** A best portfolio for the problem's goal, or undefined if none is feasible. */
export function bestByEnumeration(problem) {
  const { kind } = problem.goal;
  const sign = kind === "profit" || kind === "sharpe" ? 1 : -1;
  const counting = feasiblePortfolios(problem).filter(({ sharpe }) => kind !== "sharpe" || sharpe > 0);
  return counting.reduce((best, next) => (best && sign * best.value >= sign * next.value ? best : next), undefined);
}
