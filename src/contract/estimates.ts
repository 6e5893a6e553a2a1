// The functions that estimate forecasts, covariance and betas.
import type { Descriptions } from "../model/parameter";
import { family } from "./parameters";

const ESTIMATING = {
  output: {
    help: '"summary" lists the dates used for each security, and "inputs" adds the columns and rows that were taken or left.',
    choices: ["values", "summary", "inputs"],
    default: "values",
  },
  names: { help: "The securities to estimate, in the order you want. They are matched to the headers of the history." },
};

const PARAMETERS = {
  scenario_prices: {
    label: "Scenario prices",
    help: "Future prices, with a row for each security and a column for each scenario.",
    kind: "block",
  },
  market: { label: "Market index", help: "The level of the market on each date of the history.", kind: "block" },
} satisfies Descriptions;

export const ESTIMATES = family(PARAMETERS, {
  EXPECTED: {
    label: "Expected prices",
    help: "The expected price of each security over scenarios with given probabilities.",
    arguments: ["scenario_prices", "probabilities"],
    options: [],
  },
  FORECAST: {
    label: "Future prices from history",
    help: "A future price for each security: its last price, grown by its mean past return for a number of periods. A history of returns gives the expected returns.",
    arguments: ["history"],
    options: ["history_type", "periods", "order", "names", "output"],
    own: ESTIMATING,
  },
  COVARIANCE: {
    label: "Covariance from history",
    help: "The covariance of the securities' returns over a number of periods, estimated from past prices.",
    arguments: ["history"],
    options: ["history_type", "periods", "shrink", "order", "names", "output"],
    own: ESTIMATING,
  },
  BETAS: {
    label: "Betas from history",
    help: "The beta of each security against a market index, estimated from past prices.",
    arguments: ["history", "market"],
    options: ["history_type", "order", "names", "output"],
    own: ESTIMATING,
  },
});
