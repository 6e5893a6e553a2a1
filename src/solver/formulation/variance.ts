// Variances in a program: as the objective, as the excess over a limit, or as tangents to a second limit.
import { driftDeviation } from "../../model/allocation";
import { constraintsOf } from "../../model/limits/table";
import { capitalOf, dot, lotCosts, withOddLots } from "../../model/money";
import type { Covariance, Deviation, Problem, RiskBasis } from "../../model/problem";
import { feeTerms, holdingsSum, type Sum } from "../../model/sums";
import { FORMULATION_TOLERANCES, SEARCH_TOLERANCES } from "../tolerances";
import type { Domains } from "./domains";
import type { Draft } from "./draft";

const { EQUATION_WIDTH, SHARE_MARGIN, SMALLEST_SCORE_RANGE, VARIANCE_MARGIN } = FORMULATION_TOLERANCES;

/** The deviation is at most `value` times the size of the basis. */
export interface VarianceLimit extends Deviation {
  readonly covariance: Covariance;
  readonly value: number;
  readonly basis: RiskBasis;
}

export function varianceLimitsOf(problem: Problem): VarianceLimit[] {
  const { covariance, riskBasis, benchmark, allocation } = problem;
  const limit = (deviation: Deviation, value: number, basis: RiskBasis = "budget") =>
    deviation.covariance ? [{ ...deviation, covariance: deviation.covariance, value, basis }] : [];
  return constraintsOf(problem).flatMap((constraint): VarianceLimit[] => {
    switch (constraint.kind) {
      case "risk":
        return limit({ covariance }, constraint.value, riskBasis);
      case "tracking":
        return limit({ covariance, targets: benchmark }, constraint.value);
      case "drift":
        return allocation ? limit(driftDeviation(problem, allocation), constraint.value) : [];
      case "cvar":
      case "linear":
      case "security":
        return [];
    }
  });
}

/** The median variance, by which the objective is scaled. */
function typicalVariance({ matrix }: Covariance, domains: Domains): number {
  const count = domains.upper.length;
  const variances = domains.upper.map((_, i) => matrix[i * count + i]).sort();
  return variances[count >> 1] || variances[count - 1] || 1;
}

/**
 * Counts lots from the nearest whole target, which keeps a small distance from being a difference of large terms.
 * Returns each weight less its target at those origins, odd lots included; undefined where all are 0.
 */
function centreOn({ problem, domains, bounds, origin }: Draft, targets?: Float64Array) {
  const { oddLots } = problem;
  if (!targets && !oddLots) return undefined;
  return bounds.shares.map((share, i) => {
    const atZero = share * (oddLots?.[i] ?? 0) - (targets?.[i] ?? 0);
    if (targets && share > 0)
      origin[i] = Math.max(Math.ceil(domains.lower[i]), Math.min(domains.upper[i], Math.round(-atZero / share)));
    return origin[i] * share + atZero;
  });
}

/** Adds `factor` times the sum of squares of (weights + offsets), where the weights count from the origins. */
function writeSquares(draft: Draft, factor: number, offsets?: Float64Array): void {
  draft.bounds.shares.forEach((share, i) => {
    const offset = offsets?.[i] ?? 0;
    draft.square[i] += factor * share * share;
    draft.linear[i] += 2 * factor * share * offset;
    draft.constant += factor * offset * offset;
  });
}

/** The analyses solve thousands of programs with one covariance, and scaling it would be much of each solve. */
const lastHessians = new WeakMap<Covariance, { shares: Float64Array; scale: number; hessian: Float64Array }>();

/** The covariance of lots over `scale`, with its ridge. One more variable of `width` gets a 1 over `scale`. */
function hessianOf(covariance: Covariance, shares: Float64Array, scale: number, width: number): Float64Array {
  const last = lastHessians.get(covariance);
  if (
    last?.scale === scale &&
    last.hessian.length === width * width &&
    last.shares.every((share, i) => share === shares[i])
  )
    return last.hessian;
  const { matrix, ridge } = covariance;
  const count = shares.length;
  const hessian = new Float64Array(width * width);
  if (width > count) hessian[width * width - 1] = 1 / scale;
  for (let i = 0; i < count; i++) {
    const factor = shares[i] / scale;
    const start = i * width;
    for (let j = 0; j < count; j++) hessian[start + j] = factor * shares[j] * matrix[i * count + j];
    hessian[start + i] += factor * shares[i] * (ridge?.[i] ?? 0);
  }
  lastHessians.set(covariance, { shares, scale, hessian });
  return hessian;
}

/** Fees make cash no linear function of the lots, so its miss is a variable, which a row ties to them. */
function addCashMiss(draft: Draft, cashTarget: number): void {
  const { problem, bounds } = draft;
  const miss = draft.addVariable({ lower: -cashTarget - SHARE_MARGIN, upper: 1 - cashTarget + SHARE_MARGIN });
  const spent = holdingsSum(problem, bounds.shares, feeTerms(problem, bounds.capital > 0 ? 1 / bounds.capital : 0));
  const side = 1 - cashTarget - spent.constant;
  draft.addRow({ ...spent, lower: side - EQUATION_WIDTH, upper: side + EQUATION_WIDTH }, 1, [[miss, 1]]);
}

/** Adds half the squared deviation, over `scale`. It must come before any other variable is added. */
export function writeVariance(draft: Draft, { covariance, targets, cashTarget }: Deviation) {
  const offsets = centreOn(draft, targets);
  if (!covariance) {
    writeSquares(draft, 1 / 2, offsets);
    return { scale: 1, offsets };
  }
  const { matrix, ridge } = covariance;
  const { shares } = draft.bounds;
  const count = shares.length;
  const scale = typicalVariance(covariance, draft.domains);
  if (cashTarget !== undefined) addCashMiss(draft, cashTarget);
  draft.hessian = hessianOf(covariance, shares, scale, count + Number(cashTarget !== undefined));
  for (let i = 0; i < count; i++) {
    const factor = shares[i] / scale;
    // The ridge makes Q convex, and a negative square term takes it back, so the objective stays that of the raw matrix.
    if (ridge) draft.square[i] -= (factor * shares[i] * ridge[i]) / 2;
    if (!offsets) continue;
    let gradient = 0;
    for (let j = 0; j < count; j++) gradient += matrix[i * count + j] * offsets[j];
    draft.linear[i] += factor * gradient;
    draft.constant += (offsets[i] * gradient) / (2 * scale);
  }
  return { scale, offsets };
}

/** Writes variance − (limit × base)², halved and scaled. On the invested basis, the first continuous variable is the invested share. */
export function writeExcess(draft: Draft, limit: VarianceLimit): void {
  const { value, basis } = limit;
  const { problem, domains } = draft;
  const { shares } = draft.bounds;
  const { scale, offsets } = writeVariance(draft, limit);
  const allowed = (value * value * (1 + VARIANCE_MARGIN)) / (2 * scale);
  if (basis === "budget") draft.constant -= allowed + SMALLEST_SCORE_RANGE;
  if (basis === "norm") writeSquares(draft, -allowed, offsets);
  if (basis !== "invested") return;
  const oddShare = problem.oddLots ? dot(shares, problem.oddLots) : 0;
  // With nothing invested the excess is 0, which no bound can exclude, so the empty portfolio is judged outside the search.
  const smallest = shares.reduce(
    (least, share, i) => (domains.upper[i] > 0 ? Math.min(least, share * domains.leastHeld[i]) : least),
    1,
  );
  const lower = Math.max(oddShare || smallest, problem.minInvested ?? 0) * (1 - SHARE_MARGIN);
  const invested = draft.addVariable({ lower, upper: Math.max(lower, 1 + SHARE_MARGIN), square: -allowed });
  const row = { perLot: shares, terms: [], lower: -oddShare - EQUATION_WIDTH, upper: EQUATION_WIDTH - oddShare };
  draft.addRow(row, 1, [[invested, -1]]);
}

/** Outer approximation: the linear limit that touches a convex one in the direction of these lots, if they break it. */
export function tangentTo(problem: Problem, limit: VarianceLimit, lots: Float64Array): Sum | undefined {
  const { covariance, value, basis, targets } = limit;
  if (covariance.ridge || basis === "norm" || limit.cashTarget !== undefined) return undefined;
  const costs = lotCosts(problem);
  const capital = capitalOf(problem);
  const holdings = withOddLots(problem, lots);
  const misses = costs.map((cost, i) => cost * holdings[i] - capital * (targets?.[i] ?? 0));
  const gradient = costs.map((_, i) =>
    dot(covariance.matrix.subarray(i * costs.length, (i + 1) * costs.length), misses),
  );
  const deviation = Math.sqrt(Math.max(0, dot(gradient, misses)));
  const base = basis === "budget" ? capital : dot(costs, holdings);
  if (deviation <= value * base * (1 + SEARCH_TOLERANCES.TANGENT_CONVERGENCE)) return undefined;
  const allowed = value * (1 + FORMULATION_TOLERANCES.TANGENT_MARGIN);
  const perLot = costs.map((cost, i) => cost * ((basis === "invested" ? allowed : 0) - gradient[i] / deviation));
  const fromTargets = targets ? (capital * dot(gradient, targets)) / deviation : 0;
  const fromOddLots = problem.oddLots ? dot(perLot, problem.oddLots) : 0;
  return { perLot, terms: [], constant: (basis === "budget" ? allowed * capital : 0) + fromTargets + fromOddLots };
}
