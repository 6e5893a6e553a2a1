// What each analysis shows for the worked example.
import { resultOf } from "../../src/functions/call";
import { setInput } from "../../src/taskpane/state/editing";
import { analyse } from "../../src/taskpane/state/exploring";
import { pick, unpick } from "../../src/taskpane/state/solving";
import { amongSettled, forecastRooms, roomInWords } from "../../src/taskpane/whatif/room";
import { namesByVerdict } from "../../src/taskpane/whatif/verdicts";
import { openAnalysis } from "../../src/taskpane/whatif/WhatIfView";
import { CLOSES, EXAMPLE, EXAMPLE_COVARIANCE, factorMarket } from "./market";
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

describe("in single shares, from closing prices", () => {
  async function solvedFor(goal, fields = {}) {
    const pane = await paneOn(CLOSES, { budget: 100_000 });
    await pane.goal(goal);
    await pane.fill(fields);
    await pane.solve();
    return pane;
  }

  test("the best Sharpe ratio has its room, its noise and its path", async () => {
    const pane = await solvedFor("MAXSHARPE");
    expect(pane.text("room")).toMatch(/within 100 \(0.1% of your capital\) of what the best Sharpe ratio would earn/);
    expect(pane.text("noise")).toMatch(/rests? on noise/);
    await pane.act(openAnalysis, "prices");
    const held = pane.state.best.solution.lots.filter(Boolean);
    expect(pane.rows("The room of each holding beside its standard error")).toHaveLength(held.length);
    await pane.act(openAnalysis, "path");
    expect(pane.text("piece")).toMatch(/^For ε from −[\d.]+% to \+[\d.]+% The present lots stay good. Sharpe ratio \d/);
  });

  test("low and high prices give verdicts, and say why there is no list of portfolios", async () => {
    const pane = await solvedFor("MAXRETURN", { max_risk: "12%", effort: 0.02 });
    await pane.act(openAnalysis, "candidates");
    expect(pane.text()).toMatch(/Security by security Always held [A-Z]{4}.*countless portfolios/);
    expect(pane.text()).not.toMatch(/List the candidates|When your lots are best/);
  });
});

test("lots that are further from their bound than the tolerance have no room to seek, and the pane says so", async () => {
  const { table, covariance } = factorMarket(60);
  const pane = await paneOn(table, { budget: 100_000 }, { Risk: covariance });
  await pane.goal("MAXSHARPE");
  await pane.fill({ covariance: "Risk!A1", max_weight: "40%", max_names: 6, effort: 1e-4, tolerance: 1e-6 });
  await pane.solve();
  await pane.act(openAnalysis, "prices");
  expect(pane.text("unproven")).toMatch(/no room for error can be proven.*Use a tolerance of [\d.]+%$/);
  expect(pane.state.answers.prices).toBeUndefined();
});

test("the room in words is never wider than the range, and says what it costs", () => {
  const words = (range, tolerance = 0) => roomInWords({ range, tolerance, slack: tolerance * 50_000, goal: "profit" });
  expect(words({ from: -Infinity, to: 0.0269 }, 0.001)).toMatch(
    /within 50 \(0.1\s?% .*any amount lower or up to 2[.,]6\s?% higher/,
  );
  expect(words({ from: -0.5, to: 0 })).toMatch(/stay the best if .* up to 50\s?% lower than forecast\.$/);
  expect(words({ from: 0, to: 62 })).toMatch(/even 100% higher than forecast\.$/);
  expect(words({ from: -0.5, to: 0, undecided: { to: 1 } })).toMatch(/may be wider/);
});

test("a forecast whose range is undecided is not named as the tightest", () => {
  const securities = { names: ["A", "B", "C"], named: true, used: [true, true, true] };
  const ranges = [
    { from: 100, to: 100, undecided: { from: 0, to: Infinity } },
    { from: 90, to: Infinity },
    { from: -5, to: 102 },
  ];
  const rooms = forecastRooms({ securities, ranges, futurePrices: [100, 100, 100] });
  expect(rooms.map(({ name }) => name)).toEqual(["C", "B", "A"]);
  expect([amongSettled(rooms), amongSettled(rooms.slice(0, 2))]).toEqual([" of those settled so far", ""]);
});

test("verdicts that the effort did not settle say so, and the rest are true", () => {
  const prices = Array.from({ length: 14 }, (_, i) => 20 + ((i * 37) % 53));
  const forecasts = prices.map((price, i) => price * (1.02 + ((i * 7) % 11) / 100));
  const args = [1, prices, forecasts, forecasts, 300, "spread", 0.02, "output", "securities"];
  const [whole, early] = [1, 2e-5].map((effort) => namesByVerdict(resultOf("INTERVAL", [...args, "effort", effort])));
  const open = (groups) => Object.keys(groups).flatMap((verdict) => (/so far/.test(verdict) ? groups[verdict] : []));
  expect([open(whole).length, Object.values(early).flat().length]).toEqual([0, 14]);
  expect(open(early).length).toBeGreaterThan(0);
  for (const verdict of ["Always held", "Depends on prices", "Never held"])
    expect(whole[verdict]).toEqual(expect.arrayContaining(early[verdict]));
});
