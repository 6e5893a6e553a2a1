// The table of functions: how each gets its typed result, and how a formula shows it.
import type { FunctionName } from "../contract/declarations";
import { historyOf } from "../input/call/history";
import type { CallInputs } from "../input/call/inputs";
import type { ResultGrid } from "../input/cells/grid";
import { readModel } from "../input/problem/model";
import { backtestGrid } from "../output/comparisonGrids";
import { covarianceGrid, estimatesGrid, expectedGrid, returnsGrid } from "../output/estimateGrids";
import { frontierGrid } from "../output/frontierGrid";
import { historyTables, inputsGrid } from "../output/inputsGrid";
import { intervalGrid, regionGrid } from "../output/intervalGrids";
import { stacked } from "../output/layout";
import { pathGrid, rangesGrid, stabilityGrid } from "../output/parametricGrids";
import type { Results } from "../results/byFunction";
import type { ChosenLots, PortfolioResult } from "../results/portfolio";
import { backtest } from "./backtest";
import { betas, covariance, expected, forecast, returnsWithViews } from "./estimates";
import { efficientFrontier } from "./frontier";
import { checkFullInvestment } from "./fullInvestment";
import { inputsRead } from "./inputsRead";
import { interval, region, robust } from "./interval";
import { minCost } from "./minCost";
import { path, ranges, stability } from "./parametric";
import { evaluate, optimise, portfolioGrid, portfolioResult } from "./portfolios";
import { REBALANCE_RUNNER } from "./rebalance";
import { type CallHooks, readTask, type Runner, type SolveTask } from "./task";

const asksForInputs = (inputs: CallInputs) => inputs.choice("output") === "inputs";

function portfolio(choose: (task: SolveTask, earlier?: PortfolioResult) => ChosenLots): Runner<PortfolioResult> {
  return {
    result: (inputs, { onProgress, earlier }) =>
      portfolioResult(readTask(inputs, onProgress), (task) => choose(task, earlier)),
    grid: (inputs, { onProgress }) => portfolioGrid(readTask(inputs, onProgress), choose),
  };
}

function analysis<Result>(
  run: (task: SolveTask, earlier?: Result) => Result,
  layOut: (result: Result) => ResultGrid,
): Runner<Result> {
  function result(inputs: CallInputs, { onProgress, earlier, plan }: CallHooks<Result>): Result {
    const task = { ...readTask(inputs, onProgress), plan };
    checkFullInvestment(task);
    return run(task, earlier);
  }
  return {
    result,
    grid: (inputs, hooks) =>
      asksForInputs(inputs) ? inputsGrid(inputsRead(readModel(inputs))) : layOut(result(inputs, hooks)),
  };
}

function estimate<Result>(
  run: (inputs: CallInputs) => Result,
  layOut: (result: Result, output?: string) => ResultGrid,
): Runner<Result> {
  return {
    result: run,
    grid(inputs) {
      const result = run(inputs);
      if (!asksForInputs(inputs)) return layOut(result, inputs.choice("output"));
      return stacked([...historyTables(historyOf(inputs).reading), layOut(result, "summary")]);
    },
  };
}

const backtesting: Runner<Results["BACKTEST"]> = {
  result: (inputs, { onProgress }) => backtest(readTask(inputs, onProgress)),
  grid(inputs, hooks) {
    if (!asksForInputs(inputs)) return backtestGrid(backtesting.result(inputs, hooks), inputs.choice("output"));
    // The forecasts only stand in for those of each date.
    const model = readModel(inputs);
    const read = inputsRead(model);
    return inputsGrid({ ...read, values: read.values.filter(({ name }) => name !== "future_prices") });
  },
};

export const RUNNERS: { readonly [Name in FunctionName]: Runner<Results[Name]> } = {
  KNAPSACK: portfolio(optimise),
  CAPM: portfolio(optimise),
  MINRISK: portfolio(optimise),
  MAXRETURN: portfolio(optimise),
  MARKOWITZ: portfolio(optimise),
  MINVAR: portfolio(optimise),
  MAXSHARPE: portfolio(optimise),
  MINCVAR: portfolio(optimise),
  SOLVE: portfolio(optimise),
  ALLOCATE: portfolio(optimise),
  RISKPARITY: portfolio(optimise),
  EVALUATE: portfolio(evaluate),
  ROBUST: portfolio(robust),
  MINCOST: minCost,
  REBALANCE: REBALANCE_RUNNER,
  FRONTIER: analysis(efficientFrontier, frontierGrid),
  STABILITY: analysis(stability, stabilityGrid),
  PATH: analysis(path, pathGrid),
  RANGES: analysis(ranges, rangesGrid),
  INTERVAL: analysis(interval, intervalGrid),
  REGION: analysis(region, regionGrid),
  BACKTEST: backtesting,
  EXPECTED: estimate(expected, expectedGrid),
  FORECAST: estimate(forecast, estimatesGrid),
  COVARIANCE: estimate(covariance, covarianceGrid),
  BETAS: estimate(betas, estimatesGrid),
  BLACKLITTERMAN: estimate(returnsWithViews, returnsGrid),
};
