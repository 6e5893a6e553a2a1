// A tabu search for knapsacks with many limits.
import { dot } from "../../model/money";
import type { Work } from "../../model/work";
import { seededRandom } from "./random";

/** Only the securities with the least reduced costs move. The rest stay as in the relaxation. */
const MOST_IN_CORE = 120;
/** After this many moves the search starts again from a random rounding of the relaxation. */
const MOVES_PER_RUN = 2000;
/**
 * Overusing a limit costs a multiple of its multiplier plus the mean one. A low penalty suits a few limits, and many
 * need a high one to be met at all, so the runs take these multiples in turn.
 */
const PENALTIES = [0.5, 4, 1, 8, 0.25, 2];
/** Portfolios are remembered by a hash of this many bits, and forgotten before a tenth of the hashes are taken. */
const HASH_BITS = 20;
const RUNS_REMEMBERED = 50;

/** Σ perLot × lots ≤ capacity. */
export interface Capacity {
  readonly perLot: Float64Array;
  readonly capacity: number;
  /** Its Lagrange multiplier in the relaxation; 0 or more. */
  readonly multiplier: number;
}

/** A linear problem with its solved relaxation. */
export interface MultiKnapsack {
  readonly limits: readonly Capacity[];
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly relaxedLots: Float64Array;
  /** What one more lot of each security loses against the relaxation. */
  readonly reducedCosts: Float64Array;
}

/**
 * Tabu search for a knapsack with many limits. A portfolio falls short of the relaxation's bound by
 *
 *   Σ reduced cost × (lots − relaxed lots) + Σ multiplier × unused capacity
 *
 * and the search adds a penalty for capacity overused, so that it can cross between feasible portfolios. Each move is
 * the best sale, purchase or swap of one lot that leads to a portfolio not visited before.
 */
export class KnapsackTabu {
  private readonly random = seededRandom(1);
  /** In order of rising reduced cost. One more place, after the last, stands for no trade. */
  private readonly core: number[];
  private readonly costs: Float64Array;
  private readonly keys: Int32Array;
  /** For each place in the core, what a lot uses of each limit. */
  private readonly uses: Float64Array[];
  private readonly multipliers: Float64Array;
  private readonly penalties: Float64Array;
  private readonly visited = new Uint8Array(1 << HASH_BITS);
  private readonly excesses: Float64Array;
  private readonly afterSale: Float64Array;
  private lots: Float64Array;
  private reducedCost = 0;
  private hash = 0;
  private movesLeft = 0;
  private runs = 0;

  constructor(
    private readonly knapsack: MultiKnapsack,
    private readonly work: Work,
  ) {
    const { limits, lower, upper, reducedCosts } = knapsack;
    this.core = [...lower.keys()]
      .filter((i) => lower[i] < upper[i])
      .sort((a, b) => Math.abs(reducedCosts[a]) - Math.abs(reducedCosts[b]))
      .slice(0, MOST_IN_CORE)
      .sort((a, b) => reducedCosts[a] - reducedCosts[b]);
    this.costs = Float64Array.from([...this.core.map((i) => reducedCosts[i]), 0]);
    this.keys = Int32Array.from([...this.core.map(() => this.random() * 0x7fffffff), 0]);
    this.uses = this.core.map((i) => Float64Array.from(limits, ({ perLot }) => perLot[i]));
    this.uses.push(new Float64Array(limits.length));
    this.multipliers = Float64Array.from(limits, ({ multiplier }) => multiplier);
    this.penalties = new Float64Array(limits.length);
    this.excesses = new Float64Array(limits.length);
    this.afterSale = new Float64Array(limits.length);
    this.lots = lower;
  }

  /** The best feasible portfolio met within about `steps`, if it falls short of the bound by less than `gap`. */
  search(gap: number, steps: number): Float64Array | undefined {
    const { work, excesses, multipliers } = this;
    let best: Float64Array | undefined;
    for (const end = work.steps + steps; work.steps < end && !work.exhausted;) {
      if (this.movesLeft-- <= 0 || !this.move()) this.restart();
      if (excesses.some((excess) => excess > 0)) continue;
      const shortfall = excesses.reduce((total, excess, r) => total - multipliers[r] * excess, this.reducedCost);
      if (shortfall < gap) [best, gap] = [this.lots.slice(), shortfall];
    }
    return best;
  }

  private restart(): void {
    const { limits, relaxedLots, reducedCosts, lower, upper } = this.knapsack;
    const lots = relaxedLots.map((count, i) =>
      Math.max(lower[i], Math.min(upper[i], Math.floor(count + this.random()))),
    );
    this.lots = lots;
    limits.forEach(({ perLot, capacity }, r) => (this.excesses[r] = dot(perLot, lots) - capacity));
    this.reducedCost = dot(reducedCosts, lots) - dot(reducedCosts, relaxedLots);
    this.hash = this.core.reduce((hash, i, place) => (hash + Math.imul(lots[i], this.keys[place])) | 0, 0);
    const mean = limits.reduce((sum, { multiplier }) => sum + multiplier, 0) / limits.length;
    const multiple = PENALTIES[this.runs % PENALTIES.length];
    limits.forEach(({ multiplier }, r) => (this.penalties[r] = multiple * (multiplier + mean)));
    if (++this.runs % RUNS_REMEMBERED === 0) this.visited.fill(0);
    this.movesLeft = MOVES_PER_RUN;
    this.work.spend(4 * lots.length * (limits.length + 5));
  }

  /** False if every neighbour has been visited. */
  private move(): boolean {
    const { core, costs, keys, uses, lots, visited, excesses, afterSale, multipliers, penalties } = this;
    const { lower, upper } = this.knapsack;
    const [none, limits] = [core.length, excesses.length];
    const purchases = [none];
    for (let place = 0; place < none; place++) if (lots[core[place]] < upper[core[place]]) purchases.push(place);
    let [least, bestSale, bestPurchase, steps] = [Infinity, none, none, 400 + 20 * none];
    for (let sale = none; sale >= 0; sale--) {
      if (sale < none && lots[core[sale]] <= lower[core[sale]]) continue;
      const freed = uses[sale];
      for (let r = 0; r < limits; r++) afterSale[r] = excesses[r] - freed[r];
      steps += 10 + 2 * limits;
      for (let k = 0; k < purchases.length; k++) {
        const purchase = purchases[k];
        // Every term still to come is 0 or more, so a pair can be dropped as soon as it is no better.
        let score = this.reducedCost - costs[sale] + costs[purchase];
        if (score >= least && k > 0) break;
        const used = uses[purchase];
        let r = 0;
        for (; r < limits && score < least; r++) {
          const excess = afterSale[r] + used[r];
          score +=
            0.5 * ((penalties[r] + multipliers[r]) * Math.abs(excess) + (penalties[r] - multipliers[r]) * excess);
        }
        steps += 15 + 4 * r;
        if (score >= least || sale === purchase) continue;
        if (visited[(this.hash - keys[sale] + keys[purchase]) & (visited.length - 1)] === 1) continue;
        least = score;
        bestSale = sale;
        bestPurchase = purchase;
      }
    }
    this.work.spend(steps);
    this.trade(bestSale, -1);
    this.trade(bestPurchase, 1);
    visited[this.hash & (visited.length - 1)] = 1;
    return least < Infinity;
  }

  private trade(place: number, change: number): void {
    if (place === this.core.length) return;
    this.lots[this.core[place]] += change;
    this.reducedCost += change * this.costs[place];
    this.hash = (this.hash + change * this.keys[place]) | 0;
    this.uses[place].forEach((use, r) => (this.excesses[r] += change * use));
  }
}
