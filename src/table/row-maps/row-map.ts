import { BatchFile, type BatchFileInfo, batchHolding, type Framing } from '../files/batch-file.js';
import { BatchFileWriter, encodedBatch } from '../files/batch-file-writer.js';
import { ReadBuffer } from '../cells/read-buffer.js';
import { decodeRowSteps, encodeRowSteps } from './row-steps.js';

export const ROW_MAP_FRAMING: Framing = {
  what: 'row map',
  ending: '.rows',
  start: Buffer.from('dfs rows'),
  end: new Uint8Array(0),
};

/** Up to this many rows are looked up without reading the whole map. */
const FEW_ROWS = 256;

/** Whether the rows only leave some out: none goes back, comes twice or is `NO_ROW`. */
export function isSelection(rows: Int32Array): boolean {
  for (let i = 0, last = -1; i < rows.length; last = rows[i++]) if (rows[i] <= last) return false;
  return true;
}

function lookUp(all: Int32Array, rows: Int32Array): Int32Array {
  const found = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) found[i] = rows[i] < 0 ? rows[i] : all[rows[i]];
  return found;
}

function readAll(file: BatchFile): Int32Array {
  const [all, buffer, { starts }] = [new Int32Array(file.rowCount), new ReadBuffer(), file];
  for (let batch = 0; batch < starts.length - 1; batch++) {
    decodeRowSteps(file.read(batch, buffer), all.subarray(starts[batch], starts[batch + 1]));
  }
  return all;
}

function readFew(file: BatchFile, rows: Int32Array): Int32Array {
  const [{ starts }, buffer] = [file, new ReadBuffer()];
  let decoded: { batch: number; rows: Int32Array } | undefined;
  return rows.map((row) => {
    if (row < 0) return row;
    const batch = batchHolding(starts, row);
    if (decoded?.batch !== batch) {
      decoded = { batch, rows: buffer.takeCodes(starts[batch + 1] - starts[batch]) };
      decodeRowSteps(file.read(batch, buffer), decoded.rows);
    }
    return decoded.rows[row - starts[batch]];
  });
}

export type MapFiles = readonly {
  readonly info: BatchFileInfo;
  readonly home: string | Uint8Array;
}[];

/** A map as plain data, for another thread. */
export interface MapAddress {
  readonly files: MapFiles;
  /** Without these, the other thread reads the files when it needs them. */
  readonly rows?: Int32Array;
  readonly isSelection?: boolean;
}

/** Between the hashes of a map's files. */
export const MAP_HASH_SEPARATOR = '.';

/** For each row of a table, the row of some base columns that it shows, or `NO_ROW`. */
export class RowMap {
  readonly hash: string;
  /** The first row of each batch, and then the row count. */
  readonly starts: readonly number[];
  readonly rowCount: number;

  /** @param files Nearly always one. Otherwise each holds row numbers of the one before it. */
  constructor(
    readonly files: readonly BatchFile[],
    private all?: Int32Array,
    private selects?: boolean,
  ) {
    this.hash = files.map(({ info }) => info.hash).join(MAP_HASH_SEPARATOR);
    ({ starts: this.starts, rowCount: this.rowCount } = files[files.length - 1]);
  }

  static at({ files, rows, isSelection }: MapAddress): RowMap {
    const opened = files.map(({ info, home }) => new BatchFile(info, ROW_MAP_FRAMING, home));
    return new RowMap(opened, rows, isSelection);
  }

  /** The map keeps `rows`, so the caller must not change them afterwards. */
  static write(rows: Int32Array, rowsPerBatch: number): RowMap {
    const writer = new BatchFileWriter(ROW_MAP_FRAMING);
    for (let start = 0; start < rows.length; start += rowsPerBatch) {
      const batch = rows.subarray(start, start + rowsPerBatch);
      const isLast = start + rowsPerBatch >= rows.length;
      writer.add(encodedBatch(batch.length, [encodeRowSteps(batch)]), isLast);
    }
    return new RowMap([writer.finish()], rows);
  }

  /** The bytes of its files. */
  get size(): number {
    return this.files.reduce((sum, { info }) => sum + info.size, 0);
  }

  /** The whole map. It is read once, and must not be changed. */
  get rows(): Int32Array {
    if (this.all !== undefined) return this.all;
    const [last, ...earlier] = this.files.toReversed();
    return (this.all = earlier.reduce((rows, file) => lookUp(readAll(file), rows), readAll(last)));
  }

  get isSelection(): boolean {
    return (this.selects ??= isSelection(this.rows));
  }

  get fileAddresses(): MapFiles {
    return this.files.map(({ info, location }) => ({ info, home: location }));
  }

  /** Moves the rows into shared memory, so that threads need no copies. */
  get address(): MapAddress {
    const { rows, isSelection } = this;
    if (!(rows.buffer instanceof SharedArrayBuffer)) {
      this.all = new Int32Array(new SharedArrayBuffer(rows.byteLength));
      this.all.set(rows);
    }
    return { files: this.fileAddresses, rows: this.rows, isSelection };
  }

  /** The base row that each of `rows` shows. `NO_ROW` stays as it is. */
  follow(rows: Int32Array): Int32Array {
    if (this.all !== undefined || rows.length > FEW_ROWS) return lookUp(this.rows, rows);
    return this.files.reduceRight((found, file) => readFew(file, found), rows);
  }
}
