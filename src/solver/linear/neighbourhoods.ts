// Large neighbourhood search: frees some positions, holds the others where a solution has them, and searches that smaller
// program for a short while.
import { seededRandom } from "../heuristics/random";
import { INTEGRALITY, NO_CUTOFF, type Program, type Quest } from "./program";

/** A smaller program is left to the tree. */
const FEWEST_POSITIONS = 20;
/** Their share of the work: the most while they succeed, falling to the least as their last success recedes. */
const MOST_SHARE = 0.75;
const LEAST_SHARE = 0.3;
/** One search may take this many steps, so many more for each row, and this share of all that the searches before it took. */
const STEPS = 2e6;
const STEPS_PER_ROW = 1000;
const STEPS_GROWTH = 0.015;
/** How many positions are freed at first, and the factors after a search that ended early, in time, or not at all. */
const FIRST_SIZE = 20;
const QUICK_WIDENING = 1.5;
const WIDENING = 1.15;
const NARROWING = 0.9;
/** Of the positions freed, this share is taken from those that are in use. */
const USED_SHARE = 0.5;
const SEED = 1;

/** The whole columns of one position. */
type Position = readonly number[];

interface Root {
  readonly values: Float64Array;
  readonly costs: Float64Array;
}

/** What the searches so far have taught, which outlasts a restart. */
export class Experience {
  readonly random = seededRandom(SEED);
  /** For each kind of neighbourhood, how many positions one search can just about finish. */
  readonly sizes = [FIRST_SIZE, FIRST_SIZE];
  searches = 0;
  /** All their steps, and how many they had taken at their last success. */
  steps = 0;
  stepsAtSuccess = 0;
}

function ordered<Item>(items: readonly Item[], keyOf: (item: Item) => number): Item[] {
  return items
    .map((item) => ({ item, key: keyOf(item) }))
    .sort((left, right) => left.key - right.key)
    .map(({ item }) => item);
}

export class Neighbourhoods {
  private readonly positions: Position[];
  private dueAt = -Infinity;
  private seenCutoff = Infinity;

  constructor(
    private readonly program: Program,
    private readonly root: Root,
    private readonly quest: Quest,
    private readonly experience: Experience,
    private readonly search: (program: Program, quest: Quest) => boolean,
  ) {
    const byOwner = new Map<number, number[]>();
    program.owner.forEach((owner, j) => {
      if (owner >= 0 && program.isInteger[j] && !byOwner.get(owner)?.push(j)) byOwner.set(owner, [j]);
    });
    this.positions = [...byOwner.values()];
  }

  /** The tree has its share after each search, but a solution that it finds is searched around at once. */
  get isDue(): boolean {
    const { quest } = this;
    return (
      this.positions.length >= FEWEST_POSITIONS && (quest.work.steps >= this.dueAt || quest.cutoff() < this.seenCutoff)
    );
  }

  /** The first search, and any before a solution is known, is around the root. */
  searchOne(best: Float64Array | undefined): void {
    const { root, quest, positions, experience } = this;
    const { sizes, searches } = experience;
    const centre = (searches > 0 && best) || root.values;
    const kind = centre === best && searches % 3 !== 1 ? 1 : 0;
    const free = this.freed(centre, kind === 0, Math.round(sizes[kind]));
    const before = quest.cutoff();
    // Until there is a solution nothing matters more, so each search may take as long as all before it.
    const growth = before < NO_CUTOFF ? STEPS_GROWTH : 1;
    const work = quest.work.inner(STEPS + STEPS_PER_ROW * this.program.rows.length + growth * experience.steps);
    work.spend(500 * positions.length);
    const own = { ...quest, work, isOver: () => work.exhausted || quest.isOver() };
    const isComplete = this.search(this.holdingAllBut(free, centre), own);
    const factor = !isComplete ? NARROWING : work.steps < work.limit / 2 ? QUICK_WIDENING : WIDENING;
    sizes[kind] = Math.min(positions.length, Math.max(2, sizes[kind] * factor));
    experience.steps += work.steps;
    experience.searches++;
    this.seenCutoff = quest.cutoff();
    if (this.seenCutoff < before || before === NO_CUTOFF) experience.stepsAtSuccess = experience.steps;
    const recency = experience.stepsAtSuccess / experience.steps;
    const share = Math.max(LEAST_SHARE, MOST_SHARE * recency * recency);
    this.dueAt = quest.work.steps + work.steps * (1 / share - 1);
  }

  private differs(own: Position, values: Float64Array): boolean {
    return own.some((j) => Math.abs(this.root.values[j] - Math.round(values[j])) > INTEGRALITY);
  }

  /** A choice of one lot that the root makes too is as settled as one that both leave out. */
  private isUsed(own: Position, values: Float64Array): boolean {
    return own.some((j) => values[j] > this.program.lower[j] + 0.5) && (own.length > 1 || this.differs(own, values));
  }

  /**
   * Either all that differ from the root, as in RINS, or some that are in use; and then others, which are likelier the
   * lower their reduced costs.
   */
  private freed(centre: Float64Array, takesAllThatDiffer: boolean, count: number): Position[] {
    const { positions, root } = this;
    const { random, searches } = this.experience;
    const isFirst = (own: Position) => (takesAllThatDiffer ? this.differs(own, centre) : this.isUsed(own, centre));
    const moveCost = (own: Position) => own.reduce((sum, j) => sum + Math.abs(root.costs[j]), 1e-12);
    const first = ordered(positions.filter(isFirst), random);
    const others = ordered(
      positions.filter((own) => !isFirst(own)),
      (own) => moveCost(own) * (searches > 0 ? random() * random() : 1),
    );
    if (takesAllThatDiffer) return [...first, ...others.slice(0, count)];
    return [...first.slice(0, Math.ceil(USED_SHARE * count)), ...others].slice(0, count);
  }

  private holdingAllBut(free: readonly Position[], centre: Float64Array): Program {
    const { program } = this;
    const [lower, upper] = [program.lower.slice(), program.upper.slice()];
    const isFree = new Set(free);
    for (const own of this.positions) {
      if (isFree.has(own)) continue;
      for (const j of own) lower[j] = upper[j] = Math.max(lower[j], Math.min(upper[j], Math.round(centre[j])));
    }
    // A short search among gates never gets to the thin directions, whose rows would only slow it.
    const hasGates = free.some((own) => own.length > 1);
    const isDirection = (j: number) => program.owner[j] < 0 && program.isInteger[j] === 1;
    const rows = program.rows.filter(({ isCut, columns }) => !isCut && !(hasGates && columns.some(isDirection)));
    return { ...program, lower, upper, rows };
  }
}
