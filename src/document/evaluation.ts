import { HISTORY } from "../contract/parameters";
import type { Ask } from "../results/byFunction";
import type { PortfolioResult } from "../results/portfolio";
import { goalFunctionRule } from "./goalFunctions";
import { argumentsFor, type SheetInputs } from "./sheetInputs";
import type { SheetModel } from "./sheetModel";

/** The same inputs with their covariance in use, unless that would change what the goal measures. */
export function showingRisk(inputs: SheetInputs): SheetInputs {
  const { model } = inputs;
  if (goalFunctionRule(model.goal).spareCovariance !== "mayRedirect") return inputs;
  return { ...inputs, model: { ...model, also: [...(model.also ?? []), "covariance"] } };
}

/** The figures and limits of given lots, or of none at all, under the model's own goal. Nothing is searched for. */
export async function evaluateLots(
  inputs: SheetInputs,
  lots: readonly number[] | 0,
  ask: Ask,
  { withRisk = false } = {},
): Promise<PortfolioResult> {
  const { goal } = inputs.model;
  const args = argumentsFor(withRisk ? showingRisk(inputs) : inputs, goal);
  return ask(goal, [...args, "lots", lots && lots.map((count) => [count])]);
}

const ACCOUNT_INPUTS = ["names", "volumes", "prices", "budget", "held", "held_shares", "fx_rate", ...HISTORY];

/** The securities, holdings and cash alone, which can be judged before the rest of a model is filled in. */
export function evaluateAccount(inputs: SheetInputs, ask: Ask): Promise<PortfolioResult> {
  const given = Object.entries(inputs.model.inputs).filter(([name]) => ACCOUNT_INPUTS.includes(name));
  const model: SheetModel = {
    goal: "ALLOCATE",
    inputs: { budget: { kind: "value", value: 0 }, weights: { kind: "value", value: 0 }, ...Object.fromEntries(given) },
  };
  return evaluateLots({ ...inputs, model }, 0, ask);
}
