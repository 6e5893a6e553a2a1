// What a portfolio comes to, computed from the inputs alone.
import { driftOf } from "./allocation";
import { cvarOf } from "./cvar";
import { goalRule, targetsOf, trackingCovariance } from "./goals";
import {
  capitalOf,
  dot,
  lotCosts,
  lotGains,
  products,
  quadraticForm,
  totalFees,
  tradedValue,
  withOddLots,
} from "./money";
import type { Lots, Problem } from "./problem";
import { evaluate } from "./sums";
import { tradingCosts } from "./taxes";

export interface Figures {
  readonly capital: number;
  /** Value of the final lots at today's prices, without fees. */
  readonly cost: number;
  readonly fees: number;
  readonly cashLeft: number;
  /** After fees, and with the interest on cash left. */
  readonly profit: number;
  readonly beta?: number;
  readonly risk?: number;
  /** Root of the squared distance from the target weights, or the tracking error given a covariance. */
  readonly tracking?: number;
  // These three are present only where the goal or an option asks for them.
  readonly sharpe?: number;
  readonly cvar?: number;
  readonly turnover?: number;
  /** Present with an allocation. */
  readonly drift?: number;
  // Each of these is present where it is the goal.
  readonly spent?: number;
  readonly tradingCost?: number;
}

const share = (part: number, whole: number) => (whole > 0 ? part / whole : 0);

/** Return beyond that of cash, for each unit of risk; infinite for a gain or a loss without risk. */
export function sharpeRatio(
  { riskFree = 0 }: Pick<Problem, "riskFree">,
  { profit, capital, risk = 0 }: Pick<Figures, "profit" | "capital" | "risk">,
): number {
  const excess = share(profit - riskFree * capital, capital);
  return excess === 0 ? 0 : excess / risk;
}

function trackingOf(problem: Problem, money: Float64Array, capital: number): number | undefined {
  const misses = (targetsOf(problem) ?? problem.benchmark)?.map((target, i) => share(money[i], capital) - target);
  const covariance = trackingCovariance(problem);
  return misses && Math.sqrt(covariance ? quadraticForm(covariance.matrix, misses) : dot(misses, misses));
}

export function figuresOf(problem: Problem, lots: Lots): Figures {
  const { betas, covariance, scenarios, riskFree, riskBasis, allocation, goal } = problem;
  const costs = lotCosts(problem);
  const holdings = withOddLots(problem, lots);
  const money = products(costs, holdings);
  const capital = capitalOf(problem);
  const cost = dot(costs, holdings);
  const fees = totalFees(problem, lots);
  const cashLeft = capital - cost - fees;
  const profit = dot(lotGains(problem), holdings) - fees + (riskFree ?? 0) * cashLeft;
  const deviation = covariance && Math.sqrt(quadraticForm(covariance.matrix, money));
  const riskBase = riskBasis === "norm" ? Math.sqrt(dot(money, money)) : riskBasis === "invested" ? cost : capital;
  const showsSharpe = deviation !== undefined && (riskFree !== undefined || goalRule(problem).figure === "sharpe");
  return {
    capital,
    cost,
    fees,
    cashLeft,
    profit,
    beta: betas && share(dot(money, betas), capital),
    risk: deviation === undefined ? undefined : share(deviation, riskBase),
    tracking: trackingOf(problem, money, capital),
    sharpe: showsSharpe ? sharpeRatio(problem, { profit, capital, risk: share(deviation, capital) }) : undefined,
    cvar: scenarios && share(cvarOf(scenarios, money), capital),
    turnover: problem.maxTurnover === undefined ? undefined : share(tradedValue(problem, lots), capital),
    drift: allocation && driftOf(problem, allocation, lots),
    spent: goal.kind === "spend" ? cost + fees : undefined,
    tradingCost:
      goal.kind === "cost"
        ? Math.max(...tradingCosts(problem, goal).map((sum) => evaluate(problem, sum, lots).value))
        : undefined,
  };
}

/** The figure that the problem's goal is judged by. */
export function goalValue(problem: Problem, figures: Figures): number {
  return figures[goalRule(problem).figure] ?? 0;
}
