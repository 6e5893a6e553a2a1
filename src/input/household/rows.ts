// Sorts the rows of a table of positions into holdings and cash, each in its account.
import type { Message } from "../../model/message";
import type { SkippedRow } from "../../results/inputs";
import { cellText, describeCell, errorCode, isBlank, isEmpty, labelKey, saysNoData } from "../cells/cell";
import { listed } from "../cells/fault";
import type { Grid } from "../cells/grid";
import { mentionsTotal, saysTotal } from "../headers/rowLabels";
import { groupedBy, isGap } from "../ranges/contents";
import { filledLength } from "../ranges/line";
import { type LeftRow, rowNotes, type SkipKind, TAKEN_FOR } from "../tables/rows";
import { RunningSums } from "../tables/totals";
import type { Column, PositionsTable } from "./columns";
import { namesAnAccount, saysOnlyCash } from "./words";

export interface AccountLabel {
  /** Blank where the table names no account. */
  readonly name: string;
  /** All that the table says of it, such as its type and number. */
  readonly labels: readonly string[];
}

export interface CashRow {
  readonly account: AccountLabel;
  readonly name: string;
  readonly row: number;
}

/** The rows of one symbol in one account. */
export interface Holding {
  readonly account: AccountLabel;
  readonly name: string;
  /** Its tax lots. */
  readonly rows: readonly number[];
  /** The same, but with a total in place of the lots that stand under it. */
  readonly stated: readonly number[];
  /** Both of those. */
  readonly allRows: readonly number[];
}

export interface SortedRows {
  readonly accounts: readonly AccountLabel[];
  readonly holdings: readonly Holding[];
  readonly cash: readonly CashRow[];
  readonly skippedRows: readonly SkippedRow[];
  readonly notes: readonly Message[];
}

export const textIn = (column: Column, row: number): string =>
  saysNoData(column.cell(row)) ? "" : cellText(column.cell(row));

const nameOf = ({ names }: PositionsTable, row: number) =>
  names.map((column) => textIn(column, row)).find(Boolean) ?? "";

const shows = (column: Column | undefined, row: number) => column !== undefined && !isGap(column.cell(row));

/** Tells totals from balances, which have no price to go by: a fund may well be called "Total Bond". */
class Balances {
  private readonly values = new RunningSums();
  private hasCash = false;

  constructor(
    private readonly table: PositionsTable,
    private readonly isKnown: (name: string) => boolean,
  ) {}

  /** A name with no figure but a 0 is a security to buy, if it has an account or is known from elsewhere. Else it is a title. */
  private addsSecurity(row: number, name: string): boolean {
    const { quantity, value, accounts } = this.table;
    const hasZero = [quantity, value].some((column) => column && !isEmpty(column.cell(row)));
    return accounts.some((column) => textIn(column, row)) || (hasZero && this.isKnown(name));
  }

  /** Undefined for a holding. `found` is what the row was taken for in a table of prices. */
  kindOf(row: number, found?: SkipKind): SkipKind | undefined {
    const { price, value, quantity, accounts, names } = this.table;
    const name = nameOf(this.table, row);
    const amount = value?.cell(row);
    const labels = [name, ...accounts.map((column) => textIn(column, row))];
    const sumsUp = this.values.summaries(amount).includes("sum");
    const isOpen = !shows(price, row) && (!found || ["total", "unpriced", "untradable", "remark"].includes(found));
    let kind: SkipKind | undefined = found === "untradable" ? undefined : found;
    if (found === "cash" && mentionsTotal(name) && this.hasCash) kind = "total";
    else if (isOpen && !name) kind = sumsUp || labels.some(mentionsTotal) ? "total" : found;
    else if (isOpen && mentionsTotal(name)) {
      const mayBeFund = !saysTotal(name) && /^total\b/i.test(name) && (shows(value, row) || shows(quantity, row));
      const repeats = this.values.summaries(amount).includes("copy");
      kind = mayBeFund && !sumsUp && !repeats && !namesAnAccount(name) ? undefined : "total";
    } else if (isOpen && (found === "unpriced" || (found === "remark" && this.addsSecurity(row, name))))
      kind = undefined;
    const isBeside = !name && !shows(quantity, row) && !shows(value, row) && !errorCode(names[0].cell(row));
    if (!kind && isBeside) kind = "remark";
    if (kind === "total") this.values.endSection();
    else if (!kind || kind === "cash") this.values.add(amount);
    this.hasCash = kind === "cash" || (this.hasCash && kind !== "total");
    return kind;
  }
}

/** An account may be typed once, over its rows. Two of one name are told apart by their other columns. */
function accountsInColumns({ accounts: columns, input }: PositionsTable, rows: readonly number[], first: number) {
  const said: string[][] = [];
  for (let row = first; row < input.grid.length; row++) {
    const labels = columns.map((column) => textIn(column, row));
    const above = said[row - 1] ?? [];
    const continues = labels.every((label, k) => !label || label === above[k]) || labels.some(saysTotal);
    said[row] = continues ? above : labels;
  }
  const broken = rows.find((row) => said[row].length === 0 || errorCode(columns[0].cell(row)));
  if (broken !== undefined) {
    throw columns[0].fault(broken, `found ${describeCell(columns[0].cell(broken))}; the name of an account is needed.`);
  }
  const groups = groupedBy(rows, (row) => said[row].join("\n")).map((own) => ({
    own,
    labels: said[own[0]].filter(Boolean),
  }));
  const found = new Map<number, AccountLabel>();
  for (const { own, labels } of groups) {
    const namesakes = groups.filter((other) => labelKey(other.labels[0]) === labelKey(labels[0]));
    const account = { name: namesakes.length > 1 ? labels.join(" ") : labels[0], labels };
    for (const row of own) found.set(row, account);
  }
  return (row: number) => found.get(row) as AccountLabel;
}

/** "Positions for account Roth IRA ...123 as of 09:00 PM". */
const withoutPreamble = (title: string) =>
  title.replace(/^(positions|holdings)( for| in)?( account)?:? |^account( name)?: ?|,? as of .*$/gi, "") || title;

/** Without a column of accounts, each may be a section under its title. A section may as well be a kind of security. */
function accountsInTitles(
  { input: { grid }, detection }: PositionsTable,
  left: readonly LeftRow[],
  cash: readonly number[],
) {
  const { headerRow } = detection;
  const loneText = (row: number) => {
    const filled = grid[row].filter((cell) => !isBlank(cell));
    return filled.length === 1 ? cellText(filled[0]) : "";
  };
  const remarks = left.filter(({ kind }) => kind === "remark").map(({ row }) => row);
  const headers = left.filter(({ kind }) => kind === "header").map(({ row }) => row);
  const candidates = [...Array(Math.max(0, headerRow)).keys(), ...remarks].filter(loneText);
  const titleOver = (header: number, k: number) => {
    const lines = candidates.filter((row) => row < header && row >= (k === 0 ? 0 : header - 3)).reverse();
    return lines.find((row) => namesAnAccount(loneText(row))) ?? lines[0] ?? [];
  };
  const titles = [
    ...[headerRow, ...headers].flatMap(titleOver),
    ...(headers.length > 0 ? [] : remarks.filter(loneText)),
  ];
  const sectionOf = (row: number) => titles.filter((title) => title < row).length - 1;
  const named = titles.map((row) => namesAnAccount(loneText(row)));
  // Under a title that names the one account, the sections are within it.
  const areAccounts = named.slice(titles[0] < headerRow ? 1 : 0).some(Boolean) || new Set(cash.map(sectionOf)).size > 1;
  const labelled = (title?: number): AccountLabel =>
    title === undefined
      ? { name: "", labels: [] }
      : { name: withoutPreamble(loneText(title)), labels: [loneText(title)] };
  const whole = labelled(named[0] ? titles[0] : undefined);
  const sections = titles.map(labelled);
  const unique = sections.map((section) => sections.find(({ name }) => labelKey(name) === labelKey(section.name)));
  return (row: number) => (areAccounts && unique[sectionOf(row)]) || whole;
}

/** A money fund may have to be sold by hand before its cash can be spent. */
function cashNote(cash: readonly CashRow[]): string[] {
  const funds = [...new Set(cash.map(({ name }) => name))].filter((name) => name && !saysOnlyCash(name));
  return funds.length > 0 ? [`${listed(funds)} ${funds.length > 1 ? "count" : "counts"} as cash.`] : [];
}

/** `targets` are the cells of that argument, which may name a security that has no figures yet. */
export function sortRows(table: PositionsTable, targets: Grid = []): SortedRows {
  const { input, detection } = table;
  const taken = new Map(detection.leftRows.map((left) => [left.row, left]));
  const lots = new Map<number, number[]>();
  const listedNames = [...input.grid.keys()].filter((row) => !taken.has(row)).map((row) => nameOf(table, row));
  const known = new Set([...listedNames, ...targets.flat().map(cellText)].map(labelKey));
  const balances = new Balances(table, (name) => known.has(labelKey(name)));
  const [held, cash, left]: [number[], number[], LeftRow[]] = [[], [], []];
  for (let row = detection.firstRow; row < input.grid.length; row++) {
    if (filledLength(input.grid[row]) === 0) continue;
    const found = taken.get(row);
    if (found?.of !== undefined) {
      lots.set(found.of, [...(lots.get(found.of) ?? []), row]);
      continue;
    }
    const kind = balances.kindOf(row, found?.kind);
    const label = found?.label ?? nameOf(table, row);
    if (!kind) held.push(row);
    else if (kind === "cash") cash.push(row);
    else left.push({ row, label, kind, couldBeSecurity: found?.couldBeSecurity ?? !saysTotal(label) });
    if (kind === "second table") row = (found?.end ?? input.grid.length) - 1;
  }
  const unnamed = held.find((row) => !nameOf(table, row) || errorCode(table.names[0].cell(row)));
  if (unnamed !== undefined) {
    throw table.names[0].fault(unnamed, `found ${describeCell(table.names[0].cell(unnamed))}; a symbol is needed.`);
  }
  const rows = [...held, ...cash].sort((a, b) => a - b);
  const accountOf =
    table.accounts.length > 0
      ? accountsInColumns(table, rows, detection.firstRow)
      : accountsInTitles(table, left, cash);
  const holdings = groupedBy(held, (row) => `${accountOf(row).name}/${nameOf(table, row)}`).map((own) => ({
    account: accountOf(own[0]),
    name: nameOf(table, own[0]),
    rows: own.flatMap((row) => lots.get(row) ?? row),
    stated: own,
    allRows: own.flatMap((row) => [row, ...(lots.get(row) ?? [])]),
  }));
  const cashRows = cash.map((row) => ({ account: accountOf(row), name: nameOf(table, row), row }));
  return {
    accounts: [...new Set(rows.map(accountOf))],
    holdings,
    cash: cashRows,
    skippedRows: left.map(({ row, label, kind }) => ({ row, label, why: `It is taken for ${TAKEN_FOR[kind]}.` })),
    notes: [...rowNotes(left, 0), ...cashNote(cashRows)],
  };
}
