// What a caller asks of the solver, besides the problem.
import { asSum, type LinearForm } from "../model/forms";
import { type Objective, objectiveOf } from "../model/goals";
import type { Lots, Problem } from "../model/problem";
import type { Sum } from "../model/sums";
import type { Work } from "../model/work";

/**
 * A method of the search that only saves time, so that a test can show that it does. Without "patience", the methods
 * that wait for a long search begin at once, so that a test can compare them with enumeration.
 */
export type Method = "grace" | "lattice" | "enumeration" | "split" | "postponing" | "nesting" | "patience";

export interface SolveRequest {
  readonly work: Work;
  /** Stop once proven within this relative gap. */
  readonly gap?: number;
  /** The same for a difference, in the goal's unit. */
  readonly absoluteGap?: number;
  /** Stop at a portfolio that is as good as this, whatever is proven. */
  readonly goodEnough?: number;
  /** Replaces the problem's goal: make the least of these forms as large as possible. Its limits all stay. */
  readonly maximise?: readonly (LinearForm | Sum)[];
  /** Further limits: each form must come to 0 or more. */
  readonly nonNegative?: readonly (LinearForm | Sum)[];
  /** Portfolios to start from. Those that break a limit are passed over; the first of the best stays on a tie. */
  readonly starts?: readonly Lots[];
  /** Only portfolios strictly better than this count: "infeasible" then says that there is none. */
  readonly mustBeat?: number;
  /** Return the first portfolio that counts, as "feasible" unless it happens to be proven. */
  readonly firstFound?: boolean;
  /** Sees every portfolio that the search puts to the check, whether it passes or not. */
  readonly onJudged?: (lots: Lots) => void;
  /** How many solves of one call share the steps of `withGrace`, if not just this one. */
  readonly sharesGraceAmong?: number;
  readonly without?: readonly Method[];
}

/** Continuous variables of size about 1, with the rows that tie them to the lots. */
export interface Extension {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Each must come to 0 or more: perLot · lots + perVariable · variables + constant. */
  readonly rows: readonly {
    readonly perLot: Float64Array;
    readonly perVariable: Float64Array;
    readonly constant: number;
  }[];
}

/** The best ratio of the form to the standard deviation, among lots whose form lies from `from` to `to`, both above 0. */
export interface Slice {
  readonly kind: "slice";
  readonly form: LinearForm;
  readonly from: number;
  readonly to: number;
  /** The bounds are tightest for ratios near this one. */
  readonly ratio: number;
}

/** What one branch and bound aims at. */
export type Aim =
  | Extract<Objective, { kind: "linear" | "quadratic" }>
  /** The least value of one variable of the extension. For any lots, `scale` times it is at most the goal's value. */
  | { readonly kind: "variable"; readonly variable: number; readonly scale: number }
  | Slice;

/** A request as the branch and bound takes it. */
export interface SearchRequest extends SolveRequest {
  readonly aim: Aim;
  readonly extension?: Extension;
}

/** The problem's own objective, unless the request replaces it. */
export function objectiveFor(problem: Problem, { maximise }: Pick<SolveRequest, "maximise">): Objective {
  return maximise ? { kind: "linear", forms: maximise.map((form) => asSum(problem, form)) } : objectiveOf(problem);
}

/** However low the effort, the root and a first good portfolio may take this long. */
const GRACE_STEPS = 1e9;

/** The meter for that first part. The re-solves of an analysis want a proof or nothing, so they get no grace. */
export function withGrace(request: SolveRequest): Work {
  const { work, maximise, nonNegative, mustBeat, without, sharesGraceAmong = 1 } = request;
  const isResolve = [maximise, nonNegative, mustBeat].some((part) => part !== undefined);
  return work.atLeast(isResolve || work.exhausted || without?.includes("grace") ? 0 : GRACE_STEPS / sharesGraceAmong);
}
