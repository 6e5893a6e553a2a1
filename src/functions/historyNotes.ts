// What a result says about the history behind its estimates.
import { namesAMarketIndex } from "../input/headers/historyFields";
import { estimationFor, hasHistory, historyOf, pairedLastPrices } from "../input/call/history";
import { counted, listed } from "../input/cells/fault";
import { FREQUENCIES } from "../input/cells/calendar";
import { meanErrorsFrom, meanReturnsFrom, returnsFrom } from "../input/history/estimates";
import { orderNote } from "../input/history/samples";
import { frequencyOf } from "../input/history/timeline";
import type { Model } from "../input/problem/model";
import { spokenName } from "../input/ranges/securities";
import { type Message, option, phrase, textOf, typed } from "../model/message";
import { type SampleUsed, tooFewDates } from "../results/estimates";

const MOST_REMARKS = 4;
const MOST_NAMED = 3;
/** A price this many times above or below the last in its history is more likely that of another security. */
const UNLIKELY_MOVE = 1.3;

const FORECASTS = ["future_prices", "low_prices", "high_prices"] as const;

const hasPastMeans = ({ inputs }: Model) => FORECASTS.some((name) => inputs.isEstimated(name));

const hasEstimates = (model: Model) => hasPastMeans(model) || model.inputs.isEstimated("covariance");

const sharesDates = ({ inputs, problem }: Model) => inputs.isEstimated("covariance") || problem.scenarios !== undefined;

const isSameSpan = (one: SampleUsed, other: SampleUsed) => one.from === other.from && one.to === other.to;

/** The dates behind the estimates that a call takes from its history, if it takes any. */
export function samplesOf(model: Model): readonly SampleUsed[] | undefined {
  const { inputs, securities } = model;
  if (!hasHistory(inputs) || inputs.declaration.rolls) return undefined;
  const isUsed = sharesDates(model) || inputs.isEstimated("prices") || hasEstimates(model);
  if (!isUsed) return undefined;
  const estimation = estimationFor(inputs, securities);
  if (!sharesDates(model)) return meanReturnsFrom(estimation).samples;
  const shared = returnsFrom(estimation).samples;
  const own = hasPastMeans(model) ? meanReturnsFrom(estimation).samples : shared;
  if (own.every((span, k) => isSameSpan(span, shared[k]))) return shared;
  return own.map(({ from, to, returns }, k) => ({ ...shared[k], ofMean: { from, to, returns } }));
}

/** Where the forecasts are past means: the standard error of each future price, before any `trust` tempers it. */
export function forecastErrors({ inputs, securities }: Model): Float64Array | undefined {
  if (!inputs.isEstimated("future_prices")) return undefined;
  const errors = meanErrorsFrom(estimationFor(inputs, securities));
  return securities.prices.map((price, i) => price && price * errors[i]);
}

/** Each remark once, with the securities that it is about unless it is about all. */
export function remarksOn({ inputs }: Model, samples: readonly SampleUsed[]): Message[] {
  const onOrder = textOf(orderNote(historyOf(inputs)));
  const byText = new Map<string, { note: Message; names: string[] }>();
  // A late listing costs more dates than any gap, so it must not be among the remarks that are cut.
  for (const { name, notes } of [...samples].sort((left, right) => right.unlisted - left.unlisted)) {
    for (const note of notes) {
      if (!byText.get(textOf(note))?.names.push(name)) byText.set(textOf(note), { note, names: [name] });
    }
  }
  const remarks = [...byText.values()].map(({ note, names }) =>
    names.length === samples.length || textOf(note) === onOrder ? note : phrase`${listed(names, MOST_NAMED)}: ${note}`,
  );
  if (remarks.length <= MOST_REMARKS) return remarks;
  return [...remarks.slice(0, MOST_REMARKS), "The summary of PORT.COVARIANCE has more on the history."];
}

function periodsNote(model: Model): Message[] {
  if (model.inputs.get("periods") || !hasEstimates(model)) return [];
  const { dates } = historyOf(model.inputs);
  const frequency = dates && frequencyOf(dates);
  if (frequency === "yearly") return [];
  const year = typed("periods", FREQUENCIES[frequency ?? "daily"].perYear);
  return [
    phrase`The estimates are for one step of the history. For a year of ${frequency ?? "daily"} prices, add ${year}.`,
  ];
}

function pairingNote({ inputs, securities }: Model): Message[] {
  const last = pairedLastPrices(inputs, securities) ?? [];
  const isFar = (price: number, i: number) => price > 0 && Math.max(price / last[i], last[i] / price) > UNLIKELY_MOVE;
  const far = securities.prices.findIndex(isFar);
  if (far < 0) return [];
  const found = `The history's columns are taken in order, but that of ${spokenName(securities, far)} ends at ${last[far]} and its price is ${securities.prices[far]}.`;
  return [phrase`${found} Check the order, or give ${option("names")} and headers to match.`];
}

/** A history often has the market beside its securities, and with no list of names all of its columns are on offer. */
export function marketIndexNote({ inputs, securities }: Model): Message[] {
  const isWhole = inputs.isEstimated("prices") && !inputs.isTyped("names");
  const index = isWhole && securities.names.find(namesAMarketIndex);
  if (!index) return [];
  const remedy = phrase`To leave it out, list the others in ${option("names")}.`;
  return [phrase`"${index}" looks like a market index, but counts as a security that can be bought. ${remedy}`];
}

/** One late listing shortens the dates that all share, which may be far fewer than the history has. */
function sharedDatesNote(model: Model, [{ from, to, returns }]: readonly SampleUsed[]): Message[] {
  return sharesDates(model) ? [`Risk is measured on ${counted(returns, "return")}, from ${from} to ${to}.`] : [];
}

const spanText = ({ from, to, returns }: SampleUsed) => `${counted(returns, "return")} from ${from} to ${to}`;

/** Means over different years are not comparable with each other, nor with a risk over yet others. */
function mixedPeriodsNote(model: Model, samples: readonly SampleUsed[]): Message[] {
  if (!hasPastMeans(model)) return [];
  const own = samples.map((sample) => ({ ...sample, ...sample.ofMean }));
  const longest = own.reduce((best, next) => (next.returns > best.returns ? next : best));
  const shortest = samples.reduce((best, next) => (next.returns < best.returns ? next : best));
  if (isSameSpan(longest, shortest)) return [];
  const other = sharesDates(model) ? "risk is measured on" : `that of ${shortest.name} on`;
  const found = `The periods are mixed: the mean return of ${longest.name} rests on ${spanText(longest)}, and ${other} ${spanText(shortest)}.`;
  return [phrase`${found} For one period, add ${typed("dates", "common")}.`];
}

export function fewDatesNote(
  { inputs, problem }: Model,
  few: ReturnType<typeof tooFewDates>,
  isForRisk: boolean,
): Message[] {
  // Lots that only follow target weights are not chosen for what the estimates flatter.
  if (!few || problem.goal.kind === "tracking") return [];
  const counts = `${counted(few.returns, "return")} for ${counted(few.securities, "security", "securities")}`;
  const found = `Too few dates: ${inputs.get("half_life") ? "the weight of " : ""}${counts}.`;
  const effect =
    isForRisk && few.returns <= few.securities
      ? "Some mixes seem to have no risk at all"
      : "Chance patterns pass for real ones";
  const mayShrink = isForRisk && inputs.choice("shrink") === "none";
  const remedy = mayShrink
    ? phrase`Use more dates, fewer securities or ${typed("shrink", "ledoit-wolf")}.`
    : "Use more dates or fewer securities.";
  return [phrase`${found} ${effect}, so the result looks better than it will turn out. ${remedy}`];
}

export function historyNotes(model: Model, samples?: readonly SampleUsed[]): Message[] {
  if (!hasHistory(model.inputs) || model.inputs.declaration.rolls) return [];
  if (!samples) {
    const uses = phrase`${typed("covariance", "history")}, or ${option("max_cvar")}`;
    return [phrase`${option("history")} is not used. It counts only beside an option such as ${uses}.`];
  }
  const remarks = remarksOn(model, samples);
  const mixed = mixedPeriodsNote(model, samples);
  const dates =
    mixed.length === 0 && samples.some(({ unlisted }) => unlisted > 0) ? sharedDatesNote(model, samples) : mixed;
  const few = hasEstimates(model) || sharesDates(model) ? tooFewDates(samples) : undefined;
  return [
    ...marketIndexNote(model),
    ...pairingNote(model),
    ...periodsNote(model),
    ...fewDatesNote(model, few, model.inputs.isEstimated("covariance")),
    ...dates,
    ...remarks,
  ];
}
