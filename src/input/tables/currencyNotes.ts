// The prices may have been converted already, so what a table shows of its units is a hint and never a refusal.
import { type Message, phrase, typed } from "../../model/message";
import { cellText } from "../cells/cell";
import { currencyIn, isCurrency, mentionsPence, OneCurrency } from "../cells/currencies";
import { listed, rounded } from "../cells/fault";
import type { Cell } from "../cells/grid";
import { holdsNumber } from "../ranges/block";
import { factorBetween, isGap, mostly, roughNumbers } from "../ranges/contents";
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

function listingNote({ columns, cellsOf }: ColumnContents): Message | undefined {
  for (const column of columns.filter(({ role }) => !role)) {
    const currencies = currenciesListed(column, cellsOf(column));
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

/** A holding's value is its quantity times its price, unless that is in pence, in percent of par or in another currency. */
function valueNote({ columns, cellsOf }: ColumnContents, price: TableColumn): Message | undefined {
  const quantity = columns.find(({ role, figure }) => figure === "quantity" || role === "held_shares");
  if (!quantity || columns.some(({ role, figure }) => role && figure === "multiplier")) return undefined;
  const [prices, quantities] = [price, quantity].map((column) => roughNumbers(cellsOf(column)));
  const name = columns.find(({ role }) => role === "names");
  for (const value of columns.filter(({ figure }) => figure === "value")) {
    const rates = roughNumbers(cellsOf(value)).map((worth, i) => worth / (prices[i] * quantities[i]));
    const odd = rates.findIndex((rate) => factorBetween(rate, 1) > (currencyIn(value.header) ? 1.05 : 8));
    if (odd < 0) continue;
    const whose = name ? ` for ${cellText(cellsOf(name)[odd])}` : "";
    const found = `${quoted(value)} is ${rounded(rates[odd], 3)} times ${quoted(quantity)} × ${quoted(price)}${whose}`;
    const cause =
      rates[odd] > 8 && !currencyIn(value.header)
        ? 'a lot or contract may be more than 1 share. If so, add a column "Lot size".'
        : phrase`the price may be in pence, in percent of par or in another currency. If so, give ${typed("fx_rate")}.`;
    return phrase`${found}: ${cause}`;
  }
  return undefined;
}

/** Signs that the prices are not all in the budget's money. `isConverted`: the call has exchange rates. */
export function currencyNotes(contents: ColumnContents, isConverted: boolean): Message[] {
  const { columns } = contents;
  const price = columns.find(({ role }) => role === "prices");
  const clash = headerNote(contents);
  if (!price || isConverted) return clash ? [clash] : [];
  const inPence = mentionsPence(price.header) ? penceNote(`${quoted(price)} is`) : undefined;
  const unit = inPence ?? listingNote(contents) ?? valueNote(contents, price);
  const face = columns.find(({ figure }) => figure === "face value");
  const inPercent =
    face && !unit && mostly(roughNumbers(contents.cellsOf(face)), (value) => value >= 500)
      ? phrase`Prices are read as money. If they are in percent of ${quoted(face)}, give a hundredth of it as ${typed("fx_rate")}.`
      : undefined;
  return [clash, unit, inPercent].filter((note) => note !== undefined);
}
