// Writes a book as an .xlsx file. The cells are written here and not by the xlsx library, which cannot lay out a
// spill or a cached error as Excel does.
import { type Cell, writeXlsx as writeWithLibrary } from "hucre";
import { formatReference } from "../../input/cells/address";
import { type Book, type CellFormula, forEachSpilled, type Look, type Sheet, usedCells, type Value } from "../book";
import { SparseGrid } from "../sparseGrid";
import { keepStorableTexts } from "../storable";
import { writeAddinParts } from "./addinParts";
import { Archive } from "./archive";
import { formulaAsStored, needsArray } from "./formulas";
import { frameOf } from "./frame";
import { DEFAULT_FONT, styleOf } from "./looks";
import { writeNames } from "./workbookPart";
import { elementsOf, escapeCellText, tag } from "./xml";

/** The errors that a cell can hold in a file. Excel stores the newer ones, such as #SPILL!, as #VALUE!. */
const STORED_ERRORS = new Set(["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"]);

/** The cell's type and the XML of its value. */
function storedValue(value: Value | undefined, isCalculated: boolean): [type: string | undefined, xml: string] {
  if (value === undefined) return [undefined, ""];
  if (typeof value === "number") return [undefined, `<v>${value}</v>`];
  if (typeof value === "boolean") return ["b", `<v>${Number(value)}</v>`];
  if (typeof value === "object") return ["e", `<v>${STORED_ERRORS.has(value.code) ? value.code : "#VALUE!"}</v>`];
  const space = value === value.trim() ? "" : ' xml:space="preserve"';
  const text = escapeCellText(value);
  return isCalculated ? ["str", `<v${space}>${text}</v>`] : ["inlineStr", `<is><t${space}>${text}</t></is>`];
}

const isArray = (formula: CellFormula) => formula.spill !== undefined || (formula.isArray ?? needsArray(formula.text));

/** `ca` has Excel calculate, on opening, a formula whose value is not known. */
function formulaXml(formula: CellFormula, row: number, column: number, asArray: boolean, hasValue: boolean): string {
  const array = asArray
    ? { t: "array", ref: formatReference({ row, column, rows: 1, columns: 1, ...formula.spill }) }
    : {};
  return tag("f", { ...array, ca: hasValue ? undefined : 1 }, escapeCellText(formulaAsStored(formula.text)));
}

/** For each row, the columns that hold anything. */
function filledColumns(sheet: Sheet): Set<number>[] {
  const rows: Set<number>[] = [];
  for (const grid of [sheet.values, sheet.formulas, sheet.looks]) {
    grid.forEach((_, row, column) => (rows[row] ??= new Set()).add(column));
  }
  for (const row of sheet.rows.keys()) rows[row] ??= new Set();
  return rows;
}

/** A sheet's `sheetData` element. `styleOf` gives a look's place in the workbook's list of styles. */
function writeCells(sheet: Sheet, styleOf: (look: Look) => number): string {
  const spilled = new SparseGrid<boolean>();
  forEachSpilled(sheet, (row, column) => spilled.set(row, column, true));

  const cellXml = (row: number, column: number) => {
    const [value, formula, look] = [
      sheet.values.get(row, column),
      sheet.formulas.get(row, column),
      sheet.looks.get(row, column),
    ];
    const [type, valueXml] = storedValue(value, Boolean(formula ?? spilled.get(row, column)));
    const asArray = formula !== undefined && isArray(formula);
    const content = (formula ? formulaXml(formula, row, column, asArray, value !== undefined) : "") + valueXml;
    const address = formatReference({ row, column, rows: 1, columns: 1 });
    // `cm` points at the one entry of metadata.xml, which makes an array formula a spilling one.
    return `<c r="${address}"${look ? ` s="${styleOf(look)}"` : ""}${type ? ` t="${type}"` : ""}${asArray ? ' cm="1"' : ""}>${content}</c>`;
  };

  const rows = filledColumns(sheet).flatMap((columns, row) => {
    const { size, hidden } = sheet.rows.get(row) ?? {};
    const attributes = {
      r: row + 1,
      ht: size,
      customHeight: size === undefined ? size : 1,
      hidden: hidden ? 1 : undefined,
    };
    const cells = [...columns].sort((left, right) => left - right).map((column) => cellXml(row, column));
    return tag("row", attributes, cells.join(""));
  });
  return tag("sheetData", {}, rows.join(""));
}

const sheetPath = (index: number) => `xl/worksheets/sheet${index + 1}.xml`;

function extentOf(sheet: Sheet): string {
  const used = usedCells(sheet);
  return used ? formatReference(used) : "A1";
}

/** The different looks of a book, and the place among them of each that a cell has. */
function distinctLooks({ sheets }: Book) {
  const byText = new Map<string, number>();
  const places = new Map<Look, number>();
  const looks: Look[] = [];
  const note = (look: Look) => {
    if (places.has(look)) return;
    const text = JSON.stringify(look);
    if (!byText.has(text)) byText.set(text, looks.push(look) - 1);
    places.set(look, byText.get(text) ?? 0);
  };
  for (const sheet of sheets) sheet.looks.forEach(note);
  return { looks, places };
}

/** A cell for each look, so that the library lists it among the styles, and a spill, so that it writes metadata.xml. */
function sampleCells(looks: readonly Look[]): Map<string, Partial<Cell>> {
  const cells = new Map<string, Partial<Cell>>(
    looks.map((look, row) => [`${row},0`, { value: 0, style: styleOf(look) }]),
  );
  return cells.set(`${looks.length},0`, { formula: "0", formulaDynamic: true });
}

/**
 * The library writes the workbook around a few sample cells, and the real cells then take their place. `tell` gets a
 * sentence for the user if the book had to be changed to fit.
 */
export async function writeXlsx(book: Book, tell: (note: string) => void = () => {}): Promise<Uint8Array> {
  keepStorableTexts(book).forEach((note) => tell(note));
  const { looks, places } = distinctLooks(book);
  const sheets = book.sheets.map((sheet, at) => ({
    ...frameOf(sheet),
    // The library refuses names that other programs allow, such as History. `writeNames` puts in the real ones.
    name: String(at),
    cells: at === 0 ? sampleCells(looks) : undefined,
  }));
  const active = book.sheets.findIndex(({ name, hidden }) => !hidden && name === (book.activeSheet ?? name));
  const activeSheet = Math.max(0, active);
  const archive = Archive.unpack(await writeWithLibrary({ sheets, activeSheet, defaultFont: DEFAULT_FONT }));

  const samples = elementsOf(archive.text(sheetPath(0))).filter(({ name }) => name === "c");
  const styles = samples.map(({ attributes }) => Number(attributes.s ?? 0));
  book.sheets.forEach((sheet, at) => {
    const cells = writeCells(sheet, (look) => styles[places.get(look) ?? 0]);
    const frame = archive.text(sheetPath(at)).replace(/<dimension[^>]*>/, tag("dimension", { ref: extentOf(sheet) }));
    archive.put(
      sheetPath(at),
      frame.replace(/<sheetData\/>|<sheetData>.*<\/sheetData>/s, () => cells),
    );
  });
  writeNames(archive, book);
  writeAddinParts(archive, book);
  return archive.pack(4);
}
