// The bounds of a node, with the deductions that the rows allow from them and a trail by which to take changes back.
import type { Work } from "../../model/work";
import { type Bounds, Matrix, type Program, ROUNDING, type Row } from "./program";

/** A deduction must cut off this share of a range, or two rows could narrow a wide one a lot at a time. */
const LEAST_NARROWING = 0.04;

export class Domain implements Bounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  private readonly isInteger: Uint8Array;
  private readonly byRow: Matrix;
  private readonly byColumn: Matrix;
  private readonly queue: number[] = [];
  private readonly isQueued: Uint8Array;
  /** Each change as its column and the two bounds before it. */
  private readonly trail: number[] = [];

  /** Deduces from `rows` alone, which may be fewer than the program's. */
  constructor(
    program: Program,
    private readonly rows: readonly Row[],
    private readonly work: Work,
  ) {
    this.lower = program.lower.slice();
    this.upper = program.upper.slice();
    this.isInteger = program.isInteger;
    this.byRow = Matrix.of(rows);
    this.byColumn = new Matrix().transpose(this.byRow, this.lower.length);
    this.isQueued = new Uint8Array(rows.length);
    work.spend(2000 + 12 * this.byRow.entries);
  }

  get mark(): number {
    return this.trail.length;
  }

  undo(mark: number): void {
    const { trail, lower, upper } = this;
    for (let at = trail.length - 3; at >= mark; at -= 3) {
      lower[trail[at]] = trail[at + 1];
      upper[trail[at]] = trail[at + 2];
    }
    trail.length = mark;
    this.clearQueue();
  }

  /** Narrows a column to the values from `least` to `most`. False if it has none. */
  narrow(j: number, least: number, most: number): boolean {
    const { lower, upper, isQueued } = this;
    const from = Math.max(lower[j], this.isInteger[j] ? Math.ceil(least) : least);
    const to = Math.min(upper[j], this.isInteger[j] ? Math.floor(most) : most);
    if (from > to) return false;
    if (from === lower[j] && to === upper[j]) return true;
    this.trail.push(j, lower[j], upper[j]);
    lower[j] = from;
    upper[j] = to;
    const { start, index } = this.byColumn;
    for (let at = start[j]; at < start[j + 1]; at++) {
      if (isQueued[index[at]] === 0) this.queue.push(index[at]);
      isQueued[index[at]] = 1;
    }
    return true;
  }

  /** The same, but only if that cuts off a fair share of its range. */
  narrowIfWorthIt(j: number, least: number, most: number): boolean {
    const { lower, upper } = this;
    const [from, to] = this.isInteger[j] ? [Math.ceil(least), Math.floor(most)] : [least, most];
    const enough = this.isInteger[j] ? LEAST_NARROWING * (upper[j] - lower[j]) : (upper[j] - lower[j] + 1e-3) / 4;
    return (from - lower[j] <= enough && upper[j] - to <= enough) || this.narrow(j, from, to);
  }

  propagateAll(): boolean {
    this.clearQueue();
    for (let i = 0; i < this.rows.length; i++) this.queue.push(i);
    this.isQueued.fill(1);
    return this.propagate();
  }

  /** Draws the consequences of the changes so far. False if some row cannot be kept. */
  propagate(): boolean {
    const { queue, isQueued } = this;
    const { start } = this.byRow;
    let isFeasible = true;
    let steps = 0;
    for (let k = 0; k < queue.length && isFeasible; k++) {
      const i = queue[k];
      isQueued[i] = 0;
      isFeasible = this.deduceFrom(i);
      steps += 30 + 6 * (start[i + 1] - start[i]);
    }
    this.clearQueue();
    this.work.spend(steps);
    return isFeasible;
  }

  private clearQueue(): void {
    while (this.queue.length > 0) this.isQueued[this.queue.pop() as number] = 0;
  }

  private deduceFrom(i: number): boolean {
    const { lower, upper } = this;
    const { start, index, value } = this.byRow;
    let least = 0;
    let most = 0;
    let size = 0;
    let widest = 0;
    for (let at = start[i]; at < start[i + 1]; at++) {
      const low = value[at] * (value[at] > 0 ? lower[index[at]] : upper[index[at]]);
      const high = value[at] * (value[at] > 0 ? upper[index[at]] : lower[index[at]]);
      least += low;
      most += high;
      size += Math.abs(low) + Math.abs(high);
      if (high - low > widest) widest = high - low;
    }
    const mayRise = this.rows[i].upper - least + ROUNDING * size;
    const mayFall = most - this.rows[i].lower + ROUNDING * size;
    if (mayRise < 0 || mayFall < 0) return false;
    const room = Math.min(mayRise, mayFall);
    for (let at = start[i]; at < start[i + 1] && widest > room; at++) {
      const j = index[at];
      const rate = Math.abs(value[at]);
      if (rate * (upper[j] - lower[j]) <= room) continue;
      const up = (value[at] > 0 ? mayRise : mayFall) / rate;
      const down = (value[at] > 0 ? mayFall : mayRise) / rate;
      if (!this.narrowIfWorthIt(j, upper[j] - down, lower[j] + up)) return false;
    }
    return true;
  }
}
