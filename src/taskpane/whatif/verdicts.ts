// Whether each security is always, sometimes or never among the best lots between low and high prices.
import type { VerdictsResult } from "../../results/whatIf";
import { listed } from "../securities";

type Counts = VerdictsResult["verdicts"][number];

/** What the search has seen, but not proven. */
const UNPROVEN = ["Held every time so far", "Not held so far"] as const;

const VERDICTS = ["Always held", UNPROVEN[0], "Depends on prices", UNPROVEN[1], "Never held"] as const;
type Verdict = (typeof VERDICTS)[number];

/** A verdict needs less than exact counts: a security is always held once its fewest lots are known to be above 0. */
function verdictOn({ fewest, most }: Counts): Verdict {
  if (fewest.least > 0) return "Always held";
  if (most.most === 0) return "Never held";
  if (fewest.most > 0) return "Held every time so far";
  return most.least > 0 ? "Depends on prices" : "Not held so far";
}

/** Every security's name, under its verdict. */
export function namesByVerdict({ securities, verdicts }: VerdictsResult): Record<Verdict, string[]> {
  const groups = Object.fromEntries(VERDICTS.map((verdict) => [verdict, [] as string[]]));
  for (const { index, name } of listed(securities)) groups[verdictOn(verdicts[index])].push(name);
  return groups as Record<Verdict, string[]>;
}

export function hasUnproven(result: VerdictsResult): boolean {
  const groups = namesByVerdict(result);
  return UNPROVEN.some((verdict) => groups[verdict].length > 0);
}
