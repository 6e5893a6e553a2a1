// From the arguments of PORT.REBALANCE to a checked problem. The steps: the table's columns, its rows, the targets and
// the accounts, each position's figures, and its tax lots.
import { tidy } from "../../model/decimals";
import { type Message, option, phrase } from "../../model/message";
import { sumOf } from "../../model/money";
import type { TableReading } from "../../results/inputs";
import type { AccountRead, PositionRead } from "../../results/rebalance";
import type { CallInputs } from "../call/inputs";
import { cellText, describeCell, errorCode, labelKey } from "../cells/cell";
import { fault, listed } from "../cells/fault";
import { groupedBy } from "../ranges/contents";
import { type AccountTerms, readAccounts, statusNote } from "./accounts";
import { columnsRead, type PositionsTable, readColumns } from "./columns";
import { type Position, PositionReader, sharesOf } from "./positions";
import { checkedProblem, type HouseholdProblem, type TradedPosition } from "./problem";
import { type Holding, sortRows } from "./rows";
import { classHeader, isColumn, labelsOf, readTargets, suggestion, type Target, type Targets } from "./targets";
import { readTaxLots, readTaxRules, type TaxRules } from "./taxLots";

export interface Household extends TableReading {
  readonly inputs: CallInputs;
  /** Its allocation has no covariance yet. */
  readonly problem: HouseholdProblem;
  /** One for each of the problem's positions. */
  readonly traded: readonly TradedPosition[];
  /** The names of all targets with a weight, in their order, whether or not they cover anything. */
  readonly targetNames: readonly string[];
  readonly rules: TaxRules;
  readonly accounts: readonly AccountRead[];
  readonly positions: readonly PositionRead[];
  readonly notes: readonly Message[];
}

function readKept(inputs: CallInputs, table: PositionsTable, holdings: readonly Holding[], targets: Targets) {
  const input = inputs.get("keep");
  const labels = new Map(holdings.map((holding) => [holding, labelsOf(table, holding)]));
  const known = [...[...labels.values()].flat(), ...targets.list.map(({ name }) => name)];
  const keys = new Set(known.map(labelKey));
  const names = new Set<string>();
  input?.grid.forEach((cells, row) =>
    cells.forEach((cell, column) => {
      const text = cellText(cell);
      const isHeading = row === 0 && input.grid.length > 1 && /^(keep|kept|symbols?|tickers?|names?)$/i.test(text);
      const parts = keys.has(labelKey(text)) ? [text] : isHeading ? [] : text.split(/\s*[,;]\s*/).filter(Boolean);
      for (const part of parts) {
        const problem = `found ${describeCell(errorCode(cell) ? cell : part)}, but no position has that symbol.`;
        if (!keys.has(labelKey(part))) throw fault(input, `${problem}${suggestion(part, known)}`, { row, column });
        names.add(labelKey(part));
      }
    }),
  );
  return (name: string, holding?: Holding) =>
    ((holding && labels.get(holding)) ?? [name]).some((label) => names.has(labelKey(label)));
}

type Covered = Omit<TradedPosition, "taxLots">;

function described(position: Covered): PositionRead {
  const { account, name, isBalance, price, fxRate, target, isKept, lots } = position;
  const shares = sharesOf(position);
  const value = tidy(shares * price * fxRate);
  return {
    account: account.name,
    name,
    ...(!isBalance && { shares, price }),
    value,
    target: target.name,
    isKept,
    taxLots: lots.length,
  };
}

/** By account: the positions that may be traded, and all positions as the user is shown them. */
function positionsIn(
  accounts: readonly AccountTerms[],
  holdings: readonly Holding[],
  reader: PositionReader,
  { list, covering }: Targets,
  isKept: ReturnType<typeof readKept>,
) {
  const used = new Set(covering.values());
  const unheld = list.filter((target) => target.weight && !used.has(target));
  const [covered, positions]: [Covered[], PositionRead[]] = [[], []];
  for (const account of accounts) {
    const add = (position: Position, target: Target, holding?: Holding) => {
      const own = {
        ...position,
        account,
        target,
        isTaxable: account.isTaxable,
        isKept: isKept(position.name, holding),
      };
      covered.push(own);
      positions.push(described(own));
    };
    for (const holding of holdings.filter((each) => each.account === account.label)) {
      const [{ name, rows }, target] = [holding, covering.get(holding)];
      if (target?.weight !== undefined) {
        add(reader.read(holding, labelKey(target.name) === labelKey(name) ? target.price : undefined), target, holding);
      } else
        positions.push({ account: account.name, name, ...reader.roughly(holding), isKept: true, taxLots: rows.length });
    }
    for (const target of unheld) add(reader.unheld(target.name, target.price ?? 0), target);
  }
  return { covered, positions };
}

function targetNotes(positions: readonly PositionRead[], traded: readonly TradedPosition[]): Message[] {
  const about = (found: readonly { name: string }[], words: (names: string, isOne: boolean) => Message) => {
    const names = groupedBy(found, ({ name }) => name).map(([{ name }]) => name);
    return names.length > 0 ? [words(listed(names), names.length === 1)] : [];
  };
  const outside = positions.filter(({ target, value, shares }) => !target && (value !== 0 || shares));
  // Excel may pass a blank as 0, so this is worth saying.
  const unwanted = traded.filter(({ target, lots, isKept }) => target.weight === 0 && lots.length > 0 && !isKept);
  return [
    ...about(
      outside,
      (names, isOne) =>
        `${names} ${isOne ? "has no target, so it is" : "have no target, so they are"} kept, outside the weights.`,
    ),
    ...about(
      unwanted,
      (names, isOne) =>
        phrase`The target for ${names} is 0, which sells ${isOne ? "it" : "them"}. To hold on, use ${option("keep")}.`,
    ),
  ];
}

export function readHousehold(inputs: CallInputs): Household {
  const targetsInput = inputs.need("targets");
  const table = readColumns(inputs, isColumn(targetsInput) ? targetsInput : undefined, classHeader(targetsInput));
  const rows = sortRows(table, targetsInput.grid);
  if (rows.accounts.length === 0)
    throw fault(table.input, "found no positions below the header; at least one is needed.");
  const reader = new PositionReader(table, rows.holdings);
  const targets = readTargets(targetsInput, table, rows, (holding) => {
    const { shares = 0, value } = reader.roughly(holding);
    return value > 0 || (shares === 0 && value === 0);
  });
  const terms = readAccounts(inputs, rows.accounts);
  const isKept = readKept(inputs, table, rows.holdings, targets);
  const rules = readTaxRules(inputs);
  const { covered, positions } = positionsIn(terms, rows.holdings, reader, targets, isKept);
  reader.checkOneCurrency([
    ...rows.holdings
      .filter((holding) => targets.covering.get(holding)?.weight !== undefined)
      .flatMap(({ stated }) => stated),
    ...rows.cash.filter((row) => reader.cash(row) !== 0).map(({ row }) => row),
  ]);
  const cashOf = ({ label }: AccountTerms) =>
    tidy(sumOf(rows.cash.filter(({ account }) => account === label).map((row) => reader.cash(row))));
  const cash = new Map(terms.map((account) => [account, cashOf(account)]));
  const { lots, washSales, notes: onLots } = readTaxLots(table, reader, covered, rules);
  const traded = covered.map((position, i) => ({ ...position, taxLots: lots[i] }));
  return {
    inputs,
    problem: checkedProblem(inputs, { traded, targets: targets.list, cash, washSales, harvest: rules.harvest }),
    traded,
    targetNames: targets.list.filter(({ weight }) => weight !== undefined).map(({ name }) => name),
    rules,
    accounts: [...cash].map(([{ name, isTaxable, added }, amount]) => {
      const value = amount + sumOf(positions.filter(({ account }) => account === name).map((each) => each.value));
      return { name, isTaxable, value: Number(value.toFixed(6)), cash: amount, added };
    }),
    positions,
    columns: columnsRead(table),
    skippedRows: rows.skippedRows,
    notes: [
      statusNote(terms, rules.isAsked) ?? [],
      ...targetNotes(positions, traded),
      ...targets.notes,
      ...onLots,
      ...rows.notes,
      ...table.notes,
    ].filter((note) => note.length > 0),
  };
}
