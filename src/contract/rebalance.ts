// The function that rebalances a household's accounts.
import { HOUSEHOLD_LIMIT_OPTIONS } from "../model/limits/table";
import type { Descriptions } from "../model/parameter";
import { family, HISTORY } from "./parameters";

const PARAMETERS = {
  positions: {
    label: "Positions",
    help: "A broker's table: a symbol, with a quantity and a price or with a value alone. An account, a class, a cost and the date acquired are used if present.",
    kind: "block",
  },
  targets: {
    label: "Targets",
    help: 'Rows of a symbol or a class and its weight, with a price for a security that is not held. It may also be a header of the positions, or "equal". What is left to 100% is for cash.',
    kind: "block",
    choices: ["equal"],
  },
  accounts: {
    label: "Accounts",
    help: "A table headed Account, Taxable (yes or no) and Add cash (below 0 withdraws). Without it, a name such as IRA or ISA means not taxable.",
    kind: "block",
  },
  cash: {
    label: "Add cash",
    help: "The amount to add, or below 0 to withdraw, where there is one account.",
    kind: "number",
    unit: "money",
  },
  keep: { label: "Keep", help: "Symbols that are not traded, in a range or with commas between them.", kind: "block" },
  ...HOUSEHOLD_LIMIT_OPTIONS,
  slack: {
    label: "Slack in the drift",
    help: "Without a band or a highest drift: how much further than the least drift the orders may end, to save cost.",
    kind: "number",
    unit: "share",
    default: 0.001,
    advanced: true,
  },
  sale_cost: {
    label: "Cost of selling",
    help: "A share of the value sold that stands for the spread and keeps needless sales away. It is not taken from cash.",
    kind: "number",
    unit: "share",
    default: 0.001,
    advanced: true,
  },
  tax_long: {
    label: "Tax on long-term gains",
    help: "Your marginal rate on gains from lots held for more than a year, such as 0.15 for 15%.",
    kind: "number",
    unit: "share",
    default: 0,
  },
  tax_short: {
    label: "Tax on short-term gains",
    help: "Your marginal rate on gains from lots held for a year or less. Left out, it is the long-term rate.",
    kind: "number",
    unit: "share",
  },
  as_of: {
    label: "Date of the orders",
    help: "The day from which the age of each lot is counted. In a formula, give TODAY(). Elsewhere it is today.",
    kind: "number",
    isDate: true,
    advanced: true,
  },
  lot_order: {
    label: "Lots are sold",
    help: 'Which tax lots of a position go first. "average" gives them all one cost, and sells the oldest first.',
    kind: "choice",
    choices: ["least tax", "oldest", "newest", "dearest", "average"],
    default: "least tax",
  },
  harvest: {
    label: "Harvest losses",
    help: "TRUE counts a net loss as a saving of tax, so that losses are sought.",
    kind: "choice",
    choices: ["FALSE", "TRUE"],
    default: "FALSE",
  },
} as const satisfies Descriptions;

const TAXES = ["tax_long", "tax_short", "as_of", "lot_order", "max_gains", "max_tax", "harvest", "wash_days"] as const;
const TRADING = ["keep", "trades", "min_trade", "max_trades", "max_turnover", "sale_cost"] as const;
const COLUMNS = ["names", "groups", "held_shares", "prices", "volumes", "fx_rate"] as const;

export const REBALANCING = family(PARAMETERS, {
  REBALANCE: {
    label: "Rebalance accounts",
    help: "The cheapest orders, in tax and fees, that bring one or more accounts close to their targets.",
    arguments: ["positions", "targets"],
    goal: "cost",
    options: [
      ...(["accounts", "cash", "band", "max_drift", "slack"] as const),
      ...TAXES,
      ...TRADING,
      ...(["fee_rate", "fee_fixed", "fee_min"] as const),
      ...COLUMNS,
      "covariance",
      ...HISTORY,
      "output",
      "effort",
    ],
    own: {
      groups: { label: "Classes", help: "The header of the column that has each holding's class.", needs: [] },
      fee_rate: {
        help: "The fee as a share of the value bought or sold, such as 0.001 for 0.1%. Each account pays its own.",
      },
      fee_fixed: { help: "The fee for each order, whatever the amount. Each account pays its own." },
      output: {
        help: "What to return: a full report, the orders, their summary, the tax lots to name to the broker, the trade-off of tax against drift, or the inputs as they were read.",
        choices: ["report", "orders", "summary", "tax lots", "tradeoff", "inputs"],
        default: "report",
      },
    },
  },
});
