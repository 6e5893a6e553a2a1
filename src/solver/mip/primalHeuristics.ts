// The heuristics that give the search good portfolios early.
import { type Capacity, KnapsackTabu, type MultiKnapsack } from "../heuristics/knapsackTabu";
import { seededRandom } from "../heuristics/random";
import type { Node } from "../qp/node";
import { SEARCH_TOLERANCES } from "../tolerances";
import { holdsManyLots } from "./ellipsoid/enumerator";
import type { Incumbent } from "./incumbent";
import { roundWithMargin } from "./rounding";
import { PieceSearch } from "./pieceSearch";
import type { Root } from "./root";
import { SparseSearch } from "./sparseSearch";
import { Tree } from "./tree";

const { INTEGRALITY } = SEARCH_TOLERANCES;

/** With fewer limits than this, the search for a proof finds good portfolios as soon as any heuristic would. */
const FEWEST_LIMITS = 3;

/** Each side of a row that some lots could pass, as a cap. */
function capacitiesOf({ program, reducedCost }: Node, r: number): Capacity[] {
  const { matrix, size, positions, slacks, rowConstant, lower, upper, origin } = program;
  const slack = slacks[r];
  return [1, -1].flatMap((sign) => {
    const perLot = matrix.slice(r * size, r * size + positions).map((entry) => sign * entry);
    const atNoLots = perLot.reduce((total, entry, j) => total - entry * origin[j], sign * rowConstant[r]);
    const capacity = sign * (sign > 0 ? upper : lower)[slack] - atNoLots;
    const most = perLot.reduce((total, entry, j) => total + entry * (entry > 0 ? upper : lower)[j], 0);
    return most > capacity ? [{ perLot, capacity, multiplier: Math.max(0, -sign * reducedCost[slack]) }] : [];
  });
}

/**
 * The solved root as a knapsack with many limits, if it is one: all is linear, and every variable a security or a
 * slack.
 */
export function asMultiKnapsack(root: Node): MultiKnapsack | undefined {
  const { quadratic, nonlinear, positions, rows, size, lower, upper } = root.program;
  if (quadratic || nonlinear.includes(1) || size > positions + rows || rows < FEWEST_LIMITS) return undefined;
  return {
    limits: Array.from({ length: rows }, (_, r) => capacitiesOf(root, r)).flat(),
    lower: lower.slice(0, positions),
    upper: upper.slice(0, positions),
    relaxedLots: root.value.slice(0, positions),
    reducedCosts: root.reducedCost.slice(0, positions),
  };
}

/**
 * The securities that a neighbourhood frees: more after one that was searched in full, fewer after one that was not.
 */
const FIRST_FREED = 20;
const FEWEST_FREED = 4;
const GROWTH = 1.2;
/** A turn may take this many steps, and a dive as long again as several roots. */
const LEAST_STEPS = 5e5;
const ROOTS_PER_DIVE = 4;
/** A neighbourhood also gets one step in this many of those spent so far, so that long searches try larger ones. */
const STEPS_PER_EXTRA_STEP = 300;
/** A portfolio within this share of the root's bound is as good as a dive would find. */
const NEAR_BOUND = 1e-4;
/** Each dive aims this many times further from the root's bound than the last. */
const DIVE_GROWTH = 2.5;
/** Added to each move's cost, as a share of the gap, so that chance has a say among the cheapest moves. */
const BASE_MOVE_COST = 0.05;
/** A turn of the tabu search, which is about one of its runs. */
const TABU_STEPS = 1e7;
/** The first turn goes to a dive, which gives the others a portfolio to start from. */
const FIRST_SPECIALIST_TURN = 2;

/**
 * Finds good portfolios early: by rounding the root, by diving, and by large-neighbourhood search around the best one.
 * Caps on names and knapsacks with many limits get every other turn for a search of their own.
 */
export class PrimalHeuristics {
  private readonly tree: Tree;
  private readonly random = seededRandom(1);
  private freed = FIRST_FREED;
  private chooseSpecialist(): (() => void) | undefined {
    const { root, incumbent } = this;
    const { node, program, work } = root.auxiliary;
    const sparse = SparseSearch.of(program, incumbent, work);
    if (sparse) return () => sparse.takeTurn(root.lots);
    root.rewind(root.auxiliary, Infinity);
    if (incumbent.mayNest && PieceSearch.suits(node)) {
      const search = new PieceSearch(root, incumbent, this.random);
      return () => search.takeTurn();
    }
    const knapsack = asMultiKnapsack(node);
    if (!knapsack) return undefined;
    const tabu = new KnapsackTabu(knapsack, work);
    return () => {
      const lots = tabu.search(incumbent.exactCutoff - root.bound, TABU_STEPS);
      if (lots) incumbent.offer(lots);
    };
  }

  private diveDistance = 0;
  private diveSteps: number;
  private rounds = 0;
  private hasDived = false;
  private turns = 0;
  private specialistSteps = 0;
  private specialist?: () => void;

  constructor(
    private readonly root: Root,
    private readonly incumbent: Incumbent,
    private readonly rootSteps: number,
  ) {
    this.tree = new Tree(root.auxiliary, incumbent, "exactCutoff");
    this.diveSteps = LEAST_STEPS + ROOTS_PER_DIVE * rootSteps;
    for (const lift of [INTEGRALITY, 0.5, 1 - INTEGRALITY])
      incumbent.offer(root.lots.map((lots) => Math.max(0, Math.floor(lots + lift))));
    root.rewind(root.auxiliary, Infinity);
    if (holdsManyLots(root.auxiliary.node)) roundWithMargin(root.auxiliary, root.bound, incumbent);
  }

  /** True until a dive has paid off or the best portfolio is near the bound anyway. */
  private get needsDive(): boolean {
    const { incumbent, root } = this;
    const near = Math.max(this.diveDistance, NEAR_BOUND * Math.abs(root.bound));
    return !this.hasDived && incumbent.score - root.bound > 2 * near;
  }

  /** One attempt. `distance` is how far from the root's bound the proof has got. */
  takeTurn(distance: number): void {
    const { incumbent } = this;
    const { work } = this.tree.relaxation;
    if (++this.turns === FIRST_SPECIALIST_TURN) this.specialist = this.chooseSpecialist();
    // While a dive finds nothing its turns grow long, so the specialist gets as many steps.
    if (this.specialist && (incumbent.lots ? this.turns % 2 === 0 : 2 * this.specialistSteps <= this.diveSteps)) {
      const before = work.steps;
      this.specialist();
      this.specialistSteps += 1 + work.steps - before;
      return;
    }
    if (this.needsDive && (!incumbent.lots || this.rounds++ % 2 === 0)) this.dive(distance);
    else if (incumbent.lots) this.searchNeighbourhood(incumbent.lots);
  }

  private dive(distance: number): void {
    const { incumbent, root, tree } = this;
    // A linear or least-risk dive needs no target, but under a risk limit the target is what draws it towards profit.
    const isAimed = tree.relaxation.program.goalVariable >= 0;
    this.diveDistance = Math.max(2 * distance, DIVE_GROWTH * this.diveDistance, NEAR_BOUND * Math.abs(root.bound));
    const threshold = Math.min(incumbent.exactCutoff, isAimed ? root.bound + this.diveDistance : Infinity);
    const before = incumbent.score;
    tree.begin(threshold);
    if (!root.rewind(tree.relaxation, threshold) || tree.advance(this.diveSteps)) {
      incumbent.raiseBound(Math.min(threshold, incumbent.exactCutoff));
    }
    this.hasDived = incumbent.score < before;
    this.diveSteps *= threshold >= incumbent.exactCutoff ? 2 : GROWTH;
  }

  /** Random, and lowest for securities that are cheap to move or away from the root. Infinity if a move cannot pay. */
  private priorities(lots: Float64Array): Float64Array {
    const { incumbent, root } = this;
    const gap = incumbent.exactCutoff - root.bound;
    const relativeCosts = root.moveCosts.map((cost, j) =>
      Math.abs(lots[j] - root.lots[j]) > 10 * INTEGRALITY ? 0 : cost / gap,
    );
    const movable = relativeCosts.filter((relativeCost) => relativeCost <= 1).length;
    // However few are held, they make up a fair part of those freed, since a purchase needs a sale.
    const heldFactor = Math.min(1, lots.filter((count, j) => count > 0 && relativeCosts[j] <= 1).length / movable);
    return relativeCosts.map((relativeCost, j) =>
      relativeCost > 1 ? Infinity : (relativeCost + BASE_MOVE_COST) * this.random() * (lots[j] > 0 ? heldFactor : 1),
    );
  }

  /** Frees some securities of the best portfolio, fixes the rest, and solves what is left. */
  private searchNeighbourhood(lots: Float64Array): void {
    const { incumbent, root, tree } = this;
    const { node } = tree.relaxation;
    const priorities = this.priorities(lots);
    const lastFreed = priorities.slice().sort()[Math.min(Math.round(this.freed), lots.length) - 1];
    node.steps += 200 * lots.length;
    root.rewind(tree.relaxation, Infinity);
    priorities.forEach((priority, j) => {
      // A portfolio that was handed in may hold a copy of a security that the program leaves out.
      const count = Math.min(lots[j], node.upper[j]);
      if (priority > lastFreed || priority === Infinity) node.narrow(j, count, count);
    });
    const before = incumbent.score;
    tree.begin(incumbent.exactCutoff, true);
    const complete = tree.advance(LEAST_STEPS + this.rootSteps / 2 + tree.relaxation.work.steps / STEPS_PER_EXTRA_STEP);
    if (incumbent.score === before)
      this.freed = complete ? Math.min(lots.length, this.freed * GROWTH) : Math.max(FEWEST_FREED, this.freed / GROWTH);
  }
}
