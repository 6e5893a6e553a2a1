import { PORT } from "../../src";
import { compareLots } from "../../src/document/comparison";
import { engine } from "../../src/runtime/engine";
import { setInput } from "../../src/taskpane/state/editing";
import { openAnalysis } from "../../src/taskpane/whatif/WhatIfView";
import { weeklyCloses } from "../estimate/closes";
import { paneOn } from "./paneInMemory";

const closes = weeklyCloses(6, 4, 170);
const last = closes[171].slice(1);

async function backtestIn(pane) {
  await pane.act(openAnalysis, "backtest");
  const answer = pane.state.answers.backtest;
  if (!answer?.result) throw new Error(pane.text());
  return answer.result;
}

async function comparisonIn(pane) {
  await pane.solve();
  const { inputs, solution } = pane.state.best;
  return compareLots(inputs, solution.lots, engine.ask);
}

test("a sheet of closes starts on common dates and on a goal that needs no forecast", async () => {
  const { state } = await paneOn(closes, { budget: 5000 });
  expect(state.model).toMatchObject({ goal: "MINVAR", inputs: { dates: { value: "common" } } });
});

test.each([
  ["MAXSHARPE", { trust: "40%", window: 52 }, { goal: "sharpe", trust: 0.4, window: 52 }],
  ["RISKPARITY", {}, { goal: "parity" }],
  ["ALLOCATE", { weights: "equal" }, { weights: "equal" }],
  ["MINRISK", { min_profit: 200, max_lots: "any" }, { goal: "risk", min_profit: 200, max_lots: "any" }],
  [
    "MARKOWITZ",
    { max_risk: "16%", max_weight: "60%" },
    { goal: "profit", max_risk: 0.16, max_weight: 0.6, covariance: "history", max_lots: "any", risk_basis: "invested" },
  ],
])("%s is tested on the past with its own limits and fees, as its result says", async (goal, fields, options) => {
  const pane = await paneOn(closes, { budget: 5000, fee_rate: "0.2%" });
  await pane.goal(goal);
  await pane.fill({ max_weight: "", ...fields });
  const { portfolio, equalWeights } = await backtestIn(pane);
  const [, [, ...finalValues]] = await PORT.BACKTEST(closes, 5000, { periods: 52, fee_rate: 0.002, ...options });
  expect([portfolio.finalValue, equalWeights.finalValue, ""]).toEqual(finalValues);
  expect(portfolio.fees).toBeGreaterThan(0);
  expect(pane.rows("Track record").map(([label]) => label)).toContain("Deepest fall");
  expect((await comparisonIn(pane)).outOfSample).toMatchObject({ portfolio, equalWeights });
});

test("a table with holdings, a subtotal and forecasts of its own is tested from cash, on past means", async () => {
  const row = (i, shares) => [`S${i + 1}`, 2, last[i], Number((last[i] * (1.05 + i / 50)).toFixed(2)), shares];
  const table = [
    ["Name", "Lot size", "Price", "Target price", "Shares held"],
    row(3, 10),
    row(0, 0),
    ["Subtotal", null, null, null, 10],
    row(1, 5),
  ];
  const pane = await paneOn(table, { budget: 2000 }, { Closes: closes });
  await pane.goal("MAXSHARPE");
  await pane.use("Closes!B2");
  await pane.fill({ held_shares: "Shares held", max_turnover: "90%" });
  const comparison = await comparisonIn(pane);
  expect(comparison.doingNothing.badLoss).toBeGreaterThan(0);
  expect(comparison.outOfSample).toBeUndefined();

  const { startValue, trades } = await backtestIn(pane);
  expect(startValue).toBeCloseTo(2000 + 10 * last[3] + 5 * last[1]);
  expect(trades[0].status).toBe("optimal");
  expect(pane.text()).toContain("past means stand in for them");
});

test("the years on offer set the dates that the result states", async () => {
  const pane = await paneOn(closes, { budget: 5000 });
  expect(pane.text()).toContain("All dates");
  await pane.act(setInput, "window", { kind: "value", value: 156 });
  expect(pane.text()).toContain("The last 3 years");
  await pane.solve();
  expect(pane.text("note")).toContain(`156 returns from ${closes[15][0]} to ${closes[171][0]}`);
});

test("dates can be typed as a day or as a year", async () => {
  const pane = await paneOn(closes, { budget: 5000, since: "2021", until: "2022-06-30" });
  await pane.solve();
  expect(pane.text("note")).toContain("from 2021-01-01 to 2022-06-24");
});
