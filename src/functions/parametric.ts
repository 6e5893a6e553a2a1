// The functions that move the future prices along a direction.
import { stabilityPath } from "../analysis/parametric/path";
import { priceRanges } from "../analysis/parametric/priceRanges";
import { type RangeRequest, seeksRatio, slackOf, stableRange } from "../analysis/parametric/range";
import { saysHistory } from "../input/call/words";
import { plainValue } from "../input/cells/cell";
import { fault } from "../input/cells/fault";
import { isSingle } from "../input/cells/values";
import { readGivenLots } from "../input/problem/holdings";
import { readPerSecurity } from "../input/ranges/perSecurity";
import { NO_LIMIT, tidy, tidyRatio } from "../model/decimals";
import { sharpeRatio } from "../model/figures";
import { goalRule } from "../model/goals";
import { option, phrase, typed } from "../model/message";
import { SHARE } from "../model/parameter";
import type { Lots } from "../model/problem";
import type { Piece, ProvenSpan, Span } from "../results/analysis";
import type { PathPiece, PathResult, RangesResult, StabilityResult, Standard } from "../results/whatIf";
import { shownFigures } from "../results/shownFigures";
import { shownLots, wholeLotsOf } from "../results/shownLots";
import { completed } from "./failures";
import { forecastErrors } from "./historyNotes";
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

function readRangeRequest(task: SolveTask, tolerance = task.inputs.number("tolerance", SHARE)): RangeRequest {
  const { inputs, problem, securities } = task;
  const { figure, label } = goalRule(problem);
  if (tolerance > 0 && figure === "risk") {
    const words = `it is a loss of profit, but this model seeks ${label}; leave it out, or seek the most profit.`;
    throw fault(inputs.need("tolerance"), words);
  }
  const lots = inputs.isTyped("lots") ? readGivenLots(inputs, securities, problem) : undefined;
  return { work: task.newWork(), tolerance, lots };
}

const withWholeLots = <Shown extends { lots: Lots }>(shown: Shown) => ({ ...shown, lots: wholeLotsOf(shown.lots) });

function standardOf({ problem }: SolveTask, request: RangeRequest): Standard {
  return { goal: problem.goal.kind, tolerance: request.tolerance ?? 0, slack: tidy(slackOf(problem, request)) };
}

function analysed(task: SolveTask, lots: Lots, request: RangeRequest) {
  return { securities: securityList(task), lots: shownLots(task.problem, lots), ...standardOf(task, request) };
}

export function stability(task: SolveTask, earlier?: StabilityResult): StabilityResult {
  const request = { ...readRangeRequest(task), earlier: earlier && withWholeLots(earlier) };
  const { lots, range } = completed(task, stableRange(task.problem, readDirection(task), request));
  return { ...analysed(task, lots, request), range: shownRange(range) };
}

/** `trust` passes on about that share of a forecast's error: exactly so among uncorrelated securities. */
function readErrors(task: SolveTask): Float64Array | undefined {
  const { inputs, securities } = task;
  const input = inputs.get("errors");
  if (input && !saysHistory(input)) return readPerSecurity(input, securities, { least: 0 });
  const errors = forecastErrors(task);
  if (input && !errors) {
    throw fault(input, phrase`a history gives these only beside ${typed("future_prices", "history")}; give a range.`);
  }
  const trust = inputs.optionalNumber("trust", SHARE) ?? 1;
  return errors?.map((error) => trust && trust * error);
}

export function ranges(task: SolveTask, earlier?: RangesResult): RangesResult {
  const request = { ...readRangeRequest(task), earlier: earlier && withWholeLots(earlier), plan: task.plan };
  const errors = readErrors(task);
  const { lots, ranges: spans } = completed(task, priceRanges(task.problem, request));
  return {
    ...analysed(task, lots, request),
    futurePrices: task.problem.futurePrices,
    ranges: spans.map(shownRange),
    errors,
    showsErrors: task.inputs.isTyped("errors"),
  };
}

function shownPiece({ problem }: SolveTask, piece: Piece): PathPiece {
  if (!piece.holding) return shownSpan(piece);
  const { lots, slope } = piece.holding;
  const { profit, cost, capital, risk = 0 } = shownFigures(problem, lots);
  const hasRatio = seeksRatio(problem) && risk > 0;
  const ratio = hasRatio
    ? { value: sharpeRatio(problem, { profit, capital, risk }), slope: slope / (risk * capital) }
    : undefined;
  return {
    ...shownSpan(piece),
    holding: { lots: shownLots(problem, lots), profit, slope: tidyRatio(slope), cost, ratio },
  };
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
  // A block of settings may hold a tolerance for STABILITY and RANGES, beside which a path has always been exact.
  const isShared = task.inputs.get("tolerance")?.origin !== undefined && !seeksRatio(task.problem);
  const request = {
    ...readPathEnds(task),
    ...readRangeRequest(task, isShared ? 0 : undefined),
    limit: readRowLimit(task),
    earlier: known,
  };
  const { pieces, origin, cutBelow, cutAbove, cut } = completed(
    task,
    stabilityPath(task.problem, readDirection(task), request),
  );
  const shown = pieces.map((piece) => shownPiece(task, piece));
  return {
    securities: securityList(task),
    ...standardOf(task, request),
    pieces: shown,
    origin,
    cutBelow,
    cutAbove,
    cut,
  };
}
