// The functions that pick or judge one portfolio: from the search to the typed result, and to each shape of `output`.
import type { ResultGrid } from "../input/cells/grid";
import { readGivenLots } from "../input/problem/holdings";
import { percent } from "../model/decimals";
import { PortError } from "../model/errors";
import { goalRule } from "../model/goals";
import { isFeasible } from "../model/limits/check";
import { option, phrase } from "../model/message";
import { capitalOf } from "../model/money";
import { relativeGap } from "../model/outcome";
import type { Lots } from "../model/problem";
import { comparisonGrid, noteRows } from "../output/comparisonGrids";
import { inputsGrid } from "../output/inputsGrid";
import { rectangular } from "../output/layout";
import { lotsGrid, ordersGrid, reportGrid, summaryGrid } from "../output/portfolioGrids";
import type { ComparedPortfolio, Comparison } from "../results/comparison";
import { describePortfolio, summarisePortfolio } from "../results/describePortfolio";
import type { ChosenLots, PortfolioResult, PortfolioSummary } from "../results/portfolio";
import { shownLots } from "../results/shownLots";
import { without } from "../solver/diagnosis/optionalLimits";
import { solveLocally } from "../solver/local";
import { solve } from "../solver/solve";
import { comparisonOf } from "./comparison";
import { gapTooWide, localFoundNothing, noPortfolio, outOfEffort } from "./failures";
import { checkFullInvestment } from "./fullInvestment";
import { samplesOf } from "./historyNotes";
import { inputsRead } from "./inputsRead";
import { answerNotes, inputNotes, orderNotes } from "./notes";
import { projectsGrid, withPayoffRanges } from "./projects";
import { readGap, requireFinite, securityList, type SolveTask } from "./task";

/** The best return only illustrates the message, so it needs no proof. */
const ROUGH_GAP = 1e-3;

/** A search for the best ratio counts only those above 0, so it may find nothing although portfolios fit. */
function noPositiveRatio({ problem, newWork }: SolveTask): PortError | undefined {
  const { whenNoneCounts } = goalRule(problem);
  if (!whenNoneCounts) return undefined;
  const work = newWork();
  const richest = solve(without(problem, []), { work: work.inner(work.limit / 10), gap: ROUGH_GAP });
  if (!("lots" in richest)) return undefined;
  const capital = capitalOf(problem);
  const detail =
    capital > 0
      ? `The best return is about ${percent(richest.value / capital)}, against ${percent(problem.riskFree ?? 0)} on cash over the same period.`
      : phrase`${option("budget")} is blank or 0.`;
  return new PortError("#N/A", phrase`${whenNoneCounts} ${detail}`, { reason: { kind: "noPositiveRatio" } });
}

/** Bare lots have no status beside them, so unasked they must be proven at least this close to the best. */
export const TRUSTED_GAP = 1e-4;

export function optimise(task: SolveTask): ChosenLots {
  const { inputs, problem } = task;
  const gap = readGap(task);
  const isLocal = inputs.choice("method") === "local";
  const seed = inputs.number("seed", { whole: true });
  const accuracy = inputs.number("accuracy", { least: 0 });
  checkFullInvestment(task);
  const work = task.newWork();
  const outcome = isLocal ? solveLocally(problem, { work, seed, accuracy }) : solve(problem, { work, gap });
  switch (outcome.status) {
    case "infeasible":
      throw noPositiveRatio(task) ?? noPortfolio(task);
    case "unknown":
      throw isLocal ? localFoundNothing() : outOfEffort(task, "before any portfolio that fits was found");
    case "optimal":
      // The local method always shows its bound, so that its summary has one shape.
      return { status: "optimal", lots: outcome.lots, proof: isLocal ? { bound: outcome.value, gap: 0 } : undefined };
    case "feasible": {
      const { lots, value, bound } = outcome;
      const reached = relativeGap(value, bound);
      const isClose =
        reached <= Math.max(gap, TRUSTED_GAP) * (1 + 1e-9) ||
        Math.abs(value - bound) <= (goalRule(problem).closeEnough?.(problem) ?? 0);
      return { status: "bestFound", lots, proof: { bound, gap: reached }, isTrusted: isLocal || isClose };
    }
  }
}

export function evaluate({ inputs, securities, problem }: SolveTask): ChosenLots {
  const lots = readGivenLots(inputs, securities, problem);
  return { status: isFeasible(problem, lots) ? "feasible" : "infeasible", lots };
}

type Chooser = (task: SolveTask) => ChosenLots;

function summarised(task: SolveTask, chosen: ChosenLots): PortfolioSummary {
  const context = { problem: task.problem, securities: securityList(task), notes: [], samples: samplesOf(task) };
  const result = summarisePortfolio({ ...context, projects: task.inputs.table?.projects }, chosen);
  requireFinite(Object.values(result.figures));
  return { ...result, notes: [...inputNotes(task, result.samples), ...answerNotes(task, result)] };
}

const described = (task: SolveTask, chosen: ChosenLots) => describePortfolio(summarised(task, chosen));

export function portfolioResult(task: SolveTask, choose: Chooser): ComparedPortfolio {
  const result = described(task, task.inputs.isTyped("lots") ? evaluate(task) : choose(task));
  const output = task.inputs.choice("output");
  if (output === "projects") return withPayoffRanges(task, result);
  return output === "comparison" ? { ...result, comparison: comparisonOf(task, result.wholeLots) } : result;
}

/** For the shapes that have no status beside the lots. */
function trusted(task: SolveTask, chosen: ChosenLots): ChosenLots {
  if (chosen.proof && chosen.isTrusted === false) throw gapTooWide(task, chosen.proof.gap, "one search");
  return chosen;
}

export function portfolioGrid(task: SolveTask, choose: Chooser, compare = comparisonOf): ResultGrid {
  switch (task.inputs.choice("output")) {
    case "inputs":
      return inputsGrid(inputsRead(task));
    case "summary":
      return summaryGrid(summarised(task, choose(task)));
    case "report":
      return reportGrid(described(task, choose(task)));
    case "comparison": {
      const chosen = trusted(task, choose(task));
      return comparisonGrid(compare(task, chosen.lots), summarised(task, chosen).notes);
    }
    case "projects":
      return projectsGrid(withPayoffRanges(task, described(task, choose(task))));
    case "orders": {
      const result = described(task, trusted(task, choose(task)));
      return rectangular([...ordersGrid(result), ...noteRows(orderNotes(task, result))]);
    }
    default:
      return lotsGrid(task.securities, shownLots(task.problem, trusted(task, choose(task)).lots));
  }
}

export interface PortfolioAnswer {
  readonly grid: ResultGrid;
  /** Absent where `output` asks for no search. */
  readonly portfolio?: PortfolioResult;
  /** The portfolio's comparison, which is made when it is first asked for. */
  readonly compare: () => Comparison | undefined;
}

/** Both of the above from one search. */
export function portfolioAnswer(task: SolveTask, choose: Chooser): PortfolioAnswer {
  let chosen: ChosenLots | undefined;
  let comparison: Comparison | undefined;
  const compare = (_: SolveTask, lots: Lots) => (comparison ??= comparisonOf(task, lots));
  const grid = portfolioGrid(task, () => (chosen = choose(task)), compare);
  return { grid, portfolio: chosen && described(task, chosen), compare: () => chosen && compare(task, chosen.lots) };
}
