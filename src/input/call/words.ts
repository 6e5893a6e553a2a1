import { joined, type Message, phrase } from "../../model/message";
import type { ValueKind } from "../../model/parameter";
import { cellText } from "../cells/cell";
import type { Input } from "../cells/grid";
import { isSingle } from "../cells/values";

/** The form in which names and choices are compared: letter case and a closing colon are ignored, and spaces equal underscores. */
export const wordKey = (text: string) =>
  text
    .trim()
    .replace(/\s*:$/, "")
    .toLowerCase()
    .replace(/[\s_-]+/g, "_");

/** Whether the input is the word that asks for an estimate from the history of the call. */
export const saysHistory = (input: Input) => isSingle(input) && wordKey(cellText(input.grid[0]?.[0])) === "history";

/** Whether an option of this kind has a value for each security. */
export const isPerSecurity = (kind: ValueKind): boolean => ["range", "numberOrRange", "labels"].includes(kind);

/** "A, B and C". */
export function listOf(items: readonly Message[], conjunction = "and"): Message {
  if (items.length < 2) return items[0] ?? "";
  return phrase`${joined(items.slice(0, -1), ", ")} ${conjunction} ${items[items.length - 1]}`;
}
