// The function that tests a rule on past prices.
import type { Descriptions } from "../model/parameter";
import { family, HISTORY, LIMITS, TRUST } from "./parameters";
import { SOLVE_GOALS } from "./portfolios";

const PARAMETERS = {
  every: {
    label: "Steps between trades",
    help: "How many steps of the history a backtest waits between trades. Left out, it is a quarter of a year.",
    kind: "number",
    unit: "count",
  },
  first_trade: {
    label: "First trade",
    help: '"free" lets a backtest buy its first portfolio without the limits trades, max_trades and max_turnover.',
    kind: "choice",
    choices: ["limited", "free"],
    default: "limited",
    advanced: true,
  },
} satisfies Descriptions;

export const BACKTESTS = family(PARAMETERS, {
  BACKTEST: {
    label: "Test on the past",
    help: "What a goal would have earned in whole lots, solved again and again from the prices known at the time, beside equal weights.",
    arguments: ["history", "budget"],
    rolls: true,
    options: [
      "goal",
      "every",
      "first_trade",
      "volumes",
      "weights",
      "risk_shares",
      "names",
      ...LIMITS,
      ...HISTORY,
      ...TRUST,
      "output",
      "gap",
      "effort",
    ],
    own: {
      goal: {
        help: 'What to seek, as in SOLVE. Beside weights, the default is "weights".',
        choices: Object.keys(SOLVE_GOALS),
        default: "variance",
      },
      volumes: { default: 1 },
      window: {
        help: "How many returns each solve estimates from. Left out, it is two years, but no fewer than 36 and no more than half of the history.",
        advanced: false,
      },
      output: {
        help: '"values" gives the value on each date, and "lots" what is held after each trade.',
        choices: ["summary", "values", "lots", "inputs"],
        default: "summary",
      },
    },
  },
});
