import { shorten } from "../input/cells/cell";
import { rounded } from "../input/cells/fault";
import type { ResultGrid } from "../input/cells/grid";
import type { LimitUse } from "../model/limits/check";
import { type Limit, limitRule } from "../model/limits/table";
import { tidy, tidyRatio } from "../model/decimals";
import { joined, type Mention, type Message, option, phrase, textOf } from "../model/message";
import { limitFigures } from "../results/portfolioOutline";

const MOST_NAMED = 6;

/** A limit by the name it is typed under, and whom it is for: `max_weight (SBER)`, with `value` after it if given. */
export function mentionOf({ name, side, subject }: Limit, value?: number): Mention {
  if (subject === undefined) return option(name, value);
  const sideLabel = limitRule(name).sideLabels?.[side];
  // The subject of a rule is two names, and both matter.
  const shown = limitRule(name).isYesOrNo ? subject : shorten(subject);
  return option(name, value, `${shown}${sideLabel ? `, ${sideLabel}` : ""}`);
}

/** The first few of some phrases, and how many more there are. */
export function firstFew(phrases: readonly Message[]): Message[] {
  const rest = phrases.length - MOST_NAMED;
  return rest > 1 ? [...phrases.slice(0, MOST_NAMED), `${rest} more`] : [...phrases];
}

function breach(use: LimitUse): Message {
  if (limitRule(use.name).isYesOrNo) return phrase`${mentionOf(use)} is broken`;
  const short = rounded(use.used);
  const used = short === rounded(use.value) || use.used >= 1e4 ? tidyRatio(use.used) : short;
  return phrase`${mentionOf(use)}: ${used} is ${use.side === "most" ? "above" : "below"} ${tidy(use.value)}`;
}

/** The limits that do not hold, in words; empty if all do. */
export function breaches(uses: readonly LimitUse[]): Message {
  return joined(firstFew(uses.filter(({ holds }) => !holds).map(breach)), "; ");
}

export function limitTable(uses: readonly LimitUse[]): ResultGrid {
  const rows = uses.map((use) => [textOf([mentionOf(use)]), ...limitFigures(use)]);
  return [["Limit", "Used", "Allowed", "Slack"], ...rows];
}
