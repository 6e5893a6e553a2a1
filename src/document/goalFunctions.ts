// The table of goal functions: the worksheet functions that choose a portfolio. Their arguments, defaults and labels
// are in their declarations; the rest of what the pane's model and the export know of each stands here.
import type { FunctionName } from "../contract/declarations";

/** An analysis varies the limit on risk, shifts the forecasts, or lets them lie between low and high prices. */
export type AnalysisFamily = "frontier" | "shift" | "interval";

interface GoalFunctionRule {
  readonly analyses: readonly AnalysisFamily[];
  /** Whether it measures risk on the basis that `risk_basis` chooses. */
  readonly takesRiskBasis: boolean;
  /** Whether it seeks the most profit. Only caps then spread the money, and a shortfall can be told in money. */
  readonly seeksProfit: boolean;
  /**
   * What a covariance does where the function has no argument for it: it `weighs` the goal itself, or it
   * `mayRedirect` the goal to the least risk, as it does beside `min_profit` alone.
   */
  readonly spareCovariance?: "weighs" | "mayRedirect";
  /** The option `goal` that an analysis needs. It infers "risk" by itself, unless there is a `max_risk`. */
  readonly goalOption?: string;
}

const MOST_PROFIT = { analyses: ["frontier", "shift", "interval"], takesRiskBasis: true, seeksProfit: true } as const;

const RULES = {
  KNAPSACK: { ...MOST_PROFIT, spareCovariance: "mayRedirect" },
  CAPM: { ...MOST_PROFIT, spareCovariance: "mayRedirect" },
  MINRISK: { analyses: ["frontier", "shift"], takesRiskBasis: false, seeksProfit: false, goalOption: "risk" },
  MAXRETURN: MOST_PROFIT,
  MARKOWITZ: MOST_PROFIT,
  MINVAR: { analyses: ["frontier"], takesRiskBasis: false, seeksProfit: false },
  MAXSHARPE: { analyses: ["frontier", "shift"], takesRiskBasis: false, seeksProfit: false, goalOption: "sharpe" },
  MINCVAR: { analyses: [], takesRiskBasis: true, seeksProfit: false },
  RISKPARITY: { analyses: [], takesRiskBasis: true, seeksProfit: false },
  ALLOCATE: { analyses: [], takesRiskBasis: true, seeksProfit: false, spareCovariance: "weighs" },
} satisfies { readonly [Name in FunctionName]?: GoalFunctionRule };

export type GoalFunction = keyof typeof RULES;

export const GOAL_FUNCTIONS = Object.keys(RULES) as GoalFunction[];

export const goalFunctionRule = (goal: GoalFunction): GoalFunctionRule => RULES[goal];
