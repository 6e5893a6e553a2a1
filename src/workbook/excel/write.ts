// Writes contents and formats to Excel's cells.
import { formatReference } from "../../input/cells/address";
import { areaOfContents, checkOnSheet, checkWritable } from "../areas";
import { cellWithin } from "../geometry";
import { type Area, type CellAddress, type Content, type Formula, type Styling, WorkbookError } from "../workbook";
import { type Calculation, isManual } from "./calculation";
import { checkUnprotected, rangeIn, rangeOf, sheetOf } from "./ranges";
import { CELLS_A_REQUEST, inChunks, type Requests } from "./requests";

type Contents = readonly (readonly Content[])[];

function isFormula(content: Content): content is Formula {
  return typeof content === "object" && content !== null;
}

/** Excel reads a string as if it were typed, in the user's language, so every text gets an apostrophe. */
function entryFor(content: Content): string | number | boolean | null {
  if (isFormula(content)) return content.formula;
  if (typeof content !== "string") return content;
  return content === "" ? "" : `'${content}`;
}

/** A formula put into a cell formatted as text would show instead of calculate. */
function releaseTextFormats(sheet: Excel.Worksheet, chunk: Area, contents: Contents, formats: unknown[][]): void {
  contents.forEach((line, row) =>
    line.forEach((content, column) => {
      if (!isFormula(content) || formats[row][column] !== "@") return;
      rangeIn(sheet, cellWithin(chunk, row, column)).numberFormat = [["General"]];
    }),
  );
}

function writeChunk(
  excel: Requests,
  calculation: Calculation,
  action: string,
  chunk: Area,
  contents: Contents,
): Promise<void> {
  const hasFormulas = contents.some((line) => line.some(isFormula));
  return excel.change({
    action,
    sheet: chunk.sheet,
    cells: chunk.rows * chunk.columns,
    looksAt: hasFormulas ? "number formats" : undefined,
    look(context) {
      const check = checkUnprotected(context, chunk.sheet);
      const range = rangeOf(context, chunk).load(hasFormulas ? ["rowHidden", "numberFormat"] : ["rowHidden"]);
      const waitsForUser = hasFormulas ? isManual(context) : undefined;
      return () => {
        check();
        if (waitsForUser?.()) calculation.noteUncalculated(chunk.sheet);
        return range;
      };
    },
    apply(context, before) {
      const sheet = sheetOf(context, chunk.sheet);
      if (hasFormulas) releaseTextFormats(sheet, chunk, contents, before.numberFormat);
      const entries = contents.map((line) => line.map(entryFor));
      // `rowHidden` is null when only some rows are. Excel misplaces a block written across rows that a filter hides.
      if (before.rowHidden === false) rangeIn(sheet, chunk).formulas = entries;
      else
        entries.forEach((line, at) => (rangeIn(sheet, { ...chunk, row: chunk.row + at, rows: 1 }).formulas = [line]));
    },
  });
}

export async function writeContents(
  excel: Requests,
  calculation: Calculation,
  corner: CellAddress,
  contents: Contents,
): Promise<void> {
  const area = areaOfContents(corner, contents);
  if (area.columns === 0) return;
  checkWritable(area, contents);

  let rowsWritten = 0;
  try {
    await inChunks(area, async (chunk) => {
      const [top, left] = [chunk.row - area.row, chunk.column - area.column];
      const cut = (line: readonly Content[]) =>
        Array.from({ length: chunk.columns }, (_, at) => line[left + at] ?? null);
      const part = contents.slice(top, top + chunk.rows).map(cut);
      await writeChunk(excel, calculation, `write ${formatReference(area)}`, chunk, part);
      if (left + chunk.columns === area.columns) rowsWritten = top + chunk.rows;
    });
  } catch (error) {
    if (rowsWritten === 0 || !(error instanceof WorkbookError)) throw error;
    const written = formatReference({ ...area, rows: rowsWritten });
    throw new WorkbookError(error.fault, `${error.message} Only ${written} was written.`);
  }
}

type StyleChange = Styling & { readonly area: Area };

/** The commands for one change take about as much room in a request as this many cells. */
const CELLS_A_CHANGE = 50;
const CHANGES_A_REQUEST = CELLS_A_REQUEST / CELLS_A_CHANGE;

const ALIGNMENTS = { left: "Left", center: "Center", right: "Right" } as const;

function applyStyling(range: Excel.Range, styling: Styling): void {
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

export async function styleAreas(excel: Requests, changes: readonly StyleChange[]): Promise<void> {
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
      apply: (context) => some.forEach((change) => applyStyling(rangeOf(context, change.area), change)),
    });
  }
}
