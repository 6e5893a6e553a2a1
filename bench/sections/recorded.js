// Real markets and published problems from a folder outside the project, beside the times recorded with them.
const assert = require("node:assert/strict");
const path = require("node:path");
const { comparison } = require("../lib/comparison");
const { PORT } = require("../lib/product");
const { remark } = require("../lib/table");
const { ifUnanswered } = require("../lib/targets");
const { measureSolve } = require("../lib/tasks");
const { measure } = require("../lib/timing");

/** The recorded values have about this many good digits. */
const PRECISION = 1e-7;

/** Judges the lots from the raw inputs, and the claim of a proof or a bound by the best portfolio that is known. */
function checkReport(task, judge, report) {
  const size = task.prices.length;
  const lots = report.slice(1, size + 1).map(([, count]) => count);
  const { Status, Bound, Gap = 0 } = Object.fromEntries(report.slice(size + 1));
  const { value, sign, broken } = judge(task, lots);
  assert(!broken, `${task.id}: the answer breaks ${broken}.`);
  const proven = Status === "Optimal";
  const bound = proven ? value : Bound;
  const excess = (sign * (task.best - bound)) / Math.abs(task.best);
  assert(excess <= PRECISION, `${task.id}: nothing is said to beat ${bound}, but ${task.best} fits.`);
  return { proven, gap: Gap };
}

/** The folder has cases.json with load.js to read it, and tasks.json with tasks.js to read and judge it. */
module.exports = async (chosen, folder) => {
  if (!folder) return remark("This section needs --cases FOLDER.");
  const from = (name) => require(path.resolve(folder, name));
  remark(
    "The peers' times were recorded with the cases, not in this run. Where one ran out of time, that time counts.",
  );
  const results = comparison("Peer");
  const add = (task, ours, { name, seconds, proven }) =>
    results.add(task, ours, { seconds, status: proven ? "proven" : `${name} out of time` });
  for (const item of chosen(from("cases.json"))) {
    const task = from("load.js").problem(item);
    add(task, await measureSolve(task), item.peer);
  }
  const { expand, args, judge } = from("tasks.js");
  for (const item of chosen(from("tasks.json"))) {
    const task = expand(item);
    const call = [...args(task), { output: "report" }];
    const ours = await measure(
      () => PORT[task.fn](...call),
      (report) => checkReport(task, judge, report),
    ).catch(ifUnanswered);
    if (ours) add(task, ours, item.peer);
    else remark(`No portfolio was found for ${item.id}.`);
  }
  results.summarise();
};
