// What the names of accounts and of cash say, and the words of the option `accounts`.
import { cellText } from "../cells/cell";
import type { Cell } from "../cells/grid";
import { saysCash } from "../headers/rowLabels";
import { anyWord, BRACKETS, vocabulary } from "../headers/vocabulary";

const SHELTERED = anyWord(
  "ira|roth|40[13] ?\\(?[kab]\\)?|457 ?\\(?b\\)?|529 (?:plan|college|account)|tsp|hsa|sep|retirement|rollover|pension|" +
    "j?isa|lisa account|sipp|tfsa|rrsp|rrif|resp|fhsa|lira|celi|reer|pea|nisa|ideco|иис|isk|superannuation|" +
    "tax.?(?:free|deferred|exempt|sheltered)|non.?taxable",
);

/** Whether gains in an account of this name go untaxed. */
export const saysSheltered = (name: string): boolean => SHELTERED.test(name) || /NISA/.test(name);

const ACCOUNT = anyWord("accounts?|brokerage|individual|joint|taxable|trust|gia|konto|depot|счет|счёт");

export const namesAnAccount = (title: string): boolean =>
  saysSheltered(title) || ACCOUNT.test(title) || /口座|預り|(?:\.{3}|…|x{3}|\*{3})\d{3}/i.test(title);

/** "Cash" or "Cash & Cash Investments", but not the name of a fund. */
export const saysOnlyCash = (name: string): boolean =>
  saysCash(name) && (/^cash( (&|and) .*| balance)?$/i.test(name) || /^\p{L}+$/u.test(name));

const accountColumnNamed = vocabulary({
  account: "account, accounts, account name, name",
  taxable: "taxable, taxed, is taxable, tax status",
  added: "add cash, cash to add, add, added, deposit, new cash, contribution",
});

/** What a header of the option `accounts` stands for. */
export const accountColumnOf = (cell: Cell) => accountColumnNamed(cellText(cell).replace(BRACKETS, " "))?.kind;

const answerIn = vocabulary({
  yes: "yes, y, true, 1, taxable, ja, да, oui, sí",
  no: "no, n, false, not taxable, non-taxable, tax-free, tax-deferred, nein, нет, non",
});

export function yesOrNo(cell: Cell): boolean | undefined {
  const answer = answerIn(cellText(cell))?.kind;
  return answer && answer === "yes";
}
