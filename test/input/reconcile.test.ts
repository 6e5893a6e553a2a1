import { callFunction, inputsOf } from "../../src/functions/call";
import { textOf } from "../../src/model/message";

const HELD = ["held_shares", "Quantity"];

function read(table, ...options) {
  const { securities, values, notes } = inputsOf("SOLVE", [table, 500, ...HELD, ...options]);
  const byName = (wanted) => values.find(({ name }) => name === wanted).values;
  const listed = (wanted) => byName(wanted).filter((_, i) => securities.used[i]);
  const names = securities.names.filter((_, i) => securities.used[i]);
  return {
    names,
    prices: listed("prices"),
    held: listed("held"),
    weights: listed("weights"),
    notes: notes.map((note) => textOf(note)).join(" "),
  };
}

const orders = (table, budget, ...options) =>
  callFunction("SOLVE", [table, budget, ...HELD, "output", "orders", ...options]);

const HEADER = ["Symbol", "Quantity", "Price", "Market value", "Target weight"];
const STOCKS = [HEADER, ["ALD", 30, 50, 1500, 0.5], ["BIR", 10, 100, 1000, 0.3]];

describe("a value column", () => {
  test("that agrees says nothing", () => {
    expect(read([...STOCKS, ["Cash", "", "", 250], ["Total", "", "", 2750]]).notes).not.toMatch(/times|add up to 2/);
  });

  test.each([
    ["an option", ["ALD C90", 3, 26.825, 8047.5, 0.2], 2682.5, /100 times .* ALD C90: a contract/],
    ["a bond", ["UST 4% 30", 10000, 98.5, 9990, 0.2], 0.985, /UST 4% 30: .*percent of par/],
    ["a share in pence", ["ELM", 200, 420, 840, 0.2], 4.2, /ELM: .*pence/],
  ])("shows the unit of %s", (_, row, price, note) => {
    expect(read([...STOCKS, row])).toMatchObject({ prices: [50, 100, price], notes: expect.stringMatching(note) });
  });

  test("changes no price that the call may have allowed for", () => {
    const found = read([...STOCKS, ["ALD C90", 3, 26.825, 8047.5, 0.2]], "fx_rate", [[1], [1], [100]]);
    expect(found.prices).toEqual([50, 100, 26.825]);
  });

  test("reports a contract, a currency and a slip together", () => {
    const { notes, prices } = read([
      [...HEADER, "Currency"],
      ["ALD", 30, 50, 1500, 0.2, "USD"],
      ["BIR", 10, 100, 1000, 0.2, "USD"],
      ["FIR", 33, 20, 600, 0.1, "USD"],
      ["CED", 10, 70, 511, 0.2, "CAD"],
      ["DAM", 20, 10, 146, 0.2, "CAD"],
      ["CED C70", 1, 2, 146, 0.1, "CAD"],
    ]);
    expect(prices).toEqual([50, 100, 20, 70, 10, 200]);
    for (const said of [/lists USD and CAD/, /100 times .* CED C70/, /0.73 times .* CED, DAM/, /0.909 times .* FIR/])
      expect(notes).toMatch(said);
  });

  test("gives the price where no header does, or picks it from several", () => {
    const rows = [
      ["ALD", 30, 44, 50, 1500, 0.5],
      ["BIR", 10, 90, 100, 1000, 0.5],
    ];
    for (const [cost, price] of [
      ["Hankinta", "Kurssi"],
      ["Close", "Price"],
      ["Average cost", "Cost price"],
    ]) {
      expect(read([["Name", "Quantity", cost, price, "Value", "Target weight"], ...rows]).prices).toEqual([50, 100]);
    }
  });

  test("settles a price that could mean two numbers", () => {
    const table = (value) => [HEADER, ["ALD", 10, "1.234 €", value, 1]];
    expect([12.34, 12340].map((value) => read(table(value)).prices)).toEqual([[1.234], [1234]]);
  });

  test("is held against its totals", () => {
    const accounts = (last) => [
      ...STOCKS,
      ["Total", "", "", 2500],
      HEADER,
      ["CED", 5, 20, 100, 0.2],
      ["Total", "", "", 100],
      ["Grand total", "", "", last],
    ];
    expect(read(accounts(2600)).notes).not.toMatch(/The total/);
    expect(read(accounts(3100)).notes).toMatch(/row 8 is 3100, but the rows that were read add up to 2600/);
  });
});

describe("a holding that cannot be traded", () => {
  test.each([[["OAKQ", 3, 0, 0, ""]], [["ALD C60", -1, 0.2, -20, ""]]])("%j is set aside with a note", (row) => {
    expect(read([...STOCKS, row])).toMatchObject({
      names: ["ALD", "BIR"],
      notes: expect.stringMatching(/cannot be traded/),
    });
  });

  test("is refused if it has a target", () => {
    expect(() => read([...STOCKS, ["OAKQ", 3, 0, 0, 0.2]])).toThrow(/OAKQ.*a price is needed/);
  });
});

describe("rows of one security", () => {
  const header = ["Symbol", "Quantity", "Price", "Target weight"];
  const table = (first, second) => [header, ["ALD", 30, 25, first], ["BIR", 12, 125, 0.5], ["ALD", 50, 25, second]];

  test.each([
    ["once", 0.5, ""],
    ["on the later row", "", 0.5],
    ["on every row", 0.5, 0.5],
    ["in parts", 0.25, 0.25],
  ])("are one position, with the target typed %s", (_, first, second) => {
    expect(read(table(first, second))).toMatchObject({ names: ["ALD", "BIR"], held: [80, 12], weights: [0.5, 0.5] });
  });

  test("stay apart at two prices, and as offers that nobody holds", () => {
    expect(read([header, ["ALD", 30, 25, 0.5], ["ALD", 50, 26, 0.5]]).held).toEqual([30, 50]);
    expect(read([header, ["ALD", 0, 25, 0.3], ["ALD", 0, 25, 0.3], ["BIR", 1, 9, 0.4]]).held).toEqual([0, 0, 1]);
  });

  test("count once under their total", () => {
    const lots = [header, ["ALD", 30, 50, 0.5], ["10/05/2018", 10, 50], ["03/11/2020", 20, 50], ["BIR", 10, 100, 0.5]];
    expect(read(lots)).toMatchObject({ names: ["ALD", "BIR"], held: [30, 10] });
  });
});

test("accounts are all read, whatever stands between them", () => {
  const summary = [[], ["Gain", "Change"], [120, 3], [], ["Second account"]];
  expect(read([...STOCKS, ...summary, HEADER, ["CED", 5, 20, 100, 0.2]]).names).toEqual(["ALD", "BIR", "CED"]);
});

describe("the orders point to PORT.REBALANCE", () => {
  const noteOf = (...call) => orders(...call).find(([label]) => label === "Note")?.[1];
  const table = (header, first, second) => [
    [...HEADER, header],
    [...STOCKS[1], first],
    [...STOCKS[2], second],
  ];

  test("for several accounts, and for costs", () => {
    expect(noteOf(table("Account", "IRA", "Joint"), 0)).toMatch(/2 accounts.*PORT.REBALANCE/);
    expect(noteOf(table("Cost basis", 900, 1200), 0)).toMatch(/"Cost basis" was not read.*PORT.REBALANCE/);
    expect(noteOf(table("Account", "IRA", "IRA"), 0)).toBeUndefined();
  });

  test("when a blank target sells a holding", () => {
    expect(noteOf([...STOCKS, ["CED", 5, 20, 100, ""]], 0)).toMatch(
      /blank or 0 for CED, so it is sold.*PORT.REBALANCE/,
    );
  });

  test("when the sales far exceed a withdrawal", () => {
    expect(noteOf(STOCKS, -50, "trades", "sell")).toMatch(/though only 50 is withdrawn.*PORT.REBALANCE/);
  });
});
