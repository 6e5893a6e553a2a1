// PORT.BACKTEST: a model and equal weights, each traded through the history, and what came of them.
import { equalWeightsProblem, PaperPortfolio } from "../analysis/backtest";
import { mean, power, sampleCovariance } from "../estimate/moments";
import { FREQUENCIES } from "../input/cells/calendar";
import { counted, fault, listed as listedNames } from "../input/cells/fault";
import { isOmitted } from "../input/cells/values";
import { notesOn } from "../input/problem/notes";
import { RollingModel, type Snapshot } from "../input/problem/rolling";
import { percent, tidy, tidyRatio } from "../model/decimals";
import { goalRule } from "../model/goals";
import { type Message, option, phrase, typed } from "../model/message";
import type { Problem } from "../model/problem";
import { Work } from "../model/work";
import type { BacktestResult, BacktestSummary, BacktestTrade, Performance, TrackRecord } from "../results/backtest";
import { tooFewDates } from "../results/estimates";
import { fewDatesNote, marketIndexNote, remarksOn } from "./historyNotes";
import { readGap, securityList, type SolveTask } from "./task";

/** By the number in a year. */
const STEP_NAMES: Partial<Record<number, string>> = {
  365: "day",
  252: "trading day",
  52: "week",
  12: "month",
  4: "quarter",
  1: "year",
};
/** The default window, which for monthly prices would be too few returns without the floor. */
const WINDOW_YEARS = 2;
const LEAST_USUAL_WINDOW = 36;
const TRADES_PER_YEAR = 4;
/** The share of `effort` for each solve. It does not depend on their number, so more dates change no earlier answer. */
const SHARE_PER_SOLVE = 0.1;
/** Interest that comes to more than this in a year is more likely a yearly rate that was given for each step. */
const UNLIKELY_INTEREST = 0.25;
const FAIRLY_INVESTED = 0.9;
/** Each report carries all the values so far, so there are no more than a chart can show. */
const MOST_REPORTS = 100;

export interface Plan {
  readonly past: RollingModel;
  readonly window: number;
  readonly every: number;
  readonly perYear: number;
  /** The rows on which it trades. */
  readonly rows: readonly number[];
  /** Whether the first trade is free of the limits on trading. */
  readonly opensFreely: boolean;
  readonly effortPerSolve: number;
}

export function planOf(task: SolveTask): Plan {
  const { inputs, effort } = task;
  const past = new RollingModel(task);
  const { lastRow, estimation } = past;
  const perYear = past.stepsPerYear ?? (inputs.get("periods") ? estimation.periods : FREQUENCIES.daily.perYear);
  const usualWindow = Math.max(LEAST_USUAL_WINDOW, Math.round(WINDOW_YEARS * perYear));
  const window = estimation.window ?? Math.max(2, Math.min(usualWindow, Math.floor(lastRow / 2)));
  const given = inputs.get("every");
  const every =
    given && !isOmitted(given)
      ? inputs.number("every", { least: 1, whole: true })
      : Math.max(1, Math.round(perYear / TRADES_PER_YEAR));
  const rows = Array.from({ length: Math.max(0, Math.ceil((lastRow - window) / every)) }, (_, k) => window + k * every);
  const opensFreely = inputs.choice("first_trade") === "free";
  return { past, window, every, perYear, rows, opensFreely, effortPerSolve: SHARE_PER_SOLVE * effort };
}

const freelyTraded = (problem: Problem): Problem => ({
  ...problem,
  trades: undefined,
  maxTrades: undefined,
  maxTurnover: undefined,
});

const performanceOf = (gain: number, excess: number, risk: number): Performance => ({
  return: tidyRatio(gain),
  risk: tidyRatio(risk),
  sharpe: risk > 0 ? tidyRatio(excess / risk) : undefined,
});

/** Cash that earns interest moves by the noise of division, which is no risk. */
const NOISE = 1e-12;

function trackRecord(
  portfolio: PaperPortfolio,
  values: readonly number[],
  start: number,
  perYear: number,
  cashRate: number,
): TrackRecord {
  // The fees of the first trade count in the first step.
  const steps = Float64Array.from(values.slice(1), (value, t) =>
    values[t] > 0 ? value / (t === 0 ? start : values[t]) - 1 : 0,
  );
  const years = steps.length / perYear;
  const finalValue = values[values.length - 1];
  const deviation = steps.length > 1 ? Math.sqrt(sampleCovariance([steps])[0]) : 0;
  let [peak, deepestFall] = [start, 0];
  for (const value of values) {
    peak = Math.max(peak, value);
    deepestFall = Math.max(deepestFall, 1 - value / peak);
  }
  const risk = deviation > NOISE ? deviation * Math.sqrt(perYear) : 0;
  return {
    ...performanceOf(power(finalValue / start, 1 / years) - 1, perYear * (mean(steps) - cashRate), risk),
    finalValue,
    deepestFall: tidyRatio(deepestFall),
    turnover: tidyRatio(portfolio.turnover / years),
    fees: cents(portfolio.fees),
  };
}

/** A long sum of money, without the noise that it has gathered. */
const cents = (money: number) => tidy(money, 1000 * money);

/** The return and the variance that a solve expects of its lots over the holding period, before fees. */
function promiseOf(portfolio: PaperPortfolio, { problem, varianceOf }: Snapshot): [number, number] {
  const { prices, futurePrices, riskFree = 0 } = problem;
  const value = portfolio.valueAt(prices);
  const weights = portfolio.amountsAt(prices).map((amount) => amount / value);
  const gain = (portfolio.valueAt(futurePrices) + riskFree * portfolio.cash) / value - 1;
  return [gain, varianceOf(weights)];
}

/** Equal weights are no fair rival where one lot costs more than a security's share of the money. */
export function idleRivalNote(invested: number): Message[] {
  const share = `${Math.round(100 * invested)}%`;
  return invested < FAIRLY_INVESTED
    ? [`Equal weights invest only ${share} of the money, as the lots are too dear.`]
    : [];
}

/** What a run has gathered. */
interface Run {
  readonly values: BacktestResult["values"][number][];
  readonly trades: BacktestTrade[];
  /** For each step since a solve has found lots, what the last such solve expected. */
  readonly promises: [number, number][];
  /** The securities that were turned into cash. */
  readonly settled: Set<number>;
  /** After each of their trades, the share of equal weights that is not cash. */
  readonly rivalInvested: number[];
  mostListed: number;
}

function tradeNotes({ inputs, problem }: SolveTask, plan: Plan, { trades, settled }: Run): Message[] {
  const onDates = (status: BacktestTrade["status"]) => {
    const dates = trades.filter((trade) => trade.status === status).map(({ date }) => date);
    return dates.length > 0 && `${dates.length} of ${counted(trades.length, "date")} (${listedNames(dates, 3)})`;
  };
  const [kept, unproven] = [onDates("kept"), onDates("bestFound")];
  const limitsTrading = (problem.trades ?? problem.maxTrades ?? problem.maxTurnover) !== undefined;
  const mayOpenFreely = trades[0].status === "kept" && limitsTrading && !plan.opensFreely;
  const notes = [
    kept &&
      `Nothing ${problem.goal.kind === "sharpe" ? "that beats cash " : ""}fits on ${kept}, so the lots were kept.`,
    !kept &&
      trades.every(({ lots }) => !lots.some(Boolean)) &&
      "Under this goal and these limits nothing was ever bought.",
    mayOpenFreely &&
      phrase`To free the first purchase from the limits on trading, add ${typed("first_trade", "free")}.`,
    unproven &&
      !inputs.get("gap") &&
      phrase`On ${unproven} the lots are the best found, without proof; more ${option("effort")} searches longer.`,
    settled.size > 0 &&
      `${listedNames([...settled].map((i) => problem.names[i]))} lacked prices while held, and became cash at the last price.`,
  ];
  return notes.filter((note) => note !== false);
}

function settingNotes({ inputs, problem }: SolveTask, { past, perYear, window }: Plan): Message[] {
  const { goal, maxRisk, minProfit, maxTracking, riskFree, feeRate, feeFixed, feeMin } = problem;
  const weighsFees = (goal.kind === "profit" || goal.kind === "sharpe") && (feeRate ?? feeFixed ?? feeMin);
  const heedsPeriod = Boolean(weighsFees) || (maxRisk ?? minProfit ?? maxTracking ?? riskFree) !== undefined;
  const notes = [
    !past.stepsPerYear &&
      phrase`The history has no calendar dates, so a year is taken as ${perYear} steps${inputs.get("periods") ? "" : phrase`; ${option("periods")} sets another number`}.`,
    past.lastRow - window < Math.floor(perYear) && "Less than a year was tested, so the yearly figures say little.",
    heedsPeriod &&
      !inputs.get("periods") &&
      Math.round(perYear) > 1 &&
      phrase`Each solve looks one step ahead. For a year, add ${typed("periods", Math.round(perYear))}.`,
    Boolean(past.givenCovariance) && "The same covariance is used on every date, though it may rest on later prices.",
    problem.betaLimit !== undefined && "The same betas are used on every date, though they may rest on later prices.",
    !inputs.get("max_lots") &&
      inputs.defaultOf("max_lots") === 1 &&
      phrase`This goal buys at most one lot of each security unless you add ${typed("max_lots", "any")}.`,
  ];
  return notes.filter((note) => note !== false);
}

function checkPlan({ inputs, problem }: SolveTask, { past, window, rows, perYear }: Plan): void {
  const { riskFree = 0 } = problem;
  if (!inputs.get("periods") && riskFree * perYear > UNLIKELY_INTEREST && perYear > 1) {
    const remedy = phrase`If it is for a year, add ${typed("periods", Math.round(perYear))}.`;
    throw fault(
      inputs.need("risk_free"),
      phrase`cash would earn ${percent(riskFree)} in each step of the history. ${remedy}`,
    );
  }
  if (rows.length === 0) {
    const found = `the history has ${counted(past.lastRow, "return")}, which leaves none to test on after a window of ${window}`;
    throw fault(past.estimation.window ? inputs.need("window") : inputs.need("history"), `${found}.`);
  }
  const prices = past.pricesAt(window);
  const start = new PaperPortfolio(problem);
  const early = start.lots.findIndex((count, i) => count > 0 && prices[i] === 0);
  const date = past.selection.history.labelAt(window);
  if (early >= 0) {
    throw fault(
      inputs.get("held") ?? inputs.need("held_shares"),
      `${problem.names[early]} has no price yet on ${date}, the date of the first trade.`,
    );
  }
  if (!(start.valueAt(prices) > 0))
    throw fault(inputs.need("budget"), `there is nothing to invest on ${date}; an amount above 0 is needed.`);
}

export function runBacktest(
  task: SolveTask,
  plan: Plan,
): Pick<Run, "values" | "trades"> & { summary: BacktestSummary } {
  checkPlan(task, plan);
  const { onProgress } = task;
  const { past, window, every, perYear, rows } = plan;
  const { periods } = past.estimation;
  const [own, equal] = [new PaperPortfolio(task.problem), new PaperPortfolio(task.problem)];
  const startValue = own.valueAt(past.pricesAt(window));
  const cashRate = (task.problem.riskFree ?? 0) / periods;
  const gap = readGap(task);
  const run: Run = { values: [], trades: [], promises: [], settled: new Set(), rivalInvested: [], mostListed: 0 };
  let drawn: Run["values"] = [];
  const report = () => {
    const [done, total] = [run.trades.length, rows.length];
    onProgress?.({ spent: done / total, done, total, values: drawn });
  };
  const newWork = () => Work.forEffort(plan.effortPerSolve, report);
  let promise: [number, number] | undefined;

  function tradeAt(row: number, prices: Float64Array): BacktestTrade["status"] {
    const listed = past.listedAt(row, window);
    run.mostListed = Math.max(run.mostListed, listed.filter(Boolean).length);
    for (const portfolio of [own, equal]) portfolio.settle(listed, prices).forEach((i) => run.settled.add(i));
    const snapshot = past.snapshotAt(row, window, listed);
    if (!snapshot) return "kept";
    const isFree = plan.opensFreely && !own.lots.some(Boolean);
    const status = own.trade(isFree ? freelyTraded(snapshot.problem) : snapshot.problem, { work: newWork(), gap });
    equal.trade(equalWeightsProblem(snapshot.problem), { work: newWork(), gap });
    run.rivalInvested.push(1 - equal.cash / equal.valueAt(prices));
    if (status !== "kept" || promise) promise = promiseOf(own, snapshot);
    return status;
  }

  for (let row = window; row <= past.lastRow; row++) {
    const [date, prices] = [past.selection.history.labelAt(row), past.pricesAt(row)];
    if (row > window) for (const portfolio of [own, equal]) portfolio.cash *= 1 + cashRate;
    if (promise) run.promises.push(promise);
    const status = row === rows[run.trades.length] && tradeAt(row, prices);
    const value = { date, portfolio: cents(own.valueAt(prices)), equalWeights: cents(equal.valueAt(prices)) };
    run.values.push(value);
    if (!status) continue;
    run.trades.push({ date, status, lots: own.lots, cash: tidy(own.cash, 1000 * value.portfolio) });
    if ((run.trades.length - 1) % Math.ceil(rows.length / MOST_REPORTS) > 0) continue;
    drawn = [...drawn, value];
    report();
  }

  const { values, trades, promises } = run;
  const [gain, variance] = [0, 1].map(
    (k) => (perYear / periods) * mean(Float64Array.from(promises, (each) => each[k])),
  );
  const recordOf = (portfolio: PaperPortfolio, key: "portfolio" | "equalWeights") =>
    trackRecord(
      portfolio,
      values.map((each) => each[key]),
      startValue,
      perYear,
      cashRate,
    );
  const few = tooFewDates(Array.from({ length: run.mostListed }, () => ({ returns: window })));
  const summary = {
    from: values[0].date,
    to: values[values.length - 1].date,
    startValue: cents(startValue),
    aim: task.inputs.declaration.seeksParity ? "risk parity" : goalRule(task.problem).label,
    window,
    every,
    step: STEP_NAMES[Math.round(past.stepsPerYear ?? 0)] ?? "step",
    portfolio: recordOf(own, "portfolio"),
    equalWeights: recordOf(equal, "equalWeights"),
    expected: promises.length > 0 ? performanceOf(gain, gain - perYear * cashRate, Math.sqrt(variance)) : undefined,
    notes: [
      ...tradeNotes(task, plan, run),
      ...settingNotes(task, plan),
      ...idleRivalNote(mean(Float64Array.from(run.rivalInvested))),
      ...fewDatesNote(task, few, true),
    ],
  };
  return { summary, values, trades };
}

export function backtest(task: SolveTask): BacktestResult {
  const plan = planOf(task);
  const { summary, values, trades } = runBacktest(task, plan);
  return {
    ...summary,
    securities: securityList(task),
    values,
    trades,
    notes: [...marketIndexNote(task), ...notesOn(task), ...summary.notes, ...remarksOn(task, plan.past.samples())],
  };
}
