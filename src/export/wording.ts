// Words for a sheet that will be read by people who never saw the pane or an option's name.
import { functionNamed, type ParameterName, parameterNamed } from "../contract/declarations";
import { horizonOf } from "../document/horizon";
import type { SheetModel } from "../document/sheetModel";
import type { Origin, Solution } from "../document/solution";
import { percent, roundOutward } from "../model/decimals";
import { type Mention, type Message, textOf } from "../model/message";
import { literal } from "../workbook/formulaText";
import type { ExportedPortfolio } from "./exported";

export const STATUS: Record<Origin, string> = {
  optimal: "Optimal",
  found: "Best found, not proven optimal",
  stopped: "Stopped early, not proven optimal",
  frontier: "Picked from the efficient frontier",
  path: "Picked for shifted forecasts",
  candidate: "Picked from the candidates",
  robust: "Safest between the low and high prices",
};

/** The gap is rounded up, so that it never looks smaller than it is. */
export function statusOf({ origin, gap }: Solution): string {
  return STATUS[origin] + (origin !== "optimal" && gap ? ` (gap ${percent(roundOutward(gap, 2, "up"))})` : "");
}

export const goalLabel = ({ goal }: SheetModel): string => functionNamed(goal)?.label ?? goal;

/** What was asked for, and how the lots were arrived at. */
export const headline = ({ inputs, solution }: ExportedPortfolio): string =>
  `${goalLabel(inputs.model)} · ${statusOf(solution)}`;

/** The month is a word, since 3/4 is a different day in different countries. */
export const dateText = (date: Date): string =>
  date.toLocaleDateString("en-GB", { day: "numeric", month: "long", year: "numeric" });

/** The time that the expected figures are for; nothing where there are none. */
export function horizonText({ inputs, hasForecast }: ExportedPortfolio): string[] {
  const horizon =
    horizonOf(inputs) ??
    (hasForecast && inputs.model.inputs.future_prices?.kind !== "history" && "that of the forecasts");
  return horizon ? [`Horizon: ${horizon}`] : [];
}

export const inputLabel = ({ inputs }: SheetModel, name: string): string =>
  inputs[name]?.kind === "returns" ? "Expected returns" : parameterNamed(name as ParameterName).label;

export function valueText(name: string, value: number | string): string {
  if (typeof value === "string") return value;
  const isShare = parameterNamed(name as ParameterName).unit === "share";
  return isShare ? percent(value) : value.toLocaleString("en-GB", { maximumSignificantDigits: 15 });
}

function inLabels({ option, subject, value }: Mention): string {
  const { label = option } = parameterNamed(option as ParameterName);
  return `“${label}”${subject ? ` (${subject})` : ""}${value === undefined ? "" : ` ${valueText(option, value)}`}`;
}

export const inPlainWords = (message: Message): string => textOf(message, inLabels);

export const REPORT_TITLE = "Portfolio report";

/** Until then, the report would go on saying that no input has changed. */
export const PRESS_F9 = "Calculation is manual: press F9 first.";

export const UNCHANGED = "✓ No input has changed since the solve.";

const LIVE = "Solved again whenever an input cell changes. This needs the Lotwise add-in.";

/** Prepare for sharing replaces the formula with its values, and so does a reader who pastes over it. */
export const liveCaption = (formulaCell: string, whileLive = literal(LIVE)): string =>
  `IF(ISFORMULA(${formulaCell}),${whileLive},"Values only: this sheet no longer follows its inputs.")`;

/** Ends the sentence "Within this range, no other lots …". */
export function marginText({ problem, figures }: ExportedPortfolio, tolerance: number): string {
  const isRatio = problem.goal.kind === "sharpe";
  if (!tolerance) return isRatio ? "have a better Sharpe ratio" : "are better";
  const amount = (tolerance * figures.capital).toLocaleString("en-GB", { maximumSignificantDigits: 3 });
  const margin = `by over ${percent(tolerance)} of the capital (${amount})`;
  return isRatio ? `earn more than these for the same risk, ${margin}` : `earn more than these ${margin}`;
}
