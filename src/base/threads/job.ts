/** Work that threads can share. Closures cannot cross threads, so all that describes it is data. */
import type { MessagePort } from 'node:worker_threads';
import type { Outbox } from './outbox.js';

/**
 * Work that comes in independent pieces. Doing a piece must have no effect besides its result, as
 * it may be done twice, or in vain. `src/engine/parallel/jobs.ts` lists every job by its name.
 */
export interface Job<Setting, Piece, Result> {
  readonly name: string;
  /** Is called once in each thread, and gives the function that does a piece there. */
  prepare(setting: Setting): (piece: Piece, outbox: Outbox) => Result;
}

/** Tells a worker of a job. */
export interface Opening {
  readonly name: string;
  readonly setting: unknown;
  /** Carries offers to the worker and replies back. It closes when the job ends. */
  readonly port: MessagePort;
  /** Shared by all threads. It holds the numbers at `NEXT_PIECE` and `REPLIES`. */
  readonly counters: Int32Array;
}

/** The index of the first piece that no thread has taken. */
export const NEXT_PIECE = 0;
/** How many replies have been sent. The main thread sleeps on it. */
export const REPLIES = 1;

/** Every worker is offered every piece, and the first thread to claim a piece does it. */
export interface Offer {
  readonly index: number;
  readonly piece: unknown;
  readonly memory: SharedArrayBuffer | undefined;
}

export interface Reply {
  readonly index: number;
  /** Absent if the piece threw an error. */
  readonly done?: { readonly result: unknown; readonly memory: SharedArrayBuffer | undefined };
}

/** Whether this thread is the one to do the piece. */
export function claimPiece(counters: Int32Array, index: number): boolean {
  return Atomics.compareExchange(counters, NEXT_PIECE, index, index + 1) === index;
}
