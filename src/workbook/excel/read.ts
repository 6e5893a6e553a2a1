// Reads the values and formulas of Excel's cells, and which of them show.
import { formatReference } from "../../input/cells/address";
import type { Cell } from "../../input/cells/grid";
import { checkReadable, isUnbounded, overlap } from "../areas";
import type { Area } from "../workbook";
import { answerTo } from "./exchange";
import { rangeOf, sheetOf, whereIs } from "./ranges";
import { inChunks, type Requests } from "./requests";

type Loader = (properties: string[]) => Promise<Excel.Range>;

export function usedArea(excel: Requests, sheet: string): Promise<Area | null> {
  const query = whereIs((context) => sheetOf(context, sheet).getUsedRangeOrNullObject(true));
  return excel.read({ action: `read the sheet "${sheet}"`, sheet }, query);
}

/** Excel gives no values for whole rows or columns, and there are none outside the used area. */
async function usedPart(excel: Requests, area: Area): Promise<Area | null> {
  const used = await usedArea(excel, area.sheet);
  return used && overlap({ ...area, sheet: used.sheet }, used);
}

async function readCells<T>(excel: Requests, area: Area, cellsOf: (load: Loader) => Promise<(T | null)[][]>) {
  checkReadable(area);
  const grid = Array.from({ length: area.rows }, () => new Array<T | null>(area.columns).fill(null));
  const readChunk = async (chunk: Area) => {
    const errand = { action: `read ${formatReference(area)}`, sheet: area.sheet, cells: chunk.rows * chunk.columns };
    const cells = await cellsOf((properties) =>
      excel.read(errand, (context) => {
        const range = rangeOf(context, chunk).load(properties);
        return () => range;
      }),
    );
    const [down, across] = [chunk.row - area.row, chunk.column - area.column];
    cells.forEach((line, row) => line.forEach((cell, column) => (grid[down + row][across + column] = cell)));
  };
  const part = isUnbounded(area) ? await usedPart(excel, area) : area;
  if (part) await inChunks(part, readChunk);
  return grid;
}

/** An error comes as its text. So does a linked data type such as a stock, whose plain value is #VALUE!. */
const looksLikeError = (value: unknown, type: string): value is string =>
  typeof value === "string" && value.startsWith("#") && type !== "String";

async function valuesOf(load: Loader): Promise<Cell[][]> {
  const { values, valueTypes } = await load(["values", "valueTypes"]);
  // Gaps in a price history are often #N/A, and are not worth a second look.
  const mayBeLinked = (value: unknown, row: number, column: number) =>
    looksLikeError(value, valueTypes[row][column]) && value !== "#N/A";
  const anyLinked = values.some((line, row) => line.some((value, column) => mayBeLinked(value, row, column)));
  const texts = anyLinked ? (await load(["text"])).text : undefined;
  return values.map((line, row) =>
    line.map((value: unknown, column) => {
      if (!looksLikeError(value, valueTypes[row][column])) return value === "" ? null : value;
      const text = texts?.[row][column];
      const isLinked = text && !text.trim().startsWith("#") && mayBeLinked(value, row, column);
      return isLinked ? { type: "LinkedEntity", text } : { code: value };
    }),
  );
}

async function formulasOf(load: Loader): Promise<(string | null)[][]> {
  const { formulas, values } = await load(["formulas", "values"]);
  return formulas.map((line, row) =>
    line.map((formula: unknown, column) =>
      // Text such as =1+1 comes without its apostrophe, and gives itself away by being its own value.
      typeof formula === "string" && formula.startsWith("=") && formula !== values[row][column] ? formula : null,
    ),
  );
}

export const readValues = (excel: Requests, area: Area): Promise<Cell[][]> => readCells(excel, area, valuesOf);

export const readFormulas = (excel: Requests, area: Area): Promise<(string | null)[][]> =>
  readCells(excel, area, formulasOf);

export async function hiddenRows(excel: Requests, area: Area): Promise<number[]> {
  const purpose = { action: `look for hidden rows in ${formatReference(area)}`, sheet: area.sheet };
  // It is null when only some rows are hidden.
  const areAllHidden = await excel.read(purpose, (context) => {
    const range = rangeOf(context, area).load("rowHidden");
    return () => range.rowHidden;
  });
  if (areAllHidden === false) return [];
  const hidden: number[] = [];
  await inChunks({ ...area, columns: 1 }, async (chunk) => {
    const rows = await excel.read({ ...purpose, cells: chunk.rows }, (context) =>
      answerTo(rangeOf(context, chunk).getRowProperties({ rowHidden: true })),
    );
    rows.forEach(({ rowHidden }, at) => rowHidden && hidden.push(chunk.row + at));
  });
  return hidden;
}
