import {
  HorizontalAlign,
  VerticalAlign,
  type ICellData,
  type IStyleData,
  type IWorksheetData,
} from "@univerjs/presets";
import { SAMPLE_SECURITIES } from "../../../src/export/sampleMarket";
import { parseReference } from "../../../src/input/cells/address";
import { cellDataOf } from "./cellData";
import { NEW_SHEET } from "./empty";
import type { Snapshot } from "./spreadsheet";
import { withPlainConditions } from "./styling";

/** Name, lot size, price, target price, beta, and the yearly volatility that is not the market's. */
const SECURITIES = SAMPLE_SECURITIES.map(
  ([name, , lot, price, target, beta, , , weekly]) => [name, lot, price, target, beta, weekly * Math.sqrt(52)] as const,
);
const MARKET_VOLATILITY = 0.16;

const INK = "#14452f";
const RIGHT: IStyleData = { ht: HorizontalAlign.RIGHT };
const TITLE: IStyleData = { fs: 16, bl: 1, cl: { rgb: INK } };
const NOTE: IStyleData = { cl: { rgb: "#616b76" } };
const LABEL: IStyleData = { bl: 1, cl: { rgb: INK } };
const HEADER: IStyleData = { bl: 1, cl: { rgb: "#ffffff" }, bg: { rgb: INK } };
const INPUT: IStyleData = { cl: { rgb: "#0b4fc2" }, bg: { rgb: "#fff8e1" } };
const RESULT: IStyleData = { bg: { rgb: "#e9f4ee" } };

const format = (pattern: string): IStyleData => ({ n: { pattern: withPlainConditions(pattern) } });
const MONEY = format("#,##0.00");
const openEnded = (pattern: string) => ({
  ...format(`[>=1E+29]"no limit";[<=-1E+29]"no limit";${pattern}`),
  ...RIGHT,
});

class SheetBuilder {
  private readonly cellData: Record<number, Record<number, ICellData>> = {};

  private each(address: string, change: (cell: ICellData, row: number, column: number) => void): this {
    const area = parseReference(address);
    if (!area) throw new Error(`${address} is not an address.`);
    for (let row = 0; row < area.rows; row++) {
      for (let column = 0; column < area.columns; column++) {
        change(((this.cellData[area.row + row] ??= {})[area.column + column] ??= {}), row, column);
      }
    }
    return this;
  }

  put(address: string, values: readonly (readonly (string | number)[])[], ...styles: IStyleData[]): this {
    return this.style(address, ...styles).each(address, (cell, row, column) => {
      const value = values[row]?.[column];
      if (value === undefined) return;
      Object.assign(cell, cellDataOf(String(value).startsWith("=") ? { formula: String(value) } : value));
    });
  }

  style(address: string, ...styles: IStyleData[]): this {
    return this.each(address, (cell) => (cell.s = Object.assign({}, cell.s, ...styles)));
  }

  build(id: string, name: string, widths: readonly number[]): Partial<IWorksheetData> {
    const columnData = Object.fromEntries(widths.map((w, column) => [column, { w }]));
    const looks = { columnData, rowData: { 0: { h: 36 } }, defaultStyle: { vt: VerticalAlign.MIDDLE } };
    // Univer can clip the last letter of a large title that overflows its cell.
    const mergeData = [{ startRow: 0, endRow: 0, startColumn: 0, endColumn: 4 }];
    return { id, name, cellData: this.cellData, mergeData, ...looks, ...NEW_SHEET };
  }
}

function portfolioSheet(): Partial<IWorksheetData> {
  const model = "B7:B18, C7:C18, D7:D18, B4";
  const table = SECURITIES.map((security) => security.slice(0, 5));
  return new SheetBuilder()
    .put("A1", [["Twelve securities, one budget"]], TITLE)
    .put(
      "A2",
      [["Change the budget or a price: the green cells are live PORT formulas. All companies are invented."]],
      NOTE,
    )
    .put("A4", [["Budget"]], LABEL)
    .put("B4", [[20000]], INPUT, format("#,##0"))
    .put("A6:E6", [["Name", "Lot size", "Price", "Target price", "Beta"]], HEADER)
    .put("A7:E18", table)
    .style("C7:E18", MONEY)
    .put("H5", [["Best while the target is"]], NOTE)
    .put("G6:I6", [["Lots to buy", "At least", "At most"]], HEADER)
    .style("B6:I6", RIGHT)
    .put("G7:G18", [[`=PORT.KNAPSACK(${model})`]], RESULT, { bl: 1 })
    .put("H7:I18", [[`=PORT.RANGES(${model})`]], RESULT, openEnded("#,##0.00"))
    .put("K6:L6", [["Summary"]], HEADER)
    .put("K7:L11", [[`=PORT.KNAPSACK(${model}, "output", "summary")`]], RESULT)
    .style("L7:L10", MONEY, RIGHT)
    .style("L11", format("0.00%"))
    .put("K14", [["Best while all targets move"]], NOTE)
    .put("K15:L15", [["From", "To"]], HEADER, RIGHT)
    .put("K16:L16", [[`=PORT.STABILITY(${model}, "direction", "relative")`]], RESULT, openEnded("0.00%"))
    .build("portfolio", "Portfolio", [150, 76, 76, 100, 60, 20, 96, 84, 84, 20, 96, 96]);
}

function riskSheet(): Partial<IWorksheetData> {
  const covariance = SECURITIES.map(([, , , , beta, own], row) =>
    SECURITIES.map(([, , , , otherBeta], column) =>
      Number((beta * otherBeta * MARKET_VOLATILITY ** 2 + (row === column ? own ** 2 : 0)).toFixed(6)),
    ),
  );
  const names = SECURITIES.map(([name]) => name);
  const model = "Portfolio!B7:B18, Portfolio!C7:C18, Portfolio!D7:D18, Portfolio!B4, F7:Q18, B4";
  return new SheetBuilder()
    .put("A1", [["The most profit within a risk limit"]], TITLE)
    .put("A2", [["The same securities and budget, with up to three lots of each."]], NOTE)
    .put("A4", [["Risk limit"]], LABEL)
    .put("B4", [[0.16]], INPUT, format("0.0%"))
    .put("A6:B6", [["Name", "Lots to buy"]], HEADER)
    .style("B6", RIGHT)
    .put(
      "A7:A18",
      names.map((name) => [name]),
    )
    .put("B7:B18", [[`=PORT.MAXRETURN(${model}, "max_lots", 3)`]], RESULT, { bl: 1 })
    .put("E4", [["Covariance of returns"]], LABEL)
    .put("E6:Q6", [["", ...names]], HEADER)
    .put(
      "E7:E18",
      names.map((name) => [name]),
    )
    .put("F7:Q18", covariance, format("0.0000"))
    .style("F6:Q6", RIGHT)
    .build("risk", "Risk", [150, 96, 20, 20, 150, ...names.map(() => 136)]);
}

/** Selected at first, so that the pane can take the table at once. */
export const SAMPLE_TABLE_CELL = "A7";

export function sampleWorkbook(): Snapshot {
  return {
    name: "Sample",
    sheetOrder: ["portfolio", "risk"],
    sheets: { portfolio: portfolioSheet(), risk: riskSheet() },
  };
}
