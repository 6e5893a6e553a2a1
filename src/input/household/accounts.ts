// Each account's tax status and what is added to it, from the options `accounts` and `cash` or else from its name.
import type { PortError } from "../../model/errors";
import { type Message, option, phrase } from "../../model/message";
import type { CallInputs } from "../call/inputs";
import { cellText, describeCell, isBlank, labelKey, plainValue } from "../cells/cell";
import { counted, fault, listed } from "../cells/fault";
import type { Cell, Input } from "../cells/grid";
import { isOmitted } from "../cells/values";
import { blockOf, cellReader } from "../ranges/block";
import { isGap } from "../ranges/contents";
import { filledLength } from "../ranges/line";
import { accountColumnOf, saysSheltered, yesOrNo } from "./words";
import type { AccountLabel } from "./rows";

export interface AccountTerms {
  readonly label: AccountLabel;
  readonly name: string;
  readonly isTaxable: boolean;
  /** Whether that was taken from its name. */
  readonly isGuessed: boolean;
  readonly added: number;
  /** An error at the cell that gives `added`. */
  readonly fault?: (problem: Message) => PortError;
}

/** What the one account of a table that names none is called. */
const UNNAMED = "Account";

interface ListedAccount extends Pick<AccountTerms, "name" | "added" | "fault"> {
  readonly isTaxable?: boolean;
  readonly row: number;
}

function layoutOf(input: Input) {
  const headerRow = input.grid.findIndex((cells) => cells.filter(accountColumnOf).length > 1);
  if (headerRow < 0) throw fault(input, 'a header row is needed: "Account", and then "Taxable", "Add cash" or both.');
  const kinds = input.grid[headerRow].map(accountColumnOf);
  const [name, taxable, added] = (["account", "taxable", "added"] as const).map((kind) => kinds.indexOf(kind));
  return { headerRow, name: Math.max(0, name), taxable, added };
}

function listedAccounts(input: Input): ListedAccount[] {
  const { headerRow, name: nameColumn, taxable, added } = layoutOf(input);
  const read = cellReader(blockOf(input));
  return input.grid.flatMap((cells, row) => {
    if (row <= headerRow || filledLength(cells) === 0) return [];
    const name = cellText(cells[nameColumn]);
    const at = (column: number) => (problem: Message) => fault(input, problem, { row, column, security: name });
    const status: Cell = plainValue(cells[taxable]);
    const isTaxable = yesOrNo(status);
    if (isTaxable === undefined && !isBlank(status))
      throw at(taxable)(`found ${describeCell(status)}; enter yes or no.`);
    const amount = isGap(cells[added]) && !cellText(cells[added]).startsWith("#") ? 0 : read(row, added, {}, name);
    return { name, isTaxable, added: amount, fault: at(added), row };
  });
}

function matched(input: Input, labels: readonly AccountLabel[]): Map<AccountLabel, ListedAccount> {
  const found = new Map<AccountLabel, ListedAccount>();
  const entries = listedAccounts(input);
  const refuse = ({ row, name }: ListedAccount, problem: string) =>
    fault(input, `found ${describeCell(name)}${problem}`, { row, column: layoutOf(input).name });
  const unknown: ListedAccount[] = [];
  for (const entry of entries) {
    const is = (text: string) => labelKey(text) === labelKey(entry.name);
    const byLabel = labels.filter((label) => label.labels.some(is));
    const isTheOne = labels.length === 1 && entries.length === 1 && !labels[0].name;
    const label = labels.find(({ name }) => is(name)) ?? (isTheOne ? labels[0] : byLabel.length === 1 && byLabel[0]);
    if (label && found.has(label)) throw refuse(entry, " a second time; list each account once.");
    if (label) found.set(label, entry);
    else unknown.push(entry);
  }
  // Only once all the others are accounted for is an unknown name a new account, and not a slip.
  const slip = unknown.find(
    ({ name }, k) => !name || found.size < labels.length || unknown.findIndex((other) => other.name === name) < k,
  );
  if (slip) {
    const names = labels.map(({ name }) => name).filter(Boolean);
    throw refuse(
      slip,
      names.length > 0
        ? `, but the positions' accounts are ${listed(names)}.`
        : ', but the positions have no column "Account".',
    );
  }
  for (const entry of unknown) found.set({ name: entry.name, labels: [entry.name] }, entry);
  return found;
}

export function readAccounts(inputs: CallInputs, labels: readonly AccountLabel[]): AccountTerms[] {
  const [table, cash] = [inputs.get("accounts"), inputs.get("cash")];
  const entries = table && !isOmitted(table) ? matched(table, labels) : new Map<AccountLabel, ListedAccount>();
  const accounts = [...new Set([...labels, ...entries.keys()])].map((label): AccountTerms => {
    const entry = entries.get(label);
    const name = label.name || entry?.name || UNNAMED;
    const isTaxable = entry?.isTaxable ?? ![name, ...label.labels].some(saysSheltered);
    return {
      label,
      name,
      isTaxable,
      isGuessed: entry?.isTaxable === undefined,
      added: entry?.added ?? 0,
      fault: entry?.fault,
    };
  });
  const added = inputs.number("cash");
  if (!cash || added === 0) return accounts;
  const refuse = (problem: Message) => fault(cash, problem, { row: 0, column: 0 });
  if (accounts.length > 1) {
    const names = `${counted(accounts.length, "account")}, ${listed(accounts.map(({ name }) => name))}`;
    throw refuse(phrase`there are ${names}. Say which one it is for under "Add cash" in ${option("accounts")}.`);
  }
  if (accounts[0].added !== 0) throw refuse(phrase`${option("accounts")} adds cash too; keep one of the two.`);
  return [{ ...accounts[0], added, fault: refuse }];
}

/** Says what was assumed. Where no name suggests a shelter, that matters only if tax does. */
export function statusNote(accounts: readonly AccountTerms[], isTaxed: boolean): Message | undefined {
  const namesOf = (taxable: boolean) =>
    accounts.filter(({ isGuessed, isTaxable }) => isGuessed && isTaxable === taxable).map(({ name }) => name);
  const [taxable, sheltered] = [namesOf(true), namesOf(false)];
  if (sheltered.length === 0 && (!isTaxed || taxable.length === 0 || accounts.length === 1)) return undefined;
  const parts = [
    ...(sheltered.length > 0
      ? [`${listed(sheltered)} ${sheltered.length > 1 ? "are" : "is"} taken as not taxable`]
      : []),
    ...(taxable.length > 0 ? [`${listed(taxable)} ${taxable.length > 1 ? "are" : "is"} taken as taxable`] : []),
  ];
  return phrase`Going by the name, ${parts.join(", and ")}. To change that, use ${option("accounts")}.`;
}
