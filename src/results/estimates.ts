import type { Message } from "../model/message";

/** The dates that one security's estimate rests on. */
export interface SampleUsed {
  readonly name: string;
  /** A date, or a row's number in a history without dates. */
  readonly from: string;
  readonly to: string;
  readonly returns: number;
  /** How many dates come before its first price or after its last. */
  readonly unlisted: number;
  /** With a half-life: the number of returns of equal weight that would tell as much. */
  readonly worth?: number;
  /** The dates of its mean return, where those above are the dates of the risk and some mean has others. */
  readonly ofMean?: Pick<SampleUsed, "from" | "to" | "returns">;
  readonly notes: readonly Message[];
}

export interface EstimateResult<Values> {
  /** An entry for each name, or without names for each column of prices; 0 for a blank one. */
  readonly values: Values;
  readonly names: readonly string[];
  /** Whether the securities run along a row. */
  readonly across: boolean;
  readonly samples: readonly SampleUsed[];
}

/** The least risk that is found from T returns of N securities is too low by about N / T: a third, at this ratio. */
const RETURNS_PER_SECURITY = 3;

/** The two numbers, if the estimates rest on too few returns for so many securities. */
export function tooFewDates(
  samples: readonly Pick<SampleUsed, "returns" | "worth">[] = [],
): { returns: number; securities: number } | undefined {
  const returns = samples.reduce((most, each) => Math.max(most, Math.round(each.worth ?? each.returns)), 0);
  return returns < RETURNS_PER_SECURITY * samples.length ? { returns, securities: samples.length } : undefined;
}
