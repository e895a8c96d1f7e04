import { isText } from '../../schema/caster.js';
import { ColumnReader } from '../../schema/column-reader.js';
import type { Resource } from '../../table/resource.js';
import type { Batch, StoredCell } from './messages.js';

const CELLS_IN_BATCH = 8192;
const CHARACTERS_IN_BATCH = 2 ** 20;

/** Gives the rows of a resource to Python, a batch at a time. */
export class BatchFeed {
  private readonly readers: readonly ColumnReader[];
  private row = 0;

  constructor(private readonly resource: Resource) {
    this.readers = resource.columns.map((column) => new ColumnReader(column));
  }

  next(): Batch {
    const { readers, row: first } = this;
    const columns = readers.map(() => ({ cells: [] as StoredCell[], unreadable: [] as number[] }));
    const isTyped = readers.map(({ field }) => !isText(field) && field.type !== 'yearmonth');
    const most = Math.ceil(CELLS_IN_BATCH / (readers.length + 1));
    const end = Math.min(first + most, this.resource.rowCount);
    let [characters, hasMarkers] = [0, false];
    for (; this.row < end && characters < CHARACTERS_IN_BATCH; this.row++) {
      for (const [i, reader] of readers.entries()) {
        const [text, isNull] = [reader.text(this.row), reader.isNull(this.row)];
        characters += text.length;
        hasMarkers ||= isNull && text !== '';
        columns[i].cells.push(isNull ? (text === '' ? null : [text]) : text);
        if (isTyped[i] && typeof reader.value(this.row) === 'string') {
          columns[i].unreadable.push(this.row - first);
        }
      }
    }
    return { length: this.row - first, hasMarkers, columns };
  }
}
