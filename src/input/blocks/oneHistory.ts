// Histories that lie apart, as on a sheet or in a file for each security, made into one. Also some rows of one.
import { cellText } from "../cells/cell";
import { fault } from "../cells/fault";
import { fieldOf, isTickerLike } from "../headers/historyFields";
import { type History, readHistory } from "../history/history";
import { selectionOf } from "../history/selection";
import { isIntraday, joinTracks, type Track } from "../history/timeline";
import { groupedBy, known } from "../ranges/contents";
import type { Block, Cells } from "./blocks";

export interface NamedHistory {
  readonly block: Block;
  readonly names: readonly string[];
}

const read = ({ grid }: Cells): History => readHistory({ name: "history", argument: 0, grid });

/** What sites add to the ticker in a download's name. */
const FILE_WORDS =
  /[ _-]+(historical|history|prices?|quotes|data|daily|weekly|monthly|us_d|[dwm]$|\(\d+\)).*$|^(historical|history|prices?)(data)?[ _-]+/i;

/** A download that heads its prices "Close" is named by a ticker or a title above them, or else by its sheet. */
export function namedHistory(block: Block, trustsHeader = true): NamedHistory {
  if (block.names.length > 1) return { block, names: block.names };
  const { named, columns, titles } = read(block);
  const [{ header, aliases }] = columns;
  const sheet = cellText(block.label ?? block.area.sheet);
  const ticker = [...aliases, ...titles].find((text) => isTickerLike(text) && !fieldOf(text));
  const title = block.area.row > 0 || /^(sheet|tabelle|feuil|hoja|лист) ?\d+$/i.test(sheet) ? titles[0] : undefined;
  return {
    block,
    names: [(trustsHeader && named && header) || ticker || title || sheet.replace(FILE_WORDS, "") || sheet],
  };
}

/** Each date as a cell that is read back as the same. */
function dateCells({ dates, labelAt }: Pick<History, "dates" | "labelAt">): (date: number) => number | string {
  const isPlain = !dates || (["days", "months"].includes(dates.scale) && !isIntraday(dates));
  return isPlain ? labelAt : (date) => dates.serials[date];
}

/**
 * One table with a column of dates and a column for each security, in which "" is no price. `within` runs the reading
 * of each part, so that the caller can say where a fault is.
 */
export function oneHistory(
  parts: readonly NamedHistory[],
  within: <Result>(block: Block, reading: () => Result) => Result = (_, reading) => reading(),
): (number | string)[][] {
  const securities = parts.flatMap(({ block, names }) =>
    within(block, () => {
      const history = readHistory({ name: "history", argument: 0, grid: block.grid }, { type: block.history?.type });
      const { serials = [], scale = "periods" } = history.dates ?? {};
      return selectionOf(history, undefined, 0).securities.map(({ index, series }) => {
        const rows = [...serials.keys()];
        const track: Track = { rows, serials, scale, labelAt: history.labelAt, dateColumn: 0, name: names[index] };
        return { track, series };
      });
    }),
  );
  const all = { name: "history", argument: 0, grid: [], title: "The histories" };
  const { rowsByTrack, labelAt, ...dates } = joinTracks(
    all,
    securities.map(({ track }) => track),
  );
  const cellAt = dateCells({ dates, labelAt });
  const byName = groupedBy(
    securities.map((own, k) => ({ ...own, rows: rowsByTrack[k] })),
    ({ track }) => track.name,
  );
  // A security may come in several parts, such as a file for each year.
  const valueOn = (date: number, own: (typeof byName)[number]) => {
    const [value = "", ...others] = known(own.map(({ series, rows }) => series[rows[date]] ?? NaN));
    const other = others.find((each) => each !== value);
    if (other === undefined) return value;
    throw fault(
      all,
      `${own[0].track.name} has two prices at ${labelAt(date)}, ${value} and ${other}. Give only one of them.`,
    );
  };
  const rows = dates.serials.map((_, date) => [cellAt(date), ...byName.map((own) => valueOn(date, own))]);
  return [["Date", ...byName.map(([{ track }]) => track.name)], ...rows];
}

/** The options that pick from a whole history what some of its cells hold. */
export interface Narrowing {
  readonly since: number | string;
  readonly until: number | string;
  /** Absent where the cells take in every security. */
  readonly names?: readonly string[];
}

/** Undefined unless `part` holds some of the history's prices, and leaves out its header or its dates. */
export function narrowing(whole: Block, { row, rows, column, columns }: Cells["area"]): Narrowing | undefined {
  if (!whole.history) return undefined;
  const history = read(whole);
  const [top, left] = [row - whole.area.row, column - whole.area.column];
  const hasColumn = (index: number) => index >= left && index < left + columns;
  const hasDates = history.reading.columns.some(({ index, usedAs }) => usedAs === "dates" && hasColumn(index));
  if (history.input.turned || (top < history.top && hasDates)) return undefined;
  const hasRow = (own: number) => own >= Math.max(0, top) && own < top + rows;
  const taken = history.columns.filter((own) => hasColumn(own.column) && Array.from(own.rows).some(hasRow));
  const dates = [...(history.dates?.serials.keys() ?? [])].filter((date) =>
    taken.some((own) => hasRow(own.rows[date])),
  );
  if (dates.length < 2) return undefined;
  const names = taken.length < history.columns.length && history.named ? taken.map(({ header }) => header) : undefined;
  return { since: dateCells(history)(dates[0]), until: dateCells(history)(dates[dates.length - 1]), names };
}
