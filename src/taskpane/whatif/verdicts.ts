// Whether each security is always, sometimes or never among the best lots between low and high prices.
import { SLIGHT_WEIGHT } from "../../results/analysis";
import type { VerdictsResult } from "../../results/whatIf";
import { listed } from "../securities";

type Counts = VerdictsResult["verdicts"][number];

const VERDICTS = ["Always held", "Depends on prices", "Never over 1% of capital", "Never held", "Undecided"] as const;
type Verdict = (typeof VERDICTS)[number];

/** A verdict needs less than exact counts: a security is always held once its fewest lots are known to be above 0. */
function verdictOn({ fewest, most }: Counts, lotWeight: number): Verdict {
  if (fewest.least > 0) return "Always held";
  if (most.most === 0) return "Never held";
  // Whether a few single shares might mop up the last cash is hard to prove, and not worth knowing.
  if (most.least < most.most && most.most * lotWeight <= SLIGHT_WEIGHT) return "Never over 1% of capital";
  return fewest.most === 0 && most.least > 0 ? "Depends on prices" : "Undecided";
}

/** Every security's name, under its verdict. */
export function namesByVerdict({ securities, verdicts, lotWeights }: VerdictsResult): Record<Verdict, string[]> {
  const groups = Object.fromEntries(VERDICTS.map((verdict) => [verdict, [] as string[]]));
  for (const { index, name } of listed(securities)) groups[verdictOn(verdicts[index], lotWeights[index])].push(name);
  return groups as Record<Verdict, string[]>;
}
