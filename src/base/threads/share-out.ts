/** Does the pieces of a job in several threads, and gives the results as one thread would. */
import type { MessagePort, Worker } from 'node:worker_threads';
import { workerThreads } from '../slow-modules.js';
import {
  claimPiece,
  type Job,
  NEXT_PIECE,
  type Offer,
  type Opening,
  REPLIES,
  type Reply,
} from './job.js';
import { Outbox } from './outbox.js';
import { hireWorkers } from './pool.js';

/** Fewer pieces are done before a worker could start. */
const FEWEST_PIECES = 3;
/** How far the threads may be ahead of the caller. It bounds the memory that results take. */
const PIECES_PER_THREAD = 2;
/** A worker that is silent for this long may have died, so the main thread does its piece too. */
const PATIENCE_MILLISECONDS = 5000;

type Work<Piece, Result> = (piece: Piece, outbox: Outbox) => Result;

/** One job while it is shared out. */
class Sharing<Piece, Result> {
  private readonly counters = new Int32Array(new SharedArrayBuffer(8));
  private readonly ports: readonly MessagePort[];
  /** The pieces whose results the caller has not had yet. */
  private readonly offers = new Map<number, Offer>();
  private readonly replies = new Map<number, Reply>();
  private offered = 0;
  private spareMemory: SharedArrayBuffer | undefined;

  constructor(
    job: Pick<Opening, 'name' | 'setting'>,
    workers: readonly Worker[],
    private readonly work: Work<Piece, Result>,
  ) {
    this.ports = workers.map((worker) => {
      const { port1, port2 } = new (workerThreads().MessageChannel)();
      const opening: Opening = { ...job, port: port2, counters: this.counters };
      worker.postMessage(opening, [port2]);
      return port1;
    });
  }

  get pending(): number {
    return this.offers.size;
  }

  /** The piece gets the memory of the result that was taken last. */
  offer(piece: Piece): void {
    const offer: Offer = { index: this.offered++, piece, memory: this.spareMemory };
    this.spareMemory = undefined;
    this.offers.set(offer.index, offer);
    for (const port of this.ports) port.postMessage(offer);
  }

  /** The result of the oldest piece. */
  takeNext(): Result {
    const index = this.offered - this.offers.size;
    const { piece } = this.offers.get(index) as Offer;
    const done = this.awaitReply(index)?.done;
    this.offers.delete(index);
    this.replies.delete(index);
    this.spareMemory = done?.memory;
    // A piece that failed is done again here and in its turn, which gives the error of one thread.
    return done === undefined ? this.work(piece as Piece, new Outbox()) : (done.result as Result);
  }

  close(): void {
    Atomics.store(this.counters, NEXT_PIECE, -1);
    for (const port of this.ports) port.close();
  }

  /** Does other pieces in the meantime. Returns undefined if the worker stays silent. */
  private awaitReply(index: number): Reply | undefined {
    const { counters, replies } = this;
    for (;;) {
      const sent = Atomics.load(counters, REPLIES);
      this.collectReplies();
      if (replies.has(index)) return replies.get(index);
      const open = this.offers.get(Atomics.load(counters, NEXT_PIECE));
      if (open !== undefined) {
        if (claimPiece(counters, open.index)) replies.set(open.index, replyTo(open, this.work));
      } else if (Atomics.wait(counters, REPLIES, sent, PATIENCE_MILLISECONDS) === 'timed-out') {
        return undefined;
      }
    }
  }

  private collectReplies(): void {
    const { receiveMessageOnPort } = workerThreads();
    for (const port of this.ports) {
      for (let next; (next = receiveMessageOnPort(port)) !== undefined;) {
        const reply = next.message as Reply;
        if (this.offers.has(reply.index)) this.replies.set(reply.index, reply);
      }
    }
  }
}

/** Does a piece that this thread has claimed. */
export function replyTo<Piece>({ index, piece, memory }: Offer, work: Work<Piece, unknown>): Reply {
  const outbox = new Outbox(memory);
  try {
    const result = work(piece as Piece, outbox);
    return { index, done: { result, memory: outbox.memory } };
  } catch {
    return { index };
  }
}

function* inOneThread<Piece, Result>(
  pieces: Iterable<Piece>,
  work: Work<Piece, Result>,
): Generator<Result> {
  let memory: SharedArrayBuffer | undefined;
  for (const piece of pieces) {
    const outbox = new Outbox(memory);
    yield work(piece, outbox);
    ({ memory } = outbox);
  }
}

/** Whether a job of this many pieces would get help from other threads. */
export function isWorthSharing(pieces: number): boolean {
  return pieces >= FEWEST_PIECES && hireWorkers().length > 0;
}

/** The first `count` items, and then all the items with those again. */
function withPreview<Item>(items: Iterable<Item>, count: number): [Item[], Generator<Item>] {
  const iterator = items[Symbol.iterator]();
  const first: Item[] = [];
  for (let next; first.length < count && !(next = iterator.next()).done;) first.push(next.value);
  function* all(): Generator<Item> {
    yield* first;
    yield* { [Symbol.iterator]: () => iterator };
  }
  return [first, all()];
}

/**
 * The results of the pieces, in their order. The bytes of each last until the next is asked for.
 * The caller may stop early. The first piece that fails throws its error in its turn.
 */
export function* shareOut<Setting, Piece, Result>(
  job: Job<Setting, Piece, Result>,
  setting: Setting,
  given: Iterable<Piece>,
): Generator<Result> {
  const [first, pieces] = withPreview(given, FEWEST_PIECES);
  const workers = isWorthSharing(first.length) ? hireWorkers() : [];
  const work = job.prepare(setting);
  if (workers.length === 0) return yield* inOneThread(pieces, work);
  const sharing = new Sharing({ name: job.name, setting }, workers, work);
  try {
    for (const piece of pieces) {
      if (sharing.pending > PIECES_PER_THREAD * (workers.length + 1)) yield sharing.takeNext();
      sharing.offer(piece);
    }
    while (sharing.pending > 0) yield sharing.takeNext();
  } finally {
    sharing.close();
  }
}
