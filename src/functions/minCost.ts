// PORT.MINCOST: the cheapest whole lots that meet a list of needs.
import type { CallInputs } from "../input/call/inputs";
import { notesOn } from "../input/problem/notes";
import { tidy } from "../model/decimals";
import { figuresOf } from "../model/figures";
import { constraintsOf } from "../model/limits/table";
import { capitalOf, dot, lotCosts, magnitude } from "../model/money";
import type { Problem } from "../model/problem";
import { needsReportGrid, needsSummaryGrid } from "../output/needsGrids";
import { describePortfolio, summarisePortfolio } from "../results/describePortfolio";
import type { NeedMet, NeedsResult } from "../results/needs";
import type { ChosenLots, PortfolioResult } from "../results/portfolio";
import { evaluate, optimise, portfolioGrid } from "./portfolios";
import { type CallHooks, readTask, requireFinite, type Runner, securityList, type SolveTask } from "./task";

/** Where one item takes away what another supplies, no count is surely enough, so the budget leaves this much room. */
const OFFSETTING_ROOM = 1000;

/**
 * The solvers work within a budget, so the problem gets one that cannot bind: the cost of so many lots of every item
 * that it alone meets each need that it serves.
 */
function withAmpleBudget(problem: Problem): Problem {
  const { minLots, maxLots, held, minTrade, needs = [], resources = [] } = problem;
  const enough = lotCosts(problem).map(
    (cost, i) => (held?.[i] ?? 0) + Math.max(1, minLots[i], cost && Math.ceil((minTrade?.[i] ?? 0) / cost)),
  );
  for (const constraint of constraintsOf(problem)) {
    if (constraint.kind !== "linear" || constraint.name === "budget") continue;
    const { sum, value, side } = constraint;
    sum.perLot?.forEach((supply, i) => {
      const helps = side === "least" ? supply > 0 : supply < 0;
      if (helps) enough[i] = Math.max(enough[i], Math.ceil((value - sum.constant) / supply));
    });
  }
  const offsets = [...needs, ...resources].some(({ perLot }) => perLot.some((amount) => amount < 0));
  const lots = enough.map((count, i) => Math.min(Math.floor(maxLots[i]), offsets ? OFFSETTING_ROOM * count : count));
  const { cost, fees } = figuresOf(problem, lots);
  const { fees: saleFees } = figuresOf(problem, new Float64Array(lots.length));
  return { ...problem, budget: Math.ceil(cost + fees + saleFees) + 1 };
}

function readNeedsTask(inputs: CallInputs, { onProgress }: CallHooks<unknown>): SolveTask {
  const task = readTask(inputs, onProgress);
  const carry = inputs.optionalNumber("carry", { above: -1, most: 1 });
  const problem = withAmpleBudget({ ...task.problem, riskBasis: "budget", carry });
  requireFinite([problem.budget]);
  return { ...task, problem };
}

function needsMet({ problem: { needs = [], carry }, lots }: PortfolioResult): NeedMet[] {
  let [over, size] = [0, 0];
  return needs.map(({ name, perLot, amount }, index) => {
    const carried = carry === undefined ? undefined : tidy(over * (1 + carry), size);
    size = (carry === undefined ? 0 : size) + 2 * (magnitude(perLot, lots) + Math.abs(amount));
    const supplied = tidy(dot(perLot, lots), size);
    over = tidy(supplied + (carried ?? 0) - amount, size);
    return { index, name, need: amount, supplied, carried, surplus: over };
  });
}

function described(task: SolveTask, chosen: ChosenLots): NeedsResult {
  const { cost, fees } = figuresOf(task.problem, chosen.lots);
  const heldValue = capitalOf({ ...task.problem, budget: 0 });
  const problem = { ...task.problem, budget: tidy(cost + fees - heldValue, 2 * (cost + fees + heldValue)) };
  const context = { problem, securities: securityList(task), notes: notesOn(task) };
  const result = describePortfolio(summarisePortfolio(context, chosen));
  const limits = result.limits.filter(({ name }) => name !== "budget" && name !== "needs");
  return { ...result, limits, needs: needsMet(result) };
}

export const minCost: Runner<NeedsResult> = {
  result(inputs, hooks) {
    const task = readNeedsTask(inputs, hooks);
    if (!inputs.isTyped("lots")) return described(task, optimise(task));
    return described(task, evaluate({ ...task, problem: { ...task.problem, budget: Number.MAX_VALUE } }));
  },
  grid(inputs, hooks) {
    const task = readNeedsTask(inputs, hooks);
    switch (inputs.choice("output")) {
      case "summary":
        return needsSummaryGrid(described(task, optimise(task)));
      case "report":
        return needsReportGrid(described(task, optimise(task)));
      default:
        return portfolioGrid(task, optimise);
    }
  },
};
