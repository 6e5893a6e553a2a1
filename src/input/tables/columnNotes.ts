// Notes on columns that were left or taken in a way that may change the answer.
import { type Message, option, phrase, typed } from "../../model/message";
import { cellText } from "../cells/cell";
import { listed, rounded } from "../cells/fault";
import { hasPercentSign } from "../cells/numerals";
import { parseNumber } from "../cells/values";
import { placeOfFigure } from "../headers/figures";
import { holdsNumber } from "../ranges/block";
import { matchHeader, type Role, USUAL_SHARE } from "../headers/roles";
import { anyWord } from "../headers/vocabulary";
import { countsRows, factorBetween, isGap, known, mostly, roughNumbers } from "../ranges/contents";
import { type ColumnContents, quoted, type TableColumn } from "./columns";
import { currencyNotes } from "./currencyNotes";

const LOT_SIZE = anyWord("lots?|лот\\p{L}{0,2}|lose?|stückelung");
const LIMIT = /^(max|min|макс|мин)\p{L}*[ ._]*(%|wt|pos|alloc|qty|quant|share|hold|unit|lot|кол|поз|stück|anteil)/iu;
/** Of the headers of returns, those that do not say that they look ahead. */
const MAY_BE_PAST = /^(?!.*(?:verwacht|attendu|espér|esperad|poten|期待|预期|預期))/i;

/** Whether the table or the call gives this option. */
type Has = (role: Role) => boolean;

function lotSizeNotes({ columns, cellsOf }: ColumnContents): Message[] {
  const unread = columns.filter(({ role }) => !role);
  const likely = unread.find(({ header }) => LOT_SIZE.test(header) && !matchHeader(header));
  if (likely)
    return [`${quoted(likely)} was not read, so a lot is 1 share. If it is the lot size, head it "Lot size".`];
  const unknown = unread.filter((column) => {
    if (column.figure || matchHeader(column.header) || LIMIT.test(column.header)) return false;
    const cells = cellsOf(column)
      .slice(0, 50)
      .filter((cell) => !isGap(cell));
    const values = roughNumbers(cells);
    // A column without a header is usually the second half of the one before it.
    if (!column.header && !values.every((value) => (Number.isInteger(value) && value % 5 === 0) || value === 1))
      return false;
    return mostly(values, (value) => value > 0) && !(values.length > 2 && values[0] === 1 && countsRows(values));
  });
  if (unknown.length === 0) return [];
  const [were, it] = unknown.length > 1 ? ["were", "one of them"] : ["was", "it"];
  return [
    `${listed(unknown.map(quoted), 4)} ${were} not read, and a lot is 1 share. If ${it} is the lot size, head it "Lot size".`,
  ];
}

function unusedNotes({ columns, cellsOf }: ColumnContents, has: Has): Message[] {
  const holdsFigures = (column: TableColumn) => known(roughNumbers(cellsOf(column))).length > 0;
  return columns.flatMap((column): Message[] => {
    const { role, figure, header } = column;
    if (role === "fx_rate" && !column.isChosen)
      return [
        phrase`Prices are multiplied by ${quoted(column)}. If they are converted already, add ${typed("fx_rate", 1)}.`,
      ];
    if (role) return [];
    if (figure === "quantity" && !has("held") && !has("held_shares") && holdsFigures(column)) {
      return [
        phrase`${quoted(column)} was not read, so nothing counts as held. To start from these holdings, add ${typed("held_shares", header)}.`,
      ];
    }
    if (figure === "exchange rate" && !has("fx_rate") && holdsFigures(column)) {
      return [phrase`${quoted(column)} was not read. To multiply the prices by it, add ${typed("fx_rate", header)}.`];
    }
    const isLimit = LIMIT.test(header) && !matchHeader(header) && (has("volumes") || !LOT_SIZE.test(header));
    return isLimit
      ? [`${quoted(column)} was not read. Limits are headed "Max lots", "Min lots", "Max weight" or "Min weight".`]
      : [];
  });
}

/** Under a header with "%", 0.5 is a cell formatted as 50%, unless its owner meant half a percent. */
function percentNotes({ columns, cellsOf }: ColumnContents): Message[] {
  return columns.flatMap((column) => {
    const { role, header } = column;
    const usual = (role === "expected_returns" || role === "fee_rate") && header.includes("%") && USUAL_SHARE[role];
    if (!usual) return [];
    const values = cellsOf(column).flatMap((cell) => (hasPercentSign(cell) ? [] : parseNumber(cell) || []));
    const doubtful = values.filter((value) => Math.abs(value) > usual / 4 && Math.abs(value) <= usual);
    if (2 * doubtful.length <= values.length) return [];
    const [value] = doubtful;
    return [
      `In ${quoted(column)}, ${value} was read as ${rounded(100 * value)}%. For ${value}%, enter it with its sign.`,
    ];
  });
}

function forecastNotes({ columns, cellsOf }: ColumnContents): Message[] {
  const [name, price, future, returns] = ["names", "prices", "future_prices", "expected_returns"].map((wanted) =>
    columns.find(({ role }) => role === wanted),
  );
  if (returns && !returns.isChosen && matchHeader(returns.header)?.rank === 1 && MAY_BE_PAST.test(returns.header)) {
    const remedy = phrase`If it is a past return, name the column to use as ${option("future_prices")}`;
    return [phrase`${quoted(returns)} serves as the forecast. ${remedy}; if not, head it "Expected return".`];
  }
  if (!price || !future) return [];
  const [prices, futures] = [price, future].map((column) => roughNumbers(cellsOf(column)));
  if (futures.length > 1 && futures.every((value, i) => value >= 1 && value < prices[i] / 2)) {
    return [
      `${quoted(future)} is under half of every price. If it holds returns in percent, head it "Expected return, %".`,
    ];
  }
  const odd = futures.findIndex((value, i) => value > 50 * prices[i] || (value >= 1 && 50 * value < prices[i]));
  if (odd < 0) return [];
  const whose = name ? ` of ${cellText(cellsOf(name)[odd])}` : "";
  return [
    `${quoted(future)}${whose} is ${futures[odd]} against a price of ${prices[odd]}. Check that both are in one unit.`,
  ];
}

/** A plain "Price" goes before a header in another language, but may be the user's own cost. */
function rivalPriceNotes({ columns, cellsOf }: ColumnContents): Message[] {
  const price = columns.find(({ role, isChosen }) => role === "prices" && !isChosen);
  if (!price) return [];
  const prices = roughNumbers(cellsOf(price));
  const rival = columns.find((column) => {
    const match = !column.role && matchHeader(column.header);
    if (!match || match.role !== "prices" || match.rank > 1) return false;
    return mostly(
      roughNumbers(cellsOf(column)).map((value, i) => factorBetween(value, prices[i])),
      (factor) => factor > 1.05,
    );
  });
  if (!rival) return [];
  return [
    phrase`${quoted(price)} is read as the price, and not ${quoted(rival)}. For that, add ${typed("prices", rival.header)}.`,
  ];
}

/** Orders from holdings alone would move money between accounts, and realise gains blindly. */
export function householdNotes({ columns, cellsOf }: ColumnContents, given: ReadonlySet<string>): Message[] {
  if (!["held", "held_shares"].some((name) => given.has(name) || columns.some(({ role }) => role === name))) return [];
  const headers = columns.map(({ header, role }) => (role ? "" : header));
  const [account, ...costs] = (["account", "unit cost", "total cost", "cost"] as const).map(
    (figure): TableColumn | undefined => columns[placeOfFigure(headers, figure)],
  );
  const accounts = new Set(account && cellsOf(account).map(cellText).filter(Boolean));
  const cost = costs.find((column) => column && cellsOf(column).some(holdsNumber));
  return [
    account &&
      accounts.size > 1 &&
      `${quoted(account)} lists ${accounts.size} accounts, but the orders treat them as one and may move money between them. PORT.REBALANCE keeps each account's cash apart.`,
    cost && `${quoted(cost)} was not read, so sales take no account of gains or tax. PORT.REBALANCE does.`,
  ].filter((note) => typeof note === "string");
}

/** Signs that a table may mean something other than what is read from it. `given` are the options of the call. */
export function columnNotes(
  contents: ColumnContents,
  given: ReadonlySet<string>,
  { explainsLotSize, isScaled }: { explainsLotSize: boolean; isScaled: boolean },
): Message[] {
  const has: Has = (role) => given.has(role) || contents.columns.some((column) => column.role === role);
  return [
    ...(has("volumes") || explainsLotSize ? [] : lotSizeNotes(contents)),
    ...unusedNotes(contents, has).slice(0, 4),
    ...currencyNotes(contents, has("fx_rate"), isScaled),
    ...(given.has("prices") ? [] : rivalPriceNotes(contents)),
    ...percentNotes(contents),
    ...(given.has("future_prices") ? [] : forecastNotes(contents)),
  ];
}
