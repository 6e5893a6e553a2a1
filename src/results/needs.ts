// The result of PORT.MINCOST, with the table of its figures and the columns of its needs.
import type { Column, FigureTable } from "./figures";
import type { PortfolioResult } from "./portfolio";
import { hasFees, STATUS_LABELS } from "./portfolioFigures";

export interface NeedMet {
  /** Its place in the problem's `needs`. */
  readonly index: number;
  readonly name: string;
  readonly need: number;
  /** By the lots, for this need or on this date. */
  readonly supplied: number;
  /** With `carry`: what the date before left over, with its interest. */
  readonly carried?: number;
  /** Supplied and carried, less the need. */
  readonly surplus: number;
}

/** There is no budget, so the capital is what the lots and their fees come to, and `limits` lacks the needs. */
export interface NeedsResult extends PortfolioResult {
  readonly needs: readonly NeedMet[];
}

export type NeedsFigureName = "status" | "total" | "cost" | "fees" | "cashNeeded" | "bound" | "gap";

export const NEEDS_FIGURES: FigureTable<NeedsResult, NeedsFigureName> = {
  status: { label: "Status", pane: false, report: false, unit: "text", value: ({ status }) => STATUS_LABELS[status] },
  total: { label: "Total", pane: "Total cost", report: "Total cost", unit: "money", value: (of) => of.figures.capital },
  cost: { label: "Cost", unit: "money", value: ({ figures }) => figures.cost },
  fees: {
    label: "Fees",
    unit: "money",
    value: ({ figures, problem }) => (hasFees(problem) ? figures.fees : undefined),
  },
  cashNeeded: { label: "Cash needed", unit: "money", value: ({ problem }) => problem.held && problem.budget },
  bound: { label: "Bound", pane: false, report: false, unit: "money", value: ({ proof }) => proof?.bound },
  gap: { label: "Gap", pane: false, report: false, unit: "gap", value: ({ proof }) => proof?.gap },
};

export const NEED_COLUMNS = {
  name: { label: "Need", unit: "text", value: ({ name }) => name },
  need: { label: "Needed", unit: "number", value: ({ need }) => need },
  supplied: { label: "Supplied", unit: "number", value: ({ supplied }) => supplied },
  carried: { label: "Carried in", unit: "number", value: ({ carried }) => carried },
  surplus: { label: "Left over", unit: "number", value: ({ surplus }) => surplus },
} satisfies Record<string, Column<NeedMet>>;
