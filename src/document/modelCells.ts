import { SHEET_ROWS } from "../input/cells/address";
import type { Grid } from "../input/cells/grid";
import { contains } from "../workbook/geometry";
import { cautionsAbout } from "../workbook/survey";
import type { Area, Workbook } from "../workbook/workbook";
import { areaOf, areasIn, isTableWhole, type SheetModel } from "./sheetModel";

/** The values of all the cells that a model rests on. */
export interface ModelCells {
  /** By input: the values of its area. */
  readonly grids: Readonly<Partial<Record<string, Grid>>>;
  readonly tableGrid?: Grid;
  /** The row under the table, where the user may have typed another security. */
  readonly rowBelow?: Grid[number];
  /** Why the values may not be those that the user sees, such as rows that are filtered out. */
  readonly cautions: readonly string[];
}

const withRowBelow = (table: Area): Area => ({ ...table, rows: Math.min(table.rows + 1, SHEET_ROWS - table.row) });

/** The areas to read for a model. Its inputs cannot change unless a cell in one of them does. */
export function areasBehind(model: SheetModel): Area[] {
  const [{ table }, own] = [model, areasIn(model)];
  if (!table) return own;
  return [withRowBelow(table), ...own.filter((area) => !contains(table, area))];
}

/** Reads the areas together, and cuts the table's columns from the one read of it. */
export async function readModelCells(workbook: Workbook, model: SheetModel): Promise<ModelCells> {
  const areas = areasBehind(model);
  const { table } = model;
  const [values, cautions] = await Promise.all([
    Promise.all(areas.map((area) => workbook.read(area))),
    cautionsAbout(workbook, table ? [table, ...areas.slice(1)] : areas),
  ]);
  const valuesOf = (area: Area): Grid => {
    const index = areas.indexOf(area);
    if (index >= 0) return values[index];
    const [down, across] = [area.row - areas[0].row, area.column - areas[0].column];
    return values[0].slice(down, down + area.rows).map((row) => row.slice(across, across + area.columns));
  };
  const entries = Object.entries(model.inputs).flatMap(([name, source]) => {
    const area = areaOf(source);
    return area ? [[name, valuesOf(area)] as const] : [];
  });
  const ofTable = table && { tableGrid: values[0].slice(0, table.rows), rowBelow: values[0][table.rows] };
  // A range does not grow when a row is typed under it.
  const hasGrown = table && isTableWhole(model) && ofTable?.rowBelow?.some((cell) => typeof cell === "number");
  if (hasGrown)
    cautions.push(`Row ${table.row + table.rows + 1} is not included. To take it in, select the table again.`);
  return { grids: Object.fromEntries(entries), cautions, ...ofTable };
}
