import type { Outbox } from '../../base/threads/outbox.js';
import { encodeBatch } from './arrow.js';
import { encodeDictionaryBatch } from './arrow-dictionary.js';
import type { Cells } from '../cells/cells.js';
import { dictionaryOf, MOST_ENTRIES } from '../dictionaries/dictionary.js';
import { contentHash } from '../hash.js';

/** How a file holds its cells: each spelt out, or each batch as a dictionary and codes. */
export type Encoding = 'plain' | 'dictionary';

/** With fewer rows, the second header takes more room than a dictionary saves. */
const FEWEST_DICTIONARY_ROWS = 64;
/** A dictionary pays if it has at most one entry for this many rows. */
const ROWS_PER_ENTRY = 4;

/** A batch as it goes into a column file. It is plain data, so any thread can make it. */
export interface SealedBatch {
  readonly rows: number;
  readonly nulls: number;
  readonly encoding: Encoding;
  /** The bytes of its offsets and texts when each cell is spelt out. */
  readonly plainSize: number;
  readonly hash: string;
  /** Its bytes. They may share the buffers of the cells. */
  readonly parts: readonly Uint8Array[];
}

function countNulls({ nulls }: Cells): number {
  let total = 0;
  if (nulls !== undefined) for (let i = 0; i < nulls.length; i++) total += nulls[i];
  return total;
}

/** How many entries a dictionary of so many rows may have. With 0, the batch stays plain. */
function mostEntries(rows: number, encoding?: Encoding): number {
  if (encoding !== undefined) return encoding === 'dictionary' ? rows : 0;
  return rows < FEWEST_DICTIONARY_ROWS || rows > MOST_ENTRIES
    ? 0
    : Math.floor(rows / ROWS_PER_ENTRY);
}

/**
 * Encodes and hashes cells that start at offset 0.
 * @param encoding By default, the one that suits these cells.
 */
export function sealBatch(cells: Cells, encoding?: Encoding): SealedBatch {
  const nulls = countNulls(cells);
  const most = mostEntries(cells.length, encoding);
  const dictionary = most === 0 ? undefined : dictionaryOf(cells, most);
  const parts = dictionary
    ? encodeDictionaryBatch(dictionary, cells.nulls, nulls)
    : encodeBatch(cells, nulls);
  return {
    rows: cells.length,
    nulls,
    encoding: dictionary ? 'dictionary' : 'plain',
    plainSize: 4 * cells.length + cells.bytes.length,
    hash: contentHash(...parts),
    parts,
  };
}

/** A sealed batch whose bytes are in the outbox, as `ColumnWriter.appendSealed` wants them. */
export function sealForSending(cells: Cells, outbox: Outbox): SealedBatch {
  const batch = sealBatch(cells);
  return { ...batch, parts: [outbox.keep(batch.parts)] };
}
