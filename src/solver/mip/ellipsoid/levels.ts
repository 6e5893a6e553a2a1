// Orders the coordinates, and factorises the local model in that order. With H = LDLᵀ and e = Lᵀδ, the quadratic is
// ½ Σ dᵢeᵢ², and eᵢ depends only on the coordinates from i on. They are fixed from the last to the first.
import { QP_TOLERANCES, SEARCH_TOLERANCES } from "../../tolerances";
import { type Coordinate, type LocalModel, type Margin, metricOf } from "./model";

const { CURVATURE_NOISE } = QP_TOLERANCES;
const { LEAST_SCHUR_SHARE, VARIANCE_ROUNDING } = SEARCH_TOLERANCES;

/** Each margin costs time at every step. Leaving some out only weakens the bound, as each portfolio is checked. */
const MOST_MARGINS = 4;
/** Keeps a margin's variance above 0 at the last levels, as a share of its whole variance. */
const LEAST_VARIANCE_SHARE = 1e-20;

export interface Levels {
  /** The model's coordinate at each level. */
  readonly order: readonly number[];

  readonly coordinates: readonly Coordinate[];
  /** dᵢ. */
  readonly pivots: Float64Array;
  /** Lᵀ above its diagonal, row after row. */
  readonly factor: Float64Array;
  readonly margins: readonly Margin[];
  /** For each level, what a unit of eᵢ adds to each margin. */
  readonly marginSlopes: Float64Array;
  /** For each level, the matrix V = Σ bbᵀ / d over the levels below, where b holds those slopes. */
  readonly variances: Float64Array;
}

/**
 * The softest coordinate, given those before it, comes next. The stiffest are then fixed first, and branch least.
 * Undefined if the metric is so near to singular that rounding could hide a point.
 */
function softestFirst(metric: readonly Float64Array[], coordinates: readonly Coordinate[]): number[] | undefined {
  const n = metric.length;
  const stiffness = metric.map((row, i) => row[i]);
  const order = metric.map((_, i) => i);
  // Cholesky's method with pivoting. Row i of the factor belongs to coordinate i.
  const factor = new Float64Array(n * n);
  for (let at = 0; at < n; at++) {
    let best = at;
    for (let k = at + 1; k < n; k++) if (stiffness[order[k]] < stiffness[order[best]]) best = k;
    const next = order[best];
    order[best] = order[at];
    order[at] = next;
    if (!(stiffness[next] > LEAST_SCHUR_SHARE * coordinates[next].magnitude)) return undefined;
    const root = Math.sqrt(stiffness[next]);
    for (let k = at + 1; k < n; k++) {
      const other = order[k];
      let entry = metric[next][other];
      for (let l = 0; l < at; l++) entry -= factor[next * n + l] * factor[other * n + l];
      entry = factor[other * n + at] = entry / root;
      stiffness[other] -= entry * entry;
    }
  }
  return order;
}

/** Overwrites H with Lᵀ and returns D; undefined if H is singular. */
function factorise(matrix: Float64Array, coordinates: readonly Coordinate[]): Float64Array | undefined {
  const n = coordinates.length;
  const pivots = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    const pivot = matrix[i * n + i];
    if (!(pivot > CURVATURE_NOISE * coordinates[i].magnitude)) return undefined;
    pivots[i] = pivot;
    for (let k = i + 1; k < n; k++) {
      const ratio = matrix[i * n + k] / pivot;
      for (let l = k; l < n; l++) matrix[k * n + l] -= ratio * matrix[i * n + l];
      matrix[i * n + k] = ratio;
    }
  }
  return pivots;
}

/** The margins in terms of e. Only those that cost something, or that the ellipsoid can use up, are kept. */
function marginsThatMatter(
  margins: readonly Margin[],
  order: number[],
  factor: Float64Array,
  pivots: Float64Array,
  gap: number,
) {
  const n = order.length;
  return margins
    .map(({ atCentre, perLot, cost, stiffness, perGoal }) => {
      const slopes = Float64Array.from(order, (i) => perLot[i]);
      let variance = 0;
      for (let i = 0; i < n; i++) {
        for (let k = i + 1; k < n; k++) slopes[k] -= factor[i * n + k] * slopes[i];
        variance += (slopes[i] * slopes[i]) / pivots[i];
      }
      const reach = Math.sqrt(2 * gap * variance);
      return {
        atCentre,
        perLot: slopes,
        cost,
        stiffness,
        perGoal,
        variance,
        reach,
        weight: (cost * reach) / gap - atCentre / reach,
      };
    })
    .filter(({ atCentre, reach }) => reach > 0 && atCentre < reach)
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MOST_MARGINS);
}

export function levelsOf(model: LocalModel, gap: number): Levels | undefined {
  const order = softestFirst(metricOf(model, gap), model.coordinates);
  if (!order) return undefined;
  const n = order.length;
  const coordinates = order.map((i) => model.coordinates[i]);
  const factor = new Float64Array(n * n);
  for (let i = 0; i < n; i++) for (let k = i; k < n; k++) factor[i * n + k] = model.hessian[order[i]][order[k]];
  const pivots = factorise(factor, coordinates);
  if (!pivots) return undefined;
  const margins = marginsThatMatter(model.margins, order, factor, pivots, gap);
  const m = margins.length;
  const marginSlopes = new Float64Array(n * m);
  const variances = new Float64Array((n + 1) * m * m);
  margins.forEach(({ perLot, variance }, r) => {
    variances[r * m + r] = LEAST_VARIANCE_SHARE * variance;
    for (let i = 0; i < n; i++) {
      marginSlopes[i * m + r] = perLot[i];
      for (let s = 0; s < m; s++) {
        const at = (i * m + r) * m + s;
        variances[at + m * m] =
          variances[at] + ((perLot[i] * margins[s].perLot[i]) / pivots[i]) * (r === s ? 1 + VARIANCE_ROUNDING : 1);
      }
    }
  });
  return { order, coordinates, pivots, factor, margins, marginSlopes, variances };
}
