// Profit as a function of the lots, which is linear but for the fees.
import { capitalOf, dot, lotCosts, lotGains, lotGainsAt } from "./money";
import type { Lots, Problem } from "./problem";
import { feeTerms, type Sum } from "./sums";

/** perLot · lots − feeWeight × fees + constant. */
export interface LinearForm {
  readonly perLot: Float64Array;
  readonly feeWeight: number;
  readonly constant?: number;
}

export function asSum(problem: Problem, form: LinearForm | Sum): Sum {
  if ("terms" in form) return form;
  return { perLot: form.perLot, terms: feeTerms(problem, -form.feeWeight), constant: form.constant ?? 0 };
}

/** Profit after fees, with the interest on cash left, at the problem's own future prices or at others. */
export function profitForm(problem: Problem, futurePrices?: Float64Array): LinearForm {
  const { riskFree = 0, oddLots } = problem;
  const gains = futurePrices ? lotGainsAt(problem, futurePrices) : lotGains(problem);
  if (riskFree === 0 && !oddLots) return { perLot: gains, feeWeight: 1 };
  // All the capital would earn interest, and each lot or fee forgoes its part of it.
  const perLot = lotCosts(problem).map((cost, i) => gains[i] - riskFree * cost);
  const constant = riskFree * capitalOf(problem) + (oddLots ? dot(perLot, oddLots) : 0);
  return { perLot, feeWeight: 1 + riskFree, constant };
}

/** Profit beyond what the capital would earn as cash: the numerator of the Sharpe ratio, in money. */
export function excessProfitForm(problem: Problem): LinearForm {
  const { perLot, feeWeight } = profitForm(problem);
  return { perLot, feeWeight, constant: problem.oddLots ? dot(perLot, problem.oddLots) : 0 };
}

export function formValue(form: LinearForm, lots: Lots, fees: number): number {
  return dot(form.perLot, lots) - form.feeWeight * fees + (form.constant ?? 0);
}
