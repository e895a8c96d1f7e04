/** The rows of a resource in the form that their columns store. */
import { DfsError, quote } from '../../base/errors.js';
import type { Progress } from '../../base/host.js';
import type { Cells } from '../../table/cells/cells.js';
import { scan } from '../../table/cursor.js';
import { rowInWords } from '../../table/lineage/source-lines.js';
import type { Resource } from '../../table/resource.js';
import type { Database, RoundingTest, ColumnToFill, StoredRow } from './database.js';
import type { Remarks } from './remarks.js';
import { storeFor } from './stored-form.js';

/** A batch of long cells ends early, to stay within what a server takes in one message. */
const MOST_CHARACTERS = 2 ** 20;

export interface Batching {
  readonly size: number;
  readonly remarks: Remarks;
  readonly progress: Progress;
}

type CellStore = (cells: Cells, i: number, row: number) => string | null;

function unfit(resource: Resource, row: number, slot: ColumnToFill, text: string | null): DfsError {
  const place = `${resource.name}, ${rowInWords(resource, row)}, field ${quote(slot.field.name)}`;
  if (text === null) return new DfsError('unfit-value', `${place}: its column takes no null`);
  const message = `${place}: a column of type ${slot.type.name} cannot keep ${quote(text)}`;
  const hint = text.includes('\0')
    ? 'Remove the NUL character, for example with find_replace.'
    : 'Change the value or the column, or have the table made anew with --mode=rewrite.';
  return new DfsError('unfit-value', message, { hint });
}

function cellStore(resource: Resource, slot: ColumnToFill, remarks: Remarks): CellStore {
  const { field, type } = slot;
  const store = storeFor(field, type);
  if (type.kind === 'other') remarks.add('other', field.name, type.name);
  let watchesSpelling = field.type !== 'boolean' && type.kind !== 'bytes';
  let watchesMarkers = true;
  return (cells, i, row) => {
    const text = cells.text(i);
    if (cells.isNull(i)) {
      if (slot.refusesNull === true) throw unfit(resource, row, slot, null);
      if (watchesMarkers && text !== '') {
        remarks.add('markers', field.name, quote(text));
        watchesMarkers = false;
      }
      return null;
    }
    const stored = store(text);
    if (stored === undefined) throw unfit(resource, row, slot, text);
    if (watchesSpelling && stored !== text) {
      remarks.add('respelt', field.name, `${quote(text)} as ${quote(stored)}`);
      watchesSpelling = false;
    }
    return stored;
  };
}

async function checkColumn(
  resource: Resource,
  place: number,
  slot: ColumnToFill,
  test: RoundingTest,
): Promise<void> {
  const { data } = resource.columns[place];
  for (const { firstRow, length, columns } of scan([data], resource.rowCount)) {
    const [cells] = columns;
    const texts = Array.from({ length }, (_, i) => (cells.isNull(i) ? null : cells.text(i)));
    const rounded = await test([...new Set(texts)].filter((text) => text !== null));
    if (rounded !== undefined)
      throw unfit(resource, firstRow + texts.indexOf(rounded), slot, rounded);
  }
}

/** Refuses a value that a column would round, for the types that only the database can read. */
export async function checkRounding(
  database: Database,
  resource: Resource,
  slots: readonly ColumnToFill[],
): Promise<void> {
  for (const [place, slot] of slots.entries()) {
    const test = slot.type.kind === 'other' ? await database.roundingTest?.(slot.type) : undefined;
    if (test !== undefined) await checkColumn(resource, place, slot, test);
  }
}

/** @param slots One for each column of the resource. */
export function* storedRows(
  resource: Resource,
  slots: readonly ColumnToFill[],
  { size, remarks, progress }: Batching,
): Generator<StoredRow[]> {
  const stores = slots.map((slot) => cellStore(resource, slot, remarks));
  const data = resource.columns.map((column) => column.data);
  let [batch, characters]: [StoredRow[], number] = [[], 0];
  for (const { firstRow, length, columns } of scan(data, resource.rowCount)) {
    for (let i = 0; i < length; i++) {
      const row = new Array<string | null>(stores.length);
      for (let c = 0; c < stores.length; c++) {
        row[c] = stores[c](columns[c], i, firstRow + i);
        characters += 1 + (row[c]?.length ?? 0);
      }
      if (batch.push(row) < size && characters < MOST_CHARACTERS) continue;
      yield batch;
      [batch, characters] = [[], 0];
      progress.update(firstRow + i + 1);
    }
  }
  if (batch.length > 0) yield batch;
}
