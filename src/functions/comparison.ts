// A portfolio beside equal weights, beside doing nothing, and beside what its rule earned on prices that it had not seen.
import { equalWeightsProblem } from "../analysis/backtest";
import { estimationFor, hasHistory, historyOf } from "../input/call/history";
import { returnsFrom, varianceOfMix } from "../input/history/estimates";
import { stepsPerYear } from "../input/history/period";
import { tidy, tidyRatio } from "../model/decimals";
import { PortError } from "../model/errors";
import { figuresOf, sharpeRatio } from "../model/figures";
import { trackingCovariance } from "../model/goals";
import { capitalOf, hasFees, lotCosts, products, withOddLots } from "../model/money";
import type { Lots } from "../model/problem";
import type { BacktestSummary } from "../results/backtest";
import type { Comparison, Outlook } from "../results/comparison";
import { solve } from "../solver/solve";
import { idleRivalNote, planOf, runBacktest } from "./backtest";
import type { SolveTask } from "./task";

/** One normal draw in twenty lies more than this many standard deviations below the mean. */
const BAD_DEVIATIONS = 1.6448536269514722;
/** The share of the effort for finding the lots closest to equal weights, which need no proof. */
const EQUAL_WEIGHTS_SHARE = 0.02;
/** The share of the effort for all the solves of a backtest that was not asked for. */
const BACKTEST_SHARE = 0.25;
/** With fewer returns than these, in the window or after it, a backtest says nothing. Nor does under a year. */
const LEAST_RETURNS = 12;
const UNTESTED = "These figures are untested: that takes a year of prices beyond those needed for the first estimates.";

/** A part of the comparison that the history is too poor for is left out, and takes nothing else with it. */
function unlessRefused<Part>(part: () => Part): Part | undefined {
  try {
    return part();
  } catch (error) {
    if (error instanceof PortError) return undefined;
    throw error;
  }
}

interface RiskModel {
  /** Where the problem has no covariance: the risk of some weights over the holding period. */
  riskOf?(weights: Float64Array): number;
  /** How many holding periods make a year, where a history's dates tell. */
  readonly perYear?: number;
}

function riskModel({ inputs, securities, problem }: SolveTask): RiskModel {
  if (!hasHistory(inputs) || (problem.covariance && !inputs.isEstimated("covariance"))) return {};
  const estimation = estimationFor(inputs, securities);
  const steps = stepsPerYear(estimation.history);
  const past = problem.covariance ? undefined : returnsFrom(estimation);
  return {
    riskOf: past && ((weights) => Math.sqrt(varianceOfMix(past, weights, estimation.periods))),
    perYear: steps && steps / estimation.periods,
  };
}

const hasPastMeans = ({ inputs }: SolveTask) =>
  inputs.isEstimated("future_prices") && inputs.declaration.name !== "EVALUATE" && historyOf(inputs).type === "prices";

/** The rule is tested from cash, since today's holdings were not those of the past. */
function outOfSample(task: SolveTask): BacktestSummary | undefined {
  const { problem, effort } = task;
  const fromCash = {
    ...task,
    problem: { ...problem, budget: capitalOf(problem), held: undefined, oddLots: undefined },
  };
  const plan = planOf(fromCash);
  const tested = plan.past.lastRow - plan.window;
  if (Math.min(plan.window, tested) < LEAST_RETURNS || tested < (plan.past.stepsPerYear ?? 0)) return undefined;
  const effortPerSolve = Math.min(plan.effortPerSolve, (BACKTEST_SHARE * effort) / plan.rows.length);
  return runBacktest(fromCash, { ...plan, opensFreely: true, effortPerSolve }).summary;
}

export function comparisonOf(task: SolveTask, lots: Lots): Comparison {
  const { inputs, problem } = task;
  const { riskOf, perYear } = unlessRefused(() => riskModel(task)) ?? {};
  const measured = { ...problem, riskBasis: "budget" } as const;
  const hasForecasts = Boolean(inputs.get("future_prices") ?? task.box);

  function outlookOf(own: Lots): Outlook {
    const { profit, capital, cost, fees, cvar, tracking, ...figures } = figuresOf(measured, own);
    const amounts = products(withOddLots(problem, own), lotCosts(problem));
    const risk = figures.risk ?? riskOf?.(amounts.map((amount) => amount && amount / capital));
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

  const record = hasPastMeans(task) ? unlessRefused(() => outOfSample(task)) : undefined;
  const work = task.newWork();
  const equal = solve(equalWeightsProblem(problem), { work: work.inner(EQUAL_WEIGHTS_SHARE * work.limit) });
  return {
    portfolio: outlookOf(lots),
    equalWeights: "lots" in equal ? outlookOf(equal.lots) : {},
    doingNothing: problem.held && capitalOf(problem) > problem.budget ? outlookOf(problem.held) : undefined,
    badSpan: perYear ? "year" : "period",
    outOfSample: record,
    notes: [
      ...("lots" in equal ? idleRivalNote(figuresOf(problem, equal.lots).cost / capitalOf(problem)) : []),
      ...(hasPastMeans(task) && !record ? [UNTESTED] : []),
    ],
  };
}
