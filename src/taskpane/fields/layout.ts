// Where each argument and option of a goal stands on the form for investing a sum.
import type { FunctionName, Parameter } from "../../contract/declarations";
import { goalFunctionRule } from "../../document/goalFunctions";
import { hasHorizon } from "../../document/horizon";
import { counts, decides, takesArgument } from "../../document/relevance";
import type { SheetModel } from "../../document/sheetModel";
import { GOAL_VIEWS } from "../goals";
import type { Form } from "../task";
import { argumentsOf, parametersOf } from "./parameters";

const DATA = ["names", "volumes", "prices", "weights", "future_prices", "history"];

const MORE = {
  "Holdings and fees": ["held_shares", "held", "fee_rate", "fee_fixed", "fee_min", "fx_rate"],
  "Trading rules": ["trades", "min_trade", "max_trades", "max_turnover"],
  "Position limits": ["min_weight", "max_names", "min_names", "min_invested", "min_lots", "max_lots"],
  "Sectors and groups": ["groups", "group_limits", "name_limits", "exposures", "exposure_limits"],
  "Risk and profit limits": [
    "max_risk",
    "covariance",
    "volatilities",
    "risk_basis",
    "beta_limit",
    "betas",
    "min_profit",
    "risk_free",
    "max_cvar",
    "confidence",
    "benchmark",
    "max_tracking",
  ],
  "Estimates from past prices": ["since", "until", "window", "half_life", "dates", "shrink", "history_type", "order"],
  "The market’s view": ["trust", "market_weights", "risk_aversion"],
  "Rules between items": ["requires", "excludes"],
  "Other resources": ["uses", "capacities", "needs"],
  Search: ["effort", "gap", "method", "accuracy", "seed"],
};

export const horizonParameters = (model: SheetModel, fn: FunctionName = model.goal) =>
  hasHorizon(model, fn) ? parametersOf(fn, ["periods"]) : [];

/** Undefined where they come from a cell. */
export function typedPeriods({ inputs: { periods } }: SheetModel): number | undefined {
  return !periods ? 1 : periods.kind === "value" ? Number(periods.value) : undefined;
}

/** In sight are the budget, the goal's own limit with the data it needs, and the caps that spread the money. */
export function investForm(model: SheetModel): Form {
  const { goal, inputs } = model;
  const own = argumentsOf(goal).filter(({ name }) => !DATA.includes(name));
  const isEstimated = (name: string) => inputs[name]?.kind === "history";
  const limits = own.filter(({ kind }) => kind === "number").map(({ name }) => name);
  const data = own.filter(({ kind }) => kind !== "number").map(({ name }) => name);
  // Where the money is spread by the goal itself, a cap on lots is seldom wanted.
  const caps = [...(goalFunctionRule(goal).seeksProfit ? ["max_lots"] : []), "max_weight"];
  const isHistoryUsed = inputs.history && counts(model, goal, "history");
  return {
    data: [...DATA, ...data, ...(isEstimated("betas") ? ["market"] : [])],
    main: [
      ...limits,
      ...(hasHorizon(model) ? ["periods"] : []),
      ...(isHistoryUsed ? ["window"] : []),
      ...(decides(model, "future_prices") && inputs.covariance ? ["trust"] : []),
      ...(GOAL_VIEWS[goal].options ?? []),
      ...caps,
      ...(inputs.groups ? ["group_limits"] : []),
    ],
    more: MORE,
    hidden: ["goal", "forecast", "skip"],
  };
}

/** Shown only while something rests on a history. */
export function historyParameters({ goal, inputs }: SheetModel): Parameter[] {
  const isEstimated = (name: string) => inputs[name]?.kind === "history";
  if (!Object.keys(inputs).some(isEstimated) && !takesArgument(goal, "history") && !inputs.max_cvar) return [];
  return [
    ...parametersOf(goal, ["history"]),
    ...(isEstimated("betas") ? parametersOf("BETAS", ["market"]) : []),
    ...parametersOf(goal, ["history_type", "order", ...(isEstimated("covariance") ? ["shrink"] : [])]),
  ];
}
