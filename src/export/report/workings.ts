// The sheet behind the report, where Excel's own functions work out each figure from the lots and the user's cells.
import { columnLetters } from "../../input/cells/address";
import type { FigureName } from "../../results/portfolioFigures";
import { digest } from "../../workbook/digest";
import { literal } from "../../workbook/formulaText";
import { referenceTo } from "../../workbook/geometry";
import type { Area, CellAddress, Content } from "../../workbook/workbook";
import type { ExportedPortfolio } from "../exported";
import { columnWidth, firstPage } from "../flow";
import { LOOK } from "../formats";
import { Page } from "../page";
import type { InputCells, PerSecurity } from "./inputCells";

export type Value = number | string;

/**
 * The contents of a cell that computes `expression`; a bare number needs no formula. `value` is what it comes to now,
 * for a file that is opened where nothing is calculated.
 */
export function computed(expression: string, value?: Value): Content {
  return Number.isFinite(Number(expression)) ? Number(expression) : { formula: `=${expression}`, value };
}

interface Column {
  readonly header: string;
  /** Null for text. */
  readonly format: string | null;
  /** Left out, the cells hold their values. It is asked for only when the table is laid out. */
  readonly formula?: PerSecurity;
  /** At the solve. */
  readonly value: (security: number) => Value;
}

/** A table from column A on, with a row for each security. Its cells can be referred to while it still grows. */
class Columns {
  private readonly columns = new Map<string, Column & { readonly offset: number }>();
  private readonly rows: Map<number, number>;

  /** `order` lists the securities from the top, and `top` is the header's row. */
  constructor(
    private readonly page: Page,
    readonly order: readonly number[],
    private readonly top: number,
  ) {
    this.rows = new Map(order.map((security, position) => [security, top + 1 + position]));
  }

  /** A key that is there already keeps its column. */
  add(key: string, column: Column): void {
    if (!this.has(key)) this.columns.set(key, { ...column, offset: this.columns.size });
  }

  has(key: string): boolean {
    return this.columns.has(key);
  }

  private column(key: string) {
    const column = this.columns.get(key);
    if (!column) throw new Error(`The workings have no column ${key}`);
    return column;
  }

  header(key: string): string {
    return this.column(key).header;
  }

  format(key: string): string | null {
    return this.column(key).format;
  }

  value(key: string, security: number): Value {
    return this.column(key).value(security);
  }

  number(key: string, security: number): number {
    return Number(this.value(key, security));
  }

  sum(key: string): number {
    return this.order.reduce((total, security) => total + this.number(key, security), 0);
  }

  /** A whole column, for a formula on any sheet. */
  all(key: string): string {
    return referenceTo(this.page.area(this.top + 1, this.column(key).offset, this.order.length));
  }

  /** One security's cell, for a formula on the same sheet. */
  one(key: string, security: number): string {
    return columnLetters(this.column(key).offset) + ((this.rows.get(security) ?? 0) + 1);
  }

  /** The same, for a formula on another sheet. */
  remote(key: string, security: number): string {
    return referenceTo(this.page.area(this.rows.get(security) ?? 0, this.column(key).offset));
  }

  /** The contents of a cell on another sheet that shows one security's cell. */
  shown(key: string, security: number): Content {
    const { formula, value } = this.column(key);
    return formula ? computed(this.remote(key, security), value(security)) : value(security);
  }

  layOut(): Area {
    const columns = [...this.columns.values()];
    const content = ({ formula, value }: Column, i: number) => (formula ? computed(formula(i), value(i)) : value(i));
    return this.page.table(this.top, 0, {
      headers: columns.map(({ header }) => header),
      rows: this.order.map((security) => columns.map((column) => content(column, security))),
      formats: columns.map(({ format }) => format),
    });
  }
}

const TABLE_ROW = 5;
const COLUMN_WIDTH = 90;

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
    const namesWidth = columnWidth(this.portfolio.problem.names, 140);
    page.widths(0, [namesWidth]);
    page.layout = firstPage({ ...table, row: 0, rows: table.row + table.rows }, (column) =>
      column === 0 ? namesWidth : COLUMN_WIDTH,
    );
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
