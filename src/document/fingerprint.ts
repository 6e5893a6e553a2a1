// The fingerprint is stored in workbooks. If it changed, every saved result would count as out of date.
import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import { errorCode, plainValue } from "../input/cells/cell";
import type { Cell, Grid } from "../input/cells/grid";
import type { SheetModel, Source } from "./sheetModel";
import type { TableReading } from "./terms";

/** These shape an analysis and leave the lots alone. */
const VIEW_SETTINGS = ["direction", "from", "to", "limit", "points", "tolerance", "every", "first_trade"];

const CELLS_BETWEEN_PAUSES = 300_000;

const pause = () => new Promise((resolve) => setTimeout(resolve));

/** The same whichever host read the cell. */
function wordFor(cell: Cell): string | boolean {
  const value = errorCode(cell) ?? plainValue(cell);
  return typeof value === "string" || typeof value === "boolean" ? value : "";
}

function typedPart(source: Source): unknown {
  if (source.kind === "value") return source.value;
  if (source.kind === "history") return source.fromToday ?? null;
  return source.kind === "rows" ? source.rows : source.kind === "spread" ? source.share : null;
}

/** Changes with the goal or with any value that bears on the lots, and not with where the cells are. */
export async function fingerprintOf(
  { goal, inputs, also = [] }: SheetModel,
  grids: Readonly<Partial<Record<string, Grid>>>,
  { reread, skipped }: TableReading,
): Promise<string> {
  const hash = sha256.create().update(JSON.stringify([goal, [...also].sort(), skipped?.positions ?? []]));
  let cells = 0;
  for (const name of Object.keys(inputs).sort()) {
    const source = inputs[name];
    if (!source || VIEW_SETTINGS.includes(name)) continue;
    // A header such as "Return, %" changes what a column means without changing its cells.
    const grid = reread?.[name]?.rows ?? grids[name] ?? [];
    hash.update(JSON.stringify([name, source.kind, typedPart(source), grid.length]));
    for (const row of grid) {
      // Numbers go in by their bits, since spelling out a large covariance takes seconds.
      const numbers = new Float64Array(row.length);
      const words: unknown[] = [row.length];
      row.forEach((cell, at) => (typeof cell === "number" ? (numbers[at] = cell + 0) : words.push(at, wordFor(cell))));
      hash.update(JSON.stringify(words)).update(new Uint8Array(numbers.buffer));
      if ((cells += row.length) < CELLS_BETWEEN_PAUSES) continue;
      cells = 0;
      await pause();
    }
  }
  return bytesToHex(hash.digest()).slice(0, 32);
}
