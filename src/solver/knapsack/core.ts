// The core: the items that may differ from the break solution. Their counts are split into bundles (binary splitting),
// each of which is traded whole or not at all.
import { greatestCommonDivisor } from "../decimalUnit";
import type { BreakSolution, Items } from "./items";
import { TOLERANCES } from "./settings";

/** The items whose counts may differ from the break solution's. All others are fixed by their reduced cost. */
export interface Core {
  readonly items: Items;
  readonly start: BreakSolution;
  /** The Dantzig bound less the cutoff. */
  readonly gap: number;
  /** The items that may have fewer lots than in the break solution, and those that may have more. */
  readonly sales: readonly number[];
  readonly purchases: readonly number[];
  /** No portfolio that trades an item left out by `narrowed` gains more than this. */
  readonly boundOutside: number;
}

/** How far an item's efficiency is from the break item's. Times its cost, this is the reduced cost of one lot. */
const distanceOf = (item: number, { costs, gains }: Items, start: BreakSolution) =>
  Math.abs(gains[item] / costs[item] - start.efficiency);

const tiesWithBreakItem = (distance: number, start: BreakSolution) =>
  distance <= TOLERANCES.sameEfficiency * start.efficiency;

/** Fibonacci hashing, which spreads consecutive numbers evenly over the 32-bit integers. */
const hashOf = (index: number) => Math.imul(index + 1, 0x9e3779b1);

/** Every item whose reduced cost is within the gap. */
export function coreWithin(gap: number, items: Items, start: BreakSolution): Core {
  const sales: number[] = [];
  const purchases: number[] = [];
  for (let item = 0; item < items.costs.length; item++) {
    if (distanceOf(item, items, start) * items.costs[item] > gap) continue;
    if (start.counts[item] > 0) sales.push(item);
    if (start.counts[item] < items.maxCounts[item]) purchases.push(item);
  }
  return { items, start, gap, sales, purchases, boundOutside: -Infinity };
}

/**
 * Keeps on each side about the `most` items that are nearest to the break item in efficiency, and a sample of a tie.
 */
export function narrowed(core: Core, most: number): Core {
  const { items, start } = core;
  let { boundOutside } = core;
  const nearest = (side: readonly number[]) => {
    if (side.length <= most) return side;
    const keys = new Float64Array(side).map((item) => {
      const distance = distanceOf(item, items, start);
      return tiesWithBreakItem(distance, start) ? -(hashOf(item) >>> 0) : distance;
    });
    const firstOut = keys.slice().sort()[most];
    return side.filter((item, at) => {
      if (keys[at] < firstOut) return true;
      boundOutside = Math.max(boundOutside, start.bound - distanceOf(item, items, start) * items.costs[item]);
      return false;
    });
  };
  const [sales, purchases] = [nearest(core.sales), nearest(core.purchases)];
  return { ...core, sales, purchases, boundOutside };
}

/** Costs are round by sharing factors with this: 2^32 for bundles of lots, 5^8 for decimals. */
const ROUNDEST = 4294967296 * 390625;

/** Which bundles are decided first: those nearest to the break item in efficiency, or those of the greatest cost. */
export type BundleOrder = "efficiency" | "cost";

/** Lots that cost and gain the same, all to buy (sign 1) or all to sell (sign −1). */
interface ItemType {
  readonly members: number[];
  readonly sign: number;
  readonly cost: number;
  readonly gain: number;
  /** Of its efficiency from the break item's. */
  readonly distance: number;
  available: number;
}

export interface Bundle {
  readonly type: ItemType;
  readonly count: number;
  /** Its place in the order of distance. */
  readonly rank: number;
  roundness: number;
}

function itemTypesOf({ items, start, sales, purchases }: Core): ItemType[] {
  const single = (item: number, sign: number, available: number): ItemType => ({
    members: [item],
    sign,
    cost: items.costs[item],
    gain: items.gains[item],
    distance: distanceOf(item, items, start),
    available,
  });
  const singles = [
    ...sales.map((item) => single(item, -1, start.counts[item])),
    ...purchases.map((item) => single(item, 1, items.maxCounts[item] - start.counts[item])),
  ];
  singles.sort((a, b) => a.distance - b.distance || a.sign - b.sign || a.cost - b.cost);
  const types: ItemType[] = [];
  for (const single of singles) {
    const last = types[types.length - 1];
    if (last?.sign === single.sign && last.cost === single.cost && last.gain === single.gain) {
      last.members.push(single.members[0]);
      last.available += single.available;
    } else types.push(single);
  }
  return types;
}

/** Bundles of 1, 2, 4... lots and a remainder, which between them make every count whose reduced cost is in the gap. */
function splitIntoBundles(core: Core): Bundle[] {
  const { gap, items } = core;
  const bundles: Bundle[] = [];
  for (const type of itemTypesOf(core)) {
    const withinGap = type.distance > 0 ? gap / (type.distance * type.cost) : Infinity;
    let left = Math.floor(Math.min(type.available, withinGap, items.capacity / type.cost));
    for (let count = 1; left > 0; left -= count, count *= 2) {
      bundles.push({ type, count: Math.min(count, left), rank: bundles.length, roundness: 0 });
    }
  }
  return bundles;
}

const costOf = ({ type, count }: Bundle) => type.cost * count;

/**
 * Bundles of equal efficiency make a subset-sum problem. The least round costs go first, so that the later ones have a
 * large common divisor, which shows what capacity cannot be used. Purchases and sales of all sizes alternate, so that
 * their sums crowd around the capacity.
 */
function arrangeTies(tied: Bundle[], wholeCosts: boolean): Bundle[] {
  for (const bundle of tied) {
    bundle.roundness = wholeCosts ? greatestCommonDivisor(ROUNDEST, costOf(bundle)) : bundle.count;
  }
  tied.sort((a, b) => b.roundness - a.roundness || hashOf(a.rank) - hashOf(b.rank));
  const purchases = tied.filter(({ type }) => type.sign > 0);
  const sales = tied.filter(({ type }) => type.sign < 0);
  let balance = 0;
  return tied.map(() => {
    const side = sales.length === 0 || (purchases.length > 0 && balance <= 0) ? purchases : sales;
    const bundle = side[side.length - 1];
    side.pop();
    balance += bundle.type.sign * costOf(bundle);
    return bundle;
  });
}

function bundlesOf(core: Core, order: BundleOrder): Bundle[] {
  const bundles = splitIntoBundles(core);
  if (order === "cost") return bundles.sort((a, b) => costOf(b) - costOf(a));
  const firstApart = bundles.findIndex(({ type }) => !tiesWithBreakItem(type.distance, core.start));
  const ties = firstApart < 0 ? bundles.length : firstApart;
  return arrangeTies(bundles.slice(0, ties), core.items.wholeCosts).concat(bundles.slice(ties));
}

/**
 * The core as a 0/1 knapsack whose capacity is the break solution's residual. Each variable trades one bundle of lots.
 * A purchase has a positive cost and gain, and a sale has negative ones.
 */
export class CoreProblem {
  readonly start: BreakSolution;
  readonly boundOutside: number;
  readonly size: number;
  readonly costs: Float64Array;
  readonly gains: Float64Array;
  /** By how much setting the variable lowers the Dantzig bound, at least. */
  readonly reducedCosts: Float64Array;
  /** The greatest common divisor of the costs of all later variables; 1 or less is of no use. */
  readonly laterDivisors: Float64Array;
  /** The variables strictly by the distance of their efficiency from the break item's. */
  readonly byEfficiency: Int32Array;
  private readonly items: Items;
  private readonly bundles: readonly Bundle[];

  constructor(core: Core, order: BundleOrder) {
    const { items, start } = core;
    this.items = items;
    this.start = start;
    this.boundOutside = core.boundOutside;
    this.bundles = bundlesOf(core, order);
    const size = (this.size = this.bundles.length);
    this.costs = new Float64Array(size);
    this.gains = new Float64Array(size);
    this.reducedCosts = new Float64Array(size);
    this.laterDivisors = new Float64Array(size);
    this.byEfficiency = new Int32Array(size);
    let divisor = items.wholeCosts ? 0 : 1;
    for (let variable = size - 1; variable >= 0; variable--) {
      const { type, count, rank } = this.bundles[variable];
      this.costs[variable] = type.sign * count * type.cost;
      this.gains[variable] = type.sign * count * type.gain;
      this.reducedCosts[variable] = count * type.cost * type.distance;
      this.laterDivisors[variable] = divisor;
      this.byEfficiency[rank] = variable;
      if (divisor !== 1) divisor = greatestCommonDivisor(count * type.cost, divisor);
    }
  }

  /** The count of each item when these variables are 1 and the rest 0. */
  countsWith(chosen: readonly number[]): Float64Array {
    const counts = this.start.counts.slice();
    // Sales first: an item that is both sold and bought must not look full.
    for (const variable of [...chosen].sort((a, b) => this.costs[a] - this.costs[b])) {
      const { type, count } = this.bundles[variable];
      for (let member = 0, left = count; left > 0; member++) {
        const item = type.members[member];
        const traded = Math.min(left, type.sign > 0 ? this.items.maxCounts[item] - counts[item] : counts[item]);
        counts[item] += type.sign * traded;
        left -= traded;
      }
    }
    return counts;
  }
}
