import { highsLoaded } from "../support/highs";

let highs;
export async function startHighs() {
  highs = await highsLoaded;
}

const terms = (coefficients) =>
  Array.from(coefficients, (value, i) => `${value < 0 ? "-" : "+"} ${Math.abs(value).toFixed(16)} u${i}`).join(" ");

/** By HiGHS: the most that `objective` reaches within `bounds` with every row 0 or more; undefined if nothing fits. */
export function maximumByHighs(objective, rows, bounds = Array.from(objective, () => [0, 1])) {
  const text = [
    `Maximize\n goal: ${terms(objective)}`,
    "Subject To",
    ...rows.map(({ coefficients, constant }, k) => ` r${k}: ${terms(coefficients)} >= ${(-constant).toFixed(16)}`),
    "Bounds",
    ...bounds.map(([low, high], i) => ` ${low} <= u${i} <= ${high}`),
    "End",
  ].join("\n");
  const result = highs.solve(text, { primal_feasibility_tolerance: 1e-10, dual_feasibility_tolerance: 1e-10 });
  if (result.Status === "Infeasible") return undefined;
  expect(result.Status).toBe("Optimal");
  return result.ObjectiveValue;
}
