// The sample that the pane inserts.
import { modelFromArea } from "../document/detect";
import type { SheetModel } from "../document/sheetModel";
import { freeEnding } from "../workbook/geometry";
import type { Workbook } from "../workbook/workbook";
import { FORMATS, LOOK } from "./formats";
import { Page } from "./page";
import { applyPlan, planParts } from "./safeWrite";
import { SAMPLE_HEADERS, SAMPLE_SECURITIES, sampleHistory } from "./sampleMarket";

function tablePage(sheet: string) {
  const page = new Page(sheet);
  page.put(0, 0, [["Sample securities"]], LOOK.title);
  page.put(1, 0, [["The companies and all their figures are invented."]], LOOK.remark);
  const table = page.table(3, 0, {
    headers: SAMPLE_HEADERS,
    rows: SAMPLE_SECURITIES.map((security) => security.slice(0, SAMPLE_HEADERS.length)),
    formats: [null, null, FORMATS.count, FORMATS.money, FORMATS.money, "0.00", FORMATS.count, "0%"],
  });
  page.widths(0, [96, 72, 54, 54, 72, 42, 56, 80]);
  return { page, table };
}

function historyPage(sheet: string) {
  const page = new Page(sheet);
  const names = SAMPLE_SECURITIES.map(([name]) => name);
  const all = page.table(0, 0, {
    headers: ["Date", ...names, "", "Market index"],
    rows: sampleHistory(),
    formats: ["yyyy-mm-dd", ...names.map(() => FORMATS.money), null, FORMATS.money],
  });
  page.widths(0, [68, ...names.map(() => 88), 12, 80]);
  const market = { ...all, column: all.columns - 1, columns: 1 };
  return { page, prices: { ...all, columns: names.length + 1 }, market };
}

/** Adds a table and its price history on new sheets, and gives a model on which every goal has an answer. */
export async function insertSample(workbook: Workbook): Promise<SheetModel> {
  const sheets = await workbook.sheets();
  const ending = freeEnding(sheets, ["Sample", "Sample history"]);
  const { page, table } = tablePage(`Sample${ending}`);
  const past = historyPage(`Sample history${ending}`);
  await applyPlan(workbook, await planParts(workbook, sheets, [page.part(), past.page.part()]));
  const value = (given: number) => ({ kind: "value", value: given }) as const;
  const settings: SheetModel["inputs"] = {
    budget: value(50_000),
    beta_limit: value(0.9),
    max_risk: value(0.15),
    min_profit: value(4_000),
    covariance: { kind: "history" },
    history: { kind: "area", area: past.prices },
    market: { kind: "area", area: past.market },
    periods: value(52),
    low_prices: { kind: "spread", share: 0.01 },
    high_prices: { kind: "spread", share: 0.01 },
  };
  return (await modelFromArea(workbook, table, { goal: "KNAPSACK", inputs: settings })).model;
}
