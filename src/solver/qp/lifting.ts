// The perspective function d x² / 2z, of a security's lots x and its name z, is not quadratic. For a breakpoint p,
//
//   G(x, z) = d p (1 − z) (x − p z / 2)
//
// is quadratic, is 0 at every real point (z = 1, or x = z = 0), and makes d x² / 2 + G convex and equal to the
// perspective function where x / z = p. The relaxation adds G to its objective. That only steers it towards a good point
// and good multipliers: the certificate takes the exact hull, and never uses G.
import type { DiagonalSplit } from "../formulation/program";
import type { Node } from "./node";

export const nameAt = (lots: number): number => (lots > 0 ? 1 : 0);

/** G's part of the Hessian, between two columns of one variable. */
export function liftedHessian({ diagonal, breakpoint }: DiagonalSplit, node: Node, c: number, d: number): number {
  const { columnLots: lots, columnName: name } = node;
  const j = node.columnVariable[c];
  return diagonal[j] * breakpoint[j] * (breakpoint[j] * name[c] * name[d] - lots[c] * name[d] - name[c] * lots[d]);
}

/** Adds G's gradient to the node's reduced costs, and sets the names' own costs. */
export function addLiftedGradient({ diagonal, breakpoint }: DiagonalSplit, node: Node): void {
  const { unfixed, unfixedCount, reducedCost, value } = node;
  const { ownName } = node.termCosts;
  for (let i = 0; i < unfixedCount; i++) {
    const j = unfixed[i];
    const slope = diagonal[j] * breakpoint[j];
    const name = nameAt(node.nonbasicPoint[j]);
    reducedCost[j] += slope * (1 - name);
    ownName[j] = slope * (breakpoint[j] * (name - 0.5) - value[j]);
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
