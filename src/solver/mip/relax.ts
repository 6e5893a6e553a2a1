// From a request to its program, and the solved relaxation of the root, which bounds every portfolio.
import { asSum } from "../../model/forms";
import type { Problem } from "../../model/problem";
import type { Work } from "../../model/work";
import { compile, type CompileOptions } from "../formulation/compile";
import { type Domains, domainsOf } from "../formulation/domains";
import { type Compiled, programWith, type Scoring } from "../formulation/program";
import { tangentTo, type VarianceLimit, varianceLimitsOf } from "../formulation/variance";
import { Relaxation } from "../qp/relaxation";
import type { Aim, SearchRequest } from "../request";
import { SEARCH_TOLERANCES } from "../tolerances";

const { NEWTON_ROUNDING, ROOT_CONVERGENCE } = SEARCH_TOLERANCES;

/** Enough for bisection alone to converge. */
const MOST_ROUNDS = 60;
/** The first trial is this share below the linear limits' bound, and the next two further still if those are infeasible. */
const FIRST_RETREAT = 0.1;
const LATER_RETREAT = 0.3;
/** With targets it is less, since every step down brings more positions into the basis. */
const RETREAT_FROM_ABOVE = 1e-3;
/** A bound on the goal below this is 0 but for rounding. */
const NEAR_ZERO = 1e-9;
/** The linear limits' own bound is a corner, where the tangent says little, so a trial stops this share short of it. */
const SHORT_OF_CORNER = 0.02;

/** Under a risk limit, a score at which to solve first. If it `isTarget`, nothing else matters but whether it can be reached. */
export interface RootHint {
  readonly near?: number;
  readonly isTarget?: boolean;
}

/**
 * Under a risk limit: the most that the goal can be, from a node that is solved for some goal between these two. The least
 * excess of variance is convex in the goal, so each tangent to it gives a true bound, and Newton steps close in on the goal at
 * which it reaches 0. Where the linear limits end the goal first, bisection does. It stops `within` this share of a goal that
 * can be reached, and leaves the node solved for its last trial.
 */
function highestGoal(
  relaxation: Relaxation,
  lowest: number,
  ceiling: number,
  within: number,
  rounds = MOST_ROUNDS,
): number {
  const { node, program, work } = relaxation;
  const goal = program.goalVariable;
  let [reachable, highest] = [lowest, ceiling];
  let solved: Float64Array | undefined;
  for (let round = 1, isSolved = true, bisects = false; ; round++) {
    const trial = node.lower[goal];
    if (isSolved) {
      const [excess, slope] = [relaxation.bound, node.reducedCost[goal]];
      const byTangent = slope > 0 ? trial - excess / slope + NEWTON_ROUNDING : Infinity;
      if (byTangent < highest) [highest, bisects] = [byTangent, false];
      if (excess > 0 && (slope <= 0 || highest < lowest)) return -Infinity;
      if (excess <= 0) reachable = trial;
    } else {
      if (trial === lowest) return -Infinity;
      [highest, bisects] = [trial, true];
      if (solved) node.restore(solved);
    }
    const isNear = Math.abs(highest - (isSolved ? trial : reachable)) <= within * Math.abs(highest);
    if (isNear || round >= rounds || work.exhausted) return highest;
    if (isSolved) solved = node.save();
    const retreat = bisects ? 1 / 2 : highest < ceiling ? 0 : SHORT_OF_CORNER;
    node.lower[goal] = Math.max(reachable, highest - retreat * (highest - reachable));
    isSolved = relaxation.solve(Infinity);
  }
}

/** The same for the root, which first needs a goal that the linear limits allow. */
function highestAtRoot(
  relaxation: Relaxation,
  scoring: Scoring,
  ceiling: number,
  { near, isTarget }: RootHint,
): number {
  const { node, program, work } = relaxation;
  const goal = program.goalVariable;
  const lowest = -scoring.most;
  let highest = Math.min(ceiling, -scoring.least);
  // A goal is scaled to about 1, so one whose bound is 0, such as a cost, still has a size to retreat by.
  const size = Math.abs(highest) > NEAR_ZERO ? Math.abs(highest) : 1;
  let trial = Math.max(lowest, Math.min(highest, -(near ?? FIRST_RETREAT * size - highest)));
  const hasTargets = program.origin.some((lots) => lots !== 0);
  const firstTrial = (top: number, excess: number) => {
    const wanted = isTarget ? trial : excess <= 0 ? top : near === undefined ? top - RETREAT_FROM_ABOVE * size : trial;
    return Math.max(lowest, Math.min(top - NEAR_ZERO, wanted));
  };
  for (let round = 0; !work.exhausted; round++) {
    node.lower[goal] = trial;
    if (round === 0 && hasTargets ? relaxation.solveFromAbove(firstTrial) : relaxation.solveCold(Infinity))
      return highestGoal(relaxation, lowest, highest, ROOT_CONVERGENCE, isTarget ? 1 : MOST_ROUNDS);
    highest = node.lower[goal];
    if (highest === lowest) return -Infinity;
    if (isTarget) return highest;
    trial = round < 2 ? Math.max(lowest, highest - LATER_RETREAT * size) : lowest;
  }
  relaxation.solveCold(Infinity);
  return highest;
}

/**
 * Solves the root and returns a bound on the score; Infinity if there is no portfolio. Under a risk limit,
 * `withoutRisk` is the solved root of the other limits.
 */
export function solveRoot(
  relaxation: Relaxation,
  scoring: Scoring,
  withoutRisk?: Relaxation,
  hint: RootHint = {},
): number {
  if (withoutRisk) return -highestAtRoot(relaxation, scoring, -withoutRisk.bound, hint);
  relaxation.solveCold(scoring.most);
  return relaxation.bound;
}

/** A bound on the score of a solved node. Under a risk limit that takes further solves, which leave the node elsewhere. */
export function scoreBound(relaxation: Relaxation, within = ROOT_CONVERGENCE): number {
  const { node, program } = relaxation;
  const goal = program.goalVariable;
  return goal < 0 ? relaxation.bound : -highestGoal(relaxation, node.lower[goal], node.upper[goal], within);
}

/** Each tangent is a dense row at every node, and the first few cut off most of what breaks the limit. */
const MOST_TANGENTS = 16;

export interface Prepared extends Compiled {
  /** Under a limit on variance, the solved root of the problem without it. Both count scores alike. */
  readonly withoutRisk?: Relaxation;
}

/** Undefined if the root is infeasible. */
function solvedRoot(prepared: Prepared | undefined, work: Work): Relaxation | undefined {
  if (!prepared) return undefined;
  const relaxation = new Relaxation(prepared.program, work);
  return solveRoot(relaxation, prepared.scoring, prepared.withoutRisk) > prepared.scoring.most ? undefined : relaxation;
}

function prepareWith(problem: Problem, domains: Domains, options: CompileOptions, work: Work): Prepared | undefined {
  if (!options.varianceLimit) return compile(problem, domains, options);
  const withoutRisk = solvedRoot(compile(problem, domains, { ...options, varianceLimit: undefined }), work);
  const compiled = withoutRisk && compile(problem, domains, options);
  if (!compiled) return undefined;
  const program = programWith(compiled.program, { start: withoutRisk.node.nonbasicStart() });
  return { program, scoring: compiled.scoring, withoutRisk };
}

/** The relaxation has room for one quadratic form. A limit that is neither that form nor a cap on it enters as tangents. */
function assignLimits(aim: Aim, limits: VarianceLimit[]): { exact?: VarianceLimit; byTangents: VarianceLimit[] } {
  switch (aim.kind) {
    case "linear":
    case "variable":
      return { exact: limits[0], byTangents: limits.slice(1) };
    case "quadratic":
      return { byTangents: limits.filter(({ targets }) => targets ?? aim.targets) };
    case "slice":
      return { byTangents: limits.filter(({ targets }) => targets) };
  }
}

/** Turns a request into a program. Undefined if that already shows it infeasible. */
export function prepare(
  problem: Problem,
  { aim, extension, nonNegative = [], work }: SearchRequest,
): Prepared | undefined {
  const domains = domainsOf(problem);
  if (!domains) return undefined;
  const { exact, byTangents } = assignLimits(aim, varianceLimitsOf(problem));
  const extraLimits = nonNegative.map((form) => asSum(problem, form));
  for (let round = 0; ; round++) {
    const prepared = prepareWith(problem, domains, { aim, extension, extraLimits, varianceLimit: exact }, work);
    if (byTangents.length === 0 || round === MOST_TANGENTS) return prepared;
    const lots = solvedRoot(prepared, work)?.node.value.slice(0, problem.prices.length);
    // An infeasible root is left to the search, which judges the empty portfolio by itself.
    if (!lots) return prepared;
    const tangents = byTangents.flatMap((limit) => tangentTo(problem, limit, lots) ?? []);
    if (tangents.length === 0) return prepared;
    extraLimits.push(...tangents);
  }
}

/** Splitting the invested share stops after this many splits, or at this secant gap. The bound is true either way. */
const MOST_SPLITS = 30;
const SMALL_SECANT_GAP = 1e-8;

export interface Relaxed {
  /** Fractions of lots. */
  readonly lots: Float64Array;
  /** No portfolio that holds anything is better than this, in the goal's unit. */
  readonly bound: number;
}

/** The root, with the invested share kept within a range where the risk basis follows it. */
function solveSlice(prepared: Prepared, work: Work, range?: [number, number]) {
  const { program } = prepared;
  const relaxation = new Relaxation(program, work);
  const { value, lower, upper } = relaxation.node;
  const invested = program.positions;
  if (range) relaxation.node.narrow(invested, ...range);
  const score = solveRoot(relaxation, prepared.scoring, prepared.withoutRisk);
  const [from, at, to] = [lower[invested], value[invested], upper[invested]];
  const secantGap = program.goalVariable >= 0 && program.nonlinear[invested] === 1 ? (at - from) * (to - at) : 0;
  return { score, lots: value.slice(0, program.positions), from, at, to, secantGap };
}

/** The optimum with fractional lots, or undefined if even then there is none. */
export function relax(problem: Problem, request: SearchRequest): Relaxed | undefined {
  const { work } = request;
  const prepared = prepare(problem, request);
  if (!prepared) return undefined;
  const slices = [solveSlice(prepared, work)];
  for (
    let splits = 0;
    splits < MOST_SPLITS && slices[0].secantGap > SMALL_SECANT_GAP && slices[0].score < Infinity;
    splits++
  ) {
    const { from, at, to } = slices[0];
    slices.splice(0, 1, solveSlice(prepared, work, [from, at]), solveSlice(prepared, work, [at, to]));
    slices.sort((a, b) => (a.score === b.score ? 0 : a.score - b.score));
  }
  const { score, lots } = slices[0];
  return score > prepared.scoring.most ? undefined : { lots, bound: prepared.scoring.valueOf(score) };
}
