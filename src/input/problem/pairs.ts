// Reads a column in which each item names other items, as `requires` and `excludes` do.
import type { Pair } from "../../model/problem";
import { nearMatches } from "../call/hints";
import { labelKey, saysNoData, shorten } from "../cells/cell";
import { listed } from "../cells/fault";
import type { Input } from "../cells/grid";
import { readLabels } from "../ranges/perSecurity";
import { type Securities, securityFault } from "../ranges/securities";

const SEPARATOR = /[,;\n]/;

const partsOf = (text: string) =>
  text
    .split(SEPARATOR)
    .map((part) => part.trim())
    .filter(Boolean);

const keyOf = (parts: readonly string[]) => labelKey(parts.join(","));

/** The rows by their names. A name may itself hold a comma, so it is kept as its parts. */
class Directory {
  readonly rows = new Map<string, number[]>();
  mostParts = 1;

  constructor(private readonly securities: Securities) {
    securities.names.forEach((name, i) => {
      const parts = partsOf(name);
      const key = keyOf(parts);
      this.mostParts = Math.max(this.mostParts, parts.length);
      if (securities.used[i] && !this.rows.get(key)?.push(i)) this.rows.set(key, [i]);
    });
  }

  /** Why a name stands for no row, and what may have been meant. */
  whyUnknown(name: string): string {
    const { names, named, used } = this.securities;
    if (!named) return "the items have no names. Give the option names, or write their numbers, counted from 1.";
    if (names.some((own) => labelKey(own) === labelKey(name))) return "that row has no price, so it is left out.";
    const known = names.filter((_, i) => used[i]);
    const [near] = nearMatches(labelKey(name), known.map(labelKey));
    const meant = known.find((own) => labelKey(own) === near);
    return `no item has that name. ${meant ? `Did you mean "${shorten(meant)}"?` : `The names are ${listed(known)}.`}`;
  }
}

/** An item that names itself is passed over, so that one list of alternatives can stand beside each of them. */
export function readPairs(input: Input, securities: Securities): Pair[] {
  const directory = new Directory(securities);
  const pairs: Pair[] = [];
  readLabels(input, securities).forEach((text, item) => {
    const parts = partsOf(text);
    const first = pairs.length;
    for (let from = 0, to; from < parts.length; from = to) {
      to = Math.min(parts.length, from + directory.mostParts);
      while (to > from + 1 && !directory.rows.has(keyOf(parts.slice(from, to)))) to--;
      const [other, twin] = directory.rows.get(keyOf(parts.slice(from, to))) ?? [];
      if (other === undefined && (saysNoData(text) || /^(none|no)$/i.test(text))) return;
      if (other === undefined || twin !== undefined) {
        const why = twin ? "more than one row has that name; rename one." : directory.whyUnknown(parts[from]);
        throw securityFault(
          input,
          securities,
          item,
          `found "${shorten(parts.slice(from, to).join(", "))}", but ${why}`,
        );
      }
      if (other !== item && !pairs.slice(first).some((pair) => pair.other === other)) pairs.push({ item, other });
    }
  });
  return pairs;
}
