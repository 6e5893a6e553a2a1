// Chooses among the blocks of a workbook: which lists the securities, and which others have more to say of them.
import { namesAMarketIndex, namesARate } from "../headers/historyFields";
import { mentionsTotal } from "../headers/rowLabels";
import { groupedBy } from "../ranges/contents";
import { shareListed } from "../tables/byName";
import type { Block } from "./blocks";
import { type NamedHistory, namedHistory } from "./oneHistory";

/** Blocks that a solve can start from. */
export interface Start {
  /** Absent where the securities are those of the history. */
  readonly table?: Block;
  /** One history of these securities, or several that together make one, or none. */
  readonly histories: readonly NamedHistory[];
  readonly names: readonly string[];
  /** By option: the block that gives what the table lacks. */
  readonly joins: ReadonlyMap<string, Block>;
}

/** A list that has fewer of the securities is about others. Holdings and targets may leave most of them out. */
const MOSTLY = 0.5;
const MAY_BE_PARTIAL = ["held", "held_shares", "weights"];

/** Each is compared with every block, and nobody chooses among more. */
const MOST_STARTS = 30;

const listsPrices = ({ kind }: Block) => kind === "positions" || kind === "securities" || kind === "projects";

function joinsFor(names: readonly string[], table: Block | undefined, blocks: readonly Block[]): Map<string, Block> {
  const joins = new Map<string, { block: Block; share: number }>();
  for (const block of blocks.filter(({ kind }) => kind === "list" || kind === "caps" || kind === "covariance")) {
    const covered = block.kind === "caps" ? 1 : shareListed(names, block.names);
    // Beside holdings that say nothing of what to seek, a plain "Weight" elsewhere is a target.
    const isTarget = block.mayGiveWeights && table?.kind === "positions" && !table.mayGiveWeights;
    for (const name of [...block.gives, ...(isTarget ? ["weights"] : [])].filter(
      (each) => !table?.gives.includes(each),
    )) {
      const share = MAY_BE_PARTIAL.includes(name) ? Math.max(covered, shareListed(block.names, names)) : covered;
      if (share > (joins.get(name)?.share ?? MOSTLY)) joins.set(name, { block, share });
    }
  }
  return new Map([...joins].map(([name, { block }]) => [name, block]));
}

const namesOf = (histories: readonly NamedHistory[]) =>
  groupedBy(
    histories.flatMap(({ names }) => names),
    (name) => name,
  ).map(([name]) => name);

/** A dashboard charts the portfolio against an index, which leaves nothing to choose from. */
const isOffered = (name: string) => !mentionsTotal(name) && !namesAMarketIndex(name) && !namesARate(name);

const countOffered = (histories: readonly NamedHistory[]) => namesOf(histories).filter(isOffered).length;

/**
 * The histories, best first: prices before returns, and a choice of securities before none. Those of one security each
 * and of one frequency make one history, and with `areOne` all do.
 */
export function historiesAmong(blocks: readonly Block[], areOne = false): NamedHistory[][] {
  const byHeader = blocks.filter(({ history }) => history).map((block) => namedHistory(block));
  // A header that several downloads share, such as "Value", names none of them.
  const shared = new Set(
    groupedBy(byHeader, ({ names }) => names.join())
      .filter(({ length }) => length > 1)
      .flat(),
  );
  const all = byHeader.map((own) => (shared.has(own) ? namedHistory(own.block, false) : own));
  const sets = groupedBy(all, ({ block: { history }, names }, i) => {
    const [name, other] = names;
    const standsAlone = !other && (namesARate(name) || (!areOne && !isOffered(name)));
    if (standsAlone || (other && !areOne)) return String(i);
    return `${history?.type} ${areOne || history?.frequency}`;
  });
  const meritOf = (set: NamedHistory[]) =>
    2 * Number(set[0].block.history?.type === "prices") + Number(countOffered(set) > 1);
  return sets.sort((first, second) => meritOf(second) - meritOf(first));
}

const saysWhatToSeek = ({ table, joins }: Start) =>
  table?.kind === "projects" ||
  ["future_prices", "weights"].some((name) => table?.gives.includes(name) || joins.has(name));

export interface Wish {
  /** Whether the goal needs a history, so that a table which has none is of no use. */
  readonly needsHistory?: boolean;
  /** Whether all the histories are parts of one, as files that were given together are. */
  readonly historiesAreOne?: boolean;
}

/**
 * What can be solved, best first. A table that says what to seek goes before a history, and a history before a table
 * that only shows some of its prices, as a dashboard does. Among equals, the first in the workbook wins.
 */
export function startsAmong(blocks: readonly Block[], { needsHistory, historiesAreOne }: Wish = {}): Start[] {
  const sets = historiesAmong(blocks, historiesAreOne).slice(0, MOST_STARTS);
  const fromTables = blocks
    .filter(listsPrices)
    .slice(0, MOST_STARTS)
    .map((table): Start => {
      const { names } = table;
      const shares = sets.map((set) => shareListed(names, namesOf(set)));
      const best = shares.reduce((most, share) => Math.max(most, share), 0);
      return {
        table,
        names,
        histories: best > MOSTLY ? sets[shares.indexOf(best)] : [],
        joins: joinsFor(names, table, blocks),
      };
    });
  const fromHistories = sets.map((histories): Start => {
    const names = namesOf(histories);
    return { names, histories, joins: joinsFor(names, undefined, blocks) };
  });
  const meritOf = (start: Start) => {
    const { table, histories, names } = start;
    if (!table) return 2;
    if (needsHistory && histories.length === 0) return 0;
    if (saysWhatToSeek(start)) return 4;
    const addsToHistory = table.gives.length > 0 || names.length >= countOffered(histories);
    return (needsHistory ? addsToHistory : table.mayGiveWeights) ? 3 : 1;
  };
  return [...fromTables, ...fromHistories].sort((first, second) => meritOf(second) - meritOf(first));
}
