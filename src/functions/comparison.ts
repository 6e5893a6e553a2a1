// A portfolio beside equal weights, beside doing nothing, and beside what its rule earned on prices that it had not seen.
import { equalWeightsProblem } from "../analysis/backtest";
import { estimationFor, hasHistory } from "../input/call/history";
import { covarianceFrom } from "../input/history/estimates";
import { stepsPerYear } from "../input/history/period";
import { tidy, tidyRatio } from "../model/decimals";
import { PortError } from "../model/errors";
import { figuresOf, sharpeRatio } from "../model/figures";
import { trackingCovariance } from "../model/goals";
import { capitalOf, hasFees } from "../model/money";
import type { Covariance, Lots } from "../model/problem";
import type { BacktestSummary } from "../results/backtest";
import type { Comparison, Outlook } from "../results/comparison";
import { solve } from "../solver/solve";
import { planOf, runBacktest } from "./backtest";
import type { SolveTask } from "./task";

/** One normal draw in twenty lies more than this many standard deviations below the mean. */
const BAD_DEVIATIONS = 1.6448536269514722;
/** The share of the effort for finding the lots closest to equal weights, which need no proof. */
const EQUAL_WEIGHTS_SHARE = 0.02;
/** The share of the effort for all the solves of a backtest that was not asked for. */
const BACKTEST_SHARE = 0.25;
/** With fewer returns than these, in the window or after it, a backtest says nothing. Nor does under a year. */
const LEAST_RETURNS = 12;

/** A part of the comparison that the history is too poor for is left out, and takes nothing else with it. */
function unlessRefused<Part>(part: () => Part): Part | undefined {
  try {
    return part();
  } catch (error) {
    if (error instanceof PortError) return undefined;
    throw error;
  }
}

/** The covariance to measure risk with and, where a history's dates tell, how many of its periods make a year. */
function riskModel({ inputs, securities, problem }: SolveTask): { covariance?: Covariance; perYear?: number } {
  if (!hasHistory(inputs) || (problem.covariance && !inputs.isEstimated("covariance"))) return problem;
  const estimation = estimationFor(inputs, securities);
  const steps = stepsPerYear(estimation.history);
  const covariance = problem.covariance ?? { matrix: Float64Array.from(covarianceFrom(estimation).values.flat()) };
  return { covariance, perYear: steps && steps / estimation.periods };
}

/** The rule is tested from cash, since today's holdings were not those of the past. */
function outOfSample(task: SolveTask): BacktestSummary | undefined {
  const { inputs, problem, effort } = task;
  if (!inputs.isEstimated("future_prices") || inputs.declaration.name === "EVALUATE") return undefined;
  const fromCash = {
    ...task,
    problem: { ...problem, budget: capitalOf(problem), held: undefined, oddLots: undefined },
  };
  if (estimationFor(inputs, task.securities).history.type !== "prices") return undefined;
  const plan = planOf(fromCash);
  const tested = plan.past.lastRow - plan.window;
  if (Math.min(plan.window, tested) < LEAST_RETURNS || tested < (plan.past.stepsPerYear ?? 0)) return undefined;
  const effortPerSolve = Math.min(plan.effortPerSolve, (BACKTEST_SHARE * effort) / plan.rows.length);
  return runBacktest(fromCash, { ...plan, opensFreely: true, effortPerSolve }).summary;
}

export function comparisonOf(task: SolveTask, lots: Lots): Comparison {
  const { inputs, problem } = task;
  const { covariance, perYear } = unlessRefused(() => riskModel(task)) ?? {};
  const measured = { ...problem, covariance, riskBasis: "budget" } as const;
  const hasForecasts = Boolean(inputs.get("future_prices") ?? task.box);

  function outlookOf(own: Lots): Outlook {
    const { profit, capital, cost, risk, fees } = figuresOf(measured, own);
    const { cvar, tracking } = figuresOf(problem, own);
    const loss =
      risk === undefined ? undefined : Math.min(cost, BAD_DEVIATIONS * risk * capital * Math.sqrt(perYear ?? 1));
    return {
      ...(hasForecasts && {
        profit: tidy(profit, capital),
        return: capital > 0 ? tidyRatio(profit / capital) : 0,
        sharpe: risk ? tidyRatio(sharpeRatio(problem, { profit, capital, risk })) : undefined,
      }),
      risk: risk && tidyRatio(risk),
      badLoss: loss && Number(loss.toFixed(2)),
      cvar: cvar && tidyRatio(cvar),
      [trackingCovariance(problem) ? "trackingError" : "distance"]: tracking && tidyRatio(tracking),
      fees: hasFees(problem) ? tidy(fees, capital) : undefined,
    };
  }

  const work = task.newWork();
  const equal = solve(equalWeightsProblem(problem), { work: work.inner(EQUAL_WEIGHTS_SHARE * work.limit) });
  return {
    portfolio: outlookOf(lots),
    equalWeights: "lots" in equal ? outlookOf(equal.lots) : {},
    doingNothing: problem.held && capitalOf(problem) > problem.budget ? outlookOf(problem.held) : undefined,
    badSpan: perYear ? "year" : "period",
    outOfSample: unlessRefused(() => outOfSample(task)),
  };
}
