// From cells and typed fields to the call that the pane makes.
import { enterSelection, setInput } from "../../src/taskpane/state/editing";
import { solveWith } from "../../src/taskpane/state/solving";
import { takeSample, watchForData } from "../../src/taskpane/state/tables";
import { parameterNamed } from "../../src/contract/declarations";
import { example } from "../projects/examples";
import { at, call } from "../support/sheets";
import {
  BROKER_EXPORT,
  byName,
  CLOSES,
  columnOf,
  EXAMPLE,
  EXAMPLE_COVARIANCE,
  factorMarket,
  WATCH_LIST,
} from "./market";
import { openPane, paneOn } from "./paneInMemory";

const onExample = (fields) => paneOn(EXAMPLE, { budget: "10,000", ...fields }, { Risk: EXAMPLE_COVARIANCE });

describe("data", () => {
  test("a Russian broker's table is read, its unused columns are named, and the room is told in percent", async () => {
    const rows = [
      ["Тикер", "Отрасль", "Размер лота", "Цена", "Целевая цена", "Оборот"],
      ["AAAA", "Банки", "10 000", "0,01965 ₽", "0,0215 ₽", 7],
      ["BBBB", "Нефть", 1, "6 842,50 ₽", "7 900,00 ₽", 9],
      ["Итого", "", "", "", "", 16],
    ];
    const pane = await paneOn(rows, { budget: 10_000, max_lots: 1 });
    expect(pane.text("columns")).toMatch(/Not used: “Оборот”\./);
    await pane.solve();
    expect(pane.total("Profit")).toBe("1,076");
    expect(pane.text("room")).toMatch(/up to 1\d% lower or any amount higher/);
  });

  test("two price columns are reported, and the right one can be chosen", async () => {
    const rows = EXAMPLE.map((row, i) => [row[0], row[1], i ? 1 : "Price", row[2], row[3]]);
    const pane = await paneOn(rows, { budget: 10_000 });
    expect(pane.state.tableTrouble.message).toMatch(/Price.*Price/);
    await pane.solve();
    expect(pane.complaint("prices")).toBe("Fill in “Prices” to solve.");
    await pane.fill({ prices: "Price (D)" });
    await pane.solve();
    expect(pane.total("Profit")).toBe("1,190");
  });

  test("a recognised column can be corrected", async () => {
    const pane = await onExample({ future_prices: "High price" });
    await pane.solve();
    expect(pane.total("Profit")).toBe("1,520");
  });

  test("separate ranges come from selections, addresses and names, on any sheet", async () => {
    const pane = await openPane();
    for (const sheet of ["One", "Two"]) await pane.addSheet(sheet, EXAMPLE);
    pane.excel.defineName("Forecasts", "Two!$D$2:$D$6");
    await pane.excel.workbook.select(at("One!C1:C6"));
    await pane.act(enterSelection, parameterNamed("prices"));
    expect(pane.text()).toContain("Prices [One!C2:C6]");
    await pane.fill({ names: "One!A1:A6", volumes: "Two!B2:B6", future_prices: "Forecasts", budget: "lots" });
    expect(pane.complaint("budget")).toMatch(/“lots” is not understood/);
    await pane.fill({ budget: 10_000 });
    await pane.solve();
    expect(pane.lots()).toEqual({ A: 1, B: 1, E: 1 });
  });

  test("the sample solves on a price history, and the dates used are stated", async () => {
    const pane = await openPane();
    await pane.act(takeSample);
    await pane.goal("MAXRETURN");
    expect(pane.text()).toMatch(/2022-12-30 to 2024-12-27.*Horizon \[1 year\]/);
    await pane.solve();
    expect(parseFloat(pane.total("Risk"))).toBeLessThanOrEqual(15);
    expect(pane.text()).toMatch(/2022-12-30 to 2024-12-27/);
  });

  test("a covariance of more cells than one request carries gives the function's answer", async () => {
    const { table, covariance } = factorMarket(230);
    const pane = await paneOn(table, { budget: 20_000, max_lots: 1, effort: 0.05 }, { Risk: covariance });
    await pane.goal("MINRISK");
    await pane.fill({ covariance: "Risk!C3", min_profit: 100, gap: "1%" });
    await pane.solve();
    const [names, , prices, futures] = table[0].map((_, i) => columnOf(table, i));
    expect(pane.lots()).toEqual(
      byName(names, await call("MINRISK", [10, prices, futures, 20_000, covariance, 100, "gap", 0.01])),
    );
  });

  test("a faulty cell is named beside its field until it is mended", async () => {
    const pane = await onExample();
    await pane.edit("set", "Data!C4", "n/a");
    expect(pane.complaint("prices")).toMatch(/\(C\).*n\/a.*Go to Data!C4/);
    await pane.edit("set", "Data!C4", 56);
    expect(pane.complaint("prices")).toBe("");
  });

  test("shares that were taken for lots show in the account's value, with a way back", async () => {
    const pane = await paneOn(BROKER_EXPORT, { budget: 20_000, held_shares: "", held: "Quantity" });
    expect(pane.text("account")).toMatch(/worth 632,814.40/);
    expect(pane.text()).toContain("“Quantity” usually counts shares, not lots. Read it as shares");
  });
});

describe("goals and limits", () => {
  test.each([
    ["CAPM", { beta_limit: 1 }, { A: 1, B: 1, D: 1 }],
    ["MINRISK", { min_profit: 800, covariance: "Risk!A1" }, { B: 1, C: 1, D: 1 }],
    ["MAXRETURN", { max_risk: "15%", covariance: "Risk!A1" }, { B: 1, C: 1, E: 1 }],
    [
      "MAXRETURN",
      { max_risk: 0.17, covariance: "Risk!A1", risk_basis: "The money invested", max_lots: "any", max_weight: "100%" },
      { B: 1, D: 2, E: 1 },
    ],
    ["ALLOCATE", { weights: "20%", budget: 30_000 }, { A: 1, B: 2, C: 2, D: 2, E: 3 }],
  ])("%s with %j gives the lots of the worked example", async (goal, fields, lots) => {
    const pane = await onExample();
    await pane.goal(goal);
    await pane.fill(fields);
    await pane.solve();
    expect([pane.text("status"), pane.lots()]).toEqual(["Optimal", lots]);
  });

  test("closing prices alone give the functions' lots, for the horizon that is set", async () => {
    const pane = await paneOn(CLOSES, { budget: 20_000, periods: 26 });
    const [names, last] = [CLOSES[0].slice(1), CLOSES.at(-1).slice(1)];
    const covariance = await call("COVARIANCE", [CLOSES, "periods", 26]);
    for (const [goal, risk] of Object.entries({ MINVAR: covariance, MINCVAR: CLOSES })) {
      await pane.goal(goal);
      await pane.solve();
      expect(pane.lots()).toEqual(byName(names, await call(goal, [1, last, 20_000, risk])));
    }
    expect((await pane.reopen()).text("period")).toMatch(/6 months/);
  });

  test("a goal that needs no forecast is not stopped by past means that cannot serve as one", async () => {
    const falling = CLOSES.slice(0, 30).map((row, week) => (week ? row.with(1, row[1] * 0.9 ** week) : row));
    const pane = await paneOn(falling, { budget: 20_000 });
    await pane.solve();
    expect([pane.text("status"), pane.total("Profit")]).toEqual(["Optimal", ""]);
    expect(pane.text("note")).toMatch(/does not need “Future prices”, which cannot be estimated.*ALDR/);
    await pane.goal("MAXSHARPE");
    await pane.solve();
    expect(pane.complaint("periods")).toMatch(/ALDR/);
  });

  test("a download with volumes and amounts is a history to invest in, and not an account", async () => {
    const rows = CLOSES.slice(1, 30).map(([date, close]) => ["ALDR", date, close, 900, 900 * close]);
    const pane = await paneOn([["Symbol", "Date", "Close", "Quantity", "Value"], ...rows]);
    expect(pane.state.model).toMatchObject({ task: "invest", goal: "MINVAR" });
  });

  test("bonds with a column for each year are offered for meeting needs, before anything else", async () => {
    const pane = await openPane();
    await pane.addSheet("Bonds", example("ladder"));
    let stop;
    await pane.act((own) => (stop = watchForData(own)));
    stop();
    expect(pane.text("findings")).toMatch(/^Meet needs 5 items for 5 needs/);
  });

  test("a mandate gives the function's lots, a trade list and the use of each limit", async () => {
    const [held, sectors] = [[0, 0, 2, 1, 0], [..."XXYYX"]];
    const rows = EXAMPLE.map((row, i) => [...row.slice(0, 4), ["Owned thing", ...held][i], ["Sector", ...sectors][i]]);
    const options = { max_lots: "any", fee_fixed: 5, fee_rate: 0.001, max_weight: 0.5, max_names: 3 };
    const pane = await paneOn(rows, { budget: 10_000, held: "Owned thing", ...options });
    await pane.act(setInput, "group_limits", { kind: "rows", rows: [["X", 0, 0.7]] });
    await pane.solve();

    const [names, volumes, prices, futures] = [0, 1, 2, 3].map((i) => columnOf(EXAMPLE, i));
    const pairs = Object.entries({ ...options, held, groups: sectors, group_limits: [["X", 0, 0.7]] }).flat();
    const lots = (await call("KNAPSACK", [volumes, prices, futures, 10_000, ...pairs])).flat();
    expect(pane.lots()).toEqual(byName(names, lots));
    const orders = lots.map((n, i) => (n - held[i]) * volumes[i]).map((n) => n && (n > 0 ? `Buy ${n}` : `Sell ${-n}`));
    expect(pane.rows("Orders").length).toBeGreaterThan(1);
    expect(Object.fromEntries(pane.rows("Orders"))).toEqual(byName(names, orders));
    expect(pane.text()).toMatch(/of 18,100.* of 3 X .* of 70.00%/);
  });

  test("a limit that cannot be met offers the nearest value that works", async () => {
    const pane = await onExample();
    await pane.goal("MINRISK");
    await pane.fill({ covariance: "Risk!A1", min_profit: 5000 });
    await pane.solve();
    expect(pane.complaint("min_profit")).toMatch(/No portfolio fits.*Change “Least profit” to 1,190 and solve$/);
    await pane.act(solveWith, pane.state.refusal.trouble.remedies[0]);
    expect(pane.total("Profit")).toBe("1,190");
  });

  test("each limit of a conflict that can be loosened has a link of its own", async () => {
    const pane = await paneOn(WATCH_LIST, { budget: 100_000, group_limits: "10%", min_profit: 9000 });
    await pane.solve();
    expect(pane.complaint("min_profit")).toMatch(/to 4,932.81 and solve Change “Group limits” to 32.6004% and solve$/);
    await pane.act(solveWith, pane.state.refusal.trouble.remedies[1]);
    expect(pane.state.best.result.figures.profit).toBeGreaterThanOrEqual(9000);
  });
});

describe("slips of unit", () => {
  test("a risk limit of 15 is questioned beside the field and in the result", async () => {
    const pane = await onExample();
    await pane.goal("MAXRETURN");
    await pane.fill({ covariance: "Risk!A1", max_risk: 15 });
    expect(pane.text()).toContain("15 counts as 1,500%. Use 15%");
    await pane.solve();
    expect(pane.text("note")).toMatch(/If 15% was meant/);
  });

  test("a percentage is refused where money belongs, and a fee of 0.1 is questioned after the solve", async () => {
    const pane = await paneOn(WATCH_LIST, { budget: 50_000, min_profit: "10%" });
    expect(pane.state.typos.min_profit.message).toMatch(/of money, not a percentage. 10% of your capital is 5,000/);
    await pane.fill({ min_profit: "", fee_rate: 0.1 });
    await pane.solve();
    expect(pane.text("note")).toMatch(/0.1 counts as 10%.* Change it to 0.1% and solve/);
  });
});
