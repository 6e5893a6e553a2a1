// The analyses as formulas and as typed results: tolerance, partial answers, and the options of a real account.
import { PORT } from "../../src";
import { resultOf } from "../../src/functions/call";
import { isPartial } from "../../src/results/isPartial";
import { noiseInWords } from "../../src/results/noise";
import { example } from "../support/problems";
import { calculate, errorOf } from "./formula";

const { volumes, prices, futurePrices, lowPrices, highPrices, covariance } = example;
const LOTS = [volumes, prices, futurePrices, 10000];
const near = (value) => expect.closeTo(value, 9);

describe("tolerance", () => {
  test("widens the ranges of the worked example by 90 of the 100 allowed", async () => {
    expect((await calculate('RANGES(LOTS, "tolerance", 1%)'))[0]).toEqual([44.35, 1e30]);
    // B and E are 630 behind and flatter by 100; A, C and D are 55 behind and steeper by 220.
    expect(await calculate('STABILITY(LOTS, "tolerance", 1%)')).toEqual([[-(630 + 90) / 100, near((55 + 90) / 220)]]);
  });

  test("is refused for the least risk", async () => {
    const error = await errorOf(calculate('RANGES(LOTS, "covariance", cov, "min_profit", 800, "tolerance", 1%)'));
    expect(error).toMatchObject({ code: "#VALUE!", message: expect.stringMatching(/tolerance.*the least risk/) });
  });
});

test("prices in pence give ranges in pence", async () => {
  const pence = (values) => values.map((value) => Math.round(100 * value));
  const ranges = await PORT.RANGES(volumes, pence(prices), pence(futurePrices), 10000, "fx_rate", 0.01);
  expect(ranges.slice(0, 3)).toEqual([
    [4525, 1e30],
    [34250, 1e30],
    [-1e30, 6280],
  ]);
});

describe("with 30 shares of A left over from a lot of 100", () => {
  const held = ["held_shares", [30, 0, 0, 0, 0], "max_lots", 2];
  const BOX = [volumes, prices, lowPrices, highPrices, 10000];
  const CALLS = [
    ["FRONTIER", [...LOTS, covariance, ...held], 3, /^Incomplete: effort ran out before .* proven\. Raise effort/],
    ["PATH", [...LOTS, ...held], 5, /^Cut at \d+ rows: effort ran out, so the path is not known/],
    ["INTERVAL", [...BOX, ...held], 4, /^Cut at \d+ rows: effort ran out/],
    ["INTERVAL", [...BOX, ...held, "output", "securities"], undefined, /^Undecided: /],
    ["RANGES", [...LOTS, ...held], undefined, /^Undecided: [\d.]+ (to [\d.]+|or less|or more); raise effort$/],
    ["STABILITY", [...LOTS, ...held], undefined, /^Undecided: /],
  ];

  test.each(CALLS.filter(([, , column]) => column))("%s shows them in every row", async (name, args, column) => {
    const [, ...rows] = await PORT[name](...args);
    expect([...new Set(rows.map((row) => row[column]))].sort()).toEqual([0.3, 1.3]);
  });

  test.each(CALLS)("%s says what effort left open, and goes on from there", async (name, args, _, words) => {
    const whole = resultOf(name, args);
    let partials = 0;
    for (let effort = 1e-6; effort < 1e-2; effort *= 1.4) {
      const grid = await PORT[name](...args, "effort", effort).catch((error) => expect(error.code).toBe("#N/A"));
      const earlier = grid && resultOf(name, [...args, "effort", effort]);
      if (!earlier) continue;
      if (!isPartial(earlier)) break;
      expect(grid.flat()).toContainEqual(expect.stringMatching(words));
      if (partials++ % 4 === 0) expect(resultOf(name, args, { earlier })).toEqual(whole);
    }
    expect([isPartial(whole), partials > 0]).toEqual([false, true]);
  });
});

test("a frontier's points carry their return and Sharpe ratio, and so do the holdings", () => {
  const args = [volumes, prices, futurePrices, 5800, covariance, "held", [1, 0, 0, 0, 0], "risk_free", 0.02];
  const { points, present } = resultOf("FRONTIER", args);
  // 630 from A and 116 of interest, at 42% of a deviation of 0.3.
  expect(present).toMatchObject({ profit: 746, return: 0.0746, risk: 0.126, sharpe: near(0.0546 / 0.126) });
  expect(points[0]).toMatchObject({ risk: 0, return: 0.02, sharpe: undefined });
});

test("a path takes a tolerance, but not one that it shares with other formulas", async () => {
  const endOfOwnPiece = async (...options) =>
    (await PORT.PATH(...LOTS, ...options)).find(([, , profit]) => profit === 1190)[1];
  expect(await endOfOwnPiece("tolerance", 0.01)).toBeCloseTo((55 + 90) / 220, 9);
  expect(await endOfOwnPiece([["tolerance", 0.01]])).toBeCloseTo(2 / 9, 9);
});

describe("the Sharpe ratio", () => {
  const SHARPE = ["goal", "sharpe", "covariance", covariance];
  const bestAt = async (future) => (await PORT.MAXSHARPE(volumes, prices, future, 30000, covariance)).flat();

  test("has the ranges and the path of MAXSHARPE's lots, under its defaults", async () => {
    const args = [volumes, prices, futurePrices, 30000, ...SHARPE];
    const best = await bestAt(futurePrices);
    expect(Math.max(...best)).toBeGreaterThan(1);
    const [[from, to]] = await PORT.STABILITY(...args);
    const shifted = (by) => bestAt(futurePrices.map((price) => price + by));
    for (const end of [from, to]) {
      expect(await shifted(0.999 * end)).toEqual(best);
      expect(await shifted(1.001 * end)).not.toEqual(best);
    }
    expect((await PORT.PATH(...args)).find(([start]) => start === from).slice(5)).toEqual(best);
    const [[lowest]] = await PORT.RANGES(...args);
    expect(await bestAt(futurePrices.with(0, lowest + 1e-4))).toEqual(best);
    expect(await bestAt(futurePrices.with(0, lowest - 1e-4))).not.toEqual(best);
  });

  test("needs a covariance", async () => {
    expect((await errorOf(calculate('STABILITY(LOTS, "goal", "sharpe")'))).message).toMatch(
      /needs the option covariance/,
    );
  });
});

describe("standard errors", () => {
  test("stand beside each range, and tell which holdings rest on noise", async () => {
    const args = [...LOTS, "errors", [1, 2, 1, 0, 4], "names", example.names];
    expect((await PORT.RANGES(...args)).map((row) => row.slice(2))).toEqual([
      [1, near(3.05), "Room enough"],
      [2, 0.75, "Rests on noise"],
      [1, near(0.3), ""],
      [0, 1e30, ""],
      [4, 0.5, "Rests on noise"],
    ]);
    expect(noiseInWords(resultOf("RANGES", args))).toMatch(/^E and B rest on noise/);
  });

  test("come from the history where the forecasts do", async () => {
    // The returns are 10%, −10%, 10%, −10% and 20%, 0, 20%, 0: a deviation of √(0.04 / 3) each, and half that for a mean.
    const history = [
      ["A", "B"],
      [100, 50],
      [110, 60],
      [99, 60],
      [108.9, 72],
      [98.01, 72],
    ];
    const args = [1, "history", "history", 200, "history", history];
    const rows = await PORT.RANGES(...args, "errors", "history");
    expect(rows.map((row) => row[2])).toEqual([98.01, 72].map((price) => near((price * Math.sqrt(0.04 / 3)) / 2)));
    expect((await PORT.RANGES(...args))[0]).toHaveLength(2);
    expect((await errorOf(calculate('RANGES(LOTS, "errors", "history")'))).message).toMatch(
      /only beside.*give a range/,
    );
  });
});
