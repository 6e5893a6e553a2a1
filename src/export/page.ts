// The cells and formats of one sheet, gathered before anything is written.
import { enclosing } from "../workbook/geometry";
import type { Area, CellAddress, Content, PageLayout, Styling } from "../workbook/workbook";
import { COLOURS, LOOK } from "./formats";
import type { Part, Style } from "./safeWrite";

/** In points: what Excel gives a column of a new sheet. */
export const USUAL_WIDTH = 48;
export const ROW_HEIGHT = 15;
const FONT_SIZE = 11;

export interface Table {
  readonly headers: readonly string[];
  readonly rows: readonly (readonly Content[])[];
  /** A number format for each column, or null for one of text. */
  readonly formats: readonly (string | null)[];
  /** Its last rows may be blank, so it has no line below it. */
  readonly isOpen?: boolean;
}

/** Contents and formats gathered for one sheet, before anything is written. */
export class Page {
  private readonly cells: (Content | undefined)[][] = [];
  private readonly styles: Style[] = [];
  private extent?: Area;
  /** Set where the page is a whole sheet, to be read and printed as a document. */
  layout?: PageLayout;

  constructor(readonly sheet: string) {}

  area(row: number, column: number, rows = 1, columns = 1): Area {
    return { sheet: this.sheet, row, column, rows, columns };
  }

  /** All that has been put or claimed. */
  get used(): Area {
    return this.extent ?? this.area(0, 0);
  }

  /** Makes an area part of the write, as for a spill that has to find its cells empty. */
  claim(area: Area): Area {
    this.extent = this.extent ? enclosing(this.extent, area) : area;
    return area;
  }

  put(row: number, column: number, rows: readonly (readonly Content[])[], styling?: Styling): Area {
    let width = 1;
    rows.forEach((contents, down) => {
      const line = (this.cells[row + down] ??= []);
      contents.forEach((content, across) => (line[column + across] = content));
      width = Math.max(width, contents.length);
    });
    const area = this.claim(this.area(row, column, Math.max(1, rows.length), width));
    if (styling) this.style(area, styling);
    return area;
  }

  contentAt({ row, column }: CellAddress): Content {
    return this.cells[row]?.[column] ?? null;
  }

  style(area: Area, styling: Styling): void {
    this.styles.push({ ...styling, area });
  }

  widths(column: number, points: readonly number[]): void {
    points.forEach((columnWidth, i) => this.style(this.area(0, column + i), { columnWidth }));
  }

  /** Of the rows from the first on. Rows that are alike take one change. */
  heights(points: readonly number[]): void {
    let first = 0;
    points.forEach((rowHeight, row) => {
      if (rowHeight === points[row + 1]) return;
      if (rowHeight !== ROW_HEIGHT) this.style(this.area(first, 0, row + 1 - first), { rowHeight });
      first = row + 1;
    });
  }

  table(row: number, column: number, { headers, rows, formats, isOpen }: Table): Area {
    const area = this.put(row, column, [headers, ...rows]);
    this.style({ ...area, rows: 1 }, LOOK.header);
    if (!isOpen) this.style(area, { ruleBelow: COLOURS.rule });
    formats.forEach((numberFormat, i) => {
      this.style(this.area(row, column + i, area.rows), { align: numberFormat ? "right" : "left" });
      if (numberFormat && rows.length > 0) this.style(this.area(row + 1, column + i, rows.length), { numberFormat });
    });
    return area;
  }

  /** `replaced` is an earlier result, whose cells and formats go wherever this one does not reach. */
  part(replaced?: Area | null): Part {
    const { used, layout } = this;
    const area = replaced ? enclosing(used, replaced) : used;
    // Beside a table, the columns run on through the user's own cells.
    const sizes = replaced && layout ? { columnWidth: USUAL_WIDTH, rowHeight: ROW_HEIGHT } : {};
    // Pages are measured in this font size, whatever the workbook's own.
    const font = layout?.pageBreaks ? [{ area: used, fontSize: FONT_SIZE, rowHeight: ROW_HEIGHT }] : [];
    return {
      area,
      contents: Array.from(this.cells.slice(area.row), (line) => line?.slice(area.column)),
      styles: [{ area, reset: true, ...sizes }, ...font, ...this.styles],
      layout,
    };
  }
}
