// The pane's model of a list of projects, and of a table of needs. The command saves the same with its report.
import type { Grid } from "../input/cells/grid";
import { holdsNumber } from "../input/ranges/block";
import { needsLayout } from "../input/tables/needs";
import { hasOwnBudget, projectLayout } from "../input/tables/projects";
import { cellWithin } from "../workbook/geometry";
import type { Area } from "../workbook/workbook";
import { EMPTY_MODEL, type SheetModel, type Source } from "./sheetModel";

/** PORT.SOLVE takes the whole table. A budget left blank is that of the table's years. */
export function projectsModel(area: Area, grid: Grid): { model: SheetModel; projects: number } | undefined {
  const layout = projectLayout(grid);
  if (!layout) return undefined;
  const { budgetRow, cost, rows } = layout;
  const budget: Source = holdsNumber(grid[budgetRow]?.[cost])
    ? { kind: "area", area: cellWithin(area, budgetRow, cost) }
    : { kind: "value", value: "" };
  const inputs = { table: { kind: "area", area } as const, ...(hasOwnBudget(grid, layout) && { budget }) };
  return { model: { ...EMPTY_MODEL, task: "projects", table: area, inputs }, projects: rows.length };
}

export function needsModel(area: Area, grid: Grid): { model: SheetModel; items: number; needs: number } | undefined {
  const layout = needsLayout(grid);
  if (!layout) return undefined;
  const within = ({ row, column, rows, columns }: Omit<Area, "sheet">) => ({
    ...cellWithin(area, row, column),
    ...{ rows, columns },
  });
  const inputs: Record<string, Source> = layout.listsBonds ? { carry: { kind: "value", value: 0 } } : {};
  for (const [name, place] of Object.entries(layout.inputs))
    if (place) inputs[name] = { kind: "area", area: within(place) };
  const model = { ...EMPTY_MODEL, task: "needs", table: within(layout.table), inputs } as const;
  return { model, items: layout.items, needs: layout.inputs.needs.columns };
}
