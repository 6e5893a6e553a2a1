// The functions that move the future prices along a direction.
import { stabilityPath } from "../analysis/parametric/path";
import { priceRanges } from "../analysis/parametric/priceRanges";
import { type RangeRequest, stableRange } from "../analysis/parametric/range";
import { plainValue } from "../input/cells/cell";
import { fault } from "../input/cells/fault";
import { isSingle } from "../input/cells/values";
import { readGivenLots } from "../input/problem/holdings";
import { readPerSecurity } from "../input/ranges/perSecurity";
import { NO_LIMIT, tidyRatio } from "../model/decimals";
import { goalRule } from "../model/goals";
import { option, phrase } from "../model/message";
import { SHARE } from "../model/parameter";
import type { Lots } from "../model/problem";
import type { Piece, ProvenSpan, Span } from "../results/analysis";
import type { PathPiece, PathResult, RangesResult, StabilityResult } from "../results/byFunction";
import { shownFigures } from "../results/shownFigures";
import { shownLots, wholeLotsOf } from "../results/shownLots";
import { completed } from "./failures";
import { readRowLimit, securityList, type SolveTask } from "./task";

function shownSpan({ from, to, fromOpen, toOpen }: Span): Span {
  return { from: tidyRatio(from), to: tidyRatio(to), fromOpen, toOpen };
}

function readDirection({ inputs, securities, problem }: SolveTask): Float64Array {
  const input = inputs.get("direction");
  const cell = plainValue(input?.grid[0]?.[0]);
  const isWord = input && isSingle(input) && typeof cell === "string" && /^\s*\p{L}/u.test(cell);
  if (input && !isWord) return readPerSecurity(input, securities);
  return inputs.choice("direction") === "relative" ? problem.futurePrices : Float64Array.from(securities.used, Number);
}

function shownRange(range: ProvenSpan): ProvenSpan {
  if (!range.undecided) return shownSpan(range);
  const { from, to } = range.undecided;
  return { ...shownSpan(range), undecided: { from: from && tidyRatio(from), to: to && tidyRatio(to) } };
}

function readRangeRequest(task: SolveTask): RangeRequest {
  const { inputs, problem, securities } = task;
  const tolerance = inputs.number("tolerance", SHARE);
  const { figure, label } = goalRule(problem);
  if (tolerance > 0 && figure !== "profit") {
    const words = `it is a loss of profit, but this model seeks ${label}; leave it out, or seek the most profit.`;
    throw fault(inputs.need("tolerance"), words);
  }
  const lots = inputs.isTyped("lots") ? readGivenLots(inputs, securities, problem) : undefined;
  return { work: task.newWork(), tolerance, lots };
}

const withWholeLots = <Shown extends { lots: Lots }>(shown: Shown) => ({ ...shown, lots: wholeLotsOf(shown.lots) });

function analysed(task: SolveTask, lots: Lots, { tolerance = 0 }: RangeRequest) {
  return { securities: securityList(task), lots: shownLots(task.problem, lots), tolerance };
}

export function stability(task: SolveTask, earlier?: StabilityResult): StabilityResult {
  const request = { ...readRangeRequest(task), earlier: earlier && withWholeLots(earlier) };
  const { lots, range } = completed(task, stableRange(task.problem, readDirection(task), request));
  return { ...analysed(task, lots, request), range: shownRange(range) };
}

export function ranges(task: SolveTask, earlier?: RangesResult): RangesResult {
  const request = { ...readRangeRequest(task), earlier: earlier && withWholeLots(earlier) };
  const { lots, ranges: spans } = completed(task, priceRanges(task.problem, request));
  return { ...analysed(task, lots, request), futurePrices: task.problem.futurePrices, ranges: spans.map(shownRange) };
}

function shownPiece({ problem }: SolveTask, piece: Piece): PathPiece {
  if (!piece.holding) return shownSpan(piece);
  const { lots, slope } = piece.holding;
  const { profit, cost } = shownFigures(problem, lots);
  return { ...shownSpan(piece), holding: { lots: shownLots(problem, lots), profit, slope: tidyRatio(slope), cost } };
}

function readPathEnds({ inputs }: SolveTask): { from?: number; to?: number } {
  // A shown end of ±1E+30 may be typed back as a bound.
  const [from, to] = (["from", "to"] as const).map((name) => {
    const end = inputs.optionalNumber(name);
    return end !== undefined && end * (name === "from" ? -1 : 1) >= NO_LIMIT ? undefined : end;
  });
  if (from !== undefined && to !== undefined && from > to) {
    throw fault(inputs.need("from"), phrase`found ${from}, which is above ${option("to")} (${to}); swap them.`);
  }
  return { from, to };
}

export function path(task: SolveTask, earlier?: PathResult): PathResult {
  const known = earlier && {
    origin: earlier.origin,
    pieces: earlier.pieces.map((piece) => ({ ...piece, holding: piece.holding && withWholeLots(piece.holding) })),
  };
  const request = { ...readPathEnds(task), work: task.newWork(), limit: readRowLimit(task), earlier: known };
  const { pieces, origin, cutBelow, cutAbove, cut } = completed(
    task,
    stabilityPath(task.problem, readDirection(task), request),
  );
  const shown = pieces.map((piece) => shownPiece(task, piece));
  return { securities: securityList(task), pieces: shown, origin, cutBelow, cutAbove, cut };
}
