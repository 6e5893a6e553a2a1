// The dynamic programme over a core: forwards for portfolios, and backwards for bounds on how a state can be completed.
import type { Work } from "../../model/work";
import type { CoreProblem } from "./core";
import type { Incumbent } from "./incumbent";
import type { BreakSolution } from "./items";
import { COMPLETION, LISTS, STEPS } from "./settings";
import { type CompletionBound, StateList } from "./stateList";

/**
 * Entry k, where there is one, bounds what the variables from k on can add to a state that has decided those before k.
 * It comes from a relaxed dynamic programme, run backwards, that merges close states into one that dominates them all.
 * Unlike the Dantzig bound it sees the gaps between clusters of costs, which are what makes a knapsack hard when its
 * costs all lie near multiples of one amount.
 */
export function completionBounds(
  problem: CoreProblem,
  width: number,
  incumbent: Incumbent,
  work: Work,
): Map<number, CompletionBound> {
  const { start } = problem;
  const bounds = new Map<number, CompletionBound>();
  const states = new StateList(problem);
  const spacing = Math.max(2, (problem.size * width) / COMPLETION.mostStoredStates);
  let resolution = 0;
  let unstored = 0;
  for (let variable = problem.size - 1; variable >= 0 && states.size > 0; variable--) {
    const before = states.steps;
    states.extend(variable, incumbent.cutoff - start.gain, 1);
    if (resolution > 0) states.mergeWithin(resolution);
    while (states.size > width) {
      const { gains } = states.columns;
      resolution = 2 * resolution || ((gains[states.size - 1] - gains[0]) / states.size) * COMPLETION.firstResolution;
      states.mergeWithin(resolution);
    }
    work.spend(states.steps - before);
    // Without clusters the error of merging only mounts up, and further bounds would be too high to prune anything.
    const relaxedGain = start.gain + states.gainWithin(0);
    if (work.exhausted || relaxedGain > 2 * incumbent.bound - incumbent.cutoff) return bounds;
    if (++unstored < spacing) continue;
    unstored = 0;
    const { excesses, gains } = states.columns;
    bounds.set(variable, {
      costs: excesses.subarray(0, states.size).map((excess) => excess + start.residual),
      gains: gains.slice(0, states.size),
    });
  }
  incumbent.tightenBoundAfterPruning(Math.max(start.gain + states.gainWithin(0), problem.boundOutside));
  return bounds;
}

/**
 * One pass of dynamic programming over the core. The forward list decides the variables from the first on. Once it is
 * long, a backward list decides them from the last, and when they meet in the middle the best pair is the optimum.
 */
export class DynamicProgramme {
  /** How often a list outgrew the width. */
  thinnings = 0;
  private readonly start: BreakSolution;
  private readonly forward: StateList;
  private backward: StateList | undefined;
  private readonly isFixed: Uint8Array;
  /** The first and the last variable that neither list has decided. */
  private first = 0;
  private last: number;
  /** The best bound of any state that was dropped for lack of width. */
  private dropped = -Infinity;
  private charged = 0;
  private nextPairing = 0;

  constructor(
    private readonly problem: CoreProblem,
    private readonly completions: ReadonlyMap<number, CompletionBound>,
    private readonly incumbent: Incumbent,
    private readonly work: Work,
    /** Look only for portfolios that gain this much. */
    private readonly aspiration = -Infinity,
  ) {
    this.start = problem.start;
    this.forward = new StateList(problem);
    this.isFixed = new Uint8Array(problem.size);
    this.last = problem.size - 1;
  }

  /** Proves the optimum if no list grows past `width`; otherwise thins them and proves a weaker bound. */
  run(width: number): void {
    const { forward, incumbent, problem, work } = this;
    while (this.first <= this.last && forward.size > 0 && this.backward?.size !== 0) {
      if (incumbent.isWithinGap || work.exhausted || this.thinnings >= LISTS.mostThinnings) return;
      if (forward.size >= LISTS.twoListsFrom) this.backward ??= this.startBackward();
      const { backward } = this;
      if (backward && 2 * backward.size < forward.size && backward.steps < LISTS.backwardShare * forward.steps) {
        this.decide(backward, this.last--, 1, width);
      } else this.decide(forward, this.first, problem.laterDivisors[this.first++], width);
      const steps = forward.steps + (backward?.steps ?? 0);
      if (steps >= this.nextPairing) this.pair(steps);
      work.spend(steps - this.charged);
      this.charged = steps;
    }
    this.pairLists();
    incumbent.tightenBoundAfterPruning(Math.max(this.start.gain + this.dropped, problem.boundOutside, this.aspiration));
  }

  private get cutoff(): number {
    return Math.max(this.incumbent.cutoff, this.aspiration);
  }

  private startBackward(): StateList {
    const backward = new StateList(this.problem);
    this.isFixed.forEach((isFixed, variable) => isFixed && backward.fix(variable));
    return backward;
  }

  private decide(states: StateList, variable: number, divisor: number, width: number): void {
    const { start } = this;
    if (this.isFixed[variable]) return;
    if (start.bound - this.problem.reducedCosts[variable] < this.cutoff) return this.fix(variable);
    const isUsed = states.extend(variable, this.cutoff - start.gain, divisor);
    const best = states.lastWithin(0);
    if (best >= 0 && this.improves(states.columns.gains[best])) this.offer(states.variablesOf(best));
    if (!isUsed && LISTS.dominanceScan * states.size > this.last - this.first) this.fixDominatedBy(variable);
    const completion = states === this.forward ? this.completions.get(this.first) : undefined;
    if (!completion && states.size <= width) return;
    const allowed = completion ? LISTS.earlyThinning * width : width;
    const dropped = states.reduce(this.cutoff - start.gain, divisor, completion, allowed);
    if (dropped === undefined) return;
    this.dropped = Math.max(this.dropped, dropped);
    this.thinnings++;
  }

  private fix(variable: number): void {
    this.isFixed[variable] = 1;
    this.forward.fix(variable);
    this.backward?.fix(variable);
  }

  /** If a variable improved no state, neither will one that costs as much and gains no more. */
  private fixDominatedBy(unused: number): void {
    const { costs, gains } = this.problem;
    for (let other = this.first; other <= this.last; other++) {
      if (costs[other] >= costs[unused] && gains[other] <= gains[unused] && !this.isFixed[other]) this.fix(other);
    }
  }

  /** A primal heuristic: completes each forward state by one more variable, or by a backward state. */
  private pair(steps: number): void {
    const states = this.forward.size + (this.backward?.size ?? 0);
    const cost = STEPS.pairedVariable * (this.problem.size - this.first) + STEPS.pairedState * states;
    if (steps < cost) return;
    this.nextPairing = steps + LISTS.pairingInterval * cost;
    this.work.spend(cost);
    this.pairWithOneVariable();
    this.pairLists();
  }

  private pairWithOneVariable(): void {
    const { forward, problem } = this;
    let best = { gain: -Infinity, state: 0, variable: 0 };
    for (let variable = this.first; variable < problem.size; variable++) {
      if (this.isFixed[variable]) continue;
      const state = forward.lastWithin(-problem.costs[variable]);
      if (state < 0) continue;
      const gain = forward.columns.gains[state] + problem.gains[variable];
      if (gain > best.gain) best = { gain, state, variable };
    }
    if (this.improves(best.gain)) this.offer([...forward.variablesOf(best.state), best.variable]);
  }

  private pairLists(): void {
    const { forward, backward } = this;
    if (!backward) return;
    const { excesses, gains } = forward.columns;
    const { excesses: partnerExcesses, gains: partnerGains } = backward.columns;
    const { residual } = this.start;
    let best = { gain: -Infinity, state: 0, partner: 0 };
    for (let state = 0, partner = backward.size - 1; state < forward.size; state++) {
      // Each excess counts the residual capacity, which is there only once.
      while (partner >= 0 && excesses[state] + partnerExcesses[partner] + residual > 0) partner--;
      if (partner < 0) break;
      const gain = gains[state] + partnerGains[partner];
      if (gain > best.gain) best = { gain, state, partner };
    }
    if (this.improves(best.gain))
      this.offer([...forward.variablesOf(best.state), ...backward.variablesOf(best.partner)]);
  }

  private improves(gain: number): boolean {
    return this.start.gain + gain >= this.incumbent.toImprove;
  }

  private offer(chosen: readonly number[]): void {
    const counts = this.problem.countsWith(chosen);
    this.work.spend(STEPS.offeredItem * counts.length);
    this.incumbent.offer(counts);
  }
}
