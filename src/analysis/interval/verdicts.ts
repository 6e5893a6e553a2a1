// INTERVAL for each security: the fewest and most lots over all candidates, settled by bisection without listing them.
import { lotCosts } from "../../model/money";
import type { Problem } from "../../model/problem";
import type { Work } from "../../model/work";
import type { Analysis, Bounds, Box, PartialVerdicts } from "../../results/analysis";
import { VERDICTS } from "../settings";
import { withEntry } from "../subsolve";
import { infeasibleIn } from "./candidates";
import { allowsExchanges, CandidatePool, sampleCandidates, searchWithin } from "./candidateSearch";
import { GainBox, Scenarios } from "./gainBox";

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
  const leftOut = [...lots.keys()].filter((i) => lots[i] < box.bounds.most[i]);
  const breakReturn = leftOut.reduce((best, i) => Math.max(best, box.middle[i] / costs[i]), 0);
  const margin = (i: number) => Math.abs(box.middle[i] - breakReturn * costs[i]);
  return [...lots.keys()]
    .sort((a, b) => margin(b) - margin(a))
    .flatMap((security): Question[] => [
      { security, sign: 1 },
      { security, sign: -1 },
    ]);
}

/** The fewest and most lots of each security over all candidates, without listing them. It goes on from `earlier`. */
export function securityVerdicts(
  problem: Problem,
  prices: Box,
  work: Work,
  earlier?: Omit<PartialVerdicts, "status">,
): Analysis<Bounds> | PartialVerdicts {
  const total = 2 * problem.prices.length;
  work.note({ done: 0, total });
  const box = new GainBox(problem, prices, work);
  const pool = new CandidatePool(box);
  const { candidates } = pool;
  if (earlier) {
    pool.possible = earlier.possible;
    pool.attained.fewest.set(earlier.found.fewest);
    pool.attained.most.set(earlier.found.most);
  }
  const samples = earlier ? 0 : VERDICTS.mostSamples;
  box.attempt(VERDICTS.samplingShare * work.remaining, () => sampleCandidates(pool, () => candidates.length > samples));
  const hasAny = () => candidates.length > 0;
  if (!box.attempt(Infinity, () => searchWithin(pool, box.bounds, hasAny))) return { status: "unproven" };
  if (!hasAny()) return infeasibleIn(problem, prices);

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
  const { attained, possible } = pool;
  return open.length > 0 ? { status: "partial", found: attained, possible } : { status: "complete", ...attained };
}
