// A model as it would have been on each date of its history: the same limits and fees, with the prices of that date and
// the estimates from the window that ends there. Nothing after the date is looked at.
import { times } from "../../model/matrix";
import { commonReturns, type Series, spanOf } from "../../estimate/returns";
import { targetsOf } from "../../model/goals";
import { dot } from "../../model/money";
import type { Covariance, Problem } from "../../model/problem";
import type { SampleUsed } from "../../results/estimates";
import { estimationFor, needsCovariance } from "../call/history";
import { FREQUENCIES } from "../cells/calendar";
import {
  apart,
  covarianceOf,
  type Estimation,
  hasVariance,
  meanReturn,
  sampleOf,
  varianceOfMix,
} from "../history/estimates";
import { boundsOf, cropped, stepsPerYear } from "../history/period";
import { samplesUsed, type WeightedSample } from "../history/samples";
import { countOf, type Selection, selectionOf } from "../history/selection";
import { scaledTo } from "../ranges/weights";
import { grownBy, readTrust, temperedPrices, type Trust } from "./forecasts";
import { type Model, parityGoal, readRiskShares } from "./model";
import { pastOutcomes, readCvar } from "./scenarios";

/** The model on one date. A security that is not listed is padding. */
export interface Snapshot {
  readonly problem: Problem;
  /** Of the return of these weights over the holding period, even where the problem has no covariance. */
  varianceOf(weights: Float64Array): number;
}

/** The latest price on each date; 0 before the first. */
function carriedForward(series: Series): Float64Array {
  let latest = 0;
  return series.map((price) => (latest = price || latest));
}

export class RollingModel {
  readonly estimation: Estimation;
  /** From `since` to `until`. Its dates are the rows, from 0. */
  readonly selection: Selection;
  readonly lastRow: number;
  /** Undefined where the dates do not tell. */
  readonly stepsPerYear?: number;
  /** One that was typed in. It is used on every date. */
  readonly givenCovariance?: Covariance;
  private readonly closes: (Float64Array | undefined)[];
  private readonly trust?: Trust;
  private readonly riskShares?: Float64Array;
  private readonly confidence?: number;

  constructor(private readonly model: Model) {
    const { inputs, securities, problem } = model;
    this.estimation = estimationFor(inputs, securities);
    const { history, names, since, until } = this.estimation;
    const whole = selectionOf(history, names, 0);
    const chosen = cropped(whole, boundsOf(whole, { since, until }));
    this.selection = { ...chosen, securities: chosen.securities.filter(({ series }) => countOf(series) > 0) };
    this.lastRow = Math.max(0, ...this.selection.securities.map(({ series }) => spanOf(series).last));
    this.stepsPerYear = stepsPerYear(history);
    this.givenCovariance = inputs.isEstimated("covariance") ? undefined : problem.covariance;
    this.closes = problem.names.map(() => undefined);
    for (const { index, series } of this.selection.securities) this.closes[index] = carriedForward(series);
    this.trust = readTrust(inputs, securities);
    this.riskShares = readRiskShares(inputs, securities);
    this.confidence = readCvar(inputs, problem.goal.kind === "cvar")?.confidence;
  }

  /** Each security's dates, with what is odd about them. */
  samples(): SampleUsed[] {
    const { securities } = this.selection;
    return samplesUsed(this.selection, (k) => commonReturns([securities[k].series], "prices"));
  }

  /** The latest price of each security; 0 before its first. */
  pricesAt(row: number): Float64Array {
    const prices = new Float64Array(this.closes.length);
    for (let i = 0; i < prices.length; i++) prices[i] = this.closes[i]?.[row] ?? 0;
    return prices;
  }

  /** Whether each security has prices from the start of the window to its end, and on most dates between. */
  listedAt(row: number, window: number): boolean[] {
    // A price may be missing for a week of holidays. After longer, the security counts as no longer listed.
    const holidays = Math.ceil((this.stepsPerYear ?? FREQUENCIES.daily.perYear) / FREQUENCIES.weekly.perYear);
    const listed = this.closes.map(() => false);
    for (const { index, series } of this.selection.securities) {
      const own = series.subarray(row - window, row + 1);
      const hadStarted = Boolean(this.closes[index]?.[row - window]);
      listed[index] = hadStarted && window - spanOf(own).last <= holidays && 2 * countOf(own) > own.length;
    }
    return listed;
  }

  /** Undefined where too little can be estimated. */
  snapshotAt(row: number, window: number, listed: readonly boolean[]): Snapshot | undefined {
    const { estimation, trust, riskShares, confidence } = this;
    const { problem: rules } = this.model;
    const securities = this.selection.securities.filter(({ index }) => listed[index]);
    if (securities.length === 0) return undefined;
    const windows = securities.map(({ series }) => series.subarray(row - window, row + 1));
    const sample = sampleOf(windows, estimation);
    if (!hasVariance(sample)) return undefined;

    const size = listed.length;
    const onlyListed = (values: Float64Array) => values.map((value, i) => (listed[i] ? value : 0));
    /** The share of a security that is not listed goes to the others. */
    const amongListed = (weights: Float64Array) =>
      weights.every((weight, i) => listed[i] || !weight)
        ? weights
        : scaledTo(
            weights.reduce((sum, weight) => sum + weight),
            onlyListed(weights),
          );
    const prices = onlyListed(this.pricesAt(row));
    const isWhole = sample.count === window && !sample.bridged;
    const means = estimation.isCommon || isWhole ? apart(sample) : windows.map((own) => sampleOf([own], estimation));
    const futurePrices = new Float64Array(size);
    const returns: (Float64Array | undefined)[] = [];
    securities.forEach(({ index }, k) => {
      futurePrices[index] = grownBy(prices[index], means[k].count > 0 ? meanReturn(means[k], estimation) : 0);
      returns[index] = sample.returns[k];
    });

    const covariance = this.givenCovariance ?? (this.usesCovariance() ? this.estimated(sample, securities) : undefined);
    const targets = targetsOf(rules);
    const goal =
      riskShares && covariance
        ? parityGoal(covariance, amongListed(riskShares))
        : { ...rules.goal, ...(targets && { weights: amongListed(targets) }) };
    if (!goal) return undefined;
    const problem: Problem = {
      ...rules,
      prices,
      futurePrices,
      goal,
      minLots: onlyListed(rules.minLots),
      maxLots: onlyListed(rules.maxLots),
      benchmark: rules.benchmark && amongListed(rules.benchmark),
      covariance,
      scenarios: confidence === undefined ? undefined : { ...pastOutcomes(size, { ...sample, returns }), confidence },
    };
    const market = trust && { ...trust, weights: amongListed(trust.weights) };
    return {
      problem: { ...problem, futurePrices: temperedPrices(problem, market) },
      varianceOf: (weights) =>
        covariance
          ? Math.max(0, dot(weights, times(covariance.matrix, weights)))
          : varianceOfMix({ ...sample, returns }, weights, estimation.periods),
    };
  }

  /** With a row of zeros for each security that is not among these. */
  private estimated(sample: WeightedSample, securities: Selection["securities"]): Covariance {
    const size = this.closes.length;
    const [own, matrix] = [covarianceOf(sample, this.estimation).matrix, new Float64Array(size * size)];
    securities.forEach(({ index }, k) =>
      securities.forEach((other, j) => (matrix[index * size + other.index] = own[k * securities.length + j])),
    );
    return { matrix };
  }

  /** A covariance turns the distance from target weights into a tracking error, so it is not given unasked. */
  private usesCovariance(): boolean {
    const { inputs, problem } = this.model;
    const isMeasured = problem.covariance ?? problem.maxRisk ?? problem.benchmark;
    return isMeasured !== undefined || inputs.isTyped("covariance") || needsCovariance(inputs);
  }
}
