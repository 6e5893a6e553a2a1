// The best ratio of excess profit to risk in whole lots; docs/sharpe-and-cvar.md has the argument.
import { asSum } from "../../model/forms";
import { capitalOf } from "../../model/money";
import type { Outcome } from "../../model/outcome";
import { NAME, scaledSum, totalOf } from "../../model/sums";
import type { Work } from "../../model/work";
import type { SolveRequest } from "../request";
import { SEARCH_TOLERANCES } from "../tolerances";
import { BestRatio, SliceSearch } from "./slices";
import { LEAST_EXCESS, pointAt, ratioBound, type RatioPoint, type RatioProblem, tangencyPoint } from "./tangency";

/** A slice is halved after this many times the steps of the first search. */
const PATIENCE = 3;
/** Setting up a search costs about this much, however small the problem. */
const NEGLIGIBLE_STEPS = 2e5;
/** The share of the effort for each search for a first portfolio. */
const FIRST_SEARCH_SHARE = 0.1;
/** However low the effort, the tangency portfolio and a first whole one may take this long, unless one is given. */
const GRACE_STEPS = 2e9;

/** The first search of one choice of names. What it leaves open is taken up again at the end. */
const FIRST_STEPS_APART = 3e7;

interface NamesApart {
  readonly names: readonly number[];
  /** No lots of just these names beat both this ratio and the best one. */
  bound: number;
}

class RatioSearch {
  private readonly found: BestRatio;
  private bound = Infinity;
  private readonly apart: NamesApart[] = [];

  constructor(
    private readonly given: RatioProblem,
    private readonly request: SolveRequest,
  ) {
    this.found = new BestRatio(given, request.work, request);
  }

  run(): Outcome {
    const { given, found } = this;
    const { problem, form, searcher } = given;
    const { work, firstFound, mustBeat = 0, starts = [] } = this.request;
    for (const lots of starts) found.offer(lots);
    const lenient = work.atLeast(found.best ? 0 : GRACE_STEPS);
    const least = LEAST_EXCESS * capitalOf(problem);
    const richest = searcher.relax(problem, {
      work: lenient.inner(),
      aim: { kind: "linear", forms: [asSum(problem, form)] },
    });
    if (!richest || !(richest.bound > least)) return { status: "infeasible" };

    const centre = this.centreFrom(pointAt(given, richest.lots), lenient);
    if (mustBeat > 0 && this.isWithin(mustBeat)) return { status: "infeasible" };
    const first = this.findFirst(centre, least, lenient);
    if (!found.best) return first?.status === "infeasible" ? first : { status: "unknown", bound: this.bound };
    const isEnough = () => this.isWithin(found.target) || (firstFound && (found.best?.value ?? 0) > mustBeat);
    if (!isEnough()) {
      const slices = new SliceSearch(given, found, work);
      const estimate = centre.ratio >= found.best.value ? centre.ratio : this.bound;
      const allowance = PATIENCE * (lenient.steps + NEGLIGIBLE_STEPS);
      for (const end of [richest.bound, least]) slices.cover(found.best.excess, end, estimate, allowance);
      do {
        this.setNamesApart();
        this.lowerBound(Math.max(slices.bound, ...this.apart.map(({ bound }) => bound)));
      } while (!work.exhausted && !isEnough() && slices.searchNext());
      for (const part of this.apart)
        if (!isEnough() && part.bound > found.target) this.searchApart(part, work.remaining);
      this.lowerBound(Math.max(slices.bound, ...this.apart.map(({ bound }) => bound)));
    }
    const { lots, value } = found.best;
    if (value <= mustBeat)
      return this.isWithin(mustBeat) ? { status: "infeasible" } : { status: "unknown", bound: this.bound };
    return this.isWithin(value)
      ? { status: "optimal", lots, value }
      : { status: "feasible", lots, value, bound: this.bound };
  }

  /**
   * Narrow slices are needed only around the best lots, and under a cap on names each would search all the other choices
   * of names again. So the best choice is searched as a problem of its own, and the slices leave it out.
   */
  private setNamesApart(): void {
    const { found, given, request } = this;
    const names = [...(found.best?.lots.entries() ?? [])].flatMap(([i, lots]) => (lots > 0 ? [i] : []));
    const isApart = this.apart.some((part) => part.names.join() === names.join());
    if (names.length !== given.problem.maxNames || isApart || request.work.exhausted) return;
    const part = { names, bound: this.bound };
    this.apart.push(part);
    found.leftOut.push({ ...scaledSum(totalOf(NAME, names), -1), constant: names.length - 1 });
    this.searchApart(part, Math.min(FIRST_STEPS_APART, request.work.remaining / 4));
  }

  private searchApart(part: NamesApart, steps: number): void {
    const { found, given, request } = this;
    const { minLots, maxLots, oddLots } = given.problem;
    const isNamed = (i: number) => part.names.includes(i);
    const problem = {
      ...given.problem,
      maxNames: undefined,
      minLots: minLots.map((least, i) => (isNamed(i) ? Math.max(least, 1) : least)),
      maxLots: maxLots.map((most, i) => (isNamed(i) ? most : Math.min(most, oddLots?.[i] ?? 0))),
    };
    const starts = found.best ? [found.best.lots] : [];
    const outcome = maximiseRatio({ ...given, problem }, { ...request, starts, work: request.work.inner(steps) });
    if ("lots" in outcome) found.offer(outcome.lots);
    part.bound = Math.min(part.bound, "bound" in outcome ? outcome.bound : 0);
  }

  private isWithin(ratio: number): boolean {
    return this.bound <= ratio * (1 + SEARCH_TOLERANCES.OPTIMALITY);
  }

  private lowerBound(bound: number): void {
    this.bound = Math.min(this.bound, bound);
    this.request.work.note({ bound: this.bound });
  }

  /** The best point with fractional lots. Where a risk limit binds, it is the one that earns most under that limit. */
  private centreFrom(richest: RatioPoint, work: Work) {
    const { problem } = this.given;
    const start = this.found.best ? pointAt(this.given, this.found.best.lots) : richest;
    const free = start.excess > 0 ? tangencyPoint(this.given, start, work.inner()) : richest;
    const isCapped = free.deviation > (problem.maxRisk ?? Infinity) * capitalOf(problem);
    const point = isCapped ? richest : free;
    if (point.excess > 0) this.lowerBound(ratioBound(this.given, point, work.inner()));
    return { excess: point.excess, ratio: point.excess / point.deviation, isCapped };
  }

  /** The lots nearest to the centre are often the best. Failing those, any with an excess above 0 will do. */
  private findFirst({ excess, ratio, isCapped }: ReturnType<RatioSearch["centreFrom"]>, least: number, lenient: Work) {
    const { found } = this;
    const { work, firstFound } = this.request;
    const share = () => lenient.inner(Math.max(GRACE_STEPS / 4, FIRST_SEARCH_SHARE * work.remaining));
    if (!isCapped && ratio > 0 && ratio < Infinity) this.searchTangents(excess, ratio, share);
    if (found.best && !isCapped) return undefined;
    const aim = { kind: "linear", forms: [asSum(this.given.problem, this.given.form)] } as const;
    const request = { aim, maximise: aim.forms, mustBeat: least, firstFound: firstFound || !isCapped };
    const { problem, searcher } = this.given;
    const outcome = searcher.search(problem, {
      ...request,
      nonNegative: this.request.nonNegative,
      gap: this.request.gap,
      work: isCapped ? share() : lenient.inner(),
    });
    if ("lots" in outcome) found.offer(outcome.lots);
    return outcome;
  }

  /** A slice of no width, without its rows, favours lots near its own excess and ratio. Those follow the best lots. */
  private searchTangents(excess: number, ratio: number, share: () => Work): void {
    const { found } = this;
    const { firstFound } = this.request;
    const before = found.best;
    const aim = { kind: "slice", form: this.given.form, from: excess, to: excess, ratio } as const;
    const { overratedAt } = found.searchSlice(aim, { work: share(), firstFound });
    if (overratedAt === undefined || !found.best || found.best === before) return;
    this.searchTangents(found.best.excess, found.best.value, share);
  }
}

/** "infeasible" says that no portfolio keeps the limits with a ratio above 0. */
export function maximiseRatio(given: RatioProblem, request: SolveRequest): Outcome {
  return new RatioSearch(given, request).run();
}
