// Rules out trades that break a limit, without judging each portfolio in full.
import { type LimitUse, limitUses } from "../../model/limits/check";
import type { LinearConstraint } from "../../model/limits/rule";
import { constraintsOf, type NamedConstraint } from "../../model/limits/table";
import { allowance, capitalOf, sumOf } from "../../model/money";
import type { Lots, Problem, RiskBasis } from "../../model/problem";
import type { Work } from "../../model/work";
import { changesOf, Quadratic, type Trade, weightsOf } from "./trades";

/** A variance that is updated, not summed afresh, may pass its limit by this share. */
const RISK_ROUNDING = 1e-12;

/** Whether a sale and a purchase together seem to keep a limit. Either may be `NO_TRADE`. */
export type TradeScreen = (sale: Trade, purchase: Trade) => boolean;

function linearScreen(
  { sum, side, value, isShare }: LinearConstraint,
  used: number,
  problem: Problem,
  lots: Lots,
): TradeScreen {
  const sign = side === "most" ? 1 : -1;
  const room =
    (sign * (value - used) + allowance(Math.max(Math.abs(value), Math.abs(used)))) * (isShare ? capitalOf(problem) : 1);
  const changeBy = changesOf(problem, sum, lots);
  return (sale, purchase) => sign * (changeBy(sale) + changeBy(purchase)) <= room;
}

function riskScreen(limit: number, problem: Problem, weights: Float64Array, work: Work): TradeScreen {
  const variance = new Quadratic(problem.covariance?.matrix, weights, undefined, work);
  const squares = new Quadratic(undefined, weights, undefined, work);
  const invested = sumOf(weights);
  const squaredBase: Record<RiskBasis, (sale: Trade, purchase: Trade) => number> = {
    budget: () => 1,
    invested: (sale, purchase) =>
      (invested + sale.weight + purchase.weight) * (invested + sale.weight + purchase.weight),
    norm: (sale, purchase) => squares.after(sale, purchase),
  };
  const baseAfter = squaredBase[problem.riskBasis];
  const most = limit * limit * (1 + RISK_ROUNDING);
  return (sale, purchase) => variance.after(sale, purchase) <= most * baseAfter(sale, purchase);
}

function screensOf(
  constraint: NamedConstraint,
  problem: Problem,
  lots: Lots,
  uses: readonly LimitUse[],
  work: Work,
): TradeScreen[] {
  switch (constraint.kind) {
    case "linear": {
      const { name, side, index, isRedundant } = constraint;
      const use = uses.find((each) => each.name === name && each.side === side && each.index === index);
      work.spend(20 * lots.length);
      return use && !isRedundant ? [linearScreen(constraint, use.used, problem, lots)] : [];
    }
    case "risk":
      return [riskScreen(constraint.value, problem, weightsOf(problem, lots), work)];
    case "tracking": {
      const variance = new Quadratic(problem.covariance?.matrix, weightsOf(problem, lots), problem.benchmark, work);
      const most = constraint.value * constraint.value * (1 + RISK_ROUNDING);
      return [(sale, purchase) => variance.after(sale, purchase) <= most];
    }
    // A CVaR and a drift have no quick update, and the trades themselves keep the limits on each security.
    case "cvar":
    case "drift":
    case "security":
      return [];
  }
}

/** A quick test of all limits for the portfolios one sale and one purchase away. What passes needs the full check. */
export function tradeScreen(problem: Problem, lots: Lots, work: Work): TradeScreen {
  const uses = limitUses(problem, lots);
  const screens = constraintsOf(problem).flatMap((constraint) => screensOf(constraint, problem, lots, uses, work));
  return (sale, purchase) => {
    if (sale.security === purchase.security && sale.change !== 0 && purchase.change !== 0) return false;
    for (const keepsLimit of screens) if (!keepsLimit(sale, purchase)) return false;
    return true;
  };
}
