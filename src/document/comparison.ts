// What the pane's model asks for when its lots are compared, and when its rule is tested on past prices.
import { SOLVE_GOALS } from "../contract/portfolios";
import { PortError } from "../model/errors";
import type { Ask } from "../results/byFunction";
import type { Comparison } from "../results/comparison";
import { showingRisk } from "./evaluation";
import { takesArgument } from "./relevance";
import { argumentsFor, type SheetInputs } from "./sheetInputs";
import type { SheetModel } from "./sheetModel";
import type { Extra } from "./terms";

/** A covariance that the goal has no use for is taken too, unless it cannot be read. */
export async function compareLots(inputs: SheetInputs, lots: readonly number[], ask: Ask): Promise<Comparison> {
  const { goal } = inputs.model;
  const compared = async (own: SheetInputs) =>
    ask(goal, [...argumentsFor(own, goal, { output: "comparison" }), "lots", lots.map((count) => [count])]);
  const { comparison } = await compared(showingRisk(inputs)).catch((error: unknown) => {
    if (error instanceof PortError) return compared(inputs);
    throw error;
  });
  if (!comparison) throw new Error(`PORT.${goal} gave no comparison`);
  return comparison;
}

/** The test starts with today's capital in cash, since today's holdings were not those of the past. */
export function backtestOptions({ goal }: SheetModel, capital: number | undefined): Extra {
  const [word = "profit"] = Object.entries(SOLVE_GOALS).find(([, name]) => name === goal) ?? [];
  return {
    goal: word,
    first_trade: "free",
    ...(capital && { budget: capital, held: null, held_shares: null }),
    ...(!takesArgument(goal, "weights") && { weights: null }),
  };
}
