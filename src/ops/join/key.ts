/** The columns by which the rows of a join find each other. */
import { DfsError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { count } from '../../base/words.js';
import { compileTemplate, type Slot } from '../../expressions/format/template.js';
import { asTextColumn, unlikeKeysNote } from '../../schema/row-keys/comparable.js';
import { CellCursor } from '../../table/cursor.js';
import { type Column, fieldNames, findColumn, putColumns } from '../../table/resource.js';
import { requireColumn, type Resource } from '../../table/resource.js';
import { isFormatString, keyItems, type KeySpec } from '../key-spec.js';
import { deriveColumn } from '../rows.js';
import { TableRow } from '../table-row.js';

const ROW_NUMBER = '#';
const AS_TEXT = { name: 'key', type: 'string' } as const;

export interface JoinKey {
  readonly resource: Resource;
  /** The fields that it reads. */
  readonly columns: readonly Column[];
  /** The fixed text around and between its fields. Undefined if one of the fields has a format. */
  readonly frame: readonly string[] | undefined;
  /** Whether it is a list of fields rather than a format string. */
  readonly isList: boolean;
  /** The whole key as text; null where one of its fields is. */
  text(): Column;
}

function withRowNumbers(resource: Resource, names: readonly string[]): Resource {
  if (!names.includes(ROW_NUMBER) || findColumn(resource, ROW_NUMBER)) return resource;
  const numbers = deriveColumn(resource, { name: ROW_NUMBER, type: 'integer' }, (row) => row + 1);
  return putColumns(resource, [numbers]);
}

/** As text, a list has colons between its fields, as in DataFlows. */
function listKey(resource: Resource, names: readonly string[]): JoinKey {
  const numbered = withRowNumbers(resource, names);
  const columns = names.map((name) => requireColumn(numbered, name));
  const text = (): Column => {
    if (columns.length === 1) return asTextColumn(columns[0]);
    const cursors = columns.map(({ data }) => new CellCursor(data));
    return deriveColumn(resource, AS_TEXT, (row) =>
      cursors.some((each) => each.isNull(row)) ? null : cursors.map((c) => c.text(row)).join(':'),
    );
  };
  const frame = ['', ...names.slice(1).map(() => ':'), ''];
  return { resource, columns, frame, isList: true, text };
}

function frameOf(parts: readonly (string | Slot)[]): string[] | undefined {
  const frame = [''];
  for (const part of parts) {
    if (typeof part === 'string') frame[frame.length - 1] += part;
    else if (part.isPlain) frame.push('');
    else return undefined;
  }
  return frame;
}

function formatKey(resource: Resource, format: string): JoinKey {
  const template = compileTemplate(format, fieldNames(resource));
  const names = template.parts.flatMap((part) => (typeof part === 'string' ? [] : [part.field]));
  const frame = frameOf(template.parts);
  if (frame?.length === 2 && frame.join('') === '') return listKey(resource, names);
  const numbered = withRowNumbers(resource, names);
  const columns = names.map((name) => requireColumn(numbered, name));
  const text = (): Column => {
    const rows = new TableRow(numbered);
    return deriveColumn(numbered, AS_TEXT, (row) => {
      const pieces = template.parts.map((p) => (typeof p === 'string' ? p : p.fill(rows.at(row))));
      return pieces.includes(null) ? null : pieces.join('');
    });
  };
  return { resource, columns, frame, isList: false, text };
}

export function joinKey(resource: Resource, spec: KeySpec): JoinKey {
  return isFormatString(spec, resource)
    ? formatKey(resource, spec)
    : listKey(resource, keyItems(spec, resource));
}

/** Whether the keys can be compared field by field, and so by value. */
function lineUp(a: JoinKey, b: JoinKey): boolean {
  if (a.frame === undefined || b.frame === undefined) return false;
  if (a.frame.length !== b.frame.length) return false;
  const ends = [a, b].flatMap(({ frame = [] }) => [frame[0], frame.at(-1)]);
  if ((a.isList || b.isList) && ends.join('') === '') return true;
  return a.frame.every((text, i) => text === b.frame?.[i]);
}

/** Pairs of a source column and a target column that must be equal for rows to match. */
export function keyPairs(
  source: JoinKey,
  target: JoinKey,
  host: Pick<Host, 'note'>,
): (readonly Column[])[] {
  if (source.columns.length > 0 && lineUp(source, target)) {
    const pairs = source.columns.map((column, i) => [column, target.columns[i]]);
    for (const note of pairs.flatMap((pair) => unlikeKeysNote(pair) ?? [])) host.note(note);
    return pairs;
  }
  const sizes = [source, target].map(({ columns }) => columns.length);
  if (source.isList && target.isList && sizes[0] !== sizes[1]) {
    const message = `the source key has ${count(sizes[0], 'field')}, but the target key has ${sizes[1]}`;
    if (Math.min(...sizes) !== 1) throw new DfsError('bad-key', message);
    host.note(`${message}, so they are compared as text with ":" between the fields`);
  }
  return [[source.text(), target.text()]];
}
