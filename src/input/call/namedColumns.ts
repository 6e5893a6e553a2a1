// Options of PORT.SOLVE that are given the header of a column in place of its cells.
import { type ParameterName, parameterNamed } from "../../contract/declarations";
import { cellText, describeCell, isBlank, labelKey } from "../cells/cell";
import { fault } from "../cells/fault";
import type { Grid, Input } from "../cells/grid";
import { type Role, ROLE_LABELS, roleOfHeader } from "../headers/roles";
import { isHeading } from "../ranges/line";
import { columnsHeaded } from "../tables/columns";
import type { TableDetection } from "../tables/detectTable";
import { headersFound } from "../tables/tableInputs";
import { isPerSecurity, saysHistory, wordKey } from "./words";

type Typed = ReadonlyMap<string, Input>;

/** Options that take several columns, and whether they need the headers too. */
const BLOCKS: Partial<Record<string, boolean>> = { groups: false, exposures: true, uses: true };

/** The words that an option is given, if it holds nothing else and could mean columns by them. */
function wordsIn(name: string, input: Input): string[] {
  const { kind, choices = [] } = parameterNamed(name as ParameterName);
  if (!(isPerSecurity(kind) || name in BLOCKS) || input.grid.length > 20 || saysHistory(input)) return [];
  const cells = input.grid.flat();
  const isWord = (cell: unknown) => isHeading(cell) && !choices.includes(wordKey(cellText(cell)));
  return cells.every(isWord) && (cells.length === 1 || name in BLOCKS) ? cells.map(cellText) : [];
}

/** The header that each role is asked to have. */
export function namedHeaders(given: Typed): Partial<Record<Role, string>> {
  const entries = [...given].flatMap(([name, input]) => {
    const [header] = name in BLOCKS || !(name in ROLE_LABELS) ? [] : wordsIn(name, input);
    const holdsReturns = name === "future_prices" && roleOfHeader(header) === "expected_returns";
    return header ? [[holdsReturns ? "expected_returns" : name, header]] : [];
  });
  return Object.fromEntries(entries);
}

/** The places of the columns that each option names. A word that heads none is an error, unless it may be a label. */
export function namedPlaces(given: Typed, detection: TableDetection): Map<string, number[]> {
  const headers = detection.columns.map(({ header }) => header);
  const places = new Map<string, number[]>();
  for (const [name, input] of given) {
    const words = wordsIn(name, input);
    const found = words.map((word) => columnsHeaded(headers, word));
    const odd = found.findIndex((columns) => columns.length !== 1);
    if (words.length > 0 && odd < 0) places.set(name, found.flat());
    if (odd < 0 || (name === "groups" && found[odd].length === 0)) continue;
    const cause =
      found[odd].length > 1
        ? `${found[odd].length} columns have that header.`
        : `no column has that header. ${headersFound(detection)}`;
    throw fault(input, `found ${describeCell(words[odd])}, but ${cause}`, { row: 0, column: 0 });
  }
  return places;
}

export const takesBlock = (name: string): boolean => name in BLOCKS;

export const needsHeader = (name: string): boolean => BLOCKS[name] === true;

/** The surest column of groups, and any other, such as the country, that has a group of `limits` which those lack. */
export function groupPlaces(table: Input, { columns, firstRow, endRow }: TableDetection, limits: Grid): number[] {
  const wanted = new Set(limits.filter(([label]) => !isBlank(label)).map(([label]) => labelKey(cellText(label))));
  const candidates = columns
    .filter(({ header, role }) => role === "groups" || (!role && roleOfHeader(header) === "groups"))
    .sort((a, b) => Number(Boolean(b.role)) - Number(Boolean(a.role)));
  const rows = table.grid.slice(firstRow, endRow);
  const needed = candidates.filter(
    ({ index }) => rows.filter((cells) => wanted.delete(labelKey(cellText(cells[index])))).length > 0,
  );
  return needed.map(({ index }) => index).sort((a, b) => a - b);
}
