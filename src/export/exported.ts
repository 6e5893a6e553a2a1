// A portfolio as it is written to a sheet: the typed result of its lots, with the cells that it came from.
import { evaluateLots } from "../document/evaluation";
import { argumentsFor, type SheetInputs } from "../document/sheetInputs";
import type { Solution } from "../document/solution";
import type { CallInputs } from "../input/call/inputs";
import { declarationOf, readRanges } from "../input/call/readCall";
import { readSecurities, type Securities } from "../input/ranges/securities";
import { PortError } from "../model/errors";
import type { Ask } from "../results/byFunction";
import type { PortfolioResult, Position } from "../results/portfolio";
import { inputsFor, usedInputs } from "./usedInputs";

/** A typed result, with the cells that it came from. */
export interface ExportedPortfolio extends PortfolioResult {
  readonly inputs: SheetInputs;
  readonly solution: Solution;
  /** The names of the inputs that it rests on. */
  readonly used: readonly string[];
  readonly hasForecast: boolean;
  /** The securities that are held, or were before: the largest first. */
  readonly active: readonly Position[];
  /** The ranges as the function got them, and where the securities stand in them. They serve to find cells. */
  readonly ranges: CallInputs;
  readonly layout: Securities;
}

export async function exportedPortfolio(given: SheetInputs, solution: Solution, ask: Ask): Promise<ExportedPortfolio> {
  const inputs = inputsFor(given, solution.origin);
  const { goal } = inputs.model;
  const ranges = readRanges(declarationOf(goal), argumentsFor(inputs, goal));
  const layout = readSecurities(ranges.need("prices"), ranges.get("names"));
  if (solution.lots.length < layout.count || solution.lots.some((count, i) => count !== 0 && !layout.used[i])) {
    throw new PortError("#VALUE!", "These lots were found for a different list of securities. Solve again.");
  }
  const result = await evaluateLots(inputs, solution.lots.slice(0, layout.count), ask);
  const used = usedInputs(inputs, solution.origin);
  const active = result.positions
    .filter(({ lots, trade }) => lots > 0 || trade)
    .sort((left, right) => right.cost - left.cost);
  return { ...result, inputs, solution, used, hasForecast: used.includes("future_prices"), active, ranges, layout };
}
