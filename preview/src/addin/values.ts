// Between Univer's values and those of a custom function.
import {
  ArrayValueObject,
  BooleanValueObject,
  ErrorType,
  ErrorValueObject,
  NumberValueObject,
  StringValueObject,
  type BaseReferenceObject,
  type BaseValueObject,
  type FunctionVariantType,
} from "@univerjs/preset-sheets-core";
import type { ICellData, Nullable } from "@univerjs/presets";
import { SHEET_COLUMNS } from "../../../src/input/cells/address";
import { CellError } from "./runtime";

/** Rides in the cell's custom data, so that it moves when the cell does. */
export interface Explanation {
  readonly functionName: string;
  readonly code: string;
  readonly message: string;
}

type Argument = unknown[][] | null;

function plain(value: Nullable<BaseValueObject>): unknown {
  if (!value || value.isNull()) return null;
  return value.isError() ? new CellError(String(value.getValue())) : value.getValue();
}

/** An argument as Excel passes it to a matrix parameter: always a grid, or null when it is left out. */
export function toArgument(variant: FunctionVariantType): Argument {
  const value = variant.isReferenceObject()
    ? (variant as BaseReferenceObject).toArrayValueObject(false)
    : (variant as BaseValueObject);
  if (!value.isArray()) return value.isNull() ? null : [[plain(value)]];
  const array = value as ArrayValueObject;
  const isWholeRows = variant.isReferenceObject() && (variant as BaseReferenceObject).isRow();
  const width = isWholeRows ? SHEET_COLUMNS : array.getColumnCount();
  return Array.from({ length: array.getRowCount() }, (_, row) =>
    Array.from({ length: width }, (_, column) => plain(array.getRealValue(row, column))),
  );
}

/**
 * Cuts whole columns after the last row that any of them fills. A Univer sheet is too short for its columns to be
 * told from ordinary ranges, whose blank rows would each get a result.
 */
export function trimWholeColumns(grids: readonly Argument[], isWhole: (index: number) => boolean): Argument[] {
  let height = 1;
  for (const grid of grids.filter((_, index) => isWhole(index))) {
    grid?.forEach((line, row) => {
      if (row >= height && line.some((value) => value !== null)) height = row + 1;
    });
  }
  return grids.map((grid, index) => (grid && isWhole(index) ? grid.slice(0, height) : grid));
}

/** Univer's own factory would read text such as "12" or "TRUE" as something else. */
function toValue(value: unknown): BaseValueObject {
  if (typeof value === "string") return StringValueObject.create(value);
  if (typeof value === "boolean") return BooleanValueObject.create(value);
  if (value instanceof CellError) return ErrorValueObject.create(value.code as ErrorType);
  return NumberValueObject.create(Number(value));
}

export function toResult(result: unknown): BaseValueObject {
  if (!Array.isArray(result)) return toValue(result);
  const values = (result as unknown[][]).map((line) => line.map(toValue));
  const [rowCount, columnCount] = [values.length, values[0].length];
  if (rowCount * columnCount === 1) return values[0][0];
  const nowhere = { unitId: "", sheetId: "", row: -1, column: -1 };
  return ArrayValueObject.create({ calculateValueList: values, rowCount, columnCount, ...nowhere });
}

/** As in Excel, only a `CustomFunctions.Error` carries a message; anything else thrown is a bare #VALUE!. */
export function toErrorResult(functionName: string, error: unknown): BaseValueObject {
  if (!(error instanceof CellError)) {
    console.error(error);
    return ErrorValueObject.create(ErrorType.VALUE);
  }
  const explanation: Explanation = { functionName, code: error.code, message: error.message ?? "" };
  return new ErrorValueObject(error.code as ErrorType).withCustomData({ explanation });
}

/** An explanation outlives its error, so it counts only while the cell shows that error from that function. */
export function explanationOf(cell: Nullable<ICellData>, formula: string | null): Explanation | undefined {
  const explanation = cell?.custom?.explanation as Explanation | undefined;
  if (!explanation || cell?.v !== explanation.code) return undefined;
  return formula?.toUpperCase().includes(explanation.functionName) ? explanation : undefined;
}
