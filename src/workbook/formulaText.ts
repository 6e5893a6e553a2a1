// Reads and rewrites the references in the text of a formula.
import { columnLetters, parseReference, formatReference, SHEET_COLUMNS, SHEET_ROWS } from "../input/cells/address";
import type { Area } from "./workbook";

/** A reference within a formula, with the text it was written as. */
export interface Mention {
  readonly text: string;
  readonly area: Area;
}

export type FormulaPart = string | Mention;

const WORD = String.raw`[\p{L}\p{N}\p{M}_.\\]`;
const SHEET = String.raw`(?:'(?:[^']|'')+'|${WORD}+)`;
const CELL = String.raw`\$?[a-z]{1,3}\$?\d+`;
const CELLS = String.raw`(?:${CELL}(?::${CELL})?|\$?[a-z]{1,3}:\$?[a-z]{1,3}|\$?\d+:\$?\d+)(?!${WORD}|[(!\[])`;
const BRACKETS = String.raw`\[(?:'.|[^'\[\]]|\[(?:'.|[^'\[\]])*\])*\]`;

/** Text, table columns, other workbooks and spans of sheets are matched whole, so that nothing in them is taken up. */
const TOKEN = new RegExp(
  [
    String.raw`"(?:[^"]|"")*"`,
    `#REF!(?:${CELLS})?`,
    `${BRACKETS}(?:${SHEET}?!(?:${CELLS})?)?`,
    `(?!${CELL}:)${WORD}+:${WORD}+!(?:${CELLS})?`,
    `((?:${SHEET}!)?${CELLS})`,
    `${SHEET}!`,
    String.raw`${WORD}+\(?`,
    "[^]",
  ].join("|"),
  "giu",
);

/** Excel shows the second form where the add-in is not loaded. */
const PORT_CALL = /^(?:PORT\.|_xldudf_PORT[_.])([a-z]+)\($/i;

export function callsPort(formula: string): boolean {
  return /PORT[._]/i.test(formula) && [...formula.matchAll(TOKEN)].some(([token]) => PORT_CALL.test(token));
}

/** Splits a formula that stands on `sheet` into its references and the text between them. */
export function splitFormula(formula: string, sheet: string): FormulaPart[] {
  const parts: FormulaPart[] = [];
  for (const [token, reference] of formula.matchAll(TOKEN)) {
    const parsed = reference ? parseReference(reference) : undefined;
    const last = parts.length - 1;
    const text = token.replace(PORT_CALL, "PORT.$1(");
    if (parsed && !/[[:]/.test(parsed.sheet ?? "")) parts.push({ text, area: { sheet, ...parsed } });
    else if (typeof parts[last] === "string") parts[last] += text;
    else parts.push(text);
  }
  return parts;
}

/** A reference to `area`, for a formula on `sheet`, with the dollar signs and the sheet prefix that `text` has. */
export function rewriteReference(text: string, area: Area, sheet: string): string {
  const cells = text.slice(text.lastIndexOf("!") + 1);
  const written = cells.split(":");
  const corners = [
    [area.row, area.column],
    [area.row + area.rows - 1, area.column + area.columns - 1],
  ];
  const single = area.rows === 1 && area.columns === 1;
  const ends = corners
    .slice(0, single && written.length === 1 ? 1 : 2)
    .map(([row, column], end) =>
      (written[end] ?? written[0]).replace(/[a-z]+|\d+/gi, (piece) =>
        /\d/.test(piece) ? String(Math.min(row + 1, SHEET_ROWS)) : columnLetters(Math.min(column, SHEET_COLUMNS - 1)),
      ),
    );
  const qualified = formatReference(area);
  const prefix = cells !== text || area.sheet !== sheet ? qualified.slice(0, qualified.lastIndexOf("!") + 1) : "";
  return prefix + ends.join(":");
}

/** Equal for formulas that differ only in letter case, spacing and how their references are spelled. */
export function canonicalFormula(formula: string, sheet: string): string {
  return splitFormula(formula, sheet)
    .map((part) => (typeof part === "string" ? part.replace(/\s+/g, "") : formatReference(part.area)))
    .join("")
    .toUpperCase();
}

/** A number or text as a formula spells it. Excel refuses a quoted text of more than 255 characters. */
export function literal(value: number | string): string {
  if (typeof value === "number") return String(value).toUpperCase();
  return (value.match(/[^]{1,120}/gu) ?? [""]).map((piece) => `"${piece.replace(/"/g, '""')}"`).join("&");
}
