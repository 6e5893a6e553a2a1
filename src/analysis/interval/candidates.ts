// INTERVAL: lists the candidates of a box, each with its range of profit and its maximum regret.
import type { Problem } from "../../model/problem";
import type { Work } from "../../model/work";
import type { Analysis, Box, Candidate, CandidateList, Infeasible } from "../../results/analysis";
import type { PartsPlan } from "../../results/parts";
import { finishes, withinEffort } from "../effort";
import { dealt, Parts } from "../parts";
import type { ProfitLine } from "../profitLines";
import { CANDIDATES } from "../settings";
import { CandidatePool, searchAll } from "./candidateSearch";
import { GainBox } from "./gainBox";
import { MaxRegret, type Regret, regretAmong } from "./maxRegret";

interface CandidateRequest {
  readonly work: Work;
  readonly limit: number;
  readonly plan?: PartsPlan;
  /** Those of a list that effort cut short. */
  readonly earlier?: readonly Candidate[];
}

/** If nothing fits at the high prices, nothing fits anywhere in the box. */
export function infeasibleIn(problem: Problem, prices: Box): Infeasible {
  return { status: "infeasible", problem: { ...problem, futurePrices: prices.high } };
}

/** A candidate, and the greatest regret that the rivals met so far give it. */
interface Guess extends Regret {
  readonly line: ProfitLine;
  readonly isExact: boolean;
}

/** The `limit` candidates that seem to have the least regret, of those that a share of the effort finds. */
function search(box: GainBox, { work, limit, earlier = [] }: CandidateRequest) {
  const pool = new CandidatePool(box);
  const { candidates, rivals } = pool;
  for (const { lots } of earlier) pool.admit(lots);
  const knownRegrets = new Map(earlier.map((each) => [each.lots, each.isRegretOpen ? undefined : each.maxRegret]));
  const isEnough = () => {
    work.note({ done: Math.min(limit, candidates.length) });
    return candidates.length > limit;
  };
  const isWhole = box.attempt(CANDIDATES.searchShare * work.remaining, () => searchAll(pool, isEnough)) && !isEnough();
  const guesses = candidates
    .map((line) => ({ line, ...regretAmong(box, line, rivals) }))
    .sort((a, b) => a.amount - b.amount)
    .slice(0, limit)
    .map((guess): Guess => {
      const known = knownRegrets.get(guess.line.lots);
      // The worst rival is itself optimal somewhere, so a whole list holds it unless the floor has kept it out.
      return {
        ...guess,
        amount: known ?? guess.amount,
        isExact: known !== undefined || (isWhole && !box.profits.floor),
      };
    });
  return { guesses, isWhole, found: candidates.length };
}

/** Those guesses whose regret the effort proves. The first proof shows how many parts the others can be dealt into. */
function proven(guesses: readonly Guess[], boxOn: (work: Work) => GainBox, work: Work, parts: Parts): Guess[] {
  const prove = (hand: readonly Guess[], share: Work) => {
    const [box, amounts] = [boxOn(share), [] as number[]];
    finishes(() => hand.forEach((guess) => amounts.push(new MaxRegret(box, guess.line, guess).prove().amount)));
    return amounts;
  };
  const regrets = new Map(guesses.filter(({ isExact }) => isExact).map((guess) => [guess, guess.amount]));
  const open = () => guesses.filter((guess) => !regrets.has(guess));
  const takeIn = (hand: readonly Guess[], amounts: readonly number[] = []) =>
    amounts.forEach((amount, k) => regrets.set(hand[k], amount));
  const [first, before] = [open().slice(0, 1), work.steps];
  takeIn(
    first,
    parts.one(() => prove(first, work)),
  );
  for (let stepsEach = 2 * (work.steps - before) + 1; open().length > 0 && !work.exhausted; stepsEach *= 2) {
    const hands = dealt(open(), work.remaining, stepsEach);
    parts.each(hands, work.remaining, prove).forEach((amounts, k) => takeIn(hands[k], amounts));
    if (hands.length === 1) break;
  }
  return guesses.flatMap((guess) => {
    const amount = regrets.get(guess);
    return amount === undefined ? [] : { ...guess, amount };
  });
}

/** The portfolios that are optimal at some prices in the box: all of them, or `limit` of them and the reason. */
export function listCandidates(problem: Problem, prices: Box, request: CandidateRequest): Analysis<CandidateList> {
  const { work, limit } = request;
  const parts = new Parts(work, request.plan);
  const boxOn = (share: Work) => new GainBox(problem, prices, share);
  const box = boxOn(work);
  const rowOf = ({ line, amount }: Guess) => ({ lots: line.lots, ...box.profitRange(line), maxRegret: amount });
  return withinEffort((): Analysis<CandidateList> => {
    work.note({ done: 0 });
    const { guesses, isWhole, found } = parts.one(() => search(box, request));
    if (found === 0) return isWhole ? infeasibleIn(problem, prices) : { status: "unproven" };
    const rows = proven(guesses, boxOn, work, parts).map(rowOf);
    if (rows.length === 0) {
      const open = guesses.map((guess) => ({ ...rowOf(guess), isRegretOpen: true }));
      return { status: "complete", candidates: open, cut: "effort" };
    }
    rows.sort((a, b) => a.maxRegret - b.maxRegret || b.worstProfit - a.worstProfit || b.bestProfit - a.bestProfit);
    if (isWhole && rows.length === found) return { status: "complete", candidates: rows };
    return { status: "complete", candidates: rows, cut: rows.length === limit && found > limit ? "limit" : "effort" };
  });
}
