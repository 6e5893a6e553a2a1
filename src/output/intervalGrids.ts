import type { ResultGrid } from "../input/cells/grid";
import type { Bracket, CandidatesResult, RegionResult, VerdictsResult } from "../results/whatIf";
import { besidePrices, rectangular, securityHeaders, undecidedCell } from "./layout";

/** A count that effort did not settle is text, so that it cannot pass for a proven number. */
const countCell = ({ least, most }: Bracket) =>
  least === most ? least : `Undecided: ${least} to ${most}; raise effort`;

function verdictsGrid({ securities, verdicts }: VerdictsResult): ResultGrid {
  const rows = verdicts.map(({ fewest, most }) => [countCell(fewest), countCell(most)]);
  return besidePrices(securities, rows, [0, 0]);
}

function cutRows({ candidates, cut }: CandidatesResult): ResultGrid {
  if (!cut) return [];
  const reason = cut === "limit" ? "there are more candidates" : "effort ran out, so there may be more candidates";
  return [[`Cut at ${candidates.length} rows: ${reason}, and they may have less regret. Raise ${cut} to list them.`]];
}

function candidatesGrid(result: CandidatesResult): ResultGrid {
  const header = ["Worst profit", "Best profit", "Max regret", "Cost", ...securityHeaders(result.securities)];
  const rows = result.candidates.map((each) => [
    each.worstProfit,
    each.bestProfit,
    each.isRegretOpen ? undecidedCell(each.maxRegret, Infinity) : each.maxRegret,
    each.cost,
    ...each.lots,
  ]);
  return rectangular([header, ...rows, ...cutRows(result)]);
}

export function intervalGrid(result: CandidatesResult | VerdictsResult): ResultGrid {
  return result.kind === "securities" ? verdictsGrid(result) : candidatesGrid(result);
}

export function regionGrid({ securities, rows }: RegionResult): ResultGrid {
  const header = [...securityHeaders(securities), "At least"];
  return [header, ...rows.map(({ coefficients, atLeast }) => [...coefficients, atLeast])];
}
