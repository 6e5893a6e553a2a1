// The model that the user sets up in the pane: a task, a goal, and where each input comes from.
import { contains } from "../workbook/geometry";
import type { Area } from "../workbook/workbook";
import type { GoalFunction } from "./goalFunctions";

export type Typed = number | string;

/** Where one argument or option comes from. */
export type Source =
  | { readonly kind: "value"; readonly value: Typed }
  /** A small typed table, such as group limits. */
  | { readonly kind: "rows"; readonly rows: readonly (readonly Typed[])[] }
  | { readonly kind: "area"; readonly area: Area }
  /** For `future_prices`: cells that hold expected returns. */
  | { readonly kind: "returns"; readonly area: Area }
  /**
   * For `prices`, `future_prices`, `covariance` and `betas`: taken from `history`. Mean returns grow today's prices
   * with `fromToday`, and the history's last prices without it, as in models saved in format 1.
   */
  | { readonly kind: "history"; readonly fromToday?: true }
  /** For `low_prices` and `high_prices`: this share below or above the future prices. */
  | { readonly kind: "spread"; readonly share: number };

export const TASK_NAMES = ["invest", "rebalance", "projects", "needs"] as const;
export type TaskName = (typeof TASK_NAMES)[number];

/** What the user set up. Plain data: change it by copying. */
export interface SheetModel {
  /** Tells it from the workbook's other models, whatever it is called. The first model of a workbook has none. */
  readonly id?: string;
  readonly name?: string;
  /** Left out, it is to invest a sum. */
  readonly task?: TaskName;
  /** Of no effect in a task that calls a function of its own. */
  readonly goal: GoalFunction;
  /** The table of securities from its header row to its last row, when the inputs came from one. */
  readonly table?: Area;
  /**
   * By the declared name of the argument or option. An absent one takes its default. A column's role is the input that
   * holds it, and a table that is joined by name is an input that holds all of it.
   */
  readonly inputs: Readonly<Partial<Record<string, Source>>>;
  /** Limits that belong to another goal and apply to this one too, such as `beta_limit` with MAXRETURN. */
  readonly also?: readonly string[];
}

export const EMPTY_MODEL: SheetModel = { goal: "KNAPSACK", inputs: {} };

export const historySource = (name: string): Source =>
  name === "future_prices" ? { kind: "history", fromToday: true } : { kind: "history" };

/** A copy of the model with one input set, or removed by null. */
export function withInput(model: SheetModel, name: string, source: Source | null): SheetModel {
  const others = Object.fromEntries(Object.entries(model.inputs).filter(([other]) => other !== name));
  return { ...model, inputs: source ? { ...others, [name]: source } : others };
}

export const hasHoldings = ({ inputs }: Pick<SheetModel, "inputs">): boolean => !!(inputs.held ?? inputs.held_shares);

export function areaOf(source: Source | undefined): Area | undefined {
  return source && "area" in source ? source.area : undefined;
}

export const areasIn = ({ inputs }: Pick<SheetModel, "inputs">): Area[] =>
  Object.values(inputs).flatMap((source) => areaOf(source) ?? []);

/** Whether one input holds the whole table, as the positions of a household do. */
export function isTableWhole(model: SheetModel): boolean {
  const { table } = model;
  return !!table && areasIn(model).some((area) => contains(area, table));
}
