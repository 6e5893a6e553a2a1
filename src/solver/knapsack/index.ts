// The knapsack solver: passes of the dynamic programme over ever wider cores, until one proves the best lots.
import { dot } from "../../model/money";
import type { Outcome } from "../../model/outcome";
import type { Work } from "../../model/work";
import { type BundleOrder, CoreProblem, coreWithin, narrowed } from "./core";
import { completionBounds, DynamicProgramme } from "./dynamicProgramme";
import { Incumbent, type KnapsackRequest } from "./incumbent";
import { type BreakSolution, breakSolutionOf, type Items, type Knapsack, usefulItems } from "./items";
import { CARDINALITY, COMPLETION, PASSES, type Schedule, SCHEDULE, STEPS, TOLERANCES } from "./settings";

/** The value and slope of the Lagrangian dual function at one multiplier. */
interface Tangent {
  readonly multiplier: number;
  readonly bound: number;
  readonly slope: number;
}

/** The number of lots in the linear relaxation, with the fraction. */
function lotsIn({ counts, residual, breakItem }: BreakSolution, { costs }: Items): number {
  let total = breakItem < 0 ? 0 : residual / costs[breakItem];
  for (let i = 0; i < counts.length; i++) total += counts[i];
  return total;
}

function intersection(falling: Tangent, rising: Tangent): number {
  const above = rising.bound - falling.bound - rising.slope * (rising.multiplier - falling.multiplier);
  return falling.multiplier + above / (falling.slope - rising.slope);
}

/**
 * Minimises the dual function L(μ) = Dantzig bound of (gains − side × μ) + side × μ × lots, which is convex, by
 * intersecting tangents. `side` is 1 for at most `lots` and −1 for at least. Every μ ≥ 0 gives a true bound.
 */
function dualBound(lots: number, side: number, items: Items, start: BreakSolution, cutoff: number, work: Work): number {
  const gains = new Float64Array(items.gains.length);
  const tangentAt = (multiplier: number): Tangent => {
    work.spend(STEPS.breakSolutionItem * gains.length);
    for (let i = 0; i < gains.length; i++) gains[i] = items.gains[i] - side * multiplier;
    const relaxed = breakSolutionOf(items, gains);
    const rounding = TOLERANCES.lagrangianRounding * (relaxed.bound + multiplier * lots);
    const bound = relaxed.bound + side * multiplier * lots + rounding;
    return { multiplier, bound, slope: side * (lots - lotsIn(relaxed, items)) };
  };
  let falling: Tangent = { multiplier: 0, bound: start.bound, slope: side * (lots - lotsIn(start, items)) };
  let rising: Tangent | undefined;
  let least = start.bound;
  for (let k = 0; k < CARDINALITY.mostTangents && least >= cutoff && falling.slope < 0 && !work.exhausted; k++) {
    const multiplier = rising
      ? intersection(falling, rising)
      : Math.max(CARDINALITY.growth * falling.multiplier, items.gains[start.breakItem]);
    if (!(multiplier > falling.multiplier && multiplier < (rising?.multiplier ?? Infinity))) break;
    const tangent = tangentAt(multiplier);
    least = Math.min(least, tangent.bound);
    const predicted = falling.bound + falling.slope * (multiplier - falling.multiplier);
    if (rising && tangent.bound - predicted <= CARDINALITY.convergence * start.bound) break;
    if (tangent.slope < 0) falling = tangent;
    else rising = tangent;
  }
  return least;
}

/**
 * The linear relaxation holds a fractional number of lots, and a portfolio holds fewer or more. Where gains are nearly
 * a share of the cost plus a constant (a strongly correlated knapsack), this bound is met and Dantzig's is far off.
 */
function cardinalityBound(items: Items, start: BreakSolution, cutoff: number, work: Work): number {
  const fewer = Math.floor(lotsIn(start, items));
  return Math.max(
    dualBound(fewer, 1, items, start, cutoff, work),
    dualBound(fewer + 1, -1, items, start, cutoff, work),
  );
}

/** As many items on each side as make no more than the allowed number of variables. */
function mostItems({ maxCounts }: Items): number {
  let bundles = 1;
  for (let i = 0; i < maxCounts.length; i++) while (2 ** bundles <= maxCounts[i]) bundles++;
  return Math.floor(PASSES.mostVariables / bundles / 2);
}

/** Runs ever wider passes until the gap is closed, the work runs out or the widest pass has failed. */
function runPasses(items: Items, start: BreakSolution, incumbent: Incumbent, work: Work, schedule: Schedule) {
  const { firstItems, firstWidth, trialWidth, laterWidths } = schedule;
  const finished = () => incumbent.isWithinGap || work.exhausted;
  const presentCore = () => coreWithin(start.bound - incumbent.cutoff, items, start);
  /** Returns how often it had to thin a list. */
  const pass = (order: BundleOrder, width: number, most: number, withCompletionBounds = false): number => {
    if (finished()) return 0;
    const core = presentCore();
    const problem = new CoreProblem(narrowed(core, most), order);
    const coreSize = core.sales.length + core.purchases.length;
    work.spend(
      STEPS.coreItem * items.costs.length + STEPS.narrowedItem * coreSize + STEPS.listedVariable * problem.size,
    );
    const relaxedWidth = Math.min(COMPLETION.width * width, COMPLETION.widest);
    const completions = withCompletionBounds ? completionBounds(problem, relaxedWidth, incumbent, work) : new Map();
    if (completions.size > 0 && !finished()) {
      // Tight completion bounds lead a narrow pass straight to the optimum, if it takes nothing far below the bound.
      const aspiration = incumbent.bound - PASSES.aspiration * (incumbent.bound - incumbent.cutoff);
      const narrow = Math.max(PASSES.aspirationWidth * width, firstWidth);
      new DynamicProgramme(problem, completions, incumbent, work, aspiration).run(narrow);
    }
    const programme = new DynamicProgramme(problem, completions, incumbent, work);
    programme.run(width);
    return programme.thinnings;
  };

  pass("efficiency", firstWidth, firstItems);
  if (finished()) return;
  if (start.breakItem >= 0) incumbent.tightenBound(cardinalityBound(items, start, incumbent.cutoff, work));
  const { sales, purchases } = presentCore();
  if (sales.length + purchases.length > PASSES.largeCore * firstItems) {
    pass("efficiency", PASSES.largeCoreWidth * trialWidth, firstItems);
  }

  const all = mostItems(items);
  const order = pass("efficiency", trialWidth, all) <= pass("cost", trialWidth, all) ? "efficiency" : "cost";
  // Costs without a unit have no best fit to stop at, only ever closer ones.
  if (!items.wholeCosts && !finished()) incumbent.loosenTolerance();
  for (const width of laterWidths) {
    pass(order, width, all, true);
    if (!finished()) incumbent.loosenTolerance();
  }
}

function fillGreedily({ costs, maxCounts }: Items, start: BreakSolution): Float64Array {
  // Rounding can leave costs that have no unit a hair over the capacity.
  if (start.residual < 0) return new Float64Array(costs.length);
  const counts = start.counts.slice();
  for (let item = 0, residual = start.residual; item < costs.length; item++) {
    if (costs[item] > residual) continue;
    const more = Math.min(maxCounts[item] - counts[item], Math.floor(residual / costs[item]));
    counts[item] += more;
    residual -= more * costs[item];
  }
  return counts;
}

/** The bounded knapsack problem: the whole counts of most gain that cost no more than the capacity. */
export function solveKnapsack(knapsack: Knapsack, request: KnapsackRequest, schedule = SCHEDULE): Outcome {
  const { work } = request;
  const items = usefulItems(knapsack);
  const incumbent = new Incumbent(items, knapsack.costs.length, request);
  const start = breakSolutionOf(items);
  incumbent.offer(fillGreedily(items, start));
  incumbent.tightenBound(start.bound);
  work.spend(STEPS.start + 2 * STEPS.breakSolutionItem * knapsack.costs.length);
  runPasses(items, start, incumbent, work, schedule);

  const { lots, proven, boundInMoney: bound } = incumbent;
  if (!lots) return proven ? { status: "infeasible" } : { status: "unknown", bound };
  const value = dot(knapsack.gains, lots);
  if (proven) return { status: "optimal", lots, value };
  return { status: "feasible", lots, value, bound: Math.max(bound, value) };
}
