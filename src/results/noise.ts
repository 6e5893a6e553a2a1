// The room of each forecast beside its standard error, and the holdings that rest on noise.
import type { RangesResult } from "./whatIf";

export interface Noise {
  /** In the unit of the price. */
  readonly error: number;
  /** How many errors the forecast may be off against the lots: too high if the security is held, or else too low. */
  readonly room: number;
  /** Whether effort ran out, so that there may be more room. */
  readonly isUndecided: boolean;
  /** The most room that there can be. */
  readonly atMost: number;
  /** For a holding: it rests on noise if its room is under one error. */
  readonly verdict?: "Rests on noise" | "Room enough" | "Undecided";
}

/** One for each security, where the standard errors are known. */
export function noiseOf({ errors, ranges, futurePrices, lots }: RangesResult): Noise[] | undefined {
  return (
    errors &&
    ranges.map((range, i) => {
      const [error, isHeld] = [errors[i], lots[i] > 0];
      const side = isHeld ? "from" : "to";
      const inErrors = (end: number) =>
        error > 0 && Number.isFinite(end) ? Math.abs(end - futurePrices[i]) / error : Infinity;
      const [room, atMost] = [inErrors(range[side]), inErrors(range.undecided?.[side] ?? range[side])];
      const verdict = room >= 1 ? "Room enough" : atMost < 1 ? "Rests on noise" : "Undecided";
      return { error, room, atMost, isUndecided: atMost > room, verdict: isHeld ? verdict : undefined };
    })
  );
}

const MOST_NAMED = 5;

function named(names: readonly string[]): string {
  const shown =
    names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED - 1), `${names.length - MOST_NAMED + 1} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown[shown.length - 1]}` : shown[0];
}

/** Which holdings rest on noise, the least room first. Undefined while nothing is known of that. */
export function noiseInWords(result: RangesResult): string | undefined {
  const held = (noiseOf(result) ?? [])
    .map((noise, i) => ({ ...noise, name: result.securities.names[i] }))
    .filter(({ verdict }) => verdict)
    .sort((a, b) => Math.min(a.atMost, 1) - Math.min(b.atMost, 1));
  const [noisy, roomy] = ["Rests on noise", "Room enough"].map((kind) =>
    held.filter(({ verdict }) => verdict === kind),
  );
  if (noisy.length === 0) {
    const allHaveRoom = held.length > 0 && roomy.length === held.length;
    return allHaveRoom ? "No holding rests on noise: each forecast may be a standard error too high." : undefined;
  }
  const isOne = noisy.length === 1;
  const who =
    noisy.length === held.length && !isOne ? `All ${held.length} holdings` : named(noisy.map(({ name }) => name));
  const forecast = isOne ? "its forecast" : "any one of their forecasts";
  return `${who} ${isOne ? "rests" : "rest"} on noise: other lots would be better if ${forecast} were a standard error too high.`;
}
