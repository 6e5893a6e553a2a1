import { columnLetters } from "../../input/cells/address";
import { referenceTo } from "../../workbook/geometry";
import type { Area, Content } from "../../workbook/workbook";
import type { Page } from "../page";

export type Value = number | string;

/** Part of a formula, for the security at this index. */
export type PerSecurity = (security: number) => string;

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
export class Columns {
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
