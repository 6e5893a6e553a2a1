// What each analysis shows for the worked example.
import { setInput } from "../../src/taskpane/state/editing";
import { analyse } from "../../src/taskpane/state/exploring";
import { pick, unpick } from "../../src/taskpane/state/solving";

import { openAnalysis } from "../../src/taskpane/whatif/WhatIfView";
import { EXAMPLE, EXAMPLE_COVARIANCE } from "./market";
import { paneOn } from "./paneInMemory";

async function solved(fields = {}, goal = "KNAPSACK") {
  const pane = await paneOn(EXAMPLE, { budget: 10_000, ...fields }, { Risk: EXAMPLE_COVARIANCE });
  await pane.goal(goal);
  await pane.solve();
  return pane;
}

test("the range follows the direction, and the result stays current", async () => {
  const pane = await solved();
  await pane.fill({ direction: "By equal percentages" });
  await pane.act(analyse, "range");
  expect([pane.text("range"), pane.text("status")]).toEqual(["ε from −4.76% to +7.14%", "Optimal"]);
  expect(pane.text("key-forecasts")).toMatch(/^B 0.(69|7\d?)% lower C 0.\d+% higher D 1.\d% higher$/);
});

test("each security's price range is listed, tightest first, until a cell changes", async () => {
  const pane = await solved({ tolerance: 0 });
  await pane.act(openAnalysis, "prices");
  expect(pane.rows("Price ranges")).toEqual([
    ["B", "342.50", "344.00", "any"],
    ["C", "any", "62.50", "62.80"],
    ["D", "any", "13.40", "13.60"],
    ["E", "104.00", "106.00", "any"],
    ["A", "45.25", "48.30", "any"],
  ]);
  await pane.edit("set", "Data!D2", 43);
  expect(pane.text()).toContain("The inputs have changed since this was worked out.");
});

test("the candidates, the verdicts and the conditions come from the table's low and high prices", async () => {
  const pane = await solved();
  await pane.act(openAnalysis, "candidates");
  for (const name of ["verdicts", "region", "robust"]) await pane.act(analyse, name);
  expect(pane.rows("Candidates")).toHaveLength(7);
  expect(pane.rows("Candidates")[0].slice(1)).toEqual(["810", "1,520", "290"]);
  expect(pane.text()).toContain("Depends on prices A, B, C, D, E");
  expect(pane.rows("Conditions on future prices").flat()).toContain("20 × E + 600 ≥ 200 × D");
  expect([...pane.state.answers.robust.result.lots]).toEqual([1, 1, 0, 0, 1]);
});

test("prices can be given more room below the forecasts than above", async () => {
  const pane = await solved();
  await pane.act(setInput, "low_prices", { kind: "spread", share: 0.02 });
  await pane.act(setInput, "high_prices", { kind: "spread", share: 0 });
  await pane.act(openAnalysis, "candidates");
  // The solved lots cost 9,200 and are forecast at 10,390.
  expect(pane.rows("Candidates").map((row) => row.slice(1, 3))).toContainEqual(["982", "1,190"]);
});

test("a pick from the frontier that breaks a limit is explained, with the figures", async () => {
  const pane = await solved({ covariance: "Risk!A1", min_profit: 800 }, "MINRISK");
  await pane.act(openAnalysis, "frontier");
  expect(pane.text()).toContain("The frontier runs past your limit on profit");
  const { inputs, result } = pane.state.answers.frontier;
  await pane.act(pick, inputs, { lots: result.points[0].lots, origin: "frontier", via: "FRONTIER" });
  await pane.show("result");
  expect(pane.text()).toContain("frontier Breaks your limit: Least profit is 800, and these lots have 0.");
  await pane.act(unpick);
  expect(pane.text("status")).toBe("Optimal");
});
