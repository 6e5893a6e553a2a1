import { distance } from "fastest-levenshtein";
import { phrase } from "../../model/message";
import { COUNT, SHARE } from "../../model/parameter";
import type { Group } from "../../model/problem";
import { cellText, labelKey } from "../cells/cell";
import { listed, mentionOf } from "../cells/fault";
import { type Input, widthOf } from "../cells/grid";
import { isSingle, parseNumber, readNumber } from "../cells/values";
import { checkLimitCount, readLimitRows } from "./limitRows";
import { readLabels } from "./perSecurity";
import type { Securities } from "./securities";

type Members = Pick<Group, "label" | "column"> & { readonly members: number[] };

/** Each way of grouping, such as by sector and by country, as a line of its own. */
export function groupings(input: Input, { across, length }: Securities): Input[] {
  const { grid, origin } = input;
  const width = widthOf(grid);
  if (grid.length <= 1 || width <= 1) return [input];
  const lines = across ? grid : Array.from({ length: width }, (_, column) => grid.map((cells) => cells[column]));
  const header = Number(lines[0].length === length + 1);
  return lines.map((line, k) => {
    const cells = line.slice(header);
    const [row, column] = across ? [k, header] : [header, k];
    return {
      ...input,
      grid: across ? [cells] : cells.map((cell) => [cell]),
      origin: { row: row + (origin?.row ?? 0), column: column + (origin?.column ?? 0) },
    };
  });
}

function groupsIn(labels: readonly string[], column: number): Members[] {
  const groups = new Map<string, Members>();
  labels.forEach((label, i) => {
    const key = labelKey(label);
    if (key && !groups.get(key)?.members.push(i)) groups.set(key, { label, column, members: [i] });
  });
  return [...groups.values()];
}

/** The groups that `limits` names or, if it is one number, every group with that cap. Its values are shares or counts. */
export function readGroups(groups: Input, limits: Input, securities: Securities, areCounts = false): Group[] {
  const [range, noCap] = areCounts ? [COUNT, '"any"'] : [SHARE, "100%"];
  const all = groupings(groups, securities).flatMap((line, column) => groupsIn(readLabels(line, securities), column));
  if (isSingle(limits)) {
    checkLimitCount(groups, all.length, securities);
    const most = readNumber(limits, range);
    return all.map((group) => ({ ...group, least: 0, most }));
  }
  const byLabel = new Map<string, Members[]>();
  for (const group of all) byLabel.set(labelKey(group.label), [...(byLabel.get(labelKey(group.label)) ?? []), group]);
  // Caps are often kept for more groups than one list has, and a note tells of those. A floor or a slip is refused.
  const rows = new Map(limits.grid.map((cells) => [labelKey(cellText(cells[0])), cells]));
  const unlimited = [...byLabel.keys()].filter((key) => !rows.has(key));
  const isSpare = (label: string) => {
    const key = labelKey(label);
    const hasFloor = widthOf(limits.grid) > 2 && (parseNumber(rows.get(key)?.[1]) ?? 0) > 0;
    const isSlip = unlimited.some((other) => distance(key, other) <= key.length / 4 || other.startsWith(key));
    return unlimited.length < byLabel.size && !hasFloor && !isSlip;
  };
  const find = (label: string) => {
    const [group, other] = byLabel.get(labelKey(label)) ?? [];
    if (other) return { problem: phrase`two columns of ${mentionOf(groups)} have that label; rename it in one` };
    if (group) return group;
    if (isSpare(label)) return { label, column: 0, members: [] };
    const known = listed(all.map((each) => each.label)) || "no labels";
    return { problem: phrase`no security is in that group; ${mentionOf(groups)} has ${known}` };
  };
  const isKnown = (label: string) => byLabel.has(labelKey(label));
  return readLimitRows<Members>(limits, { noun: "group", range, noCap, isKnown, find }, securities).map(
    ({ label, subject, least, most }) => ({ ...subject, label, least: Math.max(0, least), most }),
  );
}
