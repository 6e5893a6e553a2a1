import type { FigureName } from "../../results/portfolioFigures";
import { digest } from "../../workbook/digest";
import { literal } from "../../workbook/formulaText";
import { referenceTo } from "../../workbook/geometry";
import type { Area, CellAddress } from "../../workbook/workbook";
import type { ExportedPortfolio } from "../exported";
import { LOOK, textWidth } from "../formats";
import { Page } from "../page";
import { Columns } from "./columns";
import type { InputCells } from "./inputCells";

const TABLE_ROW = 5;
const COLUMN_WIDTH = 110;

export type Corner = Pick<CellAddress, "row" | "column">;

/** Gives a test of whether the sheet still bears this stamp. A copy of a report outlives the workings that it read. */
export function putStamp(page: Page, identity: unknown): string {
  const text = `For report ${digest(JSON.stringify(identity))}`;
  page.put(0, 0, [["Workings"]], LOOK.title);
  page.put(1, 0, [["The report's formulas read this sheet. Keep it as it is, or hide it."]], LOOK.remark);
  return `${referenceTo(page.put(2, 0, [[text]], LOOK.remark))}=${literal(text)}`;
}

/** `verdict`, unless the workings are gone or fail the test from `putStamp`. */
export function withOwnWorkings(isStamped: string, verdict: string): string {
  const foreign = `"⚠ The workings now belong to another report, so these figures are wrong."`;
  const missing = `"⚠ The sheet of workings is missing, so this report cannot be calculated."`;
  return `IFERROR(IF(${isStamped},${verdict},${foreign}),${missing})`;
}

/** The sheet behind the report: a table of all securities and, side by side below it, blocks of other calculations. */
export class Workings {
  readonly page: Page;
  readonly securities: Columns;
  private nextColumn = 0;

  constructor(
    sheet: string,
    private readonly portfolio: ExportedPortfolio,
  ) {
    this.page = new Page(sheet);
    const order = portfolio.positions.map(({ index }) => index);
    this.securities = new Columns(this.page, order, TABLE_ROW);
  }

  /** Lays out a block under its title, to the right of the last one. */
  block<Laid extends { readonly area: Area }>(title: string, layOut: (corner: Corner) => Laid): Laid {
    const [row, column] = [TABLE_ROW + this.securities.order.length + 3, this.nextColumn];
    this.page.put(row - 1, column, [[title]], LOOK.heading);
    const laid = layOut({ row, column });
    this.nextColumn = laid.area.column + laid.area.columns + 1;
    return laid;
  }

  /** For a formula on this sheet. */
  local(area: Area): string {
    return referenceTo(area, this.page.sheet);
  }

  /** Call it last, once every column has been added. */
  finish(): Page {
    const { page } = this;
    page.put(TABLE_ROW - 1, 0, [["All securities"]], LOOK.heading);
    const table = this.securities.layOut();
    page.style({ ...page.used, rows: 1 }, { columnWidth: COLUMN_WIDTH });
    page.widths(0, [textWidth(this.portfolio.problem.names)]);
    page.layout = { printArea: { ...table, row: 0, rows: table.row + table.rows }, landscape: true, charts: [] };
    return page;
  }
}

/** What the parts of a report share while it is being built. */
export interface Draft {
  readonly portfolio: ExportedPortfolio;
  readonly cells: InputCells;
  readonly workings: Workings;
  /** The table of the workings, in which all is calculated. The report shows some of its rows. */
  readonly securities: Columns;
  /** The report's cell for a figure, for a formula on that sheet or, with `isRemote`, on the workings. */
  readonly figure: (name: FigureName, isRemote?: boolean) => string;
  /** The report's cell with the lots of each security that it lists. The table of holdings fills this in. */
  readonly lotCells: Map<number, Area>;
}
