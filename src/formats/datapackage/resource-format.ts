/** What a descriptor says of the format of a resource. */
import { isPlainObject } from '../../base/objects.js';
import { endingOf } from '../file-name.js';
import { findFormat } from '../readers.js';
import { pathsOf, type ResourceEntry } from './descriptor.js';

/** Table Dialect has its own properties for each of these groups of formats. */
export type FormatGroup = 'delimited' | 'structured' | 'spreadsheet' | 'other';

const GROUPS: readonly (readonly [FormatGroup, readonly string[]])[] = [
  ['delimited', ['csv', 'tsv']],
  ['structured', ['json', 'jsonl', 'geojson', 'yaml', 'xml']],
  ['spreadsheet', ['xlsx', 'xls', 'ods', 'excel-xml']],
];

/** The subtypes that are not simply the name of a format, as `csv` is in `text/csv`. */
const MEDIA_SUBTYPES: ReadonlyMap<string, string> = new Map([
  ['tab-separated-values', 'tsv'],
  ['geo+json', 'geojson'],
  ['vnd.apache.parquet', 'parquet'],
  ['vnd.oasis.opendocument.spreadsheet', 'ods'],
  ['vnd.openxmlformats-officedocument.spreadsheetml.sheet', 'xlsx'],
]);

export function groupOf(format: string): FormatGroup {
  return GROUPS.find(([, formats]) => formats.includes(format))?.[0] ?? 'other';
}

/** The format that the descriptor states, if it is one that can be read. */
export function statedFormat({ descriptor, data }: ResourceEntry): string | undefined {
  if (data !== undefined && typeof data !== 'string') return 'json';
  const { format, mediatype } = descriptor;
  if (typeof format === 'string' && format !== '') return findFormat(format.replace(/^\./, ''));
  const subtype = /\/(?:x-)?([^;\s]+)/.exec(String(mediatype).toLowerCase())?.[1] ?? '';
  return findFormat(MEDIA_SUBTYPES.get(subtype) ?? subtype);
}

/** A package may also list documents, images and the like. */
export function isTable(entry: ResourceEntry): boolean {
  const { schema, dialect, format, type, profile } = entry.descriptor;
  if (schema !== undefined || dialect !== undefined) return true;
  if (type === 'table' || /(?:^|\/)tabular-data-resource(?:\.json)?$/.test(String(profile)))
    return true;
  // BCO-DMO's dump_to_s3 lists its spec, which is YAML but no table.
  const own = entry.descriptor['bcodmo:'];
  if (entry.data instanceof Map || (isPlainObject(own) && own.pipeline_spec === true)) return false;
  const ending = endingOf(
    String(pathsOf(entry).at(0) ?? '').replace(/\?.*|\.(?:gz|bz2|xz)$/gi, ''),
  );
  return (statedFormat(entry) ?? findFormat(ending)) !== undefined || (!format && ending === '');
}
