// The perspective reformulation, for securities that may be left out or held, with a least holding or under a cap on names.
import type { Work } from "../../../model/work";
import { allowedAbove, zeroStandsAlone } from "../../formulation/pieces";
import { curvatureOf, type MutableProgram, type Program, programWith } from "../../formulation/program";
import type { Node } from "../../qp/node";
import { SEARCH_TOLERANCES } from "../../tolerances";
import { countToSpare, weighZeros } from "../counts";
import { largestDiagonal, withSplit } from "./diagonal";

const { INTEGRALITY } = SEARCH_TOLERANCES;

/** D goes to the securities that the root holds and to those nearest to joining them: so many in all, for each held. */
const CHOSEN_PER_HELD = 2.5;
const FEWEST_CHOSEN = 100;
/** The rest give up this share of their reduced cost for a ridge. More would draw them into the relaxation. */
const RIDGE_SHARE = 0.5;
/** Every chosen security weighs as a typical holding would, falling by half over this many places in the ranking. */
const WEIGHT_HALF_RANK = 30;
const BISECTIONS = 40;

/** Securities with some risk that the node has not yet decided to hold or to leave out. */
function undecidedOf({ program, lower, upper }: Node): number[] {
  const { nonlinear } = program;
  return Array.from({ length: program.positions }, (_, j) => j).filter(
    (j) =>
      nonlinear[j] === 1 &&
      lower[j] === 0 &&
      upper[j] > 0 &&
      zeroStandsAlone(program, j) &&
      curvatureOf(program, j) > 0,
  );
}

/** How many names beyond those that are decided the node could count in all. */
function namesAvailable(node: Node, undecided: readonly number[]): number {
  const { names } = node.program;
  const zeroWeights = node.nonbasicPoint.map((point) => Number(point === 0));
  weighZeros(node, undefined, zeroWeights);
  return undecided.reduce((count, j) => count + 1 - zeroWeights[j], countToSpare(node, names));
}

/** The securities to lift, the largest holdings first. None if the node keeps the cap on names and every least holding. */
export function securitiesToLift(node: Node): number[] {
  const { program, value, reducedCost } = node;
  const undecided = undecidedOf(node);
  const held = undecided.filter((j) => value[j] > INTEGRALITY);
  const isBroken =
    held.some((j) => value[j] < allowedAbove(program, j, 1) - 1) ||
    held.length > namesAvailable(node, undecided) + INTEGRALITY;
  if (!isBroken) return [];
  const rank = (j: number) => (value[j] > INTEGRALITY ? -value[j] / program.unit[j] : reducedCost[j] * program.unit[j]);
  return undecided
    .sort((a, b) => rank(a) - rank(b) || a - b)
    .slice(0, Math.max(FEWEST_CHOSEN, CHOSEN_PER_HELD * held.length));
}

/**
 * A security that is unlikely to be held still limits D, through its correlations. A ridge in Q frees D from that, and
 * a concave square takes the ridge back. Its secant costs the security some reduced cost, of which it has plenty.
 */
function addRidges(program: MutableProgram, node: Node, chosen: readonly number[]): void {
  const isChosen = new Set(chosen);
  for (const j of undecidedOf(node)) {
    if (isChosen.has(j) || !(node.reducedCost[j] > 0)) continue;
    const ridge = (2 * RIDGE_SHARE * node.reducedCost[j]) / node.upper[j];
    program.hessian[j * program.positions + j] += ridge;
    program.square[j] -= ridge / 2;
  }
}

/** With few names to share out, the perspective terms come to (Σ √dⱼ xⱼ)² / 2K, so √dⱼ is worth the node's xⱼ. */
function weightsOf({ program, value }: Node, chosen: readonly number[]): Float64Array {
  const risks = Float64Array.from(chosen, (j) => Math.max(0, value[j]) * Math.sqrt(curvatureOf(program, j)));
  const typical = risks.reduce((sum, risk) => sum + risk * risk, 0) / risks.reduce((sum, risk) => sum + risk, 0);
  return risks.map((risk, rank) => risk + typical / (1 + rank / WEIGHT_HALF_RANK));
}

/**
 * At a cost of μ for a name, d x² / 2z + μ z is least where x / z = √(2μ / d). The breakpoints are those ratios, within
 * each security's bounds, at the least μ for which the node's lots would keep the cap on names.
 */
function breakpointsOf(node: Node, chosen: readonly number[], diagonal: Float64Array): Float64Array {
  const { program, value, upper } = node;
  const lifted = chosen.filter((j) => diagonal[j] > 0);
  const available = namesAvailable(node, lifted);
  const at = (j: number, root: number) =>
    Math.max(allowedAbove(program, j, 1), Math.min(upper[j], root / Math.sqrt(diagonal[j])));
  const keepsCap = (root: number) =>
    lifted.reduce((names, j) => names + Math.min(1, value[j] / at(j, root)), 0) <= available + INTEGRALITY;
  let [low, high] = [0, lifted.reduce((most, j) => Math.max(most, upper[j] * Math.sqrt(diagonal[j])), 0)];
  for (let round = 0; round < BISECTIONS; round++) {
    const middle = (low + high) / 2;
    if (keepsCap(middle)) high = middle;
    else low = middle;
  }
  const breakpoints = new Float64Array(program.size);
  for (const j of lifted) breakpoints[j] = at(j, high);
  return breakpoints;
}

/** `program` is a copy of the solved node's, within its bounds. */
export function withPerspective(
  program: MutableProgram,
  node: Node,
  chosen: readonly number[],
  work: Work,
): Program | undefined {
  addRidges(program, node, chosen);
  const weights = weightsOf(node, chosen);
  const diagonal = largestDiagonal(program, chosen, () => weights, work);
  const started = programWith(program, { start: node.nonbasicStart() });
  return diagonal && withSplit(started, diagonal, breakpointsOf(node, chosen, diagonal));
}
