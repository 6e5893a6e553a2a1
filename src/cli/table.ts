// Finds what a command works on among the blocks of its files, and says what it took.
import { type Block, blockOfCells, blocksIn, describeBlock } from "../input/blocks/blocks";
import { type NamedHistory, namedHistory, narrowing, oneHistory } from "../input/blocks/oneHistory";
import { historiesAmong, type Start, startsAmong } from "../input/blocks/starts";
import { counted } from "../input/cells/fault";
import { readPerSecurity } from "../input/ranges/perSecurity";
import { readSecurities } from "../input/ranges/securities";
import { detectTable } from "../input/tables/detectTable";
import { tableInputs } from "../input/tables/tableInputs";
import { PortError } from "../model/errors";
import { contains, overlaps } from "../workbook/geometry";
import { readSheets } from "../workbook/survey";
import { isHeaderIn } from "./command";
import type { CommandLine } from "./flags";
import type { Cells, InputFiles } from "./inputFiles";
import { UsageError } from "./usageError";

/** The blocks of the files. */
interface Survey {
  /** Those that --sheet and --range leave to choose from, less any that another flag names. */
  readonly own: readonly Block[];
  readonly others: readonly Block[];
  /** What to read where no block will do, for the function's own refusal. */
  readonly whole: Cells;
}

const flagText = ({ given }: CommandLine, name: string) => given.find(({ parameter }) => parameter.name === name)?.text;

/** Some rows or columns of a history, with the dates and names that they lack. */
async function narrowed(files: InputFiles, range: Cells, blocks: readonly Block[]): Promise<Cells> {
  const whole = blocks.find(({ area }) => contains(area, range.area));
  const part = whole && narrowing(whole, range.area);
  if (!whole || !part) return range;
  const [header, ...rows] = joinedHistories(files, [namedHistory(whole)]);
  const [first, last] = [part.since, part.until].map((date) => rows.findIndex(([cell]) => cell === date));
  const isTaken = (_: unknown, column: number) =>
    column === 0 || (part.names?.includes(String(header[column])) ?? true);
  return files.addHistory([header, ...rows.slice(first, last + 1)].map((cells) => cells.filter(isTaken)));
}

async function surveyOf(files: InputFiles, line: CommandLine): Promise<Survey> {
  const { sheet, range } = line.own;
  const chosen = sheet === undefined ? undefined : (await files.wholeSheet(sheet)).sheet;
  const sheets = await readSheets(files.workbook, Infinity);
  const shown = sheets.filter(({ area, isHidden }) => !isHidden || area.sheet === chosen);
  const all = shown.flatMap((each) => blocksIn({ ...each, label: files.labelOf(each.area.sheet) }));
  const isNamed = (name: string) => line.given.some(({ text }) => text.toLowerCase() === name.toLowerCase());
  const isFree = ({ area }: Block) => (chosen === undefined ? !isNamed(area.sheet) : area.sheet === chosen);
  const free = all.filter(isFree);
  const priced = free.find(({ kind }) => kind === "securities" || kind === "positions");
  const first = chosen ?? (priced ?? free[0] ?? all[0])?.area.sheet ?? files.filledSheets[0];
  if (first === undefined) throw new UsageError(`${files.path} has no sheet of inputs.`);
  const area = await files.wholeSheet(first);
  // An address without a sheet's name means this sheet.
  await files.workbook.select({ ...area, rows: 1, columns: 1 });
  if (range === undefined) {
    const whole = { area, grid: await files.workbook.read(area) };
    return { own: free, others: all.filter((block) => !isFree(block)), whole };
  }
  const within = await files.range(range);
  if (!within)
    throw new UsageError(`--range is "${range}", which is neither an address such as A4:E16 nor a defined name.`);
  const whole = await narrowed(files, await files.read(within), all);
  return { own: [blockOfCells(whole)], others: all.filter((block) => !overlaps(block.area, within)), whole };
}

function joinedHistories(files: InputFiles, parts: readonly NamedHistory[]) {
  const explained = <Result>(cells: Cells | undefined, reading: () => Result) => {
    try {
      return reading();
    } catch (error) {
      throw error instanceof PortError ? new UsageError(files.explain(error, cells)) : error;
    }
  };
  return explained(undefined, () => oneHistory(parts, explained));
}

/** Several histories are copied to one sheet, for a report to point at. */
export async function historyCells(files: InputFiles, parts: readonly NamedHistory[]): Promise<Cells> {
  const checked = await Promise.all(parts.map(({ block }) => files.read(block.area)));
  return parts.length === 1 ? checked[0] : files.addHistory(joinedHistories(files, parts));
}

/** What a table's reader makes of some cells, in the sheet's own rows and columns. Undefined if it refuses them. */
function readingOf({ area, grid }: Cells): string | undefined {
  try {
    const detection = detectTable(grid);
    const { prices, names, future_prices: future } = tableInputs({ name: "table", argument: 0, grid }, detection);
    if (prices && future) readPerSecurity(future, readSecurities(prices, names), { above: 0, needsPrice: true });
    else if (prices) readSecurities(prices, names);
    const roles = detection.columns.flatMap(({ role, index }) => (role ? `${role} ${area.column + index}` : []));
    return [area.row + detection.headerRow, ...roles].join();
  } catch (error) {
    if (error instanceof PortError) return undefined;
    throw error;
  }
}

/**
 * A table is read with its whole sheet where that has the same header and columns, or has no other block. Messages
 * then count rows as the sheet does, and a note tells of whatever stands below.
 */
async function tableCells(files: InputFiles, line: CommandLine, block: Block, { own }: Survey): Promise<Cells> {
  const cells = await files.read(block.area);
  if (line.own.range !== undefined) return cells;
  const area = await files.wholeSheet(block.area.sheet);
  const whole = { area, grid: await files.workbook.read(area) };
  if (own.filter((each) => each.area.sheet === area.sheet).length === 1) return files.read(area);
  const reading = readingOf(whole);
  return reading !== undefined && reading === readingOf(cells) ? whole : cells;
}

function sayTaken(files: InputFiles, taken: readonly Block[], rivals: readonly Block[], { own }: Survey): void {
  if (own.length === 1) return;
  const [first, ...rest] = taken;
  const read =
    rest.length > 0 ? ` and ${counted(rest.length, "more table")} as one history` : `: ${describeBlock(first)}`;
  const others = rivals.filter((block) => block !== first);
  const named = others.slice(0, 2).map(({ area }) => files.describe(area).replace(`${files.path}, `, ""));
  const choice = others.length > 0 ? ` --sheet or --range chooses another, such as ${named.join(" or ")}.` : "";
  files.notes.push(`Read ${files.describe(first.area)}${read}.${choice}`);
}

/** Where no block will do, the nearest speaks for itself: a history with a fault, or else a list without prices. */
async function nearest(files: InputFiles, line: CommandLine, survey: Survey): Promise<Cells> {
  checkHistories(files, survey.own);
  const [block] = [...survey.own].sort((a, b) => b.gives.length - a.gives.length || b.names.length - a.names.length);
  if (!block) return files.read(survey.whole.area);
  sayTaken(files, [block], [], survey);
  return tableCells(files, line, block, survey);
}

function checkHistories(files: InputFiles, blocks: readonly Block[]): void {
  const spoilt = blocks.find(({ problem }) => problem);
  if (spoilt?.problem) throw new UsageError(files.explain(spoilt.problem, spoilt));
}

/** A history with a fault must not be passed over for a smaller one, nor be missed among those of other securities. */
function checkTaken(files: InputFiles, taken: readonly NamedHistory[], blocks: readonly Block[]): void {
  const isPart = files.paths.length > 1 || taken.every(({ names }) => names.length === 1);
  const { rows, columns } = taken[0].block.area;
  checkHistories(
    files,
    blocks.filter(({ area }) =>
      isPart ? area.columns === columns || files.paths.length > 1 : area.rows * area.columns > rows * columns,
    ),
  );
}

const KINDS = {
  history: [],
  holdings: ["positions", "balances", "securities"],
  needs: ["needs"],
} as const;

/** The first block of the kind that a command other than `solve` reads. */
export async function readTableCells(files: InputFiles, line: CommandLine): Promise<Cells> {
  const survey = await surveyOf(files, line);
  const wanted = line.fn === "BACKTEST" ? "history" : line.fn === "MINCOST" ? "needs" : "holdings";
  const [histories, ...rest] = wanted === "history" ? historiesAmong(survey.own, files.paths.length > 1) : [];
  if (histories) {
    checkTaken(files, histories, survey.own);
    sayTaken(
      files,
      histories.map(({ block }) => block),
      rest.map(([{ block }]) => block),
      survey,
    );
    return historyCells(files, histories);
  }
  const fitting = KINDS[wanted].flatMap((kind) => survey.own.filter((block) => block.kind === kind));
  if (fitting.length === 0) return nearest(files, line, survey);
  sayTaken(files, [fitting[0]], fitting, survey);
  return tableCells(files, line, fitting[0], survey);
}

/** With --prices, the table is the one that has that header, or else any list of names. */
function withPricesFlag(blocks: readonly Block[], line: CommandLine): readonly Block[] {
  const text = flagText(line, "prices");
  const tables = blocks.filter(({ kind }) => kind !== "history");
  const table = text && tables.find(({ grid }) => isHeaderIn(grid, text));
  return table
    ? [{ ...table, kind: "securities" }, ...blocks.filter(({ kind }) => !["securities", "positions"].includes(kind))]
    : blocks;
}

/** What `solve` starts from. `cells` are its table or, where it has none, its history. */
export async function readStart(
  files: InputFiles,
  line: CommandLine,
  needsHistory: boolean,
): Promise<{ cells: Cells; start?: Start }> {
  const survey = await surveyOf(files, line);
  const hasHistory = flagText(line, "history") !== undefined;
  const own = withPricesFlag(survey.own, line).filter(({ kind }) => !hasHistory || kind !== "history");
  const hasTable = own.some(({ kind }) => kind === "securities" || kind === "positions");
  const helpers = survey.others.filter(({ kind }) => kind !== "history" || (hasTable && !hasHistory));
  const mainOf = ({ table, histories }: Start) => table ?? histories[0].block;
  const wish = { needsHistory: needsHistory && !hasHistory, historiesAreOne: files.paths.length > 1 };
  const starts = startsAmong([...own, ...helpers], wish).filter((start) => own.includes(mainOf(start)));
  const start = (flagText(line, "prices") && starts.find(({ table }) => table)) || starts[0];
  if (!start) return { cells: await nearest(files, line, { ...survey, own }) };
  const { table, histories } = start;
  if (!table) checkTaken(files, histories, own);
  else if (wish.needsHistory && histories.length === 0) checkHistories(files, [...own, ...helpers]);
  const rivals = starts.filter((other) => other !== start).map(mainOf);
  sayTaken(files, table ? [table] : histories.map(({ block }) => block), rivals, survey);
  const lots = [...own, ...helpers].find(({ kind, gives }) => kind === "list" && gives.includes("volumes"));
  if (
    lots &&
    !start.joins.has("volumes") &&
    !table?.gives.includes("volumes") &&
    flagText(line, "volumes") === undefined
  )
    files.notes.push(
      `The lot sizes in ${files.describe(lots.area)} were not read, as most of the securities are not among them.`,
    );
  return { start, cells: await (table ? tableCells(files, line, table, survey) : historyCells(files, histories)) };
}
