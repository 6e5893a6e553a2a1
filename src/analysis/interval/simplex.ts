// A small dense linear programme over the unit cube, for placing prices within a box.
import type { Work } from "../../model/work";
import { charge } from "../effort";
import { SIMPLEX } from "../settings";

/** coefficients · point + constant. */
export interface Affine {
  readonly coefficients: Float64Array;
  readonly constant: number;
}

/**
 * A dual simplex in a dense dictionary: every basic variable, and the objective, as a function of the nonbasic ones.
 * Variables 0 to size − 1 are the coordinates, between 0 and 1; the rest are the rows' surpluses.
 */
class Dictionary {
  private readonly size: number;
  /** Each row ends in its constant. */
  private readonly rows: Float64Array[];
  private readonly costs: Float64Array;
  private readonly basic: number[];
  private readonly nonbasic: number[];
  /** Of the nonbasic variables, and a final 1 for the constants. */
  private readonly values: Float64Array;

  constructor(objective: Float64Array, rows: readonly Affine[]) {
    const size = (this.size = objective.length);
    const extended = (coefficients: Float64Array, constant: number) => {
      const row = new Float64Array(size + 1);
      row.set(coefficients);
      row[size] = constant;
      return row;
    };
    this.rows = rows.map(({ coefficients, constant }) => extended(coefficients, constant));
    this.costs = extended(objective, 0);
    this.basic = rows.map((_, row) => size + row);
    this.nonbasic = Array.from(objective, (_, column) => column);
    this.values = extended(objective, 1).map((cost) => (cost > 0 ? 1 : 0));
  }

  /** One pivot. `byIndex` is Bland's rule, which is slow but cannot cycle. */
  step(byIndex: boolean): "optimal" | "infeasible" | "moved" {
    let leaving = -1;
    let shortfall = 0;
    this.rows.forEach((_, row) => {
      const value = this.valueOf(row);
      const missing = value < 0 ? -value : this.basic[row] < this.size && value > 1 ? 1 - value : 0;
      if (Math.abs(missing) <= SIMPLEX.feasibility) return;
      const isFirst =
        leaving < 0 || (byIndex ? this.basic[row] < this.basic[leaving] : Math.abs(missing) > Math.abs(shortfall));
      if (isFirst) [leaving, shortfall] = [row, missing];
    });
    if (leaving < 0) return "optimal";
    const entering = this.entering(this.rows[leaving], Math.sign(shortfall), byIndex);
    if (entering < 0) return "infeasible";
    this.pivot(leaving, entering);
    this.values[entering] = shortfall > 0 ? 0 : 1;
    return "moved";
  }

  point(): Float64Array {
    const point = new Float64Array(this.size);
    this.nonbasic.forEach((variable, column) => variable < this.size && (point[variable] = this.values[column]));
    this.basic.forEach((variable, row) => variable < this.size && (point[variable] = this.valueOf(row)));
    return point.map((value) => Math.min(1, Math.max(0, value)));
  }

  private valueOf(index: number): number {
    const row = this.rows[index];
    let value = 0;
    for (let column = 0; column <= this.size; column++) value += row[column] * this.values[column];
    return value;
  }

  /**
   * Harris's ratio test: of the columns that move the row the way of `sign` at about the least cost, the largest pivot.
   */
  private entering(row: Float64Array, sign: number, byIndex: boolean): number {
    const way = (column: number) => (this.values[column] === 0 ? 1 : -1);
    const pivotSize = (column: number) => sign * way(column) * row[column];
    const reducedCost = (column: number) => Math.max(0, -way(column) * this.costs[column]);
    let longestStep = Infinity;
    for (let column = 0; column < this.size; column++) {
      if (pivotSize(column) > SIMPLEX.smallestPivot)
        longestStep = Math.min(longestStep, (reducedCost(column) + SIMPLEX.harris) / pivotSize(column));
    }
    let best = -1;
    for (let column = 0; column < this.size; column++) {
      if (pivotSize(column) <= SIMPLEX.smallestPivot || reducedCost(column) / pivotSize(column) > longestStep) continue;
      if (best < 0 || (byIndex ? this.nonbasic[column] < this.nonbasic[best] : pivotSize(column) > pivotSize(best)))
        best = column;
    }
    return best;
  }

  private pivot(leaving: number, entering: number): void {
    const source = this.rows[leaving];
    const inverse = 1 / source[entering];
    for (let column = 0; column <= this.size; column++) source[column] *= -inverse;
    source[entering] = inverse;
    for (const row of [this.costs, ...this.rows]) {
      const factor = row[entering];
      if (row === source || factor === 0) continue;
      row[entering] = 0;
      for (let column = 0; column <= this.size; column++) row[column] += factor * source[column];
    }
    [this.basic[leaving], this.nonbasic[entering]] = [this.nonbasic[entering], this.basic[leaving]];
  }
}

export function valueAt({ coefficients, constant }: Affine, point: Float64Array): number {
  let value = constant;
  for (let i = 0; i < point.length; i++) value += coefficients[i] * point[i];
  return value;
}

function pivotToOptimum(objective: Float64Array, rows: readonly Affine[], work: Work): Float64Array | undefined {
  const dictionary = new Dictionary(objective, rows);
  const blandAfter = SIMPLEX.blandAfter * (objective.length + rows.length);
  for (let pivots = 0; ; pivots++) {
    charge(work, 300 + 4 * (rows.length + 5) * (objective.length + 5));
    const state = dictionary.step(pivots > blandAfter);
    if (state !== "moved") return state === "optimal" ? dictionary.point() : undefined;
  }
}

/**
 * The point of the unit cube that maximises `objective` while every row is 0 or more; undefined if there is none.
 * Rows join only once they are broken, since few of them bind, and each round starts afresh from the rows as given.
 */
export function maximiseInCube(objective: Float64Array, rows: readonly Affine[], work: Work): Float64Array | undefined {
  const active = new Set<Affine>();
  for (;;) {
    const point = pivotToOptimum(objective, [...active], work);
    if (!point) return undefined;
    charge(work, 2 * rows.length * (objective.length + 10));
    const broken = rows
      .map((row) => ({ row, value: valueAt(row, point) }))
      .filter(({ row, value }) => value < -SIMPLEX.feasibility && !active.has(row))
      .sort((a, b) => a.value - b.value);
    if (broken.length === 0) return point;
    for (const { row } of broken.slice(0, SIMPLEX.rowsPerRound + active.size)) active.add(row);
  }
}
