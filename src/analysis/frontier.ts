// FRONTIER: the most profit at each of several levels of risk, spread evenly from the least risk to the most profit.
import { figuresOf } from "../model/figures";
import { allowance } from "../model/money";
import { type Outcome, relativeGap } from "../model/outcome";
import type { Lots, Problem } from "../model/problem";
import type { Work } from "../model/work";
import type { Analysis } from "../results/analysis";
import type { PartsPlan } from "../results/parts";
import { leastRisk } from "../solver/diagnosis/threshold";
import type { SolveRequest } from "../solver/request";
import { finishes, giveUp, withinEffort } from "./effort";
import { Parts } from "./parts";
import { FRONTIER, TOLERANCES } from "./settings";
import { solveWithin } from "./subsolve";

interface EfficientPoint {
  readonly lots: Lots;
  readonly risk: number;
  readonly profit: number;
  /** No risk up to this level earns more. */
  bestUpTo: number;
  /** Whether the last look above this point found nothing new. */
  missed: boolean;
}

/** Lots that are not proven to earn the most at their level of risk, but fall short by no more than `gap`. */
interface BestFound {
  readonly lots: Lots;
  readonly gap: number;
}

/** What a solve at one level of risk came to: a proof, no portfolio at all, or only the best lots found. */
type LevelResult =
  { readonly status: "proven" | "infeasible" } | { readonly status: "unproven"; readonly best?: BestFound };

const justUnder = (risk: number) => risk * (1 - TOLERANCES.riskTie);

const isWithinGap = (outcome: Outcome, gap: number) =>
  outcome.status === "optimal" || (outcome.status === "feasible" && relativeGap(outcome.value, outcome.bound) <= gap);

/** The ε-constraint method: efficient portfolios in order of rising risk, found one risk limit at a time. */
class FrontierSearch {
  points: EfficientPoint[] = [];
  /** Points are proven to the gap asked for, usually 0, until one of them proves too costly. Then `gap` holds. */
  isStrict: boolean;
  private readonly gap: number;

  constructor(
    private readonly problem: Problem,
    private readonly work: Work,
    private readonly parts: Parts,
    private readonly askedGap: number,
  ) {
    this.isStrict = askedGap < FRONTIER.gap;
    this.gap = Math.max(askedGap, FRONTIER.gap);
  }

  /** Takes in lots that are known to be efficient, and to earn the most up to a level of risk. */
  add(lots: Lots, level = 0): void {
    const { risk = 0, profit } = figuresOf(this.problem, lots);
    // With a gap allowed, a new point can beat a riskier one found before it, or lose to a safer one.
    const better = this.points.filter((point) => point.risk <= risk && point.profit >= profit).pop();
    if (better) {
      Object.assign(better, { bestUpTo: Math.max(better.bestUpTo, level), missed: true });
      return;
    }
    const kept = this.points.filter((point) => point.risk < risk || point.profit > profit);
    this.points = [...kept, { lots, risk, profit, bestUpTo: Math.max(level, risk), missed: false }];
    this.points.sort((a, b) => a.risk - b.risk);
  }

  /** Adds the most profitable portfolio within a level of risk, unless it is known already or takes over `steps`. */
  solveAt(open: OpenLevel, steps: number): LevelResult {
    if (this.covers(open)) return { status: "proven" };
    return this.takeIn(open.level, this.solveClosely(this.limitedTo(open), steps, this.startsFor(open)));
  }

  /** The same for several levels side by side, to the wider gap. They share `steps` evenly. */
  solveEach(levels: readonly OpenLevel[], steps: number): LevelResult[] {
    const outcomes = this.parts.each(levels, steps, (open, work) => {
      if (this.covers(open)) return undefined;
      const request = { work, gap: this.gap, starts: this.startsFor(open), sharesGraceAmong: levels.length };
      return solveWithin(this.limitedTo(open), request, Infinity);
    });
    return levels.map((open, k) => {
      const outcome = outcomes[k];
      return outcome ? this.takeIn(open.level, outcome) : { status: this.covers(open) ? "proven" : "unproven" };
    });
  }

  /** The least risky lots that were found within `steps`, if any, and whether they are proven closely enough. */
  leastRisk(steps: number): { lots: Lots; risk: number; isProven: boolean } | undefined {
    const { problem, work } = this;
    if (problem.riskBasis !== "budget") {
      const least = this.parts.one(() => leastRisk(problem, work.inner(steps)));
      return typeof least === "string" ? undefined : { lots: least.lots, risk: least.value, isProven: least.proven };
    }
    const unlimited: Problem = { ...problem, goal: { kind: "risk" }, maxRisk: undefined };
    // Every level follows from this one, so it is sought exactly whatever gap was asked for.
    const exact = this.solve(unlimited, {}, this.exactSteps);
    const request = { gap: this.gap, starts: "lots" in exact ? [exact.lots] : [] };
    const outcome = isWithinGap(exact, this.gap) ? exact : this.solve(unlimited, request, steps);
    if (!("lots" in outcome)) return undefined;
    return { lots: outcome.lots, risk: outcome.value, isProven: isWithinGap(outcome, this.gap) };
  }

  /** A level within the widest stretch that may still hold an efficient portfolio. */
  nextLevel(): number | undefined {
    const stretches = this.points.slice(1).map((next, i) => ({ below: this.points[i], top: justUnder(next.risk) }));
    const [widest] = stretches
      .filter(({ below, top }) => below.bestUpTo < top)
      .sort((a, b) => b.top - b.below.bestUpTo - (a.top - a.below.bestUpTo));
    return widest && (widest.below.missed ? widest.top : (widest.below.bestUpTo + widest.top) / 2);
  }

  private pointBelow(level: number): EfficientPoint | undefined {
    return this.points.filter((point) => point.risk <= level).pop();
  }

  private covers({ level }: OpenLevel): boolean {
    return (this.pointBelow(level)?.bestUpTo ?? -1) >= level;
  }

  private limitedTo({ level }: OpenLevel): Problem {
    return { ...this.problem, maxRisk: level < Infinity ? level : undefined };
  }

  private startsFor({ level, best }: OpenLevel): Lots[] {
    return [this.pointBelow(level), best].flatMap((known) => (known ? [known.lots] : []));
  }

  private takeIn(level: number, outcome: Outcome): LevelResult {
    if (outcome.status === "infeasible") return outcome;
    if (outcome.status === "unknown") return { status: "unproven" };
    if (outcome.status === "feasible" && !isWithinGap(outcome, this.gap))
      return { status: "unproven", best: { lots: outcome.lots, gap: relativeGap(outcome.value, outcome.bound) } };
    const below = this.pointBelow(level);
    if (below && outcome.value <= below.profit)
      Object.assign(below, { bestUpTo: Math.max(level, below.bestUpTo), missed: true });
    else this.add(this.leastRiskyTie(outcome.lots), level);
    return { status: "proven" };
  }

  private solve(problem: Problem, request: Omit<SolveRequest, "work">, steps: number): Outcome {
    return this.parts.one(() => solveWithin(problem, { ...request, work: this.work }, steps));
  }

  private get exactSteps(): number {
    return FRONTIER.exactShare * this.work.limit;
  }

  /** Solves to the gap asked for while that is affordable, and otherwise to the wider one. */
  private solveClosely(problem: Problem, steps: number, starts: readonly Lots[]): Outcome {
    const { gap } = this;
    if (!this.isStrict) return this.solve(problem, { gap, starts }, steps);
    const outcome = this.solve(problem, { gap: this.askedGap, starts }, this.exactSteps);
    if (outcome.status === "infeasible" || isWithinGap(outcome, this.askedGap)) return outcome;
    this.isStrict = false;
    if (isWithinGap(outcome, gap)) return outcome;
    return this.solveClosely(problem, steps, "lots" in outcome ? [outcome.lots] : starts);
  }

  /** Most profit within a risk is efficient only if nothing less risky earns the same. */
  private leastRiskyTie(lots: Lots): Lots {
    const { problem, work } = this;
    const { risk = 0, profit } = figuresOf(problem, lots);
    if (risk === 0 || this.askedGap > 0 || !this.isStrict || work.exhausted) return lots;
    const margin = Math.max(allowance(profit), TOLERANCES.equality * Math.abs(profit), allowance(problem.budget));
    const lessRisky = { ...problem, maxRisk: justUnder(risk), minProfit: profit };
    const mustBeat = profit === 0 ? undefined : profit - margin;
    const tie = this.solve(lessRisky, { mustBeat, firstFound: true }, this.exactSteps);
    if (tie.status === "unknown") this.isStrict = false;
    return "lots" in tie ? this.leastRiskyTie(tie.lots) : lots;
  }
}

/** A level of risk whose point is not proven yet. Infinity stands for the most profit at any risk. */
interface OpenLevel {
  readonly level: number;
  best?: BestFound;
}

export interface Frontier {
  /** In order of rising risk. */
  readonly portfolios: readonly Lots[];
  readonly missing: readonly OpenLevel[];
}

interface FrontierRequest {
  readonly work: Work;
  readonly points: number;
  readonly gap?: number;
  readonly plan?: PartsPlan;
  /** A frontier that effort cut short, to go on from. */
  readonly earlier?: Frontier;
  /** Hears of the portfolios so far, whenever they may have changed. */
  readonly onPoints?: (portfolios: readonly Lots[]) => void;
}

class FrontierLevels {
  open: OpenLevel[] = [];

  constructor(
    private readonly search: FrontierSearch,
    private readonly request: FrontierRequest,
  ) {}

  /** Takes the level off the open ones if its point is proven within a fair share of the remaining effort. */
  attempt(open: OpenLevel, levelsLeft: number): LevelResult {
    return this.record(open, this.search.solveAt(open, this.request.work.remaining / levelsLeft));
  }

  /**
   * Exact points come one by one, as each may show that exactness costs too much. The rest share the effort evenly, and
   * what the easy ones leave goes to ever fewer of the hard ones: those that came closest to a proof.
   */
  attemptAll(): void {
    const { search, request } = this;
    for (const open of [...this.open]) if (search.isStrict) this.attempt(open, this.open.length);
    for (let stepsEach = 0; this.open.length > 0 && request.work.remaining > stepsEach;) {
      const { remaining } = request.work;
      const closest = [...this.open].sort((a, b) => Math.min(1, a.best?.gap ?? 1) - Math.min(1, b.best?.gap ?? 1));
      const levels = closest.slice(0, Math.floor(remaining / stepsEach));
      search.solveEach(levels, remaining).forEach((result, k) => this.record(levels[k], result));
      stepsEach = (FRONTIER.growth * remaining) / levels.length;
    }
  }

  private record(open: OpenLevel, result: LevelResult): LevelResult {
    if (result.status !== "unproven") this.open = this.open.filter((other) => other !== open);
    // The new lots are no worse than their start, so its gap holds for them too.
    else if (result.best) open.best = { ...result.best, gap: Math.min(result.best.gap, open.best?.gap ?? Infinity) };
    this.request.onPoints?.(this.search.points.map(({ lots }) => lots));
    return result;
  }

  /** Several levels can give one portfolio. This looks between the points until there are enough, or no more. */
  fill(): void {
    const { search, request } = this;
    while (this.open.length === 0 && search.points.length < request.points) {
      const level = search.nextLevel();
      if (level === undefined) return;
      this.open = [{ level }];
      this.attempt(this.open[0], 1);
    }
  }

  /** Opens levels evenly from the least risk up to that of the most profit. False if no portfolio fits. */
  spread(problem: Problem): boolean {
    const { search } = this;
    const { work, points: count } = this.request;
    const top: OpenLevel = { level: problem.maxRisk ?? Infinity };
    this.open = [top];
    if (this.attempt(top, FRONTIER.endShares).status === "infeasible") return false;
    if (count === 1) return true;
    const richest = search.points[0]?.lots ?? top.best?.lots ?? giveUp();
    const highest = figuresOf(problem, richest).risk ?? 0;
    const least = search.leastRisk(work.remaining / FRONTIER.endShares) ?? giveUp();
    const levels = Array.from({ length: count - 1 }, (_, k) => least.risk + ((highest - least.risk) * k) / (count - 1));
    this.open.unshift(...levels.map((level) => ({ level, best: { lots: least.lots, gap: Infinity } })));
    // Close to the least risk, the most profit is far harder to prove than the risk itself.
    if (least.isProven && this.attempt(this.open[0], count).status === "unproven")
      search.add(least.lots, this.open.shift()?.level);
    return true;
  }
}

/**
 * Up to `points` efficient portfolios, evenly spread from the least risk to the most profit; all, if there are no more.
 */
export function frontier(given: Problem, request: FrontierRequest): Analysis<Frontier> {
  const { work, earlier, gap = 0 } = request;
  const problem: Problem = { ...given, goal: { kind: "profit" } };
  const search = new FrontierSearch(
    problem,
    work,
    new Parts(work, request.plan),
    earlier ? Math.max(gap, FRONTIER.gap) : gap,
  );
  const levels = new FrontierLevels(search, request);
  for (const lots of earlier?.portfolios ?? []) search.add(lots);
  if (earlier) request.onPoints?.(earlier.portfolios);
  levels.open = earlier?.missing.map((open) => ({ ...open })) ?? [];
  const isFeasible = earlier ? true : withinEffort(() => levels.spread(problem));
  if (isFeasible === false) return { status: "infeasible", problem: given };
  if (isFeasible !== true) return isFeasible;
  finishes(() => {
    levels.attemptAll();
    levels.fill();
  });
  if (search.points.length === 0) return { status: "unproven" };
  const portfolios = search.points.map(({ lots }) => lots);
  return { status: "complete", portfolios, missing: levels.open };
}
