// What a file may hold that a book does not, so that the user can be told.
import { counted } from "../../input/cells/fault";
import { occurrences } from "../fileError";

type Kind = readonly [pattern: RegExp, one: string, several?: string];

/** By the paths of their parts. */
const PARTS: readonly Kind[] = [
  [/^xl\/pivotTables\/[^/]+$/i, "pivot table"],
  [/^xl\/(media\/|embeddings\/)./i, "picture or embedded object", "pictures or embedded objects"],
  [/^xl\/(slicers|timelines)\/[^/]+$/i, "slicer"],
  [/^xl\/(ctrlProps|activeX)\/[^/]+\.xml$/i, "form control"],
];

/** By the path of a part that stands for any number of them. */
const FEATURES: readonly (readonly [RegExp, string])[] = [
  [/vbaProject\.bin$|^xl\/macrosheets\//i, "macros"],
  [/^xl\/comments/i, "comments and notes"],
  [/^xl\/connections\.xml$/i, "data connections and queries"],
  [/^xl\/richData\//i, "linked data types, such as Stocks"],
];

/** By their elements in a sheet. */
const ELEMENTS: readonly (readonly [string, string])[] = [
  ["conditionalFormatting", "conditional formats"],
  ["dataValidation", "data validation"],
  ["hyperlink", "hyperlinks"],
  ["sparkline", "sparklines"],
  ["autoFilter", "filters"],
  ["sheetProtection", "the protection of sheets"],
];

export const countedIfAny = (count: number, one: string, several?: string): string[] =>
  count === 0 ? [] : [counted(count, one, several)];

export function lostParts(paths: readonly string[]): string[] {
  return [
    ...PARTS.flatMap(([pattern, one, several]) =>
      countedIfAny(paths.filter((path) => pattern.test(path)).length, one, several),
    ),
    ...FEATURES.flatMap(([pattern, words]) => (paths.some((path) => pattern.test(path)) ? words : [])),
  ];
}

export const chartCount = (paths: readonly string[]): number =>
  paths.filter((path) => /^xl\/charts\/chart(Ex)?\d*\.xml$/i.test(path)).length;

/** `sheets` and `drawings` are the XML of those parts. */
export function lostElements(sheets: string, drawings: string): string[] {
  const has = (name: string) => new RegExp(`<(\\w+:)?${name}[\\s>]`).test(sheets);
  return [
    ...countedIfAny(occurrences(drawings, /<(\w+:)?sp[\s>]/g), "shape or text box", "shapes or text boxes"),
    ...ELEMENTS.flatMap(([name, words]) => (has(name) ? words : [])),
  ];
}
