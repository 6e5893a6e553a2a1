import { cellText } from "../cells/cell";
import type { Cell } from "../cells/grid";
import { BRACKETS, vocabulary, withoutUnits } from "./vocabulary";

/** What a download gives for one security on each date. `price` is any other word for its value that day. */
export type Field = "adjusted" | "close" | "price" | "open" | "high" | "low" | "volume" | "return" | "other";

const fieldNamed = vocabulary<Field>({
  adjusted:
    "adj close, adjusted close, adjusted, adj, close adj, close adjusted, adj price, adjusted price, adj close price, " +
    "adjusted closing price, adjusted close price, tot return index gross dvds, tot return index net dvds, " +
    "скорр цена закрытия, bereinigter schlusskurs, adj schluss, berichtigter kurs, clôture ajustée, cours de clôture ajusté, " +
    "cierre ajustado, aangepaste slotkoers, chiusura aggiustata, 調整後終値, 終値調整値, 修正後終値, 复权收盘价, 后复权价, 前复权价, 수정종가",
  close:
    "close, closing, closing price, close price, close/last, px last, px close, закрытие, закр, цена закрытия, schluss, " +
    "schlusskurs, clôture, clot, cours de clôture, fermeture, fermer, cierre, precio de cierre, slot, slotkoers, chiusura, fechamento, " +
    "zamknięcie, kapanış, stängning, stängningskurs, slutkurs, 終値, 收盘, 收盘价, 收盤, 收盤價, 종가",
  price:
    "price, prices, last, last price, net asset value, prc, settle, settlement price, nav, цена, последняя, kurs, zuletzt, letzter, cours, " +
    "dernier, último, precio, koers, laatste, prezzo, ostatnio, şimdi, senaste, 株価, 基準価額, 价格, 单位净值",
  open:
    "open, opening, open price, opening price, px open, открытие, откр, цена открытия, eröffnung, eröffn, eröffnungskurs, " +
    "erster, ouverture, ouv, apertura, abrir, abertura, openingskoers, otwarcie, açılış, öppning, 始値, 开盘, 开盘价, 開盤, 開盤價, 시가",
  high:
    "high, high price, day high, px high, max, maximum, макс, максимум, hoch, höchstkurs, tageshoch, haut, plus haut, máximo, " +
    "máxima, máx, hoog, hoogste, massimo, najwyższy, yüksek, högst, 高値, 最高, 最高价, 最高價, 고가",
  low:
    "low, low price, day low, px low, min, minimum, мин, минимум, tief, tiefstkurs, tagestief, bas, plus bas, mínimo, mínima, " +
    "laag, laagste, najniższy, düşük, lägst, 安値, 最低, 最低价, 最低價, 저가",
  volume:
    "volume, vol, px volume, adj volume, total volume, shares traded, turnover, объем, volumen, umsatz, stücke, volumi, " +
    "wolumen, hacim, hac, volym, 出来高, 売買高, 成交量, 成交额, 成交金额, 成交股數, 거래량",
  return:
    "return, returns, ret, daily return, monthly return, log return, change, chg, pct change, pct chg, change pct, net change, " +
    "chg pct 1d, изм, изменение, доходность, rendite, veränderung, änderung, variation, var, variación, rendement, " +
    "rentabilidad, zmiana, 前日比, 変化率, 騰落率, 涨跌幅, 涨跌额, 涨跌, 收益率",
  other:
    "dividend, dividends, dividend amount, div cash, ex-dividend, stock splits, split, splits, split ratio, split factor, " +
    "split coefficient, capital gains, adj open, adj high, adj low, prev close, previous close, pre close, open interest, " +
    "open int, vwap, market cap, shares outstanding, net assets, total net assets, aum, trades, num trades, bid, ask, px bid, px ask, time, per, currency, devise, währung, валюта, " +
    "振幅, 换手率, 前收盘",
});

/** Yahoo's page runs the footnote on splits into the header. */
const FOOTNOTE = /\s+(adjusted )?close price adjusted.*/i;
/** What stands between a ticker and a field: "ALD.Close", "Close_ALD", "('Close', 'ALD')". */
const JOINT = /[\s._:|,()[\]'"-]+/g;
const EDGES = /^[\s._:|,()[\]'"-]+|[\s._:|,()[\]'"-]+$/g;

/** The field that a whole header names. */
export function fieldOf(header: string): Field | undefined {
  const text = header.replace(FOOTNOTE, "");
  if (/^[+/\s-]*%$/.test(text)) return "return";
  const unitless = withoutUnits(text.replace(BRACKETS, " $1 ")).replace(/[円元]/, "");
  return (fieldNamed(text) ?? fieldNamed(unitless))?.kind;
}

/** A header that joins a security and a field. The longest field wins, so that "ALD Adj Close" is not a close. */
export function splitHeader(header: string): { owner: string; field: Field } | undefined {
  if (header.length > 80) return undefined;
  const cuts = [...header.matchAll(JOINT)].map(({ index }) => [header.slice(0, index), header.slice(index)]);
  const readings = [...cuts, ...cuts.map(([head, tail]) => [tail, head]).reverse()];
  for (const [rest, part] of readings) {
    const [owner, field] = [rest.replace(EDGES, ""), fieldNamed(part)?.kind];
    if (owner && field) return { owner, field };
  }
  return undefined;
}

/** `date` is a header that no security could have; `period` may be a ticker too, as DAY and DATA are. */
export type DateWord = "date" | "period" | "year" | "quarter" | "month" | "day";

const dateWord = vocabulary<DateWord>({
  date:
    "date, dates, trade date, trading date, price date, closing date, as of date, date time, observation date, " +
    "дата, дата торгов, datum, fecha, tarih, 日付, 日付け, 年月日, 日期, 交易日期, 날짜, 일자",
  period:
    "time, timestamp, week, period, as of, trade day, trading day, trade time, price time, closing time, yyyymm, yyyymmdd, " +
    "year month, data, неделя, период, handelstag, stichtag, woche, zeit, semaine, semana, 年月, 时间",
  year: "year, yr, год, jahr, année, año, jaar, anno, 年, 年份",
  quarter: "quarter, qtr, квартал, quartal, trimestre",
  month: "month, месяц, monat, mois, mes, maand, mese, 月, 月份",
  day: "day, день, tag, jour, día, dag, 日",
});

export function dateWordOf(cell: Cell): DateWord | undefined {
  return typeof cell === "number" ? undefined : dateWord(cellText(cell).replace(BRACKETS, ""))?.kind;
}

/** "No.", "#" and the like. */
export const headsRunningNumbers = (header: string): boolean =>
  /^(#|№|n[or°º]?\.?|num(ber)?|idx|id|row|obs\.?|t|unnamed: ?0|№ ?п\/п|lfd\.? ?nr\.?|序号|番号)$/i.test(header);

const RATE =
  /risk.?(free|less)|^r_?f\b|t.?bills?\b|libor|sofr|euribor|fed(eral)?.?funds|inflation|\b(rate|yield)s?\W*$|^\^(irx|fvx|tnx|tyx)$|^(dgs|dtb)\d+|^tb\dms$|безриск|ставка|zins|taux|无风险|金利/i;
const FUND = /\b(fund|etf|trust|floating|variable|high.yield|index)\b/i;

/** A rate of interest or of exchange. A fund may be named after one. */
export const namesARate = (header: string): boolean => RATE.test(header.replace(BRACKETS, "")) && !FUND.test(header);

export const namesACount = (header: string): boolean =>
  /^(n(o|um|umber)?\.? of |# ?\p{L})|(^|[ _])(count|days|observations|obs|trades|transactions|weekday|hour|minute|timestamp)$/iu.test(
    header,
  );

/** ALD, BRK.B, 7203.T, ^GSPC, ALD US Equity. */
export const isTickerLike = (header: string): boolean =>
  /^[A-Z\d^][A-Z\d.:=^&/-]{0,11}( [A-Z]{2})?( (Equity|Index|Curncy|Comdty))?$/.test(header);

/** A fund is named after its index too, but has "fund" or "ETF" after the word. */
export const namesAMarketIndex = (header: string): boolean =>
  /^\^|(^|\s)(index|indice|индекс)$|^(benchmark|market|s&p ?500|spx|dax|ftse ?100|nikkei( ?225)?|imoex)$/i.test(header);
