// The perspective function d y² / 2z, of a position's lots y from its idle value and its indicator z, is not quadratic.
// With w the side of idle (1, 0 or −1), and for a breakpoint p,
//
//   G = d p (p w² / 2 − w y + |y| − p z / 2)
//
// is 0 at every real point, and makes d y² / 2 + G convex and equal to the perspective function where |y| / z = p. The
// relaxation adds G to its objective: the last two parts as a term of the pieces, and the first two here. That only steers
// it towards a good point and good multipliers. The certificate takes the exact hull, and never uses G.
import type { DiagonalSplit } from "../formulation/program";
import type { Node } from "./node";

/** G's part of the Hessian, between two columns of one variable. */
export function liftedHessian({ diagonal, breakpoint }: DiagonalSplit, node: Node, c: number, d: number): number {
  const { columnLots: lots, columnName: name } = node;
  const j = node.columnVariable[c];
  return diagonal[j] * breakpoint[j] * (breakpoint[j] * name[c] * name[d] - lots[c] * name[d] - name[c] * lots[d]);
}

/** Adds G's gradient to the node's reduced costs, and sets the names' own costs. */
export function addLiftedGradient({ diagonal, idle, breakpoint }: DiagonalSplit, node: Node): void {
  const { unfixed, unfixedCount, reducedCost, value } = node;
  const { ownName } = node.termCosts;
  for (let i = 0; i < unfixedCount; i++) {
    const j = unfixed[i];
    const slope = diagonal[j] * breakpoint[j];
    const name = node.termCosts.sideOf(j, node.nonbasicPoint[j]);
    reducedCost[j] -= slope * name;
    ownName[j] = slope * (breakpoint[j] * name - (value[j] - idle[j]));
  }
  for (let c = 0; c < node.columns; c++) {
    const j = node.columnVariable[c];
    if (breakpoint[j] === 0) continue;
    const change = (diagonal[j] * breakpoint[j] * node.columnName[c] * node.columnWeight[c]) / node.columnRate[c];
    reducedCost[j] -= change;
    ownName[j] += breakpoint[j] * change;
  }
  node.steps += 6 * (unfixedCount + node.columns);
}

/** The same for the change in G's gradient along a direction, whose first entries belong to the rows. */
export function addLiftedChange(
  { diagonal, breakpoint }: DiagonalSplit,
  node: Node,
  direction: Float64Array,
  reducedCostChange: Float64Array,
  ownNameChange: Float64Array,
): void {
  const { unfixed, unfixedCount, columnLots, columnName } = node;
  for (let i = 0; i < unfixedCount; i++) ownNameChange[unfixed[i]] = 0;
  for (let c = 0; c < node.columns; c++) {
    const j = node.columnVariable[c];
    const move = diagonal[j] * breakpoint[j] * direction[node.program.rows + c];
    reducedCostChange[j] -= move * columnName[c];
    ownNameChange[j] += move * (breakpoint[j] * columnName[c] - columnLots[c]);
  }
  node.steps += unfixedCount + 6 * node.columns;
}
