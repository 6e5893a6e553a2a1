// One request to Excel on behalf of several calls, and who is to blame when it fails.
import { isTooLarge } from "./errors";

export type Context = Excel.RequestContext;

/** Queues commands, and returns a function that reads their answer once Excel has given it. */
export type Query<T> = (context: Context) => () => T;

/** The answer to a method that gives a value and no object, for which there is nothing to load. */
export function answerTo<T>(result: OfficeExtension.ClientResult<T>): () => T {
  return () => result.value;
}

/** Runs a batch of commands in some context. It is `Excel.run`, or stands in for it. */
export type Run = <T>(batch: (context: Context) => Promise<T>) => Promise<T>;

/** One call's share of a request. */
export interface Step {
  /** Returns what to do once Excel has carried the commands out. */
  readonly queue: Query<void>;
  fail(error: unknown): void;
}

/** Where requests go, and what becomes of a failed one. */
export interface Route {
  readonly run: Run;
  /** Whether steps may be sent twice. If not, those before a failed step count as done. */
  readonly repeatable: boolean;
  /** Resolves to true if the failure was the route's own and has been mended, so that it is worth trying again. */
  recover?(error: unknown): Promise<boolean>;
}

/** How many steps Excel completed before it failed. Undefined if it refused the request as a whole. */
function stepsDone(error: unknown): number | undefined {
  const marks = (error as Partial<OfficeExtension.Error> | undefined)?.traceMessages?.length;
  return marks ? marks - 1 : undefined;
}

function finish(step: Step, done: () => void): void {
  try {
    done();
  } catch (error) {
    step.fail(error);
  }
}

/** Sends the steps in one request if it can. Each ends up done or failed; the promise itself never rejects. */
export async function exchange(steps: readonly Step[], route: Route): Promise<void> {
  if (steps.length === 0) return;
  let whenDone: (() => void)[] = [];
  try {
    const answered = await route.run(async (context) => {
      // Excel stops at the first command that fails, and reports which of these marks it had passed.
      context.trace("start");
      const queued = (whenDone = steps.map((step) => {
        const done = step.queue(context);
        context.trace("step");
        return done;
      }));
      await context.sync();
      return queued;
    });
    steps.forEach((step, index) => finish(step, answered[index]));
  } catch (error) {
    const done = stepsDone(error);
    const before = steps.slice(0, done ?? 0);
    if (!route.repeatable) before.forEach((step, index) => finish(step, whenDone[index]));
    const [again, rest] = [route.repeatable ? before : [], steps.slice(before.length)];
    if (await route.recover?.(error)) return exchange([...again, ...rest], route);
    if (isTooLarge(error) && rest.length > 1) return inHalves([...again, ...rest], route);
    const guilty = done === undefined ? rest.length : 1;
    rest.slice(0, guilty).forEach((step) => step.fail(error));
    // With every mark passed no step is to blame, and asking again would never end.
    if (rest.length === 0) again.forEach((step) => step.fail(error));
    else await exchange([...again, ...rest.slice(guilty)], route);
  }
}

async function inHalves(steps: readonly Step[], route: Route): Promise<void> {
  const middle = steps.length >> 1;
  await exchange(steps.slice(0, middle), route);
  await exchange(steps.slice(middle), route);
}
