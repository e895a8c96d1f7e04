/** Which texts a written file's `missingValues` must list, and which it must not. */
import { DfsError, quote } from '../../base/errors.js';
import { isPlainObject } from '../../base/objects.js';
import { count, quoteSome } from '../../base/words.js';
import { countMarkers, markersIn, markerTexts } from '../../schema/missing.js';
import type { Cells } from '../../table/cells/cells.js';
import type { ColumnData } from '../../table/column-data.js';
import { rowInWords } from '../../table/lineage/source-lines.js';
import type { Column, Resource } from '../../table/resource.js';
import { someStoredEntries } from '../../table/dictionaries/stored-entries.js';
import type { WriteOptions, Writer } from '../writer.js';

/** The types whose cells can be empty text without being null. */
const TEXT_TYPES = ['string', 'any', 'list'];

export function markersByDefault(variables = process.env): boolean {
  const setting = variables.TABLESCHEMA_PRESERVE_MISSING_VALUES ?? '';
  return !['', '0', 'false', 'no', 'off'].includes(setting.toLowerCase());
}

function holdsMarker({ nulls, offsets }: Cells): boolean {
  if (nulls === undefined) return false;
  for (let i = -1; (i = nulls.indexOf(1, i + 1)) >= 0;)
    if (offsets[i + 1] > offsets[i]) return true;
  return false;
}

/** Says how many markers a file will have as plain nulls, if any. */
export function tellOfDroppedMarkers(
  { name, columns }: Resource,
  writer: Pick<Writer, 'nullIsEmpty' | 'isTyped'>,
  note: WriteOptions['note'],
  howToKeep = 'add --preserve_missing_values',
): void {
  const counts = columns
    .filter(({ data }) => data.nullCount > 0 && someStoredEntries(data, holdsMarker))
    .flatMap(({ data }) => [...countMarkers(data)])
    .filter(([text]) => text !== '');
  const total = counts.reduce((sum, [, cells]) => sum + cells, 0);
  if (total === 0) return;
  const markers = `${count(total, 'missing-value marker')} (${quoteSome([...new Set(counts.map(([text]) => text))])})`;
  const advice = writer.isTyped
    ? 'This format has no room for them; CSV keeps them with --preserve_missing_values'
    : `To keep them, ${howToKeep}`;
  note(`${name}: wrote ${markers} as ${writer.nullIsEmpty ? 'empty cells' : 'nulls'}. ${advice}`);
}

const markerOf = (entry: unknown): string => markerTexts([entry])[0];
const entriesOf = (list: unknown): unknown[] => (Array.isArray(list) ? list : []);

/** A cell's length and first byte, which rule out most cells without making a string. */
function signature({ offsets, bytes }: Pick<Cells, 'offsets' | 'bytes'>, i: number): number {
  const length = offsets[i + 1] - offsets[i];
  return length === 0 ? 0 : ((length & 0xff) << 8) | bytes[offsets[i]];
}

function holdsEmptyText({ offsets, nulls, length }: Cells): boolean {
  for (let i = 0; i < length; i++)
    if (offsets[i] === offsets[i + 1] && nulls?.[i] !== 1) return true;
  return false;
}

interface Clash {
  readonly firstRow: number;
  cells: number;
}

/** Gives a search for the real values of a column that equal one of `texts`. */
function clashFinder(texts: ReadonlySet<string>): (data: ColumnData) => Map<string, Clash> {
  const possible = new Uint8Array(2 ** 16);
  for (const bytes of [...texts].map((text) => Buffer.from(text))) {
    possible[signature({ offsets: Int32Array.of(0, bytes.length), bytes }, 0)] = 1;
  }
  const mayClash = (cells: Cells): boolean => {
    if (texts.size === 1 && texts.has('')) return holdsEmptyText(cells);
    for (let i = 0; i < cells.length; i++) {
      if (possible[signature(cells, i)] === 1 && !cells.isNull(i)) return true;
    }
    return false;
  };
  return (data) => {
    const clashes = new Map<string, Clash>();
    if (!someStoredEntries(data, mayClash)) return clashes;
    let firstRow = 0;
    for (const cells of data) {
      for (let i = 0; i < cells.length; i++) {
        if (possible[signature(cells, i)] === 0 || cells.isNull(i)) continue;
        const text = cells.text(i);
        const clash = clashes.get(text);
        if (clash !== undefined) clash.cells++;
        else if (texts.has(text)) clashes.set(text, { firstRow: firstRow + i, cells: 1 });
      }
      firstRow += cells.length;
    }
    return clashes;
  };
}

function refusal(place: string, marker: string): DfsError {
  const message = `the real value ${quote(marker)} would read back as a missing value`;
  const hint = 'Change the value with find_replace, or dump with --preserve_missing_values=no.';
  return new DfsError('marker-clash', message, { hint }).at(place);
}

/** Of `listed`, the texts that real values have. Throws if a null is written as one of them too. */
function realValues(
  resource: Resource,
  listed: ReadonlySet<string>,
  written: ReadonlySet<string>,
  note: WriteOptions['note'],
): Set<string> {
  const real = new Set<string>();
  const findClashes = clashFinder(listed);
  for (const { field, data } of resource.columns) {
    if (listed.size === 1 && !TEXT_TYPES.includes(field.type)) continue;
    for (const [text, { firstRow, cells }] of findClashes(data)) {
      const where = `field ${quote(field.name)}`;
      if (!written.has(text)) real.add(text);
      else if (text !== '')
        throw refusal(`${resource.name}, ${rowInWords(resource, firstRow)}, ${where}`, text);
      else note(`${resource.name}, ${where}: ${count(cells, 'empty text')} will read back as null`);
    }
  }
  return real;
}

/**
 * The resource with `missingValues` that are true of its file. Readers of Table Schema v1 know
 * only one list of texts for the whole schema, so that has every marker, and labels go on fields.
 */
export function withMissingValues(
  resource: Resource,
  writer: Pick<Writer, 'nullIsEmpty'>,
  { markers, note }: Pick<WriteOptions, 'markers' | 'note'>,
): Resource {
  const { columns, schema } = resource;
  const nullTexts = ({ data }: Column): string[] => {
    const texts = markers ? markersIn(data) : data.nullCount > 0 ? [''] : [];
    return texts.filter((text) => text !== '' || writer.nullIsEmpty);
  };
  const used = columns.map(nullTexts);
  const shared = entriesOf(schema.missingValues);
  const listed = new Set(['', ...shared.map(markerOf), ...used.flat()]);
  const own = columns.flatMap(({ field }) => entriesOf(field.missingValues).map(markerOf));
  const real = realValues(resource, new Set([...listed, ...own]), new Set(used.flat()), note);
  const withOwnList = (column: Column, i: number): Column => {
    const entries = entriesOf(column.field.missingValues ?? (shared.some(isPlainObject) && shared));
    if (entries.length === 0 && column.field.missingValues === undefined) return column;
    const known = new Set(entries.map(markerOf));
    const added = used[i].filter((text) => !known.has(text));
    const missingValues = [
      ...entries.filter((entry) => !real.has(markerOf(entry))),
      ...(entries.some(isPlainObject) ? added.map((value) => ({ value })) : added),
    ];
    return { ...column, field: { ...column.field, missingValues } };
  };
  const missingValues = [...listed].filter((text) => !real.has(text));
  return {
    ...resource,
    columns: columns.map(withOwnList),
    schema: { ...schema, missingValues },
  };
}
