// The analyses under rules between items and with items that cost nothing, against enumeration.
import { listCandidates } from "../../src/analysis/interval/candidates";
import { robustChoice } from "../../src/analysis/interval/robust";
import { securityVerdicts } from "../../src/analysis/interval/verdicts";
import { stabilityPath } from "../../src/analysis/parametric/path";
import { priceRanges } from "../../src/analysis/parametric/priceRanges";
import { Work } from "../../src/model/work";
import { problemOf } from "../support/problems";
import { randomSource } from "../support/random";
import { BoxByEnumeration } from "./boxByEnumeration";
import { isNear, keyOf, spanByEnumeration, sum, withSeed } from "./envelope";
import { startHighs } from "./linearProgram";

beforeAll(startHighs);

function everyChoice({ prices, maxLots, budget, requires = [], excludes = [], nameLimits = [], needs = [] }) {
  const all = maxLots.reduce(
    (heads, most) => heads.flatMap((head) => Array.from({ length: most + 1 }, (_, count) => [...head, count])),
    [[]],
  );
  const total = (lots, perLot) => sum(lots.map((count, i) => count * perLot[i]));
  const isWithin = (lots, { members, least, most }) => {
    const names = members.filter((i) => lots[i] > 0).length;
    return names >= least && names <= most;
  };
  const fits = (lots) =>
    total(lots, prices) <= budget &&
    requires.every(({ item, other }) => lots[item] === 0 || lots[other] > 0) &&
    excludes.every(({ item, other }) => lots[item] === 0 || lots[other] === 0) &&
    nameLimits.every((group) => isWithin(lots, group)) &&
    needs.every(({ perLot, amount }) => total(lots, perLot) >= amount);
  return all.filter(fits).map((lots) => ({ lots, fees: 0 }));
}

/** One in five has a budget alone. */
function caseOf(seed) {
  const random = randomSource(seed);
  const each = (make) => Array.from({ length: 6 }, make);
  const prices = each((_, i) => (i === seed % 6 || random.chance(0.15) ? 0 : random.whole(10, 90)));
  const pair = () => {
    const item = random.whole(0, 5);
    return { item, other: (item + random.whole(1, 5)) % 6 };
  };
  const rules = seed % 5 > 0 && {
    requires: [pair(), pair()],
    excludes: [pair()],
    nameLimits: seed % 2 ? [{ label: "North", members: [0, 2, 3], least: 1, most: 2 }] : undefined,
    needs:
      seed % 3 ? undefined : [{ name: "Jobs", perLot: Float64Array.from(each(() => random.whole(0, 4))), amount: 4 }],
  };
  const futurePrices = prices.map((price) => price + random.whole(-12, 30));
  const problem = problemOf({ prices, futurePrices, budget: 150, maxLots: seed % 4 ? 1 : 2, ...rules });
  return { seed, problem, choices: everyChoice(problem) };
}

const cases = Array.from({ length: 40 }, (_, seed) => caseOf(seed)).filter(({ choices }) => choices.length > 0);
const forEachCase = (check) => cases.forEach((item) => withSeed(item.seed, () => check(item)));
const isInOrder = (ends) => ends.slice(1).every((end, k) => ends[k] <= end || isNear(ends[k], end));

test.each([0, 0.02])(
  "with a tolerance of %d, each item has the payoff at which it gets in or drops out",
  (tolerance) => {
    let freeEnds = 0;
    forEachCase(({ problem, choices }) => {
      const { lots, ranges } = priceRanges(problem, { work: new Work(), tolerance });
      ranges.forEach(({ from, to }, i) => {
        const direction = problem.prices.map((_, j) => Number(i === j));
        const spanAt = (share) =>
          spanByEnumeration(problem, choices, direction, lots, share * tolerance * problem.budget);
        const [inner, outer, forecast] = [spanAt(0.9), spanAt(1), problem.futurePrices[i]];
        const ends = [outer.from, from - forecast, inner.from, inner.to, to - forecast, outer.to];
        expect(isInOrder(ends) || ends).toBe(true);
        if (problem.prices[i] === 0) freeEnds += [from, to].filter(Number.isFinite).length;
      });
    });
    expect(freeEnds).toBeGreaterThan(30);
  },
);

test.each([0, 0.02])("with a tolerance of %d, the path has no holes and each piece holds throughout", (tolerance) => {
  let count = 0;
  forEachCase(({ problem, choices }) => {
    const direction = problem.prices.map((_, i) => (i % 3) - 0.5);
    const { pieces } = stabilityPath(problem, direction, { work: new Work(), tolerance, limit: 1000 });
    expect([...pieces.map(({ from }) => from), Infinity]).toEqual([-Infinity, ...pieces.map(({ to }) => to)]);
    for (const { from, to, holding } of pieces) {
      const span = spanByEnumeration(problem, choices, direction, holding.lots, tolerance * problem.budget);
      expect(isInOrder([span.from, from, to, span.to])).toBe(true);
    }
    count += pieces.length;
  });
  expect(count).toBeGreaterThan(100);
});

test("the candidates, the verdicts and the least regret are exact", () => {
  let listed = 0;
  forEachCase(({ problem, choices }) => {
    const box = {
      low: problem.futurePrices.map((price) => price - 6),
      high: problem.futurePrices.map((price) => price + 5),
    };
    const truth = new BoxByEnumeration(problem, box, choices);
    const expected = truth.candidates().map(({ lots }) => lots);
    const { candidates } = listCandidates(problem, box, { work: new Work(), limit: 1000 });
    expect(candidates.map(({ lots }) => keyOf(lots)).sort()).toEqual(expected.map(keyOf).sort());
    const { fewest, most } = securityVerdicts(problem, box, { work: new Work() });
    const extreme = (pick) => problem.prices.map((_, i) => pick(...expected.map((lots) => lots[i])));
    expect([fewest, most]).toEqual([extreme(Math.min), extreme(Math.max)]);
    expect(robustChoice(problem, box, { work: new Work(), rule: "regret" }).maxRegret).toBeCloseTo(
      truth.leastRegret(),
      8,
    );
    listed += expected.length;
  });
  expect(listed).toBeGreaterThan(80);
});
