const { createHash } = require("node:crypto");
const { built } = require("./product");

const { seededRandom } = built("src/solver/heuristics/random.ts");

/** Numbers that depend on the label alone, so that a generated problem is the same whichever others are run. */
function randomFor(label) {
  const next = seededRandom(createHash("sha256").update(label).digest().readUInt32LE());
  return {
    next,
    between: (low, high) => low + next() * (high - low),
    whole: (low, high) => low + Math.floor(next() * (high - low + 1)),
    pick: (choices) => choices.at(next() * choices.length),
  };
}

module.exports = { randomFor };
