// The sums that limits and goals are made of. A fee, a count or a tax is an amount of each position, and the check and
// the solvers know it only through the `Amount` interface.
import { dot, hasFees, magnitude, orderValue, tradeFee } from "./money";
import type { Lots, Problem } from "./problem";

/** What one position comes to, as a function of the lots that it ends with. It may be negative, and need not be convex. */
export interface Amount {
  at(problem: Problem, position: number, lots: number): number;
  /** The count of lots at which it is 0, and may bend or jump. */
  zeroAt(problem: Problem, position: number): number;
  /** Any other counts at which it may. Between two of them it must be linear. */
  kinks?(problem: Problem, position: number): readonly number[];
  /** Set if it is 0 or 1, so that a sum of it is a count. */
  readonly isIndicator?: boolean;
}

/** A multiple of an amount, added up over positions. */
export interface Term {
  readonly amount: Amount;
  /** One for all of `positions`, or one for each of them in turn. */
  readonly weight: number | ArrayLike<number>;
  /** Left out, it is all of them. */
  readonly positions?: readonly number[];
}

/** perLot · lots + the terms + constant, in the problem's own units. */
export interface Sum {
  /** Left out by a sum of terms alone, so that a rule between two positions takes no room for the others. */
  readonly perLot?: Float64Array;
  readonly terms: readonly Term[];
  readonly constant: number;
}

export const heldOf = ({ held }: Problem, position: number) => held?.[position] ?? 0;

/** 1 if a whole lot is held. */
export const NAME: Amount = { at: (_, __, lots) => (lots > 0 ? 1 : 0), zeroAt: () => 0, isIndicator: true };

/** 1 if it is bought or sold. */
export const ORDER: Amount = {
  at: (problem, position, lots) => (lots === heldOf(problem, position) ? 0 : 1),
  zeroAt: heldOf,
  isIndicator: true,
};

const tradesOneWay = (sign: number): Amount => ({
  at: (problem, position, lots) => (sign * (lots - heldOf(problem, position)) > 0 ? 1 : 0),
  zeroAt: heldOf,
  isIndicator: true,
});

export const BUYS = tradesOneWay(1);
export const SELLS = tradesOneWay(-1);

/** The value of its purchase or sale. */
export const TRADED: Amount = { at: orderValue, zeroAt: heldOf };

export const FEE: Amount = {
  at: tradeFee,
  zeroAt: heldOf,
  kinks(problem, position) {
    const { feeRate, feeFixed, feeMin } = problem;
    const held = heldOf(problem, position);
    const perLot = (feeRate?.[position] ?? 0) * orderValue(problem, position, held + 1);
    const atLeastFee = ((feeMin?.[position] ?? 0) - (feeFixed?.[position] ?? 0)) / perLot;
    return atLeastFee > 0 && atLeastFee < Infinity ? [held - atLeastFee, held + atLeastFee] : [];
  },
};

/** How many lots it is away from these. */
export const distanceFrom = (from: Lots): Amount => ({
  at: (_, position, lots) => Math.abs(lots - from[position]),
  zeroAt: (_, position) => from[position],
});

/** A multiple of the fees, or no term where there are none. */
export const feeTerms = (problem: Problem, weight: number, positions?: readonly number[]): Term[] =>
  weight !== 0 && hasFees(problem) ? [{ amount: FEE, weight, positions }] : [];

/** A sum over all that is held, in which the odd lots make a constant. */
export const holdingsSum = ({ oddLots }: Problem, perLot: Float64Array, terms: readonly Term[] = []): Sum => ({
  perLot,
  terms,
  constant: oddLots ? dot(perLot, oddLots) : 0,
});

/** One amount, added up over some positions or all. */
export const totalOf = (amount: Amount, positions?: readonly number[]): Sum => ({
  terms: [{ amount, weight: 1, positions }],
  constant: 0,
});

export const scaledSum = ({ perLot, terms, constant }: Sum, factor: number): Sum => ({
  perLot: perLot?.map((each) => factor * each),
  terms: terms.map(({ amount, weight, positions }) => ({
    amount,
    weight: typeof weight === "number" ? factor * weight : Array.from(weight, (each) => factor * each),
    positions,
  })),
  constant: factor * constant,
});

/** Visits the positions of a term, each with its weight. `count` is how many the problem has. */
export function forEachWeight(
  { weight, positions }: Term,
  count: number,
  visit: (position: number, weight: number) => void,
): void {
  const length = positions ? positions.length : count;
  for (let k = 0; k < length; k++) visit(positions ? positions[k] : k, typeof weight === "number" ? weight : weight[k]);
}

/** A sum's value at some lots, and the total magnitude of its parts, by which its rounding error goes. */
export function evaluate(problem: Problem, { perLot, terms, constant }: Sum, lots: Lots) {
  let value = (perLot ? dot(perLot, lots) : 0) + constant;
  let size = (perLot ? magnitude(perLot, lots) : 0) + Math.abs(constant);
  for (const { amount, weight, positions } of terms) {
    const isUniform = typeof weight === "number";
    let [total, totalSize] = [0, 0];
    for (let k = 0; k < (positions ?? lots).length; k++) {
      const position = positions ? positions[k] : k;
      const part = (isUniform ? 1 : weight[k]) * amount.at(problem, position, lots[position]);
      total += part;
      totalSize += Math.abs(part);
    }
    value += isUniform ? weight * total : total;
    size += isUniform ? Math.abs(weight) * totalSize : totalSize;
  }
  return { value, size };
}
