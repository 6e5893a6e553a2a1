// How far one future price can move on its own, exactly or within a tolerance. For profit, each end is a search among the
// portfolios that hold more of the security, or less.
import { lotCosts } from "../../model/money";
import type { Lots } from "../../model/problem";
import type { Work } from "../../model/work";
import type { Bounds } from "../../results/analysis";
import type { SolveRequest } from "../../solver/request";
import { finishes, giveUp } from "../effort";
import { cutoffFor, isClearlyLess, leadOver, type ProfitLine, type Profits } from "../profitLines";
import { SHARING } from "../settings";
import { lotBounds, solveExactly, withEntry, withinBounds } from "../subsolve";
import { SwapSearch } from "../swapSearch";
import { type Crossing, ProfitRay, shiftOf, type Sign, type Subproblem, subproblemOf } from "./profitRay";
import { endSearches, type Extent, extentOf, seeksRatio } from "./range";
import { type Approach, ToleranceSearch } from "./toleranceSearch";

/** One security's future price going up or down. */
export interface PriceMove {
  readonly security: number;
  readonly sign: Sign;
}

/** Where a rival takes over from a holding as one future price moves. */
interface PriceCrossings {
  /** The earliest crossing found so far. */
  known(move: PriceMove): Crossing | undefined;
  /** How far the move is proven to be harmless, if that can be known before its end is. */
  safe?(move: PriceMove): number;
  /** Finds the earliest crossing of all, unless that lies beyond `last`. */
  prove(move: PriceMove, last: number, work: Work): void;
}

/** A range of counts of the moved security, in the direction of the move. */
interface Counts {
  readonly nearest: number;
  readonly farthest: number;
}

const isEmpty = ({ nearest, farthest }: Counts, sign: Sign) => sign * (farthest - nearest) < 0;

/** Only a rival with more of the security gains on the target from a rise, and only one with less from a fall. */
function gainingCounts({ fewest, most }: Bounds, target: ProfitLine, { security: i, sign }: PriceMove): Counts {
  if (sign > 0) return { nearest: Math.max(Math.floor(target.lots[i]) + 1, fewest[i]), farthest: most[i] };
  return { nearest: Math.min(Math.ceil(target.lots[i]) - 1, most[i]), farthest: fewest[i] };
}

function withCounts({ fewest, most }: Bounds, security: number, { nearest, farthest }: Counts): Bounds {
  return {
    fewest: withEntry(fewest, security, Math.min(nearest, farthest)),
    most: withEntry(most, security, Math.max(nearest, farthest)),
  };
}

const directionOf = ({ gains }: Profits, { security, sign }: PriceMove) =>
  withEntry(new Float64Array(gains.length), security, sign);

const rayOf = (profits: Profits, move: PriceMove) => new ProfitRay(profits, directionOf(profits, move));

/** Where a rival draws level. A rival found for one security is a first guess for all the others. */
class ExactCrossings implements PriceCrossings {
  private readonly bounds: Bounds;
  private swaps?: SwapSearch;
  private readonly earliest: Record<Sign, (Crossing | undefined)[]> = { [1]: [], [-1]: [] };

  constructor(
    private readonly subproblem: Subproblem,
    private readonly holding: ProfitLine,
    private readonly profits: Profits,
    private readonly work: Work,
  ) {
    this.bounds = lotBounds(subproblem.feasibleSet);
  }

  known({ security, sign }: PriceMove): Crossing | undefined {
    return this.earliest[sign][security];
  }

  prove(move: PriceMove, _last: number, work: Work): void {
    const { feasibleSet, target } = this.subproblem;
    const counts = gainingCounts(this.bounds, target, move);
    if (isEmpty(counts, move.sign)) return;
    const ray = rayOf(this.profits, move);
    const score = ray.crossingScore(this.holding, target, this.known(move)?.at ?? Infinity);
    this.swaps ??= new SwapSearch(feasibleSet, this.holding.lots, this.work);
    this.offer(this.swaps.best(score, move));
    // The smallest difference usually sets the end, and then one quick solve rules out all the others.
    this.search(move, ray, { ...counts, farthest: counts.nearest }, work);
    this.search(move, ray, { ...counts, nearest: counts.nearest + move.sign }, work);
  }

  private search(move: PriceMove, ray: ProfitRay, start: Counts, work: Work): void {
    const { security, sign } = move;
    for (let counts = start; !isEmpty(counts, sign);) {
      const known = this.known(move);
      if (known && known.at <= 0) return;
      const part = withinBounds(this.subproblem.feasibleSet, withCounts(this.bounds, security, counts));
      const lots = solveExactly(part, { work, ...(known && this.aheadAt(known, ray, security, counts)) });
      if (!lots) return;
      this.offer(lots);
      // The best rival at a known crossing can lose only to flatter ones; the best at ε = 0 only to steeper ones.
      counts = known ? { ...counts, farthest: lots[security] - sign } : { ...counts, nearest: lots[security] + sign };
    }
  }

  /** Asks for the best of the portfolios that are ahead of the target at a crossing. */
  private aheadAt(known: Crossing, ray: ProfitRay, security: number, counts: Counts): Partial<SolveRequest> {
    const { target } = this.subproblem;
    // With the security's lots fixed, its price only shifts the cutoff.
    const isFixed = counts.nearest === counts.farthest;
    const objective = isFixed ? this.profits.objective(this.profits.gains) : ray.objectiveAt(known);
    const shift = isFixed ? known.at * ray.slopes[security] * (counts.nearest - target.lots[security]) : 0;
    return { maximise: [objective], mustBeat: cutoffFor(objective, target) - shift };
  }

  private offer(lots: Lots | undefined): void {
    if (!lots) return;
    const { target } = this.subproblem;
    const rival = this.profits.lineOf(lots);
    const deficit = leadOver(this.profits.gains, target, rival);
    this.work.spend(20 * lots.length);
    lots.forEach((count, i) => {
      if (count === target.lots[i]) return;
      const earliest = this.earliest[count > target.lots[i] ? 1 : -1];
      const rise = Math.abs(count - target.lots[i]) * this.profits.scales[i];
      if (deficit / rise < (earliest[i]?.at ?? Infinity)) earliest[i] = { at: deficit / rise, deficit, rise, rival };
    });
  }
}

/** Where a rival leads by the tolerance. */
class TolerantCrossings implements PriceCrossings {
  private readonly costs: Float64Array;
  private readonly reached: Record<Sign, (Pick<Approach, "first" | "safe"> | undefined)[]> = { [1]: [], [-1]: [] };
  /** The money that the last rival moved into or out of its security. The next is likely to move about as much. */
  private moneyMoved = 0;

  constructor(private readonly search: ToleranceSearch) {
    this.costs = lotCosts(search.profits.problem);
  }

  known({ security, sign }: PriceMove): Crossing | undefined {
    return this.reached[sign][security]?.first;
  }

  safe({ security, sign }: PriceMove): number {
    return this.reached[sign][security]?.safe ?? 0;
  }

  prove(move: PriceMove, last: number, work: Work): void {
    const { search, costs } = this;
    const { bounds, holding, profits } = search;
    const { security, sign } = move;
    const counts = gainingCounts(bounds, holding, move);
    if (isEmpty(counts, sign)) return;
    const approach: Approach = {
      ray: rayOf(profits, move),
      bounds: withCounts(bounds, security, counts),
      ...this.reached[sign][security],
    };
    const further = Math.min(
      Math.abs(counts.farthest - counts.nearest),
      costs[security] && Math.floor(this.moneyMoved / costs[security]),
    );
    try {
      search.guess(
        approach,
        withCounts(bounds, security, { ...counts, nearest: counts.nearest + sign * further }),
        work,
      );
      search.prove(approach, shiftOf(last), work);
    } finally {
      this.reached[sign][security] = { first: approach.first, safe: approach.safe };
    }
    if (approach.first) this.moneyMoved = (approach.first.rise / profits.scales[security]) * costs[security];
  }
}

/** The ends of each security's range, of which some are proven. */
export interface PriceEnds {
  /** The share of the remaining effort that an end gets before it is put off. */
  readonly leastShare: number;
  /** Gives up if the effort is too little. */
  prove(move: PriceMove, work: Work): void;
  /** Looks briefly for a rival that bounds the end. */
  sketch?(move: PriceMove, work: Work): void;
  extentOf(move: PriceMove): Extent;
}

export const UNKNOWN: Extent = { proven: 0, open: false, atMost: Infinity };

/** A rival can gain in ratio with any count of the security, so each end is a search among all portfolios. */
function ratioEnds(profits: Profits, holding: ProfitLine, slack: number): PriceEnds {
  const searchAlong = endSearches(profits, slack);
  const extents = new Map<PriceMove, Extent>();
  return {
    leastShare: SHARING.ratioTurn,
    prove(move, work) {
      const extent = extentOf(searchAlong(directionOf(profits, move), work), holding);
      extents.set(move, extent);
      if (extent.atMost !== undefined) giveUp();
    },
    sketch(move, work) {
      const search = searchAlong(directionOf(profits, move), work);
      finishes(() => search.sketch?.(holding));
      extents.set(move, { ...UNKNOWN, atMost: search.latestEnd });
    },
    extentOf: (move) => extents.get(move) ?? UNKNOWN,
  };
}

class ProfitEnds implements PriceEnds {
  readonly leastShare: number;
  private readonly subproblem?: Subproblem;
  private readonly crossings?: PriceCrossings;
  private readonly aboveFloor: number;
  private readonly isProven: Record<Sign, boolean[]> = { [1]: [], [-1]: [] };

  constructor(
    private readonly profits: Profits,
    private readonly holding: ProfitLine,
    slack: number,
    work: Work,
  ) {
    const subproblem = (this.subproblem = subproblemOf(profits, holding));
    if (slack > 0) this.crossings = new TolerantCrossings(new ToleranceSearch(profits, holding, slack));
    else if (subproblem) this.crossings = new ExactCrossings(subproblem, holding, profits, work);
    this.leastShare = slack > 0 ? 0 : SHARING.exactTurn;
    this.aboveFloor = profits.floor ? leadOver(profits.gains, holding, profits.floor) : Infinity;
  }

  prove(move: PriceMove, work: Work): void {
    this.crossings?.prove(move, this.fallThroughFloor(move), work);
    this.isProven[move.sign][move.security] = true;
  }

  extentOf(move: PriceMove): Extent {
    const fall = this.fallThroughFloor(move);
    const crossing = this.crossings?.known(move);
    const end = Math.max(0, Math.min(fall, crossing?.at ?? Infinity));
    if (!this.isProven[move.sign][move.security])
      return { proven: this.crossings?.safe?.(move) ?? 0, open: false, atMost: end };
    const open = Boolean(crossing && this.subproblem?.reachingCounts && !isClearlyLess(fall, crossing.at));
    return { proven: end, open };
  }

  private fallThroughFloor({ security, sign }: PriceMove): number {
    const { scales, zero } = this.profits;
    const slope = (this.holding.lots[security] - zero.lots[security]) * scales[security];
    return sign < 0 && slope > 0 ? this.aboveFloor / slope : Infinity;
  }
}

export function priceEnds(profits: Profits, holding: ProfitLine, slack: number, work: Work): PriceEnds {
  return seeksRatio(profits.problem)
    ? ratioEnds(profits, holding, slack)
    : new ProfitEnds(profits, holding, slack, work);
}
