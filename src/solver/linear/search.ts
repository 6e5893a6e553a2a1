// One branch and cut: presolve, the root, and then the tree, with searches of neighbourhoods between its turns.
// It starts again whenever a better solution lets reduced costs fix many columns, and to add cuts and thin directions.
import { Pseudocosts } from "./branching";
import { solveWithCuts } from "./cuts";
import { thinDirections, withSums } from "./directions";
import { dive } from "./dive";
import { Experience, Neighbourhoods } from "./neighbourhoods";
import { presolve } from "./presolve";
import { type Bounds, NO_CUTOFF, type Program, type Quest, type Row, sumAt } from "./program";
import { Domain } from "./propagation";
import { Relaxation } from "./relaxation";
import { Tree } from "./tree";

/** In the tree, longer rows seldom fix a column, and looking costs as much as a pivot. */
const LONGEST_PROPAGATED = 12;
/** A restart needs this share of the columns to be fixed, and a tree that is still small. */
const RESTART_SHARE = 0.25;
const YOUNG_TREE = 2000;
/** Most problems are over before cuts and thin directions would pay, so those come after this many steps in the tree. */
const STEPS_BEFORE_STRENGTHENING = 1e7;
/** They are made anew once the gap has fallen to this share, as they depend on it. */
const GAP_SHRINKAGE = 0.5;
/** Cuts other than cliques are dense and slow every node, so they are kept only if they close this share of the gap. */
const LEAST_CLOSED = 0.4;
const STEPS_PER_TURN = 5e5;

/** A program, and what is known when its search begins. */
interface Start {
  readonly program: Program;
  readonly quest: Quest;
  readonly pseudocosts: Pseudocosts;
  /** The best solution. The program may have fixed it out. */
  readonly best?: Float64Array;
  /** Whether it gets cuts and thin directions. */
  readonly isStrengthened?: boolean;
}

/** What the search of a whole problem has, and that of a neighbourhood lacks. */
interface Main {
  readonly experience: Experience;
  onBound(bound: number): void;
}

/** The last solve of the root: its bound, within which bounds, its values and reduced costs, and the cuts that it had. */
interface Root {
  bound: number;
  bounds: Bounds;
  values: Float64Array;
  costs: Float64Array;
  cuts: readonly Row[];
}

/** Undefined if the program is infeasible. */
function presolved({ program: given, quest, pseudocosts, best, isStrengthened }: Start): Start | undefined {
  const smaller = presolve(given, quest);
  if (!smaller) return undefined;
  const { program, origins } = smaller;
  const known = best && Float64Array.from(origins, (j) => best[j]);
  return { program, quest: smaller.quest, pseudocosts: pseudocosts.among(origins), best: known, isStrengthened };
}

/** The search of one presolved program. */
class Run {
  /** Holds for the solutions that are still to be found. */
  bound = -Infinity;
  private best: Float64Array | undefined;
  /** The start's, with a column for each thin direction. */
  private readonly program: Program;
  private readonly sums: readonly Row[];
  private readonly quest: Quest;
  private readonly pseudocosts: Pseudocosts;
  private relaxation: Relaxation;
  private readonly domain: Domain;
  private readonly root: Root;

  constructor(
    private readonly start: Start,
    private readonly main?: Main,
  ) {
    const { quest, best } = start;
    this.sums = start.isStrengthened ? thinDirections(start.program, quest) : [];
    const program = (this.program = this.sums.length > 0 ? withSums(start.program, this.sums) : start.program);
    this.pseudocosts = start.pseudocosts.widened(program.cost.length);
    this.best = best && Float64Array.from([...best, ...this.sums.map((sum) => sumAt(sum, best))]);
    this.quest = { ...quest, offer: (values) => this.offer(values) };
    this.relaxation = new Relaxation(program, quest.work);
    const short = program.rows.filter(({ columns }) => columns.length <= LONGEST_PROPAGATED);
    this.domain = new Domain(program, short, quest.work);
    this.root = { bound: -Infinity, bounds: program, values: program.lower, costs: program.cost, cuts: [] };
  }

  /** Returns what to start again on, or nothing if the search is over. */
  run(): Start | undefined {
    const { relaxation, domain, quest, main } = this;
    this.raise(relaxation.solve(domain, quest.cutoff()));
    if (this.isOver()) return undefined;
    this.noteRoot();
    if (!main) {
      dive(relaxation, domain, quest);
      return this.searchTree();
    }
    const neighbourhoods = new Neighbourhoods(this.program, this.root, quest, main.experience, (program, own) =>
      search({ program, quest: own, pseudocosts: this.pseudocosts, best: this.best }),
    );
    if (main.experience.searches === 0 && neighbourhoods.isDue) neighbourhoods.searchOne(this.best);
    if (!this.fixAtRoot()) return this.raise(Infinity);
    if (this.fixedShare() > RESTART_SHARE) return this.restart(this.start.isStrengthened);
    if (this.start.isStrengthened) {
      const plain = this.root.bound;
      this.raise(solveWithCuts(relaxation, domain, quest));
      if (this.isOver()) return undefined;
      if (this.bound - plain < LEAST_CLOSED * (quest.cutoff() - plain)) this.keepOnlyCliques();
      this.noteRoot();
    }
    return this.searchTree(neighbourhoods);
  }

  private isOver(): boolean {
    return this.bound > this.quest.cutoff() || this.quest.isOver();
  }

  private searchTree(neighbourhoods?: Neighbourhoods): Start | undefined {
    const { relaxation, domain, quest, main, pseudocosts } = this;
    const { work } = quest;
    const tree = new Tree(relaxation, domain, pseudocosts, quest, this.root.bound, !main);
    const began = work.steps;
    const firstGap = quest.cutoff() - this.root.bound;
    for (let fixedAt = NO_CUTOFF; !tree.isFinished && !quest.isOver();) {
      if (quest.cutoff() < fixedAt) {
        fixedAt = quest.cutoff();
        tree.returnToRoot();
        if (!this.fixAtRoot()) return this.raise(Infinity);
        if (tree.nodes < YOUNG_TREE && this.fixedShare() > RESTART_SHARE)
          return this.restart(this.start.isStrengthened);
      }
      const isSlow = fixedAt < NO_CUTOFF && work.steps - began > STEPS_BEFORE_STRENGTHENING;
      const hasNarrowed = fixedAt - this.root.bound < GAP_SHRINKAGE * firstGap;
      if (main && (this.start.isStrengthened ? hasNarrowed : isSlow)) {
        tree.returnToRoot();
        return this.restart(true);
      }
      const until = work.steps + STEPS_PER_TURN;
      if (neighbourhoods?.isDue) neighbourhoods.searchOne(this.best);
      else tree.run(() => quest.cutoff() < fixedAt || work.steps > until);
      this.raise(tree.bound);
    }
    return this.raise(tree.bound);
  }

  private offer(values: Float64Array): boolean {
    const whole = values.map((value, j) => (this.program.isInteger[j] ? Math.round(value) : value));
    const isBest = this.start.quest.offer(whole);
    if (isBest) this.best = whole;
    return isBest;
  }

  private raise(bound: number): undefined {
    this.bound = Math.max(this.bound, bound);
    this.main?.onBound(this.bound);
  }

  private keepOnlyCliques(): void {
    const cliques = this.relaxation.rows.filter(
      ({ isCut, values }) => isCut && values.every((value) => Math.abs(value) === 1),
    );
    this.relaxation = new Relaxation(this.program, this.quest.work);
    for (const clique of cliques) this.relaxation.add(clique);
  }

  private noteRoot(): void {
    const { relaxation, domain, root } = this;
    root.bound = relaxation.solve(domain, Infinity);
    root.values = relaxation.values.slice();
    root.costs = root.values.map((_, j) => relaxation.reducedCost(j));
    root.bounds = { lower: domain.lower.slice(), upper: domain.upper.slice() };
    root.cuts = relaxation.rows.filter(({ isCut }) => isCut);
  }

  /** Reduced-cost fixing by the root's duals, for the present cut-off. */
  private fixAtRoot(): boolean {
    const { domain, root, quest } = this;
    const { lower, upper } = root.bounds;
    const gap = quest.cutoff() - root.bound;
    quest.work.spend(20 * lower.length);
    const narrows = (rate: number, j: number) =>
      rate > 0
        ? domain.narrowIfWorthIt(j, lower[j], lower[j] + gap / rate)
        : rate === 0 || domain.narrowIfWorthIt(j, upper[j] + gap / rate, upper[j]);
    return gap >= 0 && root.costs.every(narrows) && domain.propagate();
  }

  private fixedShare(): number {
    const { lower, upper } = this.domain;
    return lower.reduce((count, least, j) => count + Number(least === upper[j]), 0) / lower.length;
  }

  /** The start's own columns, with the bounds and the cuts found since. */
  private restart(isStrengthened?: boolean): Start {
    const { program, quest } = this.start;
    const { length } = program.cost;
    const cuts = this.root.cuts.filter(({ columns }) => columns.every((j) => j < length));
    const rows = [...program.rows.filter(({ isCut }) => !isCut), ...cuts];
    const [lower, upper] = [this.domain.lower.slice(0, length), this.domain.upper.slice(0, length)];
    const { pseudocosts, best } = this;
    return { program: { ...program, lower, upper, rows }, quest, pseudocosts, best, isStrengthened };
  }
}

/** Returns whether the search was complete, so that nothing within the cut-off is left to find. */
function search(first: Start, main?: Main): boolean {
  let bound = -Infinity;
  for (let next: Start | undefined = first; next;) {
    const start = presolved(next);
    if (!start) return true;
    const run: Run = new Run(start, main);
    next = run.run();
    bound = Math.max(bound, run.bound);
  }
  return bound > first.quest.cutoff();
}

/** Searches a whole problem, from a solution if one is known, and reports each rise of the bound. */
export function minimise(
  program: Program,
  quest: Quest,
  best: Float64Array | undefined,
  onBound: Main["onBound"],
): void {
  const start = { program, quest, best, pseudocosts: new Pseudocosts(program.cost.length) };
  if (search(start, { experience: new Experience(), onBound })) onBound(Infinity);
}
