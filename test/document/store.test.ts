import { withInput } from "../../src/document/sheetModel";
import { ModelStore } from "../../src/document/store";
import { startExcel } from "../support/excelHost";
import { at, cells, excelWithTable, solve, tableModel, value } from "../support/sheets";

const SETTING = "lotwise.model";

/** The model that the workbook opens on. */
const reopen = async (excel) => ({ ...(await new ModelStore(excel.workbook).load()), all: undefined });

test("a colleague opens the model and the result that were saved", async () => {
  const excel = excelWithTable();
  expect(await reopen(excel)).toEqual({ status: "none" });
  const { inputs, solution } = await solve(excel.workbook, tableModel());
  const store = new ModelStore(excel.workbook);
  await store.save(inputs.model, { solution, fingerprint: inputs.fingerprint });
  await store.save(inputs.model);

  const { model, result } = await reopen(excel);
  expect(model).toEqual(tableModel());
  const again = await solve(excel.workbook, model);
  expect(result).toEqual({ solution: again.solution, fingerprint: again.inputs.fingerprint });
});

test("the model follows inserted rows and a renamed sheet, even when a stale copy is saved after them", async () => {
  const excel = excelWithTable();
  const store = new ModelStore(excel.workbook);
  const model = tableModel();
  await store.save(model);
  expect((await store.refresh(model)).model).toBe(model);
  excel.insertRows("Sheet1", 3);
  excel.insertRows("Sheet1", 0, 2);
  excel.renameSheet("Sheet1", "Bob's list");
  const edited = withInput(model, "budget", value(9999));
  await store.save(edited);

  for (const { model: moved, lost } of [await reopen(excel), await store.refresh(edited)]) {
    expect([moved.inputs.prices, lost]).toEqual([cells("'Bob''s list'!C4:C9"), []]);
    expect((await solve(excel.workbook, moved)).solution.lots).toEqual([1, 1, 0, 0, 0, 1]);
  }
});

test("a deleted range is reported and the rest is kept", async () => {
  const excel = excelWithTable();
  await excel.workbook.addSheet("Risk");
  await new ModelStore(excel.workbook).save(tableModel({ covariance: cells("Risk!A1:E5") }));
  excel.deleteSheet("Risk");
  expect(await reopen(excel)).toEqual({ status: "loaded", model: tableModel(), lost: ["covariance"] });
});

describe("a model whose hidden names were removed", () => {
  test("opens on the addresses that were saved, says so, and follows its cells again", async () => {
    const excel = excelWithTable();
    await new ModelStore(excel.workbook).save(tableModel());
    excel.book.names.length = 0;
    const store = new ModelStore(excel.workbook);
    const { model } = await store.load();
    expect(await store.refresh(model)).toEqual({ model: tableModel(), lost: [], byAddress: true });
    excel.insertRows("Sheet1", 0);
    const moved = await store.refresh(model);
    expect([moved.model.inputs.prices, moved.byAddress]).toEqual([cells("C3:C7"), undefined]);
  });

  test("stays, in an open pane, where it was last seen rather than where it was saved", async () => {
    const excel = excelWithTable();
    const [store, model] = [new ModelStore(excel.workbook), tableModel()];
    await store.save(model);
    excel.insertRows("Sheet1", 0, 2);
    await store.refresh(model);
    excel.book.names.length = 0;
    expect((await store.refresh(model)).model.inputs.prices).toEqual(cells("C4:C8"));
  });

  test("loses a range whose sheet is gone as well", async () => {
    const excel = excelWithTable();
    await excel.workbook.addSheet("Risk");
    await new ModelStore(excel.workbook).save(tableModel({ covariance: cells("Risk!A1:E5") }));
    excel.book.names.length = 0;
    excel.deleteSheet("Risk");
    expect(await reopen(excel)).toEqual({ status: "loaded", model: tableModel(), lost: ["covariance"] });
  });
});

test("saving a model on new ranges is one step of Undo", async () => {
  const excel = startExcel({ sets: { ExcelApi: "1.20" } });
  const store = new ModelStore(excel.workbook);
  await store.save(tableModel());
  await store.save(tableModel({ budget: cells("H1") }));
  expect([excel.writes, excel.undoSteps.size]).toEqual([5, 2]);
});

test.each([
  ["newer", '{"format":4,"shape":"other"}'],
  ["newer", '{"format":1,"goal":"CAPM","inputs":{"not_yet_thought_of":{"kind":"value","value":1}}}'],
  ["damaged", '{"format":1,"goal":"CAPM","inp'],
  ["damaged", '{"format":1,"goal":"CAPM","inputs":{"budget":{"kind":"value","value":null}}}'],
  ["damaged", "[]"],
])("%s data is reported and no save touches it: %s", async (status, text) => {
  const excel = excelWithTable();
  const opened = new ModelStore(excel.workbook);
  await opened.load();
  await excel.workbook.saveSetting(SETTING, text);
  expect(await reopen(excel)).toEqual({ status, message: expect.stringContaining("left as it is") });
  expect(await opened.save(tableModel())).toBe("blocked");
  expect(await excel.workbook.loadSetting(SETTING)).toBe(text);
  await opened.replace(tableModel());
  expect((await reopen(excel)).model).toEqual(tableModel());
});

test("a save that is interrupted at any step leaves the old model or the new one", async () => {
  const next = () => tableModel({ future_prices: { kind: "returns", area: at("E2:E6") }, budget: cells("H1") });
  const outcomes = new Set();
  for (let step = 1, finished = false; !finished; step++) {
    const excel = excelWithTable();
    const store = new ModelStore(excel.workbook);
    await store.save(tableModel());
    const before = excel.writes;
    excel.failWrite(step, { andLater: true });
    const saved = await store.save(next()).catch(() => "failed");
    finished = excel.writes - before < step;
    excel.stopFailing();
    expect(await reopen(excel)).toEqual({
      status: "loaded",
      lost: [],
      model: saved === "saved" ? next() : tableModel(),
    });
    outcomes.add(saved);
  }
  expect(outcomes).toEqual(new Set(["failed", "saved"]));
});

test("saves keep their order, leave no spare names, and change nothing when nothing has changed", async () => {
  const excel = excelWithTable();
  const first = new ModelStore(excel.workbook);
  await Promise.all([1, 2, 3].map((budget) => first.save(tableModel({ budget: value(budget) }))));
  expect(excel.book.names).toHaveLength(6);

  const second = new ModelStore(excel.workbook);
  const { model } = await second.load();
  const before = excel.writes;
  await second.save(model);
  expect([model.inputs.budget, excel.writes]).toEqual([value(3), before]);
});

test("a value that could not be read back is not saved", async () => {
  const excel = excelWithTable();
  const store = new ModelStore(excel.workbook);
  await store.save(tableModel());
  await expect(store.save(tableModel({ budget: value(NaN) }))).rejects.toThrow(/not saved/);
  expect((await reopen(excel)).model).toEqual(tableModel());
});

test("when two people have the model open, the last to save leaves a whole model", async () => {
  const excel = excelWithTable();
  await new ModelStore(excel.workbook).save(tableModel());
  const [mine, theirs] = [new ModelStore(excel.workbook), new ModelStore(excel.workbook)];
  const [{ model }, other] = [await mine.load(), await theirs.load()];
  await theirs.save(withInput(other.model, "prices", cells("H2:H6")));
  expect(await mine.refresh(model)).toEqual({ model, lost: [] });
  await mine.save(model);
  expect(await reopen(excel)).toEqual({ status: "loaded", model: tableModel(), lost: [] });
  expect(excel.book.names).toHaveLength(6);
});

test("a workbook that takes no writes can still be solved", async () => {
  const excel = excelWithTable();
  excel.failWrite(1, { andLater: true });
  const store = new ModelStore(excel.workbook);
  expect(await store.refresh(tableModel())).toEqual({ model: tableModel(), lost: [] });
  await expect(store.save(tableModel())).rejects.toMatchObject({ name: "WorkbookError" });
});
