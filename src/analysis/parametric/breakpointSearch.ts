// Finds the first ε at which a holding stops being optimal, by Newton's method on the best profit, which is convex in ε.
import { isFeasible } from "../../model/limits/check";
import { lotCosts, magnitude } from "../../model/money";
import type { Work } from "../../model/work";
import { charge } from "../effort";
import { cutoffFor, isClearlyLess, type ProfitLine, type Profits } from "../profitLines";
import { TOLERANCES } from "../settings";
import { solveExactly } from "../subsolve";
import { SwapSearch } from "../swapSearch";
import {
  type Crossing,
  type End,
  type EndSearch,
  pricesAt,
  ProfitRay,
  type Shift,
  shiftOf,
  type Subproblem,
  subproblemOf,
} from "./profitRay";

/** Follows the optimum as ε rises, keeping the rivals it meets for the breakpoints further on. */
export class BreakpointSearch implements EndSearch {
  readonly ray: ProfitRay;
  safe = 0;
  latestEnd = Infinity;
  private rivals: ProfitLine[] = [];

  constructor(
    private readonly profits: Profits,
    private readonly direction: Float64Array,
    protected readonly work: Work,
  ) {
    this.ray = new ProfitRay(profits, direction);
  }

  endOf(holding: ProfitLine | undefined, start: number, stop: number): End {
    const last = this.lastFor(holding, stop);
    const subproblem = subproblemOf(this.profits, holding);
    const crossing = subproblem && this.firstCrossing(subproblem, holding, start, last);
    const { at } = crossing && isClearlyLess(crossing.at, last.at) ? crossing : last;
    return {
      at: isClearlyLess(start, at) ? at : start,
      open: Boolean(crossing && subproblem?.reachingCounts),
      successor: crossing?.rival,
    };
  }

  /** It solves where the holding is under the floor by just more than a limit's allowance. */
  optimumAfterFall(holding: ProfitLine, at: number): ProfitLine | undefined {
    const { profits, ray } = this;
    const { problem, gains, floor } = profits;
    if (!floor) return undefined;
    const terms = magnitude(gains, holding.lots) + Math.abs(at) * magnitude(ray.slopes, holding.lots);
    const size = terms - holding.offset + Math.abs(floor.offset) + magnitude(lotCosts(problem), holding.lots) / 100;
    for (let step = (4 * TOLERANCES.profitTie * size) / ray.rise(floor, holding); ; step *= 4) {
      const lots = solveExactly(pricesAt(problem, this.direction, at + step), { work: this.work });
      const next = lots && profits.lineOf(lots);
      const fall = next && ray.crossing(floor, next);
      if (!fall || isClearlyLess(at, fall.at)) return next;
    }
  }

  /** Where the holding falls through the floor, unless the search stops before. */
  protected lastFor(holding: ProfitLine | undefined, stop: number): Shift {
    const { floor } = this.profits;
    const fall = holding && floor && this.ray.crossing(floor, holding);
    return fall && isClearlyLess(fall.at, stop) ? fall : shiftOf(stop);
  }

  /** Newton steps: solve where the earliest known rival crosses, until nothing is ahead of the target there. */
  private firstCrossing(
    subproblem: Subproblem,
    holding: ProfitLine | undefined,
    start: number,
    last: Shift,
  ): Crossing | undefined {
    const { feasibleSet, target, reachingCounts } = subproblem;
    let first: Crossing | undefined;
    this.latestEnd = Math.max(start, last.at);
    const offer = (rival: ProfitLine): boolean => {
      const crossing = this.ray.crossing(rival, target);
      if (!crossing || isClearlyLess(last.at, crossing.at)) return false;
      if (first && !isClearlyLess(crossing.at, first.at)) return false;
      first = crossing;
      this.latestEnd = Math.max(start, crossing.at);
      return true;
    };
    const isSettled = () => first !== undefined && !isClearlyLess(start, first.at);
    const trySwaps = (centre: ProfitLine): void => {
      for (let from: ProfitLine | undefined = centre; from && !isSettled();) {
        const score = this.ray.crossingScore(from, target, (first ?? last).at);
        const lots = new SwapSearch(feasibleSet, from.lots, this.work).best(score);
        const rival: ProfitLine | undefined = lots && this.profits.lineOf(lots);
        from = rival && offer(rival) ? rival : undefined;
      }
    };

    charge(this.work, (reachingCounts ? 300 : 10) * this.rivals.length * target.lots.length);
    this.rivals = this.rivals.filter((rival) => this.ray.rise(rival, target) > 0);
    for (const rival of this.rivals) if (!reachingCounts || isFeasible(feasibleSet, rival.lots)) offer(rival);
    if (holding) trySwaps(holding);
    while (!isSettled()) {
      const shift: Shift = first ?? last;
      const objective = this.ray.objectiveAt(shift);
      const margin = reachingCounts && !first && shift.rise > 0 ? -TOLERANCES.equality : TOLERANCES.profitTie;
      const lots = solveExactly(feasibleSet, {
        work: this.work,
        maximise: [objective],
        mustBeat: cutoffFor(objective, target, margin),
      });
      if (!lots) break;
      const rival = this.profits.lineOf(lots);
      this.rivals.push(rival);
      if (!offer(rival)) break;
      trySwaps(rival);
    }
    return first;
  }
}
