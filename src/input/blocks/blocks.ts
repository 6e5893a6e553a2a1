// Says what each block of a sheet is, by asking the readers that would have to read it.
import { memoised } from "../../model/memoise";
import { PortError } from "../../model/errors";
import type { Reference } from "../cells/address";
import { cellText, isBlank } from "../cells/cell";
import { counted, listed } from "../cells/fault";
import type { Grid } from "../cells/grid";
import { placeOfFigure } from "../headers/figures";
import { matchHeader, roleOfHeader } from "../headers/roles";
import { saysLimit } from "../headers/rowLabels";
import { isWord, looksLikeDates } from "../history/dateColumns";
import { lastPricesFrom } from "../history/estimates";
import { readHistory } from "../history/history";
import { type RecognisedHistory, recogniseHistory } from "../history/recognise";
import { holdsNumber } from "../ranges/block";
import { mostly } from "../ranges/contents";
import { rankFor, shareListed } from "../tables/byName";
import { openingRows, quantityIn } from "../tables/columns";
import { detectTable, type TableDetection } from "../tables/detectTable";
import { needsLayout } from "../tables/needs";
import { projectLayout } from "../tables/projects";
import { type Box, boxesIn, cellsIn, enclosing } from "./boxes";

/** Some cells of a sheet, with their values. */
export interface Cells {
  readonly area: Reference & { readonly sheet: string };
  readonly grid: Grid;
  /** What to call a download that names no security, in place of its sheet's name. */
  readonly label?: string;
}

/**
 * `positions` and `securities` have a row for each security with its price, and the first says how much is held too.
 * A `list` has names without prices, and `balances` names with values.
 */
export type BlockKind =
  "positions" | "securities" | "projects" | "needs" | "balances" | "history" | "list" | "caps" | "covariance" | "other";

export interface Block extends Cells {
  readonly kind: BlockKind;
  readonly names: readonly string[];
  /** The options that its headers surely give, such as `volumes`. */
  readonly gives: readonly string[];
  /** Whether it has a plain "Weight", which may be a target as well as the weight of today. */
  readonly mayGiveWeights?: boolean;
  readonly history?: RecognisedHistory;
  /** Why a history cannot be read. */
  readonly problem?: PortError;
}

/** What a list can give to a table, as a sentence calls it. */
export const GIFTS: Readonly<Record<string, string>> = {
  volumes: "lot sizes",
  future_prices: "forecasts",
  weights: "target weights",
  groups: "groups",
  held_shares: "holdings",
  held: "lots held",
  betas: "betas",
  max_weight: "largest positions",
  max_lots: "most lots",
  group_limits: "limits on groups",
  covariance: "covariance",
};

/** Enough to tell a table from a history, without sorting all the rows of a long one. */
const SAMPLED_ROWS = 60;

const SAYS_TRADE =
  /^(buy|sell|bought|sold|you (bought|sold).*|kauf|verkauf|покупка|продажа|achat|vente|compra|venta|買付?|売却?)$/i;

/** The cells of each column in the first rows below the header. */
function openingColumns(grid: Grid, { firstRow, columns }: TableDetection) {
  const rows = openingRows(grid, firstRow);
  return columns.map(({ index }) => rows.map((row) => grid[row][index]));
}

/** A record of trades has dates, names, quantities and prices, but is neither holdings nor a history. */
function recordsTrades(grid: Grid, detection: TableDetection): boolean {
  const columns = openingColumns(grid, detection);
  return (
    detection.missing.includes("future_prices") &&
    quantityIn(detection.columns) !== undefined &&
    columns.some((cells) => mostly(cells, (cell) => SAYS_TRADE.test(cellText(cell)))) &&
    columns.some(
      (cells) =>
        looksLikeDates(cells, Infinity) || mostly(cells, (cell) => Number.isInteger(cell) && Number(cell) > 30_000),
    )
  );
}

/** Why cells with dates down their side and no list of securities are not a history. */
function historyFault(grid: Grid, detection: TableDetection): PortError | undefined {
  const { columns, missing } = detection;
  const isList =
    !missing.includes("future_prices") || quantityIn(columns) || columns.some(({ role }) => role === "weights");
  const [first = []] = openingColumns(grid, detection).filter((cells) => !cells.every(isBlank));
  if (isList || !(looksLikeDates(first, 3) || /^date$/i.test(columns[0].header))) return undefined;
  try {
    lastPricesFrom(readHistory({ name: "history", argument: 0, grid }));
    return undefined;
  } catch (error) {
    if (error instanceof PortError) return error;
    throw error;
  }
}

function namesIn(grid: Grid, { columns, firstRow, endRow, skippedRows }: TableDetection): string[] {
  const place = columns.findIndex(({ role }) => role === "names");
  const skipped = new Set(skippedRows);
  return grid
    .slice(firstRow, endRow)
    .flatMap((cells, i) => (!skipped.has(firstRow + i) && cellText(cells[place])) || []);
}

/** A vague header counts only where the table's reader has borne it out, and a plain "Weight" or "Return" never does. */
function giftsOf({ columns }: TableDetection): string[] {
  const isVague = (header: string) =>
    /^(weights|expected_returns)$/.test(roleOfHeader(header) ?? "") && matchHeader(header)?.rank !== 0;
  return Object.keys(GIFTS).filter((name) =>
    columns.some(({ header, role, figure }) => {
      const option = role === "expected_returns" ? "future_prices" : (role ?? (figure === "quantity" && "held_shares"));
      return option === name && rankFor(name, header) < Infinity && !isVague(header);
    }),
  );
}

/** The same labels across the top and down the side. */
function isMatrix(grid: Grid, names: readonly string[]): boolean {
  const header = grid[grid.findIndex((cells) => cells.filter(holdsNumber).length > 0) - 1] ?? [];
  return names.length > 1 && shareListed(names, header.filter(isWord).map(cellText)) === 1;
}

function tableKind(
  grid: Grid,
  detection: TableDetection,
  names: readonly string[],
  gives: readonly string[],
): BlockKind {
  const { columns, missing, firstRow, endRow } = detection;
  const headers = columns.map(({ header }) => header);
  if (projectLayout(grid)) return "projects";
  if (missing.includes("future_prices") && needsLayout(grid)) return "needs";
  if (!missing.includes("prices") && endRow > firstRow) return quantityIn(columns) ? "positions" : "securities";
  if (roleOfHeader(headers[0]) === "groups" && headers.length <= 3 && headers.slice(1).some(saysLimit)) return "caps";
  if (
    isMatrix(
      grid,
      grid.flatMap(([label, ...rest]) => (rest.some(holdsNumber) && cellText(label)) || []),
    )
  )
    return "covariance";
  if (names.length === 0) return "other";
  if (placeOfFigure(headers, "value") >= 0 && gives.length === 0) return "balances";
  return gives.length > 0 || columns.some(({ role }) => role === "weights") ? "list" : "other";
}

const judge = memoised((grid: Grid): Omit<Block, keyof Cells> => {
  if (grid.length < 2) return { kind: "other", names: [], gives: [] };
  const detection = detectTable(grid.length > SAMPLED_ROWS ? grid.slice(0, SAMPLED_ROWS) : grid);
  if (recordsTrades(grid, detection)) return { kind: "other", names: [], gives: [] };
  const history = recogniseHistory(grid);
  const problem = history ? undefined : historyFault(grid, detection);
  if (history ?? problem) return { kind: "history", names: history?.names ?? [], gives: [], history, problem };
  const whole = grid.length > SAMPLED_ROWS ? detectTable(grid) : detection;
  const [names, gives] = [namesIn(grid, whole), giftsOf(whole)];
  const kind = tableKind(grid, whole, names, gives);
  if (kind === "caps") return { kind, names: [], gives: ["group_limits"] };
  if (kind === "covariance") return { kind, names, gives: ["covariance"] };
  return { kind, names, gives, mayGiveWeights: whole.columns.some(({ role }) => role === "weights") };
});

/** What some cells are, taken as one block. */
export function blockOfCells({ area, grid, label }: Cells): Block {
  return { ...judge(grid), area, grid, label };
}

/** An earlier report lists prices too, but only of what it held. */
const WRITTEN_BY_LOTWISE = /^Lotwise (report|workings|orders)/i;

/** The blocks of a sheet, from its top left. */
export function blocksIn({ area, grid, label }: Cells): Block[] {
  if (WRITTEN_BY_LOTWISE.test(area.sheet)) return [];
  const blockAt = (box: Box) => {
    const { top, bottom, left, right } = box;
    const own = { ...area, row: area.row + top, column: area.column + left, rows: bottom - top, columns: right - left };
    return blockOfCells({ area: own, grid: cellsIn(grid, box), label });
  };
  const boxes = boxesIn(grid, area.columns);
  const blocks = boxes.map(blockAt);
  // Histories that their reader takes for one, with all their securities and no others, are one.
  const parts = boxes.filter((_, i) => blocks[i].history);
  const whole = parts.length > 1 ? blockAt(parts.reduce(enclosing)) : undefined;
  const count = blocks.reduce((sum, { history }) => sum + (history?.names.length ?? 0), 0);
  const isOne = whole?.history && whole.names.length === count && new Set(whole.names).size === count;
  return isOne ? [whole, ...blocks.filter(({ history }) => !history)] : blocks;
}

/** Such as "12 securities with forecasts". */
export function describeBlock({ kind, names, gives, history }: Block): string {
  const securities = counted(names.length, "security", "securities");
  const given = listed(gives.map((name) => GIFTS[name]));
  if (history)
    return `${history.frequency ?? "past"} ${history.type} of ${securities}, from ${history.from} to ${history.to}`;
  if (kind === "positions" || kind === "securities")
    return `${names.length > 0 ? securities : "prices"}${given && ` with ${given}`}`;
  return (
    given ||
    { history: "a price history", other: "a table without prices", list: "a list of names" }[kind as string] ||
    kind
  );
}
