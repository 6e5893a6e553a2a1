import { PORT } from "../../src";
import { dataNotes } from "../../src/document/estimates";
import { resultOf } from "../../src/functions/call";
import { textOf } from "../../src/model/message";
import { errorOf } from "../functions/formula";
import { byLabel, closeTo, fridayAt, returnsOf, sum, weeklyCloses, without } from "./closes";

const closes = weeklyCloses(1, 3, 80);
const rows = (from, to) => [closes[0], ...closes.slice(1 + from, 2 + to)];
const late = without(closes, 2, (row) => row < 50);
const SHARPE = [1, "history", "history", 10000, "history"];
const noteOf = async (options) => byLabel(await PORT.MAXSHARPE(...SHARPE, { ...options, output: "summary" })).Note?.[0];

test.each([
  [{ since: fridayAt(10) }, 10, 80],
  [{ until: fridayAt(40) }, 0, 40],
  [{ since: "2020-03-10", until: 44110 }, 10, 39],
  [{ since: 2021 }, 52, 80],
  [{ until: "2020-02" }, 0, 8],
  [{ window: 12 }, 68, 80],
  [{ until: fridayAt(40), window: 12 }, 28, 40],
  [{ since: fridayAt(70), window: 30 }, 70, 80],
])("%j gives what those rows alone give", async (options, from, to) => {
  const levels = closes.map((cells) => cells[1]);
  const market = (start, end) => ["Market", ...levels.slice(1 + start, 2 + end)].map((level) => [level]);
  expect(await PORT.FORECAST(closes, options)).toEqual(await PORT.FORECAST(rows(from, to)));
  expect(await PORT.COVARIANCE(closes, options)).toEqual(await PORT.COVARIANCE(rows(from, to)));
  expect(await PORT.BETAS(closes, market(0, 80), options)).toEqual(await PORT.BETAS(rows(from, to), market(from, to)));
  const leastTail = (history, own) => PORT.MINCVAR(1, "history", 2000, history, { ...own, output: "report" });
  expect(await leastTail(closes, options)).toEqual(await leastTail(rows(from, to), {}));
});

test("the order of the rows does not change which dates are used", async () => {
  const newestFirst = [closes[0], ...closes.slice(1).reverse()];
  const options = { until: fridayAt(40), window: 12, half_life: 5 };
  expect(await PORT.COVARIANCE(newestFirst, options)).toEqual(await PORT.COVARIANCE(closes, options));
});

test.each([0.7, 6, 1000])("a half-life of %d weighs means and covariance as defined", async (halfLife) => {
  const returns = [0, 1, 2].map((i) => returnsOf(closes, i));
  const raw = returns[0].map((_, t) => 0.5 ** ((79 - t) / halfLife));
  const weights = raw.map((weight) => weight / sum(raw));
  const means = returns.map((own) => sum(own.map((value, t) => value * weights[t])));
  const moment = (i, j) => sum(weights.map((a, t) => a * (returns[i][t] - means[i]) * (returns[j][t] - means[j])));
  const covariance = means.map((_, i) => means.map((_, j) => moment(i, j) / (1 - sum(weights.map((a) => a * a)))));
  expect(await PORT.COVARIANCE(closes, { half_life: halfLife })).toEqual(closeTo(covariance, 14));
  const future = means.map((mean, i) => closes[81][i + 1] * (1 + mean));
  expect(await PORT.FORECAST(closes, { half_life: halfLife })).toEqual(closeTo([future]));
});

test("common dates start the means where the youngest security starts", async () => {
  expect(await PORT.FORECAST(late, { dates: "common" })).toEqual(await PORT.FORECAST(rows(50, 80)));
  expect((await PORT.FORECAST(late))[0][0]).toBe((await PORT.FORECAST(closes))[0][0]);
});

test("mixed periods are said in a Note, and common dates end it", async () => {
  expect(await noteOf({ history: late })).toContain(
    `S1 rests on 80 returns from ${fridayAt(0)} to ${fridayAt(80)}, and risk is measured on 30 returns from ${fridayAt(50)}`,
  );
  expect(await noteOf({ history: late, dates: "common" })).not.toContain("mixed");
});

test("the pane and the report state the dates of the means as well as those of the risk", () => {
  const stated = (...options) =>
    dataNotes({ notes: [] }, resultOf("MAXSHARPE", [...SHARPE, "history", late, ...options]).samples).map((note) =>
      textOf(note),
    );
  const shared = `30 returns from ${fridayAt(50)} to ${fridayAt(80)}`;
  expect(stated()).toEqual([
    `History used for the risk: ${shared}.`,
    `For the mean returns: 80 returns from ${fridayAt(0)} to ${fridayAt(80)} (S3: ${shared}).`,
  ]);
  expect(stated("dates", "common")).toEqual([`History used: ${shared}.`]);
});

test("too few dates are warned of with both numbers, and a half-life counts by its weight", async () => {
  const history = weeklyCloses(2, 10, 30);
  expect(await noteOf({ history, periods: 52, window: 29 })).toContain("Too few dates: 29 returns for 10 securities");
  expect(await noteOf({ history, periods: 52, half_life: 5 })).toContain("the weight of 14 returns for 10 securities");
  expect(await noteOf({ history, periods: 52 })).toBeUndefined();
});

test.each([
  [{ since: "2030-01-01" }, /since.*leaves no date\. The history runs from 2020-01-03/],
  [{ until: "last year" }, /until.*a date such as 2024-01-31/],
  [{ since: "03/04/2020" }, /whether the day or the month comes first/],
  [{ since: fridayAt(79) }, /too little history: found 2 prices/],
  [{ window: 1 }, /window/],
  [{ half_life: -1 }, /half_life/],
  [{ half_life: 0.001 }, /only its last return has any weight/],
])("%j is refused", async (options, words) => {
  expect((await errorOf(PORT.COVARIANCE(closes, options))).message).toMatch(words);
});
