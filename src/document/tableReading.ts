import { cellText, isBlank } from "../input/cells/cell";
import { rounded } from "../input/cells/fault";
import type { Cell, Grid, Input } from "../input/cells/grid";
import { detectTable, type TableDetection, type TableHints } from "../input/tables/detectTable";
import { onePositionEach } from "../input/tables/positions";
import { columnInputs, keeping } from "../input/tables/tableInputs";
import { type Role, ROLE_LABELS } from "../input/headers/roles";
import { lazyEvidence, parseNumber } from "../input/cells/values";
import { PortError } from "../model/errors";
import type { Message } from "../model/message";
import type { Area } from "../workbook/workbook";
import { contains, isEmpty, overlaps } from "../workbook/geometry";
import type { ModelCells } from "./modelCells";
import { counts } from "./relevance";
import { areaOf, type SheetModel } from "./sheetModel";
import type { TableReading, Rereading } from "./terms";

/** The model's table, read with the columns the user settled on. */
interface ReadTable {
  readonly area: Area;
  readonly prices: Area;
  readonly grid: Grid;
  readonly hints: TableHints;
  readonly detection: TableDetection;
  /** The rows and the role of each input that is a column of it. */
  readonly columns: readonly { readonly name: string; readonly role: Role; readonly area: Area }[];
}

function readTable({ table: area, inputs }: SheetModel, cells?: Grid): ReadTable | undefined {
  const prices = areaOf(inputs.prices);
  if (!area || !cells || !prices || !contains(area, prices) || prices.columns > 1 || prices.row === area.row)
    return undefined;
  const columns = Object.entries(inputs).flatMap(([name, source]) => {
    const own = areaOf(source);
    const role = (source?.kind === "returns" ? "expected_returns" : name) as Role;
    const beside = own?.row === prices.row && own.rows === prices.rows && own.columns === 1 && contains(area, own);
    return beside && role in ROLE_LABELS ? [{ name, role, area: own }] : [];
  });
  const settled = Object.fromEntries(columns.map(({ role, area: own }) => [role, own.column - area.column]));
  const given = new Set(Object.keys(inputs).filter((name) => !columns.some((column) => column.name === name)));
  const blocks = [...given].flatMap((name) => areaOf(inputs[name]) ?? []).filter((own) => overlaps(own, area));
  const places = blocks.flatMap((own) => Array.from({ length: own.columns }, (_, k) => own.column + k - area.column));
  const hints = { topRow: area.row, settled, given, inBlocks: new Set(places) };
  return { area, prices, grid: cells, columns, hints, detection: detectTable(cells, hints) };
}

/** Where subtotals, headings and the later rows of a position fall within the column of prices, from 1. */
function positionsToSkip({ area, prices, grid, detection }: ReadTable, emptied: readonly number[]): number[] {
  const skipped = new Set([...detection.skippedRows, ...emptied.map((row) => detection.firstRow + row)]);
  const first = prices.row - area.row;
  return Array.from({ length: prices.rows }, (_, i) => i + 1).filter((position) => {
    const row = first + position - 1;
    return skipped.has(row) || (row >= detection.endRow && !grid[row].every(isEmpty));
  });
}

/** Undefined if the column means the same in its table as it does alone. `inTable` is blank for a skipped row. */
function rereadingOf(alone: readonly Cell[], inTable: readonly Cell[]): Rereading | undefined {
  const evidence = lazyEvidence(() => alone);
  const own = alone.map((cell) => parseNumber(cell, evidence));
  const changed = inTable.flatMap((value, i) =>
    typeof value === "number" && value !== own[i] && (value || own[i] === undefined) ? [i] : [],
  );
  if (changed.length === 0) return undefined;
  const percent = changed.every((i) => inTable[i] === rounded((own[i] ?? NaN) / 100, 15));
  return {
    percent,
    divisible: percent && inTable.every((value, i) => isBlank(value) || typeof alone[i] === "number"),
    rows: inTable.map((value) => [typeof value === "number" ? value : cellText(value)]),
  };
}

/**
 * Each column as the table gives it: under "Return, %" 12 is 12%, and the prices may be what tells that a lot size of
 * "1,000" is a thousand. One that cannot be read is left for the call that meets it, which names the cell.
 */
function readColumns({ area, grid, detection, columns }: ReadTable, model: SheetModel) {
  const inputs = new Map<string, Input>();
  let problem: PortError | undefined;
  for (const { name, role, area: own } of columns) {
    const bearsOnIt = (other: Role) => [role, "prices", "volumes"].includes(other);
    try {
      const input = columnInputs({ name: "table", argument: 0, grid }, keeping(detection, bearsOnIt))[role];
      if (input) inputs.set(name, input);
    } catch (error) {
      if (!(error instanceof PortError)) throw error;
      // That call would take percentages at face value.
      const { header } = detection.columns[own.column - area.column];
      if (header.includes("%") && counts(model, model.goal, name)) problem ??= error;
    }
  }
  return { inputs, problem };
}

function rereadColumns(
  { area, grid, detection, columns }: ReadTable,
  inputs: ReadonlyMap<string, Input>,
): TableReading["reread"] {
  const skipped = new Set(detection.skippedRows);
  const entries = columns.map(({ name, area: own }) => {
    const first = own.row - area.row;
    const alone = grid.slice(first, first + own.rows).map((cells) => cells[own.column - area.column]);
    const inTable = alone.map((_, i) =>
      skipped.has(first + i) ? null : inputs.get(name)?.grid[first + i - detection.firstRow]?.[0],
    );
    return [name, rereadingOf(alone, inTable)] as const;
  });
  return Object.fromEntries(entries);
}

/** A block of correlations has a 1 in every row that has numbers at all. */
function holdsCorrelations(matrix: Grid): boolean {
  const rows = matrix.map((row) => row.map((cell) => parseNumber(cell) ?? 0)).filter((row) => row.some(Boolean));
  return rows.filter((row) => !row.some((value) => Math.abs(value - 1) < 0.01)).length <= Number(isEmpty(matrix[0][0]));
}

/** A range does not grow when a row is typed under its last one, and the new security would be missed in silence. */
function growthNotes({ area, grid, hints, detection }: ReadTable, next?: Grid[number]): string[] {
  const end = area.row + area.rows;
  const price = detection.columns.find(({ role }) => role === "prices");
  if (!price || !next) return [];
  const grown = parseNumber(next[price.index]) && detectTable([...grid, next], hints).endRow > grid.length;
  return grown ? [`Row ${end + 1} looks like another security, but is not included. Select the table again.`] : [];
}

/** What PORT.SOLVE would work out for itself from the table, and plain ranges have to be told. */
export function examine(
  model: SheetModel,
  { grids, tableGrid, rowBelow }: ModelCells,
): { tableReading: TableReading; notes: Message[] } {
  const table = readTable(model, tableGrid);
  if (!table) return { tableReading: {}, notes: [] };
  const { inputs, problem } = readColumns(table, model);
  const { merged, emptied, notes } = onePositionEach(inputs);
  const positions = positionsToSkip(table, emptied);
  const beside = table.columns.some(({ role }) => role === "names") ? grids.names : undefined;
  const names = beside?.map(([name], row) => [positions.includes(row + 1) ? "" : cellText(name)]);
  const listsVolatilities = table.columns.some(({ role }) => role === "volatilities");
  const tableReading: TableReading = {
    skipped: positions.length > 0 ? { prices: table.prices, positions, names } : undefined,
    reread: rereadColumns(table, new Map([...inputs, ...merged])),
    problem,
    plainCovariance: listsVolatilities && grids.covariance && !holdsCorrelations(grids.covariance),
  };
  return { tableReading, notes: [...table.detection.notes, ...notes, ...growthNotes(table, rowBelow)] };
}
