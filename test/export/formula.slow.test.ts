import { formulaFor, liveFormula } from "../../src/export/formula";
import { argumentsFor, readInputs } from "../../src/document/sheetInputs";
import { locate } from "../../src/document/locate";
import { insertSample } from "../../src/export/sample";
import { GOAL_FUNCTIONS } from "../../src/document/goalFunctions";
import { supports } from "../../src/document/relevance";
import { withInput } from "../../src/document/sheetModel";
import { missingInputs } from "../../src/document/terms";
import { example } from "../support/problems";
import { ask, at, call, cells, excelWithTable, openExcel, solve, tableModel, value } from "../support/sheets";

const ANALYSES = ["STABILITY", "RANGES", "PATH", "FRONTIER", "INTERVAL", "ROBUST"];

function withCovariance() {
  const excel = excelWithTable();
  excel.set("H2", example.covariance);
  return excel;
}

async function answer(excel, model, fn = model.goal, extra = undefined) {
  return call(fn, argumentsFor(await readInputs(excel.workbook, model, ask), fn, extra));
}

/** The pane's answer, after checking that the live formula spills the same. */
async function agreedAnswer(excel, inputs, fn, sheet = "Sheet1") {
  const expected = await call(fn, argumentsFor(inputs, fn));
  excel.set(`${sheet}!A200`, liveFormula(inputs, fn, { sheet }));
  const spill = await excel.workbook.spillOf({ sheet, row: 199, column: 0 });
  expect((await excel.workbook.read(spill)).map((row) => row.map((cell) => cell ?? ""))).toEqual(expected);
  excel.set(`${sheet}!A200`, "");
  return expected;
}

const failure = (promise) =>
  promise.then(
    () => null,
    (error) => error,
  );

test.each([
  ["KNAPSACK", {}, [1, 1, 0, 0, 1]],
  ["CAPM", {}, [1, 1, 0, 1, 0]],
  ["MINRISK", {}, [0, 1, 1, 1, 0]],
  ["MAXRETURN", {}, [0, 1, 1, 0, 1]],
  ["MARKOWITZ", { max_risk: value(0.17) }, [0, 1, 0, 2, 1]],
])(
  "%s ignores the limits left over from other goals, and its analyses are of the same lots",
  async (goal, own, lots) => {
    const excel = withCovariance();
    const limits = { covariance: cells("H2:L6"), beta_limit: value(1), min_profit: value(800), max_risk: value(0.15) };
    const inputs = await readInputs(excel.workbook, tableModel({ ...limits, ...own }, goal), ask);
    expect((await agreedAnswer(excel, inputs, goal)).flat()).toEqual(lots);
    const [, ...pieces] = await agreedAnswer(excel, inputs, "PATH");
    expect(pieces.find(([from, to]) => from <= 0 && to >= 0).slice(5)).toEqual(lots);
  },
);

test("another goal's limit binds when asked for, and the goal stays what it was", async () => {
  const excel = withCovariance();
  const limits = { covariance: cells("H2:L6"), beta_limit: value(1), min_profit: value(800), max_risk: value(0.2) };
  expect((await answer(excel, { ...tableModel(limits), also: ["beta_limit"] })).flat()).toEqual([1, 1, 0, 1, 0]);
  const floored = { ...tableModel(limits), also: ["min_profit", "covariance"] };
  expect(formulaFor(floored, "KNAPSACK")).not.toContain("covariance");
  expect(formulaFor({ ...tableModel(limits, "MINRISK"), also: ["max_risk"] }, "RANGES")).toContain('"goal", "risk"');
});

test("a formula reads as one a person would write", () => {
  const model = {
    goal: "KNAPSACK",
    inputs: {
      prices: cells("C2:C6"),
      future_prices: { kind: "returns", area: at("'Bob''s view'!A1:A5") },
      budget: value(1e21),
      groups: cells("F2:F6"),
      group_limits: { kind: "rows", rows: [['"Old" oil', 0, 0.5]] },
    },
  };
  expect(formulaFor(model, "KNAPSACK", { sheet: "Sheet1" })).toBe(
    `=PORT.KNAPSACK(1, $C$2:$C$6, 'Bob''s view'!$A$1:$A$5, 1E+21, "groups", $F$2:$F$6, ` +
      `"group_limits", {"""Old"" oil",0,0.5}, "forecast", "return")`,
  );
});

test("the sample has an answer for every goal and analysis, the same from the pane and from a formula", async () => {
  const excel = openExcel();
  const sample = await insertSample(excel.workbook);
  const answers = new Set();
  let checked = 0;
  for (const goal of GOAL_FUNCTIONS) {
    const inputs = await readInputs(excel.workbook, { ...sample, goal }, ask);
    answers.add(String(await agreedAnswer(excel, inputs, goal)));
    const analyses = goal === "KNAPSACK" ? ANALYSES : ["STABILITY"];
    for (const fn of analyses.filter((name) => supports(inputs.model, name))) {
      await agreedAnswer(excel, inputs, fn);
      checked++;
    }
    expect(liveFormula(inputs, goal)).not.toContain("PORT.COVARIANCE");
  }
  expect([answers.size, checked]).toEqual([GOAL_FUNCTIONS.length, 11]);
  expect((await insertSample(excel.workbook)).table.sheet).toBe("Sample 2");
});

test("forecasts, betas and risk come from a history whose columns are in another order", async () => {
  const excel = openExcel();
  const sample = await insertSample(excel.workbook);
  const history = { kind: "history" };
  const inputs = { ...sample.inputs, future_prices: history, betas: history, shrink: value("ledoit-wolf") };
  const model = { goal: "MAXRETURN", table: sample.table, inputs, also: ["beta_limit"] };
  const before = await agreedAnswer(excel, await readInputs(excel.workbook, model, ask), "MAXRETURN");
  excel.set("Sample!A5", excel.values("Sample!A5:H16").reverse());
  const after = await agreedAnswer(excel, await readInputs(excel.workbook, model, ask), "MAXRETURN");
  expect(after.reverse()).toEqual(before);
  expect(before.flat().some(Boolean)).toBe(true);
});

test("a percentage around prices, returns or scenarios gives the box that columns of those prices give", async () => {
  const excel = excelWithTable();
  const { prices, futurePrices } = example;
  excel.set(
    "G2",
    futurePrices.map((price, i) => [price * 0.98, price * 1.02, price / prices[i] - 1, price - 1, price + 1]),
  );
  const rounded = (grid) => grid.map((row) => row.map((cell) => (typeof cell === "number" ? cell.toFixed(6) : cell)));
  const box = { low_prices: cells("G2:G6"), high_prices: cells("H2:H6") };
  const expected = rounded(await answer(excel, tableModel(box), "INTERVAL"));
  const spread = { kind: "spread", share: 0.02 };
  const returns = { future_prices: { kind: "returns", area: at("I2:I6") } };
  const scenarios = { future_prices: cells("J2:K6"), probabilities: { kind: "rows", rows: [[0.5, 0.5]] } };
  for (const forecast of [{}, returns, scenarios]) {
    for (const ends of [box, { low_prices: spread, high_prices: spread }]) {
      const inputs = await readInputs(excel.workbook, tableModel({ ...forecast, ...ends }), ask);
      expect(rounded(await agreedAnswer(excel, inputs, "INTERVAL"))).toEqual(expected);
    }
  }
  const mixed = await failure(answer(excel, tableModel({ ...box, low_prices: spread }), "INTERVAL"));
  expect(mixed.message).toMatch(/both as cells/);
});

test("what a function lacks is named, through an estimate too", () => {
  const model = tableModel({ covariance: { kind: "history" } }, "MAXRETURN");
  expect(missingInputs(model, "MAXRETURN")).toEqual(["history", "max_risk"]);
  expect(missingInputs(tableModel({}, "CAPM"), "STABILITY")).toEqual(["beta_limit"]);
  expect(missingInputs(tableModel(), "INTERVAL")).toEqual(["low_prices", "high_prices"]);
  expect(missingInputs(tableModel(), "EVALUATE")).toEqual([]);
  expect(() => formulaFor(model, "MAXRETURN")).toThrow(/^history: /);
});

test("an error points at its cell, and a bad history troubles only the goals that need it", async () => {
  const excel = openExcel();
  const sample = await insertSample(excel.workbook);
  excel.set("'Sample history'!D40", "soon");
  await expect(solve(excel.workbook, sample)).resolves.toBeDefined();
  const risky = { ...sample, goal: "MAXRETURN" };
  const fromHistory = await failure(solve(excel.workbook, risky));
  expect(locate(risky, fromHistory)).toEqual({ input: "history", cell: at("'Sample history'!D40") });

  excel.set("Sample!E9", "high");
  const expected = { input: "future_prices", cell: at("Sample!E9") };
  expect(locate(sample, await failure(solve(excel.workbook, sample)))).toEqual(expected);
  expect(locate(sample, await failure(answer(excel, sample, "INTERVAL")))).toEqual(expected);
  excel.set("Sample!E9", 60);
  const penniless = withInput(sample, "budget", value(-1));
  expect(locate(penniless, await failure(solve(excel.workbook, penniless)))).toEqual({ input: "budget" });
});

test("the fingerprint follows values and limits, and not where the cells are", async () => {
  const excel = excelWithTable();
  const fingerprint = async (model) => (await readInputs(excel.workbook, model, ask)).fingerprint;
  const original = await fingerprint(tableModel());
  excel.set("H2", excel.values("C2:C6"));
  expect(await fingerprint(tableModel({ prices: cells("H2:H6"), points: value(5) }))).toBe(original);
  expect(await fingerprint(tableModel({ budget: value(9999) }))).not.toBe(original);
  excel.set("C3", 310.01);
  expect(await fingerprint(tableModel())).not.toBe(original);
});

test("the fingerprint follows a header that changes what its column means", async () => {
  const excel = excelWithTable();
  const model = tableModel({ future_prices: { kind: "returns", area: at("D2:D6") } });
  excel.set("D1", [["Expected return, %"], [5], [4], [3], [2], [1]]);
  const inPercent = (await readInputs(excel.workbook, model, ask)).fingerprint;
  excel.set("D1", "Expected return");
  expect((await readInputs(excel.workbook, model, ask)).fingerprint).not.toBe(inPercent);
});

test("prices may fall by one percentage and rise by another", async () => {
  const excel = excelWithTable();
  excel.set(
    "G2",
    Array.from(example.futurePrices, (price) => [price * 0.95, price * 1.01]),
  );
  const spread = (share) => ({ kind: "spread", share });
  const inputs = await readInputs(
    excel.workbook,
    tableModel({ low_prices: spread(0.05), high_prices: spread(0.01) }),
    ask,
  );
  const expected = await answer(
    excel,
    tableModel({ low_prices: cells("G2:G6"), high_prices: cells("H2:H6") }),
    "INTERVAL",
  );
  expect(expected.length).toBeGreaterThan(2);
  const near = (cell) => (typeof cell === "number" ? expect.closeTo(cell, 6) : cell);
  expect(await agreedAnswer(excel, inputs, "INTERVAL")).toEqual(expected.map((row) => row.map(near)));
});
