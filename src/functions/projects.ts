// For a list of projects: the payoff at which each would get in, or drop out.
import { priceRanges } from "../analysis/parametric/priceRanges";
import type { ResultGrid } from "../input/cells/grid";
import { fault } from "../input/cells/fault";
import { outlineGrid } from "../output/layout";
import { STATUS_LABELS } from "../results/portfolioFigures";
import type { PortfolioResult } from "../results/portfolio";
import { isProjectChoice, type ProjectChoice, projectsOutline } from "../results/projects";
import type { SolveTask } from "./task";

/** Of the effort, for the projects that were left out. */
const ENTRY_SHARE = 0.75;

/** Lots that were given are taken to be the best. Only the best for the most profit have such ranges. */
export function withPayoffRanges(task: SolveTask, result: PortfolioResult): ProjectChoice {
  const { problem, inputs } = task;
  if (!isProjectChoice(result)) {
    throw fault(inputs.need("output"), 'this needs a list of projects: a name, a "Cost", and an "NPV" or a "Payoff".');
  }
  if (problem.goal.kind !== "profit" || result.status === "bestFound") return result;
  const lots = result.wholeLots;
  const unknown = Array.from(problem.futurePrices, (payoff) => ({
    ...{ from: payoff, to: payoff, fromOpen: false, toOpen: false },
    undecided: { from: -Infinity, to: Infinity },
  }));
  const work = task.newWork();
  // An end that is marked as decided is not sought, so the projects left out can have their turn first.
  const [entries, exits] = [false, true].map((isChosen) => {
    const undecided = isChosen ? { from: -Infinity } : { to: Infinity };
    const ranges = unknown.map((range, i) => ({
      ...range,
      undecided: lots[i] > 0 === isChosen ? undecided : undefined,
    }));
    const found = priceRanges(problem, {
      work: isChosen ? work : work.inner(ENTRY_SHARE * work.remaining),
      earlier: { lots, ranges },
    });
    return found.status === "complete" ? found.ranges : unknown;
  });
  return { ...result, ranges: unknown.map((_, i) => (lots[i] > 0 ? exits[i] : entries[i])) };
}

export const projectsGrid = (choice: ProjectChoice): ResultGrid =>
  outlineGrid(STATUS_LABELS[choice.status], projectsOutline(choice).sections, choice.notes);
