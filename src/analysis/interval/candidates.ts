// INTERVAL: lists the candidates of a box, each with its range of profit and its maximum regret.
import type { Problem } from "../../model/problem";
import type { Work } from "../../model/work";
import type { Analysis, Box, Candidate, CandidateList, Infeasible } from "../../results/analysis";
import { withinEffort } from "../effort";
import type { ProfitLine } from "../profitLines";
import { CANDIDATES } from "../settings";
import { CandidatePool, searchAll } from "./candidateSearch";
import { GainBox } from "./gainBox";
import { MaxRegret, regretAmong } from "./maxRegret";

interface CandidateRequest {
  readonly work: Work;
  readonly limit: number;
  /** Those of a list that effort cut short. */
  readonly earlier?: readonly Candidate[];
}

/** If nothing fits at the high prices, nothing fits anywhere in the box. */
export function infeasibleIn(problem: Problem, prices: Box): Infeasible {
  return { status: "infeasible", problem: { ...problem, futurePrices: prices.high } };
}

/** The portfolios that are optimal at some prices in the box: all of them, or `limit` of them and the reason. */
export function listCandidates(
  problem: Problem,
  prices: Box,
  { work, limit, earlier = [] }: CandidateRequest,
): Analysis<CandidateList> {
  work.note({ done: 0 });
  const box = new GainBox(problem, prices, work);
  const pool = new CandidatePool(box);
  const { candidates, rivals } = pool;
  for (const { lots } of earlier) pool.admit(lots);
  const knownRegrets = new Map(earlier.map((each) => [each.lots, each.isRegretOpen ? undefined : each.maxRegret]));
  const isEnough = () => {
    work.note({ done: Math.min(limit, candidates.length) });
    return candidates.length > limit;
  };
  const isWhole = box.attempt(CANDIDATES.searchShare * work.remaining, () => searchAll(pool, isEnough)) && !isEnough();
  if (isWhole && candidates.length === 0) return infeasibleIn(problem, prices);

  const guesses = withinEffort(() =>
    candidates
      .map((line) => ({ line, ...regretAmong(box, line, rivals) }))
      .sort((a, b) => a.amount - b.amount)
      .slice(0, limit),
  );
  if ("status" in guesses || guesses.length === 0) return { status: "unproven" };

  const rows: Candidate[] = [];
  const rowOf = (line: ProfitLine, maxRegret: number) => ({ lots: line.lots, ...box.profitRange(line), maxRegret });
  withinEffort(() => {
    for (const { line, ...guess } of guesses) {
      // The worst rival is itself optimal somewhere, so a whole list holds it unless the floor has kept it out.
      const isExact = isWhole && !box.profits.floor;
      const amount = knownRegrets.get(line.lots) ?? (isExact ? guess : new MaxRegret(box, line, guess).prove()).amount;
      rows.push(rowOf(line, amount));
    }
  });
  if (rows.length === 0) {
    const open = guesses.map(({ line, amount }) => ({ ...rowOf(line, amount), isRegretOpen: true }));
    return { status: "complete", candidates: open, cut: "effort" };
  }
  rows.sort((a, b) => a.maxRegret - b.maxRegret || b.worstProfit - a.worstProfit || b.bestProfit - a.bestProfit);
  if (isWhole && rows.length === candidates.length) return { status: "complete", candidates: rows };
  return { status: "complete", candidates: rows, cut: rows.length === limit && isEnough() ? "limit" : "effort" };
}
