// The flags of a command: those that all have, and one for each argument and option of its function.
import { parseArgs } from "node:util";
import type { FunctionName } from "../contract/declarations";
import { SEPARATORS } from "../files/text/split";
import { nearMatches, optionsMeant } from "../input/call/hints";
import { declarationOf } from "../input/call/readCall";
import { wordKey } from "../input/call/words";
import type { Parameter } from "../model/parameter";
import { UsageError } from "./usageError";

interface OwnFlag {
  /** What follows the flag: a word for it, the choices, or nothing for a switch. */
  readonly takes?: string | readonly string[];
  readonly help: string;
}

export const OWN_FLAGS = {
  sheet: { takes: "NAME", help: "The sheet that holds the table. Left out, it is found." },
  range: { takes: "CELLS", help: "The table's address or defined name, or some rows of a history." },
  format: { takes: ["table", "csv", "json"], help: "How to print the result. The default is table." },
  out: {
    takes: "FILE",
    help: "Also write the result: a .csv file, or an .xlsx file with the inputs and the report sheet.",
  },
  force: { help: "Let --out replace a file that exists." },
  encoding: { takes: "NAME", help: "The code page of text files, such as windows-1251, if it is guessed wrongly." },
  separator: { takes: Object.keys(SEPARATORS), help: "What separates the fields of text files." },
  decimal: { takes: ["point", "comma"], help: "The decimal mark of text files, for numbers such as 1,234." },
  help: { help: "List the common flags." },
  help_all: { help: "List every flag." },
} as const satisfies Record<string, OwnFlag>;

type OwnName = keyof typeof OWN_FLAGS;

/** The arguments and options of a function, but for a first one that is the file itself. */
export function flagParameters(fn: FunctionName): Parameter[] {
  const { arguments: fixed, options } = declarationOf(fn);
  return [...fixed.slice(Number(fixed[0].kind === "block")), ...options];
}

export const flagOf = (name: string): string => `--${name.replace(/_/g, "-")}`;

/** As it would be typed, in quotes where a shell needs them. */
export function shellWord(word: string): string {
  if (/^[\p{L}\d_%+=:,./@-]+$/u.test(word)) return word;
  const needsSingle = process.platform !== "win32" && /[!$`"\\]/.test(word);
  return needsSingle ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}

export interface CommandLine {
  readonly fn: FunctionName;
  readonly files: readonly string[];
  /** A switch that is given has the value "". */
  readonly own: Readonly<Partial<Record<OwnName, string>>>;
  /** In the order typed. */
  readonly given: readonly { readonly parameter: Parameter; readonly text: string }[];
}

const isOwn = (name: string): name is OwnName => Object.hasOwn(OWN_FLAGS, name);
const isSwitch = (name: string) => isOwn(name) && !("takes" in OWN_FLAGS[name]);

function unknownFlag(name: string, typed: string, parameters: readonly Parameter[]): UsageError {
  const meant = [...nearMatches(name, Object.keys(OWN_FLAGS)), ...optionsMeant(name, parameters)].map(flagOf);
  const hint = meant.length > 0 ? `Did you mean ${meant.join(" or ")}?` : "--help-all lists them.";
  return new UsageError(`${typed} is not an option. ${hint}`);
}

function checkedValue(name: string, typed: string, value: string | undefined): string {
  if (isSwitch(name)) {
    if (value !== undefined) throw new UsageError(`${typed} takes no value.`);
    return "";
  }
  if (!value || value.startsWith("--")) throw new UsageError(`${typed} needs a value after it.`);
  const { takes }: Partial<OwnFlag> = isOwn(name) ? OWN_FLAGS[name] : {};
  if (typeof takes !== "object") return value;
  if (takes.includes(value.toLowerCase())) return value.toLowerCase();
  throw new UsageError(`${typed} is "${value}"; give one of ${takes.join(", ")}.`);
}

/** A flag of TRUE or FALSE that stands alone is TRUE. */
function withTruths(args: readonly string[], parameters: readonly Parameter[]): string[] {
  const truths = parameters.filter(({ choices }) => choices?.includes("TRUE")).map(({ name }) => flagOf(name));
  return args.map((arg, at) => (truths.includes(arg) && !/^(true|false)$/i.test(args[at + 1]) ? `${arg}=TRUE` : arg));
}

/** Not parsed strictly, because that would take the -500 of `--budget -500` for a flag. */
export function parseCommandLine(args: readonly string[], fn: FunctionName): CommandLine {
  const parameters = flagParameters(fn);
  const names = [...Object.keys(OWN_FLAGS), ...parameters.map(({ name }) => name)];
  const spellings = names.filter((name) => !isSwitch(name)).flatMap((name) => [name, flagOf(name).slice(2)]);
  const config = Object.fromEntries(spellings.map((name) => [name, { type: "string" } as const]));
  const { tokens } = parseArgs({ args: withTruths(args, parameters), options: config, strict: false, tokens: true });
  const values = new Map<string, string>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const name = token.name === "h" ? "help" : wordKey(token.name);
    if (!names.includes(name)) throw unknownFlag(name, token.rawName, parameters);
    if (values.has(name)) throw new UsageError(`${token.rawName} is given twice; keep one.`);
    values.set(name, checkedValue(name, token.rawName, token.value));
  }
  return {
    fn,
    files: tokens.flatMap((token) => (token.kind === "positional" ? token.value : [])),
    own: Object.fromEntries([...values].filter(([name]) => isOwn(name))),
    given: [...values].flatMap(([name, text]) => {
      const parameter = parameters.find((each) => each.name === name);
      return parameter ? { parameter, text } : [];
    }),
  };
}
