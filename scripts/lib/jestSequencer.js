// With no times from an earlier run, Jest starts the largest files first, and may end on one long file and idle cores.
const Sequencer = require("@jest/test-sequencer").default;

const rankOf = ({ path }) => [/\.browser\.test\.ts$/, /\.slow\.test\.ts$/, /./].findIndex((kind) => kind.test(path));

module.exports = class LongestKindFirst extends Sequencer {
  sort(tests) {
    return super.sort(tests).sort((left, right) => rankOf(left) - rankOf(right));
  }
};
