// The lots that each position can take, going by its own limits and its account's cash.
import type { LinearConstraint, SecurityConstraint, Side } from "../../model/limits/rule";
import { constraintsOf } from "../../model/limits/table";
import { memoised } from "../../model/memoise";
import { allowance, capitalOf, dot, lotCosts, orderValue } from "../../model/money";
import type { Problem } from "../../model/problem";
import { FORMULATION_TOLERANCES } from "../tolerances";

const { QUOTIENT_ROUNDING } = FORMULATION_TOLERANCES;

/** Both ends are allowed. They are whole, except that minus the odd lot stands for selling that too. */
export interface Domains {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The fewest lots above none. */
  readonly leastHeld: Float64Array;
  /** The fewest lots in an order. */
  readonly leastTraded: Float64Array;
}

/** Counts past this are no longer exact. */
const MOST_LOTS = 2 ** 52;

/** The most whole lots that stay within a limit, or the fewest that reach it, if a lot counts for `perLot`. */
function wholeLots(side: Side, limit: number, perLot: number, oddLot = 0): number {
  if (perLot === 0) return side === "most" ? MOST_LOTS : 0;
  return side === "most"
    ? Math.floor(((limit + allowance(limit)) / perLot) * (1 + QUOTIENT_ROUNDING) - oddLot)
    : Math.ceil(((limit - allowance(limit)) / perLot) * (1 - QUOTIENT_ROUNDING) - oddLot);
}

/** Narrows the domains by one limit after another. */
class DomainBuilder {
  readonly domains: Domains;
  private readonly costs: Float64Array;
  private readonly capital: number;
  /** Whether a holding or an order can be too small. */
  private hasGaps = false;

  constructor(private readonly problem: Problem) {
    this.costs = lotCosts(problem);
    this.capital = capitalOf(problem);
    const filled = (value: number) => new Float64Array(this.costs.length).fill(value);
    this.domains = { lower: filled(0), upper: filled(MOST_LOTS), leastHeld: filled(1), leastTraded: filled(1) };
  }

  limitEach({ of, side, values }: SecurityConstraint): void {
    const { lower, upper, leastHeld, leastTraded } = this.domains;
    const { held, oddLots } = this.problem;
    const narrow = (ends: Float64Array, end: (i: number) => number) => {
      const tighter = side === "most" ? Math.min : Math.max;
      for (let i = 0; i < ends.length; i++) ends[i] = tighter(ends[i], end(i));
    };
    const [bounds, round] = side === "most" ? [upper, Math.floor] : [lower, Math.ceil];
    this.hasGaps ||= side === "least" && (of === "weight" || of === "order value");
    switch (of) {
      case "lots":
        return narrow(bounds, (i) => (oddLots?.[i] ? wholeLots(side, values[i], 1, oddLots[i]) : round(values[i])));
      case "trade":
        return narrow(bounds, (i) => (held?.[i] ?? 0) + values[i]);
      case "weight":
        return narrow(side === "most" ? upper : leastHeld, (i) => this.lotsForShare(side, values[i], i));
      case "order value":
        if (side === "most") return this.capOrders((i) => values[i]);
        return narrow(leastTraded, (i) => wholeLots(side, values[i], this.costs[i]));
      default:
        return of satisfies never;
    }
  }

  /** A cap on a group is also one on each member. */
  limitSum({ side, value, members, implies, isRedundant }: LinearConstraint): void {
    if (implies) this.limitEach(implies);
    if (side !== "most" || isRedundant) return;
    const { upper } = this.domains;
    for (const i of members ?? []) upper[i] = Math.min(upper[i], this.lotsForShare("most", value, i));
  }

  /** Applies the budget, and moves each end onto an allowed value. False if some position has none. */
  finish(): boolean {
    const { lower, upper } = this.domains;
    const { hasGaps } = this;
    for (let i = 0; hasGaps && i < lower.length; i++) lower[i] = this.allowed(i, lower[i], 1);
    if (this.problem.sellsOddLots) this.allowSellingOut();
    for (const constraint of constraintsOf(this.problem)) {
      if (constraint.name === "budget" && constraint.kind === "linear" && !this.afford(constraint)) return false;
    }
    for (let i = 0; i < lower.length; i++) {
      if (hasGaps) upper[i] = this.allowed(i, upper[i], -1);
      if (upper[i] < 0 && lower[i] < 0) upper[i] = lower[i];
      if (lower[i] > upper[i]) return false;
    }
    return true;
  }

  /** Selling out is a point of its own, which the limits on each position judge directly. */
  private allowSellingOut(): void {
    const { problem } = this;
    const { lower } = this.domains;
    const own = constraintsOf(problem).flatMap((each) => (each.kind === "security" ? [each] : []));
    problem.oddLots?.forEach((odd, i) => {
      const used = { lots: 0, trade: -odd - (problem.held?.[i] ?? 0), "order value": orderValue(problem, i, -odd) };
      const keeps = ({ of, side, values }: SecurityConstraint) =>
        of === "weight" || (side === "most" ? 1 : -1) * (used[of] - values[i]) <= allowance(values[i]);
      if (odd > 0 && own.every(keeps)) lower[i] = -odd;
    });
  }

  /** No position can have more than the cash that the least of the others leaves. */
  private afford({ sum: { perLot = this.costs, constant }, value }: LinearConstraint): boolean {
    const { lower, upper } = this.domains;
    const spare = value + allowance(value) - dot(perLot, lower) - constant;
    for (let i = 0; i < perLot.length; i++) {
      if (perLot[i] > 0)
        upper[i] = Math.min(upper[i], Math.floor((lower[i] + spare / perLot[i]) * (1 + QUOTIENT_ROUNDING)));
    }
    return spare >= 0;
  }

  private capOrders(mostValue: (i: number) => number): void {
    const { lower, upper } = this.domains;
    this.costs.forEach((cost, i) => {
      if (cost === 0) return;
      const [held, most] = [this.problem.held?.[i] ?? 0, wholeLots("most", mostValue(i), cost)];
      lower[i] = Math.max(lower[i], held - most);
      upper[i] = Math.min(upper[i], held + most);
    });
  }

  private lotsForShare(side: Side, share: number, i: number): number {
    const { costs, capital, problem } = this;
    // What costs nothing has no weight, so it keeps every cap and reaches no floor.
    if (costs[i] === 0) return side === "most" || share > 0 ? MOST_LOTS : 0;
    return capital > 0 ? wholeLots(side, share, costs[i] / capital, problem.oddLots?.[i]) : 0;
  }

  /** The nearest count, up (`direction` 1) or down (−1), that is neither too small a holding nor too small an order. */
  private allowed(i: number, lots: number, direction: number): number {
    const { leastHeld, leastTraded } = this.domains;
    if (lots > 0 && lots < leastHeld[i]) return this.allowed(i, direction > 0 ? leastHeld[i] : 0, direction);
    const held = this.problem.held?.[i] ?? 0;
    if (lots === held || Math.abs(lots - held) >= leastTraded[i]) return lots;
    return this.allowed(i, (held - lots) * direction > 0 ? held : held + direction * leastTraded[i], direction);
  }
}

/** Undefined if some security can take no lots at all. */
export const domainsOf = memoised((problem: Problem): Domains | undefined => {
  const builder = new DomainBuilder(problem);
  for (const constraint of constraintsOf(problem)) {
    if (constraint.kind === "security") builder.limitEach(constraint);
    if (constraint.kind === "linear") builder.limitSum(constraint);
  }
  return builder.finish() ? builder.domains : undefined;
});

/** Whether a count of lots between the ends is neither too small a holding nor too small an order. */
export function isAllowed({ leastHeld, leastTraded }: Domains, i: number, held: number, lots: number): boolean {
  if (lots < 0) return true;
  return (lots === 0 || lots >= leastHeld[i]) && (lots === held || Math.abs(lots - held) >= leastTraded[i]);
}

/** Whether a position is fixed, or has just two neighbouring counts, between which any function is linear. */
export const hasTwoValuesAtMost = ({ lower, upper }: Domains, i: number): boolean =>
  upper[i] === lower[i] || (lower[i] >= 0 && upper[i] - lower[i] === 1);
