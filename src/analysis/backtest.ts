// A portfolio followed through past prices: it is solved again on some dates, with the lots and cash that it has then.
import { figuresOf } from "../model/figures";
import { dot, lotScales, products, tradedValue, withOddLots } from "../model/money";
import type { Lots, Problem } from "../model/problem";
import type { BacktestTrade } from "../results/backtest";
import type { SolveRequest } from "../solver/request";
import { solve } from "../solver/solve";

/** The same securities, money and fees, with equal weights for a goal and no other limit. */
export function equalWeightsProblem(problem: Problem): Problem {
  const { names, volumes, prices, futurePrices, fxRates, riskFree, budget, held, oddLots, feeRate, feeFixed, feeMin } =
    problem;
  const share = 1 / prices.filter(Boolean).length;
  return {
    ...{ names, volumes, prices, futurePrices, fxRates, riskFree, budget, held, oddLots, feeRate, feeFixed, feeMin },
    minLots: new Float64Array(prices.length),
    maxLots: prices.map((price) => price && Infinity),
    riskBasis: "budget",
    goal: { kind: "tracking", weights: prices.map((price) => price && share) },
  };
}

export class PaperPortfolio {
  cash: number;
  fees = 0;
  /** Purchases plus sales, each as a share of the value on its date. A first purchase from cash does not count. */
  turnover = 0;
  private held: Lots;
  private oddLots?: Float64Array;
  private readonly scales: Float64Array;

  constructor(start: Problem) {
    this.cash = start.budget;
    this.held = start.held ?? new Float64Array(start.prices.length);
    this.oddLots = start.oddLots;
    this.scales = lotScales(start);
  }

  /** With the odd lots. */
  get lots(): Float64Array {
    return withOddLots({ oddLots: this.oddLots }, this.held);
  }

  /** The money in each security. */
  amountsAt(prices: Float64Array): Float64Array {
    return products(products(this.lots, this.scales), prices);
  }

  valueAt(prices: Float64Array): number {
    return this.cash + dot(products(this.lots, this.scales), prices);
  }

  /** Turns what is held outside `listed` into cash at these prices, as a takeover would, and says which that was. */
  settle(listed: readonly boolean[], prices: Float64Array): number[] {
    const amounts = this.amountsAt(prices);
    const gone = listed.flatMap((isListed, i) => (isListed || amounts[i] === 0 ? [] : i));
    for (const i of gone) this.cash += amounts[i];
    this.held = this.held.map((count, i) => (listed[i] ? count : 0));
    this.oddLots = this.oddLots?.map((count, i) => (listed[i] ? count : 0));
    return gone;
  }

  /** Solves `rule` with the lots and cash at hand, starting from those lots, and trades to the answer. */
  trade(rule: Problem, request: SolveRequest): BacktestTrade["status"] {
    const problem = { ...rule, budget: this.cash, held: this.held, oddLots: this.oddLots };
    const outcome = solve(problem, { ...request, starts: [this.held] });
    if (!("lots" in outcome)) return "kept";
    const { capital, cashLeft, fees } = figuresOf(problem, outcome.lots);
    if (this.held.some(Boolean)) this.turnover += tradedValue(problem, outcome.lots) / capital;
    this.fees += fees;
    this.cash = Math.max(0, cashLeft);
    this.held = outcome.lots;
    return outcome.status === "optimal" ? "optimal" : "bestFound";
  }
}
