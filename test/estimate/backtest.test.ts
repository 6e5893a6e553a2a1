import { PORT } from "../../src";
import { resultOf } from "../../src/functions/call";
import { errorOf } from "../functions/formula";
import { byLabel, closeTo, fridayAt, sum, weeklyCloses, without } from "./closes";

const closes = weeklyCloses(4, 4, 60);
const PACE = { window: 20, every: 10, periods: 52 };
const FEES = { fee_rate: 0.002, fee_fixed: 1 };
const volumes = [1, 2, 5, 1];
const backtest = (options, history = closes) => PORT.BACKTEST(history, 3000, { ...PACE, ...options });
const valuesOf = async (options, history) => (await backtest({ ...options, output: "values" }, history)).slice(1);

/** The value on each date, from one call of SOLVE for each trade on nothing but the prices of its window. */
async function solvedInTurn(options) {
  const [[, ...names], ...rows] = closes;
  let [held, cash] = [[0, 0, 0, 0], 3000];
  const values = [];
  for (let row = 20; row <= 60; row++) {
    const [, ...prices] = rows[row];
    if (row % 10 === 0 && row < 60) {
      const table = [["Name", "Price"], ...names.map((name, i) => [name, prices[i]])];
      const history = [closes[0], ...rows.slice(row - 20, row + 1)];
      const own = { volumes, history, future_prices: "history", periods: 52, held, ...options };
      const report = await PORT.SOLVE(table, cash, own).then(byLabel, (error) => {
        if (error.code !== "#N/A") throw error;
      });
      if (report) [held, cash] = [names.map((name) => report[name][0]), report["Cash left"][0]];
    }
    values.push(cash + sum(held.map((lots, i) => lots * volumes[i] * prices[i])));
  }
  return values;
}

test.each([
  [{ goal: "variance" }],
  [{ goal: "variance", max_names: 2, shrink: "ledoit-wolf", half_life: 8 }],
  [{ goal: "sharpe", max_weight: 0.5 }],
  [{ goal: "sharpe", trust: 0.3, market_weights: [4, 3, 2, 1] }],
  [{ goal: "cvar", confidence: 0.8 }],
  [{ goal: "parity", min_trade: 60 }],
  [{ goal: "weights", weights: [0.4, 0.3, 0.2, 0.1] }],
  [{ goal: "profit", max_lots: "any", max_risk: 0.15, covariance: "history" }],
])("%j equals its single solves made in turn, and so do equal weights", async (options) => {
  const values = await valuesOf({ volumes, ...FEES, ...options });
  expect(values.map(([date]) => date)).toEqual(closes.slice(21).map(([date]) => date));
  expect(values.map(([, own]) => own)).toEqual(closeTo(await solvedInTurn({ ...FEES, ...options }), 6));
  const equal = await solvedInTurn({ ...FEES, goal: "weights", weights: "equal" });
  expect(values.map(([, , value]) => value)).toEqual(closeTo(equal, 6));
  expect(new Set(values.map(([, own]) => own)).size).toBeGreaterThan(20);
});

/** Other prices after a row. */
const changedAfter = (last) => {
  const other = weeklyCloses(5, 4, 60);
  const scaled = (row) => other[row].map((cell, k) => (k ? (cell * closes[last + 1][k]) / other[last + 1][k] : cell));
  return closes.map((cells, row) => (row > last + 1 ? scaled(row) : cells));
};

test.each(["variance", "sharpe", "cvar", "parity"])("later prices change no earlier value: %s", async (goal) => {
  const values = await valuesOf({ goal, ...FEES });
  for (const last of [20, 30, 45]) {
    const changed = await valuesOf({ goal, ...FEES }, changedAfter(last));
    expect(changed.slice(0, last - 19)).toEqual(values.slice(0, last - 19));
    expect(changed[last - 19]).not.toEqual(values[last - 19]);
  }
});

test("the summary follows from the values", async () => {
  const [summary, values] = [byLabel(await backtest(FEES)), (await valuesOf(FEES)).map(([, own]) => own)];
  const steps = values.slice(1).map((value, t) => value / (t === 0 ? 3000 : values[t]) - 1);
  const mean = sum(steps) / 40;
  const risk = Math.sqrt((52 * sum(steps.map((step) => (step - mean) ** 2))) / 39);
  const fall = Math.max(...values.map((value, t) => 1 - value / Math.max(3000, ...values.slice(0, t))));
  const labels = ["Final value", "Yearly return", "Yearly risk", "Sharpe ratio", "Deepest fall"];
  expect(labels.map((label) => summary[label][0])).toEqual(
    closeTo([values[40], (values[40] / 3000) ** (52 / 40) - 1, risk, (52 * mean) / risk, fall]),
  );
});

test("fees and turnover follow from the trades, and the promise from the solves", async () => {
  const summary = byLabel(await backtest({ fee_rate: 0.01 }));
  const [, ...trades] = await backtest({ fee_rate: 0.01, output: "lots" });
  const pricesAt = (k) => closes[21 + 10 * k].slice(1);
  const lotsAt = (k) => trades[k]?.slice(3) ?? [0, 0, 0, 0];
  const traded = trades.map((_, k) => sum(pricesAt(k).map((p, i) => p * Math.abs(lotsAt(k)[i] - lotsAt(k - 1)[i]))));
  const before = (k) => trades[k - 1][2] + sum(pricesAt(k).map((price, i) => price * lotsAt(k - 1)[i]));
  expect(summary.Fees[0]).toBeCloseTo(0.01 * sum(traded), 8);
  expect(summary["Yearly turnover"][0]).toBeCloseTo((sum([1, 2, 3].map((k) => traded[k] / before(k))) * 52) / 40, 10);

  const once = byLabel(await backtest({ every: 40 }));
  const options = { history: closes.slice(0, 22), periods: 52, future_prices: "history", output: "summary" };
  const solved = byLabel(await PORT.MINVAR(1, "history", 3000, "history", options));
  expect([once["Yearly return"][2], once["Yearly risk"][2]]).toEqual(closeTo([solved.Return[0], solved.Risk[0]]));
});

test("a security enters once it has a full window, and becomes cash when its prices end", async () => {
  const history = without(
    without(closes, 0, (row) => row < 15),
    1,
    (row) => row > 35,
  );
  const [, ...trades] = await backtest({ weights: "equal", output: "lots" }, history);
  expect(
    trades.map((row) =>
      row
        .slice(3)
        .map((lots) => Number(lots > 0))
        .join(""),
    ),
  ).toEqual(["0111", "0111", "1011", "1011"]);
  expect(byLabel(await backtest({ weights: "equal" }, history)).Note[0]).toContain("S2 lacked prices while held");
});

test("where nothing fits it keeps its lots and says so, and the first purchase can be freed", async () => {
  const stuck = byLabel(await backtest({ max_turnover: 0.2 }));
  expect(stuck["Final value"][0]).toBe(3000);
  expect(stuck.Note[0]).toMatch(/Nothing fits on 4 of 4 dates.*"first_trade", "free"/);
  const [, ...trades] = await backtest({ max_turnover: 0.2, first_trade: "free", output: "lots" });
  expect(trades.map(([, status]) => status)).toEqual(Array(4).fill("Optimal"));
});

test("a rule that buys nothing, and equal weights that cannot be bought, are pointed out", async () => {
  const { Note } = byLabel(await backtest({ goal: "risk", volumes: 1000 }));
  expect(Note[0]).toMatch(/nothing was ever bought.*Equal weights invest only 0%/);
  const compared = await PORT.KNAPSACK(1, [90, 90, 90], [95, 99, 91], 100, { output: "comparison" });
  expect(byLabel(compared).Note[0]).toContain("Equal weights invest only 0%");
});

test("progress brings the values so far, and its listener can cancel", () => {
  const args = [closes, 3000, "window", 20, "every", 10];
  const reports = [];
  const { values } = resultOf("BACKTEST", args, { onProgress: (report) => reports.push(report) });
  expect(reports.map(({ spent, values: own }) => [spent, own.length])).toEqual([1, 2, 3, 4].map((k) => [k / 4, k]));
  expect(reports[3].values).toEqual([0, 10, 20, 30].map((k) => values[k]));
  const onProgress = () => {
    throw new Error("Stop");
  };
  expect(() => resultOf("BACKTEST", args, { onProgress })).toThrow("Stop");
});

test.each([
  [{ window: 60 }, /60 returns, which leaves none to test on/],
  [{ periods: undefined, risk_free: 0.03 }, /3% in each step.*"periods", 52/],
  [{ every: 1.5 }, /every/],
  [{ goal: "weights" }, /need each other/],
  [{ history_type: "returns" }, /returns/],
  [{ volumes: [1, 2] }, /volumes/],
])("%j is refused", async (options, words) => {
  expect((await errorOf(backtest(options))).message).toMatch(words);
});

describe("a comparison", () => {
  const history = weeklyCloses(4, 4, 110);
  const SHARPE = [1, "history", "history", 3000, "history"];
  const options = { history, periods: 52, ...FEES };

  test("has the figures of the portfolio, of equal weights and of doing nothing", async () => {
    const held = [10, 0, 5, 0];
    const [, ...rivals] = (await PORT.MAXSHARPE(...SHARPE, { ...options, held, output: "comparison" }))[0];
    expect(rivals).toEqual(["Portfolio", "Equal weights", "Doing nothing"]);
    const { comparison, lots, figures } = resultOf("MAXSHARPE", [
      ...SHARPE,
      ...Object.entries({ ...options, held, output: "comparison" }).flat(),
    ]);
    const equal = await PORT.ALLOCATE(1, "history", "equal", 3000, { ...options, held });
    for (const [outlook, own] of [
      [comparison.portfolio, [...lots]],
      [comparison.equalWeights, equal],
      [comparison.doingNothing, held],
    ]) {
      const judged = await PORT.EVALUATE(1, "history", "history", 3000, own, {
        ...options,
        held,
        covariance: "history",
      });
      const { Profit, Risk, Fees } = Object.fromEntries(judged);
      expect([outlook.profit, outlook.risk, outlook.fees]).toEqual(closeTo([Profit, Risk, Fees]));
      expect(outlook.badLoss).toBeCloseTo(1.644854 * Risk * figures.capital, 1);
    }
  });

  test("of target weights alone has the distance from them", async () => {
    expect(await PORT.ALLOCATE(1, [10, 10], [0.8, 0.2], 0, { held: [3, 7], output: "comparison" })).toEqual([
      ["Expected", "Portfolio", "Equal weights", "Doing nothing"],
      ["Distance from target", ...closeTo([0, 0.3 * Math.SQRT2, 0.5 * Math.SQRT2])],
    ]);
  });

  test("measures the same risks whether or not the model has a covariance", async () => {
    const risks = async (covariance) => {
      const own = { ...options, covariance, half_life: 20, max_lots: 10, output: "comparison" };
      const { Risk, "Yearly risk": yearly } = byLabel(await PORT.KNAPSACK(1, "history", "history", 3000, own));
      return [...Risk.slice(0, 2), ...yearly];
    };
    expect(await risks(undefined)).toEqual(closeTo(await risks("history")));
  });

  test("gives the loss for a year, whatever the holding period", async () => {
    const lossOver = async (periods) =>
      byLabel(await PORT.MINVAR(1, "history", 3000, "history", { history, periods, output: "comparison" }))[
        "Loss in a bad year"
      ];
    expect(await lossOver(1)).toEqual(await lossOver(52));
  });

  test("tests past means out of sample exactly as PORT.BACKTEST does", async () => {
    const rows = await PORT.MAXSHARPE(...SHARPE, { ...options, window: 20, trust: 0.5, output: "comparison" });
    const record = rows
      .slice(rows.findIndex(([label]) => label === "Backtest"))
      .filter(([label]) => label && label !== "Note");
    const tested = await PORT.BACKTEST(history, 3000, { goal: "sharpe", periods: 52, window: 20, trust: 0.5, ...FEES });
    expect(record).toEqual(tested);
    expect(byLabel(record).From[0]).toBe(fridayAt(20));
  });

  test("has no such test for a short history or for forecasts of one's own", async () => {
    const labels = async (future, own) =>
      (await PORT.MAXSHARPE(1, "history", future, 3000, "history", { history: own, output: "comparison" })).map(
        ([label]) => label,
      );
    expect(await labels("history", history)).toContain("Backtest");
    expect(await labels("history", history.slice(0, 90))).not.toContain("Backtest");
    const short = await PORT.MAXSHARPE(...SHARPE, { history: history.slice(0, 90), output: "comparison" });
    expect(byLabel(short).Note[0]).toContain("These figures are untested");
    expect(await labels([100, 100, 100, 100], history)).not.toContain("Backtest");
  });
});
