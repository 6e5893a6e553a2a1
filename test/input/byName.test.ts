import { callFunction, inputsOf } from "../../src/functions/call";
import { textOf } from "../../src/model/message";
import { refusal } from "./sheets";

const TABLE = [
  ["Ticker", "Price", "Target price"],
  ["ALD", 20, 24],
  ["BRK.B", 50, 55],
  ["CED", 10, 13],
];
const PRICES = TABLE.map((row) => row.slice(0, 2));

function read(table, ...options) {
  const { values, notes } = inputsOf("SOLVE", [table, 5000, ...options]);
  return {
    ...Object.fromEntries(values.map(({ name, values }) => [name, values])),
    notes: notes.map((note) => textOf(note)).join(" "),
  };
}

const LOTS = [
  ["Ticker", "Lot size"],
  ["CED", 100],
  ["XYZ", 7],
  ["ald", 10],
  ["BRK-B", 1],
];

test.each([
  ["in another order, with extra rows", LOTS],
  ["without a header", LOTS.slice(1)],
  ["across", [0, 1].map((column) => LOTS.map((row) => row[column]))],
  [
    "among other columns, under a title",
    [
      ["Reference"],
      [],
      ["No.", "Price", "Lot size", "Symbol"],
      ...LOTS.slice(1).map(([name, size], i) => [i + 1, 99, size, name]),
    ],
  ],
  ["as long as the table", [LOTS[0], LOTS[1], LOTS[3], LOTS[4]]],
])("lot sizes are matched %s", (_, lots) => {
  expect(read(TABLE, "volumes", lots).volumes).toEqual([10, 1, 100]);
});

test("plain ranges with names take such tables too, even for their prices", () => {
  const column = (k) => TABLE.map((row) => [row[k]]);
  const expected = callFunction("KNAPSACK", [[10, 1, 100], [20, 50, 10], [24, 55, 13], 1100]);
  const shuffled = [TABLE[0], ...TABLE.slice(1).reverse()];
  expect(callFunction("KNAPSACK", [LOTS, column(1), column(2), 1100, "names", column(0)])).toEqual(expected);
  expect(callFunction("KNAPSACK", [LOTS, shuffled, shuffled, 1100, "names", column(0)])).toEqual(expected);
});

test("missing names are named, and a bad value points at its own cell", () => {
  expect(refusal(() => read(TABLE, "volumes", LOTS.slice(0, 3))).message).toMatch(/does not list ALD and BRK.B/);
  const { message, details } = refusal(() => read(TABLE, "volumes", LOTS.with(3, ["ALD", "ten"])));
  expect([message, details.place]).toEqual([
    expect.stringMatching(/row 4.*\(ALD\): found "ten"/),
    { argument: 3, name: "volumes", row: 3, column: 1 },
  ]);
  expect(refusal(() => read(TABLE, "volumes", [...LOTS, ["CED", 50]])).message).toMatch(/CED.*listed twice/);
});

test("expected returns become future prices", () => {
  const returns = [
    ["Name", "Expected return, %"],
    ["CED", 30],
    ["BRK.B", 10],
    ["ALD", 20],
  ];
  expect(read(PRICES, "future_prices", returns).future_prices).toEqual([24, 55, 13]);
});

test("holdings add up, targets may be in percent, and what is left out of either is told", () => {
  const held = [
    ["Symbol", "Quantity"],
    ["CED", 5],
    ["OLD", 3],
    ["CED", 7],
  ];
  const found = read(
    PRICES,
    "weights",
    [
      ["Ticker", "Target"],
      ["CED", 60],
      ["ALD", 30],
      ["Cash", 10],
    ],
    "held_shares",
    held,
  );
  expect(found).toMatchObject({ held: [0, 0, 12], weights: [0.3, 0, 0.6] });
  expect(found.notes).toMatch(/weights does not list BRK.B, so 0 is taken. held_shares also lists OLD,/);
});

describe("sectors and their caps", () => {
  const sectors = [
    ["Ticker", "Sector"],
    ["CED", "Energy"],
    ["BRK.B", "Finance"],
    ["ALD", "Energy"],
  ];
  const withCaps = (...rows) => read(TABLE, "groups", sectors, "group_limits", [["Energy", 0, 0.4], ...rows]);

  test("a cap for a sector that the list lacks is a note", () => {
    expect(withCaps(["Health", 0, 0.2])).toMatchObject({
      groups: ["Energy", "", "Energy"],
      notes: expect.stringMatching(/No security is in Health/),
    });
  });

  test("a floor for one, and a misspelling, are refused", () => {
    expect(() => withCaps(["Health", 0.1, 0.2])).toThrow(/no security is in that group/);
    expect(() => withCaps(["Finanse", 0, 0.2])).toThrow(/no security is in that group/);
  });
});
