// The sheet behind a live report: what the PORT formulas spill, and the steps by which Excel's own functions read it.
import { labelOf } from "../../results/figures";
import { type FigureName, FIGURES } from "../../results/portfolioFigures";
import { literal } from "../../workbook/formulaText";
import { cellWithin, referenceTo } from "../../workbook/geometry";
import type { Area, Content } from "../../workbook/workbook";
import type { ExportedPortfolio } from "../exported";
import { columnWidth, firstPage } from "../flow";
import { LOOK } from "../formats";
import { liveFormula, reportFormula } from "../formula";
import { Page } from "../page";
import { computed } from "./workings";

/** The columns of the holdings that the option `output` "report" spills. The tables below them are narrower. */
export const ANSWER = { name: 0, lots: 1, shares: 2, cost: 3, weight: 4, profit: 5, trade: 6 };

const TOP = 5;
const ANSWER_COLUMN = 4;
const COLUMN_WIDTH = 90;
/** The longest summary, the blank row below it and the header of the limits. */
const SUMMARY_LINES = 22;
const SPARE_ROWS = 20;
/** The name, and every value that a security can have. */
const INPUT_COLUMNS = 24;

export class LiveWorkings {
  readonly page: Page;
  /** The most securities that the steps can read. Rows may be inserted in the user's table. */
  readonly capacity: number;
  /** The holdings, the summary and the limits, one below another. */
  readonly answer: Area;
  /** A reference to the number of securities in the answer. */
  readonly count: string;
  /** A test of whether there is an answer that can be read. */
  readonly isReady: string;
  private readonly summary: Area;
  private nextRow = TOP;
  private nextColumn: number;

  constructor(
    sheet: string,
    private readonly portfolio: ExportedPortfolio,
  ) {
    const { securities, limits, inputs } = portfolio;
    this.page = new Page(sheet);
    this.capacity = Math.ceil(1.25 * securities.length) + SPARE_ROWS;
    const rows = this.capacity + SUMMARY_LINES + limits.length + SPARE_ROWS;
    this.answer = this.page.area(TOP, ANSWER_COLUMN, rows, Object.keys(ANSWER).length);
    this.nextColumn = ANSWER_COLUMN;
    this.spill("The solve", reportFormula(inputs, sheet), this.answer);
    this.page.put(TOP - 1, 0, [["Steps"]], LOOK.heading);
    this.count = this.step("Securities", `COUNT(${columnOf(this.answer, ANSWER.weight)})`);
    // In words, as LibreOffice opens a file by working out its texts afresh and trusting the numbers that were saved.
    const isRead = `AND(ISTEXT(${referenceTo(cellWithin(this.answer))}),${this.count}>0,${this.count}<=${this.capacity})`;
    this.isReady = `${this.step("There is an answer", `IF(${isRead},"yes","no")`)}="yes"`;
    this.summary = this.table("Summary", ["Label", "Value"], SUMMARY_LINES, (line) =>
      [0, 1].map((column) => computed(`IF(${this.isReady},${this.answerAt(`${this.count}+${line + 3}`, column)},"")`)),
    );
  }

  /** `row` counts from 1 at the header of the holdings. */
  answerAt(row: string, column: number): string {
    return `INDEX(${columnOf(this.answer, column)},${row})`;
  }

  /** The value in the answer's summary, or empty text. A spill can be searched only by its labels. */
  figure(name: FigureName | "note"): string {
    const label = name === "note" ? "Note" : (labelOf(FIGURES[name], this.portfolio, "grid") ?? "");
    return `IFERROR(VLOOKUP(${literal(label)},${referenceTo(this.summary)},2,FALSE),"")`;
  }

  /** The row of the answer with the header of the limits; an error if there is no answer. */
  get limitsHeader(): string {
    return `${this.count}+2+MATCH("Limit",${columnOf(this.summary, 0)},0)`;
  }

  /** A labelled row in the first columns. Gives its first value's cell. */
  put(label: string, ...contents: Content[]): Area {
    return cellWithin(this.page.put(this.nextRow++, 0, [[label, ...contents]]), 0, 1);
  }

  /** Gives a reference to a cell that computes this. */
  step(label: string, expression: string): string {
    return referenceTo(this.put(label, computed(expression)));
  }

  /** To the right of the last table. Gives its rows without the header. `row` gets the table's first cell too. */
  table(title: string, headers: string[], rows: number, row: (index: number, first: Area) => Content[]): Area {
    const body = this.page.area(TOP + 1, this.nextColumn, rows, headers.length);
    const contents = Array.from({ length: rows }, (_, index) => row(index, cellWithin(body, index)));
    this.page.put(TOP, body.column, [headers], LOOK.header);
    this.page.put(body.row, body.column, contents);
    this.take(title, body);
    return body;
  }

  /** The spill of each security's values as they were read, which takes no search. */
  putInputs(): Area {
    const { inputs } = this.portfolio;
    const formula = liveFormula(inputs, inputs.model.goal, { sheet: this.page.sheet, extra: { output: "inputs" } });
    // A row stands either among those skipped or among the securities, and each list has a header.
    const area = this.page.area(TOP, this.nextColumn, this.capacity + 3, INPUT_COLUMNS);
    this.spill("What was read", formula, area);
    return area;
  }

  private spill(title: string, formula: string, area: Area): void {
    this.page.put(area.row, area.column, [[{ formula }]]);
    this.take(title, this.page.claim(area));
  }

  private take(title: string, { column, columns }: Area): void {
    this.page.put(TOP - 1, column, [[title]], LOOK.heading);
    this.nextColumn = column + columns + 1;
  }

  finish(): Page {
    const { page, answer } = this;
    page.style({ ...page.used, rows: 1 }, { columnWidth: COLUMN_WIDTH });
    const namesWidth = columnWidth(this.portfolio.problem.names, 140);
    for (const column of [0, answer.column]) page.widths(column, [namesWidth]);
    page.layout = firstPage(answer, (column) => (column === answer.column ? namesWidth : COLUMN_WIDTH));
    return page;
  }
}

export function columnOf(area: Area, column: number): string {
  return referenceTo({ ...area, column: area.column + column, columns: 1 });
}
