import { phrase } from "../../model/message";
import { dot, sumOf } from "../../model/money";
import { cellText, isBlank } from "../cells/cell";
import { counted, fault, mentionOf, rounded } from "../cells/fault";
import { type Input, turn } from "../cells/grid";
import { MAX_SECURITIES } from "../cells/sizeLimits";
import { checkNumber, lazyEvidence } from "../cells/values";
import { matchHeader } from "../headers/roles";
import {
  type Block,
  blockOf,
  cellReader,
  columnOf,
  holdsNumber,
  labelColumns,
  securityRows,
  tellingCells,
} from "./block";
import { filledLength, headerLength, isHeading, lineOf, spotOn } from "./line";
import { checkPadding } from "./perSecurity";
import type { Securities } from "./securities";

const PROBABILITY = { least: 0, most: 1 };
/** Lets through thirds typed as 33.3%, and no slip of a whole percent. */
export const SUM_TOLERANCE = 0.0011;

interface Scenarios {
  readonly block: Block;
  readonly top: number;
  readonly left: number;
  readonly count: number;
  readonly columns: number;
  readonly isUsed: (index: number) => boolean;
  readonly nameAt: (index: number) => string;
}

/** Scenarios may be headed by numbers, such as years. The header then shows by its corner, which is no name. */
function headsNames({ input: { grid }, filledHeight }: Block): boolean {
  const match = matchHeader(grid[0][0]);
  if (match) return match.role === "names" && match.rank < 2;
  return isBlank(grid[0][0]) && grid[0].some(holdsNumber) && columnOf(grid, 0, filledHeight).slice(1).every(isHeading);
}

function scenariosOf(input: Input, securities?: Securities): Scenarios {
  if (securities) {
    const { block, top, left, telling } = securityRows(input, securities);
    checkPadding(input, telling, top, securities);
    const { count, used, nameAt } = securities;
    return { block, top, left, count, columns: block.width - left, isUsed: (i) => used[i], nameAt };
  }
  const block = blockOf(input);
  const left = labelColumns(block);
  const telling = tellingCells(block, left);
  const header = headerLength(telling) || Number(left > 0 && headsNames(block));
  const top = header < block.filledHeight ? header : 0;
  const count = (block.height > MAX_SECURITIES ? block.filledHeight : block.height) - top;
  if (block.filledHeight === 0) throw fault(input, "found only blanks; a row of prices for each security is needed.");
  if (count > MAX_SECURITIES) throw fault(input, `found ${count} rows; at most ${MAX_SECURITIES} can be read.`);
  const nameAt = (i: number) => (left > 0 ? cellText(input.grid[top + i][0]) : "");
  return { block, top, left, count, columns: block.width - left, isUsed: (i) => !isBlank(telling[top + i]), nameAt };
}

function checkCount(input: Input, given: number, filled: number, { block, left, columns }: Scenarios): void {
  const scenarios = Math.max(0, block.filledWidth - left);
  if (given >= scenarios && filled <= columns) return;
  const found = counted(given < scenarios ? given : filled, "probability", "probabilities");
  const needed = phrase`${mentionOf(block.input)} has ${counted(scenarios, "scenario")}, a column each`;
  throw fault(input, phrase`found ${found}, but ${needed}. Each scenario needs one probability.`);
}

function checkSum(input: Input, values: number[], at?: { row: number; security: string }): number[] {
  const sum = sumOf(values);
  if (Math.abs(sum - 1) <= SUM_TOLERANCE) return values;
  throw fault(input, `they add up to ${rounded(sum)}; a total of 1 (100%) is needed.`, at);
}

function sharedProbabilities(input: Input, scenarios: Scenarios): number[] {
  const line = lineOf(input);
  const header = headerLength(line.cells);
  const besideLabels = line.cells.length === scenarios.block.width && isBlank(line.cells[0]) ? scenarios.left : 0;
  const start = line.cells.length === scenarios.columns ? 0 : header || besideLabels;
  const cells = line.cells.slice(start, filledLength(line.cells));
  checkCount(input, line.cells.length - start, cells.length, scenarios);
  const evidence = lazyEvidence(() => cells);
  const values = cells.map((cell, k) => {
    const value = checkNumber(cell, PROBABILITY, evidence);
    if (typeof value === "string") throw fault(input, value, spotOn(line, start + k));
    return value;
  });
  return checkSum(input, values);
}

function probabilitiesOf(input: Input, scenarios: Scenarios): (index: number) => number[] {
  const block = blockOf(input);
  if (block.height === 1 || block.width === 1) {
    const eachCertain = scenarios.columns === 1 && block.height === scenarios.block.height;
    const shared = eachCertain ? undefined : sharedProbabilities(input, scenarios);
    if (shared) return () => shared;
  }
  const left = labelColumns(block);
  const top = block.height === scenarios.block.height ? scenarios.top : headerLength(tellingCells(block, left));
  const [rows, needed] = [block.height - top, scenarios.block.filledHeight - scenarios.top];
  if (rows !== 1 && (rows < needed || block.filledHeight - top > scenarios.count)) {
    throw fault(input, `found ${counted(rows, "row")}; one row for all, or one for each of ${needed}, is needed.`);
  }
  checkCount(input, block.width - left, block.filledWidth - left, scenarios);
  const read = cellReader(block);
  return (index) => {
    const [row, security] = rows === 1 ? [top, ""] : [top + index, scenarios.nameAt(index)];
    const values = Array.from({ length: block.filledWidth - left }, (_, k) =>
      read(row, left + k, PROBABILITY, security),
    );
    return checkSum(input, values, { row, security });
  };
}

/** One security's price in each scenario. A blank cannot be told from 0, so one that can happen needs a price above it. */
function outcomesReader({ block, top, left, nameAt }: Scenarios): (index: number, chances: number[]) => number[] {
  const read = cellReader(block);
  return (index, chances) =>
    chances.map((chance, k) => read(top + index, left + k, chance > 0 ? { above: 0 } : { least: 0 }, nameAt(index)));
}

const alongside = (probabilities: Input, { block }: Scenarios) =>
  block.input.turned ? turn(probabilities) : probabilities;

/** The weighted mean, cut to the 15 digits of a cell so that it solves as the same price typed in would. */
function expectedPrice(prices: readonly number[], probabilities: readonly number[]): number {
  const total = sumOf(probabilities);
  return Number((dot(prices, probabilities) / total).toPrecision(15));
}

/** The probability-weighted price of each row of scenarios; 0 for padding. */
export function readExpectedPrices(prices: Input, probabilities: Input, securities?: Securities): Float64Array {
  const scenarios = scenariosOf(prices, securities);
  const chancesAt = probabilitiesOf(alongside(probabilities, scenarios), scenarios);
  const outcomesAt = outcomesReader(scenarios);
  return new Float64Array(scenarios.count).map((_, i) => {
    if (!scenarios.isUsed(i)) return 0;
    const chances = chancesAt(i);
    return expectedPrice(outcomesAt(i, chances), chances);
  });
}

/** Scenarios that happen to all securities at once: each one's prices, none for padding, and chances that add up to 1. */
export function readScenarioPrices(
  prices: Input,
  probabilities: Input,
  securities: Securities,
): { prices: number[][]; probabilities: number[] } {
  const scenarios = scenariosOf(prices, securities);
  const chancesAt = probabilitiesOf(alongside(probabilities, scenarios), scenarios);
  const shared = chancesAt(securities.used.indexOf(true));
  const odd = securities.used.findIndex((used, i) => used && chancesAt(i).some((chance, k) => chance !== shared[k]));
  if (odd >= 0) {
    const problem = "found probabilities of its own; a CVaR needs one row of them for all the securities.";
    throw fault(alongside(probabilities, scenarios), problem, {
      row: scenarios.top + odd,
      security: securities.nameAt(odd),
    });
  }
  const outcomesAt = outcomesReader(scenarios);
  const total = sumOf(shared);
  return {
    prices: securities.used.map((used, i) => (used ? outcomesAt(i, shared) : [])),
    probabilities: shared.map((chance) => chance / total),
  };
}
