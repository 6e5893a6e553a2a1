// How the pane presents each goal. What a goal means for the model stands in document/goalFunctions.ts.
import { GOAL_FUNCTIONS, type GoalFunction } from "../document/goalFunctions";
import { takesArgument } from "../document/relevance";
import type { SheetModel } from "../document/sheetModel";
import type { TotalName } from "./totals";

interface GoalView {
  readonly title: string;
  readonly help: string;
  /** The figure that the goal is judged by. It leads the totals. */
  readonly total: TotalName;
  /** What the search itself improves, and the progress bar reports, where that is another figure. */
  readonly searched?: TotalName;
  /** Options that stand beside the goal's own arguments, and not in a section below. */
  readonly options?: readonly string[];
  /** The goal that takes its place in the list, where the two differ only in their defaults. */
  readonly listedAs?: GoalFunction;
  /** The other question that people ask of a sheet of past prices, offered a click away. */
  readonly alternative?: GoalFunction;
}

const WITHIN_RISK: GoalView = {
  title: "Most profit within a risk limit",
  help: "Earns the most while keeping the ups and downs within what you can bear.",
  total: "profit",
  options: ["risk_basis"],
};

/** In the order of the list. */
export const GOAL_VIEWS: Readonly<Record<GoalFunction, GoalView>> = {
  KNAPSACK: {
    title: "Most profit",
    help: "Earns the most if your forecasts come true. It takes no account of risk.",
    total: "profit",
  },
  MAXRETURN: WITHIN_RISK,
  MARKOWITZ: { ...WITHIN_RISK, listedAs: "MAXRETURN" },
  CAPM: {
    title: "Most profit within a beta limit",
    help: "Earns the most while limiting how strongly you follow the market.",
    total: "profit",
  },
  MAXSHARPE: {
    title: "Best return for the risk (Sharpe ratio)",
    help: "Earns the most above cash for each unit of risk, with nearly all your money invested.",
    total: "sharpe",
    options: ["risk_free"],
    alternative: "MINVAR",
  },
  MINVAR: {
    title: "Least risk",
    help: "Finds the steadiest mix that invests nearly all your money. It needs no forecast.",
    total: "risk",
    alternative: "MAXSHARPE",
  },
  RISKPARITY: {
    title: "Equal shares of risk (risk parity)",
    help: "Spreads the risk evenly over the securities. It needs no forecast.",
    total: "risk",
    searched: "tracking",
  },
  MINCVAR: {
    title: "Smallest loss in bad times (CVaR)",
    help: "Finds the mix that lost least on the worst dates of your history. It needs no forecast.",
    total: "cvar",
    options: ["confidence"],
  },
  MINRISK: {
    title: "Least risk for a given profit",
    help: "Finds the steadiest way to earn the profit that you name.",
    total: "risk",
  },
  ALLOCATE: {
    title: "Closest to target weights",
    help: "Comes as near as whole lots can to the mix that you want.",
    total: "tracking",
  },
};

/** Another goal that is worth a click: first of all one that would use target weights which now go unused. */
export function alternativeTo({ goal, inputs }: SheetModel): GoalFunction | undefined {
  const aiming = inputs.weights && GOAL_FUNCTIONS.find((other) => other !== goal && takesArgument(other, "weights"));
  return aiming ?? GOAL_VIEWS[goal].alternative;
}
