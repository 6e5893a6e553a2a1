// The functions that estimate forecasts, covariance and betas.
import type { Descriptions } from "../model/parameter";
import { family } from "./parameters";

const DATES = ["since", "until", "window", "dates", "half_life"] as const;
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
  views: {
    label: "Views",
    help: "A header row of Buy, Against, Return and Confidence, then a row for each view. With Against blank, Return is the whole return, and otherwise the difference. A blank Confidence is 0.5.",
    kind: "block",
  },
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
    options: ["history_type", "periods", "order", ...DATES, "names", "output"],
    own: ESTIMATING,
  },
  COVARIANCE: {
    label: "Covariance from history",
    help: "The covariance of the securities' returns over a number of periods, estimated from past prices.",
    arguments: ["history"],
    options: ["history_type", "periods", "shrink", "order", ...DATES, "names", "output"],
    own: ESTIMATING,
  },
  BETAS: {
    label: "Betas from history",
    help: "The beta of each security against a market index, estimated from past prices.",
    arguments: ["history", "market"],
    options: ["history_type", "order", ...DATES, "names", "output"],
    own: ESTIMATING,
  },
  BLACKLITTERMAN: {
    label: "Expected returns from views",
    help: "The expected return of each security: the one that the market's weights imply, moved towards your views.",
    arguments: ["covariance", "market_weights", "views"],
    options: ["risk_aversion", "risk_free", "names", "volatilities"],
    own: {
      market_weights: { help: "Each security's share of the market, or its market value.", kind: "range" },
      risk_aversion: { needs: [] },
      names: { help: "The names that the views use. Left out, they are the labels of the covariance." },
    },
  },
});
