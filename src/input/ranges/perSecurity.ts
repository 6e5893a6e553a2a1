import type { PortError } from "../../model/errors";
import { type Message, phrase } from "../../model/message";
import { cellText, describeCell, errorCode } from "../cells/cell";
import { fault, listed, mentionOf, rounded } from "../cells/fault";
import type { Cell, Input } from "../cells/grid";
import { saysCash, saysTotal } from "../headers/rowLabels";
import { isHeading, type Line, lineOf, spotOn } from "./line";
import { hasPercentSign, numeralOf } from "../cells/numerals";
import { alignLabels, alignNumbers, areCosts, type Securities, securityFault, spokenName } from "./securities";
import {
  checkNumber,
  isNothing,
  isSingle,
  lazyEvidence,
  type NumberRule,
  parseNumber,
  plainNumberTest,
  readNumber,
  readText,
} from "../cells/values";

export interface PerSecurityRule extends NumberRule {
  /** A number in a row without a price shows that the row is in use, and so that its price is missing. */
  readonly needsPrice?: boolean;
}

function missingPrice(input: Input, cell: Cell, securities: Securities, index: number): PortError {
  const { priceLine, start } = securities;
  return fault(
    priceLine.input,
    phrase`found a blank or 0; a price is needed, as ${mentionOf(input)} has ${describeCell(cell)} for this security.`,
    spotOn(priceLine, start + index, securities.nameAt(index)),
  );
}

/** Throws if a row without a price has a number among `cells`, which begin at `start`. */
export function checkPadding(input: Input, cells: readonly Cell[], start: number, securities: Securities): void {
  for (let i = 0; start + i < cells.length; i++) {
    const cell = cells[start + i];
    if (securities.used[i] || isNothing(cell) || !numeralOf(cell)) continue;
    // Cash has a weight and no price, and so may the total.
    const name = securities.nameAt(i);
    if (!saysCash(name) && !saysTotal(name)) throw missingPrice(input, cell, securities, i);
  }
}

/** A range from outside a table has no cells for the table's blank rows and subtotals, if it is as long as its list. */
function positionsIn(line: Line, securities: Securities, header: number, align: () => number): Int32Array {
  const { used, count, priceLine } = securities;
  const inList = priceLine.input.origin ? used.filter(Boolean).length : count;
  const skipsPadding = inList < count && line.cells.length - header === inList;
  const positions = new Int32Array(count);
  let next = skipsPadding ? header : align();
  for (let i = 0; i < count; i++) positions[i] = used[i] || !skipsPadding ? next++ : -1;
  return positions;
}

/** A number for each security, from a range or from one cell for all. Padding gets 0. */
export function readPerSecurity(input: Input, securities: Securities, rule: PerSecurityRule = {}): Float64Array {
  const { count, used } = securities;
  const values = new Float64Array(count);
  if (isSingle(input) && securities.priceLine.cells.length > 1) {
    const value = readNumber(input, rule);
    for (let i = 0; i < count; i++) if (used[i]) values[i] = value;
    return values;
  }
  const line = lineOf(input);
  const positions = positionsIn(line, securities, Number(isHeading(line.cells[0])), () => {
    const start = alignNumbers(input, line.cells, securities);
    if (rule.needsPrice) checkPadding(input, line.cells, start, securities);
    return start;
  });
  const evidence = lazyEvidence(() => line.cells);
  const isPlain = plainNumberTest(rule);
  for (let i = 0; i < count; i++) {
    if (!used[i]) continue;
    const cell = line.cells[positions[i]];
    const value = isPlain(cell) ? cell : checkNumber(cell, rule, evidence);
    if (typeof value === "string") {
      const isShort = rule.needsPrice && rule.least === 0 && (parseNumber(cell, evidence) ?? 0) < 0;
      const problem = isShort ? `${value} Short positions are not supported.` : value;
      throw fault(input, problem, spotOn(line, positions[i], securities.nameAt(i)));
    }
    values[i] = value;
  }
  return values;
}

/** Future, low or high prices: every security needs one. */
export function readFuturePrices(input: Input, securities: Securities): Float64Array {
  return readPerSecurity(input, securities, areCosts(securities.priceLine.input) ? {} : { above: 0, needsPrice: true });
}

/** Future prices from expected returns, to the 15 digits that typing them into cells would give. */
export function readReturnsAsPrices(input: Input, securities: Securities): Float64Array {
  const returns = readPerSecurity(input, securities, { above: -1, needsPrice: true });
  const large = returns.filter((value) => value > 1).length;
  if (2 * large > securities.used.filter(Boolean).length && !input.grid.some((row) => row.some(hasPercentSign))) {
    const index = returns.findIndex((value) => value > 1);
    const value = returns[index];
    const problem = `found ${value}, which as a return is ${rounded(100 * value)}%. For ${value}%, enter it with its sign.`;
    throw securityFault(input, securities, index, problem);
  }
  return securities.prices.map((price, i) => Number((price * (1 + returns[i])).toPrecision(15)));
}

/** A label for each security, from a range or from one cell for all; "" for a blank and for padding. */
export function readLabels(input: Input, securities: Securities): string[] {
  if (isSingle(input)) {
    const label = readText(input);
    return securities.used.map((used) => (used ? label : ""));
  }
  const line = lineOf(input);
  const positions = positionsIn(line, securities, 0, () => alignLabels(line, securities));
  return securities.used.map((used, i) => {
    const cell = used ? line.cells[positions[i]] : null;
    if (!errorCode(cell)) return cellText(cell);
    const spot = spotOn(line, positions[i], securities.nameAt(i));
    throw fault(input, `found ${describeCell(cell)}; a label or a blank is needed.`, spot);
  });
}

/** A blank in a range of caps is a cap of 0, which the user may not have meant. */
export function shutOutNote(input: Input, securities: Securities, caps: Float64Array): Message | undefined {
  if (isSingle(input)) return undefined;
  const names = securities.used.flatMap((used, i) => (used && caps[i] === 0 ? [spokenName(securities, i)] : []));
  if (names.length === 0) return undefined;
  return phrase`${mentionOf(input)} is blank or 0 for ${listed(names, 20)}, so ${names.length > 1 ? "they" : "it"} cannot be held.`;
}
