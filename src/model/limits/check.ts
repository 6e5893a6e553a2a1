// Judges lots against every limit, from the inputs alone.
import { type Figures, figuresOf } from "../figures";
import { allowance, lotCosts, orderValue, withOddLots } from "../money";
import type { Lots, Problem } from "../problem";
import { evaluate } from "../sums";
import type { LinearConstraint, SecurityConstraint } from "./rule";
import { constraintsOf, type Limit, type LimitName, limitRule, type NamedConstraint } from "./table";

export interface LimitUse extends Limit {
  readonly used: number;
  readonly holds: boolean;
}

/** Formulas may depend on the order of a report's rows. Any other limit follows these. */
const RELEASED_ORDER: readonly LimitName[] = [
  "budget",
  "beta_limit",
  "max_risk",
  "min_profit",
  "max_names",
  "min_invested",
  "group_limits",
  "capacities",
  "max_weight",
  "min_weight",
  "min_lots",
  "max_lots",
];

const rankOf = ({ name }: Limit) => RELEASED_ORDER.indexOf(name) + 1 || RELEASED_ORDER.length + 1;

/** `size` is the sum of the terms' magnitudes, where they can cancel. */
function use({ name, side, index, subject, value }: Limit, used: number, size = 0): LimitUse {
  const excess = side === "most" ? used - value : value - used;
  const holds = excess <= allowance(Math.max(Math.abs(value), size));
  return index === undefined ? { name, side, value, used, holds } : { name, side, index, subject, value, used, holds };
}

function linearUse(constraint: LinearConstraint & Limit, problem: Problem, lots: Lots, figures: Figures): LimitUse {
  const { sum, isShare, members } = constraint;
  const { capital } = figures;
  const inUnit = (amount: number) => (!isShare ? amount : capital > 0 ? amount / capital : 0);
  const { perLot } = sum;
  if (members && perLot)
    return use(constraint, inUnit(members.reduce((total, i) => total + perLot[i] * lots[i], sum.constant)));
  const { value, size } = evaluate(problem, sum, lots);
  return use(constraint, inUnit(value), inUnit(size));
}

/** What a limit on each security measures, and for which securities it counts. */
function measureOf({ of, side, values }: SecurityConstraint, problem: Problem, lots: Lots, { capital }: Figures) {
  // Bounds on lots and on the side of a trade are met exactly by many securities, so only a broken one is worth a row.
  const whereBroken = (used: Float64Array) => ({
    used,
    counts: (i: number) => (side === "most" ? used[i] > values[i] : used[i] < values[i]),
  });
  switch (of) {
    case "lots":
      return whereBroken(withOddLots(problem, lots));
    case "trade":
      return whereBroken(lots.map((count, i) => count - (problem.held?.[i] ?? 0)));
    case "weight": {
      const holdings = withOddLots(problem, lots);
      const used = lotCosts(problem).map((cost, i) => (capital > 0 ? (cost * holdings[i]) / capital : 0));
      return { used, counts: (i: number) => (side === "most" ? holdings[i] : lots[i]) > 0 };
    }
    case "order value": {
      const used = lots.map((count, i) => orderValue(problem, i, count));
      return { used, counts: (i: number) => used[i] > 0 };
    }
  }
}

/** Every security that breaks the limit, or else the one closest to it. */
function securityUses(
  constraint: SecurityConstraint & Pick<Limit, "name">,
  problem: Problem,
  lots: Lots,
  figures: Figures,
): LimitUse[] {
  const { name, side, values } = constraint;
  const { used, counts } = measureOf(constraint, problem, lots, figures);
  const room = (i: number) => (side === "most" ? values[i] - used[i] : used[i] - values[i]);
  const useOf = (i: number) => use({ name, side, index: i, subject: problem.names[i], value: values[i] }, used[i]);
  const broken: LimitUse[] = [];
  let closest = -1;
  for (let i = 0; i < values.length; i++) {
    if (!counts(i)) continue;
    if (room(i) < 0 && !useOf(i).holds) broken.push(useOf(i));
    if (closest < 0 || room(i) < room(closest)) closest = i;
  }
  return broken.length > 0 || closest < 0 ? broken : [useOf(closest)];
}

function usesOf(constraint: NamedConstraint, problem: Problem, lots: Lots, figures: Figures): LimitUse[] {
  switch (constraint.kind) {
    case "linear": {
      const found = linearUse(constraint, problem, lots, figures);
      return found.holds && limitRule(constraint.name).isYesOrNo ? [] : [found];
    }
    case "risk":
    case "tracking":
    case "cvar":
    case "drift":
      return [use(constraint, figures[constraint.kind] ?? 0)];
    case "security":
      return securityUses(constraint, problem, lots, figures);
  }
}

/** How much of each limit these lots use, in the order of a report. */
export function limitUses(problem: Problem, lots: Lots, figures = figuresOf(problem, lots)): LimitUse[] {
  return constraintsOf(problem)
    .flatMap((constraint) => usesOf(constraint, problem, lots, figures))
    .sort((left, right) => rankOf(left) - rankOf(right));
}

export function isFeasible(problem: Problem, lots: Lots, figures = figuresOf(problem, lots)): boolean {
  return constraintsOf(problem).every((each) => usesOf(each, problem, lots, figures).every(({ holds }) => holds));
}
