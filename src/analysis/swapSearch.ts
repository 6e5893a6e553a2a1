// Finds a rival one sale and one purchase away from given lots, without a solve.
import type { Lots, Problem } from "../model/problem";
import type { Work } from "../model/work";
import { valueIfFeasible } from "../solver/feasibility";
import { domainsOf } from "../solver/formulation/domains";
import { afterTrades, NO_TRADE, type Trade, tradesFrom } from "../solver/heuristics/trades";
import { tradeScreen, type TradeScreen } from "../solver/heuristics/tradeScreen";
import { charge } from "./effort";
import { SWAPS } from "./settings";

/** Lower is better; Infinity rules the pair out. */
export type SwapScore = (sale: Trade, purchase: Trade) => number;

/**
 * Searches the portfolios one sale and one purchase away. They make good first guesses, and they show up rivals whose
 * lead is too small a share of the whole profit for a solve to see.
 */
export class SwapSearch {
  private readonly sales: Trade[];
  private readonly purchases: Trade[];
  private readonly fits: TradeScreen;

  constructor(
    private readonly problem: Problem,
    private readonly lots: Lots,
    private readonly work: Work,
  ) {
    charge(work, 200 * lots.length);
    const domains = domainsOf(problem);
    [this.sales, this.purchases] = [-1, 1].map((sign) => (domains ? tradesFrom(problem, domains, lots, sign) : []));
    this.fits = tradeScreen(problem, lots, work);
  }

  /** A feasible neighbour with a low score. With `only`, one that trades that security that way. */
  best(score: SwapScore, only?: { readonly security: number; readonly sign: number }): Lots | undefined {
    const choices = (trades: Trade[], sign: number) =>
      only?.sign === sign ? trades.filter(({ security }) => security === only.security) : [NO_TRADE, ...trades];
    const sales = choices(this.sales, -1);
    const purchases = choices(this.purchases, 1);
    const triesAll = sales.length * purchases.length <= SWAPS.mostPairs;
    const leaders: { score: number; sale: Trade; purchase: Trade }[] = [];
    let worst = Infinity;
    for (const sale of sales) {
      for (const purchase of triesAll || sale === NO_TRADE ? purchases : purchases.slice(0, 1)) {
        const value = score(sale, purchase);
        if (!(value < worst) || (sale === NO_TRADE && purchase === NO_TRADE) || !this.fits(sale, purchase)) continue;
        leaders.push({ score: value, sale, purchase });
        leaders.sort((a, b) => a.score - b.score);
        if (leaders.length > SWAPS.mostChecks) worst = leaders.pop()?.score ?? worst;
      }
    }
    charge(this.work, 25 * (this.lots.length + (triesAll ? sales.length * purchases.length : 0)));
    for (const { sale, purchase } of leaders) {
      const lots = afterTrades(this.lots, sale, purchase);
      if (valueIfFeasible(this.problem, { work: this.work }, lots) !== undefined) return lots;
    }
    return undefined;
  }
}
