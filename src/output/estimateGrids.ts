import type { ResultGrid } from "../input/cells/grid";
import { joined, textOf } from "../model/message";
import type { Results } from "../results/byFunction";
import type { EstimateResult, SampleUsed } from "../results/estimates";

const column = (values: Float64Array): ResultGrid => Array.from(values, (value) => [value]);

function samplesGrid(samples: readonly SampleUsed[]): ResultGrid {
  const rows = samples.map(({ name, from, to, returns, notes }) => [name, from, to, returns, textOf(joined(notes))]);
  return [["Security", "From", "To", "Returns", "Note"], ...rows];
}

export const expectedGrid = ({ prices }: Results["EXPECTED"]): ResultGrid => column(prices);

export const returnsGrid = ({ returns }: Results["BLACKLITTERMAN"]): ResultGrid => column(returns);

/** One estimate a security. */
export function estimatesGrid({ values, across, samples }: EstimateResult<Float64Array>, output?: string): ResultGrid {
  if (output === "summary") return samplesGrid(samples);
  return across ? [Array.from(values)] : column(values);
}

export function covarianceGrid({ values, samples }: EstimateResult<number[][]>, output?: string): ResultGrid {
  return output === "summary" ? samplesGrid(samples) : values;
}
