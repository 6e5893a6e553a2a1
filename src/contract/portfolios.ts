// The functions that pick or judge one portfolio.
import type { Descriptions } from "../model/parameter";
import { family, HISTORY, LIMITS, LOTS, SEARCH, TRUST, WITH_LOTS } from "./parameters";

const SOLVING = [...WITH_LOTS, "output", ...SEARCH] as const;
const ANY_LOTS = { max_lots: { default: "any" } };
const FORECASTING = { needs: ["future_prices"] };
const OPTIONAL_FORECAST = {
  min_profit: FORECASTING,
  probabilities: FORECASTING,
  forecast: FORECASTING,
  trust: { needs: ["future_prices", "covariance"] },
};
/** Without a floor, the least risk is to buy nothing, and any fraction of a portfolio has its Sharpe ratio. */
const INVESTED = { ...ANY_LOTS, min_invested: { default: 0.99 } };

/** The function whose goal and defaults PORT.SOLVE takes for each value of `goal`. */
export const SOLVE_GOALS = {
  profit: "KNAPSACK",
  risk: "MINRISK",
  variance: "MINVAR",
  sharpe: "MAXSHARPE",
  cvar: "MINCVAR",
  weights: "ALLOCATE",
  parity: "RISKPARITY",
} as const;

const PARAMETERS = {
  table: {
    label: "Table",
    help: "Securities under a header row, with a price column and, for most goals, a future price, an expected return or a target weight. Name, lot size and columns named like options are used if present.",
    kind: "block",
  },
} satisfies Descriptions;

export const PORTFOLIOS = family(PARAMETERS, {
  KNAPSACK: {
    label: "Most profit",
    help: "The whole lots of each security that earn the most within a budget.",
    arguments: LOTS,
    options: SOLVING,
  },
  CAPM: {
    label: "Most profit within a beta limit",
    help: "The whole lots that earn the most within a budget and a limit on the portfolio's beta.",
    arguments: [...LOTS, "betas", "beta_limit"],
    options: SOLVING,
  },
  MINRISK: {
    label: "Least risk for a profit",
    help: "The whole lots with the least risk that earn at least a given profit within a budget.",
    arguments: [...LOTS, "covariance", "min_profit"],
    goal: "risk",
    options: SOLVING,
  },
  MAXRETURN: {
    label: "Most profit within a risk limit",
    help: "The whole lots that earn the most within a budget and a limit on risk as a share of that budget.",
    arguments: [...LOTS, "covariance", "max_risk"],
    options: SOLVING,
  },
  MARKOWITZ: {
    label: "Most profit within a volatility limit",
    help: "The whole lots, any number of each, that earn the most within a budget and a limit on the volatility of the money invested.",
    arguments: [...LOTS, "covariance", "max_risk"],
    options: SOLVING,
    own: { ...ANY_LOTS, risk_basis: { default: "invested" } },
  },
  MINVAR: {
    label: "Least risk",
    help: "The whole lots with the least risk that invest nearly all of a budget. No forecast is needed.",
    arguments: ["volumes", "prices", "budget", "covariance"],
    goal: "risk",
    options: ["future_prices", ...SOLVING],
    own: { ...INVESTED, ...OPTIONAL_FORECAST },
  },
  MAXSHARPE: {
    label: "Best Sharpe ratio",
    help: "The whole lots that earn the most above the return on cash for each unit of risk, and invest nearly all of a budget.",
    arguments: [...LOTS, "covariance"],
    goal: "sharpe",
    options: SOLVING,
    own: INVESTED,
  },
  MINCVAR: {
    label: "Least tail loss",
    help: "The whole lots with the least mean loss on the worst dates of a history (CVaR) that invest nearly all of a budget. No forecast is needed.",
    arguments: ["volumes", "prices", "budget", "history"],
    goal: "cvar",
    options: ["future_prices", ...SOLVING],
    own: { ...INVESTED, ...OPTIONAL_FORECAST },
  },
  SOLVE: {
    label: "Solve a table",
    help: "A report on the best whole lots for a table of securities, whose columns are found by their headers.",
    arguments: ["table", "budget"],
    options: [
      ...LIMITS,
      "names",
      "volumes",
      "prices",
      "future_prices",
      "weights",
      "risk_shares",
      ...HISTORY,
      ...TRUST,
      "goal",
      "output",
      ...SEARCH,
    ],
    own: {
      output: {
        help: 'What to return, as in the other functions. For a list of projects, "projects" gives those chosen and left out, and the payoff at which each would drop out or get in.',
        choices: ["lots", "summary", "report", "orders", "comparison", "projects", "inputs"],
        default: "report",
      },
      goal: {
        help: 'What to seek. "variance", "sharpe", "cvar", "weights" and "parity" are MINVAR, MAXSHARPE, MINCVAR, ALLOCATE and RISKPARITY, with their defaults. Left out, it is "weights" for a table with target weights and no forecast.',
        choices: Object.keys(SOLVE_GOALS),
      },
    },
  },
  ALLOCATE: {
    label: "Closest to target weights",
    help: "The whole lots closest to target weights: by squared distance, or by tracking variance if you give covariance.",
    arguments: ["volumes", "prices", "weights", "budget"],
    goal: "tracking",
    options: ["future_prices", ...SOLVING],
    own: { ...ANY_LOTS, ...OPTIONAL_FORECAST },
  },
  RISKPARITY: {
    label: "Equal shares of risk",
    help: "The whole lots closest to the weights under which each security bears an equal share of the risk. No forecast is needed.",
    arguments: ["volumes", "prices", "budget", "covariance"],
    goal: "tracking",
    seeksParity: true,
    options: ["risk_shares", "future_prices", ...SOLVING],
    own: { ...ANY_LOTS, ...OPTIONAL_FORECAST },
  },
  EVALUATE: {
    label: "Check given lots",
    help: "The profit, cost and risk of any lots, and the limits they break.",
    arguments: [...LOTS, "lots"],
    goal: "profit",
    options: [...WITH_LOTS, "output"],
    own: {
      ...ANY_LOTS,
      output: { choices: ["summary", "report", "orders", "comparison", "inputs"], default: "summary" },
    },
  },
});
