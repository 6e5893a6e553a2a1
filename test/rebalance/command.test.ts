// `lotwise rebalance`, on the example files and on brokers' exports.
import path from "node:path";
import { openFile } from "../../src/cli/disk";
import { csvOf } from "../../src/files/text/write";
import { lotwise, scratchFolder } from "../cli/support";
import { BALANCES, EXPORTS } from "./exports";
import { records } from "./support";

const { file } = scratchFolder();
const example = (name) => [path.join(__dirname, "../../examples", name)];
const rebalance = (...parts) => lotwise("rebalance", ...parts);
const HOUSEHOLD = [example("household.csv"), "--targets", example("mix.csv")];
const RATES = "--tax-long 15% --tax-short 32% --as-of 2024-06-30";

test("three accounts come into a band, selling first where there is no tax", async () => {
  const out = file("report.xlsx");
  const { status, stdout, stderr } = await rebalance(...HOUSEHOLD, RATES, "--band 2% --out", out);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Orders\nAccount +Name +Side +Shares +Price +Value +Gain +Tax\nBrokerage +HOME +Sell +43 /);
  expect(stdout).toMatch(/Rollover IRA +HOME +Sell +64 [^]*Tax +76\.37[^]*2023-11-14 +43 +176\.85 +238\.65 +Short/);
  expect(stderr).toMatch(/estimate at your marginal rates of 15% and 32%[^]*ACME has no target/);
  const { book } = await openFile(out[0], {});
  expect(book.sheets.map(({ name }) => name)).toEqual([expect.stringMatching(/rebalance/i), "household", "mix"]);
});

test("a withdrawal takes a header for its targets, and today for its date", async () => {
  const flags = [
    ["--targets", "Target weight"],
    "--cash -12000 --trades sell --tax-long 15% --tax-short 32% --format json",
  ];
  const { stdout } = await rebalance(example("withdrawal.csv"), ...flags, ["--output", "tax lots"]);
  expect(records(JSON.parse(stdout))).toMatchObject([
    { Name: "HOME", Acquired: "2022-09-30", Shares: 46, Term: "Long" },
    { Name: "AWAY", Acquired: "2019-03-22", Shares: 48, Term: "Long" },
  ]);
});

test("losses are harvested, but not one that a purchase in the IRA has washed", async () => {
  const { stdout, stderr } = await rebalance(
    example("losses.csv"),
    "--targets",
    example("mix.csv"),
    RATES,
    "--harvest --band 2%",
  );
  expect(stdout).toMatch(/Brokerage +AWAY +Sell +220 .* -642\.75/);
  expect(stdout).not.toMatch(/BOND +Sell/);
  expect(stderr).toContain("A loss on BOND is not counted");
});

test("symbols can be kept, and the trade-off printed", async () => {
  expect((await rebalance(...HOUSEHOLD, "--keep HOME,MUNI --output orders")).stdout).not.toMatch(/HOME|MUNI/);
  expect((await rebalance(...HOUSEHOLD, RATES, "--output tradeoff")).stdout).toMatch(
    /Drift +Tax +Trading cost\n21\.\d+% +0\.00 +0\.00\n/,
  );
});

test.each(Object.entries(EXPORTS))("all accounts are read from %s", async (_, table) => {
  const targets = file("aim.csv", "ASH,40%\nBOX,60%\n");
  const { stdout } = await rebalance(
    file("export.csv", csvOf(table)),
    "--targets",
    targets,
    "--output orders --format json",
  );
  expect(records(JSON.parse(stdout)).map(({ Shares }) => Shares)).toEqual([20, 15, 20, 10]);
});

test("balances need no prices", async () => {
  const { stdout } = await rebalance(file("plan.csv", csvOf(BALANCES)), "--targets equal --output orders");
  expect(stdout).toMatch(/Account +Name +Side +Value\n401\(k\) +Large Cap Index +Sell/);
});

test("bad input names its cell and exits with 1, and limits in conflict with 2", async () => {
  expect(await rebalance(example("household.csv"))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("Give --targets"),
  });
  expect(await rebalance(...HOUSEHOLD, "--as-of 2023-01-01")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/household\.csv, G4: .* 2023-11-14 is after --as-of/),
  });
  expect(await rebalance(...HOUSEHOLD, "--keep HOME --band 1%")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^No orders fit.*--keep.*--band 0\.\d+/),
  });
});
