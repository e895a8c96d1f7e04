import { RecordBuilder, type SealedField } from '../schema/record-builder.js';
import type { Column } from '../table/resource.js';
import type { Value } from '../values/value.js';
import { stripText } from './grid/cell-text.js';
import { holdsIsoDate } from './grid/iso-dates.js';
import { checkSparseness } from './limits.js';
import type { RawTable, ReadOptions } from './reader.js';

/** Records that a fast path has made into columns. */
export class RecordBatch {
  /** @param keysGiven The number of keys of all the records together. */
  constructor(
    readonly fields: readonly SealedField[],
    readonly rowCount: number,
    readonly keysGiven: number,
  ) {}
}

/** Makes a table of rows that name their own cells. */
export class RecordTable {
  private readonly builder = new RecordBuilder();
  private keysGiven = 0;

  constructor(
    private readonly options: Pick<ReadOptions, 'limit_rows' | 'strip' | 'infer_strategy'>,
  ) {}

  get rowCount(): number {
    return this.builder.rowCount;
  }

  get isFull(): boolean {
    return this.builder.rowCount >= (this.options.limit_rows ?? Infinity);
  }

  add(record: Map<string, Value>): void {
    if (this.isFull) return;
    if (this.options.strip === true) {
      for (const [key, value] of record) {
        if (typeof value === 'string') record.set(key, stripText(value));
      }
    }
    this.builder.add(record);
    this.countKeys(Math.max(1, record.size));
  }

  /** The options `limit_rows` and `strip` do not apply to these. */
  addBatch({ fields, rowCount, keysGiven }: RecordBatch): void {
    this.builder.addSealed(fields, rowCount);
    this.countKeys(keysGiven);
  }

  finish(): RawTable {
    const resource = this.builder.finish('');
    const untyped = new Set(
      resource.columns.filter((column) => this.isOpen(column)).map(({ field }) => field.name),
    );
    const columns = resource.columns.map(({ field, data }) =>
      this.builder.withTypedCells({
        field: untyped.has(field.name) ? { ...field, type: 'string' } : field,
        data,
      }),
    );
    return { resource: { ...resource, columns }, untyped };
  }

  private countKeys(given: number): void {
    this.keysGiven += given;
    checkSparseness(this.keysGiven, this.builder.rowCount * this.builder.fieldCount);
  }

  /** Text stays text, unless it stands among values of a type (`nd`) or is a date, which JSON lacks. */
  private isOpen({ field, data }: Column): boolean {
    if (field.type !== 'string') return field.type === 'any';
    return this.options.infer_strategy === 'full' || holdsIsoDate(data);
  }
}
