// Reads an .xlsx file into a book.
import { readXlsx as readWithLibrary, type Sheet as StoredSheet } from "hucre";
import { SERIAL_OF_1970 } from "../../model/dateSystem";
import { type Book, newBook, newSheet, type OpenedBook, type Sheet } from "../book";
import { checkCellCount, damaged, occurrences } from "../fileError";
import type { SparseGrid } from "../sparseGrid";
import { readAddinParts } from "./addinParts";
import { Archive } from "./archive";
import { readFrame } from "./frame";
import { lookOf } from "./looks";
import { chartCount, countedIfAny, lostElements, lostParts } from "./losses";
import { readCells, readSharedTexts } from "./readCells";
import { dropLinks, replaceTables, tablesOf } from "./references";
import { readWorkbookPart, type WorkbookPart } from "./workbookPart";
import { tag } from "./xml";

const DAYS_FROM_1900_TO_1904 = SERIAL_OF_1970[1900] - SERIAL_OF_1970[1904];

interface SheetPart {
  readonly before: string;
  readonly sheetData: string;
  readonly after: string;
}

function splitAtCells(xml: string, sheet: string): SheetPart {
  const opening = /<((?:\w+:)?sheetData)\b[^>]*>/.exec(xml);
  // Some programs leave the element out of an empty sheet.
  if (!opening && /(<\/(\w+:)?worksheet>|<(\w+:)?worksheet\b[^>]*\/>)\s*$/.test(xml))
    return { before: "<worksheet>", sheetData: "<sheetData/>", after: "</worksheet>" };
  const closing = opening?.[0].endsWith("/>") ? opening[0] : `</${opening?.[1]}>`;
  const last = opening ? xml.indexOf(closing, opening.index) : -1;
  if (!opening || last < 0) throw damaged(`the sheet "${sheet}" is incomplete`);
  const end = last + closing.length;
  return { before: xml.slice(0, opening.index), sheetData: xml.slice(opening.index, end), after: xml.slice(end) };
}

/** One cell for each style in use, in the row of that number. From these the library works out the styles. */
function styleSamples(styles: SparseGrid<number>): string {
  const used = new Set<number>();
  styles.forEach((style) => used.add(style));
  const rows = [...used].map((s) => tag("row", { r: s + 1 }, tag("c", { r: `A${s + 1}`, s })));
  return tag("sheetData", {}, rows.join(""));
}

/** An array formula fills all that it claims, though the file may list none of those cells. */
function unlistedCells({ formulas, values }: Sheet): number {
  let [claimed, listed] = [0, 0];
  formulas.forEach(({ spill }) => (claimed += spill ? spill.rows * spill.columns : 0));
  if (claimed > 0) values.forEach(() => listed++);
  return Math.max(0, claimed - listed);
}

/** Reads each sheet's cells, and leaves only samples of their styles in the archive. */
function takeCells(archive: Archive, { worksheets, related }: WorkbookPart) {
  const parts = worksheets.map(({ name, path }) => splitAtCells(archive.text(path), name));
  let cells = parts.reduce((total, { sheetData }) => total + occurrences(sheetData, /[<:]c[ >]/g), 0);
  checkCellCount(cells);
  const textsPath = related.find(({ kind }) => kind === "sharedStrings")?.target;
  const texts = textsPath && archive.has(textsPath) ? readSharedTexts(archive.text(textsPath)) : [];
  if (textsPath) archive.remove(textsPath);
  return worksheets.map(({ name, path }, at) => {
    const { before, sheetData, after } = parts[at];
    const sheet = newSheet(name);
    const { styles, speltDates } = readCells(sheetData, sheet, texts);
    cells += unlistedCells(sheet);
    checkCellCount(cells);
    archive.put(path, before + styleSamples(styles) + after);
    return { sheet, styles, speltDates };
  });
}

async function readFrames(archive: Archive, { worksheets }: WorkbookPart) {
  try {
    return await readWithLibrary(archive.pack(0), { readStyles: true, sheets: worksheets.map(({ name }) => name) });
  } catch {
    throw damaged("its styles or the layout of a sheet cannot be read");
  }
}

function applyStyles(sheet: Sheet, styles: SparseGrid<number>, { cells }: StoredSheet, theme: string[]): void {
  const looks = new Map([...(cells ?? [])].map(([key, { style }]) => [parseInt(key), style && lookOf(style, theme)]));
  styles.forEach((style, row, column) => sheet.looks.set(row, column, looks.get(style)));
}

/** Old workbooks from Macs count days from 1904. A book always counts them from 1900. */
function shiftDates({ values, looks }: Sheet, speltDates: SparseGrid<boolean>): void {
  looks.forEach(({ numberFormat = "" }, row, column) => {
    const value = values.get(row, column);
    const isDate = /[yd]/i.test(numberFormat.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, ""));
    if (isDate && typeof value === "number" && !speltDates.get(row, column))
      values.set(row, column, value + DAYS_FROM_1900_TO_1904);
  });
}

function lossesOf(archive: Archive, book: Book, { worksheets }: WorkbookPart): string[] {
  const keptCharts = book.sheets.flatMap(({ layout }) => layout?.charts ?? []).length;
  const xmlOf = (paths: readonly string[]) => paths.map((path) => archive.text(path)).join("");
  const drawings = archive.paths.filter((path) => /^xl\/drawings\/[^/]+\.xml$/i.test(path));
  return [
    ...countedIfAny(Math.max(0, chartCount(archive.paths) - keptCharts), "chart"),
    ...lostParts(archive.paths),
    ...lostElements(xmlOf(worksheets.map(({ path }) => path)), xmlOf(drawings)),
  ];
}

export async function readXlsx(bytes: Uint8Array): Promise<OpenedBook> {
  const archive = Archive.unpack(bytes);
  const workbook = readWorkbookPart(archive);
  const read = takeCells(archive, workbook);
  const { sheets: frames, themeColors = [] } = await readFrames(archive, workbook);
  read.forEach(({ sheet, styles, speltDates }, at) => {
    applyStyles(sheet, styles, frames[at], themeColors);
    readFrame(frames[at], sheet, workbook.worksheets[at].printArea);
    if (workbook.countsDaysFrom1904) shiftDates(sheet, speltDates);
  });

  const { names, activeSheet, savedUncalculated } = workbook;
  const book = { ...newBook(read.map(({ sheet }) => sheet)), names, activeSheet, savedUncalculated };
  const tables = frames.flatMap((frame) => tablesOf(frame.name, frame.tables));
  if (tables.length > 0) replaceTables(book, tables);
  const links = dropLinks(book);
  const otherAddins = readAddinParts(archive, book);
  const losses = [
    ...lossesOf(archive, book, workbook),
    ...countedIfAny(
      tables.length,
      "Excel table (its cells stay, as a named range)",
      "Excel tables (their cells stay, as named ranges)",
    ),
    ...countedIfAny(
      links,
      "link to another workbook (its value stays)",
      "links to other workbooks (their values stay)",
    ),
    ...(otherAddins > 0 ? ["the settings of other add-ins"] : []),
  ];
  return { book, losses };
}
