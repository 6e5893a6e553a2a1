import { printed, recipes } from "./recipes";

test("the manual has its recipes", () => {
  expect(recipes().length).toBeGreaterThanOrEqual(13);
});

test.each(recipes())("$file: $formula gives what the page shows", async ({ formula, cells, shown }) => {
  expect(await printed(formula, cells)).toBe(shown);
});
