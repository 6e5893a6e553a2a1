// The functions that solve many times: along the frontier, as forecasts move, and between low and high prices.
import type { Descriptions } from "../model/parameter";
import { family, HISTORY, LIMITS, LOTS, TRUST, WITH_LOTS } from "./parameters";

const BOX = ["volumes", "prices", "low_prices", "high_prices", "budget"] as const;
const WITH_BOX = [...LIMITS, "names", "spread", "forecast", "skip", ...HISTORY, ...TRUST] as const;
const ANALYSING = [...WITH_LOTS, "goal", "effort"] as const;

const GOALS = {
  goal: {
    help: "Seek the most profit, the least risk, or the best Sharpe ratio with the defaults of MAXSHARPE. Left out, it is risk when you give covariance and min_profit without max_risk, and otherwise profit.",
    choices: ["profit", "risk", "sharpe"],
  },
};

const PARAMETERS = {
  low_prices: { label: "Low prices", help: "The lowest future price of each security.", kind: "range", unit: "money" },
  high_prices: {
    label: "High prices",
    help: "The highest future price of each security.",
    kind: "range",
    unit: "money",
  },
  spread: {
    label: "Forecasts may be off by",
    help: "Lowers the low prices and raises the high ones by this share, so that one range of forecasts can serve as both. Two shares, as in {0.05, 0.02}, give the fall and the rise.",
    kind: "number",
    unit: "share",
    default: 0,
  },
  direction: {
    label: "How forecasts move",
    help: 'How far each future price moves for one unit of ε: "absolute" is 1 for all, "relative" is the future price itself (so ε is a percentage), or give a range.',
    kind: "numberOrRange",
    choices: ["absolute", "relative"],
    default: "absolute",
  },
  tolerance: {
    label: "Tolerance",
    help: "The share of capital by which the lots may earn less than the best, such as 0.001 for 0.1%. At 0 the range is exact.",
    kind: "number",
    unit: "share",
    default: 0,
  },
  errors: {
    label: "Standard errors",
    help: 'The standard error of each future price, or "history" where the forecasts are past means. Adds three columns: the error, the room in errors, and whether a holding rests on noise.',
    kind: "numberOrRange",
    unit: "money",
    choices: ["history"],
    advanced: true,
  },
  from: { label: "Lowest ε", help: "The ε at which the path starts.", kind: "number", advanced: true },
  to: { label: "Highest ε", help: "The ε at which the path ends.", kind: "number", advanced: true },
  limit: {
    label: "Most rows",
    help: "The most rows to list. A longer list is cut, and its last row says so.",
    kind: "number",
    unit: "count",
    default: 200,
    advanced: true,
  },
  points: {
    label: "Points on the frontier",
    help: "The most portfolios to list.",
    kind: "number",
    unit: "count",
    default: 20,
    advanced: true,
  },
  rule: {
    label: "Rule",
    help: '"regret" picks the lots that can fall least behind the best; "worst" picks those with the best worst case.',
    kind: "choice",
    choices: ["regret", "worst"],
    default: "regret",
  },
} satisfies Descriptions;

export const ANALYSES = family(PARAMETERS, {
  FRONTIER: {
    label: "Efficient frontier",
    help: "Efficient portfolios of whole lots, from the least risk to the most profit.",
    arguments: [...LOTS, "covariance"],
    goal: "profit",
    options: [...WITH_LOTS, "points", "gap", "effort"],
  },
  STABILITY: {
    label: "How far forecasts can move",
    help: "The lowest and highest shift ε of the future prices at which the best lots stay best.",
    arguments: LOTS,
    options: [...ANALYSING, "direction", "tolerance"],
    own: GOALS,
  },
  PATH: {
    label: "Best lots as forecasts move",
    help: "The best lots at every shift ε of the future prices, with a row for each stretch of ε.",
    arguments: LOTS,
    options: [...ANALYSING, "direction", "tolerance", "from", "to", "limit"],
    own: GOALS,
  },
  RANGES: {
    label: "Price range of each security",
    help: "The lowest and highest future price of each security at which the best lots stay best, if no other forecast moves.",
    arguments: LOTS,
    options: [...ANALYSING, "tolerance", "errors"],
    own: GOALS,
  },
  INTERVAL: {
    label: "Candidates between low and high prices",
    help: "Every portfolio that is best at some future prices between the low and the high ones, least regret first.",
    arguments: BOX,
    options: [...WITH_BOX, "output", "limit", "effort"],
    own: {
      output: {
        help: '"securities" gives the fewest and most lots of each security over all candidates.',
        choices: ["candidates", "securities", "inputs"],
        default: "candidates",
      },
    },
  },
  REGION: {
    label: "Prices at which given lots are best",
    help: "The inequalities that future prices must meet, between the low and the high ones, for given lots to be best.",
    arguments: [...BOX, "lots"],
    options: [...WITH_BOX, "effort"],
  },
  ROBUST: {
    label: "Safest lots between low and high prices",
    help: "The whole lots with the least possible regret, or the best worst case, when each future price lies between a low and a high one.",
    arguments: BOX,
    options: [...WITH_BOX, "rule", "output", "gap", "effort"],
  },
});
