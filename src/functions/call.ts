// The way in: a function's name and its arguments, to a grid or a typed result.
import { type FunctionName, parameterNamed } from "../contract/declarations";
import { declarationOf, readCall } from "../input/call/readCall";
import type { ResultGrid } from "../input/cells/grid";
import { readModel } from "../input/problem/model";
import type { Results } from "../results/byFunction";
import type { InputsResult } from "../results/inputs";
import { inputsRead } from "./inputsRead";
import { optimise, portfolioAnswer } from "./portfolios";
import { RUNNERS } from "./runners";
import { type CallHooks, readTask, requireFinite } from "./task";

function readTypedCall(name: string, args: readonly unknown[]) {
  const declaration = declarationOf(name);
  return readCall({ ...declaration, options: [...declaration.options, parameterNamed("lots")] }, args);
}

/**
 * Runs one worksheet function for its typed result. `args` holds its fixed arguments and then option names and values,
 * each a grid, a flat array or a bare value. Throws a PortError, or whatever `onProgress` throws to cancel.
 *
 * A function that searches for one portfolio takes one more option here, "lots". It then judges those lots under its
 * own goal and defaults, which EVALUATE does not share.
 */
export function resultOf<Name extends FunctionName>(
  name: Name,
  args: readonly unknown[],
  hooks: CallHooks<Results[Name]> = {},
): Results[Name] {
  const inputs = readTypedCall(name, args);
  return RUNNERS[name].result(inputs, hooks);
}

/** What a function with a budget reads from these arguments. Nothing is solved. */
export function inputsOf(name: string, args: readonly unknown[]): InputsResult {
  return inputsRead(readModel(readTypedCall(name, args)));
}

/** A call as a formula shows it: laid out as the option `output` asks. */
export function callFunction(name: string, args: readonly unknown[], hooks: CallHooks = {}): ResultGrid {
  const inputs = readCall(declarationOf(name), args);
  const grid = RUNNERS[inputs.declaration.name].grid(inputs, hooks);
  grid.forEach(requireFinite);
  return grid;
}

/** The grid of PORT.SOLVE and its typed result, from one search. */
export function answerOf(name: "SOLVE", args: readonly unknown[], { onProgress }: CallHooks = {}) {
  const answer = portfolioAnswer(readTask(readCall(declarationOf(name), args), onProgress), optimise);
  answer.grid.forEach(requireFinite);
  return answer;
}
