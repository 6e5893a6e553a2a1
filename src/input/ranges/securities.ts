import type { PortError } from "../../model/errors";
import { type Message, phrase } from "../../model/message";
import type { SecurityList } from "../../results/securities";
import { SHEET_COLUMNS } from "../cells/address";
import { cellText, describeCell, errorCode, isBlank, labelKey, saysNoData } from "../cells/cell";
import { counted, fault, mentionOf } from "../cells/fault";
import type { Cell, Input } from "../cells/grid";
import { filledLength, headerLength, type Line, lineOf, spotOn } from "./line";
import { isUnit, numeralOf } from "../cells/numerals";
import { MAX_SECURITIES } from "../cells/sizeLimits";
import { roleOfHeader } from "../headers/roles";
import { saysCash, saysTotal } from "../headers/rowLabels";
import { checkNumber, isNothing, isOmitted, isSingle, lazyEvidence, plainNumberTest, saysAny } from "../cells/values";

/** How the `prices` range is laid out; every other per-security range is lined up with it. */
interface Layout {
  readonly priceLine: Line;
  /** Cells of header before the first security. */
  readonly start: number;
  /** Securities up to the last that has a price, with any padding between them. */
  readonly count: number;
  /** False for padding. */
  readonly used: readonly boolean[];
  /** What `names` holds at a position, even in the header (-1) or the padding, where a price may be at fault. */
  readonly nameAt: (index: number) => string;
}

export interface Securities extends SecurityList, Layout {
  /** 0 for padding. */
  readonly prices: Float64Array;
}

/** The prices of projects. One may cost 0, so only a blank is padding, and may bring any amount, even below 0. */
export interface Costs extends Input {
  readonly mayBeFree: true;
}

export const areCosts = (prices: Input): prices is Costs => "mayBeFree" in prices;

const PRICE = { above: 0 };
const isPlainPrice = plainNumberTest(PRICE);

function unequalLengths(input: Input, found: number, { priceLine, count, start }: Layout, unit: string): PortError {
  const header = start > 0 ? ` below its header ${describeCell(priceLine.cells[start - 1])}` : "";
  const advice = `The ranges must cover the same securities${unit === "label" && found === count + 1 ? "; leave out any header" : ""}.`;
  return fault(
    input,
    phrase`found ${counted(found, unit)}, but ${mentionOf(priceLine.input)} has ${count}${header}. ${advice}`,
  );
}

function checkLength(input: Input, cells: readonly Cell[], start: number, layout: Layout, unit: string): void {
  const length = cells.length - start;
  if (length === layout.priceLine.cells.length - layout.start) return;
  const filled = filledLength(cells) - start;
  if (length < layout.count) throw unequalLengths(input, length, layout, unit);
  if (filled > layout.count) throw unequalLengths(input, filled, layout, unit);
}

/**
 * Where the first security stands in a range of numbers. A range as long as `prices` lies beside it, cell for cell;
 * any other is measured from its own header. For a matrix, `cells` holds one telling cell of each row.
 */
export function alignNumbers(input: Input, cells: readonly Cell[], layout: Layout, unit = "value"): number {
  const { priceLine, start, count } = layout;
  if (cells.length !== priceLine.cells.length) {
    const own = cells.length === count ? 0 : headerLength(cells);
    checkLength(input, cells, own, layout, unit);
    return own;
  }
  const beside = cells[start - 1];
  if (start === 0 || isBlank(beside)) return start;
  const header = priceLine.cells[start - 1];
  // One word in both, such as "suspended", stands in for values.
  const repeated = cellText(beside) === cellText(header) && !roleOfHeader(header) && !isUnit(cellText(header));
  if (!repeated && !numeralOf(beside) && !saysAny(beside)) return start;
  if (roleOfHeader(header)) throw unequalLengths(input, cells.length, layout, unit);
  const why = phrase`It is not taken for a header, as ${mentionOf(input)} has ${describeCell(beside)} in the same place.`;
  throw fault(
    priceLine.input,
    phrase`found ${describeCell(header)}; a number above 0 is needed. ${why}`,
    spotOn(priceLine, start - 1, layout.nameAt(-1)),
  );
}

/** The same for a range of labels, whose header looks like any other label unless it is a word we know. */
export function alignLabels({ input, cells }: Line, layout: Layout): number {
  const { priceLine, start, count } = layout;
  const role = input.origin ? undefined : roleOfHeader(cells[0]);
  // FUND and CODE are tickers too, so such a word heads the labels only when there is one label too many.
  const spare = filledLength(cells) === count + 1 || cells.length === priceLine.cells.length - start + 1;
  const namesItself = !input.origin && labelKey(cellText(cells[0])) === input.name;
  const own = (role === "names" || role === "groups" || namesItself) && spare ? 1 : 0;
  if (cells.length === priceLine.cells.length && (start > 0 || own === 0 || !layout.used[0])) return start;
  checkLength(input, cells, own, layout, "label");
  return own;
}

function readPrices(line: Line, start: number, end: number, nameOf: (index: number) => string): Float64Array {
  const evidence = lazyEvidence(() => line.cells);
  const prices = new Float64Array(end - start);
  for (let i = 0; i < prices.length; i++) {
    const cell = line.cells[start + i];
    const price = isPlainPrice(cell) ? cell : isNothing(cell) ? 0 : checkNumber(cell, PRICE, evidence);
    if (typeof price === "string") throw fault(line.input, price, spotOn(line, start + i, nameOf(i)));
    prices[i] = price;
  }
  return prices;
}

function readNames(line: Line, layout: Layout): Layout["nameAt"] {
  const start = alignLabels(line, layout);
  const broken = layout.used.findIndex((used, i) => used && errorCode(line.cells[start + i]));
  if (broken < 0) return (index) => cellText(line.cells[start + index]);
  const problem = `found ${describeCell(line.cells[start + broken])}; a name is needed.`;
  throw fault(line.input, problem, spotOn(line, start + broken));
}

/** A broker's row of cash may have a dash for its price. */
function withoutCashPrices(line: Line, names?: Input): Line {
  if (!names || !line.cells.some(saysNoData)) return line;
  const labels = lineOf(names).cells;
  if (labels.length !== line.cells.length) return line;
  const isNoSecurity = (i: number) => saysCash(labels[i]) || saysTotal(labels[i]);
  return { ...line, cells: line.cells.map((cell, i) => (saysNoData(cell) && isNoSecurity(i) ? null : cell)) };
}

/** The list of securities, which `prices` defines: a cell without a price is padding. */
export function readSecurities(pricesInput: Input, namesInput?: Input): Securities {
  const priceLine = withoutCashPrices(lineOf(pricesInput), namesInput);
  const { cells, across } = priceLine;
  const isPadding = areCosts(pricesInput) ? (cell: Cell) => cell === null : isNothing;
  let end = cells.length;
  while (end > 0 && isPadding(cells[end - 1])) end--;
  // The column of a table comes without its header, and a lone word is a bad price.
  const header = pricesInput.origin ? 0 : headerLength(cells);
  const start = header < end ? header : 0;
  const count = end - start;
  if (count === 0) throw fault(pricesInput, "found only blanks; at least one price is needed.", spotOn(priceLine, 0));
  if (count > MAX_SECURITIES) {
    const most = counted(MAX_SECURITIES, "security", "securities");
    throw fault(pricesInput, `found ${counted(count, "price")}; at most ${most} can be solved at once.`);
  }
  const used: boolean[] = [];
  for (let i = start; i < end; i++) used.push(isPlainPrice(cells[i]) || !isPadding(cells[i]));
  const layout = { priceLine, start, count, used, nameAt: () => "" };
  const nameAt: Layout["nameAt"] =
    namesInput && !isOmitted(namesInput) ? readNames(lineOf(namesInput), layout) : layout.nameAt;
  const labels = used.map((_, i) => nameAt(i));
  const wholeLine = across ? cells.length === SHEET_COLUMNS : cells.length > MAX_SECURITIES;
  return {
    ...layout,
    nameAt,
    names: labels.map((label, i) => label || String(i + 1)),
    named: labels.some(Boolean),
    prices: readPrices(priceLine, start, end, nameAt),
    across,
    length: wholeLine ? count : cells.length - start,
  };
}

/** A security as the subject of a sentence. */
export function spokenName({ nameAt }: Securities, index: number): string {
  return nameAt(index) || `security ${index + 1}`;
}

/** An error that points at one security's cell in a range that has already been read. */
export function securityFault(input: Input, securities: Securities, index: number, problem: Message): PortError {
  const security = securities.nameAt(index);
  if (isSingle(input)) return fault(input, problem, { row: 0, column: 0, security: spokenName(securities, index) });
  const { grid } = input;
  if (grid.length > 1 && grid.some((row) => row.length > 1)) return fault(input, problem, { security });
  const line = lineOf(input);
  const beside = line.cells.length === securities.priceLine.cells.length;
  const start = beside ? securities.start : line.cells.length === securities.count ? 0 : headerLength(line.cells);
  return fault(input, problem, spotOn(line, start + index, security));
}
