// Projects and needs from a terminal.
import { openFile } from "../../src/cli/disk";
import { FileWorkbook } from "../../src/files/fileWorkbook";
import { lotwise, scratchFolder, solve } from "../cli/support";
import { rowsOf } from "../files/support";
import { openPane } from "../taskpane/paneInMemory";

const { file } = scratchFolder();
const mincost = (...parts) => lotwise("mincost", ...parts);
const totalOf = async (...parts) =>
  Object.fromEntries(JSON.parse((await mincost(...parts, "--output summary --format json")).stdout)).Total;

test("a list of projects needs no flag where it has its own budgets", async () => {
  const { status, stdout } = await solve("examples/projects.csv");
  expect([status, stdout.split("\n")[0]]).toEqual([0, "3 of 7 chosen · Optimal"]);
  expect(stdout).toMatch(/Gets in at\nDepot +120\.00 +4\.00 +18\.00\n/);
  expect(stdout).not.toMatch(/lots|shares/i);
  expect((await solve("examples/projects.csv --budget 100 --output lots --format json")).stdout).toBe(
    "[[0],[0],[0],[1],[0],[0],[0]]\n",
  );
});

test("mincost takes flags in place of the table's columns", async () => {
  const costs = [[], "--fee-fixed 0", "--fee-fixed Delivery", "--volumes 2"].map((flags) =>
    totalOf("examples/materials.csv", flags),
  );
  const [own, free, named, doubled] = await Promise.all(costs);
  expect([own, named]).toEqual([1877, 1877]);
  expect([free < own, doubled > own]).toEqual([true, true]);
  expect(await totalOf("examples/ladder.csv --carry 3%")).toBeLessThan(await totalOf("examples/ladder.csv"));
});

test("mincost names a bad cell, and says what a table lacks", async () => {
  const bad = await mincost(file("bad.csv", "Item,Price,Sand\nSack,9,3\nBag,4,some\nNeed,,10"));
  expect([bad.status, bad.stderr]).toEqual([1, expect.stringMatching(/bad\.csv, C3: .*"some"/)]);
  expect((await mincost("examples/targets.csv")).stderr).toMatch(/a row "Need"/);
});

test.each([
  ["solve", "projects", "Lotwise projects", "Expected NPV", 182],
  ["mincost", "ladder", "Lotwise needs", "Total cost", 62_484],
])("%s writes a report of %s first, and a model that the pane opens", async (command, name, sheet, label, value) => {
  const out = file(`${name}.xlsx`);
  await lotwise(command, `examples/${name}.csv --out`, out);
  const { book } = await openFile(out[0]);
  expect(book.sheets[0].name).toBe(sheet);
  expect((await rowsOf(book, sheet)).find(([first]) => first === label)[1]).toBe(value);
  const pane = await openPane({ workbook: new FileWorkbook(book) });
  expect(pane.total(label)).toBe(value.toLocaleString("en-US"));
  expect((await rowsOf(book, sheet)).flat().join()).not.toMatch(/has changed/);
});
