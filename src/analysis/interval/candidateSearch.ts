// Finds the candidates: the portfolios that are optimal somewhere in a box. Solves at sample prices give most of them.
// An exhaustive search proposes the rest, by exchanges under a budget alone and by cuts under any other limits, and a
// linear programme settles each proposal.
import type { LinearForm } from "../../model/forms";
import { isFeasible } from "../../model/limits/check";
import { magnitude } from "../../model/money";
import type { Lots } from "../../model/problem";
import type { Bounds } from "../../results/analysis";
import { hasOnlyABudget } from "../../solver/budgetOnly";
import { domainsOf } from "../../solver/formulation/domains";
import { charge } from "../effort";
import { cutoffFor, leadOver, type ProfitLine, type ScaledProfit } from "../profitLines";
import { CANDIDATES, EXCHANGES, SIMPLEX, TOLERANCES } from "../settings";
import { solveExactly } from "../subsolve";
import { ExchangeSearch } from "./exchangeSearch";
import { contains, type GainBox, keyOf, Scenarios, separate, split } from "./gainBox";
import { type Affine, maximiseInCube, valueAt } from "./simplex";

/**
 * The lead of `line` over `other` as the gains of the `free` securities go from low (0) to high (1), the others
 * staying as in `scenario`, scaled to terms of at most 1.
 */
export function leadInCube(
  box: GainBox,
  line: ProfitLine,
  other: ProfitLine,
  free: number[],
  scenario: Float64Array,
): Affine {
  const coefficients = new Float64Array(free.length);
  const lead = leadOver(scenario, line, other);
  let constant = lead;
  let size = Math.abs(lead);
  free.forEach((i, k) => {
    const more = line.lots[i] - other.lots[i];
    coefficients[k] = more * (box.high[i] - box.low[i]);
    constant -= more * (scenario[i] - box.low[i]);
    size += Math.abs(coefficients[k]);
  });
  const scale = size > 0 ? 1 / size : 0;
  return { coefficients: coefficients.map((value) => value * scale), constant: constant * scale };
}

/** The point at which the least of the rows is greatest, unless that is below 0. */
function maximinPoint(box: GainBox, rows: readonly Affine[], size: number): Float64Array | undefined {
  // The last coordinate, less 1/2, is the least of the rows.
  const lifted = rows.map(({ coefficients, constant }) => {
    const row = new Float64Array(size + 1).fill(-1);
    row.set(coefficients);
    return { coefficients: row, constant: constant + 0.5 };
  });
  const objective = new Float64Array(size + 1);
  objective[size] = 1;
  const point = maximiseInCube(objective, lifted, box.work);
  return point && point[size] >= 0.5 - SIMPLEX.tie ? point.subarray(0, size) : undefined;
}

/**
 * Whether `holding` is optimal, and meets the floor, somewhere in the box. `bounds` must hold every candidate.
 * Securities at a bound get the price that suits them; the rest are placed by a linear programme against the
 * `rivals`, and a solve there confirms the place or adds a rival. `onRival` hears of each new one, with its scenario.
 */
export function isCandidate(
  box: GainBox,
  holding: ProfitLine,
  bounds: Bounds,
  rivals: readonly ProfitLine[],
  onRival: (rival: ProfitLine, scenario: Float64Array) => void,
): boolean {
  const { lots } = holding;
  const corner = box.bestCaseFor(lots, box.low, bounds);
  const free: number[] = [];
  lots.forEach((count, i) => {
    const hasNoBestPrice = count > bounds.fewest[i] || count > (box.profits.floor?.lots[i] ?? Infinity);
    if (hasNoBestPrice && count < bounds.most[i] && box.low[i] < box.high[i]) free.push(i);
  });
  const known = [
    ...(box.profits.floor ? [box.profits.floor] : []),
    ...(free.length > 0 ? rivals.slice(-CANDIDATES.recentRivals) : []),
  ];
  charge(box.work, known.length * (300 + 3 * lots.length));
  const rows = known.map((other) => leadInCube(box, holding, other, free, corner));
  for (;;) {
    const point = maximinPoint(box, rows, free.length);
    if (!point) return false;
    const scenario = corner.slice();
    free.forEach((i, k) => (scenario[i] += point[k] * (box.high[i] - box.low[i])));
    const rival = box.bestAt(scenario, holding, bounds);
    if (!rival) return true;
    const row = leadInCube(box, holding, rival, free, corner);
    onRival(rival, scenario);
    if (valueAt(row, point) >= -SIMPLEX.newRival) return true;
    rows.push(row);
  }
}

/** What is known so far about the portfolios that are optimal somewhere in a box. */
export class CandidatePool {
  /** In the order found. */
  readonly candidates: ProfitLine[] = [];
  /** Portfolios that are best in some scenario, whether or not they meet the floor there. */
  readonly rivals: ProfitLine[] = [];
  /** The candidates, and the portfolios shown not to be. */
  readonly classified = new Map<string, Lots>();
  /** The fewest and most lots among `candidates`. */
  readonly attained: Bounds;
  /** Holds every candidate, found or not. Callers narrow it as they learn more. */
  possible: Bounds;
  private readonly rivalKeys = new Set<string>();

  constructor(readonly box: GainBox) {
    this.possible = box.bounds;
    this.attained = { fewest: box.low.map(() => Infinity), most: box.low.map(() => -Infinity) };
  }

  /** Takes in the best portfolio of a scenario, and says whether it is new. */
  sample(scenario: Float64Array): boolean {
    const best = this.box.bestAt(scenario, undefined, this.possible);
    return best !== undefined && this.addOptimum(best, scenario);
  }

  /** Takes in a portfolio that is known to be a candidate. */
  admit(lots: Lots): void {
    this.add(this.box.profits.lineOf(lots), keyOf(lots), true);
  }

  /** Settles whether a feasible portfolio is a candidate, and says whether it is a new one. */
  classify(portfolio: ProfitLine): boolean {
    const key = this.keyFor(portfolio);
    if (this.classified.has(key)) return false;
    const onRival = (rival: ProfitLine, scenario: Float64Array) => this.addOptimum(rival, scenario);
    const passes = isCandidate(this.box, portfolio, this.possible, this.rivals, onRival);
    if (passes) return this.add(portfolio, key, true);
    this.classified.set(key, portfolio.lots);
    return false;
  }

  /** Takes in the portfolio that is best in a scenario, and says whether it is new. */
  addOptimum(best: ProfitLine, scenario: Float64Array): boolean {
    const { floor } = this.box.profits;
    return this.add(best, this.keyFor(best), !floor || leadOver(scenario, best, floor) >= 0);
  }

  private add(rival: ProfitLine, key: string, meetsFloor: boolean): boolean {
    const isNewRival = !this.rivalKeys.has(key);
    if (isNewRival) this.rivals.push(rival);
    this.rivalKeys.add(key);
    if (!meetsFloor || this.classified.has(key)) return isNewRival;
    this.classified.set(key, rival.lots);
    this.candidates.push(rival);
    const { fewest, most } = this.attained;
    rival.lots.forEach((count, i) => {
      fewest[i] = Math.min(fewest[i], count);
      most[i] = Math.max(most[i], count);
    });
    return true;
  }

  private keyFor({ lots }: ProfitLine): string {
    this.box.work.spend(1000 + 100 * lots.length);
    return keyOf(lots);
  }
}

/** Portfolios yet to be searched, and the rivals that have proved useful in ruling them out. */
interface Node extends Bounds {
  readonly cuts: readonly ProfitLine[];
}

/** A no-good cut: keeps out one portfolio, all of whose lots are at a bound. */
function noGoodCut(lots: Lots, { fewest, most }: Bounds): LinearForm {
  const perLot = lots.map((count, i) => (fewest[i] === most[i] ? 0 : count === fewest[i] ? 1 : -1));
  return { perLot, feeWeight: 0, constant: lots.reduce((total, count, i) => total - count * perLot[i], -1) };
}

/**
 * Finds candidates under any limits, by cut generation. A candidate must at least match each rival at the prices that
 * suit it best, which is a linear limit; so the solver proposes portfolios that pass those limits, and each proposal
 * either is a candidate or brings a new rival to light.
 */
class CutSearch {
  private readonly box: GainBox;

  constructor(private readonly pool: CandidatePool) {
    this.box = pool.box;
  }

  /** Classifies every portfolio within bounds that may be a candidate, or as many as make `isEnough`. */
  run(bounds: Bounds, isEnough: () => boolean): void {
    const open: Node[] = [{ ...bounds, cuts: this.pool.rivals.slice(0, 1) }];
    for (let node = open.pop(); node && !isEnough(); node = open.pop()) open.push(...this.advance(node));
  }

  /** What is left of a node after one step of work on it. */
  private advance(node: Node): Node[] {
    const { box, pool } = this;
    const size = node.most.length;
    charge(box.work, 20 * pool.classified.size + 50 * size);
    const classified = [...pool.classified.values()].filter((lots) => contains(node, lots));
    const halves = separate(node, classified, () => 1, box.work);
    if (halves) return halves;
    const [known] = classified;
    const inner = known?.findIndex((count, i) => count > node.fewest[i] && count < node.most[i]) ?? -1;
    if (inner >= 0) return split(node, inner, known[inner]);

    const nonNegative: LinearForm[] = (box.profits.floor ? [box.profits.floor, ...node.cuts] : node.cuts).map((rival) =>
      this.cut(rival, node),
    );
    if (known) nonNegative.push(noGoodCut(known, node));
    const lots = solveExactly(box.within(node), { work: box.work, nonNegative, firstFound: true });
    if (!lots) return [];
    const proposal = box.profits.lineOf(lots);
    const cut =
      this.deepestCut(proposal, node) ?? (pool.classify(proposal) ? undefined : this.deepestCut(proposal, node));
    return [cut ? { ...node, cuts: [...node.cuts, cut] } : node];
  }

  private cut(rival: ProfitLine, bounds: Bounds): Required<ScaledProfit> {
    const form = this.box.leadEnvelope(rival, bounds);
    const noise = TOLERANCES.profitTie * (magnitude(form.perLot, rival.lots) + Math.abs(rival.offset));
    return { ...form, constant: form.constant + noise };
  }

  /** The known rival whose limit the proposal breaks by most. */
  private deepestCut(proposal: ProfitLine, node: Node): ProfitLine | undefined {
    charge(this.box.work, this.pool.rivals.length * (30 + 3 * proposal.lots.length));
    let deepest: ProfitLine | undefined;
    let least = 0;
    for (const rival of this.pool.rivals) {
      if (this.box.greatestLead(proposal, rival) >= least || node.cuts.includes(rival)) continue;
      const form = this.cut(rival, node);
      const value = cutoffFor(form, proposal) + form.constant;
      if (value < least) [deepest, least] = [rival, value];
    }
    return deepest;
  }
}

export function allowsExchanges({ feasibleSet, work }: GainBox): boolean {
  const domains = domainsOf(feasibleSet);
  return (
    feasibleSet.prices.length <= EXCHANGES.mostSecurities &&
    domains !== undefined &&
    hasOnlyABudget(feasibleSet, { work }, domains)
  );
}

/** Plain solves from the middle of the box outwards, for as long as they keep turning up new candidates. */
export function sampleCandidates(pool: CandidatePool, isEnough: () => boolean): void {
  const scenarios = new Scenarios(pool.box);
  if (!pool.sample(pool.box.middle)) return;
  const perCandidate = pool.box.hasCounts ? CANDIDATES.patiencePerCandidateWithCounts : CANDIDATES.patiencePerCandidate;
  const patience = () => CANDIDATES.patience + perCandidate * pool.candidates.length;
  for (let radius = CANDIDATES.firstRadius, repeats = 0; repeats < patience() && !isEnough();) {
    if (pool.sample(scenarios.next(radius))) repeats = 0;
    else if (radius < 1) radius += CANDIDATES.radiusStep;
    else repeats++;
  }
}

/** Finds every candidate within bounds, or as many as make `isEnough`. `sign` is the way the bounds force lots. */
export function searchWithin(pool: CandidatePool, bounds: Bounds, isEnough: () => boolean, sign = 1): void {
  const { box } = pool;
  if (isEnough()) return;
  if (!allowsExchanges(box)) return new CutSearch(pool).run(bounds, isEnough);
  for (const lots of new ExchangeSearch(box).survivors(bounds, sign)) {
    charge(box.work, 2000 + 150 * lots.length);
    if (isFeasible(box.feasibleSet, lots)) pool.classify(box.profits.lineOf(lots));
    if (isEnough()) return;
  }
}

export function searchAll(pool: CandidatePool, isEnough: () => boolean): void {
  sampleCandidates(pool, isEnough);
  searchWithin(pool, pool.possible, isEnough);
}
