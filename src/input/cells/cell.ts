import type { Cell } from "./grid";

// Not the joiners U+200C and U+200D, which belong to some names.
const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g;
const ERROR_TEXT = /^#(N\/A\b.*|[\p{Lu}/_0]{3,}[!?]|GETTING_DATA|Н\/Д|NV)$/u;
const NO_DATA =
  /^([-–—−.?]+|#?n[./]?a\.?|nan|null|none|nil|tbd|missing|unknown|#?н[./]?д\.?|нет( данных)?|k\.? ?a\.?|#nv)$/i;

/** Unwraps Excel's data types: a formatted number gives its number, a stock its text, an error its code. */
export function plainValue(cell: Cell): Cell {
  if (typeof cell !== "object" || cell === null) return typeof cell === "bigint" ? Number(cell) : cell;
  const { type, basicValue, text, code } = cell as Record<string, unknown>;
  if (typeof code === "string" && code.startsWith("#")) return code;
  if (type === "Error") return typeof basicValue === "string" ? basicValue : "#VALUE!";
  if (type === "Empty") return null;
  // An entity's basicValue is #VALUE!, which is for hosts that cannot show it.
  if ((type === "Entity" || type === "LinkedEntity") && typeof text === "string") return text;
  return ["number", "string", "boolean"].includes(typeof basicValue) ? basicValue : cell;
}

/** Without invisible characters, and without space at either end. */
export function trimText(text: string): string {
  return text.replace(INVISIBLE, "").trim();
}

/** Nothing in the cell, not even a 0. */
export function isEmpty(cell: Cell): boolean {
  const value = plainValue(cell);
  return value === null || value === undefined || value === "" || (typeof value === "string" && trimText(value) === "");
}

/** Hosts pass an empty cell as null, "" or 0, so the three must mean the same. */
export function isBlank(cell: Cell): boolean {
  return typeof cell === "number" ? cell === 0 : isEmpty(cell) || plainValue(cell) === 0;
}

export function errorCode(cell: Cell): string | undefined {
  const value = plainValue(cell);
  return typeof value === "string" && ERROR_TEXT.test(value.trim()) ? value.trim() : undefined;
}

/** Whether the cell says that there is no value: #N/A, a dash, "null" and the like. */
export function saysNoData(cell: Cell): boolean {
  const value = plainValue(cell);
  return typeof value === "string" && (NO_DATA.test(trimText(value)) || value.startsWith("#N/A "));
}

/** The cell as a label; "" for a blank or for an object that has no text. */
export function cellText(cell: Cell): string {
  const value = plainValue(cell);
  if (typeof value === "string") return trimText(value);
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  return typeof value === "number" && value !== 0 && Number.isFinite(value) ? String(value) : "";
}

/** Labels match whatever their letter case and spacing. */
export function labelKey(label: string): string {
  return label.normalize().toLowerCase().replace(/\s+/g, " ");
}

export function shorten(text: string): string {
  return text.length > 40 ? `${text.slice(0, 39)}…` : text;
}

/** The words that follow "found" in a message. */
export function describeCell(cell: Cell): string {
  const value = plainValue(cell);
  const code = errorCode(value);
  if (code) return `the error ${shorten(code)}`;
  if (isBlank(value)) return "a blank or 0";
  if (typeof value === "number") return Number.isFinite(value) ? String(value) : "a value that is not a finite number";
  if (typeof value === "string") return `"${shorten(trimText(value))}"`;
  return typeof value === "boolean" ? cellText(value) : "a value that is neither a number nor text";
}
