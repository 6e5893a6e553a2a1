import { scratchFolder, solve } from "../cli/support";
import { workbookParts, zipOf } from "./support";

const { file } = scratchFolder();

test("the command names the filtered rows that it solved for, and results that may be old", async () => {
  const cell = (value) =>
    typeof value === "number" ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  const rows = [
    ["Name", "Price", "Target price"],
    ["ALD", 40, 46],
    ["BIR", 25, 27],
  ].map((values, at) => `<row hidden="${at === 1}">${values.map(cell).join("")}</row>`);
  const parts = workbookParts({ rows: rows.join(""), names: '<calcPr calcMode="manual" calcOnSave="0"/>' });
  const { status, stderr } = await solve(file("list.xlsx", zipOf(parts)), "--budget 100");
  expect([status, stderr]).toEqual([0, expect.stringMatching(/calculates manually[^]*Row 2 of "Data" is hidden/)]);
});
