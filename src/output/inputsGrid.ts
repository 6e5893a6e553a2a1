import type { ResultGrid } from "../input/cells/grid";
import { joined, textOf } from "../model/message";
import type { ColumnReading, InputsResult, SkippedRow, TableReading } from "../results/inputs";
import { stacked } from "./layout";

export function columnsTable(title: string, columns: readonly ColumnReading[] = []): ResultGrid {
  const rows = columns.map(({ index, header, usedAs = "Left out", why = "" }) => [
    index + 1,
    header,
    usedAs,
    textOf(why),
  ]);
  return rows.length > 0 ? [[title, "Header", "Read as", "Why"], ...rows] : [];
}

export function skippedTable(title: string, skipped: readonly SkippedRow[]): ResultGrid {
  const rows = skipped.map(({ row, label, why }) => [row + 1, label, textOf(why)]);
  return rows.length > 0 ? [[title, "Label", "Why"], ...rows] : [];
}

function valuesTable({ securities: { names, used }, values: columns }: InputsResult): ResultGrid {
  const shown = (value: number | string) => (value === Infinity ? "any" : value);
  const rows = names.flatMap((name, i) => (used[i] ? [[name, ...columns.map(({ values }) => shown(values[i]))]] : []));
  return [["Name", ...columns.map(({ name }) => name)], ...rows];
}

export function historyTables({ columns, skippedRows }: TableReading): ResultGrid[] {
  return [columnsTable("History column", columns), skippedTable("History row skipped", skippedRows)];
}

/** Rows and columns are counted from 1 within their range, as in error messages. */
export function inputsGrid(result: InputsResult): ResultGrid {
  const { table, history, skippedRows, notes } = result;
  return stacked([
    columnsTable("Column", table?.columns),
    skippedTable("Row skipped", skippedRows),
    valuesTable(result),
    ...(history ? historyTables(history) : []),
    notes.length > 0 ? [["Note", textOf(joined(notes))]] : [],
  ]);
}
