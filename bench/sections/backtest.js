const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { each, sum, toCents } = require("../lib/numbers");
const { peakMegabytes } = require("../lib/peak");
const { PORT } = require("../lib/product");
const { randomFor } = require("../lib/random");
const { duration, remark, table } = require("../lib/table");
const { measure } = require("../lib/timing");

const DAYS_PER_YEAR = 252;
const WINDOW = 2 * DAYS_PER_YEAR;
const FIRST_MONDAY = 34701;
const SECTORS = 10;
const MOST_MEGABYTES = 500;
const GOALS = ["variance", "sharpe", "parity"];
const TARGETS = [
  { size: 20, years: 20, every: 63, budget: 1e5, limit: 2 },
  { size: 100, years: 10, every: 21, budget: 1e6, limit: 15 },
];

/** Daily closes driven by the market, a sector and noise, with a window of dates before the years that are tested. */
function historyOf({ size, years }) {
  const random = randomFor(`history${size}`);
  const normal = () => sum(each(12, random.next)) - 6;
  const daily = (volatility) => (volatility * normal()) / Math.sqrt(DAYS_PER_YEAR);
  const prices = each(size, () => 20 * 10 ** random.next());
  const betas = each(size, () => random.between(0.5, 1.5));
  const noise = each(size, () => random.between(0.1, 0.3));
  const rows = each(WINDOW + years * DAYS_PER_YEAR + 1, (day) => {
    const [market, sectors] = [0.08 / DAYS_PER_YEAR + daily(0.16), each(SECTORS, () => daily(0.1))];
    prices.forEach((_, i) => (prices[i] *= 1 + betas[i] * market + sectors[i % SECTORS] + daily(noise[i])));
    return [FIRST_MONDAY + day + 2 * Math.floor(day / 5), ...prices.map(toCents)];
  });
  return [["Date", ...each(size, (i) => `S${i + 1}`)], ...rows];
}

async function measureAlone(at, goal) {
  const target = TARGETS[at];
  const history = historyOf(target);
  const options = { goal, window: WINDOW, every: target.every, periods: DAYS_PER_YEAR, fee_rate: 0.001 };
  const check = ([, ...trades]) => {
    assert.equal(trades.length, (target.years * DAYS_PER_YEAR) / target.every);
    const countOf = (word) => trades.filter(([, status]) => status === word).length;
    return { solves: trades.length, unproven: countOf("Best found"), peak: peakMegabytes() };
  };
  const result = await measure(() => PORT.BACKTEST(history, target.budget, { ...options, output: "lots" }), check);
  console.log(JSON.stringify(result));
}

module.exports = (chosen) => {
  remark("Generated daily closes, in single shares, with a fee of 0.1%. Each row has a process of its own.");
  const row = table("Goal", "Securities", "Years", "Dates", "Unproven", "Time", "Peak", "Target", "Met");
  const runs = TARGETS.flatMap(({ size }, at) => GOALS.map((goal) => ({ id: `${goal}-${size}`, at, goal })));
  for (const { at, goal } of chosen(runs)) {
    const { size, years, limit } = TARGETS[at];
    const output = execFileSync(process.execPath, [__filename, String(at), goal], { encoding: "utf8" });
    const { solves, unproven, seconds, peak } = JSON.parse(output);
    const [target, isMet] = [`${limit} s, ${MOST_MEGABYTES} MB`, seconds < limit && peak < MOST_MEGABYTES];
    row(goal, size, years, solves, unproven, duration(seconds), `${peak} MB`, target, isMet ? "yes" : "no");
  }
};

if (require.main === module) measureAlone(...process.argv.slice(2));
