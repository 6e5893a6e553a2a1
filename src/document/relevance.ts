// Which functions and which inputs bear on a model, given its goal.
import { type FunctionName, functionNamed } from "../contract/declarations";
import { HISTORY } from "../contract/parameters";
import { type AnalysisFamily, GOAL_FUNCTIONS, goalFunctionRule } from "./goalFunctions";
import type { SheetModel } from "./sheetModel";

/** Each belongs to one or two goals, and binds the others only when entered under them. */
export const GOAL_LIMITS = ["beta_limit", "max_risk", "min_profit"];

export const takesArgument = (fn: FunctionName, name: string): boolean =>
  functionNamed(fn)?.arguments.some((argument) => argument.name === name) ?? false;

const FAMILIES: { readonly [Name in FunctionName]?: AnalysisFamily } = {
  FRONTIER: "frontier",
  STABILITY: "shift",
  PATH: "shift",
  RANGES: "shift",
  INTERVAL: "interval",
  REGION: "interval",
  ROBUST: "interval",
};

/** Whether the model's goal has any use for this function. */
export function supports({ goal }: SheetModel, fn: FunctionName): boolean {
  if (fn === "SOLVE" || GOAL_FUNCTIONS.some((other) => other === fn)) return fn === goal;
  const family = FAMILIES[fn];
  return !family || goalFunctionRule(goal).analyses.includes(family);
}

/** Whether the call itself takes this input from the history, given the word "history". Others are estimated before. */
export function isEstimatedInCall({ inputs }: SheetModel, name: string): boolean {
  const source = inputs[name];
  if (source?.kind !== "history" || name === "betas") return false;
  return name !== "future_prices" || !!source.fromToday || inputs.prices?.kind === "history";
}

/**
 * A model keeps all that was entered, whichever goal it was entered for. This says whether an input counts in a call
 * of `fn`, so that a limit left over from another goal does not bind unseen.
 */
export function counts(model: SheetModel, fn: FunctionName, name: string): boolean {
  const { goal, inputs, also = [] } = model;
  const given = (other: string) => inputs[other] !== undefined && counts(model, fn, other);
  const { takesRiskBasis, spareCovariance } = goalFunctionRule(goal);
  const own = takesArgument(goal, name);
  // The goal has no say over an estimate, or over the function of another task.
  if (!takesArgument(fn, "budget") || takesArgument(fn, "table")) return true;
  // The frontier shows what other limits on risk and profit would give, so the goal's own does not cut it short.
  if (fn === "FRONTIER" && own && (name === "max_risk" || name === "min_profit")) return false;
  if (GOAL_LIMITS.includes(name)) return own || also.includes(name);
  if (HISTORY.some((option) => option === name && option !== "history")) return given("history");
  const needsCovariance = () =>
    takesArgument(goal, "covariance") ||
    given("max_risk") ||
    given("max_tracking") ||
    fn === "FRONTIER" ||
    fn === "EVALUATE";
  const wouldRedirect = () => spareCovariance === "mayRedirect" && given("min_profit");
  switch (name) {
    case "covariance":
      return needsCovariance() || given("trust") || (also.includes(name) && !wouldRedirect());
    case "trust": {
      // It brings the covariance into the call, which must not change what the goal aims for.
      const isHarmless = !wouldRedirect() && (spareCovariance !== "weighs" || also.includes("covariance"));
      return given("future_prices") && !!inputs.covariance && (needsCovariance() || isHarmless);
    }
    case "market_weights":
    case "risk_aversion":
      return given("trust");
    case "risk_shares":
      return goal === "RISKPARITY";
    case "betas":
      return own || given("beta_limit") || inputs.betas?.kind !== "history";
    case "risk_basis":
      return takesRiskBasis && given("covariance");
    case "volatilities":
      return given("covariance") && inputs.covariance?.kind !== "history";
    case "probabilities":
      return inputs.future_prices?.kind === "area";
    case "groups":
      return given("group_limits") || given("name_limits");
    case "benchmark":
      return given("max_tracking") || (given("covariance") && !takesArgument(goal, "weights"));
    case "exposures":
      return given("exposure_limits");
    case "history": {
      const isEstimated = (other: string) => isEstimatedInCall(model, other) && given(other);
      return (
        own || fn === "BACKTEST" || given("max_cvar") || ["prices", "future_prices", "covariance"].some(isEstimated)
      );
    }
    case "confidence":
      return given("max_cvar") || takesArgument(goal, "history");
    case "uses":
      return given("capacities") || given("needs");
    default:
      return true;
  }
}

/** The limit that makes each of these inputs decide anything. */
const MEASURED_BY: Partial<Record<string, string>> = {
  betas: "beta_limit",
  future_prices: "min_profit",
  benchmark: "max_tracking",
};

/** Whether an input only adds a figure to the result of `fn`. */
export function isSpare(model: SheetModel, fn: FunctionName, name: string): boolean {
  const limit = MEASURED_BY[name];
  if (!limit || takesArgument(model.goal, name) || takesArgument(fn, name)) return false;
  return (
    !(model.inputs[limit] && counts(model, fn, limit)) && (name !== "future_prices" || !model.inputs.probabilities)
  );
}

/** Whether the lots that a solve gives can depend on an input. */
export function decides(model: SheetModel, name: string): boolean {
  const { goal } = model;
  const isTaken = takesArgument(goal, name) || functionNamed(goal)?.options.some((option) => option.name === name);
  if (name === "history" || name === "market")
    return Object.values(model.inputs).some((source) => source?.kind === "history") || counts(model, goal, "history");
  return !!isTaken && counts(model, goal, name) && !isSpare(model, goal, name);
}

const EXACT_SEARCH = { gap: 0, method: "exact" };

/** The options that let a solve end on other lots than the exact search would, even if they are as good. */
export function shortcutsOf({ inputs }: SheetModel): string[] {
  return Object.entries(EXACT_SEARCH).flatMap(([name, exact]) => {
    const source = inputs[name];
    return !source || (source.kind === "value" && source.value === exact) ? [] : name;
  });
}
