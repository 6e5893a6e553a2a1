// What a command is, and how the values of its flags become the arguments of its function.
import type { FunctionName } from "../contract/declarations";
import type { Typed } from "../document/sheetModel";
import { takesBlock } from "../input/call/namedColumns";
import { declarationOf } from "../input/call/readCall";
import { isPerSecurity, wordKey } from "../input/call/words";
import { cellText, labelKey } from "../input/cells/cell";
import type { Grid, ResultGrid } from "../input/cells/grid";
import { hasPercentSign, parseNumeral, settle } from "../input/cells/numerals";
import type { Message } from "../model/message";
import type { Parameter } from "../model/parameter";
import type { ProgressListener } from "../model/work";
import { type CommandLine, flagOf } from "./flags";
import { type Cells, InputFiles } from "./inputFiles";
import { UsageError } from "./usageError";

/** A number, a word or a header as it was typed, several headers, or the cells that it names. */
export type Given = Typed | string[] | Cells;

export const isCells = (given: Given | undefined): given is Cells => typeof given === "object" && "area" in given;

export interface Call {
  /** The cells of the first argument, unless it was made up. */
  readonly table?: Cells;
  /** The other arguments and the options, by their declared names. */
  readonly given: ReadonlyMap<string, Given>;
  readonly args: readonly unknown[];
}

export interface Answer {
  /** As the formula would show it. */
  readonly grid: ResultGrid;
  /** The same for people to read. Where that takes work of its own, it is done only if it is printed. */
  readonly readable: string | (() => Promise<string>);
  readonly notes: readonly Message[];
  /** Why it is not proven, if it is not. */
  readonly doubt?: string;
  /** The flags to add for the answer that the pane would give, where that may be another. */
  readonly paneFlags?: readonly string[];
  /** Writes a workbook with a report, for --out. */
  readonly report?: () => Promise<{ bytes: Uint8Array; notes: readonly Message[] }>;
}

/** One entry of the list in commands.ts. */
export interface Command {
  readonly name: string;
  /** The files stand for its first argument, and every other argument and option is a flag. */
  readonly fn: FunctionName;
  /** What follows "lotwise". */
  readonly usage: string;
  readonly summary: string;
  readonly examples: readonly string[];
  /** The options that --help shows. */
  readonly common: readonly string[];
  /** The flags that must be given, each with what to say if it is not. */
  readonly required: Readonly<Record<string, string>>;
  call(line: CommandLine, files: InputFiles): Promise<Call>;
  answer(call: Call, files: InputFiles, onProgress: ProgressListener): Answer;
}

/** The options that take the word "history". */
export const ESTIMABLE = ["prices", "future_prices", "covariance"];
/** Headers stand among the first rows, under any titles. */
const HEADER_ROWS = 30;

/** An amount such as 100.000 stays text, for the reader to refuse. In any other figure a point is the decimal mark. */
function numberIn(text: string, { unit }: Parameter): Typed | undefined {
  const numeral = parseNumeral(text);
  if (!numeral) return undefined;
  const isAmount = unit === "money" || unit === "count";
  if (isAmount && hasPercentSign(text)) return text;
  return settle(numeral, () => (isAmount || text.includes(",") ? undefined : "point")) ?? text;
}

export function isHeaderIn(grid: Grid, text: string): boolean {
  const isIt = (cell: unknown) => typeof cell === "string" && labelKey(cellText(cell)) === labelKey(text.trim());
  return grid.slice(0, HEADER_ROWS).some((row) => row.some(isIt));
}

async function meaningOf(text: string, parameter: Parameter, table: Grid, files: InputFiles): Promise<Given> {
  const { name, kind, choices = [] } = parameter;
  const words = ESTIMABLE.includes(name) ? [...choices, "history"] : choices;
  const word = words.find((each) => wordKey(each) === wordKey(text));
  const typed = word ?? numberIn(text, parameter);
  if (typed !== undefined) return typed;
  if (kind === "choice" || (isPerSecurity(kind) && isHeaderIn(table, text))) return text;
  const headers = isHeaderIn(table, text) ? [text] : text.split(",").map((header) => header.trim());
  if (takesBlock(name) && headers.every((header) => isHeaderIn(table, header))) return headers;
  const area = await files.find(text);
  if (area) return files.read(area);
  // The function's own message says what would do, and lists the headers.
  if (kind !== "block" && !/\.(csv|tsv|txt|xls\w?)$/i.test(text)) return text;
  throw new UsageError(`${flagOf(name)} is "${text}", but there is no such file, and no such sheet in ${files.path}.`);
}

/** What each flag means. A word that is a header of `table` names that column. */
export async function givenIn(line: CommandLine, table: Grid, files: InputFiles): Promise<Map<string, Given>> {
  const given = new Map<string, Given>();
  for (const { parameter, text } of line.given)
    given.set(parameter.name, await meaningOf(text, parameter, table, files));
  return given;
}

export function callOf(fn: FunctionName, first: Cells | Grid, given: ReadonlyMap<string, Given>): Call {
  const table = "area" in first ? first : undefined;
  const valueOf = (value: Given | undefined) => (isCells(value) ? value.grid : value);
  const [, ...fixed] = declarationOf(fn).arguments.map(({ name }) => name);
  const options = [...given].flatMap(([name, value]) => (fixed.includes(name) ? [] : [name, valueOf(value)]));
  return { table, given, args: [table?.grid ?? first, ...fixed.map((name) => valueOf(given.get(name))), ...options] };
}
