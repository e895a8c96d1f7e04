import { decodeBatch, STREAM_END, STREAM_START } from './arrow.js';
import { decodeDictionaryBatch, DICTIONARY_STREAM_START } from './arrow-dictionary.js';
import { BatchFile, type BatchFileInfo, type Framing } from './batch-file.js';
import type { CodedCells } from '../cells/cells.js';
import { ColumnData } from '../column-data.js';
import type { ReadBuffer } from '../cells/read-buffer.js';
import type { Encoding } from './sealed-batch.js';

export const COLUMN_FRAMING: Framing = {
  what: 'column file',
  ending: '.arrow',
  start: STREAM_START,
  end: STREAM_END,
};

export const FRAMINGS: Record<Encoding, Framing> = {
  plain: COLUMN_FRAMING,
  dictionary: { ...COLUMN_FRAMING, start: DICTIONARY_STREAM_START },
};

export function decodeAs(encoding: Encoding, batch: Uint8Array, buffer: ReadBuffer): CodedCells {
  if (encoding === 'dictionary') return decodeDictionaryBatch(batch, buffer);
  return { entries: decodeBatch(batch), codes: undefined };
}

/** What a manifest records of a column file. */
export interface ColumnInfo extends BatchFileInfo {
  readonly nulls: number;
  /** Present if the file holds dictionaries. */
  readonly dictionary?: { readonly plainSize: number };
}

const encodingOf = (info: ColumnInfo): Encoding => (info.dictionary ? 'dictionary' : 'plain');

/** A column whose file holds its cells, in their order. */
export class WrittenColumn extends ColumnData {
  readonly rowCount: number;
  readonly nullCount: number;
  readonly hash: string;
  readonly plainSize: number;
  readonly starts: readonly number[];
  readonly files: readonly BatchFile[];
  readonly repeatsEntries: boolean;

  constructor(
    readonly info: ColumnInfo,
    readonly file: BatchFile,
  ) {
    super();
    this.rowCount = file.rowCount;
    this.nullCount = info.nulls;
    this.hash = info.hash;
    this.plainSize = info.dictionary?.plainSize ?? info.size;
    this.repeatsEntries = info.dictionary !== undefined;
    this.starts = file.starts;
    this.files = [file];
  }

  static open(info: ColumnInfo, home: string | Uint8Array, isOwn = false): WrittenColumn {
    return new WrittenColumn(info, new BatchFile(info, FRAMINGS[encodingOf(info)], home, isOwn));
  }

  readCoded(batch: number, buffer: ReadBuffer): CodedCells {
    return decodeAs(encodingOf(this.info), this.file.read(batch, buffer), buffer);
  }
}
