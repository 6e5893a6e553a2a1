// Closes a node by enumeration where that suits it: picks the interior positions, and gives them a reduced basis.
import { dot } from "../../../model/money";
import type { Node } from "../../qp/node";
import type { Relaxation } from "../../qp/relaxation";
import { SEARCH_TOLERANCES } from "../../tolerances";
import type { Incumbent } from "../incumbent";
import { addMultiple, reduceLattice } from "../lll";
import { Enumeration } from "./enumeration";
import { type Levels, levelsOf } from "./levels";
import { type Coordinate, hasEquation, hasLocalModel, type LocalModel, localModelOf, metricOf } from "./model";

const { ENUMERATION_MARGIN, MARGIN_ROUNDING } = SEARCH_TOLERANCES;

/** Further than any lattice coordinate goes, and still a range that whole numbers can step through. */
const UNBOUNDED = 2 ** 50;
/** A very thin slice uses up the digits of a reduction. It is then reduced in two stages, first as if so much thicker. */
const COARSER_GAP = 1e4;

export interface ReducedModel {
  readonly model: LocalModel;
  /** Turns the values of its coordinates into those of the original ones. */
  toOriginal(values: Float64Array): Float64Array;
  readonly steps: number;
}

/** Each chosen row becomes a whole combination of the chosen ones. Most entries of a reduced basis are 0. */
function combinedRows(rows: readonly Float64Array[], chosen: readonly number[], vectors: readonly Float64Array[]) {
  const result = [...rows];
  vectors.forEach((vector, k) => {
    const sum = (result[chosen[k]] = new Float64Array(rows.length));
    for (let i = 0; i < vector.length; i++) if (vector[i] !== 0) addMultiple(sum, rows[chosen[i]], vector[i]);
  });
  return result;
}

function transpose(rows: readonly Float64Array[]): Float64Array[] {
  return rows.map((_, i) => {
    const column = new Float64Array(rows.length);
    for (let k = 0; k < rows.length; k++) column[k] = rows[k][i];
    return column;
  });
}

function reduceOnce(model: LocalModel, interior: readonly number[], gap: number): ReducedModel | undefined {
  const metric = metricOf(model, gap);
  // Starting with the softest saves most of the swaps.
  const chosen = [...interior].sort((a, b) => model.hessian[a][a] - model.hessian[b][b] || a - b);
  const among = (values: ArrayLike<number>) => {
    const part = new Float64Array(chosen.length);
    for (let k = 0; k < part.length; k++) part[k] = values[chosen[k]];
    return part;
  };
  const basis = reduceLattice(chosen.map((i) => among(metric[i])));
  if (!basis) return undefined;
  const { vectors, duals } = basis;
  const combined = (values: Float64Array) => {
    const result = values.slice();
    for (let k = 0; k < chosen.length; k++) {
      const vector = vectors[k];
      let sum = 0;
      for (let i = 0; i < chosen.length; i++) sum += vector[i] * values[chosen[i]];
      result[chosen[k]] = sum;
    }
    return result;
  };
  const hessian = combinedRows(transpose(combinedRows(model.hessian, chosen, vectors)), chosen, vectors);

  const nearest = among(model.coordinates.map(({ centre }) => Math.round(centre)));
  const fractions = nearest.map((whole, i) => model.coordinates[chosen[i]].centre - whole);
  const magnitudes = among(model.coordinates.map(({ magnitude }) => magnitude));
  const coordinates: Coordinate[] = [...model.coordinates];
  chosen.forEach((at, k) => {
    const magnitude = vectors[k].reduce((sum, entry, i) => sum + entry * entry * magnitudes[i], 0);
    coordinates[at] = {
      centre: dot(duals[k], fractions),
      lower: -UNBOUNDED,
      upper: UNBOUNDED,
      slope: 0,
      curvature: 0,
      magnitude,
    };
  });
  const margins = model.margins.map((margin) => ({ ...margin, perLot: combined(margin.perLot) }));
  return {
    model: { coordinates, hessian, margins },
    toOriginal(values) {
      const original = values.slice();
      chosen.forEach(
        (at, i) => (original[at] = vectors.reduce((sum, vector, k) => sum + values[chosen[k]] * vector[i], nearest[i])),
      );
      return original;
    },
    steps: basis.steps + 2 * coordinates.length * chosen.length * chosen.length,
  };
}

/** The same model with the interior coordinates replaced by multiples of a reduced basis. Their bounds are dropped. */
function onReducedBasis(model: LocalModel, interior: readonly number[], gap: number): ReducedModel | undefined {
  const direct = reduceOnce(model, interior, gap);
  if (direct) return direct;
  const coarse = reduceOnce(model, interior, COARSER_GAP * gap);
  const fine = coarse && reduceOnce(coarse.model, interior, gap);
  return (
    fine && {
      model: fine.model,
      toOriginal: (values) => coarse.toOriginal(fine.toOriginal(values)),
      steps: coarse.steps + fine.steps,
    }
  );
}

/** Setting up costs the cube of the number of unfixed securities. */
const MOST_SECURITIES = 150;
const MANY_LOTS = 4;
/** An enumeration ignores the bounds of the levels below, so this many basic securities, and this share, must be interior. */
const FEWEST_INTERIOR = 3;
const LEAST_INTERIOR_SHARE = 0.5;
/** An interior security is a lot from its bounds, and this share of the ellipsoid's radius, which few points come near. */
const INTERIOR_RADIUS_SHARE = 0.4;
/** An enumeration gives up after this many steps: a base, and a multiple of the search so far, up to a most. */
const ALLOWANCE = { base: 3e6, perStepSoFar: 10, most: 1e8 };
/** It gets only the base if more than this share of its securities are at a bound, as it then either ends soon or not at all. */
const MOST_AT_BOUNDS = 0.4;
/** After giving up, it waits for a node with this share of that gap. Each success widens the gap that it will try. */
const AFTER_FAILURE = 0.9;
const AFTER_SUCCESS = 1.02;
/** Once better portfolios have cut the gap to this share, the basis no longer fits the slice, and is made again. */
const OUTDATED_GAP = 0.2;

/** "improved" is open too, but with a better portfolio, so that the node has to be solved again. */
export type Enumerated = "closed" | "improved" | "open";

/** The basic securities that lie well inside their bounds, as places among the unfixed. Undefined if too few do. */
function interiorOf(node: Node, gap: number): number[] | undefined {
  const { program, value, lower, upper, columnVariable } = node;
  const interior: number[] = [];
  let basic = 0;
  for (let c = 0; c < node.columns; c++) {
    const j = columnVariable[c];
    if (j >= program.positions) continue;
    basic++;
    const radius =
      Math.sqrt(2 * gap * Math.max(0, node.inverse.diagonal(program.rows + c))) * Math.abs(node.columnLots[c]);
    const room = Math.min(value[j] - lower[j], upper[j] - value[j]);
    if (room >= Math.max(1, INTERIOR_RADIUS_SHARE * radius) && node.columnsOf[j] === 1)
      interior.push(node.unfixed.indexOf(j));
  }
  node.steps += 10 * node.columns;
  if (hasEquation(program)) return interior.length > 1 ? interior : [];
  return interior.length >= Math.max(FEWEST_INTERIOR, LEAST_INTERIOR_SHARE * basic) ? interior : undefined;
}

/** Whether most basic securities hold many lots. With few, their bounds matter, and the tree does better. */
export function holdsManyLots({ program, columns, columnVariable, value }: Node): boolean {
  let balance = 0;
  for (let c = 0; c < columns; c++) {
    if (columnVariable[c] < program.positions) balance += value[columnVariable[c]] >= MANY_LOTS ? 1 : -1;
  }
  return balance > 0;
}

/** Closes a node by listing the whole points of the ellipsoid around its solution, where that is likely to be quick. */
export class Enumerator {
  private widestGap = Infinity;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly incumbent: Incumbent,
    /** Puts the incumbent's cut-off on the node, and returns the value that its bound must then keep. */
    private readonly imposeThreshold: () => number,
  ) {}

  /** The node must just have been solved for this cut-off. It stops early, with nothing learnt, at the step count `deadline`. */
  tryNode(cutoff: number, deadline: number): Enumerated {
    const { node, work, bound } = this.relaxation;
    const gap = cutoff - bound;
    const n = node.unfixedPositions;
    const isSuited = gap > 0 && gap < this.widestGap && n <= MOST_SECURITIES && hasLocalModel(node);
    const interior = isSuited ? interiorOf(node, gap) : undefined;
    if (!interior) return "open";
    const positions = Array.from(node.unfixed.subarray(0, n));
    const reduced = onReducedBasis(localModelOf(node, positions, gap), interior, gap);
    const levels = reduced && levelsOf(reduced.model, gap);
    work.spend(n * n * (2 * n + 40) + (reduced?.steps ?? 0));
    const scoreBefore = this.incumbent.score;
    const isComplete = reduced && levels && this.enumerate(positions, reduced, levels, cutoff, deadline);
    if (!isComplete && this.incumbent.score < scoreBefore) return "improved";
    if (!isComplete && work.steps >= deadline) return "open";
    this.widestGap = isComplete ? AFTER_SUCCESS * this.widestGap : AFTER_FAILURE * gap;
    return isComplete ? "closed" : "open";
  }

  private allowanceFor({ coordinates }: Levels): number {
    const { work } = this.relaxation;
    const atBounds = coordinates.filter(({ slope }) => slope > 0).length / coordinates.length;
    const extra =
      atBounds > MOST_AT_BOUNDS && !hasEquation(this.relaxation.program) ? 0 : ALLOWANCE.perStepSoFar * work.steps;
    return Math.min(ALLOWANCE.base + extra, ALLOWANCE.most, work.remaining);
  }

  private enumerate(
    positions: number[],
    reduced: ReducedModel,
    levels: Levels,
    firstCutoff: number,
    deadline: number,
  ): boolean {
    const { relaxation, incumbent } = this;
    const { node, program, work } = relaxation;
    const goal = program.goalVariable;
    let cutoff = firstCutoff;
    const followCutoff = () => {
      const [cutoffBefore, goalBefore] = [cutoff, node.lower[goal]];
      cutoff = this.imposeThreshold();
      if (goal < 0) return enumeration.tighten(cutoffBefore - cutoff, 0);
      const rise = node.lower[goal] - goalBefore;
      enumeration.tighten(rise * Math.max(0, node.reducedCost[goal]), rise);
    };
    const visit = () => {
      const stepsBefore = work.steps;
      const lots = this.lotsAt(positions, reduced.toOriginal(enumeration.point()));
      if (lots && incumbent.offer(lots)) followCutoff();
      enumeration.mostSteps -= work.steps - stepsBefore;
      return incumbent.settled || enumeration.gap < OUTDATED_GAP * gap;
    };
    const rounding = levels.margins.reduce((sum, { cost }) => sum + 2 * cost * MARGIN_ROUNDING, 0);
    const gap = (cutoff - relaxation.bound) * (1 + ENUMERATION_MARGIN) + rounding;
    const enumeration: Enumeration = new Enumeration(
      levels,
      gap,
      Math.min(this.allowanceFor(levels), deadline - work.steps),
      visit,
    );
    const isComplete = enumeration.run();
    work.spend(enumeration.steps);
    return isComplete;
  }

  /** The portfolio in which the unfixed securities take these values; undefined if one is outside its bounds. */
  private lotsAt(positions: number[], values: Float64Array): Float64Array | undefined {
    const { node, program, work } = this.relaxation;
    work.spend(4 * values.length * values.length + program.positions);
    if (positions.some((j, i) => values[i] < node.lower[j] || values[i] > node.upper[j])) return undefined;
    const lots = node.lower.slice(0, program.positions);
    positions.forEach((j, i) => (lots[j] = values[i]));
    program.toLots?.(lots);
    return lots;
  }
}
