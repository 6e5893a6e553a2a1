// The recipes of projects and needs against their example files. test/functions/recipes.test.ts runs their formulas.
import fs from "node:fs";
import { recipes } from "../functions/recipes";
import { example } from "./examples";

const asNumber = (cell) => (String(cell).endsWith("%") ? parseFloat(cell) / 100 : cell || 0);
const numbersOf = (rows) => rows.map((row) => row.map(asNumber));

test.each(["projects", "materials", "ladder"])("a recipe has the cells of examples/%s.csv", (name) => {
  expect(recipes().map(({ cells }) => numbersOf(cells))).toContainEqual(numbersOf(example(name)));
});

test("the ladder's payments are what the recipe's formula gives", () => {
  const [, formula] = /^=(.*\$C2.*)$/m.exec(fs.readFileSync("docs/recipes.md", "utf8"));
  const script = formula.replace(/(?<![<>])=/g, "===").replaceAll("$", "");
  const payment = new Function("C2", "D2", "E1", `return ${script}`);
  const [header, ...bonds] = example("ladder").slice(0, -1);
  for (const [, , coupon, maturity, ...payments] of bonds) {
    expect(payments).toEqual(header.slice(4).map((year) => expect.closeTo(payment(coupon, maturity, year), 9)));
  }
});
