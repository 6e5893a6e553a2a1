// Where each number and label of a model stands in the user's cells, so that the report's formulas can follow it.
import type { ParameterName } from "../../contract/declarations";
import { areaOf } from "../../document/sheetModel";
import { CallInputs } from "../../input/call/inputs";
import { withJoinedTables } from "../../input/call/joins";
import { cellText, errorCode, labelKey, plainValue } from "../../input/cells/cell";
import { type Cell, type Grid, type Input, widthOf } from "../../input/cells/grid";
import { isSingle, saysAny } from "../../input/cells/values";
import { securityRows } from "../../input/ranges/block";
import { groupings } from "../../input/ranges/groups";
import { headerLength, isHeading, type Line, lineOf, spotOn } from "../../input/ranges/line";
import { readLabels, readPerSecurity } from "../../input/ranges/perSecurity";
import { alignLabels, alignNumbers } from "../../input/ranges/securities";
import { PortError } from "../../model/errors";
import type { Threshold } from "../../model/limits/rule";
import { dot, sumOf } from "../../model/money";
import type { Exposure } from "../../model/problem";
import { literal } from "../../workbook/formulaText";
import { cellWithin, isEmpty, referenceTo } from "../../workbook/geometry";
import type { ExportedPortfolio } from "../exported";

/** Part of a formula, for the security at this index. */
export type PerSecurity = (security: number) => string;

/** Stands for no cap in a formula. */
export const UNCAPPED = 1e30;

export const constant = (value: number): string => literal(Math.min(value, UNCAPPED));

const near = (left: number, right: number): boolean => Math.abs(left - right) <= 1e-12 * Math.abs(right);

/** A Stocks or Geography cell. It shows a text, but a formula that compares it with one gives an error. */
export const isLinked = (cell: Cell): boolean =>
  typeof cell === "object" && typeof plainValue(cell) === "string" && !errorCode(cell);

/** A table that was joined by name has its own order, and may not list the security at all. */
const spotAt = (line: Line, position: number): { row?: number; column?: number } | undefined =>
  line.input.spots ? line.input.spots[position] : spotOn(line, position);

/** Expressions that fetch a model's numbers from the user's own cells. What has no cell is written as a number. */
export class InputCells {
  constructor(readonly portfolio: ExportedPortfolio) {}

  has(name: ParameterName): boolean {
    return this.portfolio.used.includes(name);
  }

  cell(name: string, row = 0, column = 0): { reference: string; value: unknown } | undefined {
    const { model, grids } = this.portfolio.inputs;
    const area = areaOf(model.inputs[name]);
    const value = grids[name]?.[row]?.[column];
    if (!area || row < 0 || column < 0 || isLinked(value)) return undefined;
    return { reference: referenceTo(cellWithin(area, row, column)), value: plainValue(value) };
  }

  /** The number in one cell of an input, which Lotwise read as `value`. A cell that holds another is not used. */
  single(name: string, value: number, { row, column }: { row?: number; column?: number } = {}): string {
    const cell = this.cell(name, row, column);
    if (!cell) return constant(value);
    const { reference } = cell;
    const inPercent = this.portfolio.inputs.tableReading.reread?.[name]?.percent;
    const divisor = inPercent ? "/100" : "";
    if (isEmpty(cell.value)) return value === 0 ? `N(${reference})${divisor}` : constant(value);
    if (typeof cell.value !== "number") {
      // Excel reads "1 234,50 ₽" as a number only in some locales, so the text as it stands now is spelled out.
      return `IF(${reference}=${literal(String(cell.value))},${constant(value)},VALUE(${reference})${divisor})`;
    }
    if (near(inPercent ? cell.value / 100 : cell.value, value)) return reference + divisor;
    return near(cell.value, value) ? reference : constant(value);
  }

  /** `otherwise` is for an input that was estimated, or left to its default. */
  each(name: ParameterName, otherwise: ArrayLike<number> = []): PerSecurity {
    const { ranges, layout, inputs } = this.portfolio;
    const input = this.has(name) && inputs.model.inputs[name]?.kind !== "history" && ranges.get(name);
    // A word, such as "equal" for the weights, stands for values that were worked out.
    const isWord = input && isSingle(input) && isHeading(input.grid[0][0]);
    if (!input || isWord) return (i) => constant(otherwise[i] ?? 0);
    const values = readPerSecurity(input, layout, { any: true });
    if (isSingle(input)) return (i) => this.single(name, values[i]);
    const line = lineOf(input);
    const start = alignNumbers(input, line.cells, layout);
    return (i) => {
      const spot = spotAt(line, start + i);
      return spot ? this.single(name, values[i], spot) : constant(values[i]);
    };
  }
}

/** In rows of a label, perhaps a least value and a greatest; or in one cell for all. */
export function limitCell(cells: InputCells, name: "group_limits" | "exposure_limits", limit: Threshold): string {
  const input = cells.portfolio.ranges.need(name);
  if (isSingle(input)) return cells.single(name, limit.value);
  const row = input.grid.findIndex(([label]) => cellText(label) === limit.subject);
  const column = limit.side === "least" ? 1 : Math.min(2, widthOf(input.grid) - 1);
  return cells.single(name, limit.value, { row, column });
}

/** One column of a block with a row for each security, which beside prices that run across may lie on its side. */
function blockColumn(cells: InputCells, name: "exposures" | "uses", column: (left: number) => number) {
  const input = cells.portfolio.ranges.need(name);
  const { block, top, left } = securityRows(input, cells.portfolio.layout);
  return (i: number, value: number) => {
    const [along, across] = [top + i, column(left)];
    return cells.single(
      name,
      value,
      block.input === input ? { row: along, column: across } : { row: across, column: along },
    );
  };
}

export function exposureCells(cells: InputCells, { column, values }: Exposure): PerSecurity {
  const at = blockColumn(cells, "exposures", () => column);
  return (i) => at(i, values[i]);
}

/** The capacity of one of the problem's resources, and what a lot uses. The problem lacks those without a cap. */
export function resourceCells(cells: InputCells, index: number): { capacity: string; formula: PerSecurity } {
  const { ranges, layout, problem } = cells.portfolio;
  const { capacity, perLot, name } = (problem.resources ?? [])[index];
  const [capacities, uses] = [ranges.need("capacities"), ranges.need("uses")];
  const isOneLine = uses.grid.length === 1 && layout.priceLine.cells.length > 1;
  const perLotAt = (position: (left: number) => number): PerSecurity => {
    if (isOneLine) return cells.each("uses");
    const at = blockColumn(cells, "uses", position);
    return (i) => at(i, perLot[i]);
  };
  if (capacities.grid.length > 1 && widthOf(capacities.grid) > 1) {
    // Named capacities are matched by name to the headers of the uses.
    const isNamed = (cell: unknown) => cellText(cell as string).toLowerCase() === name.toLowerCase();
    const [row, column] = [
      capacities.grid.findIndex(([label]) => isNamed(label)),
      capacities.grid[0].findIndex(isNamed),
    ];
    const header = uses.grid.map((line) => line.findIndex(isNamed)).find((found) => found >= 0);
    const spot = row >= 0 && widthOf(capacities.grid) === 2 ? { row, column: 1 } : { row: 1, column };
    return {
      capacity: cells.single("capacities", capacity, spot),
      formula: perLotAt((left) => header ?? left + index),
    };
  }
  const line = lineOf(capacities);
  const start = headerLength(line.cells);
  const position = line.cells.flatMap((cell, at) => (at < start || saysAny(cell) ? [] : [at]))[index];
  return {
    capacity: cells.single("capacities", capacity, spotOn(line, position)),
    formula: perLotAt((left) => left + position - start),
  };
}

const numbersOf = (cells: readonly unknown[]) => cells.map((cell) => (typeof cell === "number" ? cell : 0));

/** The mean of each security's scenario prices. It is a formula only where working that out gives the solver's figure. */
export function expectedPrice({ portfolio }: InputCells): PerSecurity {
  const { ranges, inputs, layout, problem } = portfolio;
  const { block, top, left } = securityRows(ranges.need("future_prices"), layout);
  const count = block.filledWidth - left;
  const [outcomes, chances] = ["future_prices", "probabilities"].map((name) => areaOf(inputs.model.inputs[name]));
  const { grid } = ranges.need("probabilities");
  const down = grid[0].length === 1;
  const column = down ? 0 : grid[0].length - count;
  const rowOf = (i: number) => grid.length - (down ? count : grid.length > 2 ? block.height - top - i : 1);
  return (i) => {
    const [fixed, row] = [constant(problem.futurePrices[i]), rowOf(i)];
    if (!outcomes || row < 0 || column < 0) return fixed;
    const weights = numbersOf(down ? grid.slice(row).map(([cell]) => cell) : grid[row].slice(column));
    const total = sumOf(weights);
    const prices = numbersOf(block.input.grid[top + i].slice(left, left + count));
    if (!near(dot(prices, weights) / total, problem.futurePrices[i])) return fixed;
    const size = down ? { rows: count } : { columns: count };
    const odds = chances ? referenceTo({ ...cellWithin(chances, row, column), ...size }) : `{${weights.join(",")}}`;
    const own = referenceTo({ ...cellWithin(outcomes, top + i, left), columns: count });
    return `SUMPRODUCT(${own},${down && chances ? `TRANSPOSE(${odds})` : odds})/SUM(${odds})`;
  };
}

interface Grouping {
  readonly labels: readonly string[];
  readonly formula: PerSecurity;
  /** For the security whose place in the list, from 1, a formula works out. Absent if the labels have no cells. */
  readonly atPlace?: (place: string) => string;
}

/** Labels that differ only in case or spacing are one group, which is spelled as in its limit, or as it first is. */
function groupingOf(cells: InputCells, input: Input): Grouping {
  const { layout, problem, inputs } = cells.portfolio;
  const spellings = new Map(problem.groups?.map(({ label }) => [labelKey(label), label]));
  const labels = readLabels(input, layout).map((text) => {
    if (!spellings.has(labelKey(text))) spellings.set(labelKey(text), text);
    return spellings.get(labelKey(text)) ?? text;
  });
  const line = lineOf(input);
  const start = isSingle(input) ? 0 : alignLabels(line, layout);
  const spotOf = (i: number): [number, number] => {
    const { row = 0, column = 0 } = spotAt(line, isSingle(input) ? 0 : start + i) ?? { row: -1 };
    return input.spots ? [row, column] : [row + (input.origin?.row ?? 0), column + (input.origin?.column ?? 0)];
  };
  const formula = (i: number) => {
    const cell = cells.cell("groups", ...spotOf(i));
    if (!cell) return literal(labels[i]);
    const [own, now] = [`${cell.reference}&""`, String(cell.value ?? "")];
    return now === labels[i] ? own : `IF(${own}=${literal(now)},${literal(labels[i])},${own})`;
  };
  const area = areaOf(inputs.model.inputs.groups);
  const [first, second] = [spotOf(0), spotOf(1)];
  const indices = (place: string) => first.map((at, k) => (at === second[k] ? at + 1 : `${place}+${at}`)).join(",");
  return {
    labels,
    formula,
    atPlace: area && !input.spots ? (place) => `INDEX(${referenceTo(area)},${indices(place)})&""` : undefined,
  };
}

export const groupHeader = (column: number): string => (column === 0 ? "Group" : `Group ${column + 1}`);

function joinedGroups(ranges: CallInputs, grid: Grid): Input | undefined {
  const lists = (["prices", "names"] as const).flatMap((name) => ranges.get(name) ?? []);
  const typed = new Map([...lists, { name: "groups", argument: 0, grid }].map((input) => [input.name, input]));
  return withJoinedTables(new CallInputs(ranges.declaration, typed)).get("groups");
}

/** Groups are shown even where no limit uses them. Nobody has checked them then, so any that do not fit are left out. */
export function groupCells(cells: InputCells): Grouping[] {
  const { ranges, inputs, layout } = cells.portfolio;
  const [limited, grid] = [ranges.get("groups"), inputs.grids.groups];
  try {
    const input = limited ?? (grid && joinedGroups(ranges, grid));
    // Only the cells of the first column of a joined table are known.
    const known = (line: Input, k: number) => (k > 0 && line.spots ? { ...line, spots: [] } : line);
    return input ? groupings(input, layout).map((line, k) => groupingOf(cells, known(line, k))) : [];
  } catch (error) {
    if (limited || !(error instanceof PortError)) throw error;
    return [];
  }
}
