import type { ResultGrid } from "../input/cells/grid";
import { bounded, NO_LIMIT, tidyRatio } from "../model/decimals";
import type { ProvenSpan, Span } from "../results/analysis";
import { type Noise, noiseOf } from "../results/noise";
import type { PathPiece, PathResult, RangesResult, StabilityResult } from "../results/whatIf";
import { besidePrices, rectangular, securityHeaders, undecidedCell } from "./layout";

const endsOf = ({ from, to }: Span) => [bounded(from), bounded(to)];

function rangeRow({ from, to, undecided }: ProvenSpan): ResultGrid[number] {
  return [
    undecided?.from === undefined ? bounded(from) : undecidedCell(undecided.from, from),
    undecided?.to === undefined ? bounded(to) : undecidedCell(to, undecided.to),
  ];
}

export const stabilityGrid = ({ range }: StabilityResult): ResultGrid => [rangeRow(range)];

function noiseCells({ error, room, atMost, isUndecided, verdict }: Noise): ResultGrid[number] {
  const shown = tidyRatio(room);
  return [
    bounded(tidyRatio(error)),
    isUndecided ? undecidedCell(shown, tidyRatio(atMost)) : bounded(shown),
    verdict ?? "",
  ];
}

export function rangesGrid(result: RangesResult): ResultGrid {
  const noise = result.showsErrors ? noiseOf(result) : undefined;
  const rows = result.ranges.map((range, i) => [...rangeRow(range), ...(noise ? noiseCells(noise[i]) : [])]);
  return besidePrices(result.securities, rows, [-NO_LIMIT, NO_LIMIT, ...(noise ? [0, NO_LIMIT, ""] : [])]);
}

function pieceRow(piece: PathPiece): ResultGrid[number] {
  if (!piece.holding) return [...endsOf(piece), "Infeasible"];
  const { profit, slope, cost, lots } = piece.holding;
  return [...endsOf(piece), profit, slope, cost, ...lots];
}

function cutRows({ pieces, cutBelow, cutAbove, cut }: PathResult): ResultGrid {
  if (!cut) return [];
  const sides = [cutBelow && "before the first", cutAbove && "after the last"].filter(Boolean).join(" and ");
  const reason = cut === "limit" ? "more pieces lie" : "effort ran out, so the path is not known";
  return [[`Cut at ${pieces.length} rows: ${reason} ${sides}. Raise ${cut}, or set from and to.`]];
}

export function pathGrid(path: PathResult): ResultGrid {
  const header = ["From", "To", "Profit", "Slope", "Cost", ...securityHeaders(path.securities)];
  return rectangular([header, ...path.pieces.map(pieceRow), ...cutRows(path)]);
}
