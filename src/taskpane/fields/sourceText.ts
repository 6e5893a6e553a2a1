import { columnLetters } from "../../input/cells/address";
import { parseDate } from "../../input/cells/dates";
import { parseNumber } from "../../input/cells/values";
import type { Parameter } from "../../contract/declarations";
import { sameArea } from "../../workbook/geometry";
import type { TableColumn } from "../../document/detect";
import type { Source } from "../../document/sheetModel";
import type { Area } from "../../workbook/workbook";
import { address, exact, exactPercent, shortList } from "../format";
import { choiceLabel } from "./parameters";

export const HISTORY_TEXT = "From price history";

const ONE_LOT_TEXT = "One lot each";

export const columnAt = (columns: readonly TableColumn[], area?: Area) =>
  area && columns.find((column) => sameArea(column.area, area));

export const hasHeader = ({ header, area }: TableColumn) => header !== `Column ${columnLetters(area.column)}`;

export const columnText = (column: TableColumn) =>
  hasHeader(column) ? `${column.header} (${columnLetters(column.area.column)})` : column.header;

export function valueText(parameter: Pick<Parameter, "name" | "unit" | "isDate">, value: number | string): string {
  if (parameter.name === "max_lots" && value === 1) return ONE_LOT_TEXT;
  if (typeof value === "string") return choiceLabel(value);
  if (parameter.isDate) return String(value);
  return parameter.unit === "share" ? exactPercent(value) : exact(value);
}

export function sourceText(parameter: Parameter, source: Source | undefined, columns: readonly TableColumn[]): string {
  if (!source) return "";
  switch (source.kind) {
    case "value":
      return valueText(parameter, source.value);
    case "history":
      return HISTORY_TEXT;
    case "rows":
      return parameter.name === "group_limits"
        ? "Set group by group"
        : shortList(
            source.rows.map(([name]) => String(name)),
            2,
          );
    case "spread":
      return `${parameter.name === "low_prices" ? "−" : "+"}${exactPercent(source.share)}`;
    default: {
      const column = columnAt(columns, source.area);
      return column ? columnText(column) : address(source.area);
    }
  }
}

/** As in a cell, except that the user's own locale settles whether 10,000 is ten or ten thousand. */
export function typedNumber(text: string, locale?: string): number | undefined {
  const [, before, mark, digits, after] = /^([^\d.,]*[1-9]\d{0,2})([.,])(\d{3})([^\d.,]*)$/.exec(text) ?? [];
  if (!mark) return parseNumber(text);
  const isDecimalMark = new Intl.NumberFormat(locale, { numberingSystem: "latn" }).format(0.5).includes(mark);
  return parseNumber(isDecimalMark ? `${before}.${digits}0${after}` : before + digits + after);
}

/** Null clears the input. Undefined is text that can only be an address or a name. */
export function typedSource(
  parameter: Parameter,
  text: string,
  columns: readonly TableColumn[],
): Source | null | undefined {
  const typed = text.trim().toLowerCase();
  if (typed === "") return null;
  const is = (other: string) => other.toLowerCase() === typed;
  const choice = parameter.choices?.find((option) => is(option) || is(choiceLabel(option)));
  if (choice) return { kind: "value", value: choice };
  // A month or a year will do for a date, so the function reads the text itself.
  if (parameter.isDate && parseDate(text.trim())) return { kind: "value", value: text.trim() };
  const value = is(ONE_LOT_TEXT) ? 1 : typedNumber(text.trim());
  if (value !== undefined) return { kind: "value", value };
  if (parameter.kind === "number") return undefined;
  const column = columns.find((candidate) => is(columnText(candidate)) || is(candidate.header));
  return column && { kind: "area", area: column.area };
}
