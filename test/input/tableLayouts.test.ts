import { callFunction, resultOf } from "../../src/functions/call";
import { detectTable } from "../../src/input/tables/detectTable";
import { refusal, startOn } from "./sheets";

const ANY = ["max_lots", "any"];
const lots = (table, ...options) => callFunction("SOLVE", [table, 5000, ...ANY, ...options, "output", "lots"]).flat();
const notesIn = (grid) => grid.flatMap(([label, text]) => (label === "Note" ? [text] : [])).join(" ");
const notes = (table, ...options) =>
  notesIn(callFunction("SOLVE", [table, 5000, ...ANY, ...options, "output", "summary"]));

/** What the solver gets for each security. */
function read(table, ...options) {
  const { names, volumes, prices, futurePrices } = resultOf("SOLVE", [table, 5000, ...options]).problem;
  return names.map((name, i) => [name, volumes[i], prices[i], futurePrices[i]]).filter(([, , price]) => price > 0);
}

const BARE = [["Ticker", "Price", "Target price"], ["ASH", 24, 27], ["BOX", 130, 152], ["ELM", 61.5, 66]]; // prettier-ignore
const withColumn = (header, values, table = BARE) => table.map((row, i) => [...row, i ? values[i - 1] : header]);
const withLots = (...sizes) => BARE.slice(1).map(([name, ...prices], i) => [name, sizes[i] ?? 1, ...prices]);

// prettier-ignore
const EXPORTS = {
  Schwab: [["Positions for account Individual ...123"], [], ["Symbol", "Description", "Qty (Quantity)", "Price", "Price Chng % (Price Change %)", "Mkt Val (Market Value)", "Target price"], ["ASH", "ASH INC", 10, "$24.00", "1.2%", "$240.00", 27], ["BOX", "BOX CO", 2, "$130.00", "-0.4%", "$260.00", 152], ["ELM", "ELM LTD", 4, "$61.50", "0%", "$246.00", 66], ["Cash & Cash Investments", "--", "--", "--", "--", "$812.00"], ["Account Total", "--", "--", "--", "--", "$1,558.00"]],
  Fidelity: [["Account Name", "Symbol", "Description", "Quantity", "Last Price", "Last Price Change", "Current Value", "Type", "Target price"], ["Own", "CORE**", "HELD IN MONEY MARKET", 812, 1, 0, 812, "Cash"], ["Own", "ASH", "ASH INC", 10, 24, 0.3, 240, "Cash", 27], ["Own", "BOX", "BOX CO", 2, 130, -1, 260, "Cash", 152], ["Own", "ELM", "ELM LTD", 4, 61.5, 0, 246, "Margin", 66], ["Own", "Pending Activity", "", "", "", "", -50], [], ["The data in this file is for your own use."], ["Date downloaded 01/31/2024"]],
  "DEGIRO in Dutch": [["Product", "Symbool/ISIN", "Aantal", "Slotkoers", "Lokale waarde", "", "Waarde in EUR", "Koersdoel"], ["CASH & CASH FUND & FTX CASH (EUR)", "", "", "", "EUR", "812,00", "812,00"], ["ASH", "NL01", 10, "24,00", "EUR", "240,00", "240,00", 27], ["BOX", "NL02", 2, "130,00", "EUR", "260,00", "260,00", 152], ["ELM", "NL03", 4, "61,50", "EUR", "246,00", "246,00", 66]],
  French: [["Libellé", "Quantité", "Prix de revient", "Dernier cours", "Objectif de cours"], ...BARE.slice(1).map(([name, ...rest]) => [name, 5, 20, ...rest]), ["Liquidités", "", "", "-"]],
  Spanish: [["Producto", "Cantidad", "Precio medio", "Precio de", "Precio objetivo"], ...BARE.slice(1).map(([name, ...rest]) => [name, 5, 20, ...rest])],
  Japanese: [["■ 保有商品"], ["銘柄（コード）", "保有数量［株］", "取得単価", "現在値［円］", "前日比", "目標株価"], ...BARE.slice(1).map(([name, price, target]) => [name, 100, 20, price, -1, target]), ["合計", 300]],
  Chinese: [["证券代码", "证券名称", "股票余额", "成本价", "最新价", "涨跌幅", "目标价"], ...BARE.slice(1).map(([name, price, target], i) => [600001 + i, name, 100, 20, price, -1, target])],
  "the Moscow Exchange": [["securities"], [], ["SECID", "BOARDID", "SHORTNAME", "PREVPRICE", "LOTSIZE", "CURRENCYID", "Целевая цена"], ...BARE.slice(1).map(([name, price, target]) => [name, "TQBR", "ао", price, 1, "SUR", target])],
  "a screener": [["No.", "Ticker", "Market Cap", "P/E", "Price", "Change", "Volume", "Target Price"], ...BARE.slice(1).map(([name, price, target], i) => [i + 1, name, "1.2B", 14, price, "0.5%", [200, 1500, 100][i], target])],
  "a matrix below": [...BARE, [], ["", "ASH", "BOX"], ["ASH", 0.04, 0.01], ["BOX", 0.01, 0.09]],
  "caps on sectors below": [...BARE, ["Sector", "Min weight", "Max weight"], ["Banks", 0.1, 0.4]],
  "trades below": [...BARE, [], ["Closed positions"], ["Ticker", "Bought at", "Sold at"], ["FIR", 10, 19]],
  "facts below": [...BARE, [], ["Number of positions", 3], ["Exported:", 45322]],
  "statistics below": [...BARE, ["Average", 71.8, 81.7], ["Min", 24, 27], ["Max", 130, 152]],
  "sales below, under the same header": [...BARE, [], ["Sold last year"], BARE[0], ["FIR", 10, 19]],
  "sections with their titles in the header": [...BARE.slice(0, 2), [], ["Funds", "Price", "Target price"], ...BARE.slice(2)],
  "an amount of cash among the prices": [...BARE, ["Cash", 950, ""], [], ["1", "Prices are delayed by a quarter of an hour"]],
  "a day's high, low and volume": [["Ticker", "High", "Low", "Last", "Volume", "Target price"], ...BARE.slice(1).map(([name, price, target]) => [name, price + 1, price - 1, price, 200, target])],
  "a delisted holding": [...BARE.slice(0, 2), ["OLD", "n/a", ""], ...BARE.slice(2)],
};

test.each(Object.entries(EXPORTS))("%s gives the securities alone", (_, table) => {
  expect(startOn(table).names).toEqual(read(table).map(([name]) => name));
  expect(read(table)).toEqual(withLots());
});

test.each([
  [[100, 10, 50], [100, 10, 50], /^$/],
  [[12, 7, 30], [12, 7, 30], /"Volume" is taken as the lot size/],
  [[412, 3187, 58], [], /looks like shares traded/],
  [[0, 871, 0], [], /looks like shares traded/],
  [[350_000, 82_000, 910_000], [], /looks like shares traded/],
])("a Volume of %j is lots of %j", (volume, sizes, note) => {
  expect(read(withColumn("Volume", volume))).toEqual(withLots(...sizes));
  expect(notes(withColumn("Volume", volume))).toMatch(note);
}); // prettier-ignore

test("a Volume that could be either is refused, until the call says which", () => {
  const table = withColumn("Volume", [100, 100, 2317]);
  expect(refusal(() => read(table)).message).toMatch("the lot size or the shares traded");
  expect(read(table, "volumes", 1)).toEqual(withLots());
  expect(read(table, "volumes", "Volume")).toEqual(withLots(100, 100, 2317));
});

test("the numbers of purchases are not lot sizes", () => {
  expect(refusal(() => read(withColumn("Lot", [45293, 45300, 45371]))).message).toMatch("a number or a date");
});

test("a multiplier is the lot size, and the quantity beside it counts contracts", () => {
  const table = withColumn("Quantity", [10, 0, 2], withColumn("Mult", ["", 1, 50]));
  expect(read(table)).toEqual(withLots(1, 1, 50));
  expect([...resultOf("SOLVE", [table, 0, "held_shares", "Quantity"]).problem.held]).toEqual([10, 0, 2]);
  expect(read(withColumn("Multiplier", [12.5, 8.1, 20]))).toEqual(withLots());
});

describe("Target", () => {
  const headed = (values, header = "Target") => withColumn(header, values, BARE.map((row) => row.slice(0, 2))); // prettier-ignore
  const allocation = lots(headed([0.5, 0.3, 0.2], "Target weight"));

  test.each([[[50, 30, 20]], [[0.5, 0.3, 0.2]], [["50%", "30%", "20%"]], [[50, 30, 20], "Target %"], [[50, 30, 20], "Weight (%)"]])(
    "holds weights when it is %j",
    (values, header = "Target") => expect(lots(headed(values, header))).toEqual(allocation),
  ); // prettier-ignore

  test("counts the weight of cash towards 100", () => {
    expect(lots([...headed([50, 30, 10]), ["Cash", "", 10]]).slice(0, 3)).toEqual(
      lots(headed([0.5, 0.3, 0.1], "Target weight")),
    );
  });

  test("holds prices when it is near them, and is refused when it is neither", () => {
    expect(read(headed([27, 152, 66]))).toEqual(withLots());
    expect(refusal(() => read(headed([0.12, 0.17, 0.07]))).message).toMatch("weights or returns");
  });
});

test("weights in ranges may be in percent, carry residue and include cash, but may not be short", () => {
  const allocate = (prices, weights, ...options) =>
    callFunction("ALLOCATE", [1, prices, weights, 6000, ...options]).flat();
  expect(allocate([20, 30, 60], [50, 30, 20])).toEqual([150, 60, 20]);
  expect(allocate(["Price", 20, 30, 60], ["Weight (%)", 10, 0.5, 1])).toEqual([30, 1, 1]);
  expect(allocate([20, 30, 60], [0.7, 0.3, -3e-10])).toEqual([210, 60, 0]);
  expect(allocate([20, "--", 60], [50, 30, 20], "names", ["ASH", "Cash (EUR)", "ELM"])).toEqual([150, 0, 20]);
  expect(refusal(() => allocate([20, 30, 60], [70, 50, -20])).message).toMatch(/row 3.*Short positions/);
});

test.each(["Total Return Fund", "Total Income", "Portfolio Bond", "TOTAL", "Budget Rent"])(
  "%s at par is a security",
  (name) => {
    const [names, futures] = [["Gilt", "Bund", name, "Muni"], [102, 103, 108, 101]]; // prettier-ignore
    expect(read([BARE[0], ...names.map((own, i) => [own, 100, futures[i]])]).map(([own]) => own)).toEqual(names);
    expect(callFunction("KNAPSACK", [1, [100, 100, 100, 100], futures, 100, "names", names]).flat()).toEqual([
      0, 0, 1, 0,
    ]);
  },
);

// prettier-ignore
test.each([
  [[...BARE, ["Total", 215.5, 245]], /Row 5 \("Total"\) was taken for a total/],
  [EXPORTS["trades below"], /Row 7 .* second table/],
  [EXPORTS["a delisted holding"], /"OLD".*without a price/],
  [withColumn("Erä", [100, 10, 1]), /"Erä" was not read, and a lot is 1 share/],
  [withColumn("", [100, 10, 1]), /Column 4 was not read/],
  [withColumn("Koers", [31, 160, 80]), /and not "Koers"/],
  [[["Ticker", "Price", "Forecast"], ["ASH", 24, 9], ["BOX", 130, 12]], /under half of every price/],
  [withColumn("Shares", [10, 0, 3]), /"held_shares", "Shares"/],
  [withColumn("Target weight", [0.5, 0.3, 0.2]), /"Target weight" was not read.*"goal", "weights"/],
  [withColumn("Exchange rate", [1, 0.9, 1]), /"fx_rate", "Exchange rate"/],
  [[["Ticker", "Price", "Return"], ["ASH", 24, 0.3], ["BOX", 130, -0.1]], /"Return" serves as the forecast/],
  [[["Ticker", "Price (p)", "Target (p)"], ...BARE.slice(1)], /in pence.*"fx_rate", 0.01/],
  [[BARE[0], ["ASH", "24p", "27p"]], /in pence/],
  [withColumn("Quoted in", ["GBp", "GBP", "GBp"]), /lists GBp and GBP/],
  [withColumn("", ["GBX", "GBX", "GBX"]), /in pence/],
  [withColumn("Valor local", ["USD 240.00", "EUR 260.00", "USD 246.00"]), /lists USD and EUR/],
  [withColumn("Value", [2.4, 2.6, 2.46], withColumn("Units", [10, 2, 4])), /0.01 times "Units" × "Price" for ASH/],
  [[BARE[0], ["ASH", 2.4, 270]], /of ASH is 270 against a price of 2.4/],
])("what changes the answer gets a Note (%#)", (table, note) => {
  expect(notes(table)).toMatch(note);
});

test("plain ranges get a Note for a total and for pence", () => {
  const summary = (prices, ...options) =>
    notesIn(callFunction("KNAPSACK", [1, prices, [27, 152, 179], 100, ...options, "output", "summary"]));
  expect(summary([24, 130, 154], "names", ["ASH", "BOX", "Total"])).toMatch('"Total"');
  expect(summary(["Price (pence)", 24, 130, 154])).toMatch("in pence");
});

test("a company called Max is not the greatest price, and a NAV gives way to a bid", () => {
  expect(read([...BARE, ["Max", 40, 44]])).toHaveLength(4);
  expect(read(withColumn("NAV", [25, 131, 62], [["Ticker", "Bid", "Target price"], ...BARE.slice(1)]))).toEqual(
    withLots(),
  );
});

test("a Note goes once its option is given, and a clean table has none", () => {
  expect(notes(withColumn("Shares", [10, 0, 3]), "held_shares", "Shares")).toBe("");
  expect(notes(withColumn("Ccy", ["USD", "EUR", "USD"]), "fx_rate", [0.9, 1, 0.9])).toBe("");
  expect(notes(withColumn("Dividend yield", [0.01, 0.03, 0.02], withColumn("Sector", ["a", "b", "a"])))).toBe("");
});

test("pence and pounds are different currencies", () => {
  expect(refusal(() => read([BARE[0], ["ASH", "24 GBp", 27], ["BOX", "1.3 GBP", 1.5]])).message).toMatch(
    "one currency",
  );
});

describe("options that name headers", () => {
  const table = [["Osakkeet"], ["Nimi", "Erä", "Kurssi", "Tavoite", "Omistus", "Ala"], ["ASH", 10, 24, 27, 25, "a"], ["BOX", 1, 130, 152, 0, "b"]]; // prettier-ignore
  const named = ["names", "Nimi", "volumes", "erä", "prices", "Kurssi", "future_prices", "Tavoite"];

  test("give any column any role, even two", () => {
    expect(read(table, ...named)).toEqual([["ASH", 10, 24, 27], ["BOX", 1, 130, 152]]); // prettier-ignore
    const { problem } = resultOf("SOLVE", [table, 5000, ...named, "held_shares", "Omistus", "max_lots", "Omistus"]);
    expect([problem.held[0], problem.oddLots[0], problem.maxLots[0]]).toEqual([2, 0.5, 25]);
    expect(lots(table, ...named, "groups", "Ala", "group_limits", [["b", 0, 0.03]])).toEqual([20, 1]);
    expect(lots(table, ...named, "uses", "Omistus", "capacities", 0)).toEqual([0, 38]);
  });

  test("settle a conflict, and pass expected returns", () => {
    expect(read(withColumn("Close", [20, 100, 50]), "prices", "Close").map((row) => row[2])).toEqual([20, 100, 50]);
    const returns = withColumn("Upside", [0.5, 0.1, 0]);
    expect(read(returns, "future_prices", "Upside").map((row) => row[3])).toEqual([36, 143, 61.5]);
  });

  test("list the headers when there is none such", () => {
    expect(refusal(() => read(BARE, "held_shares", "Qty")).message).toMatch(
      /held_shares: found "Qty".*"Ticker", "Price"/,
    );
  });
});

describe("a table beside a history", () => {
  const history = [["Date", "ELM", "BOX", "ASH"], [45293, 60, 128, 23], [45294, 61, 131, 23.5], [45295, 61.5, 130, 24]]; // prettier-ignore
  const without = (column) => BARE.map((row) => row.toSpliced(column, 1));

  test("may take its prices from it, also with expected returns", () => {
    expect(refusal(() => read(without(1), "history", history)).message).toMatch('"prices", "history"');
    const options = ["history", history, "prices", "history"];
    expect(read(without(1), ...options)).toEqual(withLots());
    const returns = withColumn(
      "Expected return",
      [0.5, 0, 0],
      BARE.map(([name]) => [name]),
    );
    expect(read(returns, ...options).map((row) => row[3])).toEqual([36, 130, 61.5]);
  });

  test("is not the history itself", () => {
    expect(refusal(() => read(history)).message).toMatch("this is a price history");
  });
});

test("limits on groups reach every column of groups that they name", () => {
  const table = withColumn("Country", ["NO", "SE", "SE"], withColumn("Sector", ["Banks", "Banks", "Mines"]));
  const { groups } = resultOf("SOLVE", [table, 5000, "group_limits", [["Banks", 0, 0.5], ["SE", 0, 0.4]]]).problem; // prettier-ignore
  expect(groups.map(({ label, members }) => [label, members])).toEqual([["Banks", [0, 1]], ["SE", [1, 2]]]); // prettier-ignore
});

test("the cash of an export is found, and the account lists what was taken and left", () => {
  expect(detectTable(EXPORTS.Schwab).cash).toEqual([{ row: 6, column: 5, value: 812 }]);
  const account = callFunction("SOLVE", [EXPORTS.Schwab, 5000, "output", "inputs"])
    .map((row) => row.join("|"))
    .join("\n");
  expect(account).toMatch(/Target price\|.*future_prices/);
  expect(account).toMatch(/Qty \(Quantity\)\|.*shares held/);
  expect(account).toMatch(/Cash & Cash Investments\|.*taken for cash/);
});
