// A sheet that is filled from the top down, like a document, and breaks into pages that print well on A4 and Letter.
import { sumOf } from "../model/money";
import { cellWithin, gridOf, referenceTo } from "../workbook/geometry";
import type { Area, BarChart, Content, PageLayout, Styling } from "../workbook/workbook";
import { COLOURS, LOOK, numberWidth, textWidth } from "./formats";
import { Page, ROW_HEIGHT, type Table } from "./page";

/**
 * In points of the sheet. Fitted to the narrower paper, 11 pt prints at 10, and at 9.4 on a printer
 * that takes columns for 6% wider than the screen does. The height is what then fits on the shorter paper.
 */
export const PAPER = {
  upright: { width: 590, height: 735 },
  landscape: { width: 810, height: 510 },
} as const;

const [TITLE_HEIGHT, HEADING_HEIGHT] = [27, 21];
const [NARROWEST_NAMES, LABEL_WIDTH, WIDEST_TEXT, EMPTY_COLUMN] = [120, 150, 190, 60];
/** In letters. A chart wraps a longer name, and then drops others to make room. */
const LONGEST_CHARTED = 18;
/** In points: what fits across a landscape page without shrinking. */
const FULL_SIZE_WIDTH = 690;
/** The fewest rows of a table that stand alone at the top or the foot of a page. */
const FEWEST_ROWS = 3;

/** In points: room for a column of these texts. Any that are longer wrap. */
export const columnWidth = (texts: readonly string[], least: number, most = WIDEST_TEXT): number =>
  Math.ceil(texts.reduce((widest, text) => Math.max(widest, Math.min(most, textWidth(text))), least));

/**
 * The columns that fit on the paper beside one of names, in their own order. Those with a `rank` go if they must, the
 * highest first.
 */
export function fitting<Column extends { readonly width: number; readonly rank?: number }>(
  columns: readonly Column[],
  paper: { readonly width: number },
  names: readonly string[],
): Column[] {
  let room =
    paper.width -
    columnWidth(names, NARROWEST_NAMES) -
    sumOf(columns.flatMap(({ width, rank }) => (rank ? [] : width)));
  const kept = new Set<Column>();
  for (const column of [...columns].sort((left, right) => (left.rank ?? 0) - (right.rank ?? 0))) {
    if (column.rank && column.width > room) continue;
    kept.add(column);
    if (column.rank) room -= column.width;
  }
  return columns.filter((column) => kept.has(column));
}

/** For a sheet that is there to be calculated with: it prints no more than its first page, at a size that can be read. */
export function firstPage(used: Area, widthOf: (column: number) => number): PageLayout {
  let [columns, taken] = [1, widthOf(used.column)];
  while (columns < used.columns && (taken += widthOf(used.column + columns)) <= FULL_SIZE_WIDTH) columns++;
  // Two rows are spared for titles, which are higher.
  const rows = Math.min(used.rows, Math.floor(PAPER.landscape.height / ROW_HEIGHT) - 2);
  const isWhole = rows === used.rows && columns === used.columns;
  const footer = isWhole ? used.sheet : `${used.sheet}: the first page only. Clear the print area to print all of it.`;
  return { printArea: { ...used, rows, columns }, landscape: true, charts: [], footer };
}

function brokenIntoLines(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/)) {
    const longer = `${lines[lines.length - 1]} ${word}`;
    if (lines.length > 0 && textWidth(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

const valueOf = (content: Content) => (typeof content === "object" ? content?.value : content);

/** A row that refers to its own cells is made for the row of the sheet that it lands on. */
type Row = readonly Content[] | ((row: number) => readonly Content[]);

interface FlowTable extends Omit<Table, "rows"> {
  readonly rows: readonly Row[];
  /** For a cell whose format is not that of its column. */
  readonly formatAt?: (row: number, column: number) => string | undefined;
  /** How many of its first rows no page may part, as a chart reads them. */
  readonly charted?: number;
  /** How many rows of totals or notes will follow, and belong on the page of its last rows. */
  readonly trailing?: number;
}

export interface LaidTable {
  /** From the header to the last row. The header stands again at the top of each further page. */
  readonly area: Area;
  /** The row of the sheet for each row of the table. */
  readonly rows: readonly number[];
  /** Below the first header. Those that are repeated are text, which sums pass over. */
  column(index: number): Area;
}

export class Flow {
  readonly page: Page;
  readonly widths: number[];
  private readonly paper: (typeof PAPER)[keyof typeof PAPER];
  private readonly charts: BarChart[] = [];
  /** Of each row so far. */
  private readonly heights: number[] = [];
  private readonly pageBreaks: number[] = [];
  /** The first of the last rows that belong with what comes next, as a heading does. */
  private leadingRow?: number;

  /** The first column holds `names`, and `widths` are the least that the others need. Together they fill the page. */
  constructor(
    sheet: string,
    names: readonly string[],
    widths: readonly number[],
    private readonly footer: string,
  ) {
    this.paper = NARROWEST_NAMES + sumOf(widths) > PAPER.upright.width ? PAPER.landscape : PAPER.upright;
    const first = Math.max(
      NARROWEST_NAMES,
      Math.min(columnWidth(names, LABEL_WIDTH, this.paper.width / 2), this.paper.width - sumOf(widths)),
    );
    const others = [...widths];
    const spare = () => Math.max(0, this.paper.width - first - sumOf(others));
    while (spare() >= 2 * EMPTY_COLUMN) others.push(EMPTY_COLUMN);
    const share = Math.floor(spare() / others.length);
    this.widths = [first, ...others.map((width) => width + share)];
    this.page = new Page(sheet);
  }

  /** The first free row. */
  get row(): number {
    return this.heights.length;
  }

  private get pageStart(): number {
    return this.pageBreaks[this.pageBreaks.length - 1] ?? 0;
  }

  private fits(height: number): boolean {
    return sumOf(this.heights.slice(this.pageStart)) + height <= this.paper.height;
  }

  /** Begins a new page unless this much more fits on the present one. */
  private keepTogether(height: number): void {
    const first = this.leadingRow ?? this.row;
    if (!this.fits(height) && first > this.pageStart + 1) this.pageBreaks.push(first);
    this.leadingRow = undefined;
  }

  /** Leaves rows empty, up to this one. */
  skipTo(row: number): void {
    while (this.row < row) this.heights.push(ROW_HEIGHT);
  }

  private add(contents: readonly Content[], height: number, styling?: Styling): Area {
    return this.page.put(this.heights.push(height) - 1, 0, [contents], styling);
  }

  title(text: string): void {
    this.add([text], TITLE_HEIGHT, LOOK.title);
  }

  /** An empty row. One that does not fit opens the next page, or it would run on to a page of its own. */
  gap(): void {
    if (!this.fits(ROW_HEIGHT)) this.pageBreaks.push(this.row);
    this.skipTo(this.row + 1);
  }

  /** How many rows these paragraphs take. */
  rowsFor(texts: readonly string[]): number {
    return sumOf(texts.map((text) => brokenIntoLines(text, this.paper.width).length));
  }

  heading(text: string): void {
    this.gap();
    this.leadingRow ??= this.row;
    this.add([text], HEADING_HEIGHT, LOOK.heading);
  }

  line(content: Content, styling?: Styling): Area {
    this.keepTogether(ROW_HEIGHT);
    return this.add([content], ROW_HEIGHT, styling);
  }

  /** Text spills over empty cells but never wraps, so each line has a row. `content` makes its cell. */
  paragraph(text: string, styling?: Styling, content = (line: string): Content => line): void {
    const lines = brokenIntoLines(text, this.paper.width);
    this.keepTogether(lines.length * ROW_HEIGHT);
    for (const line of lines) this.line(content(line), styling);
  }

  /** A few paragraphs stay together, so that no page holds only the last of them. */
  paragraphs(texts: readonly string[], styling?: Styling): void {
    const lines = this.rowsFor(texts);
    if (lines > 0) this.keepTogether(Math.min(lines * ROW_HEIGHT, this.paper.height / 3));
    for (const text of texts) this.paragraph(text, styling);
  }

  /** A paragraph that stays on the page of what follows it. */
  lead(text: string): void {
    this.leadingRow ??= this.row;
    for (const line of brokenIntoLines(text, this.paper.width)) this.add([line], ROW_HEIGHT);
  }

  /** Rows of a label, and a text that spills to its right. */
  list(rows: readonly (readonly [string, string])[]): void {
    const heights = rows.map(([label]) => this.heightOf([label]));
    this.keepTogether(sumOf(heights));
    rows.forEach((row, i) => this.page.style({ ...this.add(row, heights[i]), columns: 1 }, { wrap: true }));
  }

  /** Puts what a chart reads to the right of all that is printed. */
  aside(table: Table): Area {
    const { page } = this;
    const area = page.table(0, Math.max(this.widths.length, page.used.columns) + 1, table);
    page.style(area, { columnWidth: NARROWEST_NAMES });
    return area;
  }

  /** Where the names in `chart.data` are long, it reads a copy in which they are cut short. */
  chart(chart: BarChart): void {
    const { data, numberFormat } = chart;
    const [headers, ...rows] = gridOf(data, (row, column) => {
      const cell = cellWithin(data, row, column);
      return { own: referenceTo(cell, data.sheet), value: valueOf(this.page.contentAt(cell)) ?? undefined };
    });
    const isLong = (value: unknown): value is string => typeof value === "string" && value.length > LONGEST_CHARTED;
    if (!rows.some(([name]) => isLong(name.value))) return void this.charts.push(chart);
    const copy = this.aside({
      headers: headers.map(({ value }, column) => (column === 0 ? "For the chart" : String(value))),
      rows: rows.map((cells) =>
        cells.map(({ own, value }) =>
          isLong(value) ? `${value.slice(0, LONGEST_CHARTED - 1).trimEnd()}…` : { formula: `=${own}`, value },
        ),
      ),
      formats: headers.map((_, column) => (column === 0 ? null : numberFormat)),
    });
    this.charts.push({ ...chart, data: copy });
  }

  /** Gives the empty rows for a chart as wide as the page, and keeps them with so many `trailing` ones. */
  space(rows: number, trailing: number): Area {
    this.keepTogether((rows + trailing) * ROW_HEIGHT);
    const area = this.page.area(this.row, 0, rows, this.widths.length);
    this.skipTo(this.row + rows);
    return area;
  }

  /** Of a row in which each text wraps within its column. */
  private heightOf(contents: readonly Content[]): number {
    const linesOf = (content: Content, column: number) => {
      const [text, width] = [valueOf(content), this.widths[column]];
      if (typeof text !== "string" || !width) return 1;
      return sumOf(brokenIntoLines(text, width).map((line) => Math.ceil(textWidth(line) / width)));
    };
    return ROW_HEIGHT * Math.max(1, ...contents.map(linesOf));
  }

  /** Excel shows #### for a number that does not fit, which is worse than a print that is a little smaller. */
  private widenFor(content: Content, column: number, format: string | null | undefined): void {
    const value = valueOf(content);
    if (typeof value === "number" && format) {
      this.widths[column] = Math.max(this.widths[column] ?? 0, numberWidth(value, format));
    }
  }

  /** A short table stays on one page. A long one repeats its header on each. */
  table({ headers, rows, formats, formatAt, isOpen, charted = 0, trailing = 0 }: FlowTable): LaidTable {
    const { page } = this;
    const contentsOf = (row: Row) => (typeof row === "function" ? row(this.row) : row);
    const [headerHeight, ...heights] = [headers, ...rows].map((row) => this.heightOf(contentsOf(row)));
    const heightFrom = (first: number, count: number) =>
      sumOf(heights.slice(first, first + count)) + (first + count >= rows.length ? trailing * ROW_HEIGHT : 0);
    const isShort = heightFrom(0, rows.length) < this.paper.height / 3 || rows.length < 2 * FEWEST_ROWS;
    const firstRows = isShort ? rows.length : Math.max(FEWEST_ROWS, charted);
    this.keepTogether(headerHeight + heightFrom(0, firstRows));

    const headerRows = [this.add(headers, headerHeight).row];
    const lastRows = Math.max(firstRows, rows.length - FEWEST_ROWS);
    const places = rows.map((row, i) => {
      if (i >= firstRows && i <= lastRows && !this.fits(heightFrom(i, i === lastRows ? FEWEST_ROWS : 1))) {
        this.pageBreaks.push(this.row);
        headerRows.push(this.add(headers, headerHeight).row);
      }
      const contents = contentsOf(row);
      contents.forEach((content, column) => this.widenFor(content, column, formatAt?.(i, column) ?? formats[column]));
      return this.add(contents, heights[i]).row;
    });

    const area = page.area(headerRows[0], 0, this.row - headerRows[0], headers.length);
    page.style(area, { wrap: true, ...(isOpen ? {} : { ruleBelow: COLOURS.rule }) });
    formats.forEach((numberFormat, column) => {
      // Text on the left would touch a number before it.
      const align = numberFormat ? "right" : formats.slice(0, column).some(Boolean) ? "center" : "left";
      page.style({ ...area, column, columns: 1 }, { align, ...(numberFormat && { numberFormat }) });
    });
    places.forEach((row, i) =>
      headers.forEach((_, column) => {
        const numberFormat = formatAt?.(i, column);
        if (numberFormat && numberFormat !== formats[column]) page.style(page.area(row, column), { numberFormat });
      }),
    );
    // Without lines, it would be unclear which figures belong to a name that wraps.
    if (heights.some((height) => height > ROW_HEIGHT) && !isOpen) {
      for (const row of places) page.style({ ...area, row, rows: 1 }, { ruleBelow: COLOURS.rule });
    }
    for (const row of headerRows) page.style({ ...area, row, rows: 1 }, LOOK.header);
    return { area, rows: places, column: (index) => page.area(area.row + 1, index, area.rows - 1) };
  }

  /** A last row for the table above: its label, and its contents and formats by column. */
  totals(contents: readonly Content[], formats: Table["formats"]): void {
    const cells = formats.map((_, column) => contents[column] ?? "");
    const { row } = this.add(cells, ROW_HEIGHT, LOOK.total);
    formats.forEach((numberFormat, column) => {
      this.widenFor(cells[column], column, numberFormat);
      if (numberFormat) this.page.style(this.page.area(row, column), { numberFormat });
    });
  }

  finish(): Page {
    const { page, widths, heights, charts, pageBreaks, footer } = this;
    const printArea = page.claim(page.area(0, 0, this.row, widths.length));
    page.widths(0, widths);
    page.heights(heights);
    page.layout = { printArea, landscape: this.paper === PAPER.landscape, charts, pageBreaks, footer };
    return page;
  }
}
