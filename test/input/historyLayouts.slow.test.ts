import { callFunction } from "../../src/functions/call";
import { recogniseHistory } from "../../src/input/history/recognise";
import { randomSource } from "../support/random";
import { DATE_STYLES, LANGUAGES, LAYOUTS, randomMarket, transposed, weekdays } from "./histories";
import { refusal, repeat, startOn, TABLE_HEADER, tableRows } from "./sheets";

const call = (name, ...args) => callFunction(name, args);
const near = (found, expected) =>
  expect(found.flat()).toEqual(expected.flat().map((value) => expect.closeTo(value, 10)));

const A = [61.2, 62.05, 61.4, 63.3, 62.75, 64.1, 63.55, 65];
const B = [18.4, 18.1, 18.65, 18.9, 18.35, 18.7, 19.2, 19.05];
const TRADED = [310_200, 188_400, 402_900, 251_700, 597_300, 340_800, 205_100, 466_000];
const days = weekdays(8);
const iso = DATE_STYLES.iso;
const months = [202209, 202210, 202211, 202212, 202301, 202302, 202303, 202304];
const rows = (write) => days.map((day, t) => write(day, t));
/** Open, high, low and close. Each day opens near the last close. */
const bar = (closes, t) => {
  const open = (closes[t - 1] ?? closes[0]) + (t % 2 ? 0.05 : -0.04);
  return [open, Math.max(open, closes[t]) + 0.2, Math.min(open, closes[t]) - 0.15, closes[t]];
};
const unadjusted = A.map((price, t) => price * (t < 4 ? 1.02 : 1));
const returnsOf = (prices) => prices.slice(1).map((price, t) => price / prices[t] - 1);
const forecastOf = (prices) => prices.at(-1) * (1 + returnsOf(prices).reduce((a, b) => a + b) / (prices.length - 1));
const plain = [["Date", "ALD", "BIR"], ...rows((day, t) => [day, A[t], B[t]])];

// prettier-ignore
const ONE_SECURITY = {
  "Yahoo's file": [["Date", "Open", "High", "Low", "Close", "Adj Close", "Volume"], ...rows((day, t) => [iso(day), ...bar(unadjusted, t), A[t], TRADED[t]])],
  "Yahoo's page, with a dividend": [["Date", "Open", "High", "Low", "Close*", "Adj Close**", "Volume"], [days[3], "0.24 Dividend"], ...rows((day, t) => [day, ...bar(unadjusted, t), A[t], TRADED[t]]).reverse(), ["*Close price adjusted for splits."]],
  "yfinance's history": [["Date", "Open", "High", "Low", "Close", "Volume", "Dividends", "Stock Splits"], ...rows((day, t) => [DATE_STYLES.zoned(day), ...bar(A, t), TRADED[t], t === 3 ? 0.24 : 0, 0])],
  Nasdaq: [["Date", "Close/Last", "Volume", "Open", "High", "Low"], ...rows((day, t) => [day, `$${A[t]}`, TRADED[t], ...bar(A, t).slice(0, 3).map((price) => `$${price.toFixed(2)}`)]).reverse()],
  "Investing.com in German": [["Datum", "Zuletzt", "Eröffn.", "Hoch", "Tief", "Vol.", "+/- %"], ...rows((day, t) => [DATE_STYLES.dotted(day), A[t], ...bar(A, t).slice(0, 3), `${t + 1},2M`, t % 2 ? "1,20%" : "-0,80%"]).reverse()],
  "the close first, in an unknown language": [["Nap", "Záró", "Nyitó", "Felső", "Alsó", "Forgalom"], ...rows((day, t) => [day, A[t], ...bar(A, t).slice(0, 3), TRADED[t]]).reverse()],
  "an adjusted close in an unknown language": [["Nap", "Nyitó", "Felső", "Alsó", "Záró", "Korrigált", "Forgalom"], ...rows((day, t) => [day, ...bar(unadjusted, t), A[t], TRADED[t]])],
  "a close and a volume in an unknown language": [["Nap", "Záró", "Forgalom"], ...rows((day, t) => [day, A[t], TRADED[t]])],
  "bars without a header": rows((day, t) => [iso(day).replaceAll("-", "."), "00:00", ...bar(A, t), TRADED[t]]),
  "bars without dates": [["Open", "High", "Low", "Close"], ...rows((_, t) => bar(A, t))],
  "a download with indicators": [["time", "open", "high", "low", "close", "MA 20", "RSI"], ...rows((day, t) => [DATE_STYLES.unix(day), ...bar(A, t), 62 + t / 10, 40 + t])],
  "the Moscow Exchange": [["history"], [], ["BOARDID", "TRADEDATE", "SHORTNAME", "SECID", "NUMTRADES", "VALUE", "OPEN", "HIGH", "LOW", "CLOSE", "WAPRICE", "VOLUME"], ...rows((day, t) => ["TQBR", iso(day), "Ольха", "ALD", 900 + t, 1e7 + t, ...bar(A, t), A[t] - 0.1, TRADED[t]]), [], ["history.cursor"], [], ["INDEX", "TOTAL", "PAGESIZE"], [0, 8, 100]],
  "candles with a start and an end": [["open", "high", "low", "close", "value", "volume", "begin", "end"], ...rows((day, t) => [...bar(A, t), 1e7 + t, TRADED[t], `${iso(day)} 00:00:00`, `${iso(day)} 23:59:59`])],
  "a Chinese download with an index": [["", "日期", "股票代码", "开盘", "最高", "最低", "收盘", "成交量", "涨跌幅"], ...rows((day, t) => [t, iso(day), 600001, ...bar(A, t), TRADED[t], t % 2 ? 1.2 : -0.8])],
  "Bloomberg's preamble": [["Security", "ALD LN Equity"], ["Start Date", days[0]], ["End Date", days[7]], ["Period", "D"], [], ["Date", "PX_LAST", "PX_VOLUME"], ...rows((day, t) => [day, A[t], TRADED[t]]).reverse()],
  "a return beside the price": [["Date", "ALD", "Return"], ...rows((day, t) => [day, A[t], t ? A[t] / A[t - 1] - 1 : ""])],
  "a high, a low and a close in an unknown language": [["Nap", "Felső", "Alsó", "Záró", "Forgalom"], ...rows((day, t) => [day, ...bar(A, t).slice(1), TRADED[t]])],
  "a thinly traded security": [["Nap", "Záró", "Darab"], ...rows((day, t) => [day, A[t], [14, 90, 0, 31, 6, 120, 9, 55][t]])],
  "a fund's file": [["Date", "NAV", "Shares Outstanding", "Total Net Assets"], ...rows((day, t) => [day, A[t], 2e6 + 5e4 * t, A[t] * (2e6 + 5e4 * t)])],
  "a melted download": [["date", "variable", "value"], ...rows((day, t) => [[day, "Open", bar(A, t)[0]], [day, "Close", A[t]], [day, "Volume", TRADED[t]]]).flat()],
  "bars with their closing time, and volumes in fractions": rows((day, t) => [1000 * DATE_STYLES.unix(day), ...bar(A, t), TRADED[t] / 7, 1000 * DATE_STYLES.unix(day + 1) - 1, TRADED[t] * A[t], TRADED[7 - t] / 100]),
  "a close and an adjusted close": [["Date", "Close", "Adj Close"], ...rows((day, t) => [day, unadjusted[t], A[t]])],
};

// prettier-ignore
const TWO_SECURITIES = {
  "merged fields over tickers": [["", "Adj Close", "", "Close", "", "Volume", ""], ["", "ALD", "BIR", "ALD", "BIR", "ALD", "BIR"], ["Date"], ...rows((day, t) => [day, A[t], B[t], unadjusted[t], B[t], TRADED[t], TRADED[7 - t]])],
  "fields joined to tickers": [["Date", "Close_ALD", "Close_BIR", "Volume_ALD", "Volume_BIR"], ...rows((day, t) => [day, A[t], B[t], TRADED[t], TRADED[7 - t]])],
  "a volume after each ticker": [["Date", "ALD", "Volume", "BIR", "Volume"], ...rows((day, t) => [day, A[t], TRADED[t], B[t], TRADED[7 - t]])],
  "Bloomberg's fields under tickers": [["Start Date", days[0]], ["End Date", days[7]], [], ["", "ALD US Equity", "BIR US Equity"], ["", "Last Price", "Last Price"], ["Dates", "PX_LAST", "PX_LAST"], ...rows((day, t) => [day, A[t], B[t]])],
  "pairs that close at different times": [["", "ALD", "", "BIR"], ["Date", "Close", "Date", "Close"], ...rows((day, t) => [day + (t === 3 ? 13 : 16) / 24, A[t], day + 17.5 / 24, B[t]])],
  "pairs without headers": rows((day, t) => [day, A[t], day, B[t]]),
  "pairs with the price first": [["ALD", "Date", "BIR", "Date"], ...rows((day, t) => [A[t], day, B[t], day])],
  "pairs in opposite orders": [["Date", "ALD", "Date", "BIR"], ...rows((day, t) => [day, A[t], days[7 - t], B[7 - t]])],
  "month ends that differ by a holiday": [["Date", "ALD", "Date", "BIR"], ...rows((_, t) => [45322 + Math.round(30.4 * t), A[t], 45322 + Math.round(30.4 * t) - (t === 2 ? 1 : 0), B[t]])],
  "a long table without headers": rows((day, t) => [[day, "ALD", A[t]], [day, "BIR", B[t]]]).flat(),
  "a long table with merged names": [["Ticker", "Date", "Close"], ...rows((day, t) => [t ? "" : "ALD", day, A[t]]), ...rows((day, t) => [t ? "" : "BIR", day, B[t]])],
  YYYYMM: [["Kuu", "ALD", "BIR"], ...rows((_, t) => [months[t], A[t], B[t]]).reverse()],
  "years and months by name": [["Year", "Month", "ALD", "BIR"], ...rows((_, t) => [Math.floor(months[t] / 100), "Sep Oct Nov Dec Jan Feb Mar Apr".split(" ")[t], A[t], B[t]])],
  "months and years in an unknown language": [["Kuu", "Vuosi", "ALD", "BIR"], ...rows((_, t) => [months[t] % 100, Math.floor(months[t] / 100), A[t], B[t]])],
  "year, month and day": [["Year", "Month", "Day", "ALD", "BIR"], ...rows((day, t) => [2024, 1, day - 45291, A[t], B[t]])],
  "a year and a weekday beside the dates": [["Year", "Date", "Weekday", "ALD", "BIR"], ...rows((day, t) => [2024, day, "Sat Sun Mon Tue Wed Thu Fri".split(" ")[day % 7], A[t], B[t]])],
  "a year beside its first month only": [["Year", "Month", "ALD", "BIR"], ...rows((_, t) => [t % 4 ? "" : Math.floor(months[t] / 100), months[t] % 100, A[t], B[t]])],
  "months as 2022.09": [["Kuu", "ALD", "BIR"], ...rows((_, t) => [months[t] / 100, A[t], B[t]])],
  "days as 240102": [["Nap", "ALD", "BIR"], ...rows((day, t) => [DATE_STYLES.packed(day) % 1e6, A[t], B[t]])],
  "a count and the day of the download": [[...plain[0], "Sor", "Frissítve"], ...rows((day, t) => [day, A[t], B[t], t + 1, 45400])],
  "a block of returns beside the prices": [[...plain[0], "", "rA", "rB"], ...rows((day, t) => [day, A[t], B[t], "", ...[A, B].map((own) => (t ? Math.log(own[t] / own[t - 1]) : ""))])],
  "a preamble wider than the history": [["Report", 2024, "Page", 1], ["Printed", "2024-04-18", "Rows", 8], [], ["Nap", "ALD", "BIR"], ...plain.slice(1)],
  "statistics without labels or dates": [["ALD", "BIR"], ...rows((_, t) => [A[t], B[t]]), [], [0.009, 0.005], [0.02, 0.03]],
  "French dates": [["Séance", "ALD", "BIR"], ...rows((day, t) => [`${day - 45290} févr. 2024`, A[t], B[t]])],
  "running numbers and no dates": [["#", "ALD", "BIR"], ...rows((_, t) => [t + 1, A[t], B[t]])],
  "statistics to the right": plain.map((cells, row) => [...cells, "", ...([["Summary"], ["", "ALD", "BIR"], ["Mean", 0.01, 0.02], ["Risk-free rate", 0.001]][row] ?? [])]),
  "settings to the left": plain.map((cells, row) => [...([["Inputs", ""], ["Budget", 5000], ["Horizon", 12]][row] ?? ["", ""]), "", ...cells]),
  "rates and a count beside the prices": [[...plain[0], "Risk-free", "10Y yield", "Cash rate", "Trading days"], ...rows((day, t) => [day, A[t], B[t], 5.3 - (t % 3) / 10, 4.1 + t / 50, `${3 + t / 10}%`, 20 + (t % 3)])],
  "a long table with the dates of dividends": [["Date", "Ticker", "Paid", "Dividend", "Close"], ...[["ALD", A], ["BIR", B]].flatMap(([name, own]) => rows((day, t) => [iso(day), name, t === 3 ? iso(day + 20) : "", t === 3 ? 0.2 : "", own[t]]))],
  "a long table under section titles": [["Code", "Fund", "Net Asset Value", "Date"], ...[["ALD", A], ["BIR", B]].flatMap(([name, own], k) => [[], [`Manager ${name}`], [], ...rows((day, t) => [101 + k, name, own[t], iso(day)])])],
  "statistics below": [...plain, ["Mean", 62.9, 18.7], ["Std dev", 1.3, 0.4], [], ["", "ALD", "BIR"], ["ALD", 1, 0.4], ["BIR", 0.4, 1]],
  "statistics in an unknown language": [...plain, ["Keskiarvo", 62.9, 18.7], ["Hajonta", 1.3, 0.4]],
  "statistics below prices without dates": [["", "ALD", "BIR"], ...rows((day, t) => [t + 1, A[t], B[t]]), [], ["Average", 62.9, 18.7]],
  "weights between the header and the dates": [plain[0], ["Weight", 0.6, 0.4], ...plain.slice(1)],
  "dates across the top, after a column of remarks": [["Closing prices"], ...transposed(plain).map(([name, ...rest], row) => [row ? name : "Ticker", row ? "listed" : "Remark", ...rest])],
};

test.each(Object.entries(ONE_SECURITY))("%s is one security", (_, history) => {
  near(call("FORECAST", history), [forecastOf(A)]);
  expect(startOn(history)?.histories[0]?.block.history).toEqual(recogniseHistory(history));
});

test.each(Object.entries(TWO_SECURITIES))("%s gives two securities", (_, history) => {
  near(call("FORECAST", history), [A, B].map(forecastOf));
  near(call("FORECAST", history, "names", ["ALD", "", "BIR"]), [forecastOf(A), 0, forecastOf(B)]);
  expect(call("COVARIANCE", history)).toEqual(call("COVARIANCE", plain));
  expect(startOn(history)?.histories[0].block.history).toEqual(recogniseHistory(history));
});

test("one random history gives the same estimates in any layout", () => {
  for (let seed = 0; seed < 100; seed++) {
    const random = randomSource(seed);
    const market = randomMarket(random, random.whole(1, 6), random.whole(12, 30), random.pick([0, 0.08]));
    const [layout, style] = [LAYOUTS, DATE_STYLES].map((table) => random.pick(Object.keys(table)));
    const order = random.pick([(list) => list, (list) => [...list].reverse()]);
    const habits = {
      date: DATE_STYLES[style],
      order,
      blank: random.pick([null, "", 0]),
      words: random.pick(LANGUAGES),
    };
    const maybe = (...lines) => (random.chance(0.3) ? lines : []);
    const written = [
      ...maybe(["Prices of my shares"], ["Downloaded:", 45400], []),
      ...LAYOUTS[layout](market, habits),
      ...(layout === "across" ? [] : maybe([], ["Average", 1, 2, 3], ["Source: our desk"])),
    ];
    const clean = LAYOUTS.wide(market, { date: Number, order: (list) => list, blank: "", words: LANGUAGES[0] });
    const estimates = (history) => {
      try {
        return [call("COVARIANCE", history), call("FORECAST", history, "names", [...market.names].reverse())];
      } catch (error) {
        return error.message;
      }
    };
    const found = { seed, layout, style, language: habits.words[0] };
    expect({ ...found, estimates: estimates(written) }).toEqual({ ...found, estimates: estimates(clean) });
    const block = startOn(written)?.histories[0].block;
    expect({ ...found, history: block?.history }).toEqual({ ...found, history: recogniseHistory(written) });
  }
});

test("securities that merely look like a download stay securities", () => {
  for (let seed = 0; seed < 100; seed++) {
    const random = randomSource(seed);
    const names = random.pick([["LOW", "OPEN", "MAX", "VOL", "DAY"], ["High Yield", "Low Vol", "T. Rowe Price", "Total Return", "Min Vol"], ["Alder", "Birch", "Cedar", "Damson", "Elm"]]); // prettier-ignore
    let row = names.map((_, i) => 100 + random.pick([0, i]));
    const prices = repeat(random.whole(6, 12), () => (row = row.map((price) => price * random.between(0.99, 1.01))));
    const history = [["Date", ...names], ...prices.map((cells, t) => [weekdays(12)[t], ...cells])];
    expect({ seed, found: call("FORECAST", history)[0] }).toEqual({
      seed,
      found: transposed(prices).map((own) => expect.closeTo(forecastOf(own), 9)),
    });
  }
});

test("a ticker or a fund that is named like a rate stays a security, and so does money that earns one", () => {
  const history = [
    ["Date", "RF", "High Yield", "T-Bill ETF", "Risk-free"],
    ...rows((day, t) => [day, B[t], B[t] / 2, A[t], 1 + t / 5000]),
  ];
  expect(call("FORECAST", history)[0]).toHaveLength(4);
});

test("names may pick another column of a download, or name its one security", () => {
  const history = ONE_SECURITY["Yahoo's file"];
  near(call("FORECAST", history, "names", ["Close", "Adj Close"]), [unadjusted, A].map(forecastOf));
  const [, [name, , , , note]] = call("FORECAST", history, "names", "ALD", "output", "summary");
  expect([name, note]).toEqual(["ALD", expect.stringContaining('Read "Adj Close", and left out "Open"')]);
});

test("the account of a history gives each column's ticker and field", () => {
  const history = TWO_SECURITIES["merged fields over tickers"];
  const account = call("MINVAR", 1, "history", 5000, "history", "history", history, "output", "inputs").map((row) =>
    row.join("|"),
  );
  expect(account).toContainEqual(expect.stringMatching(/ALD Adj Close\|prices/));
  expect(account).toContainEqual(expect.stringMatching(/BIR Volume\|.*"Adj Close" is read instead/));
});

test("dates across the top give a result that runs down, and errors that point at the cell", () => {
  const history = transposed(plain);
  expect(call("FORECAST", history)).toHaveLength(2);
  history[2][4] = "soon";
  expect(refusal(() => call("FORECAST", history)).details.place).toMatchObject({ row: 2, column: 4 });
});

// prettier-ignore
test.each([
  [[["Date", "ALD"], [45566, 1], [45597, 2], [45627, 3], ["15/01/2024", 4], ["16/01/2024", 5]], /Excel converted only some/],
  [[["Date", "ALD"], ["30/01/2024", 1], ["31/01/2024", 2], [45353, 3], [45384, 4]], /Excel converted only some/],
  [[["Date", "ALD", "Date", "BIR"], ...rows((day, t) => [day, A[t], 45293 + 30 * t, B[t]])], /monthly, but those of ALD are daily/],
  [[["Date", "ALD", "Date", "BIR"], ...rows((_, t) => [45292 + 7 * t, A[t], 45296 + 7 * t, B[t]])], /none of its dates/],
  [[...plain, ["Today", 65.4, 19.1]], /row 10, column 1: found "Today"/],
  [[...plain, [], ["Date", "CED", "DAM"], ...rows((day, t) => [day + 20, B[t], A[t]])], /row 11.*second table/],
  [[["Date", "Ticker", "Kauf", "Verkauf"], ...rows((day, t) => [[day, "ALD", A[t], A[t] + 1], [day, "BIR", B[t], B[t] + 1]]).flat()], /"Kauf" and "Verkauf" could each be/],
  [[["Date", "Open", "High", "Low"], ...rows((day, t) => [day, ...bar(A, t).slice(0, 3)])], /but no close/],
  [[["Date", "Open", "High", "Low", "Close"], ...rows((day, t) => [day, ...bar(A, t).slice(1), TRADED[t]])], /"Open" and "Close".*far apart/],
  [[["Nap", "Egy", "Kettő", "Felső", "Alsó", "Forgalom"], ...rows((day, t) => [day, A[t], A[t] - 0.05, A[t] + 0.4, A[t] - 0.5, TRADED[t]])], /either "Egy" or "Kettő"/],
  [[["PVM", "AVAUS", "YLIN", "ALIN", "LOPPU"], ...rows((day, t) => [day, ...bar(A, t)])], /could be four securities/],
  [[["Nap", "ALD", "BIR"], ...rows((_, t) => [45293 + 3 * t * t + t, A[t], B[t]])], /"Nap" could hold dates or prices/],
  [[["Date", "ALD", "OBJEM"], ...rows((day, t) => [day, A[t], TRADED[t]])], /"OBJEM" may be a security's prices, but/],
  [[["Year", ..."Jan Feb Mar Apr May Jun Jul Aug".split(" ")], [2022, ...A], [2023, ...A], [2024, ...A]], /a column for each month/],
])("what could be misread is refused (%#)", (history, message) => {
  expect(refusal(() => call("COVARIANCE", history)).message).toMatch(message);
});

describe("a history of returns", () => {
  const [a, b] = [A, B].map(returnsOf);
  const written = (write) => [["", "ALD", "BIR"], ...a.map((_, t) => [months[t + 1], write(a[t]), write(b[t])])];
  const asReturns = ["history_type", "returns"];

  test.each([
    ["shares of 1", written(Number)],
    ["percentages", written((value) => 100 * value)],
    ["text with a sign", written((value) => `${(100 * value).toFixed(12)}%`)],
    ["a blank first date", [plain[0], [days[0], 0, 0], ...a.map((_, t) => [days[t + 1], a[t], b[t]])]],
    ["years below the months", [["Made from our own figures"], [], ...written((value) => 100 * value), [], ["Annual"], ["", "ALD", "BIR"], [2022, 3.4, 2.7], [2023, 2.7, 0.8]]], // prettier-ignore
    ["a long table", [["date", "ticker", "price", "ret"], ...a.flatMap((_, t) => [[days[t], "ALD", A[t], a[t]], [days[t], "BIR", B[t], b[t]]])]], // prettier-ignore
  ])("in %s gives the covariance of the prices", (_, history) => {
    near(call("COVARIANCE", history, ...asReturns), call("COVARIANCE", plain));
  });

  test("gives expected returns for forecasts, and counts a return of 0", () => {
    near(call("FORECAST", [["Date", "ALD"], [45293, 0.02], [45294, 0], [45295, -0.005]], ...asReturns, "periods", 10), [0.05]); // prettier-ignore
  });

  test("takes a market of returns or of levels", () => {
    const history = [["Date", "ALD"], ...a.map((value, t) => [days[t + 1], value])];
    near(call("BETAS", history, b, ...asReturns), call("BETAS", A, B));
    const levels = rows((day, t) => [day, B[t]]);
    near(call("BETAS", history, levels, ...asReturns), call("BETAS", A.slice(1), B.slice(1)));
  });

  test.each([
    [written(Number)],
    [written((value) => 100 * value)],
    [[["Date", "Bills return"], ...rows((day, t) => [day, 0.004 + t / 1e5])]],
    [[["Date", "Bills"], ...rows((day, t) => [day, `0.4${t}%`])]],
    [[["Monthly returns"], ["Date", "Bills"], ...rows((_, t) => [months[t], 0.004 + t / 1e5])]],
    [[["Date", "Fund"], ...rows((_, t) => [months[t], t % 2 ? 0.4 : 1.9])]],
    [[["Date", "Bonds"], ...rows((day, t) => [day, TRADED[t] / 1e8])]],
  ])("is not read as prices (%#)", (history) => {
    expect(refusal(() => call("FORECAST", history)).message).toMatch('"history_type", "returns"');
  });

  test("is not made of prices, and tiny prices can be insisted on", () => {
    expect(refusal(() => call("FORECAST", plain, ...asReturns)).message).toMatch("look like prices");
    const pennies = TRADED.map((value) => value / 1e8);
    near(call("FORECAST", pennies, "history_type", "prices"), [forecastOf(pennies)]);
  });
});

describe("the market of BETAS", () => {
  const history = [["Date", "BIR"], ...rows((day, t) => [day, B[t]])];

  test.each(Object.entries(ONE_SECURITY))("may be %s", (_, market) => {
    near(call("BETAS", history, market), call("BETAS", B, A));
  });

  test("is taken at the end of each month that a history names", () => {
    const market = months.flatMap((month, t) => [
      [100 * month + 12, 70 - t],
      [100 * month + 27, A[t]],
    ]);
    near(
      call(
        "BETAS",
        rows((_, t) => [months[t], B[t]]),
        [["Date", "Index"], ...market],
      ),
      call("BETAS", B, A),
    );
  });

  test("may not be coarser than the history", () => {
    const weekly = rows((_, t) => [days[0] + 7 * t, A[t]]);
    expect(refusal(() => call("BETAS", history, weekly)).message).toMatch("weekly, but those of history are daily");
  });
});

test("a block is recognised as a history, with its last prices and its frequency", () => {
  expect(recogniseHistory(plain)).toEqual({
    type: "prices",
    names: ["ALD", "BIR"],
    lastPrices: [65, 19.05],
    frequency: "daily",
    periodsPerYear: 252,
    from: "2024-01-02",
    to: "2024-01-11",
    dates: 8,
  });
  expect(recogniseHistory(TWO_SECURITIES.YYYYMM)).toMatchObject({ frequency: "monthly", lastPrices: [65, 19.05] });
  const purchases = [
    ["Ticker", "Bought on", "Quantity", "Price"],
    ...rows((day, t) => [`S${t}`, iso(day), 10 * t + 5, A[t]]),
  ];
  for (const table of [[TABLE_HEADER, ...tableRows()], purchases]) expect(recogniseHistory(table)).toBeUndefined();
});
