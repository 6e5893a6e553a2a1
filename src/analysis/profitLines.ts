// A portfolio's profit as a function of the future prices, which enter through the gain of one lot of each security.
// Differences of profit are cut to the digits that rounding leaves intact, so that decimal inputs tie where they should.
import { type LinearForm, profitForm } from "../model/forms";
import { dot, lotScales, magnitude, totalFees } from "../model/money";
import type { Lots, Problem } from "../model/problem";
import { TOLERANCES } from "./settings";

/** A sum of terms whose magnitudes add up to `size`, cut to the digits that rounding has left intact. */
export function roundedSum(total: number, size: number): number {
  if (!(size >= 1e-8 && size < 1e14)) return Math.abs(total) <= 1e-14 * size ? 0 : total;
  let scale = 1;
  while (size * scale < 1e13) scale *= 10;
  return Math.round(total * scale) / scale + 0;
}

/** Σ perLot × (left − right) + constant, over the securities that differ: the rest would only add noise. */
export function roundedDifference(
  perLot: Float64Array,
  left: Float64Array,
  right: Float64Array,
  constant = 0,
  constantSize = Math.abs(constant),
): number {
  let total = constant;
  let size = constantSize;
  for (let i = 0; i < perLot.length; i++) {
    if (left[i] === right[i]) continue;
    const term = perLot[i] * (left[i] - right[i]);
    total += term;
    size += Math.abs(term);
  }
  return roundedSum(total, size);
}

/** The short decimal that a value misses only by binary rounding, if there is one: 0.61 / 0.1 is 6.1. */
export function nearbyDecimal(value: number, size = Math.abs(value)): number {
  const short = Number(value.toPrecision(11));
  return (Math.abs(short - value) <= 2 * Number.EPSILON * size ? short : value) + 0;
}

/** Whether `left` is less than `right` by more than rounding. Either may be infinite. */
export function isClearlyLess(left: number, right: number): boolean {
  return right - left > TOLERANCES.profitTie * Math.min(Math.abs(left), Math.abs(right));
}

/** gains · lots + offset. That is the profit but for a part that all portfolios share, which `Profits.zero` holds. */
export interface ProfitLine {
  readonly lots: Lots;
  readonly offset: number;
}

/** `scale` times the profit at some prices, as an objective for the solver. */
export interface ScaledProfit extends LinearForm {
  readonly scale: number;
}

/** The profit lines of one problem's portfolios. */
export class Profits {
  /** At the problem's own future prices. */
  readonly gains: Float64Array;
  readonly feeWeight: number;
  /** What a lot gains when its future price rises by 1. */
  readonly scales: Float64Array;
  /** The line of no profit: a portfolio's profit is its lead over this. */
  readonly zero: ProfitLine;
  /** The line of `min_profit`, the one limit that moves with the future prices. */
  readonly floor?: ProfitLine;

  constructor(readonly problem: Problem) {
    const { perLot, feeWeight, constant = 0 } = profitForm(problem);
    this.gains = perLot;
    this.feeWeight = feeWeight;
    this.scales = lotScales(problem);
    // The gain on odd lots moves with the prices, so it is part of the line and not of its offset.
    const odd = problem.oddLots ?? new Float64Array(perLot.length);
    this.zero = { lots: odd.map((fraction) => 0 - fraction), offset: dot(perLot, odd) - constant };
    if (problem.minProfit !== undefined) this.floor = { ...this.zero, offset: this.zero.offset + problem.minProfit };
  }

  lineOf(lots: Lots): ProfitLine {
    return { lots, offset: -this.feeWeight * totalFees(this.problem, lots) };
  }

  /** `perLot` is `scale` times the gains at some prices. */
  objective(perLot: Float64Array, scale = 1): ScaledProfit {
    return { perLot, feeWeight: scale * this.feeWeight, scale };
  }
}

/** The profit of `line` less that of `other`. */
export function leadOver(gains: Float64Array, line: ProfitLine, other: ProfitLine): number {
  const size = line.offset === other.offset ? 0 : Math.abs(line.offset) + Math.abs(other.offset);
  return roundedDifference(gains, line.lots, other.lots, line.offset - other.offset, size);
}

export function valueOn({ perLot, scale }: ScaledProfit, { lots, offset }: ProfitLine): number {
  return dot(perLot, lots) + scale * offset;
}

/** What a portfolio must pass to beat a line by more than rounding. A negative `margin` lets ties through. */
export function cutoffFor(objective: ScaledProfit, line: ProfitLine, margin: number = TOLERANCES.profitTie): number {
  const size = magnitude(objective.perLot, line.lots) + Math.abs(objective.scale * line.offset);
  return valueOn(objective, line) + margin * size;
}
