// Decides whether and when a search gets a diagonal split, and of which kind.
import type { Work } from "../../../model/work";
import { copyOf, curvatureOf, hasPlainHessian, type Program } from "../../formulation/program";
import type { Node } from "../../qp/node";
import type { Incumbent } from "../incumbent";
import { fixByReducedCost } from "../reducedCostFixing";
import type { Root } from "../root";
import { hasOwnRisk, largestDiagonal, stepsToSplit, withSplit } from "./diagonal";
import { chooseLifting, rootWithPerspective } from "./perspective";

// The distance to whole lots. Without lifting, a diagonal split adds ½ dⱼ (x̄ⱼ − the nearest whole number)² to the bound.

/** Those that the node leaves between their bounds. The others are at whole lots already. */
function fractionalSecurities({ program, columnsOf, lower, upper }: Node): number[] {
  return Array.from({ length: program.positions }, (_, j) => j).filter(
    (j) => columnsOf[j] > 0 && lower[j] < upper[j] && hasOwnRisk(program, j),
  );
}

function withDistanceToWholeLots(program: Program, chosen: readonly number[], work: Work): Program | undefined {
  // Any fraction is as likely as another in the tree, so the aim is the trace of D. These weights give its gradient.
  const weigh = (entries: Float64Array) =>
    entries.map((entry, a) => curvatureOf(program, chosen[a]) * Math.sqrt(entry));
  const diagonal = largestDiagonal(program, chosen, weigh, work);
  return diagonal && withSplit(program, diagonal);
}

/** A lifted root takes about this many times the steps of the plain one. */
const ROOTS_PER_LIFTED_ROOT = 3;

export interface SplitPlan {
  readonly isLifted: boolean;
  /** About what it takes to make the program and to solve its root. */
  readonly steps: number;
  /** Must be called before the root's auxiliary relaxation is used again. */
  make(work: Work): Root | undefined;
}

/** The diagonal split that suits a root. Its program holds every portfolio that scores no more than the cut-off. */
export function planSplit(root: Root, cutoff: number): SplitPlan | undefined {
  const relaxation = root.auxiliary;
  const { node, program } = relaxation;
  if (!hasPlainHessian(program) || !root.rewind(relaxation, cutoff)) return undefined;
  const level = relaxation.imposeThreshold(cutoff);
  if (!relaxation.solve(level)) return undefined;
  fixByReducedCost(node, level - relaxation.bound);
  const lifting = chooseLifting(node);
  const isLifted = lifting !== undefined;
  const chosen = lifting?.chosen ?? fractionalSecurities(node);
  if (chosen.length === 0) return undefined;
  return {
    isLifted,
    steps: stepsToSplit(node.unfixedCount, chosen.length) + (isLifted ? ROOTS_PER_LIFTED_ROOT : 1) * root.steps,
    make(work) {
      const narrowed = copyOf(program);
      narrowed.lower.set(node.lower.subarray(0, program.positions));
      narrowed.upper.set(node.upper.subarray(0, program.positions));
      if (lifting) return rootWithPerspective(root, narrowed, node, lifting, work);
      const split = withDistanceToWholeLots(narrowed, chosen, work);
      return split && root.withProgram(split);
    },
  };
}

/** Most problems are solved in fewer steps, and never pay for a split. */
const STEPS_BEFORE_SPLIT = 3e7;
/** The distance to whole lots seldom shortens a proof. It serves searches that will end with a gap, so it comes later. */
const STEPS_BEFORE_WHOLE_LOTS = 2e8;
/** A split is made once the plain search has taken this share of its cost, if it takes at most the other of what is left. */
const PLAIN_SEARCH_SHARE = 0.25;
const MOST_OF_REMAINING = 0.6;
/** Decides when a search has gone on long enough to pay for a diagonal split, and whether the split was worth it. */
export class Strengthener {
  private readonly stepsAtStart: number;
  private due = STEPS_BEFORE_SPLIT;

  constructor(
    private readonly root: Root,
    private readonly incumbent: Incumbent,
    private readonly work: Work,
    isPatient: boolean,
  ) {
    this.stepsAtStart = isPatient ? work.steps : -Infinity;
  }

  /** A root with a stronger bound, at most once. */
  next(): Root | undefined {
    const { root, incumbent, work } = this;
    const spent = work.steps - this.stepsAtStart;
    if (spent < this.due || incumbent.settled || work.exhausted) return undefined;
    this.due = Infinity;
    const { cutoff } = incumbent;
    const plan = planSplit(root, cutoff);
    if (!plan || plan.steps > MOST_OF_REMAINING * work.remaining) return undefined;
    const due = Math.max(PLAIN_SEARCH_SHARE * plan.steps, plan.isLifted ? 0 : STEPS_BEFORE_WHOLE_LOTS);
    if (spent < due) {
      this.due = due;
      return undefined;
    }
    const stronger = plan.make(work);
    if (!stronger) return undefined;
    const searchGain = incumbent.bound - root.bound;
    incumbent.raiseBound(Math.min(stronger.bound, cutoff));
    // A perspective goes on gaining with every choice that is made, so any gain at the root will do.
    return stronger.bound - root.bound > (plan.isLifted ? 0 : searchGain) ? stronger : undefined;
  }
}
