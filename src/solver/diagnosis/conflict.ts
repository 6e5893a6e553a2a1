// Finds the fewest limits that cannot hold together.
import { limitUses } from "../../model/limits/check";
import { type Limit, limitRule } from "../../model/limits/table";
import type { Problem } from "../../model/problem";
import type { Work } from "../../model/work";
import { isSameLimit, optionalLimits, without } from "./optionalLimits";
import { budgetRemedy, nearestValue } from "./remedy";
import { anyPortfolio } from "./threshold";

const MOST_ROUNDS = 300;
const STEPS_PER_LIMIT = 2000;

export interface Conflict {
  /** No portfolio keeps all of these within the budget and `max_lots`. */
  readonly limits: Limit[];
  /** Whether it is proven that no fewer limits conflict. */
  readonly smallest: boolean;
  readonly remedies: { readonly limit: Limit; readonly value: number }[];
}

/** At most `size` limits that include one from each set. */
function hittingSet(sets: readonly Limit[][], size: number, work: Work): Limit[] | undefined {
  if (sets.length === 0) return [];
  work.spend(200 * sets.length);
  if (size === 0 || work.exhausted) return undefined;
  let open = sets;
  for (const limit of sets.reduce((shortest, set) => (set.length < shortest.length ? set : shortest))) {
    const rest = hittingSet(
      open.filter((set) => !set.includes(limit)),
      size - 1,
      work,
    );
    if (rest) return [limit, ...rest];
    open = open.map((set) => set.filter((other) => other !== limit));
  }
  return undefined;
}

/**
 * Drops limits while the rest still conflict, then looks for a smaller set. Each portfolio met on the way
 * breaks some limits, and any conflict must include one of them.
 */
function smallestConflict(problem: Problem, work: Work): Omit<Conflict, "remedies"> {
  const all = optionalLimits(problem);
  const brokenSets: Limit[][] = [];
  let undecided = false;
  const conflicts = (kept: Limit[]): boolean => {
    const isKept = new Set(kept);
    const others = all.filter((limit) => !isKept.has(limit));
    work.spend(STEPS_PER_LIMIT * all.length);
    const found = anyPortfolio(without(problem, others), work.inner(work.remaining / 4));
    if (typeof found === "string") {
      undecided ||= found === "unknown";
      return found === "none";
    }
    const broken = limitUses(problem, found).filter((use) => !use.holds);
    brokenSets.push(others.filter((limit) => broken.some((use) => isSameLimit(use, limit))));
    return false;
  };

  let limits = all;
  // Among thousands of rules few matter, so the number dropped at a time doubles for as long as that succeeds.
  for (let needed = 0, count = 1; needed < limits.length;) {
    const rest = [...limits.slice(0, needed), ...limits.slice(needed + count)];
    if (conflicts(rest)) [limits, count] = [rest, 2 * count];
    else if (count > 1) count = Math.ceil(Math.min(count, limits.length - needed) / 4);
    else needed++;
  }
  for (let size = 1, rounds = 0; size < limits.length; rounds++) {
    if (undecided || rounds === MOST_ROUNDS || work.exhausted) return { limits, smallest: false };
    const trial = hittingSet(brokenSets, size, work);
    if (trial && conflicts(trial)) limits = all.filter((limit) => trial.includes(limit));
    if (!trial && !work.exhausted) size++;
  }
  return { limits, smallest: true };
}

/** Why a problem has no portfolio, and what single change would give it one. */
export function findConflict(problem: Problem, work: Work): Conflict {
  const { limits, smallest } = smallestConflict(problem, work.inner(work.remaining / 2));
  const remedies = limits.flatMap((limit, i) => {
    if (limitRule(limit.name).isYesOrNo) return [];
    const value = nearestValue(problem, limit, work.inner(work.remaining / (limits.length - i + 1)));
    return value === undefined ? [] : [{ limit, value }];
  });
  if (limits.some((limit) => limit.name !== "min_lots")) return { limits, smallest, remedies };
  const budget: Limit = { name: "budget", side: "most", value: problem.budget };
  const cash = budgetRemedy(problem, work);
  return {
    limits: [budget, ...limits],
    smallest,
    remedies: cash === undefined ? [] : [{ limit: budget, value: cash }],
  };
}
