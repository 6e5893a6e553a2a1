// A first look at a table of positions, before there are any targets: its accounts, and what they hold.
import { PortError } from "../../model/errors";
import { sumOf } from "../../model/money";
import { CallInputs } from "../call/inputs";
import { declarationOf } from "../call/readCall";
import type { Grid } from "../cells/grid";
import { groupedBy } from "../ranges/contents";
import { type AccountTerms, readAccounts } from "./accounts";
import { type PositionsTable, readColumns } from "./columns";
import { PositionReader } from "./positions";
import { type Holding, type SortedRows, sortRows, textIn } from "./rows";

export interface Part {
  readonly name: string;
  readonly value: number;
}

export interface Survey {
  readonly table: PositionsTable;
  readonly rows: SortedRows;
  readonly accounts: readonly (Part & Pick<AccountTerms, "isTaxable" | "added">)[];
  /** Over all accounts, without cash. */
  readonly symbols: readonly Part[];
  readonly classes: readonly Part[];
}

/** Undefined where the cells are at fault, which the call itself will say. */
function unlessFaulty<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof PortError) return undefined;
    throw error;
  }
}

/** `given` has the cells of `positions` and of any options, by name. */
export function surveyPositions(given: Readonly<Record<string, Grid>>): Survey | undefined {
  const typed = new Map(Object.entries(given).map(([name, grid]) => [name, { name, argument: 0, grid }]));
  const inputs = new CallInputs(declarationOf("REBALANCE"), typed);
  return unlessFaulty(() => {
    const table = readColumns(inputs);
    const rows = sortRows(table);
    const reader = new PositionReader(table, rows.holdings);
    const valueOf = (holdings: readonly Holding[]) => sumOf(holdings.map((holding) => reader.roughly(holding).value));
    const terms =
      unlessFaulty(() => readAccounts(inputs, rows.accounts)) ??
      readAccounts(new CallInputs(inputs.declaration, new Map()), rows.accounts);
    const bySymbol = groupedBy(rows.holdings, ({ name }) => name);
    const classOf = (own: readonly Holding[]) =>
      own
        .flatMap(({ allRows }) => allRows.map((row) => table.classes[0] && textIn(table.classes[0], row)))
        .find(Boolean) ?? "";
    return {
      table,
      rows,
      accounts: terms.map(({ label, name, isTaxable, added }) => {
        const cash = rows.cash.filter(({ account }) => account === label).map((row) => reader.cash(row));
        const value = sumOf(cash) + valueOf(rows.holdings.filter(({ account }) => account === label));
        return { name, isTaxable, added, value };
      }),
      symbols: bySymbol.map((own) => ({ name: own[0].name, value: valueOf(own) })),
      classes: groupedBy(bySymbol.filter(classOf), classOf).map((own) => ({
        name: classOf(own[0]),
        value: valueOf(own.flat()),
      })),
    };
  });
}
