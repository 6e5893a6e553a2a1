// The functions that know each future price only to lie between a low and a high one.
import { listCandidates } from "../analysis/interval/candidates";
import { optimalRegion } from "../analysis/interval/region";
import { robustChoice } from "../analysis/interval/robust";
import { securityVerdicts } from "../analysis/interval/verdicts";
import { readGivenLots } from "../input/problem/holdings";
import { tidy } from "../model/decimals";
import { PortError } from "../model/errors";
import { type LimitUse, limitUses } from "../model/limits/check";
import { phrase } from "../model/message";
import { capitalOf } from "../model/money";
import { relativeGap } from "../model/outcome";
import { breaches } from "../output/limits";
import type { Bounds, Box, RobustChoice } from "../results/analysis";
import type { Results } from "../results/byFunction";
import type { Bracket, CandidatesResult, RegionResult, VerdictsResult } from "../results/whatIf";
import type { ChosenLots, PortfolioResult } from "../results/portfolio";
import { shownFigures } from "../results/shownFigures";
import { shownLots, wholeLotsOf } from "../results/shownLots";
import { completed, outOfEffort } from "./failures";
import { TRUSTED_GAP } from "./portfolios";
import { readGap, readRowLimit, securityList, type SolveTask } from "./task";

function boxOf({ box, problem }: SolveTask): Box {
  return box ?? { low: problem.futurePrices, high: problem.futurePrices };
}

const shownMoney = ({ problem }: SolveTask, money: number) => tidy(money, capitalOf(problem) + 4 * Math.abs(money));

function boundsKnownFrom({ verdicts: all }: VerdictsResult): { found: Bounds; possible: Bounds } {
  const column = (count: "fewest" | "most", end: keyof Bracket) =>
    wholeLotsOf(Float64Array.from(all, (verdict) => verdict[count][end]));
  return {
    found: { fewest: column("fewest", "most"), most: column("most", "least") },
    possible: { fewest: column("fewest", "least"), most: column("most", "most") },
  };
}

function verdicts(task: SolveTask, earlier?: VerdictsResult): VerdictsResult {
  const { problem } = task;
  const result = securityVerdicts(problem, boxOf(task), {
    work: task.newWork(),
    plan: task.plan,
    earlier: earlier && boundsKnownFrom(earlier),
  });
  const shown = ({ fewest, most }: Bounds) => ({ fewest: shownLots(problem, fewest), most: shownLots(problem, most) });
  const found = shown(result.status === "partial" ? result.found : completed(task, result));
  const possible = result.status === "partial" ? shown(result.possible) : found;
  return {
    kind: "securities",
    securities: securityList(task),
    verdicts: Array.from(found.fewest, (fewest, i) => ({
      fewest: { least: possible.fewest[i], most: fewest },
      most: { least: found.most[i], most: possible.most[i] },
    })),
  };
}

function candidates(task: SolveTask, limit: number, earlier?: CandidatesResult): CandidatesResult {
  const known = earlier?.candidates.map((each) => ({ ...each, lots: wholeLotsOf(each.lots) }));
  const request = { work: task.newWork(), limit, earlier: known, plan: task.plan };
  const list = completed(task, listCandidates(task.problem, boxOf(task), request));
  const rows = list.candidates.map(({ lots, worstProfit, bestProfit, maxRegret, ...rest }) => ({
    ...rest,
    lots: shownLots(task.problem, lots),
    worstProfit: shownMoney(task, worstProfit),
    bestProfit: shownMoney(task, bestProfit),
    maxRegret: shownMoney(task, maxRegret),
    cost: shownFigures(task.problem, lots).cost,
  }));
  return { kind: "candidates", securities: securityList(task), candidates: rows, cut: list.cut };
}

export function interval(task: SolveTask, earlier?: Results["INTERVAL"]): Results["INTERVAL"] {
  const limit = readRowLimit(task);
  return task.inputs.choice("output") === "securities"
    ? verdicts(task, earlier?.kind === "securities" ? earlier : undefined)
    : candidates(task, limit, earlier?.kind === "candidates" ? earlier : undefined);
}

function neverOptimal(uses: readonly LimitUse[]): PortError {
  const broken = uses.filter(({ holds }) => !holds).slice(0, 2);
  const why =
    broken.length > 0
      ? phrase`They break a limit. ${breaches(broken)}.`
      : "PORT.INTERVAL lists those that are optimal somewhere.";
  const words = phrase`These lots are optimal nowhere between the low and high prices. ${why}`;
  return new PortError("#N/A", words, { reason: { kind: "neverOptimal" } });
}

export function region(task: SolveTask): RegionResult {
  const { inputs, problem, securities } = task;
  const lots = readGivenLots(inputs, securities, problem);
  const result = optimalRegion(problem, boxOf(task), lots, task.newWork());
  if (result.status === "unproven") {
    throw outOfEffort(task, "before the region was proven; narrower intervals need less");
  }
  if (result.status === "nowhere") throw neverOptimal([]);
  if (result.status === "inadmissible") throw neverOptimal(limitUses(result.problem, lots));
  const rows = result.rows.map(({ coefficients, atLeast }) => {
    const size = coefficients.reduce((sum, value, i) => sum + Math.abs(value * problem.prices[i]), 0);
    return { coefficients: coefficients.map((value) => tidy(value)), atLeast: tidy(atLeast, size) };
  });
  return { securities: securityList(task), rows };
}

function shownExtremes(task: SolveTask, choice: RobustChoice): ChosenLots["extremes"] {
  const { worstProfit, bestProfit, maxRegret, regretBetween, rivals } = choice;
  return {
    worstProfit: shownMoney(task, worstProfit),
    bestProfit: shownMoney(task, bestProfit),
    maxRegret: maxRegret && shownMoney(task, maxRegret),
    regretBetween,
    rivals,
  };
}

export function robust(task: SolveTask, earlier?: PortfolioResult): ChosenLots {
  const rule = task.inputs.choice("rule") === "worst" ? "worst" : "regret";
  const acceptedGap = readGap(task);
  const known = earlier?.extremes && { ...earlier.extremes, lots: earlier.wholeLots, bound: earlier.proof?.bound };
  const choice = completed(
    task,
    robustChoice(task.problem, boxOf(task), { work: task.newWork(), rule, earlier: known }),
  );
  const { lots, bound, worstProfit, bestProfit } = choice;
  const extremes = shownExtremes(task, choice);
  if (bound === undefined) return { status: "optimal", lots, extremes };
  const value = choice.maxRegret ?? choice.regretBetween?.most ?? worstProfit;
  const gap = relativeGap(value, bound);
  // A regret is a difference of profits, so it is held to the same amount of money as a profit would be.
  const isClose = Math.abs(value - bound) <= TRUSTED_GAP * Math.abs((worstProfit + bestProfit) / 2);
  return {
    status: "bestFound",
    lots,
    extremes,
    proof: { bound, gap },
    isTrusted: isClose || gap <= Math.max(acceptedGap, TRUSTED_GAP),
  };
}
