import { BatchFileWriter, encodedBatch } from '../files/batch-file-writer.js';
import { ROW_MAP_FRAMING, RowMap } from './row-map.js';
import { encodeRowSteps } from './row-steps.js';

const BATCH_ROWS = 65_536;
const FIRST_ROOM = 256;

/** Writes a row map a row at a time, in flat memory. */
export class RowMapWriter {
  private readonly file = new BatchFileWriter(ROW_MAP_FRAMING);
  private batch = new Int32Array(FIRST_ROOM);
  private length = 0;

  push(row: number): void {
    if (this.length === this.batch.length) this.makeRoom();
    this.batch[this.length++] = row;
  }

  pushRun(first: number, count: number): void {
    for (let done = 0; done < count;) {
      if (this.length === this.batch.length) this.makeRoom();
      const part = this.batch.subarray(this.length, this.length + count - done);
      for (let i = 0; i < part.length; i++) part[i] = first + done + i;
      this.length += part.length;
      done += part.length;
    }
  }

  finish(): RowMap {
    if (this.length > 0) this.flush(true);
    return new RowMap([this.file.finish()]);
  }

  private makeRoom(): void {
    if (this.length === BATCH_ROWS) return this.flush(false);
    const { batch } = this;
    this.batch = new Int32Array(batch.length * 16);
    this.batch.set(batch);
  }

  private flush(isLast: boolean): void {
    const bytes = encodeRowSteps(this.batch.subarray(0, this.length));
    this.file.add(encodedBatch(this.length, [bytes]), isLast);
    this.length = 0;
  }
}
