// Weights of securities: targets, a benchmark, a market or shares of the risk.
import { sumOf } from "../../model/money";
import { cellText } from "../cells/cell";
import { fault, rounded } from "../cells/fault";
import { type Cell, type Input, lastOf } from "../cells/grid";
import { hasPercentSign } from "../cells/numerals";
import { isSingle, lazyEvidence, parseNumber } from "../cells/values";
import { known, roughNumbers } from "./contents";
import { isHeading } from "./line";
import { readPerSecurity } from "./perSecurity";
import type { Securities } from "./securities";

/** An optimiser leaves weights such as -3E-10 where it means 0. */
const RESIDUE = 1e-6;

export const saysPercent = (header: string): boolean => /[%％]|percent|\bpct\b|prozent|процент/i.test(header);

/** What bare numbers are shares of, if they add up to a whole: 1 or 100. A last cell may be their total. */
export function wholeOf(cells: readonly Cell[]): 1 | 100 | undefined {
  const values = known(roughNumbers(cells));
  const sums = [sumOf(values), ...(values.length > 2 ? [sumOf(values.slice(0, -1))] : [])];
  const addsUpTo = (whole: number) =>
    Math.abs(sums[0] / whole - 1) <= 0.011 || (lastOf(values) === whole && Math.abs(sums[1] / whole - 1) <= 0.011);
  return ([1, 100] as const).find(addsUpTo);
}

/**
 * Weights as shares of 1. Bare numbers are in percent if they add up to 100 or, under a header that says so, to more
 * than shares could. `others` are weights that count in the sum without being in the range, as that of cash does.
 */
export function weightsAsShares(input: Input, header: string, others: readonly Cell[] = []): Input {
  const cells = [...others, ...input.grid.flat()];
  const evidence = lazyEvidence(() => cells);
  const bare = known(roughNumbers(cells.filter((cell) => !hasPercentSign(cell))));
  const inPercent = wholeOf(cells) === 100 || (saysPercent(header) && wholeOf(cells) !== 1 && sumOf(bare) > 1.5);
  const asShare = (cell: Cell) => {
    const value = parseNumber(cell, evidence);
    if (!value) return cell;
    if (value < 0 && value > -RESIDUE) return 0;
    return inPercent && !hasPercentSign(cell) ? rounded(value / 100, 15) : cell;
  };
  return { ...input, grid: input.grid.map((row) => row.map(asShare)) };
}

const saysEqual = (input: Input): boolean => isSingle(input) && cellText(input.grid[0]?.[0]).toLowerCase() === "equal";

/** In the same proportions, adding up to `total`. All 0 stays so. */
export function scaledTo(total: number, weights: Float64Array): Float64Array {
  const sum = sumOf(weights);
  return weights.map((weight) => weight && (weight * total) / sum);
}

/** Amounts of any size, such as market values, as shares of their sum. Left out, they are equal. */
export function readProportions(input: Input | undefined, securities: Securities): Float64Array {
  if (!input || saysEqual(input)) return scaledTo(1, Float64Array.from(securities.used, Number));
  const amounts = readPerSecurity(input, securities, { least: 0, needsPrice: true });
  if (!amounts.some(Boolean)) throw fault(input, "found only blanks; a number above 0 is needed.");
  return scaledTo(1, amounts);
}

/** Target or benchmark weights, as shares of 1, in percent or as the word "equal". */
export function readWeights(input: Input, securities: Securities): Float64Array {
  if (saysEqual(input)) return readProportions(input, securities);
  const header = cellText(input.grid.flat().find(isHeading));
  const shares = isSingle(input) ? input : weightsAsShares(input, header);
  return readPerSecurity(shares, securities, { least: 0, most: 1, needsPrice: true });
}
