// Turns a problem and an aim into a program. A linear goal is the objective itself, unless it is the least of several
// sums or a variance is limited. It is then a variable, and under a limit the objective is the excess of variance.
import { asSum } from "../../model/forms";
import type { Deviation, Problem } from "../../model/problem";
import type { Sum } from "../../model/sums";
import type { Aim, Extension, Slice } from "../request";
import { FORMULATION_TOLERANCES } from "../tolerances";
import type { Domains } from "./domains";
import { Draft } from "./draft";
import type { Compiled, Scoring } from "./program";
import { ActivityBounds, rowsOf } from "./rows";
import { secantOf, sliceScoring } from "./slice";
import { type VarianceLimit, writeExcess, writeVariance } from "./variance";

const { GOAL_MARGIN, SHARE_MARGIN, SMALLEST_SCORE_RANGE } = FORMULATION_TOLERANCES;

export interface CompileOptions {
  readonly aim: Aim;
  readonly extension?: Extension;
  /** Limits besides the problem's own: each sum must come to 0 or more. */
  readonly extraLimits: readonly Sum[];
  /** The limit that the relaxation of a linear goal heeds. Portfolios are checked against every limit either way. */
  readonly varianceLimit?: VarianceLimit;
}

/** Returns the index of its first variable. */
function addExtension(draft: Draft, extension: Extension | undefined, objective = -1): number {
  if (!extension) return -1;
  const { lower, upper, rows } = extension;
  const indices = Array.from(lower, (_, k) =>
    draft.addVariable({ lower: lower[k], upper: upper[k], linear: Number(k === objective) }),
  );
  for (const { perLot, perVariable, constant } of rows) {
    const entries = indices.map((j, k) => [j, perVariable[k]] as const);
    draft.addRow({ perLot, terms: [], lower: -constant, upper: Infinity }, 1, entries);
  }
  return indices[0];
}

/** Adds a variable for minus the score, and makes the objective either that or the excess of variance. */
function addGoalVariable(draft: Draft, { least, most }: Scoring, limit?: VarianceLimit): number {
  if (limit) writeExcess(draft, limit);
  const goal = draft.addVariable({ lower: -most, upper: -least, linear: limit ? 0 : -1 });
  if (limit) draft.goalVariable = goal;
  return goal;
}

/** The score is minus the least of the sums, over `scale`. */
export function linearScoring(bounds: ActivityBounds, { forms, isNegated }: Extract<Aim, { kind: "linear" }>) {
  const activities = forms.map((form) => bounds.of(form));
  const scale = Math.max(...activities.map(({ typical }) => typical));
  const reach = (side: number) =>
    Math.min(...forms.map(({ constant }, k) => constant + side * activities[k].size)) / scale + side * GOAL_MARGIN;
  const step = forms.length === 1 && !isNegated ? bounds.unitOf(forms[0]) : undefined;
  const sign = isNegated ? 1 : -1;
  const scoring: Scoring = {
    scoreOf: (value) => (sign * value) / scale,
    valueOf: (score) => sign * score * scale,
    least: -reach(1),
    most: -reach(-1),
    granularity: step === undefined ? undefined : { step, offset: forms[0].constant },
  };
  return { scoring, scale };
}

/** Makes the least of the sums as large as possible. */
function aimAtSums(
  draft: Draft,
  aim: Extract<Aim, { kind: "linear" }>,
  { extension, varianceLimit }: CompileOptions,
): Scoring {
  const { scoring, scale } = linearScoring(draft.bounds, aim);
  const { forms } = aim;
  if (varianceLimit || forms.length > 1) {
    const goal = addGoalVariable(draft, scoring, varianceLimit);
    for (const form of forms) draft.addRow({ ...form, lower: -form.constant, upper: Infinity }, scale, [[goal, -1]]);
  } else {
    draft.addToObjective(forms[0], -1 / scale);
  }
  addExtension(draft, extension);
  return scoring;
}

/** Makes one variable of the extension as small as possible. */
function aimAtVariable(
  draft: Draft,
  variable: number,
  scale: number,
  { extension, varianceLimit }: CompileOptions,
): Scoring {
  if (!extension) throw new Error("A variable to aim at needs an extension.");
  const [least, most] = [extension.lower[variable], extension.upper[variable] + GOAL_MARGIN];
  const scoring: Scoring = { scoreOf: (value) => value / scale, valueOf: (score) => score * scale, least, most };
  const goal = varianceLimit && addGoalVariable(draft, scoring, varianceLimit);
  const first = addExtension(draft, extension, varianceLimit ? -1 : variable);
  if (goal === undefined) return scoring;
  const entries = [goal, first + variable].map((j) => [j, -1] as const);
  draft.addRow({ terms: [], lower: 0, upper: Infinity }, 1, entries);
  return scoring;
}

/** More than any portfolio's risk, or its distance from the target weights. */
function farthest({ covariance, targets, cashTarget }: Deviation, count: number): number {
  const variances = Array.from({ length: count }, (_, i) => covariance?.matrix[i * count + i] ?? 1);
  const targeted = targets?.reduce((sum, weight) => sum + Math.abs(weight), 0) ?? 0;
  return (
    Math.sqrt(variances.reduce((most, variance) => Math.max(most, variance), 0)) * (2 + targeted) +
    (cashTarget === undefined ? 0 : 1)
  );
}

/** Makes a variance, or a squared distance from target weights, as small as possible. */
function aimAtVariance(
  draft: Draft,
  aim: Extract<Aim, { kind: "quadratic" }> | Slice,
  { extension }: CompileOptions,
): Scoring {
  const { problem, bounds } = draft;
  const deviation: Deviation = aim.kind === "quadratic" ? aim : { covariance: problem.covariance };
  const { scale } = writeVariance(draft, deviation);
  addExtension(draft, extension);
  const cap = deviation.targets ? Infinity : (problem.maxRisk ?? Infinity) * (1 + SHARE_MARGIN);
  const most = Math.min(farthest(deviation, draft.positions), cap);
  if (aim.kind === "slice") {
    const { slope, constant } = secantOf(aim, bounds.capital, scale);
    draft.addToObjective(asSum(problem, aim.form), -slope);
    draft.constant += constant;
    return sliceScoring(aim, bounds.capital, scale, most);
  }
  const scoreOf = (value: number) => (value * Math.abs(value)) / (2 * scale);
  const valueOf = (score: number) => Math.sqrt(Math.max(0, 2 * scale * score));
  return { scoreOf, valueOf, least: 0, most: scoreOf(most) + SMALLEST_SCORE_RANGE };
}

function aimAt(draft: Draft, options: CompileOptions): Scoring {
  const { aim } = options;
  switch (aim.kind) {
    case "linear":
      return aimAtSums(draft, aim, options);
    case "variable":
      return aimAtVariable(draft, aim.variable, aim.scale, options);
    case "quadratic":
    case "slice":
      return aimAtVariance(draft, aim, options);
  }
}

/** Undefined if some limit cannot be met by any whole lots. */
export function compile(problem: Problem, domains: Domains, options: CompileOptions): Compiled | undefined {
  const bounds = new ActivityBounds(problem, domains);
  const rows = rowsOf(problem, bounds, options.extraLimits);
  if (rows.some((row) => row.lower > row.upper)) return undefined;
  const draft = new Draft(problem, domains, bounds);
  draft.addLimits(rows);
  const scoring = aimAt(draft, options);
  return { program: draft.finish(), scoring };
}
