/** The fast path for a piece of a large JSON Lines file: from its bytes to sealed columns, in any thread. */
import { withKernels, type Workspace } from '../../base/kernels.js';
import type { Job } from '../../base/threads/job.js';
import type { Outbox } from '../../base/threads/outbox.js';
import type { SealedField } from '../../schema/record-builder.js';
import { commonType } from '../../schema/value-type.js';
import { CellsBuilder } from '../../table/cells/cells-builder.js';
import type { Cells } from '../../table/cells/cells.js';
import { ColumnFiller, roomToFill } from '../../table/cells/columns-out.js';
import type { FieldType } from '../../table/field.js';
import { sealForSending } from '../../table/files/sealed-batch.js';
import { JsonReader } from '../../values/json-read.js';
import { valueText } from '../../values/text.js';
import { type LinePiece, putPiece } from '../text/line-pieces.js';

/** The kernel has a bit for each of these. */
const TYPES: readonly FieldType[] = ['string', 'integer', 'number', 'boolean', 'array', 'object'];
/** The numbers that the kernel keeps for each key. */
const KEY_NUMBERS = 5;

export interface JsonPiece {
  readonly piece: LinePiece;
  /** Whether each line is blank or one whole object, so that the piece can be read by itself. */
  readonly standsAlone: boolean;
  /** Absent if the rows have to be read one by one. */
  readonly records?: { fields: SealedField[]; rowCount: number; keysGiven: number };
}

interface Key {
  /** As the file spells it, with its quotes. */
  readonly spelling: string;
  readonly type: FieldType | undefined;
  readonly uses: number;
}

/** A repeated key is an error or gets a new name, which is left to the reader of single rows. */
class StrictReader extends JsonReader {
  protected override repeatedKey(): never {
    this.fail('another key');
  }
}

/** Lists and objects in the plain form of a cell. Throws unless each is valid JSON. */
function respelled(cells: Cells): Cells {
  const builder = new CellsBuilder(cells.length, cells.bytes.length);
  for (let i = 0; i < cells.length; i++) {
    if (cells.isNull(i)) builder.push('', true);
    else {
      const reader = new StrictReader(cells.text(i));
      builder.push(valueText(reader.value(1) ?? ''));
      if (reader.peek() !== '') reader.fail('nothing more');
    }
  }
  return builder.view();
}

function keysIn(table: Int32Array, text: Buffer): Key[] {
  const keys: Key[] = [];
  for (let at = 0; table[at + 1] > 0; at += KEY_NUMBERS) {
    const [start, length, kinds, uses] = table.subarray(at);
    const types = TYPES.filter((_, bit) => (kinds >> bit) & 1);
    const type = types.reduce<FieldType | undefined>(commonType, undefined);
    keys.push({ spelling: text.toString('utf8', start, start + length), type, uses });
  }
  return keys;
}

/** Returns undefined for rows that need a closer look. Throws if a key or a nested value is bad. */
function recordsOf(
  keys: readonly Key[],
  columns: readonly Cells[],
  outbox: Outbox,
): JsonPiece['records'] {
  const names = keys.map(({ spelling }) => JSON.parse(spelling) as string);
  const mayBeFeatures = names.includes('type') && names.includes('geometry');
  const isMixed = keys.some(({ type }) => type === 'any');
  if (mayBeFeatures || isMixed || keys.length === 0 || new Set(names).size < names.length)
    return undefined;
  const fields = keys.map(({ type }, i) => {
    const cells = type === 'array' || type === 'object' ? respelled(columns[i]) : columns[i];
    return { name: names[i], type, batch: sealForSending(cells, outbox) };
  });
  const keysGiven = keys.reduce((sum, { uses }) => sum + uses, 0);
  return { fields, rowCount: columns[0].length, keysGiven };
}

class PieceCutter {
  private readonly filler = new ColumnFiller();

  constructor(private readonly mostKeys: number) {}

  cut(piece: LinePiece, outbox: Outbox, space: Workspace): JsonPiece | undefined {
    const { mostKeys } = this;
    const [text, bytes] = putPiece(space, piece) ?? [0, 0];
    if (bytes === 0) return undefined;
    const [keys, spare] = [space.reserve(4 * KEY_NUMBERS * mostKeys), space.reserve(bytes)];
    const table = space.ints(keys, KEY_NUMBERS * mostKeys);
    return this.filler.fill(
      space,
      { width: mostKeys, rows: piece.lines, bytes },
      (out) => {
        table.fill(0);
        return space.kernels.cutJsonLines(text, bytes, keys, spare, out, mostKeys, piece.lines);
      },
      (out, rowCount) => {
        const found = keysIn(table, space.bytes(text, bytes));
        const columns = found.map((_, i) => out[i].view(rowCount, true));
        try {
          return { piece, standsAlone: true, records: recordsOf(found, columns, outbox) };
        } catch {
          // The reader of single rows tells what is wrong, and where.
          return undefined;
        }
      },
    );
  }
}

/** Its setting is the most keys that a piece may have. */
export const JSON_PIECES: Job<number, LinePiece, JsonPiece> = {
  name: 'json-pieces',
  prepare(mostKeys) {
    const cutter = new PieceCutter(mostKeys);
    return (piece, outbox) => {
      const bytes = piece.end - piece.start + 1;
      const room =
        2 * bytes + 4 * KEY_NUMBERS * mostKeys + roomToFill(mostKeys, piece.lines, bytes);
      const cut = withKernels(bytes, room, (space) => space && cutter.cut(piece, outbox, space));
      return cut ?? { piece, standsAlone: false };
    };
  },
};
