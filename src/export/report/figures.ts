// The report's summary: each figure as a formula, and as the solver had it.
import { NO_LIMIT } from "../../model/decimals";
import { type FigureCells, type FigureName, FIGURES, portfolioFigures, shareOf } from "../../results/portfolioFigures";
import { unitFormat } from "../formats";
import { cvarCell } from "./cvar";
import type { Variance } from "./variance";
import type { Draft } from "./workings";

export interface Figure {
  readonly name: FigureName;
  readonly label: string;
  readonly format: string;
  /** Ask for it once every figure has its row. */
  readonly now: () => string;
  readonly solved: number;
}

export function figuresFor(draft: Draft, variance?: Variance): Figure[] {
  const { portfolio, cells, securities, figure } = draft;
  const deviations = {
    value: variance?.deviation("Risk", "Value", (i) => [securities.one("cost", i), securities.number("cost", i)]),
    "off target":
      securities.has("target") &&
      variance?.deviation("Tracking error", "Off target", (i) => [
        `${securities.one("weight", i)}-${securities.one("target", i)}`,
        securities.number("weight", i) - securities.number("target", i),
      ]),
  };
  const { scenarios } = portfolio.problem;
  const own: FigureCells = {
    figure,
    column: (name) => securities.all(name),
    shareOfCapital: (amount) => shareOf(amount, figure("capital")),
    option: (name, value) => cells.single(name, value),
    deviation: (of) => deviations[of] || "0",
    cvar: () => (scenarios ? cvarCell(draft, scenarios) : "0"),
  };
  return portfolioFigures(portfolio, "report", portfolio.hasForecast).flatMap(({ name, label, unit, value }) => {
    // Without risk the Sharpe ratio is infinite, which no cell can hold.
    if (typeof value !== "number" || Math.abs(value) >= NO_LIMIT) return [];
    const now = () => FIGURES[name].formula?.(own, portfolio) ?? String(value);
    return { name, label, format: unitFormat(unit, portfolio.figures.capital), now, solved: value };
  });
}
