// RANGES: the two ends of every security's range, with the effort and the threads shared among them.
import type { Lots, Problem } from "../../model/problem";
import type { Work } from "../../model/work";
import type { Analysis, ProvenSpan } from "../../results/analysis";
import type { PartsPlan } from "../../results/parts";
import { inTurn, withinEffort } from "../effort";
import { dealt, Parts } from "../parts";
import { nearbyDecimal, Profits } from "../profitLines";
import { PARTS } from "../settings";
import { type PriceEnds, priceEnds, type PriceMove, UNKNOWN } from "./priceEnds";
import { type Sign, SIGNS } from "./profitRay";
import {
  type Extent,
  isDecided,
  lotsToAnalyse,
  type RangeRequest,
  seeksRatio,
  slackOf,
  spanOf,
  withDecidedEnds,
} from "./range";

interface PriceRanges {
  readonly lots: Lots;
  readonly ranges: readonly ProvenSpan[];
}

/** What two searches together know of one end. */
function tighter(one: Extent, other: Extent): Extent {
  if (one.atMost === undefined) return one;
  if (other.atMost === undefined) return other;
  return { proven: Math.max(one.proven, other.proven), open: false, atMost: Math.min(one.atMost, other.atMost) };
}

/** The ends of some moves. One thread begins, and what it leaves is dealt out in parts. */
class MoveExtents {
  private extents: Extent[];
  private done = 0;

  constructor(
    private readonly moves: readonly PriceMove[],
    private readonly newEnds: (work: Work) => PriceEnds,
    private readonly request: RangeRequest,
    private readonly parts: Parts,
  ) {
    this.extents = moves.map(() => UNKNOWN);
  }

  /** One for each move. Those `toSketch` are bounded before any part is spent on proofs. */
  find(toSketch: (move: PriceMove) => boolean): Extent[] {
    const { work } = this.request;
    const before = work.steps;
    this.takeIn([this.parts.one(() => this.prove(this.moves, work, () => work.steps > before + PARTS.stepsAlone))]);
    let stepsEach = work.steps - before + 1;
    const sketched = this.open.filter(toSketch);
    if (sketched.length > 0) this.share(dealt(sketched, Infinity, 1), (hand, share) => this.sketch(hand, share));
    for (let isLast = false; !isLast && this.open.length > 0; stepsEach *= 2) {
      const hands = dealt(this.open, work.remaining, stepsEach);
      this.share(hands, (hand, share) => this.prove(hand, share));
      isLast = hands.length === 1;
    }
    return this.extents;
  }

  private get open(): PriceMove[] {
    return this.moves.filter((_, k) => this.extents[k].atMost !== undefined);
  }

  private prove(hand: readonly PriceMove[], share: Work, isOver = () => false): Extent[] {
    const { work } = this.request;
    const ends = this.newEnds(share);
    inTurn(hand, share, ends.leastShare, (move, turn) => {
      if (isOver()) return;
      ends.prove(move, turn);
      work.note({ done: ++this.done, total: this.moves.length });
    });
    return this.moves.map((move) => ends.extentOf(move));
  }

  private sketch(hand: readonly PriceMove[], share: Work): Extent[] {
    const ends = this.newEnds(share);
    for (const move of hand) ends.sketch?.(move, share);
    return this.moves.map((move) => ends.extentOf(move));
  }

  private share(hands: readonly PriceMove[][], task: (hand: PriceMove[], work: Work) => Extent[]): void {
    this.takeIn(this.parts.each(hands, this.request.work.remaining, task));
  }

  private takeIn(findings: readonly (Extent[] | undefined)[]): void {
    for (const found of findings) this.extents = this.extents.map((known, k) => tighter(known, found?.[k] ?? UNKNOWN));
    this.done = this.moves.length - this.open.length;
    this.request.work.note({ done: this.done, total: this.moves.length });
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
    const newEnds = (share: Work) => priceEnds(profits, holding, slack, share);
    // The securities held come first, as their ranges are the ones to have if effort runs out. The others are sorted by
    // side, since one side takes no work and the hands should be even.
    const [held, others] = [true, false].map((isHeld) => [...lots.keys()].filter((i) => lots[i] > 0 === isHeld));
    const moves = held
      .flatMap((security) => SIGNS.map((sign) => ({ security, sign })))
      .concat(SIGNS.flatMap((sign) => others.map((security) => ({ security, sign }))))
      .filter(({ security, sign }) => !earlier || !isDecided(earlier.ranges[security], sign));
    const sides: Record<Sign, Extent[]> = { [1]: [], [-1]: [] };
    // A bound on how far a holding may fall already tells whether it rests on noise.
    const toSketch = ({ security, sign }: PriceMove) =>
      seeksRatio(problem) && slack > 0 && sign < 0 && lots[security] > 0;
    const extents = new MoveExtents(moves, newEnds, request, parts).find(toSketch);
    moves.forEach(({ security, sign }, k) => (sides[sign][security] = extents[k]));
    const ranges = Array.from(problem.futurePrices, (price, i) => {
      const place = (move: number) =>
        move === 0 ? price : nearbyDecimal(price + move, Math.abs(price) + Math.abs(move));
      return withDecidedEnds(spanOf(sides[-1][i] ?? UNKNOWN, sides[1][i] ?? UNKNOWN, place), earlier?.ranges[i]);
    });
    return { status: "complete", lots, ranges };
  });
}
