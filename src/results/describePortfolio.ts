import { bounded, tidy, tidyRatio } from "../model/decimals";
import { limitUses } from "../model/limits/check";
import { capitalOf, dot, lotCosts, lotGains, orderValue, sumOf, tradeFee } from "../model/money";
import type { Problem } from "../model/problem";
import type { ChosenLots, Order, PortfolioResult, PortfolioSummary, Position } from "./portfolio";
import { shownFigures } from "./shownFigures";
import { shownLots } from "./shownLots";

/** Euler's split of the variance: xᵢ(Cx)ᵢ / xᵀCx. A hedge has a share below 0. */
function riskShares({ covariance }: Problem, money: Float64Array): Float64Array | undefined {
  if (!covariance) return undefined;
  const size = money.length;
  const parts = money.map(
    (amount, i) => amount && amount * dot(covariance.matrix.subarray(i * size, (i + 1) * size), money),
  );
  const variance = sumOf(parts);
  return parts.map((part) => (variance > 0 ? tidyRatio(part / variance) : 0));
}

function positionsOf({ problem, wholeLots, lots, securities }: PortfolioSummary): Position[] {
  const { names, volumes, held } = problem;
  const [gains, capital] = [lotGains(problem), capitalOf(problem)];
  const money = lotCosts(problem).map((cost, i) => tidy(lots[i] * cost));
  const risks = riskShares(problem, money);
  const positions: Position[] = [];
  lots.forEach((count, index) => {
    if (!securities.used[index]) return;
    const [gain, fee] = [count * gains[index], tradeFee(problem, index, wholeLots[index])];
    positions.push({
      index,
      name: names[index],
      lots: count,
      shares: tidy(count * volumes[index]),
      cost: money[index],
      weight: capital > 0 ? tidyRatio(money[index] / capital) : 0,
      profit: tidy(gain - fee, Math.abs(gain) + fee),
      trade: held && wholeLots[index] - held[index],
      riskShare: risks?.[index],
    });
  });
  return positions;
}

export function ordersOf({ problem, wholeLots }: PortfolioSummary): Order[] {
  const { names, volumes, prices, held } = problem;
  const orders: Order[] = [];
  wholeLots.forEach((count, index) => {
    const trade = count - (held?.[index] ?? 0);
    if (trade === 0) return;
    const [value, fee] = [orderValue(problem, index, count), tradeFee(problem, index, count)];
    orders.push({
      index,
      name: names[index],
      side: trade < 0 ? "sell" : "buy",
      lots: Math.abs(trade),
      shares: tidy(Math.abs(trade) * volumes[index]),
      price: prices[index],
      value: tidy(value, 2 * value),
      fee: tidy(fee, 4 * fee),
    });
  });
  return [...orders.filter(({ side }) => side === "sell"), ...orders.filter(({ side }) => side === "buy")];
}

export function summarisePortfolio(
  context: Pick<PortfolioSummary, "problem" | "securities" | "notes" | "samples" | "projects">,
  chosen: ChosenLots,
): PortfolioSummary {
  const { problem } = context;
  const { lots: wholeLots, proof, isTrusted = true } = chosen;
  return {
    ...context,
    ...chosen,
    lots: shownLots(problem, wholeLots),
    wholeLots,
    isTrusted,
    figures: shownFigures(problem, wholeLots),
    limits: limitUses(problem, wholeLots),
    proof: proof && { bound: tidyRatio(bounded(proof.bound)), gap: proof.gap },
  };
}

/** Adds the rows for each security. With thousands of them this takes as long as a search, so a summary goes without. */
export function describePortfolio(summary: PortfolioSummary): PortfolioResult {
  return { ...summary, positions: positionsOf(summary), orders: ordersOf(summary) };
}
