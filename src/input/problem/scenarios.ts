// The scenarios over which the CVaR is measured.
import { option, phrase } from "../../model/message";
import type { Scenarios } from "../../model/problem";
import { historyReturns } from "../call/history";
import type { CallInputs } from "../call/inputs";
import { fault } from "../cells/fault";
import type { Input } from "../cells/grid";
import { readScenarioPrices } from "../ranges/scenarios";
import type { Securities } from "../ranges/securities";

type Outcomes = Omit<Scenarios, "confidence">;

/** The functions that move the future prices, which would move scenarios made of them too. */
const SHIFTING = ["STABILITY", "PATH", "RANGES"];

function fromHistory(bySecurity: readonly Float64Array[]): Outcomes {
  const count = bySecurity[0].length;
  return {
    returns: Array.from({ length: count }, (_, date) => Float64Array.from(bySecurity, (own) => own[date])),
    probabilities: new Float64Array(count).fill(1 / count),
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
  const returns = historyReturns(inputs, securities);
  if (returns) return fromHistory(returns);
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

/** The scenarios of the CVaR, if the goal or an option asks for it. */
export function readScenarios(inputs: CallInputs, securities: Securities, isGoal: boolean): Scenarios | undefined {
  const asker =
    inputs.get("max_cvar") ?? inputs.get("confidence") ?? (isGoal && (inputs.get("goal") ?? inputs.need("history")));
  if (!asker) return undefined;
  const confidence = inputs.number("confidence", { above: 0, most: 1 });
  if (confidence === 1) throw fault(inputs.need("confidence"), "found 1; a number below 1, such as 0.95, is needed.");
  return { ...readOutcomes(inputs, securities, asker), confidence };
}
