import { decodeBatch, STREAM_END, STREAM_START } from './arrow.js';
import { BatchFile, type BatchFileInfo, type Framing } from './batch-file.js';
import type { CodedCells } from './cells.js';
import { ColumnData } from './column-data.js';
import type { ReadBuffer } from './read-buffer.js';

export const COLUMN_FRAMING: Framing = {
  what: 'column file',
  ending: '.arrow',
  start: STREAM_START,
  end: STREAM_END,
};

/** What a manifest records of a column file. */
export interface ColumnInfo extends BatchFileInfo {
  readonly nulls: number;
}

/** A column whose file holds its cells, in their order. */
export class WrittenColumn extends ColumnData {
  readonly rowCount: number;
  readonly nullCount: number;
  readonly hash: string;
  readonly plainSize: number;
  readonly starts: readonly number[];
  readonly files: readonly BatchFile[];
  readonly hasDictionaries: boolean = false;

  constructor(
    readonly info: ColumnInfo,
    readonly file: BatchFile,
  ) {
    super();
    this.rowCount = file.rowCount;
    this.nullCount = info.nulls;
    this.hash = info.hash;
    this.plainSize = info.size;
    this.starts = file.starts;
    this.files = [file];
  }

  static open(info: ColumnInfo, home: string | Uint8Array, isOwn = false): WrittenColumn {
    return new WrittenColumn(info, new BatchFile(info, COLUMN_FRAMING, home, isOwn));
  }

  readCoded(batch: number, buffer: ReadBuffer): CodedCells {
    return { entries: decodeBatch(this.file.read(batch, buffer)), codes: undefined };
  }
}
