import fs from "node:fs";
import { openFile } from "../../src/cli/disk";
import { ModelStore } from "../../src/document/store";
import { findSheet } from "../../src/files/book";
import { FileWorkbook } from "../../src/files/fileWorkbook";
import { writeXlsx } from "../../src/files/xlsx/write";
import { formatReference } from "../../src/input/cells/address";
import { entriesOf, rowsOf } from "../files/support";
import { recalculated, SOFFICE } from "./libreOffice";
import { rowsFrom, scratchFolder, solve } from "./support";

const { folder, file } = scratchFolder();
const REPORT = "Lotwise report";

const TASKS = {
  sectors:
    "examples/targets.csv --budget 25000 --max-lots any --max-weight 30% --group-limits examples/sector-caps.csv",
  risk: "examples/plan.xlsx --budget 25000 --max-lots 9 --max-risk 12% --history Closes --covariance history --periods 52",
  closes: "examples/closes.csv --budget 100000 --goal sharpe --periods 52",
  orders: "examples/account.csv --budget 5000 --held-shares Quantity --fee-fixed 5",
};
const names = Object.keys(TASKS);

const pathOf = (name) => file(`${name}.xlsx`)[0];
const bookAt = async (path) => (await openFile(path)).book;
const summaries = {};

beforeAll(async () => {
  for (const name of names) {
    summaries[name] = Object.fromEntries(await rowsFrom(TASKS[name], "--output summary --out", [pathOf(name)]));
  }
});

/** The figure beside a label in the report's summary. */
const figureIn = (rows, label) => rows.find(([first]) => label.test(first))[1];

function expectFigures(rows, summary) {
  expect(figureIn(rows, /^Cash left/)).toBeCloseTo(summary["Cash left"], 6);
  if (summary.Profit > 0) expect(figureIn(rows, /^Expected profit/)).toBeCloseTo(summary.Profit, 6);
  if (summary.Risk) expect(figureIn(rows, /^Expected risk/)).toBeCloseTo(summary.Risk, 9);
  expect(rows.flat().filter((cell) => cell?.code)).toEqual([]);
  expect(rows.flat()).toContainEqual(expect.stringMatching(/^✓ No input/));
}

test.each(names)("the file for %s shows its figures without calculating, and holds the model", async (name) => {
  const { book, losses } = await openFile(pathOf(name));
  expectFigures(await rowsOf(book, REPORT), summaries[name]);
  expect([book.activeSheet, findSheet(book, REPORT).layout.charts.length > 0, losses]).toEqual([REPORT, true, []]);
  const loaded = await new ModelStore(new FileWorkbook(book)).load();
  expect(loaded).toMatchObject({ status: "loaded", lost: [], result: { solution: { origin: "optimal" } } });
});

if (!SOFFICE) process.stderr.write("\nSKIPPED: the tests in LibreOffice, because soffice is not on the PATH.\n\n");

(SOFFICE ? describe : describe.skip)("in LibreOffice", () => {
  let copies;

  beforeAll(async () => {
    const book = await bookAt(pathOf("sectors"));
    findSheet(book, "targets").values.set(1, 3, 43);
    fs.writeFileSync(pathOf("changed"), await writeXlsx(book));
    const all = [...names, "changed"];
    copies = Object.fromEntries(recalculated(all.map(pathOf), folder).map((path, at) => [all[at], path]));
  });

  test.each(names)(
    "the report for %s recalculates to the solver's figures, and to each value that we saved",
    async (name) => {
      const [ours, theirs] = [await bookAt(pathOf(name)), await bookAt(copies[name])];
      expectFigures(await rowsOf(theirs, REPORT), summaries[name]);
      const differences = ours.sheets.flatMap(({ name: sheet, formulas, values }) =>
        entriesOf(formulas).flatMap(([row, column]) => {
          const [saved, found] = [values.get(row, column), findSheet(theirs, sheet).values.get(row, column)];
          const isClose = typeof saved === "number" && Math.abs(saved - found) <= 1e-9 * Math.max(1, Math.abs(saved));
          const address = formatReference({ sheet, row, column, rows: 1, columns: 1 });
          return saved === undefined || saved === (found ?? "") || isClose ? [] : { address, saved, found };
        }),
      );
      expect(differences).toEqual([]);
    },
  );

  test("a changed price is flagged", async () => {
    expect((await rowsOf(await bookAt(copies.changed), REPORT)).flat()).toContainEqual(expect.stringMatching(/^⚠/));
  });

  test("a file that it saved solves to the same answer", async () => {
    const [, ...options] = TASKS.risk.split(" ");
    expect(Object.fromEntries(await rowsFrom([copies.risk], options, "--output summary"))).toEqual(summaries.risk);
  });
});

test("past means come with their dates, their record and their noise, in the terminal and the report", async () => {
  const { stdout } = await solve(TASKS.closes);
  const rows = await rowsOf(await bookAt(pathOf("closes")), REPORT);
  for (const text of [stdout, rows.map((row) => row.join(" ")).join("\n")]) {
    expect(text).toMatch(/Compared[^]*Loss in a bad year[^]*Tested on the past[^]*holdings rest on noise/);
    expect(text).toMatch(/Juniper Bio +33\.912 +7\.99 +0\.\d/);
    expect(text).toMatch(/History used: 104 returns from 2022-12-30 to 2024-12-27/);
  }
});
