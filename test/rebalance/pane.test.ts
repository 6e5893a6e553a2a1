// The pane's task of rebalancing, without a browser.
import { findBlocks } from "../../src/document/blocks";
import { today } from "../../src/input/household/today";
import { setKept } from "../../src/taskpane/rebalance/keeping";
import { findPositions } from "../../src/taskpane/rebalance/tables";
import { takePoint } from "../../src/taskpane/rebalance/Tradeoff";
import { setInput, undo } from "../../src/taskpane/state/editing";
import { analyse } from "../../src/taskpane/state/exploring";
import { chooseTask } from "../../src/taskpane/state/tables";
import { write } from "../../src/taskpane/state/writing";
import { openPane, paneOn } from "../taskpane/paneInMemory";
import { BALANCES, EXPORTS } from "./exports";

// prettier-ignore
const MIX = [["Symbol", "Target"], ["ASH", 0.4], ["BOX", 0.6]];
const LOTS = EXPORTS["summary rows over lot rows"];
const filled = (table) => table.map((cells) => table[3].map((_, k) => cells[k] ?? ""));
const solved = async () => {
  const pane = await paneOn(LOTS, { tax_long: "15%", tax_short: "30%" }, { Plan: MIX });
  await pane.solve();
  return pane;
};

test.each(Object.entries(EXPORTS))("one cell of %s gives all accounts before there are targets", async (_, table) => {
  const pane = await openPane();
  await pane.addSheet("Data", filled(table));
  await pane.use("Data!B5");
  expect(pane.rows("Accounts").map(([, value]) => value)).toEqual(["4,000", "1,000"]);
  expect(pane.html.match(/<input type="checkbox"[^>]*>/g).map((box) => box.includes("checked"))).toEqual([true, false]);
  expect(pane.rows("Target weights").map((row) => row.slice(0, 2))).toEqual([
    ["ASH", "80.0%"],
    ["BOX", "10.0%"],
  ]);
});

test.each(Object.entries(EXPORTS))("%s is offered once, and whole", async (_, table) => {
  const pane = await openPane();
  await pane.addSheet("Data", filled(table));
  const findings = findPositions(await findBlocks(pane.excel.workbook));
  expect(findings.map(({ description }) => description)).toEqual(["4 positions in 2 accounts"]);
});

test("targets on another sheet are found, and the result leads with the orders by account", async () => {
  const pane = await solved();
  expect(pane.text()).toMatch(
    /Optimal .* Orders Main 0 cash left .* SIPP not taxable.* Estimated tax 15 .* estimate at your marginal rates/,
  );
  expect(pane.rows("Orders in Main")).toEqual([
    ["ASH Don’t sell", "Sell 20", "1,000"],
    ["BOX", "Buy 15", "1,500"],
  ]);
  expect(pane.rows("Targets")[0]).toEqual(["ASH", "80.0%", "40.0%", "40.0%"]);
  expect(pane.rows("Tax lots to name")).toEqual([["ASH 2022-03-02, cost 45, long", "20", "100"]]);
  expect(JSON.stringify(pane.state.model)).not.toContain(today());
});

test("tables of targets and of accounts are added to the model", async () => {
  const pane = await paneOn(BALANCES);
  await pane.addSheet("More", [
    ["Class", "Weight"],
    ["Stocks", 0.5],
    ["Bonds", 0.5],
    ["", ""],
    ["Account", "Add cash"],
    ["HSA", -2000],
  ]);
  for (const cell of ["More!A2", "More!A6"]) await pane.use(cell);
  await pane.solve();
  expect(pane.text()).toContain("HSA not taxable, 2,000 withdrawn");
  expect(pane.rows("Targets").map((row) => row[2])).toEqual(["50.0%", "50.0%", "0.0%"]);
});

test("a withdrawal that is too large is refused with the accounts still in sight", async () => {
  const pane = await paneOn(LOTS, {}, { Plan: MIX });
  await pane.act(setInput, "accounts", {
    kind: "rows",
    rows: [
      ["Account", "Taxable", "Add cash"],
      ["SIPP", "no", -1500],
    ],
  });
  expect(pane.text()).toMatch(/SIPP cannot pay out 1500: .* it has 1000.* SIPP 1,000 \[−1,500\]/);
});

test("a holding is kept by name, and the model is solved again when it is reopened", async () => {
  const pane = await solved();
  await pane.act(setKept, "ASH", true);
  expect(pane.text("status")).toBe("Out of date");
  await pane.solve();
  const reopened = await pane.reopen();
  await reopened.show("result");
  expect(reopened.rows("Orders in Main")).toEqual([["BOX", "Buy 5", "500"]]);
  expect(reopened.text("kept")).toContain("ASH");
});

test("a point of the trade-off becomes the result, in place of a band, until it is undone", async () => {
  const pane = await solved();
  await pane.fill({ band: "1%" });
  await pane.solve();
  await pane.act(analyse, "tradeoff");
  const { plans } = pane.state.answers.tradeoff.result;
  await pane.act(takePoint, 2);
  expect([pane.text("status"), pane.state.solved.result.plan, pane.state.model.inputs.band]).toEqual([
    "Optimal",
    plans[2],
    undefined,
  ]);
  await pane.show("whatif");
  expect(pane.rows("Tax against drift")).toHaveLength(plans.length);
  await pane.solve();
  expect(pane.state.solved.result.plan.tradingCost).toBeCloseTo(plans[2].tradingCost, 2);
  await pane.act(undo);
  expect(pane.state.model.inputs).toMatchObject({ band: { value: 0.01 } });
});

test("the orders and the report are written to sheets of their own", async () => {
  const pane = await solved();
  for (const [place, words] of [
    ["orders", /Main ASH Sell 20 .* Tax lots to name/],
    ["report", /Estimated tax 15 .* marginal rates .* Targets .* Accounts/],
  ]) {
    await pane.act(write, { place, as: "values" });
    const [, sheet] = /“(.*)”/.exec(pane.text("notice"));
    const { workbook } = pane.excel;
    expect(
      (await workbook.read(await workbook.usedArea(sheet)))
        .flat()
        .filter((cell) => cell !== "")
        .join(" "),
    ).toMatch(words);
  }
});

test("a plain table of holdings and targets is left to investing, until this task is chosen", async () => {
  const pane = await paneOn([
    ["Name", "Quantity", "Price", "Target weight"],
    ["ASH", 100, 50, 0.4],
    ["BOX", 0, 100, 0.6],
  ]);
  expect(pane.state.model.task).toBe("invest");
  await pane.act(chooseTask, "rebalance");
  await pane.solve();
  expect(pane.rows("Orders in Account").map((row) => row[1])).toEqual(["Sell 60", "Buy 30"]);
});
