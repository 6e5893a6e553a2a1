import { argumentsOf, ladder, programOf, projects, readReport, supply } from "../../../bench/lib/projects";
import { PORT } from "../../../src";
import { highsLoaded } from "../../support/highs";
import { randomSource } from "../../support/random";

const KINDS = {
  "300 projects with exclusions": (random) => projects(random, 300, { excludes: 2 }),
  "500 projects with requirements": (random) => projects(random, 500, { requires: 1.5 }),
  "200 items in up to 4 lots, with both": (random) => projects(random, 200, { requires: 0.7, excludes: 1, lots: 4 }),
  "60 projects with yearly budgets": (random) => projects(random, 60, { requires: 0.3, excludes: 0.2, years: 3 }),
  "40 projects with dense exclusions": (random) => projects(random, 40, { excludes: 5 }),
  "a ladder of 12 bonds": (random) => ladder(random, 12, 5),
  "22 packs of materials": (random) => supply(random, 22, 3),
};

test.each(Object.keys(KINDS))("%s: the same optimum as HiGHS", async (kind) => {
  const highs = await highsLoaded;
  for (const seed of [1, 2]) {
    const call = KINDS[kind](randomSource(seed));
    const theirs = highs.solve(programOf(call), { mip_rel_gap: 0 });
    const ours = readReport(call, await PORT[call.fn](...argumentsOf(call)));
    expect([theirs.Status, ours.proven, ours.fits]).toEqual(["Optimal", true, true]);
    expect(ours.value).toBeCloseTo(theirs.ObjectiveValue, 3);
  }
});
