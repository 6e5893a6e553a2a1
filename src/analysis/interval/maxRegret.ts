// The maximum regret of given lots: the most by which any portfolio beats them anywhere in a box. It is estimated by
// local search over the corners, and proven by branching.
import { asSum, type LinearForm } from "../../model/forms";
import { magnitude } from "../../model/money";
import type { Lots } from "../../model/problem";
import { distanceFrom } from "../../model/sums";
import type { Bounds } from "../../results/analysis";
import type { SolveRequest } from "../../solver/request";
import { charge } from "../effort";
import { cutoffFor, type ProfitLine, valueOn } from "../profitLines";
import { nearOptimum, Restriction } from "../restriction";
import { REGRET, RESTRICTED, TOLERANCES } from "../settings";
import { relaxWithin, solveExactly, withEntry } from "../subsolve";
import { allowsExchanges } from "./candidateSearch";
import { type GainBox, split } from "./gainBox";

export interface Regret {
  readonly amount: number;
  /** The portfolio that is ahead by that much; the holding itself if none ever is. */
  readonly rival: ProfitLine;
}

export function regretAmong(box: GainBox, holding: ProfitLine, rivals: readonly ProfitLine[]): Regret {
  charge(box.work, rivals.length * (30 + 3.5 * holding.lots.length));
  let worst: Regret = { amount: 0, rival: holding };
  for (const rival of rivals) {
    const amount = box.greatestLead(rival, holding);
    if (amount > worst.amount) worst = { amount, rival };
  }
  return worst;
}

/** The security whose secant overstates the rival's lead most, or −1 if the secants are exact there. */
function loosestSecant(box: GainBox, { fewest, most }: Bounds, holding: ProfitLine, rival: ProfitLine): number {
  let found = -1;
  let largest = 0;
  holding.lots.forEach((kink, i) => {
    if (kink <= fewest[i] || kink >= most[i]) return;
    const [near, far] = [Math.min(kink, rival.lots[i]), Math.max(kink, rival.lots[i])];
    const excess = ((box.high[i] - box.low[i]) * (near - fewest[i]) * (most[i] - far)) / (most[i] - fewest[i]);
    if (excess > largest) [found, largest] = [i, excess];
  });
  return found;
}

function worseOf(box: GainBox, holding: ProfitLine, worst: Regret, rival: ProfitLine): Regret {
  const amount = box.greatestLead(rival, holding);
  return amount > worst.amount ? { amount, rival } : worst;
}

/** The portfolio within bounds whose lead has the highest envelope, unless none can pass `amount`. */
function likeliestRival(box: GainBox, holding: ProfitLine, bounds: Bounds, amount: number): ProfitLine | undefined {
  const { constant, ...form } = box.leadEnvelope(holding, bounds);
  const noise = cutoffFor(form, holding) - valueOn(form, holding);
  const lots = solveExactly(box.within(bounds), {
    work: box.work,
    maximise: [form],
    mustBeat: amount - constant + noise,
  });
  return lots && box.profits.lineOf(lots);
}

/** Alternating maximisation: moves prices the rival's way and solves again, for as long as that adds to its lead. */
function alternate(box: GainBox, holding: ProfitLine, from: Regret, bounds = box.bounds): Regret {
  const rival = box.bestAt(box.worstCaseFor(holding.lots, from.rival.lots), from.rival, bounds);
  const next = rival ? worseOf(box, holding, from, rival) : from;
  return next === from ? from : alternate(box, holding, next, bounds);
}

/** Of two scenarios' regrets, the greater must be so by this share to count. */
const improves = (value: number, than: number) => value > than + (REGRET.approximation / 4) * Math.abs(than);

/**
 * Local search for the corner of the box where a holding falls furthest behind, with fractional lots. A security that
 * is not held is worst at its high price. A move sets one that is held to its other price, and lets the rest follow the
 * rival that results. It starts from the corner that suits `near`, and from the one where all that is held is low.
 */
function worstCorner(box: GainBox, holding: ProfitLine, near: Lots): Float64Array {
  const { low, high, profits, feasibleSet, work } = box;
  const cornerFor = (rival: Float64Array) =>
    holding.lots.map((count, i) => (count > 0 && rival[i] <= count ? low[i] : high[i]));
  const allLow = cornerFor(new Float64Array(low.length));
  const attractive = relaxWithin(feasibleSet, [profits.objective(allLow)], work)?.lots ?? near;
  const isWanted = (i: number) => holding.lots[i] > 0 || near[i] > 0 || attractive[i] > RESTRICTED.leastLots;
  const restriction = new Restriction(feasibleSet, isWanted, work);
  const evaluate = (corner: Float64Array) => {
    const objective = profits.objective(corner);
    const { bound = -Infinity, lots = holding.lots } = restriction.relaxed([objective]) ?? {};
    const next = cornerFor(lots);
    const gained = lots.reduce((total, count, i) => total + (next[i] - corner[i]) * (count - holding.lots[i]), 0);
    return { corner: next, regret: bound - valueOn(objective, holding) + gained };
  };
  const held = [...low.keys()].filter((i) => holding.lots[i] > 0 && low[i] < high[i]);
  const [first, second] = [cornerFor(near), allLow].map((start) => {
    let best = evaluate(start);
    for (let k = 0, vain = 0; vain < held.length; k++, vain++) {
      const i = held[k % held.length];
      const next = evaluate(withEntry(best.corner, i, best.corner[i] === low[i] ? high[i] : low[i]));
      if (improves(next.regret, best.regret)) [best, vain] = [next, 0];
    }
    return best;
  });
  return (second.regret > first.regret ? second : first).corner;
}

/**
 * A bound on a holding's regret from relaxations alone, in a box that is `scale` times as wide. A rival's lead has a kink
 * at each of the holding's counts, and k kinks have 2^k sides. But dealt into m groups, the lead is the mean of m leads
 * that each have only one group's kinks, m times as sharp. The mean of their maxima is about m times the regret.
 */
export function regretBound(box: GainBox, holding: ProfitLine, scale = 1): number {
  const { low, high, bounds, profits, feasibleSet, work } = box;
  const halves = low.map((gain, i) => (scale * (high[i] - gain)) / 2);
  const sides = holding.lots.map((count, i) => (count <= bounds.fewest[i] ? 1 : count >= bounds.most[i] ? -1 : 0));
  const kinks = [...sides.keys()].filter((i) => sides[i] === 0 && halves[i] > 0);
  const groups = Math.max(1, Math.ceil(kinks.length / REGRET.kinksInGroup));
  const nothing = profits.lineOf(new Float64Array(low.length));
  const greatestLead = (gains: Float64Array, [kink, ...rest]: number[]): number => {
    if (kink !== undefined) {
      const moved = (sign: number) => withEntry(gains, kink, gains[kink] + sign * groups * halves[kink]);
      return Math.max(greatestLead(moved(1), rest), greatestLead(moved(-1), rest));
    }
    const profit = profits.objective(gains);
    // A relaxation says nothing of the empty portfolio.
    const most = Math.max(relaxWithin(feasibleSet, [profit], work)?.bound ?? -Infinity, valueOn(profit, nothing));
    return most - valueOn(profit, holding);
  };
  const centre = low.map((gain, i) => (gain + high[i]) / 2 + sides[i] * halves[i]);
  let total = 0;
  for (let group = 0; group < groups; group++)
    total += greatestLead(
      centre,
      kinks.filter((_, k) => k % groups === group),
    );
  // The last relaxation may have been cut short.
  charge(work, 0);
  return total / groups + TOLERANCES.equality * (magnitude(low, holding.lots) + magnitude(high, holding.lots));
}

/**
 * The most by which any portfolio beats a holding in the box. A rival y leads the holding x by at most
 *
 *   Σ middle × (y − x) + Σ half width × |y − x|
 *
 * which is convex in y, with a kink at each of the holding's counts. With 0/1 lots no kink lies inside the bounds, and
 * the maximum is one solve. With lot counts the search must branch on whether the rival holds more or less.
 */
export class MaxRegret {
  /** The regret is at least `worst.amount` and at most this. */
  atMost = Infinity;
  private readonly solverBranches: boolean;

  constructor(
    private readonly box: GainBox,
    readonly holding: ProfitLine,
    public worst: Regret,
  ) {
    const { bounds } = box;
    const kinks = holding.lots.filter((count, i) => count > bounds.fewest[i] && count < bounds.most[i]).length;
    this.solverBranches = kinks > REGRET.mostKinksBySolves && !allowsExchanges(box);
  }

  get isBounded(): boolean {
    return this.atMost < Infinity;
  }

  get isProven(): boolean {
    return this.atMost <= this.worst.amount;
  }

  prove(solverBranches = this.solverBranches): Regret {
    if (this.isProven) return this.worst;
    if (solverBranches) this.proveInSolver();
    else this.proveBySolves();
    this.atMost = this.worst.amount;
    return this.worst;
  }

  /** A few exact solves, which find a regret that the holding does suffer. With 0/1 lots they prove it the greatest. */
  sample(): void {
    const { box, holding } = this;
    const rival = likeliestRival(box, holding, box.bounds, this.worst.amount);
    this.offer(rival?.lots);
    if (!rival || loosestSecant(box, box.bounds, holding, rival) < 0) this.atMost = this.worst.amount;
    else this.worst = alternate(box, holding, this.worst);
  }

  /** Looks briefly for a worse rival, with no proof. */
  estimate(): void {
    const { box, holding } = this;
    if (!this.isBounded) {
      const { bound, lots } = this.nearBest(box.leadEnvelope(holding, box.bounds), -Infinity);
      this.atMost = Math.max(bound, this.worst.amount);
      this.offer(lots);
    }
    const corner = box.profits.objective(worstCorner(box, holding, this.worst.rival.lots));
    this.offer(this.nearBest({ ...corner, constant: -valueOn(corner, holding) }, -Infinity).lots);
    this.refit();
  }

  /** Where a proof may be out of reach, makes sure of a bound that is of some use. */
  tighten(): void {
    if (this.isProven || !this.solverBranches) return;
    this.atMost = Math.max(this.worst.amount, Math.min(this.atMost, regretBound(this.box, this.holding)));
  }

  private proveBySolves(): void {
    const { box, holding } = this;
    const open = [box.bounds];
    for (let bounds = open.pop(); bounds; bounds = open.pop()) {
      const rival = likeliestRival(box, holding, bounds, this.worst.amount);
      if (!rival) continue;
      this.offer(rival.lots);
      const security = loosestSecant(box, bounds, holding, rival);
      if (security < 0) continue;
      const kink = holding.lots[security];
      const [less, more] = split(bounds, security, kink);
      open.push(...(rival.lots[security] > kink ? [less, more] : [more, less]));
    }
  }

  /** A cutoff close under the maximum would have the search count single lots in branches that do not hold it. */
  private proveInSolver(): void {
    const { box, holding } = this;
    for (const margin of REGRET.margins) {
      while (this.offer(solveExactly(box.feasibleSet, this.leadAbove(margin)))) this.refit();
      this.atMost = Math.min(this.atMost, this.worst.amount * (1 + margin) + this.noise);
    }
    do {
      const { lots } = this.worst.rival;
      const most = box.bounds.most.map((count, i) => (lots[i] > 0 ? count : 0));
      this.worst = alternate(box, holding, this.worst, { ...box.bounds, most });
    } while (this.offer(solveExactly(box.feasibleSet, this.leadAbove(0))));
  }

  /** Asks for any rival whose lead passes the worst known by a share. */
  private leadAbove(margin: number): SolveRequest {
    const { box, holding } = this;
    const middle = box.profits.objective(box.low.map((gain, i) => (gain + box.high[i]) / 2));
    const distance = { amount: distanceFrom(holding.lots), weight: box.low.map((gain, i) => (box.high[i] - gain) / 2) };
    const profit = asSum(box.feasibleSet, middle);
    return {
      work: box.work,
      maximise: [{ ...profit, terms: [...profit.terms, distance] }],
      mustBeat: valueOn(middle, holding) + this.worst.amount * (1 + margin) + this.noise,
      firstFound: true,
    };
  }

  private get noise(): number {
    const { low, high } = this.box;
    return TOLERANCES.profitTie * (magnitude(low, this.holding.lots) + magnitude(high, this.holding.lots));
  }

  /** Alternating maximisation, to within the approximation. */
  private refit(): void {
    const { box, holding } = this;
    for (let isBetter = true; isBetter;) {
      const scenario = box.profits.objective(box.worstCaseFor(holding.lots, this.worst.rival.lots));
      const lead = { ...scenario, constant: -valueOn(scenario, holding) };
      isBetter = this.offer(this.nearBest(lead, this.worst.amount * (1 + REGRET.approximation / 2) + this.noise).lots);
    }
  }

  private nearBest(lead: LinearForm, mustBeat: number) {
    const { box, holding, worst } = this;
    const { worstProfit, bestProfit } = box.profitRange(holding);
    const margin = (REGRET.approximation / 4) * (worst.amount || bestProfit - worstProfit);
    return nearOptimum(box.feasibleSet, [lead], { work: box.work, mustBeat, margin, near: worst.rival.lots });
  }

  private offer(lots: Lots | undefined): boolean {
    const before = this.worst;
    if (lots) this.worst = worseOf(this.box, this.holding, before, this.box.profits.lineOf(lots));
    return this.worst !== before;
  }
}
