// The branch and bound. A whole problem is searched in cyclic best-first order: the open nodes are sorted into levels by
// how much they have decided, and each level in turn gives its best. So it reaches solutions all the time, by many
// different ways. A subtree that is nearly cut off, and any neighbourhood, is searched depth first, which is cheaper.
import { Brancher, type Pseudocosts, type Split } from "./branching";
import { dive } from "./dive";
import { INTEGRALITY, NO_CUTOFF, type Quest } from "./program";
import type { Domain } from "./propagation";
import type { Relaxation } from "./relaxation";

/** A node is nearly cut off within this share of the way from the cut-off to the root's bound. */
const NEAR = 0.25;
/** The most nodes in one plunge. */
const LONGEST_PLUNGE = 100;
/** A branch upwards is one level. One downwards decides less, as it mostly just leaves an item out. */
const LEVELS_DOWN = 0.3;
/** The share of the work that goes to dives. */
const DIVE_SHARE = 0.05;
/** Columns with a wide range can make the tree ever deeper. */
const MOST_LEVELS = 60;
/** With more open nodes every plunge goes to the end, which takes no more memory. */
const MOST_OPEN = 200_000;

/** A node narrows one column of its parent. */
class Node {
  readonly depth: number;
  readonly level: number;
  /** What its reduced costs fixed: each column with its two bounds. */
  fixings: number[] | undefined = undefined;

  constructor(
    readonly parent: Node | undefined,
    readonly column: number,
    readonly least: number,
    readonly most: number,
    /** Its parent's, until it is solved. */
    readonly bound: number,
    /** How far the column must move from the parent's value. */
    readonly distance: number,
  ) {
    this.level = parent ? parent.level + (most === Infinity ? 1 : LEVELS_DOWN) : 0;
    this.depth = parent ? parent.depth + 1 : 0;
  }
}

/** A binary heap with the lowest bound on top. */
class Heap {
  private readonly nodes: Node[] = [];

  get bound(): number {
    return this.nodes.length > 0 ? this.nodes[0].bound : Infinity;
  }

  push(node: Node): void {
    const { nodes } = this;
    let at = nodes.length;
    for (; at > 0 && nodes[(at - 1) >> 1].bound >= node.bound; at = (at - 1) >> 1) nodes[at] = nodes[(at - 1) >> 1];
    nodes[at] = node;
  }

  pop(): Node | undefined {
    const { nodes } = this;
    const [top, last] = [nodes[0], nodes.pop()];
    if (!last || nodes.length === 0) return top;
    let at = 0;
    for (let child = 1; child < nodes.length; at = child, child = 2 * at + 1) {
      if (child + 1 < nodes.length && nodes[child + 1].bound < nodes[child].bound) child++;
      if (nodes[child].bound >= last.bound) break;
      nodes[at] = nodes[child];
    }
    nodes[at] = last;
    return top;
  }
}

class OpenNodes {
  size = 0;
  private readonly levels: Heap[] = [];
  private turn = 0;

  get bound(): number {
    return this.levels.reduce((least, { bound }) => Math.min(least, bound), Infinity);
  }

  push(node: Node): void {
    const level = Math.min(MOST_LEVELS, Math.floor(node.level));
    while (this.levels.length <= level) this.levels.push(new Heap());
    this.levels[level].push(node);
    this.size++;
  }

  /** The best of the next level that has a node within the cut-off. */
  pop(cutoff: number): Node | undefined {
    const { levels } = this;
    for (let tries = 0; tries < levels.length; tries++) {
      const heap = levels[(this.turn = (this.turn + 1) % levels.length)];
      if (heap.bound > cutoff) continue;
      this.size--;
      return heap.pop();
    }
    return undefined;
  }
}

export class Tree {
  nodes = 0;
  private plunged = 0;
  private diveSteps = 0;
  private readonly began: number;
  private readonly open = new OpenNodes();
  private readonly plunge: Node[] = [];
  /** The nodes whose bounds the domain has, from the root down, and the domain's mark before each. */
  private readonly path: Node[] = [];
  private readonly marks: number[] = [];
  private readonly brancher: Brancher;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly domain: Domain,
    pseudocosts: Pseudocosts,
    private readonly quest: Quest,
    private readonly rootBound: number,
    private readonly isDepthFirst: boolean,
  ) {
    this.began = quest.work.steps;
    this.brancher = new Brancher(relaxation, domain, pseudocosts);
    this.plunge.push(new Node(undefined, -1, 0, 0, rootBound, 0));
  }

  /** No solution that is still to be found scores less. */
  get bound(): number {
    return this.plunge.reduce((least, { bound }) => Math.min(least, bound), this.open.bound);
  }

  get isFinished(): boolean {
    return this.plunge.length === 0 && this.open.bound > this.quest.cutoff();
  }

  /** Searches until the tree is finished, or until `pause` says so. */
  run(pause: () => boolean): void {
    const { quest } = this;
    while (!quest.isOver() && !pause()) {
      const node = this.next();
      if (!node) return;
      if (node.bound <= quest.cutoff() && this.moveTo(node)) this.solve(node);
    }
  }

  /** Takes back every branch, so that a change to the domain holds for the whole tree. */
  returnToRoot(): void {
    if (this.path.length > 0) this.domain.undo(this.marks[0]);
    this.path.length = this.marks.length = 0;
  }

  private next(): Node | undefined {
    const { plunge, open } = this;
    const cutoff = this.quest.cutoff();
    const isDepthFirst = this.isDepthFirst || open.size > MOST_OPEN;
    for (let node = plunge.pop(); node; node = plunge.pop()) {
      const isNear = cutoff - node.bound < NEAR * (cutoff - this.rootBound);
      if (isDepthFirst || node.bound > cutoff || (isNear && this.plunged++ < LONGEST_PLUNGE)) return node;
      open.push(node);
    }
    this.plunged = 0;
    return open.pop(cutoff);
  }

  /** Gives the domain the node's bounds. False if they leave nothing. */
  private moveTo(node: Node): boolean {
    const { path, marks, domain } = this;
    const missing: Node[] = [];
    for (let at: Node | undefined = node; at && path[at.depth] !== at; at = at.parent) missing.push(at);
    const shared = node.depth + 1 - missing.length;
    if (shared < path.length) domain.undo(marks[shared]);
    path.length = marks.length = shared;
    this.quest.work.spend(300 + 30 * missing.length);
    for (let at = missing.pop(); at; at = missing.pop()) {
      const { mark } = domain;
      if (!this.apply(at)) {
        domain.undo(mark);
        return false;
      }
      path.push(at);
      marks.push(mark);
    }
    return true;
  }

  private apply({ parent, column, least, most, fixings = [] }: Node): boolean {
    const { domain } = this;
    for (let k = 0; k < fixings.length; k += 3)
      if (!domain.narrow(fixings[k], fixings[k + 1], fixings[k + 2])) return false;
    this.quest.work.spend(10 * fixings.length);
    return (!parent || domain.narrow(column, least, most)) && domain.propagate();
  }

  private solve(node: Node): void {
    const { relaxation, domain, quest, brancher } = this;
    this.nodes++;
    const own = relaxation.solve(domain, quest.cutoff());
    if (node.distance > 0 && (own < Infinity || quest.cutoff() < NO_CUTOFF)) {
      const rise = Math.max(0, Math.min(own, quest.cutoff()) - node.bound);
      brancher.pseudocosts.observe(2 * node.column + Number(node.most === Infinity), rise / node.distance);
    }
    const bound = Math.max(own, node.bound);
    if (bound > quest.cutoff()) return;
    let split = relaxation.isSolved ? undefined : brancher.anySplit();
    if (!this.fixByReducedCosts(node, own)) return;
    split ??= brancher.choose(own, quest.cutoff());
    if (!split) {
      quest.offer(relaxation.values);
      if (bound > quest.cutoff()) return;
      split = brancher.anySplit();
    }
    if (split) {
      this.branch(node, split, bound);
      this.diveIfDue();
    }
    // All whole columns are fixed, so this is one portfolio, and it has been judged.
    else quest.offer(domain.lower.map((least, j) => (least === domain.upper[j] ? least : relaxation.values[j])));
  }

  /** Once a solution is known, a dive is worth it only where no gate or choice is undecided. */
  private diveIfDue(): void {
    const { relaxation, domain, quest } = this;
    const { steps } = quest.work;
    if (this.diveSteps > DIVE_SHARE * (steps - this.began)) return;
    const { head, rows } = relaxation.basis;
    const { lower, upper } = relaxation.program;
    for (let i = 0; i < rows && quest.cutoff() < NO_CUTOFF; i++) {
      if (relaxation.fractionAt(i) > INTEGRALITY && upper[head[i]] - lower[head[i]] === 1) return;
    }
    dive(relaxation, domain, quest);
    this.diveSteps += quest.work.steps - steps;
  }

  /** A column cannot move so far from its bound that this alone would take the score past the cut-off. */
  private fixByReducedCosts(node: Node, bound: number): boolean {
    const { relaxation, domain } = this;
    const { movable, movableCount } = relaxation.basis;
    const { lower, upper } = domain;
    const gap = this.quest.cutoff() - bound;
    for (let k = 0; k < movableCount; k++) {
      const j = movable[k];
      const rate = relaxation.reducedCost(j);
      if (Math.abs(rate) * (upper[j] - lower[j]) <= gap) continue;
      const { mark } = domain;
      if (rate > 0) domain.narrowIfWorthIt(j, lower[j], lower[j] + gap / rate);
      else domain.narrowIfWorthIt(j, upper[j] + gap / rate, upper[j]);
      if (domain.mark > mark) (node.fixings ??= []).push(j, lower[j], upper[j]);
    }
    this.quest.work.spend(8 * movableCount);
    return domain.propagate();
  }

  private branch(node: Node, { column, below, down, up }: Split, bound: number): void {
    const fraction = this.relaxation.values[column] - below;
    const isTelling = fraction > 0.001 && fraction < 0.999;
    const children = [
      down < Infinity && new Node(node, column, -Infinity, below, bound, isTelling ? fraction : 0),
      up < Infinity && new Node(node, column, below + 1, Infinity, bound, isTelling ? 1 - fraction : 0),
    ];
    // The upper child is searched first, as it decides more.
    for (const child of children) if (child) this.plunge.push(child);
  }
}
