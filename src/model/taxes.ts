// What sales realise: gains and tax by tax lot, and the trading cost that they are part of.
import { orderValue } from "./money";
import type { Goal, Problem, TaxLot } from "./problem";
import { type Amount, feeTerms, heldOf, type Sum } from "./sums";

/** The lots that come from each of a position's tax lots, in turn, if it ends with `lots`. */
export function lotsSoldFrom(problem: Problem, position: number, lots: number): number[] {
  let left = Math.max(0, heldOf(problem, position) - lots);
  return (problem.taxLots?.[position] ?? []).map((taxLot) => {
    const sold = Math.min(left, taxLot.lots);
    left -= sold;
    return sold;
  });
}

const realised = (figure: keyof Pick<TaxLot, "gain" | "tax">): Amount => ({
  at(problem, position, lots) {
    const taxLots = problem.taxLots?.[position] ?? [];
    let total = 0;
    for (let k = 0, left = heldOf(problem, position) - lots; left > 0 && k < taxLots.length; left -= taxLots[k++].lots)
      total += Math.min(left, taxLots[k].lots) * taxLots[k][figure];
    return total;
  },
  zeroAt: heldOf,
  kinks(problem, position) {
    let left = heldOf(problem, position);
    return (problem.taxLots?.[position] ?? []).map(({ lots }) => (left -= lots));
  },
});

export const GAIN = realised("gain");
export const TAX = realised("tax");

/** The value of its sale. */
export const SOLD: Amount = {
  at: (problem, position, lots) => (lots < heldOf(problem, position) ? orderValue(problem, position, lots) : 0),
  zeroAt: heldOf,
};

/** The trading cost is the greatest of these sums. Unless losses are harvested, a net tax below 0 counts as none. */
export function tradingCosts(problem: Problem, { saleCost, harvest }: Extract<Goal, { kind: "cost" }>): Sum[] {
  const untaxed = [...feeTerms(problem, 1), ...(saleCost > 0 ? [{ amount: SOLD, weight: saleCost }] : [])];
  const taxed = [...untaxed, { amount: TAX, weight: 1 }];
  const hasTax = (sign: number) => problem.taxLots?.some((own) => own.some(({ tax }) => sign * tax > 0)) ?? false;
  const variants = harvest || !hasTax(-1) ? [taxed] : hasTax(1) ? [taxed, untaxed] : [untaxed];
  return variants.map((terms) => ({ terms, constant: 0 }));
}
