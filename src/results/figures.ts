// What a figure is. Each kind of result has one table of them, from which a formula's grid, the terminal, the pane and
// the reports all take their labels, units and values. The columns of a list, such as the orders, are figures of a row.
import { serialOf1970 } from "../model/dateSystem";
import { roundOutward } from "../model/decimals";

/** A `share` is shown in percent, and so is a `gap`, which is rounded up. A `date` is a day as Excel counts them. */
export type Unit = "money" | "price" | "share" | "gap" | "ratio" | "count" | "date" | "number" | "text";

export type Value = number | string;

/** The terminal shows what the grid does. */
export type View = "grid" | "pane" | "report";

/** A figure is left out where its label is false or undefined. */
type Label<Of> = string | false | ((of: Of) => string | false | undefined);

/** `Cells` are those of a report, for a figure that Excel can work out again. */
export interface Figure<Of, Cells = never> {
  /** Formulas look rows up by this, so it never changes once it is released. */
  readonly label: Label<Of>;
  /** Where the pane or the report has other words for it. */
  readonly pane?: Label<Of>;
  readonly report?: Label<Of>;
  readonly unit: Unit | ((of: Of) => Unit);
  /** Undefined where there is no such figure. */
  value(of: Of): Value | undefined;
  formula?(cells: Cells, of: Of): string;
}

/** By name, in the order in which they are shown. */
export type FigureTable<Of, Name extends string = string, Cells = never> = Readonly<Record<Name, Figure<Of, Cells>>>;

export interface Heading<Name extends string = string> {
  readonly name: Name;
  readonly label: string;
  readonly unit: Unit;
}

export interface ShownFigure<Name extends string = string> extends Heading<Name> {
  readonly value: Value;
}

export interface Table<Name extends string = string> {
  readonly columns: readonly Heading<Name>[];
  readonly rows: readonly (readonly Value[])[];
}

export function labelOf<Of>(figure: Figure<Of>, of: Of, view: View): string | undefined {
  const label = (view === "grid" ? undefined : figure[view]) ?? figure.label;
  return (typeof label === "function" ? label(of) : label) || undefined;
}

/** The figures that a result has in this view. */
export function figuresIn<Of, Name extends string>(
  table: FigureTable<Of, Name>,
  of: Of,
  view: View,
): ShownFigure<Name>[] {
  return (Object.keys(table) as Name[]).flatMap((name) => {
    const figure: Figure<Of> = table[name];
    const label = labelOf(figure, of, view);
    const value = label && figure.value(of);
    if (label === undefined || value === undefined) return [];
    return { name, label, value, unit: typeof figure.unit === "function" ? figure.unit(of) : figure.unit };
  });
}

/** A column is the same for all rows, so only its value may depend on one. */
export interface Column<Row> {
  readonly label: string;
  readonly unit: Unit;
  /** Undefined leaves the cell blank. */
  value(row: Row): Value | undefined;
}

/** A column that is false is left out. */
export function tabulate<Row, Name extends string>(
  columns: Readonly<Record<Name, Column<Row> | false | undefined>>,
  rows: readonly Row[],
): Table<Name> {
  const kept = (Object.keys(columns) as Name[]).flatMap((name) => {
    const column: Column<Row> | false | undefined = columns[name];
    return column ? { name, ...column } : [];
  });
  return {
    columns: kept.map(({ name, label, unit }) => ({ name, label, unit })),
    rows: rows.map((row) => kept.map(({ value }) => value(row) ?? "")),
  };
}

/** A figure that effort did not settle is text, so that it cannot pass for a proven number. */
export function undecidedCell(lowest: number, highest: number): string {
  const [low, high] = [roundOutward(lowest, 6, "down"), roundOutward(highest, 6, "up")];
  const where = low === -Infinity ? `${high} or less` : high === Infinity ? `${low} or more` : `${low} to ${high}`;
  return `Undecided: ${where}; raise effort`;
}

/** A value of the unit "date", as 2024-12-31. */
export const dayText = (day: number): string => new Date((day - serialOf1970()) * 864e5).toISOString().slice(0, 10);
