// Applies our formats to Univer's ranges.
import {
  SetColWidthCommand,
  SetRowHeightCommand,
  SetStyleCommand,
  type FRange,
  type FWorksheet,
} from "@univerjs/preset-sheets-core";
import { BorderStyleTypes, BorderType, CellValueType, ICommandService } from "@univerjs/presets";
import type { Styling } from "../../../src/workbook/workbook";

export const PIXELS_PER_POINT = 96 / 72;

/** Univer's facade calls right alignment "normal". */
const ALIGNMENTS = { left: "left", center: "center", right: "normal" } as const;

/** Univer cannot read an exponent in a number format's condition, such as `[>=1E+29]`. */
export function withPlainConditions(pattern: string): string {
  return pattern.replace(/(\[[<>=]+-?\d+)E\+?(\d+)\]/gi, (_, start, zeros) => `${start}${"0".repeat(Number(zeros))}]`);
}

/** The facade's own method skips numbers that it would show with an exponent, such as 1E+30. */
function setNumberFormat(sheet: FWorksheet, range: FRange, pattern: string): void {
  sheet
    .getInject()
    .get(ICommandService)
    .syncExecuteCommand(SetStyleCommand.id, {
      unitId: range.getUnitId(),
      subUnitId: range.getSheetId(),
      range: range.getRange(),
      style: { type: "n", value: { pattern: withPlainConditions(pattern) } },
    });
}

/** When a cell's number format changes, Univer reads its text again, and a formula's "800.00" would become a number. */
function keepingTexts(sheet: FWorksheet, range: FRange, changeFormat: () => void): void {
  const cells = sheet.getSheet().getCellMatrix();
  const { startRow, endRow, startColumn, endColumn } = range.getRange();
  const restorers: (() => void)[] = [];
  for (let row = startRow; row <= endRow; row++) {
    for (let column = startColumn; cells.getRow(row) && column <= endColumn; column++) {
      const { t, v } = cells.getValue(row, column) ?? {};
      if (t === CellValueType.STRING) restorers.push(() => Object.assign(cells.getValue(row, column) ?? {}, { t, v }));
    }
  }
  changeFormat();
  restorers.forEach((restore) => restore());
}

/** All but the sizes of rows and columns, which `applySizes` sets. */
export function applyStyling(sheet: FWorksheet, range: FRange, styling: Styling): void {
  const { reset, numberFormat, bold, italic, fontSize, color, fill, align, wrap, ruleBelow } = styling;
  if (reset) keepingTexts(sheet, range, () => range.breakApart().clearFormat());
  if (numberFormat !== undefined) keepingTexts(sheet, range, () => setNumberFormat(sheet, range, numberFormat));
  if (bold !== undefined) range.setFontWeight(bold ? "bold" : "normal");
  if (italic !== undefined) range.setFontStyle(italic ? "italic" : "normal");
  if (fontSize !== undefined) range.setFontSize(fontSize);
  if (color !== undefined) range.setFontColor(color);
  if (fill !== undefined) range.setBackgroundColor(fill);
  if (align !== undefined) range.setHorizontalAlignment(ALIGNMENTS[align]);
  if (wrap !== undefined) range.setWrap(wrap);
  if (ruleBelow !== undefined) range.setBorder(BorderType.BOTTOM, BorderStyleTypes.THIN, ruleBelow);
}

interface Resizing {
  readonly first: number;
  readonly count: number;
  readonly points?: number;
}

/** For each size in pixels, the runs of rows or columns that end up with it. */
function runsBySize(resizings: readonly Resizing[]): Map<number, { first: number; last: number }[]> {
  const sizes: number[] = [];
  for (const { first, count, points } of resizings) {
    if (points === undefined) continue;
    for (let at = first; at < first + count; at++) sizes[at] = Math.round(points * PIXELS_PER_POINT);
  }
  const runs = new Map<number, { first: number; last: number }[]>();
  sizes.forEach((size, at) => {
    const own = runs.get(size) ?? [];
    if (sizes[at - 1] === size) own[own.length - 1].last = at;
    else own.push({ first: at, last: at });
    runs.set(size, own);
  });
  return runs;
}

/** With one command for each size, because Univer lays out the whole sheet again after every one. */
export function applySizes(sheet: FWorksheet, changes: readonly { range: FRange; styling: Styling }[]): void {
  const whole = { startRow: 0, endRow: sheet.getMaxRows() - 1, startColumn: 0, endColumn: sheet.getMaxColumns() - 1 };
  const target = { unitId: sheet.getWorkbook().getUnitId(), subUnitId: sheet.getSheetId() };
  const commands = sheet.getInject().get(ICommandService);
  const heights = changes.map(({ range, styling }) => ({
    first: range.getRow(),
    count: range.getHeight(),
    points: styling.rowHeight,
  }));
  for (const [value, runs] of runsBySize(heights)) {
    const ranges = runs.map(({ first, last }) => ({ ...whole, startRow: first, endRow: last }));
    commands.syncExecuteCommand(SetRowHeightCommand.id, { ...target, ranges, value });
  }
  const widths = changes.map(({ range, styling }) => ({
    first: range.getColumn(),
    count: range.getWidth(),
    points: styling.columnWidth,
  }));
  // Univer then measures the height of every row in the range, and the empty ones are most of a sheet.
  const filled = { ...whole, endRow: sheet.getLastRow() };
  for (const [value, runs] of runsBySize(widths)) {
    const ranges = runs.map(({ first, last }) => ({ ...filled, startColumn: first, endColumn: last }));
    commands.syncExecuteCommand(SetColWidthCommand.id, { ...target, ranges, value });
  }
}
