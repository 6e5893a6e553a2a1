import { FUNCTIONS } from "../../src/contract/declarations";
import { callFunction } from "../../src/functions/call";
import { officeForFile } from "../support/officeHost";
import { example } from "../support/problems";
import { eventually } from "../taskpane/pane";

const newOffice = officeForFile();

const column = (values) => values.map((value) => [value]);

/** Prices that wander, the same every time: a row for each period. */
const wandering = (periods, securities) =>
  Array.from({ length: periods }, (_, t) =>
    Array.from({ length: securities }, (_, i) => 100 + t / 3 + (((t + 3) * (t + i + 1) * (i + 7)) % 23) / 3.7),
  );

/** A value for every fixed argument of every function, by its declared name. */
const ARGUMENTS = {
  volumes: column(example.volumes),
  prices: column(example.prices),
  future_prices: column(example.futurePrices),
  low_prices: column(example.lowPrices),
  high_prices: column(example.highPrices),
  betas: column(example.betas),
  covariance: example.covariance,
  budget: example.budget,
  beta_limit: 1,
  min_profit: 500,
  max_risk: 0.2,
  weights: column([0.2, 0.2, 0.2, 0.2, 0.2]),
  lots: column([1, 1, 0, 0, 1]),
  table: [
    ["Name", "Lot size", "Price", "Future price"],
    ...example.names.map((name, i) => [name, example.volumes[i], example.prices[i], example.futurePrices[i]]),
  ],
  scenario_prices: example.lowPrices.map((low, i) => [low, example.highPrices[i]]),
  probabilities: [[0.25, 0.75]],
  history: wandering(40, 5),
  market: column(wandering(40, 6).map((row) => row[5])),
  market_weights: column([5, 4, 3, 2, 1]),
  views: [
    ["Buy", "Against", "Return", "Confidence"],
    [1, "", 0.05, 0.5],
  ],
  supplies: [
    [1, 0],
    [0, 1],
    [1, 1],
    [2, 0],
    [0, 2],
  ],
  needs: [[2, 2]],
  positions: [
    ["Symbol", "Quantity", "Price"],
    ["ALD", 30, 40],
    ["BIR", 10, 25],
  ],
  targets: [
    ["ALD", 0.5],
    ["BIR", 0.5],
  ],
};

const argumentsOf = (name) => FUNCTIONS.find((f) => f.name === name).arguments.map(({ name }) => ARGUMENTS[name]);
const KNAPSACK = argumentsOf("KNAPSACK");

test("every function answers as it does in Node, with its options left out and with several", async () => {
  const { formulas } = await (await newOffice()).load({ hidden: true });
  const limits = ["max_lots", column([2, 1, 1, 2, 1]), "max_names", 3];
  const calls = FUNCTIONS.flatMap(({ name, options, arguments: [first] }) => {
    const takes = (option) => options.some((declared) => declared.name === option);
    const pairs =
      takes("max_lots") && takes("max_names")
        ? limits
        : first.name === "history" && takes("periods")
          ? ["periods", 12]
          : undefined;
    return [[], ...(pairs ? [pairs] : [])].map((more) => [name, [...argumentsOf(name), ...more]]);
  });
  expect(calls.length).toBeGreaterThan(1.8 * FUNCTIONS.length);
  const results = await Promise.all(calls.map(([name, args]) => formulas.call(name, args)));
  calls.forEach(([name, args], i) => expect([name, results[i]]).toEqual([name, callFunction(name, args)]));
  expect(results[0].flat()).toEqual([1, 1, 0, 0, 1]);
});

test("errors carry their code, their message and the cell, and Stocks cells are read by name", async () => {
  const { excel, formulas } = await (await newOffice()).load({ hidden: true });
  excel.set("A1", ARGUMENTS.table);
  excel.link("A2", "Alder Grid (XNYS:ALD)");
  excel.set("G1", "=PORT.SOLVE(A1:D6, 10000)");
  await eventually(() => excel.values("G2:H2"), [["Alder Grid (XNYS:ALD)", 1]]);

  excel.set("G1", "=PORT.KNAPSACK(B2:B6, C2:C6, D2:D6, 10000)");
  excel.set("C4", "#N/A");
  await eventually(() => formulas.messages.join(), /^C4: .*#N\/A/);
  expect(excel.value("G1")).toEqual({ code: "#VALUE!" });

  const refusals = await Promise.all([
    formulas.call("KNAPSACK", [...KNAPSACK, "max_lot", 2]),
    formulas.call("KNAPSACK", [...KNAPSACK, "min_names", 5]),
  ]);
  expect(refusals).toEqual([
    { code: "#VALUE!", message: expect.stringContaining("max_lots") },
    { code: "#N/A", message: expect.stringContaining("min_names") },
  ]);
  expect(excel.areasRead).toEqual([]);
});

test("cancelling a call stops its worker, and later calls are answered", async () => {
  const { page, formulas } = await (await newOffice()).load({ hidden: true });
  // A worker that never replies stands for a long solve, however fast the solver becomes.
  await page.route("**/worker.js*", (route) => route.fulfill({ body: "", contentType: "text/javascript" }), {
    times: 1,
  });
  const started = page.waitForEvent("worker");
  const long = formulas.begin("KNAPSACK", KNAPSACK);
  const stopped = (await started).waitForEvent("close");
  await long.cancel();
  await stopped;
  expect(await long.result).toEqual({ code: "#N/A", message: expect.stringContaining("cancelled") });
  expect((await formulas.call("KNAPSACK", KNAPSACK)).flat()).toEqual([1, 1, 0, 0, 1]);
});

test("a result too large for the web is an error there that says what to do, and is given on the desktop", async () => {
  const office = await newOffice();
  const history = [wandering(12, 500)];
  await office.load({ hidden: true, platform: "Web" });
  expect(await office.formulas.call("COVARIANCE", history)).toEqual({
    code: "#N/A",
    message: expect.stringMatching(/^The result is [56]\.\d MB.*"history".*desktop Excel\.$/),
  });
  expect(await office.formulas.call("COVARIANCE", [wandering(12, 50)])).toHaveLength(50);

  const desktop = await (await newOffice()).load({ hidden: true });
  expect(await desktop.formulas.call("COVARIANCE", history)).toHaveLength(500);
});

test("dates are named as the workbook counts them, from 1900 or from 1904", async () => {
  const notesFrom = async (dateSystem, firstSerial) => {
    const office = await newOffice();
    office.excel.dateSystem = dateSystem;
    await office.load();
    const history = [
      ["Date", "A", "B"],
      ...wandering(30, 2).map((prices, week) => [firstSerial + 7 * week, ...prices]),
    ];
    return (await office.formulas.call("FORECAST", [history, "output", "summary"])).flat().join(" ");
  };
  const said = await notesFrom(1904, 43_463);
  expect(said).toContain("2022-12-30");
  expect(said).toBe(await notesFrom(1900, 44_925));
});
