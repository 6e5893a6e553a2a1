// A result as a short document: titled sections of figures, tables, charts and notes. The report sheet and the terminal
// each lay out any outline, so a new kind of result only has to describe itself.
import { percent, roundOutward } from "../model/decimals";
import type { Message } from "../model/message";
import type { ShownFigure, Table, Unit, Value } from "./figures";
import type { ChosenLots } from "./portfolio";

export interface OutlineTable<Cell = Value> extends Pick<Table, "columns"> {
  readonly rows: readonly (readonly Cell[])[];
  /** Rows below the others that sum them up. */
  readonly totals?: readonly (readonly Cell[])[];
  /** Where each row is another figure, as among the limits: the unit of its cells in the columns of the unit "number". */
  readonly rowUnits?: readonly Unit[];
}

/** Its categories are the first column of the section's table, and its series the columns that follow. */
export interface OutlineChart {
  readonly title: string;
  readonly kind: "bars" | "columns" | "lines";
  readonly series: number;
  /** The table has a row for each of many dates, so it is not printed. */
  readonly hidesTable?: boolean;
}

/** Its parts are shown in this order. The terminal has no charts. */
export interface Section {
  readonly title: string;
  readonly lead?: Message;
  readonly figures?: readonly ShownFigure[];
  readonly chart?: OutlineChart;
  readonly table?: OutlineTable;
  readonly notes?: readonly Message[];
}

export interface Outline {
  /** One word, for the name of its sheet. */
  readonly name: string;
  readonly title: string;
  /** What was asked for, and how far the answer is proven. */
  readonly headline: string;
  readonly sections: readonly Section[];
}

export const isEmptySection = ({ lead, figures, table, notes }: Section): boolean =>
  !lead && !figures?.length && !table?.rows.length && !notes?.length;

/** For a headline. The gap is rounded up, so that it never looks smaller than it is. */
export function proofText({ status, proof }: Pick<ChosenLots, "status" | "proof">): string {
  if (status === "optimal") return "Optimal";
  return `Best found, not proven optimal${proof?.gap ? ` (gap ${percent(roundOutward(proof.gap, 2, "up"))})` : ""}`;
}

/** For a report, whose reader has not seen the notes that the pane and the terminal show apart. */
export const withNotes = (outline: Outline, notes: readonly Message[]): Outline => ({
  ...outline,
  sections: [...outline.sections, { title: "Notes", notes }],
});
