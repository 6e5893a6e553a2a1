// Last prices, mean returns, covariance and betas of the securities that a call picks from a history.
import {
  beta,
  decayingWeights,
  effectiveCount,
  mean,
  sampleCovariance,
  shrunkCovariance,
  standardError,
} from "../../estimate/moments";
import { commonReturns, type Series, spanOf } from "../../estimate/returns";
import { option, phrase, typed } from "../../model/message";
import type { EstimateResult, SampleUsed } from "../../results/estimates";
import { counted, fault, rounded } from "../cells/fault";
import type { Input } from "../cells/grid";
import type { History } from "./history";
import { withMarketIndex } from "./marketIndex";
import { boundsOf, cropped, type Period } from "./period";
import { samplesUsed, type WeightedSample } from "./samples";
import { type Security, type Selection, selectionOf } from "./selection";

/** What to estimate from, and how. */
export interface Estimation extends Period {
  readonly history: History;
  readonly names?: Input;
  /** The holding period, in steps of the history. */
  readonly periods: number;
  readonly halfLife?: number;
  /** Whether means and betas take only the dates that all the securities share, as a covariance must. */
  readonly isCommon: boolean;
  readonly isShrunk: boolean;
}

/** Weights that leave less than this beyond one whole return leave no variance but rounding. */
const LEAST_SPREAD = 1e-9;

const resultOf = <Values>({ names, across }: Selection, values: Values, samples: SampleUsed[]) => ({
  values,
  names,
  across,
  samples,
});

function perSecurity(
  { securities, names }: Selection,
  valueOf: (security: Security, k: number) => number,
): Float64Array {
  const values = new Float64Array(names.length);
  securities.forEach((security, k) => (values[security.index] = valueOf(security, k)));
  return values;
}

function selected(estimation: Pick<Estimation, "history" | "names"> & Period, leastReturns: number): Selection {
  const whole = selectionOf(estimation.history, estimation.names, leastReturns);
  return cropped(whole, boundsOf(whole, estimation), leastReturns);
}

/** The returns on the dates that these series share, with their weights. */
export function sampleOf(series: readonly Series[], { history, halfLife }: Estimation): WeightedSample {
  const sample = commonReturns(series, history.type);
  return { ...sample, weights: decayingWeights(sample.dates, halfLife) };
}

export const hasVariance = ({ count, weights }: WeightedSample): boolean =>
  count >= 2 && effectiveCount(count, weights) > 1 + LEAST_SPREAD;

/** Each security's part of a sample. */
export const apart = (sample: WeightedSample): WeightedSample[] =>
  sample.returns.map((own) => ({ ...sample, returns: [own] }));

export const meanReturn = ({ returns, weights }: WeightedSample, { periods }: Estimation): number =>
  periods * mean(returns[0], weights);

export function covarianceOf({ returns, weights }: WeightedSample, { periods, isShrunk }: Estimation) {
  const { matrix, intensity } = isShrunk
    ? shrunkCovariance(returns, weights)
    : { matrix: sampleCovariance(returns, weights), intensity: 0 };
  for (let at = 0; at < matrix.length; at++) matrix[at] *= periods;
  return { matrix, intensity };
}

/** Returns over one step on shared dates, for each security that has any. */
export interface SharedReturns extends Pick<WeightedSample, "count" | "weights"> {
  readonly returns: readonly (Float64Array | undefined)[];
}

/** The variance of one mix over the holding period, which takes far less work than a whole covariance. */
export function varianceOfMix({ returns, count, weights }: SharedReturns, mix: Float64Array, periods: number): number {
  const series = new Float64Array(count);
  mix.forEach((share, i) => share && returns[i]?.forEach((value, date) => (series[date] += share * value)));
  return periods * sampleCovariance([series], weights)[0];
}

function sharedSample({ history, securities }: Selection, estimation: Estimation): WeightedSample {
  const { input, type, labelAt } = history;
  const sample = sampleOf(
    securities.map(({ series }) => series),
    estimation,
  );
  if (hasVariance(sample)) return sample;
  if (sample.count >= 2) throw fault(input, phrase`only its last return has any weight; raise ${option("half_life")}.`);
  const spans = securities.map((security) => ({ ...security, ...spanOf(security.series) }));
  const latest = spans.reduce((best, next) => (next.first > best.first ? next : best));
  const earliest = spans.reduce((best, next) => (next.last < best.last ? next : best));
  const overlap = `its ${type} start at ${labelAt(latest.first)}, and those of ${earliest.name} end at ${labelAt(earliest.last)}`;
  const needed = `At least ${type === "prices" ? 3 : 2} dates in a row with ${type} for all are needed.`;
  throw fault(input, `too little history in common: ${overlap}. ${needed}`, {
    column: latest.column,
    security: latest.name,
  });
}

/** The returns behind each security's mean. */
function meanSamples(selection: Selection, estimation: Estimation): WeightedSample[] {
  if (estimation.isCommon) return apart(sharedSample(selection, estimation));
  return selection.securities.map(({ series }) => sampleOf([series], estimation));
}

const lastPrice = ({ series }: Security) => series[spanOf(series).last];

export function lastPricesFrom(
  history: History,
  names?: Input,
  period: Period = {},
): Omit<EstimateResult<Float64Array>, "samples"> {
  const { type, input } = history;
  if (type === "returns") {
    throw fault(input, phrase`with ${typed("history_type", "returns")} it has no last prices; give today's prices.`);
  }
  const selection = selected({ ...period, history, names }, 0);
  return resultOf(selection, perSecurity(selection, lastPrice), []);
}

/** Periods × the mean return. */
export function meanReturnsFrom(estimation: Estimation): EstimateResult<Float64Array> {
  const selection = selected(estimation, 1);
  const samples = meanSamples(selection, estimation);
  const values = perSecurity(selection, (_, k) => meanReturn(samples[k], estimation));
  return resultOf(
    selection,
    values,
    samplesUsed(selection, (k) => samples[k]),
  );
}

/** The standard error of each of those; infinite where one return is all that there is. */
export function meanErrorsFrom(estimation: Estimation): Float64Array {
  const selection = selected(estimation, 1);
  const samples = meanSamples(selection, estimation);
  return perSecurity(selection, (_, k) =>
    hasVariance(samples[k]) ? estimation.periods * standardError(samples[k].returns[0], samples[k].weights) : Infinity,
  );
}

/** Last price × (1 + periods × mean return). A history of returns has no last price, and gives the expected returns. */
export function forecastFrom(estimation: Estimation): EstimateResult<Float64Array> {
  if (estimation.history.type === "returns") return meanReturnsFrom(estimation);
  const selection = selected(estimation, 1);
  const samples = meanSamples(selection, estimation);
  const values = perSecurity(selection, (own, k) => lastPrice(own) * (1 + meanReturn(samples[k], estimation)));
  const remark = (k: number) =>
    values[selection.securities[k].index] > 0
      ? ""
      : phrase`The forecast is not above 0: use fewer ${option("periods")}.`;
  return resultOf(
    selection,
    values,
    samplesUsed(selection, (k) => samples[k], remark),
  );
}

/** The returns over one step, on the dates that all the securities share; undefined for a blank name. */
export function returnsFrom(estimation: Estimation): SharedReturns & { samples: SampleUsed[] } {
  const selection = selected(estimation, 2);
  const sample = sharedSample(selection, estimation);
  const returns: (Float64Array | undefined)[] = selection.names.map(() => undefined);
  selection.securities.forEach(({ index }, k) => (returns[index] = sample.returns[k]));
  return { returns, count: sample.count, weights: sample.weights, samples: samplesUsed(selection, () => sample) };
}

/** Periods × the covariance of simple returns, over the dates that all the securities share. */
export function covarianceFrom(estimation: Estimation): EstimateResult<number[][]> {
  const selection = selected(estimation, 2);
  const { securities } = selection;
  const sample = sharedSample(selection, estimation);
  const { matrix, intensity } = covarianceOf(sample, estimation);
  const values = selection.names.map(() => selection.names.map(() => 0));
  securities.forEach(({ index }, i) => {
    for (let j = 0; j < securities.length; j++) values[index][securities[j].index] = matrix[i * securities.length + j];
  });
  const remark = (k: number) => (estimation.isShrunk && k === 0 ? `Shrinkage intensity ${rounded(intensity, 3)}.` : "");
  return resultOf(
    selection,
    values,
    samplesUsed(selection, () => sample, remark),
  );
}

/** Each security's beta, over the dates that it shares with the market. */
export function betasFrom(estimation: Estimation, market: Input): EstimateResult<Float64Array> {
  const { history, index: levels } = withMarketIndex(estimation.history, market);
  const whole = selectionOf(history, estimation.names, 2);
  const bounds = boundsOf(whole, estimation);
  const selection = cropped(whole, bounds, 2);
  const index = levels.subarray(...bounds);
  const all = selection.securities.map(({ series }) => series);
  const shared = estimation.isCommon ? sampleOf([...all, index], estimation) : undefined;
  const samples = all.map((series, k) =>
    shared
      ? { ...shared, returns: [shared.returns[k], shared.returns[all.length]] }
      : sampleOf([series, index], estimation),
  );
  const values = perSecurity(selection, ({ name }, k) => {
    const { count, returns, weights } = samples[k];
    if (count < 2) {
      throw fault(
        market,
        `too little history in common with ${name}: found ${counted(count, "return")}; at least 2 are needed.`,
      );
    }
    const value = beta(returns[0], returns[1], weights);
    if (value !== undefined) return value;
    throw fault(market, `its return is the same on every date of ${name}; a beta needs a market that varies.`);
  });
  return resultOf(
    selection,
    values,
    samplesUsed(selection, (k) => samples[k]),
  );
}
