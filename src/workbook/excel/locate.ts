// Finds areas in Excel: the selection, a table, a spill, or what a reference names.
import { parseReference } from "../../input/cells/address";
import { blockAround, cellArea, clipToUsed, isUnbounded } from "../areas";
import { faults } from "../faults";
import type { Area, CellAddress } from "../workbook";
import { namedArea, workbookNames } from "./definedNames";
import type { Context } from "./exchange";
import { areaAt, rangeOf, sheetOf, whereIs } from "./ranges";
import { readValues, usedArea } from "./read";
import type { Requests } from "./requests";

async function clipped(excel: Requests, area: Area): Promise<Area> {
  return isUnbounded(area) ? clipToUsed(area, await usedArea(excel, area.sheet)) : area;
}

export async function selection(excel: Requests): Promise<Area> {
  // Excel gives either code when a chart or a shape is selected.
  const meanings = { InvalidSelection: faults.noCellsSelected, ItemNotFound: faults.noCellsSelected };
  const selected = await excel.read({ action: "read the selection", meanings }, ({ workbook }) => {
    const ranges = workbook.getSelectedRanges().untrack().load(["areaCount", "address"]);
    return () => ranges.areaCount === 1 && areaAt(ranges.address);
  });
  if (!selected) throw faults.severalAreas();
  return clipped(excel, selected);
}

/** Excel may refuse to find the current region on a protected sheet, but it lets the values be read. */
async function blockFromValues(excel: Requests, cell: CellAddress): Promise<Area> {
  const used = await usedArea(excel, cell.sheet);
  if (!used) return cellArea(cell);
  const values = await readValues(excel, used);
  const isFilled = (row: number, column: number) => (values[row - used.row]?.[column - used.column] ?? null) !== null;
  return blockAround({ ...cell, sheet: used.sheet }, isFilled);
}

export async function regionAround(excel: Requests, cell: CellAddress): Promise<Area> {
  const purpose = { action: "find the table", sheet: cell.sheet };
  const start = (context: Context) => rangeOf(context, cellArea(cell));
  const { table, locked } = await excel.read(purpose, (context) => {
    const tables = start(context).getTables(false).load("items/name");
    const protection = sheetOf(context, cell.sheet).protection.load("protected");
    return () => ({ table: tables.items[0]?.name, locked: protection.protected });
  });
  if (!table && locked) return blockFromValues(excel, cell);
  const region = whereIs((context) =>
    table ? context.workbook.tables.getItem(table).getRange() : start(context).getSurroundingRegion(),
  );
  return (await excel.read(purpose, region)) ?? cellArea(cell);
}

export async function spillOf(excel: Requests, cell: CellAddress): Promise<Area | null> {
  const query = whereIs((context) => rangeOf(context, cellArea(cell)).getSpillingToRangeOrNullObject());
  const spill = await excel.read({ action: "find a formula's results", sheet: cell.sheet }, query);
  return spill && spill.rows * spill.columns > 1 ? spill : null;
}

/** `Prices` is the table with its header, and `Prices[Close]` the values of one column. */
function tableArea(excel: Requests, name: string, typed: string): Promise<Area | null> {
  const [, tableName = name, header] = /^(.+?)\[(.+)\]$/.exec(name) ?? [];
  const query = whereIs(({ workbook }) => {
    const table = workbook.tables.getItem(tableName);
    return header === undefined ? table.getRange() : table.columns.getItem(header).getDataBodyRange();
  });
  const meanings = { ItemNotFound: () => faults.unknownReference(typed) };
  return excel.read({ action: `find "${name}"`, meanings }, query);
}

/** A name of the active sheet hides one of the workbook, and that hides a table. */
async function lookUpName(excel: Requests, typed: string): Promise<Area | null> {
  const name = typed.trim().replace(/^=/, "");
  if (!/^[\p{L}_\\][\p{L}\p{N}_.\\]*(\[.+\])?$/u.test(name)) return null;
  if (name.includes("[")) return tableArea(excel, name, typed);
  const sheetNames = (context: Context) => context.workbook.worksheets.getActiveWorksheet().names;
  const [local, global] = await Promise.all([sheetNames, workbookNames].map((names) => namedArea(excel, names, name)));
  return local ?? global ?? tableArea(excel, name, typed);
}

/** The sheet's name as Excel spells it, or that of the active sheet. */
function sheetName(excel: Requests, sheet: string | undefined): Promise<string> {
  return excel.read({ action: "find the sheet", sheet }, (context) => {
    const found = sheet === undefined ? context.workbook.worksheets.getActiveWorksheet() : sheetOf(context, sheet);
    found.load("name");
    return () => found.name;
  });
}

export async function resolve(excel: Requests, reference: string): Promise<Area> {
  const address = parseReference(reference);
  const area = address
    ? { ...address, sheet: await sheetName(excel, address.sheet) }
    : await lookUpName(excel, reference);
  if (!area) throw faults.unknownReference(reference);
  return clipped(excel, area);
}
