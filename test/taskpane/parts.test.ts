import { functionNamed, parameterNamed } from "../../src/contract/declarations";
import { GOAL_FUNCTIONS } from "../../src/document/goalFunctions";
import { setupParameters } from "../../src/taskpane/tasks";
import { typedNumber, typedSource, valueText } from "../../src/taskpane/fields/sourceText";
import { inPaneWords } from "../../src/taskpane/words";
import { option, phrase } from "../../src/model/message";
import { frameAround } from "../../src/taskpane/whatif/shift";
import { numberSlip, percentSlip } from "../../src/taskpane/fields/slips";

test.each(GOAL_FUNCTIONS)("the form of %s has one field for each argument and option", (goal) => {
  const declaration = functionNamed(goal);
  const declared = [...declaration.arguments, ...declaration.options].map(({ name }) => name);
  const shown = setupParameters({
    goal,
    inputs: { covariance: { kind: "history" }, future_prices: { kind: "history" } },
  }).map(({ name }) => name);
  expect([...shown, "output", "forecast", "skip"].sort()).toEqual(declared.sort());
});

test.each([
  ["10,000", "en", 10_000],
  ["10,000", "de", 10],
  ["10.000", "de", 10_000],
  ["1.250", "en", 1.25],
  ["0.125", "de", 0.125],
  ["1,500%", "en", 15],
  ["1 000,5", "ru", 1000.5],
  ["−2.5", "en", -2.5],
  ["B2", "en", undefined],
])("%s typed in the locale %s is %s", (text, locale, value) => {
  expect(typedNumber(text, locale)).toBe(value);
});

test("a field takes a choice by its name or its label, and a column by its header", () => {
  const area = { sheet: "Data", row: 1, column: 2, rows: 5, columns: 1 };
  const typed = (text) => typedSource(parameterNamed("max_lots"), text, [{ header: "Cap", area }]);
  expect(["ANY", "any number"].map(typed)).toEqual(Array(2).fill({ kind: "value", value: "any" }));
  expect(["cap", "Cap (C)"].map(typed)).toEqual(Array(2).fill({ kind: "area", area }));
  expect([" ", "C2:C6"].map(typed)).toEqual([null, undefined]);
});

test("a date is kept as it was typed, and a cell can hold it", () => {
  const since = parameterNamed("since");
  const typed = ["2020", "2020-03", "2020-03-31"].map((text) => valueText(since, typedSource(since, text, []).value));
  expect([...typed, typedSource(since, "B2", [])]).toEqual(["2020", "2020-03", "2020-03-31", undefined]);
});

test.each([
  ["fee_rate", 0.1, 0.001],
  ["fee_rate", 0.002, undefined],
  ["max_weight", 15, 0.15],
  ["max_weight", 0.9, undefined],
  ["max_turnover", 1.5, undefined],
  ["min_profit", 0.1, 5000],
  ["min_profit", 250, undefined],
  ["fee_fixed", 0.5, undefined],
])("with a capital of 50,000, %s of %d was meant as %s", (name, typed, meant) => {
  expect(numberSlip(parameterNamed(name), typed, 50_000)?.meant.value).toBe(meant);
});

test("a percentage is refused for money and counts alone", () => {
  const refused = ["budget", "fee_fixed", "max_names", "max_risk", "beta_limit"].filter((name) =>
    percentSlip(parameterNamed(name), 0.1),
  );
  expect(refused).toEqual(["budget", "fee_fixed", "max_names"]);
});

test("the path's frame is finite, and stays within a path that was clipped", () => {
  expect(frameAround([{ from: -Infinity, to: Infinity }], 0)).toEqual({ from: -1, to: 1 });
  expect(frameAround([{ from: 2, to: 5 }], 0)).toEqual({ from: 2, to: 5 });
});

test("a message names limits by their labels, and gives shares in percent", () => {
  const [cap, names, floor] = [option("max_weight", 0.35, "A"), option("max_names", 2), option("min_invested", 0.9)];
  expect(inPaneWords(phrase`No portfolio fits: ${cap}, ${names} and ${floor}.`)).toMatch(
    /“Largest position” \(A\) 35\s?%, “Most securities” 2 and “Least share invested” 90\s?%\.$/,
  );
});

test("a security whose name looks like an option keeps its name", () => {
  expect(inPaneWords(phrase`${option("prices")}, row 2: max_weight 0.5 has no price.`)).toBe(
    "Prices, row 2: max_weight 0.5 has no price.",
  );
});
