// The smallest trades from a portfolio, and what each changes.
import { capitalOf, dot, lotCosts, tradeFee, withOddLots } from "../../model/money";
import type { Lots, Problem } from "../../model/problem";
import { forEachWeight, type Sum } from "../../model/sums";
import type { Work } from "../../model/work";
import type { Domains } from "../formulation/domains";

/** The smallest purchase or sale of one security that its own limits allow, and what that alone changes. */
export interface Trade {
  readonly security: number;
  /** In lots; below 0 for a sale. */
  readonly change: number;
  /** In the security's share of capital. */
  readonly weight: number;
  readonly fee: number;
}

export const NO_TRADE: Trade = { security: 0, change: 0, weight: 0, fee: 0 };

/** The nearest count one way from `count` that is neither under the minimum holding nor too small an order away. */
function nextCount(count: number, sign: number, leastHeld: number, held: number, leastOrder: number): number {
  let next = count + sign;
  for (;;) {
    if (next > 0 && next < leastHeld) next = sign > 0 ? leastHeld : 0;
    else if (next === held || Math.abs(next - held) >= leastOrder) return next;
    else next = sign * (held - next) > 0 ? held : held + sign * leastOrder;
  }
}

/** The smallest sale (−1) or purchase (1) of each security that has one. */
export function tradesFrom(problem: Problem, domains: Domains, lots: Lots, sign: number): Trade[] {
  const [costs, capital] = [lotCosts(problem), capitalOf(problem)];
  const trades: Trade[] = [];
  lots.forEach((count, security) => {
    if (sign > 0 ? count >= domains.upper[security] : count <= domains.lower[security]) return;
    const held = problem.held?.[security] ?? 0;
    const next = nextCount(count, sign, domains.leastHeld[security], held, domains.leastTraded[security]);
    if (next < domains.lower[security] || next > domains.upper[security]) return;
    trades.push({
      security,
      change: next - count,
      weight: (next - count) * (costs[security] / capital),
      fee: tradeFee(problem, security, next) - tradeFee(problem, security, count),
    });
  });
  return trades;
}

/** What each trade from these lots adds to a sum. */
export function changesOf(problem: Problem, { perLot, terms }: Sum, lots: Lots): (trade: Trade) => number {
  if (terms.length === 0) return ({ security, change }) => (perLot ? perLot[security] * change : 0);
  const weighed = terms.map((term) => {
    const weights = new Map<number, number>();
    forEachWeight(term, lots.length, (i, weight) => weights.set(i, (weights.get(i) ?? 0) + weight));
    return { amount: term.amount, weights };
  });
  const known = new Map<Trade, number>();
  return (trade) => {
    const { security: i, change } = trade;
    let total = known.get(trade);
    if (total !== undefined) return total;
    total = perLot ? perLot[i] * change : 0;
    for (const { amount, weights } of weighed)
      total += (weights.get(i) ?? 0) * (amount.at(problem, i, lots[i] + change) - amount.at(problem, i, lots[i]));
    known.set(trade, total);
    return total;
  };
}

export function afterTrades(lots: Lots, ...trades: Trade[]): Lots {
  const moved = lots.slice();
  for (const { security, change } of trades) moved[security] += change;
  return moved;
}

/** Each security's share of capital. */
export function weightsOf(problem: Problem, lots: Lots): Float64Array {
  const [costs, capital] = [lotCosts(problem), capitalOf(problem)];
  return withOddLots(problem, lots).map((count, i) => (capital > 0 ? (costs[i] / capital) * count : 0));
}

/** The quadratic form (w − targets)ᵀC(w − targets) at some weights, ready for trades. Without a covariance, C = I. */
export class Quadratic {
  readonly value: number;
  /** C(w − targets): half the gradient. */
  private readonly slopes: Float64Array;

  constructor(
    private readonly matrix: Float64Array | undefined,
    weights: Float64Array,
    targets: Float64Array | undefined,
    work: Work,
  ) {
    const deviations = targets ? weights.map((weight, i) => weight - targets[i]) : weights;
    const size = weights.length;
    const slopes = matrix ? new Float64Array(size) : deviations;
    deviations.forEach((deviation, i) => {
      if (!matrix || deviation === 0) return;
      for (let j = 0; j < size; j++) slopes[j] += deviation * matrix[i * size + j];
      work.spend(2 * size);
    });
    this.slopes = slopes;
    this.value = dot(slopes, deviations);
  }

  /** What one trade adds to the value. */
  change({ security, weight }: Trade): number {
    const own = this.matrix ? this.matrix[security * (this.slopes.length + 1)] : 1;
    return weight * (2 * this.slopes[security] + weight * own);
  }

  /** What trades in two different securities add beyond their separate changes. */
  interaction(one: Trade, other: Trade): number {
    const { matrix, slopes } = this;
    return matrix ? 2 * one.weight * other.weight * matrix[one.security * slopes.length + other.security] : 0;
  }

  after(one: Trade, other: Trade): number {
    return this.value + this.change(one) + this.change(other) + this.interaction(one, other);
  }
}
