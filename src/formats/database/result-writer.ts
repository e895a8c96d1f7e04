/** From the rows of a result to typed columns. */
import { quote } from '../../base/errors.js';
import type { Host, Progress } from '../../base/host.js';
import { BOOLEANS } from '../../schema/types/boolean.js';
import type { ColumnData } from '../../table/column-data.js';
import { ColumnWriter } from '../../table/column-writer.js';
import { everyText } from '../../table/cells/every-text.js';
import type { FieldType } from '../../table/field.js';
import type { Column } from '../../table/resource.js';
import { Duration } from '../../values/duration.js';
import { isAllOfType } from '../duckdb/of-type.js';
import type { ResultCell, ResultColumn } from './database.js';

const ROWS_PER_UPDATE = 4096;

/** Gives a cell in the plain form of a type, or undefined if it is not of that type. */
type Respelling = (text: string) => string | undefined;

/** Databases write booleans as 1 and 0, and MySQL writes a duration as `37:05:24`. */
const RESPELLINGS: Partial<Record<FieldType, Respelling>> = {
  boolean: (text) => BOOLEANS.get(text)?.toString(),
  duration: (text) => (Duration.parse(text) ?? Duration.parseElapsed(text))?.toString(),
};

function respelt(data: ColumnData, respell: Respelling, width: number): ColumnData {
  const writer = new ColumnWriter(width);
  for (const cells of data) {
    for (let i = 0; i < cells.length; i++) {
      if (cells.isNull(i)) writer.pushNull();
      else writer.push(respell(cells.text(i)) ?? cells.text(i));
    }
  }
  return writer.finish();
}

function fits(name: string, type: FieldType, data: ColumnData): boolean {
  const respell = RESPELLINGS[type];
  if (respell !== undefined) return everyText(data, (text) => respell(text) !== undefined);
  return type === 'string' || isAllOfType({ field: { name, type }, data });
}

export class ResultWriter {
  private writers: ColumnWriter[] = [];
  /** How many cells of each column were bytes. */
  private binaries: number[] = [];
  private rows = 0;

  constructor(private readonly progress: Progress) {}

  add(cells: readonly ResultCell[]): void {
    if (this.rows === 0) {
      this.writers = cells.map(() => new ColumnWriter(cells.length));
      this.binaries = cells.map(() => 0);
    }
    for (let i = 0; i < cells.length; i++) {
      const cell = cells[i];
      if (cell === null) this.writers[i].pushNull();
      else if (typeof cell === 'string') this.writers[i].push(cell);
      else {
        this.writers[i].push(Buffer.from(cell).toString('base64'));
        this.binaries[i]++;
      }
    }
    if (++this.rows % ROWS_PER_UPDATE === 0) this.progress.update(this.rows);
  }

  finish(place: number, { name, types }: Omit<ResultColumn, 'isText'>, host: Host): Column {
    const data = (this.writers.at(place) ?? new ColumnWriter()).finish();
    if (this.binaries[place] > 0) {
      const isAll = this.binaries[place] + data.nullCount === data.rowCount;
      const what = isAll ? 'bytes' : 'some cells of bytes';
      host.note(`field ${quote(name)} holds ${what}, which are kept as base64`);
      return { field: { name, type: 'string', ...(isAll && { format: 'binary' }) }, data };
    }
    const type = types.find((each) => fits(name, each, data));
    if (type === undefined) {
      host.note(`field ${quote(name)} is text, because some of its values are no ${types[0]}`);
    }
    const respell = type && RESPELLINGS[type];
    const plain = respell ? respelt(data, respell, this.writers.length) : data;
    return { field: { name, type: type ?? 'string' }, data: plain };
  }
}
