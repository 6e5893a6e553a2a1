// Around a solved node's point x̄, with δ = x − x̄, every portfolio of the node has
//
//   objective − bound  ≥  ½ δᵀQδ + Σⱼ |reduced costⱼ| × (lots from j's cheapest bound) + Σᵣ |πᵣ| × (margin of row r)
//
// provided that each unfixed variable's own terms are linear between its bounds. This file writes that down.
import { isLinearBetween } from "../../formulation/pieces";
import { curvatureOf, type Program } from "../../formulation/program";
import { addMove, addTerms, costOfMove } from "../../formulation/terms";
import type { Node } from "../../qp/node";
import { SEARCH_TOLERANCES } from "../../tolerances";

const { MARGIN_ROUNDING } = SEARCH_TOLERANCES;

/** One whole variable: a security's lots, or a multiple of a lattice vector. */
export interface Coordinate {
  readonly centre: number;
  readonly lower: number;
  readonly upper: number;
  /** The cost of each lot away from the centre, where that is a bound; otherwise 0. */
  readonly slope: number;
  /** The part of that cost which is counted in the Hessian: over a range of u lots, slope × δ ≥ slope × δ² / u. */
  readonly curvature: number;
  /** The size of the terms that its diagonal entry is summed from, by which its rounding goes. */
  readonly magnitude: number;
}

/** How far a row is from one of its sides: `atCentre` + `perLot` · δ, which must not be negative. */
export interface Margin {
  readonly atCentre: number;
  readonly perLot: Float64Array;
  readonly cost: number;
  /** What shapes the slice: the cost, or more where the row's two sides are nearer together than the gap would allow. */
  readonly stiffness: number;
  /** What it gains when the goal rises by 1. */
  readonly perGoal: number;
}

export interface LocalModel {
  readonly coordinates: readonly Coordinate[];
  readonly hessian: readonly Float64Array[];
  readonly margins: readonly Margin[];
}

/** Whether the objective is the plain quadratic, and the only continuous variables are the slacks and the goal. */
export function allowsLocalModels({ quadratic, split, size, positions, rows, goalVariable }: Program): boolean {
  return quadratic && !split && size - positions - rows === Number(goalVariable >= 0);
}

/** Whether the inequality above holds. */
export function hasLocalModel(node: Node): boolean {
  const { program, unfixed, lower, upper } = node;
  if (!allowsLocalModels(program)) return false;
  for (let i = 0; i < node.unfixedPositions; i++) {
    const j = unfixed[i];
    if (program.square[j] !== 0 || !isLinearBetween(program, j, lower[j], upper[j])) return false;
  }
  return true;
}

function coordinateOf(node: Node, j: number): Coordinate {
  const [centre, lower, upper] = [node.value[j], node.lower[j], node.upper[j]];
  const rise = costOfMove(node.program, j, lower, upper, node.reducedCost[j], node.termCosts);
  const isAtCheapest = upper > lower && centre === (rise > 0 ? lower : upper);
  const slope = isAtCheapest ? Math.abs(rise) / (upper - lower) : 0;
  const curvature = slope && (2 * slope) / (upper - lower);
  return { centre, lower, upper, slope, curvature, magnitude: curvatureOf(node.program, j) + curvature };
}

/** A row counts as narrow below the first width. An equation counts as the second, which leaves a reduction some digits. */
const NARROW_ROW = { most: 1e-4, least: 1e-8 };

/** False for a row that only defines a continuous variable. */
export function holdsLotsBack({ matrix, size, positions, rows }: Program, r: number): boolean {
  for (let j = positions; j < size - rows; j++) if (matrix[r * size + j] !== 0) return false;
  return true;
}

/** How far apart a row's sides are. */
function widthOf(program: Program, r: number): number {
  const { slacks, lower, upper } = program;
  return holdsLotsBack(program, r) ? upper[slacks[r]] - lower[slacks[r]] : Infinity;
}

/** The cost at which crossing a narrow row from side to side would use up the gap; 0 for a wide one. */
export function stiffnessOfSides(program: Program, r: number, gap: number): number {
  const width = widthOf(program, r);
  return width < NARROW_ROW.most ? gap / Math.max(width, NARROW_ROW.least) : 0;
}

/** The first row that is so narrow that hardly any whole lots meet it, or −1. */
export const equationOf = (program: Program): number =>
  program.slacks.findIndex((_, r) => widthOf(program, r) < NARROW_ROW.least);

export const hasEquation = (program: Program): boolean => equationOf(program) >= 0;

/** Both sides of every row. The goal takes its least value, which leaves the rows the most room. */
function marginsOf(node: Node, positions: readonly number[], gap: number): Margin[] {
  const { program, lower, upper, value, reducedCost } = node;
  const { matrix, size, slacks, origin, goalVariable: goal } = program;
  const atCentre = new Float64Array(program.rows);
  const slopes = positions.map((j) => {
    const perLot = new Float64Array(program.rows);
    if (program.nonlinear[j] === 0) return perLot;
    addTerms(program, j, lower[j], 1, atCentre);
    addMove(program, j, lower[j], upper[j], (value[j] - lower[j]) / (upper[j] - lower[j] || 1), atCentre);
    addMove(program, j, lower[j], upper[j], 1 / (upper[j] - lower[j] || 1), perLot);
    return perLot;
  });
  return Array.from(slacks).flatMap((slack, r) => {
    const perLot = new Float64Array(positions.length);
    const perGoal = goal < 0 ? 0 : matrix[r * size + goal];
    let activity = node.baseRows[r] + atCentre[r] + (perGoal && perGoal * lower[goal]);
    positions.forEach((j, k) => {
      perLot[k] = matrix[r * size + j] + slopes[k][r];
      activity += matrix[r * size + j] * (value[j] - origin[j]);
    });
    const side = (sign: number, end: number) => ({
      atCentre: sign * (activity - end) + MARGIN_ROUNDING,
      perLot: perLot.map((entry) => sign * entry),
      cost: Math.max(0, sign * reducedCost[slack]),
      stiffness: Math.max(0, sign * reducedCost[slack], sign > 0 ? stiffnessOfSides(program, r, gap) : 0),
      perGoal,
    });
    return perGoal === 0 ? [side(1, lower[slack]), side(-1, upper[slack])] : [side(1, lower[slack])];
  });
}

export function localModelOf(node: Node, positions: readonly number[], gap: number): LocalModel {
  const { program } = node;
  const n = positions.length;
  const coordinates = positions.map((j) => coordinateOf(node, j));
  const hessian = positions.map((j, i) => {
    const row = new Float64Array(n);
    for (let k = 0; k < n; k++) row[k] = program.hessian[j * program.positions + positions[k]];
    row[i] += coordinates[i].curvature;
    return row;
  });
  node.steps += n * (n + 200 + 30 * program.rows) + 2000;
  return { coordinates, hessian, margins: marginsOf(node, positions, gap) };
}

/** The Hessian with each binding row added as curvature. The points within the gap are about a ball in this metric. */
export function metricOf({ hessian, margins }: LocalModel, gap: number): Float64Array[] {
  const metric = hessian.map((row) => row.slice());
  for (const { perLot, stiffness } of margins) {
    const weight = (2 * stiffness * stiffness) / gap;
    for (let i = 0; i < metric.length && stiffness > 0; i++) {
      const row = metric[i];
      for (let k = 0; k < row.length; k++) row[k] += weight * perLot[i] * perLot[k];
    }
  }
  return metric;
}
