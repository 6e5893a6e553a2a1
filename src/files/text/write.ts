import Papa from "papaparse";
import type { ResultGrid } from "../../input/cells/grid";

/** What a terminal would obey or could be misled by. A tab and a line break are harmless, and belong to the text. */
const CONTROLS = /(?:(?![\t\n])[\p{Cc}\u202a-\u202e\u2066-\u2069])+/gu;

/** Text that a spreadsheet would calculate, such as =1+1, gets an apostrophe before it. Numbers never do. */
export function csvOf(rows: ResultGrid): string {
  const plain = rows.map((row) => row.map((cell) => (typeof cell === "string" ? cell.replace(CONTROLS, " ") : cell)));
  return `${Papa.unparse(plain, { newline: "\n", escapeFormulae: /^ *[=+\-@\t]/ })}\n`;
}
