import { readSecurities } from "../../src/input/ranges/securities";
import { checkNumber, parseNumber, plainNumberTest, readNumber, readText } from "../../src/input/cells/values";
import { randomSource } from "../support/random";
import { input, refusal } from "./sheets";

test.each([
  ["$1,234.50", 1234.5],
  ["1 234,50 ₽", 1234.5],
  ["1\u00a0234,50\u202f₽", 1234.5],
  ["1\u2009234\u2009567,5 руб.", 1234567.5],
  ["1.234,50 €", 1234.5],
  ["CHF 1’234.50", 1234.5],
  ["12,34,567.50", 1234567.5],
  ["1,234,567", 1234567],
  ["$10,000", 10000],
  ["0,125", 0.125],
  ["12%", 0.12],
  ["7 %", 0.07],
  ["12.345%", 0.12345],
  ["(5.2)", -5.2],
  ["($5.20)", -5.2],
  ["(5.2%)", -0.052],
  ["−5,2", -5.2],
  ["5.2-", -5.2],
  ["-$5", -5],
  ["+.5", 0.5],
  ["\ufeff 42\t", 42],
  ["'42", 42],
  ["４２", 42],
  ["1,5E-3", 0.0015],
  ["42 EUR", 42],
  [{ type: "FormattedNumber", basicValue: 0.15, numberFormat: "0%" }, 0.15],
  [{ type: "Double", basicValue: 42 }, 42],
])("%j is %d", (cell, value) => {
  expect(parseNumber(cell)).toBe(value);
});

test.each([
  "1,234",
  "1.234",
  "1,23,4",
  "1 23",
  "12abc",
  "0x10",
  "5k",
  "1-2",
  "--5",
  "(5",
  "5²",
  "1.2.2024",
  "$5%",
  "-",
  "Infinity",
])("%j is not read as a number", (text) => expect(parseNumber(text)).toBeUndefined());

test("columns formatted by Intl in five locales are read back", () => {
  const random = randomSource(1);
  const formats = { "en-US": "USD", "de-DE": "EUR", "ru-RU": "RUB", "fr-FR": "EUR", "de-CH": "CHF" };
  for (const [locale, currency] of Object.entries(formats)) {
    const values = Array.from({ length: 200 }, () =>
      random.decimal(1, random.pick([10, 1e4, 1e7]), random.whole(0, 3)),
    );
    for (const options of [{}, { style: "currency", currency, maximumFractionDigits: 3 }]) {
      const texts = values.map(new Intl.NumberFormat(locale, options).format);
      expect([...readSecurities(input("prices", texts)).prices]).toEqual(values);
    }
  }
});

describe("1,234", () => {
  const first = (...rest) => readSecurities(input("prices", ["1,234", ...rest])).prices[0];

  test("is settled by the rest of its column", () => {
    expect([first("2,500.75"), first("12.5"), first("12,5"), first("1.000.000")]).toEqual([1234, 1234, 1.234, 1.234]);
  });

  test.each([[[]], [["2,345", 12.5]], [["1,5", "2.5"]]])("is refused beside %j", (rest) => {
    expect(refusal(() => first(...rest)).message).toMatch(/^prices.*"1,234" could mean 1234 or 1.234/);
  });
});

test.each([
  [{ code: "#N/A" }, "the error #N/A"],
  [{ type: "Error", basicValue: "#DIV/0!" }, "the error #DIV/0!"],
  ["#REF!", "the error #REF!"],
  [true, "TRUE"],
  ["plenty", '"plenty"'],
  [{ type: "LinkedEntity", text: "Acme", basicValue: "#VALUE!" }, '"Acme"'],
  [NaN, "a value that is not a finite number"],
  [-1, "-1"],
])("%j is named in the error", (cell, found) => {
  const error = refusal(() => readNumber(input("budget", cell, 3), { least: 0 }));
  expect(error.message).toBe(`budget: found ${found}; a number of 0 or more is needed.`);
  expect(error.details.place).toEqual({ argument: 3, name: "budget", row: 0, column: 0 });
});

test("one value is not taken from a range or from an error", () => {
  expect(refusal(() => readNumber(input("budget", [1, 2]))).message).toMatch(/2 rows by 1 column; one number/);
  expect(refusal(() => readText(input("output", { code: "#NAME?" }))).message).toMatch(/#NAME\?/);
});

test("the quick test of a plain number passes only what the full check gives back as it is", () => {
  const rules = [{}, { above: 0 }, { above: -1, most: 1 }, { least: 0, most: 1 }, { least: 1, whole: true }];
  const sizes = [0, 1e-31, 1e-30, 1e-13, 0.5, 1, 1 + 1e-13, 2 - 1e-10, 2, 1e30, 1e31, Infinity, NaN];
  const cells = [...sizes, ...sizes.map((size) => -size), "2", null, true];
  for (const rule of rules) {
    const passed = cells.filter(plainNumberTest(rule));
    expect(passed).toContain(1);
    expect(passed.map((cell) => checkNumber(cell, rule))).toEqual(passed);
  }
});
