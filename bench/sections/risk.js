const { besidePeer } = require("../lib/besidePeer");
const { factorMarket, taskOn } = require("../lib/markets");
const { scip } = require("../lib/peers");
const { remark } = require("../lib/table");

module.exports = async (chosen) => {
  if (!scip)
    return remark("There is no `scip` on the path, so this section is left out. conda-forge's package scip has it.");
  const tasks = [30, 60, 100, 200]
    .map((size) => factorMarket(size))
    .flatMap((market) =>
      ["MINRISK", "MAXRETURN", "MARKOWITZ"].flatMap((fn) => [1, 10].map((maxLots) => taskOn(market, fn, { maxLots }))),
    );
  await besidePeer(scip, chosen(tasks));
};
