const assert = require("node:assert/strict");
const { comparison } = require("../lib/comparison");
const { describePeer, highs } = require("../lib/peers");
const { PORT } = require("../lib/product");
const { argumentsOf, judge, ladder, programOf, projects, readReport, supply } = require("../lib/projects");
const { randomFor } = require("../lib/random");
const { remark } = require("../lib/table");
const { measure } = require("../lib/timing");

const KINDS = {
  projects: [[40, 150, 400], (random, size) => projects(random, size, { requires: 0.3, excludes: 0.2, years: 4 })],
  conflicts: [[120, 400, 1000], (random, size) => projects(random, size, { excludes: 2 })],
  chains: [[100, 400, 1000], (random, size) => projects(random, size, { requires: 1.8 })],
  ladder: [[24, 45, 90], (random, size) => ladder(random, size, size / 3)],
  supply: [[30, 60, 120], (random, size) => supply(random, size, size / 6)],
};

module.exports = async (chosen) => {
  const calls = Object.entries(KINDS).flatMap(([kind, [sizes, make]]) =>
    sizes.map((size) => ({ id: `${kind}-${size}`, ...make(randomFor(`${kind}-${size}`), size) })),
  );
  remark(describePeer(highs));
  const results = comparison(highs.name);
  for (const call of chosen(calls)) {
    const lotsOf = (valueOf) => call.prices.map((_, i) => Math.round(valueOf(`x${i}`)));
    const peer = await highs.run(programOf(call), (valueOf) => judge(call, lotsOf(valueOf)));
    const ours = await measure(
      () => PORT[call.fn](...argumentsOf(call)),
      (report) => readReport(call, report),
    );
    assert(ours.fits, `${call.id}: the answer breaks a limit.`);
    const excess = peer.fits ? peer.value - ours.value : Infinity;
    assert(!ours.proven || excess > -1e-4, `${call.id}: ${ours.value} is called optimal, but ${peer.value} fits.`);
    const standing = `${Math.abs(excess).toFixed(2)} ${excess < 0 ? "better" : "worse"}`;
    results.add(call, ours, { ...peer, status: peer.proven ? "proven" : `out of time, ${standing}` });
  }
  results.summarise();
};
