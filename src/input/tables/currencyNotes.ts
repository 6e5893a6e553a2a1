// The prices may have been converted already, so what a table shows of its units is a hint and never a refusal.
import { type Message, phrase, typed } from "../../model/message";
import { cellText } from "../cells/cell";
import { currencyIn, isCurrency, mentionsPence, OneCurrency } from "../cells/currencies";
import { listed } from "../cells/fault";
import type { Cell } from "../cells/grid";
import { holdsNumber } from "../ranges/block";
import { isGap, mostly, roughNumbers } from "../ranges/contents";
import { type ColumnContents, quoted, type TableColumn } from "./columns";

const CONVERT = phrase`To convert them, give ${typed("fx_rate")}.`;

/** `where` says what shows it. */
export const penceNote = (where: Message): Message =>
  phrase`${where} in pence, and so the budget is read in pence too. For a budget in pounds, add ${typed("fx_rate", 0.01)}.`;

/** The different currencies that a column lists, alone or with amounts, under any header. */
function currenciesListed({ figure }: TableColumn, cells: readonly Cell[]): string[] {
  const texts = cells.filter((cell) => typeof cell === "string" && !isGap(cell)).map(cellText);
  const showsCurrency = (text: string) => isCurrency(text) || (holdsNumber(text) && currencyIn(text));
  if (figure !== "currency" && !mostly(texts.slice(0, 50), showsCurrency)) return [];
  const labels = [...new Set(texts.map((text) => (holdsNumber(text) ? (currencyIn(text) ?? "") : text)))].filter(
    Boolean,
  );
  const byCurrency = new Map(labels.map((label) => [(currencyIn(label) ?? label).toUpperCase(), label]));
  return [...byCurrency.values()];
}

function listingNote({ columns, cellsOf }: ColumnContents, knowsOfPence: boolean): Message | undefined {
  for (const column of columns.filter(({ role }) => !role)) {
    const currencies = currenciesListed(column, cellsOf(column));
    if (knowsOfPence && currencies.every((currency) => /^(gb[px]|£)$/i.test(currency))) continue;
    if (currencies.length === 1 && mentionsPence(currencies[0]))
      return penceNote(`${quoted(column)} shows that the prices are`);
    if (currencies.length > 1) {
      return phrase`${quoted(column)} lists ${listed(currencies, 4)}, but all prices are read as one currency. ${CONVERT}`;
    }
  }
  return undefined;
}

function headerNote({ columns }: ColumnContents): Message | undefined {
  const currency = new OneCurrency<TableColumn>();
  for (const column of columns.filter(({ role }) => role === "prices" || role === "future_prices")) {
    const earlier = currency.clash(column.header, column);
    if (earlier)
      return `${quoted(earlier)} and ${quoted(column)} name different currencies, but all prices are read as one currency.`;
  }
  return undefined;
}

/** Signs that the prices are not all in the budget's money. `isConverted`: the call has exchange rates. `isScaled`:
 * the value column has shown which prices are in pence or in percent. */
export function currencyNotes(contents: ColumnContents, isConverted: boolean, isScaled: boolean): Message[] {
  const { columns } = contents;
  const price = columns.find(({ role }) => role === "prices");
  const clash = headerNote(contents);
  if (!price || isConverted) return clash ? [clash] : [];
  const inPence = mentionsPence(price.header) && !isScaled ? penceNote(`${quoted(price)} is`) : undefined;
  const unit = listingNote(contents, isScaled || inPence !== undefined);
  const face = columns.find(({ figure }) => figure === "face value");
  const inPercent =
    face && !isScaled && mostly(roughNumbers(contents.cellsOf(face)), (value) => value >= 500)
      ? phrase`Prices are read as money. If they are in percent of ${quoted(face)}, give a hundredth of it as ${typed("fx_rate")}.`
      : undefined;
  return [clash, inPence, unit, inPercent].filter((note) => note !== undefined);
}
