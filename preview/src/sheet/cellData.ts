// Between our cells and Univer's.
import { ERROR_TYPE_SET, type ErrorType } from "@univerjs/preset-sheets-core";
import { CellValueType, type ICellData, type IRange, type Nullable } from "@univerjs/presets";
import type { Cell } from "../../../src/input/cells/grid";
import type { Area, Content } from "../../../src/workbook/workbook";

export function areaOf(sheet: string, { startRow, startColumn, endRow, endColumn }: IRange): Area {
  return {
    sheet,
    row: startRow,
    column: startColumn,
    rows: endRow - startRow + 1,
    columns: endColumn - startColumn + 1,
  };
}

export function valueOf(data: Nullable<ICellData>): Cell {
  const value = data?.p?.body?.dataStream.replace(/\r\n$/, "") ?? data?.v ?? "";
  if (value === "") return null;
  if (data?.t === CellValueType.BOOLEAN) return Boolean(value);
  if (data?.t === CellValueType.NUMBER) return Number(value);
  const isError = data?.t !== CellValueType.FORCE_STRING && ERROR_TYPE_SET.has(value as ErrorType);
  return isError ? { code: value } : value;
}

const CLEARED: ICellData = { v: null, f: null, si: null, p: null, custom: null };

export function cellDataOf(content: NonNullable<Content>): ICellData {
  if (content === "") return { ...CLEARED };
  if (typeof content === "object") return { ...CLEARED, f: content.formula };
  if (typeof content === "number") return { ...CLEARED, v: content, t: CellValueType.NUMBER };
  if (typeof content === "boolean") return { ...CLEARED, v: Number(content), t: CellValueType.BOOLEAN };
  // Forced text is Univer's leading apostrophe: it stays text when the cell is edited too.
  const plain = /^\p{L}/u.test(content) && !/^(true|false)$/i.test(content);
  return { ...CLEARED, v: content, t: plain ? CellValueType.STRING : CellValueType.FORCE_STRING };
}
