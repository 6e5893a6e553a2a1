// Reads the argument `targets`, and finds the target that covers each holding.
import { percent } from "../../model/decimals";
import type { PortError } from "../../model/errors";
import type { Message } from "../../model/message";
import { sumOf } from "../../model/money";
import { SHARE } from "../../model/parameter";
import { nearMatches } from "../call/hints";
import { wordKey } from "../call/words";
import { cellText, describeCell, errorCode, isBlank, isEmpty, labelKey, saysNoData } from "../cells/cell";
import { fault, rounded } from "../cells/fault";
import { type Cell, type Grid, type Input, turn, widthOf } from "../cells/grid";
import { checkNumber, isSingle, lazyEvidence } from "../cells/values";
import { figureOf } from "../headers/figures";
import { matchHeader, roleOfHeader } from "../headers/roles";
import { saysTotal } from "../headers/rowLabels";
import { blockOf, cellReader, columnOf, holdsNumber } from "../ranges/block";
import { groupedBy, isGap } from "../ranges/contents";
import { isHeading } from "../ranges/line";
import { weightsAsShares, wholeOf } from "../ranges/weights";
import { type Column, columnIn, type PositionsTable } from "./columns";
import { saysOnlyCash } from "./words";
import { type Holding, type SortedRows, textIn } from "./rows";

export interface Target {
  readonly name: string;
  /** Undefined where it is blank, which keeps what it names. */
  readonly weight?: number;
  /** Of a security that no account holds. */
  readonly price?: number;
  fault(problem: Message): PortError;
}

export interface Targets {
  /** Without that of cash, which is what they leave. */
  readonly list: readonly Target[];
  readonly covering: ReadonlyMap<Holding, Target>;
  readonly notes: readonly Message[];
}

/** Shares that a formula computed may add up to a little more than 1. */
const RESIDUE = 1e-9;

const saysEqual = (input: Input) => wordKey(cellText(input.grid[0][0])) === "equal";

/** Whether the weights stand in a column of the positions, or in one beside them. */
export const isColumn = (targets: Input): boolean => widthOf(targets.grid) <= 1 && !saysEqual(targets);

const isLeftBlank = (cell: Cell) => isEmpty(cell) || (saysNoData(cell) && !errorCode(cell));

/** The weights in some rows of a column, as shares. Undefined for a blank. */
function weightsIn(column: Column, header: string, entries: readonly { row: number; name: string }[]) {
  const cells = weightsAsShares(
    { name: "", argument: 0, grid: entries.map(({ row }) => [column.cell(row)]) },
    header,
  ).grid.flat();
  const evidence = lazyEvidence(() => cells);
  return entries.map(({ row, name }, k) => {
    const weight = isLeftBlank(cells[k]) ? undefined : checkNumber(cells[k], SHARE, evidence);
    if (typeof weight === "string") throw column.fault(row, weight, name);
    return weight;
  });
}

const headsWeights = (cell: Cell) => roleOfHeader(cell) === "weights" || figureOf(cellText(cell)) === "target";

/** Where the names, the weights and any prices are. Headers decide, and failing those the order of the columns. */
function layoutOf({ grid }: Pick<Input, "grid">) {
  const firstNumbers = grid.findIndex((cells) => cells.slice(1).some(holdsNumber));
  const above = grid.slice(0, firstNumbers < 0 ? 1 : firstNumbers);
  const headerRow = above.map((cells) => cells.filter(isHeading).length > 1).lastIndexOf(true);
  const headers = Array.from({ length: widthOf(grid) }, (_, column) => cellText(grid[headerRow]?.[column]));
  const body = grid.slice(headerRow + 1);
  const filled = [...headers.keys()].filter((column) => !columnOf(body, column).every(isBlank));
  const [name = 0] = filled;
  const numeric = filled.filter((column) => column > name && columnOf(body, column).some(holdsNumber));
  const isSure = (column: number) => figureOf(headers[column]) === "target" || matchHeader(headers[column])?.rank === 0;
  const headed = [...headers.keys()].filter((column) => headsWeights(headers[column]));
  const weight = headed.find(isSure) ?? headed[0] ?? numeric[0] ?? name + 1;
  const price = numeric.find((column) =>
    headers[column] ? roleOfHeader(headers[column]) === "prices" : column === weight + 1,
  );
  return { headerRow, headers, name, weight, price };
}

/** The names in a table, if it looks like one of targets: a header says so, or its weights make a whole. */
export function namesOfTargets(grid: Grid): string[] | undefined {
  const { headerRow, headers, name, weight } = layoutOf({ grid });
  const body = grid.slice(headerRow + 1);
  const holdsAmounts = headers.some((header) => ["quantity", "value"].includes(figureOf(header) ?? ""));
  const areWeights = headsWeights(headers[weight]) || wholeOf(columnOf(body, weight)) !== undefined;
  return areWeights && !holdsAmounts ? columnOf(body, name).map(cellText).filter(Boolean) : undefined;
}

function listedTargets(range: Input): Target[] {
  const [top, bottom] = range.grid;
  const runsAcross =
    range.grid.length === 2 &&
    top.length > 2 &&
    !top.some(holdsNumber) &&
    bottom.slice(1).every((cell) => !isHeading(cell)) &&
    !top.slice(1).some(headsWeights);
  const input = runsAcross ? turn(range) : range;
  const { grid } = input;

  const { headerRow, headers, name, weight, price } = layoutOf(input);
  const nameIn = (row: number) => cellText(grid[row][name]);
  const rows = [...grid.keys()].filter(
    (row) => row > headerRow && !saysTotal(nameIn(row)) && (nameIn(row) || !isGap(grid[row][weight])),
  );
  // A last row without a name is their sum.
  const last = rows[rows.length - 1];
  if (rows.length > 2 && !nameIn(last) && [1, 100].includes(rounded(Number(grid[last][weight])))) rows.pop();
  const weights = weightsIn(
    columnIn(input, weight),
    headers[weight] ?? "",
    rows.map((row) => ({ row, name: nameIn(row) })),
  );
  const read = cellReader(blockOf(input));
  return rows.map((row, k) => {
    const refuse = (problem: Message) => fault(input, problem, { row, column: name });
    if (!nameIn(row) || errorCode(grid[row][name])) {
      throw refuse(`found ${describeCell(grid[row][name])}; a symbol or a class is needed.`);
    }
    const hasPrice = price !== undefined && !isGap(grid[row][price]);
    const quote = hasPrice ? read(row, price, { above: 0 }, nameIn(row)) : undefined;
    return { name: nameIn(row), weight: weights[k], price: quote, fault: refuse };
  });
}

/** A symbol's weight may be typed once or on each of its rows. If all rows add up to 100%, each has a part of it. */
function targetsInColumn(column: Column, header: string, { holdings, cash }: SortedRows): Target[] {
  const entries = [...holdings.flatMap(({ name, allRows }) => allRows.map((row) => ({ name, row }))), ...cash];
  const filled = entries.filter(({ row }) => !isLeftBlank(column.cell(row)));
  const areParts = wholeOf(filled.map(({ row }) => column.cell(row))) !== undefined;
  const bySymbol = groupedBy(filled, ({ name }) => name).map((own) => {
    const stated = own.filter(({ row }) => !isGap(column.cell(row)));
    const other = stated.find(({ row }) => cellText(column.cell(row)) !== cellText(column.cell(stated[0].row)));
    if (areParts || !other) return areParts ? own : [stated[0] ?? own[0]];
    const problem = `found ${describeCell(column.cell(other.row))}, but row ${stated[0].row + 1} has ${describeCell(column.cell(stated[0].row))}. A symbol has one target in all accounts; give it once.`;
    throw column.fault(other.row, problem, other.name);
  });
  const weights = weightsIn(column, header, bySymbol.flat());
  let next = 0;
  return bySymbol.map((own) => ({
    name: own[0].name,
    weight: sumOf(own.map(() => weights[next++] ?? 0)),
    fault: (problem) => column.fault(own[0].row, problem),
  }));
}

function equalTargets(input: Input, holdings: readonly Holding[]): Target[] {
  const symbols = groupedBy(holdings, ({ name }) => name);
  return symbols.map(([{ name }]) => ({ name, weight: 1 / symbols.length, fault: (problem) => fault(input, problem) }));
}

/** What a target may call a holding: its symbol, then its other names, then its classes. */
export function labelsOf(table: PositionsTable, { name, allRows }: Holding): string[] {
  const firstIn = (column: Column) => allRows.map((row) => textIn(column, row)).find(Boolean) ?? [];
  return [name, ...[...table.names, ...table.classes].flatMap(firstIn)];
}

/** "Did you mean VTI?", if one of the labels is near. */
export function suggestion(name: string, labels: readonly string[]): string {
  const [meant] = nearMatches(labelKey(name), [...new Set(labels.map(labelKey))]);
  return meant ? ` Did you mean ${labels.find((label) => labelKey(label) === meant)}?` : "";
}

/** A class need be typed on only one row of a symbol. */
function cover(table: PositionsTable, holdings: readonly Holding[], byName: ReadonlyMap<string, Target>) {
  const covering = new Map<Holding, Target>();
  for (const own of groupedBy(holdings, ({ name }) => name)) {
    const found = own.map((holding) =>
      labelsOf(table, holding)
        .map((label) => byName.get(labelKey(label)))
        .find(Boolean),
    );
    const target = found.find(Boolean);
    const odd = found.findIndex((other) => other && other !== target);
    if (odd >= 0) {
      const problem = `it is in ${found[odd]?.name} here, and in ${target?.name} in another account. A symbol has one class.`;
      throw table.names[0].fault(own[odd].rows[0], problem, own[odd].name);
    }
    if (target) for (const holding of own) covering.set(holding, target);
  }
  return covering;
}

/** The column of the positions that has the same header as the names of the targets holds classes, whatever it is called. */
export function classHeader(targets: Input): string | undefined {
  if (widthOf(targets.grid) <= 1) return undefined;
  const { headers, name } = layoutOf(targets);
  return headers[name] ? labelKey(headers[name]) : undefined;
}

/** `canTrade` weeds out what "equal" cannot give a weight, such as a short position. */
export function readTargets(
  input: Input,
  table: PositionsTable,
  rows: SortedRows,
  canTrade: (holding: Holding) => boolean,
): Targets {
  const { weight: column, detection } = table;
  const all = column
    ? targetsInColumn(column, cellText(column.cell(detection.headerRow)), rows)
    : isSingle(input)
      ? equalTargets(input, rows.holdings.filter(canTrade))
      : listedTargets(input);
  const repeated = groupedBy(all, ({ name }) => name).find((own) => own.length > 1)?.[1];
  if (repeated) throw repeated.fault(`found ${describeCell(repeated.name)} a second time; give each target once.`);
  const total = sumOf(all.map(({ weight = 0 }) => weight));
  if (total > 1 + RESIDUE) {
    const [sum, excess] = [total, total - 1].map((share) => `${rounded(100 * share, 9)}%`);
    const problem = `the weights add up to ${sum}. Lower them by ${excess}, to 100% or less.`;
    throw column?.own ? column.fault(detection.headerRow, problem) : fault(input, problem);
  }
  const covering = cover(table, rows.holdings, new Map(all.map((target) => [labelKey(target.name), target])));
  const used = new Set(covering.values());
  const cashNames = new Set(rows.cash.map(({ name }) => labelKey(name)));
  const isCash = (target: Target) =>
    !used.has(target) && (saysOnlyCash(target.name) || cashNames.has(labelKey(target.name)));
  const list = all.filter((target) => !isCash(target));
  const lost = list.find((target) => target.weight && !target.price && !used.has(target));
  if (lost) {
    const meant = suggestion(
      lost.name,
      rows.holdings.flatMap((holding) => labelsOf(table, holding)),
    );
    const remedy = "To buy it, put its price beside its weight, or give it a row of 0 in an account.";
    throw lost.fault(`no position has the symbol or class ${describeCell(lost.name)}.${meant} ${remedy}`);
  }
  if (!list.some((target) => target.weight || (target.weight === 0 && used.has(target)))) {
    throw fault(input, "found no weight for any holding; at least one is needed.");
  }
  const left = 1 - sumOf(list.map(({ weight = 0 }) => weight));
  const isShort = total < 1 - 1e-6;
  return {
    list,
    covering,
    notes: isShort ? [`The targets add up to ${percent(total)}, so the target for cash is ${percent(left)}.`] : [],
  };
}
