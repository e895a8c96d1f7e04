/** Lines that are held in memory, to be written in another order by as many threads as there are. */
import type { Job } from '../../base/threads/job.js';
import { shareOut } from '../../base/threads/share-out.js';
import { pickCells } from '../../table/cell-picker.js';
import { Cells } from '../../table/cells.js';
import type { Sink } from '../writer.js';

/** A piece has about this many bytes of lines. */
const PIECE_BYTES = 2 ** 21;

interface Lines {
  readonly offsets: Int32Array;
  readonly text: SharedArrayBuffer;
}

/** A piece lists lines by their numbers. */
export const PICK_LINES: Job<Lines, Int32Array, Uint8Array[]> = {
  name: 'pick-lines',
  prepare({ offsets, text }) {
    const lines = new Cells(offsets, Buffer.from(text), undefined);
    return (numbers, outbox) => {
      const chunks: Uint8Array[] = [];
      const append = ({ bytes, offsets, length }: Cells): void => {
        chunks.push(outbox.keep([bytes.subarray(0, offsets[length])]));
      };
      pickCells(lines, numbers, { append });
      return chunks;
    };
  },
};

function copyEnds(from: Int32Array, to: Int32Array, at: number): void {
  for (let i = 1, start = to[at]; i < from.length; i++) to[at + i] = start + from[i];
}

export class HeldLines {
  count = 0;
  private readonly offsets: Int32Array;
  private readonly text: SharedArrayBuffer;

  /** Pages that are never written take no memory, so `mostBytes` may be generous. */
  constructor(mostLines: number, mostBytes: number) {
    this.offsets = new Int32Array(new SharedArrayBuffer(4 * (mostLines + 1)));
    this.text = new SharedArrayBuffer(Math.ceil(mostBytes));
  }

  /** Lines that do not fit are left out, which `count` then shows. */
  add(bytes: Uint8Array, offsets: Int32Array): void {
    const start = this.offsets[this.count];
    if (start + bytes.length > this.text.byteLength) return;
    // `fill` writes to shared memory much faster than `set` does.
    Buffer.from(this.text, start, bytes.length).fill(bytes);
    copyEnds(offsets, this.offsets, this.count);
    this.count += offsets.length - 1;
  }

  write(order: Int32Array, sink: Sink): void {
    const { offsets, text, count } = this;
    const size = Math.ceil((PIECE_BYTES * count) / offsets[count]);
    function* pieces(): Generator<Int32Array> {
      for (let start = 0; start < order.length; start += size)
        yield order.slice(start, start + size);
    }
    for (const chunks of shareOut(PICK_LINES, { offsets, text }, pieces())) {
      for (const chunk of chunks) sink(chunk);
    }
  }
}
