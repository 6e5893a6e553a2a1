// Finds the blocks that stand beside a history and have nothing to do with its dates, such as statistics or settings.
import { isBlank } from "../cells/cell";
import type { Cell } from "../cells/grid";
import { dateWordOf } from "../headers/historyFields";
import { saysStatistic } from "../headers/rowLabels";
import { type Block, holdsNumber } from "../ranges/block";
import { mostly, runsOf } from "../ranges/contents";
import { isLabel, looksLikeDates } from "./dateColumns";

/** In heights of the history: a row or two of weights or results, from a late listing that stands apart. */
const SHORT = 0.2;
/** How many cells of a column show what it is. */
const SAMPLE = 40;

/** The columns of each such block, from its first to one past its last. `top` is the history's first row of figures. */
export function sideBlocksOf({ input: { grid }, filledHeight, filledWidth }: Block, top: number): [number, number][] {
  const counts = new Int32Array(filledWidth);
  const samples = Array.from({ length: filledWidth }, (): Cell[] => []);
  for (let row = top; row < filledHeight; row++) {
    for (let column = 0; column < filledWidth; column++) {
      const cell = grid[row][column];
      if (!isBlank(cell) && counts[column]++ < SAMPLE) samples[column].push(cell);
    }
  }
  const tallest = (from: number, to: number) => counts.subarray(from, to).reduce((a, b) => Math.max(a, b), 0);
  const height = tallest(0, filledWidth);
  const labelsFigures = (column: number) =>
    mostly(samples[column], isLabel) &&
    new Set(samples[column]).size > samples[column].length / 2 &&
    samples[column + 1]?.some(holdsNumber);
  const isDated = (column: number) =>
    dateWordOf(grid[top - 1]?.[column]) || (counts[column] > 2 && looksLikeDates(samples[column], 3));
  const bands = runsOf(filledWidth, (column) => counts[column] > 0 || !isBlank(grid[top - 1]?.[column]));
  return bands.flatMap(([from, to]): [number, number][] => {
    const columns = Array.from({ length: to - from }, (_, i) => from + i);
    const own = tallest(from, to);
    const isApart = bands.length > 1 && own > 0 && !columns.some(isDated);
    if (
      isApart &&
      (own <= SHORT * height || (labelsFigures(from) && (own < height || mostly(samples[from], saysStatistic))))
    )
      return [[from, to]];
    const isStatistics = (column: number) =>
      column > from + 1 &&
      labelsFigures(column) &&
      mostly(samples[column], saysStatistic) &&
      tallest(column, to) < height;
    const start = columns.find((column) => counts[column] < height && isStatistics(column));
    return start === undefined ? [] : [[start, to]];
  });
}
