// The perspective reformulation, for positions that may stay idle: not held under a cap on names or a least holding, or
// not traded under a cap on orders or a least order.
import { sumOf } from "../../../model/money";
import type { Work } from "../../../model/work";
import { allowedAbove, allowedBelow, standsAlone } from "../../formulation/pieces";
import {
  type Count,
  curvatureOf,
  type MutableProgram,
  piecesWith,
  type Program,
  programWith,
} from "../../formulation/program";
import type { Node } from "../../qp/node";
import { SEARCH_TOLERANCES } from "../../tolerances";
import { countToSpare, weighZeros } from "../counts";
import type { Root } from "../root";
import { hasOwnRisk, largestDiagonal, withSplit } from "./diagonal";

const { INTEGRALITY } = SEARCH_TOLERANCES;

/** D goes to the securities that the root holds and to those nearest to joining them: so many in all, for each held. */
const CHOSEN_PER_HELD = 2.5;
const FEWEST_CHOSEN = 100;
/** The rest give up this share of their reduced cost for a ridge. More would draw them into the relaxation. */
const RIDGE_SHARE = 0.5;
/** Every chosen security weighs as a typical holding would, falling by half over this many places in the ranking. */
const WEIGHT_HALF_RANK = 30;
const BISECTIONS = 40;

export interface Lifting {
  readonly idle: Float64Array;
  readonly cap?: Count;
  /** The positions to lift, those furthest from idle first. */
  readonly chosen: readonly number[];
}

/** Positions with some risk that the node has not yet decided to leave idle or not. */
function undecidedOf({ program, lower, upper }: Node, idle: Float64Array): number[] {
  return Array.from({ length: program.positions }, (_, j) => j).filter(
    (j) =>
      lower[j] < upper[j] &&
      lower[j] <= idle[j] &&
      idle[j] <= upper[j] &&
      standsAlone(program, j, idle[j]) &&
      hasOwnRisk(program, j),
  );
}

/** How many of these positions the node could count in all. */
function countAvailable(node: Node, { idle, cap }: Omit<Lifting, "chosen">, undecided: readonly number[]): number {
  const zeroWeights = node.nonbasicPoint.map((point, j) => Number(point === idle[j]));
  weighZeros(node, idle, zeroWeights);
  return undecided.reduce((count, j) => count + 1 - zeroWeights[j], countToSpare(node, cap));
}

/** The least and the most lots that a position can go from idle, on the side where it is or tends to be. */
function reachOf({ program, value, lower, upper, reducedCost }: Node, j: number, idle: number) {
  const tendsUp = Math.abs(value[j] - idle) > INTEGRALITY ? value[j] > idle : reducedCost[j] <= 0;
  return lower[j] === idle || (tendsUp && upper[j] > idle)
    ? { least: allowedAbove(program, j, idle + 1) - idle, most: upper[j] - idle }
    : { least: idle - allowedBelow(program, j, idle - 1), most: idle - lower[j] };
}

/** Undefined if the node keeps that cap and every least size. */
function liftingFrom(node: Node, idle: Float64Array, cap?: Count): Lifting | undefined {
  const { program, value, reducedCost } = node;
  const undecided = undecidedOf(node, idle);
  const distance = (j: number) => Math.abs(value[j] - idle[j]);
  const active = undecided.filter((j) => distance(j) > INTEGRALITY);
  const isBroken =
    active.some((j) => distance(j) < reachOf(node, j, idle[j]).least - 1) ||
    active.length > countAvailable(node, { idle, cap }, undecided) + INTEGRALITY;
  if (!isBroken) return undefined;
  const rank = (j: number) =>
    distance(j) > INTEGRALITY ? -distance(j) / program.unit[j] : Math.abs(reducedCost[j]) * program.unit[j];
  undecided.sort((a, b) => rank(a) - rank(b) || a - b);
  return { idle, cap, chosen: undecided.slice(0, Math.max(FEWEST_CHOSEN, CHOSEN_PER_HELD * active.length)) };
}

/** A position has one indicator in the lifted relaxation. A cap on orders is the tighter where there are both. */
export function chooseLifting(node: Node): Lifting | undefined {
  const { names, orders, rest, size } = node.program;
  return (
    (orders && liftingFrom(node, orders.zeroAt, orders)) ??
    liftingFrom(node, new Float64Array(size), names) ??
    liftingFrom(node, rest)
  );
}

/**
 * A security that is unlikely to be held still limits D, through its correlations. A ridge in Q frees D from that, and
 * a concave square takes the ridge back. Its secant costs the security some reduced cost, of which it has plenty.
 */
function addRidges(program: MutableProgram, node: Node, { idle, chosen }: Lifting): void {
  const isChosen = new Set(chosen);
  for (const j of undecidedOf(node, idle)) {
    if (isChosen.has(j) || node.lower[j] !== 0 || idle[j] !== 0 || !(node.reducedCost[j] > 0)) continue;
    const ridge = (2 * RIDGE_SHARE * node.reducedCost[j]) / node.upper[j];
    program.hessian[j * program.positions + j] += ridge;
    program.square[j] -= ridge / 2;
  }
}

/** With few names to share out, the perspective terms come to (Σ √dⱼ xⱼ)² / 2K, so √dⱼ is worth the node's xⱼ. */
function weightsOf({ program, value }: Node, { idle, chosen }: Lifting): Float64Array {
  const risks = Float64Array.from(chosen, (j) => Math.abs(value[j] - idle[j]) * Math.sqrt(curvatureOf(program, j)));
  const typical = risks.reduce((sum, risk) => sum + risk * risk, 0) / sumOf(risks);
  return risks.map((risk, rank) => risk + typical / (1 + rank / WEIGHT_HALF_RANK));
}

/**
 * At a cost of μ for a name, d x² / 2z + μ z is least where x / z = √(2μ / d). The breakpoints are those ratios, within
 * each position's bounds, for a multiple of the least √μ at which the node's lots would keep the cap.
 */
function breakpointsOf(node: Node, lifting: Lifting, diagonal: Float64Array): (scale: number) => Float64Array {
  const { program, value } = node;
  const { idle, chosen } = lifting;
  const lifted = chosen.filter((j) => diagonal[j] > 0);
  const reaches = lifted.map((j) => reachOf(node, j, idle[j]));
  const available = countAvailable(node, lifting, lifted);
  const at = (k: number, root: number) =>
    Math.max(reaches[k].least, Math.min(reaches[k].most, root / Math.sqrt(diagonal[lifted[k]])));
  const keepsCap = (root: number) =>
    lifted.reduce((count, j, k) => count + Math.min(1, Math.abs(value[j] - idle[j]) / at(k, root)), 0) <=
    available + INTEGRALITY;
  let [low, high] = [0, lifted.reduce((most, j, k) => Math.max(most, reaches[k].most * Math.sqrt(diagonal[j])), 0)];
  for (let round = 0; round < BISECTIONS; round++) {
    const middle = (low + high) / 2;
    if (keepsCap(middle)) high = middle;
    else low = middle;
  }
  return (scale) => {
    const breakpoints = new Float64Array(program.size);
    lifted.forEach((j, k) => (breakpoints[j] = at(k, scale * high)));
    return breakpoints;
  };
}

/** Adds d p (|y| − p z / 2) to each lifted position's pieces; see qp/lifting.ts. */
function withLiftingTerm(
  program: Program,
  idle: Float64Array,
  breakpoint: Float64Array,
  diagonal: Float64Array,
): Program {
  const { pieces, terms } = program;
  const [entryStart, term, value, slope]: number[][] = [[0], [], [], []];
  for (let j = 0; j < program.size; j++) {
    for (let piece = pieces.start[j]; piece < pieces.start[j + 1]; piece++) {
      for (let entry = pieces.entryStart[piece]; entry < pieces.entryStart[piece + 1]; entry++) {
        term.push(pieces.term[entry]);
        value.push(pieces.value[entry]);
        slope.push(pieces.slope[entry]);
      }
      const [lots, perLot] = [pieces.anchor[piece] - idle[j], diagonal[j] * breakpoint[j]];
      if (perLot > 0 && lots !== 0) {
        term.push(terms.objective.length);
        value.push(perLot * (Math.abs(lots) - breakpoint[j] / 2));
        slope.push(perLot * Math.sign(lots));
      }
      entryStart.push(term.length);
    }
  }
  return programWith(program, {
    pieces: piecesWith(pieces, {
      entryStart: new Int32Array(entryStart),
      term: new Int32Array(term),
      value: new Float64Array(value),
      slope: new Float64Array(slope),
    }),
    terms: {
      objective: Float64Array.of(...terms.objective, 1),
      start: Int32Array.of(...terms.start, terms.row.length),
      row: terms.row,
      weight: terms.weight,
    },
  });
}

/** The breakpoints' scale moves by the first factor while the bound rises, and then once by its root. */
const SCALE_STEP = 2;
const MOST_SCALE_STEPS = 6;
/** Trials end once they have taken this share of the effort that was left. */
const SHARE_FOR_TRIALS = 0.25;

/**
 * The stand-in charges every indicator the μ of its breakpoint, and the bound is poor unless that is near the cap's true
 * multiplier. Holdings shrink once they pay for their names, so the first guess can be far off, and a line search follows.
 */
function strongestRoot(rootAt: (scale: number, near?: Root) => Root, work: Work): Root {
  const end = work.steps + SHARE_FOR_TRIALS * work.remaining;
  let best = { scale: 1, root: rootAt(1) };
  const improvesBy = (factor: number) => {
    const trial = work.steps < end && rootAt(best.scale * factor, best.root);
    if (!trial || trial.bound <= best.root.bound) return false;
    best = { scale: best.scale * factor, root: trial };
    return true;
  };
  const factor = improvesBy(1 / SCALE_STEP) ? 1 / SCALE_STEP : SCALE_STEP;
  for (let step = 0; step < MOST_SCALE_STEPS && improvesBy(factor); step++);
  if (!improvesBy(Math.sqrt(SCALE_STEP))) improvesBy(1 / Math.sqrt(SCALE_STEP));
  return best.root;
}

/** The root with a perspective. `program` is a copy of the solved node's, within its bounds. */
export function rootWithPerspective(
  root: Root,
  program: MutableProgram,
  node: Node,
  lifting: Lifting,
  work: Work,
): Root | undefined {
  const { idle, cap, chosen } = lifting;
  addRidges(program, node, lifting);
  const weights = weightsOf(node, lifting);
  const diagonal = largestDiagonal(program, chosen, () => weights, work);
  if (!diagonal) return undefined;
  const breakpointsAt = breakpointsOf(node, lifting, diagonal);
  const rootAt = (scale: number, near?: Root) => {
    const started = programWith(program, { start: (near?.relaxation.node ?? node).nonbasicStart() });
    const breakpoint = breakpointsAt(scale);
    return (near ?? root).withProgram(
      withLiftingTerm(withSplit(started, diagonal, idle, breakpoint), idle, breakpoint, diagonal),
    );
  };
  return cap ? strongestRoot(rootAt, work) : rootAt(1);
}
