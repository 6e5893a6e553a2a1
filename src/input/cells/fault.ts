import { PortError } from "../../model/errors";
import { joined, type Message, option, phrase } from "../../model/message";
import { shorten } from "./cell";
import { type Input, widthOf } from "./grid";

/** A cell of an input's grid, counted from 0, and the security it belongs to. */
export interface Spot {
  readonly row?: number;
  readonly column?: number;
  readonly security?: string;
}

/** What a message calls an input: its option, or the column of a table that stands for it. */
export const mentionOf = (input: Input): Message => input.title ?? [option(input.name)];

/** A #VALUE! that reads "prices, row 3 (SBER): …" and carries the place of the cell. */
export function fault(input: Input, problem: Message, at: Spot = {}): PortError {
  const { name, argument, grid, origin, turned, spots } = input;
  const spot: Spot = spots ? (spots[at.row ?? -1] ?? {}) : at;
  const [down, across] = turned ? [spot.column, spot.row] : [spot.row, spot.column];
  const [height, width] = turned ? [widthOf(grid), grid.length] : [grid.length, widthOf(grid)];
  const row = down === undefined ? undefined : down + (origin?.row ?? 0);
  const column = across === undefined ? undefined : across + (origin?.column ?? 0);
  const position = [
    row !== undefined && (height > 1 || row > 0) && `row ${row + 1}`,
    column !== undefined && width > 1 && `column ${column + 1}`,
  ].filter((part) => part !== false);
  const security = at.security ? ` (${shorten(at.security)})` : "";
  return new PortError("#VALUE!", phrase`${joined([mentionOf(input), ...position], ", ")}${security}: ${problem}`, {
    place: { argument, name, ...(row === undefined ? {} : { row }), ...(column === undefined ? {} : { column }) },
  });
}

/** "3 rows", "1 row", "200,000 rows". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${count === 1 ? one : many}`;
}

/** "A, B and C", cut short after `most` items. */
export function listed(items: readonly string[], most = 8): string {
  const shown = items.slice(0, most).map(shorten);
  if (items.length > most) shown.push(`${items.length - most} more`);
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown[shown.length - 1]}` : shown.join("");
}

/** A computed figure without the noise of its last digits. */
export function rounded(value: number, digits = 6): number {
  return Number(value.toPrecision(digits));
}
