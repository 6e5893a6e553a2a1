// The tasks of choosing projects and meeting needs, in the pane without a browser.
import { write } from "../../src/taskpane/state/writing";
import { paneOn } from "../taskpane/paneInMemory";
import { example } from "./examples";

const namesIn = (pane, table) => pane.rows(table).map(([name]) => name);

describe("projects", () => {
  const LIST = [
    ["Project", "Cost", "NPV", "Requires"],
    ["Depot", 120, 40, ""],
    ["Fleet", 90, 70, "Depot"],
    ["Solar", 100, 52, ""],
  ];

  test("are spoken of as projects, and their scenarios are read", async () => {
    const pane = await paneOn(example("projects"));
    expect(pane.text()).toMatch(/Choose projects/);
    expect(pane.text("budgets")).toBe("The list allows 190 for “2027”, 170 for “2028”, 9 for “Engineers”.");
    const setup = pane.text();
    await pane.solve();
    expect(pane.rows("In each scenario").map((row) => row.slice(0, 2))).toEqual([
      ["NPV low", "50"],
      ["NPV high", "270"],
    ]);
    expect(setup + pane.text()).not.toMatch(/\b(lots?|shares|securit\w+|not read|not used)\b/i);
  });

  test("follow a budget that is edited in the table, also once reopened", async () => {
    const pane = await paneOn(example("projects"));
    await pane.solve();
    await pane.edit("set", "Data!C9:D9", [[260, 260]]);
    expect(pane.text("status")).toBe("Out of date");
    await pane.solve();
    expect(namesIn(pane, "Chosen")).toEqual(["Depot", "Fleet", "Solar roof", "New press"]);
    expect((await pane.reopen()).total("Expected NPV")).toBe("226");
  });

  test("ask for a budget that the table lacks, and take further limits", async () => {
    const pane = await paneOn(LIST);
    await pane.solve();
    expect(pane.complaint("budget")).toBe("Fill in “Budget” to solve.");
    await pane.fill({ budget: 400, max_names: 1 });
    await pane.solve();
    expect([namesIn(pane, "Chosen"), namesIn(pane, "Limits")]).toEqual([["Solar"], ["Budget", "Most projects"]]);
  });

  test("point at the cell of an unknown name", async () => {
    const pane = await paneOn(LIST.with(2, ["Fleet", 90, 70, "Depo"]), { budget: 300 });
    expect(pane.state.trouble).toMatchObject({ cell: { row: 2, column: 3 }, message: expect.stringMatching(/Depot/) });
  });

  test("have a report that is flagged once the model is another", async () => {
    const pane = await paneOn(LIST, { budget: 300 });
    await pane.solve();
    await pane.act(write, { place: "report", as: "values" });
    const flag = () => pane.excel.values("'Lotwise projects'!A4")[0][0] ?? "";
    expect(flag()).toBe("");
    await pane.fill({ budget: 100 });
    expect(flag()).toMatch(/has changed/);
  });
});

describe("needs", () => {
  test("are met with the table's own charges for each order", async () => {
    const pane = await paneOn(example("materials"));
    await pane.solve();
    expect([pane.total("Total cost"), pane.total("Fees")]).toEqual(["1,877", "86"]);
    expect(pane.rows("What to buy")[1]).toEqual(["Board bundle", "9", "1,152", "40"]);
    expect(pane.text()).not.toMatch(/securit|shares/i);
  });

  test("of bonds are carried over, and those of hours are not", async () => {
    const shifts = [
      ["Shift", "Cost", 8, 12, 16],
      ["Need", "", 2, 5, 3],
      ["Early", 100, 1, 1, 0],
      ["Late", 120, 0, 1, 1],
    ];
    const [bonds, hours] = [await paneOn(example("ladder")), await paneOn(shifts)];
    expect([bonds, hours].map(({ state }) => state.model.inputs.carry?.value)).toEqual([0, undefined]);
    await hours.solve();
    expect(hours.rows("What to buy")).toEqual([
      ["Early", "2", "200"],
      ["Late", "3", "360"],
    ]);
  });

  test("that nothing supplies are named", async () => {
    const pane = await paneOn(example("materials").map((row, i) => [...row, ["Glue", "", "", "", "", "", 3][i]]));
    await pane.solve();
    expect(pane.text()).toMatch(/Glue/);
    expect(pane.state.solved).toBeUndefined();
  });
});

test("scenario prices that are picked for securities are not called unread", async () => {
  const rows = [
    ["Name", "Price", "Slump", "Boom"],
    ["Alder", 40, 35, 55],
    ["Birch", 30, 29, 36],
    [],
    ["", "", 0.4, 0.6],
  ];
  const pane = await paneOn(rows, { budget: 100, future_prices: "Data!C2:D3", probabilities: "Data!C5:D5" });
  await pane.solve();
  expect([pane.text("status"), pane.text()]).toEqual(["Optimal", expect.not.stringMatching(/not read/)]);
});
