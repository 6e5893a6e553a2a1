// A tabu search for which securities to hold under a cap on names.
import type { Work } from "../../model/work";
import { seededRandom } from "./random";
import { Refit, type SparseProblem } from "./refit";

/** The estimates ignore the bounds of the securities that stay, so this many of the best exchanges are refitted. */
const REFITTED = 3;
/** A security that has been exchanged stays in, or out, for a random number of moves up to these. */
const TENURE = { in: 3, out: 12 };
/** A run ends after this many moves without a new best of its own. */
const PATIENCE = 40;
/** The next starts from the best support, with up to this share of its securities replaced at random. */
const PERTURBATION = 0.7;
/** A new best must be better by this share, or rounding would let the search return to the old one for ever. */
const NEW_BEST = 1e-7;
const NONE = -1;

interface Exchange {
  /** A place in the support, or NONE. */
  readonly leaving: number;
  readonly entering: number;
  /** Of the change in the objective. */
  readonly estimate: number;
}

/**
 * Iterated tabu search over which securities to hold under a cap on names. A move exchanges one for another and refits
 * all the holdings. With M the inverse KKT matrix, dropping holding k costs x_k² / 2M_kk. A newcomer with reduced cost
 * r and Schur complement σ then saves r² / 2σ, and both follow from M in a few operations for each pair.
 */
export class NameExchange {
  private readonly random = seededRandom(1);
  private readonly tabuUntil: Int32Array;
  private readonly proposed = new Set<string>();
  private moves = 0;
  private current?: Refit;
  private best?: Refit;
  private run = { best: Infinity, since: 0 };

  constructor(
    private readonly problem: SparseProblem,
    private readonly work: Work,
  ) {
    this.tabuUntil = new Int32Array(problem.size);
  }

  /** Goes on from this support if it is better than any so far. */
  offer(support: readonly number[]): void {
    const refit = new Refit(this.problem, support, this.work);
    if (!this.best || refit.value < this.best.value) this.startRun((this.best = refit));
  }

  /** The best support met within about `steps` whose objective is below `cutoff`, and that was not returned before. */
  search(cutoff: number, steps: number): readonly number[] | undefined {
    const { work } = this;
    let found: { support: readonly number[]; key: string } | undefined;
    for (const end = work.steps + steps; this.current && this.best && work.steps < end && !work.exhausted;) {
      const { value, support } = this.current;
      const key = value < cutoff ? [...support].sort((a, b) => a - b).join() : undefined;
      if (key !== undefined && !this.proposed.has(key)) [found, cutoff] = [{ support, key }, value];
      if (value < this.best.value) this.best = this.current;
      if (value + NEW_BEST * Math.abs(value) < this.run.best) this.run = { best: value, since: this.moves };
      const next = this.moves++ - this.run.since < PATIENCE && value < Infinity ? this.move(this.current) : undefined;
      if (next) this.current = next;
      else this.startRun(this.perturbed(this.best.support));
    }
    if (found) this.proposed.add(found.key);
    return found?.support;
  }

  private startRun(start: Refit): void {
    this.current = start;
    this.run = { best: Infinity, since: this.moves };
    this.tabuUntil.fill(0);
  }

  private perturbed(support: readonly number[]): Refit {
    const { problem, random } = this;
    const share = PERTURBATION * random();
    const next = [...support];
    support.forEach((i, k) => {
      const other = Math.floor(random() * problem.size);
      if (random() < share && !problem.isRequired(i) && problem.upper[other] > 0 && !next.includes(other))
        next[k] = other;
    });
    return new Refit(problem, next, this.work);
  }

  private move(from: Refit): Refit | undefined {
    const { support } = from;
    let best: { refit: Refit; exchange: Exchange } | undefined;
    for (const exchange of this.bestExchanges(from)) {
      if (best && from.value + exchange.estimate >= best.refit.value) break;
      const next = [...support.filter((_, k) => k !== exchange.leaving), exchange.entering];
      const refit = new Refit(this.problem, next, this.work);
      if (refit.value < (best?.refit.value ?? Infinity)) best = { refit, exchange };
    }
    if (!best) return undefined;
    const { leaving, entering } = best.exchange;
    this.tabuUntil[entering] = this.moves + Math.ceil(TENURE.in * this.random());
    if (leaving !== NONE) this.tabuUntil[support[leaving]] = this.moves + Math.ceil(TENURE.out * this.random());
    return best.refit;
  }

  /** The exchanges with the lowest estimates, of those that are not tabu or that promise a new best. */
  private bestExchanges(from: Refit): Exchange[] {
    const { problem, tabuUntil, moves } = this;
    const { support, unknowns, gradients } = from;
    const order = unknowns.length;
    const inverse = from.inverse();
    const aspiration = this.run.best - from.value - NEW_BEST * Math.abs(this.run.best);
    const [column, response] = [new Float64Array(order), new Float64Array(order)];
    const places = support.length < problem.most ? [NONE] : [];
    support.forEach((i, k) => problem.isRequired(i) || places.push(k));
    const leaders: Exchange[] = [];
    for (let entering = 0; entering < problem.size; entering++) {
      if (problem.upper[entering] === 0 || support.includes(entering)) continue;
      for (let k = 0; k < support.length; k++) column[k] = problem.quadratic(support[k], entering);
      for (let k = support.length; k < order; k++) column[k] = problem.rows[k - support.length].entries[entering];
      let reducedCost = problem.linear[entering];
      let schur = problem.quadratic(entering, entering);
      for (let k = 0; k < order; k++) {
        let product = 0;
        for (let l = 0; l < order; l++) product += inverse[k * order + l] * column[l];
        response[k] = product;
        reducedCost += column[k] * unknowns[k];
        schur -= column[k] * product;
      }
      for (const leaving of places) {
        const held = leaving === NONE ? 0 : unknowns[leaving];
        const stiffness = leaving === NONE ? 0 : 1 / inverse[leaving * (order + 1)];
        const share = leaving === NONE ? 0 : response[leaving];
        const slope = reducedCost - share * held * stiffness;
        const curvature = schur + share * share * stiffness;
        const bought = Math.max(problem.lower[entering], Math.min(problem.upper[entering], -slope / curvature));
        const dropping = leaving === NONE ? 0 : held * ((held * stiffness) / 2 - gradients[leaving]);
        const estimate = dropping + bought * (slope + (curvature * bought) / 2);
        if (!(estimate < (leaders.length < REFITTED ? Infinity : leaders[REFITTED - 1].estimate))) continue;
        const isTabu = tabuUntil[entering] > moves || (leaving !== NONE && tabuUntil[support[leaving]] > moves);
        if (isTabu && estimate >= aspiration) continue;
        leaders[Math.min(leaders.length, REFITTED - 1)] = { leaving, entering, estimate };
        leaders.sort((a, b) => a.estimate - b.estimate);
      }
    }
    this.work.spend(problem.size * order * (1.5 * order + 20));
    return leaders;
  }
}
