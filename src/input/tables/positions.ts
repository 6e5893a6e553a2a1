// Makes one position of the rows that hold one security at one price, as an export with a row for each purchase has them.
import { sumOf } from "../../model/money";
import { cellText, isBlank, labelKey } from "../cells/cell";
import { listed, rounded } from "../cells/fault";
import { type Cell, type Input, widthOf } from "../cells/grid";
import { lazyEvidence, parseNumber } from "../cells/values";

const HOLDINGS = ["held", "held_shares"];
const WEIGHTS = ["weights", "benchmark"];

export interface Positions {
  /** Those inputs that have changed, by name. */
  readonly merged: ReadonlyMap<string, Input>;
  /** The rows that were added to an earlier one and are now blank, from the first security. */
  readonly emptied: readonly number[];
  readonly notes: readonly string[];
}

/** A column's cells as they compare: its numbers, and its other cells as they are. */
function valuesOf({ grid }: Input): Cell[] {
  const cells = grid.map(([cell]) => cell);
  const evidence = lazyEvidence(() => cells);
  return cells.map((cell) => parseNumber(cell, evidence) ?? cell);
}

/** A row without a name goes on from the row above, as under a merged cell. */
function rowsAlike(names: readonly Cell[], prices: readonly Cell[] = []): number[][] {
  const byKey = new Map<string, number[]>();
  let name = "";
  names.forEach((cell, row) => {
    const goesOn = !isBlank(prices[row]) && prices[row] === prices[row - 1];
    name = labelKey(cellText(cell)) || (goesOn ? name : "");
    const key = `${name}\n${cellText(prices[row])}`;
    if (name && !byKey.get(key)?.push(row)) byKey.set(key, [row]);
  });
  return [...byKey.values()].filter(({ length }) => length > 1);
}

const givenIn = (values: readonly Cell[], rows: readonly number[]) =>
  rows.map((row) => values[row]).filter((value) => !isBlank(value));

const areSame = (values: readonly Cell[]) => new Set(values.map((value) => labelKey(cellText(value)))).size < 2;

/** A target that is typed on every row of its position counts once, if that brings the targets closer to 100%. */
function areRepeated(weights: readonly Cell[], positions: readonly number[][]): boolean {
  const total = sumOf(weights.filter((weight) => typeof weight === "number"));
  const repeats = positions.map((rows) => givenIn(weights, rows)).filter(areSame);
  const once = total - sumOf(repeats.flatMap((own) => own.slice(1).map(Number)));
  return total > 1 && Math.abs(once - 1) < total - 1;
}

/**
 * `inputs` have a cell for each row of one table. Rows stay apart if none is held, as offers of one security do, or if
 * they differ in anything but their holdings and weights.
 */
export function onePositionEach(inputs: ReadonlyMap<string, Input>): Positions {
  const names = inputs.get("names")?.grid.map(([cell]) => cell) ?? [];
  const lines = [...inputs].filter(([, { grid }]) => grid.length === names.length && widthOf(grid) === 1);
  const holding = lines.find(([name]) => HOLDINGS.includes(name))?.[0];
  if (!holding) return { merged: new Map(), emptied: [], notes: [] };
  const values = new Map(lines.map(([name, input]) => [name, valuesOf(input)]));
  const isAdded = (name: string) => name === holding || WEIGHTS.includes(name);
  const agreeIn = (rows: number[], name: string, own: Cell[]) =>
    isAdded(name) ? givenIn(own, rows).every((value) => Number(value) > 0) : areSame(givenIn(own, rows));
  const positions = rowsAlike(names, values.get("prices")).filter(
    (rows) =>
      givenIn(values.get(holding) ?? [], rows).length > 0 &&
      [...values].every(([name, own]) => agreeIn(rows, name, own)),
  );
  const merged = (positions.length > 0 ? lines : []).map(([name, input]): [string, Input] => {
    const [own, grid] = [values.get(name) ?? [], [...input.grid]];
    const countsOnce = WEIGHTS.includes(name) && areRepeated(own, positions);
    for (const rows of positions) {
      const given = givenIn(own, rows);
      const [first, ...others] = rows;
      if (isAdded(name) && !(countsOnce && areSame(given))) grid[first] = [rounded(sumOf(given as number[]), 15)];
      else if (isBlank(own[first])) grid[first] = [given[0] ?? null];
      for (const row of others) grid[row] = [null];
    }
    return [name, { ...input, grid }];
  });
  const which = listed(positions.map(([first]) => cellText(names[first])));
  return {
    merged: new Map(merged),
    emptied: positions.flatMap((rows) => rows.slice(1)),
    notes: which ? [`The rows of ${which} are added up to one position${positions.length > 1 ? " each" : ""}.`] : [],
  };
}
