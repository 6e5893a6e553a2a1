// How an analysis shares one effort among its solves, and stops with what it has proven when that runs out.
import type { Work } from "../model/work";
import type { Unproven } from "../results/analysis";
import { SHARING } from "./settings";

class OutOfEffort extends Error {}

/** Runs a task, which ends as soon as one of its parts cannot be proven. */
export function withinEffort<Result>(task: () => Result): Result | Unproven {
  try {
    return task();
  } catch (error) {
    if (error instanceof OutOfEffort) return { status: "unproven" };
    throw error;
  }
}

/** Ends the task of the nearest `withinEffort`. */
export function giveUp(): never {
  throw new OutOfEffort();
}

/** Counts steps, and gives up if there are none left. */
export function charge(work: Work, steps: number): void {
  if (work.exhausted) giveUp();
  work.spend(steps);
}

/** Runs a task, and says whether the effort was enough. */
export function finishes(task: () => void): boolean {
  return withinEffort(() => (task(), true)) === true;
}

/**
 * Runs a task for each item. One that proves hard is put off until the others have had their turn, which is no less
 * than `leastShare` of the remaining effort.
 */
export function inTurn<Item>(
  items: readonly Item[],
  work: Work,
  leastShare: number,
  task: (item: Item, work: Work) => void,
): void {
  const putOff = items.filter((item, k) => {
    const share = Math.max(leastShare, Math.min(1, SHARING.evenShares / (items.length - k)));
    return !finishes(() => task(item, work.inner(Math.max(SHARING.leastTurn, share * work.remaining))));
  });
  for (const item of putOff) finishes(() => task(item, work));
}
