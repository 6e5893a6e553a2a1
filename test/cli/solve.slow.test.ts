import fs from "node:fs";
import { runCommand } from "../../src/cli/commands";
import { SOLVE } from "../../src/cli/solve";
import { functionNamed } from "../../src/contract/declarations";
import { SAMPLE_SECURITIES, sampleHistory } from "../../src/export/sampleMarket";
import { callFunction } from "../../src/functions/call";
import { workbookParts, zipOf } from "../files/support";
import { rowsFrom, scratchFolder, solve } from "./support";

const { folder, file } = scratchFolder();

const TABLE = [
  ["Name", "Lot size", "Price", "Target price"],
  ["A", 100, 42, 48.3],
  ["B", 10, 310, 344],
  ["=1+1", 50, 56, 62.5],
  ["D", 200, 12.5, 13.4],
  ["E", 20, 95, 106],
];
const CSV = TABLE.map((row) => row.join(",")).join("\n");
const CLOSES = fs.readFileSync("examples/closes.csv", "utf8");
const list = file("list.csv", CSV);
const example = (name) =>
  fs
    .readFileSync(`examples/${name}`, "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));

describe("the result", () => {
  test("is that of PORT.SOLVE, as JSON or CSV", async () => {
    const expected = callFunction("SOLVE", [TABLE, 10000, "max_lots", "any", "max_weight", 0.45]);
    expect(await rowsFrom(list, "--budget 10000 --max-lots any --max-weight=45%")).toEqual(expected);
    expect(await solve(list, "--budget 10000 --output lots --format csv")).toEqual({
      status: 0,
      stdout: "1\n1\n0\n0\n1\n",
      stderr: "",
    });
  });

  test("is a table of what is held, the summary and the limits", async () => {
    expect((await solve(list, "--budget 10000")).stdout).toContain(`Name  Lots  Shares      Cost  Weight  Profit
A        1     100  4,200.00  42.00%  630.00
B        1      10  3,100.00  31.00%  340.00
E        1      20  1,900.00  19.00%  220.00
(2 more are not held)

Status      Optimal
Profit     1,190.00
Cost       9,200.00
Cash left    800.00
Return       11.90%

Limit         Used    Allowed   Slack
--budget  9,200.00  10,000.00  800.00
`);
  });

  test("comes with a line of progress on a terminal, which is cleared", async () => {
    let shown = "";
    const stderr = { isTTY: true, write: (text) => (shown += text) };
    await runCommand(SOLVE, [...list, "--budget", "10000"], { stdout: { write() {} }, stderr });
    expect(shown.split("\r\x1b[K").slice(-2)).toEqual(["Solving…", ""]);
  });
});

describe("a value", () => {
  const RISK = "--budget 25000 --max-lots any --max-risk 0.12 --covariance history --periods 52";

  test("may be another file, a sheet or an address", async () => {
    const options = ["max_lots", "any", "max_risk", 0.12, "covariance", "history", "periods", 52];
    const expected = callFunction("SOLVE", [
      example("targets.csv"),
      25000,
      ...options,
      "history",
      example("closes.csv"),
    ]);
    expect(await rowsFrom("examples/targets.csv --history examples/closes.csv", RISK)).toEqual(expected);
    expect(await rowsFrom("examples/plan.xlsx --history closes", RISK)).toEqual(expected);
    expect(await rowsFrom("examples/plan.xlsx --sheet Targets --range A1:E13 --history Closes!A:M", RISK)).toEqual(
      expected,
    );
  });

  test("may be several headers, which a report sheet follows too", async () => {
    const labels = ["Trade,Land", "Oil,NO", "Rail,NO", "Oil,UK", "Rail,UK", "Food,UK"];
    const labelled = file("labelled.csv", TABLE.map((row, at) => `${row},${labels[at]}`).join("\n"));
    const caps = file("caps.csv", "Group,Max\nOil,30%\nUK,50%");
    const args = [labelled, "--budget 10000 --groups Trade,Land --output lots --group-limits", caps];
    expect((await rowsFrom(...args, "--out", file("grouped.xlsx"))).flat()).toEqual([0, 1, 1, 0, 1]);
  });

  test("may be a header, or below 0", async () => {
    const expected = callFunction("SOLVE", [
      example("account.csv"),
      -5000,
      "held_shares",
      "Quantity",
      "output",
      "orders",
    ]);
    expect(await rowsFrom("examples/account.csv --budget -5000 --held-shares quantity --output orders")).toEqual(
      expected,
    );
  });
});

test("a file of closing prices needs only a goal", async () => {
  const args = [1, "history", 50000, "history", "history", example("closes.csv"), "periods", 52];
  const rows = await rowsFrom("examples/closes.csv --budget 50000 --goal variance --periods 52 --output lots");
  expect(rows).toEqual(callFunction("MINVAR", args));
  expect(await solve("examples/closes.csv --budget 50000")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("--goal"),
  });
});

test("--help has the common options in groups, and --help-all every option of PORT.SOLVE", async () => {
  const common = (await solve("--help")).stdout;
  expect(common).toMatch(/\nLimits on positions:\n {2}--max-lots /);
  expect(common).not.toContain("--seed");
  const { status, stdout } = await solve("--help-all");
  const lacking = functionNamed("SOLVE").options.filter(
    ({ name }) => !stdout.includes(`\n  --${name.replaceAll("_", "-")} `),
  );
  expect([status, lacking]).toEqual([0, []]);
});

describe("the exit status", () => {
  const uncalculated = zipOf(workbookParts({ rows: "<row><c><v>1</v></c><c><f>A1*2</f></c></row>" }));

  test.each([
    [[list], /such as --budget/],
    [["--budget 1"], /Give a file/],
    [["gone.csv --budget 1"], /^gone.csv cannot be read: there is no such file/],
    [[list, "--budget 1 --max-wieght 1"], /--max-wieght is not an option. Did you mean --max-weight\?/],
    [[list, "--budget --format csv"], /--budget needs a value/],
    [[list, "--budget 1 --budget 2"], /given twice/],
    [[list, "--budget 10.000"], /^--budget.*10\.000/],
    [[list, "--budget 1 --format xml"], /table, csv, json/],
    [[list, "--budget 1 --history gone.csv"], /--history is "gone.csv", but there is no such file/],
    [[list, "--budget 1 --out report.pdf"], /\.csv or \.xlsx/],
    [["examples/plan.xlsx --budget 1 --sheet Gone"], /no sheet named "Gone". It has Targets and Closes/],
    [[file("typo.csv", CSV.replace("310", "soon")), "--budget 1"], /typo.csv, C3: .*"soon"/],
    [
      [file("spoilt.csv", CLOSES.replace(/,[\d.]+/, ",soon")), "--budget 1 --goal variance"],
      /spoilt.csv, B2: .*"soon"/,
    ],
    [[file("fresh.xlsx", uncalculated), "--budget 1"], /fresh.xlsx, B1: the formula has no saved value/],
  ])("is 1 for bad input (%#)", async (args, message) => {
    expect(await solve(...args)).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
  });

  test("is 2 when nothing fits, with the limit named by its flag", async () => {
    const refusal = { status: 2, stdout: "", stderr: expect.stringContaining("--min-profit") };
    expect(await solve(list, "--budget 10000 --min-profit 5000")).toEqual(refusal);
  });

  test("is 2 for lots that are not proven, which are still printed", async () => {
    const unproven = {
      status: 2,
      stdout: expect.stringContaining("Best found"),
      stderr: expect.stringContaining("not proven"),
    };
    expect(await solve(list, "--budget 10000 --method local")).toEqual(unproven);
    expect(await solve(list, "--budget 10000 --method local --gap 50%")).toMatchObject({ status: 0 });
  });
});

describe("--out", () => {
  test("writes CSV in which a name stays text, and replaces a file only when forced", async () => {
    const out = file("result.csv", "old");
    expect(await solve(list, "--budget 10000 --out", out)).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("--force"),
    });
    expect(fs.readFileSync(out[0], "utf8")).toBe("old");
    await solve(list, "--budget 10000 --force --out", out);
    expect(fs.readFileSync(out[0], "utf8")).toContain(`\n"'=1+1",0,`);
  });

  test("never replaces an input", async () => {
    expect(await solve(list, "--budget 10000 --force --out", list)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("is an input"),
    });
  });

  test("leaves no half file when the disk fills up", async () => {
    const out = file("kept.csv", "old");
    const before = fs.readdirSync(folder);
    jest.spyOn(fs.promises, "writeFile").mockImplementationOnce(async (path) => {
      fs.writeFileSync(path, "half");
      throw Object.assign(new Error(), { code: "ENOSPC" });
    });
    const { status, stderr } = await solve(list, "--budget 10000 --force --out", out);
    expect([status, stderr]).toEqual([1, expect.stringContaining("kept.csv cannot be written: the disk is full")]);
    expect([fs.readdirSync(folder), fs.readFileSync(out[0], "utf8")]).toEqual([before, "old"]);
  });
});

test("the example files show the sample market", async () => {
  const numbers = (rows) => rows.map((row) => row.map((cell) => Number(cell) || cell));
  expect(numbers(example("targets.csv").slice(1))).toEqual(SAMPLE_SECURITIES.map((security) => security.slice(0, 5)));
  const prices = (rows) => rows.map((row) => row.slice(1, 13));
  expect(prices(numbers(example("closes.csv").slice(1)))).toEqual(prices(sampleHistory()));
});
