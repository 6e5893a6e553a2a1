const { geometricMean } = require("./numbers");
const { duration, table, times } = require("./table");
const { statusOf } = require("./tasks");

/** A table of our answers beside a peer's. `add` prints a row; `summarise` prints a row for each family of them. */
function comparison(peerName) {
  const row = table("Case", "Securities", "Lotwise", "Status", peerName, "Status", "Speed-up");
  const families = new Map();
  return {
    add(task, ours, peer) {
      const family = task.id.match(/^[a-z]+/)[0];
      families.set(family, [...(families.get(family) ?? []), { ours, peer }]);
      const speedUp = times(peer.seconds / ours.seconds);
      row(
        task.id,
        task.prices.length,
        duration(ours.seconds),
        statusOf(ours),
        duration(peer.seconds),
        peer.status,
        speedUp,
      );
    },
    summarise() {
      const total = table("Family", "Cases", "Proven", `Proven by ${peerName}`, "Speed-up (geometric mean)", "Slowest");
      for (const [family, results] of families) {
        total(
          family,
          results.length,
          results.filter(({ ours }) => ours.proven).length,
          results.filter(({ peer }) => peer.status === "proven").length,
          times(geometricMean(results.map(({ ours, peer }) => peer.seconds / ours.seconds))),
          duration(Math.max(...results.map(({ ours }) => ours.seconds))),
        );
      }
    },
  };
}

module.exports = { comparison };
