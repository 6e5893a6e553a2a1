// REGION: one inequality for each other candidate, less those that a linear programme shows the rest to imply.
import { isFeasible } from "../../model/limits/check";
import { lotCosts } from "../../model/money";
import type { Lots, Problem } from "../../model/problem";
import type { Work } from "../../model/work";
import type { Box, Inequality, Region } from "../../results/analysis";
import { charge, withinEffort } from "../effort";
import { nearbyDecimal, type ProfitLine, type Profits, roundedDifference } from "../profitLines";
import { SIMPLEX } from "../settings";
import { CandidatePool, isCandidate, leadInCube, searchAll } from "./candidateSearch";
import { GainBox } from "./gainBox";
import { type Affine, maximiseInCube, valueAt } from "./simplex";

interface HalfSpace extends Affine {
  readonly rival: ProfitLine;
}

/** Whether the half-space cuts off any part of what the others leave of the box. */
function cutsInto(halfSpace: HalfSpace, others: readonly HalfSpace[], work: Work): boolean {
  const outwards = halfSpace.coefficients.map((value) => -value);
  const farthest = maximiseInCube(outwards, others, work);
  return !farthest || valueAt(halfSpace, farthest) < -SIMPLEX.redundancy;
}

function withoutRedundant(halfSpaces: readonly HalfSpace[], work: Work): HalfSpace[] {
  let kept: HalfSpace[] = [];
  for (const halfSpace of halfSpaces) if (cutsInto(halfSpace, kept, work)) kept.push(halfSpace);
  for (const halfSpace of [...kept].reverse()) {
    const others = kept.filter((other) => other !== halfSpace);
    if (!cutsInto(halfSpace, others, work)) kept = others;
  }
  return kept;
}

/** Simple trades first: they are the likeliest to stay, and the easiest to read. */
function halfSpacesOf(box: GainBox, holding: ProfitLine, rivals: readonly ProfitLine[]): HalfSpace[] {
  charge(box.work, 50 * rivals.length * holding.lots.length);
  const threats = rivals.filter((rival) => box.greatestLead(rival, holding) > 0);
  const moves = (i: number) => threats.some(({ lots }) => lots[i] !== holding.lots[i]);
  const free = [...holding.lots.keys()].filter((i) => box.low[i] < box.high[i] && moves(i));
  return threats
    .map((rival) => ({ rival, trades: rival.lots.filter((count, i) => count !== holding.lots[i]).length }))
    .sort((a, b) => a.trades - b.trades)
    .map(({ rival }) => ({ rival, ...leadInCube(box, holding, rival, free, box.low) }));
}

function inequalityOf({ problem, scales }: Profits, holding: ProfitLine, rival: ProfitLine): Inequality {
  // A lot must earn back its cost and the interest that its cost forgoes.
  const costs = lotCosts(problem).map((cost) => cost * (1 + (problem.riskFree ?? 0)));
  return {
    coefficients: scales.map((scale, i) => nearbyDecimal(scale * (holding.lots[i] - rival.lots[i]))),
    atLeast: roundedDifference(costs, holding.lots, rival.lots, rival.offset - holding.offset),
  };
}

/** The inequalities on future prices that, within the box, hold exactly where `lots` are optimal. None is redundant. */
export function optimalRegion(problem: Problem, prices: Box, lots: Lots, work: Work): Region {
  const atHigh = { ...problem, futurePrices: prices.high };
  if (!isFeasible(atHigh, lots)) return { status: "inadmissible", problem: atHigh };
  return withinEffort((): Region => {
    work.note({ done: 0 });
    const box = new GainBox(problem, prices, work);
    const holding = box.profits.lineOf(lots);
    if (!isCandidate(box, holding, box.bounds, [], () => undefined)) return { status: "nowhere" };
    const pool = new CandidatePool(box);
    searchAll(pool, () => {
      work.note({ done: pool.candidates.length });
      return false;
    });
    const rivals = box.profits.floor ? [box.profits.floor, ...pool.candidates] : pool.candidates;
    const halfSpaces = withoutRedundant(halfSpacesOf(box, holding, rivals), work);
    return { status: "complete", rows: halfSpaces.map(({ rival }) => inequalityOf(box.profits, holding, rival)) };
  });
}
