// What an entry of the table of limits consists of.
import type { Descriptions } from "../parameter";
import type { Problem } from "../problem";
import type { OptionSource } from "../source";
import type { Sum } from "../sums";

export type Side = "most" | "least";

/** One cap or floor. */
export interface Threshold {
  readonly side: Side;
  /** Which security, group or resource, for a limit that has one value each. */
  readonly index?: number;
  readonly subject?: string;
  /** In the option's own unit: money, lots, a share of capital. The budget's is the capital. */
  readonly value: number;
}

export interface LinearConstraint extends Threshold {
  readonly kind: "linear";
  /** A cap and a floor that share this object become one row of the solver. */
  readonly sum: Sum;
  /** Whether `value` is a share of capital, so that the sum is divided by the capital to compare them. */
  readonly isShare: boolean;
  /** Where the sum is the value of just these securities, which lets the solver tighten it. */
  readonly members?: readonly number[];
  /** What follows from it for each position, which narrows the search. */
  readonly implies?: SecurityConstraint;
  /** Whether any affordable lots keep it, so that it is reported but not solved for. */
  readonly isRedundant?: boolean;
}

/**
 * A cap on a measure of risk, which is the figure of the same name: the standard deviation on the problem's risk basis,
 * the tracking error against its benchmark, the CVaR over its scenarios, or the drift from its allocation.
 */
export interface RiskConstraint extends Threshold {
  readonly kind: "risk" | "tracking" | "cvar" | "drift";
}

/** A cap or a floor for each security. */
export interface SecurityConstraint {
  readonly kind: "security";
  readonly side: Side;
  /**
   * Lots and weights include the odd lot; a floor on weights binds only from one whole lot. A trade is the lots bought,
   * below 0 for a sale. The value of an order, in money, is limited only where there is one.
   */
  readonly of: "lots" | "weight" | "trade" | "order value";
  readonly values: Float64Array;
}

/** The check, the solver's rows and bounds, and the search for a remedy all follow from these. */
export type Constraint = LinearConstraint | RiskConstraint | SecurityConstraint;

/** The cells of the report sheet, as pieces of a formula. */
export interface ReportCells {
  figure(name: "capital" | "cost" | "spent" | "profit" | "beta" | "risk" | "tracking" | "cvar"): string;
  /** The range with one cell for each security. */
  column(name: "lots" | "weight" | "order value"): string;
  shareOfCapital(amount: string): string;
  /** The cell that an option came from, or else its value. */
  option(name: string, value: number): string;
  /** An array that is 1 for the members of a group and 0 for the rest, and the cell with one of its limits. */
  group(limit: Threshold): { readonly isMember: string; readonly allowed: string };
  exposure(limit: Threshold): { readonly values: string; readonly allowed: string };
  resource(limit: Threshold): { readonly perLot: string; readonly capacity: string };
}

export interface ReportFormulas {
  readonly used: string;
  /** Left out, it is the cell of the option that sets the limit. */
  readonly allowed?: string;
}

/** `Value` is what the problem holds for this limit; undefined where it is not set. */
interface CommonRule<Value> {
  /** The argument or option that sets it, which is also its name in messages. */
  readonly name: string;
  /** The options that it declares. They give its label and help in cells, pane and manual. */
  readonly options: Descriptions;
  read(source: OptionSource): Value;
  /** Whether a search for conflicting limits must keep it. */
  readonly isEssential?: boolean;
  /** Whether each of its constraints is simply kept or broken: it has no value to show or to loosen, and no row unless broken. */
  readonly isYesOrNo?: boolean;
  /** What remains once some of its constraints are lifted. Left out, nothing does. */
  lifted?(value: NonNullable<Value>, isLifted: (side: Side, index?: number) => boolean): Value;
  /** What follows from a value of 0, for a Note, where that is more likely a blank cell than meant. */
  readonly atZero?: string;
  /** Words to tell apart constraints on the same subject or, for an option that is a choice, its word for each side. */
  readonly sideLabels?: Readonly<Record<Side, string>>;
}

export interface PortfolioRule<Value> extends CommonRule<Value> {
  constraints(value: NonNullable<Value>, problem: Problem): (LinearConstraint | RiskConstraint)[];
  formulas(cells: ReportCells, limit: Threshold): ReportFormulas;
}

/** One that needs no formulas: it is on each security, where the report shows the one with the least room, or on a rebalance. */
export interface PlainRule<Value> extends CommonRule<Value> {
  constraints(value: NonNullable<Value>, problem: Problem): Constraint[];
}

export type LimitRule<Value> = PortfolioRule<Value> | PlainRule<Value>;
