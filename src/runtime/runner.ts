// Keeps one worker alive and answering, or does without it.
import { type Remote, wrap } from "comlink";
import { PortError } from "../model/errors";
import type { ProgressListener } from "../model/work";
import type { Outcome, ProgressMessage, Request, WorkerApi } from "./protocol";

/** Seconds of silence after which a worker counts as dead. A solve reports many times a second. */
const PING_PATIENCE = 15;
const SOLVE_PATIENCE = 120;

class WorkerLost extends Error {}

/** One Worker. Its calls reject with WorkerLost, rather than hang, once it fails, falls silent or is closed. */
class WorkerLink {
  private readonly remote: Remote<WorkerApi>;
  private silentSeconds = 0;
  private closed = false;
  private onProgress?: ProgressListener;
  private failPending?: (reason: WorkerLost) => void;

  constructor(private readonly worker: Worker) {
    this.remote = wrap<WorkerApi>(worker);
    worker.addEventListener("message", ({ data }: MessageEvent<Partial<ProgressMessage>>) => {
      this.silentSeconds = 0;
      if (data.progress && !this.closed) this.onProgress?.(data.progress);
    });
    worker.addEventListener("messageerror", () => this.close());
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      this.close();
    });
  }

  ping(): Promise<void> {
    return this.watch(() => this.remote.ping(), PING_PATIENCE);
  }

  answer(request: Request, onProgress: ProgressListener): Promise<Outcome> {
    this.onProgress = onProgress;
    return this.watch<Outcome>(() => this.remote.answer(request), SOLVE_PATIENCE);
  }

  close(): void {
    this.closed = true;
    this.worker.terminate();
    this.failPending?.(new WorkerLost());
  }

  private watch<Result>(send: () => Promise<Result>, patience: number): Promise<Result> {
    if (this.closed) return Promise.reject(new WorkerLost());
    this.silentSeconds = 0;
    // Ticks rather than one deadline, so that the time a computer sleeps does not count.
    const watchdog = setInterval(() => ++this.silentSeconds > patience && this.close(), 1000);
    return new Promise<Result>((resolve, reject) => {
      this.failPending = reject;
      send().then(resolve, reject);
    }).finally(() => {
      clearInterval(watchdog);
      this.failPending = this.onProgress = undefined;
    });
  }
}

const ATTEMPTS = 2;

/** Answers one call at a time: in a worker, which it replaces if it dies, or on this thread if none will start. */
export class Runner {
  private link?: WorkerLink;
  private stopped = false;

  constructor(private readonly startWorker: () => Worker) {}

  async run(request: Request, onProgress: ProgressListener): Promise<Outcome> {
    for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
      const link = await this.liveLink();
      if (!link) return this.runHere(request, onProgress);
      try {
        return await link.answer(request, onProgress);
      } catch (error) {
        if (!(error instanceof WorkerLost)) throw error;
      }
    }
    // Not tried on this thread: whatever killed two workers would take the pane with it.
    throw new PortError(
      "#N/A",
      "The solver stopped twice on this problem, perhaps for lack of memory. Try a smaller one.",
    );
  }

  /** Ends the call in hand, and this runner with it. */
  stop(): void {
    this.stopped = true;
    this.link?.close();
  }

  private checkRunning(): void {
    if (this.stopped) throw new Error("The runner was stopped.");
  }

  /** The worker in hand if it still answers, or else a new one if that does. */
  private async liveLink(): Promise<WorkerLink | undefined> {
    for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
      this.checkRunning();
      try {
        this.link ??= new WorkerLink(this.startWorker());
        await this.link.ping();
        return this.link;
      } catch {
        this.link = undefined;
      }
    }
    return undefined;
  }

  private async runHere(request: Request, onProgress: ProgressListener): Promise<Outcome> {
    const { answer } = await import(/* webpackChunkName: "solver" */ "./answer");
    // Lets the page draw, and a cancellation arrive, before the thread is taken.
    await new Promise((resolve) => setTimeout(resolve));
    this.checkRunning();
    return answer(request, (progress) => {
      onProgress(progress);
      this.checkRunning();
    });
  }
}
