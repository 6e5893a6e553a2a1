// The undominated states of the dynamic programme, the bound that prunes them, and the pointers that recover their lots.
import type { CoreProblem } from "./core";
import { LISTS, STEPS } from "./settings";

/** The node of the break solution, in which no variable is set. */
const ROOT = 0;

/** The variables that each state has set, as a tree: a node is one variable and the node that it extends. */
class BackPointers {
  size = 1;
  private variables = new Int32Array(16);
  private parents = new Int32Array(16);

  /** Makes room for `more` nodes. May renumber them, so `live` must list all that are still in use. */
  reserve(more: number, live: Int32Array): void {
    if (this.size + more <= this.variables.length) return;
    if (this.size > LISTS.collectFrom) this.collectGarbage(live);
    const wanted = 2 * (this.size + more);
    if (wanted <= this.variables.length) return;
    const { variables, parents } = this;
    this.variables = new Int32Array(Math.max(wanted, 2 * variables.length));
    this.parents = new Int32Array(this.variables.length);
    this.variables.set(variables.subarray(0, this.size));
    this.parents.set(parents.subarray(0, this.size));
  }

  /** Returns the new node, for which room must have been reserved. */
  add(variable: number, parent: number): number {
    this.variables[this.size] = variable;
    this.parents[this.size] = parent;
    return this.size++;
  }

  clear(): void {
    this.size = 1;
  }

  variablesOf(node: number): number[] {
    const chosen: number[] = [];
    for (; node !== ROOT; node = this.parents[node]) chosen.push(this.variables[node]);
    return chosen;
  }

  private collectGarbage(live: Int32Array): void {
    const { variables, parents, size } = this;
    const renumbered = new Int32Array(size);
    for (let i = 0; i < live.length; i++) renumbered[live[i]] = 1;
    for (let node = size - 1; node > 0; node--) if (renumbered[node]) renumbered[parents[node]] = 1;
    renumbered[ROOT] = ROOT;
    let kept = 1;
    for (let node = 1; node < size; node++) {
      if (!renumbered[node]) continue;
      variables[kept] = variables[node];
      parents[kept] = renumbered[parents[node]];
      renumbered[node] = kept++;
    }
    for (let i = 0; i < live.length; i++) live[i] = renumbered[live[i]];
    this.size = kept;
  }
}

/**
 * The most that the free variables could add to a state if they could be fractions, as a function of its excess over
 * the capacity. It is concave: piece k is `intercepts[k] − slopes[k] × excess`, up to an excess of `ends[k]`.
 */
class DantzigBound {
  readonly ends: Float64Array;
  readonly slopes: Float64Array;
  readonly intercepts: Float64Array;
  /** The piece with the least excess. */
  first = 0;
  /**
   * Free purchases and free sales as two circular linked lists, best first, with their heads after the last variable.
   */
  private readonly next: Int32Array;
  private readonly previous: Int32Array;

  constructor(private readonly problem: CoreProblem) {
    const { size, costs, byEfficiency } = problem;
    this.ends = new Float64Array(2 * size + 2);
    this.slopes = new Float64Array(2 * size + 2);
    this.intercepts = new Float64Array(2 * size + 2);
    const next = (this.next = new Int32Array(size + 2));
    const previous = (this.previous = new Int32Array(size + 2));
    for (const head of [size, size + 1]) next[head] = previous[head] = head;
    for (let at = 0; at < size; at++) {
      const variable = byEfficiency[at];
      const head = costs[variable] > 0 ? size : size + 1;
      previous[variable] = previous[head];
      next[variable] = head;
      next[previous[head]] = variable;
      previous[head] = variable;
    }
  }

  /** Each variable may be removed only once. */
  remove(variable: number): void {
    this.next[this.previous[variable]] = this.next[variable];
    this.previous[this.next[variable]] = this.previous[variable];
  }

  /**
   * Lays out the pieces between two excesses and returns how many there are. After `most` on either side the last is
   * extended, which can only raise the function.
   */
  tabulate(lowest: number, highest: number, most: number): number {
    const { ends, slopes, intercepts, next } = this;
    const { size, costs, gains } = this.problem;
    let piece = size;
    for (let variable = next[size], cost = 0, gain = 0; ; variable = next[variable], piece--) {
      slopes[piece] = variable === size ? 0 : gains[variable] / costs[variable];
      intercepts[piece] = gain - slopes[piece] * cost;
      ends[piece] = -cost;
      if (variable === size) break;
      cost += costs[variable];
      gain += gains[variable];
      if (-cost < lowest || size - piece >= most) break;
    }
    this.first = piece;
    piece = size + 1;
    for (let variable = next[size + 1], cost = 0, gain = 0; ; variable = next[variable], piece++) {
      slopes[piece] = variable > size ? 0 : gains[variable] / costs[variable];
      intercepts[piece] = variable > size ? -Infinity : gain - slopes[piece] * cost;
      if (variable > size) break;
      cost += costs[variable];
      gain += gains[variable];
      ends[piece] = -cost;
      if (-cost > highest || piece - size > most) break;
    }
    ends[piece] = Infinity;
    return piece - this.first + 1;
  }
}

/** A step function on or above all that some variables can do: for this much added cost, at most this much gain. */
export interface CompletionBound {
  readonly costs: Float64Array;
  readonly gains: Float64Array;
}

class Columns {
  readonly excesses: Float64Array;
  readonly gains: Float64Array;
  readonly backPointers: Int32Array;

  constructor(readonly capacity: number) {
    const buffer = new ArrayBuffer(20 * capacity);
    this.excesses = new Float64Array(buffer, 0, capacity);
    this.gains = new Float64Array(buffer, 8 * capacity, capacity);
    this.backPointers = new Int32Array(buffer, 16 * capacity, capacity);
  }
}

/** If all costs to come are multiples of `divisor`, so is the capacity that they can use or must free. */
const roundedUp = (excess: number, divisor: number) => (divisor > 1 ? Math.ceil(excess / divisor) * divisor : excess);

/**
 * The undominated states of the variables decided so far, less those that cannot reach the cutoff. A state is an excess
 * over the capacity and a gain over the break solution's, and both rise along the list.
 */
export class StateList {
  columns = new Columns(64);
  size = 1;
  /** Work done so far. */
  steps = 0;
  private readonly tree = new BackPointers();
  private readonly dantzig: DantzigBound;
  /** Takes the next list during a merge, and the states' bounds between merges. */
  private spare = new Columns(64);

  constructor(private readonly problem: CoreProblem) {
    this.columns.excesses[0] = -problem.start.residual;
    this.dantzig = new DantzigBound(problem);
  }

  /** Leaves a variable at 0 in every state. */
  fix(variable: number): void {
    this.dantzig.remove(variable);
  }

  /** Merges the list with a copy that sets the variable. Says whether any state of the copy was kept. */
  extend(variable: number, cutoff: number, divisor: number): boolean {
    const { size, dantzig, tree } = this;
    const { excesses, gains, backPointers } = this.columns;
    const addedCost = this.problem.costs[variable];
    const addedGain = this.problem.gains[variable];
    if (this.spare.capacity <= 2 * size) this.spare = new Columns(4 * size);
    tree.reserve(size, backPointers.subarray(0, size));
    dantzig.remove(variable);
    const lowest = excesses[0] + Math.min(0, addedCost);
    const pieces = dantzig.tabulate(lowest, excesses[size - 1] + Math.max(0, addedCost) + divisor, size + 4);
    this.steps += STEPS.stage + STEPS.boundPiece * pieces + STEPS.mergedState * size;

    const { excesses: newExcesses, gains: newGains, backPointers: newPointers } = this.spare;
    const { ends, slopes, intercepts } = dantzig;
    const nodesBefore = tree.size;
    let piece = dantzig.first;
    let kept = 0;
    let topGain = -Infinity;
    excesses[size] = Infinity;
    for (let unset = 0, set = 0, left = 2 * size; left > 0; left--) {
      let excess = excesses[set] + addedCost;
      let gain: number;
      const other = excesses[unset];
      const isSet = excess < other || (excess === other && gains[set] + addedGain > gains[unset]);
      if (isSet) gain = gains[set++] + addedGain;
      else {
        excess = other;
        gain = gains[unset++];
      }
      if (gain <= topGain) continue;
      topGain = gain;
      const binding = roundedUp(excess, divisor);
      while (binding > ends[piece]) piece++;
      if (gain + intercepts[piece] - slopes[piece] * binding < cutoff) continue;
      newExcesses[kept] = excess;
      newGains[kept] = gain;
      newPointers[kept++] = isSet ? tree.add(variable, backPointers[set - 1]) : backPointers[unset - 1];
    }
    [this.columns, this.spare] = [this.spare, this.columns];
    this.size = kept;
    return tree.size > nodesBefore;
  }

  /**
   * Drops the states whose bound is below the cutoff, and thins the list if more than `width` remain. In that case it
   * returns the best bound that thinning dropped. Only for use straight after `extend`, with the same divisor.
   */
  reduce(cutoff: number, divisor: number, completion: CompletionBound | undefined, width: number): number | undefined {
    const bounds = this.bounds(divisor, completion);
    let kept = 0;
    for (let state = 0; state < this.size; state++) {
      if (bounds[state] < cutoff) continue;
      bounds[kept] = bounds[state];
      this.copy(state, kept++);
    }
    this.size = kept;
    return kept > width ? this.thin(bounds) : undefined;
  }

  /** A relaxation: each run of states within `resolution` of gain becomes one, with its least excess and most gain. */
  mergeWithin(resolution: number): void {
    const { excesses, gains } = this.columns;
    let last = -1;
    let runEnd = -Infinity;
    for (let state = 0; state < this.size; state++) {
      if (gains[state] > runEnd) {
        runEnd = gains[state] + resolution;
        excesses[++last] = excesses[state];
      }
      gains[last] = gains[state];
    }
    this.steps += STEPS.visitedState * this.size;
    this.size = last + 1;
    // No portfolio stands behind a merged state.
    this.columns.backPointers.fill(ROOT, 0, this.size);
    this.tree.clear();
  }

  /** The most gain of any state with at most this excess. */
  gainWithin(excess: number): number {
    const state = this.lastWithin(excess);
    return state < 0 ? -Infinity : this.columns.gains[state];
  }

  /** The state of most gain with at most this excess, or −1. */
  lastWithin(excess: number): number {
    const { excesses } = this.columns;
    let low = 0;
    for (let high = this.size; low < high;) {
      const middle = (low + high) >> 1;
      if (excesses[middle] <= excess) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  variablesOf(state: number): number[] {
    return this.tree.variablesOf(this.columns.backPointers[state]);
  }

  /** The most that each state could come to. */
  private bounds(divisor: number, completion: CompletionBound | undefined): Float64Array {
    const { size } = this;
    const { excesses, gains } = this.columns;
    const { ends, slopes, intercepts } = this.dantzig;
    if (this.spare.capacity < size) this.spare = new Columns(this.columns.capacity);
    const bounds = this.spare.gains;
    let step = completion ? completion.costs.length - 1 : 0;
    for (let state = 0, piece = this.dantzig.first; state < size; state++) {
      const binding = roundedUp(excesses[state], divisor);
      while (binding > ends[piece]) piece++;
      let more = intercepts[piece] - slopes[piece] * binding;
      if (completion) {
        while (step >= 0 && completion.costs[step] + excesses[state] > 0) step--;
        more = step < 0 ? -Infinity : Math.min(more, completion.gains[step]);
      }
      bounds[state] = gains[state] + more;
    }
    this.steps += 2 * STEPS.visitedState * size + (completion?.costs.length ?? 0);
    return bounds;
  }

  /**
   * Beam search: roughly halves the list by keeping the best bound of each run of close costs. Keeping the best bounds
   * overall does worse, as they belong to states that have put off every hard choice.
   */
  private thin(bounds: Float64Array): number {
    const { size } = this;
    const { excesses } = this.columns;
    const spans = new Float64Array(LISTS.thinningSamples).map((_, sample) => {
      const state = Math.floor(((sample + 0.5) * (size - 2)) / LISTS.thinningSamples);
      return excesses[state + 2] - excesses[state];
    });
    const medianSpan = spans.sort()[LISTS.thinningSamples / 2];
    let dropped = -Infinity;
    let last = -1;
    for (let state = 0, runEnd = -Infinity, best = 0; state < size; state++) {
      if (excesses[state] > runEnd) {
        runEnd = excesses[state] + medianSpan;
        best = -Infinity;
        last++;
      }
      dropped = Math.max(dropped, Math.min(best, bounds[state]));
      if (bounds[state] <= best) continue;
      best = bounds[state];
      this.copy(state, last);
    }
    this.steps += STEPS.visitedState * size;
    this.size = last + 1;
    return dropped;
  }

  private copy(from: number, to: number): void {
    const { excesses, gains, backPointers } = this.columns;
    excesses[to] = excesses[from];
    gains[to] = gains[from];
    backPointers[to] = backPointers[from];
  }
}
