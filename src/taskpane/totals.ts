// How the pane writes the figures of a result.
import { dayText, type ShownFigure, type Unit } from "../results/figures";
import { type FigureName, FIGURES, unitOf } from "../results/portfolioFigures";
import { figure, gapText, money, moneyFormat, quantity, ratio, twoDecimals } from "./format";

export type TotalName = FigureName;

export const UNIT_FORMATS: Readonly<Record<Unit, (value: number) => string>> = {
  money,
  price: quantity,
  share: ratio,
  gap: gapText,
  ratio: twoDecimals,
  count: quantity,
  date: dayText,
  number: figure,
  text: String,
};

/** Amounts that add up to the capital are read together, so they share one format. The profit is not among them. */
export function figureTexts(figures: readonly ShownFigure[]): { label: string; text: string }[] {
  const together = figures.filter(({ name, unit }) => unit === "money" && name !== "profit");
  const shared = moneyFormat(together.map(({ value }) => Number(value) || 0));
  return figures.map((shown) => {
    const { label, unit, value } = shown;
    const format = together.includes(shown) ? shared : UNIT_FORMATS[unit];
    return { label, text: typeof value === "string" ? value : format(value) };
  });
}

/** A figure of a search that has no result yet. */
export const TOTALS = Object.fromEntries(
  (Object.keys(FIGURES) as FigureName[]).map((name) => {
    const label = [FIGURES[name].pane, FIGURES[name].label].find((words) => typeof words === "string") ?? "Distance";
    return [name, { label, format: UNIT_FORMATS[unitOf(name)] }];
  }),
) as Record<FigureName, { label: string; format: (value: number) => string }>;
