// What a result says about the history behind its estimates.
import { namesAMarketIndex } from "../input/headers/historyFields";
import { hasHistory, historyOf, historySamples, pairedLastPrices } from "../input/call/history";
import { counted, listed } from "../input/cells/fault";
import { FREQUENCIES } from "../input/cells/calendar";
import { orderNote } from "../input/history/samples";
import { frequencyOf } from "../input/history/timeline";
import type { Model } from "../input/problem/model";
import { spokenName } from "../input/ranges/securities";
import { type Message, option, phrase, textOf, typed } from "../model/message";
import type { SampleUsed } from "../results/estimates";

const MOST_REMARKS = 4;
const MOST_NAMED = 3;
/** A price this many times above or below the last in its history is more likely that of another security. */
const UNLIKELY_MOVE = 1.3;

const SCALED_BY_PERIODS = ["future_prices", "low_prices", "high_prices", "covariance"] as const;

const hasEstimates = ({ inputs }: Model) => SCALED_BY_PERIODS.some((name) => inputs.isEstimated(name));

const sharesDates = ({ inputs, problem }: Model) => inputs.isEstimated("covariance") || problem.scenarios !== undefined;

/** The dates behind the estimates that a call takes from its history, if it takes any. */
export function samplesOf(model: Model): readonly SampleUsed[] | undefined {
  const { inputs, securities } = model;
  if (!hasHistory(inputs)) return undefined;
  const isUsed = sharesDates(model) || inputs.isEstimated("prices") || hasEstimates(model);
  return isUsed ? historySamples(inputs, securities, sharesDates(model)) : undefined;
}

/** Each remark once, with the securities that it is about unless it is about all. */
function remarksOn({ inputs }: Model, samples: readonly SampleUsed[]): Message[] {
  const onOrder = textOf(orderNote(historyOf(inputs)));
  const byText = new Map<string, { note: Message; names: string[] }>();
  for (const { name, notes } of samples) {
    for (const note of notes) {
      if (!byText.get(textOf(note))?.names.push(name)) byText.set(textOf(note), { note, names: [name] });
    }
  }
  const remarks = [...byText.values()].map(({ note, names }) =>
    names.length === samples.length || textOf(note) === onOrder ? note : phrase`${listed(names, MOST_NAMED)}: ${note}`,
  );
  if (remarks.length <= MOST_REMARKS) return remarks;
  return [
    ...remarks.slice(0, MOST_REMARKS),
    phrase`PORT.COVARIANCE with ${typed("output", "summary")} has more on the history.`,
  ];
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
function marketIndexNote({ inputs, securities }: Model): Message[] {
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

export function historyNotes(model: Model, samples?: readonly SampleUsed[]): Message[] {
  if (!hasHistory(model.inputs)) return [];
  if (!samples) {
    const uses = phrase`${typed("covariance", "history")}, or ${option("max_cvar")}`;
    return [phrase`${option("history")} is not used. It counts only beside an option such as ${uses}.`];
  }
  const remarks = remarksOn(model, samples);
  const dates = remarks.length > 0 ? sharedDatesNote(model, samples) : [];
  return [...marketIndexNote(model), ...pairingNote(model), ...periodsNote(model), ...dates, ...remarks];
}
