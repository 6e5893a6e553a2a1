import { randomCall } from "../../bench/lib/randomCalls";
import { PORT } from "../../src";
import { Work } from "../../src/model/work";
import { Node } from "../../src/solver/qp/node";

// Near twins in many lots make a tree deeper than its nodes can be saved, so each backtrack makes splits again.
test("effort limits the splits that are made to rebuild nodes", async () => {
  const { fn, args, options } = randomCall(423);
  args[1][1] += 1e-9;
  const effort = 0.1;
  const mostSplits = Work.forEffort(effort).limit / 100;
  const { narrow } = Node.prototype;
  let splits = 0;
  // A spy would keep the arguments of millions of calls.
  Node.prototype.narrow = function (variable, lower, upper) {
    if (++splits > mostSplits) throw new Error("Too many splits.");
    return narrow.call(this, variable, lower, upper);
  };
  try {
    await PORT[fn](...args, { ...options, effort });
  } finally {
    Node.prototype.narrow = narrow;
  }
  expect(splits).toBeGreaterThan(mostSplits / 10);
});
