// Lets several threads share an analysis without its answer depending on how many they are, or on their speed.
//
// An analysis does all its heavy work in parts. The parts of a batch each have steps of their own and see nothing of one
// another. Every thread runs the analysis from the start: it looks up the parts that are known, and at the first batch
// that is not, works out its own share and stops. Once all are known, the analysis runs through to its answer.
import { Work } from "../model/work";
import { type PartOutcome, type PartsPlan, PartsWaiting } from "../results/parts";
import { giveUp, withinEffort } from "./effort";
import { PARTS } from "./settings";

function attempt(task: () => unknown): PartOutcome["done"] {
  const done = withinEffort(() => ({ result: task() }));
  return "result" in done ? done : undefined;
}

export class Parts {
  private count = 0;
  private readonly found: Record<number, PartOutcome> = {};

  /** Without a plan, this thread does everything. */
  constructor(
    private readonly work: Work,
    private readonly plan?: PartsPlan,
  ) {}

  /** A part that spends the analysis's own steps. It must change nothing that outlives it. */
  one<Result>(task: () => Result): Result {
    const { work } = this;
    const [number, before] = [this.count++, work.steps];
    let outcome = this.plan?.known[number];
    if (!outcome) {
      const done = attempt(task);
      outcome = this.found[number] = { done, steps: Math.ceil(work.steps - before) };
    }
    this.settleAt(before + outcome.steps);
    return outcome.done ? (outcome.done.result as Result) : giveUp();
  }

  /** A batch: a part for each item, with an even share of `steps`. A part that gives up has no result. */
  each<Item, Result>(items: readonly Item[], steps: number, task: (item: Item, work: Work) => Result) {
    const { work, plan } = this;
    const [first, before] = [this.count, work.steps];
    this.count += items.length;
    const outcomes = items.map((_, k) => plan?.known[first + k]);
    const stepsSoFar = () => outcomes.reduce((total, outcome) => total + (outcome?.steps ?? 0), before);
    this.settleAt(stepsSoFar());
    const waiting = [...items.keys()].filter((k) => !outcomes[k]);
    waiting.forEach((k, place) => {
      const isWorthSharing = work.steps > PARTS.stepsAlone && place < waiting.length - 1;
      if (plan?.share && place % plan.share.of !== plan.share.index) return;
      if (plan && !plan.share && isWorthSharing) throw this.stop(waiting.length - place);
      // Its meter passes the steps on for the progress reports, but never asks what is left of the whole.
      const start = work.steps;
      const own: Work = new Work(steps / items.length, () => this.settleAt(start + own.steps));
      const done = attempt(() => task(items[k], own));
      outcomes[k] = this.found[first + k] = { done, steps: Math.ceil(own.steps) };
      this.settleAt(stepsSoFar());
    });
    if (plan?.share && waiting.length > 0) throw this.stop(0);
    return outcomes.map((outcome) => outcome?.done?.result as Result | undefined);
  }

  /** To the last digit, so that every thread finds the same steps left. */
  private settleAt(steps: number): void {
    this.work.spend(steps - this.work.steps);
    this.work.steps = steps;
  }

  private stop(waiting: number): PartsWaiting {
    return new PartsWaiting({ found: this.found, waiting, spent: this.work.steps / this.work.limit });
  }
}

/** Deals items out in turn, to as many hands as `steps` can give `stepsEach`. */
export function dealt<Item>(items: readonly Item[], steps: number, stepsEach: number): Item[][] {
  const hands = Math.max(1, Math.min(PARTS.mostHands, items.length, Math.floor(steps / stepsEach)));
  return Array.from({ length: hands }, (_, hand) => items.filter((_, k) => k % hands === hand));
}
