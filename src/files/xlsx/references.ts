// References that a book cannot keep. One to a column of an Excel table becomes the address of its cells, and one to
// another workbook gives way to its value.
import { isReference, parseStructRef, tokenize } from "@borgar/fx";
import type { TableDefinition } from "hucre";
import { formatReference, parseReference } from "../../input/cells/address";
import { overlap } from "../../workbook/areas";
import { sameName } from "../../workbook/names";
import type { Area, CellAddress } from "../../workbook/workbook";
import type { Book } from "../book";
import { unescapeCellText } from "./xml";

export interface Table {
  readonly name: string;
  /** With its header row and its total row. */
  readonly area: Area;
  readonly headers: readonly string[];
  readonly hasTotals: boolean;
}

export function tablesOf(sheet: string, definitions: readonly TableDefinition[] = []): Table[] {
  return definitions.flatMap(({ name, displayName, range = "", columns, showTotalRow = false }) => {
    const cells = parseReference(range);
    const headers = columns.map((column) => unescapeCellText(column.name));
    return cells ? { name: displayName ?? name, area: { ...cells, sheet }, headers, hasTotals: showTotalRow } : [];
  });
}

/** The first and the last row of a section such as [#Headers]. */
function rowsOf({ area, hasTotals }: Table, section: string, ownRow: number): number[] {
  const [first, last] = [area.row, area.row + area.rows - 1];
  const sections: Record<string, number[]> = {
    all: [first, last],
    headers: [first],
    totals: [last],
    "this row": [ownRow],
  };
  return sections[section] ?? [first + 1, last - Number(hasTotals)];
}

function addressOf(reference: string, tables: readonly Table[], from?: CellAddress): string | undefined {
  const { table: name, columns = [], sections = [] } = parseStructRef(reference) ?? {};
  const isMeant = (table: Table) =>
    name ? sameName(table.name, name) : from && overlap(table.area, { ...from, rows: 1, columns: 1 });
  const table = tables.find(isMeant);
  if (!table) return undefined;
  const rows = (sections.length > 0 ? sections : ["data"]).flatMap((section) => rowsOf(table, section, from?.row ?? 0));
  const named = columns.map((header) => table.headers.findIndex((each) => sameName(each, header)));
  if (named.includes(-1)) return undefined;
  const across = named.length > 0 ? named : [0, table.area.columns - 1];
  const [row, left] = [Math.min(...rows), Math.min(...across)];
  const size = { rows: Math.max(...rows) - row + 1, columns: Math.max(...across) - left + 1 };
  const sheet = table.area.sheet === from?.sheet ? undefined : table.area.sheet;
  return formatReference(
    { sheet, row, column: table.area.column + left, ...size },
    { absolute: !sections.includes("this row") },
  );
}

/** Rewrites the book's formulas, and gives each table's name to the rows of its data. */
export function replaceTables(book: Book, tables: readonly Table[]): void {
  const rewrite = (formula: string, from?: CellAddress) => {
    if (!formula.includes("[")) return formula;
    const tokens = tokenize(formula);
    return tokens.map(({ type, value }) => (type === "structured" && addressOf(value, tables, from)) || value).join("");
  };
  for (const { name, formulas } of book.sheets) {
    formulas.forEach((formula, row, column) =>
      formulas.set(row, column, { ...formula, text: rewrite(formula.text, { sheet: name, row, column }) }),
    );
  }
  const tableNames = tables.map(({ name }) => ({ name, formula: `=${name}[]` }));
  book.names = [...book.names, ...tableNames].map((name) => ({ ...name, formula: rewrite(name.formula) }));
}

/** `[1]Prices!A1`, or a column of a table that the file does not have. */
const OUTSIDE = /^'?\[|\]$/;

/**
 * Removes the names and formulas that reach outside the book, and gives their number. The values stay.
 * Excel calls a file damaged if a formula uses a link that is not there.
 */
export function dropLinks(book: Book): number {
  const dropped = new Set<string>();
  const isLinked = (formula: string) =>
    (dropped.size > 0 || formula.includes("[")) &&
    tokenize(formula).some(
      (token) => isReference(token) && (OUTSIDE.test(token.value) || dropped.has(token.value.toUpperCase())),
    );
  for (const { name, formula } of book.names) if (isLinked(formula)) dropped.add(name.toUpperCase());
  book.names = book.names.filter(({ name }) => !dropped.has(name.toUpperCase()));
  let count = dropped.size;
  for (const { formulas, values } of book.sheets) {
    formulas.forEach(({ text }, row, column) => {
      if (!isLinked(text)) return;
      formulas.set(row, column, undefined);
      // Without a saved value the cell would pass for a blank.
      values.set(row, column, values.get(row, column) ?? { code: "#REF!" });
      count++;
    });
  }
  return count;
}
