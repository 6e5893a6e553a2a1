import { Work } from "../../src/model/work";
import { prepare } from "../../src/solver/mip/relax";
import { Root } from "../../src/solver/mip/root";
import { objectiveFor } from "../../src/solver/request";
import { problemOf } from "../support/problems";
import { factorMarket } from "./markets";

/** A double of this size is a whole multiple of 2⁻²⁰⁰, so sums of these are exact. */
const exactly = (value) => BigInt(value * 2 ** 200);

test("a bound allows for its own rounding: it is never above the exact score of the lots that reach it", () => {
  for (let seed = 0; seed < 40; seed++) {
    // With money for everything, the relaxation's optimum is whole, and only rounding parts the bound from its score.
    const problem = problemOf({ ...factorMarket(seed, 30), maxLots: 3, budget: 1e9 });
    const prepared = prepare(problem, { work: new Work(), aim: objectiveFor(problem, {}) });
    const { bound, lots } = new Root(prepared, new Work());
    const { linear, constant } = prepared.program;
    const score = [...lots].reduce((sum, count, j) => sum + BigInt(count) * exactly(linear[j]), exactly(constant));
    expect(exactly(bound)).toBeLessThanOrEqual(score);
    expect(bound).toBeCloseTo(Number(score) / 2 ** 200, 12);
  }
});
