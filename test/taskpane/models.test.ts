// Nothing is lost: several models in a workbook, Undo, and asking before data is replaced.
import { undo } from "../../src/taskpane/state/editing";
import { compareWith, copyModel, deleteModel, openModel, renameModel } from "../../src/taskpane/state/opening";
import { columnRoles } from "../../src/taskpane/state/roles";
import { chooseTask } from "../../src/taskpane/state/tables";
import { CLOSES, EXAMPLE, STOCKS, WATCH_LIST } from "./market";
import { openPane, paneOn } from "./paneInMemory";

async function solvedExample() {
  const pane = await paneOn(EXAMPLE, { budget: 10_000 }, { List: WATCH_LIST });
  await pane.solve();
  return pane;
}

/** The example as "Model 1", and open beside it a copy with half the budget, called "Small". */
async function twoModels() {
  const pane = await solvedExample();
  await pane.act(copyModel);
  await pane.act(renameModel);
  await pane.reply("Small");
  await pane.fill({ budget: 5000 });
  await pane.solve();
  return pane;
}

describe("another table", () => {
  test("is taken only once the user has agreed, and Undo brings back the model and its result", async () => {
    const pane = await solvedExample();
    const { model } = pane.state;
    await pane.use("List!B2");
    await pane.reply();
    expect(pane.state.model).toBe(model);
    await pane.use("List!B2");
    await pane.reply("Replace");
    expect([pane.state.model.table.sheet, pane.text("status")]).toEqual(["List", "Out of date"]);
    await pane.act(undo);
    expect([pane.state.model, pane.text("status"), pane.total("Profit")]).toEqual([model, "Optimal", "1,190"]);
  });

  test("can be kept beside the first, as a second model", async () => {
    const pane = await solvedExample();
    await pane.use("List!B2");
    await pane.reply("Keep both");
    const reopened = await pane.reopen();
    expect(reopened.state.model).toMatchObject({ name: "Model 2", table: { sheet: "List" } });
    await reopened.act(openModel, undefined);
    expect(reopened.total("Profit")).toBe("1,190");
  });
});

describe("a table that tells more of the same securities", () => {
  const SIZES = [["Ticker", "Lot size"], ...STOCKS.map(({ name }, i) => [name, 1 + (i % 4)]).toReversed()];
  const CAPS = [
    ["Sector", "Max"],
    ["Software", 0.2],
    ["Mining", 0.1],
  ];
  const SHEETS = {
    Sizes: SIZES,
    Tens: SIZES.map(([name], i) => [name, i ? 10 : "Lot size"]),
    Caps: CAPS,
    Closes: CLOSES,
  };
  const sizesIn = (pane) => [...pane.state.best.result.problem.volumes];

  test("is added, and the goal, the limits and the tables before it stay", async () => {
    const pane = await paneOn(WATCH_LIST.slice(0, 9), { budget: 50_000, max_names: 5 }, SHEETS);
    await pane.use("Closes!C9");
    await pane.goal("MAXRETURN");
    await pane.fill({ max_risk: "12%" });
    await pane.use("Caps!A2");
    await pane.use("Sizes!B7");
    expect(pane.text("notice")).toBe("Added Sizes!A1:B21 to the model, as “Lot sizes”.");
    await pane.solve();
    expect([pane.state.model.goal, sizesIn(pane)]).toEqual(["MAXRETURN", [1, 2, 3, 4, 1, 2, 3, 4]]);
    expect(pane.text()).toMatch(/Highest risk [\d.]+% of 12.00%.* of 5 .*Software [\d.]+% of 20.00%/);
  });

  test("takes the place of another only once the user has agreed", async () => {
    const pane = await paneOn(WATCH_LIST, { budget: 50_000 }, SHEETS);
    await pane.use("Sizes!B7");
    await pane.use("Tens!B7");
    await pane.reply();
    expect(pane.state.model.inputs.volumes.area.sheet).toBe("Sizes");
    await pane.use("Tens!B7");
    await pane.reply("Replace");
    expect(pane.state.model.inputs.volumes.area.sheet).toBe("Tens");
  });

  test("is taken whole when one of its cells is picked for a field", async () => {
    const pane = await paneOn(WATCH_LIST.slice(0, 5), { budget: 50_000, volumes: "Sizes!B5" }, SHEETS);
    await pane.solve();
    expect(sizesIn(pane)).toEqual([1, 2, 3, 4]);
  });
});

test("a task that the data does not suit says so, and going back finds the table again", async () => {
  const pane = await solvedExample();
  await pane.act(chooseTask, "needs");
  expect(pane.text("notice")).toMatch(/Data!A1:G6 does not look like one for “Meet needs”/);
  await pane.act(chooseTask, "invest");
  await pane.fill({ budget: 10_000 });
  await pane.solve();
  expect(pane.total("Profit")).toBe("1,190");
});

test("Undo takes back one change at a time, finds cells that have moved since, and is saved", async () => {
  const pane = await solvedExample();
  await pane.fill({ future_prices: "High price", budget: 5000 });
  await pane.edit("insertRows", "Data", 0, 3);
  await pane.act(undo);
  expect(pane.state.model.inputs).toMatchObject({ budget: { value: 10_000 }, future_prices: { area: { column: 6 } } });
  await pane.act(undo);
  expect(pane.state.model.inputs.future_prices.area).toMatchObject({ row: 4, column: 3 });
  expect((await pane.reopen()).total("Profit")).toBe("1,190");
});

describe("two models", () => {
  test("keep their names and results, and stand side by side", async () => {
    const pane = await (await twoModels()).reopen();
    expect([pane.state.model.name, pane.total("Profit")]).toEqual(["Small", "630"]);
    await pane.act(compareWith, undefined);
    expect(pane.rows("Figures side by side")[0]).toEqual(["Profit", "630", "1,190"]);
    expect(pane.rows("Shares side by side")).toEqual([
      ["A", "100", "100"],
      ["B", "–", "10"],
      ["E", "–", "20"],
    ]);
  });

  test("are compared on the cells as they are now", async () => {
    const pane = await twoModels();
    await pane.act(compareWith, undefined);
    await pane.edit("set", "Data!D2", 43);
    expect(pane.text()).not.toContain("Side by side");
    await pane.solve();
    await pane.act(compareWith, undefined);
    expect(pane.rows("Figures side by side")[0]).toEqual(["Profit", "560", "885"]);
  });

  test("cannot have one name", async () => {
    const pane = await twoModels();
    await pane.act(renameModel);
    await pane.reply("Model 1");
    expect([pane.state.model.name, pane.text("notice")]).toEqual(["Small", expect.stringMatching(/already/)]);
  });

  test("become one when one is deleted, and two again on Undo", async () => {
    const pane = await twoModels();
    const stored = async () => JSON.parse(await pane.excel.workbook.loadSetting("lotwise.model")).models;
    await pane.act(deleteModel);
    expect([pane.total("Profit"), (await stored()).length]).toEqual(["1,190", 1]);
    await pane.act(undo);
    expect((await stored()).map(({ name }) => name)).toEqual([undefined, "Small"]);
    expect((await pane.reopen()).total("Profit")).toBe("630");
  });

  test("that two people edit at once are both kept", async () => {
    const mine = await twoModels();
    const theirs = await openPane(mine.excel);
    await theirs.act(openModel, undefined);
    await theirs.fill({ budget: 7000 });
    await mine.fill({ budget: 6000 });
    const { models } = JSON.parse(await mine.excel.workbook.loadSetting("lotwise.model"));
    expect(models.map(({ inputs }) => inputs.budget.value)).toEqual([7000, 6000]);
  });
});

describe("a column's role", () => {
  const setRole = (pane, column, role) =>
    pane.act((own) =>
      columnRoles(own)
        .find((row) => row.column === column)
        .choose(role),
    );

  test("moves to the column that the user names, in one step of Undo", async () => {
    const pane = await solvedExample();
    const roles = () => columnRoles(pane.pane).map(({ role }) => role);
    const before = roles();
    await setRole(pane, "High price (G)", "future_prices");
    expect(roles()).toEqual(["names", "volumes", "prices", "", "betas", "low_prices", "future_prices"]);
    await pane.solve();
    expect(pane.total("Profit")).toBe("1,520");
    await pane.act(undo);
    expect(roles()).toEqual(before);
  });

  test("in a history is to be a security, or to be left out", async () => {
    const without = await paneOn(
      CLOSES.map((row) => row.toSpliced(1, 1)),
      { budget: 20_000 },
    );
    await without.solve();
    without.stopWatching();
    const pane = await paneOn(CLOSES, { budget: 20_000 });
    await setRole(pane, "ALDR", "");
    await pane.solve();
    expect(pane.lots()).toEqual(without.lots());
    await setRole(pane, "ALDR", "security");
    await pane.solve();
    expect(pane.lots()).toHaveProperty("ALDR");
  });
});
