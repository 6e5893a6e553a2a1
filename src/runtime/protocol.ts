// What passes between a caller and the thread that solves, be it a Web Worker or a thread of Node.
import type { PartsPlan, PartsReport } from "../results/parts";
import type { DateSystem } from "../model/dateSystem";
import { type Failure, PortError } from "../model/errors";
import type { Progress } from "../model/work";
import type { Results } from "../results/byFunction";

export interface Call {
  readonly name: string;
  readonly args: readonly unknown[];
}

export interface Request extends Call {
  /** A formula's grid is laid out where it is solved, since a typed result carries the whole problem with it. */
  readonly wants: "grid" | "result" | "inputs";
  /** A typed result of the same call that effort cut short. */
  readonly earlier?: Results[keyof Results];
  /** Left out, 1900. */
  readonly dateSystem?: DateSystem;
  /** Lets an analysis stop and hand out its parts. */
  readonly plan?: PartsPlan;
}

export type Reply = { readonly value: unknown } | { readonly failure: Failure };

/** Only a request with a plan can end without a reply. */
export type Outcome = Reply | { readonly parts: PartsReport };

/** Sent on the worker's own channel, so that reports come in order and before the reply. */
export interface ProgressMessage {
  readonly progress: Progress;
}

export interface WorkerApi {
  ping(): void;
  answer(request: Request): Outcome;
}

/** The grid or the typed result that was asked for. Throws a failure as the PortError that it was. */
export function valueOf(reply: Reply): unknown {
  if ("failure" in reply) throw PortError.from(reply.failure);
  return reply.value;
}
