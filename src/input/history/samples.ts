// The account of the dates that an estimate rests on.
import { effectiveCount } from "../../estimate/moments";
import { isLeap, type Sample, type Series, spanOf } from "../../estimate/returns";
import { type Message, phrase, typed } from "../../model/message";
import type { SampleUsed } from "../../results/estimates";
import { counted } from "../cells/fault";
import type { History } from "./history";
import { countOf, type Selection } from "./selection";

export interface WeightedSample extends Sample {
  /** Absent where all returns count alike. */
  readonly weights?: Float64Array;
}

/** Below this many returns, a note says that an estimate rests on little. */
const FEW_RETURNS = 20;

/** It is about the whole history, and only the first security carries it. */
export function orderNote({ columns: [{ rows }] }: History): Message {
  return rows[0] > rows[rows.length - 1]
    ? "No dates: the first row is taken as the newest."
    : phrase`No dates: the last row is taken as the newest. If the first is, add ${typed("order", "newest first")}.`;
}

/** A price that halves or doubles in one step is more often a split or a slip than a return. */
function leapNote({ type, labelAt }: History, prices: Series): string {
  const date = type === "prices" ? prices.findIndex((price, t) => isLeap(prices[t - 1], price)) : -1;
  return date < 0
    ? ""
    : `The price goes from ${prices[date - 1]} to ${prices[date]} at ${labelAt(date)}: check for a split.`;
}

/** The dates behind each security's estimate. */
export function samplesUsed(
  { history, securities, names, notes: general }: Selection,
  sampleAt: (k: number) => WeightedSample,
  remarkAt: (k: number) => Message = () => "",
): SampleUsed[] {
  const { labelAt, type, dates } = history;
  const [Values, value] = type === "prices" ? ["Prices", "price"] : ["Returns", "return"];
  return securities.map(({ index, series }, k) => {
    const { from, to, count, skipped, bridged, weights } = sampleAt(k);
    const { first, last } = spanOf(series);
    const gaps = last - first + 1 - countOf(series);
    const notes = [
      ...general,
      first > 0 && `${Values} start at ${labelAt(first)}.`,
      last < series.length - 1 && `${Values} end at ${labelAt(last)}.`,
      gaps > 0 && `${counted(gaps, value)} missing${bridged ? ", taken as unchanged" : ""}.`,
      skipped > 0 && `${counted(skipped, "return")} left out at gaps.`,
      count < FEW_RETURNS && "Little history.",
      leapNote(history, series),
      k === 0 && !dates && type === "prices" && orderNote(history),
      remarkAt(k),
    ].filter((note): note is Message => Boolean(note));
    return {
      name: names[index],
      from: labelAt(from),
      to: labelAt(to),
      returns: count,
      unlisted: series.length - (last - first + 1),
      ...(weights && { worth: effectiveCount(count, weights) }),
      notes,
    };
  });
}
