// Limits on the orders that lead from the lots held to the new ones.
import { cashTargetOf } from "../allocation";
import { allowance, capitalOf, lotCosts } from "../money";
import { COUNT } from "../parameter";
import type { Limits, Problem } from "../problem";
import { feeTerms, ORDER, totalOf, TRADED } from "../sums";
import { SOLD } from "../taxes";
import type { LinearConstraint, PortfolioRule, PlainRule } from "./rule";

/** In a rebalance, an account that sells ends with no more cash than its dearest lot, a least order and the target for cash. */
function noNeedlessSales(problem: Problem): LinearConstraint[] {
  const { accounts, allocation, minTrade } = problem;
  if (!accounts || !allocation) return [];
  const costs = lotCosts(problem);
  const target = Math.max(0, cashTargetOf(allocation)) * capitalOf(problem);
  return accounts.map(({ name, cash, positions }, index) => {
    const most = (values?: Float64Array) => positions.reduce((found, i) => Math.max(found, values?.[i] ?? 0), 0);
    const room = most(costs) + most(minTrade) + target - cash;
    const terms = [...totalOf(SOLD, positions).terms, ...(room < 0 ? [] : feeTerms(problem, -1, positions))];
    return {
      kind: "linear",
      side: "most",
      index,
      subject: name,
      value: Math.max(0, room),
      sum: { terms, constant: 0 },
      isShare: false,
    };
  });
}

export const trades = {
  name: "trades",
  options: {
    trades: {
      label: "Trades allowed",
      help: '"buy" keeps all that you hold and only adds to it. "sell" buys nothing.',
      kind: "choice",
      choices: ["both", "buy", "sell"],
      default: "both",
    },
  },
  sideLabels: { least: "buy", most: "sell" },
  read(source) {
    const word = source.choice("trades");
    return word === "buy" || word === "sell" ? word : undefined;
  },
  constraints: (kind, problem) => [
    {
      kind: "security",
      side: kind === "buy" ? "least" : "most",
      of: "trade",
      values: new Float64Array(problem.prices.length),
    },
    ...(kind === "sell" ? noNeedlessSales(problem) : []),
  ],
} as const satisfies PlainRule<Limits["trades"]>;

export const minTrade = {
  name: "min_trade",
  options: {
    min_trade: {
      label: "Smallest order",
      help: "The least value of a purchase or a sale, in money.",
      kind: "numberOrRange",
      unit: "money",
      advanced: true,
    },
  },
  read: (source) => source.perSecurity("min_trade", { least: 0 }),
  constraints: (values) => [{ kind: "security", side: "least", of: "order value", values }],
} as const satisfies PlainRule<Float64Array | undefined>;

export const maxTrades = {
  name: "max_trades",
  options: {
    max_trades: {
      label: "Most orders",
      help: "The most different securities to buy or sell.",
      kind: "number",
      unit: "count",
      advanced: true,
    },
  },
  atZero: "nothing can be traded",
  read: (source) => source.number("max_trades", COUNT),
  constraints: (value) => [{ kind: "linear", side: "most", value, sum: totalOf(ORDER), isShare: false }],
  formulas: (cells) => ({ used: `COUNTIF(${cells.column("order value")},">0")` }),
} as const satisfies PortfolioRule<number | undefined>;

export const maxTurnover = {
  name: "max_turnover",
  options: {
    max_turnover: {
      label: "Highest turnover",
      help: "The most that purchases and sales may add up to, as a share of capital, such as 0.2 for 20%.",
      kind: "number",
      unit: "share",
      advanced: true,
    },
  },
  // Selling everything and buying anew turns the capital over twice.
  atZero: "nothing can be traded",
  read: (source) => source.number("max_turnover", { least: 0, most: 2 }),
  constraints(value, problem) {
    const values = new Float64Array(problem.prices.length).fill(
      (value + allowance(value)) * Math.max(0, capitalOf(problem)),
    );
    const implies = { kind: "security", side: "most", of: "order value", values } as const;
    return [{ kind: "linear", side: "most", value, sum: totalOf(TRADED), isShare: true, implies }];
  },
  formulas: (cells) => ({ used: cells.shareOfCapital(`SUM(${cells.column("order value")})`) }),
} as const satisfies PortfolioRule<number | undefined>;
