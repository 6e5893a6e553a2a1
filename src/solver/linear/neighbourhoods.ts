// Large neighbourhood search: frees some positions, holds the others where the best solution or the root has them, and
// searches that smaller program for a short while.
import { seededRandom } from "../heuristics/random";
import { INTEGRALITY, type Program, type Quest } from "./program";

/** A smaller program is left to the tree. */
const FEWEST_POSITIONS = 20;
/** The share of the work that they get at first, how many failures halve it, and the least that it falls to. */
const FIRST_SHARE = 0.6;
const HALVING_FAILURES = 20;
const LEAST_SHARE = 0.15;
/** One search may take this many steps, and this share of all that the searches before it took. */
const STEPS = 2e6;
const STEPS_GROWTH = 0.02;
const FIRST_SIZE = 12;
const SEED = 1;

/** What the searches so far have taught, which outlasts a restart. */
export class Experience {
  readonly random = seededRandom(SEED);
  /** For each kind of neighbourhood, how many positions one search can just about finish. */
  readonly sizes = [FIRST_SIZE, FIRST_SIZE];
  searches = 0;
  failures = 0;
  steps = 0;
}

export class Neighbourhoods {
  /** The whole columns of each position. */
  private readonly positions: number[][];
  private spent = 0;

  constructor(
    private readonly program: Program,
    private readonly root: { readonly values: Float64Array; readonly costs: Float64Array },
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

  /** Whether they have had less than their share of so many steps. */
  isDue(steps: number): boolean {
    const share = Math.max(LEAST_SHARE, FIRST_SHARE / (1 + this.experience.failures / HALVING_FAILURES));
    return this.positions.length >= FEWEST_POSITIONS && this.spent <= share * steps;
  }

  /** The first search, and any before a solution is known, is around the root. */
  searchOne(best: Float64Array | undefined): void {
    const { root, quest, positions, experience } = this;
    const { random, sizes } = experience;
    const centre = (experience.searches > 0 && best) || root.values;
    const kind = centre === best ? experience.searches % 2 : 0;
    const differs = (own: number[]) => own.some((j) => Math.abs(root.values[j] - Math.round(centre[j])) > INTEGRALITY);
    const noise = () => (experience.searches > 0 ? random() * random() : 1);
    const moveCost = (own: number[]) => noise() * own.reduce((sum, j) => sum + Math.abs(root.costs[j]), 1e-12);
    const differing = ordered(positions.filter(differs), random);
    const others = ordered(
      positions.filter((own) => !differs(own)),
      moveCost,
    );
    const count = Math.round(sizes[kind]);
    const free =
      kind === 0
        ? [...differing, ...others.slice(0, count)]
        : [...differing.slice(0, Math.ceil(0.6 * count)), ...others].slice(0, count);

    const work = quest.work.inner(STEPS + STEPS_GROWTH * experience.steps);
    work.spend(500 * positions.length);
    const before = quest.cutoff();
    const own = { ...quest, work, isOver: () => work.exhausted || quest.isOver() };
    const isComplete = this.search(this.holdingAllBut(new Set(free), centre), own);
    sizes[kind] = Math.min(positions.length, Math.max(2, sizes[kind] * (isComplete ? 1.15 : 0.8)));
    this.spent += work.steps;
    experience.steps += work.steps;
    experience.searches++;
    experience.failures = quest.cutoff() < before ? 0 : experience.failures + 1;
  }

  private holdingAllBut(free: ReadonlySet<number[]>, centre: Float64Array): Program {
    const { program } = this;
    const [lower, upper] = [program.lower.slice(), program.upper.slice()];
    for (const own of this.positions) {
      if (free.has(own)) continue;
      for (const j of own) lower[j] = upper[j] = Math.max(lower[j], Math.min(upper[j], Math.round(centre[j])));
    }
    return { ...program, lower, upper, rows: program.rows.filter(({ isCut }) => !isCut) };
  }
}

function ordered<Item>(items: readonly Item[], keyOf: (item: Item) => number): Item[] {
  return items
    .map((item) => ({ item, key: keyOf(item) }))
    .sort((left, right) => left.key - right.key)
    .map(({ item }) => item);
}
