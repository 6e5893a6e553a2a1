// The search with a CVaR, whose rows are generated as they are needed.
import { figuresOf } from "../../model/figures";
import { goalRule } from "../../model/goals";
import { constraintsOf } from "../../model/limits/table";
import type { Outcome } from "../../model/outcome";
import type { Lots, Problem, Scenarios } from "../../model/problem";
import type { Work } from "../../model/work";
import { branchAndCut, tellsLotsApart } from "../linear";
import { branchAndBound } from "../mip";
import { relax, type Relaxed } from "../mip/relax";
import type { Aim, SearchRequest } from "../request";
import { CVAR_VARIABLE, TailPartition } from "./partition";

/** Rows added in one round. More mean fewer rounds, but every pivot costs the square of the number of rows. */
const ROWS_PER_ROUND = 20;
/** Rows kept beside those on the edge: between rounds, and for the search, whose lots stray further. */
const SPARE_ROWS = 20;
const SPARE_ROWS_IN_SEARCH = 12;
/** Dropping rows could go round in circles, so after this many rounds they are only added. */
const ROUNDS_OF_TRIMMING = 40;
/** The search begins again with more rows once it has met this many portfolios whose CVaR it understates. */
const FIRST_PATIENCE = 100;
/** However low the effort, the rows may take this long to find. */
const GRACE_STEPS = 1e9;
/** The first turn of each method, as a share of the work that is left, and in steps at most. */
const TURN_SHARES = [0.25, 0.7];
const TURN_STEPS = 1e9;
/** The branch and cut looks through all scenarios every few nodes, which is too slow with more returns than this. */
const MOST_CELLS_FOR_CUTS = 15000;

/** Searches with the CVaR as the goal or as a limit, and generates the rows for it as they turn out to be needed. */
export class TailSearch {
  readonly leastCvar: Aim;
  private readonly partition: TailPartition;

  constructor(
    problem: Problem,
    private readonly scenarios: Scenarios,
    work: Work,
  ) {
    this.partition = new TailPartition(problem, scenarios, work);
    this.partition.begin(ROWS_PER_ROUND);
    this.leastCvar = { kind: "variable", variable: CVAR_VARIABLE, scale: this.partition.scale };
  }

  /** Solves the relaxation, with more rows until it has the CVaR of its own optimum right, or that keeps the limit. */
  relax(problem: Problem, request: SearchRequest): Relaxed | undefined {
    const { partition } = this;
    for (let round = 0; ; round++) {
      const relaxed = relax(problem, { ...request, extension: partition.extension() });
      if (!relaxed || request.work.exhausted) return relaxed;
      const excesses = partition.excesses(relaxed.lots);
      const misplaced = partition.misplaced(excesses);
      if (misplaced.length === 0) partition.trim(excesses, SPARE_ROWS_IN_SEARCH, "all");
      if (misplaced.length === 0 || this.keepsLimit(problem, request, relaxed.lots)) return relaxed;
      if (round < ROUNDS_OF_TRIMMING) partition.trim(excesses, SPARE_ROWS, "rows");
      partition.giveRows(misplaced.slice(0, ROWS_PER_ROUND));
    }
  }

  /**
   * The tree in solver/mip is the quicker on most problems. Where it is not soon done and all else is linear, the branch
   * and cut has a turn, with a row for every scenario that enters when it is broken.
   */
  search(problem: Problem, request: SearchRequest): Outcome {
    const { work, aim } = request;
    const isLinear = constraintsOf(problem).every(({ kind }) => ["linear", "security", "cvar"].includes(kind));
    const cells = this.scenarios.returns.length * problem.prices.length;
    const takesTurns =
      isLinear && cells <= MOST_CELLS_FOR_CUTS && work.remaining > TURN_STEPS / 2 && tellsLotsApart(problem);
    if (!takesTurns || (aim.kind !== "linear" && aim.kind !== "variable")) return this.searchByTree(problem, request);
    const withAllRows = (own: SearchRequest) => {
      const whole = new TailPartition(problem, this.scenarios, work);
      whole.begin(this.scenarios.returns.length);
      return branchAndCut(problem, own, aim, whole.extension());
    };
    let { starts } = request;
    let bound = aim.kind === "linear" ? Infinity : -Infinity;
    for (let count = 0; ; count++) {
      const steps = count < 2 ? Math.min(TURN_STEPS, TURN_SHARES[count] * work.remaining) : Infinity;
      const own = work.relayed((standing) => standing, steps);
      const turn = { ...request, work: own, starts };
      const outcome = count === 1 ? withAllRows(turn) : this.searchByTree(problem, turn);
      if (!("bound" in outcome)) return outcome;
      bound = (aim.kind === "linear" ? Math.min : Math.max)(bound, outcome.bound);
      if (!own.exhausted || work.exhausted) return { ...outcome, bound };
      if ("lots" in outcome) starts = [outcome.lots];
    }
  }

  /** Every portfolio is judged by its true CVaR, so rows that are missing cost time and never the proof. */
  private searchByTree(problem: Problem, request: SearchRequest): Outcome {
    const { work, aim } = request;
    this.relax(problem, { ...request, work: work.atLeast(work.exhausted ? 0 : GRACE_STEPS) });
    const seeksMost = aim.kind === "linear" || goalRule(problem).sense === "most";
    let starts = request.starts ?? [];
    let bound = seeksMost ? Infinity : -Infinity;
    for (let patience = FIRST_PATIENCE; ; patience *= 2) {
      const { outcome, missing } = this.searchUntilMisled(problem, { ...request, starts }, patience);
      if (!("bound" in outcome)) return outcome;
      bound = (seeksMost ? Math.min : Math.max)(bound, outcome.bound);
      const isAnswered = request.firstFound && "lots" in outcome;
      if (!missing || isAnswered || work.exhausted) return { ...outcome, bound };
      if ("lots" in outcome) starts = [outcome.lots];
      this.partition.giveRows(missing.slice(0, ROWS_PER_ROUND));
    }
  }

  /** `missing` is given if it stopped for want of rows: the scenarios that need one, the most often misplaced first. */
  private searchUntilMisled(problem: Problem, request: SearchRequest, patience: number) {
    const { partition } = this;
    const work = request.work.relayed((standing) => standing);
    const counts = new Map<number, number>();
    let misled = 0;
    const onJudged = (lots: Lots) => {
      request.onJudged?.(lots);
      const misplaced = partition.misplaced(partition.excesses(lots));
      for (const s of misplaced) counts.set(s, (counts.get(s) ?? 0) + 1);
      if (misplaced.length > 0 && ++misled === patience) work.stop();
    };
    const outcome = branchAndBound(problem, { ...request, work, onJudged, extension: partition.extension() });
    const ranked = [...counts].sort(([, left], [, right]) => right - left).map(([s]) => s);
    return { outcome, missing: misled >= patience ? ranked : undefined };
  }

  private keepsLimit(problem: Problem, { aim }: SearchRequest, lots: Float64Array): boolean {
    return aim !== this.leastCvar && (figuresOf(problem, lots).cvar ?? 0) <= (problem.maxCvar ?? Infinity);
  }
}
