// Finds how far prices can move before a holding falls behind the best lots by more than a tolerance.
import type { Lots, Problem } from "../../model/problem";
import type { Work } from "../../model/work";
import type { Bounds } from "../../results/analysis";
import { cutoffFor, isClearlyLess, type ProfitLine, type Profits, type ScaledProfit } from "../profitLines";
import { Restriction } from "../restriction";
import { NEAR_OPTIMAL, RESTRICTED } from "../settings";
import { lotBounds, solveWithin, withinBounds, withoutFloor } from "../subsolve";
import { BreakpointSearch } from "./breakpointSearch";
import { type Crossing, type End, type ProfitRay, type Shift, shiftOf } from "./profitRay";

/** One way for prices to move, the portfolios that can gain from it, and the earliest crossing known among them. */
export interface Approach {
  readonly ray: ProfitRay;
  readonly bounds: Bounds;
  first?: Crossing;
  /** How far the move is proven to be harmless, while its end is not. */
  safe?: number;
}

/**
 * The slack is the tolerance in money. An end is put where the best known rival leads by 90% of it, so that the proof
 * there has the other 10% to spare.
 *
 * Newton steps refit the best rival's own securities. Other rivals are then sought in a kernel: the few securities that
 * the holding and earlier rivals use. Only the proof takes in all, and a portfolio that refutes it enlarges the kernel.
 */
export class ToleranceSearch {
  readonly bounds: Bounds;
  private readonly feasibleSet: Problem;
  private readonly inKernel: boolean[];

  constructor(
    readonly profits: Profits,
    readonly holding: ProfitLine,
    private readonly slack: number,
  ) {
    this.feasibleSet = withoutFloor(profits.problem);
    this.bounds = lotBounds(this.feasibleSet);
    this.inKernel = Array.from(holding.lots, (count) => count > 0);
  }

  /** Proves that no rival leads by more than the slack before `approach.first`, or before `last` if that is earlier. */
  prove(approach: Approach, last: Shift, work: Work): void {
    const problem = withinBounds(this.feasibleSet, approach.bounds);
    const end = () => (approach.first && approach.first.at < last.at ? approach.first : last);
    for (let steps: number = NEAR_OPTIMAL.proofSteps, setbacks = 0; ; setbacks++) {
      const { lots } = approach.first?.rival ?? this.holding;
      const support = new Restriction(problem, (i) => lots[i] > 0, work);
      while (end().at > 0 && this.offer(approach, this.newtonStep(support, approach.ray, end())));
      if (end().at <= 0) return;
      const proof = this.rivalAhead(problem, approach.ray.objectiveAt(end()), work, steps);
      if (proof === "proven" || (proof !== "open" && !this.adopt(approach, proof))) return;
      if (proof === "open") {
        if (approach.safe === undefined) this.provePartWay(problem, approach, end().at, work, steps);
        steps *= NEAR_OPTIMAL.proofGrowth;
      }
      if (end().at > 0 && (proof === "open" || setbacks >= NEAR_OPTIMAL.setbacks))
        this.adopt(approach, this.bestRival(problem, approach.ray.objectiveAt(end()), work, steps));
    }
  }

  /** Tries a good portfolio at today's forecasts among those within bounds. */
  guess(approach: Approach, bounds: Bounds, work: Work): void {
    const kernel = new Restriction(withinBounds(this.feasibleSet, bounds), (i) => this.inKernel[i], work);
    const profit = this.profits.objective(this.profits.gains);
    this.offer(approach, kernel.nearBest([profit], -Infinity, NEAR_OPTIMAL.guessMargin * this.slack));
  }

  private newtonStep(support: Restriction, ray: ProfitRay, shift: Shift): Lots | undefined {
    const objective = ray.objectiveAt(shift);
    const mustBeat = cutoffFor(objective, this.lineAhead(NEAR_OPTIMAL.leadToImprove));
    return support.nearBest([objective], mustBeat, NEAR_OPTIMAL.margin * this.slack * objective.scale);
  }

  /** Any portfolio that leads by more than the slack, or the proof that there is none, unless that takes over `steps`. */
  private rivalAhead(problem: Problem, objective: ScaledProfit, work: Work, steps: number): Lots | "proven" | "open" {
    const mustBeat = cutoffFor(objective, this.lineAhead(1));
    const kernel = new Restriction(problem, (i) => this.inKernel[i], work);
    const isSmall = kernel.size < NEAR_OPTIMAL.kernelShare * problem.prices.length;
    const near = isSmall ? kernel.anyAbove([objective], mustBeat, NEAR_OPTIMAL.kernelSteps) : undefined;
    if (near) return near;
    const outcome = solveWithin(problem, { work, maximise: [objective], mustBeat, firstFound: true }, steps);
    return "lots" in outcome ? outcome.lots : outcome.status === "infeasible" ? "proven" : "open";
  }

  /** The greatest lead is convex in the move, so a proof at one point holds all the way to it, and has more to spare. */
  private provePartWay(problem: Problem, approach: Approach, end: number, work: Work, steps: number): void {
    const isSafe = (at: number) =>
      at < Infinity && this.rivalAhead(problem, approach.ray.objectiveAt(shiftOf(at)), work, steps) === "proven";
    approach.safe = NEAR_OPTIMAL.partWay.map((share) => share * end).find(isSafe);
  }

  /**
   * The first portfolio that a proof meets may be barely ahead, and under trading rules or a CVaR the Newton steps add
   * little to it. Then a search for the best rival moves the end much further.
   */
  private bestRival(problem: Problem, objective: ScaledProfit, work: Work, steps: number): Lots | undefined {
    const mustBeat = cutoffFor(objective, this.lineAhead(NEAR_OPTIMAL.leadAtEnd + NEAR_OPTIMAL.margin / 2));
    const margin = NEAR_OPTIMAL.margin * this.slack * objective.scale;
    const gap = margin > 0 ? Math.min(RESTRICTED.searchGap, margin / Math.abs(mustBeat)) : RESTRICTED.searchGap;
    const outcome = solveWithin(problem, { work, maximise: [objective], mustBeat, gap }, steps);
    return "lots" in outcome ? outcome.lots : undefined;
  }

  /** `offer`, for lots whose securities then join the kernel. */
  private adopt(approach: Approach, lots: Lots | undefined): boolean {
    if (!lots || !this.offer(approach, lots)) return false;
    // A security that the move itself forces in says nothing about what other rivals will use.
    lots.forEach((count, i) => (this.inKernel[i] ||= count > 0 && approach.bounds.fewest[i] === 0));
    return true;
  }

  /** Says whether the lots cross earlier than any before them. */
  private offer(approach: Approach, lots: Lots | undefined): boolean {
    const crossing = lots && approach.ray.crossing(this.profits.lineOf(lots), this.lineAhead(NEAR_OPTIMAL.leadAtEnd));
    if (!crossing || (approach.first && !isClearlyLess(crossing.at, approach.first.at))) return false;
    approach.first = crossing;
    return true;
  }

  private lineAhead(share: number): ProfitLine {
    return { lots: this.holding.lots, offset: this.holding.offset + share * this.slack };
  }
}

/** The lots that end a stretch lead by 90% of the slack where none leads by all of it, so they can begin the next. */
export class TolerantBreakpoints extends BreakpointSearch {
  constructor(
    profits: Profits,
    direction: Float64Array,
    private readonly searchFor: (holding: ProfitLine) => ToleranceSearch,
    work: Work,
  ) {
    super(profits, direction, work);
  }

  override endOf(holding: ProfitLine | undefined, start: number, stop: number): End {
    if (!holding) return super.endOf(holding, start, stop);
    const search = this.searchFor(holding);
    const last = this.lastFor(holding, stop);
    const approach: Approach = { ray: this.ray, bounds: search.bounds };
    try {
      search.prove(approach, last, this.work);
    } finally {
      this.safe = approach.safe ?? 0;
      this.latestEnd = Math.max(start, Math.min(last.at, approach.first?.at ?? Infinity));
    }
    const successor = approach.first && approach.first.at < last.at ? approach.first.rival : undefined;
    return { at: this.latestEnd, open: false, successor };
  }
}
