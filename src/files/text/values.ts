// Which fields of a text file become numbers. The rest stay text, for the readers of cells to understand or refuse.
import { type DecimalMark, decimalMarkOf, type Evidence, parseNumeral, settle } from "../../input/cells/numerals";
import type { Fields } from "./split";

/** Digits and their marks alone. A currency or a percent sign matters to the readers, so such a field stays text. */
const BARE_NUMBER = /^[-+\u2212]?[\d.,][\d.,'’\s]*(?:e[-+]\d+)?$/i;
/** As a number, a ticker such as 0700 or a long account number would lose digits. */
const CODE = /^(0\d+|\d{16,})$/;
/** How programs keep a field from being calculated or turned into a number: '=1+1 and ="007". */
const GUARDED_TEXT = /^'(?=[=+\-@\t])(.*)$|^="([^"]*)"$/s;

const textOf = (field: string) => field.replace(GUARDED_TEXT, "$1$2");

/** A comma that separates fields is not the decimal mark, unless quoted numbers show that it is. */
function markOfFile({ rows, separator }: Fields, marks: readonly Evidence[]): Evidence {
  const shown = [...new Set(marks)].filter((mark) => mark !== undefined);
  if (shown.length > 0) return shown.length === 1 ? shown[0] : "both";
  const isAmbiguous = (field: string) => field.includes(",") && parseNumeral(field) !== undefined;
  return separator === "comma" && !rows.some((row) => row.some(isAmbiguous)) ? "point" : undefined;
}

/** `isChosen`: the user gave the mark, so it settles amounts with a currency too. */
function columnValues(fields: readonly string[], mark: Evidence, isChosen: boolean): (number | string)[] {
  const values: (number | string)[] = [];
  for (const field of fields) {
    const trimmed = field.trim();
    const numeral = parseNumeral(trimmed);
    const isBare = numeral && BARE_NUMBER.test(trimmed) && !CODE.test(trimmed);
    const hasTwoValues = numeral && settle({ ...numeral, leaning: undefined }, () => undefined) === undefined;
    const number = isBare || (hasTwoValues && isChosen) ? settle(numeral, () => mark) : undefined;
    // A text such as $1,234 is settled by the other texts in its column, which must therefore stay texts.
    if (hasTwoValues && number === undefined) return fields.map(textOf);
    values.push(number ?? textOf(field));
  }
  return values;
}

/**
 * The values of each column. `1,234` goes by the decimal mark that is `chosen`, else by the one that its column
 * shows, else by the one that the file shows. Failing all three it stays text.
 */
export function valuesByColumn(fields: Fields, chosen?: DecimalMark): (number | string)[][] {
  const width = fields.rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  const columns = Array.from({ length: width }, (_, column) => fields.rows.map((row) => row[column] ?? ""));
  const marks = columns.map((column) => chosen ?? decimalMarkOf(column));
  const fallback = markOfFile(fields, marks);
  return columns.map((column, at) => columnValues(column, marks[at] ?? fallback, chosen !== undefined));
}
