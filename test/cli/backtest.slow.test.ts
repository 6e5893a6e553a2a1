import fs from "node:fs";
import { PORT } from "../../src";
import { weeklyCloses } from "../estimate/closes";
import { lotwise, scratchFolder, solve } from "./support";

const { file } = scratchFolder();
const closes = weeklyCloses(7, 3, 110);
const history = file("closes.csv", closes.join("\n"));
const backtest = (...flags) => lotwise("backtest", history, "--budget 5000", ...flags);

test.each(["summary", "values", "lots"])("the %s is that of the formula", async (output) => {
  const { stdout } = await backtest(
    `--goal parity --since 2020-03-01 --fee-rate 0.1% --output ${output} --format json`,
  );
  const options = { goal: "parity", since: "2020-03-01", fee_rate: 0.001, output };
  expect(JSON.parse(stdout)).toEqual(await PORT.BACKTEST(closes, 5000, options));
});

test("it prints the record, and writes it with a chart", async () => {
  const out = file("past.xlsx");
  const { status, stdout } = await backtest("--out", out);
  expect(status).toBe(0);
  expect(stdout).toMatch(/this rule returned .* a year, where it expected[^]*Deepest fall +[\d.]+% +[\d.]+%/);
  expect(fs.readFileSync(out[0]).includes("xl/charts/chart")).toBe(true);
});

test("a fault names its flag", async () => {
  const { status, stderr } = await backtest("--window 200");
  expect([status, stderr]).toEqual([1, expect.stringMatching(/--window.*leaves none to test on/)]);
});

test("solve compares its answer, and tests past means", async () => {
  const { stdout } = await solve(history, "--budget 5000 --goal sharpe --periods 52");
  expect(stdout).toMatch(/Optimal[^]*Equal weights[^]*Loss in a bad year[^]*Tested on the past/);
});

test.each(["--goal parity", "--goal sharpe --trust 30% --window 52", "--goal weights --weights equal"])(
  "solve %s has a report",
  async (flags) => {
    const { status, stderr } = await solve(
      history,
      `--budget 5000 --periods 52 ${flags} --force --out`,
      file("report.xlsx"),
    );
    expect([status, stderr]).toEqual([0, ""]);
  },
);
