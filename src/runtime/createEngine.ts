// Answers calls from formulas and the pane: from memory, by joining an equal call, or in a worker.
import { LRUCache } from "lru-cache";
import type { ResultGrid } from "../input/cells/grid";
import { dateSystem } from "../model/dateSystem";
import { PortError } from "../model/errors";
import type { Progress, ProgressListener } from "../model/work";
import type { Results } from "../results/byFunction";
import type { InputsResult } from "../results/inputs";
import { Pool, type Ticket } from "./pool";
import { type Reply, type Request, valueOf } from "./protocol";
import { snapshot } from "./snapshot";
import { spread } from "./spread";

const SLOT_BYTES = 16;
const OBJECT_BYTES = 48;

/** About how much memory some plain data takes. An array that it holds in two places counts twice. */
function roughBytes(data: unknown): number {
  if (typeof data === "string") return SLOT_BYTES + 2 * data.length;
  if (typeof data !== "object" || data === null) return SLOT_BYTES;
  if (ArrayBuffer.isView(data)) return OBJECT_BYTES + data.byteLength;
  let bytes = OBJECT_BYTES;
  for (const part of Array.isArray(data) ? data : Object.values(data)) bytes += roughBytes(part);
  return bytes;
}

export interface CallOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: ProgressListener;
  /** For `ask`: a result that effort cut short, of a call that differs only in its effort. The work goes on from it. */
  readonly earlier?: Results[keyof Results];
}

/** Every method rejects with a PortError or, when the signal aborts, with an error named "AbortError". */
export interface Engine {
  /** A function's typed result. Equal calls share it, so it must not be changed. */
  ask<Name extends keyof Results>(name: Name, args: readonly unknown[], options?: CallOptions): Promise<Results[Name]>;
  /** What a function with a budget reads from these arguments, without solving. */
  inputs(name: string, args: readonly unknown[], options?: CallOptions): Promise<InputsResult>;
  /** A function's result as a formula spills it. */
  call(name: string, args: readonly unknown[], options?: CallOptions): Promise<ResultGrid>;
}

interface EngineSettings {
  /** May throw, where there are no workers. */
  readonly startWorker: () => Worker;
  /** At least two, so that one long solve leaves room for short ones. */
  readonly workers: number;
  readonly memoryBytes: number;
}

interface Caller {
  readonly onProgress?: ProgressListener;
  settle(result: Reply | Error): void;
}

/** One solve, and everyone who is waiting for it. */
interface Flight {
  readonly cancel: () => void;
  readonly callers: Set<Caller>;
  progress?: Progress;
}

function abortError(): Error {
  return Object.assign(new Error("The solve was cancelled."), { name: "AbortError" });
}

function asPortError(error: unknown): PortError {
  if (error instanceof PortError) return error;
  return new PortError("#N/A", `Lotwise could not finish: ${error instanceof Error ? error.message : String(error)}`);
}

export function createEngine({ startWorker, workers, memoryBytes }: EngineSettings): Engine {
  const pool = new Pool(startWorker, workers);
  const remembered = new LRUCache<string, Reply>({ maxSize: memoryBytes, sizeCalculation: roughBytes });
  const flights = new Map<string, Flight>();

  function launch(key: string, request: Request): Flight {
    const land = (result: Reply | Error) => {
      flights.delete(key);
      flight.callers.forEach((caller) => caller.settle(result));
    };
    const ticket: Ticket<Reply> = {
      request,
      onProgress(progress) {
        // A solve that was begun again repeats reports that its callers have had.
        if (progress.spent < (flight.progress?.spent ?? 0)) return;
        flight.progress = progress;
        flight.callers.forEach((caller) => caller.onProgress?.(progress));
      },
      onReply(reply) {
        remembered.set(key, reply);
        land(reply);
      },
      onFailure: (error) => land(asPortError(error)),
    };
    const flight: Flight = { cancel: spread(pool, ticket), callers: new Set() };
    flights.set(key, flight);
    return flight;
  }

  function join(key: string, request: Request, { signal, onProgress }: CallOptions): Promise<Reply> {
    const flight = flights.get(key) ?? launch(key, request);
    return new Promise((resolve, reject) => {
      const caller: Caller = {
        onProgress,
        settle(result) {
          flight.callers.delete(caller);
          signal?.removeEventListener("abort", leave);
          if (result instanceof Error) reject(result);
          else resolve(result);
        },
      };
      const leave = () => {
        caller.settle(abortError());
        if (flight.callers.size > 0) return;
        flights.delete(key);
        flight.cancel();
      };
      flight.callers.add(caller);
      signal?.addEventListener("abort", leave);
      if (flight.progress) onProgress?.(flight.progress);
    });
  }

  async function run(wants: Request["wants"], name: string, args: readonly unknown[], options: CallOptions = {}) {
    if (options.signal?.aborted) throw abortError();
    const { call, key: digest } = snapshot(name, args);
    const key = `${wants} ${dateSystem()} ${digest}`;
    const request = { ...call, wants, earlier: options.earlier, dateSystem: dateSystem() };
    return valueOf(remembered.get(key) ?? (await join(key, request, options)));
  }

  return {
    ask: async (name, args, options) => (await run("result", name, args, options)) as Results[typeof name],
    inputs: async (name, args, options) => (await run("inputs", name, args, options)) as InputsResult,
    async call(name, args, options) {
      const grid = (await run("grid", name, args, options)) as ResultGrid;
      return grid.map((row) => [...row]);
    },
  };
}
