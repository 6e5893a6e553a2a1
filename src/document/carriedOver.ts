import { contains, overlaps } from "../workbook/geometry";
import type { Area } from "../workbook/workbook";
import { areaOf, type SheetModel } from "./sheetModel";

/** The cells that list the securities: their table, or the history that their prices come from. */
export function dataArea({ table, inputs }: SheetModel): Area | undefined {
  return table ?? (inputs.prices?.kind === "history" ? areaOf(inputs.history) : undefined);
}

export function isSameData(model: SheetModel, area: Area): boolean {
  const before = dataArea(model);
  return !!before && overlaps(before, area);
}

/** Typed values that say something of particular securities, or of a particular history. */
const DESCRIBING = [
  "volumes",
  "held",
  "held_shares",
  "fx_rate",
  "trades",
  "periods",
  "order",
  "since",
  "until",
  "window",
  "half_life",
  "history_type",
  "group_limits",
];

/** Limits and settings carry over to any data. Ranges and estimates describe securities, so only to the same. */
export function carriedOver(model: SheetModel, data: Area): SheetModel["inputs"] {
  const before = dataArea(model);
  const same = !before || overlaps(before, data);
  const kept = Object.entries(model.inputs).filter(([name, source]) => {
    const area = areaOf(source);
    if (area && (overlaps(area, data) || (before && contains(before, area)))) return false;
    if (same) return true;
    if (area) return area.rows * area.columns === 1;
    return source?.kind !== "history" && !DESCRIBING.includes(name);
  });
  return Object.fromEntries(kept);
}
