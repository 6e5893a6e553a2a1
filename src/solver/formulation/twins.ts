// Twins are positions with the same returns, as a row that was pasted twice makes. Moving money from one to the other can
// leave everything as it is, and a search would then try every way to share it between them.
import { targetsOf } from "../../model/goals";
import { memoised } from "../../model/memoise";
import { lotCosts, lotGains } from "../../model/money";
import type { Lots, Problem } from "../../model/problem";
import { FORMULATION_TOLERANCES } from "../tolerances";
import type { Program, Twins } from "./program";
import { addMove } from "./terms";

const { TWIN_ROUNDING } = FORMULATION_TOLERANCES;

/** The most lots on either side of an exchange. */
const MOST_LOTS = 10;
/** More positions than this that look alike are a market in which all are, and their pairs would be too many. */
const MOST_ALIKE = 6;

const cancel = (left: number, right: number) => Math.abs(left - right) <= TWIN_ROUNDING * Math.abs(left);

/** Whether the two have the same returns, which the model judges by even where a program holds only part of them. */
function haveSameReturns({ covariance, scenarios, prices }: Problem, i: number, j: number): boolean {
  const { length } = prices;
  return (
    (!covariance || prices.every((_, k) => covariance.matrix[i * length + k] === covariance.matrix[j * length + k])) &&
    (!scenarios || scenarios.returns.every((returns) => returns[i] === returns[j]))
  );
}

/** The pairs with the same returns, of which a few lots of one cost just as much as a few of the other. */
export const twinsOf = memoised((problem: Problem): readonly Twins[] => {
  const { covariance, scenarios, allocation, riskBasis } = problem;
  if (allocation || riskBasis === "norm") return [];
  const [costs, gains] = [lotCosts(problem), lotGains(problem)];
  const looks = new Float64Array(costs.length);
  for (let i = 0; i < looks.length; i++)
    looks[i] =
      covariance?.matrix[i * (looks.length + 1)] ?? scenarios?.returns[0][i] ?? Math.fround(gains[i] / costs[i]);
  if (new Set(looks).size === looks.length) return [];
  const alike = new Map<number, number[]>();
  const twins: Twins[] = [];
  for (let second = 0; second < costs.length; second++) {
    const others = alike.get(looks[second]);
    if (!others) alike.set(looks[second], [second]);
    if (!others || others.length === MOST_ALIKE) continue;
    for (const first of others) {
      for (let given = 1; given <= MOST_LOTS; given++) {
        const gained = Math.round((given * costs[second]) / costs[first]);
        if (!(gained >= 1 && gained <= MOST_LOTS && cancel(gained * costs[first], given * costs[second]))) continue;
        if (haveSameReturns(problem, first, second)) twins.push({ first, second, gained, given });
        break;
      }
    }
    others.push(second);
  }
  return twins;
});

/** Whether an exchange changes no row and not the objective, but for the positions' terms. */
export function isIdle(program: Program, { first, second, gained, given }: Twins): boolean {
  const { matrix, size, slacks, hessian, curved, linear, square } = program;
  const cancelsIn = (entries: Float64Array, start: number) =>
    cancel(gained * entries[start + first], given * entries[start + second]);
  for (let k = 0; k < curved; k++) if (!cancelsIn(hessian, k * curved)) return false;
  const isFlat = square[first] === 0 && square[second] === 0;
  return isFlat && cancelsIn(linear, 0) && slacks.every((_, r) => cancelsIn(matrix, r * size));
}

/** Whether it leaves the terms as they are too, where both positions are linear between these bounds. */
export function keepsTerms(program: Program, twins: Twins, lower: Float64Array, upper: Float64Array): boolean {
  const effects = (j: number, lots: number) => {
    const sums = new Float64Array(program.rows + 1);
    if (program.nonlinear[j] === 1)
      sums[program.rows] = addMove(program, j, lower[j], upper[j], lots / (upper[j] - lower[j]), sums);
    return sums;
  };
  const lost = effects(twins.second, twins.given);
  return effects(twins.first, twins.gained).every((effect, k) => cancel(effect, lost[k]));
}

/**
 * Any way to share lots between twins is as good, but their owner expects each near its own target, or else all in the first.
 * `isAsGood` says whether other lots keep the limits at the same value.
 */
export function sharedOut(problem: Problem, twins: readonly Twins[], found: Lots, isAsGood: (lots: Lots) => boolean) {
  if (twins.length === 0) return found;
  const [targets, costs] = [targetsOf(problem), lotCosts(problem)];
  return twins.reduce((before, { first, second, gained, given }) => {
    const group = new Set(twins.flatMap((pair) => (pair.first === first ? [first, pair.second] : [])));
    const total = (of: (i: number) => number) => [...group].reduce((sum, i) => sum + of(i), 0);
    const share = targets ? targets[second] / (total((i) => targets[i]) || 1) : 0;
    const wanted = Math.max(problem.minLots[second], (share * total((i) => before[i] * costs[i])) / costs[second]);
    const exchanges = Math.min(Math.round((before[second] - wanted) / given), Math.floor(before[second] / given));
    const lots = before.slice();
    lots[first] += exchanges * gained;
    lots[second] -= exchanges * given;
    return exchanges !== 0 && isAsGood(lots) ? lots : before;
  }, found);
}
