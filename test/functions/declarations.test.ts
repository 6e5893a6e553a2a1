import { readdirSync, readFileSync } from "node:fs";
import { PAGE, referencePage } from "../../scripts/reference";
import * as parameters from "../../src/contract/parameters";
import { FUNCTIONS, OPTIONS } from "../../src/contract/declarations";

test("every help text fits Excel's limit", () => {
  const parts = FUNCTIONS.flatMap((each) => [each, ...each.arguments, ...each.options]);
  expect(parts.filter(({ help, label }) => !label || !help || help.length >= 255)).toEqual([]);
});

test("the default of a choice is among its choices", () => {
  const choices = FUNCTIONS.flatMap(({ options }) => options).filter((option) => typeof option.default === "string");
  expect(choices.length).toBeGreaterThan(0);
  expect(choices.filter((option) => !option.choices.includes(option.default))).toEqual([]);
});

test("no two families declare the same parameter", () => {
  const modules = readdirSync(`${__dirname}/../../src/contract`).map((file) => require(`../../src/contract/${file}`));
  const families = modules.flatMap(Object.values).filter((each) => each.signatures);
  const names = [parameters.SHARED, ...families.map((each) => each.parameters)].flatMap(Object.keys);
  expect(families.length).toBeGreaterThan(2);
  expect(names.filter((name, i) => names.indexOf(name) < i)).toEqual([]);
});

test("every function with a budget takes every limit", () => {
  for (const { arguments: fixed, options } of FUNCTIONS) {
    const names = [...fixed, ...options].map(({ name }) => name);
    if (names.includes("budget")) expect(names).toEqual(expect.arrayContaining(parameters.LIMITS));
  }
});

test("docs/functions.md is current (run: node scripts/reference.js)", () => {
  const page = readFileSync(PAGE, "utf8");
  const unpadded = (text) => text.replace(/\r/g, "").replace(/([ -])\1+/g, "$1");
  expect(unpadded(page)).toBe(unpadded(referencePage(page, { FUNCTIONS, OPTIONS }, parameters)));
});
