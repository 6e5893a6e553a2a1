// Puts cash to work: buys on for as long as that lowers the drift, keeps the limits and costs nothing.
import { missesOf } from "../../model/allocation";
import { figuresOf } from "../../model/figures";
import { isFeasible } from "../../model/limits/check";
import { allowance, capitalOf, lotCosts, tradeFee } from "../../model/money";
import type { Allocation, Lots, Problem } from "../../model/problem";
import { evaluate } from "../../model/sums";
import { tradingCosts } from "../../model/taxes";
import type { Work } from "../../model/work";
import { type Domains, domainsOf, isAllowed } from "../formulation/domains";
import { changesOf, NO_TRADE } from "../heuristics/trades";

const STEPS_PER_POSITION = 400;
/** Adding to an order is preferred to a new one that gains up to so many times as much. */
const ORDERED_APPEAL = 2;

/** More lots of one position, which may also mean selling fewer. */
interface Purchase {
  readonly position: number;
  readonly lots: number;
  /** The fall in the squared drift, fees aside. */
  readonly gain: number;
}

/** For each class, the squared drift changes by slope × w + curvature × w² as the weight w moves into it from cash. */
function parabolas(problem: Problem, allocation: Allocation, lots: Lots) {
  const { classes, covariance } = allocation;
  const { slopes } = missesOf(problem, allocation, lots);
  return classes.map((_, c) => ({
    slope: 2 * (slopes[c] - slopes[classes.length]),
    curvature: covariance ? covariance.matrix[c * (classes.length + 1)] : 2,
  }));
}

/** What each position's account has left. */
function cashBeside(problem: Problem, lots: Lots): Float64Array {
  const { held, budget, accounts = [{ cash: budget, positions: [...lots.keys()] }] } = problem;
  const costs = lotCosts(problem);
  const left = new Float64Array(lots.length);
  for (const { cash, positions } of accounts) {
    const paid = positions.reduce(
      (sum, i) => sum + costs[i] * (lots[i] - (held?.[i] ?? 0)) + tradeFee(problem, i, lots[i]),
      0,
    );
    for (const i of positions) left[i] = cash - paid;
  }
  return left;
}

/** The purchases that cash allows and that lower the drift, in the order to try them: large ones first, and down to the least. */
function purchases(problem: Problem, allocation: Allocation, domains: Domains, lots: Lots): Purchase[] {
  const [costs, capital, cash] = [lotCosts(problem), capitalOf(problem), cashBeside(problem, lots)];
  const found = parabolas(problem, allocation, lots).flatMap(({ slope, curvature }, c) =>
    allocation.classes[c].positions.flatMap((position) => {
      const [present, held, cost] = [lots[position], problem.held?.[position] ?? 0, costs[position]];
      const fee = tradeFee(problem, position, present);
      const most = Math.min(domains.upper[position], present + (cash[position] + fee + allowance(capital)) / cost);
      const ideal = present - (slope * capital) / (2 * curvature * cost);
      const ends = new Set([Math.floor(present) + 1, held, held + domains.leastTraded[position]]);
      for (let end = Math.floor(Math.min(most, ideal + 0.5)); end > present + 1; end = Math.floor((present + end) / 2))
        ends.add(end);
      return [...ends].flatMap((end) => {
        const weight = ((end - present) * cost) / capital;
        const gain = -weight * (slope + curvature * weight);
        const feeChange = tradeFee(problem, position, end) - fee;
        const isOpen = end > present && end <= most && isAllowed(domains, position, held, end);
        // Selling less can save more than any fee adds, and a change of fees moves the weight of cash.
        return isOpen && (feeChange <= 0 || present < held) && (gain > 0 || feeChange !== 0)
          ? [{ position, lots: end, gain }]
          : [];
      });
    }),
  );
  const appeal = ({ position, gain }: Purchase) =>
    lots[position] === (problem.held?.[position] ?? 0) ? gain : ORDERED_APPEAL * gain;
  return found.sort((a, b) => appeal(b) - appeal(a));
}

/** A quick screen, since working out the drift takes the square of the number of classes. */
function costsNothing(problem: Problem, present: Lots): (purchase: Purchase) => boolean {
  const sums = problem.goal.kind === "cost" ? tradingCosts(problem, problem.goal) : [];
  const values = sums.map((sum) => evaluate(problem, sum, present).value);
  const changes = sums.map((sum) => changesOf(problem, sum, present));
  const most = Math.max(...values) + 2 * allowance(capitalOf(problem));
  return ({ position, lots }) => {
    const trade = { ...NO_TRADE, security: position, change: lots - present[position] };
    return changes.every((changeOf, k) => values[k] + changeOf(trade) <= most);
  };
}

/** It runs to its end whatever the effort, since every answer promises it. */
export function withCashAtWork(problem: Problem, allocation: Allocation, start: Lots, work: Work): Lots {
  const domains = domainsOf(problem);
  if (!domains) return start;
  let lots = start;
  let figures = figuresOf(problem, lots);
  const improves = ({ position, lots: count }: Purchase) => {
    const next = lots.slice();
    next[position] = count;
    const after = figuresOf(problem, next);
    work.spend(STEPS_PER_POSITION * lots.length);
    const { drift = 0, tradingCost = 0 } = figures;
    const isBetter = (after.drift ?? 0) < drift && (after.tradingCost ?? 0) <= tradingCost + allowance(figures.capital);
    if (!isBetter || !isFeasible(problem, next, after)) return false;
    [lots, figures] = [next, after];
    return true;
  };
  while (purchases(problem, allocation, domains, lots).filter(costsNothing(problem, lots)).some(improves));
  return lots;
}
