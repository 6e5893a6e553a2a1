// Limits on how much of the capital is spent, and on what it earns.
import { asSum, profitForm } from "../forms";
import { capitalOf, dot, lotCosts, withOddLots } from "../money";
import { SHARE } from "../parameter";
import type { Account, Problem } from "../problem";
import { feeTerms, holdingsSum } from "../sums";
import type { LinearConstraint, PortfolioRule } from "./rule";

/** An account's positions and their fees come to no more than its cash and what it held. */
function ownCash(
  problem: Problem,
  costs: Float64Array,
  { name, cash, positions }: Account,
  index: number,
): LinearConstraint {
  const perLot = new Float64Array(costs.length);
  for (const i of positions) perLot[i] = costs[i];
  const value = cash + (problem.held ? dot(perLot, withOddLots(problem, problem.held)) : 0);
  const sum = holdingsSum(problem, perLot, feeTerms(problem, 1, positions));
  return { kind: "linear", side: "most", index, subject: name, value, sum, isShare: false };
}

export const budget = {
  name: "budget",
  options: {
    budget: {
      label: "Budget",
      help: "The most you can spend. With the option held, the cash you have on hand.",
      kind: "number",
      unit: "money",
    },
  },
  isEssential: true,
  read: (source) => source.budget(),
  constraints(_, problem) {
    const costs = lotCosts(problem);
    if (problem.accounts) return problem.accounts.map((account, index) => ownCash(problem, costs, account, index));
    const sum = holdingsSum(problem, costs, feeTerms(problem, 1));
    return [{ kind: "linear", side: "most", value: capitalOf(problem), sum, isShare: false }];
  },
  formulas: (cells) => ({ used: cells.figure("spent"), allowed: cells.figure("capital") }),
} as const satisfies PortfolioRule<number>;

export const minInvested = {
  name: "min_invested",
  options: {
    min_invested: {
      label: "Least share invested",
      help: "The least share of capital to invest, such as 0.95 for 95%.",
      kind: "number",
      unit: "share",
      advanced: true,
    },
  },
  read: (source) => source.number("min_invested", SHARE),
  constraints: (value, problem) => [
    {
      kind: "linear",
      side: "least",
      value,
      sum: holdingsSum(problem, lotCosts(problem)),
      isShare: true,
      isRedundant: value === 0,
    },
  ],
  formulas: (cells) => ({ used: cells.shareOfCapital(cells.figure("cost")) }),
} as const satisfies PortfolioRule<number | undefined>;

export const minProfit = {
  name: "min_profit",
  options: {
    min_profit: {
      label: "Least profit",
      help: "The least profit you accept, in money. With covariance and no max_risk, the goal becomes the least risk.",
      kind: "number",
      unit: "money",
    },
  },
  read: (source) => source.number("min_profit"),
  constraints: (value, problem) => [
    { kind: "linear", side: "least", value, sum: asSum(problem, profitForm(problem)), isShare: false },
  ],
  formulas: (cells) => ({ used: cells.figure("profit") }),
} as const satisfies PortfolioRule<number | undefined>;
