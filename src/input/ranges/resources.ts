// Reads a block of what each lot uses or supplies, with a cap or a floor for each of its columns.
import { phrase } from "../../model/message";
import type { Need, Resource } from "../../model/problem";
import { dayText } from "../../results/figures";
import { cellText, isBlank, labelKey, shorten } from "../cells/cell";
import { counted, fault, listed, mentionOf } from "../cells/fault";
import { type Cell, type Input, turn } from "../cells/grid";
import { checkNumber, lazyEvidence } from "../cells/values";
import { blockOf, cellReader, columnOf, labelColumns, securityRows } from "./block";
import { checkLimitCount } from "./limitRows";
import { filledLength, headerLength, isHeading, lineOf, spotOn } from "./line";
import { readPerSecurity } from "./perSecurity";
import type { Securities } from "./securities";

function unequalResources(input: Input, amounts: number, uses: Input, resources: number): Error {
  const found = phrase`found ${counted(amounts, "amount")}, but ${mentionOf(uses)} has ${counted(resources, "resource")}`;
  return fault(input, phrase`${found}. Each needs one amount.`);
}

/** The amounts of the first `filled` resources; the range of uses has room for `resources`. */
function readCapacities(input: Input, uses: Input, resources: number, filled: number): number[] {
  const line = lineOf(input);
  const start = line.cells.length === resources ? 0 : headerLength(line.cells);
  const [given, givenFilled] = [line.cells.length - start, filledLength(line.cells) - start];
  if (given < filled || givenFilled > resources) {
    throw unequalResources(input, given < filled ? given : givenFilled, uses, filled);
  }
  const evidence = lazyEvidence(() => line.cells);
  return Array.from({ length: filled }, (_, k) => {
    const value = checkNumber(line.cells[start + k], { any: true }, evidence);
    if (typeof value === "string") throw fault(input, value, spotOn(line, start + k));
    return value;
  });
}

type Use = Omit<Resource, "capacity">;

/** A number above this that heads a column is a date, and not a year. */
const LAST_YEAR = 9999;
const LAST_DAY = 1e5;

/** The name of a column without a header. */
const numbered = ({ name }: Input, index: number) => `${name === "supplies" ? "Need" : "Resource"} ${index + 1}`;

const labelOf = (cell: Cell) => (typeof cell === "number" && cell > LAST_YEAR ? dayText(cell) : cellText(cell));

/** The years or dates that head the supplies, if they have one row more than there are items. */
function datesAbove(input: Input, { count }: Securities): string[] | undefined {
  const block = blockOf(input);
  if (input.name !== "supplies" || block.filledHeight !== count + 1) return undefined;
  const cells = input.grid[0].slice(labelColumns(block), block.filledWidth);
  const rises = (cell: Cell, k: number) => Number.isInteger(cell) && Number(cell) > Number(cells[k - 1] ?? -1);
  return cells.every(rises) && Number(cells[cells.length - 1]) < LAST_DAY ? cells.map(labelOf) : undefined;
}

/** Capacities as names beside or above their amounts, with a row each; undefined for any other layout. */
function namedCapacities(input: Input, uses: readonly Use[]): Input | undefined {
  const { height, width, filledHeight, filledWidth } = blockOf(input);
  if (height < 2 || width < 2) return undefined;
  const isLabel = (cell: Cell) => isHeading(cell) || uses.some(({ name }) => name === labelOf(cell));
  if (width === 2 && columnOf(input.grid, 0, filledHeight).every(isLabel)) return input;
  return height === 2 && input.grid[0].slice(0, filledWidth).every(isLabel) ? turn(input) : undefined;
}

/** Matched to the headers of `uses` in any order or, where it has none, taken in order. */
function readNamedCapacities(input: Input, usesInput: Input, uses: readonly Use[]): number[] {
  const block = blockOf(input);
  const first = Number(isHeading(input.grid[0][1]));
  const labels = columnOf(input.grid, 0, block.filledHeight).slice(first).map(labelOf);
  if (labels.length !== uses.length) throw unequalResources(input, labels.length, usesInput, uses.length);
  const read = cellReader(block);
  return uses.map(({ name }, k) => {
    const row = name === numbered(usesInput, k) ? k : labels.map(labelKey).indexOf(labelKey(name));
    if (row < 0) throw fault(input, `no amount is labelled "${shorten(name)}". Its labels are ${listed(labels)}.`);
    return read(first + row, 1, { any: true }, name);
  });
}

/** Blank columns at the end are left out, except to make up `fewest`. */
function readUses(input: Input, securities: Securities, fewest: number): { uses: Use[]; width: number } {
  const { grid, origin } = input;
  const dates = datesAbove(input, securities);
  if (dates) {
    const below = { ...input, grid: grid.slice(1), origin: { column: 0, ...origin, row: (origin?.row ?? 0) + 1 } };
    const { uses, width } = readUses(below, securities, fewest);
    return { uses: uses.map((use, k) => ({ ...use, name: dates[k] || use.name })), width };
  }
  const oneResource = grid.length === 1 && securities.priceLine.cells.length > 1;
  if (oneResource) {
    const name = isHeading(grid[0][0]) ? cellText(grid[0][0]) : numbered(input, 0);
    return { uses: [{ name, perLot: readPerSecurity(input, securities) }], width: 1 };
  }
  const { block, top, left } = securityRows(input, securities);
  const length = Math.max(1, block.filledWidth - left, Math.min(fewest, block.width - left));
  checkLimitCount(input, length, securities);
  const read = cellReader(block);
  const uses = Array.from({ length }, (_, k) => {
    const header = block.input.grid[top - 1]?.[left + k];
    return {
      name: isBlank(header) ? numbered(input, k) : cellText(header),
      perLot: Float64Array.from(securities.used, (used, i) =>
        used ? read(top + i, left + k, {}, securities.nameAt(i)) : 0,
      ),
    };
  });
  return { uses, width: block.width - left };
}

/** Each column of `uses`, named by its header, with its amount. "any" is Infinity. */
function readColumns(usesInput: Input, amountsInput: Input, securities: Securities, fewest = 0) {
  const { uses, width } = readUses(usesInput, securities, fewest);
  const named = namedCapacities(amountsInput, uses);
  const amounts = named
    ? readNamedCapacities(named, usesInput, uses)
    : readCapacities(amountsInput, usesInput, width, uses.length);
  return uses.map((use, k) => ({ ...use, amount: amounts[k] }));
}

/** A resource whose capacity is "any" is left out. */
export function readResources(uses: Input, capacities: Input, securities: Securities): Resource[] {
  return readColumns(uses, capacities, securities)
    .filter(({ amount }) => amount < Infinity)
    .map(({ name, perLot, amount }) => ({ name, perLot, capacity: amount }));
}

/** A need of "any" is waived, and keeps its place. */
export function readNeeds(supplies: Input, needs: Input, securities: Securities): Need[] {
  // A need that nothing supplies has a blank column, and must not vanish with it.
  const { filledHeight, filledWidth } = blockOf(needs);
  const isLine = filledHeight === 1 || filledWidth === 1;
  const count = isLine ? Math.max(filledHeight, filledWidth) - headerLength(needs.grid.flat()) : 0;
  return readColumns(supplies, needs, securities, count).map((need) =>
    need.amount < Infinity ? need : { ...need, amount: 0, isWaived: true },
  );
}
