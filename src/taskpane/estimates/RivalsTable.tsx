// Figures down the side and rivals across the top, as a comparison and a backtest both have them.
import React from "react";
import type { Value } from "../../results/figures";
import type { OutlineTable } from "../../results/outline";
import { DataTable } from "../controls/DataTable";
import { columnFormat, percent } from "../format";
import { UNIT_FORMATS } from "../totals";

export function RivalsTable({
  label,
  table: { columns, rows, rowUnits = [] },
}: {
  label: string;
  table: OutlineTable;
}) {
  // Estimates deserve few digits, and four columns leave room for no more.
  function textOf(row: readonly Value[], at: number, column: number): string {
    const [unit, value] = [rowUnits[at], row[column]];
    if (typeof value === "string") return value || "–";
    if (unit === "money") return columnFormat(row.filter((cell) => typeof cell === "number"))(value);
    return (unit === "share" ? percent : UNIT_FORMATS[unit])(value);
  }
  return (
    <div className="side-by-side" style={{ overflowWrap: "normal" }}>
      <DataTable
        label={label}
        rows={rows}
        columns={columns.map(({ label: header }, column) => ({
          header,
          cell: (row: readonly Value[], at: number) => textOf(row, at, column),
        }))}
      />
    </div>
  );
}
