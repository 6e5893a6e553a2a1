// The functions that estimate forecasts, covariance and betas.
import { blackLitterman } from "../estimate/views";
import { estimationOf } from "../input/call/history";
import type { CallInputs } from "../input/call/inputs";
import { fault } from "../input/cells/fault";
import { betasFrom, covarianceFrom, forecastFrom } from "../input/history/estimates";
import { readMarket } from "../input/problem/forecasts";
import { readCovariance } from "../input/ranges/covariance";
import { readExpectedPrices } from "../input/ranges/scenarios";
import { readMarketSecurities, readViews } from "../input/ranges/views";
import { tidy, tidyRatio } from "../model/decimals";
import type { Results } from "../results/byFunction";

export function expected(inputs: CallInputs): Results["EXPECTED"] {
  const prices = readExpectedPrices(inputs.need("scenario_prices"), inputs.need("probabilities"));
  return { prices: prices.map((price) => tidy(price)) };
}

export const forecast = (inputs: CallInputs): Results["FORECAST"] => forecastFrom(estimationOf(inputs));

export const betas = (inputs: CallInputs): Results["BETAS"] => betasFrom(estimationOf(inputs), inputs.need("market"));

export const covariance = (inputs: CallInputs): Results["COVARIANCE"] => covarianceFrom(estimationOf(inputs));

export function returnsWithViews(inputs: CallInputs): Results["BLACKLITTERMAN"] {
  const securities = readMarketSecurities(
    inputs.need("market_weights"),
    inputs.need("covariance"),
    inputs.get("names"),
  );
  const market = readMarket(inputs, securities);
  const riskFree = inputs.number("risk_free", { above: -1, most: 1 });
  const matrix = readCovariance(inputs.need("covariance"), securities, inputs.get("volatilities"));
  const views = readViews(inputs.need("views"), securities, market.weights, riskFree);
  const outcome = blackLitterman(matrix, market, views);
  if ("failsAt" in outcome) {
    const problem =
      "this view has no risk, or repeats or contradicts others that are certain. Remove it, or lower a confidence of 100%.";
    throw fault(inputs.need("views"), problem, { row: views[outcome.failsAt].row });
  }
  return { returns: outcome.returns.map((value, i) => (securities.used[i] ? tidyRatio(riskFree + value) : 0)) };
}
