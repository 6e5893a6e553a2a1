// What all searches between low and high prices share: the box of gains, scenarios drawn from it, and ways to split
// the bounds on lots.
import { profitForm } from "../../model/forms";
import type { Lots, Problem } from "../../model/problem";
import type { Work } from "../../model/work";
import type { Bounds, Box } from "../../results/analysis";
import { seededRandom } from "../../solver/heuristics/random";
import { charge, finishes } from "../effort";
import { cutoffFor, leadOver, type ProfitLine, Profits, roundedSum, type ScaledProfit } from "../profitLines";
import { CANDIDATES } from "../settings";
import { lotBounds, solveExactly, withEntry, withinBounds, withoutFloor } from "../subsolve";

export const keyOf = (lots: Lots): string => lots.join();

/**
 * A price box as each lot's lowest and highest gain. A scenario is a gain for each lot within it.
 * A profit floor never changes which portfolio is best, only whether it counts, so `feasibleSet` is without it.
 */
export class GainBox {
  readonly feasibleSet: Problem;
  readonly profits: Profits;
  readonly low: Float64Array;
  readonly high: Float64Array;
  readonly middle: Float64Array;
  readonly bounds: Bounds;

  constructor(
    problem: Problem,
    box: Box,
    public work: Work,
  ) {
    const futurePrices = box.low.map((price, i) => (price + box.high[i]) / 2);
    this.feasibleSet = { ...withoutFloor(problem), futurePrices };
    this.profits = new Profits(problem);
    this.low = profitForm(problem, box.low).perLot;
    this.high = profitForm(problem, box.high).perLot;
    this.middle = profitForm(problem, futurePrices).perLot;
    this.bounds = lotBounds(problem);
  }

  /** Runs a task on a share of the effort, and says whether that was enough. */
  attempt(steps: number, task: () => void): boolean {
    const { work } = this;
    this.work = work.inner(steps);
    const finished = finishes(task);
    this.work = work;
    return finished;
  }

  /** Whether some security can be held in more than two amounts. */
  get hasCounts(): boolean {
    return this.bounds.most.some((count, i) => count > this.bounds.fewest[i] + 1);
  }

  within(bounds: Bounds): Problem {
    return withinBounds(this.feasibleSet, bounds);
  }

  /** The best portfolio in a scenario; given `toBeat`, only if it is better than that. */
  bestAt(scenario: Float64Array, toBeat?: ProfitLine, bounds = this.bounds): ProfitLine | undefined {
    const form = this.profits.objective(scenario);
    const mustBeat = toBeat && cutoffFor(form, toBeat);
    const lots = solveExactly(this.within(bounds), { work: this.work, maximise: [form], mustBeat });
    const best = lots && this.profits.lineOf(lots);
    return best && toBeat && leadOver(scenario, best, toBeat) <= 0 ? undefined : best;
  }

  profitRange(line: ProfitLine): { worstProfit: number; bestProfit: number } {
    const { zero } = this.profits;
    return { worstProfit: leadOver(this.low, line, zero), bestProfit: leadOver(this.high, line, zero) };
  }

  /** The most by which `line` beats `other` anywhere in the box; negative if it always loses. */
  greatestLead({ lots, offset }: ProfitLine, other: ProfitLine): number {
    let total = offset - other.offset;
    let size = total === 0 ? 0 : Math.abs(offset) + Math.abs(other.offset);
    for (let i = 0; i < lots.length; i++) {
      const more = lots[i] - other.lots[i];
      if (more === 0) continue;
      const term = more * (more > 0 ? this.high[i] : this.low[i]);
      total += term;
      size += Math.abs(term);
    }
    return roundedSum(total, size);
  }

  /**
   * The concave envelope, within bounds, of a portfolio's greatest lead over `other`. The lead is convex, with a kink
   * at the other's lots, so the envelope is exact but for securities with the kink inside the bounds, where it is the
   * secant.
   */
  leadEnvelope(other: ProfitLine, { fewest, most }: Bounds): Required<ScaledProfit> {
    let constant = -other.offset;
    const perLot = other.lots.map((kink, i) => {
      if (kink <= fewest[i] || kink >= most[i]) {
        const gain = kink <= fewest[i] ? this.high[i] : this.low[i];
        constant -= gain * kink;
        return gain;
      }
      const secant = (this.high[i] * (most[i] - kink) + this.low[i] * (kink - fewest[i])) / (most[i] - fewest[i]);
      constant += this.low[i] * (fewest[i] - kink) - secant * fewest[i];
      return secant;
    });
    return { ...this.profits.objective(perLot), constant };
  }

  /** The scenario that suits `lots` best against every portfolio at once, with `inner` where there is no such gain. */
  bestCaseFor(lots: Lots, inner: Float64Array, { fewest, most } = this.bounds): Float64Array {
    return lots.map((count, i) => (count >= most[i] ? this.high[i] : count <= fewest[i] ? this.low[i] : inner[i]));
  }

  /** The scenario in which `rival` leads `lots` by most, leaning the rival's way where they agree. */
  worstCaseFor(lots: Lots, rival: Lots): Float64Array {
    const agreed = this.bestCaseFor(rival, this.middle);
    return rival.map((count, i) => (count > lots[i] ? this.high[i] : count < lots[i] ? this.low[i] : agreed[i]));
  }
}

/** Scenarios from a fixed sequence of random numbers, so that the same cells give the same list. */
export class Scenarios {
  private readonly draw = seededRandom(1);

  constructor(private readonly box: GainBox) {}

  /** A scenario up to `radius` of the way from the middle of the box to a corner. */
  next(radius: number): Float64Array {
    const { low, middle, high } = this.box;
    // Tilting whole scenarios up or down moves the price of the budget, which independent draws would not.
    const tilt = 0.5 + (this.draw() - 0.5) * radius;
    const staysInside = this.draw() < CANDIDATES.interiorShare;
    return middle.map((gain, i) => {
      const end = this.draw() < tilt ? high[i] : low[i];
      const share = Math.min(1, radius) * (staysInside ? this.draw() : 1);
      return share === 1 ? end : gain + share * (end - gain);
    });
  }
}

export function contains({ fewest, most }: Bounds, lots: Lots): boolean {
  for (let i = 0; i < lots.length; i++) if (lots[i] < fewest[i] || lots[i] > most[i]) return false;
  return true;
}

/** The portfolios with up to `lastBelow` lots of a security, and those with more. */
export function split<Node extends Bounds>(node: Node, security: number, lastBelow: number): Node[] {
  return [
    { ...node, most: withEntry(node.most, security, lastBelow) },
    { ...node, fewest: withEntry(node.fewest, security, lastBelow + 1) },
  ];
}

/** The split that parts the portfolios most evenly, by each security's weight. Undefined if none parts them. */
export function separate<Node extends Bounds>(
  node: Node,
  portfolios: readonly Lots[],
  weightOf: (security: number) => number,
  work: Work,
): Node[] | undefined {
  let best = { security: 0, lastBelow: 0, score: 0 };
  charge(work, 10 * portfolios.length * node.most.length);
  node.most.forEach((most, security) => {
    const fewest = node.fewest[security];
    if (most === fewest || portfolios.length < 2) return;
    const mean = portfolios.reduce((sum, lots) => sum + lots[security], 0) / portfolios.length;
    const lastBelow = Math.max(fewest, Math.min(most - 1, Math.floor(mean)));
    const below = portfolios.filter((lots) => lots[security] <= lastBelow).length;
    const score = weightOf(security) * Math.min(below, portfolios.length - below);
    if (score > best.score) best = { security, lastBelow, score };
  });
  return best.score > 0 ? split(node, best.security, best.lastBelow) : undefined;
}
