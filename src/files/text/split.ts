// Splits text into rows of fields, working out the separator.
import Papa from "papaparse";
import { parseNumeral } from "../../input/cells/numerals";
import { FileError } from "../fileError";

/** In order of preference: a comma may also be a decimal mark, so it comes last. */
export const SEPARATORS = { tab: "\t", semicolon: ";", bar: "|", comma: "," } as const;
export type Separator = keyof typeof SEPARATORS;

export interface Fields {
  readonly rows: readonly (readonly string[])[];
  readonly separator: Separator;
}

const NAMES = Object.keys(SEPARATORS) as Separator[];
const SAMPLE_LINES = 100;
/** Excel's own way for a file to state its separator. */
const SEPARATOR_LINE = /^"?sep=(.)"?\n/i;

const isFilled = (field: string) => field.trim() !== "";
const hasNumber = (row: readonly string[]) => row.some((field) => parseNumeral(field) !== undefined);

/** Papa Parse sees a quote only straight after the separator, but people type `a, "b, c"`. */
function parse(text: string, separator: Separator, preview = 0) {
  const delimiter = SEPARATORS[separator];
  const spacedQuote = new RegExp(`("[^"]*")|([${delimiter}]) +(?=")`, "g");
  const tight = text.includes(`${delimiter} "`) ? text.replace(spacedQuote, "$1$2") : text;
  return Papa.parse<string[]>(tight, { delimiter, newline: "\n", preview });
}

/** The commonest number of fields above one, and how many rows have it. */
function usualWidth(rows: Fields["rows"]): { width: number; count: number } {
  const counts = new Map<number, number>();
  for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [width, count] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [1, 0];
  return { width, count };
}

/** The separator that splits the most lines. Titles and footnotes have none, or a stray comma. */
function likeliestSeparator(text: string): Separator {
  const splitLines = NAMES.map((name) => parse(text, name, SAMPLE_LINES).data.filter((row) => row.length > 1).length);
  const most = Math.max(...splitLines);
  // With decimal commas, a comma splits as many lines as the real separator does, and perhaps a title besides.
  return most === 0 ? "comma" : NAMES[splitLines.findIndex((count) => count > most / 2)];
}

/** A separator within an unquoted number or name pushes the rest of its row under the wrong headers. */
function checkAlignment({ rows, separator }: Fields): void {
  const { width, count } = usualWidth(rows);
  const isHeader = (row: readonly string[]) => row.filter(isFilled).length > 1 && !hasNumber(row);
  let allowed = Infinity;
  rows.forEach((row, at) => {
    if (isHeader(row)) allowed = row.length;
    // A header may hold numbers too, such as dates or tickers, but then its width is the usual one.
    else if (allowed === Infinity && count > 1 && row.length === width) allowed = width;
    if (row.length <= allowed || !row.slice(allowed).some(isFilled)) return;
    // Remarks such as "Account,Pension" stand above many a table, and are far narrower than it.
    if (allowed === 2 && row.length === width) allowed = width;
    else {
      throw new FileError(
        `has ${row.length} fields in row ${at + 1}, under a header of ${allowed}. ` +
          `Put quotes round any number or name that holds a ${separator}, or add the missing header.`,
        "separator",
      );
    }
  });
}

/** Splits CSV text into rows of fields. Throws a FileError where a field could end up in the wrong column. */
export function splitFields(source: string, chosen?: Separator): Fields {
  const lines = source.replace(/\r\r?\n?/g, "\n");
  const stated = SEPARATOR_LINE.exec(lines);
  const text = lines.slice(stated?.[0].length);
  const separator = chosen ?? NAMES.find((name) => SEPARATORS[name] === stated?.[1]) ?? likeliestSeparator(text);
  const { data: rows, errors } = parse(text, separator);
  if (errors.length > 0) {
    throw new FileError(`has a quote in row ${(errors[0].row ?? 0) + 1} that is not closed at the end of its field.`);
  }
  const fields = { rows, separator };
  checkAlignment(fields);
  return fields;
}
