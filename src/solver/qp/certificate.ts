// The bounds by which nodes are pruned. They are summed afresh from the program, so they carry the proof.
import type { DiagonalSplit } from "../formulation/program";
import { costAt, type Lagrangian, type TermCosts } from "../formulation/terms";
import { QP_TOLERANCES } from "../tolerances";
import { addLiftedGradient } from "./lifting";
import type { Node } from "./node";
import type { RowCombination } from "./rowCombination";

const { BOUND_ROUNDING } = QP_TOLERANCES;

/** `start` plus the least of each variable's separable terms, less an allowance for rounding. */
function leastLagrangian(node: Node, multipliers: Float64Array, lagrangian: Lagrangian, start: number): number {
  const { program, reducedCost, termCosts } = lagrangian;
  const { unfixed, unfixedCount, lower, upper } = node;
  const { nonlinear, origin } = program;
  let total = start;
  let magnitude = Math.abs(start);
  for (let r = 0; r < program.rows; r++) {
    total += multipliers[r] * node.baseRows[r];
    magnitude += Math.abs(multipliers[r]) * (1 + Math.abs(node.baseRows[r]));
  }
  for (let i = 0; i < unfixedCount; i++) {
    const j = unfixed[i];
    let term: number;
    if (nonlinear[j] === 0) {
      term = reducedCost[j] * ((reducedCost[j] < 0 ? upper[j] : lower[j]) - origin[j]);
    } else {
      term = costAt(program, j, node.cheapestAt(j, lagrangian), reducedCost[j], termCosts);
      node.steps += 5;
    }
    total += term;
    magnitude += Math.abs(term);
  }
  node.steps += 3 * unfixedCount + 20;
  return total - BOUND_ROUNDING * magnitude;
}

/** Takes the tangent of ½ yᵀDy out of the Lagrangian, which holds that term exactly. Returns yᵀDy at the node's values. */
function separateDiagonal({ diagonal }: DiagonalSplit, node: Node): number {
  const { program, unfixed, unfixedCount, value, lagrangian } = node;
  let curvature = 0;
  for (let i = 0; i < unfixedCount; i++) {
    const j = unfixed[i];
    const y = value[j] - program.origin[j];
    lagrangian.reducedCost[j] = node.reducedCost[j] - diagonal[j] * y;
    curvature += diagonal[j] * y * y;
  }
  lagrangian.termCosts.setFrom(program, node.multipliers, 1);
  node.steps += 4 * unfixedCount;
  return curvature;
}

/**
 * A lower bound on the node's objective, and fresh reduced costs, from the program's own data. By convexity and weak duality
 * it holds for any point and any multipliers, so drift in the updates can weaken it but never make it wrong.
 */
export function certify(node: Node, combination: RowCombination): number {
  const { program, unfixed, unfixedCount, value, reducedCost, baseCost, multipliers } = node;
  const { origin } = program;
  let curvature = 0;
  if (program.quadratic) {
    for (let i = 0; i < unfixedCount; i++) combination.addQuadratic(unfixed[i], value[unfixed[i]] - origin[unfixed[i]]);
    combination.flush(reducedCost);
    for (let i = 0; i < unfixedCount; i++)
      curvature += reducedCost[unfixed[i]] * (value[unfixed[i]] - origin[unfixed[i]]);
  }
  for (let r = 0; r < program.rows; r++) combination.addRow(r, multipliers[r]);
  combination.flush(reducedCost, program.quadratic);
  for (let i = 0; i < unfixedCount; i++) reducedCost[unfixed[i]] += baseCost[unfixed[i]];
  node.steps += 5 * unfixedCount;
  node.termCosts.setFrom(program, multipliers, 1);
  const { split } = program;
  const start = node.baseObjective - (split ? curvature - separateDiagonal(split, node) : curvature) / 2;
  if (split && node.isLifted) addLiftedGradient(split, node);
  node.estimate = leastLagrangian(node, multipliers, node.lagrangian, start) - BOUND_ROUNDING * Math.abs(curvature);
  return node.estimate;
}

/** A Farkas certificate: whether this weighted sum of the rows is positive at every point of the node. */
export function provesInfeasible(
  node: Node,
  combination: RowCombination,
  weights: Float64Array,
  scratch: Float64Array,
  termCosts: TermCosts,
): boolean {
  for (let r = 0; r < node.program.rows; r++) combination.addRow(r, weights[r]);
  combination.flush(scratch);
  termCosts.ownName.fill(0);
  return leastLagrangian(node, weights, { program: node.program, reducedCost: scratch, termCosts }, 0) > 0;
}
