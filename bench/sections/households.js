const assert = require("node:assert/strict");
const { comparison } = require("../lib/comparison");
const { argumentsOf, household, modelOf, recheck } = require("../lib/households");
const { peakMegabytes } = require("../lib/peak");
const { describePeer, highs, scip } = require("../lib/peers");
const { PORT } = require("../lib/product");
const { duration, remark, table } = require("../lib/table");
const { statusOf } = require("../lib/tasks");
const { measure } = require("../lib/timing");

const SIZES = {
  small: { accounts: 2, classes: 3, funds: 2, lots: 3 },
  usual: { accounts: 3, classes: 6, funds: 2, lots: 5 },
  large: { accounts: 5, classes: 10, funds: 2, lots: 10 },
};
/** A peer can be given a band or a limit on drift as one model. The others take two solves, and have no peer here. */
const KINDS = {
  bands: { peer: highs, options: { band: 0.01, fee_fixed: 5 } },
  oldest: { peer: highs, added: -0.02, options: { band: 0.01, lot_order: "oldest" } },
  drift: { peer: scip, options: { max_drift: 0.01 } },
  closest: { options: {} },
  capped: { options: { max_gains: 0, lot_order: "oldest", fee_fixed: 2 } },
  harvest: { options: { band: 0.015, harvest: true, min_trade: 500 } },
  withdraw: { added: -0.08, options: { trades: "sell" } },
  deposit: { added: 0.08, options: { trades: "buy", min_trade: 100 } },
};

const toleranceOf = ({ capital }) => Math.max(0.01, 1e-7 * capital);

function measureOurs(task) {
  const [positions, targets, options] = argumentsOf(task);
  return measure(
    () => PORT.REBALANCE(positions, targets, options),
    (rows) => {
      const summary = Object.fromEntries(rows.toReversed());
      const trades = task.positions.map(({ account, symbol }) => {
        const [, , side, , shares = 0] = rows.find((row) => row[0] === account.name && row[1] === symbol) ?? [];
        return side === "Sell" ? -shares : shares;
      });
      const { value, broken } = recheck(task, trades);
      assert(!broken, `${task.id}: the orders break the limit on ${broken}.`);
      assert(
        Math.abs(value - summary["Trading cost"]) < 1e-4,
        `${task.id}: the orders cost ${value}, not what is said.`,
      );
      return { value, proven: summary.Status === "Optimal", gap: Math.abs(1 - summary.Bound / value) };
    },
  );
}

async function besidePeer(peer, tasks) {
  remark(describePeer(peer));
  const results = comparison(peer.name);
  for (const task of tasks) {
    const check = (valueOf) =>
      recheck(
        task,
        task.positions.map((_, i) => Math.round(valueOf(`b${i}`) - valueOf(`s${i}`))),
      );
    const [theirs, ours] = [await peer.run(modelOf(task), check, toleranceOf(task)), await measureOurs(task)];
    const isBeaten = !theirs.broken && theirs.value < ours.value - toleranceOf(task);
    assert(!(ours.proven && isBeaten), `${task.id}: ${ours.value} is called optimal, but ${theirs.value} fits.`);
    results.add(task, ours, { ...theirs, status: theirs.proven ? "proven" : "out of time" });
  }
  results.summarise();
}

module.exports = async (chosen) => {
  const tasks = chosen(
    Object.entries(KINDS).flatMap(([kind, { peer, ...own }]) =>
      Object.entries(SIZES).map(([size, shape]) => ({ ...household(`${kind}-${size}`, { ...shape, ...own }), peer })),
    ),
  );
  const row = table("Household", "Positions", "Time", "Status");
  for (const task of tasks.filter(({ peer }) => !peer)) {
    const ours = await measureOurs(task);
    row(task.id, task.positions.length, duration(ours.seconds), statusOf(ours));
  }
  remark(`The process has taken at most ${peakMegabytes()} MB so far.`);
  for (const peer of [highs, scip].filter(Boolean))
    await besidePeer(
      peer,
      tasks.filter((task) => task.peer === peer),
    );
};
