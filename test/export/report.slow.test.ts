// What the report and the sheet of orders say, from the values stored with their formulas.
import { readInputs } from "../../src/document/sheetInputs";
import { withInput } from "../../src/document/sheetModel";
import { planExport } from "../../src/export/planExport";
import { applyPlan } from "../../src/export/safeWrite";
import { insertSample } from "../../src/export/sample";
import { priceEnds, roundedInward } from "../../src/export/stability";
import { flagOutdatedSheets } from "../../src/export/writtenSheets";
import { ask, cells, excelWithTable, openExcel, solve, tableModel, value } from "../support/sheets";

const date = new Date(2026, 2, 4);

async function plan({ workbook }, model, request = {}) {
  return planExport(workbook, { ...(await solve(workbook, model)), place: "report", as: "values", date, ...request });
}

const write = async (excel, ...rest) => applyPlan(excel.workbook, await plan(excel, ...rest));

const rowsOf = ({ contents }) =>
  Array.from(contents, (row = []) => Array.from(row, (cell) => cell?.value ?? cell ?? ""));

function section(rows, heading) {
  const below = rows.slice(rows.findIndex(([label]) => label === heading) + 1);
  return below.slice(
    0,
    below.findIndex((row) => row.length === 0),
  );
}

const HOLDING = { held_shares: cells("G2:G6"), groups: cells("F2:F6"), fee_fixed: value(5), budget: value(4000) };

function excelWithAccount() {
  const excel = excelWithTable();
  excel.set("F1", [
    ["Sector", "Quantity"],
    ["Oil", 0],
    ["Bank", 0],
    ["Oil", 50],
    ["Bank", 230],
    ["Tech", 0],
  ]);
  return excel;
}

test("the report gives the date, the horizon and the data, and names no option", async () => {
  const excel = openExcel();
  const sample = withInput({ ...(await insertSample(excel.workbook)), goal: "MAXRETURN" }, "effort", value(2));
  const rows = rowsOf((await plan(excel, withInput(sample, "max_names", value(0)))).parts[0]);
  expect(rows[2]).toEqual(["Written on 4 March 2026 · Horizon: 1 year"]);
  expect(section(rows, "Data used")).toEqual(
    expect.arrayContaining([
      ["Prices", "Sample!D5:D16"],
      ["Covariance", "Estimated from the price history"],
      [expect.stringContaining("104 returns from 2022-12-30 to 2024-12-27")],
    ]),
  );
  expect(rows.flat().join(" ")).toMatch(/“Most securities” is blank or 0/);
  expect(rows.flat().join(" ")).not.toMatch(/[a-z]_[a-z]|effort/i);
});

test("holdings go by weight with their groups, sales come first, and what is not held stays on the workings", async () => {
  const excel = excelWithAccount();
  const lots = [1, 2, 0, 0.15, 0];
  const { parts } = await plan(excel, tableModel({ ...HOLDING, max_lots: value(3) }), {
    solution: { lots, origin: "stopped" },
  });
  const rows = rowsOf(parts[0]);
  expect(section(rows, "Orders").map((row) => row.slice(0, 3))).toEqual([
    ["Name", "Side", "Lots"],
    ["C", "Sell", 1],
    ["D", "Sell", 1],
    ["A", "Buy", 1],
    ["B", "Buy", 2],
    ["Sales", "", ""],
    ["Purchases", "", ""],
  ]);
  const holdings = section(rows, "Holdings");
  expect(holdings.slice(0, -1).map((row) => [row[0], row[row.length - 1]])).toEqual([
    ["Name", "Group"],
    ["B", "Bank"],
    ["A", "Oil"],
    ["D", "Bank"],
    ["C", "Oil"],
    ["Cash", ""],
    ["Paid in fees", ""],
    ["Total", ""],
  ]);
  expect(rows.map(([name]) => name)).not.toContain("E");
  expect(rowsOf(parts[1]).map(([name]) => name)).toContain("E");

  const { printArea, charts } = parts[0].layout;
  const { row, rows: height, columns } = charts[0].data;
  expect([rows[row].slice(0, columns), height]).toEqual([["Name", "Weight", "Weight before"], 5]);
  expect([printArea.rows, printArea.columns]).toEqual([rows.length, holdings[0].length]);
});

test("without a forecast there is no profit", async () => {
  const model = tableModel({ weights: value(0.2), future_prices: undefined }, "ALLOCATE");
  for (const place of ["report", "beside"]) {
    const { parts } = await plan(excelWithTable(), model, { place });
    expect(rowsOf(parts[0]).flat().join(" ")).toMatch(/Distance/);
    expect(rowsOf(parts[0]).flat().join(" ")).not.toMatch(/profit|return|forecast/i);
  }
});

test("ranges round inward and a gap upward", async () => {
  expect(roundedInward({ from: -2.0599, to: 0.29169 }, 3)).toEqual([-2.05, 0.291]);
  expect(priceEnds({ from: 45.2500000000001, to: 62.809 }, 50)).toEqual([45.25, 62.8]);
  expect(priceEnds({ from: 40.901, to: Infinity }, 40.903)).toEqual([40.901, "no limit"]);
  const solution = { lots: [1, 1, 0, 0, 1], origin: "stopped", gap: 0.03301 };
  expect(rowsOf((await plan(excelWithTable(), tableModel(), { solution })).parts[0])[1][0]).toMatch(/gap 3\.4%/);
});

test("the forecasts with the least room come first, and an unsettled range is marked and comes last", async () => {
  const early = async (name, args) => {
    const result = await ask(name, args);
    if (name !== "RANGES") return result;
    return {
      ...result,
      ranges: result.ranges.map((range, i) =>
        i === 0 ? { ...range, from: result.futurePrices[0], undecided: { from: 0 } } : range,
      ),
    };
  };
  const rows = rowsOf((await plan(excelWithTable(), tableModel(), { ask: early })).parts[0]);
  const text = rows.flat().join(" ");
  expect(text).toMatch(/0\.1% of the capital \(10\).*Within 0\.1% of the best.*Exactly the best/);
  const ranges = rows.slice(rows.findIndex(([label]) => label === "One forecast alone") + 1).slice(0, 5);
  const rooms = ranges.slice(0, 4).map((row) => Math.min(...row.slice(4).filter((end) => typeof end === "number")));
  expect(rooms).toEqual([...rooms].sort((left, right) => left - right));
  expect(ranges.map(([name]) => name.endsWith("*"))).toEqual([false, false, false, false, true]);
  expect(text).toMatch(/at least as wide as shown/);
});

test("the sheet of orders holds values, and accounts for the cash", async () => {
  const excel = excelWithAccount();
  const solution = { lots: [1, 0, 0, 1.15, 0], origin: "stopped" };
  await write(excel, tableModel(HOLDING), { place: "orders", solution });
  const rows = excel.values("'Lotwise orders'!A7:G17").map((row) => row.filter((cell) => cell !== null && cell !== ""));
  expect(rows).toEqual([
    ["Name", "Side", "Lots", "Shares", "Price", "Value", "Fee"],
    ["C", "Sell", 1, 50, 56, 2800, 5],
    ["A", "Buy", 1, 100, 42, 4200, 5],
    [],
    ["Cash"],
    ["Figure", "Value"],
    ["Cash before", 4000],
    ["Sales", 2800],
    ["Purchases", -4200],
    ["Fees", -10],
    ["Cash left", 2590],
  ]);
});

describe("a written sheet is flagged", () => {
  const flags = async (excel, model) => {
    await flagOutdatedSheets(excel.workbook, await readInputs(excel.workbook, model, ask));
    const isFlagged = (sheet) =>
      excel
        .values(`'${sheet}'!A1:Z40`)
        .flat()
        .some((cell) => /^⚠/.test(cell));
    return (await excel.workbook.sheets()).filter(isFlagged);
  };

  async function excelWithSheets() {
    const excel = excelWithTable();
    await write(excel, tableModel());
    await write(excel, tableModel(), { as: "formulas", fresh: true });
    await write(excel, tableModel(), { place: "orders" });
    return excel;
  }

  test.each([
    ["a typed budget", tableModel({ budget: value(9000) })],
    ["a new limit", tableModel({ max_names: value(2) })],
    ["another goal", tableModel({ beta_limit: value(1) }, "CAPM")],
    ["another column", tableModel({ future_prices: cells("C2:C6") })],
    ["a missing input", tableModel({ budget: undefined })],
  ])("for %s, until the model is the same again", async (_, other) => {
    const excel = await excelWithSheets();
    excel.renameSheet("Lotwise orders", "To do");
    expect(await flags(excel, other)).toEqual(["Lotwise workings", "Lotwise workings 2", "To do"]);
    expect(await flags(excel, tableModel())).toEqual([]);
  });

  test("for nothing that it does not rest on, and a live report not for its cells", async () => {
    const excel = await excelWithSheets();
    const writes = excel.writes;
    const unrelated = { max_risk: value(0.1), low_prices: { kind: "spread", share: 0.1 } };
    expect([await flags(excel, tableModel(unrelated)), excel.writes]).toEqual([[], writes]);
    excel.set("Sheet1!D2", 51);
    expect(await flags(excel, tableModel())).toEqual(["Lotwise workings", "Lotwise orders"]);
  });
});

describe("replacing a report", () => {
  const state = (excel) => {
    const area = "'Lotwise report'!A1:N90";
    const formats = ["A7", "B9", "H6", "A30", "I25", "A60"].map((cell) => ({
      rowHeight: 15,
      ...excel.format(`'Lotwise report'!${cell}`),
      columnWidth: 0,
    }));
    return {
      formulas: excel.formulas(area),
      values: excel.values(area).map((row) => row.map((cell) => cell ?? "")),
      formats,
    };
  };

  test.each(["values", "formulas"])("with %s leaves nothing of the old one", async (as) => {
    const used = excelWithAccount();
    // With a long name, the chart's own table stands to the right of the report.
    used.set("Sheet1!A2", "Alder Grid and Power Holdings");
    await write(used, tableModel({ ...HOLDING, max_lots: value(3) }));
    used.set("Sheet1!A2", "A");
    await write(used, tableModel(), { as });
    const { charts } = used.book.sheets.find(({ name }) => name === "Lotwise report");
    expect([charts.length, used.format("'Lotwise report'!K1").columnWidth]).toEqual([1, 48]);
    const [sheets, replaced, names] = [await used.workbook.sheets(), state(used), used.book.names.length];
    const first = excelWithAccount();
    await write(first, tableModel(), { as });
    expect([sheets, names]).toEqual([await first.workbook.sheets(), first.book.names.length]);
    expect(replaced).toEqual(state(first));
  });

  test("spares the workings of one that was renamed", async () => {
    const excel = excelWithTable();
    await write(excel, tableModel());
    excel.renameSheet("Lotwise report", "March");
    const next = await plan(excel, tableModel());
    expect([next.area.sheet, next.overwrites]).toEqual(["Lotwise report 2", 0]);
  });
});

test("a fresh report takes free names", async () => {
  const excel = excelWithTable();
  await write(excel, tableModel(), { fresh: true });
  expect((await plan(excel, tableModel(), { fresh: true })).area.sheet).toBe("Lotwise report 2");
});

test("a Stocks cell gives its name, and is left out of the comparison that it would turn into an error", async () => {
  const excel = excelWithTable();
  excel.link("A2", "Alder Grid");
  const { parts } = await plan(excel, tableModel());
  expect(rowsOf(parts[0]).map(([name]) => name)).toContain("Alder Grid");
  const formulas = parts[1].contents.flat().map((cell) => cell?.formula);
  expect(formulas.filter((formula) => formula?.includes("$A$2:$A$6"))).toEqual([
    expect.stringContaining('="(linked data)",0,'),
  ]);
});

test("a workbook that calculates manually is told to press F9", async () => {
  const excel = excelWithTable();
  const top = async (as) =>
    rowsOf((await plan(excel, tableModel(), { as })).parts[0])
      .slice(0, 6)
      .join();
  expect(await top("values")).not.toMatch("F9");
  excel.calculationMode = "Manual";
  expect([await top("values"), await top("formulas")]).toEqual(Array(2).fill(expect.stringContaining("press F9")));
});

test("groups from a table of their own are matched by name, even where nothing limits them", async () => {
  const excel = excelWithTable();
  excel.set("H1", [["Name", "Sector"], ...["E", "D", "C", "B", "A"].map((name) => [name, `Group of ${name}`])]);
  const rows = rowsOf((await plan(excel, tableModel({ groups: cells("H1:I6") }))).parts[0]);
  const held = section(rows, "Holdings").filter(([name]) => name.length === 1);
  expect(held.length).toBeGreaterThan(1);
  expect(held.map((row) => row.at(-1))).toEqual(held.map(([name]) => `Group of ${name}`));
});
