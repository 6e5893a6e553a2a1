// The arguments and options that functions share, and the form in which a family of functions declares itself.
import type { GoalKind } from "../model/goals";
import { LIMIT_OPTIONS } from "../model/limits/table";
import type { Descriptions, Parameter } from "../model/parameter";

/** What is known about the securities. */
const DATA = {
  volumes: {
    label: "Lot sizes",
    help: "Shares in one lot of each security, or one number for all.",
    kind: "numberOrRange",
  },
  prices: { label: "Prices", help: "Today's price of one share of each security.", kind: "range", unit: "money" },
  future_prices: {
    label: "Future prices",
    help: "The price you expect for one share of each security.",
    kind: "range",
    unit: "money",
  },
  weights: {
    label: "Target weights",
    help: "The share of capital you want in each security, such as 0.25 for 25%.",
    kind: "numberOrRange",
    choices: ["equal"],
    unit: "share",
  },
  risk_shares: {
    label: "Shares of the risk",
    help: "For risk parity: the share of the risk that each security is to bear. Left out, they are equal.",
    kind: "numberOrRange",
    advanced: true,
  },
  lots: { label: "Lots", help: "Whole lots of each security.", kind: "numberOrRange", unit: "count" },
  probabilities: {
    label: "Scenario probabilities",
    help: "The chance of each scenario: one row for all securities, or a row for each. The future prices then have a column for each scenario.",
    kind: "block",
    advanced: true,
  },
  names: { label: "Names", help: "What to call each security in reports and messages.", kind: "labels" },
  forecast: {
    label: "Forecasts are given as",
    help: '"return" reads the future, low and high prices as expected returns, such as 0.12 for a rise of 12%.',
    kind: "choice",
    choices: ["price", "return"],
    default: "price",
    advanced: true,
  },
  skip: {
    label: "Rows to leave out",
    help: "Positions within prices, counted from 1, that hold no security, such as subtotals. They are read as blank in every range of that length.",
    kind: "block",
    advanced: true,
  },
} as const satisfies Descriptions;

/** What limits and goals are measured with. */
const MEASURES = {
  betas: { label: "Betas", help: "The beta of each security.", kind: "numberOrRange" },
  covariance: {
    label: "Covariance",
    help: "The covariance of returns over the holding period: a square block or one triangle, with or without labels.",
    kind: "block",
  },
  volatilities: {
    label: "Volatilities",
    help: "The standard deviation of each security's return. The covariance block is then read as correlations.",
    kind: "numberOrRange",
    unit: "share",
    needs: ["covariance"],
    advanced: true,
  },
  risk_basis: {
    label: "Risk is measured against",
    help: "What risk is a share of: the whole budget, the money invested, or the norm (the root of the summed squares) of the positions.",
    kind: "choice",
    choices: ["budget", "invested", "norm"],
    default: "budget",
    needs: ["covariance"],
    advanced: true,
  },
  held: {
    label: "Lots held now",
    help: "The lots you own now, which may be kept or sold. The budget is then your cash, and the result is the lots you end with. A fraction of a lot is kept.",
    kind: "numberOrRange",
  },
  held_shares: {
    label: "Shares held now",
    help: "What you own now in shares, in place of held. Trades are whole lots, so any odd lot or fraction is kept.",
    kind: "numberOrRange",
  },
  fee_rate: {
    label: "Fee on the value traded",
    help: "The fee as a share of the value bought or sold, such as 0.001 for 0.1%. It is paid from cash and lowers the profit.",
    kind: "numberOrRange",
    unit: "share",
    advanced: true,
  },
  fee_fixed: {
    label: "Fee for each order",
    help: "The fee for each security bought or sold, whatever the amount. It is paid from cash and lowers the profit.",
    kind: "numberOrRange",
    unit: "money",
    advanced: true,
  },
  fee_min: {
    label: "Least fee for an order",
    help: "What an order costs at the least, if fee_fixed and fee_rate come to less.",
    kind: "numberOrRange",
    unit: "money",
    advanced: true,
  },
  fx_rate: {
    label: "Exchange rate",
    help: "Money of the budget for one unit of each price, today and in the future, such as 0.01 for prices in pence.",
    kind: "numberOrRange",
    advanced: true,
  },
  risk_free: {
    label: "Return on cash",
    help: "What cash earns over the holding period, such as 0.03 for 3%. It adds to the profit, and the Sharpe ratio counts from it.",
    kind: "number",
    unit: "share",
  },
  benchmark: {
    label: "Benchmark weights",
    help: "The share of each security in a benchmark, from which the tracking error is measured.",
    kind: "numberOrRange",
    choices: ["equal"],
    unit: "share",
    needs: ["covariance"],
    advanced: true,
  },
  confidence: {
    label: "Confidence of the CVaR",
    help: "At 0.95, the CVaR is the mean of the worst 5% of the losses.",
    kind: "number",
    unit: "share",
    default: 0.95,
    advanced: true,
  },
} as const satisfies Descriptions;

/** The options that shape the problem. Every function that picks or judges lots takes all of them. */
const PROBLEM_OPTIONS = { ...LIMIT_OPTIONS, ...MEASURES };

/** Past prices, and how to estimate from them. */
const HISTORY_OPTIONS = {
  history: {
    label: "Price history",
    help: 'Past prices, with a row for each date and a column for each security. Headers and a date column are optional. In a function with a budget, the word "history" in place of prices, future_prices or covariance takes them from it.',
    kind: "block",
  },
  history_type: {
    label: "The history holds",
    help: '"returns" reads the history as the return over each step, such as 0.012 for a rise of 1.2%.',
    kind: "choice",
    choices: ["prices", "returns"],
    default: "prices",
    needs: ["history"],
    advanced: true,
  },
  periods: {
    label: "Periods ahead",
    help: "The holding period in steps of the history, such as 252 for a year of daily prices.",
    kind: "number",
    default: 1,
    needs: ["history"],
  },
  order: {
    label: "Order of a history without dates",
    help: "Which way the rows of the history run. A date column overrules it.",
    kind: "choice",
    choices: ["oldest first", "newest first"],
    default: "oldest first",
    needs: ["history"],
    advanced: true,
  },
  shrink: {
    label: "Shrinkage",
    help: '"ledoit-wolf" steadies an estimate that rests on few dates.',
    kind: "choice",
    choices: ["none", "ledoit-wolf"],
    default: "none",
    needs: ["history"],
    advanced: true,
  },
  since: {
    label: "First date",
    help: "The first date of the prices to use. A month or a year will do.",
    kind: "number",
    isDate: true,
    needs: ["history"],
    advanced: true,
  },
  until: {
    label: "Last date",
    help: "The last date of the prices to use. A month or a year will do.",
    kind: "number",
    isDate: true,
    needs: ["history"],
    advanced: true,
  },
  window: {
    label: "Latest returns",
    help: "Use only so many of the latest returns between since and until.",
    kind: "number",
    unit: "count",
    needs: ["history"],
    advanced: true,
  },
  dates: {
    label: "Dates of the means",
    help: '"common" takes all means and betas over the dates that the securities share, as the covariance does. "own" takes all that each has.',
    kind: "choice",
    choices: ["own", "common"],
    default: "own",
    needs: ["history"],
    advanced: true,
  },
  half_life: {
    label: "Half-life",
    help: "The age, in steps of the history, at which a return counts half as much as the latest.",
    kind: "number",
    needs: ["history"],
    advanced: true,
  },
} as const satisfies Descriptions;

/** How far to believe the forecasts. */
const TRUST_OPTIONS = {
  trust: {
    label: "Trust in the forecasts",
    help: "Tempers the forecasts by the returns that the market implies: 1 keeps them as they are, and 0 takes the market's view alone.",
    kind: "number",
    unit: "share",
    needs: ["covariance"],
  },
  market_weights: {
    label: "Market weights",
    help: "Each security's share of the market, or its market value. Left out, they are equal.",
    kind: "numberOrRange",
    needs: ["trust"],
    advanced: true,
  },
  risk_aversion: {
    label: "Risk aversion of the market",
    help: "The market's return above cash, divided by its variance.",
    kind: "number",
    default: 2.5,
    needs: ["trust"],
    advanced: true,
  },
} as const satisfies Descriptions;

/** How to search. */
const SEARCH_OPTIONS = {
  gap: {
    label: "Accepted gap",
    help: "Stop once the answer is proven within this share of the best, such as 0.01 for 1%.",
    kind: "number",
    unit: "share",
    default: 0,
    advanced: true,
  },
  effort: {
    label: "Effort",
    help: "How much work to allow; 10 allows ten times as much as 1. It is counted in steps, so every computer gives the same answer.",
    kind: "number",
    default: 1,
    advanced: true,
  },
  method: {
    label: "Method",
    help: '"exact" proves the best answer. "local" rounds the fractional answer and improves it step by step, with no proof.',
    kind: "choice",
    choices: ["exact", "local"],
    default: "exact",
    advanced: true,
  },
  accuracy: {
    label: "Accuracy of the local method",
    help: "The local method stops when a round gains less than this.",
    kind: "number",
    default: 0,
    advanced: true,
  },
  seed: {
    label: "Seed of the local method",
    help: "A whole number that fixes the random choices of the local method.",
    kind: "number",
    unit: "count",
    default: 1,
    advanced: true,
  },
} as const satisfies Descriptions;

/** What to seek and what to return. */
const SETTINGS = {
  output: {
    label: "Result",
    help: "What to return: the lots, their summary, a full report, the orders to place, a comparison with equal weights and the past, or the inputs as they were read.",
    kind: "choice",
    choices: ["lots", "summary", "report", "orders", "comparison", "inputs"],
    default: "lots",
  },
  goal: {
    label: "Goal",
    help: "Seek the most profit or the least risk. Left out, it is risk when you give covariance and min_profit without max_risk, and otherwise profit.",
    kind: "choice",
    choices: ["profit", "risk"],
    advanced: true,
  },
} as const satisfies Descriptions;

export const SHARED = {
  ...DATA,
  ...PROBLEM_OPTIONS,
  ...HISTORY_OPTIONS,
  ...TRUST_OPTIONS,
  ...SEARCH_OPTIONS,
  ...SETTINGS,
};

const namesIn = <Table extends object>(table: Table) => Object.keys(table) as (keyof Table)[];

export const LIMITS = namesIn(PROBLEM_OPTIONS);
export const HISTORY = namesIn(HISTORY_OPTIONS);
export const TRUST = namesIn(TRUST_OPTIONS);
export const SEARCH = namesIn(SEARCH_OPTIONS);

/** The arguments that most functions start with, and the options that go with them. */
export const LOTS = ["volumes", "prices", "future_prices", "budget"] as const;
export const WITH_LOTS = [...LIMITS, "names", "probabilities", "forecast", "skip", ...HISTORY, ...TRUST] as const;

export interface Signature<Name extends string = string> {
  readonly label: string;
  readonly help: string;
  readonly arguments: readonly Name[];
  readonly options: readonly Name[];
  readonly goal?: GoalKind;
  /** Whether the goal's target weights are those of risk parity. */
  readonly seeksParity?: boolean;
  /** Whether it solves on many dates of its history, with new prices and estimates on each. */
  readonly rolls?: boolean;
  /** Where an argument or option differs in this function. */
  readonly own?: Partial<Record<Name, Partial<Parameter>>>;
}

/** Functions that belong together, with the parameters that they alone take. declarations.ts lists the families. */
export function family<const Own extends string, Name extends string>(
  parameters: Record<Own, Descriptions[string]>,
  signatures: Record<Name, Signature<NoInfer<Own> | keyof typeof SHARED>>,
): { parameters: Record<Own, Descriptions[string]>; signatures: Record<Name, Signature> } {
  return { parameters, signatures };
}
