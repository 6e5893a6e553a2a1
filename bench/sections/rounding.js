const { factorMarket, MODELS, taskOn } = require("../lib/markets");
const { each, sum } = require("../lib/numbers");
const { built } = require("../lib/product");
const { percent, remark, table } = require("../lib/table");
const { argumentsOf, recheck, shortfall, solve } = require("../lib/tasks");

const { declarationOf, readCall, readModel, Work, objectiveFor, relax } = built("bench/lib/internals.mjs");

const GENERATED_MARKETS = 20;
/** A count that the continuous solver leaves at 2.9999999 is 3. */
const RULES = { nearest: Math.round, down: (count) => Math.floor(count + 1e-6) };

async function compare(task) {
  const best = await solve(task);
  const { problem } = readModel(readCall(declarationOf(task.fn), argumentsOf(task)));
  const { lots: relaxed } = relax(problem, { work: new Work(), aim: objectiveFor(problem, {}) });
  const judge = (round) => {
    const { value, broken } = recheck(
      task,
      Array.from(relaxed, (count) => Math.max(0, round(count))),
    );
    return { broken, loss: Math.max(0, shortfall(task, value, best.value)) };
  };
  return Object.fromEntries(Object.entries(RULES).map(([rule, round]) => [rule, judge(round)]));
}

module.exports = async (chosen) => {
  const generated = each(GENERATED_MARKETS, (seed) => factorMarket(50, seed)).flatMap((market, i) =>
    MODELS.map((fn) => taskOn(market, fn, { maxLots: i % 2 ? 10 : undefined })),
  );
  remark("Loss is against our whole-lot answer, where the rounded lots fit: less profit, or for MINRISK more risk.");
  const row = table("Model", "Rounding", "Breaks a limit", "Mean loss", "Worst loss");
  for (const fn of MODELS) {
    const results = [];
    for (const task of chosen(generated)) if (task.fn === fn) results.push(await compare(task));
    for (const rule of results.length > 0 ? Object.keys(RULES) : []) {
      const losses = results.filter((result) => !result[rule].broken).map((result) => result[rule].loss);
      const figures = losses.length > 0 ? [sum(losses) / losses.length, Math.max(...losses)].map(percent) : ["–", "–"];
      row(fn, rule, `${results.length - losses.length} of ${results.length}`, ...figures);
    }
  }
};
