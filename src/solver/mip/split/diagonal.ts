// Finds a large diagonal D with Q − D positive semidefinite, by Newton steps on a log-determinant barrier.
import { type Cholesky, cholesky } from "../../../model/matrix";
import type { Work } from "../../../model/work";
import { curvatureOf, type Program, programWith } from "../../formulation/program";
import { SEARCH_TOLERANCES } from "../../tolerances";

/** The barrier's weight μ, which is also the share by which the objective may fall short, and how fast it falls. */
const FIRST_BARRIER_WEIGHT = 0.5;
const LEAST_BARRIER_WEIGHT = 0.01;
const BARRIER_DECAY = 0.5;
/** A Newton step goes no more than this share of the way to the boundary, and is cut by the other factor until it does. */
const SHARE_TO_BOUNDARY = 0.8;
const BACKTRACK = 0.6;
const SHORTEST_STEP = 1e-4;

/** What one multiply-and-add of a factorisation costs. */
const STEPS_PER_OPERATION = 1.2;

const stepsToFactorise = (n: number) => STEPS_PER_OPERATION * n * n * (n / 6 + 2);

/** A Newton step inverts one matrix and factorises three or four. */
const stepsPerIteration = (n: number) => 6 * stepsToFactorise(n);

/**
 * Solves the semidefinite program
 *
 *   maximise Σ wⱼ √dⱼ   subject to   M − diag(d) ⪰ 0
 *
 * by Newton's method on the objective plus μ log det(M − diag(d)). Every iterate has passed a Cholesky factorisation, so
 * it is feasible wherever the method stops, and the weights may change between iterations.
 */
class DiagonalBarrier {
  diagonal: Float64Array;
  private barrierWeight = FIRST_BARRIER_WEIGHT;

  /** M must have been factored as it is. */
  constructor(
    private readonly factor: Cholesky,
    order: number,
    private readonly work: Work,
  ) {
    const inverse = factor.inverse();
    this.diagonal = new Float64Array(order);
    // Each dⱼ's greatest value, when the others are 0, is 1 / M⁻¹ⱼⱼ.
    this.moveAlong(
      this.diagonal.map((_, j) => 1 / inverse[j * order + j]),
      1 / 2,
    );
  }

  iterate(weights: Float64Array): void {
    const { diagonal } = this;
    const n = diagonal.length;
    if (diagonal.includes(0)) return;
    const value = weights.reduce((sum, weight, j) => sum + weight * Math.sqrt(diagonal[j]), 0);
    // Both the gradient and the Hessian are divided by μ, and the objective is scaled to the barrier's parameter, n.
    const scale = n / (value * this.barrierWeight);
    const hessian = this.factor.inverse();
    const slopes = weights.map((weight, j) => (scale * weight) / (2 * Math.sqrt(diagonal[j])));
    const gradient = slopes.map((slope, j) => slope - hessian[j * n + j]);
    for (let at = 0; at < hessian.length; at++) hessian[at] *= hessian[at];
    for (let j = 0; j < n; j++) hessian[j * n + j] += slopes[j] / diagonal[j];
    this.work.spend(3 * stepsToFactorise(n));
    const newton = cholesky(hessian, n);
    if (newton.failingRow() >= 0) return;
    const length = this.moveAlong(newton.solve(gradient), 1);
    if (length >= BACKTRACK) this.barrierWeight = Math.max(LEAST_BARRIER_WEIGHT, BARRIER_DECAY * this.barrierWeight);
  }

  /** Takes the longest step that stays well inside, up to `longest`, and returns its length. */
  private moveAlong(direction: Float64Array, longest: number): number {
    // A falling entry follows a curve with the same first derivative, so that it stays above 0.
    const at = (length: number) =>
      this.diagonal.map((entry, j) => {
        const change = length * direction[j];
        return change >= 0 ? entry + change : (entry * entry) / (entry - change);
      });
    for (let length = longest; length > SHORTEST_STEP; length *= BACKTRACK) {
      if (!this.isFeasible(at(length / SHARE_TO_BOUNDARY)) || !this.isFeasible(at(length))) continue;
      this.diagonal = at(length);
      return length;
    }
    this.isFeasible(this.diagonal);
    return 0;
  }

  private isFeasible(diagonal: Float64Array): boolean {
    this.work.spend(stepsToFactorise(diagonal.length));
    return this.factor.failingRow(diagonal.map((entry) => -entry)) < 0;
  }
}

/** More raise the bound by less than a hundredth of what it has gained. */
const ITERATIONS = 10;

/** The weight of each chosen security's √d, given the entries so far. Those count in units of the security's own Qⱼⱼ. */
export type Weigher = (entries: Float64Array) => Float64Array;

export const stepsToSplit = (positions: number, chosen: number) =>
  stepsToFactorise(positions) + (ITERATIONS + 1) * stepsPerIteration(chosen);

/** Whether their returns are perfectly correlated, but for the rounding of Q's entries. */
function areTwins(program: Program, i: number, j: number): boolean {
  const shared = program.hessian[i * program.positions + j];
  return (
    shared * shared >=
    curvatureOf(program, i) * curvatureOf(program, j) * (1 - SEARCH_TOLERANCES.FACTORISATION_ROUNDING)
  );
}

/** Whether a position can have a d above 0: it has some risk, and no free twin that would hedge it all. */
export function hasOwnRisk(program: Program, j: number): boolean {
  const { lower, upper, positions } = program;
  for (let i = 0; i < positions; i++) {
    if (i !== j && lower[i] < upper[i] && curvatureOf(program, i) > 0 && areTwins(program, i, j)) return false;
  }
  return curvatureOf(program, j) > 0;
}

/** Q among some securities, scaled to a unit diagonal, less a margin for the rounding of a factorisation. */
function correlations(program: Program, positions: readonly number[]): Float64Array {
  const n = positions.length;
  const scales = positions.map((j) => 1 / Math.sqrt(curvatureOf(program, j)));
  const result = new Float64Array(n * n);
  positions.forEach((i, a) => {
    for (let b = 0; b < a; b++)
      result[a * n + b] = program.hessian[i * program.positions + positions[b]] * scales[a] * scales[b];
    result[a * n + a] = 1 - SEARCH_TOLERANCES.FACTORISATION_ROUNDING * n * n;
  });
  return result;
}

/**
 * A diagonal D that is 0 but for the chosen securities, with Q − D positive semidefinite over all that the program's
 * bounds leave free. Undefined if Q is singular there.
 */
export function largestDiagonal(
  program: Program,
  chosen: readonly number[],
  weigh: Weigher,
  work: Work,
): Float64Array | undefined {
  const { size, lower, upper } = program;
  const own = (j: number) => curvatureOf(program, j);
  const isChosen = new Set(chosen);
  const others: number[] = [];
  // A riskless security has no entries in Q, and a twin adds no direction to it.
  for (let j = 0; j < program.positions; j++) {
    const isFree = lower[j] < upper[j] && own(j) > 0 && !isChosen.has(j);
    if (isFree && !others.some((i) => areTwins(program, i, j))) others.push(j);
  }
  const [skipped, m] = [others.length, chosen.length];
  const n = skipped + m;
  const whole = cholesky(correlations(program, [...others, ...chosen]), n);
  work.spend(stepsToFactorise(n));
  if (whole.failingRow() >= 0) return undefined;
  const left = cholesky(whole.schurComplement(skipped), m);
  work.spend(3 * stepsToFactorise(m));
  if (left.failingRow() >= 0) return undefined;
  const barrier = new DiagonalBarrier(left, m, work);
  for (let round = 0; round < ITERATIONS && !work.exhausted; round++) barrier.iterate(weigh(barrier.diagonal));
  const diagonal = new Float64Array(size);
  chosen.forEach((j, a) => (diagonal[j] = barrier.diagonal[a] * own(j)));
  return diagonal;
}

/** The same problem with a diagonal split. A position with a breakpoint other than 0 is lifted. */
export function withSplit(
  program: Program,
  diagonal: Float64Array,
  idle: Float64Array = new Float64Array(program.size),
  breakpoint = idle,
): Program {
  const separable = programWith(program, {
    square: program.square.map((square, j) => square + diagonal[j] / 2),
    nonlinear: program.nonlinear.map((nonlinear, j) => (diagonal[j] > 0 ? 1 : nonlinear)),
    split: undefined,
  });
  return programWith(program, { split: { diagonal, idle, breakpoint, separable } });
}
