// The future prices of a problem: given as prices or returns, as scenarios, or between a low and a high one.
import { type Market, temperedReturns } from "../../estimate/views";
import { counted, fault } from "../cells/fault";
import { type Input, widthOf } from "../cells/grid";
import { readFuturePrices, readReturnsAsPrices } from "../ranges/perSecurity";
import { readExpectedPrices } from "../ranges/scenarios";
import { type Securities, securityFault } from "../ranges/securities";
import { readProportions } from "../ranges/weights";
import { checkNumber } from "../cells/values";
import { option, phrase, typed } from "../../model/message";
import { tidy } from "../../model/decimals";
import { SHARE } from "../../model/parameter";
import type { Problem } from "../../model/problem";
import type { Box } from "../../results/analysis";
import type { CallInputs } from "../call/inputs";

function readPrices(inputs: CallInputs, input: Input, securities: Securities): Float64Array {
  const read = inputs.choice("forecast") === "return" ? readReturnsAsPrices : readFuturePrices;
  return read(input, securities);
}

/** The shares by which the low prices fall and the high ones rise. One number stands for both. */
function readSpread(inputs: CallInputs): number[] {
  const rule = { least: 0, most: 1 };
  const input = inputs.get("spread");
  if (input?.grid.flat().length !== 2) return Array<number>(2).fill(inputs.number("spread", rule));
  return input.grid.flatMap((cells, row) =>
    cells.map((cell, column) => {
      const share = checkNumber(cell, rule);
      if (typeof share === "string") throw fault(input, share, { row, column });
      return share;
    }),
  );
}

function readBox(inputs: CallInputs, lows: Input, securities: Securities): Box {
  const low = readPrices(inputs, lows, securities);
  const high = readPrices(inputs, inputs.need("high_prices"), securities);
  const crossed = low.findIndex((price, i) => price > high[i]);
  if (crossed >= 0) {
    const problem = `the low price ${low[crossed]} is above the high price ${high[crossed]}; swap or correct them.`;
    throw securityFault(lows, securities, crossed, problem);
  }
  const [fall, rise] = readSpread(inputs);
  if (fall === 0 && rise === 0) return { low, high };
  return { low: low.map((price) => tidy(price * (1 - fall))), high: high.map((price) => tidy(price * (1 + rise))) };
}

/** The future prices: halfway in a box of low and high ones, and today's where a function needs no forecast. */
export function readForecasts(inputs: CallInputs, securities: Securities): { futurePrices: Float64Array; box?: Box } {
  if (inputs.isTyped("low_prices")) {
    const box = readBox(inputs, inputs.need("low_prices"), securities);
    return { box, futurePrices: box.low.map((low, i) => (low + box.high[i]) / 2) };
  }
  const forecasts = inputs.get("future_prices");
  if (!forecasts) return { futurePrices: securities.prices };
  const probabilities = inputs.get("probabilities");
  if (!probabilities && forecasts.grid.length > 1 && widthOf(forecasts.grid) > 1) {
    const size = `${counted(forecasts.grid.length, "row")} by ${counted(widthOf(forecasts.grid), "column")}`;
    throw fault(
      forecasts,
      phrase`found a range of ${size}; one column or one row is needed. For scenarios, add ${typed("probabilities")}.`,
    );
  }
  if (!probabilities) return { futurePrices: readPrices(inputs, forecasts, securities) };
  if (inputs.choice("forecast") === "return") {
    throw fault(
      inputs.need("forecast"),
      phrase`scenarios are given as prices; leave out ${option("forecast")} or ${option("probabilities")}.`,
    );
  }
  return { futurePrices: readExpectedPrices(forecasts, probabilities, securities) };
}

export function readMarket(inputs: CallInputs, securities: Securities): Market {
  return {
    weights: readProportions(inputs.get("market_weights"), securities),
    riskAversion: inputs.number("risk_aversion", { above: 0 }),
  };
}

/** How far the forecasts are believed, against the returns that the market implies. */
export interface Trust extends Market {
  readonly trust: number;
}

/** Undefined where the forecasts stay as they are. */
export function readTrust(inputs: CallInputs, securities: Securities): Trust | undefined {
  const trust = inputs.optionalNumber("trust", SHARE);
  const market = trust === undefined ? undefined : { ...readMarket(inputs, securities), trust };
  return trust === 1 ? undefined : market;
}

/** A future price must be above 0, so an expected loss stops here. */
const WORST_RETURN = -0.9999;

/** To the 15 digits that typing the price into a cell would give. */
export const grownBy = (price: number, growth: number): number =>
  Number((price * (1 + Math.max(growth, WORST_RETURN))).toPrecision(15));

export function temperedPrices(
  { prices, futurePrices, covariance, riskFree = 0 }: Problem,
  trust?: Trust,
): Float64Array {
  if (!trust || !covariance) return futurePrices;
  const forecasts = prices.map((price, i) => price && futurePrices[i] / price - 1 - riskFree);
  const returns = temperedReturns(covariance, trust, forecasts, trust.trust);
  return prices.map((price, i) => grownBy(price, riskFree + returns[i]));
}
