// Workbooks in use hold what format1.json holds. Never edit it: every release has to open it.
import { readInputs } from "../../src/document/sheetInputs";
import { restoreFormulas } from "../../src/sharing/restore";
import { ModelStore } from "../../src/document/store";
import fixture from "./format1.json";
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
