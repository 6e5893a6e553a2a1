// What passes between the threads that share an analysis. analysis/parts.ts has the method.

/** `result` is plain data, and is absent if the part's steps were too few. */
export interface PartOutcome {
  readonly steps: number;
  readonly done?: { readonly result: unknown };
}

/** By the order in which the analysis comes to them. */
export type KnownParts = Readonly<Record<number, PartOutcome>>;

export interface PartsPlan {
  readonly known: KnownParts;
  /** This thread takes every `of`th of the parts that wait. Without a share it goes on until a batch is worth sharing. */
  readonly share?: { readonly index: number; readonly of: number };
}

export interface PartsReport {
  /** Those that this thread has worked out. */
  readonly found: KnownParts;
  readonly waiting: number;
  /** The share of the effort that the known parts have taken. */
  readonly spent: number;
}

/** Stops an analysis whose next parts are for other threads. */
export class PartsWaiting extends Error {
  constructor(readonly report: PartsReport) {
    super();
  }
}
