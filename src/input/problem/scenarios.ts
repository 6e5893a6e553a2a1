// The scenarios over which the CVaR is measured.
import { option, phrase } from "../../model/message";
import type { Scenarios } from "../../model/problem";
import { estimationFor, hasHistory } from "../call/history";
import type { CallInputs } from "../call/inputs";
import { fault } from "../cells/fault";
import type { Input } from "../cells/grid";
import { returnsFrom, type SharedReturns } from "../history/estimates";
import { readScenarioPrices } from "../ranges/scenarios";
import type { Securities } from "../ranges/securities";

type Outcomes = Omit<Scenarios, "confidence">;

/** The functions that move the future prices, which would move scenarios made of them too. */
const SHIFTING = ["STABILITY", "PATH", "RANGES"];

/** Each date is a scenario, as likely as its weight. A security without returns, such as padding, has 0 in all. */
export function pastOutcomes(size: number, { returns, count, weights }: SharedReturns): Outcomes {
  return {
    returns: Array.from({ length: count }, (_, date) => new Float64Array(size).map((_, i) => returns[i]?.[date] ?? 0)),
    probabilities: weights ?? new Float64Array(count).fill(1 / count),
  };
}

function fromPrices(forecasts: Input, chances: Input, securities: Securities): Outcomes {
  const { prices, probabilities } = readScenarioPrices(forecasts, chances, securities);
  const returnsIn = (k: number) => securities.prices.map((price, i) => price && prices[i][k] / price - 1);
  return {
    returns: probabilities.map((_, k) => returnsIn(k)),
    probabilities: Float64Array.from(probabilities),
  };
}

function readOutcomes(inputs: CallInputs, securities: Securities, asker: Input): Outcomes {
  if (hasHistory(inputs)) return pastOutcomes(securities.count, returnsFrom(estimationFor(inputs, securities)));
  const [forecasts, chances] = [inputs.get("future_prices"), inputs.get("probabilities")];
  if (!forecasts || !chances) {
    throw fault(
      asker,
      phrase`the CVaR needs a ${option("history")}, or scenario prices with ${option("probabilities")}.`,
    );
  }
  const { name } = inputs.declaration;
  if (SHIFTING.includes(name)) {
    throw fault(
      asker,
      phrase`PORT.${name} moves the scenario prices, so it takes a CVaR only from a ${option("history")}.`,
    );
  }
  return fromPrices(forecasts, chances, securities);
}

/** The confidence of the CVaR and the input that asks for it, if the goal or an option does. */
export function readCvar(inputs: CallInputs, isGoal: boolean): { asker: Input; confidence: number } | undefined {
  const asker =
    inputs.get("max_cvar") ?? inputs.get("confidence") ?? (isGoal && (inputs.get("goal") ?? inputs.need("history")));
  if (!asker) return undefined;
  const confidence = inputs.number("confidence", { above: 0, most: 1 });
  if (confidence === 1) throw fault(inputs.need("confidence"), "found 1; a number below 1, such as 0.95, is needed.");
  return { asker, confidence };
}

export function readScenarios(inputs: CallInputs, securities: Securities, isGoal: boolean): Scenarios | undefined {
  const cvar = readCvar(inputs, isGoal);
  return cvar && { ...readOutcomes(inputs, securities, cvar.asker), confidence: cvar.confidence };
}
