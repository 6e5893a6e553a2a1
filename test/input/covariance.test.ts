import { readCovariance } from "../../src/input/ranges/covariance";
import { riskWarning } from "../../src/input/problem/notes";
import { textOf } from "../../src/model/message";
import { readSecurities } from "../../src/input/ranges/securities";
import { MAX_COVARIANCE } from "../../src/input/cells/sizeLimits";
import { example } from "../support/problems";
import { input, refusal, repeat } from "./sheets";

const names = ["A", "B", "C"];
const full = [[0.04, 0.01, -0.002], [0.01, 0.09, 0.03], [-0.002, 0.03, 0.0625]]; // prettier-ignore

function read(grid, { prices = [1, 2, 3], labels = names, volatilities = undefined } = {}) {
  const securities = readSecurities(input("prices", prices), labels ? input("names", labels) : undefined);
  return readCovariance(input("covariance", grid, 4), securities, volatilities && input("volatilities", volatilities));
}
const matrixOf = (...args) => [...read(...args).matrix];
const changed = (change) => full.map((row, i) => row.map((value, j) => change(value, i, j)));
const labelled = (rows, columns = rows, labels = names) => [
  ["", ...columns.map((j) => labels[j])],
  ...rows.map((i) => [labels[i], ...columns.map((j) => full[i][j])]),
];
const lowerHalf = (grid) => grid.map((row, i) => row.map((cell, j) => (i > 0 && j > i ? null : cell)));

test.each(
  Object.entries({
    "labels in another order": labelled([2, 0, 1]),
    "rows and columns in different orders": labelled([2, 0, 1], [1, 2, 0]),
    "labels above only": labelled([1, 0, 2]).map((row) => row.slice(1)),
    "labels at the side only": labelled([1, 0, 2]).slice(1),
    "a title": [["Yearly covariance"], [], ...labelled([2, 1, 0])],
    "a margin": [[], ...labelled([2, 1, 0])].map((row) => ["", ...row]),
    "a lower triangle": changed((value, i, j) => (j > i ? "" : value)),
    "an upper triangle": changed((value, i, j) => (j < i ? 0 : value)),
    "a reordered triangle": lowerHalf(labelled([2, 0, 1])),
    "the ToolPak's own labels": lowerHalf(labelled([0, 1, 2], undefined, ["Column 1", "Column 2", "Column 3"])),
    "more securities than are used": [...labelled([0, 1, 2]).map((row, i) => [...row, i ? 0 : "D"]), ["D", 0, 0, 0, 1]],
    text: changed((value) => String(value).replace(".", ",")),
    "blank padding": [...full.map((row) => [...row, null]), [0, 0, 0, 0], []],
  }),
)("a matrix with %s is the same matrix", (_, grid) => {
  expect(read(grid)).toEqual({ matrix: Float64Array.from(full.flat()) });
});

test("labels may be numbers", () => {
  const codes = [7203, 6758, 9984];
  expect(matrixOf(labelled([2, 0, 1], undefined, codes), { labels: codes })).toEqual(full.flat());
  const shuffled = [2, 3, 1];
  expect(matrixOf(labelled([2, 0, 1], undefined, shuffled), { labels: shuffled })).toEqual(full.flat());
});

test("padding between securities may or may not have rows in the matrix", () => {
  const spaced = (values, blank) => [values[0], blank, ...values.slice(1)];
  const wide = spaced(
    full.map((row) => spaced(row, 0)),
    [0, 0, 0, 0],
  );
  const list = { prices: [1, "", 2, 3], labels: null };
  expect(matrixOf(full, list)).toEqual(wide.flat());
  expect(matrixOf(wide, list)).toEqual(wide.flat());
});

test("correlations with volatilities give the covariance", () => {
  const correlations = repeat(5, (i) => repeat(i + 1, (j) => (i === j ? 1 : "30%")));
  const matrix = matrixOf(correlations, { prices: example.prices, labels: null, volatilities: example.deviations });
  example.covariance.flat().forEach((value, at) => expect(matrix[at]).toBeCloseTo(value, 15));
});

test("halves that differ by a rounded digit are averaged", () => {
  const matrix = matrixOf([[0.0412, 0.0123], [0.0124, 0.0931]], { prices: [1, 2], labels: null }); // prettier-ignore
  expect([matrix[1], matrix[2]]).toEqual([0.01235, 0.01235]);
});

test.each([
  [
    changed((value, i, j) => (i === 0 && j === 2 ? 0.002 : value)),
    /row 1, column 3 \(A, C\): found 0.002, but row 3, column 1 has -0.002/,
  ],
  [changed((value, i, j) => (i + j === 1 ? 0.07 : value)), /\(B, A\): found 0.07.*-0.06 to 0.06.*PORT.COVARIANCE/],
  [changed((value, i, j) => (i + j === 4 ? -1 : value)), /row 3, column 3 \(C\): found -1; a variance/],
  [changed((value, i, j) => (i === 1 && j === 2 ? { code: "#N/A" } : value)), /\(B, C\): found the error #N\/A/],
  [full.slice(1), /2 rows by 3 columns.*3 by 3/],
  [[[0.04, 0.01, "", ""], [0.01, 0.09, "", ""], [], []], /2 rows by 2 columns/], // prettier-ignore
  [labelled([0, 1, 2], undefined, ["A", "B", "X"]), /no row is labelled for C/],
])("a faulty matrix is refused at its fault (%#)", (grid, message) => {
  expect(refusal(() => read(grid)).message).toMatch(message);
});

test("volatilities need correlations, and none may be missing", () => {
  expect(refusal(() => read(full, { volatilities: 0.2 })).message).toMatch("read as correlations");
  const correlations = changed((_, i, j) => (i === j ? 1 : 0.5));
  expect(refusal(() => read(correlations, { volatilities: [0.2, "", 0.1] })).message).toMatch(
    "volatilities, row 2 (B)",
  );
});

test("a correlation just above 1 is not excused as rounding", () => {
  const correlations = changed((_, i, j) => (i + j === 1 ? 1.01 : Number(i === j)));
  expect(refusal(() => read(correlations, { volatilities: 0.2 })).message).toMatch("(B, A): found 1.01");
});

test("too many securities are refused before the matrix is read", () => {
  const prices = repeat(MAX_COVARIANCE + 1, () => 1);
  expect(refusal(() => read([[1]], { prices, labels: null })).message).toMatch("at most 3,000");
});

test("slips of units get a warning, and consistent units none", () => {
  const inPercent = read(changed((value) => value * 1e4));
  expect(textOf(riskWarning(15, read(full)))).toMatch("15%");
  expect(textOf(riskWarning(0.15, inPercent))).toMatch("Volatilities");
  expect(textOf(riskWarning(undefined, read(changed((_, i, j) => (i === j ? 1 : 0.5)))))).toMatch("add volatilities");
  expect([riskWarning(0.15, read(full)), riskWarning(15, inPercent)]).toEqual([undefined, undefined]);
});
