// Both ends of a call on a thread of its own: the package's one file is also the thread's script.
import { parentPort, Worker, workerData } from "node:worker_threads";
import type { ProgressListener } from "../../model/work";
import { answer } from "../answer";
import { type ProgressMessage, type Reply, type Request, valueOf } from "../protocol";
import type { Result } from "./types";

export interface Hooks {
  /** Called several times a second during a long search. If it throws, the call stops and rejects with that. */
  readonly onProgress?: ProgressListener;
  /** Stops running calls and refuses new ones: they reject with the signal's reason. */
  readonly signal?: AbortSignal;
}

export async function callOnThread(name: string, args: unknown[], { onProgress, signal }: Hooks): Promise<Result> {
  signal?.throwIfAborted();
  const lotwiseRequest: Request = { name, args, wants: "grid" };
  // Some flags of the parent, such as --input-type, would keep the thread from starting.
  const worker = new Worker(__filename, { workerData: { lotwiseRequest }, execArgv: [] });
  let onAbort = () => {};
  try {
    const reply = await new Promise<Reply>((resolve, reject) => {
      onAbort = () => reject(signal?.reason);
      signal?.addEventListener("abort", onAbort);
      worker.on("error", reject);
      worker.on("exit", () => reject(new Error(`The thread of PORT.${name} ended without an answer.`)));
      worker.on("message", (message: ProgressMessage | Reply) => {
        if (!("progress" in message)) return resolve(message);
        try {
          onProgress?.(message.progress);
        } catch (error) {
          reject(error);
        }
      });
    });
    return valueOf(reply) as Result;
  } finally {
    signal?.removeEventListener("abort", onAbort);
    worker.removeAllListeners("message");
    await worker.terminate();
  }
}

function serve(request: Request): void {
  const post = (message: ProgressMessage | Reply) => parentPort?.postMessage(message);
  post(answer(request, (progress) => post({ progress })) as Reply);
}

if (workerData?.lotwiseRequest) serve(workerData.lotwiseRequest);
