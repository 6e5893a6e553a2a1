import { columnLetters } from "../input/cells/address";
import { cellText } from "../input/cells/cell";
import type { Grid } from "../input/cells/grid";
import { matchHeader } from "../input/headers/roles";
import { detectTable, type TableDetection } from "../input/tables/detectTable";
import { type Feed, feedsOf, tableInputs } from "../input/tables/tableInputs";
import { PortError } from "../model/errors";
import { cellWithin, contains, isEmpty } from "../workbook/geometry";
import type { Area, Workbook } from "../workbook/workbook";
import { carriedOver, dataArea, isSameData } from "./carriedOver";
import type { GoalFunction } from "./goalFunctions";
import { historyTypeOf, modelWithHistory, modelWithPartOfHistory } from "./historyModel";
import type { Offer } from "./offers";
import { takesArgument } from "./relevance";
import { areaOf, EMPTY_MODEL, hasHoldings, type SheetModel, type Source } from "./sheetModel";
import { tableAround } from "./tableExtent";

export interface TableColumn {
  readonly header: string;
  /** Its cells from the first security to the last. */
  readonly area: Area;
}

export interface Detection {
  readonly model: SheetModel;
  readonly columns: TableColumn[];
  /** What in the table could fill a field, whether or not the model uses it. */
  readonly offers: readonly Offer[];
  /** What PORT.SOLVE would say of this table. The model has every column that is not in doubt. */
  readonly problem?: PortError;
  /** Sentences on what was taken from other blocks of the workbook. */
  readonly joined?: readonly string[];
}

function columnsOf(body: Area, headers: Grid[number]): TableColumn[] {
  return Array.from({ length: body.columns }, (_, index) => ({
    header: cellText(headers[index]) || `Column ${columnLetters(body.column + index)}`,
    area: { ...body, column: body.column + index, columns: 1 },
  }));
}

/** The cells that each feed stands for, in a table that was detected in `area`. */
export function sourcesOf(
  area: Area,
  detection: TableDetection,
  feeds: readonly Feed[],
): Pick<SheetModel, "table" | "inputs"> {
  const rowsFrom = (first: number): Area => ({ ...area, row: area.row + first, rows: detection.endRow - first });
  const sources = feeds.map(({ name, places, holdsReturns, withHeader }): [string, Source] => {
    const rows = rowsFrom(withHeader ? detection.headerRow : detection.firstRow);
    const cells = { ...rows, column: area.column + places[0], columns: places.length };
    return [name, { kind: holdsReturns ? "returns" : "area", area: cells }];
  });
  return { table: rowsFrom(detection.headerRow), inputs: Object.fromEntries(sources) };
}

/** Target weights leave one thing to ask for, unless there are forecasts to act on and no holdings to rebalance. */
function goalFor(previous: SheetModel, inputs: SheetModel["inputs"], isRebalancing: boolean): GoalFunction {
  if (inputs.weights && (!inputs.future_prices || isRebalancing)) return "ALLOCATE";
  const wasForOtherData =
    previous.inputs.prices?.kind === "history" ||
    (previous.inputs.weights && !inputs.weights && takesArgument(previous.goal, "weights"));
  return wasForOtherData ? EMPTY_MODEL.goal : previous.goal;
}

function problemWith(grid: Grid): PortError | undefined {
  try {
    tableInputs({ name: "table", argument: 0, grid }, detectTable(grid));
    return undefined;
  } catch (error) {
    if (error instanceof PortError) return error;
    throw error;
  }
}

/** A model of the table or price history in `chosen`, or of the one around it when that is one cell or one row. */
export async function modelFromArea(workbook: Workbook, chosen: Area, previous = EMPTY_MODEL): Promise<Detection> {
  const area = chosen.rows === 1 ? await tableAround(workbook, chosen) : chosen;
  const grid = await workbook.read(area);
  if (grid.every((cells) => cells.every(isEmpty))) {
    throw new PortError("#VALUE!", "The selected cells are empty. Select your table of securities, or one cell in it.");
  }
  const type = historyTypeOf(grid);
  const lacksHeader = type !== undefined || detectTable(grid).missing.includes("prices");
  const part = lacksHeader && chosen.rows > 1 && (await modelWithPartOfHistory(workbook, area, previous));
  if (part) return { model: part, columns: [], offers: [] };
  if (!type) return modelFromTable(area, grid, previous);
  return { model: modelWithHistory(previous, area, type), columns: [], offers: [] };
}

/** A column of quantities, and a row of cash. */
function offersIn(area: Area, grid: Grid, detection: TableDetection, columns: TableColumn[]): Offer[] {
  const quantities = detection.columns
    .filter(({ figure, role }) => figure === "quantity" && !role)
    .map(({ index }) => columns[index]);
  const labelOf = (row: number) => cellText(grid[row].find((cell) => !isEmpty(cell)));
  return [
    ...quantities.map(({ area, header }) => ({ input: "held_shares", area, label: header })),
    ...detection.cash.map(({ row, column, value }) => ({
      input: "budget",
      area: cellWithin(area, row, column),
      label: labelOf(row),
      value,
    })),
  ];
}

/** Beside forecasts, a plain "Weight" is more likely the present weight. */
function hasTargets({ columns, missing }: TableDetection): boolean {
  const weights = columns.find(({ role }) => role === "weights");
  return !!weights && (missing.includes("future_prices") || matchHeader(weights.header)?.rank === 0);
}

function modelFromTable(area: Area, grid: Grid, previous: SheetModel): Detection {
  const detection = detectTable(grid);
  const { headerRow, firstRow, endRow } = detection;
  const [first, end] = headerRow < 0 || endRow <= firstRow ? [0, area.rows] : [firstRow, endRow];
  const top = first === 0 ? 0 : headerRow;
  const table = { ...area, row: area.row + top, rows: end - top };
  const columns = columnsOf({ ...area, row: area.row + first, rows: end - first }, first === 0 ? [] : grid[headerRow]);
  const feeds = first === 0 ? [] : feedsOf(detection).filter(({ name }) => name !== "lots");
  const found = { ...sourcesOf(area, detection, feeds).inputs };
  const offers = offersIn(area, grid, detection, columns);

  // Beside target weights a quantity is what is held now. Beside forecasts it may as well be a plan.
  const isSame = isSameData(previous, table);
  const [quantity, ...rivals] = offers.filter(({ input }) => input === "held_shares");
  const isHeld = isSame ? previous.inputs.held_shares : hasTargets(detection);
  if (isHeld && quantity && rivals.length === 0 && !found.held)
    found.held_shares ??= { kind: "area", area: quantity.area };

  const inputs = { ...carriedOver(previous, table), ...found };
  // With holdings the budget is the spare cash, which another table's budget says nothing of.
  if (!isSame && dataArea(previous) && (hasHoldings({ inputs }) || hasHoldings(previous))) delete inputs.budget;
  const isRebalancing = !isSame && hasTargets(detection) && hasHoldings({ inputs });
  const model = { ...previous, goal: goalFor(previous, inputs, isRebalancing), table, inputs };
  return { model, columns, offers, problem: problemWith(grid.slice(top)) };
}

export async function modelFromSelection(workbook: Workbook, previous?: SheetModel): Promise<Detection> {
  return modelFromArea(workbook, await workbook.selection(), previous);
}

/** The columns of the model's table, for a pane that opens on a saved model or whose table has moved. */
export function tableColumns({ table, inputs }: SheetModel, grid?: Grid): TableColumn[] {
  if (!table || !grid) return [];
  const { headerRow, firstRow } = detectTable(grid);
  // A single cell in the table, such as its cash taken for the budget, does not show where the securities are.
  const [known] = Object.values(inputs)
    .flatMap((source) => areaOf(source) ?? [])
    .filter((area) => area.columns === 1 && contains(table, area) && (area.rows > 1 || area === areaOf(inputs.prices)));
  const first = known ? known.row - table.row : headerRow < 0 ? 0 : Math.min(firstRow, table.rows - 1);
  const body = { ...table, row: table.row + first, rows: known?.rows ?? table.rows - first };
  return columnsOf(body, first === 0 ? [] : grid[Math.max(0, headerRow)]);
}
