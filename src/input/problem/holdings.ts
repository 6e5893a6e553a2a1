import { option, phrase } from "../../model/message";
import { decimalDifference, withOddLots } from "../../model/money";
import type { Lots, Problem } from "../../model/problem";
import type { CallInputs } from "../call/inputs";
import { fault, rounded } from "../cells/fault";
import { readPerSecurity } from "../ranges/perSecurity";
import { type Securities, securityFault } from "../ranges/securities";

/** Past this a count of lots is no longer exact. */
export const MOST_LOTS = 1e15;
/** A count that a formula computed may miss by a last digit. */
const RESIDUE = 1e-9;
const AMOUNT = { least: 0, most: MOST_LOTS, needsPrice: true };

export type Holdings = Pick<Problem, "held" | "oddLots">;

export function splitIntoLots(amounts: Float64Array, perLot: (security: number) => number): Holdings {
  const held = amounts.map((amount, i) => amount && Math.floor(amount / perLot(i) + RESIDUE));
  const oddLots = amounts.map((amount, i) => {
    const fraction = amount && decimalDifference(amount, held[i] * perLot(i)) / perLot(i);
    return fraction > RESIDUE ? fraction : 0;
  });
  return oddLots.some(Boolean) ? { held, oddLots } : { held };
}

/** What is held now, given in lots or in shares, as whole lots and the rest. */
export function readHoldings(inputs: CallInputs, securities: Securities, volumes: Float64Array): Holdings {
  const [lots, shares] = [inputs.get("held"), inputs.get("held_shares")];
  if (lots && shares) throw fault(shares, phrase`${option("held")} already says what is held; keep one of the two.`);
  if (shares) return splitIntoLots(readPerSecurity(shares, securities, AMOUNT), (i) => volumes[i]);
  return lots ? splitIntoLots(readPerSecurity(lots, securities, AMOUNT), () => 1) : {};
}

/** The argument `lots`, which counts the odd lots as results do, as whole lots. A lone 0 is no whole lot of any. */
export function readGivenLots(inputs: CallInputs, securities: Securities, { oddLots }: Holdings): Lots {
  const input = inputs.need("lots");
  const given = readPerSecurity(input, securities, { ...AMOUNT, whole: !oddLots });
  if (input.grid.flat().length === 1 && !given.some(Boolean)) return given;
  return given.map((count, i) => {
    const odd = oddLots?.[i] ?? 0;
    const whole = Math.max(0, Math.round(count - odd));
    if (Math.abs(count - odd - whole) <= 1e-6) return whole;
    const problem = `found ${count}, but trades are whole lots, so it cannot be reached from what is held. The nearest is ${rounded(whole + odd, 12)}.`;
    throw securityFault(input, securities, i, problem);
  });
}

export function readLotBounds(
  inputs: CallInputs,
  securities: Securities,
  holdings: Holdings,
): Pick<Problem, "minLots" | "maxLots"> {
  const floors = inputs.get("min_lots");
  const minLots = floors
    ? readPerSecurity(floors, securities, { ...AMOUNT, whole: true })
    : new Float64Array(securities.count);
  const caps = inputs.get("max_lots");
  const leastPossible = withOddLots(holdings, minLots);
  if (!caps) {
    // A cap that nobody asked for must not force a sale or contradict a floor.
    const usual = inputs.defaultOf("max_lots") === "any" ? Infinity : 1;
    const now = holdings.held && withOddLots(holdings, holdings.held);
    const maxLots = leastPossible.map((least, i) => (securities.used[i] ? Math.max(usual, least, now?.[i] ?? 0) : 0));
    return { minLots, maxLots };
  }
  const maxLots = readPerSecurity(caps, securities, { least: 0, whole: true, any: true });
  const crossed = leastPossible.findIndex((least, i) => least > maxLots[i]);
  if (crossed < 0) return { minLots, maxLots };
  if (floors && minLots[crossed] > maxLots[crossed]) {
    const problem = phrase`${minLots[crossed]} is above ${option("max_lots")}, which is ${maxLots[crossed]}; lower one or raise the other.`;
    throw securityFault(floors, securities, crossed, problem);
  }
  const least = rounded(leastPossible[crossed], 12);
  const problem = `found ${maxLots[crossed]}, but the odd lot that is held cannot be sold, so the least is ${least} lots. Raise the cap.`;
  throw securityFault(caps, securities, crossed, problem);
}
