import { blocksIn } from "../../src/input/blocks/blocks";
import { startsAmong } from "../../src/input/blocks/starts";
import { toGrid, widthOf } from "../../src/input/cells/grid";
import { PortError } from "../../src/model/errors";
import { example } from "../support/problems";

export const input = (name, value, argument = 0) => ({ name, argument, grid: toGrid(value) });

/** The error that a reader throws. */
export function refusal(read) {
  try {
    read();
  } catch (error) {
    if (error instanceof PortError && error.code === "#VALUE!") return error;
    throw error;
  }
  throw new Error("The input was accepted");
}

/** What would be solved of a sheet that holds these rows, if nobody said where. */
export function startOn(rows) {
  const area = { sheet: "Sheet1", row: 0, column: 0, rows: rows.length, columns: widthOf(rows) };
  const grid = rows.map((cells) => Array.from({ length: area.columns }, (_, k) => cells[k] || null));
  return startsAmong(blocksIn({ area, grid }))[0];
}

export const repeat = (length, make) => Array.from({ length }, (_, i) => make(i));

export const TABLE_HEADER = ["Ticker", "Lot size", "Price", "Target price"];

export const tableRows = () =>
  example.names.map((name, i) => [name, example.volumes[i], example.prices[i], example.futurePrices[i]]);
