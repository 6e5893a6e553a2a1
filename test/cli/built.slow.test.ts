import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { writeSampleWorkbook } from "../../scripts/lib/sampleWorkbook";
import { openFile } from "../../src/cli/disk";
import { built } from "../support/browser";
import { entriesOf, rowsOf } from "../files/support";
import { scratchFolder } from "./support";

const { folder, file } = scratchFolder();
const lotwise = (...args) =>
  spawnSync(process.execPath, [require.resolve("../../bin/lotwise.js"), ...args], {
    cwd: folder,
    encoding: "utf8",
    timeout: 60_000,
  });

beforeAll(() => built("cli"));

test("every command in the manual works as it is written", () => {
  fs.cpSync("examples", file("examples")[0], { recursive: true });
  const manual = ["README.md", "docs/command.md"].map((page) => fs.readFileSync(page, "utf8")).join("\n");
  const lines = [...manual.matchAll(/^npx lotwise ((?:solve|rebalance|backtest|mincost) [^#\n]*)/gm)].map(([, line]) =>
    line.trim().split(/ +/),
  );
  expect(lines.length).toBeGreaterThan(3);
  for (const args of lines) {
    expect({ args, ...lotwise(...args, "--force") }).toMatchObject({
      args,
      status: 0,
      stdout: expect.stringMatching(/\d/),
    });
  }
});

test("`open` refuses a bad file before it serves anything", () => {
  file("cut.xlsx", fs.readFileSync("examples/plan.xlsx").subarray(0, 5000));
  const refusal = { status: 1, stdout: "", stderr: expect.stringMatching(/^cut.xlsx is cut short/) };
  expect(lotwise("open", "cut.xlsx", "--no-open", "--port", "0")).toMatchObject(refusal);
});

test("the add-in bundles none of the libraries for files", () => {
  const notices = fs.readFileSync(built("addin/THIRD-PARTY-NOTICES.txt"), "utf8");
  expect(notices).not.toMatch(/^(hucre|fflate|saxen|papaparse|chardet|@borgar\/fx) /m);
});

test("the sample workbook has a sheet for each task, with a live formula and its result", async () => {
  const [path] = file("sample.xlsx");
  await writeSampleWorkbook(path, "EXCatalog");
  const { book } = await openFile(path);
  expect(book.addin).toMatchObject({ storeType: "EXCatalog" });
  expect(book.sheets.map(({ name }) => name)).toEqual(["Target prices", "Closing prices", "Rebalance", "Sector caps"]);
  for (const { name, formulas } of book.sheets) {
    expect(entriesOf(formulas, ({ text }) => text)).toEqual([
      [6, expect.anything(), expect.stringMatching(/^=PORT\./)],
    ]);
    expect((await rowsOf(book, name)).flat()).toContain(name === "Rebalance" ? "Sell" : "Optimal");
  }
});
