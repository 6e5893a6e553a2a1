// What Excel will not open. One such cell brings a prompt to repair the whole workbook, and is then lost.
import { type AstExpression, parse, tokenize } from "@borgar/fx";
import { type Book, firstAndRest, type Sheet } from "./book";
import { formatReference } from "../input/cells/address";
import { formulaAsStored } from "./xlsx/formulas";

const LONGEST_TEXT = 32_767;
const LONGEST_FORMULA = 8192;
const LONGEST_QUOTED_TEXT = 255;

/** Whether a function of this name may be called with so many arguments. */
export type TakesArguments = (name: string, count: number) => boolean;

/** Excel itself writes these for deleted cells, though the parser does not take them. */
const DELETED = /(?:'(?:[^']|'')+'|[\p{L}\p{N}_.]+)!#REF!|#REF!\$?[A-Z]+\$?\d+(?::\$?[A-Z]+\$?\d+)?/gu;

function isWellFormed(node: AstExpression | null, takes: TakesArguments): boolean {
  if (node?.type === "Literal") return String(node.value).length <= LONGEST_QUOTED_TEXT;
  if (node?.type === "ArrayExpression") return node.elements.every((row) => row.length === node.elements[0].length);
  if (!node || !("arguments" in node)) return true;
  const name = node.type === "CallExpression" && "name" in node.callee ? node.callee.name : undefined;
  if (name && !takes(name.replace(/^(_xl\w\w\.)+/, "").toUpperCase(), node.arguments.length)) return false;
  return node.arguments.every((argument) => isWellFormed(argument, takes));
}

function isStorable(typed: string, takes: TakesArguments): boolean {
  try {
    const tree = parse(tokenize(formulaAsStored(typed).replace(DELETED, "#REF!")));
    return typed.length <= LONGEST_FORMULA && isWellFormed(tree, takes);
  } catch {
    return false;
  }
}

const addressOf = ({ name }: Sheet, row: number, column: number) =>
  formatReference({ sheet: name, row, column, rows: 1, columns: 1 });

/**
 * Turns into text each formula that a file cannot hold, such as one with a slip or with semicolons between its arguments.
 * `takes` is asked only about formulas that show an error. Gives a sentence for the user if there were any.
 */
export function keepStorableFormulas(book: Book, takes: TakesArguments = () => true): string[] {
  const changed: string[] = [];
  for (const sheet of book.sheets) {
    const { formulas, values } = sheet;
    formulas.forEach(({ text }, row, column) => {
      if (isStorable(text, typeof values.get(row, column) === "object" ? takes : () => true)) return;
      formulas.set(row, column, undefined);
      values.set(row, column, text);
      changed.push(addressOf(sheet, row, column));
    });
  }
  const dropped = book.names.filter(({ formula }) => !isStorable(formula, () => true));
  book.names = book.names.filter((defined) => !dropped.includes(defined));
  return [
    changed.length > 0 && `Excel could not read the formula in ${firstAndRest(changed)}, so it is saved as text.`,
    dropped.length > 0 &&
      `Excel could not read the name ${firstAndRest(dropped.map(({ name }) => name))}, so it is left out.`,
  ].filter((sentence) => sentence !== false);
}

/** Cuts each text to what a cell can hold. Gives a sentence for the user if any was longer. */
export function keepStorableTexts({ sheets }: Book): string[] {
  const cut: string[] = [];
  for (const sheet of sheets) {
    sheet.values.forEach((value, row, column) => {
      if (typeof value !== "string" || value.length <= LONGEST_TEXT) return;
      sheet.values.set(row, column, value.slice(0, LONGEST_TEXT).replace(/\p{Cs}$/u, ""));
      cut.push(addressOf(sheet, row, column));
    });
  }
  return cut.length > 0
    ? [`The text in ${firstAndRest(cut)} is cut to the 32,767 characters that a cell can hold.`]
    : [];
}
