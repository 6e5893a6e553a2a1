// Remembers what an area holds, so that a write that fails can be undone.
import { errorCode, plainValue } from "../input/cells/cell";
import type { Cell, Grid } from "../input/cells/grid";
import type { Area, Content, Workbook } from "./workbook";
import { cellWithin, gridOf, isEmpty } from "./geometry";
import { callsPort } from "./formulaText";

/** What to write for a cell to show this value again. An error cannot be written as a value. */
export function constantOf(cell: Cell): Content {
  const code = errorCode(cell);
  if (code && typeof cell !== "string") return { formula: `=${code}` };
  const value = plainValue(cell);
  return typeof value === "number" || typeof value === "string" || typeof value === "boolean" ? value : "";
}

export interface Snapshot {
  readonly area: Area;
  readonly values: Grid;
  readonly formulas: readonly (readonly (string | null)[])[];
  /** Of PORT formulas only: a native formula's spill shows as soon as the formula is back. */
  readonly spills: readonly Area[];
}

export async function takeSnapshot(workbook: Workbook, area: Area): Promise<Snapshot> {
  const [values, formulas] = await Promise.all([workbook.read(area), workbook.readFormulas(area)]);
  const calls = formulas.flatMap((row, down) =>
    row.flatMap((formula, across) => (formula && callsPort(formula) ? cellWithin(area, down, across) : [])),
  );
  const spills = await Promise.all(calls.map((cell) => workbook.spillOf(cell)));
  return { area, values, formulas, spills: spills.filter((spill) => spill !== null) };
}

/** What the user put in each cell: its formula, else its value, and nothing where a PORT formula spills. */
export function entered({ area, values, formulas, spills }: Snapshot): Content[][] {
  const spilled = (row: number, column: number) =>
    spills.some((s) => row >= s.row && row < s.row + s.rows && column >= s.column && column < s.column + s.columns);
  return gridOf(area, (row, column) => {
    const formula = formulas[row][column];
    if (formula) return { formula };
    return spilled(area.row + row, area.column + column) ? "" : constantOf(values[row][column]);
  });
}

export function filledCells({ area, values, formulas }: Snapshot): number {
  return gridOf(area, (row, column) => formulas[row][column] !== null || !isEmpty(values[row][column]))
    .flat()
    .filter(Boolean).length;
}

/** Undoes a write that failed partway. False if the workbook would not take that either. */
export async function putBack(workbook: Workbook, before: Snapshot): Promise<boolean> {
  const { area, formulas } = before;
  const wanted = entered(before);
  try {
    if (JSON.stringify(entered(await takeSnapshot(workbook, area))) === JSON.stringify(wanted)) return true;
    await workbook.write(
      area,
      gridOf(area, (row, column) => (formulas[row][column] ? wanted[row][column] : "")),
    );
    // A value written where a formula has just spilled would block the spill.
    const shown = await workbook.read(area);
    const missing = (row: number, column: number) => !formulas[row][column] && isEmpty(shown[row][column]);
    await workbook.write(
      area,
      gridOf(area, (row, column) => (missing(row, column) && wanted[row][column] !== "" ? wanted[row][column] : null)),
    );
    return true;
  } catch {
    return false;
  }
}
