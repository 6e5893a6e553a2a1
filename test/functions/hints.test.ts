import { callFunction } from "../../src/functions/call";
import { calculate, errorOf } from "./formula";

const messageOf = async (options) => (await errorOf(calculate(`KNAPSACK(LOTS, ${options})`))).message;

test.each([
  ["Largest position", '"max_weight"'],
  ["largest positon", '"max_weight"'],
  ["max_wieght", '"max_weight"'],
  ["maximum weights", '"max_weight"'],
  ["weight max", '"max_weight"'],
  ["maxlot", '"max_lots"'],
  ["gpa", '"gap"'],
  ["cov", '"covariance"'],
  ["turnover", '"max_turnover"'],
  ["fees", '"fee_rate", "fee_fixed" or "fee_min"'],
])("%s suggests %s", async (name, meant) => {
  expect(await messageOf(`"${name}", 1`)).toContain(`Did you mean ${meant}?`);
});

test.each(["dividends", "leverage", "sector", "tax", "x", "max"])("%s suggests nothing", async (name) => {
  expect(await messageOf(`"${name}", 1`)).toMatch(/is not an option\. The help/);
});

test("the label of an argument or of another function's option is told apart", async () => {
  expect(await messageOf('"Lot sizes", 1')).toMatch(/volumes is already argument 1/);
  expect(await messageOf('"Points on the frontier", 1')).toMatch(/does not take points; it is for FRONTIER/);
});

test.each(["#NAME?, 3", "#NAME?", '"output", #NAME?', '"max_lots", #NAME?'])(
  "%s is told to use quotes",
  async (options) => {
    expect(await messageOf(options)).toMatch(/in quotes/);
  },
);

test("a function is suggested only for a near match", () => {
  expect(() => callFunction("MAXSHARP", [])).toThrow("Did you mean PORT.MAXSHARPE?");
  expect(() => callFunction("HEDGE", [])).toThrow(/^There is no PORT.HEDGE.$/);
});
