// Applies our formats to Univer's ranges.
import { SetStyleCommand, type FRange, type FWorksheet } from "@univerjs/preset-sheets-core";
import { BorderStyleTypes, BorderType, ICommandService } from "@univerjs/presets";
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

export function applyStyling(sheet: FWorksheet, range: FRange, styling: Styling): void {
  const { reset, numberFormat, bold, italic, fontSize, color, fill, align, wrap, ruleBelow, columnWidth } = styling;
  if (reset) range.breakApart().clearFormat();
  if (numberFormat !== undefined) setNumberFormat(sheet, range, numberFormat);
  if (bold !== undefined) range.setFontWeight(bold ? "bold" : "normal");
  if (italic !== undefined) range.setFontStyle(italic ? "italic" : "normal");
  if (fontSize !== undefined) range.setFontSize(fontSize);
  if (color !== undefined) range.setFontColor(color);
  if (fill !== undefined) range.setBackgroundColor(fill);
  if (align !== undefined) range.setHorizontalAlignment(ALIGNMENTS[align]);
  if (wrap !== undefined) range.setWrap(wrap);
  if (ruleBelow !== undefined) range.setBorder(BorderType.BOTTOM, BorderStyleTypes.THIN, ruleBelow);
  if (styling.rowHeight !== undefined) {
    sheet.setRowHeightsForced(range.getRow(), range.getHeight(), Math.round(styling.rowHeight * PIXELS_PER_POINT));
  }
  if (columnWidth !== undefined) {
    sheet.setColumnWidths(range.getColumn(), range.getWidth(), Math.round(columnWidth * PIXELS_PER_POINT));
  }
}
