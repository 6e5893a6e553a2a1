// The analyses on generated markets. Each answer is checked against fresh solves before it is timed.
const assert = require("node:assert/strict");
const { factorMarket, MODELS, taskOn } = require("../lib/markets");
const { geometricMean } = require("../lib/numbers");
const { PORT } = require("../lib/product");
const { SINGLE_SHARE_TARGETS } = require("../lib/singleShares");
const { remark, table, times } = require("../lib/table");
const { ifUnanswered, runTargets, under } = require("../lib/targets");
const { analysisArguments, measureSolve, recheck, requireNoWorse, solve } = require("../lib/tasks");
const { measure } = require("../lib/timing");

const NO_LIMIT = 1e30;

/** Throws unless a fresh solve at these future prices finds nothing better than the lots. */
async function requireOptimalAt(task, future, lots) {
  if (future.some((price) => price <= 0)) return;
  const moved = { ...task, future, best: undefined };
  requireNoWorse(moved, { proven: true, value: recheck(moved, lots).value }, (await solve(moved)).value);
}

const shifted = (task, epsilon) => task.future.map((price) => price + epsilon);

async function stabilityInSolves(task) {
  const { lots, seconds } = await measureSolve(task);
  const check = async ([ends]) => {
    assert(ends[0] <= 0 && ends[1] >= 0, `${task.id}: the range leaves out 0.`);
    for (const end of ends) if (Math.abs(end) < NO_LIMIT) await requireOptimalAt(task, shifted(task, 0.99 * end), lots);
  };
  const args = analysisArguments(task);
  return (await measure(() => PORT.STABILITY(...args), check)).seconds / seconds;
}

async function printCosts(tasks) {
  const ratios = [];
  for (const task of tasks) ratios.push(await stabilityInSolves(task).catch(ifUnanswered));
  remark("The time of STABILITY as a multiple of one solve's. The target is a geometric mean of at most 10.");
  const row = table("Model", "Cases", "Answered", "Geometric mean", "Greatest");
  for (const model of [...MODELS, "All"]) {
    const all = ratios.filter((_, i) => model === "All" || tasks[i].fn === model);
    const known = all.filter(Boolean);
    const figures = known.length > 0 ? [geometricMean(known), Math.max(...known)].map(times) : ["–", "–"];
    if (all.length > 0) row(model, all.length, known.length, ...figures);
  }
}

function ranges(task) {
  const check = async (rows) => {
    const { lots } = await solve(task);
    for (const [i, [low, high]] of rows.entries()) {
      assert(low <= task.future[i] && task.future[i] <= high, `${task.id}: range ${i + 1} leaves out the forecast.`);
      const end = high < NO_LIMIT ? high : low;
      const inside = end + 0.01 * (task.future[i] - end);
      if (i % 25 === 0) await requireOptimalAt(task, task.future.with(i, inside), lots);
    }
    return { status: `${rows.length} ranges` };
  };
  return measure(() => PORT.RANGES(...analysisArguments(task)), check);
}

function wholePath(task) {
  const check = async ([, ...pieces]) => {
    assert(pieces[0][0] === -NO_LIMIT && pieces.at(-1)[1] === NO_LIMIT, `${task.id}: the path is not whole.`);
    for (const [from, to, , , , ...lots] of pieces.slice(1, -1)) {
      await requireOptimalAt(task, shifted(task, (from + to) / 2), lots);
    }
    return { status: `${pieces.length} pieces` };
  };
  return measure(() => PORT.PATH(...analysisArguments(task, { limit: 10000 })), check);
}

function robust(task) {
  const [low, high] = [0.97, 1.03].map((factor) => task.future.map((price) => price * factor));
  const check = (grid) => {
    assert(!recheck(task, grid.flat()).broken, `${task.id}: the robust lots do not fit.`);
    return { status: "least regret" };
  };
  return measure(() => PORT.ROBUST(task.volumes, task.prices, low, high, task.budget), check);
}

module.exports = async (chosen) => {
  const markets = [30, 100, 200].map((size) => factorMarket(size));
  await printCosts(chosen(markets.flatMap((market) => MODELS.map((fn) => taskOn(market, fn)))));
  const target = (id, size, fn, analyse, seconds) => ({
    id,
    markets: [factorMarket(size)],
    run: (market) => analyse(taskOn(market, fn)),
    ...under(seconds),
  });
  await runTargets(
    [
      target("ranges-knapsack", 500, "KNAPSACK", ranges, 1),
      target("path-knapsack", 200, "KNAPSACK", wholePath, 2),
      target("ranges-maxreturn", 100, "MAXRETURN", ranges, 5),
      target("robust", 50, "KNAPSACK", robust, 5),
      ...SINGLE_SHARE_TARGETS,
    ],
    chosen,
  );
};
