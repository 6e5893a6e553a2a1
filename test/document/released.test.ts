// Workbooks in use hold what the files in released/ hold. Never edit those: every release has to open them.
import path from "node:path";
import { openFile } from "../../src/cli/disk";
import { FileWorkbook } from "../../src/files/fileWorkbook";
import { copyModel, openModel } from "../../src/taskpane/state/opening";
import { openPane } from "../taskpane/paneInMemory";
import { readInputs } from "../../src/document/sheetInputs";
import { restoreFormulas } from "../../src/sharing/restore";
import { ModelStore } from "../../src/document/store";
import fixture from "./released/format1.json";
import { ask, at, cells, excelWithTable, value } from "../support/sheets";

const FINGERPRINT = fixture.settings["lotwise.model"].result.fingerprint;

async function openFixture() {
  const excel = excelWithTable();
  excel.set("G2", [[1], [1], [0], [0], [1]]);
  for (const [key, address] of Object.entries(fixture.tracked)) excel.defineName(`_lotwise_${key}`, address);
  for (const [key, data] of Object.entries(fixture.settings))
    await excel.workbook.saveSetting(key, JSON.stringify(data));
  return excel;
}

test("a model of format 1 opens", async () => {
  expect(await new ModelStore((await openFixture()).workbook).load()).toMatchObject({
    status: "loaded",
    lost: [],
    result: { fingerprint: FINGERPRINT, solution: { lots: [0, 1, 1, 0, 1], origin: "stopped", gap: 0.01 } },
    model: {
      goal: "MAXRETURN",
      table: at("A1:E6"),
      also: ["beta_limit"],
      inputs: {
        names: cells("A2:A6"),
        volumes: cells("B2:B6"),
        prices: cells("C2:C6"),
        future_prices: { kind: "returns", area: at("D2:D6") },
        budget: value(10000),
        max_lots: value("any"),
        covariance: { kind: "history" },
        low_prices: { kind: "spread", share: 0.05 },
        high_prices: { kind: "spread", share: 0.02 },
        group_limits: { kind: "rows", rows: [["Energy", 0, 0.4]] },
      },
    },
  });
});

test("its result still counts as one for these cells", async () => {
  const { workbook } = await openFixture();
  const { model } = await new ModelStore(workbook).load();
  expect((await readInputs(workbook, model, ask)).fingerprint).toBe(FINGERPRINT);
});

test("formulas stored in format 1 are restored", async () => {
  const excel = await openFixture();
  expect(await restoreFormulas(excel.workbook)).toEqual({ restored: 1, skipped: [] });
  expect(excel.formulas("G2")).toEqual([["=PORT.KNAPSACK(B2:B6, $C$2:$C$6, D2:D6, 10000)"]]);
});

describe("an .xlsx file with a model of format 2 and a report", () => {
  const FIGURES = ["4,574.05", "50.99", "62.79"];
  const figuresIn = (pane) => ["Profit", "Fees", "Cash left"].map((label) => pane.total(label));
  const savedIn = (workbook) => workbook.loadSetting("lotwise.model");

  async function open() {
    const workbook = new FileWorkbook((await openFile(path.join(__dirname, "released/format2.xlsx"))).book);
    const written = await savedIn(workbook);
    return { workbook, written, pane: await openPane({ workbook }) };
  }

  test("opens on its result, solves to it again, and stays in the format that its release reads", async () => {
    const { workbook, written, pane } = await open();
    expect([pane.text("status"), figuresIn(pane)]).toEqual(["Optimal", FIGURES]);
    expect(pane.text("room")).toMatch(/within 45.54 /);
    await pane.solve();
    expect([figuresIn(pane), pane.state.model.inputs.dates]).toEqual([FIGURES, undefined]);
    expect([JSON.parse(written).format, await savedIn(workbook)]).toEqual([2, written]);
  });

  test("moves to format 3 with a second model, whose changes leave the first and its report as they were", async () => {
    const { workbook, written, pane } = await open();
    const isFlagged = async () =>
      (await workbook.read(await workbook.usedArea("Lotwise workings")))
        .flat()
        .some((cell) => /changed since this was written/.test(cell));
    await pane.act(copyModel);
    await pane.fill({ max_risk: "9%" });
    const { goal, table, inputs, also, result } = JSON.parse(written);
    const { format, models } = JSON.parse(await savedIn(workbook));
    expect([format, models.length, models[0]]).toEqual([3, 2, { goal, table, inputs, also, result }]);
    expect(await isFlagged()).toBe(false);

    await pane.act(openModel, undefined);
    expect(figuresIn(pane)).toEqual(FIGURES);
    await pane.fill({ max_risk: "9%" });
    expect(await isFlagged()).toBe(true);
  });
});
