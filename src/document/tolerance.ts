import { goalFunctionRule } from "./goalFunctions";
import type { SheetModel } from "./sheetModel";

const USUAL_TOLERANCE = 0.001;

/** The share of capital that the user does not mind missing. Undefined where no loss can be told in money. */
export function toleranceOf({ goal, inputs: { tolerance } }: SheetModel): number | undefined {
  if (!goalFunctionRule(goal).seeksProfit && goal !== "MAXSHARPE") return undefined;
  return tolerance?.kind === "value" ? Number(tolerance.value) : USUAL_TOLERANCE;
}
