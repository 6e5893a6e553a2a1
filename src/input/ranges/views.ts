// The ranges of PORT.BLACKLITTERMAN: a market, whose weights list the securities, and a table of views on them.
import type { View } from "../../estimate/views";
import { sumOf } from "../../model/money";
import { cellText, describeCell, isBlank, labelKey } from "../cells/cell";
import { fault, listed, rounded } from "../cells/fault";
import type { Cell, Input } from "../cells/grid";
import { hasPercentSign } from "../cells/numerals";
import { checkNumber, isNothing, isOmitted, lazyEvidence, type NumberRule } from "../cells/values";
import { blockOf } from "./block";
import { filledLength, headerLength, lineOf } from "./line";
import { matrixLayout } from "./matrixLayout";
import { readSecurities, type Securities } from "./securities";

const USUAL_CONFIDENCE = 0.5;
/** A bare return of this size, 200%, is more likely 2% without its sign. */
const UNLIKELY_RETURN = 2;
const LAYOUT = "A header row of Buy, Against, Return and Confidence is needed, and then a row for each view.";

/** The securities of a market. One with a weight of 0 counts if it has a name or, without names, a variance. */
export function readMarketSecurities(weights: Input, covariance: Input, names?: Input): Securities {
  const { cells } = lineOf(weights);
  const labels = names && !isOmitted(names) ? lineOf(names).cells : undefined;
  const start = headerLength(cells);
  const block = blockOf(covariance);
  const isListed = (i: number) =>
    labels
      ? !isBlank(labels[labels.length === cells.length ? i : i - start])
      : i - start < Math.min(block.filledHeight, block.filledWidth) - Number(headerLength(covariance.grid[0]) > 0);
  // A security is one that has a price, so they stand in for a line of prices, with 1 for each.
  const marks = cells.map((cell, i) => (i < start ? "Price" : !isNothing(cell) || isListed(i) ? 1 : null));
  if (filledLength(cells) <= start) throw fault(weights, "found only blanks; a weight above 0 is needed.");
  const marked = { ...weights, grid: lineOf(weights).across ? [marks] : marks.map((mark) => [mark]) };
  const securities = readSecurities(marked, names);
  const own = securities.named ? [] : matrixLayout(block, securities).labels;
  return own.some(Boolean) ? { ...securities, names: own } : securities;
}

/** The row of each view, and the views with their returns above that of cash. */
export function readViews(
  input: Input,
  { names, used }: Securities,
  weights: Float64Array,
  riskFree: number,
): (View & { readonly row: number })[] {
  if (isOmitted(input)) return [];
  const { grid } = input;
  const columnIn = (cells: readonly Cell[], header: string) =>
    cells.findIndex((cell) => cellText(cell).toLowerCase() === header);
  const top = grid.findIndex((cells) => columnIn(cells, "buy") >= 0 && columnIn(cells, "return") >= 0);
  if (top < 0) throw fault(input, `found no columns headed Buy and Return. ${LAYOUT}`, { row: 0 });
  const headers = ["buy", "against", "return", "confidence"].map((header) => columnIn(grid[top], header));
  const [buy, against, expected, confidence] = headers;
  const evidence = lazyEvidence(() => grid.flat());
  const keys = names.map((name, i) => (used[i] ? labelKey(name) : undefined));

  function numberAt(row: number, column: number, rule: NumberRule): number {
    const value = checkNumber(grid[row][column], rule, evidence);
    if (typeof value === "string") throw fault(input, value, { row, column });
    return value;
  }

  function mixAt(row: number, column: number): Float64Array {
    const text = isBlank(grid[row][column]) ? "" : cellText(grid[row][column]);
    // A name may have a comma of its own.
    const parts = keys.includes(labelKey(text)) ? [text] : text.split(/[,;]/).filter((part) => part.trim());
    const mix = new Float64Array(names.length);
    for (const part of parts) {
      const key = labelKey(part.trim());
      const index = keys.indexOf(key);
      if (index < 0 || keys.lastIndexOf(key) !== index) {
        const cause =
          index < 0
            ? `no security has that name; they are ${listed(names.filter((_, i) => used[i]))}`
            : "two securities have that name";
        throw fault(input, `found ${describeCell(part.trim())}, but ${cause}.`, { row, column });
      }
      mix[index] = 1;
    }
    const weighted = mix.some((isIn, i) => isIn && weights[i]) ? mix.map((isIn, i) => isIn * weights[i]) : mix;
    const total = sumOf(weighted);
    return weighted.map((weight) => weight && weight / total);
  }

  return grid.flatMap((cells, row) => {
    if (row <= top || headers.every((column) => isBlank(cells[column]))) return [];
    const [long, short] = [mixAt(row, buy), mixAt(row, against)];
    if (!long.some(Boolean))
      throw fault(input, "found a blank; the name of a security is needed.", { row, column: buy });
    const value = numberAt(row, expected, {});
    if (Math.abs(value) >= UNLIKELY_RETURN && !hasPercentSign(cells[expected])) {
      const problem = `found ${value}, which as a return is ${rounded(100 * value)}%. For ${value}%, enter it with its sign.`;
      throw fault(input, problem, { row, column: expected });
    }
    return {
      row,
      mix: long.map((weight, i) => weight - short[i]),
      expected: short.some(Boolean) ? value : value - riskFree,
      confidence: numberAt(row, confidence, { least: 0, most: 1 }) || USUAL_CONFIDENCE,
    };
  });
}
