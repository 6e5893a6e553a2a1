// One variable's own terms: what they add to the rows, what they cost in the Lagrangian, and the value that makes that
// cost least. The relaxation takes the convex hull of a variable's points, and these are all that it asks about them.
import { pieceAt } from "./pieces";
import type { MutableProgram, Pieces, Program } from "./program";

/** Adds `atAnchor` times a piece's terms at its anchor, and `lots` times their slopes, to the rows. Returns the objective's part. */
function addPiece(
  { pieces, terms }: Program,
  piece: number,
  atAnchor: number,
  lots: number,
  rows: Float64Array,
): number {
  let objective = 0;
  for (let entry = pieces.entryStart[piece]; entry < pieces.entryStart[piece + 1]; entry++) {
    const term = pieces.term[entry];
    const amount = atAnchor * pieces.value[entry] + lots * pieces.slope[entry];
    objective += terms.objective[term] * amount;
    for (let at = terms.start[term]; at < terms.start[term + 1]; at++) rows[terms.row[at]] += terms.weight[at] * amount;
  }
  return objective;
}

/** Adds a multiple of a nonlinear variable's terms at one value to the rows. Returns the objective's part. */
export function addTerms(program: Program, j: number, value: number, weight: number, rows: Float64Array): number {
  const piece = pieceAt(program.pieces, j, value);
  return addPiece(program, piece, weight, weight * (value - program.pieces.anchor[piece]), rows);
}

/** The same for their change from one value to another. */
export function addMove(
  program: Program,
  j: number,
  from: number,
  to: number,
  weight: number,
  rows: Float64Array,
): number {
  const piece = pieceAt(program.pieces, j, Math.max(from, to));
  if (program.pieces.first[piece] <= Math.min(from, to)) return addPiece(program, piece, 0, weight * (to - from), rows);
  return addTerms(program, j, to, weight, rows) + addTerms(program, j, from, -weight, rows);
}

/** Folds a position's terms and its square into the linear coefficients, by their secants between its bounds. */
export function linearise(program: MutableProgram, j: number): void {
  const { square, pieces, rowConstant } = program;
  const lower = program.lower[j];
  const upper = program.upper[j];
  const from = lower - program.origin[j];
  const to = upper - program.origin[j];
  const firstEntry = pieces.entryStart[pieces.start[j]];
  const endEntry = pieces.entryStart[pieces.start[j + 1]];
  program.linear[j] += square[j] * (from + to);
  program.constant -= square[j] * from * to;
  program.nonlinear[j] = square[j] = 0;
  if (firstEntry === endEntry) return;
  const perLot = upper > lower ? 1 / (upper - lower) : 0;
  const slopes = new Float64Array(program.rows);
  program.linear[j] += addMove(program, j, lower, upper, perLot, slopes);
  program.constant += addTerms(program, j, lower, 1, rowConstant);
  program.constant += addMove(program, j, lower, upper, -from * perLot, rowConstant);
  for (let r = 0; r < program.rows; r++) program.matrix[r * program.size + j] += slopes[r];
  pieces.value.fill(0, firstEntry, endEntry);
  pieces.slope.fill(0, firstEntry, endEntry);
}

/** What the Lagrangian charges for a unit of each term, as a reduced cost does for a unit of a variable. */
export class TermCosts {
  readonly ofTerm: Float64Array;
  /** 1 for a Lagrangian; 0 for a direction or a proof of infeasibility, which have no objective. */
  objective = 0;
  /** What a lifted objective charges for a position's being above `idle`, and pays for its being below. */
  readonly ownName: Float64Array;
  readonly idle: Float64Array;

  constructor({ size, terms, split }: Program) {
    this.idle = split?.idle ?? new Float64Array(size);
    this.ofTerm = new Float64Array(terms.objective.length);
    this.ownName = new Float64Array(size);
  }

  sideOf(j: number, value: number): number {
    return value > this.idle[j] ? 1 : value < this.idle[j] ? -1 : 0;
  }

  setFrom({ terms }: Program, multipliers: Float64Array, objective: number): void {
    const { ofTerm } = this;
    this.objective = objective;
    for (let term = 0; term < ofTerm.length; term++) {
      let cost = objective * terms.objective[term];
      for (let at = terms.start[term]; at < terms.start[term + 1]; at++)
        cost += multipliers[terms.row[at]] * terms.weight[at];
      ofTerm[term] = cost;
    }
  }

  setAlong(start: TermCosts, direction: TermCosts, step: number): void {
    const { ofTerm } = this;
    this.objective = start.objective;
    for (let term = 0; term < ofTerm.length; term++) ofTerm[term] = start.ofTerm[term] + step * direction.ofTerm[term];
  }
}

/** The Lagrangian as a sum of one function for each variable. */
export interface Lagrangian {
  readonly program: Program;
  readonly reducedCost: Float64Array;
  readonly termCosts: TermCosts;
}

function costOnPiece(pieces: Pieces, piece: number, value: number, ofTerm: Float64Array): number {
  const lots = value - pieces.anchor[piece];
  let cost = 0;
  for (let entry = pieces.entryStart[piece]; entry < pieces.entryStart[piece + 1]; entry++)
    cost += ofTerm[pieces.term[entry]] * (pieces.value[entry] + lots * pieces.slope[entry]);
  return cost;
}

function slopeOnPiece(pieces: Pieces, piece: number, ofTerm: Float64Array): number {
  let slope = 0;
  for (let entry = pieces.entryStart[piece]; entry < pieces.entryStart[piece + 1]; entry++)
    slope += ofTerm[pieces.term[entry]] * pieces.slope[entry];
  return slope;
}

/** What moving a variable from one value to another adds to the Lagrangian. */
export function costOfMove(
  program: Program,
  j: number,
  from: number,
  to: number,
  reducedCost: number,
  costs: TermCosts,
): number {
  return program.nonlinear[j] === 0
    ? (to - from) * reducedCost
    : costOfNonlinearMove(program, j, from, to, reducedCost, costs);
}

/** Apart from the linear case, so that the engine inlines that one in the solver's loops. */
function costOfNonlinearMove(
  program: Program,
  j: number,
  from: number,
  to: number,
  reducedCost: number,
  costs: TermCosts,
): number {
  const { pieces } = program;
  const slope = reducedCost + costs.objective * program.square[j] * (to + from - 2 * program.origin[j]);
  const low = Math.min(from, to);
  const high = Math.max(from, to);
  const piece = pieceAt(pieces, j, high);
  let rise = costs.ownName[j] && costs.ownName[j] * (costs.sideOf(j, high) - costs.sideOf(j, low));
  if (pieces.first[piece] <= low) rise += (high - low) * slopeOnPiece(pieces, piece, costs.ofTerm);
  else
    rise +=
      costOnPiece(pieces, piece, high, costs.ofTerm) - costOnPiece(pieces, pieceAt(pieces, j, low), low, costs.ofTerm);
  return (to - from) * slope + (to > from ? rise : -rise);
}

/** A nonlinear variable's terms in the Lagrangian at one value. */
export function costAt(program: Program, j: number, value: number, reducedCost: number, costs: TermCosts): number {
  const { pieces } = program;
  const y = value - program.origin[j];
  const own = y * (reducedCost + costs.objective * program.square[j] * y) + costs.ownName[j] * costs.sideOf(j, value);
  return own + costOnPiece(pieces, pieceAt(pieces, j, value), value, costs.ofTerm);
}

/** The whole value from `first` to `last` at which slope × y + square × y² is least. */
function leastOfParabola(first: number, last: number, origin: number, slope: number, square: number): number {
  if (square > 0) return Math.max(first, Math.min(last, Math.round(origin - slope / (2 * square))));
  return slope + square * (first + last - 2 * origin) < 0 ? last : first;
}

/** The value of one piece, from `first` to `last`, with the least Lagrangian terms. */
export function cheapestOfPiece(
  program: Program,
  j: number,
  piece: number,
  first: number,
  last: number,
  reducedCost: number,
  costs: TermCosts,
): number {
  const slope = reducedCost + slopeOnPiece(program.pieces, piece, costs.ofTerm);
  return leastOfParabola(first, last, program.origin[j], slope, costs.objective * program.square[j]);
}

/** The pricing problem: the allowed value between two bounds with the least Lagrangian terms. On a tie it is `present`. */
export function cheapestPoint(
  program: Program,
  j: number,
  lower: number,
  upper: number,
  reducedCost: number,
  costs: TermCosts,
  present: number,
): number {
  if (program.nonlinear[j] === 0) return reducedCost < 0 ? upper : lower;
  return cheapestNonlinearPoint(program, j, lower, upper, reducedCost, costs, present);
}

/** Apart for the same reason as `costOfNonlinearMove`. */
function cheapestNonlinearPoint(
  program: Program,
  j: number,
  lower: number,
  upper: number,
  reducedCost: number,
  costs: TermCosts,
  present: number,
): number {
  const { pieces } = program;
  const { entryStart, term, value, slope: slopes } = pieces;
  const { ofTerm } = costs;
  const origin = program.origin[j];
  const square = costs.objective * program.square[j];
  const name = costs.ownName[j];
  // Costs count from one allowed value, which keeps their digits.
  const from = present >= lower && present <= upper ? present : lower;
  const atFrom = costOnPiece(pieces, pieceAt(pieces, j, from), from, ofTerm) + (name && name * costs.sideOf(j, from));
  let best = from;
  let least = 0;
  for (let piece = pieces.start[j], end = pieces.start[j + 1]; piece < end; piece++) {
    const first = Math.max(lower, pieces.first[piece]);
    const last = Math.min(upper, pieces.last[piece]);
    if (first > last || (first === from && last === from)) continue;
    let atAnchor = 0;
    let slope = 0;
    for (let entry = entryStart[piece]; entry < entryStart[piece + 1]; entry++) {
      atAnchor += ofTerm[term[entry]] * value[entry];
      slope += ofTerm[term[entry]] * slopes[entry];
    }
    const point = leastOfParabola(first, last, origin, reducedCost + slope, square);
    const terms =
      first <= from && from <= last
        ? slope * (point - from)
        : atAnchor + slope * (point - pieces.anchor[piece]) + (name && name * costs.sideOf(j, point)) - atFrom;
    const cost = terms + (point - from) * (reducedCost + square * (point + from - 2 * origin));
    if (cost < least) {
      least = cost;
      best = point;
    }
  }
  return best;
}
