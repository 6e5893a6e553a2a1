// The bounded dual simplex method, with steepest-edge pricing and the bound-flipping ratio test.
import type { Work } from "../../model/work";
import { seededRandom } from "../heuristics/random";
import { type Basis, DUAL_TOLERANCE } from "./basis";
import { NEGLIGIBLE } from "./factor";
import { grown } from "./program";

/** A variable this far outside its bounds is feasible, in a unit of about its range. */
const PRIMAL_TOLERANCE = 1e-10;
/** A pivot below this share of the largest candidate's is taken only if no other will do. */
const SMALL_PIVOT = 1e-6;
const LEAST_PIVOT = 1e-11;
/** A pivot's row and column must agree on it to this share, or else the factorisation has lost its accuracy. */
const PIVOT_AGREEMENT = 1e-6;
/** After so many pivots without progress the costs are perturbed, by this much the first time. */
const STALL = 60;
const PERTURBATION = 1e-7;

/** "infeasible" is certified. "above" says only that the score seems to have passed the cut-off. */
export type Status = "optimal" | "above" | "infeasible" | "unfinished";

export class Simplex {
  pivots = 0;
  /** The dual objective, as the pivots have changed it. */
  score = NaN;

  // For each row: the leaving variable's row of B⁻¹, the entering column, and a vector to solve for.
  private inverseRow = new Float64Array(0);
  private entering = new Float64Array(0);
  private scratch = new Float64Array(0);
  private readonly priced: Float64Array;

  // The nonbasic variables that have an entry in the pivot row.
  private touched = new Int32Array(0);
  private entry = new Float64Array(0);
  private touchedCount = 0;
  /** Places in `touched` of those whose reduced cost falls towards 0, and the dual step at which it gets there. */
  private candidates = new Int32Array(0);
  private ratio = new Float64Array(0);

  private saved = { value: new Float64Array(0), reduced: new Float64Array(0), weight: new Float64Array(0) };
  private savedSide = new Int8Array(0);
  private savedHead = new Int32Array(0);

  constructor(
    private readonly basis: Basis,
    private readonly work: Work,
  ) {
    this.priced = new Float64Array(basis.columns);
  }

  /** Solves from the present basis. Perturbed costs are put right before it returns. */
  solve(cutoff: number): Status {
    const { basis } = this;
    let status = this.iterate(cutoff, STALL, false);
    for (let size = PERTURBATION; status === "unfinished" && size > DUAL_TOLERANCE; size /= 30) {
      if (this.work.exhausted) break;
      this.perturb(size);
      this.iterate(Infinity, 10 * STALL + basis.rows, false);
      basis.resetCosts();
      basis.refresh();
      status = this.iterate(cutoff, STALL, false);
    }
    return status;
  }

  /**
   * Strong branching: the score after a few pivots with other bounds on one basic column, or Infinity if it is
   * certain to be above the cut-off. The basis is left as `remember` found it.
   */
  probe(j: number, least: number, most: number, cutoff: number, pivots: number): number {
    const { basis, saved } = this;
    const { lower, upper, factor } = basis;
    const [oldLower, oldUpper, etas] = [lower[j], upper[j], factor.etas.lines];
    lower[j] = least / basis.columnScale[j];
    upper[j] = most / basis.columnScale[j];
    const status = this.iterate(cutoff, pivots, true);
    const isOut = status === "infeasible" || (status === "above" && basis.certifiedBound() > cutoff);
    lower[j] = oldLower;
    upper[j] = oldUpper;
    factor.etas.lines = etas;
    basis.value.set(saved.value);
    basis.reduced.set(saved.reduced);
    basis.weight.set(saved.weight);
    basis.side.set(this.savedSide);
    basis.head.set(this.savedHead);
    basis.steps += 200 + saved.value.length;
    return isOut ? Infinity : this.score;
  }

  remember(): void {
    const { value, reduced, weight, side, head } = this.basis;
    if (this.savedSide.length !== side.length) {
      this.saved = { value: value.slice(), reduced: reduced.slice(), weight: weight.slice() };
      this.savedSide = side.slice();
      this.savedHead = head.slice();
    }
    this.saved.value.set(value);
    this.saved.reduced.set(reduced);
    this.saved.weight.set(weight);
    this.savedSide.set(side);
    this.savedHead.set(head);
  }

  /** A row of B⁻¹. It is overwritten by the next pivot. */
  rowOfInverse(place: number): Float64Array {
    this.makeRoom();
    this.inverseRow.fill(0, 0, this.basis.rows);
    this.inverseRow[place] = 1;
    this.basis.factor.solveTransposed(this.inverseRow);
    return this.inverseRow;
  }

  /** Gives up after `patience` pivots without progress, or in a trial after so many in all. A trial never factorises. */
  private iterate(cutoff: number, patience: number, isTrial: boolean): Status {
    const { basis, work } = this;
    const { factor } = basis;
    let reached = (this.score = basis.score());
    for (let idle = 0; ; idle++) {
      work.spend(basis.steps + factor.steps);
      basis.steps = factor.steps = 0;
      if (this.score > cutoff) return "above";
      const place = this.leavingPlace();
      if (place < 0) return "optimal";
      if (!isTrial && this.score > reached + DUAL_TOLERANCE * basis.costScale) [reached, idle] = [this.score, 0];
      if (idle >= patience || work.exhausted) return "unfinished";
      const outcome = this.pivotOn(place);
      if (outcome === "infeasible") return outcome;
      if (outcome === "failed" && (isTrial || factor.updates === 0)) return "unfinished";
      if (outcome === "failed" || (!isTrial && factor.isBloated)) {
        basis.refresh();
        this.score = basis.score();
      }
    }
  }

  /** The basic variable that is furthest outside its bounds, for the length of its edge. */
  private leavingPlace(): number {
    const { rows, head, value, lower, upper, weight } = this.basis;
    let best = -1;
    let steepest = 0;
    for (let i = 0; i < rows; i++) {
      const j = head[i];
      const excess = value[j] < lower[j] ? lower[j] - value[j] : value[j] - upper[j];
      if (excess <= PRIMAL_TOLERANCE || excess * excess <= steepest * weight[j]) continue;
      steepest = (excess * excess) / weight[j];
      best = i;
    }
    this.basis.steps += 4 * rows;
    return best;
  }

  private pivotOn(place: number): "pivoted" | "infeasible" | "failed" {
    const { basis } = this;
    const { head, value, lower, upper, side, reduced, rows, factor } = basis;
    const leaving = head[place];
    const sign = value[leaving] > upper[leaving] ? 1 : -1;
    const target = sign > 0 ? upper[leaving] : lower[leaving];
    this.price(this.rowOfInverse(place));
    const chosen = this.ratioTest(sign, Math.abs(value[leaving] - target));
    if (chosen < 0) return basis.provesInfeasible(this.inverseRow, -sign) ? "infeasible" : "failed";

    const { entering } = this;
    const variable = this.touched[chosen];
    entering.fill(0, 0, rows);
    basis.addColumn(entering, variable, 1);
    factor.solve(entering);
    const pivot = entering[place];
    if (!(Math.abs(pivot - this.entry[chosen]) <= PIVOT_AGREEMENT * Math.abs(pivot))) return "failed";

    const cost = reduced[variable];
    const dualStep = cost / this.entry[chosen];
    this.stepDuals(dualStep, variable);
    const step = (value[leaving] - target) / pivot;
    this.score += cost * step * basis.costScale;
    this.stepPrimals(place, variable, step);
    value[leaving] = target;
    reduced[leaving] = -dualStep;
    reduced[variable] = side[variable] = 0;
    side[leaving] = -sign;
    head[place] = variable;
    factor.update(place, entering, rows);
    this.pivots++;
    basis.steps += 150 + 12 * rows + 14 * this.touchedCount;
    return "pivoted";
  }

  /** Works out the pivot row, by rows or by columns, whichever has fewer entries to visit. */
  private price(inverseRow: Float64Array): void {
    const { basis, touched, entry, priced } = this;
    const { columns, rows, side, byRow, byColumn, movable, movableCount } = basis;
    let count = 0;
    let entries = columns;
    for (let i = 0; i < rows; i++) {
      if (inverseRow[i] === 0) continue;
      if (Math.abs(inverseRow[i]) < NEGLIGIBLE) inverseRow[i] = 0;
      else if (side[columns + i] !== 0) {
        entry[count] = inverseRow[i];
        touched[count++] = columns + i;
      }
      entries += byRow.start[i + 1] - byRow.start[i];
    }
    const byRows = entries < basis.movableEntries + 2 * movableCount;
    if (byRows) {
      priced.fill(0);
      for (let i = 0; i < rows; i++) if (inverseRow[i] !== 0) byRow.addTo(priced, i, inverseRow[i]);
    }
    for (let k = 0; k < movableCount; k++) {
      const j = movable[k];
      if (side[j] === 0) continue;
      const own = byRows ? priced[j] : byColumn.dot(j, inverseRow);
      if (Math.abs(own) < NEGLIGIBLE) continue;
      entry[count] = own;
      touched[count++] = j;
    }
    this.touchedCount = count;
    basis.steps += 4 * movableCount + (byRows ? entries : basis.movableEntries);
  }

  /** The entering variable's place in `touched`, or −1 if flipping all candidates would not remove the violation. */
  private ratioTest(sign: number, violation: number): number {
    const { touched, entry, candidates, ratio } = this;
    const { side, reduced, lower, upper } = this.basis;
    let count = 0;
    let largest = 0;
    let reach = 0;
    for (let k = 0; k < this.touchedCount; k++) {
      const j = touched[k];
      const rate = sign * side[j] * entry[k];
      if (rate <= 0 || lower[j] === upper[j]) continue;
      ratio[k] = Math.max(0, side[j] * reduced[j]) / rate;
      candidates[count++] = k;
      reach += rate * (upper[j] - lower[j]);
      if (rate > largest) largest = rate;
    }
    if (largest < LEAST_PIVOT || reach < violation - PRIMAL_TOLERANCE / 2) return -1;
    const step = this.longestStep(count, Math.min(violation, reach));

    // Of those that tie at that step the largest pivot is best. If it is tiny, a shorter step is safer.
    let tied = -1;
    let earlier = -1;
    for (let c = 0; c < count; c++) {
      const k = candidates[c];
      const size = Math.abs(entry[k]);
      if (Math.abs(ratio[k] - step) * largest <= DUAL_TOLERANCE) {
        if (tied < 0 || size > Math.abs(entry[tied])) tied = k;
      } else if (ratio[k] < step && size >= SMALL_PIVOT * largest && (earlier < 0 || ratio[k] > ratio[earlier])) {
        earlier = k;
      }
    }
    return earlier >= 0 && Math.abs(entry[tied]) < SMALL_PIVOT * largest ? earlier : tied;
  }

  /** The ratio at which the candidates up to it, flipped to their other bounds, remove the violation: a quickselect. */
  private longestStep(count: number, violation: number): number {
    const { touched, entry, candidates, ratio } = this;
    const { lower, upper } = this.basis;
    // Most steps flip nothing, so the least ratio is tried first.
    let trial = Infinity;
    for (let c = 0; c < count; c++) if (ratio[candidates[c]] < trial) trial = ratio[candidates[c]];
    for (let from = 0, end = count, left = violation; ; trial = ratio[candidates[(from + end) >> 1]]) {
      let split = from;
      let below = 0;
      let at = 0;
      let smaller = 0;
      for (let c = from; c < end; c++) {
        const k = candidates[c];
        if (ratio[k] > trial) continue;
        const reach = Math.abs(entry[k]) * (upper[touched[k]] - lower[touched[k]]);
        candidates[c] = candidates[split];
        if (ratio[k] < trial) {
          below += reach;
          candidates[split++] = candidates[from + smaller];
          candidates[from + smaller++] = k;
        } else {
          at += reach;
          candidates[split++] = k;
        }
      }
      this.basis.steps += 4 * (end - from);
      if (smaller > 0 && below >= left) end = from + smaller;
      else if (below + at >= left || split === end) return trial;
      else {
        from = split;
        left -= below + at;
      }
    }
  }

  /** Moves the reduced costs, and flips each variable whose own has changed sign. */
  private stepDuals(step: number, entering: number): void {
    const { basis, touched, entry, scratch } = this;
    const { reduced, side, value, lower, upper } = basis;
    let hasFlipped = false;
    for (let k = 0; k < this.touchedCount; k++) {
      const j = touched[k];
      const before = reduced[j];
      reduced[j] -= step * entry[k];
      if (side[j] * reduced[j] >= -DUAL_TOLERANCE || j === entering || lower[j] === upper[j]) continue;
      if (!hasFlipped) scratch.fill(0, 0, basis.rows);
      hasFlipped = true;
      const move = side[j] * (upper[j] - lower[j]);
      side[j] = -side[j];
      value[j] = side[j] > 0 ? lower[j] : upper[j];
      basis.addColumn(scratch, j, move);
      this.score += before * move * basis.costScale;
    }
    if (hasFlipped) basis.offsetBy(scratch);
  }

  /** Moves the basic variables as the entering one takes its step, and updates their steepest-edge weights. */
  private stepPrimals(place: number, variable: number, step: number): void {
    const { entering, inverseRow, scratch } = this;
    const { rows, head, value, weight, factor } = this.basis;
    let norm = 0;
    for (let i = 0; i < rows; i++) norm += (scratch[i] = inverseRow[i]) * inverseRow[i];
    factor.solve(scratch);
    const inverse = 1 / entering[place];
    for (let i = 0; i < rows; i++) {
      if (entering[i] === 0) continue;
      const j = head[i];
      const share = entering[i] * inverse;
      value[j] -= step * entering[i];
      weight[j] = Math.max(1e-4, weight[j] + share * (share * norm - 2 * scratch[i]));
    }
    value[variable] += step;
    weight[variable] = Math.max(1e-4, norm * inverse * inverse);
  }

  /** Breaks the ties among reduced costs, by which the method can stall or cycle. */
  private perturb(size: number): void {
    const { cost, side } = this.basis;
    const random = seededRandom(this.pivots);
    for (let j = 0; j < cost.length; j++) cost[j] += (side[j] || 1) * size * (1 + random());
    this.basis.refresh();
  }

  private makeRoom(): void {
    const { head, side } = this.basis;
    if (this.inverseRow.length === head.length) return;
    this.inverseRow = new Float64Array(head.length);
    this.entering = new Float64Array(head.length);
    this.scratch = new Float64Array(head.length);
    this.touched = grown(this.touched, side.length);
    this.entry = grown(this.entry, side.length);
    this.candidates = grown(this.candidates, side.length);
    this.ratio = grown(this.ratio, side.length);
  }
}
