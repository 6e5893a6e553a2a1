import { checkOnSheet } from "../areas";
import type { Area, Styling } from "../workbook";
import { checkUnprotected, rangeOf } from "./ranges";
import { CELLS_A_REQUEST, type Requests } from "./requests";

type Change = Styling & { readonly area: Area };

/** The commands for one change take about as much room in a request as this many cells. */
const CELLS_A_CHANGE = 50;
const CHANGES_A_REQUEST = CELLS_A_REQUEST / CELLS_A_CHANGE;

const ALIGNMENTS = { left: "Left", center: "Center", right: "Right" } as const;

function apply(range: Excel.Range, styling: Styling): void {
  const { reset, numberFormat, bold, italic, fontSize, color, fill, align, wrap, ruleBelow, columnWidth } = styling;
  const { format } = range;
  if (reset) range.clear("Formats");
  // A grid of one cell is spread over the whole range.
  if (numberFormat !== undefined) range.numberFormat = [[numberFormat]];
  if (bold !== undefined) format.font.bold = bold;
  if (italic !== undefined) format.font.italic = italic;
  if (fontSize !== undefined) format.font.size = fontSize;
  if (color !== undefined) format.font.color = color;
  if (fill !== undefined) format.fill.color = fill;
  if (align !== undefined) format.horizontalAlignment = ALIGNMENTS[align];
  if (wrap !== undefined) format.wrapText = wrap;
  if (columnWidth !== undefined) format.columnWidth = columnWidth;
  if (styling.rowHeight !== undefined) format.rowHeight = styling.rowHeight;
  if (ruleBelow !== undefined) {
    const edge = format.borders.getItem("EdgeBottom");
    edge.style = "Continuous";
    edge.color = ruleBelow;
  }
}

export async function styleAreas(excel: Requests, changes: readonly Change[]): Promise<void> {
  changes.forEach(({ area }) => checkOnSheet(area));
  const sheets = [...new Set(changes.map(({ area }) => area.sheet))];
  for (let first = 0; first < changes.length; first += CHANGES_A_REQUEST) {
    const some = changes.slice(first, first + CHANGES_A_REQUEST);
    await excel.change({
      action: "format the cells",
      sheet: sheets.length === 1 ? sheets[0] : undefined,
      cells: some.length * CELLS_A_CHANGE,
      alters: some.some(({ reset, numberFormat }) => reset || numberFormat) ? "number formats" : undefined,
      look(context) {
        const checks = sheets.map((sheet) => checkUnprotected(context, sheet));
        return () => checks.forEach((check) => check());
      },
      apply: (context) => some.forEach((change) => apply(rangeOf(context, change.area), change)),
    });
  }
}
