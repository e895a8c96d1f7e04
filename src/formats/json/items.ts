import { DfsError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { LineRecorder } from '../../table/lineage/source-lines.js';
import type { Value } from '../../values/value.js';
import { Grid } from '../grid/grid.js';
import type { RawTable, ReadOptions } from '../reader.js';
import { RecordBatch, RecordTable } from '../records.js';
import { featureRecord, isFeature, withGeometryType } from './features.js';
import type { RowStart } from './stream.js';

/** One row, or many that are columns already. */
export type Item = Value | RecordBatch;

function kindOf(item: Item): string {
  return item instanceof Map || item instanceof RecordBatch
    ? 'an object'
    : Array.isArray(item)
      ? 'a list'
      : 'a single value';
}

/** Half of a surrogate pair, which JSON can escape and UTF-8 cannot hold. */
function holdsHalfCharacter(item: Item): boolean {
  const cells = item instanceof Map ? item.values() : Array.isArray(item) ? item : [item];
  for (const cell of cells) if (typeof cell === 'string' && /\p{Cs}/u.test(cell)) return true;
  return false;
}

function* withDoubtsNoted(
  items: Iterable<Item>,
  { headers }: ReadOptions,
  host: Host,
): Generator<Item> {
  let row = 0;
  let isWhole = true;
  for (const item of items) {
    if (++row === 1 && headers === undefined && Array.isArray(item)) {
      if (item.some((cell) => cell !== null && typeof cell !== 'string'))
        host.note('took row 1 as the header, though it looks like data (--headers=0 if it is)');
    }
    if (isWhole && holdsHalfCharacter(item)) {
      isWhole = false;
      host.note(`read halves of characters as U+FFFD, first in row ${row}`);
    }
    if (item instanceof RecordBatch) row += item.rowCount - 1;
    yield item;
  }
}

/**
 * The table of a list's items. Objects name their cells, lists are rows under a header, GeoJSON
 * features give their properties and geometry, and single values make the field `value`.
 * @param rowStart Tells the line of each item, if the items come from text.
 */
export function tableOfItems(
  items: Iterable<Item>,
  options: ReadOptions,
  host: Host,
  rowStart?: RowStart,
): RawTable {
  const records = new RecordTable(options);
  const layout = {
    strip: options.strip ?? false,
    headers: options.headers ?? 1,
    textIsText: options.infer_strategy !== 'full',
  };
  const grid = new Grid({ ...options, ...layout }, host);
  let kind: string | undefined;
  let hasFeatures = false;
  let row = 0;
  const lines = new LineRecorder();
  for (const item of withDoubtsNoted(items, options, host)) {
    row++;
    const line = rowStart?.line ?? row;
    const recordsBefore = records.rowCount;
    if (item !== null && kindOf(item) !== (kind ??= kindOf(item))) {
      const message = `row ${row} is ${kindOf(item)}, but the first row is ${kind}`;
      throw new DfsError('bad-row', message, { hint: 'All rows must be objects, or all lists.' });
    }
    if (item instanceof RecordBatch) {
      records.addBatch(item);
      row += item.rowCount - 1;
    } else if (item === null && kind === 'a list') grid.add({ line, cells: [null] });
    else if (item === null) records.add(new Map());
    else if (Array.isArray(item)) grid.add({ line, cells: item });
    else if (!(item instanceof Map)) records.add(new Map([['value', item]]));
    else if (isFeature(item)) {
      hasFeatures = true;
      records.add(featureRecord(item));
    } else records.add(item);
    lines.add(line, records.rowCount - recordsBefore);

    if (kind === 'a list' ? grid.isFull : records.isFull) break;
  }
  const table = kind === 'a list' ? grid.finish() : records.finish();
  const rowOrigins = rowStart && (table.resource.rowOrigins ?? lines.finish());
  const placed = { ...table, resource: { ...table.resource, rowOrigins } };
  return hasFeatures ? withGeometryType(placed) : placed;
}
