// How far forecasts can be off, in percent and in money. Every figure is rounded so that it promises no more than is proven.
import { roundOutward } from "../../model/decimals";
import type { ProvenSpan } from "../../results/analysis";
import type { RangesResult, StabilityResult, Standard } from "../../results/whatIf";
import { exactPercent, finePercent, money } from "../format";
import { listed, type NamedSecurity } from "../securities";

export const roomText = (move: number) => finePercent(roundOutward(Number(Math.abs(move).toPrecision(12)), 2, "down"));

/** What holds within a range, to follow "these lots". */
export function promiseText({ goal, tolerance, slack }: Standard): string {
  if (tolerance === 0) return "stay the best";
  const best = goal === "sharpe" ? "what the best Sharpe ratio would earn at their risk" : "the best profit";
  return `stay within ${money(slack)} (${exactPercent(tolerance)} of your capital) of ${best}`;
}

/** For a range of equal percentages. */
export function roomInWords(result: StabilityResult): string {
  const { from, to, undecided } = result.range;
  const side = (end: number, word: string) => {
    if (end === 0) return [];
    if (end <= -1 || end === Infinity) return `any amount ${word}`;
    return end > 1 ? `even 100% ${word}` : `up to ${roomText(end)} ${word}`;
  };
  const moves = [side(from, "lower"), side(to, "higher")].flat().join(" or ");
  const promise = promiseText(result);
  const open = undecided ? " The true range may be wider." : "";
  if (!moves)
    return undecided ? "No room for error is proven yet." : `These lots ${promise} only at exactly your forecasts.`;
  return `These lots ${promise} if all future prices turn out ${moves} than forecast.${open}`;
}

export interface ForecastRoom extends NamedSecurity {
  readonly forecast: number;
  readonly range: ProvenSpan;
  /** As shares of the forecast; infinite where there is no limit. */
  readonly fall: number;
  readonly rise: number;
  /** The lesser of the two. */
  readonly room: number;
  /** Whether the search ended before that end was settled, so that there may be more room. */
  readonly isUndecided: boolean;
}

/** Settled ranges first, and the tightest of them first. */
export function forecastRooms({ securities, ranges, futurePrices }: RangesResult): ForecastRoom[] {
  const rooms = listed(securities).map((security) => {
    const [range, forecast] = [ranges[security.index], futurePrices[security.index]];
    // A price cannot fall below 0, so an end down there is no limit either.
    const fall = range.from > 0 ? 1 - range.from / forecast : Infinity;
    const rise = forecast > 0 ? range.to / forecast - 1 : Infinity;
    const isUndecided = range.undecided?.[fall <= rise ? "from" : "to"] !== undefined;
    return { ...security, forecast, range, fall, rise, room: Math.min(fall, rise), isUndecided };
  });
  const finite = ({ room }: ForecastRoom) => Math.min(room, Number.MAX_VALUE);
  return rooms.sort((a, b) => Number(a.isUndecided) - Number(b.isUndecided) || finite(a) - finite(b));
}

export const hasKnownLimit = ({ room, isUndecided }: ForecastRoom) => room < Infinity && !isUndecided;

/** An undecided range may yet prove to be the tightest. */
export const amongSettled = (rooms: readonly ForecastRoom[]): string =>
  rooms.some(({ isUndecided }) => isUndecided) ? " of those settled so far" : "";

export const tightSide = ({ room, fall }: ForecastRoom) => `${roomText(room)} ${room === fall ? "lower" : "higher"}`;
