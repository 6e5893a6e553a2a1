// What a solve shows, how long it stays current, and writing it to the sheet.
import { solve, solveExactly } from "../../src/taskpane/state/solving";
import { write } from "../../src/taskpane/state/writing";
import { EXAMPLE, hardProjects } from "./market";
import { paneOn } from "./paneInMemory";

async function solved(rows = EXAMPLE, fields = {}) {
  const pane = await paneOn(rows, { budget: 10_000, ...fields });
  await pane.solve();
  return pane;
}

describe("a result", () => {
  test("found with a gap says why it has no range, and can be solved exactly", async () => {
    const pane = await solved(EXAMPLE, { gap: "0.01%" });
    expect(pane.text("no-range")).toMatch(/^With “.*gap” set, .*range.*Solve exactly/);
    await pane.act(solveExactly);
    expect(pane.text("range")).toBe("ε from −6.1 to +0.2222");
  });

  test("is out of date exactly while the cells or the model differ", async () => {
    const pane = await solved();
    await pane.edit("set", "Data!D2", 43);
    expect(pane.text("status")).toBe("Out of date");
    expect(pane.text()).not.toContain("Write report");
    await pane.edit("set", "Data!D2", 48.3);
    await pane.edit("insertRows", "Data", 0, 2);
    expect([pane.text("status"), pane.state.model.table.row]).toEqual(["Optimal", 2]);
    await pane.fill({ budget: 9000 });
    expect(pane.text("status")).toBe("Out of date");
  });

  test("reopens with the same figures, its room for error among them", async () => {
    const pane = await solved();
    expect(pane.text("room")).toMatch(/within 10 \(0.1% of your capital\)/);
    const before = pane.text();
    expect((await pane.reopen()).text()).toBe(before);
  });

  test("on a deleted sheet is reported, and the limits that were typed remain", async () => {
    const pane = await solved();
    await pane.addSheet("Copy", EXAMPLE);
    await pane.edit("deleteSheet", "Data");
    expect(pane.text("status")).toBe("Out of date");
    await pane.solve();
    expect(pane.complaint("prices")).toMatch(/deleted/);
    await pane.use("Copy!B4");
    await pane.solve();
    expect(pane.total("Profit")).toBe("1,190");
  });
});

describe("a hard search", () => {
  const { table, uses } = hardProjects();
  const begin = (effort) =>
    paneOn(table, { budget: 10_000, uses: "Uses!A1:AD250", capacities: "Uses!A251:AD251", effort }, { Uses: uses });

  test("that is stopped keeps its best, within every limit", async () => {
    const pane = await begin(1000);
    let seen;
    await pane.act((own) => {
      void solve(own);
      const { progress, stop } = own.value.activities.solve;
      progress.subscribe(({ best }) => (seen ??= best) && stop());
    });
    expect(pane.text()).toMatch(/Stopped: best found, not proven At most [\d.]+% short of the best/);
    expect(pane.state.best.result).toMatchObject({ status: "feasible", figures: { profit: seen } });
  });

  test("that runs out of effort is not called optimal", async () => {
    const pane = await begin(0.005);
    await pane.solve();
    expect(pane.text("status")).toBe("Best found");
    expect(pane.text("no-range")).toMatch(/Only lots that are proven best/);
  });
});

describe("writing", () => {
  const NAMES = ["=1+1", "007", "C", "D", "<b>x</b>"];
  const TABLE = EXAMPLE.map((row, i) => [NAMES[i - 1] ?? "Name", ...row.slice(1, 4)]);
  const [REPORT, BESIDE] = ["report", "beside"].map((place) => ({ place, as: "values" }));
  const filled = (pane) => pane.excel.values("Data!E1:N20").flat().filter(Boolean);

  test("names that look like a formula, a number or markup stay text, and a second report can stand beside the first", async () => {
    const pane = await solved(TABLE);
    expect(pane.rows("Holdings").map(([name]) => name)).toEqual(["=1+1", "007", "<b>x</b>"]);
    await pane.act(write, REPORT);
    const { workbook } = pane.excel;
    const cells = await workbook.read(await workbook.usedArea("Lotwise report"));
    expect(cells.flat()).toEqual(expect.arrayContaining(["=1+1", "007", "<b>x</b>", 1190]));
    await pane.act(write, REPORT);
    await pane.reply("Keep both");
    expect(pane.text("notice")).toMatch(/“Lotwise report.*2\)?”/);
  });

  test("a protected sheet and a cell being edited get a message, and nothing is lost", async () => {
    const pane = await solved(TABLE);
    await pane.edit("protect", "Data");
    await pane.act(write, BESIDE);
    expect(pane.text("notice")).toMatch(/protected/);
    await pane.edit("protect", "Data", false);
    await pane.edit("startEditing");
    await pane.act(write, REPORT);
    expect(pane.text("notice")).toMatch(/edit/i);
    await pane.edit("stopEditing");
    expect([pane.text("status"), filled(pane)]).toEqual(["Optimal", []]);
  });

  test("filled cells are replaced only when the user says so", async () => {
    const pane = await solved(TABLE);
    await pane.edit("set", "Data!G3", "mine");
    await pane.act(write, BESIDE);
    expect(pane.state.question.text).toMatch(/1 filled cell in Data!/);
    await pane.reply();
    expect(filled(pane)).toEqual(["mine"]);
    await pane.act(write, BESIDE);
    await pane.reply("Replace");
    expect(pane.excel.values("Data!F1:F6").flat()).toEqual(["Lots", 1, 1, 0, 0, 1]);
    expect(filled(pane)).toContain(-6.1);
    expect(filled(pane)).not.toContain("mine");
  });

  test("live formulas follow the table", async () => {
    const pane = await solved(TABLE);
    await pane.act(write, { place: "beside", as: "formulas" });
    expect(pane.excel.formulas("Data!F2")[0][0]).toMatch(/^=PORT\.KNAPSACK\(/);
    await pane.edit("set", "Data!D2", 43);
    expect(pane.excel.values("Data!F2:F6").flat()).toEqual([0, 1, 1, 0, 1]);
  });
});
