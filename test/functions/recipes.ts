import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseReference } from "../../src/input/cells/address";
import { calculate } from "./formula";

const SHEET = /^\| +\| [A-Z] .*\n(?:\|.*\n)+/.source;
const EXAMPLE = /^```excel\n(.*)\n```\n\n```text\n([^`]*)```/.source;

/** A table that starts at column A is a new sheet; any other adds cells to the one before. */
function sheetWith(table, before) {
  const [letters, , ...rows] = table.trim().split("\n");
  const split = (line) => line.split("|").slice(2, -1);
  const { column } = parseReference(`${split(letters)[0].trim()}1`);
  const cells = column === 0 ? [] : before.map((row) => [...row]);
  rows.forEach((line, row) =>
    split(line).forEach((text, i) => {
      (cells[row] ??= [])[column + i] = Number.isNaN(Number(text)) ? text.trim() : Number(text);
    }),
  );
  return cells;
}

const DOCS = join(__dirname, "../../docs");

/** The formulas of a page, each with the sheet above it and the result printed below it. */
function recipesIn(file) {
  const page = readFileSync(join(DOCS, file), "utf8").replace(/\r/g, "");
  let cells = [];
  return [...page.matchAll(new RegExp(`${SHEET}|${EXAMPLE}`, "gm"))].flatMap(([text, formula, shown]) => {
    if (formula) return [{ file, formula, cells, shown }];
    cells = sheetWith(text, cells);
    return [];
  });
}

export const recipes = () =>
  readdirSync(DOCS)
    .filter((file) => file.endsWith(".md"))
    .flatMap(recipesIn);

const cellShown = (cell) => (typeof cell === "string" ? cell : String(Number(cell.toFixed(4))).replace("e+30", "E+30"));

/** A result as the page prints it. */
export async function printed(formula, cells) {
  try {
    const rows = (await calculate(formula, cells)).map((row) => row.map(cellShown));
    // A note runs on over the blank cells beside it.
    const aligned = rows.filter(([label]) => label !== "Note");
    const widths = rows[0].map((_, i) => Math.max(...aligned.map((row) => row[i].length)));
    const line = (row) => row.map((text, i) => text.padEnd(widths[i] + 2)).join("");
    return rows.map((row) => `${line(row).trimEnd()}\n`).join("");
  } catch (error) {
    return `${error.code}\n${error.message.replaceAll(". ", ".\n")}\n`;
  }
}
