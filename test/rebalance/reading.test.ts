// What PORT.REBALANCE makes of its cells, and what it says of bad ones.
import { PORT } from "../../src";
import { errorOf } from "../functions/formula";
import { BALANCES, EXPORTS } from "./exports";
import { blocksOf, records, reportOf } from "./support";

// prettier-ignore
const MIX = [["ASH", 0.4], ["BOX", 0.6]];
const TAXED = { tax_long: 0.15, as_of: "2026-03-31" };
const HEADER = ["Account", "Symbol", "Quantity", "Price", "Cost per share", "Acquired", "Value"];
const lot = (account, symbol, shares, price, cost = "", date = "") => [account, symbol, shares, price, cost, date, ""];
const cash = (account, amount) => [account, "Cash", "", "", "", "", amount];
const JOINT = [
  HEADER,
  lot("Joint", "ASH", 60, 50, 40, "2020-01-15"),
  lot("Joint", "BOX", 15, 100, 110, "2021-05-20"),
  cash("Joint", 500),
];
const BOTH = [...JOINT, lot("IRA", "ASH", 20, 50), lot("IRA", "BOX", 0, 100)];

const changed = (table, row, column, cell) =>
  table.map((cells, r) => cells.map((old, c) => (r === row && c === column ? cell : old)));
const withColumn = (table, ...cells) => table.map((row, r) => [...row, cells[r] ?? ""]);
const accounts = (...rows) => [["Account", "Taxable", "Add cash"], ...rows];
const orders = async (...args) => (await reportOf(...args)).said;

describe("brokers' exports", () => {
  const asDesktopExcelMay = (table) => table.map((cells) => table[3].map((_, k) => cells[k] || 0));
  test.each(Object.entries(EXPORTS))("%s", async (name, table) => {
    const gains = name.includes("lot") ? 100 : 200;
    for (const cells of [table, asDesktopExcelMay(table)]) {
      const read = records(blocksOf(await PORT.REBALANCE(cells, MIX, "output", "inputs"))[0]);
      expect(read.map(({ Taxable, Value, Cash }) => [Taxable, Value, Cash])).toEqual([
        ["yes", 4000, 500],
        ["no", 1000, 0],
      ]);
      const { orders, summary } = await reportOf(cells, MIX, TAXED);
      expect(orders.map(({ Side, Shares, Name }) => `${Side} ${Shares} ${Name}`)).toEqual([
        "Sell 20 ASH",
        "Buy 15 BOX",
        "Sell 20 ASH",
        "Buy 10 BOX",
      ]);
      expect(summary).toMatchObject({ Status: "Optimal", Drift: 0, Gains: gains, Tax: 0.15 * gains });
    }
  });

  test("balances trade in money, and a fund may be called Total", async () => {
    const { said, orders, summary } = await reportOf(
      BALANCES,
      [
        ["Stocks", 60],
        ["Bonds", 40],
      ],
      { slack: 0 },
    );
    expect(orders[0]).toMatchObject({ Lots: "", Shares: "", Price: "" });
    expect(said.join()).toMatch(/Sell [\d.]+ (Large Cap Index|Target Growth)/);
    expect(summary.Traded).toBeCloseTo(2 * 15_000.04 + 1000, 1);
    expect(summary.Drift).toBeLessThan(1e-6);
  });

  test("sections by kind of security are one account", async () => {
    const header = ["Symbol", "Shares", "Price"];
    const table = [["Stocks"], header, ["ASH", 100, 50], ["Bonds"], header, ["BOX", 0, 100]];
    expect(await orders(table, MIX)).toEqual(["Account: Sell 60 ASH", "Account: Buy 30 BOX"]);
  });

  test("two accounts of one name are told apart by their numbers", async () => {
    const table = [
      ["Account number", "Account name", "Symbol", "Quantity", "Price"],
      ["X1", "Own", "ASH", 40, 50],
      ["X2", "Own", "BOX", 10, 100],
    ];
    expect(await orders(table, MIX)).toEqual([expect.stringMatching(/^Own X1: Sell \d ASH/)]);
  });

  test("purchases that happen to add up are not a total over its lots", async () => {
    const rows = ["ASH", "BOX"].flatMap((name) =>
      [200, 100, 100].map((shares, k) => lot("Joint", name, shares, 50, 30 + k, `202${k}-01-15`)),
    );
    expect(blocksOf(await PORT.REBALANCE([HEADER, ...rows], MIX, "output", "inputs"))[0][1][2]).toBe(40_000);
  });

  test("a cost for the row or for a share is told by its size", async () => {
    for (const [header, cost] of [
      ["Cost", 40],
      ["Cost", 4000],
      ["Cost basis", 4000],
      ["Cost basis", 40],
      ["Total cost", 4000],
    ]) {
      const table = [
        ["Symbol", "Quantity", "Price", header],
        ["ASH", 100, 50, cost],
        ["BOX", 0, 100],
      ];
      const valued = [
        ["Symbol", "Quantity", "Value", header],
        ["ASH", 100, 5000, cost],
      ];
      for (const cells of [table, valued])
        expect((await reportOf(cells, [MIX[0], ["BOX", 0.6, 100]])).summary.Gains).toBe(600);
    }
  });

  test("a column headed Lot is the lot size, unless it numbers the lots", async () => {
    const lotsSold = async (...cells) => (await reportOf(withColumn(JOINT, "Lot", ...cells), MIX)).orders[0].Lots;
    expect([await lotsSold(10, 1), await lotsSold(2, 3)]).toEqual([2, 20]);
  });

  test("lot sizes, fees and exchange rates come from columns, headers or single values", async () => {
    const table = [
      ["Symbol", "Quantity", "Price", "Lot size", "Rate", "Cost per share"],
      ["ASH", 100, 5000, 20, 0.01, 4000],
      ["BOX", 0, 80, 5, 1.25, ""],
    ];
    const { orders } = await reportOf(table, MIX, { fx_rate: "Rate", fee_fixed: 2, cash: 4 });
    expect(orders).toMatchObject([
      { Lots: 3, Shares: 60, Price: 5000, Value: 3000, Fee: 2, Gain: 600 },
      { Lots: 6, Shares: 30, Price: 80, Value: 3000, Fee: 2 },
    ]);
  });
});

describe("targets", () => {
  const WANTED = ["Joint: Sell 20 ASH", "Joint: Buy 15 BOX"];
  // prettier-ignore
  test.each([
    ["under a title and over a total", JOINT, [["My plan", ""], ["Fund", "Target %"], ["ash", 40], ["BOX", 60], ["Total", 100]]],
    ["along a row", JOINT, [["ASH", "BOX", "Cash"], [0.4, 0.6, 0]]],
    ["beside the weights of today", JOINT, [["Symbol", "Weight", "Target"], ["ASH", 0.6, "40%"], ["BOX", 0.3, "60%"]]],
    ["as a header", withColumn(JOINT, "Aim", 0.4, 0.6), "Aim"],
    ["as a column beside the positions", JOINT, [["Aim"], [0.4], [0.6], [""]]],
    ["as classes under any header", withColumn(JOINT, "Pot", "Growth", "Safe"), [["Pot", "Weight"], ["Growth", 0.4], ["Safe", 0.6]]],
  ])("%s", async (_, positions, targets) => expect(await orders(positions, targets)).toEqual(WANTED));

  test("a weight on each row of a symbol counts once", async () => {
    expect(await orders(withColumn(BOTH, "Aim", 0.4, 0.6, "", 0.4, 0.6), "Aim")).toEqual(await orders(BOTH, MIX));
  });

  test("equal weights are by symbol", async () => {
    expect((await reportOf(BOTH, "equal")).targets.map(({ Target, After }) => [Target, After])).toEqual([
      [0.5, 0.5],
      [0.5, 0.5],
      [0, 0],
    ]);
  });

  test("a blank or missing target keeps a holding outside the weights, and 0 sells it whole", async () => {
    const table = [...JOINT, lot("Joint", "ELM", 10.25, 200, 150)];
    for (const targets of [MIX, [...MIX, ["ELM", ""]]]) {
      const { said, summary } = await reportOf(table, targets);
      expect([said, summary.Note]).toEqual([WANTED, expect.stringContaining("ELM has no target, so it is kept")]);
    }
    const { said, summary } = await reportOf(table, [...MIX, ["ELM", 0]]);
    expect([said, summary.Note]).toEqual([
      expect.arrayContaining(["Joint: Sell 10.25 ELM"]),
      expect.stringContaining("target for ELM is 0"),
    ]);
  });

  test("what is left to 100% stays in cash, and a price lets any account buy", async () => {
    const { said, summary } = await reportOf(
      BOTH,
      [
        ["ASH", 0.5],
        ["BOX", 0.25],
        ["NEW", 0.15, 30],
      ],
      { tax_long: 0.15 },
    );
    expect(said).toContain("IRA: Sell 20 ASH");
    expect(summary).toMatchObject({ Drift: 0, Tax: 0, "Cash left": 600 });
  });

  test("what is kept is not traded in any account, fraction or not", async () => {
    for (const keep of ["ash", [["Keep"], ["ASH"]]]) {
      expect((await orders(changed(BOTH, 1, 2, 60.5), MIX, { keep })).join()).toBe("Joint: Buy 5 BOX");
    }
    expect(await orders(BOTH, MIX, { keep: "ASH, BOX" })).toEqual([]);
  });

  test("with a covariance or a history, the drift is the tracking error", async () => {
    const matrix = [
      ["", "BOX", "ASH"],
      ["BOX", 0.01, 0],
      ["ASH", 0, 0.04],
    ];
    const driftOf = async (options) =>
      (await reportOf(JOINT, [["OLD", 0], ...MIX], { keep: "ASH, BOX", ...options })).summary.Drift;
    expect(await driftOf({ covariance: matrix })).toBeCloseTo(Math.hypot(0.2 * 0.2, 0.1 * 0.3), 12);
    const history = [
      ["ASH", "BOX"],
      [50, 100],
      [55, 101],
      [49, 99],
      [52, 100],
    ];
    const covariance = await PORT.COVARIANCE(history, "periods", 12);
    const expected = await driftOf({ covariance });
    for (const options of [{}, { covariance: "history" }])
      expect(await driftOf({ history, periods: 12, ...options })).toBeCloseTo(expected, 12);
  });
});

describe("tax lots", () => {
  const LOTS = [HEADER, ...[30, 40, 50, 60].map((cost, k) => lot("Own", "ASH", 100, 60, cost, `202${k}-06-01`))];
  const selling = (options, table = LOTS) =>
    PORT.REBALANCE(table, "equal", { cash: -6000, tax_long: 0.15, ...options });

  // The figures are those of the Bogleheads wiki's page on cost basis methods.
  test.each([
    ["oldest", 3000],
    ["average", 1500],
    ["dearest", 0],
    ["newest", 0],
    ["least tax", 0],
  ])("%s first gains %d", async (lot_order, gains) =>
    expect(Object.fromEntries(await selling({ lot_order, output: "summary" })).Gains).toBe(gains),
  );

  test("a lot is long only after more than a year, and the least tax is not the least gain", async () => {
    const table = [HEADER, lot("Own", "ASH", 70, 60, 40, "2025-03-30"), lot("Own", "ASH", 70, 60, 45, "2025-03-31")];
    expect(await selling({ ...TAXED, tax_short: 0.35, output: "tax lots" }, table)).toEqual([
      ["Account", "Name", "Acquired", "Shares", "Cost", "Gain", "Term"],
      ["Own", "ASH", "2025-03-30", 70, 40, 1400, "Long"],
      ["Own", "ASH", "2025-03-31", 30, 45, 450, "Short"],
    ]);
  });

  test("the column as a whole says whether days or months come first", async () => {
    const acquired = async (...dates) => {
      const table = [HEADER, ...dates.map((date, k) => lot("Own", "ASH", 50, 60, 45 - k, date))];
      return (await selling({ output: "tax lots" }, table)).slice(1).map((row) => row[2]);
    };
    expect(await acquired("03/04/2021", "25/04/2021")).toEqual(["2021-04-03", "2021-04-25"]);
    expect(await acquired("03/04/2021", "Various")).toEqual(["2021-03-04", ""]);
    expect(await acquired(44_000, "20210304;093000")).toEqual(["2020-06-18", "2021-03-04"]);
  });

  test("a purchase in a retirement account undoes a loss for 30 days", async () => {
    const table = (date) => [
      [...HEADER, "Class"],
      [...lot("Own", "ASH", 100, 50, 70, "2024-01-10"), "Stocks"],
      [...lot("Own", "ELM", 0, 50), "Stocks"],
      lot("IRA", "ASH", 1, 50, 50, date),
    ];
    const harvested = (date) => reportOf(table(date), [["Stocks", 1]], { ...TAXED, harvest: true });
    expect(await harvested("2026-03-01")).toMatchObject({
      said: [],
      summary: { Note: expect.stringContaining("loss on ASH is not counted") },
    });
    expect(await harvested("2026-02-28")).toMatchObject({
      said: ["Own: Sell 100 ASH", "Own: Buy 100 ELM"],
      summary: {
        Tax: -300,
        "Trading cost": -295,
        Note: expect.stringMatching(/estimate at your marginal rate of 15%.*buy no ASH in any account for 30 days/),
      },
    });
  });

  test("without a rate, a Note says that gains are realised heedless of tax", async () => {
    expect((await reportOf(JOINT, MIX)).summary).toMatchObject({
      Gains: 200,
      Tax: 0,
      Note: expect.stringContaining("No tax rate is given"),
    });
  });

  test("without a rate, of equally cheap orders those with the fewest gains are given", async () => {
    const table = [...JOINT, lot("IRA", "ASH", 200, 50), lot("IRA", "BOX", 0, 100)];
    const targets = [
      ["ASH", 0.6],
      ["BOX", 0.4],
    ];
    for (const rows of [table, [HEADER, ...table.slice(1).reverse()]])
      expect((await reportOf(rows, targets)).summary.Gains).toBe(0);
  });

  test("a loss that another account buys back is pointed out, even with the wash-sale rule off", async () => {
    const table = [HEADER, lot("Own", "ASH", 100, 50, 70), lot("IRA", "ASH", 0, 50), cash("IRA", 1000)];
    const { summary } = await reportOf(table, "equal", { accounts: accounts(["Own", "yes", -1000]) });
    expect(summary.Note).toContain(
      'ASH is sold at a loss in one account and bought in another. Where that is a wash sale, add "wash_days", 30.',
    );
  });

  test("an empty cell for the short rate leaves it the long one", async () => {
    expect((await reportOf(changed(JOINT, 1, 5, "2026-01-05"), MIX, { ...TAXED, tax_short: "" })).summary.Tax).toBe(30);
  });

  test("a balance is taxed on the share of its gain that is sold", async () => {
    const table = [
      ["Fund", "Balance", "Cost basis"],
      ["Growth", 8000, 6000],
    ];
    const [, lot] = await PORT.REBALANCE(table, "equal", { cash: -1000.01, tax_long: 0.2, output: "tax lots" });
    expect(lot).toEqual(["Account", "Growth", "", "", "", 250.0025, ""]);
  });

  test("the trade-off runs from the cheapest orders to the closest", async () => {
    const [header, ...points] = await PORT.REBALANCE(JOINT, MIX, { ...TAXED, output: "tradeoff" });
    expect(header).toEqual(["Drift", "Tax", "Trading cost"]);
    expect([points[0].slice(1), points.at(-1)]).toEqual([
      [0, 0],
      [0, 30, 31],
    ]);
    expect(points.length).toBeGreaterThan(3);
    expect(points.every(([drift, , cost], k) => k === 0 || (drift < points[k - 1][0] && cost > points[k - 1][2]))).toBe(
      true,
    );
  });
});

describe("withdrawals", () => {
  test("selling only raises little more than is withdrawn", async () => {
    const { summary } = await reportOf(JOINT, MIX, { cash: -1000, trades: "sell" });
    expect(summary.Traded).toBeLessThanOrEqual(600);
  });

  test("all of an account can be withdrawn", async () => {
    expect(await orders(JOINT, MIX, { cash: -5000 })).toEqual(["Joint: Sell 60 ASH", "Joint: Sell 15 BOX"]);
  });

  test("an account of cash alone buys what the targets price", async () => {
    const targets = [
      ["ASH", 0.4, 50],
      ["BOX", 0.6, 100],
    ];
    expect(await orders([HEADER, cash("New", 1000)], targets)).toEqual(["New: Buy 8 ASH", "New: Buy 6 BOX"]);
  });
});

// prettier-ignore
test.each([
  [changed(JOINT, 2, 5, "2026-04-02"), MIX, TAXED, /^positions, row 3, column 6 \(BOX\): 2026-04-02 is after as_of, which is 2026-03-31\. Correct/],
  [changed(JOINT, 2, 5, "soon"), MIX, {}, /^positions, row 3, column 6 \(BOX\): found "soon"; a date/],
  [JOINT, MIX, { tax_short: 0.3 }, /telling long lots from short takes the date of the orders\. Give it as "as_of"/],
  [JOINT, MIX, { as_of: "03/04/2026" }, /^as_of: found "03\/04\/2026"; a date such as/],
  [changed(JOINT, 1, 4, ""), MIX, TAXED, /^positions, row 2, column 5 \(ASH\): .* the tax needs this lot's cost\. Enter it, name it in keep/],
  [JOINT.map((row) => row.slice(0, 4)).slice(0, 3), MIX, { max_gains: 0 }, /row 2, column 2 \(ASH\): the tax needs this lot's cost\. Add a column/],
  [JOINT, [["ASH", 0.5], ["BOX", 0.6]], {}, /^targets: the weights add up to 110%\. Lower them by 10%/],
  [JOINT, [["ASH", -0.1], ["BOX", 0.6]], {}, /^targets, row 1, column 2 \(ASH\): found -0.1; a number from 0 to 1/],
  [JOINT, [["ASH", 0.4], ["BOXX", 0.6]], {}, /^targets, row 2, column 1: no position has the symbol or class "BOXX"\..* put its price beside/],
  [JOINT, [["ASH", 0.4], ["Ash", 0.6]], {}, /^targets, row 2, column 1: found "Ash" a second time/],
  [JOINT, [["ASH", ""], ["BOX", ""]], {}, /^targets: found no weight/],
  [JOINT, "Aim", {}, /^targets: found "Aim"; give rows of a name and a weight/],
  [withColumn(BOTH, "Aim", 0.4, 0.5, "", 0.3), "Aim", {}, /row 5, column 8 \(ASH\): found 0.3, but row 2 has 0.4/],
  [withColumn(BOTH, "Class", "Stocks", "Bonds", "", "Bonds"), [["Stocks", 0.4], ["Bonds", 0.6]], {}, /row 5, column 2 \(ASH\): it is in Bonds here/],
  [BOTH, MIX, { accounts: accounts(["IRA", "no", -1500]) }, /^accounts, row 2, column 3 \(IRA\): IRA cannot pay out 1500: by selling .* it has 1000\. Withdraw/],
  [JOINT, MIX, { cash: -3000, keep: "ASH", fee_fixed: 5 }, /^cash: Joint cannot pay out 3000: .* is not kept it has 1995\./],
  [JOINT, MIX, { cash: -600, trades: "buy" }, /^cash: Joint cannot pay out 600: with "trades", "buy" it has 500\./],
  [changed(JOINT, 3, 6, -5000), MIX, {}, /the cash of Joint is below 0, .* Add 500 more/],
  [BOTH, MIX, { cash: 100 }, /^cash: there are 2 accounts, Joint and IRA\. Say which/],
  [BOTH, MIX, { accounts: accounts(["Jiont", "yes", 100]) }, /^accounts, row 2, column 1: found "Jiont", but the positions' accounts are Joint and IRA/],
  [BOTH, MIX, { accounts: accounts(["IRA", "maybe"]) }, /^accounts, row 2, column 2 \(IRA\): found "maybe"; enter yes or no/],
  [BOTH, MIX, { accounts: [["IRA", "no", 0]] }, /^accounts: a header row is needed/],
  [BOTH, MIX, { keep: "ASH, ELM" }, /^keep: found "ELM", but no position has that symbol/],
  [changed(JOINT, 1, 2, -60), MIX, {}, /row 2, column 3 \(ASH\): found -60, but a short position cannot be traded/],
  [changed(JOINT, 1, 3, ""), MIX, {}, /row 2, column 4 \(ASH\): .* a price or a value is needed/],
  [changed(JOINT, 1, 3, { code: "#N/A" }), MIX, {}, /row 2, column 4 \(ASH\): found the error #N\/A/],
  [changed(JOINT, 1, 1, ""), MIX, {}, /^positions, row 2, column 2: .* a symbol is needed/],
  [changed(JOINT, 1, 0, ""), MIX, {}, /^positions, row 2, column 1: .* the name of an account is needed/],
  [[...JOINT, lot("Joint", "ASH", 5, 42, 42, "2024-01-01")], MIX, {}, /row 5, column 4 \(ASH\): found 42, but row 2 has 50\. A position has one price/],
  [changed(JOINT, 1, 6, 2250), MIX, {}, /row 2, column 7 \(ASH\): found 2250, which is 0.75 times "Quantity" × "Price"/],
  [withColumn(JOINT, "Currency", "USD", "CAD"), MIX, {}, /row 3, column 8: found "CAD", but row 2 is in another currency/],
  [EXPORTS["lots named by their dates"].filter((_, row) => row !== 3), MIX, {}, /row 2, column 4 \(ASH\): found 60, but its tax lots add up to 25/],
  [[["Symbol", "Price"], ["ASH", 50]], MIX, {}, /no column gives what is held/],
  [[HEADER], MIX, {}, /^positions/],
])("bad input %# is refused", async (positions, targets, options, message) => {
  expect(await errorOf(PORT.REBALANCE(positions, targets, options))).toMatchObject({ code: "#VALUE!", message: expect.stringMatching(message) });
});

test("limits that no orders can keep are named, with a value that works", async () => {
  const options = { ...TAXED, band: 0.01, max_gains: 50 };
  const error = await errorOf(PORT.REBALANCE(JOINT, MIX, options));
  expect(error).toMatchObject({ code: "#N/A", message: expect.stringMatching(/band.*max_gains|max_gains.*band/) });
  const { name, value } = error.details.remedy;
  expect((await reportOf(JOINT, MIX, { ...options, [name]: value })).summary.Status).toBe("Optimal");
});
