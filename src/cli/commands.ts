// The commands that work on files, and what they all do: read the flags and the files, answer, print and write.
import { FileError } from "../files/fileError";
import type { TextOptions } from "../files/text/read";
import { csvOf } from "../files/text/write";
import { listed } from "../input/cells/fault";
import { PortError } from "../model/errors";
import { cautionsAbout } from "../workbook/survey";
import { WorkbookError } from "../workbook/workbook";
import { BACKTEST } from "./backtest";
import { type Answer, type Call, type Command, isCells } from "./command";
import { checkOutput, saveFile } from "./disk";
import { type CommandLine, flagOf, parseCommandLine, shellWord } from "./flags";
import { helpText } from "./help";
import { type Cells, InputFiles } from "./inputFiles";
import { MINCOST } from "./minCost";
import { REBALANCE } from "./rebalance";
import { SOLVE } from "./solve";
import { printable, type Terminal, withStatus } from "./terminal";
import { UsageError } from "./usageError";
import { inFlags } from "./wording";

export const COMMANDS: readonly Command[] = [SOLVE, REBALANCE, MINCOST, BACKTEST];

const EXIT = { proven: 0, badInput: 1, noAnswer: 2 } as const;

/** Without it, Excel reads a CSV file in the local code page. */
const UTF8_MARK = "\ufeff";

const tell = ({ stderr }: Terminal, lines: readonly string[]) =>
  lines.forEach((line) => stderr.write(`${printable(line)}\n`));

function checkLine({ usage, required }: Command, { files, given, own }: CommandLine): void {
  if (files.length === 0) throw new UsageError(`Give a file: lotwise ${usage}. --help says more.`);
  for (const [name, request] of Object.entries(required)) {
    if (!given.some(({ parameter }) => parameter.name === name)) throw new UsageError(request);
  }
  if (own.out !== undefined && !/\.(csv|xlsx)$/i.test(own.out)) {
    throw new UsageError(`--out is "${own.out}"; give a name that ends in .csv or .xlsx.`);
  }
}

/** The cells that an error is about, if it is about cells. */
function cellsBehind({ details: { place } }: PortError, { table, given, args }: Call): Cells | undefined {
  return place && [table, ...given.values()].filter(isCells).find(({ grid }) => grid === args[place.argument]);
}

async function printed({ grid, readable }: Answer, format = "table"): Promise<string> {
  if (format !== "table") return format === "csv" ? csvOf(grid) : `${JSON.stringify(grid)}\n`;
  return `${typeof readable === "string" ? readable : await readable()}\n`;
}

/** The same command with more flags. It writes no file, since the one that it named now exists. */
function commandWith({ name }: Command, { files, given, own }: CommandLine, more: readonly string[]): string {
  const typed = [...given.map(({ parameter, text }) => [parameter.name, text]), ...Object.entries(own)];
  const flags = typed.flatMap(([flag, text]) => (flag === "out" || flag === "force" ? [] : [flagOf(flag), text]));
  return `  lotwise ${[name, ...files, ...flags, ...more].map(shellWord).join(" ")}`;
}

/** Gives what the user should know about the file. */
async function writeOut(
  { own: { out = "", force } }: CommandLine,
  files: InputFiles,
  answer: Answer,
): Promise<string[]> {
  const save = (content: Uint8Array | string) => saveFile(out, content, force !== undefined);
  if (/\.csv$/i.test(out)) return save(UTF8_MARK + csvOf(answer.grid)).then(() => []);
  if (!answer.report) throw new UsageError("This output has no report. Give --out a .csv file.");
  const { bytes, notes } = await answer.report();
  await save(bytes);
  const lost = `${out} lacks these parts of ${files.path}: ${files.losses.join("; ")}.`;
  return [...notes.map(inFlags), ...(files.losses.length > 0 ? [lost] : [])];
}

async function runOnFiles(command: Command, line: CommandLine, terminal: Terminal): Promise<number> {
  const { out, force, format, encoding, separator, decimal } = line.own;
  const reading = `Reading ${listed(line.files, 3)}…`;
  const files = await withStatus(terminal, reading, () =>
    InputFiles.open(line.files, { encoding, separator, decimal } as TextOptions),
  );
  const call = await withStatus(terminal, reading, () => command.call(line, files)).finally(() =>
    tell(terminal, files.notes),
  );
  const areas = [call.table, ...call.given.values()].filter(isCells).map(({ area }) => area);
  tell(terminal, await cautionsAbout(files.workbook, areas));
  if (out) await checkOutput(out, files.paths, force !== undefined);
  try {
    const answer = await withStatus(terminal, "Solving…", (onProgress) => command.answer(call, files, onProgress));
    const { notes, doubt, paneFlags = [] } = answer;
    terminal.stdout.write(await printed(answer, format));
    tell(terminal, [...notes.map((note) => `Note: ${inFlags(note)}`), ...(doubt ? [doubt] : [])]);
    if (out) tell(terminal, await withStatus(terminal, `Writing ${out}…`, () => writeOut(line, files, answer)));
    if (paneFlags.length > 0)
      tell(terminal, ["For the answer that the pane starts with, run:", commandWith(command, line, paneFlags)]);
    return doubt ? EXIT.noAnswer : EXIT.proven;
  } catch (error) {
    if (!(error instanceof PortError)) throw error;
    tell(terminal, [files.explain(error, cellsBehind(error, call))]);
    return error.code === "#N/A" ? EXIT.noAnswer : EXIT.badInput;
  }
}

/** Runs a command on the arguments after its name, and gives its exit status. */
export async function runCommand(command: Command, args: readonly string[], terminal: Terminal): Promise<number> {
  try {
    const line = parseCommandLine(args, command.fn);
    const { help, help_all: helpAll } = line.own;
    if ((help ?? helpAll) !== undefined) {
      terminal.stdout.write(helpText(command, helpAll !== undefined));
      return EXIT.proven;
    }
    checkLine(command, line);
    return await runOnFiles(command, line, terminal);
  } catch (error) {
    if (!(error instanceof UsageError || error instanceof FileError || error instanceof WorkbookError)) throw error;
    const hint = error instanceof FileError && error.option ? ` See also ${flagOf(error.option)}.` : "";
    tell(terminal, [error.message + hint]);
    return EXIT.badInput;
  }
}
