// The best portfolio of a search, and its cut-off.
import type { Outcome } from "../../model/outcome";
import type { Lots, Problem } from "../../model/problem";
import { valueIfFeasible } from "../feasibility";
import type { Scoring } from "../formulation/program";
import type { SearchRequest } from "../request";
import { SEARCH_TOLERANCES } from "../tolerances";

const { GAP_MARGIN, LINEAR_OPTIMALITY, OPTIMALITY, SQUARED_OPTIMALITY } = SEARCH_TOLERANCES;

/** Short of all of it, or rounding could leave a portfolio at that distance just outside. */
const SHARE_OF_GAP = 0.99;

/** The best portfolio so far, the best bound so far, and what a portfolio must score to count. */
export class Incumbent {
  lots: Lots | undefined = undefined;
  score = Infinity;
  /** No portfolio scores less than this, apart from those that do not count. */
  bound: number;
  /** Only a score at or below this is worth finding. */
  cutoff: number;
  /** The same, were no gap allowed. */
  exactCutoff: number;
  private value = 0;
  /** A portfolio that scores no more than this ends the search. */
  private readonly enough: number;

  constructor(
    private readonly problem: Problem,
    private readonly request: SearchRequest,
    private readonly scoring: Scoring,
    private readonly search?: (problem: Problem, request: SearchRequest) => Outcome,
  ) {
    this.bound = scoring.least;
    const { mustBeat, goodEnough, firstFound } = request;
    this.enough = firstFound ? Number.MAX_VALUE : goodEnough === undefined ? -Infinity : scoring.scoreOf(goodEnough);
    const score = mustBeat === undefined ? Infinity : scoring.scoreOf(mustBeat);
    this.cutoff = this.exactCutoff = Math.min(scoring.most, Number.isFinite(score) ? this.justBelow(score) : score);
  }

  /** Whether the request is answered. */
  get settled(): boolean {
    return this.bound >= this.cutoff || this.score <= this.enough;
  }

  /** Keeps these lots if they keep every limit and are the best so far. */
  offer(lots: Lots): boolean {
    const value = valueIfFeasible(this.problem, this.request, lots);
    if (value === undefined) return false;
    const score = this.scoring.scoreOf(value);
    if (score > this.exactCutoff || score >= this.score) return false;
    this.lots = lots.slice();
    this.value = value;
    this.score = score;
    this.exactCutoff = this.justBelow(score);
    this.cutoff = Math.min(this.exactCutoff, this.withinGap(value));
    this.request.work.note({ lots: this.lots, best: value });
    return true;
  }

  /** Whether these lots keep every limit, and score as well as the best but for rounding. */
  ties(lots: Lots): boolean {
    const value = valueIfFeasible(this.problem, { ...this.request, onJudged: undefined }, lots);
    return value !== undefined && this.scoring.scoreOf(value) <= this.score + LINEAR_OPTIMALITY;
  }

  /** Looks for better lots within these bounds on each position, as a problem of its own, whose idle rows are gone. */
  searchWithin(boundsOf: (position: number) => readonly [number, number], steps: number): void {
    const { problem, request } = this;
    const held = (j: number, end: number) => boundsOf(j)[end] + (problem.oddLots?.[j] ?? 0);
    const minLots = problem.minLots.map((least, j) => Math.max(least, held(j, 0)));
    const maxLots = problem.maxLots.map((most, j) => Math.min(most, held(j, 1)));
    const found = this.search?.(
      { ...problem, minLots, maxLots },
      {
        ...request,
        work: request.work.inner(steps),
        starts: [],
        mustBeat: this.lots ? this.value : request.mustBeat,
        without: [...(request.without ?? []), "grace", "nesting"],
      },
    );
    if (found && "lots" in found) this.offer(found.lots);
  }

  /** False in such a search, which begins no further ones. */
  get mayNest(): boolean {
    return !this.request.without?.includes("nesting");
  }

  raiseBound(score: number): void {
    if (!(score > this.bound)) return;
    this.bound = score;
    this.request.work.note({ bound: this.scoring.valueOf(Math.min(score, this.score)) });
  }

  /**
   * How far above a bound a portfolio may score and still end the search. A relative gap is left out: the search must take
   * the same path with it, so that the gap which an error suggests is reached again.
   */
  gapAt(bound: number): number {
    const { scoreOf, valueOf } = this.scoring;
    const allowed = SHARE_OF_GAP * (this.request.absoluteGap ?? 0);
    return allowed && Math.max(scoreOf(valueOf(bound) - allowed), scoreOf(valueOf(bound) + allowed)) - bound;
  }

  outcome(): Outcome {
    const { lots, value } = this;
    const proven = this.bound >= this.exactCutoff;
    const bound = this.scoring.valueOf(this.bound);
    if (!lots) return proven ? { status: "infeasible" } : { status: "unknown", bound };
    return proven ? { status: "optimal", lots, value } : { status: "feasible", lots, value, bound };
  }

  /** The highest score that counts as better than this one. */
  private justBelow(score: number): number {
    const { least, granularity, scoreOf, valueOf } = this.scoring;
    const tolerance =
      least === 0
        ? Math.max(2 * OPTIMALITY * score, SQUARED_OPTIMALITY)
        : Math.max(OPTIMALITY * Math.abs(score), LINEAR_OPTIMALITY);
    if (!granularity) return score - tolerance;
    const step = Math.abs(scoreOf(granularity.step));
    // Whole-number data is solved exactly, however large.
    const below = score - (granularity.step >= 1 ? Math.min(tolerance, step / 2) : tolerance);
    const next =
      granularity.offset + Math.ceil((valueOf(below) - granularity.offset) / granularity.step) * granularity.step;
    return Math.min(below, scoreOf(next) + Math.min(step / 4, LINEAR_OPTIMALITY));
  }

  private withinGap(value: number): number {
    const { gap = 0, absoluteGap = 0 } = this.request;
    const allowed = Math.max(gap * Math.abs(value), absoluteGap) * (1 - GAP_MARGIN);
    return allowed === 0
      ? Infinity
      : Math.min(this.scoring.scoreOf(value - allowed), this.scoring.scoreOf(value + allowed));
  }
}
