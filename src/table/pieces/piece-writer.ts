import type { Outbox } from '../../base/threads/outbox.js';
import { ColumnWriter } from '../column-writer.js';
import type { SealedBatch } from '../files/sealed-batch.js';

const MOST_BYTES = 32 * 2 ** 20;

/** Writes a piece of a column to an outbox and not to a file, so `finish` gives a column of no rows. */
export class PieceWriter extends ColumnWriter {
  /** What `appendSealed` takes. It is undefined once the cells are too many bytes to hold. */
  batches: SealedBatch[] | undefined = [];
  private bytes = 0;

  constructor(
    width: number,
    private readonly outbox: Outbox,
  ) {
    super(width);
  }

  protected override add(batch: SealedBatch): void {
    this.rowsWritten += batch.rows;
    this.bytes += batch.parts.reduce((sum, part) => sum + part.length, 0);
    if (this.bytes > MOST_BYTES) this.batches = undefined;
    this.batches?.push({ ...batch, parts: [this.outbox.keep(batch.parts)] });
  }
}
