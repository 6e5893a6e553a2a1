import type { FrontierPoint } from "./outcome";
import type { Lots } from "./problem";

/** A step is one to three nanoseconds of arithmetic, so an effort of 1 takes a like time on any input. */
const STEPS_PER_EFFORT = 1e10;
const STEPS_PER_REPORT = 5e7;

export interface Standing {
  /** The best portfolio so far and its value, in the goal's unit. */
  readonly lots?: Lots;
  readonly best?: number;
  readonly bound?: number;
  /** For analyses made of many solves: parts finished, and how many there are if that is known. */
  readonly done?: number;
  readonly total?: number;
  /** For a frontier: the points proven so far. */
  readonly points?: readonly FrontierPoint[];
  /** For a backtest: the values on the dates of the trades so far. */
  readonly values?: readonly { readonly date: string; readonly portfolio: number; readonly equalWeights: number }[];
}

export interface Progress extends Standing {
  /** Share of the allowed effort spent, from 0 to 1. */
  readonly spent: number;
}

/** May throw to cancel: nothing between it and the caller catches. */
export type ProgressListener = (progress: Progress) => void;

/** Counts work in steps and never by the clock, so the same cells give the same answer on every machine. */
export class Work {
  steps = 0;
  private nextReport = Infinity;
  private standing: Standing = {};
  private translate?: (standing: Standing) => Standing = undefined;
  private grace = -Infinity;

  constructor(
    public limit: number = STEPS_PER_EFFORT,
    private readonly listener?: ProgressListener,
    private readonly parent?: Work,
  ) {
    if (listener) this.nextReport = STEPS_PER_REPORT;
  }

  static forEffort(effort: number, listener?: ProgressListener): Work {
    return new Work(effort * STEPS_PER_EFFORT, listener);
  }

  get exhausted(): boolean {
    return this.steps >= this.limit || (this.steps >= this.grace && (this.parent?.exhausted ?? false));
  }

  get remaining(): number {
    return Math.max(0, Math.min(this.limit - this.steps, this.parent?.remaining ?? Infinity));
  }

  spend(steps: number): void {
    this.steps += steps;
    this.parent?.spend(steps);
    if (this.steps < this.nextReport) return;
    this.nextReport = this.steps + STEPS_PER_REPORT;
    this.listener?.({ ...this.standing, spent: Math.min(1, this.steps / this.limit) });
  }

  /** Ends whatever runs on this meter, as if its steps had run out. */
  stop(): void {
    this.limit = this.steps;
  }

  /** Sets what the next progress report says. */
  note(standing: Standing): void {
    if (this.translate) this.parent?.note(this.translate(standing));
    else if (this.listener) this.standing = { ...this.standing, ...standing };
  }

  /** A meter for an inner search: it spends this one's steps, but its notes stay out of the reports. */
  inner(limit = Infinity): Work {
    return new Work(limit, undefined, this);
  }

  /** A meter that reports through this one and lasts as long, but for no fewer than `steps`. */
  atLeast(steps: number): Work {
    const work = this.relayed((standing) => standing);
    work.grace = steps;
    return work;
  }

  /** An inner meter whose notes do reach the reports, once put into this one's terms. */
  relayed(translate: (standing: Standing) => Standing, limit = Infinity): Work {
    const work = this.inner(limit);
    work.translate = translate;
    return work;
  }
}
