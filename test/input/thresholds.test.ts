// For each threshold that judges a history's columns, a file on either side of it.
import { callFunction } from "../../src/functions/call";
import { readHistory } from "../../src/input/history/history";
import { weekdays } from "./histories";
import { input, repeat } from "./sheets";

const DATES = 40;
const DAILY = weekdays(DATES);
const every = (days) => repeat(DATES, (t) => 45293 + days * t);
const sheet = (columns, dates = DAILY) => [
  [...(dates ? ["Date"] : []), ...Object.keys(columns)],
  ...repeat(DATES, (t) => [...(dates ? [dates[t]] : []), ...Object.values(columns).map((values) => values[t])]),
];
/** Values that move by this share at every step. */
const zigzag = (low, move) => repeat(DATES, (t) => low * (1 + move * (t % 2)));
const counts = (low, move) => zigzag(low, move).map(Math.round);
const swings = (size) => repeat(DATES, (t) => (t % 2 ? size : -size));

function summary(grid, ...options) {
  try {
    return callFunction("FORECAST", [grid, ...options, "output", "summary"]).join(" ");
  } catch (error) {
    return error.message;
  }
}

describe("prices or returns", () => {
  const areReturns = (values, title) => /look like returns/.test(summary([...title, ...sheet({ Fund: values })]));

  test.each([
    ["small values by how far they move", zigzag(0.1, 0.3), zigzag(0.1, 0.1), []],
    ["moving values by their size", zigzag(0.3, 0.3), zigzag(1.1, 0.3), []],
    ["percentages by how far they move", zigzag(1.5, 1.2), zigzag(1.5, 0.5), []],
    ["wild values by their size", zigzag(5.5, 1.2), zigzag(30.5, 1.2), []],
    ["calm values under a title by their size", zigzag(0.05, 0.01), zigzag(0.3, 0.01), [["Returns of bills"]]],
  ])("%s", (_, returns, prices, title) => {
    expect([areReturns(returns, title), areReturns(prices, title)]).toEqual([true, false]);
  });
});

describe("figures given as returns", () => {
  const said = (values, dates) => summary(sheet({ Fund: values }, dates), "history_type", "returns");

  test.each([
    ["calm ones are prices from a size on", /like prices/, DAILY, zigzag(1.2, 0.01), zigzag(0.4, 0.01)],
    ["daily ones are in percent from a size on", /as percentages/, DAILY, swings(0.12), swings(0.05)],
    ["so are weekly ones", /as percentages/, every(7), swings(0.2), swings(0.12)],
    ["and monthly ones", /as percentages/, every(30), swings(0.4), swings(0.2)],
    ["without dates a middling size is refused", /could be in percent/, null, swings(0.5), swings(0.1)],
    ["a loss above 1 shows percentages", /as percentages/, null, swings(0.2).with(9, -1.5), swings(0.02).with(9, -1.5)],
    ["a run of zeros comes before the listing", /Returns start/, DAILY, swings(0.01).fill(0, 0, 6), swings(0.01).fill(0, 0, 3)],
  ])("%s", (_, words, dates, one, other) => {
    expect(said(one, dates)).toMatch(words);
    expect(said(other, dates)).not.toMatch(words);
  }); // prettier-ignore
});

function columnsRead(columns) {
  const history = readHistory(input("history", sheet(columns)));
  return history.doubt ? "refused" : history.columns.map(({ header }) => header).join(" ");
}

describe("one download or several securities", () => {
  /** It moves by 1 at every step. */
  const close = repeat(DATES, (t) => 100.5 + [0, 1, 2, 3, 2, 1][t % 6]);
  const around = (width, wobble = 0) => ({
    Felső: close.map((price, t) => price + width / 2 + wobble * (t % 2)),
    Alsó: close.map((price) => price - width / 2),
  });
  const afterGap = (gap) => close.map((_, t) => (close[t - 1] ?? 101.5) + gap);
  const continuous = (width, gap = 0.2) => ({ Nyitó: afterGap(gap), ...around(width), Záró: close });
  const inStep = (width, wobble) => ({ Nyitó: close.map((price) => price - 0.3), ...around(width, wobble), Záró: close }); // prettier-ignore
  const withSlips = (slips) => ({ ...continuous(5), Alsó: around(5).Alsó.map((low, t) => (t % 5 === 1 && t < 5 * slips ? low + 2.6 : low)) }); // prettier-ignore
  const besideIt = (wobble) => ({ ...continuous(5), Más: close.map((price, t) => 0.9 * price * (1 + wobble * (t % 2))) }); // prettier-ignore
  const ALL = "Nyitó Felső Alsó Záró";

  test.each([
    ["a day's range", continuous(5), "Záró"],
    ["a range too wide for a day", continuous(12), ALL],
    ["a gap overnight as large as a day's move", continuous(5, 0.9), ALL],
    ["a bad tick", withSlips(1), "Záró"],
    ["prices that often cross", withSlips(8), ALL],
    ["a steady range", inStep(2, 0.01), "Záró"],
    ["a steady range too wide for a day", inStep(8, 0), ALL],
    ["a range that varies a little", inStep(2, 0.1), "refused"],
    ["a range that varies as a spread does", inStep(2, 0.6), ALL],
    ["the close first", { Záró: close, ...around(5), Nyitó: afterGap(0.3) }, "Záró"],
    ["an adjusted close", besideIt(0.0003), "Más"],
    ["another security beside a download", besideIt(0.005), "Záró Más"],
    ["a calm volume beside a download", { ...continuous(5), Más: counts(10_000, 0.1) }, "Záró"],
    ["a dear security beside a download", { ...continuous(5), Más: counts(10_000, 0.06) }, "Záró Más"],
    ["a high and a low alone", { High: zigzag(60.5, 0.01), Low: zigzag(50.5, 0.01) }, "refused"],
    ["securities called High and Low", { High: zigzag(150.5, 0.01), Low: zigzag(50.5, 0.01) }, "High Low"],
  ])("%s", (_, columns, read) => expect(columnsRead(columns)).toBe(read));
});

describe("a second column is a security", () => {
  const constant = (value) => repeat(DATES, () => value);

  test.each([
    ["if it moves less than a volume", "Más", 0.01, counts(10_000, 0.1), counts(10_000, 0.3)],
    ["if it is small enough to jump with each tick", "Más", 0.01, counts(30, 0.3), counts(300, 0.3)],
    ["if it is small and does not double", "Más", 0.01, counts(30, 0.3), counts(30, 1)],
    ["called Change, if it is larger than gains are", "Change", 0.01, zigzag(0.2, 0.01), zigzag(0.01, 0.01)],
    ["at a fixed price, if that is no recent date", "Más", 0.01, constant(DAILY[0] + 10_000), constant(DAILY[0] + 1000)],
  ])("%s", (_, header, move, security, other) => {
    const read = (values) => columnsRead({ Fund: zigzag(50.5, move), [header]: values });
    expect([read(security), read(other)]).toEqual([`Fund ${header}`, "Fund"]);
  }); // prettier-ignore

  test("if the first is nearly as wild", () => {
    const beside = (move) => columnsRead({ Fund: zigzag(50.5, move), Más: counts(10_000, 0.3) });
    expect([beside(0.1), beside(0.02)]).toEqual(["Fund Más", "Fund"]);
  });
});

test("columns of months are refused, but not a few tickers that look like months, or many among more", () => {
  const MONTHS = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC".split(" ");
  const isRefused = (names) =>
    columnsRead(Object.fromEntries(names.map((name, i) => [name, zigzag(10.5 * 2 ** i, 0.01)]))) === "refused";
  const wideMarket = [...MONTHS, ...repeat(18, (i) => `X${i}`)];
  expect([MONTHS, MONTHS.slice(0, 3), wideMarket].map(isRefused)).toEqual([true, false, false]);
});
