// Narrows a node's bounds to the values that its reduced costs leave within the gap.
import { standsAlone } from "../formulation/pieces";
import { cheapestOfPiece, costOfMove } from "../formulation/terms";
import type { Node } from "../qp/node";

/** For a continuous variable. Its new bound is the outer end of the last bracket, so stopping early is safe. */
const BISECTIONS = 24;
/** On a piece of more lots than this, an end that passes the gap by only this share of it is not worth moving. */
const WIDE_PIECE = 8;
const IGNORED_EXCESS = 0.2;

/** By how much a value's reduced cost, counted from the variable's cheapest point, passes the gap. */
function excessAt(node: Node, j: number, cheapest: number, value: number, gap: number): number {
  const { program, reducedCost, termCosts } = node.lagrangian;
  node.steps += 12;
  return costOfMove(program, j, cheapest, value, reducedCost[j], termCosts) - gap;
}

/** The value of one piece nearest `end` that costs no more than `gap`, given that `inner` does and `end` does not. */
function lastAffordable(node: Node, j: number, cheapest: number, inner: number, end: number, gap: number): number {
  const whole = j < node.program.positions;
  const length = Math.abs(end - inner);
  const side = Math.sign(end - inner);
  // The cost is a parabola, so its root and the next value usually close the bracket, and bisection only has to confirm.
  const square = node.lagrangian.program.square[j];
  const spare = -excessAt(node, j, cheapest, inner, gap);
  const slope = (excessAt(node, j, cheapest, end, gap) + spare) / length - square * length;
  const root = inner + side * Math.floor((2 * spare) / (slope + Math.sqrt(slope * slope + 4 * square * spare)));
  for (let round = 0; whole ? Math.abs(end - inner) > 1 : round < BISECTIONS; round++) {
    const guess = inner === root ? root + side : root;
    const isGuessInside = (guess - inner) * (end - guess) > 0;
    const middle = !whole ? (inner + end) / 2 : isGuessInside ? guess : Math.floor((inner + end) / 2);
    if (excessAt(node, j, cheapest, middle, gap) <= 0) inner = middle;
    else end = middle;
  }
  return whole ? inner : end;
}

/** The least (`side` −1) or greatest (1) value that costs no more than `gap`. */
function outermostAffordable(node: Node, j: number, cheapest: number, side: number, gap: number): number {
  const { program, reducedCost, termCosts } = node.lagrangian;
  const { pieces } = program;
  const from = pieces.start[j];
  const to = pieces.start[j + 1] - 1;
  for (let piece = side < 0 ? from : to; piece >= from && piece <= to; piece -= side) {
    const first = Math.max(node.lower[j], pieces.first[piece]);
    const last = Math.min(node.upper[j], pieces.last[piece]);
    if (first > last) continue;
    const end = side < 0 ? first : last;
    const ignored = last - first > WIDE_PIECE ? IGNORED_EXCESS * gap : 0;
    if (end === cheapest || excessAt(node, j, cheapest, end, gap) <= ignored) return end;
    const inner = cheapestOfPiece(program, j, piece, first, last, reducedCost[j], termCosts);
    if (inner !== end && excessAt(node, j, cheapest, inner, gap) <= 0)
      return lastAffordable(node, j, cheapest, inner, end, gap);
  }
  return cheapest;
}

/** True if that cut off the relaxation's solution, which only a diagonal split can do. */
function narrowNonlinear(node: Node, j: number, gap: number): boolean {
  const cheapest = node.cheapestAt(j, node.lagrangian);
  const lower = outermostAffordable(node, j, cheapest, -1, gap);
  const upper = outermostAffordable(node, j, cheapest, 1, gap);
  node.steps += 10;
  if (node.columnsOf[j] === 0 || !node.program.split) {
    node.narrow(j, Math.min(lower, node.nonbasicPoint[j]), Math.max(upper, node.nonbasicPoint[j]));
    return false;
  }
  const narrows = lower > node.lower[j] || upper < node.upper[j];
  const idle = node.program.split.idle[j];
  const wasOpen = standsAlone(node.program, j, idle) && node.lower[j] <= idle && idle <= node.upper[j];
  const decidesName = wasOpen && (lower > idle || upper < idle || lower === upper);
  const cutsOff = narrows && (decidesName || node.value[j] < lower || node.value[j] > upper);
  // Moving the far point of a column costs a pivot in every child, which a tighter bound alone does not repay.
  if (cutsOff || node.program.nonlinear[j] === 0) node.narrow(j, lower, upper);
  return cutsOff;
}

/**
 * Reduced-cost fixing: bars every value that alone would lift the bound just certified by more than `gap`. True if the
 * node has to be solved again.
 */
export function fixByReducedCost(node: Node, gap: number): boolean {
  const { unfixed, unfixedCount, lower, upper, nonbasicPoint, columnsOf } = node;
  const { program, reducedCost } = node.lagrangian;
  let isCutOff = false;
  for (let i = 0; i < unfixedCount; i++) {
    const j = unfixed[i];
    if (program.nonlinear[j] === 1) {
      if (narrowNonlinear(node, j, gap)) isCutOff = true;
    } else if (j < program.positions && columnsOf[j] === 0) {
      const slope = Math.abs(reducedCost[j]);
      if (slope * (upper[j] - lower[j]) <= gap) continue;
      const mostLots = Math.floor(gap / slope);
      if (reducedCost[j] > 0 && nonbasicPoint[j] === lower[j]) upper[j] = lower[j] + mostLots;
      else if (reducedCost[j] < 0 && nonbasicPoint[j] === upper[j]) lower[j] = upper[j] - mostLots;
    }
  }
  node.steps += 4 * unfixedCount;
  node.removeFixed();
  return isCutOff;
}
