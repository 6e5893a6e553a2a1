import { asFormulaCall, formulaCalls } from "../../src/runtime/formulaCalls";
import { prepareForSharing, sharingState } from "../../src/sharing/prepare";
import { forgetFormulas, restoreFormulas } from "../../src/sharing/restore";
import { excelWithTable } from "../support/sheets";

const LOTS = "=PORT.KNAPSACK(B2:B6, $C$2:$C$6, D2:D6, 10000)";
const REPORT = '=PORT.SOLVE(Sheet1!A1:D6, 10000, "max_lots", 3)';
const NESTED = "=SUM(PORT.STABILITY(B2:B6, C2:C6, D2:D6, 10000))";
const SHEETS = ["Sheet1!A1:K9", "Out!A1:G20"];

async function workbookWithFormulas() {
  const excel = excelWithTable();
  await excel.workbook.addSheet("Out");
  excel.set("A2", [["'007"], ["'=1+1"]]);
  excel.set("G2", [[LOTS, "", NESTED, "=A1"]]);
  excel.set("Out!A1", REPORT);
  return excel;
}

const valuesOf = (excel) => SHEETS.map((sheet) => excel.values(sheet).map((row) => row.map((cell) => cell ?? "")));
const formulasOf = (excel) => SHEETS.map((sheet) => excel.formulas(sheet));
const everything = (excel) => ({ values: valuesOf(excel), formulas: formulasOf(excel) });

test("PORT formulas and their spills become the same values, and come back", async () => {
  const excel = await workbookWithFormulas();
  const before = everything(excel);
  expect(await prepareForSharing(excel.workbook)).toEqual({ converted: 3, skipped: [] });
  expect(valuesOf(excel)).toEqual(before.values);
  expect(excel.values("Out!A2:A3")).toEqual([["007"], ["=1+1"]]);
  expect(formulasOf(excel).flat(2).filter(Boolean)).toEqual(["=A1"]);
  expect(await sharingState(excel.workbook)).toEqual({ live: 0, stored: 3 });
  expect(await prepareForSharing(excel.workbook)).toEqual({ converted: 0, skipped: [] });

  expect(await restoreFormulas(excel.workbook)).toEqual({ restored: 3, skipped: [] });
  expect(everything(excel)).toEqual(before);
  expect([excel.book.names, await sharingState(excel.workbook)]).toEqual([[], { live: 3, stored: 0 }]);
});

test("thirty formulas on three sheets take at most 15 requests each way", async () => {
  const excel = excelWithTable();
  for (const sheet of ["One", "Two", "Three"]) {
    await excel.workbook.addSheet(sheet);
    const formulaFor = (_, at) => `=PORT.KNAPSACK(Sheet1!B2:B6, Sheet1!C2:C6, Sheet1!D2:D6, ${5000 + 1000 * at})`;
    excel.set(`${sheet}!A1`, [Array.from({ length: 10 }, formulaFor)]);
  }
  for (const [action, outcome] of [
    [prepareForSharing, { converted: 30, skipped: [] }],
    [restoreFormulas, { restored: 30, skipped: [] }],
  ]) {
    const before = excel.requests;
    expect(await action(excel.workbook)).toEqual(outcome);
    expect(excel.requests - before).toBeLessThanOrEqual(15);
  }
});

describe("an old answer is not frozen", () => {
  const [OLD, NEW] = [
    [1, 1, 0, 0, 1],
    [0, 0, 0, 0, 0],
  ];
  const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  beforeEach(() => jest.useFakeTimers());
  afterEach(() => jest.useRealTimers());

  /** The forecasts have fallen, and the formula still shows what it did before. */
  function outOfDate() {
    const excel = excelWithTable();
    excel.set("G2", LOTS);
    excel.book.active.cells.forEach((cell, key) => key % 16_384 === 3 && key > 3 && (cell.value = 0.01));
    expect(excel.values("G2:G6").flat()).toEqual(OLD);
    return excel;
  }

  async function prepared(excel) {
    const outcome = prepareForSharing(excel.workbook, formulaCalls).catch((error) => error.message);
    await jest.runAllTimersAsync();
    return [await outcome, excel.values("G2:G6").flat()];
  }

  const FROZEN_ANEW = [{ converted: 1, skipped: [] }, NEW];

  test("while its solve is running, or its result is on the way to the cell", async () => {
    const excel = outOfDate();
    void asFormulaCall(() => wait(8000)).then(() => wait(500).then(() => excel.recalculate()));
    expect(await prepared(excel)).toEqual(FROZEN_ANEW);
  });

  test("when its solve begins while the cells are being read", async () => {
    const excel = outOfDate();
    const { spillOf } = excel.workbook;
    jest.spyOn(excel.workbook, "spillOf").mockImplementationOnce((cell) => {
      void asFormulaCall(() => wait(2000)).then(() => excel.recalculate());
      return spillOf(cell);
    });
    expect(await prepared(excel)).toEqual(FROZEN_ANEW);
  });

  test("where calculation is manual", async () => {
    expect(await prepared(Object.assign(outOfDate(), { calculationMode: "Manual" }))).toEqual(FROZEN_ANEW);
  });

  test("where Excel never finishes: nothing changes, and the user is told", async () => {
    const excel = Object.assign(outOfDate(), { calculationState: "Calculating" });
    expect([await prepared(excel), excel.writes]).toEqual([[expect.stringContaining("still calculating"), OLD], 0]);
  });
});

describe.each([
  ["for good", true],
  ["once", false],
])("when Excel fails %s at each step in turn", (_, andLater) => {
  /** Gives the number of steps. */
  async function atEveryStep(setUp, interrupted, afterwards) {
    for (let step = 1; ; step++) {
      const excel = await workbookWithFormulas();
      const expected = everything(excel);
      await setUp(excel.workbook);
      const before = excel.writes;
      excel.failWrite(step, { andLater });
      await interrupted(excel.workbook).catch((error) => expect(error.name).toBe("WorkbookError"));
      if (excel.writes - before < step) return step;
      excel.stopFailing();
      await afterwards(excel.workbook);
      expect((await restoreFormulas(excel.workbook)).skipped).toEqual([]);
      expect({ step, ...everything(excel) }).toEqual({ step, ...expected });
      expect(await sharingState(excel.workbook)).toEqual({ live: 3, stored: 0 });
    }
  }
  const nothing = async () => {};
  const finish = async (workbook) => {
    await prepareForSharing(workbook);
    expect(await sharingState(workbook)).toEqual({ live: 0, stored: 3 });
  };

  test("of preparing, restoring brings every formula back", async () => {
    expect(await atEveryStep(nothing, prepareForSharing, nothing)).toBeGreaterThan(3);
  });

  test("of preparing, preparing again finishes the job", async () => {
    expect(await atEveryStep(nothing, prepareForSharing, finish)).toBeGreaterThan(3);
  });

  test("of restoring, restoring again brings every formula back", async () => {
    expect(await atEveryStep(prepareForSharing, restoreFormulas, nothing)).toBeGreaterThan(4);
  });
});

test.each([false, true])("a write that stops halfway down a spill loses nothing (Excel gone: %s)", async (andLater) => {
  const excel = await workbookWithFormulas();
  const { workbook } = excel;
  const before = everything(excel);
  jest.spyOn(workbook, "write").mockImplementationOnce(async (corner, contents) => {
    await workbook.write(corner, contents.slice(0, 2));
    excel.failWrite(1, { andLater });
    await workbook.write(corner, contents);
  });
  await prepareForSharing(workbook).catch(() => {});
  expect(excel.formulas("G2")).toEqual([[andLater ? null : LOTS]]);
  excel.stopFailing();
  expect((await restoreFormulas(workbook)).skipped).toEqual([]);
  expect(everything(excel)).toEqual(before);
});

test("stored formulas follow inserted rows and columns and renamed sheets, as live ones do", async () => {
  const rearranged = async (prepare) => {
    const excel = await workbookWithFormulas();
    if (prepare) await prepareForSharing(excel.workbook);
    excel.insertRows("Sheet1", 3);
    excel.insertRows("Sheet1", 0, 2);
    excel.insertColumns("Sheet1", 0);
    excel.insertRows("Out", 0);
    excel.renameSheet("Sheet1", "Bob's list");
    excel.renameSheet("Out", "Итог");
    expect((await restoreFormulas(excel.workbook)).skipped).toEqual([]);
    return ["'Bob''s list'!A1:L12", "Итог!A1:G20"].map((sheet) => [excel.formulas(sheet), excel.values(sheet)]);
  };
  const restored = await rearranged(true);
  expect(restored).toEqual(await rearranged(false));
  expect(restored[1][0][1][0]).toBe(`=PORT.SOLVE('Bob''s list'!B3:E9, 10000, "max_lots", 3)`);
});

test("cells edited since are left alone until the user says otherwise", async () => {
  const excel = await workbookWithFormulas();
  await prepareForSharing(excel.workbook);
  excel.set("G4", 1);
  excel.set("I2", "=B2");
  const { restored, skipped } = await restoreFormulas(excel.workbook);
  expect([restored, skipped.map(({ formula }) => formula)]).toEqual([1, [NESTED, LOTS]]);
  expect([excel.values("G2:G6").flat(), excel.formulas("I2")]).toEqual([[1, 1, 1, 0, 1], [["=B2"]]]);
  expect(await restoreFormulas(excel.workbook, { overwrite: true })).toEqual({ restored: 2, skipped: [] });
  expect(excel.values("G2:G6").flat()).toEqual([1, 1, 0, 0, 1]);
});

test("of two formulas stored for one cell, the later comes back and the earlier stays stored", async () => {
  const excel = await workbookWithFormulas();
  await prepareForSharing(excel.workbook);
  const later = NESTED.replace("10000", "9000");
  excel.set("I2", later);
  await prepareForSharing(excel.workbook);
  const { skipped } = await restoreFormulas(excel.workbook, { overwrite: true });
  expect([excel.formulas("I2"), skipped.map(({ formula }) => formula)]).toEqual([[[later]], [NESTED]]);
});

test("a formula whose cells or inputs were deleted stays stored, and its values stay", async () => {
  const excel = await workbookWithFormulas();
  await prepareForSharing(excel.workbook);
  const values = excel.values("Out!A1:F6");
  excel.deleteSheet("Sheet1");
  const { restored, skipped } = await restoreFormulas(excel.workbook);
  expect([restored, skipped.length, excel.values("Out!A1:F6")]).toEqual([0, 3, values]);
  expect(skipped[0]).toMatchObject({
    formula: expect.stringContaining("#REF!"),
    reason: expect.stringMatching(/deleted/),
  });
  await forgetFormulas(excel.workbook);
  expect(await sharingState(excel.workbook)).toEqual({ live: 0, stored: 0 });
});

test("a formula that is calculating, failing or on a protected sheet is left live and reported", async () => {
  const excel = await workbookWithFormulas();
  excel.set("G9", [["=PORT.PENDING(1)", "=PORT.KNAPSACK(1, 2)"]]);
  excel.protect("Out");
  const { converted, skipped } = await prepareForSharing(excel.workbook);
  const reasons = [/still calculating/, /#VALUE!/, /protected/].map((reason) => expect.stringMatching(reason));
  expect([converted, skipped.map(({ reason }) => reason)]).toEqual([2, reasons]);
  expect(await sharingState(excel.workbook)).toEqual({ live: 3, stored: 2 });
});

test("the form Excel shows without the add-in is converted, and so is a formula that reads a spill", async () => {
  const excel = excelWithTable();
  excel.set("G2", [[LOTS.replace("PORT.", "_xldudf_PORT_"), "", "=SUM(G2#)", "=SUM(B2#)"]]);
  expect((await prepareForSharing(excel.workbook)).converted).toBe(2);
  await restoreFormulas(excel.workbook);
  expect(excel.formulas("G2:J2")[0].filter(Boolean)).toEqual([LOTS, "=SUM(G2#)", "=SUM(B2#)"]);
});

test("a long spill is stored briefly, and an edit far down it is still seen", async () => {
  const excel = excelWithTable();
  excel.set(
    "M1",
    Array.from({ length: 9000 }, (_, i) => [i + 1]),
  );
  excel.set("N1", "=PORT.EXPECTED(M1:M9000, 1)");
  await prepareForSharing(excel.workbook);
  expect((await excel.workbook.loadSetting("lotwise.formulas")).length).toBeLessThan(21000);
  excel.set("N8765", 1);
  expect((await restoreFormulas(excel.workbook)).skipped).toEqual([
    expect.objectContaining({ cell: { sheet: "Sheet1", row: 0, column: 13 } }),
  ]);
});

test.each(['{"format":2}', "{broken"])("a journal that cannot be read stops both, and stays: %s", async (text) => {
  const excel = await workbookWithFormulas();
  await excel.workbook.saveSetting("lotwise.formulas", text);
  for (const action of [prepareForSharing, restoreFormulas, forgetFormulas]) {
    await expect(action(excel.workbook)).rejects.toThrow(/left as it is/);
  }
  expect(await sharingState(excel.workbook)).toMatchObject({ live: 3, problem: expect.any(String) });
  expect(await excel.workbook.loadSetting("lotwise.formulas")).toBe(text);
});

test("a formula that reaches a PORT call through defined names becomes values, and the names are listed", async () => {
  const excel = excelWithTable();
  const lots = "=PORT.KNAPSACK(Sheet1!$B$2:$B$6,Sheet1!$C$2:$C$6,Sheet1!$D$2:$D$6,10000)";
  jest.spyOn(excel.workbook, "definedNames").mockResolvedValue([
    { name: "BestLots", formula: lots },
    { name: "Held", formula: "=SUM(bestlots)" },
    { name: "Rate", formula: lots },
    { name: "Rate", sheet: "Sheet1", formula: "=0.05" },
  ]);
  const formulas = [["=Held*2", "=Rate*2", '="BestLots"', "=BestLotsOld"]];
  excel.set("G2", formulas);
  const { converted, skipped } = await prepareForSharing(excel.workbook);
  expect([converted, skipped.map(({ name }) => name)]).toEqual([1, ["BestLots", "Held", "Rate"]]);
  expect(excel.formulas("G2:J2")).toEqual([[null, ...formulas[0].slice(1)]]);
  await restoreFormulas(excel.workbook);
  expect(excel.formulas("G2:J2")).toEqual(formulas);
});
