import { Linter } from "eslint";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import lintConfig from "../../eslint.config";
import { stampAt } from "../../scripts/lib/stamp";

const ROOT = path.resolve(__dirname, "../..");
const readJson = (name) => JSON.parse(fs.readFileSync(path.join(ROOT, name), "utf8"));

test.each([
  ["solver/deep/a.ts", 'export * from "../../model/work";', []],
  ["solver/deep/a.ts", 'export * from "../../input/cells/grid";', ["lotwise/layers"]],
  ["model/a.ts", 'export const later = import("../solver/solve");', ["lotwise/layers"]],
  ["workbook/a.ts", 'import "../input/cells/address";', []],
  ["workbook/a.ts", 'import "../input/cellsOfOld/address";', ["lotwise/layers"]],
  ["unheardOf/a.ts", "export {};", ["lotwise/layers"]],
  ["solver/qp/a.ts", 'import "../formulation/program";', []],
  ["solver/qp/a.ts", 'import "../mip/tree";', ["lotwise/layers"]],
  ["taskpane/a.ts", 'import "../input/problem/model";', ["lotwise/layers"]],
  ["document/a.ts", 'import "../functions/call";', ["lotwise/layers"]],
  ["export/a.ts", 'import "../output/report";', ["lotwise/layers"]],
  ["index.ts", 'import "./files/xlsx";', ["lotwise/layers"]],
  ["input/cells/a.ts", 'import "react";', ["no-restricted-imports"]],
  ["solver/a.ts", "Excel.run();", ["no-restricted-globals"]],
  ["analysis/a.ts", "Math.exp(Math.sqrt(2));", ["no-restricted-properties"]],
  ["solver/a.ts", "Date.now();", ["no-restricted-syntax"]],
  ["solver/a.ts", "export const f = (x) => x ** 0.3 + x ** 2 + 2 ** 53;", ["no-restricted-syntax"]],
])("lint of src/%s holding %s", (file, code, rules) => {
  const messages = new Linter({ cwd: ROOT }).verify(code, lintConfig, path.join(ROOT, "src", file));
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(rules);
});

test.each(["package-lock.json", "preview/package-lock.json"])("%s ties no package to a registry", (name) => {
  const packages = Object.entries(readJson(name).packages);
  expect(packages.length).toBeGreaterThan(10);
  expect(packages.filter(([, { resolved }]) => resolved).map(([key]) => key)).toEqual([]);
});

test("a build is current until an input changes, appears or goes", () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "lotwise-"));
  const [sources, source] = [path.join(folder, "src"), path.join(folder, "src/a.ts")];
  const stamp = stampAt(path.join(folder, "stamp.json"));
  fs.mkdirSync(sources);
  fs.writeFileSync(source, "1");
  const changes = [
    () => stamp.record([source], 0),
    () => fs.writeFileSync(source, "2"),
    () => fs.writeFileSync(path.join(sources, "b.ts"), ""),
    () => fs.rmSync(source),
    () => stamp.clear(),
  ];
  for (const change of changes) {
    stamp.record([sources, source]);
    expect(stamp.isCurrent()).toBe(true);
    change();
    expect(stamp.isCurrent()).toBe(false);
  }
  fs.rmSync(folder, { recursive: true });
});

test("the workflows use only actions that are built for Node 24", () => {
  const first = { checkout: 5, "setup-node": 5, "configure-pages": 6, "upload-pages-artifact": 5, "deploy-pages": 5 };
  const folder = path.join(ROOT, ".github/workflows");
  const text = fs.readdirSync(folder).map((name) => fs.readFileSync(path.join(folder, name), "utf8"));
  const used = [...text.join("").matchAll(/uses: actions\/(.+)@v(\d+)/g)];
  expect(used.length).toBeGreaterThan(4);
  expect(used.filter(([, name, major]) => !(major >= first[name])).map(([line]) => line)).toEqual([]);
});
