const { besidePeer } = require("../lib/besidePeer");
const { factorMarket, taskOn } = require("../lib/markets");
const { highs, scip } = require("../lib/peers");

module.exports = async (chosen) => {
  const tasks = [50, 100, 200, 500]
    .map((size) => factorMarket(size))
    .flatMap((market) =>
      ["KNAPSACK", "CAPM"].flatMap((fn) => [taskOn(market, fn), taskOn(market, fn, { maxLots: 10 })]),
    );
  for (const peer of [highs, scip].filter(Boolean)) await besidePeer(peer, chosen(tasks));
};
