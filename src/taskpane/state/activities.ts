import type { Progress } from "../../model/work";
import type { Ask, Results } from "../../results/byFunction";
import { engine } from "../../runtime/engine";
import type { Activity, ActivityName } from "./paneState";
import type { Pane } from "./pane";
import { Store } from "./store";

export interface Running {
  readonly signal: AbortSignal;
  readonly progress: Store<Progress>;
  /** The engine, reporting to this activity's bar and stopped by its button. */
  readonly ask: Ask;
  /** The same, going on from a partial result. */
  continueFrom(earlier: Results[keyof Results]): Ask;
  /** False once the activity has ended or another of its name has taken over. */
  isLatest(): boolean;
  /** Moves on to a part that cannot be stopped. */
  finishUp(label: string): void;
  /** Moves on to a part that the user need not wait for. */
  goBehind(label: string): void;
}

export const isAbort = (error: unknown) => (error as Error | undefined)?.name === "AbortError";

export function dropActivity(pane: Pane, name: ActivityName): void {
  const activity = pane.value.activities[name];
  if (!activity) return;
  pane.update({ activities: { ...pane.value.activities, [name]: undefined } });
  activity.stop?.();
}

/** Shows a progress bar while `task` runs. An activity of the same name gives way to it. */
export async function runActivity<Result>(
  pane: Pane,
  { name, label }: { name: ActivityName; label: string },
  task: (running: Running) => Promise<Result>,
): Promise<Result> {
  dropActivity(pane, name);
  const controller = new AbortController();
  const { signal } = controller;
  const progress = new Store<Progress>({ spent: 0 });
  const isLatest = () => pane.value.activities[name]?.progress === progress;
  const show = (activity?: Activity) => pane.update({ activities: { ...pane.value.activities, [name]: activity } });
  const stop = () => controller.abort();
  show({ label, progress, stop });
  const options = { signal, onProgress: (report: Progress) => progress.update(report) };
  try {
    return await task({
      signal,
      progress,
      isLatest,
      ask: (fn, args) => engine.ask(fn, args, options),
      continueFrom: (earlier) => (fn, args) => engine.ask(fn, args, { ...options, earlier }),
      finishUp: (nextLabel) =>
        isLatest() && show({ ...pane.value.activities[name], label: nextLabel, progress, stop: undefined }),
      goBehind: (nextLabel) => isLatest() && show({ label: nextLabel, progress, stop, isBehind: true }),
    });
  } finally {
    if (isLatest()) show(undefined);
  }
}

/** For work that changes the workbook, and so must run to its end. */
export function changeWorkbook(pane: Pane, label: string, task: () => Promise<unknown>): Promise<void> {
  pane.update({ notice: undefined });
  return pane.attempt(() =>
    runActivity(pane, { name: "workbook", label }, (running) => {
      running.finishUp(label);
      return task();
    }),
  );
}
