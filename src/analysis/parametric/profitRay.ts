// As future prices move by ε × direction, each portfolio's profit is a line in ε. This says where two lines cross, and
// which lines a holding must stay ahead of to remain optimal.
import { figuresOf } from "../../model/figures";
import { goalRule } from "../../model/goals";
import { decimalDifference, products } from "../../model/money";
import type { Lots, Problem } from "../../model/problem";
import {
  leadOver,
  nearbyDecimal,
  type ProfitLine,
  type Profits,
  roundedDifference,
  type ScaledProfit,
} from "../profitLines";
import { TOLERANCES } from "../settings";
import { withoutFloor } from "../subsolve";
import type { SwapScore } from "../swapSearch";

/** The way that prices move. */
export type Sign = 1 | -1;
export const SIGNS: readonly Sign[] = [-1, 1];

/** ε = deficit / rise, kept as a fraction so that profits there stay decimal and ties stay ties. */
export interface Shift {
  readonly at: number;
  readonly deficit: number;
  readonly rise: number;
}

/** Where a rival catches up with a line. */
export interface Crossing extends Shift {
  readonly rival: ProfitLine;
}

/** Where a holding stops being optimal, and the rival that takes over there, if that is why. */
export interface End {
  readonly at: number;
  /** Whether that point already belongs to the rival. */
  readonly open: boolean;
  readonly successor?: ProfitLine;
}

/** Follows the best lots as ε rises. With a tolerance, read "good enough" for "optimal". */
export interface EndSearch {
  /** If effort runs out in `endOf`, the end lies between these two. */
  readonly safe: number;
  readonly latestEnd: number;
  /** `holding` is optimal at `start`, or undefined where no portfolio counts. The search stops at `stop`. */
  endOf(holding: ProfitLine | undefined, start: number, stop: number): End;
  /** Where proofs are slow, a quick way to bring `latestEnd` in. */
  sketch?(holding: ProfitLine): void;
  /** The optimum just after `holding` has ceased to count at `at`, though no rival has passed it. */
  optimumAfterFall(holding: ProfitLine, at: number): ProfitLine | undefined;
}

export function pricesAt(problem: Problem, direction: Float64Array, at: number): Problem {
  if (at === 0) return problem;
  return { ...problem, futurePrices: problem.futurePrices.map((price, i) => price + direction[i] * at) };
}

export function shiftOf(at: number): Shift {
  return at === Infinity ? { at, deficit: 1, rise: 0 } : { at, deficit: at, rise: 1 };
}

/** Future prices move by ε × direction. Only rising ε is looked at: the other way is another ray. */
export class ProfitRay {
  /** A lot of each security gains `gains + ε × slopes`. */
  readonly slopes: Float64Array;

  constructor(
    readonly profits: Profits,
    direction: Float64Array,
  ) {
    this.slopes = products(direction, profits.scales);
  }

  /** How much steeper the rival is. */
  rise(rival: ProfitLine, line: ProfitLine): number {
    return roundedDifference(this.slopes, rival.lots, line.lots);
  }

  /** Undefined unless the rival is the steeper. */
  crossing(rival: ProfitLine, line: ProfitLine): Crossing | undefined {
    const rise = this.rise(rival, line);
    if (rise <= 0) return undefined;
    const deficit = leadOver(this.profits.gains, line, rival);
    return { at: nearbyDecimal(deficit / rise), deficit, rise, rival };
  }

  /** Profit at a shift, times the shift's `rise`. At infinity that is the slope. */
  objectiveAt({ deficit, rise }: Shift): ScaledProfit {
    const perLot = this.profits.gains.map((gain, i) => decimalDifference(rise * gain, -deficit * this.slopes[i]));
    return this.profits.objective(perLot, rise);
  }

  /** Scores the swaps from `centre` by where they cross `line`. */
  crossingScore(centre: ProfitLine, line: ProfitLine, before: number): SwapScore {
    const { slopes } = this;
    const { gains, feeWeight } = this.profits;
    const deficit = leadOver(gains, line, centre);
    const rise = this.rise(centre, line);
    return (sale, purchase) => {
      const lost = slopes[sale.security] * sale.change;
      const steeper = rise + lost + slopes[purchase.security] * purchase.change;
      if (steeper <= TOLERANCES.parallel * (Math.abs(rise) + Math.abs(lost))) return Infinity;
      const gained = gains[sale.security] * sale.change + gains[purchase.security] * purchase.change;
      const at = (deficit - gained + feeWeight * sale.fee + feeWeight * purchase.fee) / steeper;
      return at < before ? at : Infinity;
    };
  }
}

/** A holding stops being optimal at the first prices where a portfolio of `feasibleSet` overtakes `target`. */
export interface Subproblem {
  readonly feasibleSet: Problem;
  readonly target: ProfitLine;
  /** A rival need only reach a profit floor, but must pass the holding's own profit. */
  readonly reachingCounts: boolean;
}

/** The portfolios that are better than these lots by a goal that future prices do not move, if there can be any. */
function betterThan(problem: Problem, lots: Lots): Problem | undefined {
  if (goalRule(problem).figure !== "risk") throw new Error(`No stability is defined for ${goalRule(problem).label}.`);
  const risk = figuresOf(problem, lots).risk ?? 0;
  return risk > 0 ? { ...withoutFloor(problem), maxRisk: risk * (1 - TOLERANCES.riskTie) } : undefined;
}

/** Undefined when no rival can ever take over. Without a holding, any portfolio that reaches the floor does. */
export function subproblemOf({ problem, floor }: Profits, holding: ProfitLine | undefined): Subproblem | undefined {
  if (holding && goalRule(problem).figure === "profit") {
    return { feasibleSet: withoutFloor(problem), target: holding, reachingCounts: false };
  }
  if (!floor) return undefined;
  const feasibleSet = holding ? betterThan(problem, holding.lots) : withoutFloor(problem);
  return feasibleSet && { feasibleSet, target: floor, reachingCounts: true };
}
