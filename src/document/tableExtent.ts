// The table that a selected cell belongs to.
import { contains, isEmpty } from "../workbook/geometry";
import type { Area, CellAddress, Workbook } from "../workbook/workbook";

/** Of a sheet with more cells, only the columns of the cell's own region are looked at. */
const MOST_CELLS = 50_000;

/** It runs across blank rows and columns as the blocks of its sheet do. An Excel table ends where Excel says. */
export async function tableAround(workbook: Workbook, cell: CellAddress): Promise<Area> {
  const [region, used, { blocksIn }] = await Promise.all([
    workbook.regionAround(cell),
    workbook.usedArea(cell.sheet),
    import(/* webpackChunkName: "blocks" */ "../input/blocks/blocks"),
  ]);
  if (!used || !contains(used, region) || contains(region, used)) return region;
  const area =
    used.rows * used.columns <= MOST_CELLS ? used : { ...used, column: region.column, columns: region.columns };
  const grid = await workbook.read(area);
  const [top, left] = [region.row - area.row, region.column - area.column];
  // Only an Excel table has filled cells right next to it.
  const [bottom, right] = [top + region.rows, left + region.columns];
  const across = [top - 1, bottom].flatMap((row) => grid[row]?.slice(left, right) ?? []);
  const down = grid.slice(top, bottom).flatMap((cells) => [cells[left - 1], cells[right]]);
  const isTouched = ![...across, ...down].every(isEmpty);
  const block = !isTouched && blocksIn({ area, grid }).find((each) => contains(each.area, region));
  return block && block.kind !== "other" ? block.area : region;
}
