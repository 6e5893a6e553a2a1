// Finds the first ε at which a holding stops having the best Sharpe ratio, exactly or within a tolerance.
//
// Risk does not depend on the forecasts, so each ratio is a line in ε: (excess + ε × slope) / deviation. The best ratio
// is then convex in ε, and Newton's method finds the end as it does for profit. A profit floor complicates this: a
// rival counts only while it is both ahead and above the floor, which may be over before the end that Newton tries.
import { figuresOf } from "../../model/figures";
import type { LinearForm } from "../../model/forms";
import { dot, hasFees, magnitude } from "../../model/money";
import { relativeGap } from "../../model/outcome";
import type { Lots, Problem } from "../../model/problem";
import type { Work } from "../../model/work";
import { charge, giveUp } from "../effort";
import { isClearlyLess, leadOver, nearbyDecimal, type ProfitLine, type Profits } from "../profitLines";
import { Restriction } from "../restriction";
import { NEAR_OPTIMAL, RATIO, TOLERANCES } from "../settings";
import { lotBounds, solveWithin } from "../subsolve";
import { type End, type EndSearch, pricesAt, ProfitRay } from "./profitRay";

/** value + ε × rise. */
interface Line {
  readonly value: number;
  readonly rise: number;
}

/** A portfolio's profit beyond the interest on cash, and its standard deviation, both in money. */
interface Rated extends Line {
  readonly holding?: ProfitLine;
  readonly deviation: number;
}

/** Where no portfolio counts, any ratio above 0 takes over. */
const NOTHING: Rated = { value: 0, rise: 0, deviation: 1 };

/** Asks for the best ratio at one ε among the portfolios that keep some floors. */
interface Probe {
  readonly at: number;
  readonly floors?: readonly LinearForm[];
}

const zeroOf = ({ value, rise }: Line) => nearbyDecimal(-value / rise);
const valueAt = ({ value, rise }: Line, at: number) => (at === Infinity ? rise : value + at * rise);

/** Lots in the same proportions have the same ratio, but for the rounding of their deviations. */
const difference = (left: number, right: number) =>
  Math.abs(left - right) <= TOLERANCES.ratioTie * Math.abs(right) ? 0 : left - right;

/** Above 0 where the rival's ratio is the higher, with `slack` added to the holding's excess. Either may be riskless. */
const leadOf = (rival: Rated, own: Rated, slack: number): Line => ({
  value: difference(rival.value * own.deviation, (own.value + slack) * rival.deviation),
  rise: difference(rival.rise * own.deviation, own.rise * rival.deviation),
});

/** The standard deviation in money. */
export function deviationOf(problem: Problem, lots: Lots): number {
  const { risk = 0, capital } = figuresOf({ ...problem, scenarios: undefined }, lots);
  return risk * capital;
}

export class RatioSearch implements EndSearch {
  readonly safe = 0;
  latestEnd = Infinity;
  private readonly ray: ProfitRay;
  private own = NOTHING;
  private start = 0;
  private end: End = { at: Infinity, open: false };
  private readonly rivals: Rated[] = [];

  constructor(
    private readonly profits: Profits,
    private readonly direction: Float64Array,
    private readonly slack: number,
    private readonly work: Work,
  ) {
    this.ray = new ProfitRay(profits, direction);
  }

  endOf(holding: ProfitLine | undefined, start: number, stop: number): End {
    this.own = holding ? this.rated(holding) : NOTHING;
    this.start = start;
    this.moveEnd({ at: Math.min(stop, this.fallOf(this.own)), open: false });
    charge(this.work, this.rivals.length * (100 + 5 * this.direction.length));
    for (const rival of this.rivals) this.offer(rival);
    while (this.end.at > start && (this.guess() || this.refute(start, this.end.at)));
    return this.end;
  }

  optimumAfterFall(holding: ProfitLine, at: number): ProfitLine | undefined {
    const fallen = this.rated(holding);
    const size = Math.abs(at) + Math.max(magnitude(this.profits.gains, holding.lots), fallen.deviation) / -fallen.rise;
    for (let step = TOLERANCES.ratioTie * size; ; step *= 4) {
      const probe = { at: at + step, floors: this.profits.floor && [this.floorAt(at + step, 0)] };
      const rough = this.bestFor(probe, RATIO.roughGap);
      const next = rough && this.bestFor(probe, this.gapFor(rough, probe.at), rough);
      if (!next || isClearlyLess(at, this.fallOf(next))) return next?.holding;
    }
  }

  /** A Newton step among the few securities that the holding and its rivals use, which is quick but proves nothing. */
  private guess(): boolean {
    const { own, end, direction, work } = this;
    if (!own.holding || this.profits.floor) return false;
    const known = [own, ...this.rivals].flatMap(({ holding }) => (holding ? [holding.lots] : []));
    const movesAlone = direction.filter(Boolean).length === 1;
    const isWanted = (i: number) => known.some((lots) => lots[i] > 0) || (movesAlone && direction[i] !== 0);
    const kernel = new Restriction(this.problemAt(end.at), isWanted, work);
    if (kernel.size > RATIO.kernelShare * direction.length) return false;
    const gap = end.at === Infinity ? RATIO.roughGap : this.gapFor(own, end.at);
    const lots = kernel.bestByGoal((end.successor ?? own.holding).lots, gap, NEAR_OPTIMAL.kernelSteps);
    const rival = lots && this.met(lots);
    return rival !== undefined && this.isAhead(rival, end.at) && this.offer(rival);
  }

  /**
   * Moves the end if some rival takes over between two values of ε, or else proves that none does. Such a rival is ahead
   * at one of the two, and above the floor at one. If those turn out not to overlap, the stretch is split between them.
   */
  private refute(from: number, to: number): boolean {
    for (const probe of this.probes(from, to)) {
      const rival = this.aheadFor(probe);
      if (!rival) continue;
      if (this.offer(rival)) return true;
      const [ahead, above] = this.conditionsOf(rival);
      const between = above ? (zeroOf(ahead) + zeroOf(above)) / 2 : NaN;
      if (between > from && between < to) return this.refute(from, between) || this.refute(between, to);
    }
    return false;
  }

  /** A portfolio that only touches the floor at one end must not hide the others, unless it lies on it throughout. */
  private probes(from: number, to: number): Probe[] {
    if (!this.profits.floor) return [{ at: to }];
    const clear = (at: number) => [this.floorAt(at, TOLERANCES.floorClearance)];
    const choices = [clear(to), clear(from), [this.floorAt(from, 0), this.floorAt(to, 0)]];
    return [to, from].flatMap((at) => choices.map((floors) => ({ at, floors })));
  }

  /** Undefined if it is proven that nothing leads by more than the slack. Any ratio above 0 leads `NOTHING`. */
  private aheadFor(probe: Probe): Rated | undefined {
    const { own } = this;
    const gap = own.holding ? this.gapFor(own, probe.at) : RATIO.roughGap;
    for (const each of probe.at === Infinity && own.holding ? [RATIO.roughGap, gap] : [gap]) {
      const best = this.bestFor(probe, each, own);
      if (!best || this.isAhead(best, probe.at)) return best;
    }
    return undefined;
  }

  private isAhead(rival: Rated, at: number): boolean {
    const lead = leadOf(rival, this.own, (1 - RATIO.margin) * this.ownSlack);
    if (at === Infinity || lead.rise === 0) return valueAt(lead, at) > 0;
    return lead.rise > 0 ? isClearlyLess(zeroOf(lead), at) : isClearlyLess(at, zeroOf(lead));
  }

  /** The gap at which a solve is exact to the margin, where the best ratio is within the slack of these lots' own. */
  private gapFor(rated: Rated, at: number): number {
    if (this.slack === 0 || at === Infinity) return 0;
    return (RATIO.margin * this.slack) / (Math.max(0, valueAt(rated, at)) + this.slack);
  }

  private bestFor({ at, floors }: Probe, gap: number, start?: Rated): Rated | undefined {
    const starts = [this.end.successor, start?.holding].flatMap((line) => (line ? [line.lots] : []));
    const outcome = solveWithin(this.problemAt(at), { work: this.work, gap, starts, nonNegative: floors }, Infinity);
    if (outcome.status === "infeasible") return undefined;
    if (outcome.status === "unknown") return giveUp();
    const best = this.met(outcome.lots);
    if (outcome.status === "optimal" || relativeGap(outcome.value, outcome.bound) <= gap + TOLERANCES.riskTie)
      return best;
    this.offer(best);
    return giveUp();
  }

  /** At infinity only the slopes count. Fees must stay for the budget's sake, so the slopes are made to dwarf them. */
  private problemAt(at: number): Problem {
    const { direction } = this;
    const problem = { ...this.profits.problem, minProfit: undefined };
    if (at < Infinity) return pricesAt(problem, direction, at);
    const { prices } = problem;
    const doubling = direction.reduce((most, move, i) => Math.max(most, move && prices[i] / Math.abs(move)), 0);
    const level = { ...problem, futurePrices: prices, riskFree: undefined };
    return pricesAt(level, direction, doubling * (hasFees(problem) ? RATIO.beyondFees : 1));
  }

  /** Profit less the floor, and less a share of the most that its terms can come to. */
  private floorAt(at: number, clearance: number): LinearForm {
    const { problem, floor, gains, zero } = this.profits;
    const scale = at === Infinity ? 0 : 1;
    const perLot = at === Infinity ? this.ray.slopes : gains.map((gain, i) => gain + at * this.ray.slopes[i]);
    const constant = -dot(perLot, zero.lots) - scale * (floor?.offset ?? 0);
    const size = magnitude(perLot, lotBounds(problem).most) + Math.abs(constant);
    return { ...this.profits.objective(perLot, scale), constant: constant - clearance * size };
  }

  /** The rival counts where the first is above 0 and the second, if there is a floor, is not below. */
  private conditionsOf(rival: Rated): [ahead: Line, above?: Line] {
    return [leadOf(rival, this.own, NEAR_OPTIMAL.leadAtEnd * this.ownSlack), this.aboveFloor(rival)];
  }

  /** Says whether the rival takes over before the end that was known. */
  private offer(rival: Rated): boolean {
    const [ahead, above] = this.conditionsOf(rival);
    if ((ahead.rise === 0 && ahead.value <= 0) || (above?.rise === 0 && above.value < 0)) return false;
    const lines = above ? [ahead, above] : [ahead];
    const [passes, reaches = -Infinity] = lines.map((line) => (line.rise > 0 ? zeroOf(line) : -Infinity));
    const at = Math.max(this.start, passes, reaches);
    const until = Math.min(this.end.at, ...lines.filter(({ rise }) => rise < 0).map(zeroOf));
    if (!isClearlyLess(at, until)) return false;
    this.moveEnd({ at, open: isClearlyLess(Math.max(this.start, passes), reaches), successor: rival.holding });
    return true;
  }

  private moveEnd(end: End): void {
    this.latestEnd = isClearlyLess(this.start, end.at) ? end.at : this.start;
    this.end = { ...end, at: this.latestEnd };
  }

  /** Where the portfolio's own ratio reaches 0, or its profit the floor. */
  private fallOf(rated: Rated): number {
    const above = this.aboveFloor(rated);
    return rated.rise < 0 ? Math.min(zeroOf(rated), above ? zeroOf(above) : Infinity) : Infinity;
  }

  private aboveFloor({ holding, rise }: Rated): Line | undefined {
    const { gains, floor } = this.profits;
    return holding && floor && { value: leadOver(gains, holding, floor), rise };
  }

  private get ownSlack(): number {
    return this.own.holding ? this.slack : 0;
  }

  private met(lots: Lots): Rated {
    const rival = this.rated(this.profits.lineOf(lots));
    this.rivals.push(rival);
    return rival;
  }

  private rated(holding: ProfitLine): Rated {
    const { problem, gains, zero } = this.profits;
    const cash = { lots: zero.lots, offset: 0 };
    const deviation = deviationOf(problem, holding.lots);
    return { holding, value: leadOver(gains, holding, cash), rise: this.ray.rise(holding, cash), deviation };
  }
}
