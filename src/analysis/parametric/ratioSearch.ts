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
    /** The securities that rivals have used, in this direction or another. */
    private readonly kernel: Set<number>,
    private readonly work: Work,
  ) {
    this.ray = new ProfitRay(profits, direction);
  }

  endOf(holding: ProfitLine | undefined, start: number, stop: number): End {
    if (!this.setOut(holding, start, stop)) return this.end;
    do this.guess(NEAR_OPTIMAL.kernelSteps);
    while (this.end.at > start && this.refute(start, this.end.at));
    return this.end;
  }

  /** Brings `latestEnd` near the end by a few short searches, and proves nothing. */
  sketch(holding: ProfitLine): void {
    if (this.setOut(holding, 0, Infinity)) this.guess(RATIO.sketchSteps);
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

  /** Puts the end where the rivals met so far have it, and says whether others could come earlier. */
  private setOut(holding: ProfitLine | undefined, start: number, stop: number): boolean {
    this.own = holding ? this.rated(holding) : NOTHING;
    this.start = start;
    this.moveEnd({ at: Math.min(stop, this.fallOf(this.own)), open: false });
    // No rival gains if only prices fall that the holding has no stake in.
    if (this.own.rise === 0 && this.direction.every((move) => move <= 0)) return false;
    charge(this.work, this.rivals.length * (100 + 5 * this.direction.length));
    for (const rival of this.rivals) this.offer(rival);
    return true;
  }

  /** Newton steps among the few securities that the holding and its rivals use, which are quick but prove nothing. */
  private guess(steps: number): void {
    const { own, direction, work } = this;
    if (!own.holding || this.profits.floor) return;
    const movesAlone = direction.filter(Boolean).length === 1;
    for (let isWorthIt = true; isWorthIt && this.end.at > this.start;) {
      const known = [own, ...this.rivals].flatMap(({ holding }) => (holding ? [holding.lots] : []));
      const isWanted = (i: number) =>
        this.kernel.has(i) || known.some((lots) => lots[i] > 0) || (movesAlone && direction[i] !== 0);
      const at = this.likelyEnd();
      const kernel = new Restriction(this.problemAt(at), isWanted, work);
      if (this.slack === 0 && kernel.size > RATIO.kernelShare * direction.length) return;
      const gap = at === Infinity ? RATIO.roughGap : this.gapFor(own, at);
      const lots = kernel.bestByGoal((this.end.successor ?? own.holding).lots, gap, steps);
      const rival = lots && this.met(lots);
      const isFarAhead = rival && this.isAhead(rival, at, RATIO.leadToGoOn);
      isWorthIt = rival !== undefined && this.offer(rival) && isFarAhead === true;
    }
  }

  /**
   * The best ratio leaves the holding's own as a parabola leaves its tangent, so a plain Newton step only halves the
   * distance. Mixtures of the holding and its successor follow that parabola, and with fine lots some rival is near each.
   */
  private likelyEnd(): number {
    const { own, end, slack } = this;
    if (slack === 0 || !own.holding || !end.successor) return end.at;
    const [mine, far] = [own.holding.lots, this.rated(end.successor)];
    const middle = deviationOf(
      this.profits.problem,
      end.successor.lots.map((count, i) => (count + mine[i]) / 2),
    );
    let earliest = end.at;
    for (let share = 1; share > RATIO.leastMixture; share *= RATIO.mixtureStep) {
      // The variance is the parabola through its values at both ends and in the middle.
      const variance =
        (1 - share) * (1 - 2 * share) * own.deviation * own.deviation +
        4 * share * (1 - share) * middle * middle +
        share * (2 * share - 1) * far.deviation * far.deviation;
      const between = (from: number, to: number) => from + share * (to - from);
      const mixture = {
        value: between(own.value, far.value),
        rise: between(own.rise, far.rise),
        deviation: Math.sqrt(variance),
      };
      const lead = leadOf(mixture, own, slack);
      if (lead.rise > 0 && zeroOf(lead) > this.start) earliest = Math.min(earliest, zeroOf(lead));
    }
    return earliest;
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
      const best = this.bestFor(probe, each, own, this.ceilingAt(probe.at));
      if (!best || this.isAhead(best, probe.at)) return best;
    }
    return undefined;
  }

  /** With a slack, the ratio that no rival may pass. The proof then needs no lots that come close to it. */
  private ceilingAt(at: number): number | undefined {
    const { own, ownSlack } = this;
    return ownSlack > 0 && own.deviation > 0 && at < Infinity
      ? (valueAt(own, at) + ownSlack) / own.deviation
      : undefined;
  }

  private isAhead(rival: Rated, at: number, share = 1 - RATIO.margin): boolean {
    const lead = leadOf(rival, this.own, share * this.ownSlack);
    if (at === Infinity || lead.rise === 0) return valueAt(lead, at) > 0;
    return lead.rise > 0 ? isClearlyLess(zeroOf(lead), at) : isClearlyLess(at, zeroOf(lead));
  }

  /** The gap at which a solve is exact to the margin, where the best ratio is within the slack of these lots' own. */
  private gapFor(rated: Rated, at: number): number {
    if (this.slack === 0 || at === Infinity) return 0;
    return (RATIO.margin * this.slack) / (Math.max(0, valueAt(rated, at)) + this.slack);
  }

  private bestFor({ at, floors }: Probe, gap: number, start?: Rated, mustBeat?: number): Rated | undefined {
    const starts = [this.end.successor, start?.holding].flatMap((line) => (line ? [line.lots] : []));
    const outcome = solveWithin(
      this.problemAt(at),
      { work: this.work, gap, starts, mustBeat, nonNegative: floors },
      Infinity,
    );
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
    lots.forEach((count, i) => count > 0 && this.direction[i] === 0 && this.kernel.add(i));
    return rival;
  }

  private rated(holding: ProfitLine): Rated {
    const { problem, gains, zero } = this.profits;
    const cash = { lots: zero.lots, offset: 0 };
    const deviation = deviationOf(problem, holding.lots);
    return { holding, value: leadOver(gains, holding, cash), rise: this.ray.rise(holding, cash), deviation };
  }
}
