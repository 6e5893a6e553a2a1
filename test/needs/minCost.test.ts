import { PORT } from "../../src";
import { errorOf } from "../functions/formula";

const PRICES = [102, 99, 101, 98, 98, 104, 100, 101, 102, 94];
const COUPONS = [5, 3.5, 5, 3.5, 4, 9, 6, 8, 9, 7];
const MATURITIES = [1, 2, 2, 3, 4, 5, 5, 6, 7, 8];
const NEEDS = [12, 18, 20, 20, 16, 15, 12, 10].map((thousands) => 1000 * thousands);

/** What a lot of so many bonds of 100 pays in each year. */
const flows = (bonds) =>
  COUPONS.map((coupon, i) =>
    NEEDS.map((_, k) => bonds * ((k < MATURITIES[i] ? coupon : 0) + (k + 1 === MATURITIES[i] ? 100 : 0))),
  );

const summaryOf = async (...args) => Object.fromEntries(await PORT.MINCOST(...args, "output", "summary"));

const PACKS = [
  ["Sand", "Cement"],
  [10, 0],
  [0, 4],
  [6, 3],
];
const packs = (needs, options = {}) =>
  PORT.MINCOST(1, [50, 40, 55], PACKS, needs, { names: ["S", "C", "Mix"], ...options });
const lotsOf = async (needs, options) => (await packs(needs, options)).flat();

test("the textbook ladder costs 94,220 in lots of 1,000, and tends to 93,944.50 in fine ones", async () => {
  expect(await summaryOf(10, PRICES, flows(10), [NEEDS], "carry", 0)).toEqual({
    Status: "Optimal",
    Total: 94220,
    Cost: 94220,
  });
  const fine = await summaryOf(1e-4, PRICES, flows(1e-4), [NEEDS], "carry", 0, "gap", 1e-6);
  expect(fine.Total).toBeCloseTo(93944.5, 0);
});

test("what is over is carried with interest, and years or dates may head the columns", async () => {
  const report = (header) =>
    PORT.MINCOST(1, [95, 99], [header, [100, 0], [0, 100]], [[50, 55]], { carry: 0.1, output: "report" });
  expect((await report([2027, 2028])).slice(-3).map((row) => row.slice(0, 5))).toEqual([
    ["Need", "Needed", "Supplied", "Carried in", "Left over"],
    ["2027", 50, 100, 0, 50],
    ["2028", 55, 0, 55, 0],
  ]);
  expect((await report([46388, 46753])).slice(-2).map(([name]) => name)).toEqual(["2027-01-01", "2028-01-01"]);
});

test("a charge for each order changes the choice, and is in the total", async () => {
  expect(await lotsOf([[22, 6]])).toEqual([1, 0, 2]);
  expect(await lotsOf([[22, 6]], { fee_fixed: 70 })).toEqual([0, 0, 4]);
  const summary = Object.fromEntries(await packs([[22, 6]], { fee_fixed: 70, output: "summary" }));
  expect(summary).toEqual({ Status: "Optimal", Total: 290, Cost: 220, Fees: 70 });
});

test("needs are matched by their labels, and other limits and holdings apply", async () => {
  const labelled = [
    ["Cement", 6],
    ["Sand", 22],
  ];
  expect(await lotsOf(labelled)).toEqual([1, 0, 2]);
  expect(await lotsOf([[22, "any"]])).toEqual([3, 0, 0]);
  expect(await lotsOf(labelled, { excludes: ["Mix", "", ""] })).toEqual([0, 0, 4]);
  expect(await lotsOf(labelled, { min_lots: [0, 9, 0] })).toEqual([3, 9, 0]);
  const topUp = await packs(labelled, { held: [0, 2, 0], trades: "buy", output: "summary" });
  expect(Object.fromEntries(topUp)).toMatchObject({ Total: 230, "Cash needed": 150 });
});

test("an item may use up what another supplies", async () => {
  const supplies = [
    [1, -30],
    [0, 1],
  ];
  expect((await PORT.MINCOST(1, [1, 1], supplies, [[5, 0]])).flat()).toEqual([5, 150]);
});

test("a need that cannot be met is named, with the most that can be had", async () => {
  const error = await errorOf(packs([[22, 60]], { max_lots: 2 }));
  expect(error.code).toBe("#N/A");
  expect(error.message).toContain("needs (Cement) 60 cannot be met. The nearest that works is needs (Cement) 14.");
});

test("a need that nothing supplies is not passed over", async () => {
  const supplies = [
    [10, 0],
    [3, 0],
  ];
  expect((await errorOf(PORT.MINCOST(1, [50, 40], supplies, [[22, 6]]))).message).toContain(
    "needs (Need 2) 6 cannot be met",
  );
});

test("bad input names its cell", async () => {
  expect((await errorOf(packs([[22, "lots"]]))).message).toMatch(/^needs, column 2: /);
  expect((await errorOf(packs([[22]]))).message).toContain("supplies has 2");
  expect((await errorOf(packs([[22, 6]], { max_weight: 0.5 }))).message).toContain("does not take max_weight");
});
