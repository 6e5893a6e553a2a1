// Reads the cells of the pane's model, and makes the arguments of a call from them.
import type { FunctionName } from "../contract/declarations";
import type { Grid } from "../input/cells/grid";
import { PortError } from "../model/errors";
import { type Message, option, phrase, textOf } from "../model/message";
import type { Ask } from "../results/byFunction";
import type { Workbook } from "../workbook/workbook";
import { type Estimate, estimate, estimatorsOf } from "./estimates";
import { fingerprintOf } from "./fingerprint";
import { readModelCells } from "./modelCells";
import { isEstimatedInCall, isSpare } from "./relevance";
import { areaOf, type SheetModel } from "./sheetModel";
import { examine } from "./tableReading";
import { type Extra, missingInputs, type TableReading, type Term, termsFor } from "./terms";

/** A model with its cells read, so that any number of calls see the same values. */
export interface SheetInputs {
  readonly model: SheetModel;
  /** By input: the values of its area. */
  readonly grids: Readonly<Partial<Record<string, Grid>>>;
  readonly tableGrid?: Grid;
  /** By input. A failed estimate waits here, to trouble only the calls that need it. */
  readonly estimates: Readonly<Partial<Record<string, Estimate | PortError>>>;
  readonly tableReading: TableReading;
  /** Tells whether a saved result is one for these inputs. */
  readonly fingerprint: string;
  /** What the user should know about how the cells were read. */
  readonly notes: readonly Message[];
  /** Why the values may not be those that the user sees. */
  readonly cautions?: readonly string[];
}

type Values = Pick<SheetInputs, "grids" | "estimates">;

function valueOf(term: Term, { grids, estimates }: Values): unknown {
  if (term.kind === "typed" || term.kind === "skipping") return term.value;
  if (term.kind === "cells" && term.reread) return term.reread.rows;
  if (term.kind === "cells") return grids[term.input];
  const estimated = estimates[term.input];
  if (estimated instanceof PortError) throw estimated;
  return estimated?.grid;
}

export const hasForecast = ({ model, tableReading }: SheetInputs): boolean =>
  !!model.inputs.future_prices && !tableReading.setAside?.includes("future_prices");

/** The arguments for `fn`. Throws a PortError that names an input which is missing or could not be estimated. */
export function argumentsFor(inputs: SheetInputs, fn: FunctionName, extra?: Extra): unknown[] {
  return termsFor(inputs.model, fn, extra, inputs.tableReading).map((term) => valueOf(term, inputs));
}

/**
 * A column that only adds a figure to the result, such as betas without a limit on beta, must not stop a solve. Gives
 * the spare inputs that cannot be read, with a note on each. `tryWithout` reads the model less those it is given, and
 * rejects with the first fault.
 */
async function brokenSpares(
  model: SheetModel,
  tryWithout: (setAside: readonly string[]) => Promise<unknown>,
): Promise<{ setAside: string[]; notes: Message[] }> {
  const spare = Object.keys(model.inputs).filter(
    (name) => (areaOf(model.inputs[name]) ?? isEstimatedInCall(model, name)) && isSpare(model, model.goal, name),
  );
  const faultWithout = (names: readonly string[]) => tryWithout(names).catch((error: unknown) => error);
  const [setAside, notes]: [string[], Message[]] = [[], []];
  while (setAside.length < spare.length && missingInputs(model, model.goal).length === 0) {
    const fault = await faultWithout(setAside);
    if (!(fault instanceof PortError)) break;
    const left = spare.filter((each) => !setAside.includes(each));
    // The fault of an estimate is laid at the history or the horizon, so only trying tells whose it is.
    const estimated = left.find((each) => isEstimatedInCall(model, each));
    const name =
      left.find((each) => each === fault.details.place?.name) ??
      (estimated && !((await faultWithout([...setAside, estimated])) instanceof PortError) ? estimated : undefined);
    if (!name) break;
    setAside.push(name);
    notes.push(
      phrase`This goal does not need ${option(name)}, which cannot be ${name === estimated ? "estimated" : "read"} and is left out. ${fault.words}`,
    );
  }
  return { setAside, notes };
}

const withoutRepeats = (notes: readonly Message[]) => [...new Map(notes.map((note) => [textOf(note), note])).values()];

export async function readInputs(workbook: Workbook, model: SheetModel, ask: Ask): Promise<SheetInputs> {
  const cells = await readModelCells(workbook, model);
  const { grids, tableGrid, cautions } = cells;
  const { tableReading, notes } = examine(model, cells);
  const fingerprint = await fingerprintOf(model, grids, tableReading);
  const estimates: Record<string, Estimate | PortError> = {};
  const inputs = { model, grids, tableGrid, estimates, tableReading, notes, cautions, fingerprint };
  for (const [name, fn] of estimatorsOf(model)) {
    try {
      const found = await estimate(name, fn, argumentsFor(inputs, fn), ask);
      estimates[name] = found;
      notes.push(...found.notes);
    } catch (error) {
      if (!(error instanceof PortError)) throw error;
      estimates[name] = error;
    }
  }
  const without = (setAside: readonly string[]) => ({ ...inputs, tableReading: { ...tableReading, setAside } });
  const spares = await brokenSpares(model, async (names) =>
    ask(model.goal, [...argumentsFor(without(names), model.goal), "lots", 0]),
  );
  return { ...without(spares.setAside), notes: withoutRepeats([...notes, ...spares.notes]) };
}
