// Decides which request gets a worker, and when.
import type { ProgressListener } from "../model/work";
import type { Outcome, Request } from "./protocol";
import { Runner } from "./runner";

/** A request that runs for longer than this gives way to those that have not had a turn. */
const FIRST_TURN_MS = 500;
/** Idle workers beyond the first are kept this long, so that an analysis finds them warm for its next parts. */
const IDLE_MS = 800;

/** A request that waits for a worker or has one, and where its outcome goes. */
export interface Ticket<Answer = Outcome> {
  readonly request: Request;
  readonly onProgress: ProgressListener;
  onReply(reply: Answer): void;
  onFailure(error: unknown): void;
}

interface Turn {
  readonly runner: Runner;
  readonly timer: ReturnType<typeof setTimeout>;
}

/**
 * Shares a few workers among requests. When long ones hold them all and a new one arrives, the long one that started
 * last is stopped and begun again later. Its answer is the same, because work is counted in steps.
 */
export class Pool {
  private waiting: Ticket[] = [];
  /** In the order they started. */
  private readonly running = new Map<Ticket, Turn>();
  private readonly long = new WeakSet<Ticket>();
  private readonly spares: Runner[] = [];
  private idleTimer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly startWorker: () => Worker,
    private readonly size: number,
  ) {}

  /** How many more requests could start now. */
  get room(): number {
    return Math.max(0, this.size - this.running.size - this.waiting.length);
  }

  /** A request that `hasHadTurn` waits for a free worker, and gives way to any that has not. */
  add(ticket: Ticket, hasHadTurn = false): void {
    if (hasHadTurn) this.long.add(ticket);
    this.waiting.push(ticket);
    this.schedule();
  }

  cancel(ticket: Ticket): void {
    this.waiting = this.waiting.filter((other) => other !== ticket);
    this.release(ticket)?.stop();
    // Not at once: an edit cancels many requests in a row, and each would start a worker for the next.
    queueMicrotask(() => this.schedule());
  }

  private schedule(): void {
    while (this.waiting.length > 0) {
      const next = this.waiting.find((ticket) => !this.long.has(ticket)) ?? this.waiting[0];
      if (this.running.size >= this.size && !this.makeRoomFor(next)) return;
      this.waiting.splice(this.waiting.indexOf(next), 1);
      this.start(next);
    }
  }

  private makeRoomFor(ticket: Ticket): boolean {
    const running = [...this.running.keys()];
    if (this.long.has(ticket) || !running.every((other) => this.long.has(other))) return false;
    const latest = running[running.length - 1];
    this.release(latest)?.stop();
    this.waiting.unshift(latest);
    return true;
  }

  private start(ticket: Ticket): void {
    const runner = this.spares.shift() ?? new Runner(this.startWorker);
    const timer = setTimeout(() => {
      this.long.add(ticket);
      this.schedule();
    }, FIRST_TURN_MS);
    this.running.set(ticket, { runner, timer });

    const finish = (deliver: () => void) => {
      if (this.running.get(ticket)?.runner !== runner) return;
      this.release(ticket);
      this.keepSpare(runner);
      deliver();
      this.schedule();
    };
    runner.run(ticket.request, ticket.onProgress).then(
      (reply) => finish(() => ticket.onReply(reply)),
      (error: unknown) => finish(() => ticket.onFailure(error)),
    );
  }

  private keepSpare(runner: Runner): void {
    this.spares.push(runner);
    clearTimeout(this.idleTimer);
    if (this.spares.length > 1)
      this.idleTimer = setTimeout(() => this.spares.splice(1).forEach((spare) => spare.stop()), IDLE_MS);
  }

  private release(ticket: Ticket): Runner | undefined {
    const turn = this.running.get(ticket);
    clearTimeout(turn?.timer);
    this.running.delete(ticket);
    return turn?.runner;
  }
}
