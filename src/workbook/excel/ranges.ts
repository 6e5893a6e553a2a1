// Between our areas and Excel's ranges.
import { parseReference } from "../../input/cells/address";
import { faults } from "../faults";
import type { Area } from "../workbook";
import type { Context, Query } from "./exchange";

export const sheetOf = (context: Context, name: string): Excel.Worksheet => context.workbook.worksheets.getItem(name);

/** Untracked, like every range of ours: Office.js would otherwise spend a further request on releasing it. */
export function rangeIn(sheet: Excel.Worksheet, { row, column, rows, columns }: Area): Excel.Range {
  return sheet.getRangeByIndexes(row, column, rows, columns).untrack();
}

export const rangeOf = (context: Context, area: Area): Excel.Range => rangeIn(sheetOf(context, area.sheet), area);

/** Null unless the address is one block of cells on a named sheet. */
export function areaAt(address: string): Area | null {
  const reference = parseReference(address);
  return reference?.sheet === undefined ? null : { ...reference, sheet: reference.sheet };
}

/** Asks where a range is. The answer is null for a null object, and for a range of several areas. */
export function whereIs(find: (context: Context) => Excel.Range): Query<Area | null> {
  return (context) => {
    const range = find(context).untrack().load("address");
    return () => (range.isNullObject ? null : areaAt(range.address));
  };
}

/** Asks whether a sheet may be changed. The answer throws if it may not. */
export function checkUnprotected(context: Context, sheet: string): () => void {
  const protection = sheetOf(context, sheet).protection.load("protected");
  return () => {
    if (protection.protected) throw faults.protectedSheet(sheet);
  };
}
