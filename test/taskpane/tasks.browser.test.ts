// The everyday tasks, each from a selected cell to the answer in at most five clicks.
import fs from "node:fs";
import path from "node:path";
import { PORT } from "../../src/index";
import { example } from "../projects/examples";
import { BROKER_EXPORT, byName, CLOSES, columnOf as column, hardProjects, STOCKS, WATCH_LIST } from "./market";
import { audit, eventually, inFiveClicks, paneForFile } from "./pane";

const pane = paneForFile();

const [PRICES, TARGETS, SECTORS] = [2, 3, 1].map((index) => column(WATCH_LIST, index));

async function typeBudget(text) {
  await pane.frame.locator("#field-budget:focus").waitFor();
  await pane.preview.page.keyboard.type(text);
}

async function typeIn(label, text) {
  await pane.click(label, "textbox");
  await pane.preview.page.keyboard.press("ControlOrMeta+A");
  await pane.preview.page.keyboard.type(text);
}

async function solve() {
  await pane.click("Solve");
  await pane.shows("status", "Optimal");
}

beforeAll(() => pane.preview.setPaneWidth(320));
beforeEach(() => pane.reset());

test("the first page offers what the workbook holds, and joins lot sizes from another sheet by name", async () => {
  const market = CLOSES.map(([date, ...closes], i) => [
    date,
    i ? closes.reduce((sum, close) => sum + close) : "Index",
    ...closes,
  ]);
  const sizes = STOCKS.map(({ name }, i) => [name, 1 + (i % 3)]);
  await pane.addSheet("Market", market);
  await pane.addSheet("Sizes", [["Ticker", "Lot size"], ...sizes.toReversed()]);
  await pane.shows("findings", /^Invest a sum Weekly prices of 9 securities, .* Market!A1:J106$/);
  await audit(pane);
  await pane.frame.getByTestId("findings").getByRole("button").click();
  await pane.shows("notice", /lot sizes are from Sizes!A1:B21/);
  await typeBudget("50000");
  await pane.click("Leave it out");
  await solve();
  const volumes = sizes.slice(0, 8).map(([, size]) => size);
  const lots = await PORT.MINVAR(volumes, CLOSES.at(-1).slice(1), 50_000, await PORT.COVARIANCE(CLOSES));
  expect(await pane.lots()).toEqual(byName(CLOSES[0].slice(1), lots));

  await pane.models("Copy this model");
  await pane.goal("Equal shares of risk (risk parity)");
  await solve();
  await pane.models("Compare with “Model 1”");
  const [, parity, least] = (await pane.rows("Figures side by side")).find(([label]) => label === "Risk");
  expect(parseFloat(parity)).toBeGreaterThan(parseFloat(least));
  await audit(pane);
  await pane.models("Delete");
  await pane.control("button", "Models: Model 1").waitFor();
  await pane.models("Start over");
  await pane.control("button", "Insert sample").waitFor();
});

test("a list with target prices is invested in any number of lots, under a cap in plain sight", async () => {
  await inFiveClicks(pane, "List", WATCH_LIST, async () => {
    await pane.holds("Most lots of a security", "Any number");
    await pane.holds("Largest position", "10%");
    await typeBudget("100,000");
    await solve();
  });
  const lots = await PORT.KNAPSACK(1, PRICES, TARGETS, 100_000, "max_lots", "any", "max_weight", 0.1);
  expect(await pane.lots()).toEqual(byName(column(WATCH_LIST, 0), lots));
  expect(await pane.amount("Cost")).toBeGreaterThan(99_000);
  await pane.shows("room", /^These lots stay within 100 \(0.1% of your capital\) of the best profit if all future/);
  await pane.shows("key-forecasts", /^([A-Z]{4} [\d.]+% (lower|higher) ?){3}$/);
});

test("a sheet of closing prices gives the best Sharpe ratio, and the least risk, for a horizon in months", async () => {
  await inFiveClicks(pane, "Closes", CLOSES, async () => {
    await pane.shows("source", /weekly prices of 8 securities, 2023-01-06 to 2025-01-03, at Closes!A1:I106/);
    await pane.holds("Horizon", "1 year");
    await typeBudget("20000");
    await pane.click("Or: Best return for the risk (Sharpe ratio)");
    await pane.shows("past-means", /say little about the future. This goal leans on them/);
    await typeIn("Horizon", "6 months");
    await solve();
  });
  const [names, last] = [CLOSES[0].slice(1), CLOSES.at(-1).slice(1)];
  const [forecasts, covariance] = await Promise.all(
    [PORT.FORECAST, PORT.COVARIANCE].map((fn) => fn(CLOSES, "periods", 26)),
  );
  expect(await pane.lots()).toEqual(byName(names, await PORT.MAXSHARPE(1, last, forecasts.flat(), 20_000, covariance)));
  await pane.shows("period", /6 months/);
  const riskShares = (await pane.rows("Holdings")).map((row) => parseFloat(row[4]));
  expect(riskShares.reduce((sum, share) => sum + share)).toBeCloseTo(100, 0);
});

test("a broker's export is valued in shares, and its purchases are written to a sheet", async () => {
  await inFiveClicks(pane, "Broker", BROKER_EXPORT, async () => {
    await pane.shows("account", "Your account is worth 61,281.44.");
    await typeBudget("20,000");
    await pane.click("Buy only, and sell nothing", "checkbox");
    await pane.shows("account", /worth 81,281.44: 61,281.44 in securities and 20,000.00 in cash/);
    await solve();
    await pane.click("Write orders to a sheet");
    await pane.shows("notice", /orders are on the sheet “Lotwise orders”/);
  });
  const [names, shares, lotSizes, prices, , weights] = BROKER_EXPORT[0].map((_, i) => column(BROKER_EXPORT, i));
  const options = ["held_shares", shares, "trades", "buy", "names", names, "output", "orders"];
  const orders = (await PORT.ALLOCATE(lotSizes, prices, weights, 20_000, ...options)).slice(1);
  expect((await pane.rows("Orders")).map((row) => row.slice(0, 2))).toEqual(
    orders.map((row) => [row[0], `Buy ${row[3]}`]),
  );
  expect([await pane.amount("Bought"), await pane.amount("Sold")]).toEqual([
    orders.reduce((sum, row) => sum + row[5], 0),
    0,
  ]);
  expect(await pane.total("Profit")).toBe("");
  const { workbook } = pane.preview;
  const written = await workbook.read(await workbook.usedArea("Lotwise orders"));
  for (const [name, , , count] of orders) expect(written.find((row) => row.includes(name))).toContain(count);
  await audit(pane);

  await pane.tab("Set up");
  await pane.unfold("What was read");
  await eventually(async () => (await pane.rows("Values read"))[1], expect.arrayContaining(["BRCH", "370", "20%"]));
  await audit(pane);
});

describe("sector caps", () => {
  const capped = (limits) =>
    PORT.KNAPSACK(
      1,
      PRICES,
      TARGETS,
      50_000,
      "max_lots",
      "any",
      "max_weight",
      0.1,
      "groups",
      SECTORS,
      "group_limits",
      limits,
    );
  const names = STOCKS.map(({ name }) => name);

  test("are one percentage for all", async () => {
    await inFiveClicks(pane, "Sectors", WATCH_LIST, async () => {
      await typeBudget("50000");
      await typeIn("Cap per sector", "30%");
      await solve();
    });
    const limits = [...new Set(SECTORS)].map((sector) => [sector, 0, 0.3]);
    expect(await pane.lots()).toEqual(byName(names, await capped(limits)));
    expect(await pane.text(pane.control("region", "Use of limits"))).toMatch(/Software (29.9\d|30.00)% of 30.00%/);
  });

  test("or a table beside the list, which is offered, as is a labelled budget", async () => {
    const beside = [["Budget", 50_000], [], ["Sector", "Max"], ["Software", 0.2], ["Health", 0.15]];
    const rows = WATCH_LIST.map((row, i) => [...row, null, ...(beside[i]?.length ? beside[i] : [null, null])]);
    await inFiveClicks(pane, "Mandate", rows, async () => {
      await pane.click("Use 50,000 from G1 (“Budget”)");
      await pane.click("Use the “Sector” table at F3:G5");
      await solve();
    });
    expect(await pane.lots()).toEqual(
      byName(
        names,
        await capped([
          ["Software", 0, 0.2],
          ["Health", 0, 0.15],
        ]),
      ),
    );
  });
});

test("the form with an added option, a fault, a menu and a question is accessible, and works by keyboard", async () => {
  const { keyboard } = pane.preview.page;
  const focused = () => pane.text(pane.frame.locator(":focus"));
  await pane.control("button", "Insert sample").waitFor();
  await audit(pane);
  await pane.click("Insert sample");
  await pane.goal("Most profit within a risk limit");
  await pane.addField("Most securities");
  await pane.fill({ "Most securities": 1.5 });
  await pane.complains("Most securities", /whole/);
  await pane.click("Add a limit, a fee or an option");
  await audit(pane);
  await keyboard.press("Escape");

  await pane.control("textbox", "Most securities").fill("9");
  await keyboard.press("Enter");
  await eventually(focused, "Optimal");
  for (const key of ["Shift+Tab", "Shift+Tab", "End", "Enter"]) await keyboard.press(key);
  await pane.shows("saved", "Saved in this workbook");
  await pane.click("Write report");
  await pane.shows("notice", /The report is on the sheet/);
  await pane.click("Write report");
  await eventually(focused, "Cancel");
  await audit(pane);
  await keyboard.press("Escape");
  await eventually(focused, "Write report");
});

describe("a hard search", () => {
  const { table, uses } = hardProjects();
  beforeEach(() => pane.addSheet("Uses", uses));

  async function begin(sheet, rows) {
    await pane.begin(sheet, rows);
    await pane.fill({ "Most lots of a security": 1 });
    await pane.addField("Resources available");
    await pane.fill({ "Resources used by a lot": "Uses!A1:AD250", "Resources available": "Uses!A251:AD251" });
    await pane.click("Solve");
  }

  test("shows its best and its gap, leaves the pane usable, and Stop keeps the best", async () => {
    await begin("Hard", table);
    await eventually(
      () => pane.text(pane.frame.locator(".footer .activity")),
      /Best so far: Profit [\d,]+, gap [\d.]+%/,
    );
    await pane.tab("Share");
    await pane.control("heading", "For colleagues with Lotwise").waitFor();
    await pane.click("Stop");
    await pane.shows("status", "Stopped: best found, not proven");
    await pane.click("Other ways to write");
    expect(await pane.control("menuitem", "Beside the table, as live formulas").isDisabled()).toBe(true);
    await pane.preview.page.keyboard.press("Escape");
  });

  test("shows lots within 0.01% of the best at once, and they can be written while the proof goes on", async () => {
    // Beside one great gain, all that is left to prove is a tiny share of the profit.
    await begin("Close", table.with(1, ["P1", 1, 20_000_000]));
    await pane.shows("status", "Within 0.01% of the best");
    expect(await pane.lots()).toHaveProperty("P1", 1);
    await pane.write("Beside the table, as values");
    await pane.shows("notice", /Written to/);
    await pane.click("Stop");
    await pane.shows("status", "Stopped: best found, not proven");
  });
});

describe("projects and needs", () => {
  async function solveAndReport(sheet) {
    await solve();
    await pane.click("Write report");
    await pane.shows("notice", new RegExp(`The report is on the sheet “Lotwise ${sheet}”`));
  }

  test("a list of projects goes to a choice, with what would get the others in", async () => {
    await inFiveClicks(pane, "Plan", example("projects"), () => solveAndReport("projects"));
    await eventually(
      () => pane.rows("Left out"),
      [
        ["Depot", "120", "4", "18"],
        ["Fleet", "90", "102", "116"],
        ["Kiosks", "60", "31", "57"],
        ["Audit", "0", "5", "31"],
      ],
    );
    expect((await pane.rows("Chosen")).map(([name]) => name)).toEqual(["Web shop", "Solar roof", "New press"]);
    expect(await pane.preview.values("'Lotwise projects'!A1:D45")).toContainEqual(["Kiosks", 60, 31, 57]);
    await audit(pane);
  });

  test("a table of bonds goes to a ladder, with a chart of supply against need", async () => {
    await inFiveClicks(pane, "Bonds", example("ladder"), () => solveAndReport("needs"));
    expect(await pane.amount("Total cost")).toBe(62_484);
    expect((await pane.rows("Supply against need"))[3]).toEqual(["2030", "8,000", "1,080", "975"]);
    await pane.frame.getByRole("img", { name: /^Supply against need/ }).waitFor();
    await audit(pane);
  });
});

describe("rebalancing", () => {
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
});
