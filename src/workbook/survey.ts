// Looks over a workbook as a whole: what its sheets hold, and what about it could mislead a solve.
import type { Grid } from "../input/cells/grid";
import type { Area, Workbook } from "./workbook";

export interface SheetContents {
  /** The cells that `grid` holds. */
  readonly area: Area;
  readonly grid: Grid;
  /** False if the sheet goes on below `area`. */
  readonly isWhole: boolean;
  readonly isHidden: boolean;
}

/**
 * The values of every sheet that has any, in the order of the tabs. Of a sheet with more than `mostCells` it gives the
 * top rows. Excel takes three requests, and about one more for every 50,000 cells.
 */
export async function readSheets(workbook: Workbook, mostCells = 2_000_000): Promise<SheetContents[]> {
  const [sheets, hidden] = await Promise.all([workbook.sheets(), workbook.hiddenSheets()]);
  const usedAreas = await Promise.all(sheets.map((sheet) => workbook.usedArea(sheet)));
  const read = async (used: Area) => {
    const area = { ...used, rows: Math.min(used.rows, Math.max(1, Math.floor(mostCells / used.columns))) };
    const grid = await workbook.read(area);
    return { area, grid, isWhole: area.rows === used.rows, isHidden: hidden.includes(used.sheet) };
  };
  return Promise.all(usedAreas.filter((used) => used !== null).map(read));
}

const ROWS_NAMED = 5;

function hiddenRowsCaution(sheet: string, hidden: ReadonlySet<number>): string {
  const rows = [...hidden].sort((left, right) => left - right).map((row) => row + 1);
  if (rows.length === 1) {
    return `Row ${rows[0]} of "${sheet}" is hidden or filtered out, but still counts. To leave it out, copy the rows that show to a new sheet.`;
  }
  const named = rows.length > ROWS_NAMED ? rows.slice(0, ROWS_NAMED) : rows.slice(0, -1);
  const last = rows.length > ROWS_NAMED ? `${(rows.length - ROWS_NAMED).toLocaleString("en-US")} more` : rows.pop();
  return `Rows ${named.join(", ")} and ${last} of "${sheet}" are hidden or filtered out, but still count. To leave them out, copy the rows that show to a new sheet.`;
}

const MANUAL_CAUTION =
  "This workbook calculates manually, so its formulas may show old results. Press F9 in Excel to bring them up to date.";

/** Sentences for the user on why a solve from these areas may not use what they see, or what they last typed. */
export async function cautionsAbout(workbook: Workbook, areas: readonly Area[]): Promise<string[]> {
  const [isManual, hidden] = await Promise.all([
    workbook.calculatesManually(),
    Promise.all(areas.map((area) => workbook.hiddenRows(area))),
  ]);
  const bySheet = new Map<string, Set<number>>();
  areas.forEach(({ sheet }, at) => {
    for (const row of hidden[at]) bySheet.set(sheet, (bySheet.get(sheet) ?? new Set<number>()).add(row));
  });
  return [
    ...(isManual ? [MANUAL_CAUTION] : []),
    ...[...bySheet].map(([sheet, rows]) => hiddenRowsCaution(sheet, rows)),
  ];
}
