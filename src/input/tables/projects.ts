// Recognises a list of projects, and finds what its rows and columns are. It never throws: call/projects.ts reads it.
import { cellText, isBlank } from "../cells/cell";
import { type Cell, type Grid, widthOf } from "../cells/grid";
import { figureOf, placeOfFigure } from "../headers/figures";
import { matchHeader } from "../headers/roles";
import { mentionsTotal, saysTotal } from "../headers/rowLabels";
import { anyWord, BRACKETS, keyOf, vocabulary } from "../headers/vocabulary";
import { holdsNumber } from "../ranges/block";
import { filledLength, isHeading } from "../ranges/line";
import { openingRows } from "./columns";
import type { LeftRow } from "./rows";

const rowKind = vocabulary({
  budget:
    "budget, budgets, available, budget available, available budget, total budget, total available, funds available, " +
    "budget limit, limit, limits, capacity, capacities, at most, verfügbar, бюджет, лимит",
  chance: "probability, probabilities, chance, chances, likelihood, wahrscheinlichkeit, вероятность",
});

export const ruleKind = vocabulary({
  requires: "requires, needs, depends on, dependencies, prerequisite, prerequisites, voraussetzung, требует",
  excludes: "excludes, not with, conflicts with, incompatible with, mutually exclusive with, schließt aus, исключает",
  mandatory: "mandatory, must, must do, must have, compulsory, committed, pflicht, обязательный",
});

const PROJECT = anyWord("projects?|projekte?|projets?|proyectos?|проекты?|initiatives?|proposals?");
const TICKER = anyWord("ticker|symbol|isin|cusip|wkn|тикер");
const GAIN = anyWord("npv|profit|kapitalwert|gewinn|чпс|прибыль");
const PAYOFF = anyWord("pay-?offs?|payout");
const SCENARIO = anyWord(
  "scenario|case|if|low|high|mid|base|best|worst|good|bad|weak|strong|boom|bust|slump|recession|normal|likely|" +
    "optimistic|pessimistic|upside|downside",
);
const PERIOD = /(?:\b|fy)(?:19|20)\d\d\b|(?:^|\P{L})(?:year|yr|y|fy|q|period|jahr|год) ?\d+/iu;
const SPENDING = /^(?:costs?|spend(?:ing)?|outlays?|capex|investment|budget|kosten|затраты)?(?: ?in)?$/i;

/** "2027" or "Cost year 2", but not "Staff 2027". */
const headsSpending = (header: string) =>
  PERIOD.test(header) &&
  SPENDING.test(
    header
      .replace(PERIOD, " ")
      .replace(BRACKETS, " ")
      .replace(/[^\p{L} ]/gu, "")
      .trim(),
  );

/** Places are those of the grid, and -1 stands for none. */
export interface ProjectLayout {
  readonly headerRow: number;
  readonly headers: readonly string[];
  /** The rows that hold a project. */
  readonly rows: readonly number[];
  /** Other rows with something in them, apart from the next two. */
  readonly leftRows: readonly LeftRow[];
  readonly budgetRow: number;
  readonly chanceRow: number;
  readonly name: number;
  readonly cost: number;
  /** What is spent in each year. Without a column of costs, these add up to the cost. */
  readonly years: readonly number[];
  /** What each project brings, where one column says so. */
  readonly payoff: number;
  readonly scenarios: readonly number[];
  /** Whether what it brings is beyond its cost. */
  readonly isGain: boolean;
  readonly rules: Readonly<Record<"requires" | "excludes" | "mandatory", number>>;
}

const placesWhere = <Item>(items: readonly Item[], test: (item: Item, place: number) => boolean) =>
  items.flatMap((item, place) => (test(item, place) ? place : []));

/** A price, a ticker or a quantity beside a cost and a profit is a broker's statement. */
const listsSecurities = (header: string) =>
  matchHeader(header)?.role === "prices" || TICKER.test(header) || figureOf(header) === "quantity";

function headsProjects(headers: readonly string[]): boolean {
  const has = (pattern: RegExp) => headers.some((header) => pattern.test(header));
  const hasCost = placeOfFigure(headers, "cost") >= 0 || headers.some(headsSpending);
  const hasPayoff = has(GAIN) || has(PAYOFF) || placeOfFigure(headers, "profit") >= 0;
  const signs = [has(PROJECT), hasCost, hasPayoff].filter(Boolean).length;
  return signs >= 2 && filledLength(headers) > 1 && !headers.some(listsSecurities);
}

/** The column that says "Project", or else any of names, or else the first with words in it. */
function nameColumn(headers: readonly string[], first: readonly Cell[]): number {
  const named = placesWhere(headers, (header) => matchHeader(header)?.role === "names" || PROJECT.test(header));
  const worded = placesWhere(first, (cell, k) => isHeading(cell) && !ruleKind(headers[k]));
  return named.find((k) => worded.includes(k)) ?? named.find((k) => !figureOf(headers[k])) ?? worded[0] ?? -1;
}

/** The list ends at its total, or at the budgets or the chances below it. */
function sortRows(grid: Grid, headerRow: number, name: number, rules: readonly number[]) {
  const mentioned = grid.flatMap((cells) => rules.flatMap((k) => cellText(cells[k]).split(/[,;]/)));
  const inRules = new Set(mentioned.map(keyOf).filter(Boolean));
  const [rows, leftRows]: [number[], LeftRow[]] = [[], []];
  const special = { budget: -1, chance: -1 };
  let hasEnded = false;
  for (let row = headerRow + 1; row < grid.length; row++) {
    const cells = grid[row];
    if (filledLength(cells) === 0) continue;
    const label = cellText(isBlank(cells[name]) ? cells.find(isHeading) : cells[name]);
    const kind = rowKind(label.replace(BRACKETS, " "))?.kind;
    const hasFigures = cells.some((cell, k) => k !== name && holdsNumber(cell));
    // A name alone is a heading, but a step that costs and brings nothing may still be part of a rule.
    const isInRule = inRules.has(keyOf(label)) || rules.some((k) => !isBlank(cells[k]));
    if (kind && hasFigures && special[kind] < 0) {
      special[kind] = row;
      hasEnded ||= rows.length > 0;
    } else if (!hasFigures && !isInRule) leftRows.push({ row, label, kind: "remark", couldBeSecurity: false });
    else if (hasEnded) leftRows.push({ row, label, kind: "below total", couldBeSecurity: !mentionsTotal(label) });
    else if (saysTotal(label)) leftRows.push({ row, label, kind: "total", couldBeSecurity: false });
    else if (isSumOf(grid, row, rows, label)) leftRows.push({ row, label, kind: "total", couldBeSecurity: true });
    else rows.push(row);
  }
  return { rows, leftRows, budgetRow: special.budget, chanceRow: special.chance };
}

/** "Total rebuild" is a project, and "Total north" is not: only its figures tell. A sum may also have no label. */
function isSumOf(grid: Grid, row: number, above: readonly number[], label: string): boolean {
  if (label && !mentionsTotal(label)) return false;
  const figures = placesWhere(grid[row], (cell) => typeof cell === "number" && cell !== 0);
  const left = figures.map((k) => Number(grid[row][k]));
  // A subtotal is that of the last few rows.
  return [...above].reverse().some((other, count) => {
    figures.forEach((k, i) => (left[i] -= Number(grid[other][k]) || 0));
    return (count > 0 || !!label) && left.length > 0 && left.every((rest) => Math.abs(rest) < 1e-6);
  });
}

export function projectLayout(grid: Grid): ProjectLayout | undefined {
  const headersAt = (row: number) => Array.from({ length: widthOf(grid) }, (_, k) => cellText(grid[row][k]));
  const headerRow = openingRows(grid, 0).find((row) => filledLength(grid[row]) > 1 && headsProjects(headersAt(row)));
  if (headerRow === undefined) return undefined;
  const headers = headersAt(headerRow);
  const name = nameColumn(headers, grid.slice(headerRow + 1).find((cells) => cells.some(holdsNumber)) ?? []);
  const ruleAt = (kind: string) => headers.findIndex((header) => ruleKind(header)?.kind === kind);
  const rules = { requires: ruleAt("requires"), excludes: ruleAt("excludes"), mandatory: ruleAt("mandatory") };
  const sorted = sortRows(grid, headerRow, name, [rules.requires, rules.excludes]);
  if (sorted.rows.length === 0) return undefined;

  const weighted = placesWhere(grid[sorted.chanceRow] ?? [], (cell, k) => k !== name && holdsNumber(cell));
  const worded = placesWhere(headers, (header) => SCENARIO.test(header) && (GAIN.test(header) || PAYOFF.test(header)));
  const scenarios = weighted.length > 0 ? weighted : worded.length > 1 ? worded : [];
  const years = placesWhere(headers, (header, k) => headsSpending(header) && !scenarios.includes(k));
  const others = headers.map((header, k) => (years.includes(k) || scenarios.includes(k) ? "" : header));
  const loose = placesWhere(others, (header) => GAIN.test(header) || PAYOFF.test(header));
  const sure = [placeOfFigure(others, "profit"), placeOfFigure(others, "payoff")].find((place) => place >= 0);
  const payoff = sure ?? (loose.length === 1 && scenarios.length === 0 ? loose[0] : -1);
  const telling = [...scenarios, payoff].map((k) => headers[k] ?? "").find((it) => GAIN.test(it) || PAYOFF.test(it));
  const totalCost = others.findIndex((header) => /^(?:total|project|initial) (?:cost|investment)/i.test(header));
  return {
    headerRow,
    headers,
    ...sorted,
    name,
    cost: totalCost >= 0 ? totalCost : placeOfFigure(others, "cost"),
    years,
    payoff,
    scenarios,
    isGain: !PAYOFF.test(telling ?? ""),
    rules,
  };
}

/** Whether the table itself limits what is spent: under its costs or, failing that, in every year. */
export function hasOwnBudget(grid: Grid, { budgetRow, cost, years }: ProjectLayout): boolean {
  const isSet = (k: number) => holdsNumber(grid[budgetRow]?.[k]);
  return isSet(cost) || (years.length > 0 && years.every(isSet));
}
