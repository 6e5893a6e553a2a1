// Targets for classes of positions, and how far a portfolio has drifted from them.
import { capitalOf, dot, lotCosts, products, totalFees, withOddLots } from "./money";
import type { Allocation, Deviation, Lots, Problem } from "./problem";

/** What the targets leave to 100%. */
export const cashTargetOf = ({ classes }: Allocation): number => classes.reduce((left, { weight }) => left - weight, 1);

/** Each class's share of capital, and then that of cash. */
export function classWeights(problem: Problem, { classes }: Allocation, lots: Lots): Float64Array {
  const [costs, holdings, capital] = [lotCosts(problem), withOddLots(problem, lots), capitalOf(problem)];
  const money = products(costs, holdings);
  const values = classes.map(({ positions }) => positions.reduce((total, i) => total + money[i], 0));
  const cash = capital - dot(costs, holdings) - totalFees(problem, lots);
  return Float64Array.from([...values, cash], (value) => (capital > 0 ? value / capital : 0));
}

/** Weight less target for each class and then for cash, and half the gradient of the squared drift in those. */
export function missesOf(problem: Problem, allocation: Allocation, lots: Lots) {
  const { classes, covariance } = allocation;
  const { length } = classes;
  const cashTarget = cashTargetOf(allocation);
  const misses = classWeights(problem, allocation, lots).map(
    (weight, c) => weight - (classes[c]?.weight ?? cashTarget),
  );
  const slopeOf = (matrix: Float64Array, c: number) =>
    c < length ? dot(matrix.subarray(c * length, (c + 1) * length), misses) : 0;
  return { misses, slopes: covariance ? misses.map((_, c) => slopeOf(covariance.matrix, c)) : misses };
}

/** The root of the summed squares of weight less target, cash included; with a covariance, the tracking error. */
export function driftOf(problem: Problem, allocation: Allocation, lots: Lots): number {
  const { misses, slopes } = missesOf(problem, allocation, lots);
  return Math.sqrt(Math.max(0, dot(misses, slopes)));
}

/** A method solves many problems with one allocation, and the solver knows a covariance again by its identity. */
const known = new WeakMap<Allocation, Deviation["covariance"]>();

function covarianceOfPositions({ classes, covariance }: Allocation, count: number) {
  const matrix = new Float64Array(count * count);
  const ridge = covariance?.ridge && new Float64Array(count);
  classes.forEach(({ positions }, c) => {
    classes.forEach((other, d) => {
      const entry = covariance ? covariance.matrix[c * classes.length + d] : Number(c === d);
      if (entry !== 0) for (const i of positions) for (const j of other.positions) matrix[i * count + j] = entry;
    });
    // The square of a sum of m terms is at most m times the sum of their squares.
    if (ridge) for (const i of positions) ridge[i] = positions.length * (covariance?.ridge?.[c] ?? 0);
  });
  return { matrix, ridge };
}

/**
 * The drift as a deviation of the positions' own weights. Those of one class are perfectly correlated, so its target may be
 * shared out among them in any way. Each gets what it holds and an equal part of the difference.
 */
export function driftDeviation(problem: Problem, allocation: Allocation): Deviation {
  const { held = new Float64Array(problem.prices.length) } = problem;
  const capital = capitalOf(problem);
  const targets = products(lotCosts(problem), withOddLots(problem, held)).map((value) =>
    capital > 0 ? value / capital : 0,
  );
  for (const { weight, positions } of allocation.classes) {
    const lacking = positions.reduce((left, i) => left - targets[i], weight);
    for (const i of positions) targets[i] += lacking / positions.length;
  }
  if (!known.has(allocation)) known.set(allocation, covarianceOfPositions(allocation, held.length));
  return {
    targets,
    covariance: known.get(allocation),
    cashTarget: allocation.covariance ? undefined : cashTargetOf(allocation),
  };
}
