// With many cheap lots, the portfolios under the cut-off lie in a thin slice of an ellipsoid, which branching on one
// security at a time cuts into a vast number of empty parts. Writing the lots as a centre plus whole multiples of
// reduced basis vectors gives the same portfolios and a small tree.
import { dot } from "../../model/money";
import { linearise } from "../formulation/terms";
import { stiffnessOfSides } from "./ellipsoid/model";
import { type LatticeBasis, reduceLattice } from "./lll";
import type { Node } from "../qp/node";
import { copyOf, curvatureOf, type Program, programWith } from "../formulation/program";
import type { Relaxation } from "../qp/relaxation";

import { inOnePiece } from "../formulation/pieces";

const FEWEST_SECURITIES = 2;
/** The reduction takes about the fourth power of this many steps. */
const MOST_SECURITIES = 80;
/** Among many securities that stay near their bounds, a new basis for the few that do not only blurs the branching. */
const LEAST_SHARE = 0.65;
/** The first radius to try is this multiple of the ellipsoid's, so that it seldom needs doubling. */
const RADIUS_MARGIN = 1.2;
/** The weight of each security's own radius in the metric, which keeps it definite where the covariance is singular. */
const RADIUS_WEIGHT = 0.01;

/** A security that stays clear of its bounds and kinks in every portfolio that is good enough. */
interface InteriorSecurity {
  readonly security: number;
  readonly centre: number;
  /** No such portfolio is this many lots from the centre. */
  readonly radius: number;
}

/** Proves each radius by solving the relaxation beyond it. */
function findInterior(relaxation: Relaxation, saved: Float64Array, cutoff: number, gap: number): InteriorSecurity[] {
  const { node, program } = relaxation;
  const candidates = new Map<number, { centre: number; guess: number; lower: number; upper: number }>();
  node.columnVariable.subarray(0, node.columns).forEach((j, c) => {
    if (j >= program.positions || program.square[j] > 0) return;
    const inverseDiagonal = Math.max(0, node.inverse.diagonal(program.rows + c));
    const guess = Math.ceil(RADIUS_MARGIN * Math.sqrt(2 * gap * inverseDiagonal) * Math.abs(node.columnLots[c])) + 1;
    candidates.set(j, { centre: Math.round(node.value[j]), guess, lower: node.lower[j], upper: node.upper[j] });
  });
  if (candidates.size > MOST_SECURITIES) return [];

  const isCutOff = (j: number, from: number, to: number) => {
    node.restore(saved);
    return !node.narrow(j, from, to) || !relaxation.solve(cutoff);
  };
  const interior = Array.from(candidates).flatMap(([j, { centre, guess, lower, upper }]) => {
    const isClear = (radius: number) =>
      centre - radius >= lower && centre + radius <= upper && inOnePiece(program, j, centre - radius, centre + radius);
    // A linear variable's terms hold beyond its bounds too, so it may come nearer to them.
    for (let radius = guess; isClear(program.nonlinear[j] === 1 ? radius : radius / 2); radius *= 2) {
      if (isCutOff(j, centre + radius, Infinity) && isCutOff(j, -Infinity, centre - radius)) {
        return [{ security: j, centre, radius }];
      }
    }
    return [];
  });
  return interior.length >= LEAST_SHARE * candidates.size ? interior : [];
}

/** The inner product under which the slice is about a ball: Q along it, and each row times its multiplier across it. */
function ellipsoidMetric(
  program: Program,
  multipliers: Float64Array,
  interior: InteriorSecurity[],
  gap: number,
): Float64Array[] {
  const { matrix, hessian, size, rows, positions } = program;
  return interior.map(({ security: i, radius }) =>
    Float64Array.from(interior, ({ security: j }) => {
      let product = hessian[i * positions + j] / (2 * gap) + (i === j ? RADIUS_WEIGHT / (radius * radius) : 0);
      for (let r = 0; r < rows; r++) {
        const weight = multipliers[r] / gap;
        product += weight * weight * matrix[r * size + i] * matrix[r * size + j];
      }
      return product;
    }),
  );
}

/** The program within a node's bounds, with the interior securities' lots given as centres plus whole multiples of the vectors. */
function substitute(node: Node, interior: InteriorSecurity[], { vectors, duals }: LatticeBasis): Program {
  const result = copyOf(node.program);
  result.lower.set(node.lower);
  result.upper.set(node.upper);
  const { size, rows, positions, matrix, hessian, linear, rowConstant, lower, upper, origin, unit } = result;
  for (const { security: j, centre, radius } of interior) {
    [lower[j], upper[j]] = [centre - radius, centre + radius];
    linearise(result, j);
  }
  for (const { security: j, centre } of interior) {
    const shift = centre - origin[j];
    result.constant += shift * (linear[j] + (shift * curvatureOf(result, j)) / 2);
    for (let i = 0; i < positions; i++) linear[i] += shift * hessian[j * positions + i];
    for (let r = 0; r < rows; r++) rowConstant[r] += shift * matrix[r * size + j];
  }
  const combine = (entries: Float64Array, first: number, stride: number) => {
    const old = interior.map(({ security }) => entries[first + security * stride]);
    interior.forEach(({ security }, k) => (entries[first + security * stride] = dot(vectors[k], old)));
  };
  combine(linear, 0, 1);
  for (let r = 0; r < rows; r++) combine(matrix, r * size, 1);
  // Fixed securities still enter Q's rows when they are substituted, so every row and column is transformed.
  for (let j = 0; j < positions; j++) combine(hessian, j * positions, 1);
  for (let j = 0; j < positions; j++) combine(hessian, j, positions);
  node.steps += hessian.length + 8 * positions * interior.length * interior.length;

  interior.forEach(({ security: j }, k) => {
    upper[j] = interior.reduce((sum, { radius }, i) => sum + Math.abs(duals[k][i]) * radius, 0);
    lower[j] = -upper[j];
    origin[j] = 0;
    let largest = Math.sqrt(Math.max(0, curvatureOf(result, j)));
    for (let r = 0; r < rows; r++) largest = Math.max(largest, Math.abs(matrix[r * size + j]));
    unit[j] = largest > 0 ? 1 / largest : 1;
  });

  const toLots = (values: Float64Array) => {
    const coordinates = interior.map(({ security }) => values[security]);
    interior.forEach(({ security, centre }, i) => {
      values[security] = coordinates.reduce((sum, count, k) => sum + count * vectors[k][i], centre);
    });
  };
  // A start, a diagonal split and twins all speak of the old variables.
  return programWith(result, { toLots, start: undefined, split: undefined, twins: [] });
}

/**
 * A program on a reduced lattice basis that has every portfolio of a solved node whose objective is within `cutoff`;
 * undefined if no such basis helps.
 */
export function reformulateOnLattice(relaxation: Relaxation, cutoff: number): Program | undefined {
  const { node, program } = relaxation;
  const gap = cutoff - relaxation.bound;
  const saved = node.save();
  const interior = gap > 0 ? findInterior(relaxation, saved, cutoff, gap) : [];
  if (interior.length < FEWEST_SECURITIES) return undefined;
  node.restore(saved);
  const stiffness = node.multipliers.map((cost, r) => Math.max(Math.abs(cost), stiffnessOfSides(program, r, gap)));
  const basis = reduceLattice(ellipsoidMetric(program, stiffness, interior, gap));
  node.steps += basis?.steps ?? 0;
  if (!basis || basis.vectors.every((vector) => dot(vector, vector) === 1)) return undefined;
  return substitute(node, interior, basis);
}
