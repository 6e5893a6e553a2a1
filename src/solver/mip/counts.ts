// How a node's relaxed solution stands to a cap on names or on orders.
import type { Count } from "../formulation/program";
import type { Node } from "../qp/node";

/** How many more the relaxed count could be without passing its cap. */
export function countToSpare({ program, upper, value }: Node, count?: Count): number {
  return count ? (upper[program.slacks[count.row]] - value[program.slacks[count.row]]) / count.coefficient : Infinity;
}

/** Writes, for each basic variable, the weight of its convex combination that lies at `zeroAt`. */
export function weighZeros(node: Node, zeroAt: Float64Array, weights: Float64Array): void {
  const { columns, columnVariable, columnPoint, columnWeight, nonbasicPoint } = node;
  const { nonlinear, positions } = node.program;
  for (let c = 0; c < columns; c++) {
    const j = columnVariable[c];
    weights[j] = j < positions && nonbasicPoint[j] === zeroAt[j] ? nonlinear[j] : 0;
  }
  for (let c = 0; c < columns; c++) {
    const j = columnVariable[c];
    if (nonlinear[j] === 0 || j >= positions) continue;
    const zero = zeroAt[j];
    if (nonbasicPoint[j] === zero) weights[j] -= columnWeight[c];
    else if (columnPoint[c] === zero) weights[j] += columnWeight[c];
  }
  node.steps += 8 * columns;
}
