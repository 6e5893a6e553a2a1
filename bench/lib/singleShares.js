// The analyses on everyday models: single shares, a risk limit, a cap on each position, and at times one on names.
const assert = require("node:assert/strict");
const { factorMarket } = require("./markets");
const { dot, median } = require("./numbers");
const { PORT } = require("./product");
const { percent } = require("./table");
const { analysisArguments, recheck, solve } = require("./tasks");
const { measure } = require("./timing");

const NO_LIMIT = 1e30;
const TOLERANCE = 0.001;

/** Single shares and a cap of 10% on each, under a risk limit of 80% of what the best lots without one would take. */
async function everydayTask(market, names) {
  const { prices } = market;
  const volumes = prices.map(() => 1);
  const budget = Math.round(3000 * median(prices));
  const options = { max_weight: 0.1, ...(names && { max_names: names }) };
  const task = { ...market, id: `everyday-${market.id}`, fn: "MAXRETURN", volumes, budget, maxLots: Infinity, options };
  const { lots } = await solve({ ...task, maxRisk: 10 });
  const risk = recheck({ ...task, fn: "MINRISK" }, lots).value;
  return { ...task, maxRisk: Number((0.8 * risk).toPrecision(3)) };
}

/** Throws unless the lots are 90% to 100% of the tolerance behind a fresh solve at these future prices. */
async function requireAtTolerance(task, future, lots) {
  const moved = { ...task, future };
  const best = await solve(moved);
  const share = (best.value - recheck(moved, lots).value) / (TOLERANCE * task.budget);
  assert(
    share < 1 + 1e-6 && (!best.proven || share > 0.9 - 1e-6),
    `${task.id}: an end lies at ${share} of the tolerance.`,
  );
}

function endsStatus(rows) {
  const open = rows.flat().filter((end) => typeof end === "string").length;
  return { isWhole: open === 0, status: open === 0 ? "every end" : `${open} ends undecided` };
}

/** `pricesAt(row, end)` gives the future prices at an end of that row. */
function tolerant(name, more, pricesAt) {
  return (task) => {
    const check = async (rows) => {
      const { lots } = await solve(task);
      const sampled = rows.flatMap((ends, i) => (i % 50 === 0 ? ends.map((end) => [i, end]) : []));
      for (const [i, end] of sampled.filter(([, end]) => Math.abs(end) < NO_LIMIT)) {
        const future = pricesAt(task, i, end);
        if (future.every((price) => price > 0)) await requireAtTolerance(task, future, lots);
      }
      return endsStatus(rows);
    };
    return measure(
      () => PORT[name](...analysisArguments(task, { ...task.options, tolerance: TOLERANCE, ...more })),
      check,
    );
  };
}

/** The Sharpe ratio of single shares, and their standard deviation in money. */
function ratioOf({ prices, covariance }, future, lots) {
  const money = lots.map((count, i) => count * prices[i]);
  const deviation = Math.sqrt(
    dot(
      money,
      covariance.map((row) => dot(row, money)),
    ),
  );
  return {
    deviation,
    ratio:
      dot(
        lots,
        future.map((price, i) => price - prices[i]),
      ) / deviation,
  };
}

function sharpeRanges(task) {
  const { prices, future, budget, covariance, options } = task;
  const bestAt = async (moved) => (await PORT.MAXSHARPE(1, prices, moved, budget, covariance, options)).flat();
  const check = async (rows) => {
    const lots = await bestAt(future);
    for (const [i, ends] of rows.entries()) {
      for (const end of i % 20 === 0 ? ends.filter((price) => price > 0 && price < NO_LIMIT) : []) {
        const moved = future.with(i, end);
        const [own, best] = [lots, await bestAt(moved)].map((counts) => ratioOf(task, moved, counts));
        const share = ((best.ratio - own.ratio) * own.deviation) / (TOLERANCE * budget);
        assert(Math.abs(share - 0.95) < 0.05 + 1e-6, `${task.id}: an end lies at ${share} of the tolerance.`);
      }
    }
    return endsStatus(rows);
  };
  const analysis = { ...options, covariance, goal: "sharpe", tolerance: TOLERANCE };
  return measure(() => PORT.RANGES(1, prices, future, budget, analysis), check);
}

function frontier(task) {
  const check = ([, ...rows]) => {
    const points = rows.filter(([risk]) => typeof risk === "number");
    for (const [, , , ...lots] of points) assert(!recheck(task, lots).broken, `${task.id}: a point does not fit.`);
    return { isWhole: points.length === 20, status: `${points.length} points` };
  };
  const [volumes, prices, future, budget, { covariance, ...options }] = analysisArguments(task, task.options);
  return measure(() => PORT.FRONTIER(volumes, prices, future, budget, covariance, options), check);
}

function path(task) {
  const check = async ([, ...rows]) => {
    const pieces = rows.filter(([from]) => typeof from === "number");
    for (const [from, to, , , , ...lots] of pieces.slice(1)) {
      const moved = { ...task, future: task.future.map((price) => price * (1 + (from + to) / 2)) };
      const loss = (await solve(moved)).value - recheck(moved, lots).value;
      assert(loss <= TOLERANCE * task.budget * (1 + 1e-6), `${task.id}: a piece of the path loses ${loss}.`);
    }
    return { isWhole: pieces.length === rows.length, status: `${pieces.length} pieces` };
  };
  const options = { ...task.options, tolerance: TOLERANCE, direction: "relative", from: -0.5, to: 1 };
  return measure(() => PORT.PATH(...analysisArguments(task, options)), check);
}

function robustInShares(task) {
  const [volumes, prices, future, budget, options] = analysisArguments(task, { ...task.options, output: "report" });
  const [low, high] = [0.97, 1.03].map((factor) => future.map((price) => price * factor));
  const check = (report) => {
    const lots = report.slice(1, prices.length + 1).map(([, count]) => count);
    assert(!recheck(task, lots).broken, `${task.id}: the robust lots do not fit.`);
    const { Gap = 0, "Max regret": regret } = Object.fromEntries(report.slice(prices.length + 1));
    const isWhole = typeof regret === "number";
    return { isWhole, status: `regret ${isWhole ? "proven" : "undecided"}, gap ${percent(Gap)}` };
  };
  return measure(() => PORT.ROBUST(volumes, prices, low, high, budget, options), check);
}

const EVERYDAY = {
  stability: tolerant("STABILITY", { direction: "relative" }, ({ future }, _, end) =>
    future.map((price) => price * (1 + end)),
  ),
  ranges: tolerant("RANGES", {}, ({ future }, i, end) => future.with(i, end)),
  path,
  "sharpe-ranges": sharpeRanges,
  frontier,
  robust: robustInShares,
};

const SINGLE_SHARE_TARGETS = Object.entries(EVERYDAY).flatMap(([name, analyse]) =>
  [undefined, 15].map((names) => ({
    id: `shares-${name}${names ? "-names" : ""}`,
    markets: [factorMarket(50), factorMarket(200)],
    run: async (market) => analyse(await everydayTask(market, names)),
    goal: "whole, under 3 s",
    met: ({ isWhole, seconds }) => isWhole && seconds < 3,
  })),
);

module.exports = { SINGLE_SHARE_TARGETS };
