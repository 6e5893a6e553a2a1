// The tree of the branch and bound.
import { hasPlainHessian } from "../formulation/program";
import { Relaxation } from "../qp/relaxation";
import type { Method } from "../request";
import { Brancher, DECISIVE_PENALTY, firstAbove, type Floor } from "./branching";
import { type Enumerated, Enumerator, holdsManyLots } from "./ellipsoid/enumerator";
import { allowsLocalModels, hasEquation } from "./ellipsoid/model";
import type { Incumbent } from "./incumbent";
import { reformulateOnLattice } from "./latticeReformulation";
import { Pseudocosts, type Split } from "./pseudocosts";
import { fixByReducedCost } from "./reducedCostFixing";
import { NodeRounding } from "./rounding";

/** Past 64 MB of saved nodes, a node is rebuilt from its nearest saved ancestor instead. */
const MOST_SAVED_NUMBERS = 8e6;
/** A subtree is reformulated on a lattice basis after this many nodes; fewer once that has worked, more if it has not. */
const FIRST_NODES_BEFORE_LATTICE = 1500;
const LEAST_NODES_BEFORE_LATTICE = 200;

/** A tree with fewer nodes costs less than setting up one enumeration. */
const NODES_BEFORE_ENUMERATION = 40;
/** Each postponed node makes it likelier that the next will sink too, so the allowance shrinks, by up to this factor. */
const MOST_IMPATIENCE = 16;
/**
 * With a quadratic term the basis predicts gains better than pseudocosts do, so only linear programs get them.
 * They pay sooner where there are pieces to choose from.
 */
const NODES_BEFORE_PSEUDOCOSTS = { withPieces: 200, plain: 1000 };
const USUAL_NODE_STEPS = 1e4;
/** What a node costs besides the arithmetic that the relaxation counts. */
const STEPS_PER_NODE = 250;
/** What each split costs that is made again to rebuild a node. In a very deep tree this is most of the work. */
const STEPS_PER_REPLAY = 50;

// Fields that may turn fractional start as NaN; docs/development.md says why.

/** A node on the path from the root, and how it was split. */
class Frame {
  store = new Float64Array(0);
  isSaved = false;
  variable = 0;
  split = NaN;
  goesDown = false;
  isLast = false;
  bound = NaN;
  /** Whether it was split between pieces that the relaxation had mixed. */
  isChoice = false;
  mayReformulate = false;
  nodesBefore = NaN;
  measured?: Split = undefined;
  implied?: Floor = undefined;
}

/** What a tree that searches for a proof can call on. A heuristic's tree goes without. */
export interface TreeAids {
  /** Lends a relaxation to try out lattice bases on. */
  auxiliary(): Relaxation;
  /** The steps that the rounding of fine lots may take below one node. */
  readonly allowance: number;
  /** Takes a node whose rounding has used up the allowance. The relaxation stands at that node, solved. */
  postpone(): void;
  readonly without: readonly Method[];
}

/** Depth-first search below a node, for portfolios that score no more than a threshold. */
export class Tree {
  /** Since `begin`. */
  private nodes = NaN;
  private readonly brancher: Brancher;
  private readonly enumerator: Enumerator;
  private readonly frames: Frame[] = [];
  private readonly nodeRounding: NodeRounding;
  /** A tree would have to visit nearly all the whole points near one, so there enumeration always goes first. */
  private readonly hasEquation: boolean;
  private readonly isPlain: boolean;
  private depth = 0;
  /** The depth at which the rounding of fine lots began, or −1; that node, and the step count at which it is postponed. */
  private rounding = -1;
  private roundingStore = new Float64Array(0);
  private roundingEnds = Infinity;
  private postponed = 0;
  private savedNumbers = 0;
  private threshold = 0;
  private cold = false;
  /** Whether the node has just been made by a split. */
  private isFresh = false;
  /** In all passes. */
  private visited = 0;
  private mayEnumerate = false;
  private enumerates = false;
  private enumerationSteps = NaN;
  private nodesBeforeLattice = FIRST_NODES_BEFORE_LATTICE;
  private nextTry = NaN;
  /** While set, it searches in this tree's place below the last frame. */
  private reformulated?: Tree = undefined;
  /** The value that the relaxation's bound must not pass. */
  private cutoff = 0;

  constructor(
    readonly relaxation: Relaxation,
    private readonly incumbent: Incumbent,
    /** A proof may pass over what lies within the allowed gap; a heuristic wants every improvement. */
    private readonly seeks: "cutoff" | "exactCutoff",
    private readonly aids?: TreeAids,
  ) {
    this.enumerator = new Enumerator(relaxation, incumbent, () => this.imposeThreshold());
    this.isPlain = !relaxation.program.nonlinear.includes(1);
    this.hasEquation = hasEquation(relaxation.program);
    this.brancher = new Brancher(relaxation.node);
    this.nodeRounding = new NodeRounding(relaxation, incumbent);
  }

  /** Starts a search below the node as it stands. `cold` is for a node whose basis is of no use. */
  begin(threshold: number, cold = false): void {
    this.threshold = threshold;
    this.cold = cold;
    this.isFresh = false;
    this.depth = this.postponed = this.enumerationSteps = this.nodes = this.nextTry = 0;
    this.endRounding();
    this.reformulated = undefined;
  }

  /**
   * Searches on for about this many steps. True once the search is complete: nothing better than the incumbent is
   * left at or below the threshold.
   */
  advance(steps: number): boolean {
    const { work } = this.relaxation;
    const end = work.steps + steps;
    while (work.steps < end && !work.exhausted && !this.incumbent.settled) {
      if (this.nodes > NODES_BEFORE_ENUMERATION && this.mayEnumerate && !this.enumerates) this.startEnumerating();
      if (this.nodes >= this.nextTry && !this.reformulated) this.tryLatticeReformulation();
      const stop = Math.min(end, this.roundingEnds);
      const isClosed =
        this.postpones() ||
        (this.reformulated ? this.advanceReformulated(this.reformulated, stop - work.steps) : this.visit());
      if (isClosed && !this.backtrack()) return true;
    }
    return false;
  }

  /** The nodes since `begin`, with the enumerations counted as the nodes that would take as long. */
  get size(): number {
    return this.nodes + this.enumerationSteps / USUAL_NODE_STEPS;
  }

  /** A rough share of the tree that is behind us. */
  get progress(): number {
    let share = 0;
    for (let at = 0, weight = 0.5; at < this.depth; at++, weight /= 2) if (this.frames[at].isLast) share += weight;
    return share;
  }

  private get sought(): number {
    return this.seeks === "cutoff" ? this.incumbent.cutoff : this.incumbent.exactCutoff;
  }

  /** Solves the present node and moves on to a child of it. True if it has none. */
  private visit(): boolean {
    const { relaxation, brancher } = this;
    const parent = this.isFresh ? this.frames[this.depth - 1] : undefined;
    const isOpen = this.solveNode();
    if (this.aids && !relaxation.program.quadratic) this.learnFrom(parent);
    if (!isOpen) return true;
    const gap = this.cutoff - relaxation.bound;
    if (fixByReducedCost(relaxation.node, gap)) return false;
    if (brancher.choose(gap, this.cutoff)) {
      if (brancher.isRounding && this.roundsNode()) return false;
      if (this.rounding < 0 && brancher.isRounding) this.startRounding();
      const isEven = brancher.isRounding && (brancher.leastPenalty < DECISIVE_PENALTY * gap || this.hasEquation);
      const result = this.enumerates && isEven && !brancher.chooseUndecided() ? this.enumerate() : "open";
      return result === "open" ? !this.branch(!brancher.isRounding) : result === "closed";
    }
    // A better portfolio moves the cut-off, so the same node is solved again.
    if (this.incumbent.offer(relaxation.node.nearestLots()) || this.roundsNode()) return false;
    return !(brancher.chooseAny() && this.branch(false));
  }

  /** Records what the split at a parent has gained, once the search is long enough to keep pseudocosts. */
  private learnFrom(parent?: Frame): void {
    const { relaxation, brancher } = this;
    if (++this.visited === NODES_BEFORE_PSEUDOCOSTS[this.isPlain ? "plain" : "withPieces"])
      brancher.pseudocosts = new Pseudocosts(relaxation);
    if (!parent?.measured) return;
    const gain = Math.min(relaxation.bound, this.cutoff) - parent.bound;
    brancher.pseudocosts?.record(parent.measured, parent.goesDown, gain);
  }

  /** Notes the first node on the path at which only fine lots are left to round. */
  private startRounding(): void {
    const { node, program, work } = this.relaxation;
    // With nothing to choose but lots, the root speaks for the whole tree.
    if (!this.aids || (this.isPlain && this.depth > 0) || !holdsManyLots(node)) return;
    this.rounding = this.depth;
    this.mayEnumerate = !this.aids.without.includes("enumeration") && allowsLocalModels(program);
    if (this.depth === 0) return;
    if (this.roundingStore.length < node.savedLength) this.roundingStore = new Float64Array(2 * node.savedLength);
    node.save(this.roundingStore);
    this.roundingEnds = work.steps + this.aids.allowance / Math.min(1 + this.postponed, MOST_IMPATIENCE);
  }

  private endRounding(): void {
    this.rounding = -1;
    this.roundingEnds = Infinity;
  }

  /** Leaves a subtree that has sunk into single lots, so that other choices of names and orders get their turn. */
  private postpones(): boolean {
    if (this.relaxation.work.steps < this.roundingEnds) return false;
    this.relaxation.node.restore(this.roundingStore);
    this.depth = this.rounding;
    this.reformulated = undefined;
    this.postponed++;
    if (this.solveNode()) this.aids?.postpone();
    return true;
  }

  /** Goes back to the first node that split a fraction, as one enumeration there costs less than one for each level. */
  private startEnumerating(): void {
    if (this.reformulated) return;
    this.enumerates = true;
    const at = this.firstRounding();
    if (at < 0) return;
    this.relaxation.node.restore(this.frames[at].store);
    this.depth = at;
    if (this.rounding > at) this.endRounding();
  }

  private enumerate(): Enumerated {
    const { work } = this.relaxation;
    const before = work.steps;
    const result = this.enumerator.tryNode(this.cutoff, this.roundingEnds);
    this.enumerationSteps += work.steps - before;
    return result;
  }

  private firstRounding(): number {
    return this.frames.findIndex((frame, depth) => depth < this.depth && frame.mayReformulate);
  }

  /** Hands the largest eligible subtree to a search on a reduced lattice basis, once it has grown large. */
  private tryLatticeReformulation(): void {
    this.nextTry = this.nodes + LEAST_NODES_BEFORE_LATTICE;
    if (!this.aids || !hasPlainHessian(this.relaxation.program) || this.aids.without.includes("lattice")) return;
    const at = this.firstRounding();
    if (at < 0 || this.nodes - this.frames[at].nodesBefore < this.nodesBeforeLattice) return;
    const frame = this.frames[at];
    const auxiliary = this.aids.auxiliary();
    frame.mayReformulate = false;
    auxiliary.node.adopt(this.relaxation.node, frame.store);
    const cutoff = auxiliary.imposeThreshold(Math.min(this.threshold, this.sought));
    const program = auxiliary.solve(cutoff) ? reformulateOnLattice(auxiliary, cutoff) : undefined;
    auxiliary.charge();
    this.nodesBeforeLattice = program ? LEAST_NODES_BEFORE_LATTICE : 2 * this.nodesBeforeLattice;
    if (!program) return;
    this.depth = at;
    if (this.rounding > at) this.endRounding();
    this.reformulated = new Tree(new Relaxation(program, auxiliary.work), this.incumbent, this.seeks);
    this.reformulated.enumerates = !this.aids.without.includes("enumeration");
    this.reformulated.begin(this.threshold, true);
  }

  private advanceReformulated(reformulated: Tree, steps: number): boolean {
    const nodesBefore = reformulated.size;
    const isComplete = reformulated.advance(steps);
    this.nodes += reformulated.size - nodesBefore;
    if (!isComplete) return false;
    this.reformulated = undefined;
    return true;
  }

  private imposeThreshold(): number {
    return this.relaxation.imposeThreshold(Math.min(this.threshold, this.sought));
  }

  private solveNode(): boolean {
    const { relaxation, cold } = this;
    this.nodes++;
    this.cold = this.isFresh = false;
    relaxation.node.steps += STEPS_PER_NODE;
    this.cutoff = this.imposeThreshold();
    return cold ? relaxation.solveCold(this.cutoff) : relaxation.solve(this.cutoff);
  }

  /** True if it was the node's turn to be rounded. */
  private roundsNode(): boolean {
    if (!this.nodeRounding.isDue || !holdsManyLots(this.relaxation.node)) return false;
    let afterLastChoice: Frame | undefined;
    for (let at = this.depth - 1; at >= 0 && !this.frames[at].isChoice; at--)
      if (this.frames[at].isSaved) afterLastChoice = this.frames[at];
    this.nodeRounding.tryNode(afterLastChoice?.store);
    return true;
  }

  private branch(isChoice: boolean): boolean {
    const { brancher, relaxation } = this;
    const frame = (this.frames[this.depth] ??= new Frame());
    const needed = relaxation.node.savedLength;
    if (needed > frame.store.length && (this.depth === 0 || this.savedNumbers + needed < MOST_SAVED_NUMBERS)) {
      const length = needed + (needed >> 2);
      this.savedNumbers += length - frame.store.length;
      frame.store = new Float64Array(length);
    }
    frame.isSaved = needed <= frame.store.length;
    if (frame.isSaved) relaxation.node.save(frame.store);
    frame.variable = brancher.variable;
    frame.split = brancher.split;
    frame.goesDown = brancher.downFirst;
    frame.isLast = false;
    frame.isChoice = isChoice;
    frame.measured = brancher.measured;
    frame.implied = brancher.implied;
    frame.bound = relaxation.bound;
    frame.mayReformulate = frame.isSaved && brancher.isRounding;
    frame.nodesBefore = this.nodes;
    this.depth++;
    return this.apply(frame);
  }

  private apply({ variable, split, goesDown, implied }: Frame): boolean {
    const { node, program } = this.relaxation;
    this.isFresh = true;
    if (goesDown) return node.narrow(variable, -Infinity, split);
    if (implied && !node.narrow(implied.position, implied.lots, Infinity)) return false;
    return node.narrow(variable, firstAbove(program, variable, split), Infinity);
  }

  private backtrack(): boolean {
    const { frames } = this;
    const isDirect = this.relaxation.program.goalVariable < 0;
    for (; this.depth > 0; this.depth--) {
      const frame = frames[this.depth - 1];
      if (this.rounding >= this.depth) this.endRounding();
      if (frame.isLast || (isDirect && frame.bound > this.sought)) continue;
      frame.isLast = true;
      frame.goesDown = !frame.goesDown;
      let at = this.depth - 1;
      while (!frames[at].isSaved) at--;
      this.relaxation.node.restore(frames[at].store);
      this.relaxation.node.steps += STEPS_PER_REPLAY * (this.depth - 1 - at);
      while (at < this.depth && this.apply(frames[at])) at++;
      if (at === this.depth) return true;
    }
    return false;
  }
}
