// Columns that feed no argument, but that show what kind of table this is or could change what it means.
import { headsRunningNumbers } from "./historyFields";
import { anyWord, BRACKETS, vocabulary, withoutUnits } from "./vocabulary";

/**
 * `amount` is the quantity at some brokers and the value at others, and a bare `cost` may be for a share or for the row.
 * `other` is any figure known to be of no concern.
 */
export type Figure =
  | "quantity"
  | "value"
  | "amount"
  | "multiplier"
  | "face value"
  | "currency"
  | "exchange rate"
  | "target"
  | "account"
  | "class"
  | "unit cost"
  | "total cost"
  | "cost"
  | "acquired"
  | "profit"
  | "payoff"
  | "market data"
  | "ratio"
  | "other";

const figureNamed = vocabulary<Figure>({
  quantity:
    "quantity, qty, shares, units, position, pos, holding, holdings, units held, shares held, shares owned, quantity held, " +
    "number of shares, no of shares, # of shares, # shares, current shares, current quantity, количество, кол-во, " +
    "остаток, позиция, stück, stück/nom, stück/nominale, stückzahl, anzahl, menge, bestand, aantal, stuks, quantité, qté, " +
    "cantidad, títulos, acciones, 数量, 保有数量, 保有数, 保有株数, 株数, 持仓数量, 持有数量, 股票余额, 证券数量, 股份余额, 持股数, " +
    "quantity available, available quantity, total quantity, share quantity, number of units, no of units, unit balance, " +
    "share balance, antal, antall, määrä, quantità, quantidade, ilość, 保有口数, 수량, 보유수량",
  value:
    "value, market value, mkt val, mkt value, current value, position value, local value, стоимость, рыночная стоимость, " +
    "wert, kurswert, marktwert, depotwert, waarde, lokale waarde, valeur, valorisation, montant, valor, valor local, importe, " +
    "評価額, 時価評価額, 市值, 最新市值, 参考市值, total value, total market value, holding value, cur val, ending value, " +
    "valuation, marknadsvärde, markedsverdi, markedsværdi, värde, controvalore, wartość, 평가금액 > " +
    "balance, current balance, ending balance, saldo, solde",
  amount: "amount",
  multiplier:
    "multiplier, mult, contract multiplier, contract size, price multiplier, point value, множитель, multiplikator, " +
    "kontraktgröße, multiplicateur, multiplicador, 合约乘数",
  "face value": "face value, par value, номинал, nennwert",
  currency: "currency, ccy, cur, curr, currency id, валюта, währung, valuta, devise, divisa, moneda, 通貨, 币种",
  "exchange rate":
    "fx, exchange rate, fx rate to base, курс валюты, wechselkurs, devisenkurs, wisselkoers, taux de change, " +
    "tipo de cambio, 為替レート, 汇率",
  target: "target, ziel, soll, цель, таргет, doel, objectif, cible, objetivo, 目標, 目标",
  account:
    "account name, account nickname, account name/number > account, acct, konto, depot, счёт, compte, cuenta, rekening, " +
    "口座, 口座区分, 預り区分, 账户 > account type, registration, wrapper > account number, account no, account id, client account id, acct no, kontonummer",
  class:
    "class, asset class, sleeve, anlageklasse, класс активов, classe d'actifs, 資産クラス > asset type, asset category, category",
  "unit cost":
    "cost per share, cost/share, cost per unit, cost basis per share, unit cost, cost price, cost basis price, average unit cost, average cost, avg cost, " +
    "average cost basis, average cost per share, average price, avg price, purchase price, price paid, buy price, " +
    "einstandskurs, kaufkurs, цена покупки, средняя цена, aankoopkoers, prix de revient, pru, precio de compra, gav, 取得単価, " +
    "平均取得単価, 平均取得価額, 成本价",
  "total cost":
    "cost basis, cost basis total, total cost basis, total cost, adjusted cost basis, cost basis money, book cost, book value, " +
    "amount invested, adjusted cost base, acb, tax cost, cost value, purchase value, einstandswert, kaufwert, стоимость покупки, 取得金額",
  cost: "cost, basis, kosten, coût, coste, затраты > investment, outlay, capex, investition, инвестиции",
  acquired:
    "acquired, date acquired, acquisition date, acquired date, open date, open date time, purchase date, date purchased, " +
    "date opened, bought, buy date, lot date, kaufdatum, дата покупки, date d'achat, fecha de compra, aankoopdatum, 買付日, 取得日 > trade date",
  profit: "npv, net present value, kapitalwert, чпс, van > profit, net profit, net benefit, gewinn, прибыль",
  payoff: "payoff, pay-off, payout",
});

const MARKET_DATA = anyWord(
  "change|chg|(?:avg|average|rel|relative)\\.? vol(?:ume)?|(?:market|mkt) ?cap\\p{L}*|open|prev\\p{L}*|52 ?\\p{L}*|turnover|" +
    "bid|ask|float|perf\\p{L}*|rsi|vwap|trades|day (?:high|low|range)|изм\\p{L}*|оборот|капитализация|открытие|" +
    "(?:ver)?änderung|vortag|umsatz|eröffnung|marktkap\\p{L}*|variation|variación|前日比|出来高|涨跌[幅额]?|成交[量额]",
);

const RATIO = anyWord("p ?/ ?[ebs]|pe|peg|eps|roe|kgv|市盈率");

const OTHER = anyWord(
  "cost|paid|purchase|buying|basis|gain|loss|profit|p ?[/&] ?l|pnl|yield|div\\p{L}*|returns?|ytd|rating|score|" +
    "rank|date|year|id|cusip|sedol|account|percent|ratio|margin|growth|revenue|volume|price|прибыль|покупки|дата|" +
    "\\p{L}*kurs|gewinn|datum|rendement|resultaat|pru|rentabilidad|(?:平均)?取得\\p{L}*|(?:評価)?損益率?|成本价?|盈亏",
);

const meaningOf = (header: string) => figureNamed(header) ?? figureNamed(withoutUnits(header.replace(BRACKETS, " ")));

/** The place of the surest header for a figure, whatever role its column has; -1 if there is none. */
export function placeOfFigure(headers: readonly string[], wanted: Figure): number {
  const ranks = headers.map(meaningOf).map((meaning) => (meaning?.kind === wanted ? meaning.rank : Infinity));
  const best = ranks.reduce((least, rank) => Math.min(least, rank), Infinity);
  return best < Infinity ? ranks.indexOf(best) : -1;
}

/** What a header that has no role stands for, if we know it. */
export function figureOf(header: string): Figure | undefined {
  const figure = meaningOf(header)?.kind;
  if (figure) return figure;
  if (/ (currency|ccy)$/i.test(header)) return "currency";
  const words = header.replace(/(\p{Ll})(?=\p{Lu})/gu, "$1 ");
  if (MARKET_DATA.test(words)) return "market data";
  if (RATIO.test(words)) return "ratio";
  return OTHER.test(words) || /[%％]/.test(header) || headsRunningNumbers(header) ? "other" : undefined;
}
