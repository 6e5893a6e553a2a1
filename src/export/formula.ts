// A model as the text of a PORT formula.
import type { FunctionName } from "../contract/declarations";
import type { SheetInputs } from "../document/sheetInputs";
import type { SheetModel } from "../document/sheetModel";
import type { Solution } from "../document/solution";
import { type Extra, type Rows, type Skipping, type TableReading, type Term, termsFor } from "../document/terms";
import { PortError } from "../model/errors";
import { literal } from "../workbook/formulaText";
import { cellWithin, referenceTo } from "../workbook/geometry";
import type { Area } from "../workbook/workbook";

interface FormulaOptions {
  /** Where the formula will stand. References to this sheet go without its name. */
  readonly sheet?: string;
  readonly extra?: Extra;
}

const LONGEST_FORMULA = 8192;

const tooLong = () =>
  new PortError("#VALUE!", "This model's formula is longer than Excel allows. Write the result as values.");

function arrayConstant(rows: Rows): string {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 1);
  const line = (row: Rows[number]) => Array.from({ length: width }, (_, i) => literal(row[i] ?? "")).join(",");
  return `{${(rows.length > 0 ? rows : [[]]).map(line).join(";")}}`;
}

/** The most values that CHOOSE takes. */
const MOST_CHOICES = 254;

/** Skipped rows go by reference: as plain numbers they would drop a security once a row was inserted. */
function skippingText({ prices, positions }: Skipping, names: Area | undefined, sheet?: string): string {
  if (positions.length > MOST_CHOICES) throw tooLong();
  const rowOf = (position: number) => `ROW(${referenceTo(cellWithin(prices, position - 1), sheet)})`;
  const each = positions.map(rowOf).join(",");
  const rows = positions.length > 1 ? `CHOOSE(${arrayConstant([positions.map((_, i) => i + 1)])},${each})` : each;
  const all = referenceTo(names ?? prices, sheet);
  return names ? `IF(ISNUMBER(MATCH(ROW(${all}),${rows},0)),"",${all})` : `${rows}-MIN(ROW(${all}))+1`;
}

function callText(fn: FunctionName, terms: readonly Term[], sheet?: string): string {
  const texts = terms.map((term) => {
    if (term.kind === "cells") {
      const { area, reread } = term;
      if (!reread) return referenceTo(area, sheet);
      return reread.divisible ? `${referenceTo(area, sheet)}/100` : arrayConstant(reread.rows);
    }
    if (term.kind === "skipping") return skippingText(term.skipped, term.names, sheet);
    if (term.kind === "estimate") return callText(term.fn, term.terms, sheet);
    return typeof term.value === "object" ? arrayConstant(term.value) : literal(term.value);
  });
  return `PORT.${fn}(${texts.join(", ")})`;
}

/** From the model alone. A formula for a cell should come from `liveFormula`, which knows the table's subtotals too. */
export function formulaFor(
  model: SheetModel,
  fn: FunctionName,
  options: FormulaOptions = {},
  tableReading?: TableReading,
) {
  return `=${callText(fn, termsFor(model, fn, options.extra, tableReading), options.sheet)}`;
}

/** The formula that gives what `argumentsFor(inputs, fn)` gives. */
export function liveFormula(inputs: SheetInputs, fn: FunctionName, options?: FormulaOptions): string {
  const formula = formulaFor(inputs.model, fn, options, inputs.tableReading);
  if (formula.length > LONGEST_FORMULA) throw tooLong();
  return formula;
}

export const reportFormula = (inputs: SheetInputs, sheet: string): string =>
  liveFormula(inputs, inputs.model.goal, { sheet, extra: { output: "report" } });

/** A formula solves afresh, so it can stand only for what a whole solve gives. */
export const canWriteFormulas = ({ origin }: Solution): boolean => origin === "optimal" || origin === "found";
