// Limits on risk.
import { lotCosts, products } from "../money";
import { holdingsSum } from "../sums";
import type { PortfolioRule } from "./rule";

export const betaLimit = {
  name: "beta_limit",
  options: {
    beta_limit: {
      label: "Highest beta",
      help: "The highest beta the portfolio may have. Unspent cash counts with a beta of 0.",
      kind: "number",
      needs: ["betas"],
    },
  },
  read: (source) => source.number("beta_limit"),
  constraints(value, problem) {
    const { betas } = problem;
    if (!betas) return [];
    const sum = holdingsSum(problem, products(lotCosts(problem), betas));
    return [{ kind: "linear", side: "most", value, sum, isShare: true }];
  },
  formulas: (cells) => ({ used: cells.figure("beta") }),
} as const satisfies PortfolioRule<number | undefined>;

export const maxRisk = {
  name: "max_risk",
  options: {
    max_risk: {
      label: "Highest risk",
      help: "The highest standard deviation of the portfolio's return, such as 0.15 for 15%.",
      kind: "number",
      unit: "share",
      needs: ["covariance"],
    },
  },
  atZero: "only what is free of risk can be held",
  read: (source) => source.number("max_risk", { least: 0 }),
  constraints: (value) => [{ kind: "risk", side: "most", value }],
  formulas: (cells) => ({ used: cells.figure("risk") }),
} as const satisfies PortfolioRule<number | undefined>;

export const maxTracking = {
  name: "max_tracking",
  options: {
    max_tracking: {
      label: "Highest tracking error",
      help: "The highest standard deviation of the difference between the portfolio's return and the benchmark's, such as 0.03 for 3%.",
      kind: "number",
      unit: "share",
      needs: ["benchmark", "covariance"],
      advanced: true,
    },
  },
  atZero: "only the benchmark itself can be held",
  read: (source) => source.number("max_tracking", { least: 0 }),
  constraints: (value) => [{ kind: "tracking", side: "most", value }],
  formulas: (cells) => ({ used: cells.figure("tracking") }),
} as const satisfies PortfolioRule<number | undefined>;

export const maxCvar = {
  name: "max_cvar",
  options: {
    max_cvar: {
      label: "Highest tail loss (CVaR)",
      help: "The highest mean loss over the worst steps of the history, as a share of capital, such as 0.02 for 2%. Scenario prices with probabilities can stand in for a history.",
      kind: "number",
      unit: "share",
      advanced: true,
    },
  },
  atZero: "the worst outcomes may lose nothing on average",
  read: (source) => source.number("max_cvar", { most: 1 }),
  constraints: (value) => [{ kind: "cvar", side: "most", value }],
  formulas: (cells) => ({ used: cells.figure("cvar") }),
} as const satisfies PortfolioRule<number | undefined>;
