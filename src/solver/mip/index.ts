// The branch and bound: passes of depth-first search at growing distances from the root's bound, with heuristics between.
import type { Outcome } from "../../model/outcome";
import type { Problem } from "../../model/problem";
import type { Work } from "../../model/work";
import { hasChoices, piecesAround } from "../formulation/pieces";
import { sharedOut } from "../formulation/twins";
import { type SearchRequest, withGrace } from "../request";
import { Incumbent } from "./incumbent";
import { PrimalHeuristics } from "./primalHeuristics";
import { prepare, scoreBound } from "./relax";
import { Root } from "./root";
import { exchangeBeforeRoot } from "./sparseSearch";
import { Strengthener } from "./split/strengthener";
import { Tree } from "./tree";

/** How many securities the first pass should leave free to move. */
const FIRST_CORE = 4;
/** The first distance lies between these shares of the root's bound. */
const FIRST_DISTANCE = { least: 1e-9, most: 1e-4 };
/** The factor from one distance to the next: the most while trees are tiny, and then steered between the other two. */
const MOST_GROWTH = 4;
const USUAL_GROWTH = 2;
const LEAST_GROWTH = 1.1;
const TINY_TREE = 8;
/** Each tree should be between these multiples of the last. */
const TREE_RATIO = { least: 3, most: 5 };
/** A distance that was given up is tried again once this share of it is proven. */
const RETRY_SHARE = 0.95;

/** Spaces the passes' thresholds so that each tree is a few times the last: the earlier ones then cost little. */
class Thresholds {
  /** From the root's bound to the next threshold. */
  distance: number;
  private growth = MOST_GROWTH;
  private lastNodes = 1;
  private proven = 0;
  private tooFar = Infinity;

  constructor(
    private readonly rootBound: number,
    firstDistance: number,
  ) {
    this.distance = firstDistance;
  }

  /** The cut-off itself once it is near, which saves a last pass that would be much the same. */
  next(cutoff: number): number {
    const toCutoff = cutoff - this.rootBound;
    const isNear = toCutoff < Math.min(this.distance * Math.sqrt(this.growth), this.tooFar);
    return isNear ? cutoff : this.rootBound + this.distance;
  }

  passed(threshold: number, nodes: number): void {
    const { growth, lastNodes } = this;
    if (nodes < TINY_TREE) this.growth = MOST_GROWTH;
    else if (nodes > TREE_RATIO.most * lastNodes || growth > USUAL_GROWTH)
      this.growth = Math.max(LEAST_GROWTH, Math.sqrt(growth));
    else if (nodes < TREE_RATIO.least * lastNodes) this.growth = Math.min(USUAL_GROWTH, growth * Math.sqrt(growth));
    this.lastNodes = nodes;
    this.proven = threshold - this.rootBound;
    if (this.proven > RETRY_SHARE * this.tooFar) this.tooFar = Infinity;
    this.distance = Math.min(this.distance * this.growth, (this.proven + this.tooFar) / 2);
  }

  abandoned(threshold: number): void {
    this.tooFar = threshold - this.rootBound;
    this.distance = (this.proven + this.tooFar) / 2;
  }
}

/** A node, and what is left to prove of it. The root is one, and so is each node that a tree has postponed. */
interface Region {
  /** Nothing in it that counts scores less. */
  bound: number;
  /** It answers only for scores up to this. Higher ones are left to the region that it came from. */
  readonly ceiling: number;
  readonly thresholds: Thresholds;
  /** Puts the tree's relaxation there. False if that shows that nothing scores as low as the threshold. */
  enter(threshold: number): boolean;
}

function regionOf(root: Root, incumbent: Incumbent): Region {
  const { bound, cutoff } = incumbent;
  const size = Math.abs(root.bound) || cutoff - root.bound;
  const cheapMove = root.moveCosts.slice().sort()[FIRST_CORE] ?? Infinity;
  const distance = Math.max(FIRST_DISTANCE.least * size, Math.min(cheapMove / 2, FIRST_DISTANCE.most * size));
  const thresholds = new Thresholds(root.bound, Math.max(distance, incumbent.gapAt(root.bound)));
  return { bound, ceiling: Infinity, thresholds, enter: (threshold) => root.rewind(root.relaxation, threshold) };
}

/** Most problems are solved before the primal heuristics take their first turn. */
const STEPS_BEFORE_HEURISTICS = 1e7;
/** Enough turns for a good portfolio, however short the search. */
const LEAST_TURNS = 24;
/** The heuristics' share of the work: small, as they prove nothing, unless they just succeeded or nothing is found yet. */
const HEURISTIC_SHARE = 0.1;
const SHARE_AFTER_SUCCESS = 0.8;
const SHARE_WITHOUT_PORTFOLIO = 0.4;
const LEAST_STEPS_BETWEEN_TURNS = 1e4;
/** Before a pass has spent this share of the remaining effort, its estimate of progress says too little to give up on. */
const SHARE_BEFORE_GIVING_UP = 0.3;

/** Below one node, rounding may take so many steps, and as many as so many roots, before the node is postponed. */
const ROUNDING_ALLOWANCE = { steps: 2e6, roots: 4 };
/** A postponed node's first pass goes this share of the way to its ceiling. */
const FIRST_SHARE_OF_CEILING = 1 / 4096;

/**
 * Iterative deepening on the bound: each pass searches depth first for portfolios within some distance of the root's
 * bound. A short distance fixes most securities at once and leaves a small tree; a pass that finds nothing raises the
 * bound to its threshold.
 */
class IterativeDeepening {
  private tree: Tree;
  private readonly strengthener: Strengthener;
  private readonly rootSteps: number;
  private heuristics?: PrimalHeuristics;
  private heuristicTurns = 0;
  private nextTurn: number;
  /** The root's comes first. */
  private regions: Region[];
  private threshold = Infinity;

  constructor(
    private readonly root: Root,
    private readonly incumbent: Incumbent,
    private readonly work: Work,
    private readonly request: SearchRequest,
  ) {
    const isPatient = !request.without?.includes("patience");
    this.strengthener = new Strengthener(root, incumbent, work, isPatient);
    this.rootSteps = root.relaxation.work.steps;
    this.nextTurn =
      work.steps + (isPatient ? Math.min(STEPS_BEFORE_HEURISTICS + this.rootSteps, work.remaining / 4) : 1);
    this.tree = this.treeFrom(root);
    this.regions = [regionOf(root, incumbent)];
  }

  /** Always takes the region with the best bound one pass further. */
  run(): void {
    const { incumbent, work } = this;
    while (!incumbent.settled && !work.exhausted) {
      const region = this.regions.reduce((best, other) => (other.bound < best.bound ? other : best));
      const { thresholds, ceiling } = region;
      const end = Math.min(ceiling, incumbent.cutoff);
      const isComplete = this.pass(
        region,
        this.request.firstFound && ceiling === Infinity ? end : thresholds.next(end),
      );
      const reached = Math.min(this.threshold, incumbent.cutoff);
      if (isComplete) thresholds.passed(reached, this.tree.size);
      else thresholds.abandoned(reached);
      if (isComplete) region.bound = Math.max(region.bound, reached);
      this.regions = this.regions.filter(
        ({ bound, ceiling }, k) => k === 0 || bound < Math.min(ceiling, incumbent.cutoff),
      );
      incumbent.raiseBound(this.regions.reduce((least, { bound }) => Math.min(least, bound), Infinity));
    }
  }

  /** Makes sure that a search cut very short still has a good portfolio to show. */
  finishHeuristics(): void {
    const meter = this.root.relaxation.work;
    while (this.heuristicTurns < LEAST_TURNS && !this.incumbent.settled && !meter.exhausted) this.takeTurn();
  }

  /** Gives up on a pass that will not end within the effort, since a shorter one can still raise the bound. */
  private pass(region: Region, threshold: number): boolean {
    const { incumbent, work, tree } = this;
    const [stepsBefore, allowed] = [work.steps, work.remaining];
    this.threshold = threshold;
    tree.begin(threshold);
    if (!region.enter(threshold)) return true;
    while (!incumbent.settled && !work.exhausted) {
      if (tree.advance(Math.min(this.nextTurn - work.steps, work.remaining))) return true;
      this.runHeuristics();
      if (region === this.regions[0] && this.strengthen()) break;
      const spent = (work.steps - stepsBefore) / allowed;
      if (!this.request.firstFound && spent > SHARE_BEFORE_GIVING_UP && tree.progress < spent / 2) break;
    }
    return false;
  }

  private treeFrom(root: Root): Tree {
    const { without = [] } = this.request;
    const { steps, roots } = ROUNDING_ALLOWANCE;
    return new Tree(root.relaxation, this.incumbent, "cutoff", {
      auxiliary: () => root.auxiliary,
      allowance: without.includes("postponing")
        ? Infinity
        : without.includes("patience")
          ? 0
          : steps + roots * this.rootSteps,
      postpone: () => this.postpone(),
      without,
    });
  }

  private postpone(): void {
    const { relaxation } = this.tree;
    const comeBack = relaxation.node.bookmark();
    const pieces = piecesAround(relaxation.program, relaxation.node.value);
    const bound = Math.max(this.incumbent.bound, scoreBound(relaxation));
    const ceiling = this.threshold;
    const room = Math.min(ceiling, this.incumbent.cutoff) - bound;
    const thresholds = new Thresholds(
      bound,
      Math.max(FIRST_DISTANCE.least * Math.abs(bound), FIRST_SHARE_OF_CEILING * room, this.incumbent.gapAt(bound)),
    );
    if (room < 0) return;
    const isBest = this.regions.every((other) => other.ceiling !== ceiling || other.bound > bound);
    if (isBest && hasChoices(relaxation.program) && this.incumbent.mayNest)
      this.incumbent.searchWithin((j) => pieces[j], 2 * STEPS_BEFORE_HEURISTICS + 8 * this.rootSteps);
    this.regions.push({ bound, ceiling, thresholds, enter: () => (comeBack(), true) });
  }

  /** True if the passes begin again from a stronger root. */
  private strengthen(): boolean {
    const stronger = !this.request.without?.includes("split") && this.strengthener.next();
    if (!stronger) return false;
    this.tree = this.treeFrom(stronger);
    this.regions = [regionOf(stronger, this.incumbent)];
    return true;
  }

  private runHeuristics(): void {
    const { incumbent, work } = this;
    if (incumbent.settled || work.exhausted) return;
    const [stepsBefore, scoreBefore] = [work.steps, incumbent.score];
    this.takeTurn();
    const share =
      incumbent.score < scoreBefore
        ? SHARE_AFTER_SUCCESS
        : incumbent.lots || this.request.mustBeat !== undefined
          ? HEURISTIC_SHARE
          : SHARE_WITHOUT_PORTFOLIO;
    this.nextTurn = work.steps + LEAST_STEPS_BETWEEN_TURNS + ((work.steps - stepsBefore) * (1 - share)) / share;
  }

  private takeTurn(): void {
    this.heuristicTurns++;
    this.heuristics ??= new PrimalHeuristics(this.root, this.incumbent, this.rootSteps);
    this.heuristics.takeTurn(this.regions[0].thresholds.distance);
  }
}

function search(root: Root, incumbent: Incumbent, request: SearchRequest): void {
  const passes = new IterativeDeepening(root, incumbent, request.work, request);
  passes.run();
  passes.finishHeuristics();
}

export function branchAndBound(problem: Problem, request: SearchRequest): Outcome {
  const lenient = withGrace(request);
  const prepared = prepare(problem, { ...request, work: lenient });
  if (!prepared) return { status: "infeasible" };
  const incumbent = new Incumbent(problem, { ...request, work: lenient }, prepared.scoring, branchAndBound);
  const fewestLots = prepared.program.lower.slice(0, problem.prices.length);
  for (const lots of [...(request.starts ?? []), problem.held ?? [], fewestLots].flat()) incumbent.offer(lots);
  if (incumbent.settled) return incumbent.outcome();
  if (request.aim.kind === "quadratic" && request.aim.targets) exchangeBeforeRoot(prepared.program, incumbent, lenient);
  const asksOnlyWhether = request.firstFound === true && request.mustBeat !== undefined;
  const root = new Root(prepared, lenient, asksOnlyWhether ? { near: incumbent.cutoff, isTarget: true } : {});
  incumbent.raiseBound(root.bound);
  search(root, incumbent, request);
  const outcome = incumbent.outcome();
  if (!("lots" in outcome)) return outcome;
  return {
    ...outcome,
    lots: sharedOut(problem, root.relaxation.program.twins, outcome.lots, (lots) => incumbent.ties(lots)),
  };
}
