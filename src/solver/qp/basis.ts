// The basis of the active-set method, and its changes.
import { addMove } from "../formulation/terms";
import { QP_TOLERANCES } from "../tolerances";
import { liftedHessian } from "./lifting";
import type { Node } from "./node";

const { CLEAR_CURVATURE, CURVATURE_NOISE, FEE_CURVATURE, ZERO_CURVATURE } = QP_TOLERANCES;

/**
 * Edits the basis, which is the set of columns that are free to move, and keeps the inverse KKT matrix in step. An
 * entering column is first staged in the slot after the last.
 */
export class Basis {
  /** K⁻¹a, where a is the staged column's row of the KKT matrix: minus the response of the multipliers and the basis. */
  readonly solved: Float64Array;
  /** The Schur complement of the staged column, which is the objective's curvature along it. Exactly 0 when it is flat. */
  curvature = 0;
  private readonly kktRow: Float64Array;
  private readonly rowChanges: Float64Array;

  constructor(private readonly node: Node) {
    const most = node.program.rows + node.columnVariable.length;
    this.solved = new Float64Array(most);
    this.kktRow = new Float64Array(most);
    this.rowChanges = new Float64Array(node.program.rows);
  }

  resetToSlacks(): void {
    const { node } = this;
    for (let c = 0; c < node.columns; c++) node.columnsOf[node.columnVariable[c]] = 0;
    node.columns = 0;
    for (const j of node.program.slacks) {
      // A slack's column must be exactly −1 in its row, whichever way it faces.
      this.describe(node.columns++, j, node.lower[j], node.lower[j] + 1);
      node.columnsOf[j] = 1;
    }
    node.inverse.resetToSlacks(node.program.rows);
  }

  /** Works the inverse out afresh from the columns. */
  reinvert(): void {
    const { node } = this;
    const { rows } = node.program;
    const { order } = node.inverse;
    const matrix = Array.from({ length: order }, () => new Float64Array(order));
    for (let c = 0; c < node.columns; c++) {
      this.writeKktRow(c, matrix[rows + c]);
      for (let r = 0; r < rows; r++) matrix[r][rows + c] = matrix[rows + c][r];
    }
    node.inverse.reset(matrix);
    node.steps += order * order * (order + 20);
  }

  /** A column's entries in the rows, and its products under Q with each basic column. */
  private writeKktRow(column: number, kktRow: Float64Array): void {
    const { node } = this;
    const { program, columns, columnVariable, columnLots } = node;
    const { matrix, hessian, size, rows, curved } = program;
    const j = columnVariable[column];
    const lots = columnLots[column];
    for (let r = 0; r < rows; r++) kktRow[r] = matrix[r * size + j] * lots;
    if (program.nonlinear[j] === 1)
      addMove(program, j, node.nonbasicPoint[j], node.columnPoint[column], node.columnRate[column], kktRow);
    const isCurved = j < curved;
    const start = j * curved;
    for (let c = 0; c < columns; c++) {
      const other = columnVariable[c];
      kktRow[rows + c] = isCurved && other < curved ? lots * columnLots[c] * hessian[start + other] : 0;
    }
    if (!node.isLifted || !program.split || node.columnsOf[j] === 0) return;
    for (let c = 0; c < columns; c++)
      if (columnVariable[c] === j) kktRow[rows + c] += liftedHessian(program.split, node, c, column);
  }

  /** Stages the column of variable j from its nonbasic point towards another. */
  stage(j: number, to: number): void {
    const { node, kktRow, solved } = this;
    const { program, columns, columnVariable, columnLots } = node;
    const { hessian, rows, curved } = program;
    this.describe(columns, j, node.nonbasicPoint[j], to);
    this.writeKktRow(columns, kktRow);
    const lots = columnLots[columns];
    const lifted = node.isLifted ? program.split : undefined;
    node.inverse.multiply(kktRow, solved);
    const order = rows + columns;
    node.steps += node.inverse.operationsPerPass + 30;
    this.curvature = 0;
    if (!program.quadratic || columns + 2 >= columnVariable.length) return;
    let curvature = j < curved ? lots * lots * hessian[j * curved + j] : 0;
    let magnitude = curvature;
    if (lifted) curvature += liftedHessian(lifted, node, columns, columns);
    magnitude = Math.max(magnitude, curvature);
    let largest = 0;
    for (let i = 0; i < order; i++) {
      const term = kktRow[i] * solved[i];
      curvature -= term;
      magnitude += Math.abs(term);
      largest = Math.max(largest, Math.abs(solved[i]));
    }
    const isClear = curvature > CLEAR_CURVATURE * (magnitude + largest * largest);
    if (!isClear) curvature = this.recomputeCurvature();
    if (curvature > CURVATURE_NOISE * Math.max(1, largest * largest)) this.curvature = curvature;
  }

  /** Straight from Q, where an error in the inverse counts only by its square. */
  private recomputeCurvature(): number {
    const { node, solved, kktRow: moves } = this;
    const { columns, columnVariable, columnLots } = node;
    const { hessian, rows, curved } = node.program;
    for (let c = 0; c <= columns; c++) moves[c] = columnLots[c] * (c < columns ? -solved[rows + c] : 1);
    let total = 0;
    let diagonal = 0;
    for (let c = 0; c <= columns; c++) {
      if (columnVariable[c] >= curved || moves[c] === 0) continue;
      const start = columnVariable[c] * curved;
      let sum = 0;
      for (let d = 0; d <= columns; d++)
        if (columnVariable[d] < curved) sum += hessian[start + columnVariable[d]] * moves[d];
      total += sum * moves[c];
      diagonal += hessian[start + columnVariable[c]] * moves[c] * moves[c];
      node.steps += columns;
    }
    if (node.isLifted) total += this.liftedCurvature();
    return total > (curved > node.program.positions ? FEE_CURVATURE : ZERO_CURVATURE) * diagonal ? total : 0;
  }

  private liftedCurvature(): number {
    const { node, solved } = this;
    const { columns, columnVariable, columnName } = node;
    const { rows, split } = node.program;
    const move = (c: number) => (c < columns ? -solved[rows + c] : 1);
    let total = 0;
    for (let c = 0; split && c <= columns; c++) {
      if (columnName[c] === 0) continue;
      for (let d = 0; d <= columns; d++) {
        if (columnVariable[d] === columnVariable[c])
          total += (columnName[d] === 0 ? 2 : 1) * move(c) * move(d) * liftedHessian(split, node, c, d);
      }
      node.steps += columns;
    }
    return total;
  }

  /** Makes the staged column one of the node's, and returns its index. It must not be flat. */
  append(): number {
    const { node } = this;
    node.steps += node.inverse.operationsPerPass;
    node.inverse.append(this.solved, this.curvature);
    node.columnsOf[node.columnVariable[node.columns]]++;
    return node.columns++;
  }

  /** The last column takes over the removed one's index. */
  remove(column: number): void {
    const { node } = this;
    node.steps += node.inverse.operationsPerPass;
    node.inverse.remove(node.program.rows + column);
    node.columnsOf[node.columnVariable[column]]--;
    this.copy(--node.columns, column);
  }

  /** Puts the staged column in the place of another. */
  replace(column: number): void {
    const { node } = this;
    node.steps += 1.5 * node.inverse.operationsPerPass;
    node.inverse.replace(node.program.rows + column, this.solved, this.curvature);
    node.columnsOf[node.columnVariable[column]]--;
    node.columnsOf[node.columnVariable[node.columns]]++;
    this.copy(node.columns, column);
  }

  /** The weight that a nonlinear variable's convex combination leaves on its nonbasic point. */
  nonbasicWeight(j: number): number {
    const { node } = this;
    let weight = 1;
    for (let c = 0; c < node.columns; c++) if (node.columnVariable[c] === j) weight -= node.columnWeight[c];
    return weight;
  }

  /** Makes a column's far point the nonbasic point of its variable; the column then leads to the old one. */
  swapNonbasicPoint(column: number): void {
    const { node, kktRow } = this;
    const { rows } = node.program;
    const j = node.columnVariable[column];
    const oldPoint = node.nonbasicPoint[j];
    const oldWeight = this.nonbasicWeight(j);
    const rate = node.columnRate[column];
    const lots = node.columnLots[column];
    const name = node.columnName[column];
    kktRow.fill(0, 0, node.inverse.order);
    for (let c = 0; c < node.columns; c++) {
      if (node.columnVariable[c] !== j) continue;
      const share = node.columnRate[c] / rate;
      const keeps = c === column ? 0 : 1;
      kktRow[rows + c] = -share;
      node.columnLots[c] = keeps * node.columnLots[c] - share * lots;
      node.columnName[c] = keeps * node.columnName[c] - share * name;
    }
    node.inverse.substitute(rows + column, kktRow);
    node.nonbasicPoint[j] = node.columnPoint[column];
    node.columnPoint[column] = oldPoint;
    node.columnWeight[column] = oldWeight;
    node.steps += 12 * node.inverse.order;
  }

  /** Moves each column by `step` times its entry of `direction`, whose first entries belong to the rows. */
  moveColumns(direction: Float64Array, step: number): void {
    const { node } = this;
    const { value, columnVariable, columnLots, columnWeight, columnRate } = node;
    const { rows } = node.program;
    for (let c = 0; c < node.columns; c++) {
      const move = step * direction[rows + c];
      value[columnVariable[c]] += move * columnLots[c];
      columnWeight[c] += move * columnRate[c];
    }
    node.steps += 3 * node.columns;
  }

  /** Steps along the staged column, which is flat, so that no reduced cost changes. */
  moveStaged(step: number): void {
    const { node } = this;
    this.moveColumns(this.solved, -step);
    node.value[node.columnVariable[node.columns]] += step * node.columnLots[node.columns];
    node.columnWeight[node.columns] += step * node.columnRate[node.columns];
  }

  /** The weight that a step of 1 puts on a nonlinear variable's far point, when the largest entry is to be 1. */
  rateOf(j: number, from: number, to: number): number {
    const { rowChanges } = this;
    const { program } = this.node;
    const { matrix, size, rows, pieces } = program;
    let largest = Math.abs(to - from) / program.unit[j];
    if (program.nonlinear[j] === 0 || pieces.entryStart[pieces.start[j]] === pieces.entryStart[pieces.start[j + 1]])
      return 1 / largest;
    for (let r = 0; r < rows; r++) rowChanges[r] = matrix[r * size + j] * (to - from);
    addMove(program, j, from, to, 1, rowChanges);
    for (let r = 0; r < rows; r++) largest = Math.max(largest, Math.abs(rowChanges[r]));
    return 1 / largest;
  }

  private describe(column: number, j: number, from: number, to: number): void {
    const { node } = this;
    const { program } = node;
    const nonlinear = program.nonlinear[j] === 1;
    const rate = nonlinear ? this.rateOf(j, from, to) : 0;
    node.columnVariable[column] = j;
    node.columnPoint[column] = to;
    node.columnWeight[column] = 0;
    node.columnRate[column] = rate;
    node.columnLots[column] = nonlinear ? rate * (to - from) : program.unit[j];

    node.columnName[column] = nonlinear ? rate * (node.termCosts.sideOf(j, to) - node.termCosts.sideOf(j, from)) : 0;
  }

  private copy(from: number, to: number): void {
    const { node } = this;
    node.columnVariable[to] = node.columnVariable[from];
    node.columnPoint[to] = node.columnPoint[from];
    node.columnWeight[to] = node.columnWeight[from];
    node.columnRate[to] = node.columnRate[from];
    node.columnLots[to] = node.columnLots[from];

    node.columnName[to] = node.columnName[from];
  }
}
