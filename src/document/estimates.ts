// Inputs that are worked out from other cells before a call: from a price history, or from scenarios.
import { type ParameterName, parameterNamed } from "../contract/declarations";
import type { Grid } from "../input/cells/grid";
import { joined, type Message, phrase } from "../model/message";
import type { Ask } from "../results/byFunction";
import type { SampleUsed } from "../results/estimates";
import { isEstimatedInCall } from "./relevance";
import type { SheetModel } from "./sheetModel";
import { ESTIMATORS, type Estimator } from "./terms";

export interface Estimate {
  /** As an argument of the next call. */
  readonly grid: Grid;
  readonly notes: readonly Message[];
}

const MOST_NOTES = 3;

const firstFew = (all: readonly Message[]): readonly Message[] =>
  all.length > MOST_NOTES + 1 ? [...all.slice(0, MOST_NOTES), `${all.length - MOST_NOTES} more like these`] : all;

/** Which dates an estimate rests on: those of most securities, then the exceptions. */
function datesNote(subject: string, samples: readonly SampleUsed[]): Message[] {
  const spans = new Map<string, string[]>();
  for (const { name, from, to, returns } of samples.filter((sample) => sample.returns > 0)) {
    const span = `${returns} returns from ${from} to ${to}`;
    if (!spans.get(span)?.push(name)) spans.set(span, [name]);
  }
  const [usual, ...others] = [...spans].sort(([, left], [, right]) => right.length - left.length);
  if (!usual) return [];
  const exceptions = others.flatMap(([span, names]) => names.map((name) => `${name}: ${span}`));
  const but = exceptions.length > 0 ? phrase` (${joined(firstFew(exceptions), "; ")})` : "";
  return [phrase`${subject}: ${usual[0]}${but}.`];
}

function historyNotes(input: string, samples: readonly SampleUsed[]): Message[] {
  const remarks = samples.flatMap(({ name, notes }) => (notes.length > 0 ? [phrase`${name}: ${joined(notes)}`] : []));
  return [...datesNote(parameterNamed(input as ParameterName).label, samples), ...firstFew(remarks)];
}

/** How the cells were read, and the dates behind what a call estimated itself. */
export function dataNotes(
  { notes }: { readonly notes: readonly Message[] },
  samples: readonly SampleUsed[] = [],
): Message[] {
  const means = samples.flatMap((sample) => (sample.ofMean ? { ...sample, ...sample.ofMean } : []));
  const subject = means.length > 0 ? "History used for the risk" : "History used";
  return [...datesNote(subject, samples), ...datesNote("For the mean returns", means), ...notes];
}

const asColumn = (values: Float64Array): Grid => Array.from(values, (value) => [value]);

/** The inputs of a model that are estimated before a call, each with its function, in an order in which they can be worked out. */
export function estimatorsOf(model: SheetModel): [string, Estimator][] {
  const { inputs } = model;
  const wanted = Object.entries(ESTIMATORS).filter(
    ([name]) => inputs[name]?.kind === "history" && !isEstimatedInCall(model, name),
  );
  const spreadsScenarios = inputs.probabilities && inputs.low_prices?.kind === "spread";
  return (spreadsScenarios ? [...wanted, ["scenario_prices", "EXPECTED"]] : wanted) as [string, Estimator][];
}

export async function estimate(input: string, fn: Estimator, args: readonly unknown[], ask: Ask): Promise<Estimate> {
  if (fn === "EXPECTED") return { grid: asColumn((await ask(fn, args)).prices), notes: [] };
  const { values, across, samples } = await ask(fn, args);
  const grid = across ? [Array.from(values)] : asColumn(values);
  return { grid, notes: historyNotes(input, samples) };
}
