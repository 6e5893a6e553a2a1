// Whole lots that meet an equation, such as investing every cent. Rounding never does, and a tree finds them only by chance.
// This meets in the middle: it lists the cheapest changes in two halves of the positions, and pairs those that add up.
import type { Work } from "../../model/work";
import { allowedAbove, allowedBelow } from "../formulation/pieces";
import type { Program } from "../formulation/program";
import { addMove, addTerms, costOfMove } from "../formulation/terms";
import type { Node } from "../qp/node";
import { SEARCH_TOLERANCES } from "../tolerances";
import { equationOf, holdsLotsBack } from "./ellipsoid/model";

const { MARGIN_ROUNDING } = SEARCH_TOLERANCES;

/** The positions that are cheapest to move take part. Each may go so many allowed counts up, and as many down. */
const MOST_POSITIONS = 32;
const MOVES_EACH_WAY = 40;
/** What a move of one unit costs besides its reduced cost: about a security's own variance, as the program scales it. */
const SQUARE_COST = 0.25;
/** The first allowance is multiplied by this until the changes are too many, and then bisected so often. */
const ALLOWANCE_GROWTH = 4;
const BISECTIONS = 4;
/** A portfolio's full check costs about as much as listing this many changes. */
const CHANGES_PER_RESULT = 50;
const STEPS = { perChangeCounted: 40, perChangeListed: 400, perRow: 20 };

interface PricedCount {
  readonly position: number;
  readonly lots: number;
  /** About what it adds to the objective. */
  readonly cost: number;
}

interface Move extends PricedCount {
  /** What it adds to each row. */
  readonly rows: Float64Array;
}

/** One more position's move, on top of a change of the positions before it. */
interface Change {
  readonly sum: number;
  readonly cost: number;
  readonly move?: Move;
  readonly rest?: Change;
}

/** The allowed counts around a solved node's value of a position, the cheapest first, each with its cost beyond that one's. */
function countsOf({ program, value, reducedCost, termCosts }: Node, position: number): PricedCount[] {
  const { lower, upper, unit } = program;
  const centre = value[position];
  const costOf = (lots: number) =>
    Math.max(0, costOfMove(program, position, centre, lots, reducedCost[position], termCosts)) +
    SQUARE_COST * ((lots - centre) / unit[position]) ** 2;
  const counts: PricedCount[] = [];
  for (const [side, allowed] of [[1, allowedAbove] as const, [-1, allowedBelow] as const]) {
    let lots = Math.floor(centre) + Number(side < 0);
    for (let k = 0; k < MOVES_EACH_WAY; k++) {
      lots = allowed(program, position, Math.round(lots) + side);
      if (lots < lower[position] || lots > upper[position]) break;
      counts.push({ position, lots, cost: costOf(lots) });
    }
  }
  if (counts.length === 0) return [{ position, lots: lower[position], cost: 0 }];
  const [{ cost: least }] = counts.sort((a, b) => a.cost - b.cost);
  return counts.map(({ lots, cost }) => ({ position, lots, cost: cost - least }));
}

/** From the first of a position's counts to each of the others. */
function movesOf(program: Program, [{ lots: from }, ...others]: PricedCount[]): Move[] {
  return others.map(({ position, lots, cost }) => {
    const rows = new Float64Array(program.rows);
    for (let r = 0; r < rows.length; r++) rows[r] = program.matrix[r * program.size + position] * (lots - from);
    if (program.nonlinear[position] === 1) addMove(program, position, from, lots, 1, rows);
    return { position, lots, cost, rows };
  });
}

/** How many changes of these positions cost no more than the allowance. It stops counting once past `most`. */
function countChanges(moves: readonly Move[][], first: number, allowance: number, most: number): number {
  let count = 1;
  for (let k = first; k < moves.length; k++) {
    for (const { cost } of moves[k]) {
      if (cost > allowance || count > most) break;
      count += countChanges(moves, k + 1, allowance - cost, most - count);
    }
  }
  return count;
}

/** The cost up to which there are nearly as many changes as wanted. */
function allowanceFor(moves: readonly Move[][], wanted: number, work: Work): number {
  const fits = (allowance: number) => {
    const count = countChanges(moves, 0, allowance, wanted);
    work.spend(STEPS.perChangeCounted * count);
    return count <= wanted;
  };
  const dearest = moves.reduce((total, own) => total + own[own.length - 1].cost, 0);
  let allowance = moves.flat().reduce((least, { cost }) => Math.min(least, cost || least), 1);
  while (allowance < dearest && fits(ALLOWANCE_GROWTH * allowance)) allowance *= ALLOWANCE_GROWTH;
  for (let round = 0, factor = ALLOWANCE_GROWTH; round < BISECTIONS; round++) {
    factor = Math.sqrt(factor);
    if (fits(factor * allowance)) allowance *= factor;
  }
  return allowance;
}

/** The cheapest changes of these positions, in the order of what they add to the row. */
function cheapestChanges(moves: readonly Move[][], row: number, wanted: number, work: Work): Change[] {
  const allowance = allowanceFor(moves, wanted, work);
  const changes: Change[] = [];
  const list = (first: number, rest: Change) => {
    changes.push(rest);
    for (let k = first; k < moves.length; k++) {
      for (const move of moves[k]) {
        const cost = rest.cost + move.cost;
        if (cost > allowance || changes.length >= wanted) break;
        list(k + 1, { sum: rest.sum + move.rows[row], cost, move, rest });
      }
    }
  };
  list(0, { sum: 0, cost: 0 });
  work.spend(STEPS.perChangeListed * changes.length);
  return changes.sort((a, b) => a.sum - b.sum);
}

type Pair = readonly [Change, Change];

/** Up to `wanted` pairs whose sum lies between the two sides. */
function pairsWithin([left, right]: Change[][], [least, most]: number[], wanted: number): Pair[] {
  const pairs: Pair[] = [];
  let end = right.length;
  for (const change of left) {
    while (end > 0 && change.sum + right[end - 1].sum > most) end--;
    for (let k = end - 1; k >= 0 && change.sum + right[k].sum >= least && pairs.length < wanted; k--)
      pairs.push([change, right[k]]);
  }
  return pairs;
}

function forEachMove(pair: Pair, use: (move: Move) => void): void {
  for (const half of pair) for (let at: Change | undefined = half; at?.move; at = at.rest) use(at.move);
}

function activitiesAt(program: Program, lots: Float64Array): Float64Array {
  const { matrix, size, origin, rows } = program;
  const activities = program.rowConstant.slice();
  lots.forEach((count, j) => {
    for (let r = 0; r < rows; r++) activities[r] += matrix[r * size + j] * (count - origin[j]);
    if (program.nonlinear[j] === 1) addTerms(program, j, count, 1, activities);
  });
  return activities;
}

/** A pair's own cost, and that of what it leaves unused of the rows that bind. Infinity if it breaks a row. */
function pairCosts({ program, value, reducedCost }: Node, activities: Float64Array): (pair: Pair) => number {
  const { slacks, lower, upper } = program;
  const limits = [...slacks.keys()].filter((r) => holdsLotsBack(program, r));
  return (pair) => {
    let cost = pair[0].cost + pair[1].cost;
    for (const r of limits) {
      const slack = slacks[r];
      let activity = activities[r];
      forEachMove(pair, ({ rows }) => (activity += rows[r]));
      if (activity < lower[slack] - MARGIN_ROUNDING || activity > upper[slack] + MARGIN_ROUNDING) return Infinity;
      cost += Math.abs(reducedCost[slack] * (activity - value[slack]));
    }
    return cost;
  };
}

/**
 * Lots near a solved node that meet its program's equation and keep the other rows, the most promising first. Each half
 * lists `changes` changes, so about its square are tried. The node's own bounds play no part.
 */
export function lotsOnEquation(node: Node, changes: number, work: Work): Float64Array[] {
  const { program } = node;
  const row = equationOf(program);
  const counts = Array.from({ length: program.positions }, (_, j) => countsOf(node, j));
  const start = Float64Array.from(counts, ([{ lots }]) => lots);
  const activities = activitiesAt(program, start);
  const movable = counts
    .filter(({ length }) => length > 1)
    .sort((a, b) => a[1].cost - b[1].cost)
    .slice(0, MOST_POSITIONS)
    .map((own) => movesOf(program, own));
  const halves = [0, 1].map((parity) => movable.filter((_, k) => k % 2 === parity));
  const pairs = pairsWithin(
    halves.map((half) => cheapestChanges(half, row, changes, work)),
    [program.lower, program.upper].map((ends) => ends[program.slacks[row]] - activities[row]),
    changes,
  );
  work.spend(
    counts.reduce((total, { length }) => total + length, pairs.length) *
      (STEPS.perChangeListed + STEPS.perRow * program.rows),
  );
  const costOf = pairCosts(node, activities);
  return pairs
    .map((pair) => ({ pair, cost: costOf(pair) }))
    .filter(({ cost }) => cost < Infinity)
    .sort((a, b) => a.cost - b.cost)
    .slice(0, changes / CHANGES_PER_RESULT)
    .map(({ pair }) => {
      const lots = start.slice();
      forEachMove(pair, (move) => (lots[move.position] = move.lots));
      return lots;
    });
}
