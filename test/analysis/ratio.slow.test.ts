// STABILITY, RANGES and PATH for the best Sharpe ratio, against every portfolio's ratio at given prices.
import { stabilityPath } from "../../src/analysis/parametric/path";
import { priceRanges } from "../../src/analysis/parametric/priceRanges";
import { stableRange } from "../../src/analysis/parametric/range";
import { capitalOf } from "../../src/model/money";
import { Work } from "../../src/model/work";
import { solve } from "../../src/solver/solve";
import {
  allPortfolios,
  casesOf,
  gainsAt,
  isNear,
  keyOf,
  lineAt,
  net,
  randomDirection,
  scalesOf,
  withSeed,
} from "./envelope";

/** Each portfolio's excess profit, and its lead over the floor, as lines in ε. */
function linesOf(problem, direction) {
  const [gains, scales] = [gainsAt(problem, problem.futurePrices), scalesOf(problem)];
  const floor = lineAt(problem, problem.minProfit ?? -Infinity);
  return allPortfolios(problem).map(({ lots, fees, risk }) => {
    const all = lots.map((count, i) => count - floor.lots[i]);
    const terms = [...all.map((count, i) => count * gains[i]), -fees];
    const slope = net(all.map((count, i) => count * direction[i] * scales[i]));
    return {
      lots,
      risk,
      slope,
      excess: net(terms),
      spare: floor.fees < Infinity ? net([...terms, floor.fees]) : Infinity,
    };
  });
}

const nearly = (left, right) => (Math.abs(left - right) <= 1e-10 * Math.abs(right) ? 0 : left - right);

/** The ε for which value + ε × rise is above 0 or, unless `isStrict`, at 0. */
function whereAbove(value, rise, isStrict) {
  if (rise === 0 || value === Infinity) return value > 0 || (value === 0 && !isStrict) ? [-Infinity, Infinity] : [0, 0];
  return rise > 0 ? [-value / rise, Infinity] : [-Infinity, -value / rise];
}

const overlap = (one, other) => [Math.max(one[0], other[0]), Math.min(one[1], other[1])];
const countsFor = ({ excess, spare, slope }) =>
  overlap(whereAbove(excess, slope, true), whereAbove(spare, slope, false));

/** The stretch around `at` in which the lots count and nothing leads them by more than the slack. */
function spanAround(lines, lots, at, slack = 0) {
  const own = lots ? lines.find((line) => keyOf(line.lots) === keyOf(lots)) : { excess: 0, slope: 0, risk: 1 };
  let [from, to] = lots ? countsFor(own) : [-Infinity, Infinity];
  for (const rival of lines) {
    const lead = nearly(rival.excess * own.risk, (own.excess + (lots ? slack : 0)) * rival.risk);
    const rise = nearly(rival.slope * own.risk, own.slope * rival.risk);
    const [first, last] = overlap(countsFor(rival), whereAbove(lead, rise, true));
    if (first > last || isNear(first, last, 0)) continue;
    if (last > at && !isNear(last, at, 1e-3)) to = Math.min(to, Math.max(at, first));
    if (first < at && !isNear(first, at, 1e-3)) from = Math.max(from, Math.min(at, last));
  }
  return { from, to };
}

function expectInOrder(ends, size) {
  const isInOrder = ends.slice(1).every((end, k) => ends[k] <= end || isNear(ends[k], end, 10 * size));
  expect(isInOrder || ends).toBe(true);
}

/** Each end lies between those for 90% and 100% of the slack. Returns how many are finite. */
function expectEnds(range, lines, lots, slack, origin = 0) {
  const [inner, outer] = [0.9, 1].map((share) => spanAround(lines, lots, 0, share * slack));
  const ends = [outer.from, range.from - origin, inner.from, inner.to, range.to - origin, outer.to];
  expectInOrder(ends, origin || 1);
  expect(range.undecided).toBeUndefined();
  return [range.from, range.to].filter(Number.isFinite).length;
}

/** A hedge that cancels to within rounding has a ratio of noise, and lots a million times apart one of too few digits. */
const isPlain = (problem) =>
  !problem.prices.includes(1e5) && allPortfolios(problem).every(({ risk }) => risk === 0 || risk > 1e-5);

describe.each([0, 0.004])("with a tolerance of %d", (tolerance) => {
  // Drawn anew for each test, so that its directions do not depend on what another has drawn.
  const cases = () => [...casesOf("sharpe", 50, 5)].filter(({ problem }) => isPlain(problem));
  const forEachCase = (check) =>
    cases().forEach(({ seed, random, problem }) =>
      withSeed(seed, () => check(problem, randomDirection(random, problem), tolerance * capitalOf(problem))),
    );

  test("the range of all forecasts, and of each, is that of MAXSHARPE's lots", () => {
    const finite = { plain: 0, floor: 0 };
    forEachCase((problem, direction, slack) => {
      const { lots } = solve(problem, { work: new Work() });
      const together = stableRange(problem, direction, { work: new Work(), tolerance });
      const singly = priceRanges(problem, { work: new Work(), tolerance });
      expect([together.lots, singly.lots]).toEqual([lots, lots]);
      if (!lots) return expect(together.status).toBe("infeasible");
      const kind = problem.minProfit === undefined ? "plain" : "floor";
      finite[kind] += expectEnds(together.range, linesOf(problem, direction), lots, slack);
      singly.ranges.forEach((range, i) => {
        const lines = linesOf(
          problem,
          direction.map((_, j) => Number(i === j)),
        );
        finite[kind] += expectEnds(range, lines, lots, slack, problem.futurePrices[i]);
      });
    });
    expect(finite.plain).toBeGreaterThan(60);
    expect(finite.floor).toBeGreaterThan(15);
  });

  test("the path has no holes, and each piece holds throughout", () => {
    let pieces = 0;
    forEachCase((problem, direction, slack) => {
      const path = stabilityPath(problem, direction, { work: new Work(), tolerance, limit: 1000 });
      const lines = linesOf(problem, direction);
      expect([path.status === "unproven", path.cut]).toEqual([false, undefined]);
      let reached = -Infinity;
      for (const { from, to, holding } of path.pieces ?? [{ from: -Infinity, to: Infinity }]) {
        expect(from).toBe(reached);
        const inside = [(from + to) / 2, from + 1, to - 1, 0].find(Number.isFinite);
        const span = spanAround(lines, holding?.lots, inside, slack);
        expectInOrder([span.from, from, to, span.to], 1);
        reached = to;
        pieces++;
      }
      expect(reached).toBe(Infinity);
    });
    expect(pieces).toBeGreaterThan(100);
  });
});
