// PATH: the optimal lots for every ε, found by going from one breakpoint to the next on each side of the start.
import type { Problem } from "../../model/problem";
import type { Analysis, Holding, Path, Piece } from "../../results/analysis";
import { finishes, withinEffort } from "../effort";
import { leadOver, type ProfitLine, Profits, roundedDifference } from "../profitLines";
import { type End, type EndSearch, pricesAt, ProfitRay, type Sign, SIGNS } from "./profitRay";
import { endSearches, lotsToAnalyse, type RangeRequest, slackOf } from "./range";

export interface PathRequest extends RangeRequest {
  readonly from?: number;
  readonly to?: number;
  /** Most pieces. Those nearest to ε = 0 are kept. */
  readonly limit: number;
  /** A path that effort cut short, to go on from. */
  readonly earlier?: Pick<Path, "origin" | "pieces">;
}

/** A piece as one search sees it, with ε rising. */
interface Segment {
  readonly holding?: ProfitLine;
  readonly start: number;
  readonly startOpen: boolean;
  readonly end: End;
}

/** The pieces on one side of the starting point, found one at a time so that a cut path costs only its rows. */
class HalfPath {
  /** Until `complete` has run, the last segment may go further than it says. */
  private isLastProven = false;

  constructor(
    private readonly search: EndSearch,
    readonly segments: Segment[],
    private readonly stop: number,
  ) {}

  get end(): End {
    return this.last.end;
  }

  get finished(): boolean {
    return this.isLastProven && this.isFinal(this.end);
  }

  complete(): void {
    const { holding, start } = this.last;
    this.segments[this.segments.length - 1] = { ...this.last, end: this.search.endOf(holding, start, this.stop) };
    this.isLastProven = true;
  }

  extend(): void {
    let { holding, end } = this.last;
    const start = end.at;
    const startOpen = !end.successor;
    // Where several lines meet, those between the flattest and the steepest get no piece.
    do {
      holding = end.successor ?? (holding && this.search.optimumAfterFall(holding, start));
      end = this.search.endOf(holding, start, this.stop);
    } while (end.at === start && !this.isFinal(end));
    this.segments.push({ holding, start, startOpen, end });
  }

  private get last(): Segment {
    return this.segments[this.segments.length - 1];
  }

  private isFinal({ at, open }: End): boolean {
    return at >= this.stop && !open;
  }
}

function piecesOf({ profits, slopes }: ProfitRay, below: HalfPath, above: HalfPath): Piece[] {
  const { gains, zero } = profits;
  const describe = (line?: ProfitLine): Holding | undefined =>
    line && {
      lots: line.lots,
      profit: leadOver(gains, line, zero),
      slope: roundedDifference(slopes, line.lots, zero.lots),
    };
  const [lowerHalf, ...lower] = below.segments.map(({ holding, start, startOpen, end }): Piece => {
    return { from: 0 - end.at, to: 0 - start, fromOpen: end.open, toOpen: startOpen, holding: describe(holding) };
  });
  const [upperHalf, ...upper] = above.segments.map(({ holding, start, startOpen, end }): Piece => {
    return { from: start, to: end.at, fromOpen: startOpen, toOpen: end.open, holding: describe(holding) };
  });
  return [...lower.reverse(), { ...upperHalf, from: lowerHalf.from, fromOpen: lowerHalf.fromOpen }, ...upper];
}

/** The inverse of `piecesOf` for one side. `pieces` run outwards from the one that holds `start`. */
function segmentsOf(profits: Profits, pieces: readonly Piece[], start: number, sign: Sign): Segment[] {
  return pieces.map(({ from, to, fromOpen, toOpen, holding }, k) => ({
    holding: holding && profits.lineOf(holding.lots),
    start: sign * (k === 0 ? start : sign > 0 ? from : to) + 0,
    startOpen: k > 0 && (sign > 0 ? fromOpen : toOpen),
    end: sign > 0 ? { at: to, open: toOpen } : { at: 0 - from, open: fromOpen },
  }));
}

/** The path at one point. */
function firstPiece(atStart: Problem, start: number, request: RangeRequest): Piece {
  const lots = lotsToAnalyse(atStart, request);
  return { from: start, to: start, fromOpen: false, toOpen: false, holding: lots && { lots, profit: 0, slope: 0 } };
}

/** The optimal lots, or lots within the tolerance, for every ε from `from` to `to`, as future prices move by ε × direction. */
export function stabilityPath(problem: Problem, direction: Float64Array, request: PathRequest): Analysis<Path> {
  const { work, from = -Infinity, to = Infinity, limit, earlier } = request;
  return withinEffort(() => {
    work.note({ done: 0 });
    const start = Math.min(Math.max(0, from), to);
    const atStart = pricesAt(problem, direction, start);
    const { origin, pieces } = earlier ?? { origin: 0, pieces: [firstPiece(atStart, start, request)] };
    const profits = new Profits(problem);
    const searchAlong = endSearches(profits, slackOf(problem, request));
    const [below, above] = SIGNS.map((sign) => {
      const moves = direction.map((move) => sign * move);
      const known = sign > 0 ? pieces.slice(origin) : pieces.slice(0, origin + 1).reverse();
      const segments = segmentsOf(profits, known, start, sign);
      return new HalfPath(searchAlong(moves, work), segments, sign > 0 ? to : 0 - from);
    });
    const isWhole = () => below.finished && above.finished;
    const wasEnough = finishes(() => {
      below.complete();
      above.complete();
      for (let done = pieces.length; done < limit && !isWhole(); done++) {
        work.note({ done });
        const isAboveNearer = above.end.at - start <= below.end.at + start;
        (below.finished || (!above.finished && isAboveNearer) ? above : below).extend();
      }
    });
    const found = piecesOf(new ProfitRay(profits, direction), below, above);
    if (isWhole() && found.every(({ holding }) => !holding)) return { status: "infeasible", problem: atStart };
    return {
      status: "complete",
      pieces: found,
      origin: below.segments.length - 1,
      cutBelow: !below.finished,
      cutAbove: !above.finished,
      cut: isWhole() ? undefined : wasEnough ? "limit" : "effort",
    };
  });
}
