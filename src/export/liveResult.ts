// The PORT formulas that stand for a result on a sheet.
import type { FunctionName } from "../contract/declarations";
import type { Extra } from "../document/terms";
import type { ExportedPortfolio } from "./exported";
import { liveFormula } from "./formula";
import type { Shift, Stability } from "./stability";
import { inputLabel } from "./wording";

type Formula = { readonly formula: string };

/** The PORT formulas of a result. An analysis that has no answer now gets none. */
export interface Live {
  readonly lots: Formula;
  readonly summary: Formula;
  readonly range?: Formula;
  readonly priceRanges?: Formula;
}

/** Each formula costs a solve on every change, so of two ranges a live sheet has only the one that says more. */
export const leadingShift = ({ tolerated, exact }: Stability): Shift | undefined => tolerated ?? exact;

export function liveResult({ inputs }: ExportedPortfolio, stability: Stability, sheet: string): Live {
  const { goal } = inputs.model;
  const { tolerance, tolerated, priceRanges } = stability;
  const of = (fn: FunctionName, extra: Extra = {}): Formula => ({ formula: liveFormula(inputs, fn, { sheet, extra }) });
  return {
    lots: of(goal),
    summary: of(goal, { output: "summary" }),
    range: leadingShift(stability) && of("STABILITY", tolerated && { tolerance, direction: "relative" }),
    priceRanges: priceRanges && of("RANGES", tolerance > 0 ? { tolerance } : {}),
  };
}

/** What a live formula holds as constants, and so will not follow. */
export function liveNotes({ inputs }: ExportedPortfolio): string[] {
  return Object.entries(inputs.tableReading.reread ?? {})
    .filter(([, reread]) => reread && !reread.divisible)
    .map(([name]) => inputLabel(inputs.model, name))
    .map((label) => `${label}: the formulas hold today's values, as the column had to be worked out from the table.`);
}
