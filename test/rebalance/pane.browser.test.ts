// Rebalancing in the pane, as a user does it.
import fs from "node:fs";
import path from "node:path";
import { audit, eventually, inFiveClicks, paneForFile } from "../taskpane/pane";

const pane = paneForFile();
beforeAll(() => pane.preview.setPaneWidth(320));

const cellsOf = (name) =>
  fs
    .readFileSync(path.join(__dirname, "../../examples", name), "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(",").map((cell) => (cell === "" || Number.isNaN(Number(cell)) ? cell : Number(cell))));

const HOUSEHOLD = cellsOf("household.csv");

async function typeAndTab(text) {
  await pane.preview.page.keyboard.type(text);
  await pane.preview.page.keyboard.press("Tab");
}

test("a broker's export goes to orders in five clicks, and a click on the trade-off takes other orders", async () => {
  await inFiveClicks(pane, "Export", HOUSEHOLD, async () => {
    await eventually(
      async () => (await pane.rows("Accounts")).map((row) => row.slice(0, 2).join(" ")),
      ["Brokerage 123,421", "Rollover IRA 41,579", "Roth IRA 13,770"],
    );
    expect(await pane.control("checkbox", "Roth IRA is taxable").isChecked()).toBe(false);
    await pane.click("Domestic stocks: target", "textbox");
    for (const weight of ["45", "25", "30"]) await typeAndTab(weight);
    await pane.click("Tax on long-term gains", "textbox");
    await typeAndTab("15%");
    await pane.shows("left-over", /leaves 0% in cash/);
    await audit(pane);
    await pane.click("Solve");
    await pane.shows("status", "Optimal");
  });
  expect(await pane.rows("Orders in Rollover IRA")).toEqual([
    ["HOME Don’t sell", "Sell 64", "11,673.60"],
    ["BOND ", expect.stringMatching(/^Buy 16\d/), expect.any(String)],
  ]);
  await audit(pane);
  const tax = await pane.amount("Estimated tax");

  await pane.tab("What if");
  await pane.shows("tradeoff-facts", /Click a point/);
  const chart = pane.frame.locator("canvas");
  const { width, height } = await chart.boundingBox();
  await chart.click({ position: { x: 0.95 * width, y: 0.7 * height } });
  await eventually(() => pane.control("button", "Pick 1").getAttribute("aria-pressed"), "true");
  await audit(pane);
  await pane.tab("Result");
  await pane.shows("status", "Optimal");
  expect([await pane.amount("Estimated tax"), tax > 0]).toEqual([0, true]);
});

test("cash is withdrawn from one account, and a holding is kept by name", async () => {
  await pane.startOver();
  await pane.addSheet("Mix", cellsOf("mix.csv"));
  await pane.addSheet("Second export", HOUSEHOLD);
  await pane.preview.select("'Second export'!B2");
  await pane.click("Use selected table");
  await pane.fill({ "Brokerage: add cash": "-5000" });
  await pane.click("Keep", "combobox");
  await pane.frame.getByRole("option", { name: "MUNI" }).locator("xpath=..").getByText("MUNI").click();
  await pane.preview.page.keyboard.press("Escape");
  await pane.solve();
  await pane.shows("untaxed", /Enter your tax rate/);
  await pane.shows("outside", "Kept outside the targets: ACME, worth 10,957.50.");
  await pane.frame.getByRole("button", { name: "Don’t sell HOME" }).first().click();
  await pane.shows("kept", /MUNI, HOME/);
  expect(await pane.rows("Orders in Brokerage")).toEqual([
    ["AWAY Don’t sell", expect.stringMatching(/^Sell/), expect.any(String)],
  ]);
});
