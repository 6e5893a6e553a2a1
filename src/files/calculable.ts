// The preview calculates every formula on opening. One that it cannot calculate would lose its value to an error.
import { isFunction, tokenize } from "@borgar/fx";
import { formatReference, parseReference } from "../input/cells/address";
import { type Book, findSheet, firstAndRest, type Sheet } from "./book";

/** How a file spells A1#, the whole spill of the formula in A1. */
const SPILL_REFERENCE = /\bANCHORARRAY\(((?:'(?:[^']|'')+'|[^()'])+)\)/gi;

function withFixedSpills(formula: string, book: Book, ownSheet: Sheet | undefined): string {
  return formula.replace(SPILL_REFERENCE, (call, address: string) => {
    const anchor = parseReference(address);
    const sheet = anchor?.sheet === undefined ? ownSheet : findSheet(book, anchor.sheet);
    if (!anchor || !sheet) return call;
    return formatReference({ ...anchor, ...sheet.formulas.get(anchor.row, anchor.column)?.spill }, { absolute: true });
  });
}

function isCalculable(formula: string, isKnown: (functionName: string) => boolean): boolean {
  const tokens = tokenize(formula);
  // A LET may give a name to a function of its own, which then also stands without a bracket.
  const names = new Set(tokens.filter(({ type }) => type === "range_named").map(({ value }) => value.toUpperCase()));
  const called = tokens.filter(isFunction).map(({ value }) => value.toUpperCase());
  return called.every((name) => isKnown(name) || names.has(name));
}

/**
 * Leaves only the saved values of formulas that use an unknown function, and writes A1# as the range
 * that it now covers. Gives what was lost by that.
 */
export function keepCalculable(book: Book, isKnown: (functionName: string) => boolean): string[] {
  const frozen: string[] = [];
  const fixed: string[] = [];
  book.names = book.names.map((defined) => {
    const formula = withFixedSpills(defined.formula, book, undefined);
    if (formula !== defined.formula) fixed.push(defined.name);
    return { ...defined, formula };
  });
  for (const sheet of book.sheets) {
    sheet.formulas.forEach((formula, row, column) => {
      const address = () => formatReference({ sheet: sheet.name, row, column, rows: 1, columns: 1 });
      const text = withFixedSpills(formula.text, book, sheet);
      const isKept = isCalculable(text, isKnown);
      if (!isKept) frozen.push(address());
      else if (text !== formula.text) fixed.push(address());
      sheet.formulas.set(row, column, isKept ? { ...formula, text } : undefined);
    });
  }
  const losses = [
    frozen.length > 0 && `formulas that the preview cannot calculate (${firstAndRest(frozen)}; their values stay)`,
    fixed.length > 0 && `references such as A1# (${firstAndRest(fixed)}; they become fixed ranges)`,
  ];
  return losses.filter((loss) => loss !== false);
}
