// Improves a portfolio by one sale, one purchase or both at a time.
import { isBetter, objectiveOf } from "../../model/goals";
import { relativeGap } from "../../model/outcome";
import type { Lots, Problem } from "../../model/problem";
import type { Work } from "../../model/work";
import { valueIfFeasible } from "../feasibility";
import type { Domains } from "../formulation/domains";
import { tradeScreen } from "./tradeScreen";
import { afterTrades, changesOf, NO_TRADE, Quadratic, type Trade, tradesFrom, weightsOf } from "./trades";

interface Solution {
  readonly lots: Lots;
  readonly value: number;
}

/** By how much trades improve the objective: the profit, or the fall in the squared risk or distance. */
interface Improvement {
  of(trade: Trade): number;
  /** What two trades lose by being made together. Absent where they lose nothing. */
  overlap?(sale: Trade, purchase: Trade): number;
}

function improvementAt(problem: Problem, lots: Lots, work: Work): Improvement {
  const objective = objectiveOf(problem);
  switch (objective.kind) {
    case "linear":
      return { of: changesOf(problem, objective.forms[0], lots) };
    case "quadratic": {
      const matrix = objective.covariance?.matrix;
      const variance = new Quadratic(matrix, weightsOf(problem, lots), objective.targets, work);
      return {
        of: (trade) => -variance.change(trade),
        overlap: matrix && ((sale, purchase) => variance.interaction(purchase, sale)),
      };
    }
    case "ratio":
    case "tail":
      throw new Error("A change in one security has no gain of its own under this objective.");
  }
}

/** The best of the portfolios one sale, one purchase or both away that is better and passes the screen. */
function bestNeighbour(problem: Problem, domains: Domains, lots: Lots, work: Work): Lots | undefined {
  const { of, overlap } = improvementAt(problem, lots, work);
  const fits = tradeScreen(problem, lots, work);
  const [sales, purchases] = [-1, 1].map((sign) => {
    const ranked = tradesFrom(problem, domains, lots, sign).map((trade) => ({ trade, gain: of(trade) }));
    return [{ trade: NO_TRADE, gain: 0 }, ...ranked.sort((a, b) => b.gain - a.gain)];
  });
  work.spend(600 * lots.length);
  let best = { gain: 0, sale: NO_TRADE, purchase: NO_TRADE };
  for (const { trade: sale, gain: saleGain } of sales) {
    if (work.exhausted) break;
    let tried = 0;
    for (const { trade: purchase, gain: purchaseGain } of purchases) {
      const gain = purchaseGain + saleGain - (overlap ? overlap(sale, purchase) : 0);
      tried++;
      if (gain <= best.gain && !overlap && purchase !== NO_TRADE) break;
      if (gain > best.gain && fits(sale, purchase)) best = { gain, sale, purchase };
    }
    work.spend(20 * tried);
  }
  return best.gain > 0 ? afterTrades(lots, best.sale, best.purchase) : undefined;
}

/**
 * Best improvement: moves to the best neighbour until there is no better one, or a move gains less than the share
 * `accuracy`.
 */
export function localSearch(
  problem: Problem,
  domains: Domains,
  start: Solution,
  work: Work,
  accuracy: number,
): Solution {
  let best = start;
  for (let gained = Infinity; gained >= accuracy && !work.exhausted;) {
    work.note({ lots: best.lots, best: best.value });
    const lots = bestNeighbour(problem, domains, best.lots, work);
    const value = lots && valueIfFeasible(problem, { work }, lots);
    if (!lots || value === undefined || !isBetter(problem, value, best.value)) break;
    gained = relativeGap(best.value, value);
    best = { lots, value };
  }
  return best;
}
