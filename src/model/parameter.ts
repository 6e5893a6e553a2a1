export type ValueKind =
  /** One number. */
  | "number"
  /** One of `choices`. */
  | "choice"
  /** A row or column with a number a security. */
  | "range"
  /** The same, or one number for all, or one of `choices` where there are some. */
  | "numberOrRange"
  /** A row or column with a text a security. */
  | "labels"
  /** A block of cells, laid out as the help says. */
  | "block";

/** An argument or an option. */
export interface Parameter {
  readonly name: string;
  /** Plain words, for a form. */
  readonly label: string;
  readonly help: string;
  readonly kind: ValueKind;
  /** A `share` is a fraction that people think of as a percentage; a `count` is a whole number. */
  readonly unit?: "money" | "share" | "count";
  /** A number that may be typed as text: 2024-01-31. */
  readonly isDate?: boolean;
  readonly choices?: readonly string[];
  readonly default?: number | string;
  /** Options that must be given along with this one. */
  readonly needs?: readonly string[];
  /** Forms keep it out of sight until asked. */
  readonly advanced?: boolean;
}

export type Descriptions = Record<string, Omit<Parameter, "name">>;

/** The numbers that an argument or option may hold. */
export interface NumberRange {
  readonly above?: number;
  readonly least?: number;
  readonly most?: number;
  readonly whole?: boolean;
}

export const SHARE: NumberRange = { least: 0, most: 1 };
export const COUNT: NumberRange = { least: 0, whole: true };
