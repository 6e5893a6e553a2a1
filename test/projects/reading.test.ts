// Lists of projects as people keep them, through PORT.SOLVE, against enumeration.
import { PORT } from "../../src";
import { resultOf } from "../../src/functions/call";
import { projectLayout } from "../../src/input/tables/projects";
import { projectsOutline } from "../../src/results/projects";
import { errorOf } from "../functions/formula";
import { randomSource } from "../support/random";

const LIST = [
  ["Project", "Cost", "NPV", "Requires", "Excludes"],
  ["Depot", 120, 40, "", ""],
  ["Fleet", 90, 70, "Depot", ""],
  ["Kiosks", 60, 25, "", "Web shop"],
  ["Web shop", 70, 45, "", ""],
  ["Audit", 0, 5, "Kiosks", ""],
  ["Solar", 100, 52, "", ""],
];

const YEARS = [
  ["Capital plan"],
  [],
  ["Project", "NPV", 2027, 2028, "Staff"],
  ["Depot", 40, 80, 40, 2],
  ["Fleet", 70, 30, 60, 3],
  ["Solar", 52, 70, 30, 1],
  ["Total", 162, 180, 130, 6],
  ["Budget", "", 150, 100, 4],
];

const SCENARIOS = [
  ["Project", "Cost", "Payoff low", "Payoff high"],
  ["Safe", 100, 115, 125],
  ["Bold", 100, 40, 240],
];

const solved = (table, budget, ...options) => resultOf("SOLVE", [table, budget, ...options]);
const chosen = (...args) => solved(...args).positions.flatMap(({ name, lots }) => (lots ? name : []));
const notesOf = async (...args) => (await PORT.SOLVE(...args)).find(([label]) => label === "Note")?.[1];
const rowsOf = (result, title) =>
  projectsOutline(result).sections.find((each) => each.title === title).table?.rows ?? [];

test("a name, a cost and an NPV are enough, and a project may be free", async () => {
  expect(chosen(LIST, 300)).toEqual(["Depot", "Fleet", "Web shop"]);
  expect(chosen(LIST, 60)).toEqual(["Kiosks", "Audit"]);
  expect([solved(LIST, 300).figures.profit, await notesOf(LIST, 300)]).toEqual([
    155,
    "The cost is blank or 0 for Audit, and counts as 0.",
  ]);
});

test("a payoff includes the cost, and an enabler may bring nothing or lose more than it costs", () => {
  const table = (header, enabler, main) => [
    ["Name", "Cost", header, "Depends on"],
    ["Permit", 10, enabler],
    ["Mill", 50, main, "Permit"],
  ];
  expect(solved(table("Payoff", 0, 90), 60).figures.profit).toBe(30);
  expect(solved(table("Profit", -25, 40), 60).figures.profit).toBe(15);
  expect(chosen(table("Profit", -45, 40), 60)).toEqual([]);
});

test("a row of budgets caps its columns, and the years add up to the cost", () => {
  const { figures, limits } = solved(YEARS, "");
  expect([figures.profit, figures.cost]).toEqual([122, 190]);
  expect(limits.map(({ subject, used, value }) => [subject, used, value])).toEqual([
    [undefined, 190, 250],
    ["Year 2027", 100, 150],
    ["Year 2028", 90, 100],
    ["Staff", 4, 4],
  ]);
  const remarked = YEARS.map((row, i) => (i < 2 ? row : [...row, i === 2 ? "Remarks" : "checked"]));
  expect(chosen(remarked, "")).toEqual(["Fleet", "Solar"]);
  expect(chosen(YEARS, 150)).toEqual(["Fleet"]);
  expect(chosen(YEARS.slice(0, 6), 999, "capacities", [[150, 70]])).toEqual(["Depot", "Solar"]);
});

test("a blank means the same as the 0 that Excel may pass for it", () => {
  const zeroed = (table) => [...table, []].map((row) => table.at(-1).map((_, k) => row[k] || 0));
  expect(chosen(zeroed(YEARS), 0)).toEqual(chosen(YEARS, ""));
  const step = [...LIST.with(6, ["Solar", 100, 52, "Survey", ""]), ["Survey", "", "", "", ""]];
  expect(chosen(zeroed(step), 100)).toEqual(["Solar", "Survey"]);
});

test("a column that limits nothing is pointed out", async () => {
  expect(await notesOf(YEARS.slice(0, 6), 999)).toMatch(/^Nothing limits "2027", "2028" and "Staff"/);
  expect(await notesOf(YEARS.with(7, ["Budget", "", 150, 0, 4]), 999)).toMatch(/^Nothing limits "2028"/);
});

test("scenarios are weighed by their row of chances, and none is called unread", async () => {
  const weighed = [...SCENARIOS, ["Probability", "", "70%", "30%"]];
  expect([chosen(weighed, 100), await notesOf(weighed, 100)]).toEqual([["Safe"], undefined]);
  expect(rowsOf(solved(weighed, 200), "In each scenario")).toEqual([
    ["Payoff low", 15, 0.7],
    ["Payoff high", 25, 0.3],
  ]);
  expect(chosen(SCENARIOS, 100)).toEqual(["Bold"]);
  expect(await notesOf(SCENARIOS, 100)).toMatch(/count as equally likely/);
  expect(chosen(SCENARIOS, 100, "max_cvar", 0.1)).toEqual(["Safe"]);
  const read = await PORT.SOLVE(weighed, 100, "output", "inputs");
  expect(read.flat().join()).not.toMatch(/not a known one|no bearing/);
});

test("a project can be mandatory, and groups can be limited", () => {
  const table = [
    ["Project", "Group", "Cost", "NPV", "Mandatory"],
    ["Sprinklers", "Safety", 30, -30, "yes"],
    ["Total rebuild", "Plant", 40, 20],
    ["Press", "Plant", 30, 25, "no"],
  ];
  expect(chosen(table, 100)).toEqual(["Sprinklers", "Total rebuild", "Press"]);
  const limited = solved(table, 100, "name_limits", [["Plant", 0, 1]]);
  expect(rowsOf(limited, "By group")).toEqual([
    ["Safety", 1, 30, -30],
    ["Plant", 1, 30, 25],
  ]);
});

test("subtotals and headings hold no project", () => {
  const table = [LIST[0], ["North"], LIST[1], LIST[2], ["Total north", 210, 110], [], LIST[6], ["", 310, 162]];
  expect(solved(table, 1000).positions.map(({ name }) => name)).toEqual(["Depot", "Fleet", "Solar"]);
});

const withCell = (table, row, column, cell) => table.with(row, table[row].with(column, cell));

test.each([
  [withCell(LIST, 2, 1, -5), [2, 1], /found -5; a number of 0 or more/],
  [withCell(LIST, 3, 2, "tbd"), [3, 2], /Kiosks.*found "tbd"/],
  [withCell(LIST, 2, 3, "Depo"), [2, 3], /Depo.*Depot/],
  [withCell(LIST, 0, 2, "Score"), [0, undefined], /Head one "NPV"/],
  [withCell(YEARS, 7, 3, "lots"), [7, 3], /found "lots"/],
  [withCell(YEARS, 3, 2, -80), [3, 2], /come to -40/],
  [[...SCENARIOS, ["Probability", "", 0.5, 0.4]], [3, undefined], /add up to 0.9/],
])("bad input names its cell: %#", async (table, place, message) => {
  const { message: found, details } = await errorOf(Promise.resolve().then(() => solved(table, 300)));
  expect([found, details.place.row, details.place.column]).toEqual([expect.stringMatching(message), ...place]);
});

test.each([
  [["Symbol", "Cost", "Profit"]],
  [["Name", "Quantity", "Cost", "Profit"]],
  [["Project", "Price", "Future price", "Cost"]],
])("%j heads securities", (headers) => {
  expect(projectLayout([headers, ["A", 1, 2, 3]])).toBeUndefined();
});

test("the payoff at which a project gets in or drops out is that of enumeration", () => {
  const { next: random, whole } = randomSource(23);
  const seen = { free: 0, never: 0, entries: 0 };
  for (let round = 0; round < 60; round++) {
    const items = Array.from({ length: 7 }, (_, i) => ({
      ...{ cost: random() < 0.2 ? 0 : whole(5, 60), gain: whole(-20, 40) || 1, staff: whole(0, 4) },
      requires: i > 0 && random() < 0.3 ? whole(0, i - 1) : -1,
      excludes: i > 0 && random() < 0.2 ? whole(0, i - 1) : -1,
    }));
    const [budget, staff, name] = [whole(40, 140), whole(4, 12), (i) => (i < 0 ? "" : `P${i}`)];
    const has = (set, i) => (set >> i) & 1;
    const total = (set, field) => items.reduce((sum, item, i) => sum + has(set, i) * item[field], 0);
    const obeys = (set) =>
      items.every(
        ({ requires, excludes }, i) =>
          !has(set, i) || ((requires < 0 || has(set, requires)) && (excludes < 0 || !has(set, excludes))),
      );
    const sets = [...Array(128).keys()].filter(
      (set) => total(set, "cost") <= budget && total(set, "staff") <= staff && obeys(set),
    );
    const bestOf = (some) => Math.max(...some.map((set) => total(set, "gain")));
    const table = [
      ["Project", "Cost", "NPV", "Staff", "Requires", "Excludes"],
      ...items.map((item, i) => [name(i), item.cost, item.gain, item.staff, name(item.requires), name(item.excludes)]),
      ["Budget", budget, "", staff],
    ];
    const result = solved(table, "", "output", "projects");
    expect(result.figures.profit).toBe(bestOf(sets));
    for (const [title, isIn] of [
      ["Left out", 0],
      ["Chosen", 1],
    ]) {
      for (const [label, cost, gain, end] of rowsOf(result, title)) {
        const lead = bestOf(sets) - bestOf(sets.filter((set) => has(set, Number(label[1])) !== isIn));
        expect([round, label, end]).toEqual([round, label, lead === Infinity ? "Never" : gain + (isIn ? -lead : lead)]);
        seen.entries++;
        seen.free += Number(cost === 0);
        seen.never += Number(end === "Never");
      }
    }
  }
  expect(Math.min(seen.free, seen.never, seen.entries / 30)).toBeGreaterThan(10);
});
