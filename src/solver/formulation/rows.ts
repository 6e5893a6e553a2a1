// From a problem's linear limits to rows: how large each sum can get, and its sides drawn in to what whole lots can reach.
import type { LinearConstraint } from "../../model/limits/rule";
import { constraintsOf } from "../../model/limits/table";
import { memoised } from "../../model/memoise";
import { allowance, capitalOf, lotCosts } from "../../model/money";
import type { Problem } from "../../model/problem";
import { type Amount, forEachWeight, type Sum } from "../../model/sums";
import { decimalUnit } from "../decimalUnit";
import { FORMULATION_TOLERANCES } from "../tolerances";
import type { Domains } from "./domains";

const { ACTIVITY_MARGIN, ROW_ROUNDING } = FORMULATION_TOLERANCES;

/** The part of a sum that depends on the lots. */
export type Coefficients = Omit<Sum, "constant">;

/** A sum between two sides, into which its constant has been moved. */
export interface Row extends Coefficients {
  readonly lower: number;
  readonly upper: number;
}

/** What a sum can come to within the domains. */
export interface Activity {
  /** Whatever the budget. */
  readonly least: number;
  readonly most: number;
  /** No affordable portfolio's terms add up to more than this in magnitude. */
  readonly size: number;
  /** Its usual size, to scale it by. */
  readonly typical: number;
}

const NO_LOTS = { least: 0, most: 0, size: 0, total: 0, largest: 0 };

export class ActivityBounds {
  readonly costs: Float64Array;
  readonly capital: number;
  /** Of the capital, in one lot. */
  readonly shares: Float64Array;
  /** False if some position may be sold with its odd lot. */
  readonly isWhole: boolean;
  /** The share of all the lots on offer that the capital can buy. */
  private readonly affordable: number;
  private readonly ofLots = memoised((perLot: Float64Array) => this.measure(perLot));
  private readonly rangeOf = memoised((amount: Amount) => this.sample(amount));

  constructor(
    private readonly problem: Problem,
    private readonly domains: Domains,
  ) {
    this.costs = lotCosts(problem);
    this.capital = capitalOf(problem);
    this.isWhole = domains.lower.every((lots) => lots >= 0);
    this.shares = this.costs.map((cost) => (this.capital > 0 ? cost / this.capital : 0));
    const onOffer = this.costs.reduce((sum, cost, i) => sum + cost * domains.upper[i], 0);
    this.affordable = onOffer > this.capital ? this.capital / onOffer : 1;
  }

  of({ perLot, terms }: Coefficients): Activity {
    let { least, most, size, total, largest } = perLot ? this.ofLots(perLot) : NO_LOTS;
    for (const term of terms) {
      const range = this.rangeOf(term.amount);
      forEachWeight(term, this.costs.length, (i, weight) => {
        const low = weight * range.least[i];
        const high = weight * range.most[i];
        const magnitude = Math.max(Math.abs(low), Math.abs(high));
        least += Math.min(low, high);
        most += Math.max(low, high);
        size += magnitude;
        total += magnitude;
        largest = Math.max(largest, magnitude);
      });
    }
    return {
      least,
      most,
      size: size * (1 + ACTIVITY_MARGIN),
      typical: Math.max(largest, total * this.affordable) || 1,
    };
  }

  /** The unit of which a sum of lots and counts is always a whole multiple, if there is one. */
  unitOf({ perLot, terms }: Coefficients): number | undefined {
    if (perLot && !this.isWhole) return undefined;
    if (terms.length === 0) return perLot && decimalUnit(perLot);
    if (!terms.every(({ amount }) => amount.isIndicator)) return undefined;
    const weights = terms.flatMap(({ weight }) => (typeof weight === "number" ? [weight] : Array.from(weight)));
    return decimalUnit([...weights, ...(perLot ?? [])]);
  }

  /** The part that is linear in the lots. `total` and `largest` are of its terms' magnitudes, whatever the budget. */
  private measure(perLot: Float64Array): typeof NO_LOTS {
    const { costs } = this;
    const { lower, upper } = this.domains;
    let [least, most, total, largest, unpaid, perMoney] = [0, 0, 0, 0, 0, 0];
    for (let i = 0; i < perLot.length; i++) {
      const coefficient = perLot[i];
      if (coefficient === 0 || (upper[i] === 0 && lower[i] === 0)) continue;
      least += coefficient * (coefficient > 0 ? lower[i] : upper[i]);
      most += coefficient * (coefficient > 0 ? upper[i] : lower[i]);
      const term = Math.abs(coefficient) * Math.max(upper[i], -lower[i]);
      total += term;
      largest = Math.max(largest, term);
      if (costs[i] > 0) perMoney = Math.max(perMoney, Math.abs(coefficient) / costs[i]);
      unpaid += costs[i] > 0 ? Math.abs(coefficient) * Math.max(0, -lower[i]) : term;
    }
    return { least, most, size: Math.min(total, perMoney * this.capital + unpaid), total, largest };
  }

  /** The least and the most of an amount for each position. They lie at the ends of its domain, or at or beside a kink. */
  private sample(amount: Amount) {
    const { problem } = this;
    const { lower, upper } = this.domains;
    const least = lower.map((lots, i) => amount.at(problem, i, lots));
    const most = least.slice();
    const takeIn = (i: number, from: number, to: number) => {
      for (let lots = Math.max(from, Math.ceil(lower[i])); lots <= Math.min(to, upper[i]); lots++) {
        const value = amount.at(problem, i, lots);
        least[i] = Math.min(least[i], value);
        most[i] = Math.max(most[i], value);
      }
    };
    const takeInAround = (i: number, kink: number) => takeIn(i, Math.round(kink) - 1, Math.round(kink) + 1);
    for (let i = 0; i < lower.length; i++) {
      takeIn(i, upper[i], upper[i]);
      if (lower[i] < 0) takeIn(i, 0, 0);
      takeInAround(i, amount.zeroAt(problem, i));
      for (const kink of amount.kinks?.(problem, i) ?? []) takeInAround(i, kink);
    }
    return { least, most };
  }
}

/** A sum between a floor and a cap, in the limit's own unit. */
interface Range extends Pick<LinearConstraint, "sum" | "isShare" | "members"> {
  least: number;
  most: number;
}

function linearRanges(problem: Problem): Range[] {
  const ranges = new Map<Sum, Range>();
  for (const constraint of constraintsOf(problem)) {
    if (constraint.kind !== "linear" || constraint.isRedundant) continue;
    const { sum, isShare, members, side, value } = constraint;
    const range = ranges.get(sum) ?? { sum, isShare, members, least: -Infinity, most: Infinity };
    range[side] = value;
    ranges.set(sum, range);
  }
  return [...ranges.values()];
}

/** Coefficient tightening: one lot that is larger than a group's floor meets it, so no lot need count for more. */
function tightened(range: Range, capital: number): Range[] {
  const { sum, members, least } = range;
  const { perLot } = sum;
  const floor = least * capital - sum.constant;
  if (!(perLot && floor > 0 && members?.some((i) => perLot[i] > floor))) return [range];
  const capped = { ...sum, perLot: perLot.map((cost) => Math.min(cost, floor)) };
  return [
    { ...range, sum: capped, most: Infinity },
    { ...range, least: -Infinity },
  ];
}

/**
 * Widens a range by the model's allowance, then rounds each side inward to a multiple of its coefficients' divisor.
 * There is no row if no lots within the domains can break it.
 */
function rowFor({ sum, isShare, least, most }: Range, bounds: ActivityBounds): Row[] {
  const { perLot, terms, constant } = sum;
  const activity = bounds.of(sum);
  const base = isShare ? bounds.capital : 1;
  const limits = [least, most].map((limit) => (base > 0 ? limit * base : limit));
  const size = Math.max(activity.size + Math.abs(constant), ...limits.filter(Number.isFinite).map(Math.abs));
  const rounding = ROW_ROUNDING * size;
  const slack = (base > 0 ? allowance(size / base) * base : 0) + rounding;
  let [lower, upper] = [limits[0] - constant - slack, limits[1] - constant + slack];
  const unit = bounds.unitOf(sum);
  if (unit !== undefined) {
    [lower, upper] = [Math.ceil(lower / unit) * unit - rounding, Math.floor(upper / unit) * unit + rounding];
  }
  return activity.least < lower || activity.most > upper ? [{ perLot, terms, lower, upper }] : [];
}

/** Without fees, the budget and a floor on what is invested are two sides of one row, whose width the lattices need to know. */
function joined(rows: Row[]): Row[] {
  const [first] = rows;
  const isAlike = ({ perLot, terms }: Row) =>
    terms.length === 0 && perLot?.every((each, i) => each === first.perLot?.[i]);
  const alike = rows.filter(isAlike);
  if (alike.length < 2 || alike[0] !== first) return rows;
  const [lower, upper] = [Math.max(...alike.map((row) => row.lower)), Math.min(...alike.map((row) => row.upper))];
  return [{ ...first, lower, upper }, ...rows.filter((row) => !alike.includes(row))];
}

/** Every linear limit that some lots could break. Each of `extraLimits` must come to 0 or more. */
export function rowsOf(problem: Problem, bounds: ActivityBounds, extraLimits: readonly Sum[]): Row[] {
  const extraRanges = extraLimits.map((sum) => ({ sum, isShare: false, least: 0, most: Infinity }));
  const ranges = linearRanges(problem).flatMap((range) =>
    bounds.isWhole ? tightened(range, bounds.capital) : [range],
  );
  return joined([...ranges, ...extraRanges].flatMap((range) => rowFor(range, bounds)));
}
