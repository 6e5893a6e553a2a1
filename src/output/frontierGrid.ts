import type { ResultGrid } from "../input/cells/grid";
import { percent, roundOutward } from "../model/decimals";
import type { FrontierResult } from "../results/whatIf";
import { rectangular, securityHeaders } from "./layout";

function missingRows({ missing }: FrontierResult): ResultGrid {
  if (missing.length === 0) return [];
  const levels = missing.map(({ level }) => level);
  const [lowest, highest] = [Math.min(...levels), Math.max(...levels)].map((risk) =>
    risk < Infinity ? percent(risk) : "the highest",
  );
  const which =
    missing.length === 1
      ? `the point at ${levels[0] < Infinity ? `a risk of ${lowest}` : "the highest risk"} was`
      : `${missing.length} points at risks from ${lowest} to ${highest} were`;
  const widest = Math.max(...missing.map(({ best }) => best?.gap ?? Infinity));
  const gap = widest < 1 ? `a gap such as ${percent(roundOutward(widest, 1, "up"))}` : "a wider gap";
  return [[`Incomplete: effort ran out before ${which} proven. Raise effort, or give ${gap}.`]];
}

export function frontierGrid(frontier: FrontierResult): ResultGrid {
  const header = ["Risk", "Profit", "Cost", ...securityHeaders(frontier.securities)];
  const rows = frontier.points.map(({ risk, profit, cost, lots }) => [risk, profit, cost, ...lots]);
  return rectangular([header, ...rows, ...missingRows(frontier)]);
}
