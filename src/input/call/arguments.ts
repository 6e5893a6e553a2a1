// Parts a call's arguments into its fixed ones and its options, and says what a mistyped name may have meant.
import { type FunctionDeclaration, OPTIONS, OPTIONS_ARGUMENT } from "../../contract/declarations";
import { PortError } from "../../model/errors";
import { type Message, option, phrase, typed } from "../../model/message";
import type { Parameter } from "../../model/parameter";
import { cellText, describeCell, errorCode, isBlank, plainValue } from "../cells/cell";
import { fault } from "../cells/fault";
import { type Cell, type Input, toGrid, widthOf } from "../cells/grid";
import { isSingle } from "../cells/values";
import { optionsMeant } from "./hints";
import { listOf, wordKey } from "./words";

const MOST_TAKERS_NAMED = 8;

/** Excel takes a word without quotes for a name that is not defined. */
const lacksQuotes = (cell: Cell) => errorCode(cell) === "#NAME?";

const namesOf = (parameters: readonly Parameter[]) => listOf(parameters.map(({ name }) => [option(name)]));

function notAName({ name, arguments: fixed }: FunctionDeclaration, cell: Cell): Message {
  const found = `found ${describeCell(cell)} where the name of an option is needed.`;
  return lacksQuotes(cell)
    ? phrase`${found} Put the name in quotes, as in ${typed("max_lots", 3)}.`
    : phrase`${found} PORT.${name} takes ${namesOf(fixed)}, then names and values.`;
}

function notTaken({ name, arguments: fixed }: FunctionDeclaration, key: string): Message | undefined {
  const position = fixed.findIndex((candidate) => candidate.name === key);
  if (position >= 0) return phrase`${option(key)} is already argument ${position + 1} of PORT.${name}.`;
  const takers = OPTIONS.find((candidate) => candidate.name === key)?.functions;
  if (!takers) return undefined;
  const hint = takers.length <= MOST_TAKERS_NAMED ? phrase`; it is for ${listOf(takers)}` : "";
  return phrase`PORT.${name} does not take ${option(key)}${hint}.`;
}

function unknown(declaration: FunctionDeclaration, text: string): Message {
  const { name, arguments: fixed, options } = declaration;
  const refusal = `${describeCell(text)} is not an option.`;
  if (options.length === 0) return `${refusal} PORT.${name} has none.`;
  const meant = optionsMeant(wordKey(text), options).map((each) => [typed(each)]);
  if (meant.length > 0) return phrase`${refusal} Did you mean ${listOf(meant, "or")}?`;
  const labelled = [...fixed, ...OPTIONS].find(({ label }) => wordKey(label) === wordKey(text));
  const hint = labelled && notTaken(declaration, labelled.name);
  return phrase`${refusal} ${hint ?? `The help for PORT.${name} lists those that it takes.`}`;
}

/** The option that a cell names. Throws a PortError that says what may have been meant. */
function optionNamed(declaration: FunctionDeclaration, name: Input): Parameter {
  const refuse = (problem: Message) => fault(name, problem, { row: 0, column: 0 });
  const text = plainValue(name.grid[0]?.[0]);
  if (typeof text !== "string" || isBlank(text) || errorCode(text)) throw refuse(notAName(declaration, text));
  const declared = declaration.options.find((candidate) => candidate.name === wordKey(text));
  if (declared) return declared;
  throw refuse(notTaken(declaration, wordKey(text)) ?? unknown(declaration, text));
}

/** A name and its value, as two arguments or as a row of a two-column range. */
interface Pair {
  readonly name: Input;
  readonly value: Input;
  readonly inRange: boolean;
}

const NAME_HEADERS = ["name", "option", "options", "setting", "settings", "parameter", "parameters", "limits"];

const cellOf = (input: Input): Cell => input.grid[0]?.[0];

const keyOf = ({ name }: Pair) => wordKey(cellText(cellOf(name)));

const namesAnOption = (cell: Cell) => OPTIONS.some(({ name }) => name === wordKey(cellText(cell)));

/** These two options take ranges, which a cell of such a block cannot hold, so there the words are values. */
const isNameNotValue = (cell: Cell) => namesAnOption(cell) && !["history", "weights"].includes(wordKey(cellText(cell)));

function pairsInRange(range: Input): Pair[] {
  const { grid } = range;
  const width = widthOf(grid);
  const isSquareAcross = grid.length === 2 && isNameNotValue(grid[0][1]) && !namesAnOption(grid[1][0]);
  const across = width !== 2 || isSquareAcross;
  if (across && grid.length !== 2) {
    const size = `${grid.length} by ${width} cells`;
    throw fault(range, `found ${size}; give an option's name and then its value, or two columns of names and values.`);
  }
  const pairs: Pair[] = [];
  for (let i = 0; i < (across ? width : grid.length); i++) {
    const [name, value] = across ? [grid[0][i], grid[1][i]] : grid[i];
    const isHeader = pairs.length === 0 && NAME_HEADERS.includes(wordKey(cellText(name)));
    if ((isBlank(name) && isBlank(value)) || (isHeader && /^(values?)?$/.test(wordKey(cellText(value))))) continue;
    const part = (cell: Cell, side: number): Input => ({
      ...range,
      grid: [[cell]],
      origin: across ? { row: side, column: i } : { row: i, column: side },
    });
    pairs.push({ name: part(name, 0), value: part(value, 1), inRange: true });
  }
  return pairs;
}

function pairsOf(declaration: FunctionDeclaration, args: readonly unknown[]): Pair[] {
  const inputAt = (argument: number) => ({ name: OPTIONS_ARGUMENT.name, argument, grid: toGrid(args[argument]) });
  let pairs: Pair[] = [];
  for (let argument = declaration.arguments.length; argument < args.length; argument++) {
    const name = inputAt(argument);
    if (!isSingle(name)) pairs = pairs.concat(pairsInRange(name));
    // Excel passes a blank for the options when there are none.
    else if (isBlank(cellOf(name))) continue;
    else if (args[argument + 1] !== undefined) pairs.push({ name, value: inputAt(++argument), inRange: false });
    else {
      const declared = optionNamed(declaration, name);
      throw fault(name, phrase`${option(declared.name)} has no value after it. ${declared.help}`);
    }
  }
  return pairs;
}

/**
 * One block of settings may serve several formulas, so it can hold options meant for the others. A goal is never
 * passed over, or two formulas would mean different optima without saying so.
 */
function isForAnotherFunction({ arguments: fixed, options }: FunctionDeclaration, pair: Pair): boolean {
  const key = keyOf(pair);
  const isNamed = (parameter: Parameter) => parameter.name === key;
  return pair.inRange && key !== "goal" && OPTIONS.some(isNamed) && ![...fixed, ...options].some(isNamed);
}

/** The same block may hold `periods` for PORT.COVARIANCE, which says nothing to a call without a history. */
function isForAHistory({ options }: FunctionDeclaration, pair: Pair): boolean {
  return pair.inRange && options.some(({ name, needs }) => name === keyOf(pair) && needs?.includes("history"));
}

/** A formula that is renamed from KNAPSACK to STABILITY or EVALUATE keeps its settings, and an exact answer meets them. */
function isMetAnyway({ arguments: fixed, options }: FunctionDeclaration, pair: Pair): boolean {
  const key = keyOf(pair);
  if (!fixed.some((each) => each.name === "budget") || options.some((each) => each.name === key)) return false;
  return key === "gap" || key === "effort" || (key === "method" && wordKey(cellText(cellOf(pair.value))) === "exact");
}

/** Where an option may be a word or a header, an error in its place is most often that word without its quotes. */
function checkWord({ name, kind, choices = [] }: Parameter, value: Input): void {
  const cell = cellOf(value);
  if (!isSingle(value) || !errorCode(cell)) return;
  const refuse = (advice: Message) => fault(value, phrase`found ${describeCell(cell)}${advice}`, { row: 0, column: 0 });
  if (kind === "range") throw refuse("; a range is needed, or a word in quotes.");
  // These are read only where an estimate or a limit needs them, which must not let an error pass.
  if (["since", "until", "groups", "history"].includes(name)) throw refuse("; correct it, or leave the option out.");
  if (choices.length > 0 && lacksQuotes(cell)) {
    throw refuse(phrase`. Put a word in quotes, as in ${typed(name, choices[choices.length - 1])}.`);
  }
}

/** The fixed arguments and the options of a call, by their declared names. */
export function splitArguments(declaration: FunctionDeclaration, args: readonly unknown[]): Map<string, Input> {
  const inputs = new Map<string, Input>();
  declaration.arguments.forEach(({ name }, argument) => {
    if (args[argument] === undefined) {
      const message = phrase`${option(name)} is missing. PORT.${declaration.name} needs ${namesOf(declaration.arguments)}.`;
      throw new PortError("#VALUE!", message, { place: { argument, name } });
    }
    inputs.set(name, { name, argument, grid: toGrid(args[argument]) });
  });
  const pairs = pairsOf(declaration, args);
  const hasHistory = inputs.has("history") || pairs.some((pair) => keyOf(pair) === "history");
  for (const pair of pairs) {
    if (!hasHistory && isForAHistory(declaration, pair)) continue;
    if (isForAnotherFunction(declaration, pair) || isMetAnyway(declaration, pair)) continue;
    const declared = optionNamed(declaration, pair.name);
    const { name } = declared;
    const value = { ...pair.value, name };
    checkWord(declared, value);
    if (inputs.has(name)) throw fault(value, "this option is given twice; keep one.");
    inputs.set(name, value);
  }
  return inputs;
}
