// Picks from a history the securities that a call names.
import type { Series } from "../../estimate/returns";
import { type Message, phrase } from "../../model/message";
import { cellText, describeCell, labelKey } from "../cells/cell";
import { counted, fault, listed, mentionOf } from "../cells/fault";
import type { Input } from "../cells/grid";
import { MAX_COVARIANCE } from "../cells/sizeLimits";
import { isOmitted } from "../cells/values";
import { roleOfHeader } from "../headers/roles";
import { filledLength, lineOf, spotOn } from "../ranges/line";
import type { History, HistoryColumn } from "./history";
import { seriesOf } from "./series";

export interface Security {
  /** Its place in the result. */
  readonly index: number;
  readonly name: string;
  readonly column: number;
  readonly series: Series;
}

/** The securities to estimate, with their prices or returns. */
export interface Selection {
  readonly history: History;
  readonly securities: readonly Security[];
  /** An entry for each place in the result; "" for a blank name. */
  readonly names: string[];
  /** Whether the result runs along a row. */
  readonly across: boolean;
  /** On how the history was read. */
  readonly notes: readonly Message[];
}

interface Picked {
  /** Undefined for a blank name. */
  readonly columns: readonly (HistoryColumn | undefined)[];
  readonly across: boolean;
}

/** A look-up by name. A security's own name goes before another's alias, and both before a column that was left out. */
function finderIn({ columns, spare }: History): (name: string) => HistoryColumn[] {
  const indexBy = (list: readonly HistoryColumn[], labelsOf: (own: HistoryColumn) => readonly string[]) => {
    const index = new Map<string, HistoryColumn[]>();
    for (const own of list) {
      for (const key of new Set(labelsOf(own).map(labelKey))) if (!index.get(key)?.push(own)) index.set(key, [own]);
    }
    return index;
  };
  const indexes = [
    indexBy(columns, ({ header }) => [header]),
    indexBy(columns, ({ aliases }) => aliases),
    indexBy(spare, ({ aliases }) => aliases),
  ];
  return (name) => indexes.map((index) => index.get(labelKey(name))).find(Boolean) ?? [];
}

function inOrder(history: History, input: Input, names: readonly string[]): Picked["columns"] {
  if (history.doubt) throw history.doubt;
  const given = names.filter(Boolean).length;
  if (given !== history.columns.length) {
    const columns = counted(history.columns.length, "column");
    const problem = phrase`found ${counted(given, "name")}, but ${mentionOf(history.input)} has ${columns} and no headers to match them by.`;
    throw fault(input, problem);
  }
  let next = 0;
  return names.map((header) => (header ? { ...history.columns[next++], header } : undefined));
}

function columnsNamed(history: History, input: Input): Picked {
  const line = lineOf(input);
  const { cells, across } = line;
  const find = finderIn(history);
  const start = !input.origin && roleOfHeader(cells[0]) === "names" && find(cellText(cells[0])).length === 0 ? 1 : 0;
  const end = cells.length > MAX_COVARIANCE ? filledLength(cells) : cells.length;
  const names = Array.from(cells.slice(start, end), cellText);
  const given = names.filter(Boolean);
  if (given.length === 0 || names.length > MAX_COVARIANCE) {
    throw fault(
      input,
      `found ${counted(given.length && names.length, "name")}; from 1 to ${MAX_COVARIANCE} are needed.`,
    );
  }
  if (!history.named && !given.every((name) => find(name).length === 1))
    return { columns: inOrder(history, input, names), across };
  const columns = names.map((name, i) => {
    const found = name ? find(name) : [undefined];
    if (found.length === 1)
      return found[0] && (history.spare.includes(found[0]) ? { ...found[0], header: name } : found[0]);
    const headers = listed(history.columns.map(({ header }) => header).filter(Boolean));
    const cause =
      found.length > 1 ? `${found.length} columns with that header` : `no such column; its headers are ${headers}`;
    const problem = phrase`found ${describeCell(name)}, but ${mentionOf(history.input)} has ${cause}.`;
    throw history.doubt ?? fault(input, problem, spotOn(line, start + i));
  });
  return { columns, across };
}

function pick(history: History, names?: Input): Picked {
  if (names && !isOmitted(names)) return columnsNamed(history, names);
  if (history.doubt) throw history.doubt;
  return { columns: history.columns, across: !history.input.turned };
}

export const countOf = (series: Series): number =>
  series.reduce((count, value) => count + Number(!Number.isNaN(value)), 0);

/** The securities that `names` lists, in its order, or else all. Each must have enough values for `leastReturns`. */
export function selectionOf(history: History, names: Input | undefined, leastReturns: number): Selection {
  const { columns, across } = pick(history, names);
  const chosen = columns.flatMap((own, index) => (own ? [{ ...own, index }] : []));
  const { series, note } = seriesOf(history, chosen);
  const [unit, least] = history.type === "prices" ? ["price", leastReturns + 1] : ["return", leastReturns];
  const securities = chosen.flatMap(({ index, header, column }, k) => {
    const [name, found] = [header || `security ${index + 1}`, countOf(series[k])];
    if (found >= least) return [{ index, name, column, series: series[k] }];
    if (found === 0 && !header && chosen.length > 1) return [];
    const problem = `too little history: found ${counted(found, unit)}; at least ${least} ${least > 1 ? "are" : "is"} needed.`;
    throw fault(history.input, problem, { column, security: name });
  });
  const labels = columns.map((own, index) => (own ? own.header || String(index + 1) : ""));
  return { history, securities, across, names: labels, notes: [...history.notes, ...(note ? [note] : [])] };
}
