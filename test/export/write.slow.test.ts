import { withInput } from "../../src/document/sheetModel";
import { planExport } from "../../src/export/planExport";
import { applyPlan, planParts } from "../../src/export/safeWrite";
import { insertSample } from "../../src/export/sample";
import { textOf } from "../../src/model/message";
import { example } from "../support/problems";
import { ask, at, cells, excelWithTable, openExcel, solve, TABLE, tableModel, value } from "../support/sheets";

/** With exact ranges, whose ends are known from the worked example. */
async function plan(excel, request = {}, model = tableModel()) {
  return planExport(excel.workbook, {
    ...(await solve(excel.workbook, withInput(model, "tolerance", value(0)))),
    place: "beside",
    as: "values",
    ...request,
  });
}

const write = async (excel, ...rest) => applyPlan(excel.workbook, await plan(excel, ...rest));
const shown = (excel, address) => excel.values(address).map((row) => row.map((cell) => cell ?? ""));
const everything = (excel, address = "Sheet1!A1:P30") => [shown(excel, address), excel.formulas(address)];

test("values line up with the securities, and planning changes nothing", async () => {
  const excel = excelWithTable();
  const planned = await plan(excel);
  expect([planned.overwrites, planned.newSheet, excel.writes]).toEqual([0, false, 0]);
  await applyPlan(excel.workbook, planned);
  expect(shown(excel, "G1:N6")).toEqual([
    ["Lots", "Cost", "Best from", "Best up to", "", "Result", "", ""],
    [1, 4200, 45.25, "no limit", "", "Exactly the best", -6.1, 0.222],
    [1, 3100, 342.5, "no limit", "", "Status", "Optimal", ""],
    [0, 0, "no limit", 62.8, "", "Profit", 1190, ""],
    [0, 0, "no limit", 13.6, "", "Cost", 9200, ""],
    [1, 1900, 104, "no limit", "", "Cash left", 800, ""],
  ]);
  expect(JSON.stringify(excel.format("H2"))).toContain("#,##0.00");
});

test("live formulas give the same lots and follow the inputs", async () => {
  const excel = excelWithTable();
  await write(excel, { as: "formulas" });
  expect(shown(excel, "G2:I3")).toEqual([
    [1, 45.25, 1e30],
    [1, 342.5, 1e30],
  ]);
  expect(shown(excel, "K3:L4").flat()).toEqual(["Status", "Optimal", "Profit", 1190]);
  excel.set("D4", 70);
  expect(shown(excel, "G2:G6").flat()).toEqual((await solve(excel.workbook, tableModel())).solution.lots);
  expect(excel.value("G4")).toBe(1);
});

test.each(["values", "formulas"])(
  "%s line up across blank rows, headers in the ranges, and rows of securities",
  async (as) => {
    const excel = openExcel();
    excel.set("A3", [...TABLE.slice(0, 3), [], ...TABLE.slice(3)]);
    const ranges = (volumes, prices, future) => ({
      goal: "KNAPSACK",
      inputs: { volumes: cells(volumes), prices: cells(prices), future_prices: cells(future), budget: value(10000) },
    });
    await write(excel, { as }, ranges("B3:B9", "C3:C9", "D3:D9"));
    expect(shown(excel, "G3:G9").flat()).toEqual(["Lots", 1, 1, as === "values" ? "" : 0, 0, 0, 1]);

    excel.set("B30", [example.volumes, example.prices, example.futurePrices]);
    await write(excel, { as }, ranges("B30:F30", "B31:F31", "B32:F32"));
    expect(shown(excel, "A34:F34")).toEqual([["Lots", 1, 1, 0, 0, 1]]);
    expect(excel.value(as === "values" ? "B36" : "B35")).toBe(45.25);
  },
);

test("a second write says what it replaces and leaves nothing of the first, or keeps both", async () => {
  const excel = excelWithTable();
  await write(excel);
  const first = everything(excel);
  const both = await plan(excel, { fresh: true });
  expect([both.overwrites, both.area.column]).toEqual([0, 15]);

  const stopped = { solution: { lots: [1, 1, 0, 1, 0], origin: "stopped", gap: 0.0336 } };
  expect((await plan(excel, stopped)).overwrites).toBe(first[0].flat().filter((cell) => cell !== "").length - 30);
  await write(excel, stopped);
  expect(shown(excel, "J2:N2")).toEqual([["Status", "Stopped early, not proven optimal (gap 3.4%)", "", "", ""]]);
  expect(JSON.stringify(everything(excel))).not.toMatch(/Optimal|ε|no limit/);
});

test("inputs beside the table are never offered for overwriting", async () => {
  const excel = excelWithTable();
  excel.set("H4", 10000);
  const { area, overwrites } = await plan(excel, {}, tableModel({ budget: cells("H4") }));
  expect([area.column, overwrites]).toEqual([8, 0]);
});

test("picked lots are written only as values, with the limits they break", async () => {
  const excel = excelWithTable();
  const picked = { solution: { lots: [1, 1, 1, 1, 1], origin: "frontier" } };
  await expect(plan(excel, { ...picked, as: "formulas" })).rejects.toThrow(/as values/);
  await write(excel, picked);
  const summary = Object.fromEntries(shown(excel, "J2:K9"));
  expect(summary).toMatchObject({
    Status: "Picked from the efficient frontier",
    Broken: expect.stringMatching(/^budget/),
  });
  await expect(plan(excel, { solution: { lots: [1, 1], origin: "frontier" } })).rejects.toThrow(/Solve again/);
});

test("ranges that run out of effort are left out with a note", async () => {
  const excel = excelWithTable();
  const tired = (name, args) => ask(name, name === "RANGES" ? [...args, "effort", 1e-12] : args);
  const planned = await plan(excel, { ask: tired });
  expect(planned.notes.map((note) => textOf(note))).toEqual([
    expect.stringMatching(/^The range of each forecast could not/),
  ]);
  await applyPlan(excel.workbook, planned);
  expect(shown(excel, "G1:J2")).toEqual([
    ["Lots", "Cost", "", "Result"],
    [1, 4200, "", "Exactly the best"],
  ]);
});

describe("nothing is lost", () => {
  async function occupied() {
    const excel = excelWithTable();
    excel.set("G1", [
      ["'007", "=A1", true],
      ["=PORT.KNAPSACK(B2:B6, C2:C6, D2:D6, 6000)", 12.5],
    ]);
    return { excel, before: everything(excel), planned: await plan(excel) };
  }

  test.each([
    ["protected", (excel) => excel.protect("Sheet1")],
    ["editing", (excel) => excel.startEditing()],
    ["failed", (excel) => excel.failWrite(1)],
  ])("to a write that is refused as %s", async (fault, obstruct) => {
    const { excel, before, planned } = await occupied();
    expect(planned.overwrites).toBe(9);
    obstruct(excel);
    await expect(applyPlan(excel.workbook, planned)).rejects.toMatchObject({ fault });
    expect(everything(excel)).toEqual(before);
  });

  test("to a write that fails after changing cells", async () => {
    const { excel, before, planned } = await occupied();
    const { workbook } = excel;
    jest.spyOn(workbook, "write").mockImplementationOnce(async (corner, contents) => {
      await workbook.write(corner, contents.slice(0, 3));
      excel.failWrite(1);
      await workbook.write(corner, contents);
    });
    await expect(applyPlan(workbook, planned)).rejects.toThrow(/as they were/);
    expect(everything(excel)).toEqual(before);
  });

  describe("to a write of over 50,000 cells", () => {
    const area = at("A1:T3000");

    async function largeWrite() {
      const excel = openExcel();
      excel.set("A1", [["mine", "=A1"]]);
      excel.set("T3000", 7);
      const part = { area, contents: Array.from({ length: area.rows }, () => Array(area.columns).fill(1)), styles: [] };
      const filled = async () =>
        (await excel.workbook.read(area)).flat().filter((cell) => cell !== null && cell !== "");
      return { excel, filled, before: await filled(), planned: await planParts(excel.workbook, ["Sheet1"], [part]) };
    }

    test("whose second part fails", async () => {
      const { excel, filled, before, planned } = await largeWrite();
      excel.failWrite(2);
      await expect(applyPlan(excel.workbook, planned)).rejects.toThrow(/Only .* was written.*as they were/);
      expect([await filled(), excel.formulas("B1")]).toEqual([before, [["=A1"]]]);
    });

    test("during which the user starts to type", async () => {
      const { excel, filled, before, planned } = await largeWrite();
      const { workbook } = excel;
      const [write, sheets] = [workbook.write.bind(workbook), workbook.sheets.bind(workbook)];
      jest.spyOn(workbook, "write").mockImplementationOnce(async (corner, contents) => {
        await write(corner, contents.slice(0, 1500));
        excel.startEditing();
        await write({ ...corner, row: 1500 }, contents.slice(1500));
      });
      jest.spyOn(workbook, "sheets").mockImplementationOnce(() => sheets().finally(() => excel.stopEditing()));
      await expect(applyPlan(workbook, planned)).rejects.toThrow(/as they were/);
      expect(await filled()).toEqual(before);
    });
  });

  test("and no sheet is left behind, when a first report fails", async () => {
    const excel = excelWithTable();
    const planned = await plan(excel, { place: "report" });
    excel.failWrite(2);
    await expect(applyPlan(excel.workbook, planned)).rejects.toThrow(/as they were/);
    expect(await excel.workbook.sheets()).toEqual(["Sheet1"]);
  });

  test("that was typed after the plan was made", async () => {
    const excel = excelWithTable();
    const planned = await plan(excel);
    excel.set("H3", "mine");
    await expect(applyPlan(excel.workbook, planned)).rejects.toThrow(/just changed/);
    expect([excel.value("H3"), excel.writes]).toEqual(["mine", 0]);
  });

  test("when the sheet is deleted after the plan was made", async () => {
    const { excel, planned } = await occupied();
    await excel.workbook.addSheet("Other");
    excel.deleteSheet("Sheet1");
    await expect(applyPlan(excel.workbook, planned)).rejects.toMatchObject({ fault: "missing" });
    expect(await excel.workbook.sheets()).toEqual(["Other"]);
  });

  test("of an earlier report, whichever step of the next one fails", async () => {
    const both = (excel) => ["report", "workings"].map((name) => everything(excel, `'Lotwise ${name}'!A1:P40`));
    const outcomes = new Set();
    for (let step = 1; !outcomes.has("written"); step++) {
      const excel = excelWithTable();
      await write(excel, { place: "report" });
      const before = both(excel);
      const planned = await plan(excel, { place: "report" }, tableModel({ max_lots: value(3) }));
      excel.failWrite(step);
      const outcome = await applyPlan(excel.workbook, planned).then(
        () => "written",
        ({ message }) => /as they were|lack its formats/.exec(message)[0],
      );
      if (outcome === "as they were") expect(both(excel)).toEqual(before);
      else expect(shown(excel, "'Lotwise report'!C8")).toEqual([[1290]]);
      outcomes.add(outcome);
    }
    expect(outcomes.size).toBe(3);
  });
});

test("the report has no PORT formula, keeps names as text, and can stand beside an earlier one", async () => {
  const excel = excelWithTable();
  excel.set("A2", [["'=1+1"], ["'007"], ["<b>x</b>"]]);
  const planned = await plan(excel, { place: "report" });
  expect([planned.newSheet, planned.overwrites]).toEqual([true, 0]);
  await applyPlan(excel.workbook, planned);
  expect(shown(excel, "'Lotwise report'!A1:A40").flat()).toEqual(expect.arrayContaining(["=1+1", "007"]));
  expect(shown(excel, "'Lotwise workings'!A7:A9").flat()).toEqual(["=1+1", "007", "<b>x</b>"]);
  expect(excel.formulas("'Lotwise report'!A1:P40").join()).not.toContain("PORT");
  expect(await excel.workbook.selection()).toEqual(at("'Lotwise report'!A1"));
  expect((await plan(excel, { place: "report" })).overwrites).toBeGreaterThan(50);
  await write(excel, { place: "report", as: "formulas", fresh: true });
  expect(shown(excel, "'Lotwise workings 2'!E1:F30")).toContainEqual(["=1+1", 1]);
});

test.each([
  ["values", 9],
  ["formulas", 11],
])("a report of %s takes few requests, however many inputs it has", async (as, most) => {
  const requestsFor = async (excel, model) => {
    const solved = await solve(excel.workbook, model);
    const before = excel.requests;
    await applyPlan(excel.workbook, await planExport(excel.workbook, { ...solved, place: "report", as }));
    return excel.requests - before;
  };
  const small = await requestsFor(excelWithTable(), tableModel());
  const excel = openExcel();
  const sample = { ...(await insertSample(excel.workbook)), goal: "MAXRETURN" };
  const [first, again] = [await requestsFor(excel, sample), await requestsFor(excel, sample)];
  expect(first).toBe(small);
  expect(Math.max(first, again)).toBeLessThanOrEqual(most);
});
