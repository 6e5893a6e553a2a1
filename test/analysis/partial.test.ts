// What the analyses give when effort runs out, and how a longer search goes on from there.
import { frontier } from "../../src/analysis/frontier";
import { listCandidates } from "../../src/analysis/interval/candidates";
import { stabilityPath } from "../../src/analysis/parametric/path";
import { priceRanges } from "../../src/analysis/parametric/priceRanges";
import { stableRange } from "../../src/analysis/parametric/range";
import { figuresOf } from "../../src/model/figures";
import { Work } from "../../src/model/work";
import { solve } from "../../src/solver/solve";
import { boxAround, marketOf } from "./markets";

/** The whole result, and for each share of its steps a partial one and the result of going on from that. */
function cutShort(analyse, isPartial) {
  const ample = new Work();
  const whole = analyse({ work: ample });
  const runs = [0.3, 0.5, 0.7, 0.9]
    .map((share) => analyse({ work: new Work(share * ample.steps) }))
    .filter((earlier) => earlier.status === "complete" && isPartial(earlier))
    .map((earlier) => {
      const work = new Work();
      return { partial: earlier, continued: analyse({ work, earlier }), saved: 1 - work.steps / ample.steps };
    });
  expect(isPartial(whole)).toBe(false);
  expect(runs.length).toBeGreaterThan(1);
  expect(runs.at(-1).saved).toBeGreaterThan(0.05);
  return { whole, runs };
}

function expectBrackets({ from, to, undecided }, whole) {
  expect([undecided?.from ?? from, whole.from, from]).toEqual(
    [undecided?.from ?? from, whole.from, from].sort((a, b) => a - b),
  );
  expect([to, whole.to, undecided?.to ?? to]).toEqual([to, whole.to, undecided?.to ?? to].sort((a, b) => a - b));
}

const zeroEnds = ({ from, to }) => ({
  ...(from === 0 && { from, fromOpen: false }),
  ...(to === 0 && { to, toOpen: false }),
});

describe.each(["knapsack", "maxreturn", "minrisk"])("%s", (model) => {
  const problem = marketOf(3, 14, model);
  const direction = problem.prices.map(() => 1);

  test("an undecided end brackets the true one", () => {
    const together = cutShort(
      (request) => stableRange(problem, direction, request),
      ({ range }) => !!range.undecided,
    );
    const singly = cutShort(
      (request) => priceRanges(problem, request),
      ({ ranges }) => ranges.some((each) => each.undecided),
    );
    for (const { partial, continued } of together.runs) {
      expectBrackets(partial.range, together.whole.range);
      expect(continued).toEqual(together.whole);
    }
    for (const { partial, continued } of singly.runs) {
      partial.ranges.forEach((range, i) => expectBrackets(range, singly.whole.ranges[i]));
      expect(continued).toEqual(singly.whole);
    }
  });

  test("a path that is cut short is a stretch of the whole path", () => {
    const analyse = (request) => stabilityPath(problem, direction, { ...request, limit: 1000 });
    const { whole, runs } = cutShort(analyse, ({ cut }) => cut === "effort");
    for (const { partial, continued } of runs) {
      const first = whole.origin - partial.origin;
      const same = whole.pieces.slice(first, first + partial.pieces.length);
      // The first piece stops at 0 until its end is proven.
      expect(partial.pieces).toEqual(same.map((piece, k) => ({ ...piece, ...zeroEnds(partial.pieces[k]) })));
      expect(partial.cutBelow || partial.cutAbove).toBe(true);
      expect(continued).toEqual(whole);
    }
  });
});

test("a frontier that is cut short names the risks that it lacks, and reports its points as they come", () => {
  const problem = { ...marketOf(3, 14, "maxreturn"), maxRisk: undefined };
  const counts = [];
  const onPoints = (portfolios) => counts.push(portfolios.length);
  const analyse = (request) => frontier(problem, { ...request, points: 12, gap: 1e-9, onPoints });
  const { whole, runs } = cutShort(analyse, ({ missing }) => missing.length > 0);
  expect(counts.slice(0, 4)).toEqual([1, 2, 3, 4]);
  for (const { partial, continued } of runs) {
    expect(whole.portfolios).toEqual(expect.arrayContaining(partial.portfolios));
    expect(partial.portfolios.length + partial.missing.length).toBeLessThanOrEqual(12);
    expect(continued).toEqual(whole);
  }
});

test("the lots found for a missing point keep its risk, and come within their gap of the most profit", () => {
  const problem = { ...marketOf(3, 40, "maxreturn"), maxRisk: undefined };
  const ample = new Work();
  frontier(problem, { work: ample, points: 12 });
  const found = [0.2, 0.3, 0.4, 0.5]
    .flatMap((share) => frontier(problem, { work: new Work(share * ample.steps), points: 12, gap: 1e-4 }).missing ?? [])
    .filter(({ level, best }) => level < Infinity && best?.gap < 1);
  expect(found.length).toBeGreaterThan(3);
  for (const { level, best } of found) {
    const { risk, profit } = figuresOf(problem, best.lots);
    const most = solve({ ...problem, maxRisk: level }, { work: new Work() }).value;
    expect(risk).toBeLessThanOrEqual(level * (1 + 1e-9));
    expect(profit).toBeGreaterThanOrEqual(most * (1 - best.gap) - 1e-6);
  }
});

test("candidates are listed even if no regret is proven, and a longer search proves it", () => {
  const problem = marketOf(3, 16, "maxreturn");
  const analyse = (request) => listCandidates(problem, boxAround(problem, 0.08), { limit: 4, ...request });
  const ample = new Work();
  analyse({ work: ample });
  const all = analyse({ work: new Work(), limit: 1000 }).candidates;
  const efforts = Array.from({ length: 60 }, (_, k) => ample.steps * 0.97 ** k);
  const isOpen = (steps) => analyse({ work: new Work(steps) }).candidates?.[0].isRegretOpen;
  const earlier = analyse({ work: new Work(efforts.find(isOpen)) }).candidates;
  for (const { lots, maxRegret, isRegretOpen } of earlier) {
    const proven = all.find((each) => each.lots.join() === lots.join());
    expect([isRegretOpen, maxRegret <= proven.maxRegret]).toEqual([true, true]);
  }
  expect(analyse({ work: new Work(), earlier }).candidates.filter((each) => !each.isRegretOpen)).toHaveLength(4);
});
