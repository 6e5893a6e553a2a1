// Each position's table of pieces: the ranges of allowed lots on which all of its amounts are linear.
import type { Problem } from "../../model/problem";
import type { Amount } from "../../model/sums";
import { FORMULATION_TOLERANCES } from "../tolerances";
import { type Domains, hasTwoValuesAtMost, isAllowed } from "./domains";
import type { Pieces, Program } from "./program";

const { COLLINEARITY } = FORMULATION_TOLERANCES;

/** An amount, and the term of the program that it adds to for each position; −1 where no row or objective weighs it. */
export interface WeighedAmount {
  readonly amount: Amount;
  readonly termOf: Int32Array;
}

/** Samples a position's amounts at and beside each kink, and joins the samples that lie on one line. */
class Tabulator {
  readonly first: number[] = [];
  readonly last: number[] = [];
  readonly anchor: number[] = [];
  readonly entryStart: number[] = [0];
  readonly term: number[] = [];
  readonly value: number[] = [];
  readonly slope: number[] = [];

  private position = 0;
  private own: readonly WeighedAmount[] = [];
  /** The counts of lots that are sampled, in rising order, and each one's amounts in turn. */
  private readonly points: number[] = [];
  private readonly samples: number[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly domains: Domains,
    private readonly rest: Float64Array,
  ) {}

  addWhole(first: number, last: number): void {
    this.first.push(first);
    this.last.push(last);
    this.anchor.push(0);
    this.entryStart.push(this.term.length);
  }

  add(position: number, own: readonly WeighedAmount[]): void {
    const { problem, domains, points, samples } = this;
    const held = problem.held?.[position] ?? 0;
    this.position = position;
    this.own = own;
    this.choosePoints(held);
    samples.length = 0;
    for (const lots of points) for (const { amount } of own) samples.push(amount.at(problem, position, lots));
    const allows = (k: number) => isAllowed(domains, position, held, points[k]);
    let covered = -1;
    for (let from = 0, to = 0; from < points.length; from = to = Math.max(to, from + 1)) {
      if (!allows(from)) continue;
      while (points[from] >= 0 && to + 1 < points.length && allows(to + 1) && this.isOnLine(from, to, to + 1)) to++;
      // Any two neighbouring counts lie on a line, which would hide a jump between them.
      if (points[to] - points[from] > 1) this.addPiece(from, (covered = to));
      else if (from > covered) this.addPiece(from, from);
    }
  }

  private choosePoints(held: number): void {
    const { problem, position, points } = this;
    const { lower, upper, leastHeld, leastTraded } = this.domains;
    points.length = 0;
    points.push(lower[position]);
    this.insert(upper[position]);
    if (hasTwoValuesAtMost(this.domains, position)) return;
    if (lower[position] < 0) this.insertAround(0);
    if (leastHeld[position] > 1) for (const lots of [0, leastHeld[position]]) this.insertAround(lots);
    if (leastTraded[position] > 1) {
      for (const side of [-1, 0, 1]) this.insertAround(held + side * leastTraded[position]);
    }
    for (const { amount } of this.own) {
      const zeroAt = amount.zeroAt(problem, position);
      this.rest[position] = Math.max(this.rest[position], zeroAt);
      this.insertAround(zeroAt);
      for (const kink of amount.kinks?.(problem, position) ?? []) this.insertAround(kink);
    }
    if (leastTraded[position] > 1) this.rest[position] = held;
  }

  private insertAround(kink: number): void {
    const nearest = Math.round(kink);
    for (let lots = nearest - 1; lots <= nearest + 1 && lots <= this.domains.upper[this.position]; lots++)
      this.insert(lots);
  }

  private insert(lots: number): void {
    const { points } = this;
    let at = points.length;
    while (at > 0 && points[at - 1] > lots) at--;
    if (at === 0 || points[at - 1] === lots) return;
    for (let k = points.length; k > at; k--) points[k] = points[k - 1];
    points[at] = lots;
  }

  /** Whether the middle sample lies on the line between the outer two. */
  private isOnLine(from: number, middle: number, to: number): boolean {
    const { points, samples } = this;
    const { length } = this.own;
    const share = (points[middle] - points[from]) / (points[to] - points[from]);
    for (let k = 0; k < length; k++) {
      const start = samples[from * length + k];
      const end = samples[to * length + k];
      const miss = start + share * (end - start) - samples[middle * length + k];
      if (Math.abs(miss) > COLLINEARITY * Math.max(Math.abs(start), Math.abs(end))) return false;
    }
    return true;
  }

  private addPiece(from: number, to: number): void {
    const { points, samples, own, position } = this;
    const anchor = points[to] <= this.rest[position] ? to : from;
    this.first.push(points[from]);
    this.last.push(points[to]);
    this.anchor.push(points[anchor]);
    for (let k = 0; k < own.length; k++) {
      const value = samples[anchor * own.length + k];
      const rise = samples[to * own.length + k] - samples[from * own.length + k];
      if (value === 0 && rise === 0) continue;
      this.term.push(own[k].termOf[position]);
      this.value.push(value);
      this.slope.push(rise && rise / (points[to] - points[from]));
    }
    this.entryStart.push(this.term.length);
  }
}

/** The pieces of all `size` variables, and where each position's terms for trades are 0. */
export function tabulate(problem: Problem, domains: Domains, amounts: readonly WeighedAmount[], size: number) {
  const { lower, upper, leastHeld, leastTraded } = domains;
  const rest = new Float64Array(size);
  const table = new Tabulator(problem, domains, rest);
  const start = new Int32Array(size + 1);
  for (let j = 0; j < size; j++) {
    const own = j < lower.length && amounts.length > 0 ? amounts.filter(({ termOf }) => termOf[j] >= 0) : [];
    if (j >= lower.length) table.addWhole(-Infinity, Infinity);
    else if (own.length === 0 && lower[j] >= 0 && leastHeld[j] <= 1 && leastTraded[j] <= 1)
      table.addWhole(lower[j], upper[j]);
    else table.add(j, own);
    start[j + 1] = table.first.length;
  }
  const pieces: Pieces = {
    start,
    first: new Float64Array(table.first),
    last: new Float64Array(table.last),
    anchor: new Float64Array(table.anchor),
    entryStart: new Int32Array(table.entryStart),
    term: new Int32Array(table.term),
    value: new Float64Array(table.value),
    slope: new Float64Array(table.slope),
  };
  return { pieces, rest };
}

/** The first piece of a variable that reaches this value, or else its last. */
export function pieceAt({ start, last }: Pieces, j: number, value: number): number {
  const end = start[j + 1] - 1;
  let piece = start[j];
  while (piece < end && last[piece] < value) piece++;
  return piece;
}

/** Whether some position has more than one piece. */
export const hasChoices = ({ pieces, nonlinear }: Program): boolean =>
  pieces.first.length > nonlinear.length &&
  nonlinear.some((isNonlinear, j) => isNonlinear === 1 && pieces.start[j + 1] - pieces.start[j] > 1);

/** For each position, the ends of the piece that is nearest to its value. */
export function piecesAround(
  { pieces, positions, nonlinear, lower, upper }: Program,
  values: Float64Array,
): [number, number][] {
  return Array.from({ length: positions }, (_, j) => {
    const piece = pieceAt(pieces, j, values[j] < 0 ? values[j] : Math.round(values[j]));
    return nonlinear[j] === 1 ? [pieces.first[piece], pieces.last[piece]] : [lower[j], upper[j]];
  });
}

/** Whether all the values from `a` to `b` lie in one piece. */
export function inOnePiece({ nonlinear, pieces }: Program, j: number, a: number, b: number): boolean {
  if (nonlinear[j] === 0) return true;
  const piece = pieceAt(pieces, j, Math.max(a, b));
  return pieces.first[piece] <= Math.min(a, b) && Math.max(a, b) <= pieces.last[piece];
}

/** Whether the terms are linear on the whole values between two bounds, as they always are on two neighbours. */
export function isLinearBetween(program: Program, j: number, lower: number, upper: number): boolean {
  return lower === upper || (Number.isInteger(lower) && (upper - lower === 1 || inOnePiece(program, j, lower, upper)));
}

/** Whether this value is a piece of its own. */
export function standsAlone({ nonlinear, pieces }: Program, j: number, value: number): boolean {
  const piece = pieceAt(pieces, j, value);
  return nonlinear[j] === 1 && pieces.first[piece] === value && pieces.last[piece] === value;
}

/** The least allowed value at or above this one; Infinity if there is none. */
export function allowedAbove({ nonlinear, pieces }: Program, j: number, value: number): number {
  if (nonlinear[j] === 0) return value;
  const piece = pieceAt(pieces, j, value);
  return value <= pieces.last[piece] ? Math.max(value, pieces.first[piece]) : Infinity;
}

/** The greatest allowed value at or below this one; −Infinity if there is none. */
export function allowedBelow({ nonlinear, pieces }: Program, j: number, value: number): number {
  if (nonlinear[j] === 0) return value;
  for (let piece = pieces.start[j + 1] - 1; piece >= pieces.start[j]; piece--) {
    // A position that is sold with its odd lot lies between −1 and 0, and the count below 0 stands for that.
    const first = pieces.first[piece];
    if (value >= Math.floor(first)) return Math.max(first, Math.min(value, pieces.last[piece]));
  }
  return -Infinity;
}
