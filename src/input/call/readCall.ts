// From a call's arguments to its named inputs, with those filled in that its table or its history gives.
import {
  type FunctionDeclaration,
  functionNamed,
  FUNCTIONS,
  type ParameterName,
  withGoal,
} from "../../contract/declarations";
import { PortError } from "../../model/errors";
import { option, phrase, typed } from "../../model/message";
import type { Parameter } from "../../model/parameter";
import { cellText, isBlank } from "../cells/cell";
import { fault } from "../cells/fault";
import { type Input, widthOf } from "../cells/grid";
import { isSingle, readNumber } from "../cells/values";
import { filledLength, lineOf } from "../ranges/line";
import { type LeftRow, rowNotes } from "../tables/rows";
import { totalsAmong } from "../tables/totals";
import { splitArguments } from "./arguments";
import { nearMatches } from "./hints";
import { withEstimates, withLastPrices } from "./history";
import { CallInputs } from "./inputs";
import { isJoinable, withJoinedPrices, withJoinedTables } from "./joins";
import { readProjects } from "./projects";
import { readTable } from "./table";
import { isPerSecurity } from "./words";

const followsPrices = ({ name, kind }: Parameter) =>
  ["uses", "supplies", "exposures"].includes(name) || isPerSecurity(kind);

function readPositions(skip: Input, most: number): Set<number> {
  const positions = new Set<number>();
  skip.grid.forEach((cells, row) =>
    cells.forEach((cell, column) => {
      if (isBlank(cell)) return;
      const part = { ...skip, grid: [[cell]], origin: isSingle(skip) ? skip.origin : { row, column } };
      positions.add(readNumber(part, { whole: true, least: 1, most }) - 1);
    }),
  );
  return positions;
}

function totalsIn(inputs: CallInputs): LeftRow[] {
  const [names, prices] = [inputs.get("names"), inputs.get("prices")];
  if (!names || !prices) return [];
  const [labels, amounts] = [lineOf(names).cells, lineOf(prices).cells];
  const rows = labels.length === amounts.length ? totalsAmong(labels.slice(0, filledLength(amounts)), amounts) : [];
  return rows.map((row) => ({ row, label: cellText(labels[row]), kind: "total", couldBeSecurity: true }));
}

/**
 * Turns totals and the positions named by `skip` into padding, in every range as long as `prices`. In a range of
 * another length, such as lots without the header, a position would be another security's.
 */
function skipPositions(inputs: CallInputs): CallInputs {
  const skip = inputs.get("skip");
  const prices = inputs.get("prices")?.grid;
  if (!prices) return inputs;
  const length = Math.max(prices.length, widthOf(prices));
  const asked = skip ? readPositions(skip, length) : new Set<number>();
  const totals = totalsIn(inputs).filter(({ row }) => !asked.has(row));
  const positions = new Set([...asked, ...totals.map(({ row }) => row)]);
  if (positions.size === 0) return inputs;
  const { arguments: fixed, options } = inputs.declaration;
  const lined = new Set([...fixed, ...options].filter(followsPrices).map(({ name }) => name));
  const blanked = (input: Input) => {
    const [down, along] = [input.grid.length === length, widthOf(input.grid) === length];
    if (!lined.has(input.name) || isSingle(input) || (!down && !along) || isJoinable(inputs, input)) return input;
    const across = along && (!down || prices.length === 1);
    const grid = input.grid.map((cells, row) =>
      cells.map((cell, column) => (positions.has(across ? column : row) ? null : cell)),
    );
    return { ...input, grid };
  };
  return inputs.mapped(blanked, rowNotes(totals, 0));
}

export function declarationOf(name: string): FunctionDeclaration {
  const declaration = functionNamed(name);
  if (declaration) return declaration;
  const names = FUNCTIONS.map((known) => known.name);
  const [meant] = nearMatches(name.toUpperCase(), names);
  throw new PortError("#VALUE!", `There is no PORT.${name}.${meant ? ` Did you mean PORT.${meant}?` : ""}`);
}

function checkPartners(inputs: CallInputs): void {
  for (const { name, needs } of inputs.declaration.options) {
    const input = inputs.typed.get(name);
    const missing = input && needs?.find((partner) => !inputs.get(partner as ParameterName));
    if (!missing) continue;
    const canEstimate = missing === "covariance" && inputs.get("history");
    const hint = canEstimate ? phrase` To estimate it, add ${typed(missing, "history")}.` : "";
    throw fault(input, phrase`this option needs the option ${option(missing)} as well.${hint}`);
  }
}

function fromTable(given: CallInputs): CallInputs {
  const asked = given.choice("goal") ?? (given.isTyped("weights") ? "weights" : undefined);
  const cells = given.need("table");
  const {
    typed: lined,
    goal,
    ...table
  } = readProjects(cells, given.typed, asked) ?? readTable(cells, given.typed, asked);
  if (given.isTyped("weights") && asked !== "weights") {
    const problem = phrase`target weights count only with ${typed("goal", "weights")}. To stay near them, use ${option("benchmark")}.`;
    throw fault(given.need("weights"), problem);
  }
  return new CallInputs(withGoal(given.declaration, goal), lined, table);
}

/** Names a call's arguments and finds its securities. Nothing is estimated yet, so this is quick. */
export function readRanges(declaration: FunctionDeclaration, args: readonly unknown[]): CallInputs {
  const given = new CallInputs(declaration, splitArguments(declaration, args));
  if (given.isTyped("table")) return withJoinedTables(withJoinedPrices(withLastPrices(fromTable(given))));
  // A backtest settles its own goal, which may follow from its weights.
  const goal = given.isTyped("goal") && !declaration.rolls ? given.choice("goal") : undefined;
  const priced = withJoinedPrices(withLastPrices(new CallInputs(withGoal(declaration, goal), given.typed)));
  return withJoinedTables(skipPositions(priced));
}

/** A call's inputs, with those filled in that come from its table or its history. */
export function readCall(declaration: FunctionDeclaration, args: readonly unknown[]): CallInputs {
  const inputs = withEstimates(readRanges(declaration, args));
  checkPartners(inputs);
  return inputs;
}
