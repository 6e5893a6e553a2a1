// The part that lists a workbook's sheets and defined names.
import { formatReference, parseReference, type Reference } from "../../input/cells/address";
import type { Book, BookName } from "../book";
import { damaged, FileError } from "../fileError";
import type { Archive, Relationship } from "./archive";
import { formulaAsStored, formulaAsTyped } from "./formulas";
import { elementsOf, escapeXml, isOn, tag, unescapeCellText } from "./xml";

export interface WorkbookPart {
  /** Without charts, dialogs and modules of macros, which the file also lists as sheets. */
  readonly worksheets: readonly { readonly name: string; readonly path: string; readonly printArea?: Reference }[];
  readonly names: BookName[];
  readonly related: readonly Relationship[];
  readonly activeSheet?: string;
  readonly countsDaysFrom1904: boolean;
  readonly savedUncalculated: boolean;
}

const WRITTEN_PATH = "xl/workbook.xml";
const PRINT_AREA = "_xlnm.Print_Area";
/** Names that Excel keeps for its filters, print titles and functions. */
const EXCELS_OWN = /^_xl(nm|fn|pm|udf|eta)/i;

function pathOfWorkbook(archive: Archive): string {
  const path = archive.relationships("").find(({ kind }) => kind === "officeDocument")?.target;
  if (path?.endsWith(".bin")) throw new FileError("is a binary .xlsb workbook. Open it in Excel and save it as .xlsx.");
  if (archive.paths.includes("content.xml")) {
    throw new FileError("is an OpenDocument file. Open it in LibreOffice or Excel and save it as .xlsx.");
  }
  if (!path || /^(word|ppt)\//.test(path)) throw new FileError("is a zip archive with no Excel workbook in it.");
  return path;
}

export function readWorkbookPart(archive: Archive): WorkbookPart {
  const path = pathOfWorkbook(archive);
  const elements = elementsOf(archive.text(path));
  const all = (name: string) => elements.filter((element) => element.name === name);
  const related = archive.relationships(path);
  const sheets = all("sheet").map(({ attributes: { name = "", id } }) => ({
    name,
    id,
    part: related.find((relationship) => relationship.id === id),
  }));
  const names = all("definedName").map(({ attributes: { name = "", localSheetId, hidden }, text }) => ({
    name,
    formula: formulaAsTyped(unescapeCellText(text).replace(/^=/, "")),
    ...(localSheetId && { sheet: sheets[Number(localSheetId)]?.name }),
    ...(isOn(hidden) && { hidden: true }),
  }));
  const worksheets = sheets.flatMap(({ name, id, part }) => {
    // A module has no part of its own.
    if (!id) return [];
    if (!part) throw damaged(`the sheet "${name}" is missing`);
    const printArea = names.find((each) => each.name === PRINT_AREA && each.sheet === name)?.formula;
    return part.kind === "worksheet" ? { name, path: part.target, printArea: parseReference(printArea ?? "") } : [];
  });
  if (worksheets.length === 0) throw new FileError("has no sheet of cells.");
  const countsDaysFrom1904 = isOn(all("workbookPr")[0]?.attributes.date1904);
  const { calcMode, calcOnSave = "1" } = all("calcPr")[0]?.attributes ?? {};
  const active = sheets[Number(all("workbookView")[0]?.attributes.activeTab ?? 0)];
  const activeSheet = worksheets.find(({ name }) => name === active?.name)?.name;
  return {
    worksheets,
    activeSheet,
    names: names.filter(({ name }) => !EXCELS_OWN.test(name)),
    related,
    countsDaysFrom1904,
    savedUncalculated: calcMode === "manual" && !isOn(calcOnSave),
  };
}

/**
 * Puts in the names of sheets and ranges, since the xlsx library cannot hide a name. The library also asks for everything
 * to be calculated on opening, which would turn each PORT formula into #NAME? for a colleague without the add-in.
 */
export function writeNames(archive: Archive, { sheets, names }: Book): void {
  const printAreas: BookName[] = sheets.flatMap(({ name: sheet, layout }) =>
    layout
      ? { name: PRINT_AREA, sheet, formula: formatReference({ ...layout.printArea, sheet }, { absolute: true }) }
      : [],
  );
  const defined = [...printAreas, ...names].map(({ name, formula, sheet, hidden }) => {
    const localSheetId = sheet === undefined ? undefined : sheets.findIndex((each) => each.name === sheet);
    const attributes = { name, localSheetId, hidden: hidden ? 1 : undefined };
    return localSheetId === -1 ? "" : tag("definedName", attributes, escapeXml(formulaAsStored(formula)));
  });
  const list = defined.join("") && tag("definedNames", {}, defined.join(""));
  const sheetTag = (_: string, at: string) => `<sheet name="${escapeXml(sheets[Number(at)].name)}"`;
  archive.put(WRITTEN_PATH, archive.text(WRITTEN_PATH).replace(/<sheet name="(\d+)"/g, sheetTag));
  archive.replace(WRITTEN_PATH, /<calcPr[^>]*>/, list + tag("calcPr", { calcId: 191029 }));
}
