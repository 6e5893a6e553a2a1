// How calls reach Excel: queued, batched, cut to size, asked again when unanswered, and grouped for Undo.
import type { Area } from "../workbook";
import { codeOf, isTooLarge, type Purpose, toWorkbookError } from "./errors";
import { type Context, exchange, type Query, type Route, type Step } from "./exchange";

/** Excel on the web takes 5 MB a request or response; this many numbers come to well under half of it. */
export const CELLS_A_REQUEST = 50_000;

/** A large read can be slow, and sending it again too soon would make it slower. */
const WAIT_FOR_CELLS_MS = 20_000;

interface Errand extends Purpose {
  /** How much of a request it takes up. */
  readonly cells?: number;
}

/** A part of the file that one change can alter and another look up. Every look depends on which sheets there are. */
type Subject = "sheets" | "number formats" | `charts of ${string}` | `name ${string}` | `setting ${string}`;

/** A change to the file, and what must be looked up first to make it. */
interface Change<Found> extends Errand {
  readonly look?: Query<Found>;
  readonly looksAt?: Subject;
  apply(context: Context, found: Found): void;
  readonly alters?: Subject;
}

interface Waiting extends Pick<Change<unknown>, "cells" | "looksAt" | "alters"> {
  readonly reading?: Step;
  /** Gives nothing if the reading failed. */
  readonly changing?: () => Step | undefined;
}

/**
 * The calls at the head of the queue that can go together: all reads, or all changes. A batch looks everything up before
 * it applies anything, so it ends before a change that would look at what an earlier one alters.
 */
function batchSize(waiting: readonly Waiting[]): number {
  let cells = 0;
  const altered = new Set<Subject>();
  const end = waiting.findIndex((call, index) => {
    cells += call.cells ?? 0;
    const looksTooSoon = call.reading && (altered.has("sheets") || (call.looksAt && altered.has(call.looksAt)));
    const apart = !call.changing !== !waiting[0].changing || cells > CELLS_A_REQUEST || looksTooSoon;
    if (call.alters) altered.add(call.alters);
    return index > 0 && apart;
  });
  return end < 0 ? waiting.length : end;
}

const isStep = (step: Step | undefined): step is Step => step !== undefined;

/** The one queue of calls to Excel. Those made together share their requests, in the order they were made. */
export class Requests {
  private readonly waiting: Waiting[] = [];
  private sending = false;
  /** How many tasks under `asOneStep` are running. */
  private groupedTasks = 0;
  private group?: Promise<UndoGroup | undefined>;

  read<T>(errand: Errand, query: Query<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const fail = (error: unknown) => reject(toWorkbookError(error, errand));
      this.add({ cells: errand.cells, reading: stepOf(query, resolve, fail) });
    });
  }

  change<Found = undefined>(change: Change<Found>): Promise<void> {
    return new Promise((resolve, reject) => {
      const fail = (error: unknown) => reject(toWorkbookError(error, change));
      const applying = (found: Found): Step => ({
        queue(context) {
          change.apply(context, found);
          return resolve;
        },
        fail,
      });
      let next = change.look ? undefined : applying(undefined as Found);
      const reading = change.look && stepOf(change.look, (found) => (next = applying(found)), fail);
      const { cells, looksAt, alters } = change;
      this.add({ cells, looksAt, alters, reading, changing: () => next });
    });
  }

  async asOneStep<T>(task: () => Promise<T>): Promise<T> {
    if (this.groupedTasks++ === 0) this.group = openUndoGroup();
    try {
      return await task();
    } finally {
      if (--this.groupedTasks === 0) await this.leaveGroup();
    }
  }

  /** Resolves to whether there was a group to leave. */
  private async leaveGroup(): Promise<boolean> {
    const opening = this.group;
    this.group = undefined;
    const group = await opening;
    await group?.close();
    return group !== undefined;
  }

  private add(call: Waiting): void {
    this.waiting.push(call);
    if (!this.sending) void this.sendAll();
  }

  private async sendAll(): Promise<void> {
    this.sending = true;
    while (this.waiting.length > 0) {
      // Lets every caller that is about to make a call make it.
      await new Promise((resolve) => setTimeout(resolve));
      const batch = this.waiting.splice(0, batchSize(this.waiting));
      const wait = batch.some(({ cells }) => cells) ? WAIT_FOR_CELLS_MS : undefined;
      await exchange(batch.map((call) => call.reading).filter(isStep), this.route(true, wait));
      await exchange(batch.map((call) => call.changing?.()).filter(isStep), this.route(false));
    }
    this.sending = false;
  }

  private route(repeatable: boolean, wait?: number): Route {
    return {
      repeatable,
      run: async (batch) => {
        const group = await this.group;
        if (group) return batch(group.context);
        return repeatable ? insist(() => Excel.run(batch), wait) : Excel.run(batch);
      },
      // Better several steps of Undo than no write.
      recover: async (error) => mayBeTheGroupsFault(error) && this.leaveGroup(),
    };
  }
}

function stepOf<T>(query: Query<T>, take: (answer: T) => void, fail: Step["fail"]): Step {
  return {
    queue(context) {
      const answer = query(context);
      return () => take(answer());
    },
    fail,
  };
}

const SHORT_WAIT_MS = 4000;

/**
 * Asks again, ever less often, until one of the attempts is answered. On the web, a request made while the file is
 * still loading may never be. Only for what can safely be done twice.
 */
export function insist<T>(attempt: () => Promise<T>, firstWait = SHORT_WAIT_MS): Promise<T> {
  let timer: ReturnType<typeof setTimeout>;
  return new Promise<T>((resolve, reject) => {
    const ask = (wait: number) => {
      timer = setTimeout(() => ask(2 * wait), wait);
      attempt().then(resolve, reject);
    };
    ask(firstWait);
  }).finally(() => clearTimeout(timer));
}

/** Excel makes one step of Undo of all the requests sent in this context until it is closed. */
interface UndoGroup {
  readonly context: Context;
  close(): Promise<void>;
}

/** Undefined where Excel has no undo groups, or will not open one. */
function openUndoGroup(): Promise<UndoGroup | undefined> {
  if (!Office.context.requirements.isSetSupported("ExcelApi", "1.20")) return Promise.resolve(undefined);
  return new Promise((opened) => {
    const holdOpen = (context: Context) =>
      new Promise<void>((release) => {
        const close = () => {
          release();
          return closed;
        };
        opened({ context, close });
      });
    const closed: Promise<void> = Excel.run({ mergeUndoGroup: true }, holdOpen).catch(() => opened(undefined));
  });
}

/** Excel refuses to group what it cannot undo, and on the web has been known to fail on any group. */
const mayBeTheGroupsFault = (error: unknown): boolean =>
  ["UndoNotSupported", "GeneralException"].includes(codeOf(error));

function halves(area: Area): Area[] {
  const { row, column, rows, columns } = area;
  const first = rows > 1 ? { ...area, rows: rows >> 1 } : { ...area, columns: columns >> 1 };
  const second =
    rows > 1
      ? { ...area, row: row + first.rows, rows: rows - first.rows }
      : { ...area, column: column + first.columns, columns: columns - first.columns };
  return [first, second];
}

/** Visits an area a part at a time, top down. A part that long texts make too large is halved and tried again. */
export async function inChunks(area: Area, visit: (chunk: Area) => Promise<void>): Promise<void> {
  const cells = area.rows * area.columns;
  if (cells <= CELLS_A_REQUEST) {
    try {
      return await visit(area);
    } catch (error) {
      if (cells === 1 || !isTooLarge(error)) throw error;
    }
  }
  for (const half of halves(area)) await inChunks(half, visit);
}
