// The live report as the preview's spreadsheet computes it, compared with the solver's own answer.
import fs from "node:fs";
import { openFile } from "../../src/cli/disk";
import { parameterNamed } from "../../src/contract/declarations";
import { argumentsFor, readInputs } from "../../src/document/sheetInputs";
import { withInput } from "../../src/document/sheetModel";
import { planExport } from "../../src/export/planExport";
import { applyPlan } from "../../src/export/safeWrite";
import { flagOutdatedSheets } from "../../src/export/writtenSheets";
import { findSheet } from "../../src/files/book";
import { prepareForSharing } from "../../src/sharing/prepare";
import { forgetFormulas, restoreFormulas } from "../../src/sharing/restore";
import { recalculated, SOFFICE } from "../cli/libreOffice";
import { scratchFolder } from "../cli/support";
import { rowsOf } from "../files/support";
import { startBrowser } from "../support/browser";
import { openPreview } from "../support/previewPage";
import { ask, at, solve, TABLE, value } from "../support/sheets";
import { DATA, dataRows, ESTIMATED_MODELS, MODELS } from "./reportCases";

const [REPORT, WORKINGS] = ["Lotwise report", "Lotwise workings"];
const FIGURES = {
  capital: /^(Capital|Budget)/,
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

/** The other models differ from these only in how their cells are read, which is the formula's business. */
const DISTINCT = /mandate|^target weights$|Sharpe|benchmark|only a price/;

const scratch = scratchFolder();
const cells = (address) => ({ kind: "area", area: at(`Data!${address}`) });

let browser, preview;
beforeAll(async () => {
  browser = await startBrowser();
  preview = await openPreview(browser, { empty: true });
  await preview.closePane();
  await preview.workbook.addSheet("Data");
});
afterAll(() => browser.close());
// The pane forgets the stored formulas of a report that it replaces, which `applyPlan` alone does not.
afterEach(() => forgetFormulas(preview.workbook));

const fill = (blocks) => preview.set("Data!A1", dataRows(blocks));

async function writeLive(model) {
  const solved = await solve(preview.workbook, model);
  await applyPlan(preview.workbook, await planExport(preview.workbook, { ...solved, place: "report", as: "formulas" }));
  await preview.calculated();
}

const blanksAsText = (rows) => rows.map((row) => row.map((cell) => cell ?? ""));
const reportRows = async () => blanksAsText(await preview.values(`'${REPORT}'!A1:O130`));
const top = async () => (await reportRows()).slice(1, 5).map(([text]) => text);

/** The rows under a heading and its header, each by the names in that header. */
function section(rows, heading, lead = 0) {
  const [header, ...below] = rows.slice(rows.findIndex(([label]) => label === heading) + 1 + lead);
  const filled = below.slice(
    0,
    [...below, [""]].findIndex(([label]) => !label),
  );
  // The header stands again on each page.
  return filled
    .filter(([label]) => label !== header[0])
    .map((row) => Object.fromEntries(header.map((name, k) => [name, row[k] ?? ""])));
}

const numberIn = (text) => Number(text.replace(/[,%]/g, "")) / (text.endsWith("%") ? 100 : 1);

/** Gives the rows of the holdings. */
async function expectAnswer(model, rows) {
  const inputs = await readInputs(preview.workbook, model, ask);
  const { figures, positions, orders, limits } = await ask(model.goal, argumentsFor(inputs, model.goal));
  rows ??= await reportRows();
  expect(rows.flat().filter((cell) => cell?.code || /[a-z]_[a-z]|effort|⚠/.test(cell))).toEqual([]);
  expect(rows[1][0]).toMatch(/ · Optimal$/);
  const summary = section(rows, "Summary");
  for (const [key, label] of Object.entries(FIGURES).filter(([key]) => figures[key])) {
    expect([key, summary.find(({ Figure }) => label.test(Figure))?.Now]).toEqual([
      key,
      expect.closeTo(figures[key], 7),
    ]);
  }

  const holdings = section(rows, "Holdings and orders");
  const active = positions.filter(({ lots, trade }) => lots || trade).sort((left, right) => right.cost - left.cost);
  expect(holdings.map(({ Name, Lots, Weight }) => [Name, Lots, Weight])).toEqual([
    ...active.map(({ name, lots, weight }) => [name, lots, expect.closeTo(weight, 9)]),
    ["Cash", "", expect.closeTo(figures.cashLeft / figures.capital, 9)],
  ]);
  const ordered = holdings.filter(({ Order, Shares }) => Order || Shares);
  expect(ordered).toHaveLength(orders.length);
  for (const { name, side, shares, price, value } of orders) {
    const row = ordered.find(({ Name }) => Name === name);
    const shown = [
      row.Order?.toLowerCase() ?? "buy",
      row["Order shares"] ?? row.Shares,
      row.Price,
      row["Order value"] ?? row.Value,
    ];
    expect(shown).toEqual([side, shares, price, expect.closeTo(value, 6)]);
  }

  if (holdings[0].Group) {
    const groups = section(rows, "By group");
    const weightOf = (own) => own.reduce((sum, { Weight }) => sum + Weight, 0);
    for (const { Group, Weight } of groups.slice(0, -1)) {
      expect([Group, Weight]).toEqual([
        Group,
        expect.closeTo(weightOf(holdings.filter((row) => row.Group.trim().toLowerCase() === Group.toLowerCase())), 9),
      ]);
    }
    expect(weightOf(groups)).toBeCloseTo(weightOf(holdings), 9);
  }

  const shownLimits = section(rows, "Limits");
  expect(shownLimits.map(({ Limit, Used, Allowed }) => [Limit, numberIn(Used), numberIn(Allowed)])).toEqual(
    limits.map(({ name, subject, used, value }, i) => [
      expect.stringContaining(parameterNamed(name).label + (subject ? ` (${subject}` : "")),
      ...[used, value].map((amount) => expect.closeTo(amount, shownLimits[i]?.Used.endsWith("%") ? 4 : 2)),
    ]),
  );
  return holdings;
}

test.each(Object.entries({ ...MODELS, ...ESTIMATED_MODELS }).filter(([name]) => DISTINCT.test(name)))(
  "with %s, it shows the solver's answer",
  async (_, model) => {
    await fill(DATA);
    await writeLive(model);
    await expectAnswer(model);
  },
);

describe("on a table with room to grow", () => {
  const SECTORS = ["Sector", "Oil", "Bank", "Oil", "Bank", "Tech"];
  // Names that a lookup could take for a label of the summary, or for a pattern.
  const NAMES = ["Name", "Status", "Profit", "C*", "Limit", "007"];
  const rows = TABLE.map((row, i) => [NAMES[i], ...row.slice(1, 4), SECTORS[i]]);
  const blocks = { A1: [...rows.slice(0, 3), [], [], ...rows.slice(3)], H1: 10000, H2: 1 };
  const model = {
    goal: "KNAPSACK",
    inputs: {
      ...{ names: cells("A2:A8"), volumes: cells("B2:B8"), prices: cells("C2:C8"), future_prices: cells("D2:D8") },
      ...{ groups: cells("E2:E8"), budget: cells("H1"), min_names: cells("H2") },
    },
  };
  const groups = (holdings) => holdings.map(({ Name, Group }) => `${Name} ${Group}`.trim());

  beforeEach(async () => {
    await fill(blocks);
    await writeLive(model);
  });

  test("it follows other holdings, with their groups, from one search and one range", async () => {
    expect(groups(await expectAnswer(model))).toEqual(["Status Oil", "Profit Bank", "007 Tech", "Cash"]);
    await fill({ ...blocks, A5: [["New", 100, 42, 60, "Food"]], D6: 70, H1: 11200 });
    expect(groups(await expectAnswer(model))).toEqual(["Status Oil", "New Food", "C* Oil", "Cash"]);
    const formulas = (await preview.workbook.readFormulas(await preview.workbook.usedArea(WORKINGS))).flat();
    const calls = formulas.filter((formula) => formula?.includes("PORT."));
    expect(calls.map((call) => /"output", "(\w+)"|STABILITY/.exec(call)[0]).sort()).toEqual([
      '"output", "inputs"',
      '"output", "report"',
      "STABILITY",
    ]);
  });

  test("it takes in a security that is inserted in the table", async () => {
    await preview.insertRows("Data", 6);
    await preview.set("Data!A7", [["New", 100, 42, 60, "Food"]]);
    const holdings = section(await reportRows(), "Holdings and orders");
    await preview.deleteRows("Data", 6);
    expect(groups(holdings)).toEqual(["Status Oil", "New Food", "Cash"]);
  });

  test("it rounds its range inward", async () => {
    await writeLive(withInput(model, "tolerance", value(0)));
    expect(section(await reportRows(), "How far forecasts can be off", 1)).toMatchObject([{ From: -6.1, To: 0.222 }]);
    await preview.set(`Data!D7`, 13.3);
    const { From, To } = section(await reportRows(), "How far forecasts can be off", 1)[0];
    const { range } = await ask("STABILITY", argumentsFor(await readInputs(preview.workbook, model, ask), "STABILITY"));
    expect([From >= range.from, To <= range.to, To > 0.99 * range.to]).toEqual([true, true, true]);
  });

  test("it shows no figure while there is no answer, and says why", async () => {
    for (const [edit, reason] of [
      [{ H1: 100 }, /^⚠ No portfolio was found/],
      [{ C2: "dear" }, /^⚠ An input cannot be read/],
    ]) {
      await fill({ ...blocks, ...edit });
      const shown = await reportRows();
      expect([shown[1][0], shown[4][0]]).toEqual(["Most profit · No result", expect.stringMatching(reason)]);
      expect(shown.flat().filter((cell) => typeof cell !== "string")).toEqual([]);
    }
    await fill(blocks);
    await expectAnswer(model);
  });

  test("it says when the pane's model is another, and when it has become values", async () => {
    const moveTo = async (other) => {
      await flagOutdatedSheets(preview.workbook, await readInputs(preview.workbook, other, ask));
      await preview.calculated();
      return (await top())[3];
    };
    expect(await moveTo(withInput(model, "budget", value(9000)))).toMatch(/^⚠ The model in the pane has changed/);
    expect(await moveTo(model)).toBe("");

    const live = await reportRows();
    expect(live.slice(2, 4).map(([text]) => text)).toEqual([
      expect.stringMatching(/^Written on \d+ \w+ \d{4} · Horizon/),
      expect.stringMatching(/^Solved again/),
    ]);
    await prepareForSharing(preview.workbook);
    await preview.calculated();
    const frozen = await reportRows();
    expect([frozen[3][0], frozen.slice(4)]).toEqual([expect.stringMatching(/^Values only/), live.slice(4)]);
    await restoreFormulas(preview.workbook);
    await preview.calculated();
    expect(await reportRows()).toEqual(live);
  });

  test("it rounds a gap upward", async () => {
    await prepareForSharing(preview.workbook);
    const answer = await preview.values(`'${WORKINGS}'!E1:F30`);
    const row = answer.findLastIndex(([label]) => label === "Status") + 1;
    const [[copy]] = await preview.formulas(`'${REPORT}'!A2`);
    await preview.set(`'${WORKINGS}'!E${row}`, [
      ["Status", "Best found"],
      ["Gap", 0.03301],
    ]);
    expect([copy[0], (await top())[0]]).toEqual(["=", "Most profit · Best found, not proven optimal (gap 3.4%)"]);
    await restoreFormulas(preview.workbook, { overwrite: true });
  });
});

test("it gives the solve's remarks in plain words for as long as they apply", async () => {
  await fill({ ...DATA, B18: 15 });
  await writeLive(MODELS["a triangle of correlations and scenario prices"]);
  const remarks = async () => (await reportRows()).map(([text]) => text).filter((text) => /15%|more to say/.test(text));
  expect(await remarks()).toEqual([expect.stringMatching(/“Highest risk”.*15%/)]);
  await preview.set("Data!B18", 20);
  expect(await remarks()).toEqual([expect.stringMatching(/^The solve has more to say/)]);
  await preview.set("Data!B18", 0.19);
  expect(await remarks()).toEqual([]);
});

test("it says when it has too few rows for the answer", async () => {
  await fill({ A1: Array.from({ length: 40 }, (_, i) => [10, 11 + i / 10]), D1: 20 });
  const model = {
    goal: "KNAPSACK",
    inputs: { prices: cells("A1:A40"), future_prices: cells("B1:B40"), budget: cells("D1") },
  };
  await writeLive(model);
  await preview.set("Data!D1", 190);
  expect(await expectAnswer(model)).toHaveLength(20);
  await preview.set("Data!D1", 200);
  expect((await top())[3]).toMatch(/^⚠ The answer has more rows than this report can show/);
});

test("a saved file shows it with its chart, and once prepared for sharing it recalculates in LibreOffice", async () => {
  const model = MODELS["odd lots, exchange rates and trading rules"];
  const saved = async (name) => {
    const [path] = scratch.file(name);
    fs.copyFileSync(await preview.saveFile(".xlsx"), path);
    return path;
  };
  const rowsIn = async (path) => blanksAsText(await rowsOf((await openFile(path)).book, REPORT));
  await fill(DATA);
  await writeLive(model);
  const live = await saved("live.xlsx");
  const holdings = await expectAnswer(model, await rowsIn(live));
  expect(holdings.find(({ Name }) => Name === "D")).toMatchObject({ Group: "Bank", "Group 2": "US" });
  expect(findSheet((await openFile(live)).book, REPORT).layout.charts).toHaveLength(1);
  if (!SOFFICE) return;

  await prepareForSharing(preview.workbook);
  await preview.calculated();
  const unsolved = await rowsIn(recalculated([live], scratch.folder, { asInstalled: true })[0]);
  expect([unsolved[1][0], unsolved[4][0]]).toEqual([
    "Most profit · No result",
    expect.stringMatching(/^⚠ Without the Lotwise/),
  ]);
  expect(unsolved.flat().filter((cell) => cell.code)).toEqual([]);
  const [prepared] = recalculated([await saved("prepared.xlsx")], scratch.folder);
  expect(await expectAnswer(model, await rowsIn(prepared))).toEqual(
    holdings.map((row) => expect.objectContaining({ Name: row.Name, Group: row.Group })),
  );
  expect(browser.pageErrors).toEqual([]);
});
