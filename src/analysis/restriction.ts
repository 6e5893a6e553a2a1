// Finds good portfolios quickly, with no proof: among a few securities, by rounding the relaxation or by short dives.
// Whatever it returns has passed the check against the whole problem.
import type { LinearForm } from "../model/forms";
import { lotCosts } from "../model/money";
import type { Covariance, Lots, Problem } from "../model/problem";
import type { Work } from "../model/work";
import { valueIfFeasible } from "../solver/feasibility";
import type { Relaxed } from "../solver/mip/relax";
import type { SolveRequest } from "../solver/request";
import { charge } from "./effort";
import { RESTRICTED } from "./settings";
import { lotBounds, relaxWithin, solveWithin, withinBounds } from "./subsolve";

const picked = (values: Float64Array, members: readonly number[]) => Float64Array.from(members, (i) => values[i]);

function covarianceAmong({ matrix, ridge }: Covariance, members: readonly number[], size: number): Covariance {
  const part = new Float64Array(members.length * members.length);
  members.forEach((i, row) =>
    members.forEach((j, column) => (part[row * members.length + column] = matrix[i * size + j])),
  );
  return { matrix: part, ridge: ridge && picked(ridge, members) };
}

/** The problem of just these securities, unless it has a field that cannot be cut down, such as a rule between two. */
function problemAmong(problem: Problem, members: readonly number[]): Problem | undefined {
  const { names, goal, covariance, scenarios, groups, resources, exposures, ...others } = problem;
  const pick = (values: Float64Array) => picked(values, members);
  const fields = Object.entries<unknown>(others);
  if (fields.some(([, value]) => typeof value === "object" && !(value instanceof Float64Array))) return undefined;
  const plain = fields.map(([field, value]) => [field, value instanceof Float64Array ? pick(value) : value]);
  return {
    ...Object.fromEntries(plain),
    names: members.map((i) => names[i]),
    goal,
    covariance: covariance && covarianceAmong(covariance, members, names.length),
    scenarios: scenarios && { ...scenarios, returns: scenarios.returns.map(pick) },
    groups: groups?.map((group) => ({
      ...group,
      members: members.flatMap((i, k) => (group.members.includes(i) ? [k] : [])),
    })),
    resources: resources?.map((resource) => ({ ...resource, perLot: pick(resource.perLot) })),
    exposures: exposures?.map((exposure) => ({ ...exposure, values: pick(exposure.values) })),
  };
}

type Request = Required<Pick<SolveRequest, "work" | "maximise">>;

/** Diving: shuts out the smallest holdings, a few at a time, until no more are left than the cap on names allows. */
function withinNameCap(problem: Problem, { work, maximise }: Request, start: Float64Array): Float64Array | undefined {
  const costs = lotCosts(problem);
  let bounds = lotBounds(problem);
  for (
    let lots: Float64Array | undefined = start;
    lots;
    lots = relaxWithin(withinBounds(problem, bounds), maximise, work)?.lots
  ) {
    const values = lots.map((count, i) => (count < RESTRICTED.leastLots ? 0 : count * costs[i]));
    const held = [...values.keys()].filter((i) => values[i] > 0);
    const excess = held.length - (problem.maxNames ?? Infinity);
    if (excess <= 0) return lots;
    const optional = held.filter((i) => bounds.fewest[i] === 0).sort((a, b) => values[a] - values[b]);
    const dropped = optional.slice(0, Math.ceil(RESTRICTED.droppedShare * excess));
    if (dropped.length === 0) break;
    bounds = { ...bounds, most: bounds.most.map((count, i) => (values[i] > 0 && !dropped.includes(i) ? count : 0)) };
  }
  return undefined;
}

/** Whole lots near a relaxation's, and their value. Rounding leans ever further down until the caps are kept. */
function roundRelaxation(
  problem: Problem,
  request: Request,
  relaxed: Float64Array,
): { lots: Lots; value: number } | undefined {
  const fractions = problem.maxNames === undefined ? relaxed : withinNameCap(problem, request, relaxed);
  if (!fractions) return undefined;
  for (const upFrom of RESTRICTED.roundUpFrom) {
    const lots = fractions.map((count) => Math.max(0, Math.floor(count + 1 - upFrom)));
    const value = valueIfFeasible(problem, request, lots);
    if (value !== undefined) return { lots, value };
  }
  return undefined;
}

/** Searches within a restriction give portfolios of the whole problem, but prove nothing about it. */
export class Restriction {
  readonly size: number;
  /** The securities of `part`, by their place in the whole problem. */
  private readonly members: number[];
  private readonly part: Problem;

  /** For a goal without target weights. It keeps the securities that are wanted, and those that count even if not bought. */
  constructor(
    private readonly problem: Problem,
    isWanted: (security: number) => boolean,
    private readonly work: Work,
  ) {
    const counting = [problem.minLots, problem.held, problem.oddLots, problem.benchmark];
    const all = [...problem.prices.keys()];
    const isKept = all.map((i) => isWanted(i) || counting.some((values) => values?.[i]));
    const kept = all.filter((i) => isKept[i]);
    const size = (this.size = kept.length);
    charge(work, 60 * all.length + (problem.covariance ? 5 * size * size : 0));
    const part = problemAmong(problem, kept);
    // Shutting the others out is slower than leaving them out, but right under any limit.
    this.members = part ? kept : all;
    this.part = part ?? { ...problem, maxLots: problem.maxLots.map((most, i) => (isKept[i] ? most : 0)) };
  }

  /** Any lots for which the least of the forms is above `mustBeat`, if they are found within about `steps`. */
  anyAbove(forms: readonly LinearForm[], mustBeat: number, steps: number): Lots | undefined {
    if (this.size === 0) return undefined;
    const request = { work: this.work, maximise: this.restricted(forms), mustBeat, firstFound: true };
    const outcome = solveWithin(this.part, request, steps);
    return "lots" in outcome ? this.checked(outcome.lots) : undefined;
  }

  /** The optimum with fractional lots. */
  relaxed(forms: readonly LinearForm[]): Relaxed | undefined {
    const relaxed = this.size > 0 ? relaxWithin(this.part, this.restricted(forms), this.work) : undefined;
    return relaxed && { bound: relaxed.bound, lots: this.expanded(relaxed.lots) };
  }

  /**
   * Lots above `mustBeat` and close to the best. Unless rounding the relaxation gives them, it asks for any within
   * `margin` of the bound, and then for ever less, which is far quicker than a search that shows that none are better.
   */
  nearBest(forms: readonly LinearForm[], mustBeat: number, margin: number): Lots | undefined {
    const request = { work: this.work, maximise: this.restricted(forms) };
    const relaxed = this.size > 0 ? relaxWithin(this.part, request.maximise, this.work) : undefined;
    if (!relaxed || relaxed.bound <= mustBeat) return undefined;
    const { bound } = relaxed;
    const rounded = roundRelaxation(this.part, request, relaxed.lots);
    const fallback = rounded && rounded.value > mustBeat ? rounded : undefined;
    const toBeat = fallback?.value ?? mustBeat;
    let distance = Math.max(margin, mustBeat > -Infinity ? RESTRICTED.leadShare * (bound - mustBeat) : 0);
    for (let tries = 0; tries < RESTRICTED.mostTries; tries++, distance *= RESTRICTED.retreat) {
      const isLast = bound - distance <= toBeat;
      if (isLast && fallback) break;
      const lots = this.anyAbove(forms, Math.max(toBeat, bound - distance), RESTRICTED.stepsPerTry);
      if (lots || isLast) return lots;
    }
    return fallback && this.checked(fallback.lots);
  }

  /**
   * Lots above `mustBeat` and no worse than `start`, by a search of its own that ends at a gap or after a few steps.
   */
  searchFrom(start: Lots | undefined, forms: readonly LinearForm[], mustBeat: number): Lots | undefined {
    if (this.size === 0) return undefined;
    const request = {
      work: this.work,
      maximise: this.restricted(forms),
      mustBeat: mustBeat > -Infinity ? mustBeat : undefined,
      starts: start && [picked(start, this.members)],
      gap: RESTRICTED.searchGap,
    };
    const outcome = solveWithin(this.part, request, RESTRICTED.searchSteps);
    return ("lots" in outcome && this.checked(outcome.lots)) || start;
  }

  /** Lots no worse than `start` by the problem's own goal, from a search that ends at a gap or after `steps`. */
  bestByGoal(start: Lots, gap: number, steps: number): Lots | undefined {
    const outcome = solveWithin(this.part, { work: this.work, starts: [picked(start, this.members)], gap }, steps);
    return "lots" in outcome ? this.checked(outcome.lots) : undefined;
  }

  private restricted(forms: readonly LinearForm[]): LinearForm[] {
    return forms.map((form) => ({ ...form, perLot: picked(form.perLot, this.members) }));
  }

  private expanded(part: Float64Array): Float64Array {
    const all = new Float64Array(this.problem.prices.length);
    this.members.forEach((i, k) => (all[i] = part[k]));
    return all;
  }

  /** The same lots in the whole problem, if they keep its limits. */
  private checked(part: Lots): Lots | undefined {
    const lots = this.expanded(part);
    return valueIfFeasible(this.problem, { work: this.work }, lots) === undefined ? undefined : lots;
  }
}

/**
 * A bound on the least of the forms, and lots above `mustBeat` that come close to it, if some are quickly found. They
 * are sought among the securities of the relaxation and of `near`.
 */
export function nearOptimum(
  problem: Problem,
  forms: readonly LinearForm[],
  { work, mustBeat, margin, near }: { work: Work; mustBeat: number; margin: number; near: Lots },
): { bound: number; lots?: Lots } {
  const relaxed = relaxWithin(problem, forms, work);
  if (!relaxed || relaxed.bound <= mustBeat) return { bound: relaxed?.bound ?? -Infinity };
  const restriction = new Restriction(problem, (i) => near[i] > 0 || relaxed.lots[i] > RESTRICTED.leastLots, work);
  const lots = restriction.nearBest(forms, mustBeat, margin);
  // Under a cap on names the bound is too far off to aim at.
  return {
    bound: relaxed.bound,
    lots: problem.maxNames === undefined ? lots : restriction.searchFrom(lots, forms, mustBeat),
  };
}
