// The knapsack as the search takes it: whole costs, useful items only, and the break solution of its relaxation.
import { allowance, dot } from "../../model/money";
import { decimalUnit } from "../decimalUnit";
import { TOLERANCES } from "./settings";

export interface Knapsack {
  /** Positive wherever `maxCounts` is. */
  readonly costs: Float64Array;
  readonly gains: Float64Array;
  /** Finite whole numbers. */
  readonly maxCounts: Float64Array;
  /** Already includes the allowance for rounding. */
  readonly capacity: number;
}

/** The lots that gain and are affordable, measured in whole units where the data have one. */
export interface Items extends Knapsack {
  /** Where each item stands in the knapsack as given. */
  readonly positions: readonly number[];
  readonly wholeCosts: boolean;
  /** What a gain of 1 is in money, if all gains are whole. */
  readonly gainUnit: number | undefined;
}

/** Rewrites the values as multiples of their unit, unless sums up to `greatestSum` would then be inexact. */
function makeWhole(values: Float64Array, greatestSum: number): number | undefined {
  const unit = decimalUnit(values);
  if (unit === undefined || greatestSum / unit > TOLERANCES.greatestWhole) return undefined;
  for (let i = 0; i < values.length; i++) values[i] = Math.round(values[i] / unit);
  return unit;
}

/**
 * Where a sum of costs can land on the very edge of the allowance, rounding could take it over: stay a little short.
 */
function capacityIn(unit: number | undefined, capacity: number): number {
  const short = capacity - Math.max(TOLERANCES.capacityMargin * allowance(capacity), Number.EPSILON * capacity);
  if (unit === undefined) return short;
  return Math.floor((Number.isInteger(unit) || unit > 2 * allowance(capacity) ? capacity : short) / unit);
}

export function usefulItems(knapsack: Knapsack): Items {
  const positions: number[] = [];
  for (let i = 0; i < knapsack.costs.length; i++) {
    if (knapsack.maxCounts[i] > 0 && knapsack.gains[i] > 0 && knapsack.costs[i] <= knapsack.capacity) positions.push(i);
  }
  const costs = new Float64Array(positions.length);
  const gains = new Float64Array(positions.length);
  const maxCounts = new Float64Array(positions.length);
  let totalCost = 0;
  let totalGain = 0;
  let bestEfficiency = 0;
  for (let i = 0; i < positions.length; i++) {
    costs[i] = knapsack.costs[positions[i]];
    gains[i] = knapsack.gains[positions[i]];
    maxCounts[i] = knapsack.maxCounts[positions[i]];
    totalCost += costs[i] * maxCounts[i];
    totalGain += gains[i] * maxCounts[i];
    bestEfficiency = Math.max(bestEfficiency, gains[i] / costs[i]);
  }
  const usable = Math.min(knapsack.capacity, 2 * totalCost);
  const costUnit = makeWhole(costs, usable);
  const gainUnit = makeWhole(gains, Math.min(totalGain, bestEfficiency * usable));
  const capacity = capacityIn(costUnit, usable);
  for (let i = 0; i < positions.length; i++) maxCounts[i] = Math.min(maxCounts[i], Math.floor(capacity / costs[i]));
  return { positions, costs, gains, maxCounts, capacity, wholeCosts: costUnit !== undefined, gainUnit };
}

/**
 * The optimum of the linear relaxation. It takes the items in order of efficiency, which is gain per unit of cost, up
 * to the break item, of which a fraction of a lot uses up the capacity.
 */
export interface BreakSolution {
  /** The whole lots in it, and their gain. */
  readonly counts: Float64Array;
  readonly gain: number;
  /** The capacity that the whole lots leave. */
  readonly residual: number;
  /** −1 if everything fits. */
  readonly breakItem: number;
  /** The break item's, or 0 if there is none. It is the Lagrange multiplier of the capacity. */
  readonly efficiency: number;
  /** The Dantzig bound: gain + efficiency × residual. */
  readonly bound: number;
}

/** Finds the break item by quickselect, in linear time: most items never need to be sorted. */
export function breakSolutionOf(knapsack: Knapsack, gains = knapsack.gains): BreakSolution {
  const { costs, maxCounts, capacity } = knapsack;
  const counts = new Float64Array(costs.length);
  const efficiencies = new Float64Array(costs.length);
  const order = new Int32Array(costs.length);
  let end = 0;
  for (let i = 0; i < costs.length; i++) {
    efficiencies[i] = gains[i] / costs[i];
    if (gains[i] > 0 && maxCounts[i] > 0) order[end++] = i;
  }
  let start = 0;
  let left = capacity;
  let breakItem = -1;
  let seed = 1;
  while (start < end) {
    seed = (seed * 48271) % 2147483647;
    const pivot = efficiencies[order[start + (seed % (end - start))]];
    let equalFrom = start;
    let worseFrom = end;
    let betterCost = 0;
    for (let at = start; at < worseFrom;) {
      const item = order[at];
      if (efficiencies[item] > pivot) {
        betterCost += costs[item] * maxCounts[item];
        order[at++] = order[equalFrom];
        order[equalFrom++] = item;
      } else if (efficiencies[item] < pivot) {
        order[at] = order[--worseFrom];
        order[worseFrom] = item;
      } else at++;
    }
    if (betterCost > left) {
      end = equalFrom;
      breakItem = order[equalFrom];
      continue;
    }
    for (; start < equalFrom; start++) counts[order[start]] = maxCounts[order[start]];
    for (left -= betterCost; start < worseFrom; start++) {
      const item = order[start];
      counts[item] = Math.max(0, Math.min(maxCounts[item], Math.floor(left / costs[item])));
      left -= counts[item] * costs[item];
      if (counts[item] === maxCounts[item]) continue;
      breakItem = item;
      end = start;
      break;
    }
  }
  const efficiency = breakItem < 0 ? 0 : efficiencies[breakItem];
  const gain = dot(gains, counts);
  const residual = capacity - dot(costs, counts);
  return { counts, gain, residual, breakItem, efficiency, bound: gain + efficiency * residual };
}
