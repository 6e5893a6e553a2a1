// FRONTIER: the most profit at each of several levels of risk, spread evenly from the least risk to the most profit.
import { figuresOf } from "../model/figures";
import { allowance } from "../model/money";
import { type Outcome, relativeGap } from "../model/outcome";
import type { Lots, Problem } from "../model/problem";
import type { Work } from "../model/work";
import type { Analysis } from "../results/analysis";
import { leastRisk } from "../solver/diagnosis/threshold";
import { finishes, giveUp, withinEffort } from "./effort";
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
  private isStrict: boolean;
  private readonly gap: number;

  constructor(
    private readonly problem: Problem,
    private readonly work: Work,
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
  solveAt(level: number, steps: number, starts: readonly Lots[]): LevelResult {
    const below = this.points.filter((point) => point.risk <= level).pop();
    if (below && below.bestUpTo >= level) return { status: "proven" };
    const limited = { ...this.problem, maxRisk: level < Infinity ? level : undefined };
    const outcome = this.solveClosely(limited, steps, below ? [below.lots, ...starts] : starts);
    if (outcome.status === "infeasible") return outcome;
    if (outcome.status === "unknown") return { status: "unproven" };
    if (outcome.status === "feasible" && !isWithinGap(outcome, this.gap))
      return { status: "unproven", best: { lots: outcome.lots, gap: relativeGap(outcome.value, outcome.bound) } };
    if (below && outcome.value <= below.profit) Object.assign(below, { bestUpTo: level, missed: true });
    else this.add(this.leastRiskyTie(outcome.lots), level);
    return { status: "proven" };
  }

  /** The least risky lots that were found within `steps`, if any, and whether they are proven closely enough. */
  leastRisk(steps: number): { lots: Lots; risk: number; isProven: boolean } | undefined {
    const { problem, work } = this;
    if (problem.riskBasis !== "budget") {
      const least = leastRisk(problem, work.inner(steps));
      return typeof least === "string" ? undefined : { lots: least.lots, risk: least.value, isProven: least.proven };
    }
    const unlimited: Problem = { ...problem, goal: { kind: "risk" }, maxRisk: undefined };
    // Every level follows from this one, so it is sought exactly whatever gap was asked for.
    const exact = solveWithin(unlimited, { work }, this.exactSteps);
    const request = { work, gap: this.gap, starts: "lots" in exact ? [exact.lots] : [] };
    const outcome = isWithinGap(exact, this.gap) ? exact : solveWithin(unlimited, request, steps);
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

  private get exactSteps(): number {
    return FRONTIER.exactShare * this.work.limit;
  }

  /** Solves to the gap asked for while that is affordable, and otherwise to the wider one. */
  private solveClosely(problem: Problem, steps: number, starts: readonly Lots[]): Outcome {
    const { work, gap } = this;
    if (!this.isStrict) return solveWithin(problem, { work, gap, starts }, steps);
    const outcome = solveWithin(problem, { work, gap: this.askedGap, starts }, this.exactSteps);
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
    const tie = solveWithin(lessRisky, { work, mustBeat, firstFound: true }, this.exactSteps);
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
    const { work, onPoints } = this.request;
    const result = this.search.solveAt(open.level, work.remaining / levelsLeft, open.best ? [open.best.lots] : []);
    if (result.status !== "unproven") this.open = this.open.filter((other) => other !== open);
    // The new lots are no worse than their start, so its gap holds for them too.
    else if (result.best) open.best = { ...result.best, gap: Math.min(result.best.gap, open.best?.gap ?? Infinity) };
    onPoints?.(this.search.points.map(({ lots }) => lots));
    return result;
  }

  /** Gives each level a fair share, and then the hard ones what the easy ones have left, the riskiest first. */
  attemptAll(): void {
    [...this.open].forEach((open, k, all) => this.attempt(open, all.length - k));
    for (const open of [...this.open].reverse()) this.attempt(open, 1);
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
  const search = new FrontierSearch(problem, work, earlier ? Math.max(gap, FRONTIER.gap) : gap);
  const levels = new FrontierLevels(search, request);
  for (const lots of earlier?.portfolios ?? []) search.add(lots);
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
