// STABILITY: how far all future prices can move together. RANGES shares its choice of lots and its spans.
import { objectiveOf } from "../../model/goals";
import { capitalOf } from "../../model/money";
import type { Lots, Problem } from "../../model/problem";
import type { Work } from "../../model/work";
import type { Analysis, ProvenSpan } from "../../results/analysis";
import { valueIfFeasible } from "../../solver/feasibility";
import { giveUp, withinEffort } from "../effort";
import { type ProfitLine, Profits } from "../profitLines";
import { SHARING } from "../settings";
import { solveExactly, solveWithin } from "../subsolve";
import { BreakpointSearch } from "./breakpointSearch";
import { type EndSearch, type Sign, SIGNS } from "./profitRay";
import { deviationOf, RatioSearch } from "./ratioSearch";
import { ToleranceSearch, TolerantBreakpoints } from "./toleranceSearch";

export interface RangeRequest {
  readonly work: Work;
  /** The share of capital by which the lots may earn less than the best. Not for the least risk. */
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

export const seeksRatio = (problem: Problem) => objectiveOf(problem).kind === "ratio";

/** The most that the best lots may reach, in the goal's unit, if these lots of that value are to be good enough. */
const ceilingFor = (problem: Problem, lots: Lots, value: number, slack: number) =>
  value + (seeksRatio(problem) ? slack / deviationOf(problem, lots) : slack);

function isWithinTolerance(problem: Problem, lots: Lots, slack: number, work: Work): boolean {
  const value = valueIfFeasible(problem, { work }, lots);
  if (value === undefined || (seeksRatio(problem) && !(value > 0))) return false;
  const mustBeat = ceilingFor(problem, lots, value, slack);
  return mustBeat === Infinity || !solveExactly(problem, { work, mustBeat, firstFound: true, starts: [lots] });
}

/** The optimal lots, or with a tolerance the best that are proven to be within it. Undefined if there are none. */
export function lotsToAnalyse(problem: Problem, request: RangeRequest): Lots | undefined {
  const { work, lots } = request;
  const slack = slackOf(problem, request);
  if (slack === 0) return solveExactly(problem, { work });
  if (lots && isWithinTolerance(problem, lots, slack, work)) return lots;
  const outcome = solveWithin(problem, { work }, SHARING.lots * work.remaining);
  if (outcome.status === "infeasible") return undefined;
  if (outcome.status === "unknown") return giveUp();
  const isClose =
    outcome.status === "optimal" || outcome.bound <= ceilingFor(problem, outcome.lots, outcome.value, slack);
  return isClose || isWithinTolerance(problem, outcome.lots, slack, work) ? outcome.lots : giveUp();
}

/** Makes the search that suits the goal and the slack, for any direction. */
export function endSearches(profits: Profits, slack: number): (direction: Float64Array, work: Work) => EndSearch {
  const kernel = new Set<number>();
  if (seeksRatio(profits.problem)) return (direction, work) => new RatioSearch(profits, direction, slack, kernel, work);
  if (slack === 0) return (direction, work) => new BreakpointSearch(profits, direction, work);
  // What is learnt about a holding in one direction serves in the other.
  let last: ToleranceSearch | undefined;
  const searchFor = (holding: ProfitLine) =>
    (last = last?.holding === holding ? last : new ToleranceSearch(profits, holding, slack));
  return (direction, work) => new TolerantBreakpoints(profits, direction, searchFor, work);
}

export function extentOf(search: EndSearch, holding: ProfitLine): Extent {
  const end = withinEffort(() => search.endOf(holding, 0, Infinity));
  return "at" in end
    ? { proven: end.at, open: end.open }
    : { proven: search.safe, open: false, atMost: search.latestEnd };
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
    const searchAlong = endSearches(profits, slackOf(problem, request));
    const [down, up] = SIGNS.map((sign, side): Extent => {
      work.note({ done: 1 + side });
      if (earlier && isDecided(earlier.range, sign)) return { proven: 0, open: false };
      const moves = direction.map((move) => sign * move);
      return extentOf(searchAlong(moves, work), holding);
    });
    const range = spanOf(down, up, (move) => move);
    return { status: "complete", lots, range: withDecidedEnds(range, earlier?.range) };
  });
}
