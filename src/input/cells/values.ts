import type { NumberRange } from "../../model/parameter";
import { cellText, describeCell, errorCode, isBlank, plainValue } from "./cell";
import { counted, fault, type Spot } from "./fault";
import { type Cell, type Input, widthOf } from "./grid";
import { decimalMarkOf, type Evidence, numeralOf, settle } from "./numerals";
import { LARGEST_NUMBER, SMALLEST_POSITIVE } from "./sizeLimits";

export interface NumberRule extends NumberRange {
  /** The word "any" is allowed, and read as Infinity. */
  readonly any?: boolean;
}

const RESIDUE = 1e-12;

const NO_EVIDENCE = () => undefined;

export function saysAny(cell: Cell): boolean {
  return /^(any|unlimited|no limit|∞|любое|без ограничений|beliebig|unbegrenzt)$/i.test(cellText(cell));
}

/** Looks through `cells` for their decimal mark once, and only if some text turns out to need it. */
export function lazyEvidence(cells: () => Iterable<Cell>, otherwise: () => Evidence = NO_EVIDENCE): () => Evidence {
  let known: { mark: Evidence } | undefined;
  return () => (known ??= { mark: decimalMarkOf(cells()) ?? otherwise() }).mark;
}

/** A cell's number, with a blank as 0. Undefined for anything else, and for text that could mean two numbers. */
export function parseNumber(cell: Cell, evidence: () => Evidence = NO_EVIDENCE): number | undefined {
  if (typeof cell === "number") return Number.isFinite(cell) ? cell + 0 : undefined;
  if (isBlank(cell)) return 0;
  const numeral = numeralOf(cell);
  return numeral && settle(numeral, evidence);
}

/** A blank or a 0, also as text. Quicker than parsing, which most cells then do not need. */
export function isNothing(cell: Cell): boolean {
  return isBlank(cell) || (typeof cell === "string" && !/[1-9]/.test(cell) && parseNumber(cell) === 0);
}

function describeRule({ above, least, most, whole, any }: NumberRule): string {
  const bounds =
    least !== undefined && most !== undefined
      ? [`from ${least} to ${most}`]
      : [
          above !== undefined && `above ${above}`,
          least !== undefined && `of ${least} or more`,
          most !== undefined && `up to ${most}`,
        ].filter(Boolean);
  return [whole ? "a whole number" : "a number", bounds.join(" and "), any && 'or "any"'].filter(Boolean).join(" ");
}

/** A ceiling that only keeps the arithmetic exact is not worth a mention until it is passed. */
function relevant(rule: NumberRule, value = 0): NumberRule {
  return rule.most !== undefined && rule.most > 1e9 && value <= rule.most ? { ...rule, most: undefined } : rule;
}

/** A quick test for a long range: `checkNumber` gives back, as it is, any cell that passes. */
export function plainNumberTest({ above = -Infinity, least = -Infinity, most = Infinity, whole }: NumberRule) {
  const low = Math.max(least, -LARGEST_NUMBER, above === 0 ? SMALLEST_POSITIVE : -Infinity);
  const high = Math.min(most, LARGEST_NUMBER);
  return (cell: Cell): cell is number =>
    typeof cell === "number" && cell > above && cell >= low && cell <= high && cell !== 0 && (!whole || cell % 1 === 0);
}

/** The cell's number if it obeys the rule, or else what is wrong with it. */
export function checkNumber(cell: Cell, rule: NumberRule, evidence?: () => Evidence): number | string {
  let value = parseNumber(cell, evidence);
  if (value === undefined) {
    if (rule.any && (cell === Infinity || saysAny(cell))) return Infinity;
    const numeral = numeralOf(cell);
    if (!numeral) return `found ${describeCell(cell)}; ${describeRule(relevant(rule))} is needed.`;
    return `${describeCell(cell)} could mean ${numeral.point} or ${numeral.comma}. Enter it as a number, not as text.`;
  }
  // A count that a formula computed may miss its whole number by a last digit.
  if (rule.whole && Math.abs(value - Math.round(value)) < 1e-9) value = Math.round(value) + 0;
  const { above = -Infinity, least = -Infinity, most = Infinity } = rule;
  // So may any figure miss its bound, as with -1E-17 for 0.
  if (value < least && value > least - RESIDUE) value = least;
  if (value > most && value < most + RESIDUE) value = most;
  if (Math.abs(value) > LARGEST_NUMBER) return `found ${describeCell(cell)}; a number no larger than 1E+30 is needed.`;
  if (value <= above || value < least || value > most || (rule.whole && !Number.isInteger(value))) {
    const percent = most === 1 && value > 1 && value <= 100 ? ` For ${value}%, enter ${value}% with its sign.` : "";
    return `found ${describeCell(cell)}; ${describeRule(relevant(rule, value))} is needed.${percent}`;
  }
  if (above === 0 && value < SMALLEST_POSITIVE) return `found ${value}; a number of 1E-30 or more is needed.`;
  return value;
}

export function isSingle({ grid }: Input): boolean {
  return grid.length <= 1 && widthOf(grid) <= 1;
}

/** Labels that were left out: one blank cell. */
export function isOmitted(input: Input): boolean {
  return isSingle(input) && isBlank(input.grid[0]?.[0]);
}

const ONLY_CELL: Spot = { row: 0, column: 0 };

function onlyCell(input: Input, needed: string): Cell {
  if (isSingle(input)) return input.grid[0]?.[0];
  const size = `${counted(input.grid.length, "row")} by ${counted(widthOf(input.grid), "column")}`;
  throw fault(input, `found a range of ${size}; ${needed} is needed.`);
}

export function readNumber(input: Input, rule: NumberRule = {}): number {
  const value = checkNumber(onlyCell(input, "one number"), rule);
  if (typeof value === "string") throw fault(input, value, ONLY_CELL);
  return value;
}

export function readText(input: Input): string {
  const cell = plainValue(onlyCell(input, "one cell of text"));
  const text = cellText(cell);
  if (errorCode(cell) || (!text && !isBlank(cell))) {
    throw fault(input, `found ${describeCell(cell)}; text is needed.`, ONLY_CELL);
  }
  return text;
}
