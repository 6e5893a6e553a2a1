// The table of goals. No other code asks which goal a problem has; it asks the goal's entry.
import { driftDeviation } from "./allocation";
import { asSum, excessProfitForm, type LinearForm, profitForm } from "./forms";
import { type Message, option, phrase } from "./message";
import { lotCosts } from "./money";
import { SHARE } from "./parameter";
import type { Deviation, Goal, Problem } from "./problem";
import type { OptionSource } from "./source";
import { feeTerms, holdingsSum, scaledSum, type Sum } from "./sums";
import { tradingCosts } from "./taxes";

export type GoalKind = Goal["kind"];
type GoalOf<Kind extends GoalKind> = Extract<Goal, { kind: Kind }>;

/** A goal as the solvers see it. */
export type Objective =
  /** Make the least of the sums as large as possible. With `isNegated`, that is minus the goal's figure. */
  | { readonly kind: "linear"; readonly forms: readonly Sum[]; readonly isNegated?: boolean }
  /** Make the deviation as small as possible. */
  | ({ readonly kind: "quadratic" } & Deviation)
  /** Make the form, over the standard deviation in money, as large as possible. Only a ratio above 0 counts. */
  | { readonly kind: "ratio"; readonly form: LinearForm }
  /** Make the CVaR over the problem's scenarios as small as possible. */
  | { readonly kind: "tail" };

interface GoalRule<Kind extends GoalKind> {
  /** Whether more of the figure is better, or less. */
  readonly sense: "most" | "least";
  /** The one of a portfolio's figures that it is judged by. */
  readonly figure: "profit" | "risk" | "tracking" | "sharpe" | "cvar" | "spent" | "drift" | "tradingCost";
  /** What messages call it. */
  readonly label: string;
  /** The inputs without which it has no meaning. */
  readonly needs: readonly string[];
  /** Whether it measures risk against the budget alone, so that another `risk_basis` is refused. */
  readonly needsBudgetBasis: boolean;
  /** Whether it works with a variance of its own, so that a limit on the tracking error would be a second one. */
  readonly usesVariance: boolean;
  /** Bare lots are returned once they are proven within this much of the best, in the figure's own unit. */
  closeEnough?(problem: Problem): number;
  /** Why there is no answer, if portfolios fit the limits and yet none counts. */
  readonly whenNoneCounts?: Message;
  read(source: OptionSource): GoalOf<Kind>;
  objective(problem: Problem, goal: GoalOf<Kind>): Objective;
}

export const GOALS: { readonly [Kind in GoalKind]: GoalRule<Kind> } = {
  profit: {
    sense: "most",
    figure: "profit",
    label: "the most profit",
    needs: [],
    needsBudgetBasis: false,
    usesVariance: false,
    read: () => ({ kind: "profit" }),
    objective: (problem) => ({ kind: "linear", forms: [asSum(problem, profitForm(problem))] }),
  },
  risk: {
    sense: "least",
    figure: "risk",
    label: "the least risk",
    needs: ["covariance"],
    needsBudgetBasis: true,
    usesVariance: true,
    read: () => ({ kind: "risk" }),
    objective: ({ covariance }) => ({ kind: "quadratic", covariance }),
  },
  tracking: {
    sense: "least",
    figure: "tracking",
    label: "the closest to target weights",
    needs: ["weights"],
    needsBudgetBasis: false,
    usesVariance: true,
    closeEnough: (problem) => (trackingCovariance(problem) ? 5e-4 : 0),
    read: (source) => ({
      kind: "tracking",
      weights: source.perSecurity("weights", { ...SHARE, needsPrice: true }) ?? new Float64Array(),
    }),
    objective: (problem, { weights }) => ({
      kind: "quadratic",
      targets: weights,
      covariance: trackingCovariance(problem),
    }),
  },
  sharpe: {
    sense: "most",
    figure: "sharpe",
    label: "the best Sharpe ratio",
    needs: ["covariance"],
    needsBudgetBasis: true,
    usesVariance: true,
    whenNoneCounts: phrase`No portfolio that fits is expected to earn more than cash (${option("risk_free")}) after fees, so none has a Sharpe ratio above 0.`,
    read: () => ({ kind: "sharpe" }),
    objective: (problem) => ({ kind: "ratio", form: excessProfitForm(problem) }),
  },
  cvar: {
    sense: "least",
    figure: "cvar",
    label: "the least CVaR",
    needs: [],
    needsBudgetBasis: false,
    usesVariance: false,
    closeEnough: () => 1e-4,
    read: () => ({ kind: "cvar" }),
    objective: () => ({ kind: "tail" }),
  },
  spend: {
    sense: "least",
    figure: "spent",
    label: "the least cost",
    needs: [],
    needsBudgetBasis: false,
    usesVariance: false,
    read: () => ({ kind: "spend" }),
    objective: (problem) => ({
      kind: "linear",
      forms: [scaledSum(holdingsSum(problem, lotCosts(problem), feeTerms(problem, 1)), -1)],
      isNegated: true,
    }),
  },
  drift: {
    sense: "least",
    figure: "drift",
    label: "the least drift",
    needs: [],
    needsBudgetBasis: false,
    usesVariance: true,
    read: () => ({ kind: "drift" }),
    objective: (problem) => ({
      kind: "quadratic",
      ...(problem.allocation && driftDeviation(problem, problem.allocation)),
    }),
  },
  cost: {
    sense: "least",
    figure: "tradingCost",
    label: "the least trading cost",
    needs: [],
    needsBudgetBasis: false,
    usesVariance: false,
    read: (source) => ({ kind: "cost", saleCost: source.number("sale_cost", SHARE) ?? 0, harvest: false }),
    objective: (problem, goal) => ({
      kind: "linear",
      forms: tradingCosts(problem, goal).map((sum) => scaledSum(sum, -1)),
      isNegated: true,
    }),
  },
};

export const goalRule = ({ goal }: Pick<Problem, "goal">) => GOALS[goal.kind] as GoalRule<GoalKind>;

export const objectiveOf = (problem: Problem): Objective => goalRule(problem).objective(problem, problem.goal);

/** The weights that the goal aims at, if it has any. */
export const targetsOf = ({ goal }: Pick<Problem, "goal">) => ("weights" in goal ? goal.weights : undefined);

/** The covariance by which the distance from target weights or a benchmark is measured, if any. */
export const trackingCovariance = ({ goal, covariance }: Pick<Problem, "goal" | "covariance">) =>
  goal.kind === "tracking" && goal.byDistance ? undefined : covariance;

/** Whether one value of the problem's goal is strictly better than another. */
export function isBetter(problem: Pick<Problem, "goal">, value: number, than: number): boolean {
  return goalRule(problem).sense === "most" ? value > than : value < than;
}
