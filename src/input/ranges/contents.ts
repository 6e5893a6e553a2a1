// What a column's values show it to be, whatever its header says and in any language.
import { cellText, labelKey, saysNoData } from "../cells/cell";
import type { Cell } from "../cells/grid";
import { numeralOf } from "../cells/numerals";
import { isNothing, lazyEvidence, parseNumber } from "../cells/values";

/** A blank, a 0, or a cell that says that there is no value. */
export const isGap = (cell: Cell): boolean =>
  typeof cell === "number" ? cell === 0 : isNothing(cell) || saysNoData(cell);

const MAGNITUDES: Record<string, number> = { k: 1e3, m: 1e6, b: 1e9, 万: 1e4, 亿: 1e8 };
const ABBREVIATED = /^([\d.,]+) ?([kmb万亿])$/i;

/** "4.2M", as sites write the shares traded. */
export const isAbbreviated = (cell: Cell): boolean => typeof cell === "string" && ABBREVIATED.test(cellText(cell));

/** The likeliest number for each cell, and NaN where it has none. Fit to judge a column by, never to compute with. */
export function roughNumbers(cells: readonly Cell[]): number[] {
  const evidence = lazyEvidence(() => cells);
  return cells.map((cell) => {
    if (isGap(cell)) return NaN;
    const [, digits, unit] = (typeof cell === "string" && ABBREVIATED.exec(cellText(cell))) || [];
    const figure = unit ? digits : cell;
    const value = parseNumber(figure, evidence) ?? numeralOf(figure)?.point ?? NaN;
    return unit ? Math.round(value * MAGNITUDES[unit.toLowerCase()]) : value;
  });
}

export const known = (values: readonly number[]): number[] => values.filter((value) => !Number.isNaN(value));

/** NaN for no values, so that every comparison with it fails. */
export function median(values: readonly number[]): number {
  const sorted = Float64Array.from(known(values)).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Whether more than half of the items pass. */
export const mostly = <Item>(items: readonly Item[], test: (item: Item) => unknown): boolean =>
  2 * items.filter((item) => test(item)).length > items.length;

/** How many times the larger of two positive numbers holds the smaller. */
export const factorBetween = (a: number, b: number): number => Math.max(a / b, b / a);

/** By how much a value usually differs from the one before: 0.01 for a daily price, 0.3 for the shares traded. */
export function usualMove(values: readonly number[]): number {
  const sizes = values.filter((value) => value > 0);
  return median(sizes.slice(1).map((value, i) => factorBetween(value, sizes[i]) - 1));
}

/** How far the shares traded usually move in a step, from how far a price does. */
export const VOLUME_MOVE = 0.15;
/** In moves of the prices beside it: a volume, from one more security in a wild market. */
export const TIMES_PRICE_MOVE = 5;

/** Whether figures above 0 move far more than prices do, and than those beside them. */
export const jumpsAbout = (values: readonly number[], priceMove: number): boolean =>
  known(values).length > 3 &&
  known(values).every((value) => value > 0) &&
  usualMove(values) > Math.max(VOLUME_MOVE, TIMES_PRICE_MOVE * priceMove);

/** 1, 2, 3 and so on, up or down, from any start. */
export function countsRows(values: readonly number[]): boolean {
  const counts = known(values);
  const step = counts[1] - counts[0];
  return Math.abs(step) === 1 && counts.every((value, i) => Number.isInteger(value) && value === counts[0] + i * step);
}

/** Values on both sides of 0, and not merely one slip of sign among prices. */
export function changesSign(values: readonly number[]): boolean {
  const present = known(values);
  const falls = present.filter((value) => value < 0).length;
  return falls > 0 && ((falls > 1 && 10 * falls >= present.length) || median(present.map(Math.abs)) < 10);
}

/** Remembers what each text gave, for the columns of a long table, which repeat a few texts many times. */
export function oncePerText<Result>(work: (cell: Cell) => Result): (cell: Cell) => Result {
  const results = new Map<string, Result>();
  return (cell) => {
    if (typeof cell !== "string") return work(cell);
    if (!results.has(cell)) results.set(cell, work(cell));
    return results.get(cell) as Result;
  };
}

/** The items that share a label, in the order in which the labels first come. */
export function groupedBy<Item>(items: readonly Item[], keyOf: (item: Item, i: number) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  items.forEach((item, i) => {
    const key = labelKey(keyOf(item, i));
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  });
  return [...groups.values()];
}

/** The runs of neighbouring positions that pass, each from its first to one past its last. */
export function runsOf(length: number, test: (position: number) => boolean): [number, number][] {
  const runs: [number, number][] = [];
  for (let at = 0; at < length; at++) {
    if (!test(at)) continue;
    const last = runs[runs.length - 1];
    if (last?.[1] === at) last[1]++;
    else runs.push([at, at + 1]);
  }
  return runs;
}
