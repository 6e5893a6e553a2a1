import { Work } from "../../src/model/work";
import { solve } from "../../src/solver/solve";
import { stabilityPath } from "../../src/analysis/parametric/path";
import { priceRanges } from "../../src/analysis/parametric/priceRanges";
import { stableRange } from "../../src/analysis/parametric/range";
import { allPortfolios, casesOf, isNear, keyOf, KINDS, randomDirection, spanByEnumeration, withSeed } from "./envelope";

function expectSpan(actual, expected, size = 1) {
  const near = (end) => (isNear(actual[end], expected[end], size) ? actual[end] : expected[end]);
  expect(actual).toEqual({ from: near("from"), to: near("to"), fromOpen: expected.fromOpen, toOpen: expected.toOpen });
}

describe.each(KINDS)("%s against enumeration", (model) => {
  test("the stable range is exact and is that of the optimum every function returns", () => {
    let finiteEnds = 0;
    for (const { seed, random, problem } of casesOf(model, 80)) {
      withSeed(seed, () => {
        const direction = randomDirection(random, problem);
        const result = stableRange(problem, direction, { work: new Work() });
        const outcome = solve(problem, { work: new Work() });
        expect(result.status).toBe(outcome.status === "optimal" ? "complete" : "infeasible");
        if (result.status !== "complete") return;
        expect(result.lots).toEqual(outcome.lots);
        expectSpan(result.range, spanByEnumeration(problem, allPortfolios(problem), direction, result.lots));
        finiteEnds += [result.range.from, result.range.to].filter(Number.isFinite).length;
      });
    }
    expect(finiteEnds).toBeGreaterThan(50);
  });

  test("each security's price range is exact", () => {
    let finiteEnds = 0;
    for (const { seed, problem } of casesOf(model, 60)) {
      withSeed(seed, () => {
        const result = priceRanges(problem, { work: new Work() });
        expect(result.status).not.toBe("unproven");
        const portfolios = allPortfolios(problem);
        result.ranges?.forEach((range, i) => {
          const unit = problem.prices.map((_, j) => Number(i === j));
          const span = spanByEnumeration(problem, portfolios, unit, result.lots);
          const price = problem.futurePrices[i];
          expectSpan(range, { ...span, from: price + span.from, to: price + span.to }, price);
          finiteEnds += [range.from, range.to].filter(Number.isFinite).length;
        });
      });
    }
    expect(finiteEnds).toBeGreaterThan(50);
  });

  test("the path covers its interval, and each piece is optimal throughout and as long as it can be", () => {
    let breakpoints = 0;
    for (const { seed, random, problem } of casesOf(model, 60)) {
      withSeed(seed, () => {
        const direction = randomDirection(random, problem);
        const from = random.chance(0.3) ? random.whole(-6, 2) : -Infinity;
        const to = random.chance(0.3) ? Math.max(from, -2) + random.whole(0, 6) : Infinity;
        const result = stabilityPath(problem, direction, { work: new Work(), from, to, limit: 1000 });
        expect(result.status).not.toBe("unproven");
        const portfolios = allPortfolios(problem);
        const pieces = result.pieces ?? [{ from, to }];
        if (result.status === "infeasible" && portfolios.length === 0) return;
        expect([pieces[0].from, pieces.at(-1).to]).toEqual([from, to]);
        const start = Math.min(Math.max(0, from), to);
        pieces.forEach((piece, k) => {
          const span = spanByEnumeration(problem, portfolios, direction, piece.holding?.lots);
          expect(span.holds).toBe(true);
          expect(span.from <= piece.from || isNear(span.from, piece.from)).toBe(true);
          expect(span.to >= piece.to || isNear(span.to, piece.to)).toBe(true);
          if (piece.to > start) expect(isNear(piece.to, Math.min(span.to, to))).toBe(true);
          if (piece.from < start) expect(isNear(piece.from, Math.max(span.from, from))).toBe(true);
          if (piece.from === piece.to) expect([from, start, to]).toContain(piece.from);
          else expect(piece.to - piece.from).toBeGreaterThan(1e-11 * Math.min(1e6, Math.abs(piece.from)));
          if (k === 0) return;
          expect(piece.from).toBe(pieces[k - 1].to);
          expect(piece.fromOpen && pieces[k - 1].toOpen).toBe(false);
          expect(keyOf(piece.holding?.lots ?? [])).not.toBe(keyOf(pieces[k - 1].holding?.lots ?? []));
          breakpoints++;
        });
      });
    }
    expect(breakpoints).toBeGreaterThan(30);
  });
});
