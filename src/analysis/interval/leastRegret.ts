// The lots with the least maximum regret, by constraint generation: a master problem bounds the regret from below with
// the rivals met so far, and the worst rival of its answer joins them. Effort is spent so that there are lots with a
// proven regret when it runs out.
import type { LinearForm } from "../../model/forms";
import { lotCosts, magnitude, sumOf } from "../../model/money";
import type { Lots, Problem } from "../../model/problem";
import type { Bounds, RobustChoice } from "../../results/analysis";
import { charge, finishes, giveUp } from "../effort";
import { type ProfitLine, type ScaledProfit, valueOn } from "../profitLines";
import { nearOptimum } from "../restriction";
import { REGRET, TOLERANCES } from "../settings";
import { solveWithin, withinBounds } from "../subsolve";
import { SwapSearch } from "../swapSearch";
import { type GainBox, separate } from "./gainBox";
import { MaxRegret, regretAmong } from "./maxRegret";

/** The master problem of least maximum regret: the rivals found so far bound each portfolio's regret from below. */
class RegretMaster {
  /** The portfolios tried, each with the greatest regret that it is known to suffer. */
  readonly trials: MaxRegret[] = [];
  readonly rivals: ProfitLine[] = [];
  /** Each is minus the regret in one scenario. */
  private cuts: { readonly form: Required<ScaledProfit>; idle: number }[] = [];

  constructor(
    private readonly box: GainBox,
    private readonly admissible: Problem,
    private readonly onTrial: (count: number) => void,
  ) {}

  get forms(): LinearForm[] {
    return this.cuts.map(({ form }) => form);
  }

  get best(): MaxRegret {
    return this.trials.reduce((best, trial) => (trial.worst.amount < best.worst.amount ? trial : best));
  }

  /** Takes in a portfolio to try, with its regret against the rivals so far. */
  addTrial(holding: ProfitLine): MaxRegret {
    const trial = new MaxRegret(this.box, holding, regretAmong(this.box, holding, this.rivals));
    this.trials.push(trial);
    this.onTrial(this.trials.length);
    return trial;
  }

  evaluate(holding: ProfitLine): void {
    const trial = this.addTrial(holding);
    trial.sample();
    this.addRival(holding, trial.worst.rival);
  }

  /** Runs a search for a trial's worst rival, and learns from what it finds even if it runs out of effort. */
  examine(trial: MaxRegret, search: "sample" | "estimate" | "prove"): void {
    const before = trial.worst;
    try {
      trial[search]();
    } finally {
      if (trial.worst !== before || this.cuts.length === 0) this.addRival(trial.holding, trial.worst.rival);
    }
  }

  addRival(holding: ProfitLine, rival: ProfitLine): void {
    const { box } = this;
    this.addCut(holding, rival);
    if (this.rivals.includes(rival)) return;
    this.rivals.push(rival);
    box.work.spend(3 * this.trials.length * rival.lots.length);
    for (const trial of this.trials) {
      const amount = box.greatestLead(rival, trial.holding);
      if (amount > trial.worst.amount) trial.worst = { amount, rival };
    }
  }

  /** The regret that a portfolio must stay under to count as better than the best. */
  get cutoff(): number {
    const { holding, worst } = this.best;
    const size = magnitude(this.box.low, holding.lots) + magnitude(this.box.high, holding.lots) - holding.offset;
    return worst.amount * (1 - TOLERANCES.regretTie) - TOLERANCES.profitTie * size;
  }

  /** The lots of the trials with the least regret. */
  leaders(count: number): Lots[] {
    const ranked = [...this.trials].sort((a, b) => a.worst.amount - b.worst.amount);
    return ranked.slice(0, count).map(({ holding }) => holding.lots);
  }

  /** Evaluates what single swaps reach from `start`, if the rivals so far leave it under the cutoff. */
  private evaluateNear(start: ProfitLine): boolean {
    const { holding, amount } = this.descend(start);
    const passes = amount < this.cutoff;
    if (passes) this.evaluate(holding);
    return passes;
  }

  /** Takes in a portfolio that `forms` leave under the cutoff, so that they no longer do, or else the cutoff drops. */
  cutOff(proposal: ProfitLine): void {
    this.dropIdleCuts(proposal);
    const { amount, rival } = regretAmong(this.box, proposal, this.rivals);
    if (amount >= this.cutoff) this.addCut(proposal, rival);
    else this.evaluate(proposal);
    for (let from = proposal; this.evaluateNear(from);) from = this.trials[this.trials.length - 1].holding;
  }

  /** Drops the cuts that have long been far from binding. Their rivals stay, and bring them back if need be. */
  dropIdleCuts(proposal: ProfitLine): void {
    const regrets = this.cuts.map(({ form }) => -valueOn(form, proposal) - form.constant);
    const binding = Math.max(...regrets) * (1 - REGRET.nearlyBinding);
    this.cuts.forEach((cut, k) => (cut.idle = regrets[k] >= binding ? 0 : cut.idle + 1));
    this.cuts = this.cuts.filter(({ idle }) => idle < REGRET.mostIdleRounds);
  }

  private addCut(holding: ProfitLine, rival: ProfitLine): void {
    const form = this.box.profits.objective(this.box.worstCaseFor(holding.lots, rival.lots));
    this.cuts.push({ form: { ...form, constant: -valueOn(form, rival) }, idle: 0 });
  }

  /** Swaps single lots for as long as that lowers the regret against the rivals so far. */
  private descend(start: ProfitLine): { holding: ProfitLine; amount: number } {
    const { box, rivals } = this;
    let holding = start;
    let { amount } = regretAmong(box, holding, rivals);
    for (;;) {
      const lots = this.betterNeighbour(holding, amount);
      const next = lots && box.profits.lineOf(lots);
      const nextAmount = next ? regretAmong(box, next, rivals).amount : Infinity;
      if (!next || nextAmount >= amount) return { holding, amount };
      [holding, amount] = [next, nextAmount];
    }
  }

  private betterNeighbour(holding: ProfitLine, amount: number): Lots | undefined {
    const { low, high, work } = this.box;
    const { feeWeight } = this.box.profits;
    const leads = this.rivals.map((rival) => ({ lots: rival.lots, lead: this.box.greatestLead(rival, holding) }));
    leads.sort((a, b) => b.lead - a.lead);
    charge(work, 300 * leads.length + 3 * leads.length * low.length);
    const gainOf = (lots: Lots, i: number, change: number) =>
      change * (2 * (lots[i] - holding.lots[i]) > change ? high[i] : low[i]);
    return new SwapSearch(this.admissible, holding.lots, work).best((sale, purchase) => {
      let worst = 0;
      for (const { lots, lead } of leads) {
        const gain = gainOf(lots, sale.security, sale.change) + gainOf(lots, purchase.security, purchase.change);
        worst = Math.max(worst, lead - gain + feeWeight * sale.fee + feeWeight * purchase.fee);
        if (worst >= amount) return Infinity;
      }
      return worst;
    });
  }
}

interface Node extends Bounds {
  /** No portfolio in the node has less regret than this. */
  least: number;
}

/** Constraint generation: collects rivals until they leave no portfolio with less regret than the best one tried. */
class LeastRegretSearch {
  readonly master: RegretMaster;
  private readonly nodes: Node[];
  private readonly stepsPerNode: number;

  constructor(
    private readonly box: GainBox,
    private readonly admissible: Problem,
    least: number,
  ) {
    const { work } = box;
    this.master = new RegretMaster(box, admissible, (done) => work.note({ done }));
    this.nodes = [{ ...box.bounds, least }];
    this.stepsPerNode = Math.max(REGRET.stepsPerNode, REGRET.solvesPerNode * work.steps);
  }

  /** No portfolio has less regret. */
  get bound(): number {
    return this.nodes.reduce((lowest, { least }) => Math.min(lowest, least), Infinity);
  }

  /**
   * Proving a regret is the costly step with lot counts, so it is put off; if it turns out greater, the search goes on.
   */
  solveExactly(): void {
    const { master, nodes } = this;
    for (;;) {
      const { cutoff, best } = master;
      const open = nodes.filter(({ least }) => least < cutoff);
      if (!best.isProven && (open.length === 0 || nodes.length > 1)) master.examine(best, "prove");
      else if (open.length === 0) return;
      else this.solveNode(open.reduce((a, b) => (b.least < a.least ? b : a)));
    }
  }

  /** The same method with good portfolios in place of the best, on both sides, until it finds none clearly better. */
  solveApproximately(): void {
    const { box, master, admissible } = this;
    for (;;) {
      while (!master.best.isBounded) master.examine(master.best, "estimate");
      const { holding, worst } = master.best;
      const margin = REGRET.approximation * worst.amount;
      const request = { work: box.work, mustBeat: margin - worst.amount, margin: margin / 2, near: holding.lots };
      const { bound, lots } = nearOptimum(admissible, master.forms, request);
      for (const node of this.nodes) node.least = Math.max(node.least, Math.min(worst.amount, -bound));
      if (!lots) return;
      const trial = master.addTrial(box.profits.lineOf(lots));
      master.dropIdleCuts(trial.holding);
      master.addRival(trial.holding, trial.worst.rival);
    }
  }

  private solveNode(node: Node): void {
    const { box, master, admissible, nodes } = this;
    const { work } = box;
    const costs = lotCosts(admissible);
    const { cutoff } = master;
    const splitBy = (portfolios: Lots[]) => separate(node, portfolios, (security) => costs[security], work);
    const halves = splitBy(master.leaders(REGRET.leaders)) ?? splitBy(master.rivals.map(({ lots }) => lots));
    const request = { work, maximise: master.forms, mustBeat: -cutoff };
    const outcome = solveWithin(withinBounds(admissible, node), request, halves ? this.stepsPerNode : Infinity);
    const least = outcome.status === "infeasible" ? cutoff : -("bound" in outcome ? outcome.bound : outcome.value);
    for (const each of [node, ...(halves ?? [])]) each.least = Math.max(each.least, least);
    if ("lots" in outcome) master.cutOff(box.profits.lineOf(outcome.lots));
    if (halves && "bound" in outcome) nodes.splice(nodes.indexOf(node), 1, ...halves);
  }
}

/** Whether the holdings are of so many lots that the least regret to the last lot is beyond any proof. */
function hasManyLots(lots: Lots): boolean {
  const held = lots.filter((count) => count > 0);
  return sumOf(held) > REGRET.manyLots * held.length;
}

const leastOf = <Item>(items: readonly Item[], valueOf: (item: Item) => number) =>
  items.reduce((least, item) => (valueOf(item) < valueOf(least) ? item : least));

/**
 * Finds a good portfolio and proves its regret, or says that effort was too little. The better a portfolio hedges, the
 * more rivals come close to its worst, and the harder the proof. So a failure falls back on one tried earlier.
 */
function improveAndProve(search: LeastRegretSearch, box: GainBox): boolean {
  const { master } = search;
  const { work } = box;
  box.attempt(REGRET.approximateShare * work.limit, () => search.solveApproximately());
  // A trial that there was no time to examine only seems to be the best.
  const examined = master.trials.filter((trial, k) => k === 0 || trial.isBounded);
  for (let count = examined.length; count > 0; count = Math.floor(count / REGRET.fallBack)) {
    const best = leastOf(examined.slice(0, count), ({ worst }) => worst.amount);
    const steps = count < REGRET.fallBack ? Infinity : work.remaining / 2;
    box.attempt(steps, () => best.tighten());
    if (box.attempt(steps, () => master.examine(best, "prove"))) return count === examined.length;
  }
  return false;
}

/** With lot counts, makes sure of a good portfolio before the exact search goes on. Says whether that finished. */
function searchWithCounts(search: LeastRegretSearch, box: GainBox): boolean {
  const { work } = box;
  const enough = REGRET.manyLotsShare * work.limit;
  // A proof can find a rival that changes which portfolio is best. Another round would take about as long as the last.
  for (let lastRound = -Infinity, isSettled = false; !isSettled && work.steps + lastRound < enough;) {
    const [stepsBefore, rivalsBefore] = [work.steps, search.master.rivals.length];
    if (!improveAndProve(search, box)) return false;
    [lastRound, isSettled] = [work.steps - stepsBefore, search.master.rivals.length === rivalsBefore];
  }
  const solveWithin = (steps: number) => box.attempt(steps, () => search.solveExactly());
  if (!hasManyLots(search.master.best.holding.lots)) return solveWithin(Infinity);
  if (solveWithin(enough - work.steps)) return true;
  return search.bound >= (1 - REGRET.promisingGap) * search.master.best.worst.amount && solveWithin(Infinity);
}

function choiceOf({ master, bound }: LeastRegretSearch, box: GainBox, isExact: boolean): RobustChoice {
  const proven = master.trials.filter(({ isProven }) => isProven);
  const { holding, worst, atMost, isProven } = isExact
    ? master.best
    : leastOf(proven.length > 0 ? proven : master.trials, (trial) => trial.atMost);
  if (atMost === Infinity) giveUp();
  const choice = { lots: holding.lots, ...box.profitRange(holding) };
  if (isExact) return { ...choice, maxRegret: worst.amount };
  const regret = isProven ? { maxRegret: worst.amount } : { regretBetween: { least: worst.amount, most: atMost } };
  return { ...choice, ...regret, bound: Math.min(bound, atMost), rivals: master.rivals.map(({ lots }) => lots) };
}

/** The lots of `admissible` with the least maximum regret, or the best that effort finds from `start`. */
export function leastRegret(
  box: GainBox,
  admissible: Problem,
  start: Pick<RobustChoice, "lots" | "maxRegret" | "bound" | "rivals">,
): RobustChoice {
  const { work, profits } = box;
  const search = new LeastRegretSearch(box, admissible, start.bound ?? 0);
  const { master } = search;
  const holding = profits.lineOf(start.lots);
  const first = master.addTrial(holding);
  for (const lots of start.rivals ?? []) master.addRival(holding, profits.lineOf(lots));
  if (start.maxRegret !== undefined) first.atMost = first.worst.amount;
  const exactly = () => {
    if (master.rivals.length === 0) master.examine(first, "sample");
    search.solveExactly();
  };
  const isExact = box.hasCounts
    ? box.attempt(REGRET.exactShare * work.limit, exactly) || searchWithCounts(search, box)
    : finishes(exactly);
  return choiceOf(search, box, isExact);
}
