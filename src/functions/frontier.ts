import { type Frontier, frontier } from "../analysis/frontier";
import { tidyRatio } from "../model/decimals";
import { sharpeRatio } from "../model/figures";
import { capitalOf } from "../model/money";
import type { FrontierPoint } from "../model/outcome";
import type { Lots, Problem } from "../model/problem";
import type { FrontierResult } from "../results/whatIf";
import { shownFigures } from "../results/shownFigures";
import { shownLots, wholeLotsOf } from "../results/shownLots";
import { completed, gapTooWide } from "./failures";
import { readGap, securityList, type SolveTask } from "./task";

function pointOf(problem: Problem, lots: Lots): FrontierPoint {
  const { risk = 0, profit, cost, capital } = shownFigures(problem, lots);
  const rate = capital > 0 ? profit / capital : 0;
  const sharpe = risk > 0 ? tidyRatio(sharpeRatio(problem, { profit, capital, risk })) : undefined;
  return { lots: shownLots(problem, lots), risk, profit, cost, return: tidyRatio(rate), sharpe };
}

const resumed = ({ points, missing }: FrontierResult): Frontier => ({
  portfolios: points.map(({ lots }) => wholeLotsOf(lots)),
  missing: missing.map(({ level, best }) => ({ level, best: best && { lots: wholeLotsOf(best.lots), gap: best.gap } })),
});

export function efficientFrontier(task: SolveTask, earlier?: FrontierResult): FrontierResult {
  const { problem, inputs } = task;
  const { held } = problem;
  const requested = inputs.number("points", { least: 2, whole: true });
  const work = task.newWork();
  const described = new Map<Lots, FrontierPoint>();
  const pointsOf = (portfolios: readonly Lots[]) =>
    portfolios.map((lots) => {
      const point = described.get(lots) ?? pointOf(problem, lots);
      described.set(lots, point);
      return point;
    });
  const result = frontier(problem, {
    work,
    points: requested,
    gap: readGap(task),
    plan: task.plan,
    earlier: earlier && resumed(earlier),
    onPoints: (portfolios) => work.note({ done: portfolios.length, total: requested, points: pointsOf(portfolios) }),
  });
  if (result.status === "unproven") throw gapTooWide(task, 1, "many searches");
  const { portfolios, missing } = completed(task, result);
  return {
    securities: securityList(task),
    points: pointsOf(portfolios),
    requested,
    missing: missing.map(({ level, best }) =>
      best && best.gap < 1 ? { level, best: { ...pointOf(problem, best.lots), gap: best.gap } } : { level },
    ),
    cut: missing.length > 0 ? "effort" : undefined,
    present: held && capitalOf(problem) > problem.budget ? pointOf(problem, held) : undefined,
  };
}
