// The check, by Excel's own functions, that a report still stands for its inputs. The workings keep a copy of each
// input, or weighted sums of a large one.
import { areaOf } from "../../document/sheetModel";
import { errorCode } from "../../input/cells/cell";
import type { Cell, Grid } from "../../input/cells/grid";
import { constantOf } from "../../workbook/contents";
import { literal } from "../../workbook/formulaText";
import { cellWithin, enclosing, isEmpty, referenceTo } from "../../workbook/geometry";
import type { Area, Content } from "../../workbook/workbook";
import type { ExportedPortfolio } from "../exported";
import { LOOK } from "../formats";
import type { Page } from "../page";
import { inputLabel, UNCHANGED } from "../wording";
import { isLinked } from "./inputCells";
import { computed, type Corner, putStamp, withOwnWorkings, type Workings } from "./workings";

/** Cells, and the values that they had at the solve. */
interface Seen {
  readonly area: Area;
  readonly values: Grid;
}

interface Keeping {
  readonly kept: Area;
  /** An expression: 1 if the cells differ in size or in value, or can no longer be read; else 0. */
  readonly changed: string;
}

/** A copy misses nothing, but past this size it is slow to write and swells the file. */
const MOST_COPIED = 20_000;
/** A block of fewer columns, or with more rows of headings, gains nothing from sums. */
const FEWEST_SUMMED = 20;
const MOST_HEADINGS = 5;
/** Of the size of a column's terms: well above the rounding of its sum. */
const TOLERANCE = 1e-11;

/** Stands in a copy for a cell that is not compared. */
const LINKED = "(linked data)";

const keptValue = (cell: Cell): Content =>
  isLinked(cell) ? LINKED : errorCode(cell) ? (typeof cell === "string" ? cell : "error") : constantOf(cell);

const hasErrors = (cells: readonly Cell[]) => cells.some((cell) => typeof cell !== "number" && errorCode(cell));

/** Counts the cells of `live` that differ from `values`, which are copied to the corner. */
function copy(page: Page, { row, column }: Corner, live: string, values: Grid): { kept: Area; count: string } {
  const contents = values.map((cells) => cells.map(keptValue));
  const kept = page.put(row, column, contents);
  const then = referenceTo(kept, page.sheet);
  // Gaps in a price history are often #N/A, which equals nothing.
  const now = values.some(hasErrors) ? `IFERROR(${live},"error")` : live;
  // Pasting leaves empty texts, which not every spreadsheet takes for equal to empty cells.
  const filled = values.some((cells) => cells.some(isEmpty)) ? `*(LEN(${now})+LEN(${then})>0)` : "";
  const differs = `--(${now}<>${then})${filled}`;
  const compared = values.some((cells) => cells.some(isLinked)) ? `IF(${then}="${LINKED}",0,${differs})` : differs;
  return { kept, count: `SUMPRODUCT(${compared})` };
}

const asColumn = (cells: readonly Cell[]): Grid => cells.map((cell) => [cell]);

/**
 * Keeps a weighted sum of each column, and a copy of the labels: the first column and the rows of `headings`. No two
 * weights are alike, so that numbers which trade places, or changes of equal size, do not cancel.
 */
function sums(page: Page, { row, column }: Corner, { area, values }: Seen, headings: readonly number[]) {
  const rowAt = (i: number) => referenceTo({ ...cellWithin(area, i), columns: area.columns });
  const columnAt = (j: number) => referenceTo({ ...cellWithin(area, 0, j), rows: area.rows });
  const weights = values.map((_, i) => Number(Math.sqrt(i + 2).toFixed(9)));
  const weightCells = page.put(
    row,
    column,
    weights.map((weight) => [weight]),
  );
  const checks = values[0].map((_, j) => {
    const cells = values.map((line) => line[j]);
    let [sum, size] = [0, 0];
    cells.forEach((cell, i) => {
      if (typeof cell !== "number") return;
      sum += cell * weights[i];
      size += Math.abs(cell * weights[i]);
    });
    const live = hasErrors(cells) ? `IFERROR(${columnAt(j)},0)` : columnAt(j);
    const now = `SUMPRODUCT(${live},${referenceTo(weightCells, page.sheet)})`;
    const then = referenceTo(page.area(row + j, column + 1), page.sheet);
    return [sum, computed(`IF(ABS(${now}-${then})>${literal(Number((size * TOLERANCE).toPrecision(1)))},1,0)`, 0)];
  });
  const checked = page.put(row, column + 1, checks);
  const labels = [
    { live: columnAt(0), cells: values.map(([first]) => first) },
    ...headings.map((i) => ({ live: `TRANSPOSE(${rowAt(i)})`, cells: values[i] })),
  ].map(({ live, cells }, k) => copy(page, { row, column: column + 3 + k }, live, asColumn(cells)));
  const flags = referenceTo({ ...checked, column: column + 2, columns: 1 }, page.sheet);
  return {
    kept: labels.map(({ kept }) => kept).reduce(enclosing, enclosing(weightCells, checked)),
    count: [`SUM(${flags})`, ...labels.map(({ count }) => count)].join("+"),
  };
}

/** The rows that have text past their first cell, if there are few enough for sums to stand in for a copy. */
function headingsOf({ area, values }: Seen): number[] | undefined {
  if (area.rows * area.columns <= MOST_COPIED || area.columns < FEWEST_SUMMED) return undefined;
  const isText = (cell: Cell, j: number) => j > 0 && typeof cell === "string" && cell !== "";
  const headings = values.flatMap((cells, i) => (cells.some(isText) ? i : []));
  return headings.length <= MOST_HEADINGS ? headings : undefined;
}

function keep(page: Page, corner: Corner, seen: Seen): Keeping {
  const { area, values } = seen;
  const live = referenceTo(area);
  const headings = headingsOf(seen);
  const { kept, count } = headings ? sums(page, corner, seen, headings) : copy(page, corner, live, values);
  const sameSize = `AND(ROWS(${live})=${area.rows},COLUMNS(${live})=${area.columns})`;
  return { kept, changed: `IFERROR(IF(${sameSize},IF(${count}=0,0,1),1),1)` };
}

export interface Watched extends Seen {
  readonly label: string;
}

/** The cells of these inputs. */
export function watchedInputs({ inputs: { model, grids } }: ExportedPortfolio, names: readonly string[]): Watched[] {
  return [...new Set(names)].flatMap((name) => {
    const [area, values] = [areaOf(model.inputs[name]), grids[name]];
    return area && values ? [{ label: inputLabel(model, name), area, values }] : [];
  });
}

/** Keeps what each input holds now. Gives an expression for each that is 1 once it has changed. */
function putCopies(workings: Workings, watched: readonly Watched[]): string[] {
  const { page } = workings;
  return workings.block("Inputs at the solve", ({ row, column: left }) => {
    let column = left;
    const tests = watched.map((input) => {
      const { kept, changed } = keep(page, { row: row + 1, column }, input);
      page.put(row, column, [[input.label]]);
      page.style({ ...kept, row, rows: 1 }, LOOK.header);
      column += kept.columns;
      return changed;
    });
    return { area: page.area(row, left, 1, column - left), tests };
  }).tests;
}

/** Gives the cell that says whether anything has changed, and the flag that the pane raises when its model has. */
export function putChanges(
  workings: Workings,
  watched: readonly Watched[],
  identity: unknown,
): { verdict: Content; flag: Area } {
  const tests = putCopies(workings, watched);
  const rows = [...watched.map(({ label }, i) => [label, computed(tests[i], 0)]), ["The model in the pane", ""]];
  const { area } = workings.block("Changes", ({ row, column }) => ({
    area: workings.page.table(row, column, {
      headers: ["Input", "Changed"],
      rows,
      formats: [null, '"yes";"yes";"no"'],
    }),
  }));
  const flag = cellWithin(area, rows.length, 1);
  const [labels, flags] = [0, 1].map((across) => referenceTo({ ...cellWithin(area, 1, across), rows: rows.length }));
  const which = `INDEX(${labels},MATCH(1,${flags},0))&IF(SUM(${flags})>1," and "&(SUM(${flags})-1)&" more","")`;
  const flagged = `IF(LEN(${referenceTo(flag)})>0,${referenceTo(flag)},"${UNCHANGED}")`;
  const checked = `IF(SUM(${flags})=0,${flagged},"⚠ Changed since the solve: "&${which}&".")`;
  const verdict = withOwnWorkings(putStamp(workings.page, identity), checked);
  return { verdict: computed(verdict, UNCHANGED), flag };
}

/** Blank until there is something to act on. `broken` is how many of the `rooms` were below 0 at the solve. */
export function alarm(verdict: string, rooms: string, broken: number): Content {
  const count = `COUNTIF(${rooms},"<0")`;
  const [one, many] = [" limit is broken.", " limits are broken."];
  const stale = `IF(LEFT(${verdict},1)="✓","","Out of date: solve and write the report again before you act on it. ")`;
  const expression = `${stale}&IF(${count}=0,"",${count}&IF(${count}=1,"${one}","${many}"))`;
  return computed(expression, broken === 0 ? "" : broken + (broken === 1 ? one : many));
}
