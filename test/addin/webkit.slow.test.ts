import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import ts from "typescript";
import { newerApis, newerSyntax } from "../../scripts/lib/tooNew";
import { OLDEST_SAFARI } from "../../scripts/lib/oldestWebKit";

test.each([
  ["a?.b ?? (c ||= /(?<name>\\p{L})/u)", false],
  ["class A { static size = 1 }", false],
  ["class A { static { start() } }", true],
  ["text.split(/(?<=,)/)", true],
  ['new RegExp("(?<!x)" + y)', true],
  ["text.match(/a/d)", true],
  ["text.match(/[a--b]/v)", true],
])("the syntax of %s is too new: %s", (code, tooNew) => {
  expect(newerSyntax(code).length > 0).toBe(tooNew);
});

test("newer APIs are found by their types, and names of our own are not taken for them", () => {
  const newer = {
    at: "[1].at(-1)",
    findLast: "(new Float64Array(1)).findLast(Boolean)",
    toSorted: "([1] as readonly number[]).toSorted()",
    hasOwn: 'Object.hasOwn({}, "a")',
    structuredClone: "structuredClone(1)",
    timeout: "AbortSignal.timeout(1)",
    throwIfAborted: "new AbortController().signal.throwIfAborted()",
    randomUUID: "crypto.randomUUID()",
    cause: "new Error().cause",
    union: "new Set().union(new Set())",
    toArray: "new Map().keys().toArray()",
    BigInt64Array: "new BigInt64Array(1)",
  };
  const fine = ['"a".replaceAll("a", "b")', "[[1]].flatMap((it) => it)", "({ at: (n: number) => n }).at(1)"];
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "lotwise-"));
  const file = path.join(folder, "sample.ts");
  fs.writeFileSync(file, [...Object.values(newer), ...fine].join(";\n"));
  const program = ts.createProgram([file], { target: ts.ScriptTarget.ESNext, types: [] });
  const found = newerApis(program, [program.getSourceFile(file)]);
  fs.rmSync(folder, { recursive: true });
  expect(found.map((fault) => fault.split(" ").at(-1))).toEqual(Object.keys(newer));
});

test("the manual promises the version that is built for", () => {
  expect(fs.readFileSync(require.resolve("../../docs/hosting.md"), "utf8").match(/Safari \d+(\.\d+)?/g)).toEqual([
    `Safari ${OLDEST_SAFARI}`,
  ]);
});

test("the manual promises no Excel for Windows that still has the old Edge engine", () => {
  const manual = fs.readFileSync(require.resolve("../../docs/hosting.md"), "utf8");
  expect(Number(/Windows, Microsoft 365.*build (\d+\.\d+)/.exec(manual)[1])).toBeGreaterThanOrEqual(13530.20424);
});
