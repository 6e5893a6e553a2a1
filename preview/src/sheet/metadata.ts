// What a workbook holds beside its cells: defined names, and what the preview adds to Univer's own data.
// That is stored in workbooks, so its keys never change.
import { IDefinedNamesService } from "@univerjs/preset-sheets-core";
import type { AddinReference, BookName } from "../../../src/files/book";
import { parseReference } from "../../../src/input/cells/address";
import type { Spreadsheet } from "./spreadsheet";

/** Settings lie among the workbook's custom metadata, under keys that start so. */
export const SETTING = "setting:";

/** In the workbook's custom metadata: the `Origin` of a workbook that came from a file. */
export const ORIGIN = "origin";

/** In a sheet's custom metadata: its `PageLayout`. The preview neither prints nor draws charts, but saves both. */
export const LAYOUT = "layout";

export interface Origin {
  readonly fileName: string;
  /** What the file held and the preview does not. */
  readonly losses: readonly string[];
  readonly addin?: AddinReference;
  /** The sheet that showed when the file was saved. */
  readonly activeSheet?: string;
}

/** Univer keeps a name's range without an equals sign, and anything else with one. */
export const referenceOrFormula = (formula: string): string => (parseReference(formula) ? formula.slice(1) : formula);

/** Univer's facade does not say whether a name is hidden. */
export function definedNamesOf({ book, injector }: Spreadsheet): BookName[] {
  const stored = injector.get(IDefinedNamesService).getDefinedNameMap(book.getId()) ?? {};
  return Object.values(stored).map(({ name, formulaOrRefString, localSheetId = "", hidden }) => ({
    name,
    formula: formulaOrRefString.replace(/^=?/, "="),
    sheet: book.getSheetBySheetId(localSheetId)?.getSheetName(),
    hidden,
  }));
}
