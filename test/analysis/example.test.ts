import { Work } from "../../src/model/work";
import { listCandidates } from "../../src/analysis/interval/candidates";
import { stabilityPath } from "../../src/analysis/parametric/path";
import { priceRanges } from "../../src/analysis/parametric/priceRanges";
import { stableRange } from "../../src/analysis/parametric/range";
import { optimalRegion } from "../../src/analysis/interval/region";
import { robustChoice } from "../../src/analysis/interval/robust";
import { securityVerdicts } from "../../src/analysis/interval/verdicts";
import { example, problemOf } from "../support/problems";

const vector = (...values) => Float64Array.from(values);
const digits = (lots) => lots?.join("");
const closed = (from, to) => ({ from, to, fromOpen: false, toOpen: false });
const ones = (problem) => problem.prices.map(() => 1);
const pathOf = (problem, request = {}, direction = ones(problem)) =>
  stabilityPath(problem, direction, { work: new Work(), limit: 200, ...request });
/** Each piece as its interval and lots, such as "[0, 2) 101". */
const written = ({ pieces }) =>
  pieces.map(({ from, to, fromOpen, toOpen, holding }) => {
    return `${fromOpen ? "(" : "["}${from}, ${to}${toOpen ? ")" : "]"} ${digits(holding?.lots) ?? "none"}`;
  });

describe("the worked example", () => {
  const problem = problemOf(example);
  const box = { low: vector(...example.lowPrices), high: vector(...example.highPrices) };

  test("the stable range", () => {
    const { lots, range } = stableRange(problem, ones(problem), { work: new Work() });
    expect([digits(lots), range]).toEqual(["11001", closed(-6.1, 2 / 9)]);
    expect(stableRange(problem, problem.futurePrices, { work: new Work() }).range).toEqual(closed(-1 / 21, 1 / 14));
  });

  test("the path", () => {
    const { pieces, cutBelow, cutAbove } = pathOf(problem);
    expect(pieces.map(({ holding }) => digits(holding.lots)).join(" ")).toBe(
      "00000 01000 01001 01101 11001 11010 10110",
    );
    expect(pieces.map(({ to }) => to)).toEqual([-34, -11, -6.5, -6.1, 2 / 9, 0.375, Infinity]);
    expect(pieces[4].holding).toMatchObject({ profit: 1190, slope: 130 });
    expect([cutBelow, cutAbove]).toEqual([false, false]);
  });

  test("a clipped path, and one cut to the pieces nearest the forecast", () => {
    expect(written(pathOf(problem, { from: -11, to: -6.2 }))).toEqual(["[-11, -6.5] 01001", "[-6.5, -6.2] 01101"]);
    const cut = pathOf(problem, { limit: 3 });
    expect(cut.pieces.map(({ holding }) => digits(holding.lots))).toEqual(["11001", "11010", "10110"]);
    expect([cut.cutBelow, cut.cutAbove]).toEqual([true, false]);
  });

  test("the price ranges", () => {
    expect(priceRanges(problem, { work: new Work() }).ranges).toEqual([
      closed(45.25, Infinity),
      closed(342.5, Infinity),
      closed(-Infinity, 62.8),
      closed(-Infinity, 13.6),
      closed(104, Infinity),
    ]);
  });

  test("the candidates, of which exactly as many as the limit are not a cut list", () => {
    const { candidates, cut } = listCandidates(problem, box, { work: new Work(), limit: 7 });
    const expected = ["11001", "10011", "11010", "10101", "10110", "01101", "01110"];
    expect(candidates.map(({ lots }) => digits(lots)).sort()).toEqual(expected.sort());
    expect(candidates[0]).toEqual({ lots: vector(1, 1, 0, 0, 1), worstProfit: 810, bestProfit: 1520, maxRegret: 290 });
    expect(cut).toBeUndefined();
    const { fewest, most } = securityVerdicts(problem, box, { work: new Work() });
    expect([digits(fewest), digits(most)]).toEqual(["00000", "11111"]);
  });

  test("regions", () => {
    const regionOf = (...lots) => optimalRegion(problem, box, vector(...lots), new Work());
    expect(regionOf(1, 1, 0, 0, 1).rows).toContainEqual({ coefficients: vector(0, 0, 0, -200, 20), atLeast: -600 });
    expect(regionOf(1, 0, 0, 0, 0).status).toBe("nowhere");
    expect(regionOf(1, 1, 1, 0, 0).status).toBe("inadmissible");
  });

  test("the robust lots", () => {
    const choice = robustChoice(problem, box, { work: new Work(), rule: "regret" });
    expect([digits(choice.lots), choice.maxRegret]).toEqual(["11001", 290]);
    expect(robustChoice(problem, box, { work: new Work(), rule: "worst" }).worstProfit).toBe(810);
  });
});

describe("awkward cases", () => {
  test("a tie at ε = 0 ends the range there", () => {
    const problem = problemOf({ prices: [10, 10], futurePrices: [12, 12], budget: 10 });
    const { lots, range } = stableRange(problem, vector(1, 2), { work: new Work() });
    expect(range).toEqual(lots[0] ? closed(-2, 0) : closed(0, Infinity));
  });

  test("a line that only touches a breakpoint gets no piece", () => {
    const problem = problemOf({ prices: [1, 1, 1], futurePrices: [1.9, 1.8, 1.7], budget: 1 });
    expect(written(pathOf(problem, { from: 0 }, vector(0.1, 0.2, 0.3)))).toEqual(["[0, 1] 100", "[1, Infinity] 001"]);
  });

  test("slopes that are equal but for rounding never cross", () => {
    const problem = problemOf({ prices: [2, 1, 1], futurePrices: [5, 2, 2], budget: 2 });
    expect(stableRange(problem, vector(0.3, 0.1, 0.2), { work: new Work() }).range.to).toBe(Infinity);
  });

  test("a rival that differs by a tiny lot sets the end beside huge ones", () => {
    const problem = problemOf({ prices: [1e9, 0.02, 0.02], futurePrices: [1.2e9, 0.023, 0.021], budget: 1e9 + 0.03 });
    const { lots, range } = stableRange(problem, vector(1, 1, 2), { work: new Work() });
    expect([digits(lots), range]).toEqual(["110", closed(-0.003, 0.002)]);
  });

  test("padding rows and a direction of zeros have no limits", () => {
    const problem = problemOf({ prices: [10, 0], futurePrices: [12, 0], maxLots: [1, 0], budget: 10 });
    expect(priceRanges(problem, { work: new Work() }).ranges).toEqual([
      closed(10, Infinity),
      closed(-Infinity, Infinity),
    ]);
    expect(stableRange(problem, vector(0, 0), { work: new Work() }).range).toEqual(closed(-Infinity, Infinity));
  });

  test("a least weight on a security that must be held stops rivals from selling it", () => {
    const fields = { prices: [10, 10, 10, 20], futurePrices: [11, 15, 15, 30], budget: 60, minLots: [1, 0, 0, 0] };
    const problem = problemOf({ ...fields, maxLots: [3, 3, 3, 1], minWeight: [0.3, 0, 0, 0] });
    const box = { low: problem.futurePrices, high: problem.futurePrices };
    const { candidates } = listCandidates(problem, box, { work: new Work(), limit: 200 });
    expect(candidates.map(({ lots }) => digits(lots)).sort()).toEqual(["2021", "2111", "2130", "2201", "2220", "2310"]);
  });

  const covariance = [
    [0.01, 0],
    [0, 0.04],
  ];
  const market = { prices: [10, 10], futurePrices: [11, 13], budget: 10, minProfit: 2 };
  const leastRisk = problemOf({ ...market, covariance, goal: { kind: "risk" } });

  test("least risk: the end where a less risky portfolio reaches the floor is open", () => {
    expect(stableRange(leastRisk, vector(1, 1), { work: new Work() }).range).toEqual({
      ...closed(-1, 1),
      toOpen: true,
    });
    expect(written(pathOf(leastRisk))).toEqual(["[-Infinity, -1) none", "[-1, 1) 01", "[1, Infinity] 10"]);
    expect(written(pathOf(leastRisk, { from: 0, to: 1 }))).toEqual(["[0, 1) 01", "[1, 1] 10"]);
  });

  test("with directions of mixed sign the floor is out of reach in the middle of the path", () => {
    for (const goal of [{ kind: "risk" }, { kind: "profit" }]) {
      const path = pathOf({ ...leastRisk, goal, minProfit: 4 }, {}, vector(1, -1));
      expect(written(path)).toEqual(["[-Infinity, -1] 01", "(-1, 3) none", "[3, Infinity] 10"]);
    }
  });

  test("a portfolio that stays exactly on the floor takes over from one that falls through it", () => {
    const path = pathOf({ ...leastRisk, minProfit: 3 }, {}, vector(-1, 0));
    expect(written(path)).toEqual(["[-Infinity, -2] 10", "(-2, Infinity] 01"]);
  });
});
