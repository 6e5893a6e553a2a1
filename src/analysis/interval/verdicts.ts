// INTERVAL for each security: the fewest and most lots over all candidates, settled by bisection without listing them.
import { lotCosts } from "../../model/money";
import type { Lots, Problem } from "../../model/problem";
import type { Work } from "../../model/work";
import type { Analysis, Bounds, Box, PartialVerdicts } from "../../results/analysis";
import type { PartsPlan } from "../../results/parts";
import { finishes, withinEffort } from "../effort";
import { dealt, Parts } from "../parts";
import { type ProfitLine, valueOn } from "../profitLines";
import { VERDICTS } from "../settings";
import { solveExactly, withEntry } from "../subsolve";
import { infeasibleIn } from "./candidates";
import { allowsExchanges, CandidatePool, sampleCandidates, searchWithin } from "./candidateSearch";
import { GainBox, Scenarios } from "./gainBox";
import { regretBound } from "./maxRegret";

/** Does some candidate hold more (1) or fewer (−1) lots of a security than any found so far? */
interface Question {
  readonly security: number;
  readonly sign: 1 | -1;
}

const endOf = ({ fewest, most }: Bounds, { security, sign }: Question) => (sign > 0 ? most : fewest)[security];

function withEnd({ fewest, most }: Bounds, { security, sign }: Question, count: number): Bounds {
  if (sign > 0) return { fewest, most: withEntry(most, security, count) };
  return { fewest: withEntry(fewest, security, count), most };
}

class ExtremeLotSearch {
  private readonly scenarios: Scenarios;

  constructor(private readonly pool: CandidatePool) {
    this.scenarios = new Scenarios(pool.box);
  }

  isOpen(question: Question): boolean {
    return endOf(this.pool.attained, question) !== endOf(this.pool.possible, question);
  }

  /** Tries portfolios that are best among those that would answer yes, in scenarios that suit the security. */
  guess(question: Question): void {
    const { box } = this.pool;
    for (let guesses = 0; guesses < VERDICTS.mostGuesses && this.isOpen(question); guesses++) {
      const beyond = this.past(question, endOf(this.pool.attained, question));
      const scenario = this.scenarios.next(1);
      scenario[question.security] = (question.sign > 0 ? box.high : box.low)[question.security];
      const guess = box.bestAt(scenario, undefined, beyond);
      if (!guess) return;
      this.pool.classify(box.bestAt(box.bestCaseFor(guess.lots, scenario), guess, beyond) ?? guess);
    }
  }

  /** Halves the distance between what is attained and what is possible, since proofs far out are the easier. */
  bisect(question: Question): void {
    const { pool } = this;
    while (this.isOpen(question)) {
      const attained = endOf(pool.attained, question);
      const count = attained + Math.trunc((endOf(pool.possible, question) - attained) / 2);
      const isPassed = () => question.sign * (endOf(pool.attained, question) - count) > 0;
      searchWithin(pool, this.past(question, count), isPassed, question.sign);
      if (!isPassed()) pool.possible = withEnd(pool.possible, question, count);
    }
  }

  private past({ security, sign }: Question, count: number): Bounds {
    return withEnd(this.pool.possible, { security, sign: sign > 0 ? -1 : 1 }, count + sign);
  }
}

/** Clear cases first, since each verdict makes the next easier: dear lots whose return is far from the usual. */
function questionsFor({ box, candidates }: CandidatePool): Question[] {
  const costs = lotCosts(box.feasibleSet);
  const [{ lots }] = candidates;
  const leftOut = [...lots.keys()].filter((i) => lots[i] < box.bounds.most[i] && costs[i] > 0);
  const breakReturn = leftOut.reduce((best, i) => Math.max(best, box.middle[i] / costs[i]), 0);
  const margin = (i: number) => Math.abs(box.middle[i] - breakReturn * costs[i]);
  return [...lots.keys()]
    .sort((a, b) => margin(b) - margin(a))
    .flatMap((security): Question[] => [
      { security, sign: 1 },
      { security, sign: -1 },
    ]);
}

/** All that one stage hands to the next. */
interface Known extends Omit<PartialVerdicts, "status"> {
  readonly candidates: readonly Lots[];
}

const isWhole = ({ found, possible }: Known) =>
  found.most.every((most, i) => most === possible.most[i] && found.fewest[i] === possible.fewest[i]);

function poolOf(box: GainBox, known?: Known): CandidatePool {
  const pool = new CandidatePool(box);
  if (!known) return pool;
  pool.possible = known.possible;
  pool.attained.fewest.set(known.found.fewest);
  pool.attained.most.set(known.found.most);
  for (const lots of known.candidates) pool.admit(lots);
  return pool;
}

const knownTo = ({ attained, possible, candidates }: CandidatePool): Known => ({
  found: attained,
  possible,
  candidates: candidates.slice(0, VERDICTS.mostSamples).map(({ lots }) => lots),
});

/** Settles what the effort allows, by samples and then by proofs. Undefined if there is no candidate. */
function settle(box: GainBox, known?: Known): Known | undefined {
  const { work } = box;
  const total = 2 * box.low.length;
  const pool = poolOf(box, known);
  const { candidates } = pool;
  const isEnough = () => candidates.length > VERDICTS.mostSamples;
  if (!known) box.attempt(VERDICTS.samplingShare * work.remaining, () => sampleCandidates(pool, isEnough));
  const hasAny = () => candidates.length > 0;
  searchWithin(pool, box.bounds, hasAny);
  if (!hasAny()) return undefined;

  const search = new ExtremeLotSearch(pool);
  const needsGuesses = !allowsExchanges(box);
  let open = questionsFor(pool).filter((question) => search.isOpen(question));
  for (let steps: number = VERDICTS.firstSteps; open.length > 0 && !work.exhausted; steps *= VERDICTS.growth) {
    let done = total - open.length;
    for (const question of open) {
      work.note({ done });
      if (work.exhausted) break;
      if (box.attempt(steps, () => search.bisect(question))) done++;
      else if (needsGuesses) box.attempt(VERDICTS.guessingShare * steps, () => search.guess(question));
    }
    open = open.filter((question) => search.isOpen(question));
  }
  return knownTo(pool);
}

/**
 * The securities that every candidate holds, as far as that is quickly shown. A portfolio's greatest lead over `best` is
 * the mean of its lead in the middle of the box and its greatest lead in a box twice as wide. So in the middle, no
 * candidate is further behind than the regret of `best` in that wider box.
 */
function alwaysHeld(box: GainBox, best: ProfitLine, { fewest, most }: Bounds): number[] {
  const middle = box.profits.objective(box.middle);
  const always: number[] = [];
  finishes(() => {
    const request = {
      maximise: [middle],
      mustBeat: valueOn(middle, best) - regretBound(box, best, 2),
      firstFound: true,
    };
    best.lots.forEach((count, i) => {
      if (count === 0 || fewest[i] > 0) return;
      const without = box.within({ fewest, most: withEntry(most, i, 0) });
      if (!solveExactly(without, { ...request, work: box.work })) always.push(i);
    });
  });
  return always;
}

/** What can be had where proofs by cuts get nowhere: one bound for the large holdings, and many samples side by side. */
function survey(boxOn: (work: Work) => GainBox, work: Work, parts: Parts, known?: Known): Known | undefined {
  const [box, before] = [boxOn(work), work.steps];
  const best = parts.one(() => box.bestAt(box.middle));
  if (!best) return known;
  const stepsEach = VERDICTS.solvesPerSample * (work.steps - before);
  const pool = poolOf(box, known);
  pool.addOptimum(best, box.middle);
  const { possible } = pool;
  const share = () =>
    Math.max(
      VERDICTS.samplingShare * work.remaining,
      Math.min(VERDICTS.leastSampling, VERDICTS.mostSamplingShare * work.remaining),
    );
  const always = parts.one(() => alwaysHeld(boxOn(work.inner(share() / 2)), best, possible));
  pool.possible = { ...possible, fewest: possible.fewest.map((count, i) => (always.includes(i) ? 1 : count)) };

  const random = new Scenarios(box);
  const doubted = [...best.lots.keys()].filter((i) => pool.attained.fewest[i] > 0 && pool.possible.fewest[i] === 0);
  const costs = lotCosts(box.feasibleSet);
  doubted.sort((a, b) => best.lots[a] * costs[a] - best.lots[b] * costs[b]);
  // Every other sample is the one that suits a holding least, beginning with the smallest.
  const scenarios = Array.from({ length: Math.min(VERDICTS.mostSamples, Math.floor(share() / stepsEach)) }, (_, k) => {
    const security = k % 2 === 0 ? doubted[k / 2] : undefined;
    return security === undefined ? random.next(1) : withEntry(box.high, security, box.low[security]);
  });
  const hands = dealt(scenarios, Infinity, 1);
  const optima = parts.each(hands, share(), (hand, own) => {
    const [ownBox, found] = [boxOn(own), [] as (ProfitLine | undefined)[]];
    finishes(() => hand.forEach((scenario) => found.push(ownBox.bestAt(scenario))));
    return found;
  });
  optima.forEach((found, h) => found?.forEach((line, k) => line && pool.addOptimum(line, hands[h][k])));
  return pool.candidates.length > 0 ? knownTo(pool) : known;
}

interface VerdictRequest {
  readonly work: Work;
  readonly plan?: PartsPlan;
  /** Verdicts that effort cut short, to go on from. */
  readonly earlier?: Omit<PartialVerdicts, "status">;
}

/** The fewest and most lots of each security over all candidates, without listing them. */
export function securityVerdicts(
  problem: Problem,
  prices: Box,
  { work, plan, earlier }: VerdictRequest,
): Analysis<Bounds> | PartialVerdicts {
  work.note({ done: 0, total: 2 * problem.prices.length });
  const boxOn = (share: Work) => new GainBox(problem, prices, share);
  const [box, parts] = [boxOn(work), new Parts(work, plan)];
  return withinEffort((): Analysis<Bounds> | PartialVerdicts => {
    let known: Known | undefined = earlier && { ...earlier, candidates: [] };
    if (box.hasCounts && !allowsExchanges(box)) {
      const briefly = boxOn(work.inner(Math.min(VERDICTS.briefSteps, VERDICTS.samplingShare * work.remaining)));
      finishes(() => (known = parts.one(() => settle(briefly, known))));
      if (!known || !isWhole(known)) known = survey(boxOn, work, parts, known);
    }
    if (!known || !isWhole(known)) known = parts.one(() => settle(box, known));
    if (!known) return infeasibleIn(problem, prices);
    const { found, possible } = known;
    return isWhole(known) ? { status: "complete", ...found } : { status: "partial", found, possible };
  });
}
