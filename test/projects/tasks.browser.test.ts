// Choosing projects and meeting needs, each from a selected cell to the answer in at most five clicks.
import { audit, eventually, inFiveClicks, paneForFile } from "../taskpane/pane";
import { example } from "./examples";

const pane = paneForFile();

beforeAll(() => pane.preview.setPaneWidth(320));

async function solveAndReport(sheet) {
  await pane.click("Solve");
  await pane.shows("status", "Optimal");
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
