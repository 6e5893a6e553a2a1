// The limits that a diagnosis may lift.
import type { SecurityConstraint } from "../../model/limits/rule";
import { constraintsOf, type Limit, limitRule, withoutLimits } from "../../model/limits/table";
import type { Problem } from "../../model/problem";

const isWhole = (name: Limit["name"]) => !limitRule(name).lifted;

/** The lowest cap or highest floor among the securities that can be held; undefined if none of them binds. */
function tightest({ side, of, values }: SecurityConstraint, { maxLots }: Problem): number | undefined {
  if (of === "trade") return 0;
  const open = side === "most" ? Infinity : 0;
  const pick = side === "most" ? Math.min : Math.max;
  const value = values.reduce((found, each, i) => (maxLots[i] > 0 ? pick(found, each) : found), open);
  return value === open ? undefined : value;
}

/**
 * The limits that a problem could do without. One that has a value for each security counts once, at its tightest, and so
 * does one that can be lifted only as a whole, such as the band around every target.
 */
export function optionalLimits(problem: Problem): Limit[] {
  const limits = constraintsOf(problem).flatMap((constraint): Limit[] => {
    const { name, side } = constraint;
    if (limitRule(name).isEssential || (constraint.kind === "linear" && constraint.isRedundant)) return [];
    if (constraint.kind === "security") {
      const value = tightest(constraint, problem);
      return value === undefined ? [] : [{ name, side, value }];
    }
    const { index, subject, value } = constraint;
    if (index === undefined) return [{ name, side, value }];
    return isWhole(name) ? (side === "most" ? [{ name, side, value }] : []) : [{ name, side, index, subject, value }];
  });
  return limits.filter(({ name }, k) => !isWhole(name) || limits[k - 1]?.name !== name);
}

/** Whether a constraint, or the use of one, belongs to a limit. */
export function isSameLimit(own: Pick<Limit, "name" | "side" | "index">, limit: Limit): boolean {
  if (own.name !== limit.name || isWhole(own.name)) return own.name === limit.name;
  return own.side === limit.side && (limit.index === undefined || own.index === limit.index);
}

/** The problem with some of its limits lifted. Its goal becomes profit, the quickest to find a portfolio for. */
export function without(problem: Problem, lifted: readonly Limit[]): Problem {
  return { ...withoutLimits(problem, lifted), goal: { kind: "profit" } };
}
