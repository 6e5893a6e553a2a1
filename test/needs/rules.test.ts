import { PORT } from "../../src";
import { errorOf } from "../functions/formula";

const NAMES = ["Depot, North", "Fleet", "Kiosks", "Web shop", "Solar"];
const COSTS = [120, 90, 60, 70, 100];
const PAYOFFS = [160, 160, 85, 115, 152];
const RULES = { requires: ["", "depot, north", "", "", ""], excludes: ["", "-", "Web shop", "Kiosks", ""] };

const call = (options, fn = "KNAPSACK") => PORT[fn](1, COSTS, PAYOFFS, 300, { names: NAMES, ...options });
const lotsOf = async (options) => (await call(options)).flat().join("");

test("each rule changes the choice", async () => {
  expect(await lotsOf({})).toBe("01011");
  expect(await lotsOf(RULES)).toBe("11010");
  expect(await lotsOf({ excludes: ["", "Solar; Web shop", "", "", ""] })).toBe("10011");
  const groups = ["Ground", "Ground", "Sales", "Sales", "Ground"];
  expect(await lotsOf({ groups, name_limits: [["Sales", 2, "any"]] })).toBe("01110");
  expect(await lotsOf({ groups, name_limits: 1 })).toBe("01010");
  expect(await lotsOf({ uses: [9, 0, 1, 0, 0], needs: 10 })).toBe("11100");
});

test("without names, items go by their numbers", async () => {
  expect((await PORT.KNAPSACK(1, COSTS, PAYOFFS, 300, "requires", [0, 1, 0, 0, 0])).flat().join("")).toBe("11010");
});

test("an unknown or ambiguous name is an error at its cell", async () => {
  const error = await errorOf(call({ requires: ["", "", "Fleet, Solr", "", ""] }));
  expect(error.message).toBe(
    'requires, row 3 (Kiosks): found "Solr", but no item has that name. Did you mean "Solar"?',
  );
  expect(error.details.place).toMatchObject({ name: "requires", row: 2 });
  const twice = await errorOf(call({ names: ["A", "A", "B", "C", "D"], excludes: ["", "", "A", "", ""] }));
  expect(twice.message).toContain("more than one row has that name");
});

test("groups and uses need a limit that reads them", async () => {
  expect((await errorOf(call({ groups: "All" }))).message).toContain("group_limits or name_limits");
  expect((await errorOf(call({ uses: COSTS }))).message).toContain("capacities or needs");
});

test("a conflict names its rules, even among thousands", async () => {
  const names = Array.from({ length: 800 }, (_, i) => `P${i}`);
  const excludes = names.map((_, i) => `P${(i + 1) % 800}, P${(i + 37) % 800}`);
  const requires = names.map((_, i) => ({ 5: "P400", 400: "P42" })[i] ?? "");
  const min_lots = names.map((_, i) => Number(i === 5));
  const prices = names.map(() => 10);
  const error = await errorOf(PORT.KNAPSACK(1, prices, 12, 500, { names, excludes, requires, min_lots }));
  expect(error.message).toContain(
    "min_lots, requires (P5 needs P400), requires (P400 needs P42) and excludes (P5 or P42) cannot hold together",
  );
});

test("a report lists only the rules that given lots break", async () => {
  const report = await PORT.EVALUATE(1, COSTS, PAYOFFS, 300, [0, 1, 1, 0, 0], {
    names: NAMES,
    ...RULES,
    output: "report",
  });
  expect(report.map(([label]) => label).filter((label) => /^(requires|excludes)/.test(label))).toEqual([
    "requires (Fleet needs Depot, North)",
  ]);
});

test("the range of each payoff ends where solving again changes the choice", async () => {
  const ranges = (await call(RULES, "RANGES")).filter((row) => typeof row.at(-1) === "number");
  const ends = ranges.flatMap((row, i) => [-1, 1].map((sign) => ({ i, sign, end: row.at(sign < 0 ? -2 : -1) })));
  const finite = ends.filter(({ end }) => end > 1 && end < 1e29);
  for (const { i, sign, end } of finite) {
    const at = async (payoff) => {
      const payoffs = PAYOFFS.map((own, k) => (k === i ? payoff : own));
      return (await PORT.KNAPSACK(1, COSTS, payoffs, 300, { names: NAMES, ...RULES })).flat().join("");
    };
    expect(await at(end - 0.01 * sign)).toBe("11010");
    expect(await at(end + 0.01 * sign)).not.toBe("11010");
  }
  expect(finite).toHaveLength(5);
});
