// RANGES: how far each future price can move on its own, exactly or within a tolerance. Each end is a search among the
// portfolios that hold more of the security, or less.
import { lotCosts } from "../../model/money";
import type { Lots, Problem } from "../../model/problem";
import type { Work } from "../../model/work";
import type { Analysis, Bounds, ProvenSpan } from "../../results/analysis";
import type { PartsPlan } from "../../results/parts";
import type { SolveRequest } from "../../solver/request";
import { giveUp, inTurn, withinEffort } from "../effort";
import { dealt, Parts } from "../parts";
import { cutoffFor, isClearlyLess, leadOver, nearbyDecimal, type ProfitLine, Profits } from "../profitLines";
import { PARTS, SHARING } from "../settings";
import { lotBounds, solveExactly, withEntry, withinBounds } from "../subsolve";
import { SwapSearch } from "../swapSearch";
import { type Crossing, ProfitRay, shiftOf, type Sign, SIGNS, type Subproblem, subproblemOf } from "./profitRay";
import {
  endSearches,
  type Extent,
  extentOf,
  seeksRatio,
  isDecided,
  lotsToAnalyse,
  type RangeRequest,
  slackOf,
  spanOf,
  withDecidedEnds,
} from "./range";
import { type Approach, ToleranceSearch } from "./toleranceSearch";

/** One security's future price going up or down. */
interface PriceMove {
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
    const further = Math.min(Math.abs(counts.farthest - counts.nearest), Math.floor(this.moneyMoved / costs[security]));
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

interface PriceRanges {
  readonly lots: Lots;
  readonly ranges: readonly ProvenSpan[];
}

/** The ends of each security's range, of which some are proven. */
interface PriceEnds {
  /** Gives up if the effort is too little. */
  prove(move: PriceMove, work: Work): void;
  extentOf(move: PriceMove): Extent;
}

const UNKNOWN: Extent = { proven: 0, open: false, atMost: Infinity };

/** A rival can gain in ratio with any count of the security, so each end is a search among all portfolios. */
function ratioEnds(profits: Profits, holding: ProfitLine, slack: number): PriceEnds {
  const searchAlong = endSearches(profits, slack);
  const extents = new Map<PriceMove, Extent>();
  return {
    prove(move, work) {
      const extent = extentOf(searchAlong(directionOf(profits, move), work), holding);
      extents.set(move, extent);
      if (extent.atMost !== undefined) giveUp();
    },
    extentOf: (move) => extents.get(move) ?? UNKNOWN,
  };
}

class ProfitEnds implements PriceEnds {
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

/** What two searches together know of one end. */
function tighter(one: Extent, other: Extent): Extent {
  if (one.atMost === undefined) return one;
  if (other.atMost === undefined) return other;
  return { proven: Math.max(one.proven, other.proven), open: false, atMost: Math.min(one.atMost, other.atMost) };
}

/** The extent of each move, in the order given. One thread begins, and what it leaves is dealt out in parts. */
function extentsOf(
  moves: readonly PriceMove[],
  newEnds: (work: Work) => PriceEnds,
  request: RangeRequest,
  parts: Parts,
) {
  const { work, tolerance = 0 } = request;
  let done = 0;
  const search = (hand: readonly PriceMove[], share: Work, isOver = () => false) => {
    const ends = newEnds(share);
    inTurn(hand, share, tolerance > 0 ? 0 : SHARING.exactTurn, (move, turn) => {
      if (isOver()) return;
      ends.prove(move, turn);
      work.note({ done: ++done, total: moves.length });
    });
    return moves.map((move) => ends.extentOf(move));
  };
  const before = work.steps;
  let extents = parts.one(() => search(moves, work, () => work.steps > before + PARTS.stepsAlone));
  for (let stepsEach = work.steps - before + 1; ; stepsEach *= 2) {
    const open = moves.filter((_, k) => extents[k].atMost !== undefined);
    work.note({ done: (done = moves.length - open.length), total: moves.length });
    if (open.length === 0) return extents;
    const hands = dealt(open, work.remaining, stepsEach);
    for (const found of parts.each(hands, work.remaining, search))
      extents = extents.map((extent, k) => tighter(extent, found?.[k] ?? UNKNOWN));
    if (hands.length === 1) return extents;
  }
}

/**
 * The optimal lots, and for each security the future prices at which they stay optimal, or within the tolerance, while
 * the others stand. What `earlier` has decided is not sought again.
 */
export function priceRanges(
  problem: Problem,
  request: RangeRequest & { readonly earlier?: PriceRanges; readonly plan?: PartsPlan },
): Analysis<PriceRanges> {
  const { work, earlier } = request;
  const parts = new Parts(work, request.plan);
  return withinEffort(() => {
    work.note({ done: 0, total: 2 * problem.prices.length });
    const lots = earlier?.lots ?? parts.one(() => lotsToAnalyse(problem, request));
    if (!lots) return { status: "infeasible", problem };
    const profits = new Profits(problem);
    const [holding, slack] = [profits.lineOf(lots), slackOf(problem, request)];
    const newEnds = (share: Work) =>
      seeksRatio(problem) ? ratioEnds(profits, holding, slack) : new ProfitEnds(profits, holding, slack, share);
    // The securities held come first, as their ranges are the ones to have if effort runs out.
    const moves = [...lots.keys()]
      .sort((a, b) => Math.sign(lots[b]) - Math.sign(lots[a]))
      .flatMap((security) => SIGNS.map((sign) => ({ security, sign })))
      .filter(({ security, sign }) => !earlier || !isDecided(earlier.ranges[security], sign));
    const sides: Record<Sign, Extent[]> = { [1]: [], [-1]: [] };
    extentsOf(moves, newEnds, request, parts).forEach(
      (extent, k) => (sides[moves[k].sign][moves[k].security] = extent),
    );
    const ranges = Array.from(problem.futurePrices, (price, i) => {
      const place = (move: number) =>
        move === 0 ? price : nearbyDecimal(price + move, Math.abs(price) + Math.abs(move));
      return withDecidedEnds(spanOf(sides[-1][i] ?? UNKNOWN, sides[1][i] ?? UNKNOWN, place), earlier?.ranges[i]);
    });
    return { status: "complete", lots, ranges };
  });
}
