// Cuts a sheet into boxes, each holding one table with its title. It cuts at blank rows and blank columns, in turn, but
// not at those that a table runs across.
import { cellText, isEmpty, labelKey } from "../cells/cell";
import type { Cell, Grid } from "../cells/grid";
import { figureOf } from "../headers/figures";
import { dateWordOf, fieldOf } from "../headers/historyFields";
import { roleOfHeader } from "../headers/roles";
import { mentionsTotal, saysCash, saysLimit, saysSetting } from "../headers/rowLabels";
import { isLabel, isWord, looksLikeDates } from "../history/dateColumns";
import { holdsNumber } from "../ranges/block";
import { mostly, runsOf } from "../ranges/contents";

/** Some rows and columns of a grid, each from the first to one past the last. */
export interface Box {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

/** No sheet nests its tables deeper, and the bound keeps the work linear in the cells. */
const MOST_CUTS = 6;
/** How many rows show what a box is. */
const SAMPLE = 30;
/** More blank rows than this part a title from a table. */
const LONGEST_GAP = 3;

export const cellsIn = (grid: Grid, { top, bottom, left, right }: Box): Cell[][] =>
  grid.slice(top, bottom).map((cells) => cells.slice(left, right));

export const enclosing = (a: Box, b: Box): Box => ({
  top: Math.min(a.top, b.top),
  bottom: Math.max(a.bottom, b.bottom),
  left: Math.min(a.left, b.left),
  right: Math.max(a.right, b.right),
});

const filledIn = (cells: readonly Cell[]) => cells.filter((cell) => !isEmpty(cell));

/** The runs of rows and of columns that hold anything. */
function filledRuns(grid: Grid, { top, bottom, left, right }: Box) {
  const [rows, columns] = [new Uint8Array(bottom - top), new Uint8Array(right - left)];
  for (let row = top; row < bottom; row++) {
    for (let column = left; column < right; column++) {
      if (!isEmpty(grid[row][column])) rows[row - top] = columns[column - left] = 1;
    }
  }
  const runs = (filled: Uint8Array, start: number) =>
    runsOf(filled.length, (at) => filled[at] === 1).map((run) => run.map((at) => start + at));
  return { rows: runs(rows, top), columns: runs(columns, left) };
}

/** What the first rows of a box show. */
interface Piece {
  box: Box;
  /** Its last row of several words above any figure; empty if it has none. */
  readonly header: readonly string[];
  readonly hasTitle: boolean;
  /** The rows below any title and header. */
  readonly body: Grid;
  readonly isDated: boolean;
}

function pieceOf(grid: Grid, box: Box): Piece {
  const rows = cellsIn(grid, { ...box, bottom: Math.min(box.bottom, box.top + SAMPLE) }).filter(
    (cells) => filledIn(cells).length > 0,
  );
  const headsDates = (cells: readonly Cell[]) =>
    dateWordOf(filledIn(cells)[0]) === "date" && filledIn(cells).length > 2;
  const figures = rows.findIndex((cells) => !filledIn(cells).every(isWord) && !headsDates(cells));
  const heads = rows.slice(0, figures < 0 ? rows.length : figures).map((cells) => filledIn(cells).length > 1);
  // A table of words alone, such as sectors, has a header that we know.
  const at =
    figures < 0 ? rows.findIndex((cells, row) => heads[row] && cells.some(roleOfHeader)) : heads.lastIndexOf(true);
  const body = rows.slice(at >= 0 ? at + 1 : figures < 0 ? rows.length : figures);
  const first = body[0]?.findIndex((cell) => !isEmpty(cell)) ?? -1;
  const isDated =
    body.length > 0 &&
    (dateWordOf(rows[at]?.[first]) === "date" ||
      looksLikeDates(
        body.map((cells) => cells[first]),
        3,
      ));
  return { box, header: rows[at]?.map(cellText) ?? [], hasTitle: at > 0, body, isDated };
}

const listsAmounts = ({ header }: Piece) =>
  header.some((text) => roleOfHeader(text) === "prices" || figureOf(text) === "value");

/** A section may put its title over the names, so headers with a price are the same if their other roles are. */
function headerKey({ header, isDated }: Piece): string {
  const roles = header.map(roleOfHeader).map((role) => (role === "names" || role === "groups" ? "" : role));
  return (roles.includes("prices") && !isDated ? roles : header.map(labelKey)).join("\n").trimEnd();
}

/** Words alone, or the facts that a download opens with. */
function isPreamble({ header, body }: Piece): boolean {
  if (body.length === 0) return !header.some((text) => dateWordOf(text) ?? roleOfHeader(text));
  const facts = body.map(filledIn);
  return facts.every(({ length }) => length <= 2) && mostly(facts, ([label]) => saysSetting(label));
}

/** Whether rows under a gap, with no header of their own, are more of the table above and not settings or workings. */
function goesOnBelow(table: Piece, { body, isDated }: Piece): boolean {
  if (table.isDated && isDated) return true;
  const labels = body.map((cells) => filledIn(cells)[0]);
  const [own, wanted] = [body, table.body].map((rows) => Math.max(...rows.map((cells) => filledIn(cells).length)));
  if (table.body.length === 0 || labels.some((label) => mentionsTotal(label) || saysCash(label))) return true;
  return 2 * own >= wanted && !mostly(labels, saysSetting);
}

/** Tables one under another. The same header again is another account, but over dates and a title another security. */
function stacked(grid: Grid, box: Box, runs: readonly number[][]): Box[] {
  const tables: Piece[] = [];
  const byHeader = new Map<string, Piece>();
  let current: Piece | undefined;
  /** The rows of words that wait for a table below them. */
  let title = { top: 0, bottom: -Infinity };
  for (const [top, bottom] of runs) {
    const piece = pieceOf(grid, { ...box, top, bottom });
    const isTitled = top - title.bottom <= LONGEST_GAP;
    if (isPreamble(piece)) {
      title = { top: isTitled ? title.top : top, bottom };
      continue;
    }
    const earlier = byHeader.get(headerKey(piece));
    const same = earlier === current || listsAmounts(piece) ? earlier : undefined;
    const isSecurity = piece.isDated && (piece.hasTitle || isTitled) && piece.header.some((text) => fieldOf(text));
    if (piece.header.length > 0) current = isSecurity ? undefined : same;
    else if (current && !goesOnBelow(current, piece)) current = undefined;
    if (!current) {
      current = { ...piece, box: { ...piece.box, top: isTitled ? title.top : top } };
      tables.push(current);
      byHeader.set(headerKey(piece), current);
    }
    // What stands between two accounts becomes part of their table, whose reader passes over it.
    while (tables[tables.length - 1] !== current) byHeader.delete(headerKey(tables.pop() as Piece));
    current.box = { ...current.box, bottom };
    title = { top: 0, bottom: -Infinity };
  }
  return tables.map((table) => table.box);
}

/** Whether a box to the right of a blank column is more of the same table: its rows have no names or dates of their own. */
function goesOnBeside(grid: Grid, table: Piece, piece: Piece): boolean {
  const { box, header, body, isDated } = piece;
  // Downloads side by side are one history, whatever their lengths.
  if (isDated) return table.isDated && (box.right - box.left === 2 || header.some((text) => fieldOf(text) === "close"));
  if (box.top < table.box.top || box.bottom > table.box.bottom + 2) return false;
  const known = new Set(table.header.filter(Boolean));
  if (table.isDated && mostly(header.filter(Boolean), (text) => known.has(text))) return false;
  if (
    !mostly(
      body.map(([first]) => first),
      isLabel,
    ) ||
    !body.some((cells) => cells.length > 1)
  )
    return true;
  const isOtherList = roleOfHeader(header[0]) === "names" && !listsAmounts(table) && table.header.length > 1;
  if (table.isDated || isOtherList || saysLimit(header[1])) return false;
  const rows = grid.slice(box.top, Math.min(box.bottom, box.top + SAMPLE));
  const ownOf = (cells: readonly Cell[]) =>
    cells
      .slice(table.box.left, table.box.right)
      .filter((cell) => !holdsNumber(cell))
      .map(cellText);
  const names = new Set(table.body.flatMap((cells) => cellText(cells.find(isLabel)) || []));
  const isReordered = rows.some(
    (cells) => names.has(cellText(cells[box.left])) && !ownOf(cells).includes(cellText(cells[box.left])),
  );
  const isLevel = Math.abs(body.length - table.body.length) <= 1 && box.bottom >= table.box.bottom - 1;
  return (
    isLevel &&
    !isReordered &&
    !mostly(
      body.map(([first]) => first),
      saysSetting,
    )
  );
}

/** Tables side by side. */
function abreast(grid: Grid, box: Box, runs: readonly number[][]): Box[] {
  const tables: Piece[] = [];
  for (const [left, right] of runs) {
    const { rows } = filledRuns(grid, { ...box, left, right });
    const piece = pieceOf(grid, { left, right, top: rows[0][0], bottom: rows[rows.length - 1][1] });
    const table = tables[tables.length - 1];
    if (!table || !goesOnBeside(grid, table, piece)) tables.push(piece);
    else table.box = enclosing(table.box, piece.box);
  }
  return tables.map((table) => table.box);
}

function cut(grid: Grid, within: Box, cuts: number): Box[] {
  const { rows, columns } = filledRuns(grid, within);
  if (rows.length === 0) return [];
  const box = {
    top: rows[0][0],
    bottom: rows[rows.length - 1][1],
    left: columns[0][0],
    right: columns[columns.length - 1][1],
  };
  if (cuts === MOST_CUTS) return [box];
  const beside = columns.length > 1 ? abreast(grid, box, columns) : [box];
  const parts = beside.length > 1 || rows.length === 1 ? beside : stacked(grid, box, rows);
  const isWhole = parts.length === 1 && parts[0].top === box.top && parts[0].bottom === box.bottom;
  return isWhole ? parts : parts.flatMap((part) => cut(grid, part, cuts + 1));
}

/** From the top left. Titles and remarks that belong to no table are left out. */
export function boxesIn(grid: Grid, width: number): Box[] {
  return cut(grid, { top: 0, bottom: grid.length, left: 0, right: width }, 0);
}
