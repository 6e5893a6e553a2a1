// Changes to the cells of a sheet.
import { isUnbounded, overlap } from "../workbook/areas";
import type { Area, Content, Styling } from "../workbook/workbook";
import type { Look, Sheet } from "./book";

/** A spilled result goes with its formula. */
function clear({ values, formulas }: Sheet, row: number, column: number): void {
  const { rows, columns } = formulas.get(row, column)?.spill ?? { rows: 1, columns: 1 };
  formulas.set(row, column, undefined);
  for (let down = 0; down < rows; down++) {
    for (let across = 0; across < columns; across++) values.set(row + down, column + across, undefined);
  }
}

export function setContent(sheet: Sheet, row: number, column: number, content: Content): void {
  if (content === null) return;
  clear(sheet, row, column);
  if (typeof content === "object") {
    sheet.formulas.set(row, column, { text: content.formula });
    sheet.values.set(row, column, content.value);
  } else if (content !== "") sheet.values.set(row, column, content);
}

export function applyStyling(sheet: Sheet, area: Area, styling: Styling): void {
  const { reset, columnWidth, rowHeight, ruleBelow, ...look } = styling;
  const [lastRow, lastColumn] = [area.row + area.rows - 1, area.column + area.columns - 1];
  for (let column = area.column; columnWidth !== undefined && column <= lastColumn; column++) {
    sheet.columns.set(column, { size: columnWidth });
  }
  for (let row = area.row; rowHeight !== undefined && row <= lastRow; row++) sheet.rows.set(row, { size: rowHeight });
  if (reset) sheet.merges = sheet.merges.filter((merge) => !overlap({ ...merge, sheet: area.sheet }, area));
  const given = Object.entries(look).filter(([, value]) => value !== undefined);
  if (!reset && ruleBelow === undefined && given.length === 0) return;

  // Cells that looked alike go on sharing one object, which keeps a large sheet small.
  const changed = new Map<Look | undefined, Look | undefined>();
  const restyle = (row: number, column: number) => {
    const before = reset ? undefined : sheet.looks.get(row, column);
    if (!changed.has(before))
      changed.set(before, given.length > 0 ? { ...before, ...Object.fromEntries(given) } : before);
    const after = changed.get(before);
    sheet.looks.set(row, column, ruleBelow !== undefined && row === lastRow ? { ...after, ruleBelow } : after);
  };
  if (isUnbounded(area)) {
    // Of whole rows and columns, only the cells in use take the formats.
    const restyleIfInside = (_: unknown, row: number, column: number) => {
      if (row >= area.row && row <= lastRow && column >= area.column && column <= lastColumn) restyle(row, column);
    };
    for (const grid of [sheet.values, sheet.formulas, sheet.looks]) grid.forEach(restyleIfInside);
    return;
  }
  for (let row = area.row; row <= lastRow; row++) {
    for (let column = area.column; column <= lastColumn; column++) restyle(row, column);
  }
}
