// What becomes of the model when the selected cells are a history of prices.
import { type Grid, widthOf } from "../input/cells/grid";
import { roleOfHeader } from "../input/headers/roles";
import { isCalendarDate } from "../input/history/dateColumns";
import { type HistoryColumn, readHistory } from "../input/history/history";
import { type RecognisedHistory, recogniseHistory } from "../input/history/recognise";
import { looksLikePrices } from "../input/history/series";
import { detectTable } from "../input/tables/detectTable";
import { PortError } from "../model/errors";
import { contains, sameArea } from "../workbook/geometry";
import type { Area, Workbook } from "../workbook/workbook";
import { carriedOver, isSameData } from "./carriedOver";
import { areaOf, historySource, type SheetModel, type Source } from "./sheetModel";
import { missingInputs } from "./terms";

type HistoryType = RecognisedHistory["type"];
type Sources = Record<string, Source>;

const estimated = (names: readonly string[]): Sources =>
  Object.fromEntries(names.map((name) => [name, historySource(name)]));

const FORECASTS = ["future_prices", "covariance"];

/** With fewer rows, a list of securities with like figures could pass for one. */
const LEAST_UNDATED_ROWS = 12;

/** Nothing but columns of prices that move little from row to row, and no labels down the side as a matrix has. */
function isUndatedHistory(grid: Grid): boolean {
  if (grid.length < LEAST_UNDATED_ROWS) return false;
  try {
    const history = readHistory({ name: "history", argument: 0, grid });
    const { columns, named } = history;
    const isPrices = (own: HistoryColumn) => !roleOfHeader(own.header) && looksLikePrices(history, own);
    return named && columns.length > 1 && columns.length === widthOf(grid) && columns.every(isPrices);
  } catch (error) {
    if (error instanceof PortError) return false;
    throw error;
  }
}

/** Dates down a block with no column of prices make a history even if it has a fault, which the model then points at. */
export function historyTypeOf(grid: Grid): HistoryType | undefined {
  const recognised = recogniseHistory(grid);
  if (recognised) return recognised.type;
  if (!detectTable(grid).missing.includes("prices")) return undefined;
  const dates = grid.filter(([first]) => isCalendarDate(first)).length;
  return dates > Math.max(2, grid.length / 2) || isUndatedHistory(grid) ? "prices" : undefined;
}

/** It serves a table whose goal lacks what a history can give. Otherwise its columns are the securities of a new model. */
export function modelWithHistory(previous: SheetModel, area: Area, type: HistoryType): SheetModel {
  const history: Sources = { history: { kind: "area", area } };
  if (type === "returns") history.history_type = { kind: "value", value: type };

  const lacking = areaOf(previous.inputs.prices) ? missingInputs(previous, previous.goal) : [];
  const estimable = FORECASTS.filter((name) => lacking.includes(name));
  if (estimable.length > 0 || lacking.includes("history")) {
    return { ...previous, inputs: { ...previous.inputs, ...history, ...estimated(estimable) } };
  }
  if (isSameData(previous, area)) {
    // Selecting it anew says which dates and securities count.
    const kept = Object.entries(previous.inputs).filter(
      ([name, source]) => !["since", "until"].includes(name) && (name !== "names" || source?.kind !== "rows"),
    );
    return { ...previous, inputs: { ...Object.fromEntries(kept), ...history } };
  }
  const inputs = {
    ...carriedOver(previous, area),
    ...history,
    ...estimated(type === "prices" ? ["prices", ...FORECASTS] : FORECASTS),
  };
  // The least risk needs no forecast, and past means are poor ones.
  return { goal: "MINVAR", inputs, also: previous.also };
}

/** Some rows or columns of a history lack its names or dates, so the model takes all of it and picks those out. */
export async function modelWithPartOfHistory(
  workbook: Workbook,
  part: Area,
  previous: SheetModel,
): Promise<SheetModel | undefined> {
  const area = await workbook.regionAround(part);
  if (!contains(area, part) || sameArea(area, part)) return undefined;
  const [{ blockOfCells }, { narrowing }, grid] = await Promise.all([
    import(/* webpackChunkName: "blocks" */ "../input/blocks/blocks"),
    import(/* webpackChunkName: "blocks" */ "../input/blocks/oneHistory"),
    workbook.read(area),
  ]);
  const whole = blockOfCells({ area, grid });
  const picked = narrowing(whole, part);
  if (!picked || !whole.history) return undefined;
  const model = modelWithHistory(previous, area, whole.history.type);
  const inputs: Sources = {
    since: { kind: "value", value: picked.since },
    until: { kind: "value", value: picked.until },
  };
  if (picked.names && !model.table) inputs.names = { kind: "rows", rows: picked.names.map((name) => [name]) };
  return { ...model, inputs: { ...model.inputs, ...inputs } };
}
