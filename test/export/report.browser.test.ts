// The report's formulas, computed by the preview's spreadsheet and compared with the solver's own figures.
import { parameterNamed } from "../../src/contract/declarations";
import { withInput } from "../../src/document/sheetModel";
import { modelFromArea } from "../../src/document/detect";
import { evaluateLots } from "../../src/document/evaluation";
import { liveFormula } from "../../src/export/formula";
import { readInputs } from "../../src/document/sheetInputs";
import { planExport } from "../../src/export/planExport";
import { insertSample } from "../../src/export/sample";
import { applyPlan } from "../../src/export/safeWrite";
import { formatReference } from "../../src/input/cells/address";
import { flagOutdatedSheets } from "../../src/export/writtenSheets";
import { startBrowser } from "../support/browser";
import { example } from "../support/problems";
import { openPreview } from "../support/previewPage";
import { DATA, dataRows, EDITS, ESTIMATED_MODELS, MODELS } from "./reportCases";
import { ask, at, solve, value } from "../support/sheets";

const FIGURES = {
  profit: /^Expected profit/,
  cost: /^Invested/,
  cashLeft: /^Cash left/,
  fees: /^Fees/,
  beta: /^Beta/,
  risk: /^Expected risk/,
  tracking: /^(Expected tracking error|Distance from target)/,
  sharpe: /^Expected Sharpe ratio/,
  cvar: /^CVaR/,
  turnover: /^Turnover/,
};
const UNCHANGED = "✓ No input has changed since the solve.";

let browser, preview;
beforeAll(async () => {
  browser = await startBrowser();
  preview = await openPreview(browser, { empty: true });
  await preview.closePane();
  await preview.workbook.addSheet("Data");
});
afterAll(() => browser.close());
// The last report stays, so that each test also shows that a report replaces any other.
afterEach(async () => {
  for (const sheet of await preview.workbook.sheets()) {
    if (!/^(Sheet1|Data|Lotwise .*)$/.test(sheet)) await preview.deleteSheet(sheet);
  }
});

const fill = (blocks) => preview.set("Data!A1", dataRows(blocks));

const REPORT = "'Lotwise report'!A1:O120";

async function writeReport(model, as = "values", place = "report") {
  const solved = await solve(preview.workbook, model);
  const plan = await planExport(preview.workbook, { ...solved, place, as });
  await applyPlan(preview.workbook, plan);
  await preview.calculated();
  if (as === "values") await expectStoredValues(plan);
  return solved.solution.lots;
}

/** A file that is not calculated shows the values that were stored with the formulas. */
async function expectStoredValues({ parts }) {
  for (const [k, { area, contents }] of parts.entries()) {
    const shown = await preview.workbook.read(area);
    const wrong = contents.flatMap((row = [], i) =>
      row.flatMap((content, j) => {
        const { formula, value } = content ?? {};
        if (!formula || (value === undefined && k > 0)) return [];
        const now = shown[i][j] ?? "";
        return now === value || Math.abs(now - value) <= 1e-9 * Math.max(1, Math.abs(value))
          ? []
          : [[formula, value, now]];
      }),
    );
    expect(wrong).toEqual([]);
  }
}

const verdict = () => preview.value("'Lotwise report'!A4");

/** The rows of the table under a heading. */
function section(rows, heading) {
  const below = rows.slice(rows.findIndex(([label]) => label === heading) + 2);
  return below.slice(
    0,
    below.findIndex(([label]) => !label),
  );
}

function labelOf({ name, side, subject }) {
  if (name === "capacities" || name === "needs") return subject;
  if (name.endsWith("_limits")) return `${subject}, at ${side}`;
  return parameterNamed(name).label + (name === "trades" ? ": buy only" : "");
}

/** Gives the number of limits that are broken. */
async function expectSolverFigures(model, lots) {
  const { figures, limits } = await evaluateLots(await readInputs(preview.workbook, model, ask), lots, ask);
  const rows = await preview.values(REPORT);
  expect(rows.flat().filter((cell) => cell?.code)).toEqual([]);
  const summary = section(rows, "Summary");
  for (const [key, pattern] of Object.entries(FIGURES).filter(([key]) => figures[key])) {
    expect([key, summary.find(([label]) => pattern.test(label))?.[1]]).toEqual([key, expect.closeTo(figures[key], 8)]);
  }
  const shown = Object.fromEntries(section(rows, "Limits").map(([label, ...cells]) => [label, cells.slice(0, 4)]));
  const room = ({ side, value, used }) => (side === "most" ? value - used : used - value);
  for (const label of new Set(limits.map(labelOf))) {
    const [use] = limits.filter((other) => labelOf(other) === label).sort((left, right) => room(left) - room(right));
    const numbers = [use.used, use.value, room(use)].map((number) => expect.closeTo(number, 8));
    expect([label, shown[label]]).toEqual([label, [...numbers, use.holds ? "✓ Holds" : "✗ Broken"]]);
  }
  expect(section(rows, "Holdings").find(([label]) => label === "Total")[1]).toBeCloseTo(1, 9);
  return limits.filter(({ holds }) => !holds).length;
}

test.each(Object.keys(MODELS))(
  "with %s, the formulas give the solver's figures before and after edits",
  async (name) => {
    await fill(DATA);
    const lots = await writeReport(MODELS[name]);
    expect(lots.filter(Boolean).length).toBeGreaterThan(1);
    expect([await expectSolverFigures(MODELS[name], lots), await verdict()]).toEqual([0, UNCHANGED]);
    await fill({ ...DATA, ...EDITS, ...(name.startsWith("odd") && { B2: DATA.A1[1][1] }) });
    expect(await expectSolverFigures(MODELS[name], lots)).toBeGreaterThan(name.startsWith("prices") ? -1 : 0);
    expect(await verdict()).toMatch(/^⚠ Changed since the solve: .* and \d+ more/);
  },
);

test.each(Object.keys(ESTIMATED_MODELS))("with %s, the formulas give the solver's figures", async (name) => {
  await fill(DATA);
  const lots = await writeReport(ESTIMATED_MODELS[name]);
  expect([await expectSolverFigures(ESTIMATED_MODELS[name], lots), await verdict()]).toEqual([0, UNCHANGED]);
});

test("lots that are typed into the report are checked against the rules", async () => {
  await fill(DATA);
  await writeReport(ESTIMATED_MODELS["rules between securities, counts in groups and floors"]);
  const rules = async () =>
    section(await preview.values(REPORT), "Limits")
      .slice(-2)
      .map((row) => [row[0], row[1], row[4]]);
  expect(await rules()).toEqual([
    ["Requires: rules broken", 0, "✓ Holds"],
    ["Excludes: rules broken", 0, "✓ Holds"],
  ]);
  const rows = await preview.values(REPORT);
  const lots = rows.find(([label, weight]) => label === "Name" && weight === "Weight").indexOf("Lots");
  const needed = rows.findIndex(([label]) => label === example.names[3]);
  await preview.set(formatReference({ sheet: "Lotwise report", row: needed, column: lots, rows: 1, columns: 1 }), [
    [0],
  ]);
  expect((await rules())[0]).toEqual(["Requires: rules broken", expect.any(Number), "✗ Broken"]);
});

test("securities that run across, with named capacities, are followed too", async () => {
  const { names, volumes, prices, futurePrices } = example;
  const blocks = {
    A1: [names, volumes, prices, futurePrices, ["Oil", "Bank", "Oil", "Bank", "Tech"]],
    G1: [["Hours", "Space"], ...names.map((_, i) => [i + 1, 5 - i])],
    J1: [
      ["Space", 12],
      ["Hours", 9],
    ],
  };
  const cells = (address) => ({ kind: "area", area: at(`Data!${address}`) });
  const inputs = {
    ...{ names: cells("A1:E1"), volumes: cells("A2:E2"), prices: cells("A3:E3"), future_prices: cells("A4:E4") },
    ...{ groups: cells("A5:E5"), group_limits: value(0.5), uses: cells("G1:H6"), capacities: cells("J1:K2") },
  };
  const model = { goal: "KNAPSACK", inputs: { ...inputs, budget: value(10000) } };
  await fill(blocks);
  const lots = await writeReport(model);
  expect(await expectSolverFigures(model, lots)).toBe(0);
  await fill({ ...blocks, A3: 45, B5: "Oil", G2: 7, K1: 3 });
  expect(await expectSolverFigures(model, lots)).toBeGreaterThan(1);
});

test("a portfolio of cash alone gets a report without errors", async () => {
  await fill({ ...DATA, A18: [[10, 0.19]] });
  const model = MODELS["a benchmark, and the CVaR of a history"];
  const cash = withInput(withInput(model, "max_tracking", value(1)), "max_cvar", value(1));
  const lots = await writeReport(withInput(cash, "confidence", value(0.9)));
  expect([lots.filter(Boolean), await expectSolverFigures(cash, lots), await verdict()]).toEqual([[], 0, UNCHANGED]);
});

test("a report is out of date while the pane's model is another, and a copy of it once it is replaced", async () => {
  await fill(DATA);
  const model = MODELS["target weights"];
  const moveTo = async (other) => {
    await flagOutdatedSheets(preview.workbook, await readInputs(preview.workbook, other, ask));
    await preview.calculated();
    return (await preview.values("'Lotwise report'!A4:A5")).flat();
  };
  await writeReport(model);
  expect(await moveTo(withInput(model, "budget", value(30000)))).toEqual([
    "⚠ The model in the pane has changed since this was written.",
    expect.stringMatching(/^Out of date/),
  ]);
  expect((await moveTo(model))[0]).toBe(UNCHANGED);

  const [[copied]] = await preview.formulas("'Lotwise report'!A4");
  await writeReport(withInput(model, "budget", value(30000)));
  await preview.set("Data!A45", copied);
  expect(await preview.value("Data!A45")).toMatch(/^⚠ The workings now belong to another report/);
});

test("the report says which input changed, however slightly, and not when cells only move", async () => {
  const sample = { ...(await insertSample(preview.workbook)), goal: "MAXRETURN" };
  await preview.set("'Sample history'!C9", "=NA()");
  await preview.set("Sample!E6", "=D6*1.07/3*3");
  await expectSolverFigures(sample, await writeReport(sample));
  expect(await verdict()).toBe(UNCHANGED);

  const rows = await preview.values(REPORT);
  const header = rows.findIndex(([label, weight]) => label === "Name" && weight === "Weight");
  const lotsCell = formatReference({
    ...at("'Lotwise report'!A1"),
    row: header + 1,
    column: rows[header].indexOf("Lots"),
  });
  for (const [address, changed, input] of [
    ["Sample!D5", 38.400001, "Prices"],
    ["Sample!A7", "Cinder Laboratories", "Names"],
    ["'Sample history'!M100", "=1/0", "Price history"],
    [lotsCell, 77, "Lots in the report"],
  ]) {
    const original = await preview.value(address);
    await preview.set(address, changed);
    expect(await verdict()).toContain(`Changed since the solve: ${input}.`);
    await preview.set(address, original);
    expect(await verdict()).toBe(UNCHANGED);
  }

  await preview.insertRows("Sample", 0, 2);
  await preview.renameSheet("Sample", "Bob's list");
  expect(await verdict()).toBe(UNCHANGED);
  await preview.insertRows("Bob's list", 9);
  expect(await verdict()).toMatch(/^⚠ Changed/);
  await preview.deleteSheet("Lotwise workings");
  expect(await verdict()).toMatch(/^⚠ The sheet of workings is missing/);
});

test("an empty text in a pasted blank row is no change", async () => {
  await fill(DATA);
  await preview.page.evaluate(
    () => void window.preview.book.getSheetByName("Data").getRange("A4").setValue({ v: "", t: 1 }),
  );
  await writeReport(Object.values(MODELS)[0]);
  expect(await verdict()).toBe(UNCHANGED);
  await preview.set("Data!A4", "F");
  expect(await verdict()).toContain("Changed since the solve: Names.");
});

test("a large covariance is watched without being copied", async () => {
  const names = Array.from({ length: 145 }, (_, i) => `S${i}`);
  const entry = (i, j) => (i === j ? 0.09 : 0) + 0.01 * (1 + (i % 7) / 9) * (1 + (j % 7) / 9);
  await preview.workbook.addSheet("Large");
  await preview.set("Large!A1", [
    ["", "", "", ...names],
    ...names.map((name, i) => [10, 11, name, ...names.map((_, j) => entry(i, j))]),
  ]);
  const cells = (address) => ({ kind: "area", area: at(`Large!${address}`) });
  const model = {
    goal: "MAXRETURN",
    inputs: {
      ...{ prices: cells("A2:A146"), future_prices: cells("B2:B146"), names: cells("C2:C146") },
      ...{ covariance: cells("C1:ER146"), budget: value(100), max_risk: value(0.3) },
    },
  };
  const solution = { lots: names.map((_, i) => Number(i < 9)), origin: "stopped" };
  const request = {
    inputs: await readInputs(preview.workbook, model, ask),
    solution,
    ask,
    place: "report",
    as: "values",
  };
  const plan = await planExport(preview.workbook, request);
  expect(plan.parts[1].contents.flat().filter(Boolean).length).toBeLessThan(30 * names.length);
  await applyPlan(preview.workbook, plan);
  await expectSolverFigures(model, solution.lots);

  const [[left, right]] = await preview.values("Large!F90:G90");
  for (const [address, edited] of [
    ["F90:G90", [[right, left]]],
    ["ER146", [[entry(144, 144) + 1e-8]]],
    ["E1", [["Other"]]],
  ]) {
    const original = await preview.values(`Large!${address}`);
    expect(await verdict()).toBe(UNCHANGED);
    await preview.set(`Large!${address}`, edited);
    expect([address, await verdict()]).toEqual([address, "⚠ Changed since the solve: Covariance."]);
    await preview.set(`Large!${address}`, original);
  }
});

test("live formulas beside the table spill the pane's lots, and show an open end in words", async () => {
  await fill(DATA);
  const lots = await writeReport(MODELS["prices as text, returns in percent and the norm basis"], "formulas", "beside");
  expect((await preview.values("Data!T2:T7")).flat()).toEqual(lots);
  expect((await preview.shown("Data!U2:V7")).flat()).toContain("no limit");
});

test("a live formula leaves out subtotals and headings, also after a row is inserted above them", async () => {
  const sample = await insertSample(preview.workbook);
  const { sheet } = sample.table;
  await preview.insertRows(sheet, 8, 2);
  await preview.set(`'${sheet}'!A9`, [["Subtotal", "", "", 368.85, 426.15], ["Other sectors"]]);
  const { model } = await modelFromArea(preview.workbook, { ...sample.table, rows: 1 }, { ...sample, goal: "MINRISK" });
  const { inputs, solution } = await solve(preview.workbook, model);
  expect(inputs.tableReading.skipped.positions).toEqual([5, 6]);
  await preview.set(`'${sheet}'!J5`, liveFormula(inputs, "MINRISK", { sheet }));
  expect((await preview.values(`'${sheet}'!J5:J18`)).flat()).toEqual(solution.lots);
  await preview.insertRows(sheet, 5);
  expect((await preview.values(`'${sheet}'!J5:J19`)).flat()).toEqual([solution.lots[0], 0, ...solution.lots.slice(1)]);
  expect(browser.pageErrors).toEqual([]);
});
