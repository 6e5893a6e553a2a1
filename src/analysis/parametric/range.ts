// STABILITY: how far all future prices can move together. RANGES shares its choice of lots and its spans.
import { capitalOf } from "../../model/money";
import type { Lots, Problem } from "../../model/problem";
import type { Work } from "../../model/work";
import type { Analysis, ProvenSpan } from "../../results/analysis";
import { valueIfFeasible } from "../../solver/feasibility";
import { finishes, giveUp, withinEffort } from "../effort";
import { type ProfitLine, Profits } from "../profitLines";
import { SHARING } from "../settings";
import { solveExactly, solveWithin } from "../subsolve";
import { BreakpointSearch } from "./breakpointSearch";
import { ProfitRay, shiftOf, type Sign, SIGNS } from "./profitRay";
import { type Approach, ToleranceSearch } from "./toleranceSearch";

export interface RangeRequest {
  readonly work: Work;
  /** The share of capital by which the lots may earn less than the best. Only for a goal of most profit. */
  readonly tolerance?: number;
  /** With a tolerance, lots to analyse in place of the best. They are passed over unless they are within it. */
  readonly lots?: Lots;
}

/** How far the prices may move one way. */
export interface Extent {
  readonly proven: number;
  readonly open: boolean;
  /** Set while the end is undecided: it lies no further out than this. */
  readonly atMost?: number;
}

/** The tolerance in money. */
export const slackOf = (problem: Problem, { tolerance = 0 }: RangeRequest) => tolerance * capitalOf(problem);

function isWithinTolerance(problem: Problem, lots: Lots, request: RangeRequest): boolean {
  const { work } = request;
  const profit = valueIfFeasible(problem, { work }, lots);
  if (profit === undefined) return false;
  return !solveExactly(problem, { work, mustBeat: profit + slackOf(problem, request), firstFound: true });
}

/** The optimal lots, or with a tolerance the best that are proven to be within it. Undefined if there are none. */
export function lotsToAnalyse(problem: Problem, request: RangeRequest): Lots | undefined {
  const { work, lots } = request;
  const slack = slackOf(problem, request);
  if (slack === 0) return solveExactly(problem, { work });
  if (lots && isWithinTolerance(problem, lots, request)) return lots;
  const outcome = solveWithin(problem, { work }, SHARING.lots * work.remaining);
  if (outcome.status === "infeasible") return undefined;
  if (outcome.status === "unknown") return giveUp();
  const isClose = outcome.status === "optimal" || outcome.bound - outcome.value <= slack;
  return isClose || isWithinTolerance(problem, outcome.lots, request) ? outcome.lots : giveUp();
}

/** `place` turns a signed move into the value that is shown. */
export function spanOf(down: Extent, up: Extent, place: (move: number) => number): ProvenSpan {
  const span = { from: place(0 - down.proven), to: place(up.proven), fromOpen: down.open, toOpen: up.open };
  if (down.atMost === undefined && up.atMost === undefined) return span;
  const from = down.atMost === undefined ? undefined : place(0 - down.atMost);
  return { ...span, undecided: { from, to: up.atMost === undefined ? undefined : place(up.atMost) } };
}

export const isDecided = ({ undecided }: ProvenSpan, sign: Sign) => undecided?.[sign < 0 ? "from" : "to"] === undefined;

/** A span with the ends that an earlier search has decided. */
export function withDecidedEnds(span: ProvenSpan, earlier: ProvenSpan | undefined): ProvenSpan {
  if (!earlier) return span;
  const [lower, upper] = SIGNS.map((sign) => (isDecided(earlier, sign) ? earlier : span));
  const merged = { from: lower.from, to: upper.to, fromOpen: lower.fromOpen, toOpen: upper.toOpen };
  if (isDecided(lower, -1) && isDecided(upper, 1)) return merged;
  return { ...merged, undecided: { from: lower.undecided?.from, to: upper.undecided?.to } };
}

interface StableRange {
  readonly lots: Lots;
  readonly range: ProvenSpan;
}

function exactExtent(profits: Profits, holding: ProfitLine, direction: Float64Array, work: Work): Extent {
  const search = new BreakpointSearch(profits, direction, work);
  const end = withinEffort(() => search.endOf(holding, 0, Infinity));
  return "at" in end ? { proven: end.at, open: end.open } : { proven: 0, open: false, atMost: search.latestEnd };
}

function tolerantExtent(ray: ProfitRay, holding: ProfitLine, search: ToleranceSearch, work: Work): Extent {
  const { floor } = ray.profits;
  const last = (floor && ray.crossing(floor, holding)) ?? shiftOf(Infinity);
  const approach: Approach = { ray, bounds: search.bounds };
  const isProven = finishes(() => search.prove(approach, last, work));
  const end = Math.max(0, Math.min(last.at, approach.first?.at ?? Infinity));
  return isProven ? { proven: end, open: false } : { proven: approach.safe ?? 0, open: false, atMost: end };
}

/**
 * The optimal lots, and the values of ε for which they stay optimal, or within the tolerance, as future prices move by
 * ε × direction. What `earlier` has decided is not sought again.
 */
export function stableRange(
  problem: Problem,
  direction: Float64Array,
  request: RangeRequest & { readonly earlier?: StableRange },
): Analysis<StableRange> {
  const { work, earlier } = request;
  return withinEffort(() => {
    work.note({ done: 0, total: 3 });
    const lots = earlier?.lots ?? lotsToAnalyse(problem, request);
    if (!lots) return { status: "infeasible", problem };
    const profits = new Profits(problem);
    const holding = profits.lineOf(lots);
    const slack = slackOf(problem, request);
    const tolerant = slack > 0 ? new ToleranceSearch(profits, holding, slack) : undefined;
    const [down, up] = SIGNS.map((sign, side): Extent => {
      work.note({ done: 1 + side });
      if (earlier && isDecided(earlier.range, sign)) return { proven: 0, open: false };
      const moves = direction.map((move) => sign * move);
      if (!tolerant) return exactExtent(profits, holding, moves, work);
      return tolerantExtent(new ProfitRay(profits, moves), holding, tolerant, work);
    });
    const range = spanOf(down, up, (move) => move);
    return { status: "complete", lots, range: withDecidedEnds(range, earlier?.range) };
  });
}
